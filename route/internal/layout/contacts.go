package layout

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/internal/geometry/spatial"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
	"github.com/kqdraw/kqdraw/route/internal/topo"
)

// contact is a node p and a side ab of one of its faces, with how they lay at the last weighing.
type contact struct {
	p, a, b       int32
	reach         float64
	away          r2.Vec
	distance, run float64
}

const (
	// The barrier reaches so far from a vertex, a crossing and a point on a curve.
	vertexReach   = 0.6
	crossingReach = 0.3
	curveReach    = 0.4
	barrierWeight = 1.5
	// leeway is how far a node may move before the contacts are listed again.
	leeway = 0.4
	// contactRadius is the distance within which a node and a side may then come into reach.
	contactRadius = vertexReach + 2*leeway
	// A net with more contacts than maxContacts for each half, and than spareContacts, is too crowded to move.
	maxContacts   = 40
	spareContacts = 200_000
	// smallFace is the number of sides up to which each node of a face is compared with each side.
	smallFace = 100
)

// listContacts finds the nodes and sides that are near each other. In a plane net only those of one face can meet
// first. It reports whether there are few enough.
func (e *energy) listContacts() bool {
	e.contacts = e.contacts[:0]
	e.listedAt = append(e.listedAt[:0], e.at[:len(e.vertex)]...)
	for f, face := range e.faces {
		if !e.listContactsIn(face, e.distinct[f]) {
			return false
		}
	}
	return true
}

// listContactsIn does that for one face, given the first place in it of each of its nodes.
func (e *energy) listContactsIn(face, places []int) bool {
	var tree *spatial.Tree
	if len(face) > smallFace {
		tree = spatial.NewTree(len(places), func(j int) spatial.Box { return vec.Box(e.at[face[places[j]]]) })
	}
	for i, a := range face {
		b := face[(i+1)%len(face)]
		from, to := e.at[a], e.at[b]
		box := spatial.Around(from.X, from.Y, to.X, to.Y).Pad(contactRadius)
		try := func(j int) bool {
			p := face[places[j]]
			at := e.at[p]
			if box.X0 < at.X && at.X < box.X1 && box.Y0 < at.Y && at.Y < box.Y1 && p != a && p != b &&
				vec.DistToSegment(at, from, to) < contactRadius {
				reach := e.reach(face, places[j], i)
				e.contacts = append(e.contacts, contact{p: int32(p), a: int32(a), b: int32(b), reach: reach})
			}
			return true
		}
		if tree != nil {
			tree.Search(func(c spatial.Box) bool { return box.Meets(c) && vec.Near(c, from, to, contactRadius) }, try)
		} else {
			for j := range places {
				try(j)
			}
		}
		if len(e.contacts) > max(maxContacts*len(e.halves), spareContacts) {
			return false
		}
	}
	return true
}

// firstPlaces returns, for each face, the first place in it of each of its nodes. A face comes to a cut vertex often.
func (n *net) firstPlaces() [][]int {
	lastFace := make([]int, len(n.vertex))
	all := make([][]int, len(n.faces))
	for f, face := range n.faces {
		for k, v := range face {
			if lastFace[v] != f+1 {
				lastFace[v] = f + 1
				all[f] = append(all[f], k)
			}
		}
	}
	return all
}

// reach returns that of the barrier between the k-th node of a face and its i-th side.
func (e *energy) reach(face []int, k, i int) float64 {
	p := face[k]
	a := face[i]
	b := face[(i+1)%len(face)]
	reach := crossingReach
	if e.vertex[p] != topo.None {
		reach = vertexReach
	} else if p >= e.corners {
		reach = curveReach
	}
	// Along a curve, points are near their neighbours by right.
	const perStep = 0.12
	if steps := min((i-k+len(face))%len(face), (k-i-1+len(face))%len(face)); max(p, a, b) >= e.corners {
		reach = min(reach, perStep*float64(steps))
	}
	return reach
}

func (e *energy) weighContact(c *contact) float64 {
	side := r2.Sub(e.at[c.b], e.at[c.a])
	to := r2.Sub(e.at[c.p], e.at[c.a])
	foot := min(max(r2.Dot(to, side)/r2.Norm2(side), 0), 1)
	away := r2.Sub(to, r2.Scale(foot, side))
	c.distance = length(away)
	c.away = r2.Scale(1/c.distance, away)
	c.run = r2.Dot(c.away, side)
	if c.distance >= c.reach {
		return 0
	}
	lack := math.Log(c.distance / c.reach)
	weight := barrierWeight * c.reach
	force := 2 * weight * lack / c.distance
	stiffness := 2 * weight * (1 - lack) / (c.distance * c.distance)
	e.add(int(c.p), force, c.away, stiffness)
	e.add(int(c.a), force*(foot-1), c.away, stiffness*(1-foot))
	e.add(int(c.b), -force*foot, c.away, stiffness*foot)
	return weight * lack * lack
}
