package live

import (
	"bytes"
	"fmt"
	"image"
	"image/png"
	"regexp"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/internal/job"
	. "github.com/kqdraw/kqdraw/internal/testkit"
)

// answer presses the first button of a doubt that has some words.
func (u user) answer(label string) shown {
	u.Helper()
	doubts := u.look().itemsOf("doubt")
	for index, doubt := range doubts {
		if other := slices.Index(doubt.Buttons, label); other >= 0 {
			return u.do(action{Do: "answer", Index: index, Other: other})
		}
	}
	u.Fatalf("no doubt offers %q: %v", label, doubts)
	return shown{}
}

func TestAnOverrulingHoldsAndIsReported(t *testing.T) {
	u := dropping(t, "<b>.ipe", []byte(ipeFile(crossed, doubted)))
	places := u.places()
	before := u.goTo(places[0])
	if before.Tone != unsure || before.CanUndo {
		t.Fatalf("the doubted picture is not the first, or can be undone: %s", before.Verdict)
	}
	after := u.answer(before.itemsOf("doubt")[0].Buttons[0])
	u.goTo(places[1])
	card := u.cards()[0]
	if after.Counts == before.Counts || u.goTo(places[0]).Counts != after.Counts || card.Tone != sound ||
		!strings.Contains(card.Caption, "reviewed") {
		t.Errorf("before: %s, after: %s, the card: %s, %s", before.Counts, after.Counts, card.Caption, card.Verdict)
	}
	report := string(u.current.document.report(t.Context()))
	if !strings.Contains(report, "The reviewer overruled the reading: --") || strings.Contains(report, "<b>.ipe") ||
		strings.Count(report, "<section>") != 2 {
		t.Error(report)
	}
	if undone := u.press("undo"); undone.Place != places[0] || undone.Counts != before.Counts {
		t.Errorf("undo leads to %s: %s", undone.Place, undone.Counts)
	}
}

func TestAnOverrulingOutlivesASaveOfTheEditor(t *testing.T) {
	u := opening(t, "a.ipe", ipeFile(doubted))
	want := u.answer(u.look().itemsOf("doubt")[0].Buttons[0]).Counts
	if got := u.editorSaves(u.text() + "\n"); got.Counts != want || got.Tone != sound {
		t.Errorf("%s: %s", got.Verdict, got.Counts)
	}
}

// pair returns a page with a square and a path, whose left side is so far from the right side of the square.
func pair(gap float64) string {
	places := slices.Clone(square)
	for _, at := range square {
		places = append(places, [2]float64{at[0] + 100 + gap, at[1]})
	}
	return ipePage(places, "0-1 1-2 2-3 3-0 0-2 4-5 5-6 6-7", "")
}

func TestTwoFiguresArePartedAndJoined(t *testing.T) {
	tried := map[string]bool{}
	for gap := 20.0; gap < 250; gap += 10 {
		u := dropping(t, "a.ipe", []byte(ipeFile(crossed, pair(gap))))
		before := len(u.places())
		for _, doubt := range u.goTo(u.places()[0]).itemsOf("doubt") {
			label := doubt.Buttons[0]
			u.answer(label)
			tried[label] = true
			if want := map[string]int{"These are two figures": 3, "They are one figure": 2}[label]; before == want ||
				len(u.places()) != want || u.look().Tone != sound {
				t.Errorf("with a gap of %g, %q leads from %d pictures to %d", gap, label, before, len(u.places()))
			}
		}
	}
	if len(tried) != 2 {
		t.Errorf("only %v were tried", tried)
	}
}

func TestAPictureIsCalledAGraphOrNone(t *testing.T) {
	unmarked := `<svg><path d="M0 0H90M90 0V90M90 90H0M0 90V0M0 0L90 90M0 90L90 0" stroke="black" fill="none"/></svg>`
	u := dropping(t, "a.svg", []byte(unmarked))
	if got := u.answer("This is no graph"); got.Tone != aside {
		t.Error(got.Verdict)
	}
	u.press("undo")
	if got := u.answer("This is a graph"); got.Tone != sound || !strings.HasPrefix(got.Counts, "4 vertices, 6 edges") {
		t.Error(got.Verdict, got.Counts)
	}
}

func TestWorkIsKeptWhenOtherFilesAreDropped(t *testing.T) {
	u := dropping(t, "a.ipe", []byte(ipeFile(crossed)))
	u.look()
	want := u.drag(0, 20, 0)
	for i := range 20 {
		u.change(func() { u.drop(fmt.Sprint(i, ".ipe"), []byte(ipeFile(roofed)), job.Reading{}) })
		u.look()
	}
	if got := u.goTo(want.Place); got.geometry() != want.geometry() || !got.Documents[0].HasWork ||
		len(got.Documents) > 10 {
		t.Errorf("%v", got.Documents)
	}
}

func TestUnsavedChangesOutliveTheEditorsSaves(t *testing.T) {
	u := opening(t, "a.ipe", ipeFile(crossed))
	mine := u.drag(0, 20, 0)
	u.editorSaves(ipeFile(roofed))
	theirs := u.editorSaves(ipeFile(doubted))
	if !theirs.offers("recover") {
		t.Fatalf("after the second save nothing tells of the changes: %v", theirs.Banners)
	}
	outdated := u.press("undo")
	if !outdated.offers("to file") || outdated.CanSave {
		t.Errorf("an outdated drawing is shown as the file's: %v", outdated.Banners)
	}
	if u.press("recover").geometry() != mine.geometry() || u.press("to file").geometry() != theirs.geometry() {
		t.Error("there is no way to the changes, or none back to the file")
	}
	if last := u.press("discard"); len(last.Banners) > 0 {
		t.Error(last.Banners)
	}
}

