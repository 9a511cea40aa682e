package weave

import (
	"context"
	"slices"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/container/buckets"
	"github.com/kqdraw/kqdraw/internal/run/progress"
	"github.com/kqdraw/kqdraw/route/internal/draft"
)

// mostRings is the most vertices for which all get a ring. Beyond it only those do
// that an edge runs through, and a new route cannot pass close to another.
const mostRings = 20_000

// New returns the weave of d, in which edges already keep clear of vertices and
// lie side by side where they overlapped. Its drafts stray by less than unseen.
func New(ctx context.Context, d *geom.Drawing, unseen float64) (*Weave, error) {
	w := &Weave{drawing: d, unseen: unseen, paths: make([]Path, len(d.Edges)), load: make([]int, len(d.Edges))}
	rings, err := w.buildRoads(ctx)
	if err != nil {
		return nil, err
	}
	walks := make([][]half, len(d.Edges))
	traffic := make([]int, len(w.roads))
	for e := range walks {
		walks[e] = w.plane.Walk(e)
		for _, h := range walks[e] {
			traffic[h/2]++
		}
	}
	for e, whole := range walks {
		if err := progress.Tick(ctx, "threading edges", e, len(walks)); err != nil {
			return nil, err
		}
		walks[e] = w.roundVertices(w.trimmed(whole), rings, traffic)
		path := make(Path, len(walks[e]))
		for i, h := range walks[e] {
			road := w.roads[h/2]
			slot := slices.IndexFunc(road, func(p *pass) bool {
				return w.isLeft(walks[p.edge], p.index, walks[e], i) == (walks[p.edge][p.index]&1 == 1)
			})
			path[i] = w.open(h, (slot+len(road)+1)%(len(road)+1))
			path[i].edge, path[i].index = e, i
		}
		w.claimAxis(e, whole, path)
		w.first = append(w.first, path)
	}
	for _, path := range w.first {
		for _, s := range path {
			s.edge = none
		}
	}
	for e, path := range w.first {
		w.Lay(e, path)
	}
	return w, ctx.Err()
}

// claimAxis puts the passes of e on the axis where it was the first to come along a segment.
func (w *Weave) claimAxis(e int, whole []half, path Path) {
	step := make(map[half]int, len(whole))
	for i, h := range slices.Backward(whole) {
		step[h] = i
	}
	for _, s := range path {
		if i, own := step[s.half]; own && len(w.roads[s.half/2]) == 1 {
			s.owner, s.ownStep = e, i
		}
	}
}

// buildRoads builds the arrangement with rings, and returns the edge of each vertex's ring.
func (w *Weave) buildRoads(ctx context.Context) (rings map[arrangement.Node]int, err error) {
	d := w.drawing
	plain, err := arrangement.Build(ctx, d)
	if err != nil {
		return nil, err
	}
	passed := map[arrangement.Node]bool{}
	for e := 0; e < len(d.Edges) && len(d.Vertices) > mostRings; e++ {
		for _, h := range plain.Walk(e)[1:] {
			if _, ok := plain.Vertex(plain.Origin(h)); ok {
				passed[plain.Origin(h)] = true
			}
		}
	}
	ringed := d.Clone()
	ringOf := map[int]int{}
	var centres []arrangement.Node
	for v := range d.Vertices {
		if len(d.Vertices) <= mostRings || passed[plain.NodeOf(v)] {
			ringOf[v], centres = len(d.Edges)+len(centres), append(centres, plain.NodeOf(v))
		}
	}
	for _, ring := range draft.Rings(plain, centres, w.unseen) {
		start := len(ringed.Vertices)
		ringed.Vertices = append(ringed.Vertices, geom.Vertex{At: ring[0]})
		ringed.Edges = append(ringed.Edges, geom.Edge{Source: start, Target: start, Bends: ring[1:]})
	}
	w.plane, err = arrangement.Build(ctx, ringed)
	if err != nil {
		return nil, err
	}
	rings = map[arrangement.Node]int{}
	for v, e := range ringOf {
		rings[w.plane.NodeOf(v)] = e
	}
	w.roads, w.rank = make([][]*pass, w.plane.NumSegments()), make([]int32, 2*w.plane.NumSegments())
	w.spokes = buckets.Of(w.plane.NumNodes(), func(add func(int32, half)) {
		seen := make([]bool, len(w.rank))
		for first := range half(len(w.rank)) {
			for h, rank := first, int32(0); !seen[h]; h, rank = w.plane.Rotate(h, geom.Counterclockwise), rank+1 {
				seen[h] = true
				w.rank[h] = rank
				add(int32(w.plane.Origin(h)), h)
			}
		}
	})
	return rings, nil
}

