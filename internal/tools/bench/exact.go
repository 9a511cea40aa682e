//go:build unix

package main

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"time"
)

const censusTasks = `K5 K6 K7 K3,3 K6:1-planar K4,4:1-planar K6:2-planar K7:2-planar K8:2-planar K4,5:2-planar ` +
	`K4,6:2-planar
	K4,7:2-planar K5,5:2-planar K7:3-planar K8:3-planar K9:3-planar K7:4-planar K10:4-planar K5,5:fan-crossing-free`

// drawn is the part of draw's JSON that is looked at.
type drawn struct {
	Exists           *bool
	Reached, Legible bool
	Complete         bool
	Drawings         int
	Crossings        int `json:"crossings_after"`
}

// draw runs that command once, on one core or on all.
func (b *bench) draw(onOneCore bool, limit time.Duration, args ...string) (r result, report drawn, err error) {
	c := b.kqdraw(append([]string{"draw", "--json"}, args...)...)
	if onOneCore {
		c = c.onOneCore()
	}
	r, err = c.within(limit)
	if err == nil && r.output != "" {
		err = json.Unmarshal([]byte(r.output), &report)
	}
	return r, report, err
}

// taskArgs returns the arguments for a name, which may have a class after a colon, and the two parts.
func taskArgs(task string) (args []string, name, class string) {
	name, class, hasClass := strings.Cut(task, ":")
	args = []string{"graph:" + name}
	if hasClass {
		args = append(args, "--class", class)
	}
	return args, name, class
}

