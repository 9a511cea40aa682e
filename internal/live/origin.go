package live

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"path/filepath"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/arrangement/legible"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/internal/finding"
	"github.com/kqdraw/kqdraw/internal/format/paint"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
	"github.com/kqdraw/kqdraw/internal/job"
	"github.com/kqdraw/kqdraw/samples"
)

// origin is a file as it was read, or a sample.
type origin struct {
	job.Source
	// data is nil for a sample. It came from the session's file if isOwn, and was dropped if not.
	data    []byte
	isOwn   bool
	era     int
	reading job.Reading
	// ink is what a picture paints, and frame puts that and the drawing on the page's paper.
	ink   []*paint.Item
	frame vec.Frame
	// shelf has it among others, if there are any. IsListed says that those are the drawings of one graph.
	shelf    *shelf
	isListed bool
	// isWelcome marks the blank page behind the first screen.
	isWelcome bool
}

func (o *origin) first() *version { return &version{origin: o, drawing: o.Drawing, byHand: o.isListed} }

func (s *Session) openSample(name string) error {
	const blankSide = 200
	d := &geom.Drawing{}
	extent := &geom.Drawing{Vertices: []geom.Vertex{{}, {At: geom.Pt(blankSide, blankSide)}}}
	o := &origin{Source: job.Source{Path: "a blank page"}}
	if sample, ok := samples.Get(name); ok {
		d = sample.Drawing
		extent = sample.Drawing
		o.Path = "sample:" + name
	} else if name != "" {
		return fmt.Errorf("there is no sample %q", name)
	}
	o.File = &encoding.File{Drawing: d}
	o.frame = vec.FrameOf(extent, legible.DefaultWidth)
	s.push(o.first())
	return nil
}

// read returns a copy of o in which its data is read.
func (o origin) read(ctx context.Context) (_ *origin, err error) {
	ctx, inkOf := watching(ctx)
	o.File, err = o.reading.Decode(ctx, bytes.NewReader(o.data), o.Path)
	if err != nil {
		return nil, job.About(filepath.Base(o.Path), err)
	}
	o.frame = vec.FrameOf(o.Drawing, legible.DefaultWidth)
	o.ink = inkOf(o.File)
	return &o, nil
}

// open reads new data, and lists its pictures. Of a paper it takes the first, unless one is chosen.
func (o origin) open(ctx context.Context) (*origin, error) {
	var whole *origin
	var err error
	isPDF := bytes.Contains(o.data[:min(len(o.data), 1024)], []byte("%PDF-"))
	if !isPDF {
		whole, err = o.read(ctx)
		if err != nil || whole.Reading == nil {
			return whole, err
		}
	}
	pictures := o.pictures(ctx)
	all := pictures.origins
	o.shelf = nil
	if len(all) > 1 {
		o.shelf = pictures
	}
	if whole != nil && (whole.Format != "tikz" || whole.Reading.Picture == 0) {
		whole.shelf = o.shelf
		return whole, nil
	}
	if len(all) == 0 || o.reading.Page+o.reading.Picture > 0 {
		return o.read(ctx)
	}
	if len(all) == 1 && all[0].Reading.Page == 1 && isPDF {
		whole, err = o.read(ctx)
		if err == nil {
			return whole, nil
		}
	}
	o.reading.Page, o.reading.Picture = all[0].Reading.Page, all[0].Reading.Picture
	return o.read(ctx)
}

// drop opens a file that the browser has sent. It has no place on disk, and is never compiled.
func (s *Session) drop(name string, data []byte, reading job.Reading) {
	s.notice = notice{}
	if reading.Bare {
		s.draw(question{Graph: string(data), dropped: name}, reading)
		return
	}
	s.run("reading", func(ctx context.Context) (func(), error) {
		o, err := origin{Source: job.Source{Path: name}, data: data, reading: reading}.open(ctx)
		if err != nil {
			return nil, &readFailure{err, reading, func(other job.Reading) { s.drop(name, data, other) }}
		}
		return func() { s.push(o.first()) }, nil
	})
}

// reread reads the same data with another picture, or with one more thing overruled.
func (s *Session) reread(a action) error {
	v := s.present()
	o := *v.origin
	isOnShelf := o.shelf != nil && uint(a.Index) < uint(len(o.shelf.origins))
	switch {
	case a.Do == "picture" && o.isListed && isOnShelf:
		s.push(o.shelf.origins[a.Index].first())
		return nil
	case v.Reading == nil:
		return errors.New("only the reading of a picture can be changed")
	case a.Do == "picture":
		o.reading.Ignore = nil
		o.reading.Vertices = nil
		o.reading.Edges = nil
		o.reading.Picture = 0
		if isOnShelf {
			chosen := o.shelf.origins[a.Index].Reading
			o.reading.Page, o.reading.Picture = chosen.Page, chosen.Picture
		}
	default:
		remedy, err := v.remedyOf(a)
		if err != nil {
			return err
		}
		overruled, isWhole := o.reading.With(remedy)
		if !isWhole || remedy.At == nil || overruled.Bare {
			return errors.New("that cannot be overruled by a click")
		}
		o.reading = overruled
	}
	s.run("reading", func(ctx context.Context) (func(), error) {
		next, err := o.read(ctx)
		if err == nil && a.Do == "overrule" {
			next.frame = v.frame
		}
		return func() { s.replace(next, "The picture was read anew") }, err
	})
	return nil
}

// replace begins again from an origin, and says so if that leaves changes behind.
func (s *Session) replace(o *origin, why string) {
	if v := s.present(); v.drawing != v.Drawing {
		s.notice = notice{Text: why + ". Undo brings back your unsaved changes."}
	}
	s.push(o.first())
}

// remedyOf returns the overruling that an action stands for.
func (v *version) remedyOf(a action) (finding.Remedy, error) {
	option := finding.Option(a.Name)
	var line []geom.Point
	switch i := uint(a.Index); {
	case a.Kind == "doubt" && i < uint(len(v.Doubts)) && v.Doubts[i].Remedy != "":
		return finding.RemediesOf(v.Doubts[i])[0], nil
	case a.Kind == "vertex" && i < uint(len(v.drawing.Vertices)):
		return finding.Remedy{Option: option, At: &v.drawing.Vertices[i].At}, nil
	case a.Kind == "edge":
		line = v.drawing.Line(a.Index)
	case a.Kind == "ink" && i < uint(len(v.Reading.LeftOut)):
		line = v.Reading.LeftOut[i]
	}
	if len(line) == 0 {
		return finding.Remedy{}, errGone
	}
	points := v.onPaper(line)
	at := vec.Centre(vec.Box(points...))
	if option != finding.Vertex {
		at = vec.NearestOn(vec.Spread(points, 3)[1], points)
	}
	return finding.Remedy{Option: option, At: new(v.fromPaper(at))}, nil
}

// onPaper returns points as the page has them, with y down.
func (o *origin) onPaper(points []geom.Point) []r2.Vec {
	line := make([]r2.Vec, len(points))
	for i, p := range points {
		line[i] = o.frame.ToPaper(p)
		line[i].Y = -line[i].Y
	}
	return line
}

func (o *origin) fromPaper(p r2.Vec) geom.Point { return o.frame.FromPaper(r2.Vec{X: p.X, Y: -p.Y}) }
