package weave

// Crossed returns the edges that cross e, in order along it.
func (w *Weave) Crossed(e int) (edges []int32) {
	for _, c := range w.Crossings(e) {
		edges = append(edges, int32(c.Edge))
	}
	return edges
}

// Work returns the number of steps taken so far.
func (w *Weave) Work() int64 { return w.Steps }

// Attempt lifts some edges, has put lay them again, and undoes it all unless that returns true.
func (w *Weave) Attempt(edges []int, put func() bool) bool {
	old := make([]Path, len(edges))
	tried := make([]Path, len(edges))
	for i, e := range edges {
		old[i] = w.Lift(e)
	}
	if put() {
		w.Release(old...)
		return true
	}
	for i, e := range edges {
		tried[i] = w.Lift(e)
	}
	for i, e := range edges {
		w.Lay(e, old[i])
	}
	w.Release(tried...)
	return false
}
