package live

import (
	"fmt"
	"math/rand/v2"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"

	. "github.com/kqdraw/kqdraw/internal/testkit"
	"github.com/kqdraw/kqdraw/samples"
)

// series is one author's work on a file, with what they remember of it.
type series struct {
	user
	rng *rand.Rand
	// seen has the geometry that each picture had when it was last shown.
	seen map[string]string
	// unsaved has the places of the pictures whose last change is in no file.
	unsaved map[string]bool
	// wasSaved has the geometries that have gone into the file. Undo may lead back to one.
	wasSaved map[string]bool
	log      []string
	// saves and refusals count what became of Save.
	saves, refusals int
}

func (s *series) failf(format string, args ...any) {
	s.Helper()
	s.Fatalf("%s\nafter %s", fmt.Sprintf(format, args...), strings.Join(s.log, ", "))
}

func (s *series) remember(now shown) {
	s.seen[now.Place] = now.geometry()
	s.unsaved[now.Place] = now.IsChanged && !s.wasSaved[now.geometry()]
}

func (s *series) randomEdit(before shown) action {
	const far = 40
	way := r2.Vec{X: far * (2*s.rng.Float64() - 1), Y: far * (2*s.rng.Float64() - 1)}
	v, e := s.rng.IntN(len(before.Vertices)), s.rng.IntN(len(before.Edges))
	ends := before.Edges[e].Ends
	from, to := before.Vertices[ends[0]], before.Vertices[ends[1]]
	middle := r2.Vec{X: (from.X + to.X) / 2, Y: (from.Y + to.Y) / 2}
	switch choice := s.rng.IntN(10); {
	case choice < 2:
		return action{Do: "move", Kind: "edge", Index: e, From: middle, At: r2.Add(middle, way)}
	case choice == 2 && len(before.Edges) > 4:
		return action{Do: "delete", Kind: "edge", Index: e}
	case choice == 3:
		other := (v + 2) % len(before.Vertices)
		// A second edge on top of one cannot be saved into a picture, which a few series are enough to show.
		isThere := func(e edgeJSON) bool { return e.Ends == [2]int{v, other} || e.Ends == [2]int{other, v} }
		if !slices.ContainsFunc(before.Edges, isThere) || s.rng.IntN(4) == 0 {
			return action{Do: "join", Kind: "vertex", Index: v, Other: other}
		}
	}
	return action{Do: "move", Kind: "vertex", Index: v, At: way}
}

// edit changes the drawing, and sees that undo and redo lead back and forth.
func (s *series) edit() {
	before := s.look()
	a := s.randomEdit(before)
	s.log = append(s.log, fmt.Sprint(a.Do, " ", a.Kind, " ", a.Index))
	after := s.do(a)
	if after.Notice.IsError || after.geometry() == before.geometry() {
		s.failf("the edit was not made: %s", after.Notice.Text)
	}
	if s.rng.IntN(3) == 0 &&
		(s.press("undo").geometry() != before.geometry() || s.press("redo").geometry() != after.geometry()) {
		s.failf("undo and redo do not lead back and forth")
	}
	s.remember(after)
}

func (s *series) undo() {
	s.log = append(s.log, "undo")
	s.remember(s.press("undo"))
}

// turnTo shows a picture, which is as it was left or says where the changes are.
func (s *series) turnTo(place string) {
	now := s.goTo(place)
	if s.unsaved[place] && now.geometry() != s.seen[place] {
		if !now.offers("recover") {
			s.failf("the changes to %s are gone without a word", place)
		}
		if s.press("recover").geometry() != s.seen[place] {
			s.failf("the changes to %s do not come back", place)
		}
		now = s.press("to file", "discard")
	}
	s.remember(now)
}

func (s *series) turn() {
	s.log = append(s.log, "turn")
	places := s.places()
	if s.rng.IntN(2) == 0 {
		s.do(action{Do: "sample", Name: "bundle"})
	}
	s.turnTo(places[s.rng.IntN(len(places))])
}

