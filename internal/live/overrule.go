package live

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/internal/container/graph"
	"github.com/kqdraw/kqdraw/internal/finding"
	"github.com/kqdraw/kqdraw/internal/geometry/spatial"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

// doubtReply is one answer that the user can give to a doubt.
type doubtReply struct {
	label string
	give  func(*Session) error
}

// repliesTo returns the answers to a doubt. The last is that the reading is right.
func (v *version) repliesTo(doubt encoding.Doubt) (replies []doubtReply) {
	confirm := doubtReply{"It is right as read", func(s *Session) error {
		s.amend(func(o *origin) { o.confirmed = append(slices.Clip(o.confirmed), doubt) })
		return nil
	}}
	switch finding.Option(doubt.Remedy) {
	case finding.Each:
		confirm.label = "This is a graph"
		return []doubtReply{{"This is no graph", func(s *Session) error {
			s.amend(func(o *origin) { o.isNoGraph = true })
			return nil
		}}, confirm}
	case finding.Split:
		return []doubtReply{{"These are two figures", (*Session).split}, confirm}
	case finding.Merge:
		return []doubtReply{{"They are one figure", func(s *Session) error { return s.merge(doubt.At) }}, confirm}
	}
	if finding.Option(doubt.Remedy) == finding.Snap { // The page has no field for a distance.
		doubt.Remedy = string(finding.Ignore)
	}
	for _, remedy := range finding.RemediesOf(doubt) {
		if _, isWhole := v.reading.With(remedy); isWhole && remedy.At != nil {
			replies = append(replies, doubtReply{labelOf(remedy), func(s *Session) error { return s.apply(remedy) }})
		}
	}
	return append(replies, confirm)
}

func (s *Session) answerDoubt(doubt, answer int) error {
	v := s.present()
	doubts := v.doubts()
	if uint(doubt) >= uint(len(doubts)) {
		return errGone
	}
	replies := v.repliesTo(doubts[doubt])
	if uint(answer) >= uint(len(replies)) {
		return errGone
	}
	return replies[answer].give(s)
}

// amend changes what the user has said of the reading, where that leaves the drawing as it is.
func (s *Session) amend(change func(*origin)) {
	v := s.present()
	o := *v.origin
	o.isOverruled = true
	change(&o)
	next := *v
	next.origin = &o
	next.id, next.numbering = newID(), newID()
	next.gesture = 0
	next.isKept = false
	next.view, next.card = nil, nil
	s.push(&next)
}

// overrule says what something is that the user has clicked.
func (s *Session) overrule(a action) error {
	v := s.present()
	if v.Reading == nil {
		return errors.New("only the reading of a picture can be changed")
	}
	at, err := v.placeOf(a)
	if err != nil {
		return err
	}
	return s.apply(finding.Remedy{Option: finding.Option(a.Name), At: &at})
}

// placeOf returns the place by which the reader finds what an action is about.
func (v *version) placeOf(a action) (geom.Point, error) {
	var line []geom.Point
	switch i := uint(a.Index); {
	case a.Kind == "vertex" && i < uint(len(v.drawing.Vertices)):
		return v.drawing.Vertices[i].At, nil
	case a.Kind == "edge":
		line = v.drawing.Line(a.Index)
	case a.Kind == "ink" && i < uint(len(v.Reading.LeftOut)):
		line = v.Reading.LeftOut[i]
	}
	if len(line) == 0 {
		return geom.Point{}, errGone
	}
	points := v.onPaper(line)
	switch {
	case finding.Option(a.Name) != finding.Vertex:
		return v.fromPaper(vec.NearestOn(vec.Spread(points, 3)[1], points)), nil
	case isClosed(points):
		return v.fromPaper(vec.Centre(vec.Box(points...))), nil
	}
	// On a line the vertex is where the user has pointed, or at a corner or an end nearby.
	corner := slices.MinFunc(points, func(p, q r2.Vec) int { return cmp.Compare(vec.Dist(p, a.At), vec.Dist(q, a.At)) })
	if vec.Dist(corner, a.At) <= a.Reach {
		return v.fromPaper(corner), nil
	}
	return v.fromPaper(vec.NearestOn(a.At, points)), nil
}

func isClosed(points []r2.Vec) bool {
	const unseenGap = 0.05
	return len(points) > 2 && vec.Dist(points[0], points[len(points)-1]) <= unseenGap*vec.Box(points...).Size()
}

