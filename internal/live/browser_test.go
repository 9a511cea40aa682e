package live

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	. "github.com/kqdraw/kqdraw/internal/testkit"
	"github.com/kqdraw/kqdraw/internal/testkit/browser"
)

const (
	onShelf = `document.body.dataset.screen == "shelf" && !$("list").hidden`
	atWork  = `document.body.dataset.screen == "work"`
)

func clickAt(p browser.Tab, x, y float64, count int) {
	p.Do(chromedp.MouseEvent("mousePressed", x, y, chromedp.ButtonLeft, chromedp.ClickCount(count)),
		chromedp.MouseEvent("mouseReleased", x, y, chromedp.ButtonLeft, chromedp.ClickCount(count)))
}

func TestTheBrowsersHistoryLeadsThroughADocument(t *testing.T) {
	address, _ := serve(t, "a.ipe", ipeFile(doubted, crossed, roofed))
	p := browser.Visit(t, address)
	p.Click("#cards .card")
	p.Click(".item.doubt button")
	p.Expect(`view.tone == "sound"`)
	p.Number(`history.back(), 0`)
	p.Expect(onShelf + ` && document.activeElement == $("cards").firstChild && ` +
		`$("cards").firstChild.textContent.includes("reviewed")`)
	if report := Must(os.ReadFile(p.Download("#report", "a-report.html"))); !strings.Contains(string(report),
		"overruled") {
		t.Errorf("%s", report)
	}

	// The second click of a double click comes when the picture is there, and must add nothing to it.
	x, y := p.Middle("#cards .card:nth-child(2)")
	clickAt(p, x, y, 1)
	p.Expect(atWork + ` && view.name.includes("page 2")`)
	clickAt(p, x, y, 2)
	p.Expect(`$("undo").disabled && view.vertices.length == 4`)

	// The keyboard goes on in the list from where it was.
	p.Click("#back")
	p.Expect(onShelf + ` && document.activeElement == $("cards").children[1]`)
	p.Do(chromedp.KeyEvent(kb.Tab + kb.Enter))
	p.Expect(atWork + ` && view.name.includes("page 3")`)

	p.Do(chromedp.KeyEvent("a"))
	p.Shows("counts", "6 vertices")
	p.Do(chromedp.Reload())
	p.Equip()
	p.Expect(atWork + ` && view.vertices.length == 6 && !$("undo").disabled`)
	p.Number(`history.go(-3), 0`)
	p.Expect(onShelf)
	p.Click("#cards .card:nth-child(2)")
	p.Expect(`view.name.includes("page 2") && view.vertices.length == 4`)
}

func TestTheToolsKeepTheirPlacesAndAHeldKeyIsOneStep(t *testing.T) {
	address, _ := serve(t, "a.ipe", ipeFile(crossed))
	p := browser.Visit(t, address)
	const places = `["undo", "redo", "save"].map(id => $(id).getBoundingClientRect().x).join()`
	p.Expect(atWork + ` && $("undo").disabled && $("redo").disabled && $("save").disabled`)
	before, start := p.Text(places), p.Number("view.vertices[0].x")
	p.Do(chromedp.KeyEvent("v"))
	const repeats = 30
	for i := range repeats {
		Must(chromedp.Call(p.Ctx, input.DispatchKeyEvent,
			input.DispatchKeyEventParams{Type: "keyDown", Key: "ArrowLeft", AutoRepeat: new(i > 0)}))
	}
	pixel := p.Number(`Number($("picture").style.getPropertyValue("--pixel"))`)
	p.Expect(fmt.Sprint(`view.vertices[0].x < `, start-(2*repeats-1)*pixel, ` && !$("save").disabled`))
	during := p.Text(places)
	p.Click("#undo")
	p.Expect(fmt.Sprint(`$("undo").disabled && !$("redo").disabled && view.vertices[0].x == `, start))
	if after := p.Text(places); after != before || during != before {
		t.Errorf("the tools were at %s, then at %s and %s", before, during, after)
	}
}

