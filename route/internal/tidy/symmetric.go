package tidy

import (
	"cmp"
	"context"
	"math"
	"math/cmplx"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/container/graph"
	"github.com/kqdraw/kqdraw/internal/geometry/bezier"
	"github.com/kqdraw/kqdraw/internal/geometry/spatial"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

// symmetry is a rotation or a mirroring round the middle of a drawing, with the image of each vertex and edge.
type symmetry struct {
	vec.Isometry
	vertex, edge []int
}

// figure is a drawing as seen from its middle.
type figure struct {
	*geom.Drawing
	middle r2.Vec
	at     []r2.Vec
	near   spatial.Points
	byEnds map[[2]int][]int
	// reach is how far an image may miss.
	reach float64
}

// nearly is the share of a figure's size by which it may miss a symmetry.
const nearly = 0.08

// symmetrised returns the drawing with the largest group of its near symmetries made exact that keeps it the same
// drawing, and the size of that group.
func symmetrised(ctx context.Context, d *geom.Drawing, pinned []bool) (*geom.Drawing, int) {
	f := figure{Drawing: d, byEnds: graph.ByEnds(d), reach: nearly * vec.BoxOf(d).Size()}
	for _, v := range d.Vertices {
		f.middle = r2.Add(f.middle, r2.Scale(1/float64(len(d.Vertices)), vec.Of(v.At)))
	}
	for _, v := range d.Vertices {
		f.at = append(f.at, r2.Sub(vec.Of(v.At), f.middle))
	}
	f.near = spatial.NewPoints(len(f.at), func(v int) r2.Vec { return f.at[v] })
	isLike := likeness(ctx, d, false)
	for _, group := range f.groups(ctx) {
		if exact := f.averaged(group, pinned); exact != nil && isLike(exact) {
			return exact, len(group)
		}
	}
	return d, 1
}

// groups returns the groups that nearly map the figure onto itself, the largest first.
func (f figure) groups(ctx context.Context) (groups [][]symmetry) {
	// An axis within this angle of level or upright is made so.
	const askew = 0.08
	far := slices.MaxFunc(f.at, func(p, q r2.Vec) int { return cmp.Compare(r2.Norm(p), r2.Norm(q)) })
	var mirrors []vec.Isometry
	peers := 0
	for _, p := range f.at {
		if r2.Norm(far)-r2.Norm(p) > f.reach {
			continue
		}
		peers++
		if s, ok := f.match(vec.Isometry{Turn: cmplx.Rect(1, vec.Angle(far)+vec.Angle(p)), Mirrored: true}); ok {
			s.Isometry = vec.Fitted(len(f.at), true, func(v int) (from, to r2.Vec) {
				return f.at[v], f.at[s.vertex[v]]
			})
			if level := math.Round(real(s.Turn)); math.Abs(imag(s.Turn)) < 2*askew {
				s.Turn = complex(level, 0)
			}
			mirrors = append(mirrors, s.Isometry)
		}
	}
	slices.SortStableFunc(mirrors, func(a, b vec.Isometry) int {
		return cmp.Compare(math.Abs(imag(a.Turn)), math.Abs(imag(b.Turn)))
	})
	for turns := peers; turns > 0 && ctx.Err() == nil; turns-- {
		for _, mirror := range append(slices.Clip(mirrors), vec.Isometry{Turn: 1}) {
			if group := f.generated(turns, mirror); len(group) > 1 {
				groups = append(groups, group)
				break
			}
		}
	}
	slices.SortStableFunc(groups, func(a, b []symmetry) int { return len(b) - len(a) })
	return groups
}

// generated returns the group of some equal turns and a mirror, which may be the identity, or nil if one of them does
// not match.
func (f figure) generated(turns int, mirror vec.Isometry) (group []symmetry) {
	for i := range turns {
		turn := cmplx.Rect(1, 2*math.Pi*float64(i)/float64(turns))
		for _, g := range slices.Compact([]vec.Isometry{
			{Turn: turn}, {Turn: turn * mirror.Turn, Mirrored: mirror.Mirrored},
		}) {
			s, ok := f.match(g)
			if !ok {
				return nil
			}
			group = append(group, s)
		}
	}
	return group
}

// match returns the images under an isometry, if each vertex and each edge comes near to one of its own.
func (f figure) match(g vec.Isometry) (s symmetry, ok bool) {
	s.Isometry = g
	isTaken := make([]bool, len(f.at))
	for _, p := range f.at {
		image, miss := f.near.Nearest(g.Of(p), func(int) bool { return true })
		if miss > f.reach || isTaken[image] {
			return s, false
		}
		s.vertex = append(s.vertex, image)
		isTaken[image] = true
	}
	halfway := func(e int) r2.Vec { return r2.Sub(vec.Spread(vec.Line(f.Line(e)), 2)[1], f.middle) }
	for e, edge := range f.Edges {
		image := f.byEnds[graph.Ends(geom.Edge{Source: s.vertex[edge.Source], Target: s.vertex[edge.Target]})]
		if image == nil || vec.Dist(g.Of(halfway(e)), halfway(image[0])) > f.reach {
			return s, false
		}
		s.edge = append(s.edge, image[0])
	}
	return s, true
}

// averaged returns the drawing with each point at the mean of what the symmetries bring back to it.
// It returns nil if a pinned vertex would move.
func (f figure) averaged(group []symmetry, pinned []bool) *geom.Drawing {
	const digits = 5
	places := vec.Places(f.reach/nearly, digits)
	d := f.Clone()
	place := func(p r2.Vec) geom.Point {
		return vec.Point(vec.Rounded(f.middle, places)).Add(vec.Point(vec.Rounded(p, places)))
	}
	for v := range d.Vertices {
		var sum r2.Vec
		for _, s := range group {
			sum = r2.Add(sum, s.Inverse().Of(f.at[s.vertex[v]]))
		}
		if mean := r2.Scale(1/float64(len(group)), sum); !pinned[v] {
			d.Vertices[v].At = place(mean)
		} else if vec.Dist(mean, f.at[v]) > f.reach/100 {
			return nil
		}
	}
	var curved []bezier.Curved
	for e, edge := range f.Edges {
		sums, isCurve := f.meanCourse(group, e)
		line := []geom.Point{d.Vertices[edge.Source].At}
		for _, p := range sums[1 : len(sums)-1] {
			line = append(line, place(p))
		}
		d.Edges[e] = edge.WithBends(line[1:])
		if isCurve {
			d.Edges[e].Attrs.Curve = append(slices.Clip(line), d.Vertices[edge.Target].At)
			curved = append(curved, bezier.Curved{Edge: e, Path: bezier.OfPoints(d.Edges[e].Attrs.Curve)})
		}
	}
	if _, failure := bezier.Flatten(d, curved, 0, math.MaxInt32); failure != nil {
		return nil
	}
	return d
}

// meanCourse returns the mean of the images of an edge, from the middle of the figure, and whether it is of
// control points.
func (f figure) meanCourse(group []symmetry, e int) ([]r2.Vec, bool) {
	const curvePoints = 24
	edge := f.Edges[e]
	// The images of an edge are averaged by their control points or their bends if they have as many, and else by even
	// samples.
	course := func(e int) []r2.Vec { return vec.Line(f.Edges[e].Attrs.Get().Curve) }
	isCurve := len(course(e)) > 0
	for _, next := range []func(int) []r2.Vec{
		func(e int) []r2.Vec { return vec.Line(f.Line(e)) },
		func(e int) []r2.Vec { return vec.Spread(vec.Line(f.Line(e)), curvePoints) },
	} {
		if len(course(e)) == 0 ||
			slices.ContainsFunc(group, func(s symmetry) bool { return len(course(s.edge[e])) != len(course(e)) }) {
			course = next
			isCurve = false
		}
	}
	sums := make([]r2.Vec, len(course(e)))
	for _, s := range group {
		image := course(s.edge[e])
		if f.Edges[s.edge[e]].Source != s.vertex[edge.Source] {
			slices.Reverse(image)
		}
		for i, p := range image {
			sums[i] = r2.Add(sums[i], r2.Scale(1/float64(len(group)), s.Inverse().Of(r2.Sub(p, f.middle))))
		}
	}
	return sums, isCurve
}
