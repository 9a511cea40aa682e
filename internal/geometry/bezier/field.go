package bezier

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/geometry/spatial"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

// Field is a drawing in which each edge is a path: at first its own curve or polyline.
type Field struct {
	*geom.Drawing
	Paths []Path
	// pieces has the cubic pieces of each path, and crossers has the edges that must cross it, in order.
	pieces   [][]cubic
	crossers func(e int) []int
	box      spatial.Box
	// byEdge holds each path, even after a fit has moved it.
	byEdge, byVertex *spatial.Tree
}

// NewField returns the field of a drawing, whose checker has found the crossers of each edge.
func NewField(d *geom.Drawing, crossers func(e int) []int) *Field {
	f := &Field{Drawing: d, crossers: crossers, box: vec.NoBox()}
	for e := range d.Edges {
		path := OfEdge(d, e)
		f.Paths, f.pieces, f.box = append(f.Paths, path), append(f.pieces, path.pieces()), f.box.Union(path.Box())
	}
	f.byEdge = spatial.NewTree(len(d.Edges), func(e int) spatial.Box { return f.reach(f.Paths[e]) })
	f.byVertex = spatial.NewTree(len(d.Vertices), func(v int) spatial.Box {
		return vec.Box(vec.Of(d.Vertices[v].At)).Pad(d.Vertices[v].Attrs.Get().Radius)
	})
	return f
}

// reach returns the box within which a fit of a path must stay.
func (f *Field) reach(path Path) spatial.Box { return path.Box().Pad(path.Box().Size() / 2) }

// Certify reports whether it is proven that a path for edge e crosses each of its crossers
// once, and meets nothing else but at its ends.
func (f *Field) Certify(e int, path Path) bool {
	box := path.Box()
	pieces := path.pieces()
	edge := &f.Edges[e]
	all := f.box.Union(box)
	p := newProver(max(-all.X0, -all.Y0, all.X1, all.Y1))
	box = box.Pad(2 * p.slack)
	ends := [2]int{edge.Source, edge.Target}
	wanted := f.crossers(e)
	found := 0
	return p.isSimple(pieces) && f.byVertex.Search(box.Meets, func(v int) bool {
		at := vec.Of(f.Vertices[v].At)
		if !slices.Contains(ends[:], v) {
			p.between(pieces, []cubic{{at, at, at, at}}, func(int, int) bool { return false })
		}
		return !p.gaveUp
	}) && f.byEdge.Search(box.Meets, func(other int) bool {
		if other == e {
			return true
		}
		theirs := [2]int{f.Edges[other].Source, f.Edges[other].Target}
		count := p.between(pieces, f.pieces[other], func(s, t int) bool { return ends[s] == theirs[t] })
		_, crosses := slices.BinarySearch(wanted, other)
		found += count
		return !p.gaveUp && count <= 1 && crosses == (count == 1)
	}) && found == len(wanted)
}

// roomShare is how much of a gap a fit may take up. Two neighbours then leave half of it.
const roomShare = 0.25

// leeway returns how far a fit of edge e may stray at some points, up to a bound.
// Along an edge that crosses it, it may slide.
func (f *Field) leeway(e int, points []r2.Vec, most float64) []float64 {
	edge := &f.Edges[e]
	room := slices.Repeat([]float64{most / roomShare}, len(points))
	box := vec.Box(points...).Pad(room[0])
	f.byVertex.Search(box.Meets, func(v int) bool {
		at := vec.Of(f.Vertices[v].At)
		radius := f.Vertices[v].Attrs.Get().Radius
		for i := 0; i < len(points) && v != edge.Source && v != edge.Target; i++ {
			away := vec.Dist(points[i], at)
			room[i] = min(room[i], max(away-radius, away/4))
		}
		return true
	})
	crossers := f.crossers(e)
	f.byEdge.Search(box.Meets, func(other int) bool {
		if other == e || !box.Meets(f.Paths[other].Box()) {
			return true
		}
		line, _ := f.Paths[other].Flatten(2 * Fine)
		gaps := make([]float64, len(points))
		for i, p := range points {
			gaps[i] = vec.DistToLine(p, line)
		}
		if slices.Contains(crossers, other) {
			fillValley(gaps)
		}
		for i, gap := range gaps {
			room[i] = min(room[i], gap)
		}
		return true
	})
	for i := range room {
		room[i] *= roomShare
	}
	return room
}

