package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math"
	"os"
	"strings"

	"github.com/spf13/pflag"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/geom/encoding/auto"
	"github.com/kqdraw/kqdraw/internal/words"
)

// readFlags are those of every command.
type readFlags struct {
	encoding.Options
	from         string
	listNotes    bool
	maxCrossings int
}

var limitFlags = map[string]string{"FileSize": "max-file-size", "Depth": "max-depth", "Digits": "max-digits", "Exponent": "max-exponent", "Pieces": "max-pieces"}

func (r *readFlags) register(flags *pflag.FlagSet) {
	limits := encoding.DefaultLimits()
	flags.StringVar(&r.from, "from", "", "read as this `format`, whatever the content suggests")
	flags.StringVar(&r.Charset, "charset", "", "the `encoding` of a file that is not Unicode, such as latin1")
	flags.Float64Var(&r.Tolerance, "tolerance", 0, "how far a flattened curve may stray (default 1/10,000 of the drawing)")
	flags.Float64Var(&r.Snap, "snap", 0, "how far a path in Ipe or SVG may miss a vertex (default by the mark's size)")
	flags.IntVar(&r.Page, "page", 0, "the page of an Ipe file (default the first)")
	flags.IntVar(&r.View, "view", 0, "the view of an Ipe page (default the last)")
	flags.StringSliceVar(&r.Layers, "layers", nil, "the `layers` of an Ipe page (default those of the view)")
	flags.BoolVar(&r.listNotes, "list-warnings", false, "list each thing that the reader guessed or left out")
	flags.Int64Var(&r.Limits.FileSize, limitFlags["FileSize"], limits.FileSize, "limit on the `bytes` of a file")
	flags.IntVar(&r.Limits.Depth, limitFlags["Depth"], limits.Depth, "limit on nesting")
	flags.IntVar(&r.Limits.Digits, limitFlags["Digits"], limits.Digits, "limit on the digits of a number")
	flags.IntVar(&r.Limits.Exponent, limitFlags["Exponent"], limits.Exponent, "limit on the exponent of a number")
	flags.IntVar(&r.Limits.Pieces, limitFlags["Pieces"], limits.Pieces, "limit on the straight pieces of a curve")
	flags.IntVar(&r.maxCrossings, "max-crossings", arrangement.DefaultMaxCrossings, "limit on crossings held in memory")
}

// deepestAllowed keeps the readers' stacks within bounds.
const deepestAllowed = 100_000

func (r *readFlags) validate() error {
	l := r.Limits
	switch _, known := auto.Lookup(r.from); {
	case r.from != "" && !known:
		return fmt.Errorf("--from %s: the formats are %s", r.from, words.List(drawingFormats()))
	case !(r.Tolerance >= 0 && r.Snap >= 0) || math.IsInf(r.Tolerance+r.Snap, 0):
		return errors.New("--tolerance and --snap must be finite, and not negative")
	case min(l.Depth, l.Digits, l.Exponent, l.Pieces, r.maxCrossings) < 1 || l.FileSize < 1:
		return errors.New("a limit must be at least 1")
	case l.Depth > deepestAllowed:
		return fmt.Errorf("--max-depth can be at most %d", deepestAllowed)
	}
	return nil
}

func drawingFormats() (names []string) {
	for _, f := range auto.Formats() {
		names = append(names, f.Name)
	}
	return names
}

// input is a drawing as it was read.
type input struct {
	*encoding.File
	path string
	// warnings are for standard error.
	warnings []string
}

// named puts the file's name before an error, and names the flag that would lift a limit.
func named(path string, err error) error {
	if err == nil {
		return nil
	}
	if path == "-" {
		path = "standard input"
	}
	if failure, ok := errors.AsType[*fs.PathError](err); ok {
		err = failure.Err
	}
	if bad, ok := errors.AsType[*encoding.Error](err); ok && bad.Limit != "" {
		err = fmt.Errorf("%w (--%s raises it)", err, limitFlags[bad.Limit])
	} else if is[*arrangement.LimitError](err) {
		err = fmt.Errorf("%w (--max-crossings raises it)", err)
	}
	return fmt.Errorf("%s: %w", path, err)
}

