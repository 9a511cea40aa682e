package arrangement

import (
	"context"
	"slices"
	"sort"

	"github.com/kqdraw/kqdraw/geom"
)

// judgePart sweeps only the edges and lone vertices of some segments, and puts its crossings in place
// of those that the box filter found among them. All that takes part in a violation at a point has a
// segment that touches another there, and any other pair of edges crosses only inside segments.
func (s *segments) judgePart(ctx context.Context, touching []segment, crossings pile, found *findings) (pile, error) {
	part, vertices, edges := s.partOf(touching)
	own, err := newSegments(part)
	if err != nil {
		return nil, err
	}
	var local findings
	swept, err := own.judgeAll(ctx, &local)
	if err != nil {
		return nil, err
	}
	if local.counts[SelfIntersection] > 0 { // Where an edge retraces itself, each crossing with it is a fault too.
		return s.judgeAll(ctx, found)
	}
	for _, v := range local.listed {
		for i, e := range v.Edges {
			v.Edges[i] = edges[e]
		}
		for i, u := range v.Vertices {
			v.Vertices[i] = vertices[u]
		}
		found.add(v.Kind, func() Violation { return v })
	}
	inPart := make([]bool, len(s.drawing.Edges))
	total := 0
	for _, e := range edges {
		inPart[e] = true
	}
	for i, block := range crossings {
		crossings[i] = slices.DeleteFunc(block, func(c crossing) bool { return inPart[c.e] && inPart[c.f] })
		total += len(crossings[i])
	}
	shift := func(e int32) step { return 2 * step(s.first[edges[e]]-own.first[e]) }
	for _, block := range swept {
		for i, c := range block {
			block[i] = crossing{int32(edges[c.e]), int32(edges[c.f]), c.onE + shift(c.e), c.onF + shift(c.f)}
		}
		total += len(block)
	}
	if total > maxCrossings(ctx) {
		return nil, &LimitError{maxCrossings(ctx)}
	}
	return append(crossings, swept...), nil
}

// partOf returns the drawing of the edges and lone vertices of some segments, and which those are, in order.
func (s *segments) partOf(list []segment) (part *geom.Drawing, vertices, edges []int) {
	for _, seg := range list {
		if seg.edge == none {
			vertices = append(vertices, int(seg.a))
		} else {
			edge := &s.drawing.Edges[seg.edge]
			edges = append(edges, int(seg.edge))
			vertices = append(vertices, edge.Source, edge.Target)
		}
	}
	slices.Sort(vertices)
	slices.Sort(edges)
	part = &geom.Drawing{}
	vertices = slices.Compact(vertices)
	edges = slices.Compact(edges)
	for _, v := range vertices {
		part.Vertices = append(part.Vertices, s.drawing.Vertices[v])
	}
	for _, e := range edges {
		edge := s.drawing.Edges[e]
		edge.Source, edge.Target = sort.SearchInts(vertices, edge.Source), sort.SearchInts(vertices, edge.Target)
		part.Edges = append(part.Edges, edge)
	}
	return part, vertices, edges
}
