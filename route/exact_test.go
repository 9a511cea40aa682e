package route_test

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"log"
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/arrangement/class"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/container/graph"
	. "github.com/kqdraw/kqdraw/internal/testkit"
	"github.com/kqdraw/kqdraw/route"
	"github.com/kqdraw/kqdraw/samples"
)

func refutationIn(err error) *route.Refutation {
	if refusal, ok := errors.AsType[*route.InputError](err); ok {
		return refusal.Refutation
	}
	return nil
}

// counted is a line of the census corpus.
type counted struct {
	Edges       [][2]int    `json:"edges"`
	Classes     []string    `json:"classes"`
	ByCrossings map[int]int `json:"by_crossings"`
}

// check demands the counts of All, and of Decide the least of them, proven. An obstruction must have no drawing.
func (c counted) check(t *testing.T) {
	d, opts := GraphOf(c.Edges), route.DrawOptions{Classes: classes(c.Classes...)}
	all, errAll := route.All(t.Context(), d, opts)
	answer, err := route.Decide(t.Context(), d, opts)
	if len(c.ByCrossings) > 0 {
		least := slices.Min(slices.Collect(maps.Keys(c.ByCrossings)))
		if errAll != nil || err != nil || !all.Complete || !maps.Equal(all.ByCrossings, c.ByCrossings) ||
			answer.Crossings != least || !answer.Fewest {
			t.Errorf("%v: got %+v and %+v, %v, %v", c, all, answer, errAll, err)
		}
		return
	}
	for _, no := range []*route.Refutation{refutationIn(errAll), refutationIn(err)} {
		if no == nil {
			t.Fatalf("%v: got %v and %v", c, errAll, err)
		}
		if _, err := route.Decide(t.Context(), graph.Sub(d, no.Obstruction).Drawing, opts); refutationIn(err) == nil {
			t.Errorf("%v: the obstruction %v has a drawing", c, no.Obstruction)
		}
	}
}

func checkCounted(t *testing.T, lines string) {
	for line := range strings.Lines(lines) {
		var c counted
		if err := json.Unmarshal([]byte(line), &c); err != nil {
			t.Fatal(line)
		}
		c.check(t)
	}
}

func TestTheCensusCorpusAgrees(t *testing.T) {
	t.Parallel()
	checkCounted(t, string(Must(os.ReadFile(Shared(t, "corpus/census/random.jsonl")))))
}

func TestRandomCensusesAgreeWithTheReference(t *testing.T) {
	t.Parallel()
	// Each class has the most edges at which the reference is quick.
	mostEdges := map[string]int{
		"": 7, "planar": 15, "1-planar": 20, "2-planar": 9, "3-planar": 8,
		"quasiplanar": 8, "min-1-planar": 10, "1-gap-planar": 9,
		"ic-planar": 20, "nic-planar": 20, "fan-crossing-free": 11, "adjacency-crossing": 10, "fan-crossing": 10,
	}
	names, questions := slices.Sorted(maps.Keys(mostEdges)), ""
	for seed := range Rounds(40, 2000) {
		rng := Seeded(seed)
		c := counted{Classes: strings.Fields(names[rng.IntN(len(names))] +
			" " + names[rng.IntN(len(names))*rng.IntN(2)])}
		most := mostEdges[""]
		for _, name := range c.Classes {
			most = max(most, mostEdges[name])
		}
		m := most - rng.IntN(4)
		c.Edges = ConnectedEdges(rng, min(4+m/6+rng.IntN(2), 8), m)
		questions += string(Must(json.Marshal(c))) + "\n"
	}
	dir := t.TempDir()
	WriteFile(t, dir, "in", questions)
	checkCounted(t, Run(t, dir, "python3", "-B", "-c", `import json, sys
sys.path.insert(0, sys.argv[1])
from refdrawings import census
for c in map(json.loads, open("in")):
    print(json.dumps({**c, "by_crossings": census(c["edges"], c["classes"])}))`,
		filepath.Dir(Shared(t, "refdrawings.py"))))
}

// These counts were recorded from the census itself, so the test shows only that they stay as they are.
func TestTheCountsOfTheManualStay(t *testing.T) {
	t.Parallel()
	for name, want := range map[string]int{
		"K5": 5, "K6": 121, "K3,3": 102, "K6 1-planar": 1, "K4,4 1-planar": 2,
		"K6 2-planar": 6, "K7 2-planar": 2, "K8 2-planar": 0,
		"K4,5 2-planar": 37, "K4,6 2-planar": 18, "K4,7 2-planar": 0,
		"K5,5 2-planar": 0, "K7 3-planar": 39, "K8 3-planar": 3,
		"K9 3-planar": 0, "K7 4-planar": 1266, "K10 4-planar": 0, "K5,5 fan-crossing-free": 0,
	} {
		words := strings.Fields(name)
		all, err := route.All(t.Context(), Must(samples.Graph(words[0])),
			route.DrawOptions{Classes: classes(words[1:]...)})
		if want == 0 && refutationIn(err) == nil || want > 0 && (err != nil || all.Count != want || !all.Complete) {
			t.Errorf("%s: got %+v, %v", name, all, err)
		}
	}
}

