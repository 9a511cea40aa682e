package retouch

import (
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/internal/format/keep"
	"github.com/kqdraw/kqdraw/internal/format/paint"
	"github.com/kqdraw/kqdraw/internal/geometry/bezier"
	"github.com/kqdraw/kqdraw/internal/geometry/spatial"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

// Ink that is no part of the graph follows it if it is anchored there: an outline that has all its corners on the
// graph, as a shaded face has; a small mark on a vertex, an edge or a crossing; a short text beside a vertex or such
// a mark. All other ink stays where it is.
const (
	// A mark is at most this share of an edge's length.
	largestMark = 0.25
	// A short text is at most so many times as wide as high, and within the next share of its height of its owner.
	widestNote = 4
	noteReach  = 0.6
	// coarse is how far the outline of other ink may be off, as a share of each curve's size.
	coarse = 0.01
)

// otherInk is a subpath or a text that is no part of the graph.
type otherInk struct {
	paint.Piece
	box spatial.Box
	// line is on the page. A text has none.
	line []r2.Vec
}

func boxOf(p paint.Piece) spatial.Box {
	if p.Part == paint.Whole || p.Text != nil {
		return p.Box()
	}
	return p.Frame.Cover(p.Outlines[p.Part].Box())
}

func onPage(p paint.Piece) bezier.Path { return p.Outlines[p.Part].MapRoughly(p.Frame.Affine) }

// graphPieces returns all that draws a vertex, an edge or a label of theirs.
func (r *retoucher) graphPieces() map[paint.Piece]bool {
	isGraph := map[paint.Piece]bool{}
	note := func(pieces ...paint.Piece) {
		for _, p := range pieces {
			isGraph[p] = true
		}
	}
	for _, v := range r.Vertices {
		note(slices.Concat(v.Pieces, v.Label.Pieces)...)
	}
	for _, e := range r.Edges {
		note(e.Label.Pieces...)
		for _, s := range e.Strokes {
			note(slices.Concat(s.Tips[0].Heads, s.Tips[1].Heads)...)
			for _, stretch := range s.Stretches {
				note(stretch.Piece)
			}
		}
	}
	return isGraph
}

func (r *retoucher) findOtherInk() (others []otherInk) {
	isGraph := r.graphPieces()
	for _, item := range r.Items {
		whole := paint.Piece{Item: item, Part: paint.Whole}
		switch {
		case isGraph[whole]:
		case item.Text != nil:
			others = append(others, otherInk{Piece: whole, box: item.Box()})
		default:
			for part, outline := range item.Outlines {
				if piece := (paint.Piece{Item: item, Part: part}); !isGraph[piece] && len(outline.Path) > 1 {
					line, _ := onPage(piece).Flatten(coarse)
					others = append(others, otherInk{piece, vec.Box(line...), line})
				}
			}
		}
	}
	return others
}

// follow gives a fate to the ink that is anchored to the graph, and tells of vertices that the rest is in the way of.
func (r *retoucher) follow() {
	others := r.findOtherInk()
	if len(others) == 0 && len(r.plan.DroppedEdges) == 0 {
		return
	}
	a := r.findAnchors()
	r.anchors = a
	others = slices.DeleteFunc(others, a.followOutline)
	for _, other := range others {
		if other.Text == nil && !a.isMark(other) && other.Stroke.A > 0 {
			a.rails = append(a.rails, &rail{was: other.line, now: other.line})
		}
	}
	a.indexRails()
	marks := carriedMarks{anchors: a, moves: map[*paint.Item]*vec.Affine{}}
	others = slices.DeleteFunc(others, marks.followMark)
	others = slices.DeleteFunc(others, marks.followNote)
	r.findClashes(others)
}

func (a *anchors) isMark(other otherInk) bool {
	return other.Text == nil && other.Box().Size() <= largestMark*a.edgeLength
}

// followOutline reports whether an outline has all its corners on the graph, and then has it follow.
func (a *anchors) followOutline(other otherInk) bool {
	// A small face has a vertex for a corner. A small mark may only happen to touch edges with all of its own.
	if other.Text != nil || other.Image || other.Symbol != "" || other.Centre != nil {
		return false
	}
	corners := a.cornersOf(onPage(other.Piece))
	isVertex := func(c anchor) bool { return c.vertex != keep.None }
	isApart := func(c anchor) bool { return c.vertex != corners[0].vertex }
	isFace := slices.ContainsFunc(corners, isVertex) && slices.ContainsFunc(corners, isApart)
	if corners == nil || a.isMark(other) && !isFace {
		return false
	}
	if path := a.followed(onPage(other.Piece), corners); path != nil {
		a.fateOf(other.Piece).outline = path
	}
	return true
}

// cornersOf returns the anchor of each point of a path. It is nil if one is off the graph, or if a curve runs along no
// edge, as a circle through the vertices does.
func (a *anchors) cornersOf(path bezier.Path) (corners []anchor) {
	for i, step := range path {
		corner := a.at(vec.Of(step.To), a.reach)
		if !corner.isOnGraph() || step.Controls != nil && a.railUnder(path[i-1:i+1], corners[i-1], corner) == nil {
			return nil
		}
		corners = append(corners, corner)
	}
	return corners
}

// followed returns a path whose corners are where their anchors are now, and whose sides run along the edges that
// they ran along. It is nil if nothing changes.
func (a *anchors) followed(path bezier.Path, corners []anchor) (next bezier.Path) {
	sides := make([]*rail, len(path))
	for i := 1; i < len(path); i++ {
		sides[i] = a.railUnder(path[i-1:i+1], corners[i-1], corners[i])
	}
	isChanged := false
	for from, to := 0, 1; to < len(path); to++ {
		rail := sides[to]
		isRedrawn := rail != nil && rail.course != nil
		if isRedrawn && to+1 < len(path) && sides[to+1] == rail {
			continue
		}
		side := path.Slice(float64(from), float64(to))
		if isRedrawn {
			if course := rail.between(corners[from].now, corners[to].now); course != nil {
				side = course
			}
		}
		isChanged = isChanged || isRedrawn || corners[from].now != corners[from].was ||
			corners[to].now != corners[to].was
		next = next.Then(side.Pinned(vec.Point(corners[from].now), vec.Point(corners[to].now)))
		from = to
	}
	if !isChanged {
		return nil
	}
	return next
}

// railUnder returns the edge along which a step runs from one anchor to another, or nil.
func (a *anchors) railUnder(step bezier.Path, from, to anchor) *rail {
	for _, r := range from.rails {
		// A side may be as far from the edge as its ends are, which can be anywhere on the marks.
		off := a.reach + max(vec.DistToLine(from.was, r.was), vec.DistToLine(to.was, r.was))
		if r.ends != nil && slices.Contains(to.rails, r) && vec.DistToLine(step.At(0.5), r.was) <= off {
			return r
		}
	}
	return nil
}

// carriedMarks has the small marks that are anchored to the graph.
type carriedMarks struct {
	*anchors
	// moves has one map for all subpaths of an item, which is nil if it stays.
	moves map[*paint.Item]*vec.Affine
	found []anchor
	boxes []spatial.Box
}

// followMark reports whether some ink is a mark on the graph or a ring round a vertex, and then has it follow.
func (m *carriedMarks) followMark(other otherInk) bool {
	if other.Text != nil {
		return false
	}
	move, isKnown := m.moves[other.Item]
	if !isKnown {
		box := other.Box()
		place := m.at(vec.Centre(box), m.reach+min(box.Size(), largestMark*m.edgeLength)/2)
		isRing := place.vertex != keep.None && box.Size() < m.edgeLength
		if !place.isOnGraph() || !m.isMark(other) && !isRing {
			return false
		}
		move = place.move(other.Symbol == "" && other.Centre == nil)
		m.moves[other.Item] = move
		m.found = append(m.found, place)
		m.boxes = append(m.boxes, box)
	}
	m.fateOf(other.Piece).move = move
	return true
}

// move returns the map that takes the anchor to its new place, or nil. It may turn with an edge, as a tick does.
func (p anchor) move(turns bool) *vec.Affine {
	switch {
	case p.now == p.was:
		return nil
	case turns && p.vertex == keep.None && len(p.rails) == 1:
		return new(vec.Rigid(p.was, wayAt(p.rails[0].was, p.was), p.now, wayAt(p.rails[0].now, p.now)))
	}
	return new(vec.Shifting(r2.Sub(p.now, p.was)))
}

// followNote reports whether some ink is a short text beside a vertex or a mark, and then has it follow.
func (m *carriedMarks) followNote(other otherInk) bool {
	height := other.box.Y1 - other.box.Y0
	if other.Text == nil || other.box.X1-other.box.X0 > widestNote*height {
		return false
	}
	reach := noteReach * height
	var owner *anchor
	if v := m.vertexNear(other.box, reach); v != keep.None {
		owner = &anchor{now: m.shiftOf(v)}
		reach = vec.BoxGap(m.markBox(v), other.box)
	}
	for i, box := range m.boxes {
		if gap := vec.BoxGap(box, other.box); gap < reach {
			owner = &m.found[i]
			reach = gap
		}
	}
	if owner != nil {
		m.fateOf(other.Piece).move = owner.move(false)
	}
	return owner != nil
}
