// Package testkit has what the tests of several packages share.
package testkit

import (
	"bytes"
	"encoding/json"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/kqdraw/kqdraw/geom"
)

// Tests make many small drawings and hold few, so collecting less often saves a fifth of their time. Benchmarks keep
// the setting that users have.
func init() {
	const gcPercent = 400
	isBenchmark := slices.ContainsFunc(os.Args, func(arg string) bool { return strings.HasPrefix(arg, "-test.bench") })
	if testing.Testing() && !isBenchmark && os.Getenv("GOGC") == "" {
		debug.SetGCPercent(gcPercent)
	}
}

// Rounds returns how many random cases a property test runs: quick, or full if
// KQDRAW_FULL is set.
func Rounds(quick, full int) int {
	if os.Getenv("KQDRAW_FULL") != "" {
		return full
	}
	return quick
}

// Share returns one in so many of some slow cases, or all of them if KQDRAW_FULL is set.
func Share[T any](cases []T, oneIn int) (some []T) {
	for i := 0; i < len(cases); i += Rounds(oneIn, 1) {
		some = append(some, cases[i])
	}
	return some
}

// Seeded returns the random numbers of one case.
func Seeded(seed int) *rand.Rand { return rand.New(rand.NewPCG(uint64(seed), 0)) }

// Must returns v, and panics on an error.
func Must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

// missing skips a test that lacks something, except in CI, where it fails.
func missing(t testing.TB, what string) {
	t.Helper()
	if os.Getenv("CI") != "" {
		t.Fatalf("%s is missing", what)
	}
	t.Skipf("%s is missing", what)
}

// Shared returns the path of a file in ../shared, beside the checkout. The part of the corpus that is
// the project's own lies in testdata, and is taken from there.
func Shared(t testing.TB, name string) string {
	t.Helper()
	path, found := locate(name)
	if !found {
		missing(t, "../shared/"+name)
	}
	return path
}

func locate(name string) (path string, found bool) {
	_, here, _, _ := runtime.Caller(0)
	for _, root := range []string{"testdata", "../../../shared"} {
		path = filepath.Dir(here) + "/" + root + "/" + name
		if _, err := os.Stat(path); err == nil {
			return path, true
		}
	}
	return path, false
}

// Program returns the path of an outside program.
func Program(t testing.TB, name string) string {
	t.Helper()
	path, err := exec.LookPath(name)
	if err != nil {
		missing(t, name)
	}
	return path
}

// Python returns an interpreter that has a module. The system's may have what the first in the path lacks.
func Python(t testing.TB, module string) string {
	t.Helper()
	for _, python := range []string{"python3", "/usr/bin/python3"} {
		if exec.CommandContext(t.Context(), python, "-c", "import "+module).Run() == nil {
			return python
		}
	}
	missing(t, "Python with "+module)
	return ""
}

// NeedTeX skips a test unless pdflatex is there with some files, such as packages.
func NeedTeX(t testing.TB, files ...string) {
	t.Helper()
	Program(t, "pdflatex")
	for _, file := range files {
		if exec.CommandContext(t.Context(), Program(t, "kpsewhich"), file).Run() != nil {
			missing(t, "TeX's "+file)
		}
	}
}

// WriteFile writes a file in dir, and returns its path.
func WriteFile(t testing.TB, dir, name, text string) string {
	t.Helper()
	path := filepath.Join(dir, name)
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

// Run runs an outside program in dir, and returns all that it printed.
func Run(t testing.TB, dir, program string, args ...string) string {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), Program(t, program), args...)
	// Ipe would leave the files of its LaTeX runs in the home folder.
	cmd.Dir, cmd.Env = dir, append(os.Environ(), "IPELATEXDIR="+dir)
	out, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("%s %s: %v\n%s", program, strings.Join(args, " "), err, out)
	}
	return string(out)
}

// Case is a file of the corpus with its expected answers.
type Case struct {
	Path string
	Want map[string]any
}

// Corpus returns the cases in some folders of the corpus. Outside CI a folder that is
// missing is left out, and the test is skipped only if all are.
func Corpus(t testing.TB, folders ...string) []Case {
	t.Helper()
	var cases []Case
	for i, folder := range folders {
		if _, found := locate("corpus/" + folder); !found && os.Getenv("CI") == "" && len(cases)+len(folders)-i > 1 {
			t.Logf("../shared/corpus/%s is missing", folder)
			continue
		}
		dir := Shared(t, "corpus/"+folder)
		for line := range bytes.Lines(Must(os.ReadFile(filepath.Join(dir, "expected.jsonl")))) {
			var want map[string]any
			if err := json.Unmarshal(line, &want); err != nil {
				t.Fatal(err)
			}
			name, _ := want["file"].(string)
			cases = append(cases, Case{filepath.Join(dir, name), want})
		}
	}
	return cases
}

// Lines returns the drawing whose edges are the given polylines, each written as
// "x,y x,y …". Equal ends are one vertex; a single point is an isolated one.
func Lines(lines ...string) *geom.Drawing {
	d := &geom.Drawing{}
	index := map[string]int{}
	point := func(text string) geom.Point {
		x, y, _ := strings.Cut(text, ",")
		return geom.Point{X: Must(geom.ParseNum(x)), Y: Must(geom.ParseNum(y))}
	}
	vertex := func(text string) int {
		if _, ok := index[text]; !ok {
			index[text] = len(d.Vertices)
			d.Vertices = append(d.Vertices, geom.Vertex{ID: strconv.Itoa(len(d.Vertices)), At: point(text)})
		}
		return index[text]
	}
	for _, line := range lines {
		points := strings.Fields(line)
		edge := geom.Edge{Source: vertex(points[0]), Target: vertex(points[len(points)-1])}
		if len(points) > 1 {
			for _, p := range points[1 : len(points)-1] {
				edge.Bends = append(edge.Bends, point(p))
			}
			d.Edges = append(d.Edges, edge)
		}
	}
	return d
}

// OnGrid returns a random drawing on a size × size grid. If proper, it has no
// loop, parallel edges or coincident vertices.
func OnGrid(rng *rand.Rand, size int, proper bool) *geom.Drawing {
	point := func() geom.Point { return geom.Pt(float64(rng.IntN(size)), float64(rng.IntN(size))) }
	d := &geom.Drawing{}
	points := map[geom.Point]bool{}
	pairs := map[[2]int]bool{}
	for range 2 + rng.IntN(9) {
		if p := point(); !points[p] || !proper && rng.IntN(4) == 0 {
			points[p] = true
			d.Vertices = append(d.Vertices, geom.Vertex{ID: strconv.Itoa(len(d.Vertices)), Numeric: true, At: p})
		}
	}
	mostBends := rng.IntN(4)
	for range 1 + rng.IntN(10) {
		edge := geom.Edge{Source: rng.IntN(len(d.Vertices)), Target: rng.IntN(len(d.Vertices))}
		pair := [2]int{min(edge.Source, edge.Target), max(edge.Source, edge.Target)}
		if (pair[0] == pair[1] || pairs[pair]) && (proper || rng.IntN(4) > 0) {
			continue
		}
		for range rng.IntN(mostBends + 1) {
			edge.Bends = append(edge.Bends, point())
		}
		pairs[pair] = true
		d.Edges = append(d.Edges, edge)
	}
	return d
}
