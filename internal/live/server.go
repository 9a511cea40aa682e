package live

import (
	"crypto/subtle"
	"embed"
	"encoding/json"
	"errors"
	"io"
	"net/http"
	"net/url"
	"strconv"
	"strings"

	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/internal/job"
	"github.com/kqdraw/kqdraw/internal/notation/web"
)

//go:embed page
var page embed.FS

// The limits on the body of a request, in bytes.
const (
	mostForAction = 1 << 20
	mostForFile   = 64 << 20
)

// Files returns those of the page by their names. The transport is a script that defines send, which works as fetch
// does.
func Files(transport string) map[string]string {
	script := web.Script + transport
	for _, part := range []string{"canvas.js", "figure.js", "panel.js", "start.js"} {
		script += embedded(part)
	}
	return map[string]string{
		"index.html": embedded("index.html"), "page.css": web.Style + embedded("page.css"), "page.js": script,
	}
}

// Routes answers the requests of the page, from whomever they come.
func (s *Session) Routes() *http.ServeMux {
	routes := http.NewServeMux()
	routes.Handle("GET /figure", reply(func(http.Header, *http.Request) ([]byte, error) {
		return json.Marshal(s.snapshot().painted())
	}))
	routes.Handle("GET /shelf", reply(func(http.Header, *http.Request) ([]byte, error) {
		return json.Marshal(s.snapshot().shelf)
	}))
	routes.Handle("GET /state", reply(s.serveState))
	routes.Handle("POST /act", reply(s.serveAction))
	routes.Handle("POST /drop", reply(s.serveDrop))
	routes.Handle("GET /offers", reply(s.serveOffers))
	routes.Handle("GET /export", reply(s.serveExport))
	routes.Handle("GET /command", reply(func(_ http.Header, r *http.Request) ([]byte, error) {
		line, err := s.snapshot().commandLine(request{r.URL.Query()})
		return []byte(line), err
	}))
	routes.Handle("GET /steps", reply(func(header http.Header, r *http.Request) ([]byte, error) {
		header.Set("Content-Type", "text/html; charset=utf-8")
		header.Set("Content-Security-Policy", "sandbox allow-scripts") // The page brings the rest.
		return s.snapshot().steps(r.Context())
	}))
	return routes
}

// Handler serves a session at http://host/token/, and refuses all else. So no other page in the browser can
// reach it: that does not know the token, and would send its own Origin or, by a trick of names, its own Host.
func (s *Session) Handler(host, token string) http.Handler {
	routes := s.Routes()
	files := Files(embedded("http.js"))
	routes.Handle("GET /{$}", asset("text/html", files["index.html"]))
	routes.Handle("GET /page.css", asset("text/css", files["page.css"]))
	routes.Handle("GET /page.js", asset("text/javascript", files["page.js"]))
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		given, _, hasSlash := strings.Cut(strings.TrimPrefix(r.URL.Path, "/"), "/")
		_, hasOrigin := r.Header["Origin"]
		if !hasSlash || subtle.ConstantTimeCompare([]byte(given), []byte(token)) != 1 || r.Host != host ||
			hasOrigin && r.Header.Get("Origin") != "http://"+host {
			http.Error(w, "Use the address that kqdraw open has printed.", http.StatusForbidden)
			return
		}
		header := w.Header()
		header.Set("Content-Security-Policy", "default-src 'self'; img-src data:; frame-ancestors 'none'")
		header.Set("Referrer-Policy", "same-origin")
		header.Set("X-Content-Type-Options", "nosniff")
		header.Set("Cache-Control", "no-store")
		http.StripPrefix("/"+token, routes).ServeHTTP(w, r)
	})
}

// reply is a handler that returns its body: plain text, unless it says otherwise.
type reply func(http.Header, *http.Request) ([]byte, error)

func (f reply) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	w.Header().Set("Content-Type", "text/plain; charset=utf-8")
	body, err := f(w.Header(), r)
	if _, tooLarge := errors.AsType[*http.MaxBytesError](err); tooLarge {
		http.Error(w, "That is too large for the page. The command has no such limit: kqdraw check FILE --each",
			http.StatusRequestEntityTooLarge)
	} else if err != nil {
		http.Error(w, plain(err), http.StatusUnprocessableEntity)
	} else {
		_, _ = w.Write(body) // The page may have gone.
	}
}

func embedded(name string) string {
	text, _ := page.ReadFile("page/" + name) // The tests load each.
	return string(text)
}

func asset(kind, text string) reply {
	return func(header http.Header, _ *http.Request) ([]byte, error) {
		header.Set("Content-Type", kind+"; charset=utf-8")
		return []byte(text), nil
	}
}

// serveState answers as soon as the state is not the revision that the page has.
func (s *Session) serveState(header http.Header, r *http.Request) ([]byte, error) {
	header.Set("Content-Type", "application/json")
	s.mutex.Lock()
	isKnown := r.URL.Query().Get("after") == strconv.Itoa(s.revision)
	changed := s.changed
	s.mutex.Unlock()
	if isKnown {
		select {
		case <-changed:
		case <-r.Context().Done():
			return nil, r.Context().Err()
		}
	}
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return s.state()
}

func (s *Session) serveAction(_ http.Header, r *http.Request) ([]byte, error) {
	var a action
	if err := json.NewDecoder(http.MaxBytesReader(nil, r.Body, mostForAction)).Decode(&a); err != nil {
		return nil, err
	}
	s.change(func() {
		if err := s.act(a); err != nil {
			s.fail(err)
		}
	})
	return nil, nil
}

func (s *Session) serveDrop(_ http.Header, r *http.Request) ([]byte, error) {
	data, err := io.ReadAll(http.MaxBytesReader(nil, r.Body, mostForFile))
	if err == nil {
		reading := job.Reading{Options: encoding.Options{Limits: s.opts.Reading.Limits}}
		s.change(func() { s.drop(r.URL.Query().Get("name"), data, reading) })
	}
	return nil, err
}

func (s *Session) serveOffers(_ http.Header, r *http.Request) ([]byte, error) {
	edge, err := strconv.Atoi(r.URL.Query().Get("edge"))
	if err != nil {
		return nil, err
	}
	offers, err := s.snapshot().offers(r.Context(), edge)
	if err != nil {
		return nil, err
	}
	return json.Marshal(offers)
}

func (s *Session) serveExport(header http.Header, r *http.Request) ([]byte, error) {
	v := s.snapshot()
	file, err := v.export(r.Context(), request{r.URL.Query()})
	if err != nil {
		return nil, err
	}
	if len(file.Warnings) > 0 {
		s.change(func() { s.notice = warnOf("Mind this about the download:", file.Warnings) })
	}
	header.Set("Content-Type", "application/octet-stream")
	header.Set("File-Name", url.PathEscape(v.fileName(file.Format)))
	return file.Data, nil
}
