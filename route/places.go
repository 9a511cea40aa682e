package route

import (
	"fmt"
	"math"
	"math/big"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/container/graph"
	"github.com/kqdraw/kqdraw/internal/format/contest"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
	"github.com/kqdraw/kqdraw/internal/notation/words"
	"github.com/kqdraw/kqdraw/route/internal/points"
)

// Places says where the vertices of a straight drawing go.
type Places string

// The places, besides "" for anywhere.
const (
	// OnCircle is the corners of a regular polygon, and OnRows a row for each side of a bipartite graph.
	OnCircle Places = "circle"
	OnRows   Places = "rows"
	// OnPoints is those that the drawing's Extra has under the key "points", each with an x and a y.
	OnPoints Places = "points"
)

// site is the places that the options allow, as the search sees them.
type site struct {
	// Places is nil for the whole plane, and box unless there is one to keep to.
	*points.Places
	box *contest.Box
	// real has the point that each place of the search stands for, and searched the reverse, unless they are the same.
	real     map[r2.Vec]geom.Point
	searched map[r2.Vec]geom.Point
}

// boxFor returns the box that a drawing is to keep to, or nil.
func (o DrawOptions) boxFor(d *geom.Drawing) (*contest.Box, error) {
	if !o.Grid {
		return nil, nil
	}
	return contest.BoxOf(d)
}

func (o DrawOptions) siteFor(d *geom.Drawing, box *contest.Box) (s site, err error) {
	s.box = box
	n := len(d.Vertices)
	kinds := make([]int, n)
	sets := make([][]geom.Point, 1)
	switch o.On {
	case "":
		if box != nil {
			s.Places = points.Box(floor(box.Width), floor(box.Height))
			err = refuseCramped(d, box)
		}
		return s, err
	case OnCircle:
		sets[0] = circle(n, o.Grid, box)
	case OnRows:
		kinds, err = sidesOf(d)
		sets = rows(kinds, o.Grid, box)
	case OnPoints:
		sets[0], err = contest.PointsOf(d)
	default:
		err = fmt.Errorf("%q are no places: those are %s, %s and %s", o.On, OnCircle, OnRows, OnPoints)
	}
	if err != nil {
		return s, err
	}
	for i := range sets {
		sets[i] = slices.DeleteFunc(sets[i], func(p geom.Point) bool {
			return o.Grid && !contest.IsWhole(p) || !box.Holds(p)
		})
	}
	s.takeSets(sets, kinds)
	count := len(s.real)
	if count < n {
		return s, refuse("there is no room: %s for %s", words.Count(count, "place"), words.Count(n, "vertex"))
	}
	return s, nil
}

// floor returns the integer below a number that is not negative, or else more than any search can use.
func floor(n geom.Num) int64 {
	whole := new(big.Int).Quo(n.Rat().Num(), n.Rat().Denom())
	if whole.Cmp(big.NewInt(points.MaxSpan)) > 0 {
		return points.MaxSpan
	}
	return whole.Int64()
}

// refuseCramped returns why a box has no room for a graph, if counting shows that.
func refuseCramped(d *geom.Drawing, box *contest.Box) error {
	n := int64(len(d.Vertices))
	columns, rows := floor(box.Width)+1, floor(box.Height)+1
	if columns*rows < n {
		return refuse("there is no room: the box of %v has %s for %d vertices",
			box, words.Count(int(columns*rows), "point"), n)
	}
	// Of j vertices on a line only neighbours can be joined. That loses the fewest pairs if all lines are equally full.
	pairs := func(j int64) int64 { return max(j, 0) * (j - 1) / 2 }
	lost := func(lines int64) int64 { return n%lines*pairs(n/lines) + (lines-n%lines)*pairs(n/lines-1) }
	if most := pairs(n) - lost(columns) - lost(rows); int64(len(d.Edges)) > most {
		return refuse("there is no room: in the box of %v, so many vertices share rows and columns that at most %d "+
			"edges run through none, and the graph has %d", box, most, len(d.Edges))
	}
	return nil
}

