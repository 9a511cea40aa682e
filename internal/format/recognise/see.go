package recognise

import (
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/internal/format/paint"
	"github.com/kqdraw/kqdraw/internal/geometry/spatial"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

// sight is what shows of a picture.
type sight struct {
	traces []*trace
	words  []*word
	// images has the boxes of pixels.
	images []spatial.Box
}

// trace is a subpath of an item, as a polyline on the page.
type trace struct {
	*paint.Item
	// z is the item's place in the order of painting, and part the subpath's in the item.
	z, part int
	points  []r2.Vec
	box     spatial.Box
	// stroked and filled say what stands out from the backdrop.
	stroked, filled bool
	// offPage marks a stroke that misses the page. A page that is cut too tight does not undo an edge.
	offPage bool
}

const (
	// flatness is how far, as a share of its size, a polyline strays from its curve. Where the place of
	// a line matters, fineFlatness is.
	flatness     = 0.002
	fineFlatness = flatness / 4
	// unseenGap is the widest gap in an outline that looks closed, as a share of its size.
	unseenGap = 0.02
	// A stroke is probed for being covered at so many places, each this share of the way to the edge of its ink.
	coverProbes     = 16
	coverProbeDepth = 0.8
	// The backdrop is probed at every fifth of 23 places, which are thus unlikely to be all at vertices,
	// and a hundredth of the way inwards.
	backdropProbes = 23
	backdropStride = 5
	backdropDepth  = 0.01
	// opaque is the alpha of a colour that hides what is behind it.
	opaque = 255
	// leastContrast is the step, of 255, below which two colours print as one, and
	// oneName the step up to which a reader gives them one name.
	leastContrast = 5
	oneName       = 40
	// A white line is a casing, and no ink, on a backdrop that is less than this step from white.
	palestBackdrop = 100
	// farthest is the coordinate beyond which doubles cannot measure.
	farthest = 1e100
)

func (t *trace) outline() paint.Outline { return t.Outlines[t.part] }

// isClosed reports whether the trace looks closed, whatever the file says.
func (t *trace) isClosed() bool {
	n := len(t.points)
	return n > 2 && (t.Stroke.A == 0 || vec.Dist(t.points[0], t.points[n-1]) <= unseenGap*t.box.Size())
}

// rim returns how far the ink reaches beyond the polyline.
func (t *trace) rim() float64 {
	if t.Stroke.A == 0 {
		return 0
	}
	return t.Width / 2
}

func (t *trace) shows() bool { return (t.stroked || t.filled) && !t.offPage }

// area is the inside of some outlines.
type area struct {
	rings   [][]r2.Vec
	box     spatial.Box
	evenOdd bool
}

func newArea(outlines []paint.Outline, frame *paint.Frame, evenOdd bool) *area {
	a := &area{box: vec.NoBox(), evenOdd: evenOdd}
	for _, o := range outlines {
		ring, _ := o.Flatten(flatness)
		for i, p := range ring {
			ring[i] = frame.Apply(p)
			a.box = vec.Extend(a.box, ring[i])
		}
		a.rings = append(a.rings, ring)
	}
	return a
}

// layer is an item with its area, and its place in the order of painting.
type layer struct {
	*paint.Item
	*area
	z int
}

// eye tells what shows of a picture.
type eye struct {
	*work
	fills index[layer]
	clips map[*paint.Clip]*area
}

// see returns what is neither clear, clipped away nor covered.
func see(w *work, items []*paint.Item) (s sight) {
	layers := make([]layer, len(items))
	for z, item := range items {
		layers[z] = layer{item, newArea(item.Outlines, item.Frame, item.EvenOdd), z}
	}
	fills := filter(layers, func(l layer) bool { return (l.Fill.A > 0 || l.Image) && isFinite(l.box) })
	e := eye{w, newIndex(w, fills, func(l layer) spatial.Box { return l.box }), map[*paint.Clip]*area{}}
	for _, l := range layers {
		switch {
		case w.Err() != nil:
		case l.Text != nil:
			if l.Fill.A > 0 && isFinite(l.Text.Box) && e.shows(l, vec.Corners(l.Text.Box), 0) {
				s.words = withText(s.words, l.Item, *l.Text)
			}
		case !isFinite(l.box):
		case l.Image:
			if e.shows(l, l.rings[0], 0) {
				s.images = append(s.images, l.box)
			}
		case l.Fill.A > 0 || l.Stroke.A > 0:
			if traces := e.traces(l); isLettering(traces) {
				s.words = withLettering(s.words, traces)
			} else {
				s.traces = append(s.traces, traces...)
			}
		}
	}
	return s
}

func isFinite(b spatial.Box) bool {
	return math.Abs(b.X0)+math.Abs(b.X1)+math.Abs(b.Y0)+math.Abs(b.Y1) < farthest
}

func (e eye) traces(l layer) (traces []*trace) {
	for part, ring := range l.rings {
		t := &trace{Item: l.Item, z: l.z, part: part, points: ring, box: vec.Box(ring...)}
		switch {
		case len(ring) < 2:
		case e.shows(l, ring, t.rim()):
			t.stroked, t.filled = e.contrasts(t)
			traces = append(traces, t)
		case l.Clip != nil && l.Clip.IsPage && !t.isClosed() && !e.unclipped(l.Clip, middleOf(ring)):
			t.stroked, t.offPage = true, true
			traces = append(traces, t)
		}
	}
	return traces
}

// middleOf returns the point half way along a polyline.
func middleOf(line []r2.Vec) r2.Vec { return vec.Spread(line, 2)[1] }

// contrasts reports whether the stroke and the fill of a trace stand out from the backdrop.
func (e eye) contrasts(t *trace) (stroked, filled bool) {
	probes := vec.Spread(t.points, backdropProbes)
	for i := 2; i < len(probes) && (!stroked && t.Stroke.A > 0 || !filled && t.Fill.A > 0); i += backdropStride {
		behind := e.backdrop(vec.Lerp(probes[i], vec.Centre(t.box), backdropDepth), t.z)
		isCasing := t.Stroke == paper && difference(paper, behind) < palestBackdrop
		stroked = stroked || standsOut(t.Stroke, behind) && !isCasing
		filled = filled || standsOut(t.Fill, behind)
	}
	return stroked, filled
}

// shows reports whether some of the ink along a polyline is neither clipped nor covered.
func (e eye) shows(l layer, points []r2.Vec, rim float64) bool {
	box := vec.Box(points...)
	centre := vec.Centre(box)
	probes := vec.Spread(points, coverProbes)
	for i, p := range probes {
		probes[i] = r2.Add(p, r2.Scale(coverProbeDepth*rim, vec.Unit(r2.Sub(p, centre))))
	}
	if l.Fill.A > 0 && len(points) > 2 {
		probes = append(probes, centre)
	}
	probes = filter(probes, func(p r2.Vec) bool { return e.unclipped(l.Clip, p) })
	for _, over := range e.fills.search(func(b spatial.Box) bool { return vec.Holds(b, box) }) {
		if over.z > l.z && over.Fill.A == opaque {
			probes = filter(probes, func(p r2.Vec) bool { return !e.paints(over, p) })
		}
	}
	return len(probes) > 0
}

func (e eye) holds(a *area, p r2.Vec) bool {
	if vec.DistToBox(p, a.box) > 0 {
		return false
	}
	turns := 0
	for _, ring := range a.rings {
		if e.spend(len(ring) / (2 * sumsPerStep)) {
			turns += vec.Winding(p, ring)
		}
	}
	return turns%2 != 0 || turns != 0 && !a.evenOdd
}

func (e eye) paints(l layer, p r2.Vec) bool { return e.holds(l.area, p) && e.unclipped(l.Clip, p) }

func (e eye) unclipped(c *paint.Clip, p r2.Vec) bool {
	for depth := 0; c != nil && e.spend(min(depth/sumsPerStep, 1)); c, depth = c.Outer, depth+1 {
		if e.clips[c] == nil {
			e.clips[c] = newArea(c.Outlines, c.Frame, c.EvenOdd)
		}
		if !e.holds(e.clips[c], p) {
			return false
		}
	}
	return true
}

var paper = color.NRGBA{opaque, opaque, opaque, opaque}

// backdrop returns the colour at p before item z is painted.
func (e eye) backdrop(p r2.Vec, z int) color.NRGBA {
	for _, l := range slices.Backward(e.fills.near(p, 0)) {
		switch {
		case l.z >= z || !e.paints(l, p):
		case l.Image:
			return paint.Mottled
		default:
			return l.Fill
		}
	}
	return paper
}

func standsOut(c, behind color.NRGBA) bool {
	if behind.A < opaque {
		return c.A >= leastContrast
	}
	return difference(c, behind)*int(c.A)/opaque >= leastContrast
}

// difference returns the greatest difference between the channels of two colours.
func difference(a, b color.NRGBA) int {
	apart := func(x, y uint8) int { return int(max(x, y) - min(x, y)) }
	return max(apart(a.R, b.R), apart(a.G, b.G), apart(a.B, b.B))
}

// sameColor reports whether a reader would give two colours one name.
func sameColor(a, b color.NRGBA) bool {
	return (a.A == 0) == (b.A == 0) && (a.A == 0 || difference(a, b) <= oneName)
}
