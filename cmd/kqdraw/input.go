package main

import (
	"context"
	"iter"
	"os"
	"runtime"
	"runtime/debug"
	"slices"

	"github.com/kqdraw/kqdraw/geom/encoding/auto"
	"github.com/kqdraw/kqdraw/internal/finding"
	"github.com/kqdraw/kqdraw/internal/job"
	"github.com/kqdraw/kqdraw/internal/printout"
)

// input is a drawing as it was read, with the warnings for standard error.
type input struct {
	*job.Input
	warnings []finding.Finding
}

// unread stands for a file that could not be read.
func unread(path string) *input { return &input{Input: &job.Input{Source: job.Source{Path: path}}} }

// read reads a drawing, and prints its warnings and doubts.
func (a *app) read(ctx context.Context, path string) (*input, error) {
	in, err := a.load(ctx, path)
	if err != nil {
		return nil, err
	}
	if in.isLarge() {
		collectEarly()
	}
	a.tell(in.warnings...)
	for _, line := range printout.Doubts(in.Source) {
		a.tell(in.warning("unsure of the graph: " + line))
	}
	return in, nil
}

// load reads a drawing, and prints nothing.
func (a *app) load(ctx context.Context, path string) (*input, error) {
	var omissions job.Omissions
	reading := a.reading.readingOf(path)
	reading.PassedOver = omissions.Add
	read, err := reading.Open(ctx, path, a.stdin)
	if err != nil {
		return unread(path), err
	}
	in := a.withWarnings(ctx, read, true)
	in.warnings = append(in.warnings, omissions.Findings(path)...)
	return in, nil
}

// loadEach is load for each picture, or each graph, of a file. It gathers what it passes over.
func (a *app) loadEach(ctx context.Context, path string, omissions *job.Omissions) iter.Seq2[*input, error] {
	return func(yield func(*input, error) bool) {
		reading := a.reading.readingOf(path)
		reading.PassedOver = omissions.Add
		for read, err := range reading.OpenEach(ctx, path, a.stdin) {
			in := unread(path)
			if err == nil {
				// In a whole paper, the counts of the notes would drown the answers.
				in = a.withWarnings(ctx, read, false)
			}
			if !yield(in, err) {
				return
			}
		}
	}
}

// withWarnings lists the reader's notes, or else perhaps counts them.
func (a *app) withWarnings(ctx context.Context, read *job.Input, countsNotes bool) *input {
	in := &input{Input: read}
	// What was taken for a heading or a column is too little to count, and too weighty to hide.
	if a.reading.listNotes || slices.Contains(auto.GraphFormats(), in.Format) {
		for _, note := range in.Noted() {
			note.File = in.Name()
			in.warnings = append(in.warnings, note)
		}
	} else if counts := printout.NoteCounts(in.Source); counts != "" && countsNotes {
		warning := in.warning(counts)
		in.warnings = append(in.warnings, *warning.With(finding.Remedy{Option: finding.ListWarnings}))
	}
	if finer := in.CompareFiner(ctx); finer != nil {
		in.warnings = append(in.warnings, in.warning(printout.Finer(in.Source, finer)))
	}
	return in
}

func (in *input) warning(what string) finding.Finding {
	return finding.Finding{Kind: finding.Warning, File: in.Name(), What: what}
}

func sameFile(a, b string) bool {
	one, errOne := os.Stat(a)
	two, errTwo := os.Stat(b)
	return errOne == nil && errTwo == nil && os.SameFile(one, two)
}

// largeFile is the size in bytes above which the text of a file is a good part of the memory.
const largeFile = 16 << 20

func (in *input) isLarge() bool { return in.Info != nil && in.Info.Size() > largeFile }

// dropOriginal frees the file's text. For a large one, the work that follows then reuses that memory.
func (in *input) dropOriginal() {
	in.Original = nil
	in.Flatten = nil
	if in.isLarge() {
		runtime.GC()
	}
}

// collectEarly has garbage collected twice as often from now on. A large job has one core to spare for that.
func collectEarly() {
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(50)
	}
}
