package export

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/geom/encoding/auto"
	"github.com/kqdraw/kqdraw/internal/run/stage"
	"github.com/kqdraw/kqdraw/render"
)

// Batch writes several files, all or none. It never destroys the only copy of its input: where
// an output replaces that and lacks some of it, the original is first copied beside it.
//
// Call [Batch.Add] or [Batch.Keep] for each file, then [Batch.Commit], and in any case [Batch.Discard].
type Batch struct {
	// Input, if set, is the file that was read, and InputInfo where it lies.
	Input     *encoding.File
	InputInfo fs.FileInfo
	// Stdout takes the output for the path "-".
	Stdout io.Writer
	// Messages has what the user should be told, once the files are written.
	Messages []string

	stage stage.Stage
	// replaced is the path under which the input is overwritten, or "".
	replaced string
	// inputs has the other files that are changed.
	inputs []encoding.KeptInput
}

// ErrChanged says that the input was changed by someone else since it was read.
var ErrChanged = errors.New("the file has changed since it was read, and is left as it is")

// IsInput reports whether a path leads to the input.
func (b *Batch) IsInput(path string) bool {
	info, err := os.Stat(path)
	return path != "-" && err == nil && b.InputInfo != nil && info.Mode().IsRegular() && os.SameFile(info, b.InputInfo)
}

func (b *Batch) tell(path string, warnings []string) {
	for _, warning := range warnings {
		b.sayf("warning: %s: %s", path, warning)
	}
}

func (b *Batch) sayf(format string, args ...any) {
	b.Messages = append(b.Messages, fmt.Sprintf(format, args...))
}

// Add writes a new file as [Write] does. If it has several pages and its format cannot, they are numbered files.
func (b *Batch) Add(ctx context.Context, path, format string, opts render.Options, scenes ...render.Scene) error {
	if !IsFigure(format) {
		whole := format == "json" && b.Input != nil && b.Input.Format == format &&
			len(scenes) > 0 && b.hasAll(scenes[0].Drawing)
		return b.add(path, func(w io.Writer) error {
			warnings, err := Write(ctx, w, format, opts, scenes...)
			b.tell(path, warnings)
			return err
		}, whole)
	}
	// A figure that came from Ipe goes back where it was.
	if b.Input != nil && b.Input.Format == "ipe" && format == "ipe" && opts.Width == 0 && opts.Window == nil {
		opts.KeepCoordinates = true
	}
	figure, err := render.New(ctx, render.Format(format), opts, scenes...)
	if err != nil {
		return err
	}
	b.tell(path, figure.Warnings())
	if render.Format(format).Paged() || figure.NumPages() == 1 {
		return b.add(path, figure.Write, false)
	}
	for page := 0; page < figure.NumPages() && err == nil; page++ {
		write := func(w io.Writer) error { return figure.WritePage(w, page) }
		numbered := withSuffix(path, fmt.Sprint("-", page+1))
		if b.IsInput(numbered) {
			return fmt.Errorf("its page %s would replace the input; choose another name", numbered)
		}
		b.sayf("wrote %s", numbered)
		err = b.add(numbered, write, false)
	}
	return err
}

func withSuffix(path, suffix string) string {
	return strings.TrimSuffix(path, filepath.Ext(path)) + suffix + filepath.Ext(path)
}

// hasAll reports whether a drawing has as many vertices and edges as the input.
func (b *Batch) hasAll(d *geom.Drawing) bool {
	return d != nil && len(d.Edges) >= len(b.Input.Drawing.Edges) && len(d.Vertices) >= len(b.Input.Drawing.Vertices)
}

// Keep writes the input with the changes that d has: see [encoding.Original]. For a PDF that
// Ipe saved it writes the Ipe file in its place.
func (b *Batch) Keep(ctx context.Context, path, format string, d *geom.Drawing) error {
	if b.Input == nil || b.Input.Original == nil {
		return encoding.ErrCannotKeep
	}
	format = AsRead(format)
	kept, err := b.Input.Original.Keep(ctx, d, format)
	pdf := withExtension(path, ".pdf")
	if errors.Is(err, encoding.ErrCannotKeep) && format == "pdf" && b.Input.Format == format && path != "-" {
		pdf, path, format = path, withExtension(path, ".ipe"), "ipe"
		kept, err = b.Input.Original.Keep(ctx, d, format)
		if old, unread := os.ReadFile(path); err == nil && unread == nil && !bytes.Equal(old, kept.Data) {
			err = b.saveCopy(path, old)
		}
	}
	if err != nil {
		return err
	}
	if err := b.addInputs(kept.Inputs, b.IsInput(path)); err != nil {
		return err
	}
	b.tell(path, kept.Warnings)
	if format != b.Input.Format && path != "-" {
		b.sayf("%s is the Ipe document of the PDF; to make the PDF, run: ipetoipe -pdf %q %q", path, path, pdf)
	}
	return b.add(path, stage.Bytes(kept.Data), format == b.Input.Format && b.hasAll(d))
}

