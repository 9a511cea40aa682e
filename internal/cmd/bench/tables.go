//go:build unix

package main

import (
	"encoding/json"
	"fmt"
	"path/filepath"
	"strings"
)

// answer is the part of check's JSON that is compared.
type answer struct {
	Crossings   int
	Pairwise    int  `json:"max_pairwise_crossing"`
	Exact       bool `json:"max_pairwise_exact"`
	Arrangement struct{ Nodes, Segments, Faces int }
}

func (r result) answer() (a answer, err error) { return a, json.Unmarshal([]byte(r.output), &a) }

// agrees returns an error unless the peer printed these numbers.
func (r result) agrees(name string, numbers ...any) error {
	if ours := fmt.Sprintln(numbers...); ours != r.output {
		return fmt.Errorf("%s: kqdraw says %q, but CGAL %q", name, ours, r.output)
	}
	return nil
}

func heading(title string, columns ...string) {
	fmt.Printf("\n%s\n\n| %s |\n|%s\n", title, strings.Join(columns, " | "), strings.Repeat("---|", len(columns)))
}

func (b *bench) check() error {
	heading("`check --skip-pairwise`", "Workload", "kqdraw", "CGAL sweep", "CGAL's best way", "Speed-up on the sweep", "On the best")
	for _, w := range workloads {
		stem, err := b.write(w)
		if err != nil {
			return err
		}
		// The arrangement is the sweep and more, so it is never the best way.
		r, err := b.race(b.kqdraw("check", "--json", "--skip-pairwise", stem+".json"), b.peer("sweep", stem), b.peer("boxes", stem))
		if err != nil {
			return err
		}
		ours, sweep, best, way := r[0], r[1], r[2], "boxes"
		a, err := ours.answer()
		if err == nil {
			err = best.agrees(w.name, a.Crossings)
		}
		if err != nil {
			return err
		}
		if sweep.seconds < best.seconds {
			best, way = sweep, "sweep"
		}
		fmt.Printf("| %s | %v | %v | %s: %v | %.1f | %.2f |\n", w.name, ours, sweep, way, best, sweep.seconds/ours.seconds, best.seconds/ours.seconds)
	}
	return nil
}

func (b *bench) faces() error {
	heading("`check --skip-pairwise --faces`", "Workload", "kqdraw", "CGAL arrangement", "Speed-up", "Share of the memory")
	for _, w := range workloads {
		stem, err := b.write(w)
		if err != nil {
			return err
		}
		r, err := b.race(b.kqdraw("check", "--json", "--skip-pairwise", "--faces", stem+".json"), b.peer("arrangement", stem))
		if err != nil {
			return err
		}
		a, err := r[0].answer()
		if err == nil {
			err = r[1].agrees(w.name, a.Arrangement.Nodes, a.Arrangement.Segments, a.Arrangement.Faces)
		}
		if err != nil {
			return err
		}
		fmt.Printf("| %s | %v | %v | %.1f | %.2f |\n", w.name, r[0], r[1], r[1].seconds/r[0].seconds, r[0].megabytes/r[1].megabytes)
	}
	return nil
}

func (b *bench) rerouting(stem string) command {
	return b.kqdraw("reroute", stem+".json", "-o", b.path("out.json"))
}

func (b *bench) reroute() error {
	heading("`reroute`, with verifying and writing", "Workload", "kqdraw", "CGAL arrangement of the input", "Ratio of times")
	stem, err := b.write(workloads[0])
	if err != nil {
		return err
	}
	r, err := b.race(b.rerouting(stem), b.peer("arrangement", stem))
	if err == nil {
		fmt.Printf("| %s | %v | %v | %.2f |\n", workloads[0].name, r[0], r[1], r[0].seconds/r[1].seconds)
	}
	return err
}

func (b *bench) scaling() error {
	heading("Ten times the size", "Workload", "Size", "Command", "A tenth", "Whole", "Time grows by", "Memory grows by")
	for _, w := range append(workloads[:1:1], shapes...) {
		whole, err := b.write(w)
		if err != nil {
			return err
		}
		tenth, err := b.write(workload{w.name, w.size / 10, w.draw})
		if err != nil {
			return err
		}
		r, err := b.race(b.kqdraw("check", tenth+".json"), b.kqdraw("check", whole+".json"), b.rerouting(tenth), b.rerouting(whole))
		if err != nil {
			return err
		}
		for i, name := range []string{"check", "reroute"} {
			small, large := r[2*i], r[2*i+1]
			fmt.Printf("| %s | %d | %s | %v | %v | %.1f | %.1f |\n", w.name, w.size, name, small, large, large.seconds/small.seconds, large.megabytes/small.megabytes)
		}
	}
	return nil
}

func (b *bench) small() error {
	heading("`check`, with the pairwise search", "Input", "kqdraw", "Remark")
	files, err := filepath.Glob(filepath.Join(b.shared, "corpus", "gd", "*.g*"))
	if err != nil || len(files) == 0 {
		return fmt.Errorf("%s has no corpus/gd", b.shared)
	}
	dense, err := b.write(workloads[3])
	if err != nil {
		return err
	}
	r, err := b.race(b.kqdraw(append([]string{"check"}, files...)...), b.kqdraw("check", files[0]), b.kqdraw("check", "--json", dense+".json"))
	if err != nil {
		return err
	}
	a, err := r[2].answer()
	fmt.Printf("| corpus/gd | %v | %d files in one call |\n", r[0], len(files))
	fmt.Printf("| %s | %v | one small file |\n", filepath.Base(files[0]), r[1])
	fmt.Printf("| dense | %v | %d edges cross pairwise; exact: %t |\n", r[2], a.Pairwise, a.Exact)
	return err
}