func TestASaveDuringADragMovesNoOtherVertex(t *testing.T) {
	u := opening(t, "a.ipe", ipeFile(crossed))
	move := action{
		Do: "move", Kind: "vertex", Gesture: 1, Dragging: true, At: r2.Vec{X: 9}, Numbering: u.look().Numbering,
	}
	u.do(move)
	theirs := u.editorSaves(ipeFile(roofed))
	move.Dragging = false
	if got := u.do(move); got.geometry() != theirs.geometry() || !got.offers("recover") {
		t.Errorf("%s\n%s", got.geometry(), theirs.geometry())
	}
}

func TestADraggedCornerIsSavedAsOne(t *testing.T) {
	u := opening(t, "a.ipe", ipeFile(crossed))
	ends := u.look().Vertices[:2]
	middle := r2.Vec{X: (ends[0].X + ends[1].X) / 2, Y: (ends[0].Y + ends[1].Y) / 2}
	e := slices.IndexFunc(u.look().Edges, func(e edgeJSON) bool { return e.Ends == [2]int{0, 1} })
	u.do(action{Do: "move", Kind: "edge", Index: e, From: middle, At: r2.Add(middle, r2.Vec{Y: 15})})
	saved := u.press("save")
	if strings.Contains(u.text(), " c\n") || strings.Count(saved.Edges[e].Line, " ") != 2 ||
		!slices.Contains(saved.classes(), "rac") {
		t.Errorf("%s\n%s", saved.Notice.Text, u.text())
	}
}

func TestAnEditThatTikZCannotTakeIsToldAtOnce(t *testing.T) {
	NeedTeX(t, "tikz.sty")
	path := WriteFile(t, t.TempDir(), "a.tex", `\begin{tikzpicture}
\foreach \i in {0,...,4} \node[circle,fill,inner sep=1.5pt] (v\i) at (72*\i:2) {};
\foreach \i [evaluate={\j=int(mod(\i+1,5))}] in {0,...,4} \draw (v\i) -- (v\j);
\end{tikzpicture}`)
	reading := job.Reading{Options: encoding.Options{TeX: &encoding.TeX{Path: path}}}
	u := user{t, Must(New(t.Context(), Options{Path: path, Reading: reading})), path}
	u.do(action{Do: "delete", Kind: "vertex"})
	for {
		u.mutex.Lock()
		changed := u.changed
		u.mutex.Unlock()
		if got := u.look(); len(got.Banners) > 0 {
			if !strings.Contains(got.Banners[0].Text, "a.tex:1: vertices cannot") || !got.offers("undo") {
				t.Error(got.Banners)
			}
			return
		}
		<-changed
	}
}

var namesACommand = regexp.MustCompile(`kqdraw (check|draw|repair|convert|verify)`)

func TestNoMessageNamesAFlagOrACommand(t *testing.T) {
	var photo bytes.Buffer
	Must(0, png.Encode(&photo, image.NewGray(image.Rect(0, 0, 9, 9))))
	for name, c := range map[string]struct{ data, says, button string }{
		"photo.png":   {data: photo.String(), says: "pixels"},
		"text.svg":    {data: `<svg><text y="9">Only some words</text></svg>`, says: "only text"},
		"bare.gv":     {data: `graph { a -- b -- c -- a }`, button: "Find a drawing of it"},
		"bare.txt":    {data: "1-2, 2-3, 3-1", button: "Find a drawing of it"},
		"picture.tex": {data: `\begin{tikzpicture}\draw (0,0) -- (1,1);\end{tikzpicture}`, says: "compile it"},
		"proof.json":  {data: `{"proof": 1`, says: "cannot be read as a proof"},
	} {
		u := dropping(t, name, []byte(c.data))
		got := u.look().Notice
		if !got.IsError || !strings.Contains(got.Text, c.says) || strings.Contains(got.Text, "--") ||
			namesACommand.MatchString(got.Text) || c.button != "" && !slices.Contains(got.Buttons, c.button) {
			t.Errorf("%s: %+v", name, got)
		}
		if c.button != "" && !strings.HasPrefix(u.press("press").Counts, "3 vertices, 3 edges") {
			t.Errorf("%s: the button leads to %+v", name, u.look().Notice)
		}
	}
}

func TestRepeatedEdgesHaveAButton(t *testing.T) {
	u := dropping(t, "a.json", []byte(asJSON(Lines("0,0 9,0", "0,0 5,5 9,0"))))
	u.look()
	u.press("repair")
	if got := u.press("press"); !strings.HasPrefix(got.Counts, "2 vertices, 1 edge,") {
		t.Error(got.Counts, got.Notice)
	}
	if got := u.do(action{Do: "draw", question: question{Graph: "a b\nb a\nb c\na b"}}); len(got.Notice.Buttons) != 1 ||
		strings.Contains(got.Notice.Text, "--") {
		t.Fatalf("%+v", got.Notice)
	}
	if got := u.press("press"); !strings.HasPrefix(got.Counts, "3 vertices, 2 edges") {
		t.Error(got.Counts, got.Notice)
	}
}

func TestWhatTheReaderGuessedIsToldWithoutAFlag(t *testing.T) {
	notes := dropping(t, "a.gv", []byte("graph { \xe9 [pos=\"0,0\"] }")).look().Notes
	notice := asking(t, question{Graph: "C~\nD~{"}).look().Notice.Text
	if len(notes) != 1 || !strings.Contains(notes[0], "Windows-1252") || !strings.Contains(notice, "several graphs") ||
		strings.Contains(notes[0]+notice, "--") {
		t.Error(notes, notice)
	}
}
