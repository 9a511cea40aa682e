package layout

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"
)

// memory is how many steps the descent learns the curvature from.
const memory = 8

// correction is a step, with what it did to the gradient, and the dot product of the two.
type correction struct {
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

// A descent has workPerDescent to spend on weighing the net, and takes from minSteps to maxSteps steps.
const (
	workPerDescent = 600_000
	minSteps       = 30
	maxSteps       = 300
)

// The net is at rest when the energy falls by less than calm for each node, in calmSteps steps in a row.
const (
	calm      = 2e-6
	calmSteps = 6
)

// descend lowers the energy of the net by limited-memory BFGS. No step takes a node across a side, so the net stays
// plane, and each is symmetric. (Gonum's method can bound no step.)
func (n *net) descend(ctx context.Context, bending, fitting float64) {
	e := newEnergy(n, bending, fitting)
	n.orbits.project(n.at)
	if !e.listContacts() {
		return
	}
	d := descent{energy: e, value: e.weigh(), way: make([]r2.Vec, len(n.at)), from: make([]r2.Vec, len(n.at))}
	steps := min(max(workPerDescent/len(n.halves), minSteps), maxSteps)
	for step, idle := 0, 0; step < steps && idle < calmSteps && ctx.Err() == nil; step++ {
		before := d.value
		if !d.step() {
			return
		}
		idle++
		if before-d.value > calm*float64(len(n.vertex)) {
			idle = 0
		}
		if e.hasDrifted() {
			if !e.listContacts() {
				return
			}
			d.value = e.weigh()
		}
	}
}

// descent is the state of limited-memory BFGS.
type descent struct {
	*energy
	value float64
	// history has the last few steps, the latest last.
	history []correction
	// way is the present step, and from where it began.
	way, from []r2.Vec
}

// step goes downhill once. It reports false if not even the gradient leads there.
func (d *descent) step() bool {
	d.direction(d.history, d.way)
	derivative := dot(d.way, d.gradient)
	if !(derivative < 0) && d.history == nil {
		return false
	}
	var next correction
	if len(d.history) == memory {
		next = d.history[0] // Its memory is used again.
		d.history = d.history[1:]
	}
	next.change = append(next.change[:0], d.gradient...)
	share := d.searchLine(derivative)
	if share == 0 {
		d.value = d.weigh()
		d.history = nil
		return true
	}
	next.step = append(next.step[:0], d.way...)
	for i := range d.way {
		next.step[i] = r2.Scale(share, d.way[i])
		next.change[i] = r2.Sub(d.gradient[i], next.change[i])
	}
	next.product = dot(next.step, next.change)
	if next.product > 0 {
		d.history = append(d.history, next)
	}
	return true
}

// searchLine takes as much of the present step as lowers the energy enough (Armijo's rule), and returns that share.
func (d *descent) searchLine(derivative float64) float64 {
	const (
		maxHalvings = 12
		// leastFall is the share of what the derivative promises by which the energy must fall.
		leastFall = 1e-4
	)
	copy(d.from, d.at)
	share := d.safeShare(d.way)
	for halvings := 0; halvings < maxHalvings && derivative < 0; halvings++ {
		addScaled(d.at, share, d.way)
		if value := d.weigh(); value <= d.value+leastFall*share*derivative {
			d.value = value
			return share
		}
		copy(d.at, d.from)
		share /= 2
	}
	return 0
}

// direction sets the step that the history suggests, starting from the stiffness of each unknown.
func (e *energy) direction(history []correction, way []r2.Vec) {
	var shares [memory]float64
	clear(way)
	addScaled(way, -1, e.gradient)
	for i, l := range slices.Backward(history) {
		shares[i] = dot(l.step, way) / l.product
		addScaled(way, -shares[i], l.change)
	}
	scale := 1.0
	if len(history) > 0 {
		last := history[len(history)-1]
		sum := 0.0
		for i, v := range last.change {
			sum += r2.Norm2(v) / e.stiffness[i]
		}
		scale = last.product / sum
	}
	for i := range way {
		way[i] = r2.Scale(scale/e.stiffness[i], way[i])
	}
	for i, l := range history {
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
