package live

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/arrangement/legible"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/geom/encoding/auto"
	"github.com/kqdraw/kqdraw/internal/format/paint"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
	"github.com/kqdraw/kqdraw/render/report"
	"github.com/kqdraw/kqdraw/samples"
)

// origin is a file as it was read, or a sample.
type origin struct {
	report.Source
	// data is nil for a sample. It came from the session's file if isOwn, and was dropped if not.
	data    []byte
	isOwn   bool
	era     int
	from    string
	reading encoding.Options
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
	o := &origin{Source: report.Source{Path: "a blank page"}}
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
	format, forced := auto.Lookup(o.from)
	ctx, inkOf := watching(ctx)
	if forced {
		o.File, err = format.DecodeContext(ctx, bytes.NewReader(o.data), o.reading)
	} else {
		o.File, err = auto.DecodeContext(ctx, bytes.NewReader(o.data), o.Path, o.reading)
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", filepath.Base(o.Path), err)
	}
	o.Format = cmp.Or(format.Name, o.Format)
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
func (s *Session) drop(name string, data []byte) {
	s.message = ""
	s.run("reading", func(ctx context.Context) (func(), error) {
		o, err := origin{Source: report.Source{Path: name}, data: data, reading: encoding.Options{Limits: s.opts.Reading.Limits}}.open(ctx)
		return func() { s.push(o.first()) }, err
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
		flag, selector, err := v.selector(a)
		lists := map[string]*[]encoding.Selector{"ignore": &o.reading.Ignore, "vertex": &o.reading.Vertices,
			"edge": &o.reading.Edges}
		if err != nil || lists[flag] == nil {
			return cmp.Or(err, errors.New("that cannot be overruled by a click"))
		}
		*lists[flag] = append(slices.Clip(*lists[flag]), selector)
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
		s.message = why + ". Undo brings back your unsaved changes."
	}
	s.push(o.first())
}

// selector returns the flag, without its dashes, and the selector that an action stands for.
func (v *version) selector(a action) (string, encoding.Selector, error) {
	var line []geom.Point
	switch i := uint(a.Index); {
	case a.Kind == "doubt" && i < uint(len(v.Doubts)):
		flag, text, _ := strings.Cut(strings.TrimPrefix(v.Doubts[i].Try, "--"), " ")
		selector, err := encoding.ParseSelector(text)
		return flag, selector, err
	case a.Kind == "vertex" && i < uint(len(v.drawing.Vertices)):
		return a.Name, encoding.Selector{At: &v.drawing.Vertices[i].At}, nil
	case a.Kind == "edge":
		line = v.drawing.Line(a.Index)
	case a.Kind == "ink" && i < uint(len(v.Reading.LeftOut)):
		line = v.Reading.LeftOut[i]
	}
	if len(line) == 0 {
		return "", encoding.Selector{}, errGone
	}
	points := v.onPaper(line)
	at := vec.Centre(vec.Box(points...))
	if a.Name != "vertex" {
		at = vec.NearestOn(vec.Spread(points, 3)[1], points)
	}
	return a.Name, encoding.Selector{At: new(v.fromPaper(at))}, nil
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
