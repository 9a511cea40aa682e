package weave

import (
	"slices"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
	"github.com/kqdraw/kqdraw/route/internal/queue"
)

// Toll gives the price of crossing edge f after some others, and whether that is allowed. A
// way as long as the usual edge costs 1.
type Toll = func(crossed []int32, f int32) (price float64, allowed bool)

// trail is a way through the faces from the source of an edge.
type trail struct {
	before  *trail
	face    int32
	node    arrangement.Node
	crossed []int32
	cost    float64
}

// Route finds a cheap course for the lifted edge e, and lays it there. It reports
// whether it found one. What a way may cross depends on what it has crossed, so
// several ways into each face are followed up: the cheapest, at most breadth.
func (w *Weave) Route(e, breadth int, toll Toll) bool {
	if w.spots == nil {
		w.findSpots()
	}
	w.findFaces()
	edge := w.drawing.Edges[e]
	source := w.plane.NodeOf(edge.Source)
	target := w.plane.NodeOf(edge.Target)
	var open queue.Of[float64, *trail]
	push := func(t *trail) { open.Push(t.cost+vec.Dist(w.spots[t.node], w.spots[target]), t) }
	w.eachWayOut(source, func(h half, slot int) { push(&trail{face: w.slots.Find(w.way(h, slot) / 2), node: source}) })
	isGoal := map[int32]bool{}
	w.eachWayOut(target, func(h half, slot int) { isGoal[w.slots.Find(w.way(h, slot)/2)] = true })
	settled := map[int32][]*trail{}
	for open.Len() > 0 {
		t := open.Pop()
		if isGoal[t.face] {
			return w.follow(e, t)
		}
		if len(settled[t.face]) >= breadth || slices.ContainsFunc(settled[t.face], t.crossesAllOf) {
			continue
		}
		settled[t.face] = append(settled[t.face], t)
		for _, g := range w.gates.At(t.face) {
			w.Steps += 4
			if len(settled[g.to]) >= breadth || t.before != nil && g.to == t.before.face {
				continue
			}
			if price, ok := toll(t.crossed, g.edge); ok {
				w.Steps += 24
				cost := t.cost + price + vec.Dist(w.spots[t.node], w.spots[g.node])
				push(&trail{t, g.to, g.node, append(slices.Clip(t.crossed), g.edge), cost})
			}
		}
	}
	return false
}

func (t *trail) crossesAllOf(other *trail) bool {
	return !slices.ContainsFunc(other.crossed, func(f int32) bool { return !slices.Contains(t.crossed, f) })
}

func (w *Weave) eachWayOut(n arrangement.Node, visit func(h half, slot int)) {
	for _, h := range w.spokes.At(int32(n)) {
		for slot := range len(w.roads[h/2]) + 1 {
			visit(h, slot)
		}
	}
}

// leg is a way along a slot, on the shortest walk from the source.
type leg struct {
	before *leg
	half   half
	slot   int
	stage  int
	length float64
}

// follow lays edge e on the shortest walk through the faces of a trail. Without
// rings there may be none.
func (w *Weave) follow(e int, t *trail) bool {
	stages := make([]int32, len(t.crossed)+1)
	for at := t; at != nil; at = at.before {
		stages[len(at.crossed)] = at.face
	}
	source := w.plane.NodeOf(w.drawing.Edges[e].Source)
	target := w.plane.NodeOf(w.drawing.Edges[e].Target)
	var open queue.Of[float64, *leg]
	seen := make([]bool, len(w.side))
	push := func(before *leg, h half, slot, stage int) {
		if way := w.way(h, slot); !seen[way] && stage < len(stages) && w.slots.Find(way/2) == stages[stage] {
			const perLeg = 1e-3 // Of equally long walks, that with fewer legs wins.
			l := &leg{before, h, slot, stage, perLeg + vec.Dist(w.spots[w.plane.Origin(h)], w.spots[w.head(h)])}
			if before != nil {
				l.length += before.length
			}
			seen[way] = true // All legs along a slot are equally long, so the first is the best.
			open.Push(l.length, l)
		}
	}
	w.eachWayOut(source, func(h half, slot int) { push(nil, h, slot, 0) })
	var buffer [8]chord
	for open.Len() > 0 {
		l := open.Pop()
		n := w.head(l.half)
		side := w.side[w.way(l.half.Twin(), l.slot)]
		if n == target && l.stage == len(t.crossed) {
			w.layLegs(e, l)
			return true
		} else if w.isVertex(n) {
			continue
		}
		chords := w.chords(n, buffer[:0])
		w.eachWayOut(n, func(h half, slot int) {
			w.Steps += 2
			if between := side ^ w.side[w.way(h, slot)]; between == 0 {
				push(l, h, slot, l.stage)
			} else if l.stage < len(t.crossed) && slices.ContainsFunc(chords, func(c chord) bool {
				return c.edge == int(t.crossed[l.stage]) && mark(c.edge, c.index) == between
			}) {
				push(l, h, slot, l.stage+1)
			}
		})
	}
	return false
}

func (w *Weave) layLegs(e int, last *leg) {
	var legs []*leg
	for l := last; l != nil; l = l.before {
		legs = append(legs, l)
	}
	slices.Reverse(legs)
	// Opening a pass renumbers the later slots of its road, so those come first.
	order := make([]int, len(legs))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(i, j int) int { return legs[j].slot - legs[i].slot })
	path := make(Path, len(legs))
	for _, i := range order {
		path[i] = w.open(legs[i].half, legs[i].slot)
	}
	w.Lay(e, path)
	w.Unloop(e)
	w.Release(path)
}

// KeepsSimple reports whether edge e may cross f after some others.
func (w *Weave) KeepsSimple(e int, crossed []int32, f int32) bool {
	_, adjacent := w.CommonEnd(e, int(f))
	return !adjacent && !slices.Contains(crossed, f)
}
