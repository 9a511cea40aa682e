package live

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"path/filepath"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/arrangement/legible"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/internal/finding"
	"github.com/kqdraw/kqdraw/internal/format/keep"
	"github.com/kqdraw/kqdraw/internal/format/paint"
	"github.com/kqdraw/kqdraw/internal/geometry/spatial"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
	"github.com/kqdraw/kqdraw/internal/job"
	"github.com/kqdraw/kqdraw/samples"
)

// origin is a picture as it was read, or a sample, or a drawing that was found. It never changes.
type origin struct {
	job.Source
	// data is nil unless it was read. It came from the session's file if isOwn, and was dropped if not.
	data    []byte
	isOwn   bool
	reading job.Reading
	// isOverruled says that the user has had a say in the reading. Confirmed has the doubts that they have found
	// groundless, and isNoGraph says that they have set the picture aside.
	isOverruled bool
	confirmed   []encoding.Doubt
	isNoGraph   bool
	// ink is what a picture paints, and frame puts that and the drawing on the page's paper.
	ink   []*paint.Item
	frame vec.Frame
	// caption is set for one of all drawings of a graph.
	caption string
	// asked is set if the drawing is the answer to that.
	asked *asked
}

func (o *origin) first() *version {
	return &version{origin: o, drawing: o.Drawing, id: newID(), numbering: newID(), byHand: o.caption != ""}
}

// slot returns the page and the number of the picture, which are 0 for a whole file.
func (o *origin) slot() [2]int { return [2]int{o.reading.Page, o.reading.Picture} }

// doubts returns those of the reader that the user has not confirmed.
func (o *origin) doubts() []encoding.Doubt {
	return slices.DeleteFunc(slices.Clone(o.Doubts), func(d encoding.Doubt) bool {
		return slices.ContainsFunc(o.confirmed, func(c encoding.Doubt) bool {
			return c.What == d.What && c.At.Equal(d.At)
		})
	})
}

// sampleOrigin returns a sample or, for "", a blank page.
func sampleOrigin(name string) (*origin, error) {
	const blankSide = 200
	if name == "" {
		extent := &geom.Drawing{Vertices: []geom.Vertex{{}, {At: geom.Pt(blankSide, blankSide)}}}
		return &origin{
			Source: job.Made("a blank page", &geom.Drawing{}), frame: vec.FrameOf(extent, legible.DefaultWidth),
		}, nil
	}
	sample, isKnown := samples.Get(name)
	if !isKnown {
		return nil, fmt.Errorf("there is no sample %q", name)
	}
	return drawnOrigin("sample:"+name, sample.Drawing), nil
}

func drawnOrigin(path string, d *geom.Drawing) *origin {
	return &origin{Source: job.Made(path, d), frame: vec.FrameOf(d, legible.DefaultWidth)}
}

func (s *Session) openSample(name string) error {
	o, err := sampleOrigin(name)
	if err == nil {
		s.open(documentOf(o.first()))
	}
	return err
}

// read returns a copy of o in which its data is read.
func (o origin) read(ctx context.Context) (*origin, error) {
	ctx, inkOf := watching(ctx)
	file, err := o.reading.Decode(ctx, bytes.NewReader(o.data), o.Path)
	if err != nil {
		return nil, job.About(filepath.Base(o.Path), err)
	}
	return o.with(file, inkOf(file)), nil
}

func (o origin) with(file *encoding.File, ink []*paint.Item) *origin {
	o.File = file
	o.ink = ink
	o.frame = vec.FrameOf(o.Drawing, legible.DefaultWidth)
	return &o
}

// each returns a copy of o for each picture on its page or, if that is 0, on all. What cannot be read ends the list.
func (o origin) each(ctx context.Context, passedOver func(encoding.Omission)) (all []*origin, err error) {
	reading := o.reading
	reading.Picture = 0
	reading.PassedOver = passedOver
	ctx, inkOf := watching(ctx)
	for file, err := range reading.DecodeEach(ctx, bytes.NewReader(o.data), o.Path) {
		if err != nil {
			return all, job.About(filepath.Base(o.Path), err)
		}
		o.reading.Page, o.reading.Picture = file.Reading.Page, file.Reading.Picture
		all = append(all, o.with(file, inkOf(file)))
	}
	return all, nil
}

