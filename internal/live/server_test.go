package live

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	. "github.com/kqdraw/kqdraw/internal/testkit"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/geom/encoding/native"
	"github.com/kqdraw/kqdraw/samples"
)

const token = "secret"

// serve starts a session on a file with some text, and returns its address and path.
func serve(t testing.TB, name, text string) (address, path string) {
	path = WriteFile(t, t.TempDir(), name, text)
	server := httptest.NewUnstartedServer(nil)
	server.Config.Handler = Must(New(t.Context(), Options{Path: path})).Handler(server.Listener.Addr().String(), token)
	server.Start()
	t.Cleanup(func() { server.CloseClientConnections(); server.Close() })
	return server.URL + "/" + token + "/", path
}

func call(t testing.TB, address, body string, change ...func(*http.Request)) (int, string) {
	method := http.MethodPost
	if body == "" {
		method = http.MethodGet
	}
	r := Must(http.NewRequestWithContext(t.Context(), method, address, strings.NewReader(body)))
	for _, f := range change {
		f(r)
	}
	response := Must(http.DefaultClient.Do(r))
	defer func() { _ = response.Body.Close() }()
	return response.StatusCode, string(Must(io.ReadAll(response.Body)))
}

// await returns the first state that has some text.
func await(t testing.TB, address, text string) string {
	t.Helper()
	ctx, stop := context.WithTimeout(t.Context(), time.Minute)
	defer stop()
	for state := (stateJSON{Revision: -1}); ; {
		_, body := call(t, fmt.Sprint(address, "state?after=", state.Revision), "", func(r *http.Request) {
			*r = *r.WithContext(ctx)
		})
		if strings.Contains(body, text) {
			return body
		}
		Must(0, json.Unmarshal([]byte(body), &state))
	}
}

func asJSON(d *geom.Drawing) string {
	var text strings.Builder
	Must(0, native.Encode(&text, d))
	return text.String()
}

func TestStrangersAreRefused(t *testing.T) {
	address, _ := serve(t, "a.json", asJSON(samples.Convex(4)))
	origin := func(value string) func(*http.Request) { return func(r *http.Request) { r.Header.Set("Origin", value) } }
	for name, change := range map[string]func(*http.Request){
		"no token":       func(r *http.Request) { r.URL.Path = strings.TrimPrefix(r.URL.Path, "/"+token) },
		"another token":  func(r *http.Request) { r.URL.Path = strings.Replace(r.URL.Path, token, token+"x", 1) },
		"another host":   func(r *http.Request) { r.Host = "example.test:" + r.URL.Port() },
		"another origin": origin("http://example.test"), "another port": origin("http://127.0.0.1:1"),
		"no one's origin": origin("null"),
	} {
		for route, body := range map[string]string{"": "", "state": "", "act": `{"do":"add"}`} {
			if status, _ := call(t, address+route, body, change); status != http.StatusForbidden {
				t.Errorf("%s, at %q: %d", name, route, status)
			}
		}
	}
	if status, _ := call(t, address+"act",
		`{"do":"`+strings.Repeat("x", mostForAction)+`"}`); status != http.StatusRequestEntityTooLarge {
		t.Errorf("a large request: %d", status)
	}
	own := origin(strings.TrimSuffix(address, "/"+token+"/"))
	if status, body := call(t, address+"state", "", own); status != http.StatusOK ||
		!strings.Contains(body, "4 vertices") {
		t.Errorf("the page itself: %d, %s", status, body)
	}
}

func TestABrokenFileKeepsTheLastDrawing(t *testing.T) {
	address, path := serve(t, "a.json", asJSON(samples.Convex(4)))
	WriteFile(t, "", path, `{"nodes": [`)
	if state := await(t, address, `"problem":"a.json: line 1`); !strings.Contains(state, "4 vertices") {
		t.Error(state)
	}
	WriteFile(t, "", path, asJSON(samples.Convex(5)))
	if state := await(t, address, "5 vertices"); !strings.Contains(state, `"problem":""`) {
		t.Error(state)
	}
}

func TestSavingNeverOverwritesAChange(t *testing.T) {
	first, theirs := asJSON(samples.Convex(4)), asJSON(samples.Convex(6))
	address, path := serve(t, "a.json", first)
	do := func(actions ...string) string {
		for _, name := range actions {
			call(t, address+"act", `{"do":"`+name+`","kind":"vertex"}`)
		}
		return string(Must(os.ReadFile(path)))
	}
	if do("delete") != first || do("save") == first || do("undo", "undo", "save") != first {
		t.Error("the file was written unasked, or not when asked")
	}
	do("add")
	WriteFile(t, "", path, theirs)
	if do("save") != theirs {
		t.Error("a change that was not yet seen is lost")
	}
	await(t, address, "6 vertices")
	if do("undo", "save") != theirs || len(Must(os.ReadDir(filepath.Dir(path)))) != 1 {
		t.Error("a change that was seen is lost, or another file was written")
	}
}

