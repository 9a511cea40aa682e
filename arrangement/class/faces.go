package class

import (
	"fmt"
	"slices"

	"github.com/kqdraw/kqdraw/arrangement"
)

// faceReader lists the vertices of one face after another.
type faceReader struct {
	*arrangement.DCEL
	// seenIn has, for each vertex, one more than the last face that had it.
	seenIn []arrangement.Face
}

func (s *Survey) faceReader() (r faceReader, err error) {
	r.DCEL, err = s.plane()
	r.seenIn = make([]arrangement.Face, len(s.drawing.Vertices))
	return r, err
}

func (r faceReader) appendVertices(list []int, f arrangement.Face) []int {
	add := func(n arrangement.Node) {
		if v, ok := r.Vertex(n); ok && r.seenIn[v] != f+1 {
			r.seenIn[v] = f + 1
			list = append(list, v)
		}
	}
	for h := range r.Rim(f) {
		add(r.Origin(h))
	}
	for _, n := range r.Isolated(f) {
		add(n)
	}
	return list
}

func findInner(s *Survey, _ int) Answer {
	r, err := s.faceReader()
	if err != nil {
		return Answer{}
	}
	r.appendVertices(nil, arrangement.OuterFace)
	v := slices.Index(r.seenIn, 0)
	if v < 0 {
		return holds
	}
	why := fmt.Sprintf("vertex %s is not on the outer face", s.vertexNames(v))
	return Answer{Decided: true, Witness: Witness{Why: why, Vertices: []int{v}}}
}

func findPoorFace(s *Survey, k int) Answer {
	r, err := s.faceReader()
	if err != nil {
		return Answer{}
	}
	var fewest, list []int
	poorest := arrangement.OuterFace
	for f := range arrangement.Face(r.NumFaces()) {
		list = r.appendVertices(list[:0], f)
		if f == arrangement.OuterFace || len(list) < len(fewest) {
			poorest = f
			fewest = slices.Clone(list)
		}
	}
	if k != best && k <= len(fewest) {
		return holds
	}
	witness := Witness{Vertices: fewest}
	face := "the outer face"
	if start, bounded := r.Boundary(poorest); bounded {
		for h := start; h != start || witness.Face == nil; h = r.Next(h) {
			witness.Face, witness.Edges = append(witness.Face, r.Point(r.Origin(h))), append(witness.Edges, r.Edge(h))
		}
		witness.Edges = slices.Compact(slices.Sorted(slices.Values(witness.Edges)))
		face = "a face between " + s.edgeNames(witness.Edges...)
	}
	witness.Why = face + " has no vertex"
	if len(fewest) > 0 {
		witness.Why = face + " has only " + s.vertexNames(fewest...)
	}
	return Answer{Class: withK(len(fewest)), Holds: k == best, Decided: true, Witness: witness}
}
