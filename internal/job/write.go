package job

import (
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/internal/finding"
	"github.com/kqdraw/kqdraw/internal/run/progress"
	"github.com/kqdraw/kqdraw/render"
	"github.com/kqdraw/kqdraw/render/export"
)

// Output says which files to write. They are written all, or none.
type Output struct {
	// Paths has the files, each in the format of its extension unless To names one. Stdout takes the path "-".
	Paths  []string
	To     string
	Stdout io.Writer
	// Steps, unless "", is a figure that shows the work step by step.
	Steps string

	// IsNumbered says that the paths were made from the user's by numbering.
	IsNumbered bool

	// IsRedrawn says that the drawing is a change of the input, which can then be given back.
	IsRedrawn bool
	// Keep asks for the user's own file. That is implied where the output is the input.
	Keep bool
	// Pair sets the input beside the result, in figures.
	Pair bool
	// KeepsInTeX gives TikZ the drawing's own coordinates.
	KeepsInTeX bool
	// Dress returns the options of a figure, and may add marks to its scenes.
	Dress func(context.Context, []render.Scene) (render.Options, error)
}

// Written is what there is to tell of some files.
type Written struct {
	Notices []finding.Finding
	// IsKept says that one of them is the user's own file.
	IsKept bool
}

// writer is an output that is under way.
type writer struct {
	Output
	Written
	batch *export.Batch
}

func (o Output) begin(in *Input) *writer {
	return &writer{Output: o, batch: &export.Batch{Input: in.File, InputInfo: in.Info, Stdout: o.Stdout}}
}

// Write writes scenes of one drawing. A format without pages takes the first.
func (o Output) Write(ctx context.Context, in *Input, scenes ...render.Scene) (Written, error) {
	if err := o.refuseBadNotes(in); err != nil {
		return Written{}, err
	}
	w := o.begin(in)
	defer w.batch.Discard()
	for _, path := range o.Paths {
		_ = progress.Step(ctx, "writing "+path, 0, 1) // The context is looked at before anything is put in place.
		if o.IsNumbered {
			if err := w.announceNumbered(path); err != nil {
				return Written{}, err
			}
		}
		if err := w.add(ctx, path, scenes); err != nil {
			return Written{}, About(path, err)
		}
	}
	if o.Steps != "" {
		if err := w.addSteps(ctx, scenes[0]); err != nil {
			return Written{}, About(o.Steps, err)
		}
	}
	return w.commit(ctx)
}

// refuseBadNotes returns what is wrong with the notes or the regions of some inputs, if a figure is to show them.
func (o Output) refuseBadNotes(inputs ...*Input) error {
	isFigure := func(path string) bool {
		format, _ := export.FormatOf(path, o.To)
		return export.IsFigure(format)
	}
	for _, in := range inputs {
		if in.File != nil && in.BadNotes != nil && (o.Steps != "" || slices.ContainsFunc(o.Paths, isFigure)) {
			return About(in.Name(), in.BadNotes)
		}
	}
	return nil
}

// WriteAll writes several drawings: as a sheet where the format is for viewing, and else as numbered files.
func (o Output) WriteAll(ctx context.Context, in *Input, all *Outcome) (Written, error) {
	w := o.begin(in)
	defer w.batch.Discard()
	for _, path := range o.Paths {
		if err := w.addAll(ctx, path, all); err != nil {
			return Written{}, About(path, err)
		}
	}
	return w.commit(ctx)
}

// Numbered puts a number before the extension of a path, unless that is "-".
func Numbered(path string, n int) string {
	if path == "-" {
		return path
	}
	extension := filepath.Ext(path)
	return fmt.Sprintf("%s-%d%s", strings.TrimSuffix(path, extension), n, extension)
}

