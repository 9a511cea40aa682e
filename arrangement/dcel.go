package arrangement

import (
	"iter"
	"math"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/container/buckets"
)

// DCEL is the subdivision of the plane by a drawing, simple or not.
//
// Its nodes are the distinct points that are a vertex, a bend or a meeting of
// edges, numbered from left to right. Its segments are the straight pieces
// between them; a stretch that edges share is one segment. Segment i has the
// half-edges 2i, which points right or straight up, and 2i+1. A half-edge has
// its face on its left. A DCEL is safe for concurrent use. Asked about what
// does not exist, it answers −1 or nothing.
type DCEL struct {
	segs       *segments
	nodes      []place
	nodeOf     []Node // by vertex
	origin     []Node
	next, prev []HalfEdge
	face       []Face
	outer      []HalfEdge // by face
	holes      buckets.Lists[HalfEdge]
	isolated   buckets.Lists[Node]
	walks      buckets.Lists[HalfEdge] // by segment of the drawing, from left to right
	owner      []int32                 // by segment of the DCEL: an edge along it
}

// Node indexes a node of a [DCEL], from 0.
type Node int32

// HalfEdge indexes a half-edge of a [DCEL], from 0.
type HalfEdge int32

// Face indexes a face of a [DCEL], from 0.
type Face int32

// OuterFace is the unbounded face.
const OuterFace Face = 0

// Twin returns the half-edge that runs the other way.
func (h HalfEdge) Twin() HalfEdge { return h ^ 1 }

func entry[T ~int32](list []T, i int) T {
	if uint(i) < uint(len(list)) {
		return list[i]
	}
	return none
}

func (p *DCEL) place(n Node) (place, bool) {
	if uint(n) < uint(len(p.nodes)) {
		return p.nodes[n], true
	}
	return place{none, none}, false
}

// NumNodes returns the number of nodes.
func (p *DCEL) NumNodes() int { return len(p.nodes) }

// NumSegments returns the number of segments, which is half the number of half-edges.
func (p *DCEL) NumSegments() int { return len(p.origin) / 2 }

// NumFaces returns the number of faces, the outer one included.
func (p *DCEL) NumFaces() int { return len(p.outer) }

// Origin returns the node that h leaves.
func (p *DCEL) Origin(h HalfEdge) Node { return entry(p.origin, int(h)) }

// Next returns the half-edge after h on the boundary of its face.
func (p *DCEL) Next(h HalfEdge) HalfEdge { return entry(p.next, int(h)) }

// Prev returns the half-edge before h on the boundary of its face.
func (p *DCEL) Prev(h HalfEdge) HalfEdge { return entry(p.prev, int(h)) }

// Rotate returns the half-edge that leaves the origin of h next after h, in the
// given sense, which must not be Collinear.
func (p *DCEL) Rotate(h HalfEdge, sense geom.Direction) HalfEdge {
	if sense == geom.Clockwise {
		return entry(p.next, int(h^1))
	}
	return max(entry(p.prev, int(h))^1, none)
}

// Face returns the face on the left of h.
func (p *DCEL) Face(h HalfEdge) Face { return entry(p.face, int(h)) }

// Boundary returns a half-edge on the outer boundary of f. The outer face has none.
func (p *DCEL) Boundary(f Face) (HalfEdge, bool) {
	return entry(p.outer, int(f)), f > OuterFace && int(f) < len(p.outer)
}

// Holes returns a half-edge on the rim of each connected part that lies in f.
// The caller must not change the slice.
func (p *DCEL) Holes(f Face) []HalfEdge { return p.holes.At(int32(f)) }

// Rim yields all half-edges that have f on their left, cycle by cycle.
func (p *DCEL) Rim(f Face) iter.Seq[HalfEdge] {
	return func(yield func(HalfEdge) bool) {
		cycle := func(start HalfEdge) bool {
			for h := start; yield(h); h = p.next[h] {
				if p.next[h] == start {
					return true
				}
			}
			return false
		}
		if start, bounded := p.Boundary(f); bounded && !cycle(start) {
			return
		}
		for _, start := range p.Holes(f) {
			if !cycle(start) {
				return
			}
		}
	}
}

// Isolated returns the nodes in f that no segment leaves. The caller must not
// change the slice.
func (p *DCEL) Isolated(f Face) []Node { return p.isolated.At(int32(f)) }

// Edge returns the edge of the drawing along h; of several, the first.
func (p *DCEL) Edge(h HalfEdge) int { return int(entry(p.owner, int(h>>1))) }

// Walk returns the half-edges of edge e, from its source to its target.
func (p *DCEL) Walk(e int) []HalfEdge {
	if e < 0 || e >= len(p.segs.drawing.Edges) {
		return nil
	}
	var walk []HalfEdge
	for seg := p.segs.first[e]; seg < p.segs.first[e+1]; seg++ {
		halves := p.walks.At(seg)
		s := p.segs.list[seg]
		if p.segs.points[s.a].Cmp(p.segs.points[s.b]) < 0 {
			walk = append(walk, halves...)
			continue
		}
		for i := len(halves) - 1; i >= 0; i-- {
			walk = append(walk, halves[i].Twin())
		}
	}
	return walk
}

// NodeOf returns the node of vertex v.
func (p *DCEL) NodeOf(v int) Node { return entry(p.nodeOf, v) }

// Vertex returns the vertex at n, if there is one; of several, the first.
func (p *DCEL) Vertex(n Node) (int, bool) {
	at, exists := p.place(n)
	return int(at.a), exists && at.b == none && p.segs.isVertex(at.a)
}

// Point returns the exact place of n. For a crossing this takes big numbers.
func (p *DCEL) Point(n Node) geom.Point {
	if at, exists := p.place(n); exists {
		return p.segs.point(at)
	}
	return geom.Point{}
}

// Estimate quickly returns a point within err of n.
func (p *DCEL) Estimate(n Node) (x, y, err float64) {
	if _, exists := p.place(n); !exists {
		return 0, 0, math.Inf(1)
	}
	at := p.segs.lazy(p.nodes[n])
	return at.Near[0], at.Near[1], at.Err[0] + at.Err[1]
}
