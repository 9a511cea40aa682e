package arrangement

import (
	"cmp"
	"fmt"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/container/disjoint"
)

// Validate checks the whole DCEL against its exact coordinates: the links, the
// order around each node, the faces and what lies in them, each edge's walk, and
// Euler's formula. It is slow, and meant for tests.
func (p *DCEL) Validate() error {
	at := make([]geom.Point, p.NumNodes())
	for n := range at {
		at[n] = p.Point(Node(n))
		if n > 0 && at[n-1].Cmp(at[n]) >= 0 {
			return fmt.Errorf("nodes %d and %d are out of order", n-1, n)
		}
	}
	if err := p.validateLinks(); err != nil {
		return err
	}
	return cmp.Or(p.validateRotations(at), p.validateFaces(at), p.validateWalks(at), p.validateEuler())
}

func (p *DCEL) validateLinks() error {
	for h := range HalfEdge(len(p.next)) {
		next := p.next[h]
		switch {
		case next < 0 || int(next) >= len(p.next) || p.prev[next] != h:
			return fmt.Errorf("half-edge %d is not before its next", h)
		case p.origin[next] != p.origin[h.Twin()]:
			return fmt.Errorf("half-edge %d does not end where its next starts", h)
		case p.face[next] != p.face[h]:
			return fmt.Errorf("half-edge %d and its next have different faces", h)
		case p.origin[h&^1] >= p.origin[h|1]:
			return fmt.Errorf("half-edge %d points the wrong way", h)
		}
	}
	return nil
}

// validateRotations checks that the half-edges of a node go round it just once.
func (p *DCEL) validateRotations(at []geom.Point) error {
	rounds := map[Node]int{}
	for h := range HalfEdge(len(p.next)) {
		g := p.Rotate(h, geom.Counterclockwise)
		n := p.origin[h]
		turn := geom.Orient(at[n], at[p.origin[h.Twin()]], at[p.origin[g.Twin()]])
		if g%2 < h%2 || g%2 == h%2 && turn != geom.Counterclockwise {
			rounds[n]++
		}
	}
	for _, n := range p.origin {
		if rounds[n] != 1 {
			return fmt.Errorf("the half-edges of node %d go round it %d times", n, rounds[n])
		}
	}
	return nil
}

// validateFaces checks that the faces list every cycle, and that whatever a
// face holds lies inside its boundary and in none of its holes.
func (p *DCEL) validateFaces(at []geom.Point) error {
	listed := 0
	for f := range Face(p.NumFaces()) {
		count, err := p.validateFace(f, at)
		if err != nil {
			return err
		}
		listed += count
	}
	if listed != len(p.next) {
		return fmt.Errorf("the faces list %d of %d half-edges", listed, len(p.next))
	}
	return nil
}

// validateFace checks one face, and returns the number of half-edges on its cycles.
func (p *DCEL) validateFace(f Face, at []geom.Point) (listed int, err error) {
	cycles := p.Holes(f)
	inside := append([]Node{}, p.Isolated(f)...)
	for _, h := range cycles {
		inside = append(inside, p.origin[h])
	}
	if h, bounded := p.Boundary(f); bounded {
		cycles = append(cycles, h)
	}
	for i, start := range cycles {
		if p.face[start] != f {
			return 0, fmt.Errorf("face %d lists a cycle of face %d", f, p.face[start])
		}
		for h, first := start, true; first || h != start; h, first = p.next[h], false {
			listed++
		}
		for _, n := range inside {
			if n != p.origin[start] && p.encloses(start, at[n], at) != (i == len(p.Holes(f))) {
				return 0, fmt.Errorf("node %d does not lie in face %d", n, f)
			}
		}
	}
	return listed, nil
}

// encloses reports whether a cycle passes below q an odd number of times.
func (p *DCEL) encloses(start HalfEdge, q geom.Point, at []geom.Point) bool {
	odd := false
	for h, first := start, true; first || h != start; h, first = p.next[h], false {
		a, b := at[p.origin[h&^1]], at[p.origin[h|1]]
		if a.Cmp(q) < 0 && q.Cmp(b) < 0 && geom.Orient(a, b, q) == geom.Counterclockwise {
			odd = !odd
		}
	}
	return odd
}

func (p *DCEL) validateWalks(at []geom.Point) error {
	for e, edge := range p.segs.drawing.Edges {
		n := p.nodeOf[edge.Source]
		line := p.segs.drawing.Line(e)
		for _, h := range p.Walk(e) {
			to := p.origin[h.Twin()]
			if p.origin[h] != n || len(line) < 2 || geom.Meet(line[0], line[1], at[to], at[to]) == geom.Apart {
				return fmt.Errorf("the walk of edge %d leaves it at half-edge %d", e, h)
			}
			n = to
			if at[n].Equal(line[1]) {
				line = line[1:]
			}
		}
		if n != p.nodeOf[edge.Target] || len(line) != 1 {
			return fmt.Errorf("the walk of edge %d stops short", e)
		}
	}
	return nil
}

func (p *DCEL) validateEuler() error {
	linked := disjoint.New(p.NumNodes())
	parts := p.NumNodes()
	for h := 0; h < len(p.origin); h += 2 {
		if a, b := int32(p.origin[h]), int32(p.origin[h+1]); linked.Find(a) != linked.Find(b) {
			linked.Join(a, b)
			parts--
		}
	}
	if p.NumNodes()-p.NumSegments()+p.NumFaces() != 1+parts {
		return fmt.Errorf("%d nodes, %d segments and %d faces in %d parts break Euler's formula",
			p.NumNodes(), p.NumSegments(), p.NumFaces(), parts)
	}
	return nil
}
