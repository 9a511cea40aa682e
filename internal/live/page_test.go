package live

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	. "github.com/kqdraw/kqdraw/internal/testkit"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/geom/encoding/auto"
	"github.com/kqdraw/kqdraw/internal/testkit/browser"
	"github.com/kqdraw/kqdraw/samples"
)

func TestAnAuthorsRound(t *testing.T) {
	original := string(Must(os.ReadFile(Shared(t, "corpus/owned/figure.ipe"))))
	address, path := serve(t, "figure.ipe", original)
	p := browser.Visit(t, address)
	p.Shows("items", "Bundles")

	x, y := p.Middle(`#vertices [data-index="1"] .disc`)
	leftX, _ := p.Middle(`#vertices [data-index="0"] .disc`)
	p.Drag(x, y, leftX+0.2*(x-leftX), y)
	p.Expect(`!view.dragging && !$("items").textContent.includes("Bundles")`)
	p.Click("#undo")
	p.Expect(`$("undo").disabled`)

	p.Click(".item.bundle")
	p.Click("#choices button:last-child")
	p.Shows("items", "goes around")
	p.Shows("command", "--hook")
	p.Click("#save")
	p.Shows("message", "Saved")
	saved := string(Must(os.ReadFile(path)))
	lost := slices.DeleteFunc(strings.Split(original, "\n"), func(line string) bool {
		return strings.Contains(saved, line+"\n")
	})
	if len(lost) != 1 || !strings.HasPrefix(lost[0], "<path") ||
		strings.Count(saved, "<path") != strings.Count(original, "<path") {
		t.Errorf("these lines have changed: %q", lost)
	}

	// A long line that overshoots two vertices is a matter of judgement.
	WriteFile(t, "", path,
		strings.Replace(original, `<use name=`, `<path stroke="black">110 400 m 300 400 l</path><use name=`, 1))
	p.Shows("verdict", "unsure")
	edges := p.Number("view.edges.length")
	p.Click(".item.doubt button")
	p.Expect(fmt.Sprint(`!$("verdict").textContent.includes("unsure") && view.edges.length != `, edges))

	file := Must(auto.ReadFile(p.Download("#download", "figure-kqdraw.pdf"), encoding.Options{}))
	if float64(len(file.Drawing.Edges)) != p.Number("view.edges.length") {
		t.Errorf("the PDF has %d edges", len(file.Drawing.Edges))
	}
}

func TestAGraphIsDrawnRefutedOrListed(t *testing.T) {
	address, _ := serve(t, "a.json", asJSON(samples.Convex(4)))
	p := browser.Visit(t, address)
	ask := func(graph string, ticks ...string) {
		p.Click("#home")
		p.Text(fmt.Sprintf(`$("question").reset(), $("graph").value = %q`, graph))
		for _, tick := range append(ticks, "#draw") {
			p.Click(tick)
		}
	}
	ask("a b\nb c\nc a\nc d", "[name=straight]")
	p.Shows("counts", "4 vertices, 4 edges, 0 crossings")
	p.Shows("command", "kqdraw draw graph.txt")
	ask("K3,4", "[value=planar]")
	p.Shows("verdict", "no such drawing, and that is proven")
	p.Expect(`!$("work").hidden && document.querySelectorAll("#edges .changed").length == 9`)
	ask("K5", "[name=all]")
	p.Expect(`!$("shelf").hidden && $("cards").children.length == 5`)
	p.Click("#cards .card:last-child")
	p.Shows("counts", "5 crossings")
}

func TestMarkupStaysTextAndKeysWork(t *testing.T) {
	const markup = `<img src=x onerror=alert(1)><b>`
	d := Lines("0,0 10,0", "5,0")
	d.Vertices[0].ID, d.Vertices[2].Attrs = markup, &geom.Attrs{Label: markup}
	address, _ := serve(t, markup+".json", asJSON(d))
	p := browser.Visit(t, address)
	for _, id := range []string{"name", "items", "vertices", "command"} {
		p.Shows(id, markup)
	}
	p.Do(chromedp.KeyEvent("v"))
	p.Shows("chosen", markup)
	p.Expect(`!document.querySelector("img, b")`)

	p.Do(chromedp.KeyEvent("vv" + kb.ArrowUp))
	p.Expect(`$("verdict").textContent.startsWith("simple")`)
	p.Do(chromedp.KeyEvent("jvj"))
	p.Shows("counts", "2 edges")
	p.Do(chromedp.KeyEvent(kb.Delete))
	p.Shows("counts", "2 vertices, 0 edges")
	p.Do(chromedp.KeyEvent("a"))
	p.Shows("counts", "3 vertices")
}

// BenchmarkDragInChromium takes one move of the mouse among 1,000 edges, until the page has the new verdict.
func BenchmarkDragInChromium(b *testing.B) {
	address, _ := serve(b, "a.json", asJSON(samples.Hexagons(13, 13)))
	p := browser.Visit(b, address)
	x, y := p.Middle(`#vertices [data-index="99"] .disc`)
	p.Do(chromedp.MouseEvent("mousePressed", x, y, chromedp.ButtonLeft))
	for i := 0; b.Loop(); i++ {
		before := p.Number("view.vertices[99].x")
		p.Do(chromedp.MouseEvent("mouseMoved", x+float64(5+i%60), y, chromedp.ButtonLeft))
		for p.Number("view.vertices[99].x") == before {
			time.Sleep(time.Millisecond)
		}
	}
}
