package plan

import "slices"

// ChooseSides chooses g, given a smooth f. For k ≥ 3 the cheaper edge will do
// (Lemma 11). For k = 2 each short cycle is assigned a gon of its own,
// whose edge is chosen so that the cycle makes no twin or whirl (Lemma 23).
func (p *Plan) ChooseSides() error {
	if err := p.matched(); err != nil || p.K > 2 {
		return err
	}
	cycles := p.conflicts()
	assigned, ok := assign(cycles, len(p.Gons))
	if !ok {
		return errNotPlane
	}
	want := func(x, v int, incident bool) {
		if p.endsAt(x, v) != incident {
			p.Hooks[x].Step = -p.Hooks[x].Step
		}
	}
	// A gon that is assigned a 2-cycle waits for the other gon of that cycle.
	waitsFor := slices.Repeat([]int{none}, len(p.Gons))
	for x, i := range assigned {
		if i == none {
			continue
		}
		if before := cycles[i].before(slices.Index(cycles[i], x)); len(cycles[i]) == 3 {
			want(x, p.F(before), false)
		} else {
			waitsFor[x] = before
		}
	}
	for first := range p.Gons {
		// In a ring of 2-cycles the last gon takes the first as it stands. The
		// ring is of even length, so the first is then confirmed (case 3).
		var chain [][2]int
		for x := first; waitsFor[x] != none; {
			other := waitsFor[x]
			chain = append(chain, [2]int{x, other})
			waitsFor[x] = none
			x = other
		}
		for _, link := range slices.Backward(chain) {
			x, other := link[0], link[1]
			want(x, p.F(other), p.endsAt(other, p.F(x)))
		}
	}
	return nil
}

// assign matches each cycle to one of its gons (Lemma 22), and returns each gon's
// cycle or none.
func assign(cycles []cycle, gons int) (assigned []int, ok bool) {
	assigned = slices.Repeat([]int{none}, gons)
	visited := slices.Repeat([]int{none}, gons)
	var place func(i, round int) bool
	place = func(i, round int) bool {
		for _, x := range cycles[i] {
			if assigned[x] == none {
				assigned[x] = i
				return true
			}
		}
		for _, x := range cycles[i] {
			if visited[x] != round {
				visited[x] = round
				if place(assigned[x], round) {
					assigned[x] = i
					return true
				}
			}
		}
		return false
	}
	for i := range cycles {
		if !place(i, i) {
			return nil, false
		}
	}
	return assigned, true
}
