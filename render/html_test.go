package render_test

import (
	"cmp"
	"encoding/json"
	"fmt"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/cdproto/log"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	. "github.com/kqdraw/kqdraw/internal/testkit"
	"github.com/kqdraw/kqdraw/internal/testkit/browser"
	. "github.com/kqdraw/kqdraw/render"
)

func TestChromiumStepsZoomsAndHovers(t *testing.T) {
	t.Parallel()
	ctx, dir, result := browser.Start(t), t.TempDir(), marked().Result
	save(t, dir, "steps.html", Options{}, Must(Steps(t.Context(), result))...)
	address := "file://" + filepath.Join(dir, "steps.html")
	var mutex sync.Mutex
	var complaints []any
	loads := 0
	err := chromedp.Listen(ctx, func(event any) {
		mutex.Lock()
		defer mutex.Unlock()
		switch e := event.(type) {
		case *runtime.EventExceptionThrown, *runtime.EventConsoleAPICalled,
			*log.EventEntryAdded, *page.EventJavascriptDialogOpening:
			complaints = append(complaints, e)
		case *network.EventRequestWillBeSent:
			if e.Request.URL == address {
				loads++
			} else if !strings.HasPrefix(e.Request.URL, "data:") {
				complaints = append(complaints, e.Request.URL)
			}
		}
	})
	do := func(actions ...chromedp.Action[chromedp.Void]) {
		t.Helper()
		if err := cmp.Or(err, chromedp.Do(ctx, actions...)); err != nil {
			t.Fatal(err)
		}
	}
	// Input is handled in its own time, so each expectation is polled for.
	expect := func(format string, args ...any) {
		t.Helper()
		if _, err := chromedp.Run(ctx, chromedp.Poll[bool](fmt.Sprintf(format, args...))); err != nil {
			t.Fatalf("%s: %v", fmt.Sprintf(format, args...), err)
		}
	}
	measure := func(expression string) float64 {
		return Must(chromedp.Run(ctx, chromedp.Evaluate[float64](expression)))
	}
	const (
		shown   = `document.querySelector("section:not([hidden]) svg")`
		caption = `document.getElementById("caption").textContent`
	)
	const view = shown + ".viewBox.baseVal"

	do(chromedp.Navigate(address), chromedp.KeyEvent(kb.ArrowRight))
	expect(`%s.startsWith("2. Each bundle")`, caption)
	do(chromedp.KeyEvent(kb.End))
	expect(`%s.startsWith("6. The result")`, caption)

	edge, width := result.Changes[0].Edge, measure(view+".width")
	spot := fmt.Sprintf(`(e => e.getPointAtLength(0.15 * `+
		`e.getTotalLength()).matrixTransform(e.getScreenCTM()))(%s.querySelectorAll("path.edge")[%d])`, shown, edge)
	x, y := measure(spot+".x"), measure(spot+".y")
	do(chromedp.MouseEvent("mouseMoved", x, y))
	expect(`document.querySelectorAll(".spot").length == %d && `+
		`document.getElementById("status").textContent.includes("has %[1]d crossing")`, result.After.CrossingsOn(edge))

	do(chromedp.MouseEvent("mouseWheel", x, y, func(p *input.DispatchMouseEventParams) {
		p.DeltaX = 1
		p.DeltaY = -100
	}))
	expect("%s.width < %g", view, 0.9*width)
	left := measure(view + ".x")
	do(chromedp.MouseEvent("mousePressed", 500, 400, chromedp.ButtonLeft),
		chromedp.MouseEvent("mouseMoved", 400, 400, chromedp.ButtonLeft),
		chromedp.MouseEvent("mouseReleased", 400, 400, chromedp.ButtonLeft))
	expect("%s.x > %g", view, left+1)
	do(chromedp.KeyEvent("0"))
	expect("%s.width == %g", view, width)

	mutex.Lock()
	defer mutex.Unlock()
	if loads != 1 || complaints != nil {
		t.Errorf("%d loads of the page were seen, and %s", loads, Must(json.Marshal(complaints)))
	}
}