// addInputs stages the changed files that TeX source takes in. Unless the user has asked for the source itself to be
// changed in place, their originals are kept beside them.
func (b *Batch) addInputs(inputs []encoding.KeptInput, isInPlace bool) error {
	for _, input := range inputs {
		if slices.ContainsFunc(b.inputs, func(other encoding.KeptInput) bool { return other.Path == input.Path }) {
			continue
		}
		b.inputs = append(b.inputs, input)
		b.sayf("%s, which the source takes in, is changed", input.Path)
		if !isInPlace {
			if err := b.saveCopy(input.Path, input.Old); err != nil {
				return err
			}
		}
		if err := b.stage.Add(input.Path, stage.Bytes(input.Data)); err != nil {
			return fmt.Errorf("%s: %w", input.Path, err)
		}
	}
	return nil
}

func withExtension(path, extension string) string {
	return strings.TrimSuffix(path, filepath.Ext(path)) + extension
}

// add stages a file. Whole says that it holds all that the input does.
func (b *Batch) add(path string, write func(io.Writer) error, whole bool) error {
	if !b.IsInput(path) {
		return b.stage.Add(path, write)
	}
	b.replaced = path
	var data bytes.Buffer
	old, err := os.ReadFile(path)
	if err == nil {
		err = write(&data)
	}
	switch {
	case err != nil || bytes.Equal(old, data.Bytes()):
		return err
	case !whole:
		if err := b.saveCopy(path, old); err != nil {
			return err
		}
	}
	return b.stage.Add(path, stage.Bytes(data.Bytes()))
}

// saveCopy stages the old content of a path under a free name beside it.
func (b *Batch) saveCopy(path string, old []byte) error {
	for n := 1; ; n++ {
		name := withSuffix(path, strings.TrimSuffix(fmt.Sprint(".original-", n), "-1"))
		if _, err := os.Lstat(name); err != nil {
			b.sayf("%s does not hold all that it did; the original is kept as %s", path, name)
			return b.stage.AddLike(name, path, stage.Bytes(old))
		}
	}
}

// LeavesOut reports whether a new file in the input's own format would lack some of it.
func (b *Batch) LeavesOut() bool {
	if b.Input == nil || b.Input.Original == nil || b.Input.Format == "json" {
		return false
	}
	old := b.Input.Original.Bytes()
	if format, _ := auto.Lookup(b.Input.Format); format.Encode != nil {
		var again bytes.Buffer
		return format.Encode(&again, b.Input.Drawing) != nil || !bytes.Equal(again.Bytes(), old)
	}
	isOurs := bytes.Contains(old, []byte(`="kqdraw`)) || bytes.Contains(old, []byte("kq vertex/.style"))
	return b.Input.Format != "pdf" && (!isOurs || len(b.Input.Notes) > 0) ||
		b.Input.Format == "pdf" && bytes.Contains(old, []byte("/Ipe"))
}

// Commit puts all files in place.
func (b *Batch) Commit() error {
	if b.replaced != "" && b.Input != nil && b.Input.Original != nil {
		if now, err := os.ReadFile(b.replaced); err == nil && !bytes.Equal(now, b.Input.Original.Bytes()) {
			return fmt.Errorf("%s: %w", b.replaced, ErrChanged)
		}
	}
	for _, input := range b.inputs {
		if now, err := os.ReadFile(input.Path); err == nil && !bytes.Equal(now, input.Old) {
			return fmt.Errorf("%s: %w", input.Path, ErrChanged)
		}
	}
	return b.stage.Commit(cmp.Or(b.Stdout, io.Writer(os.Stdout)))
}

// Discard removes what has not been committed.
func (b *Batch) Discard() { b.stage.Discard() }