// census counts all drawings, and times the reference on one case if that is beside the corpus.
func (b *bench) census() error {
	b.heading("`draw --all`, one run each, on one core", "Graph", "Class", "Drawings", "Time")
	for _, task := range few(b, strings.Fields(censusTasks)...) {
		args, name, class := taskArgs(task)
		r, report, err := b.draw(true, 0, append(args, "--all")...)
		if err != nil || !report.Complete {
			return cmp.Or(err, fmt.Errorf("%s: the list is not complete", task))
		}
		b.printf("| %s | %s | %d | %.2f s", name, cmp.Or(class, "any"), report.Drawings, r.seconds)
		if script := filepath.Join(b.corpus, "..", "refdrawings.py"); task == "K7:4-planar" && exists(script) {
			edges := ""
			for v := range 7 {
				for u := range v {
					edges += fmt.Sprintln(u, v)
				}
			}
			errFile := os.WriteFile(b.path("k7.txt"), []byte(edges), 0o600)
			reference, err := command{"python3", "-B", script, b.path("k7.txt"), class}.once()
			if err := cmp.Or(errFile, err); err != nil {
				return err
			}
			b.printf(", %.0f times as fast as `refdrawings.py`", reference.seconds/r.seconds)
		}
		b.printf(" |\n")
	}
	return nil
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

func median(values []float64) float64 { return slices.Sorted(slices.Values(values))[len(values)/2] }

// onePlanar asks kqdraw and OOPS in turn whether the graphs of OOPS's tests are 1-planar.
func (b *bench) onePlanar() error {
	const limit = 10 * time.Second
	list, err := os.ReadFile(filepath.Join(b.corpus, "census", "one-planar.jsonl"))
	if b.oops == "" || err != nil {
		return nil //nolint:nilerr // Without the peer or the graphs there is no table.
	}
	b.heading("`draw --exists --class 1-planar`, with 10 s of one core each",
		"Answer", "Graphs", "kqdraw settles", "Median", "OOPS settles", "Median")
	var yeses, noes race
	for line := range bytes.Lines(list) {
		var graph struct {
			Name  string
			Is    bool `json:"one_planar"`
			Edges [][2]int
		}
		if err := json.Unmarshal(line, &graph); err != nil {
			return err
		}
		path := b.path("graph.dot")
		errFile := os.WriteFile(path, []byte(asDOT(graph.Edges)), 0o600)
		ours, report, errOurs := b.draw(true, limit, path, "--exists", "--class", "1-planar")
		mode, tally := "-unsat=1", &noes
		if graph.Is {
			mode, tally = "-unsat=0", &yeses
		}
		theirs, err := command{filepath.Join(b.oops, "oops"), "-i=" + path, mode}.onOneCore().within(limit)
		if err := cmp.Or(errFile, errOurs, err); err != nil {
			return err
		}
		if report.Exists != nil && *report.Exists != graph.Is {
			return fmt.Errorf("%s: the answer is wrong", graph.Name)
		}
		tally.ours.add(ours.seconds, ours.seconds < limit.Seconds() && report.Exists != nil)
		tally.theirs.add(theirs.seconds, theirs.seconds < limit.Seconds())
	}
	b.printf("| yes | %d | %v | %v |\n", len(yeses.ours.seconds), yeses.ours, yeses.theirs)
	b.printf("| no | %d | %v | %v |\n", len(noes.ours.seconds), noes.ours, noes.theirs)
	return nil
}

// asDOT lists the vertices first, as OOPS needs.
func asDOT(pairs [][2]int) string {
	nodes := map[int]bool{}
	edges := ""
	for _, e := range pairs {
		for _, v := range e {
			if !nodes[v] {
				nodes[v], edges = true, fmt.Sprintf("  %d;\n%s", v, edges)
			}
		}
		edges += fmt.Sprintf("  %d -- %d;\n", e[0], e[1])
	}
	return "graph G {\n" + edges + "}\n"
}

// crossings has kqdraw and OGDF draw graphs that are spread evenly over the Rome and North lists of OOPS.
func (b *bench) crossings() error {
	if b.oops == "" || b.ogdf == "" {
		return nil
	}
	var ours, theirs []float64
	byCrossings := map[int]int{}
	legible := 0
	for name, count := range map[string]int{"rome50": 70, "north50": 30} {
		text, err := os.ReadFile(filepath.Join(b.oops, "benchmarks", name+"_nonplanar.cfg"))
		if err != nil {
			return err
		}
		graphs := regexp.MustCompile(`\{[^}]*\}`).FindAll(text, -1)
		for i := 0; i < count; i += b.shrink {
			edges := bytes.Join(regexp.MustCompile(`\d+ -- \d+`).FindAll(graphs[i*len(graphs)/count], -1), []byte("\n"))
			errFile := os.WriteFile(b.path("graph.txt"), bytes.ReplaceAll(edges, []byte(" -- "), []byte(" ")), 0o600)
			r, report, errOurs := b.draw(true, 0, b.path("graph.txt"), "--heading=false")
			peer, errPeer := command{b.ogdf, b.path("graph.txt"), "100"}.onOneCore().once()
			crossings := 0
			_, err := fmt.Sscan(peer.output, &crossings)
			if err := cmp.Or(errFile, errOurs, errPeer, err); err != nil {
				return err
			}
			ours = append(ours, r.seconds)
			theirs = append(theirs, peer.seconds)
			byCrossings[cmp.Compare(report.Crossings, crossings)]++
			if report.Legible {
				legible++
			}
		}
	}
	b.heading("`draw` with its layout against OGDF with 100 permutations, on one core",
		"Graphs", "kqdraw, median", "OGDF, median", "Fewer crossings", "More", "Legible")
	b.printf("| %d | %.3f s | %.3f s | %d | %d | %d |\n",
		len(ours), median(ours), median(theirs), byCrossings[-1], byCrossings[1], legible)
	return nil
}

// race is how two programs do on the same questions.
type race struct{ ours, theirs record }

// record has the time of each question, and counts those that were settled.
type record struct {
	seconds []float64
	settled int
}

func (r *record) add(seconds float64, isSettled bool) {
	r.seconds = append(r.seconds, seconds)
	if isSettled {
		r.settled++
	}
}

// String returns two cells of a table.
func (r record) String() string { return fmt.Sprintf("%d | %.3f s", r.settled, median(r.seconds)) }
