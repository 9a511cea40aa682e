package recognise

import (
	"slices"

	"github.com/kqdraw/kqdraw/internal/format/paint"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

// ink says what draws each vertex and edge.
func (f *figure) ink(page *paint.Page) *paint.Ink {
	ink := &paint.Ink{Page: page}
	for _, v := range f.vertices {
		own := paint.VertexInk{Pieces: piecesOf(v.parts), Label: f.labelOf(v.label), Gap: v.gap}
		if v.said != nil {
			own.Pieces = []paint.Piece{{Item: v.said, Part: paint.Whole}}
		}
		ink.Vertices = append(ink.Vertices, own)
	}
	for _, e := range f.edges {
		own := paint.EdgeInk{Label: f.labelOf(e.label)}
		if e.said != nil {
			own.Strokes = []paint.Stroke{paint.Along([]paint.Piece{{Item: e.said}})}
		} else {
			own.Strokes = e.strokes(e.stops[0].vertex)
		}
		ink.Edges = append(ink.Edges, own)
	}
	return ink
}

func piecesOf(traces []*trace) (pieces []paint.Piece) {
	for _, t := range traces {
		pieces = append(pieces, paint.Piece{Item: t.Item, Part: t.part})
	}
	return pieces
}

// labelOf returns a word with the box that is drawn behind it.
func (f *figure) labelOf(w *word) paint.Label {
	if w == nil {
		return paint.Label{}
	}
	// A larger shape is a region in which the word happens to lie.
	const largestBox = 4
	label := paint.LabelOf(w.items...)
	for _, m := range f.marks.near(vec.Centre(w.Box), 0) {
		if m.word == w && m.parts != nil && !f.used[m.parts[0]] && m.box.Size() <= largestBox*w.Box.Size() {
			label.Pieces = append(label.Pieces, piecesOf(m.parts)...)
		}
	}
	return label
}

// strokes returns those of the edge and of its twins, as they run from a vertex.
func (e *edge) strokes(source *vertex) []paint.Stroke {
	l := e.line
	from := e.stops[0].time
	to := e.stops[1].time
	s := paint.Stroke{Tips: paint.TipsOf(l.around(l.path).Slice(from, to))}
	for side, stop := range e.stops {
		s.Tips[side].Passes = stop.end == nil
		s.Tips[side].Heads = piecesOf(stop.heads())
	}
	// An edge may span the start of a closed line.
	for _, lap := range []float64{0, l.lastTime()} {
		for _, r := range l.runs {
			length := float64(len(r.Outlines[r.part].Path) - 1)
			start, end := max(from-lap-float64(r.start), 0), min(to-lap-float64(r.start), length)
			if r.middle != nil && lap == 0 {
				start = 0
				end = length
				s.Pen = &paint.Style{Stroke: l.color, Width: l.width}
			}
			if r.reversed {
				start, end = length-end, length-start
			}
			if start < end {
				piece := paint.Piece{Item: r.Item, Part: r.part}
				s.Stretches = append(s.Stretches,
					paint.Stretch{Piece: piece, From: start, To: end, Backward: r.reversed})
			}
		}
	}
	if e.stops[0].vertex != source {
		s = s.Reversed()
	}
	strokes := []paint.Stroke{s}
	for _, twin := range e.twins {
		strokes = slices.Concat(strokes, twin.strokes(source))
	}
	return strokes
}
