//go:build unix

package main

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/kqdraw/kqdraw/route"
)

// outcome is the part of reroute's JSON that is looked at.
type outcome struct {
	Reached bool
	Changed []struct{}
}

// seek runs a search once, since it is the same every time.
func (b *bench) seek(path string, q int) (r result, report outcome, err error) {
	r, err = b.kqdraw("reroute", path, "--json", "--quasi", strconv.Itoa(q)).once()
	if err == nil {
		err = json.Unmarshal([]byte(r.output), &report)
	}
	return r, report, err
}

func (b *bench) search() error {
	b.heading("`reroute --quasi`, one run each", "Input", "Outcome")
	if err := b.searchCorpus(); err != nil {
		return err
	}
	for _, n := range few(b, 7, 8, 9, 10) {
		stem, err := b.write(workload{"convex", n})
		if err != nil {
			return err
		}
		r, report, err := b.seek(stem+".json", 3)
		if err != nil {
			return err
		}
		text := fmt.Sprintf("reached by changing %d edges", len(report.Changed))
		if !report.Reached {
			text = "not reached"
		}
		b.printf("| K%d in convex position, Q = 3 | %s, in %.1f s |\n", n, text, r.seconds)
	}
	return nil
}

// searchCorpus asks for one pairwise crossing edge less than each figure has.
func (b *bench) searchCorpus() error {
	dir := filepath.Join(b.corpus, "gd")
	list, err := os.ReadFile(filepath.Join(dir, "expected.jsonl"))
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	} else if err != nil {
		return err
	}
	var seconds []float64
	tried := 0
	for line := range bytes.Lines(list) {
		var figure struct {
			answer
			File           string
			Simple, Curved bool
		}
		if err := json.Unmarshal(line, &figure); err != nil {
			return err
		}
		if !figure.Simple || figure.Curved || figure.Pairwise < 3 {
			continue
		}
		r, report, err := b.seek(filepath.Join(dir, figure.File), figure.Pairwise)
		if err != nil {
			return err
		}
		tried++
		if report.Reached {
			seconds = append(seconds, r.seconds)
		}
	}
	slices.Sort(seconds)
	quick, _ := slices.BinarySearch(seconds, 10)
	b.printf("| The %d simple figures of corpus/gd without curves in which Q ≥ 3 edges cross pairwise "+
		"| %d reached, %d of them within 10 s |\n", tried, len(seconds), quick)
	return nil
}

// curves times the making of curves that can be seen.
func (b *bench) curves() error {
	b.heading("`reroute --repair --drop-loops-and-repeats`, one run each", "Input", "Time")
	repair := func(path string) (result, error) {
		return b.kqdraw("reroute", path, "--repair", "--drop-loops-and-repeats", "-o", b.path("out.json")).once()
	}
	for _, n := range few(b, 8, 12) {
		stem, errFile := b.write(workload{"line", n})
		r, err := repair(stem + ".json")
		if err := cmp.Or(errFile, err); err != nil {
			return err
		}
		b.printf("| K%d with its vertices on a line | %.2f s |\n", n, r.seconds)
	}
	for _, folder := range []string{"gd", "crowded"} {
		slowest := 0.0
		done := 0
		for _, file := range b.figures(folder) {
			if r, err := repair(file); err == nil { // Coincident vertices are refused.
				slowest = max(slowest, r.seconds)
				done++
			}
		}
		if done > 0 {
			b.printf("| The slowest of %d figures of corpus/%s | %.2f s |\n", done, folder, slowest)
		}
	}
	return nil
}

// drawTasks lists graphs, each perhaps with a class.
const drawTasks = `K6:1-planar K7:2-planar K7:fan-crossing K8:3-planar K9:4-planar K10:quasiplanar
	K4,4:1-planar K4,5:2-planar K5,6:3-planar K4,8:1-gap-planar K10 K5,5 desargues K14 Q5 Q6 GP50,2 GP500,2`

// few returns the rows of a table or, in a shrunk run, only the first.
func few[T any](b *bench, rows ...T) []T {
	if b.shrink > 1 {
		return rows[:1]
	}
	return rows
}

// drawing times the search and the layout, from names.
func (b *bench) drawing() error {
	b.heading("`draw`, one run each", "Graph", "Class", "Crossings", "Legible", "Time")
	for _, task := range few(b, strings.Fields(drawTasks)...) {
		args, name, class := taskArgs(task)
		r, report, err := b.draw(false, 0, args...)
		if err != nil {
			return err
		}
		if !report.Reached {
			class += ", not reached"
		}
		b.printf("| %s | %s | %d | %t | %.1f s |\n", name, class, report.Crossings, report.Legible, r.seconds)
	}
	return nil
}

// openTasks lists questions of many sizes and classes that the default budget does not settle.
const openTasks = `K11:5-planar K4,12:1-gap-planar Q5:min-2-planar Q6:planarly-connected Q7:quasiplanar GP50,11:3-skew
	GP150,31:1-planar GP150,31:strongly-fan-planar GP600,77:fan-crossing-free GP600,77:2-real-face GP999,99:2-apex`

// budget times how long the default budget lasts.
func (b *bench) budget() error {
	b.heading("`draw --exists` until the budget is spent, one run each", "Graph", "Class", "Time")
	for _, task := range few(b, strings.Fields(openTasks)...) {
		args, name, class := taskArgs(task)
		steps := route.DefaultDrawBudget / int64(b.shrink*b.shrink)
		r, report, err := b.draw(false, 0, append(args, "--exists", "--budget", fmt.Sprint(steps))...)
		if err != nil {
			return err
		}
		if report.Exists != nil {
			class += ", settled"
		}
		b.printf("| %s | %s | %.0f s |\n", name, class, r.seconds)
	}
	return nil
}
