package live

import (
	"encoding/json"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/internal/job"
	. "github.com/kqdraw/kqdraw/internal/testkit"
)

// user works on a session as the page does, without a browser.
type user struct {
	testing.TB
	*Session
	path string
}

// opening begins a session on a file with some text.
func opening(t testing.TB, name, text string) user {
	path := WriteFile(t, t.TempDir(), name, text)
	return user{t, Must(New(t.Context(), Options{Path: path})), path}
}

// dropping begins a session on which a file is dropped.
func dropping(t testing.TB, name string, data []byte) user {
	u := user{TB: t, Session: Must(New(t.Context(), Options{}))}
	u.change(func() { u.drop(name, data, job.Reading{}) })
	return u
}

// shown is a state with its view.
type shown struct {
	stateJSON
	viewJSON
}

// look returns what the page shows once all work has ended.
func (u user) look() (s shown) {
	for {
		u.mutex.Lock()
		data, changed := Must(u.state()), u.changed
		u.mutex.Unlock()
		s = shown{}
		Must(0, json.Unmarshal(data, &s.stateJSON))
		if s.Job == nil {
			Must(0, json.Unmarshal(s.View, &s.viewJSON))
			return s
		}
		<-changed
	}
}

func (u user) do(a action) shown {
	u.change(func() {
		if err := u.act(a); err != nil {
			u.fail(err)
		}
	})
	return u.look()
}

func (u user) press(names ...string) (s shown) {
	for _, name := range names {
		s = u.do(action{Do: name})
	}
	return s
}

// drag moves a vertex by a way on the paper.
func (u user) drag(vertex int, dx, dy float64) shown {
	return u.do(action{Do: "move", Kind: "vertex", Index: vertex, At: r2.Vec{X: dx, Y: dy}})
}

func (u user) goTo(place string) shown {
	var id int64
	Must(fmt.Sscan(place[strings.Index(place, "=")+1:], &id))
	return u.do(action{Do: "show", ID: id})
}

func (u user) cards() []card {
	u.look()
	u.mutex.Lock()
	defer u.mutex.Unlock()
	return u.current.document.shelf(u.Context()).Cards
}

// places returns that of each picture of the present document.
func (u user) places() (places []string) {
	for _, c := range u.cards() {
		places = append(places, c.Place)
	}
	return places
}

func (u user) text() string { return string(Must(os.ReadFile(u.path))) }

// editorSaves has another program replace the file, and the session notice that.
func (u user) editorSaves(text string) shown {
	u.change(func() {
		WriteFile(u, "", u.path, text)
		u.reload()
	})
	return u.look()
}

// geometry returns a text that is the same for the same drawing in the same place.
func (v viewJSON) geometry() string { return fmt.Sprint(v.Vertices, v.Edges) }

func (v viewJSON) classes() (titles []string) {
	for _, item := range v.itemsOf("class") {
		titles = append(titles, item.Title)
	}
	return titles
}

// offers reports whether a banner has a button for an action.
func (s shown) offers(name string) bool {
	return slices.ContainsFunc(s.Banners, func(b banner) bool {
		return slices.ContainsFunc(b.Buttons, func(button [2]string) bool { return button[1] == name })
	})
}

// ipePage returns a page with a disc at each of some places, and with lines between them as "0-1 1-2" says.
func ipePage(places [][2]float64, edges, more string) string {
	page := "<page>\n" + more
	for edge := range strings.FieldsSeq(edges) {
		var u, v int
		Must(fmt.Sscanf(edge, "%d-%d", &u, &v))
		page += fmt.Sprintf("<path stroke=\"black\">%g %g m %g %g l</path>\n",
			places[u][0], places[u][1], places[v][0], places[v][1])
	}
	for _, at := range places {
		page += fmt.Sprintf("<use name=\"mark/disk(sx)\" pos=\"%g %g\" stroke=\"black\"/>\n", at[0], at[1])
	}
	return page + "</page>\n"
}

func ipeFile(pages ...string) string {
	return "<ipe version=\"70218\">\n" + strings.Join(pages, "") + "</ipe>\n"
}

var (
	square = [][2]float64{{200, 300}, {300, 300}, {300, 400}, {200, 400}}
	house  = append(slices.Clip(square), [2]float64{250, 460})
	// crossed is a square with both diagonals, which cross at a right angle. Roofed has a shaded face.
	crossed = ipePage(square, "0-1 1-2 2-3 3-0 0-2 1-3", "")
	roofed  = ipePage(house, "0-1 1-2 2-3 3-0 2-4 3-4 0-2",
		"<path fill=\"0.8\">300 400 m 250 460 l 200 400 l h</path>\n")
	// doubted has a long line that overshoots two vertices, which is a matter of judgement.
	doubted = ipePage(house, "1-2 2-3 3-0 2-4 3-4", "<path stroke=\"black\">160 300 m 340 300 l</path>\n")
)