func TestCrossingNumbersAreProven(t *testing.T) {
	t.Parallel()
	for name, want := range map[string]int{"K7": 9, "K8": 18, "K4,4": 4, "petersen": 2, "moebius-kantor": 4} {
		d := Must(samples.Graph(name))
		Seeded(0).Shuffle(len(d.Edges), reflect.Swapper(d.Edges))
		if got := Must(route.Decide(t.Context(), d, route.DrawOptions{})); got.Crossings != want || !got.Fewest {
			t.Errorf("%s: got %+v", name, got)
		}
	}
}

// randomStraight returns a simple drawing on random points, which need not be connected.
func randomStraight(t *testing.T, rng *rand.Rand) (*geom.Drawing, int) {
	for {
		n := 5 + rng.IntN(4)
		d := GraphOf(ConnectedEdges(rng, n, n+rng.IntN(2*n))[rng.IntN(3):])
		for v := range d.Vertices {
			d.Vertices[v].At = geom.Pt(float64(rng.IntN(1000)), float64(rng.IntN(1000)))
		}
		if report := Must(arrangement.Check(t.Context(), d)); report.Simple() {
			return d, report.NumCrossings()
		}
	}
}

// The checker says which classes a drawing has. Its graph then has one of any mix of them.
func TestTheGraphOfADrawingIsNeverRefuted(t *testing.T) {
	t.Parallel()
	for seed := range Rounds(150, 5000) {
		rng := Seeded(seed)
		d, crossings := randomStraight(t, rng)
		var list []class.Class
		for _, a := range Must(Must(class.New(t.Context(), d, class.Options{})).All()) {
			if a.Holds && route.CanDraw(a.Class) == nil && rng.IntN(3) == 0 {
				list = append(list, a.Class)
			}
		}
		answer, err := route.Decide(t.Context(), d, route.DrawOptions{Classes: list, Budget: 3e7})
		if _, isOpen := errors.AsType[*route.SearchError](err); err != nil && !isOpen ||
			err == nil && answer.Fewest && answer.Crossings > crossings {
			t.Errorf("seed %d, %v: got %+v, %v", seed, list, answer, err)
		}
		if _, err := route.All(t.Context(), d,
			route.DrawOptions{Classes: list, Budget: 3e6}); refutationIn(err) != nil {
			t.Errorf("seed %d, %v: %v", seed, list, err)
		}
	}
}

func TestACensusIsTheSameOnOneCoreAndSaysWhenItIsCut(t *testing.T) {
	run := func() *route.Census {
		return Must(route.All(t.Context(), Must(samples.Graph("K7")), route.DrawOptions{Budget: 3e7}))
	}
	want := run()
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	got := run()
	if got.Complete || got.Count == 0 ||
		!reflect.DeepEqual(slices.Collect(got.Planarizations()), slices.Collect(want.Planarizations())) {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func TestEachDrawingOfAClassOfFacesIsLaidOutInIt(t *testing.T) {
	t.Parallel()
	for name, want := range map[string]int{"K5 outer": 1, "K2,3 3-real-face": 1, "K4 2-real-face": 2} {
		words := strings.Fields(name)
		all := Must(route.All(t.Context(), Must(samples.Graph(words[0])),
			route.DrawOptions{Classes: classes(words[1])}))
		count := 0
		for result, err := range all.Drawings(t.Context()) {
			count++
			if !Must(Must(class.New(t.Context(), Must(result, err).Drawing, class.Options{})).
				Test(classes(words[1])[0])).Holds {
				t.Errorf("%s: drawing %d is not of the class", name, count)
			}
		}
		if count != want {
			t.Errorf("%s has %d drawings", name, count)
		}
	}
}

func ExampleAll() {
	graph, _ := samples.Graph("K7")
	all, err := route.All(context.Background(), graph, route.DrawOptions{Classes: []class.Class{class.KPlanar(2)}})
	if err != nil {
		log.Fatal(err)
	}
	for result, err := range all.Drawings(context.Background()) {
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(result.After.NumCrossings(), "crossings")
	}
	// Output:
	// 9 crossings
	// 9 crossings
}

func ExampleAsk() {
	utilities := geom.Graph([][2]string{
		{"a", "gas"}, {"a", "water"}, {"a", "power"},
		{"b", "gas"}, {"b", "water"}, {"b", "power"},
		{"c", "gas"}, {"c", "water"}, {"c", "power"},
	}...)
	for _, c := range []class.Class{class.Planar(), class.KPlanar(1)} {
		decision, err := route.Ask(context.Background(), utilities, route.DrawOptions{Classes: []class.Class{c}})
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(c, decision.Exists)
	}
	// Output:
	// planar no
	// 1-planar yes
}

func TestASpentBudgetIsOpenAndNoError(t *testing.T) {
	opts := route.DrawOptions{Classes: []class.Class{class.KPlanar(5)}, Budget: 1000}
	if got, err := route.Ask(t.Context(), Must(samples.Graph("K11")), opts); got != (route.Decision{}) || err != nil {
		t.Errorf("got %+v, %v", got, err)
	}
	if _, err := route.Ask(t.Context(), geom.Graph([2]int{7, 7}), route.DrawOptions{}); err == nil {
		t.Error("a loop is no error")
	}
}
