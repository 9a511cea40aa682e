package search

import (
	"slices"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/classdef"
)

// withApex adds a vertex that is joined to those of the outer face, by edges that nothing may cross.
func (t Task) withApex() Task {
	apex := len(t.Graph.Vertices)
	if slices.Contains(t.Rules, classdef.Rule{Kind: classdef.Outer}) {
		t.Outer = make([]int, apex)
		for v := range t.Outer {
			t.Outer[v] = v
		}
	}
	if len(t.Outer) == 0 {
		return t
	}
	t.Graph = t.Graph.Clone()
	t.Graph.Vertices = append(t.Graph.Vertices, geom.Vertex{})
	for _, v := range t.Outer {
		t.Graph.Edges = append(t.Graph.Edges, geom.Edge{Source: v, Target: apex})
	}
	return t
}

// solid returns the number of edges of a task with its apex, without those of the apex.
func (t Task) solid() int { return len(t.Graph.Edges) - len(t.Outer) }
