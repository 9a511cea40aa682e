//go:build site

// These tests compile the engine, which takes a minute on a fresh machine, so they need -tags site.

package main

import (
	"bytes"
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/chromedp"

	"github.com/kqdraw/kqdraw/geom"
	. "github.com/kqdraw/kqdraw/internal/testkit"
	"github.com/kqdraw/kqdraw/internal/testkit/browser"
	"github.com/kqdraw/kqdraw/render"
	"github.com/kqdraw/kqdraw/samples"
)

// folder has the site and the command.
var folder string

func TestMain(m *testing.M) {
	folder = Must(os.MkdirTemp("", "kqdraw-site-"))
	defer func() { _ = os.RemoveAll(folder) }()
	Must(0, write(filepath.Join(folder, "some", "path")))
	Must(exec.Command("go", "build", "-o", folder, "../../../cmd/kqdraw").Output())
	m.Run()
}

// kqdraw runs the command on one core.
func kqdraw(args ...string) (out string, isGood bool) {
	cmd := exec.Command(filepath.Join(folder, "kqdraw"), args...)
	cmd.Env = append(os.Environ(), "GOMAXPROCS=1")
	text, err := cmd.Output()
	return string(text), err == nil
}

// visit loads the site from a plain file server. The test fails if the page or its Worker asks for anything after that.
func visit(t testing.TB, query string) browser.Tab {
	var isLoaded atomic.Bool
	files := http.FileServer(http.Dir(folder))
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		files.ServeHTTP(w, r)
		if isLoaded.Load() {
			t.Errorf("%s was asked for", r.URL)
		}
	}))
	t.Cleanup(server.Close)
	p := browser.Visit(t, server.URL+"/some/path/index.html"+query)
	isLoaded.Store(true)
	Must(0, chromedp.Listen(p.Ctx, func(event any) {
		if e, ok := event.(*network.EventRequestWillBeSent); ok && strings.HasPrefix(e.Request.URL, "http") {
			t.Errorf("%s was asked for", e.Request.URL)
		}
	}))
	return p
}

// paper returns a PDF with a page for each of some samples. It does not say what its graphs are.
func paper(t testing.TB, names ...string) []byte {
	var scenes []render.Scene
	for _, name := range names {
		sample, _ := samples.Get(name)
		scenes = append(scenes, render.Scene{Drawing: sample.Drawing})
	}
	var out bytes.Buffer
	Must(0, Must(render.New(t.Context(), render.PDF, render.Options{}, scenes...)).Write(&out))
	return bytes.ReplaceAll(out.Bytes(), []byte("/PieceInfo"), []byte("/OtherInfo"))
}

func TestAPaperIsRerouted(t *testing.T) {
	const markup = `<img src=x onerror=alert(1)>`
	p := visit(t, "")
	p.Drop(markup+".pdf", paper(t, "bundle", "hexagons", "faulty"))
	p.Expect(`!$("shelf").hidden && $("cards").children.length >= 3 && ` +
		`$("cards").firstChild.textContent.includes("not simple")`)
	p.Number(`[...$("cards").children].find(card => card.textContent.includes("page 2,")).id = "wanted", 0`)
	p.Click("#wanted")
	p.Shows("name", markup+".pdf, page 2")
	p.Expect(`$("figure").querySelectorAll("path").length > 20 && $("repair").hidden && !document.querySelector("img")`)
	p.Click("#reroute")
	p.Shows("verdict", "3-quasiplanar")
	if out, isGood := kqdraw("check", p.Download("#download", "_img src=x onerror=alert(1)_-kqdraw.pdf"),
		"--quasi", "3"); !isGood ||
		!strings.Contains(out, "24 vertices") {
		t.Error(out)
	}
}

func TestLabelsStayTextAndLongWorkIsCancelled(t *testing.T) {
	p := visit(t, "?sample=faulty")
	p.Shows("verdict", "not simple")
	d := Lines("0,0 90,0", "90,0 50,70", "50,70 0,0")
	d.Vertices[0].Attrs = &geom.Attrs{Label: "<b>x</b>"}
	var ipe bytes.Buffer
	Must(0, Must(render.New(t.Context(), render.Ipe, render.Options{}, render.Scene{Drawing: d})).Write(&ipe))
	p.Drop("a.ipe", bytes.ReplaceAll(ipe.Bytes(), []byte("kqdraw"), nil))
	p.Shows("figure", "<b>x</b>")
	p.Expect(`!document.querySelector("b")`)

	p.Number(`import("./engine.js").then(engine => engine.act({do: "draw", graph: "K9", all: true})), 0`)
	p.Expect(`!$("job").hidden`)
	p.Click("#cancel")
	p.Expect(`$("job").hidden && !$("message").textContent && view.name == "a.ipe"`)

	p.Number(`import("./engine.js").then(engine => engine.upload(new File([new Uint8Array(33 << 20)], "a.pdf"))), 0`)
	p.Shows("failure", "too large")
}

