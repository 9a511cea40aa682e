package points

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/geometry/spatial"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

// MaxSpan bounds the coordinates, so that products of differences fit 64 bits.
const MaxSpan = 1 << 30

type point struct{ x, y int32 }

func (p point) vec() r2.Vec { return r2.Vec{X: float64(p.x), Y: float64(p.y)} }

// Places are where vertices may go: all integer points of a box, or some of them.
type Places struct {
	// far is the corner of the box that is opposite the origin.
	far point
	// sets, unless nil, has the points for each kind of vertex, and kinds the kind of each vertex.
	sets  []pointSet
	kinds []int
	// isPlane says that the box only stands for the whole plane.
	isPlane bool
}

type pointSet struct {
	points []point
	index  spatial.Points
}

// Box returns the integer points from the origin to a corner. Of a huge box it takes a part.
func Box(width, height int64) *Places {
	return &Places{far: point{int32(min(width, MaxSpan)), int32(min(height, MaxSpan))}}
}

// Among returns some sets of distinct points, with coordinates from 0 to [MaxSpan]. A vertex takes one of the set of
// its kind, which must have enough.
func Among(sets [][][2]int64, kinds []int) *Places {
	places := &Places{kinds: kinds}
	for _, pairs := range sets {
		var set pointSet
		for _, pair := range pairs {
			p := point{int32(pair[0]), int32(pair[1])}
			set.points = append(set.points, p)
			places.far = point{max(places.far.x, p.x), max(places.far.y, p.y)}
		}
		set.index = spatial.NewPoints(len(pairs), func(i int) r2.Vec { return set.points[i].vec() })
		places.sets = append(places.sets, set)
	}
	return places
}

func plane() *Places {
	const span = 1 << 24
	return &Places{far: point{span, span}, isPlane: true}
}

// nearest returns the place for a vertex that is nearest to a point.
func (p *Places) nearest(v int, to r2.Vec) point {
	if p.sets != nil {
		return p.nearestInSet(v, to, func(point) bool { return true })
	}
	clamp := func(f float64, most int32) int32 { return int32(min(max(f+0.5, 0), float64(most))) }
	return point{clamp(to.X, p.far.x), clamp(to.Y, p.far.y)}
}

func (p *Places) nearestInSet(v int, to r2.Vec, isFit func(point) bool) point {
	set := p.sets[p.kinds[v]]
	i, _ := set.index.Nearest(to, func(i int) bool { return isFit(set.points[i]) })
	return set.points[i]
}

// assign gives each vertex a place of its own, near the point that it wishes for.
func (p *Places) assign(wishes []r2.Vec) []point {
	// A vertex whose place is taken tries the points of a spiral, by the golden angle.
	const turn = 2.399963229728653
	at := make([]point, len(wishes))
	isTaken := make(map[point]bool, len(wishes))
	for v, wish := range wishes {
		if p.sets != nil {
			at[v] = p.nearestInSet(v, wish, func(q point) bool { return !isTaken[q] })
		} else {
			at[v] = p.nearest(v, wish)
		}
		for k := 1.0; isTaken[at[v]]; k++ {
			at[v] = p.nearest(v, r2.Add(wish, r2.Scale(math.Sqrt(k)/4, vec.Polar(turn*k))))
		}
		isTaken[at[v]] = true
	}
	return at
}

// stretched returns some points scaled to fill the box. In the whole plane they leave room around them.
func (p *Places) stretched(points []r2.Vec) []r2.Vec {
	box := vec.Box(points...)
	share := 1.0
	if p.isPlane {
		share = 0.5
	}
	along := func(f, low, high float64, far int32) float64 {
		if !(high-low > 0) {
			return float64(far) / 2
		}
		return float64(far) * (0.5 + share*((f-low)/(high-low)-0.5))
	}
	wishes := make([]r2.Vec, len(points))
	for v, at := range points {
		wishes[v] = r2.Vec{X: along(at.X, box.X0, box.X1, p.far.x), Y: along(at.Y, box.Y0, box.Y1, p.far.y)}
	}
	return wishes
}

// holds reports whether the box has all of some points as they are.
func (p *Places) holds(points []geom.Point) bool {
	for _, at := range points {
		v := vec.Of(at)
		if p.isPlane || v != vec.Rounded(v, 0) || min(v.X, v.Y) < 0 ||
			v.X > float64(p.far.x) || v.Y > float64(p.far.y) {
			return false
		}
	}
	return true
}
