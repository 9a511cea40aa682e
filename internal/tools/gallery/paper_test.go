package main

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/job"
	. "github.com/kqdraw/kqdraw/internal/testkit"
	"github.com/kqdraw/kqdraw/route"
)

const inputs = "../../../docs/paper"

// claims has what the checker, or for K the plan, must say of each panel. See facts for the words.
var claims = map[string][]string{
	"1a":  {"k=4"},
	"1b":  {"simple", "k=3", "pairwise=4"},
	"1c":  {"simple", "pairwise=4"},
	"1d":  {"simple", "pairwise=3", "changed=1"},
	"2a":  {"tangled=[true]"},
	"2b":  {"tangled=[false]"},
	"2c":  {"tangled=[false]", "pairwise=3"},
	"3a":  {"simple", "k=3", "tangled=[true]"},
	"3b":  {"simple", "pairwise=3", "hooks=0"},
	"4a":  {"tangled=[false]"},
	"4b":  {"simple", "pairwise=2", "changed=1"},
	"4c":  {"simple", "pairwise=2", "changed=2", "hooks=1"},
	"5a":  {"multiple_crossing v–u z–y"},
	"5b":  {"simple", "v–w crosses 1"},
	"5c":  {"simple", "u–v crosses 3"},
	"6":   {"adjacent_crossing w–z v–w"},
	"7a":  {"simple", "pairwise=3", "hooks=2", "hooks cross 1"},
	"7b":  {"simple", "pairwise=3", "hooks=3", "hooks cross 3"},
	"8a":  {"pairwise=3", "cycles=[v w]"},
	"8b":  {"pairwise=3", "cycles=[u v w]"},
	"9":   {"cycles=[u v; u v w ghost]"},
	"10a": {"cycles=[u v w]"},
	"10b": {"cycles=[v1 v2 v3 rough]"},
	"11a": {"cycles=[beta v v2 rough; v v2 v3]"},
	"11b": {"cycles=[]"},
	"11c": {"cycles=[v1 v2 v3 rough; v1 v3 v4 rough]"},
	"11d": {"cycles=[v1 v2 v3 rough]"},
	"12a": {"simple", "pairwise=2", "cycles=[v w]", "hooks cross 0"},
	"12b": {"simple", "pairwise=2", "hooks=2", "hooks cross 0"},
	"13a": {"simple", "pairwise=2", "cycles=[v w]", "hooks cross 0"},
	"13b": {"simple", "pairwise=2", "cycles=[v1 v2; v1 v4; v2 v3; v3 v4]", "hooks cross 0"},
	"14a": {"multiple_crossing u–v w–z"},
	"14b": {"simple", "pairwise=3", "changed=2"},
	"14c": {"simple", "pairwise=3", "changed=2"},
	"14d": {"simple", "u–v crosses 2"},
}

func TestEachPanelOfThePaperShowsWhatItClaims(t *testing.T) {
	if !bytes.Equal(paperPage(), Must(os.ReadFile(inputs+".md"))) {
		t.Error("docs/paper.md is out of date; run go run ./internal/tools/gallery")
	}
	dir := t.TempDir()
	kqdraw := Must(buildCommand(t.Context(), dir, inputs))
	for f, figure := range figures {
		for i, p := range figure.panels {
			// The drawing is read back from the very figure.
			id := name(f, i)
			path := filepath.Join(dir, id+".svg")
			Must(0, kqdraw.run(t.Context(), p.arguments(path)...))
			shown := facts(t.Context(), open(t.Context(), path), p)
			isLacking := func(claim string) bool { return !slices.Contains(shown, claim) }
			if claims[id] == nil || slices.ContainsFunc(claims[id], isLacking) {
				t.Errorf("%s claims %q, and shows %q", id, claims[id], shown)
			}
		}
	}
}

func open(ctx context.Context, path string) *geom.Drawing {
	return Must(job.Reading{}.Open(ctx, path, nil)).Drawing
}

func facts(ctx context.Context, d *geom.Drawing, p panel) (all []string) {
	say := func(format string, args ...any) { all = append(all, fmt.Sprintf(format, args...)) }
	report := Must(arrangement.Check(ctx, d))
	k := report.MaxCrossingsPerEdge()
	say("k=%d", k)
	for _, v := range report.Violations() {
		say("%s %s %s", v.Kind, d.EdgeName(v.Edges[0]), d.EdgeName(v.Edges[1]))
	}
	for e := range d.Edges {
		say("%s crosses %d", d.EdgeName(e), report.CrossingsOn(e))
	}
	if report.Simple() {
		most := 1
		for Must(report.Pairwise(ctx, most+1, 0)) != nil {
			most++
		}
		say("simple")
		say("pairwise=%d", most)
		say("tangled=%v", Must(report.Tangled(ctx, report.Bundles(k))))
	}
	if words := strings.Fields(p.command); words[0] == "reroute" {
		all = append(all, factsOfWork(rerouted(ctx, words), report)...)
	}
	return all
}

// rerouted does the work of a command line again, for its record.
func rerouted(ctx context.Context, words []string) *route.Result {
	path := words[1]
	if !strings.HasPrefix(path, "sample:") {
		path = filepath.Join(inputs, path)
	}
	d := open(ctx, path)
	find := func(id string) int {
		return slices.IndexFunc(d.Vertices, func(v geom.Vertex) bool { return v.ID == id })
	}
	opts := route.Options{AsPinned: slices.Contains(words, "--as-pinned")}
	for i, word := range words {
		if word == "--hook" {
			ids := strings.Split(words[i+1], ",")
			opts.Pins = append(opts.Pins, route.Pin{U: find(ids[0]), V: find(ids[1]), W: find(ids[2])})
		}
	}
	return Must(route.Reroute(ctx, d, opts))
}

func factsOfWork(r *route.Result, shown *arrangement.Report) []string {
	var hooks []int
	crossings := 0
	for _, c := range r.Changes {
		if c.Why == route.Critical {
			crossings += len(slices.DeleteFunc(slices.Clone(shown.Crossers(c.Edge)), func(e int) bool {
				return !slices.Contains(hooks, e)
			}))
			hooks = append(hooks, c.Edge)
		}
	}
	return []string{
		fmt.Sprint("changed=", len(r.Changes)), fmt.Sprint("hooks=", len(hooks)), fmt.Sprint("hooks cross ", crossings),
		"cycles=[" + strings.Join(cyclesOf(r), "; ") + "]",
	}
}

func cyclesOf(r *route.Result) (cycles []string) {
	if r.Plan == nil {
		return nil
	}
	for _, c := range r.Plan.ConflictGraph().Cycles {
		var words []string
		for _, x := range c.Gons {
			words = append(words, r.Input.Vertices[r.Plan.F(x)].ID)
		}
		slices.Sort(words)
		if c.Ghost {
			words = append(words, "ghost")
		} else if !c.Smooth {
			words = append(words, "rough")
		}
		cycles = append(cycles, strings.Join(words, " "))
	}
	slices.Sort(cycles)
	return cycles
}
