package live

import (
	"context"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	cdpbrowser "github.com/chromedp/cdproto/browser"
	cdpruntime "github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	. "github.com/kqdraw/kqdraw/internal/testkit"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/geom/encoding/auto"
	"github.com/kqdraw/kqdraw/internal/testkit/browser"
	"github.com/kqdraw/kqdraw/samples"
)

// tab is the page in Chromium.
type tab struct {
	testing.TB
	ctx context.Context
}

func visit(t testing.TB, address string) tab {
	p := tab{t, browser.Start(t)}
	Must(0, chromedp.Listen(p.ctx, func(event any) {
		if e, ok := event.(*cdpruntime.EventExceptionThrown); ok {
			t.Errorf("the script failed: %s", Must(json.Marshal(e)))
		}
	}))
	p.do(chromedp.Navigate(address))
	p.expect("view")
	return p
}

func (p tab) do(actions ...chromedp.Action[chromedp.Void]) { Must(0, chromedp.Do(p.ctx, actions...)) }

func (p tab) number(expression string) float64 {
	return Must(chromedp.Run(p.ctx, chromedp.Evaluate[float64](expression)))
}

func (p tab) text(expression string) string {
	return Must(chromedp.Run(p.ctx, chromedp.Evaluate[string](expression)))
}

// expect polls from outside, since the page's policy lets no string become code.
func (p tab) expect(condition string) {
	p.Helper()
	for start := time.Now(); p.number("typeof view != 'undefined' && ("+condition+") ? 1 : 0") == 0; time.Sleep(10 * time.Millisecond) {
		if time.Since(start) > time.Minute {
			p.Fatalf("never %s:\n%s", condition, p.text("document.body.innerText"))
		}
	}
}

func (p tab) shows(id, text string) {
	p.Helper()
	p.expect(fmt.Sprintf("$(%q).textContent.includes(%q)", id, text))
}

// middle returns that on the screen of the first element that a selector picks.
func (p tab) middle(selector string) (x, y float64) {
	element := fmt.Sprintf("document.querySelector(%q)", selector)
	p.expect(element)
	box := fmt.Sprintf("(%s.scrollIntoView({block: 'nearest'}), %[1]s.getBoundingClientRect())", element)
	return p.number(box+".x") + p.number(box+".width")/2, p.number(box+".y") + p.number(box+".height")/2
}

func (p tab) drag(x, y, toX, toY float64) {
	p.do(chromedp.MouseEvent("mousePressed", x, y, chromedp.ButtonLeft, chromedp.ClickCount(1)))
	for _, part := range []float64{0.5, 1} {
		p.do(chromedp.MouseEvent("mouseMoved", x+part*(toX-x), y+part*(toY-y), chromedp.ButtonLeft))
	}
	p.do(chromedp.MouseEvent("mouseReleased", toX, toY, chromedp.ButtonLeft, chromedp.ClickCount(1)))
}

func (p tab) click(selector string) {
	x, y := p.middle(selector)
	p.drag(x, y, x, y)
}

func TestAnAuthorsRound(t *testing.T) {
	original := string(Must(os.ReadFile(Shared(t, "corpus/owned/figure.ipe"))))
	address, path := serve(t, "figure.ipe", original)
	p := visit(t, address)
	p.shows("items", "Bundles")

	x, y := p.middle(`#vertices [data-index="1"] .disc`)
	leftX, _ := p.middle(`#vertices [data-index="0"] .disc`)
	p.drag(x, y, leftX+0.2*(x-leftX), y)
	p.expect(`!view.dragging && !$("items").textContent.includes("Bundles")`)
	p.click("#undo")
	p.expect(`$("undo").disabled`)

	p.click(".item.bundle")
	p.click("#choices button:last-child")
	p.shows("items", "goes around")
	p.shows("command", "--hook")
	p.click("#save")
	p.shows("message", "Saved")
	saved := string(Must(os.ReadFile(path)))
	lost := slices.DeleteFunc(strings.Split(original, "\n"), func(line string) bool { return strings.Contains(saved, line+"\n") })
	if len(lost) != 1 || !strings.HasPrefix(lost[0], "<path") || strings.Count(saved, "<path") != strings.Count(original, "<path") {
		t.Errorf("these lines have changed: %q", lost)
	}

	// A long line that overshoots two vertices is a matter of judgement.
	WriteFile(t, "", path, strings.Replace(original, `<use name=`, `<path stroke="black">110 400 m 300 400 l</path><use name=`, 1))
	p.shows("verdict", "unsure")
	edges := p.number("view.edges.length")
	p.click(".item.doubt button")
	p.expect(fmt.Sprint(`!$("verdict").textContent.includes("unsure") && view.edges.length != `, edges))

	downloads := t.TempDir()
	Must(chromedp.Call(p.ctx, cdpbrowser.SetDownloadBehavior, cdpbrowser.SetDownloadBehaviorParams{Behavior: "allow", DownloadPath: downloads}))
	p.click("#download")
	for start := time.Now(); ; time.Sleep(10 * time.Millisecond) {
		file, err := auto.ReadFile(filepath.Join(downloads, "figure-kqdraw.pdf"), encoding.Options{})
		if err == nil && float64(len(file.Drawing.Edges)) == p.number("view.edges.length") {
			break
		} else if time.Since(start) > time.Minute {
			t.Fatalf("no PDF of the drawing came: %v", err)
		}
	}
}

func TestMarkupStaysTextAndKeysWork(t *testing.T) {
	const markup = `<img src=x onerror=alert(1)><b>`
	d := Lines("0,0 10,0", "5,0")
	d.Vertices[0].ID, d.Vertices[2].Attrs = markup, &geom.Attrs{Label: markup}
	address, _ := serve(t, markup+".json", asJSON(d))
	p := visit(t, address)
	for _, id := range []string{"name", "items", "vertices", "command"} {
		p.shows(id, markup)
	}
	p.do(chromedp.KeyEvent("v"))
	p.shows("chosen", markup)
	p.expect(`!document.querySelector("img, b")`)

	p.do(chromedp.KeyEvent("vv" + kb.ArrowUp))
	p.expect(`$("verdict").textContent.startsWith("simple")`)
	p.do(chromedp.KeyEvent("jvj"))
	p.shows("counts", "2 edges")
	p.do(chromedp.KeyEvent(kb.Delete))
	p.shows("counts", "2 vertices, 0 edges")
	p.do(chromedp.KeyEvent("a"))
	p.shows("counts", "3 vertices")
}

// BenchmarkDragInChromium takes one move of the mouse among 1,000 edges, until the page has the new verdict.
func BenchmarkDragInChromium(b *testing.B) {
	address, _ := serve(b, "a.json", asJSON(samples.Hexagons(13, 13)))
	p := visit(b, address)
	x, y := p.middle(`#vertices [data-index="99"] .disc`)
	p.do(chromedp.MouseEvent("mousePressed", x, y, chromedp.ButtonLeft))
	for i := 0; b.Loop(); i++ {
		before := p.number("view.vertices[99].x")
		p.do(chromedp.MouseEvent("mouseMoved", x+float64(5+i%60), y, chromedp.ButtonLeft))
		for p.number("view.vertices[99].x") == before {
			time.Sleep(time.Millisecond)
		}
	}
}