// fillValley raises the least of some gaps, and those that fall towards it, to the lower rim.
func fillValley(gaps []float64) {
	from := slices.Index(gaps, slices.Min(gaps))
	to := from
	for from > 0 && gaps[from-1] >= gaps[from] {
		from--
	}
	for to+1 < len(gaps) && gaps[to+1] >= gaps[to] {
		to++
	}
	for i := max(from, 0); i <= to; i++ {
		gaps[i] = max(gaps[i], min(gaps[from], gaps[to]))
	}
}

// Manner says what Simplify may do to a polyline.
type Manner struct {
	// Curves allows the result to be curved. Else Simplify only leaves bends out.
	Curves bool
	// Stray is how far the result may be off where there is room, as a share of its length.
	Stray float64
	// IsCorner says whether a sharp bend must stay one.
	IsCorner func(geom.Point) bool
}

// sharp is the turn, 25°, from which a bend looks like a corner.
const sharp = 25 * math.Pi / 180

// Simplify replaces the polyline of edge e by a certified path of few pieces, and reports whether it found one.
func (f *Field) Simplify(e int, m Manner) bool {
	points := f.Line(e)
	line := vec.Line(points)
	corners := []int{0}
	for i := 1; i < len(line); i++ {
		if i == len(line)-1 || math.Abs(vec.AngleBetween(r2.Sub(line[i], line[i-1]),
			r2.Sub(line[i+1], line[i]))) > sharp && m.IsCorner(points[i]) {
			corners = append(corners, i)
		}
	}
	stray := m.Stray * min(vec.Length(line), f.box.Size()/2)
	const mostCare = 100 // Each try keeps three times as close, five times in all.
	for care := 1.0; care < mostCare && len(corners) > 1 && stray > 0 && stray < math.MaxFloat32; care *= 3 {
		path := Polyline(points[0])
		for i := 1; i < len(corners) && path != nil; i++ {
			part := points[corners[i-1] : corners[i]+1]
			leeway := func(at []r2.Vec) []float64 { return scaled(f.leeway(e, at, stray), 1/care) }
			if !m.Curves || len(part) == 2 {
				path = path.Then(prune(part, leeway))
			} else if curve := fit(part, leeway); curve != nil {
				path = path.Then(curve)
			} else {
				return false
			}
		}
		if vec.Holds(f.reach(f.Paths[e]), path.Box()) && f.Certify(e, path) {
			f.Paths[e], f.pieces[e] = path, path.pieces()
			return true
		}
	}
	return false
}

func scaled(list []float64, by float64) []float64 {
	for i := range list {
		list[i] *= by
	}
	return list
}

// prune leaves out the bends of a polyline that it can.
func prune(points []geom.Point, leeway func([]r2.Vec) []float64) (path Path) {
	line := vec.Line(points)
	room := leeway(line)
	for _, i := range vec.Thin(line, func(i int) float64 { return room[i] }) {
		path = append(path, Step{To: points[i]})
	}
	return path
}

// Redrawn returns the manner for an edge that was changed from a path. The author's corners stay.
func Redrawn(old Path, curves bool) Manner {
	const stray = 0.025 // A new curve has no shape of its own to be true to.
	return Manner{Curves: curves, Stray: stray, IsCorner: func(p geom.Point) bool {
		return slices.ContainsFunc(old, func(s Step) bool { return s.To.Equal(p) })
	}}
}
