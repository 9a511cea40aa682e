//go:build unix

// Bench runs kqdraw and its peers side by side as whole processes, checks that their
// answers agree, and prints ratios of time and peak memory as Markdown.
//
// The tables against CGAL need g++ and CGAL. Rows on published figures need the corpus
// beside the checkout, and are left out without it.
//
//	go run ./internal/tools/bench [-runs 5] [-shrink 1] [TABLE]...
package main

import (
	_ "embed"
	"errors"
	"flag"
	"fmt"
	"io"
	"log"
	"os"
	"path/filepath"
	"runtime"
	"slices"
)

// bench is one run, in a folder of its own.
type bench struct {
	dir, corpus string
	// oops is a checkout of OOPS, built, and ogdf the program that peers/ogdf_peer.cpp gives.
	oops, ogdf string
	// older is the command of an earlier release.
	older        string
	runs, shrink int
	out          io.Writer
}

// table is a part of the benchmark, with the peer that it needs, if any.
type table struct {
	name, peer string
	print      func(*bench) error
}

var tables = []table{
	{"check", "cgal", (*bench).check}, {"faces", "cgal", (*bench).faces}, {"reroute", "cgal", (*bench).reroute},
	{"scaling", "", (*bench).scaling}, {"small", "", (*bench).small}, {"curves", "", (*bench).curves},
	{"search", "", (*bench).search}, {"draw", "", (*bench).drawing},
	{"budget", "", (*bench).budget}, {"release", "", (*bench).release},
	{"census", "", (*bench).census}, {"one-planar", "", (*bench).onePlanar}, {"crossings", "", (*bench).crossings},
}

//go:embed peers/cgal_peer.cpp
var cgalPeer []byte

func main() {
	log.SetFlags(0)
	if err := run(os.Args[1:], os.Stdout); err != nil {
		log.Fatal(err)
	}
}

func run(args []string, out io.Writer) (err error) {
	if len(args) == 4 && args[0] == writeCommand {
		return writeFiles(args[1], args[2], args[3])
	}
	b := &bench{out: out}
	flags := flag.NewFlagSet("bench", flag.ContinueOnError)
	flags.IntVar(&b.runs, "runs", 5, "take the median of this many runs")
	flags.IntVar(&b.shrink, "shrink", 1, "divide the sizes by this, to try the benchmark out")
	flags.StringVar(&b.corpus, "corpus", "../shared/corpus", "the folder with published figures")
	flags.StringVar(&b.oops, "oops", "", "a checkout of spupyrev/oops, built, for the tables one-planar and crossings")
	flags.StringVar(&b.ogdf, "ogdf", "", "the program that peers/ogdf_peer.cpp gives, for the table crossings")
	flags.StringVar(&b.older, "older", "", "the kqdraw of an earlier release, for the table release")
	if err := flags.Parse(args); err != nil {
		return err
	}
	chosen := slices.DeleteFunc(slices.Clone(tables), func(t table) bool {
		return flags.NArg() > 0 && !slices.Contains(flags.Args(), t.name)
	})
	if min(b.runs, b.shrink) < 1 || len(chosen) < flags.NArg() {
		return errors.New("usage: bench [-runs N] [-shrink N] [TABLE]...; docs/performance.md names the tables")
	}
	b.dir, err = os.MkdirTemp("", "kqdraw-bench")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(b.dir) }()
	if err := b.build(chosen); err != nil {
		return err
	}
	b.printf("%s, %s/%s, %d cores, median of %d runs.\n",
		runtime.Version(), runtime.GOOS, runtime.GOARCH, runtime.NumCPU(), b.runs)
	for _, t := range chosen {
		if err := t.print(b); err != nil {
			return err
		}
	}
	return nil
}

// build compiles kqdraw, and the peers that some tables need.
func (b *bench) build(chosen []table) error {
	_, err := command{"go", "build", "-o", b.path("kqdraw"), "github.com/kqdraw/kqdraw/cmd/kqdraw"}.once()
	if err != nil || !slices.ContainsFunc(chosen, func(t table) bool { return t.peer == "cgal" }) {
		return err
	}
	source := b.path("peer.cpp")
	if err := os.WriteFile(source, cgalPeer, 0o600); err != nil {
		return err
	}
	_, err = command{"g++", "-O2", "-DNDEBUG", "-std=c++17", source, "-o", b.path("peer"), "-lgmp", "-lmpfr"}.once()
	return err
}

func (b *bench) printf(format string, args ...any) { _, _ = fmt.Fprintf(b.out, format, args...) }

func (b *bench) path(name string) string { return filepath.Join(b.dir, name) }

func (b *bench) kqdraw(args ...string) command { return append(command{b.path("kqdraw")}, args...) }

func (b *bench) peer(way, stem string) command { return command{b.path("peer"), way, stem + ".txt"} }

// shrunk returns a workload at the size that this run takes.
func (b *bench) shrunk(w workload) workload { return workload{w.name, max(w.size/b.shrink, 300)} }

// figures returns the published figures in a folder of the corpus, if that is there.
func (b *bench) figures(folder string) []string {
	files, _ := filepath.Glob(filepath.Join(b.corpus, folder, "*.geg"))
	return files
}
