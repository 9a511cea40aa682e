package layout

import (
	"math"
	"math/cmplx"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/internal/geometry/vec"
	"github.com/kqdraw/kqdraw/route/internal/topo"
)

// isometries returns that of each automorphism, as a symmetric start shows it.
func (n *net) isometries() []vec.Isometry {
	return mapped(n.group, func(a topo.Automorphism) vec.Isometry {
		return vec.Fitted(len(n.halves), a.Mirrored, func(i int) (from, to r2.Vec) {
			return n.at[n.origin[n.halves[i]]], n.at[n.origin[a.Image[n.halves[i]]]]
		})
	})
}

// orbits ties the nodes and the control points to their images. By each it has the first of its orbit, and
// the isometry from that to it. Fixing has, by a first, the isometries that keep it in place.
type orbits struct {
	first  []int
	from   []vec.Isometry
	fixing [][]vec.Isometry
	sums   []r2.Vec
}

// findOrbits returns nil if there is no symmetry.
func (n *net) findOrbits() *orbits {
	if len(n.group) < 2 {
		return nil
	}
	size := len(n.at)
	strandOf := map[int]strand{}
	o := &orbits{make([]int, size), make([]vec.Isometry, size), make([][]vec.Isometry, size), make([]r2.Vec, size)}
	for _, s := range n.strands {
		strandOf[s.edge] = s
	}
	isometries := n.isometries()
	images := make([][]int, len(n.group))
	for i, a := range n.group {
		images[i] = make([]int, size)
		for _, h := range n.halves {
			to := a.Image[h]
			images[i][n.origin[h]] = n.origin[to]
			for k, v := range n.way[h] {
				images[i][v] = n.way[to][k]
			}
			ours := strandOf[n.Edge(h)].controls
			theirs := strandOf[n.Edge(to)].controls
			for k, v := range ours {
				if to&1 != h&1 {
					k = len(ours) - 1 - k
				}
				images[i][v] = theirs[k]
			}
		}
	}
	for v := range size {
		for i := 0; i < len(images) && (o.from[v].Turn == 0 || o.first[v] == v); i++ {
			w := images[i][v]
			if o.from[w].Turn == 0 {
				o.first[w] = v
				o.from[w] = isometries[i]
			}
			if w == v {
				o.fixing[v] = append(o.fixing[v], isometries[i])
			}
		}
	}
	return o
}

// project makes a list of places, or of forces on them, the nearest symmetric one.
func (o *orbits) project(list []r2.Vec) {
	if o == nil {
		return
	}
	clear(o.sums)
	sizes := make([]float64, len(o.first))
	for v, first := range o.first {
		o.sums[first] = r2.Add(o.sums[first], o.from[v].Inverse().Of(list[v]))
		sizes[first]++
	}
	for v, fixing := range o.fixing {
		var sum r2.Vec
		for _, g := range fixing {
			sum = r2.Add(sum, g.Of(o.sums[v]))
		}
		o.sums[v] = r2.Scale(1/max(sizes[v]*float64(len(fixing)), 1), sum)
	}
	for v, first := range o.first {
		list[v] = o.from[v].Of(o.sums[first])
	}
}

// upright returns the turn that makes an axis of symmetry vertical or, if there is none, puts a side of the outer face
// level. Of several it takes one that makes the drawing wide, and heavy below.
func (n *net) upright() r2.Vec {
	const (
		mostSides = 64
		forWeight = 0.3
	)
	var turns []r2.Vec
	for _, g := range n.isometries() {
		if g.Mirrored && len(turns) < mostSides {
			turns = append(turns, vec.Polar(math.Pi/2-cmplx.Phase(g.Turn)/2))
		}
	}
	rim := n.points(n.faces[0])
	for i := 0; len(turns) == 0 || i > 0 && i < len(rim); i += 1 + len(rim)/mostSides {
		turns = append(turns, vec.Polar(-vec.Angle(r2.Sub(rim[(i+1)%len(rim)], rim[i]))))
	}
	var best r2.Vec
	least := math.Inf(1)
	for _, turn := range turns {
		for _, turn := range [2]r2.Vec{turn, r2.Scale(-1, turn)} {
			box := vec.NoBox()
			height := 0.0
			for _, p := range rim {
				box = vec.Extend(box, vec.Turned(p, turn))
				height += vec.Turned(p, turn).Y / float64(len(rim))
			}
			if cost := box.Y1 - box.Y0 + forWeight*(height-vec.Centre(box).Y); cost < least-1e-9 {
				best = turn
				least = cost
			}
		}
	}
	return best
}