func TestCancelShowsNoEarlierAnswer(t *testing.T) {
	address, _ := serve(t, "a.ipe", ipeFile(crossed))
	p := browser.Visit(t, address)
	p.Click("#home")
	p.Text(`$("graph").value = "K9"`)
	p.Click("[name=all]")
	p.Click("#draw")
	x, y := p.Middle("#cancel")
	p.Text(`$("stage").textContent = "a stage with a far longer name than the one before"`)
	clickAt(p, x, y, 1)
	p.Expect(`$("job").hidden && !$("verdict").checkVisibility() && $("graph").checkVisibility()`)
}

func TestAnotherPictureIsShownFromItsVerdictOn(t *testing.T) {
	address, _ := serve(t, "a.ipe", ipeFile(crossed))
	p := browser.Visit(t, address)
	const panel = `document.querySelector("aside")`
	p.Text(panel + `.style.maxHeight = "100px"`)
	p.Expect(fmt.Sprintf(`(%s.scrollTop = 30, %[1]s.scrollTop > 0)`, panel))
	p.Drop("b.ipe", []byte(ipeFile(crossed)))
	p.Expect(`view.name == "b.ipe" && ` + panel + `.scrollTop == 0`)
}

func TestAFaultIsLitAboveTheFigureWithItsNames(t *testing.T) {
	// Two edges from one vertex cross, over a fill that covers all.
	address, _ := serve(t, "a.ipe", ipeFile(ipePage(square, "0-2 1-2 2-3",
		`<path fill="0.8">150 250 m 350 250 l 350 450 l 150 450 l h</path>`+
			`<path stroke="black">200 300 m 270 340 l 200 400 l</path><path stroke="black">300 300 m 200 300 l</path>`+
			`<text pos="215 385" type="label">$\{1,-2\}$</text>`)))
	p := browser.Visit(t, address)
	p.Shows("figure", "{1,-2}")
	x, y := p.Middle(".item.violation")
	p.Do(chromedp.MouseEvent("mouseMoved", x, y))
	p.Expect(`$("lit").querySelectorAll("polyline").length == 2 && $("named").children.length == 3 && ` +
		`$("named").firstChild.checkVisibility() && ` +
		`$("figure").compareDocumentPosition($("lit")) == Node.DOCUMENT_POSITION_FOLLOWING`)
}

func TestTheSmallestThingUnderThePointerIsMeant(t *testing.T) {
	// An edge bends where another one passes.
	address, _ := serve(t, "a.json", asJSON(Lines("0,0 50,50 100,0", "0,50 100,50")))
	p := browser.Visit(t, address)
	x, y := p.Middle(`#edges [data-index="1"] .line`)
	p.Drag(x, y, x, y-40)
	p.Expect(`!view.dragging && view.isChanged && view.edges.map(e => e.line.split(" ").length).join() == "3,2"`)
	p.Do(chromedp.KeyEvent(kb.Delete))
	p.Expect(`view.edges.map(e => e.line.split(" ").length).join() == "2,2"`)

	// A cross on an edge is left out.
	p.Drop("b.ipe", []byte(ipeFile(ipePage(square, "0-1 1-2 2-3 3-0 0-2",
		`<path stroke="red" pen="0.2">0.6 0 0 0.6 230 300 e</path>`))))
	p.Expect(atWork + ` && view.vertices.length == 4 && view.ink.length == 1`)
	p.Click("#ink .grip")
	p.Click("#chosen button:last-child")
	p.Shows("counts", "5 vertices, 6 edges")
}

func TestErrorsLookLikeErrorsAndALoadIsTriedAgain(t *testing.T) {
	address, _ := serve(t, "a.ipe", ipeFile(crossed, roofed))
	p := browser.Visit(t, address)
	p.Expect(onShelf)
	p.Drop("bad.json", []byte("{"))
	p.Expect(
		`$("message").role == "alert" && getComputedStyle($("message")).color != getComputedStyle(document.body).color`)

	p.Number(`{
		const real = fetch;
		window.fetch = (address, request) => window.isBroken ? Promise.reject(new Error()) : real(address, request);
		window.isBroken = true; 0 }`)
	p.Click("#cards .card:last-child")
	p.Expect(`$("failure").matches(".error") && $("failure").checkVisibility() && !$("verdict").checkVisibility()`)
	p.Number(`window.isBroken = false, 0`)
	p.Shows("failure", "Try again")
	p.Click("#failure button")
	p.Expect(atWork + ` && view.name.includes("page 2") && $("failure").hidden && $("figure").hasChildNodes()`)
}