func (w *writer) add(ctx context.Context, path string, all []render.Scene) error {
	format, err := export.FormatOf(path, w.To)
	if err != nil {
		return err
	}
	isKept, err := w.tryKeeping(ctx, path, format, all[0].Drawing)
	if isKept || err != nil {
		w.IsKept = isKept
		return err
	}
	switch {
	case w.Pair && export.IsFigure(format):
		return w.addNew(ctx, path, format, sideBySide, pair(all[0]))
	case render.Format(format).Paged():
		return w.addNew(ctx, path, format, inPages, slices.Clone(all))
	}
	return w.addNew(ctx, path, format, inPages, []render.Scene{all[0]})
}

func (w *writer) addSteps(ctx context.Context, last render.Scene) error {
	format, err := export.FormatOf(w.Steps, "")
	if err != nil {
		return err
	}
	scenes, err := render.Steps(ctx, last.Result)
	if err != nil {
		return err
	}
	return w.addNew(ctx, w.Steps, format, inPages, scenes)
}

func (w *writer) addAll(ctx context.Context, path string, all *Outcome) error {
	format, err := export.FormatOf(path, w.To)
	if err != nil {
		return err
	}
	if format == string(render.PDF) || format == string(render.HTML) {
		return w.addNew(ctx, path, format, onSheet, all.Scenes())
	}
	for i, result := range all.Drawings {
		_ = progress.Step(ctx, "writing "+path, i, len(all.Drawings))
		scenes := []render.Scene{{Drawing: result.Drawing}}
		if err := w.announceNumbered(Numbered(path, i+1)); err != nil {
			return err
		}
		if err := w.addNew(ctx, Numbered(path, i+1), format, inPages, scenes); err != nil {
			return err
		}
	}
	return nil
}

// announceNumbered tells of a file whose name the user has not spelt. Such a file never replaces the input.
func (w *writer) announceNumbered(path string) error {
	if w.batch.IsInput(path) {
		return fmt.Errorf("the numbered file %s would replace the input; choose another name", path)
	}
	if path != "-" {
		w.batch.Messages = append(w.batch.Messages, "wrote "+path)
	}
	return nil
}

// tryKeeping writes the user's own file if that is asked for or implied, and reports whether it did.
func (w *writer) tryKeeping(ctx context.Context, path, format string, d *geom.Drawing) (bool, error) {
	isSameFormat := export.AsRead(format) == w.batch.Input.Format
	couldKeep := w.IsRedrawn && isSameFormat
	isImplied := couldKeep && w.batch.IsInput(path)
	if !w.Keep && !isImplied {
		if couldKeep && w.batch.LeavesOut() {
			w.takeMessages()
			notice := finding.New(finding.Notice, "%s is a new file, which holds only the graph", path)
			w.Notices = append(w.Notices, *notice.With(finding.Remedy{Option: finding.Keep}))
		}
		return false, nil
	}
	err := w.batch.Keep(ctx, path, format, d)
	// Only a user who has asked for this very file back is refused. Others get a new one.
	if errors.Is(err, encoding.ErrCannotKeep) && (!w.Keep || !isSameFormat) {
		return false, nil
	}
	return err == nil, err
}

// layout says how the scenes of a figure are set.
type layout int

const (
	inPages layout = iota
	sideBySide
	onSheet
)

func (w *writer) addNew(ctx context.Context, path, format string, how layout, scenes []render.Scene) (err error) {
	var opts render.Options
	if export.IsFigure(format) {
		opts, err = w.Dress(ctx, scenes)
		if err != nil {
			return err
		}
	}
	opts.SideBySide = how == sideBySide
	opts.Sheet = how == onSheet
	opts.IsToScale = w.KeepsInTeX
	return w.batch.Add(ctx, path, format, opts, scenes...)
}

// takeMessages makes notices of what the batch has said so far.
func (w *writer) takeMessages() {
	for _, message := range w.batch.Messages {
		w.Notices = append(w.Notices, finding.Finding{Kind: finding.Notice, What: message})
	}
	w.batch.Messages = nil
}

func (w *writer) commit(ctx context.Context) (Written, error) {
	err := ctx.Err()
	if err == nil {
		err = w.batch.Commit()
	}
	if err != nil {
		return Written{}, Explain(err)
	}
	w.takeMessages()
	return w.Written, nil
}