func TestAHookSaysWhyItIsNotAllowed(t *testing.T) {
	twin, _ := samples.Get("twin")
	address, _ := serve(t, "it's.json", asJSON(twin.Drawing))
	call(t, address+"act", `{"do":"reroute","pin":`+string(Must(json.Marshal(twin.Pins[0])))+`}`)
	await(t, address, "goes around")
	all := ""
	for e := range twin.Drawing.Edges {
		_, offers := call(t, fmt.Sprint(address, "offers?edge=", e), "")
		all += offers
	}
	if !strings.Contains(all, `"refusal":"the pinned hooks make a twin`) || !strings.Contains(all, `"refusal":""`) {
		t.Error(all)
	}
	if _, line := call(t, address+"command?to=svg&width=5", ""); !strings.HasSuffix(line,
		`it'\''s.json' --hook u,v,w --width 5cm -o 'it'\''s-kqdraw.svg'`) {
		t.Error(line)
	}
}

func TestAwkwardActionsDoNoHarm(t *testing.T) {
	address, _ := serve(t, "a.json", asJSON(Lines("0,0 0,0", "0,0 1,1", "5,5")))
	for _, do := range strings.Fields("move join straighten overrule picture sample reroute x delete undo redo") {
		for _, kind := range strings.Fields("vertex edge ink doubt") {
			for _, index := range []int{-1, 0, 1, 99} {
				action := fmt.Sprintf(`{"do":%q,"kind":%q,"index":%d,"other":%[3]d,"name":"x","pin":{"U":%[3]d}}`,
					do, kind, index)
				call(t, address+"act", action)
				await(t, address, "verdict")
			}
		}
	}
}

// BenchmarkDrag takes one move of a vertex among 1,000 edges, from the request to the new verdict.
func BenchmarkDrag(b *testing.B) {
	d := samples.Hexagons(13, 13)
	address, _ := serve(b, "a.json", asJSON(d))
	for i := 0; b.Loop(); i++ {
		call(b, address+"act",
			fmt.Sprintf(`{"do":"move","kind":"vertex","index":99,"gesture":1,"dragging":true,"at":{"x":%d}}`, i%40))
		await(b, address, "verdict")
	}
	b.ReportMetric(float64(len(d.Edges)), "edges")
}

func TestADroppedFileIsExportedAndExplained(t *testing.T) {
	address, _ := serve(t, "a.json", asJSON(samples.Convex(4)))
	call(t, address+"drop?name=b.json", `{"nodes": [`)
	await(t, address, "line 1")
	hexagon := samples.Hexagons(1, 1)
	call(t, address+"drop?name=b.json", asJSON(hexagon))
	await(t, address, "6 vertices")
	for route, want := range map[string]string{
		"export?to=json": asJSON(hexagon), "export?to=own": asJSON(hexagon),
		"export?to=tikz&width=5": `\begin{tikzpicture}`,
		"export?to=svg&width=0":  "the width must be", "steps": "<svg",
		"command?to=pdf&width=5&ids": "kqdraw render b.json --width 5cm --labels ids -o b-kqdraw.pdf",
	} {
		if _, body := call(t, address+route, ""); !strings.Contains(body, want) {
			t.Errorf("%s: got %.200s, want %s", route, body, want)
		}
	}
}

func TestThePageOffersButtonsAndNamesNoFlag(t *testing.T) {
	address, _ := serve(t, "a.json", asJSON(samples.Convex(4)))
	call(t, address+"drop?name=list.txt", "foo bar\na b\nb c\nc a\n")
	for _, label := range []string{"Find a drawing of it", "Read it as a heading"} {
		if state := await(t, address, `"buttons":["`+label); strings.Contains(state, "--") {
			t.Error(state)
		}
		call(t, address+"act", `{"do":"press"}`)
	}
	await(t, address, "3 vertices, 3 edges")
	if _, line := call(t, address+"command?to=svg", ""); !strings.Contains(line, "draw list.txt --heading=true") {
		t.Error(line)
	}
}

func TestADownloadTellsItsWarnings(t *testing.T) {
	address, _ := serve(t, "a.json", asJSON(Lines("0,0 1/3,1")))
	call(t, address+"export?to=dot", "")
	await(t, address, "fractions are rounded")
}

func TestOnlyAFileThatOpensAgainMakesWorkSafe(t *testing.T) {
	address, _ := serve(t, "a.json", asJSON(samples.Convex(4)))
	call(t, address+"act", `{"do":"delete","kind":"vertex"}`)
	for _, c := range [][2]string{{"png", `"hasWork":true`}, {"svg", `"hasWork":false`}} {
		call(t, address+"export?to="+c[0], "")
		if _, state := call(t, address+"state", ""); !strings.Contains(state, c[1]) {
			t.Errorf("after a download as %s: %.400s", c[0], state)
		}
	}
}

func TestAReportNamesTheVerticesOfAFaultAsText(t *testing.T) {
	d := Lines("0,0 10,0", "5,0")
	d.Vertices[2].ID = "<i>"
	address, _ := serve(t, "a.json", asJSON(d))
	if _, report := call(t, address+"report", ""); !strings.Contains(report, ">&lt;i&gt;</text>") {
		t.Error(report)
	}
}