func (w *Weave) head(h half) arrangement.Node { return w.plane.Origin(h.Twin()) }

// isVertex reports whether a vertex of the drawing is at n, rather than that of a ring.
func (w *Weave) isVertex(n arrangement.Node) bool {
	v, ok := w.plane.Vertex(n)
	return ok && v < len(w.drawing.Vertices)
}

// trimmed returns a walk without its spikes, and without its returns to its own ends.
func (w *Weave) trimmed(walk []half) (out []half) {
	source := w.plane.Origin(walk[0])
	target := w.head(walk[len(walk)-1])
	for _, h := range walk {
		switch last := len(out) - 1; {
		case w.head(h) == source:
			out = out[:0]
		case last >= 0 && out[last] == h.Twin():
			out = out[:last]
		case w.head(h) == target:
			return append(out, h)
		default:
			out = append(out, h)
		}
	}
	return out
}

// roundVertices leads a walk along the ring of each vertex that it runs through,
// on the side with less traffic.
func (w *Weave) roundVertices(walk []half, rings map[arrangement.Node]int, traffic []int) (out []half) {
	for i := 0; i < len(walk); i++ {
		centre := w.head(walk[i])
		if i == len(walk)-1 || !w.isVertex(centre) {
			out = append(out, walk[i])
			continue
		}
		ring := w.plane.Walk(rings[centre])
		from := slices.IndexFunc(ring, func(h half) bool { return w.plane.Origin(h) == w.plane.Origin(walk[i]) })
		ring = slices.Concat(ring[from:], ring[:from])
		to := slices.IndexFunc(ring, func(h half) bool { return w.plane.Origin(h) == w.head(walk[i+1]) })
		cost := func(arc []half) (sum int) {
			for _, h := range arc[1:] {
				if inward := w.plane.Rotate(h, geom.Counterclockwise); w.head(inward) == centre {
					sum += len(ring) * traffic[inward/2]
				}
			}
			return sum + len(arc)
		}
		i++
		if cost(ring[:to]) <= cost(ring[to:]) {
			out = append(out, ring[:to]...)
			continue
		}
		for _, h := range slices.Backward(ring[to:]) {
			out = append(out, h.Twin())
		}
	}
	return out
}

// longestShared is the most segments along which two walks are followed to see where they part.
const longestShared = 2000

// isLeft reports whether step j of b, on the road of step i of a, belongs on the
// left of a. It is the side to which b leaves, so the two do not cross there.
func (w *Weave) isLeft(a []half, i int, b []half, j int) bool {
	along := 1
	if a[i] != b[j] {
		along = -1
	}
	at := func(walk []half, i, way int) half {
		if way < 0 {
			return walk[i].Twin()
		}
		return walk[i]
	}
	for _, way := range []int{1, -1} {
		for n := 1; n < longestShared; n++ {
			p, q := i+way*n, j+way*along*n
			if p < 0 || p >= len(a) || q < 0 || q >= len(b) {
				break
			}
			if ours, theirs := at(a, p, way), at(b, q, way*along); ours != theirs {
				back := w.rank[at(a, p-way, way).Twin()]
				degree := int32(len(w.spokes.At(int32(w.plane.Origin(ours)))))
				clockwise := func(h half) int32 { return (back - w.rank[h] + degree) % degree }
				return (clockwise(theirs) < clockwise(ours)) == (way > 0)
			}
		}
	}
	return true
}

// Grazes reports whether edge e, at the start, touches or overlaps anything, or
// has been led round a vertex or trimmed.
func (w *Weave) Grazes(e int) (grazes bool) {
	w.meetings(e, func(_ Meeting, crosses bool) { grazes = grazes || !crosses })
	return grazes || len(w.first[e]) != len(w.plane.Walk(e)) ||
		slices.ContainsFunc(w.first[e], func(s Step) bool { return s.owner != e || len(w.roads[s.half/2]) > 1 })
}