// takeSets scales some sets of points to integers for the search. That is exact if their denominators allow it.
func (s *site) takeSets(sets [][]geom.Point, kinds []int) {
	all := &geom.Drawing{}
	scale := geom.Int(1)
	for _, p := range slices.Concat(sets...) {
		all.Vertices = append(all.Vertices, geom.Vertex{At: p})
		for _, n := range [2]geom.Num{p.X, p.Y} {
			if scale.Float64() < points.MaxSpan {
				scale = scale.Mul(geom.Rat(new(big.Rat).SetInt(n.Mul(scale).Rat().Denom())))
			}
		}
	}
	low, high := vec.Extent(all)
	span := slices.MaxFunc([]geom.Num{high.X.Sub(low.X), high.Y.Sub(low.Y)}, geom.Num.Cmp)
	if span.Mul(scale).Float64() > points.MaxSpan {
		scale = geom.Rat(new(big.Rat).Quo(big.NewRat(points.MaxSpan, 1), span.Rat()))
	}
	s.real = map[r2.Vec]geom.Point{}
	s.searched = map[r2.Vec]geom.Point{}
	scaled := make([][][2]int64, len(sets))
	for i, set := range sets {
		for _, p := range set {
			at := vec.Rounded(vec.Of(vec.Scaled(vec.Minus(p, low), scale)), 0)
			if _, isKnown := s.real[at]; !isKnown {
				s.real[at] = p
				s.searched[vec.Of(p)] = vec.Point(at)
				scaled[i] = append(scaled[i], [2]int64{int64(at.X), int64(at.Y)})
			}
		}
	}
	s.Places = points.Among(scaled, kinds)
}

// toReal returns a drawing of the search on the points that were asked for.
func (s site) toReal(d *geom.Drawing) *geom.Drawing {
	if s.real == nil {
		return d
	}
	return d.Map(func(p geom.Point) geom.Point { return s.real[vec.Of(p)] })
}

// startOf returns the places of a drawing's vertices, as the search sees them if they all are its places.
func (s site) startOf(d *geom.Drawing) (start []geom.Point) {
	var searched []geom.Point
	for _, v := range d.Vertices {
		start = append(start, v.At)
		if at, isPlace := s.searched[vec.Of(v.At)]; isPlace {
			searched = append(searched, at)
		}
	}
	if len(searched) == len(start) {
		return searched
	}
	return start
}

// circle returns the corners of a regular polygon, clockwise from the top. They have so many digits that it is convex.
func circle(n int, onGrid bool, box *contest.Box) (corners []geom.Point) {
	const radiusOnPaper = 105
	// Rounding to integers keeps a polygon convex if its radius is about so great.
	radius := math.Ceil(float64(n*n)/8) + float64(n)
	places := 0
	if !onGrid {
		places = max(2, int(math.Ceil(math.Log10(radius/radiusOnPaper))))
		radius = radiusOnPaper
	} else if box != nil {
		radius = float64(min(floor(box.Width), floor(box.Height)) / 2)
	}
	for i := range n {
		offset := vec.Rounded(r2.Scale(radius, vec.Polar(math.Pi/2-2*math.Pi*float64(i)/float64(n))), places)
		corners = append(corners, vec.Point(offset).Add(geom.Pt(radius, radius)))
	}
	return corners
}

// sidesOf returns the side of each vertex, 0 or 1. The first vertex of each component is on side 0.
func sidesOf(d *geom.Drawing) ([]int, error) {
	const unknown = -1
	sides := slices.Repeat([]int{unknown}, len(d.Vertices))
	incident := graph.Incident(d)
	var waiting []int
	for next := 0; next < len(sides) || len(waiting) > 0; {
		if len(waiting) == 0 {
			sides[next] = max(sides[next], 0)
			waiting = []int{next}
			next++
		}
		v := waiting[0]
		waiting = waiting[1:]
		for _, e := range incident[v] {
			w := graph.Other(d.Edges[e], v)
			if sides[w] == sides[v] {
				return nil, refuse("the graph has no two rows: edge %s is on a cycle of odd length", d.EdgeName(e))
			}
			if sides[w] == unknown {
				sides[w] = 1 - sides[v]
				waiting = append(waiting, w)
			}
		}
	}
	return sides, nil
}

// rows returns a row of points for each side, the first on top, and each centred if there is room for that.
func rows(sides []int, onGrid bool, box *contest.Box) [][]geom.Point {
	const widthOnPaper = 200
	var counts [2]int
	for _, side := range sides {
		counts[side]++
	}
	longest := max(counts[0], counts[1], 2)
	// Half a step is the least shift that centring takes.
	half := 1.0
	if !onGrid {
		half = max(1, math.Floor(widthOnPaper/2/float64(longest-1)))
	}
	height := half * float64(longest)
	step := 2 * half
	if box != nil {
		height = max(1, min(height, float64(floor(box.Height))))
	}
	if box != nil && int64(2*(longest-1)) > floor(box.Width) {
		half, step = 0, 1
	}
	sets := make([][]geom.Point, len(counts))
	for side, count := range counts {
		for i := range count {
			sets[side] = append(sets[side],
				geom.Pt(half*float64(longest-count)+step*float64(i), height*float64(1-side)))
		}
	}
	return sets
}
