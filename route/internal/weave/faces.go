package weave

import (
	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/internal/container/buckets"
	"github.com/kqdraw/kqdraw/internal/container/disjoint"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

// faces is the dual of a weave. A road with n passes has n+1 slots, each of which
// lies in one face.
type faces struct {
	// firstSlot has the number of each road's first slot.
	firstSlot []int32
	// slots has a set for each face.
	slots disjoint.Sets
	// side tells, for a slot at either end of its road, the sides of all chords there
	// that it lies on: as the sum of a mark for each chord that it is within.
	side  []uint64
	gates buckets.Lists[gate]
	// spots has each node in doubles, in units of the usual length of an edge.
	spots []r2.Vec
}

// gate leads across an edge into another face.
type gate struct {
	to, edge int32
	node     arrangement.Node
}

// mark is a number for a chord that no sum of others equals, but by a chance of 2⁻⁶⁴.
func mark(edge, index int) uint64 {
	x := uint64(edge)<<32 + uint64(index) + 0x9e3779b97f4a7c15
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}

// way numbers a slot in the direction of a half-edge along its road.
func (w *Weave) way(h half, slot int) int32 { return 2*(w.firstSlot[h/2]+int32(slot)) + int32(h&1) }

// findFaces brings the dual up to date.
func (w *Weave) findFaces() {
	count := 0
	w.firstSlot = w.firstSlot[:0]
	for _, road := range w.roads {
		w.firstSlot = append(w.firstSlot, int32(count))
		count = count + len(road) + 1
	}
	w.slots = w.slots.Reset(count)
	w.side = append(w.side[:0], make([]uint64, 2*count)...)
	var rim []int32
	for n := range arrangement.Node(w.plane.NumNodes()) {
		if w.isVertex(n) {
			continue
		}
		rim = w.markRim(n, rim[:0])
		w.joinSlots(rim)
	}
	w.gates = buckets.Of(count, func(add func(int32, gate)) {
		for e, path := range w.paths {
			var last [2]int32
			for i, s := range path {
				slot := w.firstSlot[s.half/2] + int32(s.lane)
				a, b := w.slots.Find(slot), w.slots.Find(slot+1)
				if pair := [2]int32{min(a, b), max(a, b)}; a != b && (pair != last || i%4 == 0) {
					add(a, gate{b, int32(e), w.head(s.half)})
					add(b, gate{a, int32(e), w.head(s.half)})
					last = pair
				}
			}
		}
	})
	const stepsPerSlot = 8
	w.Steps += stepsPerSlot * int64(count)
}

// joinSlots joins the slots round a node that no edge parts.
func (w *Weave) joinSlots(rim []int32) {
	for i, way := range rim {
		for j := i - 1; j >= 0; j-- {
			if w.side[rim[j]] == w.side[way] {
				w.slots.Join(way/2, rim[j]/2)
				break
			}
		}
	}
}

// markRim goes counterclockwise round a node, sets side, and appends the ways out.
func (w *Weave) markRim(n arrangement.Node, rim []int32) []int32 {
	var side uint64
	for _, h := range w.spokes.At(int32(n)) {
		road := w.roads[h/2]
		for i := range len(road) + 1 {
			slot, lane := i, i
			if h&1 == 1 {
				slot, lane = len(road)-i, len(road)-1-i
			}
			way := w.way(h, slot)
			w.side[way] = side
			rim = append(rim, way)
			if i == len(road) || road[lane].edge == none {
				continue
			}
			if p := road[lane]; w.paths[p.edge][p.index].half == h {
				side ^= mark(p.edge, p.index)
			} else {
				side ^= mark(p.edge, p.index+1)
			}
		}
	}
	return rim
}

func (w *Weave) findSpots() {
	total := 0.0
	for _, e := range w.drawing.Edges {
		total += vec.Dist(w.at(w.plane.NodeOf(e.Source)), w.at(w.plane.NodeOf(e.Target)))
	}
	w.spots = make([]r2.Vec, w.plane.NumNodes())
	for n := range w.spots {
		// Where doubles fail, lengths play no part.
		if at := r2.Scale(float64(len(w.paths))/total, w.at(arrangement.Node(n))); r2.Norm(at) < 1e100 {
			w.spots[n] = at
		}
	}
}
