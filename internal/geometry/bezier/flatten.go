package bezier

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

// sample is a point of a path: step i at t is at ⌊u⌋ = i−1 and u − ⌊u⌋ = t.
type sample struct {
	u  float64
	at r2.Vec
}

// Curved is the course of one edge of a drawing.
type Curved struct {
	Edge int
	Path
}

// FlattenError says which curve could not be flattened, by its index.
type FlattenError struct {
	Curve int
	// TooMany says that it takes too many pieces. Else doubles cannot measure it.
	TooMany bool
}

func (e *FlattenError) Error() string { return "a curve is too large or too small to be flattened" }

// flattener gives edges of a drawing the bends of their curves.
type flattener struct {
	*geom.Drawing
	curved []Curved
}

// Flatten sets the bends of the curved edges of d, within a tolerance and with at most
// some pieces each. It returns the tolerance, for which 0 means 1/10,000 of the drawing.
func Flatten(d *geom.Drawing, curved []Curved, tolerance float64, pieces int) (float64, *FlattenError) {
	s := flattener{d, curved}
	if tolerance <= 0 {
		tolerance = vec.Significant(s.size()/10_000, 2)
	}
	samples := make([][]sample, len(curved))
	for i, c := range curved {
		var err *FlattenError
		samples[i], err = c.sample(tolerance, pieces)
		if err != nil {
			err.Curve = i
			return tolerance, err
		}
	}
	s.alignAtVertices(samples)
	// Far more digits than the tolerance needs, to keep close curves apart.
	places := 6 - int(math.Floor(math.Log10(tolerance)))
	for i, c := range s.curved {
		var bends []geom.Point
		for _, p := range samples[i][1 : len(samples[i])-1] {
			if step := int(p.u); float64(step) == p.u {
				bends = append(bends, c.Path[step].To)
			} else {
				bends = append(bends, vec.Point(vec.Rounded(p.at, places)))
			}
		}
		s.Edges[c.Edge].Bends = bends
	}
	return tolerance, nil
}

func (s flattener) size() float64 {
	box := vec.NoBox()
	for p := range s.Points {
		box = vec.Extend(box, vec.Of(p))
	}
	for _, c := range s.curved {
		for i := 1; i < len(c.Path); i++ {
			box = vec.Extend(box, c.Path.piece(i).at(0.5))
		}
	}
	return box.Size()
}

// sample halves each curve of a path until its pieces are flat.
func (p Path) sample(tolerance float64, pieces int) (out []sample, err *FlattenError) {
	out = []sample{{0, vec.Of(p[0].To)}}
	var halve func(curve cubic, from, to float64)
	halve = func(curve cubic, from, to float64) {
		switch flatness := curve.flatness(); {
		case err != nil:
		case !(flatness < math.MaxFloat64 && tolerance > 0 && tolerance < math.MaxFloat64):
			err = &FlattenError{}
		case len(out) > pieces || to-from < 0x1p-36:
			err = &FlattenError{TooMany: true}
		case flatness <= tolerance:
			out = append(out, sample{to, curve[3]})
		default:
			left, right := curve.split(0.5)
			halve(left, from, (from+to)/2)
			halve(right, (from+to)/2, to)
		}
	}
	for i := 1; i < len(p); i++ {
		if p[i].Controls == nil {
			out = append(out, sample{float64(i), vec.Of(p[i].To)})
		} else {
			halve(p.piece(i), float64(i-1), float64(i))
		}
	}
	return out, err
}

// run is the part of a curved edge that leads ever further from one of its ends.
type run struct {
	curve   int
	samples []sample
	angle   float64
}

// sideBySide is the widest angle between two runs that are aligned, and
// mostAligned the most neighbours on either side.
const (
	sideBySide  = math.Pi / 4
	mostAligned = 4
)

// alignAtVertices cuts curves that leave a vertex side by side at the same
// distances from it. Between two such circles their chords then keep the order
// that the curves have, however close those are.
func (s flattener) alignAtVertices(samples [][]sample) {
	runs := make([][]run, len(s.Vertices))
	for i, c := range s.curved {
		backward := slices.Clone(samples[i])
		slices.Reverse(backward)
		edge := s.Edges[c.Edge]
		runs[edge.Source] = append(runs[edge.Source], outward(i, samples[i]))
		runs[edge.Target] = append(runs[edge.Target], outward(i, backward))
	}
	extra := make([][]sample, len(samples))
	for _, fan := range runs {
		slices.SortStableFunc(fan, func(a, b run) int { return cmp.Compare(a.angle, b.angle) })
		for i, r := range fan {
			for gap := 1; gap < len(fan); gap++ {
				other := fan[(i+gap)%len(fan)]
				if min(gap, len(fan)-gap) <= mostAligned &&
					math.Abs(math.Remainder(r.angle-other.angle, 2*math.Pi)) < sideBySide {
					extra[r.curve] = r.cutLike(other, s.curved[r.curve].Path, extra[r.curve])
				}
			}
		}
	}
	for i, more := range extra {
		all := slices.Concat(samples[i], more)
		slices.SortStableFunc(all, func(a, b sample) int { return cmp.Compare(a.u, b.u) })
		samples[i] = slices.CompactFunc(all, func(a, b sample) bool { return math.Abs(a.u-b.u) < 0x1p-40 })
	}
}

func outward(curve int, samples []sample) run {
	centre := samples[0].at
	n := 2
	for n < len(samples) && vec.Dist(samples[n].at, centre) >= vec.Dist(samples[n-1].at, centre) {
		n++
	}
	return run{curve, samples[:n], vec.Angle(r2.Sub(samples[1].at, centre))}
}

// cutLike adds samples of r as far from the vertex as those of other, as long
// as the two stay close.
func (r run) cutLike(other run, path Path, out []sample) []sample {
	centre := r.samples[0].at
	i := 1
	for _, target := range other.samples[1:] {
		radius := vec.Dist(target.at, centre)
		for i < len(r.samples) && vec.Dist(r.samples[i].at, centre) < radius {
			i++
		}
		if i == len(r.samples) {
			break
		}
		near, far := r.samples[i-1], r.samples[i]
		step := int(min(near.u, far.u)) + 1
		length := vec.Dist(near.at, far.at)
		if path[step].Controls == nil || vec.DistToSegment(target.at, near.at, far.at) > length/4 ||
			min(radius-vec.Dist(near.at, centre), vec.Dist(far.at, centre)-radius) < length/1e4 {
			continue
		}
		at := func(u float64) r2.Vec { return path.piece(step).at(u - float64(step-1)) }
		u := vec.Bisect(near.u, far.u, 36, func(u float64) bool { return vec.Dist(at(u), centre) < radius })
		out = append(out, sample{u, at(u)})
	}
	return out
}
