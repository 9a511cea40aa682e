package layout

import (
	"math"
	"slices"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/container/graph"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
	"github.com/kqdraw/kqdraw/route/internal/topo"
)

// isRootedTree reports whether the part is a tree with a top vertex, whose orders are free.
func (s *subject) isRootedTree() bool {
	isTree := len(s.Edges) == len(s.Vertices)-1 && len(graph.Components(s.Drawing)) == 1
	return s.top != topo.None && s.opts.Obeys != nil && isTree
}

// outline has how far a subtree reaches to the left and to the right in each of its rows, the lowest row first.
// Shift is added to them all.
type outline struct {
	rows  [][2]float64
	shift float64
}

// at returns a row, counted from the top.
func (o outline) at(depth int) [2]float64 {
	row := o.rows[len(o.rows)-1-depth]
	return [2]float64{row[0] + o.shift, row[1] + o.shift}
}

// mirrored returns a copy with left and right exchanged, of at most some rows from the top.
func (o outline) mirrored(rows int) outline {
	other := outline{shift: -o.shift}
	for _, row := range o.rows[max(len(o.rows)-rows, 0):] {
		other.rows = append(other.rows, [2]float64{-row[1], -row[0]})
	}
	return other
}

// cut returns a copy of at most some rows from the top.
func (o outline) cut(rows int) outline {
	return outline{slices.Clone(o.rows[max(len(o.rows)-rows, 0):]), o.shift}
}

// merged returns the outline of two subtrees whose tops are in one row. It uses the memory of the deeper.
func (o outline) merged(other outline) outline {
	if len(o.rows) < len(other.rows) {
		o, other = other, o
	}
	for depth := range other.rows {
		ours, theirs := o.at(depth), other.at(depth)
		o.rows[len(o.rows)-1-depth] = [2]float64{min(ours[0], theirs[0]) - o.shift, max(ours[1], theirs[1]) - o.shift}
	}
	return o
}

// packed sets subtrees from left to right, each as near to those before as it can be, and returns their places.
// It overwrites the outlines.
func packed(subtrees []outline) []float64 {
	places := make([]float64, len(subtrees))
	all := subtrees[0]
	for i, next := range subtrees[1:] {
		place := math.Inf(-1)
		for depth := range min(len(all.rows), len(next.rows)) {
			place = max(place, all.at(depth)[1]-next.at(depth)[0])
		}
		places[i+1] = place
		next.shift += place
		all = all.merged(next)
	}
	return places
}

// spread returns the places of some subtrees round their parent. Each is the mean of packing them from the left and
// from the right, so that small ones share the room between large ones, and a mirrored tree gets the mirrored picture.
func spread(subtrees []outline) []float64 {
	// Only the rows that two subtrees have can hold them apart. Leaving out the others keeps a deep tree linear.
	depths := mapped(subtrees, func(o outline) int { return len(o.rows) })
	slices.Sort(depths)
	shared := depths[max(len(depths)-2, 0)]
	if len(subtrees) == 1 {
		shared = 1
	}
	fromLeft := packed(mapped(subtrees, func(o outline) outline { return o.cut(shared) }))
	backwards := mapped(subtrees, func(o outline) outline { return o.mirrored(shared) })
	slices.Reverse(backwards)
	fromRight := packed(backwards)
	last := len(subtrees) - 1
	places := make([]float64, len(subtrees))
	for i := range places {
		places[i] = (fromLeft[i] - fromLeft[last]/2 + fromRight[last]/2 - fromRight[last-i]) / 2
	}
	return places
}

// inRows draws a rooted tree with a row for each depth, as Reingold and Tilford do. Each parent is over the middle
// of its children, which keep the order of their edges.
func (s *subject) inRows() *component {
	order, children, depth := s.hangTree()
	widths := s.widthsInRows()
	outlines := make([]outline, len(order))
	// x is from the parent at first.
	x := make([]float64, len(order))
	for _, v := range slices.Backward(order) {
		var below outline
		if len(children[v]) > 0 {
			subtrees := mapped(children[v], func(child int) outline { return outlines[child] })
			for i, place := range spread(subtrees) {
				x[children[v][i]] = place
				subtrees[i].shift += place
				below = below.merged(subtrees[i])
			}
		}
		below.rows = append(below.rows, [2]float64{-widths[v]/2 - below.shift, widths[v]/2 - below.shift})
		outlines[v] = below
	}
	for _, v := range order {
		for _, child := range children[v] {
			x[child] += x[v]
		}
	}
	return s.atRows(x, depth)
}

// hangTree returns the vertices with the parents first, and the children and the depth of each.
func (s *subject) hangTree() (order []int, children [][]int, depth []int) {
	incident := graph.Incident(s.Drawing)
	children = make([][]int, len(incident))
	depth = slices.Repeat([]int{-1}, len(incident))
	depth[s.top] = 0
	order = []int{s.top}
	for i := 0; i < len(order); i++ {
		v := order[i]
		for _, e := range incident[v] {
			if u := graph.Other(s.Edges[e], v); depth[u] < 0 {
				depth[u] = depth[v] + 1
				children[v] = append(children[v], u)
			}
		}
		order = append(order, children[v]...)
	}
	return order, children, depth
}

// widthsInRows returns the room that each vertex takes in its row. It is 1 unless its label is wide.
func (s *subject) widthsInRows() []float64 {
	const usualLabel = 10 // points
	widths := slices.Repeat([]float64{1}, len(s.Vertices))
	for v, label := range s.labels {
		widths[v] = max(1, math.Round(2*label.Width/usualLabel)/2)
	}
	return widths
}

// atRows returns the component with the vertices at some places in their rows.
func (s *subject) atRows(x []float64, depth []int) *component {
	const (
		// The rows are at least 1 apart, and further if the tree would else have less than this height for its width.
		aspect = 0.45
		// maxRise bounds that distance where the tree is small.
		maxRise = 2.5
		// An eighth of the unit of x is a round number, so the places of most trees are too.
		parts = 8
	)
	width := slices.Max(x) - slices.Min(x)
	rows := float64(slices.Max(depth))
	rise := max(1, min(aspect*width/rows, max(maxRise, aspect*width/rows/2)))
	unit := float64(spacing)
	if s.isAlone {
		unit = ownSize / max(width, rise*rows)
	}
	step := stepBelow(unit / parts / 4)
	unit = step * 2 * math.Floor(unit/step/2)
	rise = step * math.Floor(rise*unit/step)
	d := s.Clone()
	for v := range d.Vertices {
		across := vec.Round(step*math.Round(vec.Round(x[v]*unit/step, mostPlaces/2)), mostPlaces)
		d.Vertices[v].At = geom.Pt(across, vec.Round(rise*(rows-float64(depth[v])), mostPlaces))
	}
	return &component{Part: graph.Part{Drawing: d}}
}
