//go:build unix

package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
)

// outcome is the part of reroute's JSON that is looked at.
type outcome struct {
	Reached bool
	Changed []struct{}
}

// seek runs a search once, since it is the same every time.
func (b *bench) seek(path string, q int) (r result, report outcome, err error) {
	if r, err = b.kqdraw("reroute", path, "--json", "--quasi", strconv.Itoa(q)).once(); err == nil {
		err = json.Unmarshal([]byte(r.output), &report)
	}
	return r, report, err
}

func (b *bench) search() error {
	heading("`reroute --quasi`, one run each", "Input", "Outcome")
	if err := b.searchCorpus(); err != nil {
		return err
	}
	for n := 7; n <= 10; n++ {
		stem, err := b.write(workload{"complete", n, complete})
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
		fmt.Printf("| K%d in convex position, Q = 3 | %s, in %.1f s |\n", n, text, r.seconds)
	}
	return nil
}

// searchCorpus asks for one pairwise crossing edge less than each figure has.
func (b *bench) searchCorpus() error {
	dir := filepath.Join(b.shared, "corpus", "gd")
	list, err := os.ReadFile(filepath.Join(dir, "expected.jsonl"))
	if err != nil {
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
		if tried++; report.Reached {
			seconds = append(seconds, r.seconds)
		}
	}
	slices.Sort(seconds)
	quick, _ := slices.BinarySearch(seconds, 10)
	fmt.Printf("| The %d simple figures of corpus/gd without curves in which Q ≥ 3 edges cross pairwise | %d reached, %d of them within 10 s |\n", tried, len(seconds), quick)
	return nil
}

func complete(s *sheet, n int) {
	for v := range n {
		sin, cos := math.Sincos(2 * math.Pi * float64(v) / float64(n))
		s.vertex(int(1e4*sin), int(1e4*cos))
		for u := range v {
			s.edge(u, v)
		}
	}
}
