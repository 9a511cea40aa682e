//go:build unix

// Bench runs kqdraw and CGAL side by side as whole processes, checks that their
// answers agree, and prints ratios of time and peak memory as Markdown.
//
// Run it from the root of the checkout. It needs g++, CGAL, python3 and ../shared.
//
//	go run ./internal/cmd/bench [-runs 5] [check] [faces] [reroute] [scaling] [small] [curves] [search] [draw]
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"runtime"
	"slices"
)

// bench is one run, in a folder of its own.
type bench struct {
	dir, shared string
	runs        int
}

func main() {
	log.SetFlags(0)
	var b bench
	flag.IntVar(&b.runs, "runs", 5, "take the median of this many runs")
	flag.StringVar(&b.shared, "shared", "../shared", "the folder that has bench/ and corpus/")
	flag.Parse()
	if err := b.run(flag.Args()); err != nil {
		log.Fatal(err)
	}
}

func (b *bench) run(chosen []string) (err error) {
	tables := map[string]func() error{"check": b.check, "faces": b.faces, "reroute": b.reroute, "scaling": b.scaling,
		"small": b.small, "search": b.search, "curves": b.curves, "draw": b.drawing}
	if len(chosen) == 0 {
		chosen = []string{"check", "faces", "reroute", "scaling", "small", "curves", "search", "draw"}
	}
	if b.runs < 1 || slices.ContainsFunc(chosen, func(name string) bool { return tables[name] == nil }) {
		return fmt.Errorf("usage: bench [-runs N] [check] [faces] [reroute] [scaling] [small] [curves] [search] [draw]")
	}
	if b.dir, err = os.MkdirTemp("", "kqdraw-bench"); err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(b.dir) }()
	for _, build := range []command{
		{"go", "build", "-o", b.path("kqdraw"), "./cmd/kqdraw"},
		{"g++", "-O2", "-DNDEBUG", "-std=c++17", filepath.Join(b.shared, "bench", "cgal_peer.cpp"), "-o",
			b.path("peer"), "-lgmp", "-lmpfr"},
	} {
		if _, err := build.once(); err != nil {
			return err
		}
	}
	fmt.Printf("%s, %s/%s, %d cores, median of %d runs.\n", runtime.Version(), runtime.GOOS, runtime.GOARCH,
		runtime.NumCPU(), b.runs)
	for _, name := range chosen {
		if err := tables[name](); err != nil {
			return err
		}
	}
	return nil
}

func (b *bench) path(name string) string { return filepath.Join(b.dir, name) }

func (b *bench) kqdraw(args ...string) command { return append(command{b.path("kqdraw")}, args...) }

func (b *bench) peer(way, stem string) command { return command{b.path("peer"), way, stem + ".txt"} }