// editorTouches has another program save the file, with a change that leaves the drawings alone or moves the first.
func (s *series) editorTouches() {
	s.log = append(s.log, "the editor saves")
	place, text := s.look().Place, s.text()+"\n"
	if s.rng.IntN(2) == 0 {
		text = strings.Replace(text, "<page>", "<page>\n<use name=\"mark/disk(sx)\" pos=\"200 270\" stroke=\"black\"/>"+
			"<path stroke=\"black\">200 270 m 200 300 l</path>", 1)
	}
	if strings.Count(text, "200 270 m") > 1 {
		return
	}
	s.editorSaves(text)
	if slices.Contains(s.places(), place) {
		s.turnTo(place)
	}
}

var namesAPlace = regexp.MustCompile(`\(-?\d.*, -?\d.*\)|\w–\w`)

func (s *series) save() {
	before, old := s.look(), s.text()
	if !before.CanSave {
		return
	}
	s.log = append(s.log, "save")
	after := s.press("save")
	if after.Notice.IsError {
		s.refusals++
		if s.text() != old || after.geometry() != before.geometry() || !namesAPlace.MatchString(after.Notice.Text) {
			s.failf("a refusal has changed something, or names no place: %s", after.Notice.Text)
		}
		return
	}
	s.saves++
	s.wasSaved[before.geometry()] = true
	s.remember(after)
	s.compareWithFile(before, after.Notice.Text)
}

var judgements = regexp.MustCompile(`, (not )?legible| — but unsure of the graph| \(.*\)`)

// exactPart returns the verdict without its remarks on how it prints and reads, and with the counts of what it is
// about.
func (v viewJSON) exactPart() string {
	return fmt.Sprint(judgements.ReplaceAllString(v.Verdict, ""), v.Counts, len(v.itemsOf("violation")))
}

// compareWithFile reads the file anew, and looks for a picture that checks as the page said.
func (s *series) compareWithFile(said shown, notice string) {
	fresh := dropping(s, s.path, []byte(s.text()))
	var found []string
	for _, place := range fresh.places() {
		got := fresh.goTo(place)
		lost := slices.DeleteFunc(said.classes(), func(title string) bool {
			return slices.Contains(got.classes(), title) || strings.Contains(notice, "no longer "+title)
		})
		isSure := got.Tone != unsure || said.Tone == unsure || strings.Contains(notice, "harder to read")
		if got.exactPart() == said.exactPart() && len(lost) == 0 && isSure {
			return
		}
		found = append(found, fmt.Sprint(got.Verdict, "; ", got.Counts, " It lacks ", lost))
	}
	s.failf("the page said %s; %s\n%s\nThe file has\n%s\n%s",
		said.Verdict, said.Counts, notice, strings.Join(found, "\n"), s.text())
}

func (s *series) run(steps int) {
	moves := []func(){s.edit, s.edit, s.edit, s.edit, s.undo, s.turn, s.turn, s.save, s.save, s.editorTouches}
	for range steps {
		moves[s.rng.IntN(len(moves))]()
	}
	s.save()
	for _, place := range s.places() {
		s.turnTo(place)
	}
}

func runSeries(t *testing.T, rounds int, files [][2]string) {
	steps := Rounds(7, 20)
	saves, refusals := 0, 0
	for seed := range rounds {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			file := files[seed%len(files)]
			s := &series{user: opening(t, file[0], file[1]), rng: Seeded(seed)}
			s.seen, s.unsaved, s.wasSaved = map[string]string{}, map[string]bool{}, map[string]bool{}
			s.run(steps)
			saves += s.saves
			refusals += s.refusals
		})
	}
	t.Logf("%d saves, %d refusals", saves, refusals)
	if saves < rounds/2 || refusals > saves/5 {
		t.Error("too few series end in a saved file")
	}
}

func TestNoChangeIsLostAndWhatIsSavedChecksAsShown(t *testing.T) {
	runSeries(t, Rounds(200, 2000), [][2]string{
		{"two.ipe", ipeFile(crossed, roofed)},
		{"one.ipe", ipeFile(roofed)},
		{"two.ipe", ipeFile(roofed, crossed)},
		{"k5.json", asJSON(samples.Convex(5))},
	})
}

func TestSeriesOnAuthorsFiles(t *testing.T) {
	var files [][2]string
	for _, name := range []string{"figure.svg", "figure.gv", "figure.graphml", "figure.ipe"} {
		files = append(files, [2]string{name, string(Must(os.ReadFile(Shared(t, "corpus/owned/"+name))))})
	}
	runSeries(t, Rounds(40, 800), files)
}
