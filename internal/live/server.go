package live

import (
	"crypto/subtle"
	"embed"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"path"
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

// Files returns those of the page by their names. Its module transport.js leads to the server of [Session.Handler].
func Files() map[string]string {
	files := map[string]string{"viewport.js": web.Script + "export {svgElement, Viewport};\n"}
	entries, _ := page.ReadDir("page") // It is embedded.
	for _, entry := range entries {
		if name := entry.Name(); mediaTypes[path.Ext(name)] != "" {
			files[name] = embedded(name)
		}
	}
	files["page.css"] = web.Style + files["page.css"]
	return files
}

var mediaTypes = map[string]string{".html": "text/html", ".css": "text/css", ".js": "text/javascript"}

// Routes answers the requests of the page, from whomever they come.
func (s *Session) Routes() *http.ServeMux {
	routes := http.NewServeMux()
	routes.Handle("GET /figure", reply(func(http.Header, *http.Request) ([]byte, error) {
		return json.Marshal(s.snapshot().painted())
	}))
	routes.Handle("GET /shelf", reply(func(http.Header, *http.Request) ([]byte, error) {
		s.mutex.Lock()
		defer s.mutex.Unlock()
		return json.Marshal(s.current.document.shelf(s.ctx))
	}))
	routes.Handle("GET /report", reply(s.serveReport))
	routes.Handle("GET /proof", reply(s.serveProof))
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
	for name, text := range Files() {
		routes.Handle("GET /"+strings.Replace(name, "index.html", "{$}", 1), asset(mediaTypes[path.Ext(name)], text))
	}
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
		http.Error(w, fmt.Sprintf("That is too large for the page, which takes files of up to %d MB.", mostForFile>>20),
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
	s.change(func() {
		// Pixels and a page to look at cannot be opened again, so the work is not yet safe.
		if s.present().id == v.id && file.Format != "png" && file.Format != "html" {
			s.current.keep(s.present())
		}
		if len(file.Warnings) > 0 {
			s.notice = warnOf("Mind this about the download:", file.Warnings)
		}
	})
	asDownload(header, v.fileName(file.Format))
	return file.Data, nil
}

func asDownload(header http.Header, name string) {
	header.Set("Content-Type", "application/octet-stream")
	header.Set("File-Name", url.PathEscape(name))
}

func (s *Session) serveReport(header http.Header, _ *http.Request) (report []byte, _ error) {
	s.change(func() {
		d := s.current.document
		report = d.report(s.ctx)
		asDownload(header, strings.TrimSuffix(d.name, path.Ext(d.name))+"-report.html")
		for _, p := range d.pictures {
			if !p.present().isEdited() { // The report holds all that the user has said, but no changed drawing.
				p.keep(p.present())
			}
		}
	})
	return report, nil
}

func (s *Session) serveProof(header http.Header, _ *http.Request) ([]byte, error) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	said := s.present().answer
	if said == nil || said.proof == nil {
		return nil, errors.New("there is no proof yet")
	}
	asDownload(header, "proof.json")
	return said.proof, nil
}