// verdicts returns those of the command, without the details of doubts.
func verdicts(args ...string) (list []string) {
	out, _ := kqdraw(append([]string{"check"}, args...)...)
	for line := range strings.Lines(out) {
		if _, verdict, ok := strings.Cut(strings.TrimSpace(line), ": "); ok && strings.HasPrefix(line, args[0]) {
			list = append(list, strings.TrimSuffix(strings.SplitAfter(verdict, "of the graph:")[0], ":"))
		}
	}
	return slices.Sorted(slices.Values(list))
}

func TestTheSiteAndTheCommandAgree(t *testing.T) {
	p := visit(t, "")
	for i, c := range Corpus(t, "figures", "pages") {
		p.Drop(fmt.Sprint(i, "-", filepath.Base(c.Path)), Must(os.ReadFile(c.Path)))
		got := p.Text(`$("message").matches(".error") ? "" : view.verdict.replace(/, (not )?legible/, "")`)
		args := []string{c.Path}
		if p.Text("document.body.dataset.screen") == "shelf" && got != "" {
			p.Expect(`!$("list").hidden`)
			got = p.Text(`[...$("cards").querySelectorAll(".verdict")].map(v => v.textContent).sort().join("\n")`)
			args = append(args, "--each")
		}
		if want := strings.Join(verdicts(args...), "\n"); got != want {
			t.Errorf("%s: the site says\n%s\nand the command\n%s", c.Path, got, want)
		}
	}
}

func TestTheSiteIsSmall(t *testing.T) {
	var size int64
	for _, entry := range Must(os.ReadDir(filepath.Join(folder, "some", "path"))) {
		size += Must(entry.Info()).Size()
	}
	if size > 10_000_000 {
		t.Errorf("it has %d bytes", size)
	}
}

// BenchmarkPaper sets the time from a drop to the thumbnails beside that of check --each on one core. KQDRAW_PAPER
// names a PDF to take in place of 20 pages of samples.
func BenchmarkPaper(b *testing.B) {
	data := paper(b, slices.Repeat([]string{"hexagons", "octagons", "faulty", "whirl"}, 5)...)
	if path := os.Getenv("KQDRAW_PAPER"); path != "" {
		data = Must(os.ReadFile(path))
	}
	b.Run("command", func(b *testing.B) {
		path := WriteFile(b, b.TempDir(), "paper.pdf", string(data))
		for b.Loop() {
			kqdraw("check", path, "--each")
		}
	})
	// Each visit is a first one. The pause is that of a user who looks for the file.
	for name, pause := range map[string]time.Duration{"site at once": 0, "site after 5 s": 5 * time.Second} {
		b.Run(name, func(b *testing.B) {
			milliseconds := 0.0
			for b.Loop() {
				p := visit(b, "")
				time.Sleep(pause)
				p.Number(`addEventListener("drop", event => { window.dropped = event.timeStamp; }),
					new MutationObserver(() => { window.took = performance.now() - dropped; }).observe($("cards"), ` +
					`{childList: true}), 0`)
				p.Drop("paper.pdf", data)
				p.Expect(`$("cards").children.length`)
				milliseconds += p.Number("took")
				Must(0, chromedp.Cancel(p.Ctx))
			}
			b.ReportMetric(milliseconds*1e6/float64(b.N), "ns/op")
		})
	}
}

func TestLeavingWithUnsavedWorkAsksFirst(t *testing.T) {
	p := visit(t, "?sample=bundle")
	const wouldAsk = `!dispatchEvent(new Event("beforeunload", {cancelable: true}))`
	p.Expect(`view.name == "sample:bundle" && !` + wouldAsk)
	p.Click("#reroute")
	p.Expect(`view.isChanged && ` + wouldAsk)
	p.Download("#download", "drawing.pdf")
	p.Expect(`!` + wouldAsk)
}

func TestAFailedLoadIsTriedAgain(t *testing.T) {
	var isMended atomic.Bool
	files := http.FileServer(http.Dir(folder))
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if strings.Contains(r.URL.Path, "engine.wasm") && !isMended.Load() {
			http.Error(w, "", http.StatusServiceUnavailable)
			return
		}
		files.ServeHTTP(w, r)
	}))
	t.Cleanup(server.Close)
	p := browser.Load(t, server.URL+"/some/path/index.html?sample=bundle")
	p.Shows("failure", "The engine cannot be loaded")
	isMended.Store(true)
	p.Click("#failure button")
	p.Expect(`view.name == "sample:bundle" && $("failure").hidden && $("verdict").checkVisibility()`)
}
