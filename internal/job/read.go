package job

import (
	"context"
	"fmt"
	"io"
	"io/fs"
	"iter"
	"os"
	"slices"
	"strings"

	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/geom/encoding/auto"
	"github.com/kqdraw/kqdraw/internal/finding"
	"github.com/kqdraw/kqdraw/internal/run/progress"
	"github.com/kqdraw/kqdraw/samples"
)

// Reading says how a file is read. With Bare, only its graph is wanted.
type Reading struct {
	encoding.Options
	// From is the format, if the content is not to show it.
	From string
}

// Input is a drawing as it was read.
type Input struct {
	Source
	// Info is nil unless it is a file on disk.
	Info fs.FileInfo
}

// Decode reads the drawing of a file with some name.
func (r Reading) Decode(ctx context.Context, in io.Reader, name string) (*encoding.File, error) {
	if r.Bare {
		return auto.DecodeGraphContext(ctx, in, name, r.From, r.Options)
	}
	if format, isForced := auto.Lookup(r.From); isForced {
		return format.DecodeContext(ctx, in, r.Options)
	}
	return auto.DecodeContext(ctx, in, name, r.Options)
}

// DecodeEach is Decode for each picture, or each graph, of the file.
func (r Reading) DecodeEach(ctx context.Context, in io.Reader, name string) iter.Seq2[*encoding.File, error] {
	if r.Bare {
		return auto.EachGraph(ctx, in, name, r.From, r.Options)
	}
	if format, isForced := auto.Lookup(r.From); isForced {
		return format.Each(ctx, in, r.Options)
	}
	return auto.Each(ctx, in, name, r.Options)
}

// Open reads the drawing at a path, which may also be "-" for stdin, "sample:NAME" or "graph:NAME".
func (r Reading) Open(ctx context.Context, path string, stdin io.Reader) (in *Input, err error) {
	decode := func(from io.Reader) iter.Seq2[*encoding.File, error] {
		return func(yield func(*encoding.File, error) bool) { yield(r.Decode(ctx, from, path)) }
	}
	for in, err = range r.open(ctx, path, stdin, decode) { // There is exactly one.
	}
	return in, err
}

// OpenEach is Open for each picture, or each graph, of the file.
func (r Reading) OpenEach(ctx context.Context, path string, stdin io.Reader) iter.Seq2[*Input, error] {
	return r.open(ctx, path, stdin, func(from io.Reader) iter.Seq2[*encoding.File, error] {
		return r.DecodeEach(ctx, from, path)
	})
}

func (r Reading) open(
	ctx context.Context, path string, stdin io.Reader, decode func(io.Reader) iter.Seq2[*encoding.File, error],
) iter.Seq2[*Input, error] {
	return func(yield func(*Input, error) bool) {
		if kind, name := BuiltIn(path); kind != "" {
			yield(r.builtIn(path, kind, name))
			return
		}
		_ = progress.Step(ctx, "reading", 0, 1) // Reading will tell if it is to stop.
		from := stdin
		if path != "-" {
			file, err := os.Open(path)
			if err != nil {
				yield(nil, About(path, err))
				return
			}
			defer func() { _ = file.Close() }() // It was only read.
			from = file
		}
		info := infoOf(from)
		for file, err := range decode(from) {
			if !yield(&Input{Source{path, file}, info}, About(path, err)) {
				return
			}
		}
	}
}

func infoOf(r io.Reader) fs.FileInfo {
	file, isFile := r.(*os.File)
	if !isFile {
		return nil
	}
	info, _ := file.Stat() // Reading will tell of any error.
	return info
}

// BuiltIn splits a path such as "sample:hexagons" or "graph:K7". The kind is "" for any other, and if the file exists.
func BuiltIn(path string) (kind, name string) {
	kind, name, hasColon := strings.Cut(path, ":")
	if !hasColon || kind != "sample" && kind != "graph" {
		return "", ""
	}
	if _, err := os.Stat(path); err == nil {
		return "", ""
	}
	return kind, name
}

func (r Reading) builtIn(path, kind, name string) (*Input, error) {
	if kind == "sample" {
		sample, err := Sample(name)
		return &Input{Source: Made(path, sample.Drawing)}, err
	}
	d, err := samples.Graph(name)
	if err != nil {
		return nil, Explain(err)
	}
	if !r.Bare {
		return nil, finding.New(finding.Unplaced, "%s has no coordinates", path).
			With(finding.Remedy{Option: finding.Draw})
	}
	return &Input{Source: Made(path, d)}, nil
}

// Sample returns the sample with a name.
func Sample(name string) (samples.Sample, error) {
	sample, isKnown := samples.Get(name)
	if !isKnown {
		known := strings.Join(samples.Names(), ", ")
		return sample, finding.New(finding.Failure, "there is no sample %q, only %s", name, known)
	}
	return sample, nil
}

// With returns the reading that a remedy leads to, and reports whether the remedy is a whole change of the reading.
// It is not if the user must still choose a value.
func (r Reading) With(remedy finding.Remedy) (Reading, bool) {
	at := []encoding.Selector{{At: remedy.At}}
	switch remedy.Option {
	case finding.Ignore:
		r.Ignore = slices.Concat(r.Ignore, at)
		return r, remedy.At != nil
	case finding.Vertex:
		r.Vertices = slices.Concat(r.Vertices, at)
		return r, remedy.At != nil
	case finding.Edge:
		r.Edges = slices.Concat(r.Edges, at)
		return r, remedy.At != nil
	case finding.Through, finding.Behind:
		if remedy.At == nil {
			return r, false
		}
		places := &r.Through
		if remedy.Option == finding.Behind {
			places = &r.Behind
		}
		*places = append(slices.Clip(*places), *remedy.At)
		return r, true
	case finding.Heading, finding.NoHeading:
		r.Table.Heading = new(remedy.Option == finding.Heading)
		return r, true
	case finding.DropRepeats:
		r.Repeats = true
		return r, r.Bare
	case finding.Draw:
		r.Bare = true
		return r, true
	case finding.Columns:
		_, err := fmt.Sscanf(remedy.Value, "%d,%d", &r.Table.Columns[0], &r.Table.Columns[1])
		return r, err == nil
	case finding.From:
		r.From = remedy.Value
	case finding.Charset:
		r.Charset = remedy.Value
	case finding.Separator:
		r.Table.Separator = remedy.Value
	default:
		return r, false
	}
	return r, remedy.Value != ""
}