// reread reads the picture that lies in a box, now that the data or the reading has changed. Its number may have too.
func (o origin) reread(ctx context.Context, box spatial.Box) (*origin, error) {
	if o.reading.Picture == 0 {
		return o.read(ctx)
	}
	all, err := o.each(ctx, nil)
	if err != nil {
		return nil, err
	}
	// The pictures of TeX each have an origin of their own, so their number counts for more than their place.
	distance := func(other *origin) float64 {
		there := other.box()
		apart := vec.Dist(vec.Centre(there), vec.Centre(box)) + max(there.Size()-box.Size(), box.Size()-there.Size())
		if o.Format == "tikz" && other.Reading.Source.Start != o.Reading.Source.Start {
			apart += box.Size() * float64(max(other.Reading.Picture-o.reading.Picture,
				o.reading.Picture-other.Reading.Picture))
		}
		return apart
	}
	all = slices.DeleteFunc(all, func(other *origin) bool { return !other.box().Meets(box) })
	if len(all) == 0 {
		return nil, finding.New(finding.Failure, "no picture of a graph would be left there")
	}
	return slices.MinFunc(all, func(a, b *origin) int { return cmp.Compare(distance(a), distance(b)) }), nil
}

// box returns that of the picture's ink, in the file's coordinates.
func (o *origin) box() spatial.Box {
	if o.Reading == nil {
		return vec.BoxOf(o.Drawing)
	}
	return vec.Box(vec.Line(o.Reading.Box[:])...)
}

// open reads new data: as one drawing if it has at most one picture or one is chosen, and else picture by picture.
func (o origin) open(ctx context.Context) (*document, error) {
	const header = 1024
	var whole *origin
	var err error
	isPDF := bytes.Contains(o.data[:min(len(o.data), header)], []byte("%PDF-"))
	if !isPDF || o.reading.Picture > 0 {
		whole, err = o.read(ctx)
		if err != nil {
			return nil, err
		}
		if whole.Reading == nil || o.reading.Picture > 0 {
			return documentOf(whole.first()), nil
		}
	}
	var omissions job.Omissions
	all, failure := o.each(ctx, omissions.Add)
	isOnePage := len(all) == 0 || len(all) == 1 && all[0].Reading.Page == 1
	if whole == nil && isOnePage {
		whole, err = o.read(ctx)
	}
	switch {
	case whole != nil && isOnePage && (len(all) == 0 || whole.Reading.Picture == 0):
		all = []*origin{whole}
	case len(all) == 0:
		return nil, cmp.Or(failure, err)
	}
	d := documentOf(firstsOf(all)...)
	for _, f := range omissions.Findings("") {
		d.remarks = append(d.remarks, f.Plain())
	}
	if failure != nil {
		d.remarks = append(d.remarks, "The rest cannot be read: "+plain(failure))
	}
	if d.isList() {
		d.sort(ctx)
	}
	return d, ctx.Err()
}

func firstsOf(origins []*origin) (versions []*version) {
	for _, o := range origins {
		versions = append(versions, o.first())
	}
	return versions
}

// withOriginal returns o, or a reading of the same picture that can give the file back. One of several pictures is
// read without that.
func (o *origin) withOriginal(ctx context.Context) (*origin, error) {
	if o.Original == nil && o.data != nil {
		return o.read(ctx)
	}
	return o, nil
}

// giveBack makes the user's own file, with the changes that a version has.
func (v *version) giveBack(ctx context.Context) (job.File, error) {
	o, err := v.withOriginal(ctx)
	if err != nil {
		return job.File{}, err
	}
	return o.GiveBack(keep.With(ctx, keep.Wishes{Corners: v.byHand}), v.drawing)
}

// drop opens a file that the browser has sent. It has no place on disk, and is never compiled.
func (s *Session) drop(name string, data []byte, reading job.Reading) {
	s.notice = notice{}
	switch {
	case isProof(data):
		s.verify(name, data)
	case reading.Bare:
		s.draw(question{Graph: string(data), dropped: name}, reading)
	default:
		s.run("reading", func(ctx context.Context) (func(), error) {
			d, err := origin{Source: job.Source{Path: name}, data: data, reading: reading}.open(ctx)
			if err != nil {
				return nil, &readFailure{err, reading, func(other job.Reading) { s.drop(name, data, other) }}
			}
			return func() { s.open(d) }, nil
		})
	}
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
