package arrangement

import (
	"cmp"
	"context"
	"slices"
)

// judge reads crossings and violations off the events of the sweep.
type judge struct {
	*segments
	*findings
	ctx       context.Context
	limit     int
	crossings pile
	held      int
	overlaps  map[[2]int32]bool
	passes    []pass
}

// pass is one visit of an edge to a node.
type pass struct {
	edge int32
	step step
	// from ≤ to are the ranks, around the node, of the directions in which the
	// edge leaves it. Where the edge ends they are equal.
	from, to int32
	ends     bool
}

// judgeAll sweeps the whole drawing.
func (s *segments) judgeAll(ctx context.Context, found *findings) (pile, error) {
	j := judge{segments: s, findings: found, ctx: ctx, limit: maxCrossings(ctx), overlaps: map[[2]int32]bool{}}
	err := s.sweep(ctx, j.visit)
	return j.crossings, err
}

func (j *judge) visit(ev *event) error {
	vertices := ev.points
	for len(vertices) > 0 && !j.isVertex(vertices[len(vertices)-1]) {
		vertices = vertices[:len(vertices)-1]
	}
	for i := 1; i < len(vertices); i++ {
		j.report(CoincidentVertices, ev, nil, vertices[0], vertices[i])
	}
	j.findOverlaps(ev, ev.out)
	j.collectPasses(ev)
	j.findSelfIntersections(ev)
	if len(vertices) > 0 {
		for _, p := range j.passes {
			if !p.ends {
				j.report(EdgeThroughVertex, ev, []int32{p.edge}, vertices[0])
			}
		}
		return nil
	}
	return j.pairPasses(ev)
}

// pairPasses finds the crossings and touches among the passes through a point that is no vertex.
func (j *judge) pairPasses(ev *event) error {
	for i, p := range j.passes {
		for _, q := range j.passes[i+1:] {
			switch {
			case p.edge == q.edge, p.from == q.from, p.from == q.to, p.to == q.from, p.to == q.to:
			case (p.from < q.from && q.from < p.to) != (p.from < q.to && q.to < p.to):
				j.crossings.add(crossing{p.edge, q.edge, p.step, q.step})
				j.held++
			default:
				j.report(Touch, ev, []int32{p.edge, q.edge})
			}
		}
		if j.held > j.limit {
			return &LimitError{j.limit}
		}
		if i%256 == 255 && j.ctx.Err() != nil {
			return j.ctx.Err()
		}
	}
	return nil
}

// collectPasses pairs the rays of a node into passes, sorted by edge.
func (j *judge) collectPasses(ev *event) {
	rays := j.passes[:0]
	rank := int32(0)
	// Out and then in, both from the bottom, would not go round: in is reversed.
	for side, list := range [2][]ray{ev.out, ev.in} {
		for _, r := range list {
			if !r.doubled {
				rank++
			}
			p := pass{edge: j.list[r.seg].edge, step: step(2 * r.seg), from: rank}
			if side == 1 {
				p.from = 1<<30 - rank
			}
			p.to, p.ends = p.from, r.end != none && j.isVertex(r.end)
			switch {
			case r.end == none || p.ends:
			case r.end == j.list[r.seg].b:
				p.step++
			default:
				p.step--
			}
			rays = append(rays, p)
		}
	}
	slices.SortFunc(rays, func(p, q pass) int {
		return cmp.Or(int(p.edge-q.edge), int(p.step-q.step), int(p.from-q.from))
	})
	j.passes = rays[:0]
	for i := 0; i < len(rays); i++ {
		p := rays[i]
		if !p.ends {
			i++
			p.to = rays[i].from
		}
		j.passes = append(j.passes, p)
	}
}

func (j *judge) findSelfIntersections(ev *event) {
	reported := int32(none)
	for i, p := range j.passes {
		retraces := !p.ends && p.from == p.to
		// The two ends of a loop meet by right.
		returns := i > 0 && j.passes[i-1].edge == p.edge && (!p.ends || !j.passes[i-1].ends)
		if (retraces || returns) && p.edge != reported {
			reported = p.edge
			j.report(SelfIntersection, ev, []int32{p.edge})
		}
	}
}

// findOverlaps reports each pair of edges once, where they first run together.
// That is where one of their segments starts.
func (j *judge) findOverlaps(ev *event, rays []ray) {
	for from, to := 0, 1; from < len(rays); from, to = to, to+1 {
		for to < len(rays) && rays[to].doubled {
			to++
		}
		for _, r := range rays[from:to] {
			if r.end == none || to-from == 1 || j.full(Overlap) {
				continue
			}
			for _, other := range rays[from:to] {
				e, f := j.list[r.seg].edge, j.list[other.seg].edge
				if pair := [2]int32{min(e, f), max(e, f)}; e != f && !j.overlaps[pair] {
					j.overlaps[pair] = true
					j.report(Overlap, ev, pair[:])
				}
			}
		}
	}
}

func (j *judge) report(kind Kind, ev *event, edges []int32, vertices ...int32) {
	j.add(kind, func() Violation {
		return Violation{Edges: widen(edges), Vertices: widen(vertices), At: j.point(ev.at)}
	})
}

func widen(narrow []int32) []int {
	wide := make([]int, len(narrow))
	for i, x := range narrow {
		wide[i] = int(x)
	}
	return wide
}
