package layout

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/route/internal/embedding"
	"github.com/kqdraw/kqdraw/route/internal/topo"
)

// candidate is a connected map with a half of the outer face, and the symmetry that keeps that.
type candidate struct {
	*topo.Map
	subject *subject
	outer   topo.Half
	group   group
	// room is great for a face that leaves the rest room, and vertices counts those on it.
	room, vertices int
	// isSpare marks a map that lies as the search left it. It is tried only when the arranged ones fail.
	isSpare bool
	// sketch, unless nil, is a straight drawing of it.
	sketch *geom.Drawing
}

// rank is the same for candidates of which none is sure to be better than another, and higher for the better.
func (c candidate) rank() int {
	if c.isSpare {
		return c.group.order() - math.MaxInt32
	}
	return c.group.order()
}

const (
	// maxSymmetricHalves is the size above which no symmetry is sought, since that may take quadratic time.
	maxSymmetricHalves = 3000
	// maxArrangedHalves bounds the halves of all the maps that are arranged.
	maxArrangedHalves = 10_000
	// hullVertices is how many vertices the outer face of a straight drawing has at least.
	hullVertices = 3
)

// lister gathers the candidates of a subject.
type lister struct {
	*subject
	all   []candidate
	coder topo.Coder
	// known has the forms of the maps whose faces have all been listed.
	known map[string]bool
}

// candidates returns each different way to draw the part from one of some maps, the most promising first.
func (s *subject) candidates(ctx context.Context, maps []*topo.Map) []candidate {
	l := &lister{subject: s, known: map[string]bool{}}
	own := mapped(maps, func(whole *topo.Map) *topo.Map { return whole.Extract(s.Part) })
	crossings := own[0].Crossings()
	s.findGuide(ctx, crossings)
	isSettled := false
	if s.opts.Obeys != nil {
		free := own[:min(len(own), 1+maxArrangedHalves/own[0].NumHalves())]
		if guided := s.guideMap(crossings); guided != nil {
			free = append([]*topo.Map{guided}, free...)
		}
		isSettled = l.addArranged(free)
	}
	arranged := len(l.all)
	for i, m := range own {
		l.addFaces(m, s.opts.Sketches[maps[i]])
	}
	for i := arranged; i < len(l.all); i++ {
		l.all[i].isSpare = isSettled
	}
	l.all = slices.DeleteFunc(l.all, func(c candidate) bool { return !c.hasOutside(s.outer) })
	slices.SortStableFunc(l.all, s.byPromise)
	leading := l.all[:min(len(l.all), 2*embedding.MaxCompared)]
	for i, c := range leading {
		leading[i].room -= int(embedding.Depth(c.Map, c.outer))
	}
	slices.SortStableFunc(leading, s.byPromise)
	return l.all
}

// byPromise puts the candidate first that is likely to give the better picture.
func (s *subject) byPromise(a, b candidate) int {
	byHull := min(b.vertices, hullVertices) - min(a.vertices, hullVertices)
	byRank := cmp.Compare(b.rank(), a.rank())
	if s.opts.Straight {
		return cmp.Or(byHull, byRank, b.room-a.room)
	}
	return cmp.Or(byRank, byHull, b.room-a.room)
}

// addArranged adds the most readable form of each map, and reports whether their outer faces are settled.
func (l *lister) addArranged(maps []*topo.Map) (isSettled bool) {
	for i, m := range maps {
		arranged, ok := embedding.Arrange(m, l.guide, l.outer, 0)
		switch {
		case !ok:
		case arranged.IsSettled:
			isSettled = true
			l.addOnce(arranged)
			if i == 0 && l.labels != nil && arranged.Crossings() > 0 {
				l.addOtherChoices(m)
			}
		default:
			l.addFaces(arranged.Map, nil)
		}
		// All maps of a planar graph are arranged much alike.
		if ok && m.Crossings() == 0 && (len(l.outer) == 0 || l.all[len(l.all)-1].hasOutside(l.outer)) {
			break
		}
	}
	return isSettled
}

// addOtherChoices adds a map as arranged for other outer faces, since one of those may leave labels more room.
func (l *lister) addOtherChoices(m *topo.Map) {
	for choice := 1; choice < maxLabelledRounds && m.NumHalves() <= maxLabelledHalves; choice++ {
		if arranged, ok := embedding.Arrange(m, l.guide, l.outer, choice); ok {
			l.addOnce(arranged)
		}
	}
}

// addOnce adds an arranged map with its own outer face, unless one of that form is there.
func (l *lister) addOnce(arranged embedding.Arranged) {
	automorphisms, isNew := l.symmetryOf(arranged.Map)
	if isNew {
		l.all = append(l.all, l.newCandidate(arranged.Map, arranged.Outer, automorphisms))
	}
}

// symmetryOf returns the automorphisms of a map, and whether it is the first of its form. A large one has neither.
func (l *lister) symmetryOf(m *topo.Map) (automorphisms []topo.Automorphism, isNew bool) {
	if m.NumHalves() > maxSymmetricHalves {
		return nil, true
	}
	colours := l.colours()
	form := string(l.coder.Code(m, colours))
	if l.known[form] {
		return nil, false
	}
	l.known[form] = true
	return l.coder.Automorphisms(m, colours), true
}

// addFaces adds a map with each of its faces outside, but for those that are images of another.
// With a straight drawing of the whole graph, it also adds that, and favours its outer face.
func (l *lister) addFaces(m *topo.Map, sketch *geom.Drawing) {
	automorphisms, isNew := l.symmetryOf(m)
	sketchedFace := topo.Half(topo.None)
	if sketch != nil {
		l.all = append(l.all, l.sketched(m, sketch))
		sketchedFace = l.all[len(l.all)-1].outer
		if !isNew {
			automorphisms = l.coder.Automorphisms(m, l.colours())
		}
	} else if !isNew {
		return
	}
	faces := slices.Clone(m.Faces())
	isCopy := make([]bool, len(faces))
	for f, start := range faces {
		if isCopy[f] {
			continue
		}
		c := l.newCandidate(m, start, automorphisms)
		for _, a := range automorphisms {
			image := m.FaceOf(a.Face(start))
			isCopy[image] = true
			if sketchedFace != topo.None && image == m.FaceOf(sketchedFace) {
				c.room = math.MaxInt32
			}
		}
		l.all = append(l.all, c)
	}
}

func (s *subject) newCandidate(m *topo.Map, outer topo.Half, automorphisms []topo.Automorphism) candidate {
	// A vertex on the outer face leaves the rest more room than a crossing does.
	const (
		crossingRoom = 1
		vertexRoom   = 3
	)
	c := candidate{Map: m, subject: s, outer: outer, group: groupOf(m, outer, automorphisms)}
	for h := range m.Face(outer) {
		if m.Vertex(h) == topo.None {
			c.room += crossingRoom
		} else {
			c.room += vertexRoom
			c.vertices++
		}
	}
	return c
}

// hasOutside reports whether some vertices all lie on the outer face.
func (c candidate) hasOutside(vertices []int) bool { return c.HasOnFace(c.outer, vertices) }
