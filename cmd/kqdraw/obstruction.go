package main

import (
	"context"
	"slices"

	"github.com/kqdraw/kqdraw/internal/job"
	"github.com/kqdraw/kqdraw/render/export"
)

// figuresOfNo returns the outputs that are to show the obstruction, if the answer is no. Those are the figures. A file
// of data would be taken for a drawing of the classes, and so is not written.
func (f *drawFlags) figuresOfNo(to outputFlags, input string) []string {
	if f.writeBest || f.each && f.only != "no" {
		return nil
	}
	return slices.DeleteFunc(slices.Clone(to.Paths), func(path string) bool {
		format, _ := export.FormatOf(path, to.To)
		return !export.IsFigure(format) || sameFile(path, input)
	})
}

// writeObstruction draws a graph that has no drawing of the classes without them, and sets its obstruction off.
func (a *app) writeObstruction(ctx context.Context, f *drawFlags, to outputFlags, found asked) error {
	to.Paths = f.figuresOfNo(to, found.Path)
	to.Keep = false
	if len(to.Paths) == 0 {
		return nil
	}
	scene, err := found.outcome.Obstruction(ctx)
	if err != nil {
		a.warn("%v", job.About(found.outcome.Name(), err))
		return nil
	}
	if err := a.write(ctx, &to, found.input, scene); err != nil {
		return err
	}
	for _, path := range to.Paths {
		a.warn("%s is no such drawing: it shows the obstruction within the graph", path)
	}
	return nil
}
