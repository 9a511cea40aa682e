//go:build unix

package main

import (
	"cmp"
	"encoding/json"
	"fmt"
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

func (b *bench) heading(title string, columns ...string) {
	b.printf("\n%s\n\n| %s |\n|%s\n", title, strings.Join(columns, " | "), strings.Repeat("---|", len(columns)))
}

func (b *bench) check() error {
	b.heading("`check --skip-pairwise`", "Workload", "kqdraw, two cores", "One core", "CGAL's best way",
		"Speed-up, two cores", "One core", "Share of the memory")
	for _, w := range compared {
		stem, err := b.write(b.shrunk(w))
		if err != nil {
			return err
		}
		// The arrangement is the sweep and more, so it is never the best way.
		ours := b.kqdraw("check", "--json", "--skip-pairwise", stem+".json")
		r, err := b.race(ours, ours.onOneCore(), b.peer("sweep", stem), b.peer("boxes", stem))
		if err != nil {
			return err
		}
		best := r[3]
		way := "boxes"
		a, err := r[0].answer()
		if err := cmp.Or(err, best.agrees(w.name, a.Crossings)); err != nil {
			return err
		}
		if r[2].seconds < best.seconds {
			best = r[2]
			way = "sweep"
		}
		b.printf("| %s | %v | %v | %s: %v | %.2f | %.2f | %.2f |\n", w.name, r[0], r[1], way, best,
			best.seconds/r[0].seconds, best.seconds/r[1].seconds, r[0].megabytes/best.megabytes)
	}
	return nil
}

func (b *bench) faces() error {
	b.heading("`check --skip-pairwise --faces`", "Workload", "kqdraw, two cores", "One core", "CGAL arrangement",
		"Speed-up, two cores", "One core")
	for _, w := range compared {
		stem, err := b.write(b.shrunk(w))
		if err != nil {
			return err
		}
		ours := b.kqdraw("check", "--json", "--skip-pairwise", "--faces", stem+".json")
		r, err := b.race(ours, b.peer("arrangement", stem), ours.onOneCore())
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
		b.printf("| %s | %v | %v | %v | %.1f | %.1f |\n",
			w.name, r[0], r[2], r[1], r[1].seconds/r[0].seconds, r[1].seconds/r[2].seconds)
	}
	return nil
}

func (b *bench) rerouting(stem string) command {
	return b.kqdraw("reroute", stem+".json", "-o", b.path("out.json"))
}

func (b *bench) reroute() error {
	b.heading("On sparse", "Command", "Two cores", "One core", "Against", "Ratio of times, two cores", "One core")
	stem, err := b.write(b.shrunk(compared[0]))
	if err != nil {
		return err
	}
	// A budget of one step sets the searches aside.
	classes := b.kqdraw("check", "--skip-pairwise", "--classes", "--budget", "1", stem+".json")
	faces := b.kqdraw("check", "--skip-pairwise", "--faces", stem+".json")
	r, err := b.race(b.rerouting(stem), b.rerouting(stem).onOneCore(), b.peer("arrangement", stem),
		classes, classes.onOneCore(), faces, faces.onOneCore())
	if err == nil {
		b.printf("| `reroute`, with verifying and writing | %v | %v | CGAL's arrangement: %v | %.2f | %.2f |\n",
			r[0], r[1], r[2], r[0].seconds/r[2].seconds, r[1].seconds/r[2].seconds)
		b.printf("| `check --classes`, the searches aside | %v | %v | `--faces`: %v | %.2f | %.2f |\n",
			r[3], r[4], r[5], r[3].seconds/r[5].seconds, r[4].seconds/r[6].seconds)
	}
	return err
}

func (b *bench) small() error {
	b.heading("`check`, with the pairwise search", "Input", "kqdraw", "Remark")
	dense, err := b.write(b.shrunk(compared[3]))
	if err != nil {
		return err
	}
	commands := []command{b.kqdraw("check", "--json", dense+".json"), b.kqdraw("check", "sample:hexagons")}
	files := b.figures("gd")
	if files != nil {
		commands = append(commands, b.kqdraw(append([]string{"check"}, files...)...))
	}
	r, err := b.race(commands...)
	if err != nil {
		return err
	}
	a, err := r[0].answer()
	b.printf("| dense | %v | %d edges cross pairwise; exact: %t |\n", r[0], a.Pairwise, a.Exact)
	b.printf("| sample:hexagons | %v | one small drawing |\n", r[1])
	if files != nil {
		b.printf("| corpus/gd | %v | %d files in one call |\n", r[2], len(files))
	}
	return err
}
