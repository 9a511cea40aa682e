package layout

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"
)

// memory is how many steps the descent learns the curvature from.
const memory = 8

// lesson is a step, with what it did to the slope.
type lesson struct {
	step, change []r2.Vec
	product      float64
}

func dot(a, b []r2.Vec) (sum float64) {
	for i, v := range a {
		sum += v.X*b[i].X + v.Y*b[i].Y
	}
	return sum
}

func addScaled(to []r2.Vec, factor float64, from []r2.Vec) {
	for i, v := range from {
		to[i].X += factor * v.X
		to[i].Y += factor * v.Y
	}
}

// descend lowers the energy of the net for at most some steps, by limited-memory BFGS. No step takes a node
// across a side, so the net stays plane, and each is symmetric. (Gonum's method can bound no step.)
func (n *net) descend(ctx context.Context, bending, fitting float64, steps int) {
	// It is at rest when the energy falls by less than this for each node, in several steps in a row.
	const (
		calm         = 2e-6
		calmSteps    = 6
		mostHalvings = 12
		leastFall    = 1e-4
	)
	e := newEnergy(n)
	e.bending, e.fitting = bending, fitting
	n.orbits.project(n.at)
	e.listContacts()
	var lessons []lesson
	now := e.weigh()
	way := make([]r2.Vec, len(n.at))
	from := make([]r2.Vec, len(n.at))
	for step, idle := 0, 0; step < steps && idle < calmSteps && ctx.Err() == nil; step++ {
		e.direction(lessons, way)
		fall := dot(way, e.slope)
		if !(fall < 0) && lessons == nil {
			return
		}
		var next lesson
		if len(lessons) == memory {
			next = lessons[0]
			lessons = lessons[1:]
		}
		next.change = append(next.change[:0], e.slope...)
		next.step = append(next.step[:0], way...)
		copy(from, n.at)
		share, then := e.safeShare(way), math.Inf(1)
		for halvings := 0; halvings < mostHalvings && fall < 0; halvings, share = halvings+1, share/2 {
			addScaled(n.at, share, way)
			then = e.weigh()
			if then <= now+leastFall*share*fall {
				break
			}
			copy(n.at, from)
			then = math.Inf(1)
		}
		idle++
		if math.IsInf(then, 1) {
			now = e.weigh()
			lessons = nil
			continue
		}
		if now-then > calm*float64(len(n.vertex)) {
			idle = 0
		}
		for i := range way {
			next.step[i] = r2.Scale(share, way[i])
			next.change[i] = r2.Sub(e.slope[i], next.change[i])
		}
		next.product = dot(next.step, next.change)
		if next.product > 0 {
			lessons = append(lessons, next)
		}
		now = then
		if e.hasDrifted() {
			e.listContacts()
			now = e.weigh()
		}
	}
}

// direction sets the step that the lessons suggest, starting from the stiffness of each unknown.
func (e *energy) direction(lessons []lesson, way []r2.Vec) {
	var shares [memory]float64
	clear(way)
	addScaled(way, -1, e.slope)
	for i, l := range slices.Backward(lessons) {
		shares[i] = dot(l.step, way) / l.product
		addScaled(way, -shares[i], l.change)
	}
	scale := 1.0
	if len(lessons) > 0 {
		last := lessons[len(lessons)-1]
		sum := 0.0
		for i, v := range last.change {
			sum += r2.Norm2(v) / e.stiffness[i]
		}
		scale = last.product / sum
	}
	for i := range way {
		way[i] = r2.Scale(scale/e.stiffness[i], way[i])
	}
	for i, l := range lessons {
		addScaled(way, shares[i]-dot(l.change, way)/l.product, l.step)
	}
	e.orbits.project(way)
}

// safeShare returns how much of a step can be taken, so that a line keeps parting each node from each side near it.
func (e *energy) safeShare(way []r2.Vec) float64 {
	const ofGap = 0.7
	share := 1.0
	for _, v := range way[:len(e.vertex)] {
		if squared := r2.Norm2(v) * share * share; squared > leeway*leeway/4 {
			share *= leeway / 2 / math.Sqrt(squared)
		}
	}
	for i := range e.contacts {
		c := &e.contacts[i]
		if c.distance > leeway {
			continue
		}
		own := r2.Dot(c.away, way[c.p])
		for _, end := range [2][2]float64{
			{r2.Dot(c.away, way[c.a]), max(c.run, 0)}, {r2.Dot(c.away, way[c.b]), max(-c.run, 0)},
		} {
			if nearing, slack := end[0]-own, ofGap*c.distance+end[1]; nearing*share > slack {
				share = slack / nearing
			}
		}
	}
	return share
}

func (e *energy) hasDrifted() bool {
	for i, was := range e.listedAt {
		if r2.Norm2(r2.Sub(e.at[i], was)) > leeway*leeway/4 {
			return true
		}
	}
	return false
}