// read reads a drawing and prints its warnings.
func (a *app) read(ctx context.Context, path string) (*input, error) {
	in, err := a.load(ctx, path)
	if err != nil {
		return nil, err
	}
	for _, warning := range in.warnings {
		a.warn("%s", warning)
	}
	return in, nil
}

func (a *app) load(ctx context.Context, path string) (*input, error) {
	in := &input{path: path}
	if name, ok := strings.CutPrefix(path, "sample:"); ok {
		if _, err := os.Stat(path); err != nil {
			d, err := sample(name, sampleFlags{})
			in.File = &encoding.File{Drawing: d}
			return in, err
		}
	}
	a.meter.step("reading", 0, 1)
	source, err := a.open(path)
	if err != nil {
		return nil, named(path, err)
	}
	if file, ok := source.(io.Closer); ok {
		defer func() { _ = file.Close() }() // It was only read.
	}
	if in.File, err = a.decode(source, path, a.reading.Options); err != nil {
		return nil, named(path, err)
	}
	in.describeNotes(a.reading.listNotes)
	if in.Curves > 0 {
		a.compareFiner(ctx, in, source)
	}
	return in, nil
}

// open returns something that can be read twice.
func (a *app) open(path string) (io.ReadSeeker, error) {
	stream := a.stdin
	if path != "-" {
		file, err := os.Open(path)
		if err != nil {
			return nil, err
		}
		if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
			return file, nil
		}
		defer func() { _ = file.Close() }()
		stream = file
	}
	data, err := io.ReadAll(io.LimitReader(stream, min(a.reading.Limits.FileSize, 1<<62)+1))
	return bytes.NewReader(data), err
}

func (a *app) decode(r io.Reader, path string, opts encoding.Options) (*encoding.File, error) {
	if format, ok := auto.Lookup(a.reading.from); ok {
		file, err := format.Decode(r, opts)
		if err == nil {
			file.Format = format.Name
		}
		return file, err
	}
	return auto.Decode(r, path, opts)
}

func (in *input) warn(format string, args ...any) {
	in.warnings = append(in.warnings, "warning: "+in.path+": "+fmt.Sprintf(format, args...))
}

func (in *input) describeNotes(list bool) {
	var kinds []string
	counts := map[string]int{}
	for _, note := range in.Notes {
		if counts[note.Kind]++; counts[note.Kind] == 1 {
			kinds = append(kinds, note.Kind)
		}
		if list {
			in.warn("line %d: %s: %s", note.Line, note.Kind, note.Detail)
		}
	}
	for i, kind := range kinds {
		kinds[i] = fmt.Sprintf("%d × %s", counts[kind], kind)
	}
	if len(kinds) > 0 && !list {
		in.warn("%s (--list-warnings lists them)", strings.Join(kinds, "; "))
	}
}

// compareFiner warns if a finer flattening of the curves crosses otherwise.
func (a *app) compareFiner(ctx context.Context, in *input, source io.ReadSeeker) {
	opts := a.reading.Options
	opts.Tolerance = in.Tolerance / 4
	if _, err := source.Seek(0, io.SeekStart); err != nil {
		return
	}
	finer, err := a.decode(source, in.path, opts)
	if err != nil {
		return // A limit stands in the way of the second opinion only.
	}
	ours, errOurs := arrangement.Check(ctx, in.Drawing)
	theirs, errTheirs := arrangement.Check(ctx, finer.Drawing)
	if errOurs == nil && errTheirs == nil && !ours.CrossesLike(theirs) {
		in.warn("the verdict depends on the flattening: with --tolerance %g in place of %g there are %s, not %d, and the violations are %v, not %v",
			opts.Tolerance, in.Tolerance, words.Count(theirs.NumCrossings(), "crossing"), ours.NumCrossings(), theirs.Kinds(), ours.Kinds())
	}
}

// flattened says what a verdict on curves is about, or nothing.
func (in *input) flattened() []string {
	if in.Curves == 0 {
		return nil
	}
	return []string{fmt.Sprintf("This is about the flattened drawing: %s, within %g of the true course.", words.Count(in.Curves, "curved edge"), in.Tolerance)}
}
