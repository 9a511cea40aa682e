package browser

import (
	"context"
	"encoding/base64"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"testing"
	"time"

	cdpbrowser "github.com/chromedp/cdproto/browser"
	cdpruntime "github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"

	"github.com/kqdraw/kqdraw/internal/testkit"
)

// Tab is the page in Chromium.
type Tab struct {
	testing.TB
	Ctx context.Context
}

// Visit opens the page, and waits for its first state.
func Visit(t testing.TB, address string) Tab {
	p := Load(t, address)
	p.Expect("view.verdict")
	return p
}

// Load opens the page.
func Load(t testing.TB, address string) Tab {
	p := Tab{t, Start(t)}
	testkit.Must(0, chromedp.Listen(p.Ctx, func(event any) {
		if e, ok := event.(*cdpruntime.EventExceptionThrown); ok {
			t.Errorf("the script failed: %s", testkit.Must(json.Marshal(e)))
		}
	}))
	p.Do(chromedp.Navigate(address))
	p.Equip()
	return p
}

// Equip gives the tests' expressions two globals, in a page that was just loaded and has none of its own: $ finds an
// element by its id, and view is what the engine last sent of the drawing.
func (p Tab) Equip() {
	p.Number(`import("./canvas.js").then(canvas => {
		window.$ = id => document.getElementById(id);
		Object.defineProperty(window, "view", {get: () => canvas.view, configurable: true});
	}), 0`)
}

// Do runs some actions.
func (p Tab) Do(actions ...chromedp.Action[chromedp.Void]) {
	testkit.Must(0, chromedp.Do(p.Ctx, actions...))
}

// Number returns the value of an expression.
func (p Tab) Number(expression string) float64 {
	return testkit.Must(chromedp.Run(p.Ctx, chromedp.Evaluate[float64](expression)))
}

// Text returns the value of an expression.
func (p Tab) Text(expression string) string {
	return testkit.Must(chromedp.Run(p.Ctx, chromedp.Evaluate[string](expression)))
}

// Expect polls from outside, since the page's policy lets no string become code.
func (p Tab) Expect(condition string) {
	p.Helper()
	for start := time.Now(); p.Number(
		"typeof view != 'undefined' && ("+condition+") ? 1 : 0") == 0; time.Sleep(10 * time.Millisecond) {
		if time.Since(start) > time.Minute {
			p.Fatalf("never %s:\n%s", condition, p.Text("document.body.innerText"))
		}
	}
}

// Shows waits until an element has some text.
func (p Tab) Shows(id, text string) {
	p.Helper()
	p.Expect(fmt.Sprintf("$(%q).textContent.includes(%q)", id, text))
}

// Middle returns that on the screen of the first element that a selector picks.
func (p Tab) Middle(selector string) (x, y float64) {
	element := fmt.Sprintf("document.querySelector(%q)", selector)
	p.Expect(element + "?.checkVisibility()")
	box := fmt.Sprintf("(%s.scrollIntoView({block: 'nearest'}), %[1]s.getBoundingClientRect())", element)
	return p.Number(box+".x") + p.Number(box+".width")/2, p.Number(box+".y") + p.Number(box+".height")/2
}

// Drag moves the mouse with its button down.
func (p Tab) Drag(x, y, toX, toY float64) {
	p.Do(chromedp.MouseEvent("mousePressed", x, y, chromedp.ButtonLeft, chromedp.ClickCount(1)))
	for _, part := range []float64{0.5, 1} {
		p.Do(chromedp.MouseEvent("mouseMoved", x+part*(toX-x), y+part*(toY-y), chromedp.ButtonLeft))
	}
	p.Do(chromedp.MouseEvent("mouseReleased", toX, toY, chromedp.ButtonLeft, chromedp.ClickCount(1)))
}

// Click clicks the first element that a selector picks.
func (p Tab) Click(selector string) {
	x, y := p.Middle(selector)
	p.Drag(x, y, x, y)
}

// Download clicks an element, and returns the path of the file of a name that this brings.
func (p Tab) Download(selector, name string) string {
	dir := p.TempDir()
	testkit.Must(chromedp.Call(p.Ctx, cdpbrowser.SetDownloadBehavior,
		cdpbrowser.SetDownloadBehaviorParams{Behavior: "allow", DownloadPath: dir}))
	p.Click(selector)
	for start := time.Now(); time.Since(start) < time.Minute; time.Sleep(10 * time.Millisecond) {
		if info, err := os.Stat(filepath.Join(dir, name)); err == nil && info.Size() > 0 {
			return filepath.Join(dir, name)
		}
	}
	p.Fatalf("%s never came:\n%s", name, p.Text("document.body.innerText"))
	return ""
}

// Drop drops a file on the page, and waits until it has been read or refused.
func (p Tab) Drop(name string, data []byte) {
	p.Helper()
	p.Number(fmt.Sprintf(`{
		const dataTransfer = new DataTransfer();
		dataTransfer.items.add(new File([Uint8Array.from(atob(%q), c => c.charCodeAt(0))], %q));
		document.body.dispatchEvent(new DragEvent("drop", {dataTransfer, bubbles: true})) ? 1 : 0 }`,
		base64.StdEncoding.EncodeToString(data), name))
	p.Expect(fmt.Sprintf(`view.name.startsWith(%q) || $("message").textContent.includes(%[1]q)`, name))
}
