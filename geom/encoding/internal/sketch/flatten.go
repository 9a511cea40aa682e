package sketch

import (
	"cmp"
	"math"
	"slices"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/vec"
)

// sample is a point of a path: step i at t is at ⌊u⌋ = i−1 and u − ⌊u⌋ = t.
type sample struct {
	u  float64
	at vec.V
}

// flatten turns the curved edges into polylines, and returns the tolerance.
func (s *Sketch) flatten() float64 {
	tolerance := s.Tolerance
	if tolerance <= 0 {
		tolerance = vec.Significant(s.size()/10_000, 2)
	}
	samples := make([][]sample, len(s.curved))
	for i, c := range s.curved {
		if samples[i] = s.sample(c, tolerance); s.Err() != nil {
			return 0
		}
	}
	s.alignAtVertices(samples)
	// Far more digits than the tolerance needs, to keep close curves apart.
	places := 6 - int(math.Floor(math.Log10(tolerance)))
	for i, c := range s.curved {
		var bends []geom.Point
		for _, p := range samples[i][1 : len(samples[i])-1] {
			if step := int(p.u); float64(step) == p.u {
				bends = append(bends, c.path[step].To)
			} else {
				bends = append(bends, p.at.Round(places).Point())
			}
		}
		s.Edges[c.edge].Bends = bends
	}
	return tolerance
}

func (s *Sketch) size() float64 {
	box := vec.NoBox()
	for p := range s.Points {
		box = vec.Extend(box, vec.Of(p))
	}
	for _, c := range s.curved {
		for i := 1; i < len(c.path); i++ {
			box = vec.Extend(box, c.path.bezier(i).at(0.5))
		}
	}
	return box.Size()
}

// sample halves each curve of a path until its pieces are flat.
func (s *Sketch) sample(c curvedEdge, tolerance float64) []sample {
	out := []sample{{0, vec.Of(c.path[0].To)}}
	var halve func(curve bezier, from, to float64)
	halve = func(curve bezier, from, to float64) {
		switch flatness := curve.flatness(); {
		case s.Err() != nil:
		case !(flatness < math.MaxFloat64 && tolerance > 0 && tolerance < math.MaxFloat64):
			s.Fail(c.at, "a curve is too large or too small to be flattened")
		case len(out) > s.Limits.Pieces || to-from < 0x1p-36:
			s.Exceed(c.at, "Pieces", "at tolerance %g a curve needs more than the limit of %d pieces", tolerance, s.Limits.Pieces)
		case flatness <= tolerance:
			out = append(out, sample{to, curve[3]})
		default:
			left, right := curve.split(0.5)
			halve(left, from, (from+to)/2)
			halve(right, (from+to)/2, to)
		}
	}
	for i := 1; i < len(c.path); i++ {
		if c.path[i].Controls == nil {
			out = append(out, sample{float64(i), vec.Of(c.path[i].To)})
		} else {
			halve(c.path.bezier(i), float64(i-1), float64(i))
		}
	}
	return out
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
func (s *Sketch) alignAtVertices(samples [][]sample) {
	runs := make([][]run, len(s.Vertices))
	for i, c := range s.curved {
		backward := slices.Clone(samples[i])
		slices.Reverse(backward)
		edge := s.Edges[c.edge]
		runs[edge.Source] = append(runs[edge.Source], outward(i, samples[i]))
		runs[edge.Target] = append(runs[edge.Target], outward(i, backward))
	}
	extra := make([][]sample, len(samples))
	for _, fan := range runs {
		slices.SortStableFunc(fan, func(a, b run) int { return cmp.Compare(a.angle, b.angle) })
		for i, r := range fan {
			for gap := 1; gap < len(fan); gap++ {
				other := fan[(i+gap)%len(fan)]
				if min(gap, len(fan)-gap) <= mostAligned && math.Abs(math.Remainder(r.angle-other.angle, 2*math.Pi)) < sideBySide {
					extra[r.curve] = r.cutLike(other, s.curved[r.curve].path, extra[r.curve])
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
	centre, n := samples[0].at, 2
	for n < len(samples) && samples[n].at.Dist(centre) >= samples[n-1].at.Dist(centre) {
		n++
	}
	return run{curve, samples[:n], samples[1].at.Sub(centre).Angle()}
}

// cutLike adds samples of r as far from the vertex as those of other, as long
// as the two stay close.
func (r run) cutLike(other run, path Path, out []sample) []sample {
	centre, i := r.samples[0].at, 1
	for _, target := range other.samples[1:] {
		radius := target.at.Dist(centre)
		for i < len(r.samples) && r.samples[i].at.Dist(centre) < radius {
			i++
		}
		if i == len(r.samples) {
			break
		}
		near, far := r.samples[i-1], r.samples[i]
		step := int(min(near.u, far.u)) + 1
		length := near.at.Dist(far.at)
		if path[step].Controls == nil || target.at.DistToSegment(near.at, far.at) > length/4 ||
			min(radius-near.at.Dist(centre), far.at.Dist(centre)-radius) < length/1e4 {
			continue
		}
		for range 36 {
			u := (near.u + far.u) / 2
			if mid := (sample{u, path.bezier(step).at(u - float64(step-1))}); mid.at.Dist(centre) < radius {
				near = mid
			} else {
				far = mid
			}
		}
		out = append(out, far)
	}
	return out
}
