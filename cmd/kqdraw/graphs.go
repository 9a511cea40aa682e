package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"

	"github.com/kqdraw/kqdraw/internal/job"
	"github.com/kqdraw/kqdraw/internal/run/stage"
)

// graphOutputs is the outputs of draw that take the graph alone. Standard output gets each at once, so that the next
// command of a pipe can go on. A file gets them all at the end.
type graphOutputs struct {
	paths []string
	to    string
	texts map[string][]byte
	// isSpoilt says that some graph got no answer, so that an empty file would mislead.
	isSpoilt bool
}

// takeGraphOutputs moves those out of the outputs for drawings.
func (f *drawFlags) takeGraphOutputs() error {
	f.graphs = graphOutputs{to: f.To, texts: map[string][]byte{}}
	for _, path := range f.Paths {
		format := job.GraphFormatOf(path, f.To)
		if format == "" {
			continue
		}
		if format == job.EdgeList && f.each && path == "-" {
			return errors.New("edge lists would run together in one stream; graph6 has a line for each graph")
		}
		if _, err := os.Stat(filepath.Dir(path)); err != nil {
			return job.About(path, err)
		}
		f.graphs.paths = append(f.graphs.paths, path)
	}
	f.Paths = slices.DeleteFunc(f.Paths, func(path string) bool { return slices.Contains(f.graphs.paths, path) })
	return nil
}

func (g *graphOutputs) add(stdout io.Writer, o *job.Outcome) error {
	for _, path := range g.paths {
		format := job.GraphFormatOf(path, g.to)
		d := o.Graph(o.Picture == 0)
		if format == job.EdgeList && o.Picture > 0 {
			path = job.Numbered(path, o.Picture)
		}
		if sameFile(path, o.Path) {
			return fmt.Errorf("%s would overwrite the graph", path)
		}
		if format == job.Graph6 && (len(d.Vertices) > job.MaxGraph6 || o.Asked.Multigraph) {
			return fmt.Errorf("%s: graph6 is for at most %d vertices, and no parallel edges", path, job.MaxGraph6)
		}
		text := job.GraphText(d, format)
		if path == "-" {
			if _, err := io.WriteString(stdout, text); err != nil {
				return err
			}
			continue
		}
		g.texts[path] = append(g.texts[path], text...)
	}
	return nil
}

// commit writes the files, all or none. One of graph6 is written even if no graph was kept.
func (g *graphOutputs) commit() error {
	var s stage.Stage
	defer s.Discard()
	for _, path := range g.paths {
		if path != "-" && job.GraphFormatOf(path, g.to) == job.Graph6 && g.texts[path] == nil && !g.isSpoilt {
			g.texts[path] = []byte{}
		}
	}
	for path, text := range g.texts {
		if err := s.Add(path, stage.Bytes(text)); err != nil {
			return job.About(path, err)
		}
	}
	return s.Commit(io.Discard)
}
