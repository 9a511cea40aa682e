package job

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/kqdraw/kqdraw/render"
	"github.com/kqdraw/kqdraw/render/export"
)

// Panels says how some drawings are set in one figure, at one scale.
type Panels struct {
	// Captions has those of the first panels.
	Captions []string
	// PerRow is how many stand in a row. Zero leaves that to their number.
	PerRow int
	// Split gives each a page or a file of its own, without its letter.
	Split bool
}

// WritePanels writes a figure with a panel for each input.
func (o Output) WritePanels(ctx context.Context, inputs []*Input, how Panels) (Written, error) {
	if err := o.refuseBadNotes(inputs...); err != nil {
		return Written{}, err
	}
	w := o.begin(inputs[0])
	defer w.batch.Discard()
	for _, path := range o.Paths {
		if err := w.addPanels(ctx, path, inputs, how); err != nil {
			return Written{}, About(path, err)
		}
	}
	return w.commit(ctx)
}

func (w *writer) addPanels(ctx context.Context, path string, inputs []*Input, how Panels) error {
	format, err := export.FormatOf(path, w.To)
	if err != nil {
		return err
	}
	if !export.IsFigure(format) {
		return errors.New("panels and captions need the format of a figure")
	}
	var opts render.Options
	scenes := make([]render.Scene, len(inputs))
	for i, in := range inputs {
		if i > 0 && (&export.Batch{InputInfo: in.Info}).IsInput(path) {
			return errors.New("it is one of the panels, and would be lost")
		}
		scenes[i] = render.Scene{Drawing: in.Drawing, Caption: how.caption(i, len(inputs))}
		opts, err = w.Dress(ctx, scenes[i:i+1])
		if err != nil {
			return err
		}
	}
	opts.Panels = true
	opts.SideBySide = !how.Split
	opts.PerRow = cmp.Or(how.PerRow, usualPerRow(len(inputs)))
	return w.batch.Add(ctx, path, format, opts, scenes...)
}

func usualPerRow(panels int) int {
	if panels == 4 {
		return 2
	}
	return 3
}

func (how Panels) caption(i, panels int) (text string) {
	const letters = 26
	if i < len(how.Captions) {
		text = how.Captions[i]
	}
	if panels == 1 || how.Split {
		return text
	}
	letter := strings.Repeat(string(rune('a'+i%letters)), 1+i/letters)
	return strings.TrimSpace(fmt.Sprintf("(%s) %s", letter, text))
}