// apply reads the picture again, with one more thing overruled.
func (s *Session) apply(remedy finding.Remedy) error {
	v, p := s.present(), s.current
	o := *v.origin
	reading, isWhole := o.reading.With(remedy)
	if !isWhole || remedy.At == nil || reading.Bare {
		return errors.New("that cannot be overruled by a click")
	}
	o.reading = reading
	o.isOverruled = true
	s.run("reading", func(ctx context.Context) (func(), error) {
		next, err := o.reread(ctx, v.box())
		if err != nil {
			// What is left may be too little to pass for a graph, but the user has been working on it as one.
			next, err = o.asFigures(v.box()).reread(ctx, v.box())
		}
		if err != nil && remedy.Option == finding.Ignore && ctx.Err() == nil {
			return func() {
				s.amend(func(o *origin) { o.isNoGraph = true })
				s.notice = notice{Text: "Without that no graph is left, so the picture is set aside."}
			}, nil
		}
		if err != nil {
			return nil, err
		}
		next.frame = v.frame
		return func() {
			p.restart(next)
			if isSameDrawing(next.Drawing, v.Drawing) && len(next.Doubts) == len(v.Doubts) {
				s.notice = notice{Text: "The graph is still the same."}
			}
		}, nil
	})
	return nil
}

// asFigures returns a copy of o whose reading takes each of some boxes for one picture of a graph.
func (o origin) asFigures(boxes ...spatial.Box) origin {
	o.isOverruled = true
	o.reading.Figures = slices.Clone(o.reading.Figures)
	for _, box := range boxes {
		low, high := r2.Vec{X: box.X0, Y: box.Y0}, r2.Vec{X: box.X1, Y: box.Y1}
		o.reading.Figures = append(o.reading.Figures, [2]geom.Point{vec.Point(low), vec.Point(high)})
	}
	return o
}

// split makes two pictures of the present one.
func (s *Session) split() error {
	v, p := s.present(), s.current
	boxes := halves(v.Drawing)
	if boxes == nil {
		return errors.New("the picture has no two parts with edges")
	}
	s.run("reading", func(ctx context.Context) (func(), error) {
		o := v.asFigures(boxes...)
		first, errFirst := o.reread(ctx, boxes[0])
		second, errSecond := o.reread(ctx, boxes[1])
		return func() {
			d := p.document
			p.restart(first)
			added := d.add(second.first())
			added.slot = p.slot
			d.pictures = slices.Insert(d.pictures[:len(d.pictures)-1], slices.Index(d.pictures, p)+1, added)
			s.sendTo(d.place())
		}, cmp.Or(errFirst, errSecond)
	})
	return nil
}

// halves returns the boxes of two groups of the components of a drawing, which are as far apart as can be, or nil.
func halves(d *geom.Drawing) (boxes []spatial.Box) {
	for _, edges := range graph.Components(d) {
		part := graph.Sub(d, edges)
		for e, whole := range edges {
			part.Edges[e].Bends = d.Edges[whole].Bends
		}
		for v, whole := range part.Vertex {
			part.Vertices[v].At = d.Vertices[whole].At
		}
		boxes = append(boxes, vec.BoxOf(part.Drawing))
	}
	for len(boxes) > 2 {
		nearest := [2]int{0, 1}
		for j := range boxes {
			for i := range j {
				if vec.BoxGap(boxes[i], boxes[j]) < vec.BoxGap(boxes[nearest[0]], boxes[nearest[1]]) {
					nearest = [2]int{i, j}
				}
			}
		}
		boxes[nearest[0]] = boxes[nearest[0]].Union(boxes[nearest[1]])
		boxes = slices.Delete(boxes, nearest[1], nearest[1]+1)
	}
	if len(boxes) < 2 {
		return nil
	}
	return boxes
}

// merge makes one picture of the present one and the graph whose centre lies as far beyond a point.
func (s *Session) merge(between geom.Point) error {
	v, p := s.present(), s.current
	beyond := vec.Lerp(vec.Centre(v.box()), vec.Of(between), 2)
	box := v.box().Union(vec.Box(beyond))
	box = box.Pad(margin * box.Size())
	s.run("reading", func(ctx context.Context) (func(), error) {
		merged, err := v.asFigures(box).reread(ctx, box)
		return func() {
			p.restart(merged)
			p.document.pictures = slices.DeleteFunc(p.document.pictures, func(other *picture) bool {
				o := other.present()
				return other != p && !other.hasWork() && o.Reading.Page == merged.Reading.Page && o.Format != "tikz" &&
					vec.Holds(merged.box(), o.box())
			})
		}, err
	})
	return nil
}
