package paint

import (
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/internal/geometry/bezier"
	"github.com/kqdraw/kqdraw/internal/geometry/spatial"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

// Ink says which items of a page draw each vertex and each edge of its graph.
type Ink struct {
	*Page
	Vertices []VertexInk
	Edges    []EdgeInk
}

// Piece is one subpath of an item or, with Whole, all of it.
type Piece struct {
	*Item
	Part int
}

// Whole is the part that stands for all of an item.
const Whole = -1

// Label is the text of a vertex or an edge, with any box behind it.
type Label struct {
	Pieces []Piece
	Box    spatial.Box
}

// LabelOf returns the label that some items make.
func LabelOf(items ...*Item) Label {
	label := Label{Box: vec.NoBox()}
	for _, item := range items {
		label.Pieces, label.Box = append(label.Pieces, Piece{item, Whole}), label.Box.Union(item.Box())
	}
	return label
}

// VertexInk is the mark of a vertex.
type VertexInk struct {
	Pieces []Piece
	Label  Label
	// Gap returns the distance of a point from the mark, which is negative inside.
	Gap func(r2.Vec) float64
}

// EdgeInk is an edge, with any casings and highlights.
type EdgeInk struct {
	Strokes []Stroke
	Label   Label
}

// Stroke is a line from the source of an edge to its target.
type Stroke struct {
	Stretches []Stretch
	Tips      [2]Tip
	// Pen is set if the line is the middle of a thin, filled shape.
	Pen *Style
}

// Stretch is a subpath between two times, of which the first is earlier.
type Stretch struct {
	Piece
	From, To float64
	// Backward says that the subpath runs from the target to the source.
	Backward bool
}

// Tip is an end of a stroke.
type Tip struct {
	// Way leads on from At, towards the vertex.
	At, Way r2.Vec
	Heads   []Piece
	// Passes says that the line goes on, so that it must stay joined there.
	Passes bool
}

// Along returns the stroke that some whole subpaths make, one after the other.
func Along(pieces []Piece) Stroke {
	var s Stroke
	var path bezier.Path
	for _, p := range pieces {
		own := p.Outlines[p.Part].MapRoughly(p.Frame.Affine)
		s.Stretches, path = append(s.Stretches, Stretch{Piece: p, To: float64(len(own) - 1)}), path.Then(own)
	}
	s.Tips = TipsOf(path)
	return s
}

// TipsOf returns the ends of a path.
func TipsOf(path bezier.Path) [2]Tip {
	return [2]Tip{
		{At: vec.Of(path[0].To), Way: r2.Scale(-1, path.Way())},
		{At: vec.Of(path.End()), Way: r2.Scale(-1, path.Reversed().Way())},
	}
}

// Reversed returns the stroke from the target to the source.
func (s Stroke) Reversed() Stroke {
	s.Stretches = slices.Clone(s.Stretches)
	s.Tips = [2]Tip{s.Tips[1], s.Tips[0]}
	slices.Reverse(s.Stretches)
	for i := range s.Stretches {
		s.Stretches[i].Backward = !s.Stretches[i].Backward
	}
	return s
}
