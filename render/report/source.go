package report

import (
	"context"

	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/internal/job"
	"github.com/kqdraw/kqdraw/internal/printout"
)

// Source is a drawing with where it came from. For one that a program made, give a File with only a Drawing.
type Source struct {
	Path string
	*encoding.File
}

// Name returns the path and, for one of several pictures, its place.
func (s Source) Name() string { return job.Source(s).Name() }

// DoubtLines describes the first few doubts, and counts the rest.
func (s Source) DoubtLines() []string { return printout.Doubts(job.Source(s)) }

// NoteLines has a line for each thing that the reader guessed or left out.
func (s Source) NoteLines() (lines []string) {
	for _, note := range job.Source(s).Noted() {
		lines = append(lines, note.Error())
	}
	return lines
}

// NoteCounts counts, by kind, what the reader guessed or left out. It returns one line, or "".
func (s Source) NoteCounts() string { return printout.NoteCounts(job.Source(s)) }

// Flattened says what a verdict on curves is about, in one line or none.
func (s Source) Flattened() []string { return printout.Flattened(job.Source(s)) }

// CompareFiner returns a warning if a finer flattening of the curves crosses otherwise, or "".
func (s Source) CompareFiner(ctx context.Context) string {
	return printout.Finer(job.Source(s), job.Source(s).CompareFiner(ctx))
}
