package arrangement

// status holds the segments on the sweep line from bottom to top: a treap whose
// slots are also a doubly linked list. Slot 0 stands below and above them all.
type status struct {
	slots []slot
	free  []int32
	root  int32
	// newest is the slot that was inserted last, or 0 if that is gone.
	newest int32
	seed   uint32
}

type slot struct {
	seg          int32
	below, above int32
	child        [2]int32
	parent       int32
	priority     uint32
}

func newStatus() status { return status{slots: make([]slot, 1), seed: 1} }

// lastBelow returns the highest slot whose segment passes below, or 0.
func (t *status) lastBelow(passesBelow func(seg int32) bool) int32 {
	// Segments that start one after another often lie side by side.
	if newest := &t.slots[t.newest]; t.newest != 0 {
		low, high := newest.below, newest.above
		if passesBelow(newest.seg) {
			if high == 0 || !passesBelow(t.slots[high].seg) {
				return t.newest
			}
		} else if low == 0 || passesBelow(t.slots[low].seg) {
			return low
		}
	}
	var found int32
	for n := t.root; n != 0; {
		if passesBelow(t.slots[n].seg) {
			found, n = n, t.slots[n].child[1]
		} else {
			n = t.slots[n].child[0]
		}
	}
	return found
}

// insertAbove returns a new slot just above the given one.
func (t *status) insertAbove(below int32) int32 {
	n := int32(len(t.slots))
	if last := len(t.free) - 1; last >= 0 {
		n = t.free[last]
		t.free = t.free[:last]
	} else {
		t.slots = append(t.slots, slot{})
	}
	t.seed ^= t.seed << 13 // xorshift
	t.seed ^= t.seed >> 17
	t.seed ^= t.seed << 5
	s := t.slots
	above := t.slots[below].above
	s[n] = slot{below: below, above: above, priority: t.seed}
	s[below].above, s[above].below, t.newest = n, n, n
	// Of two neighbours in a search tree, one has no child towards the other.
	switch {
	case t.root == 0:
		t.root = n
	case below != 0 && s[below].child[1] == 0:
		s[below].child[1], s[n].parent = n, below
	default:
		s[above].child[0], s[n].parent = n, above
	}
	for s[n].parent != 0 && s[s[n].parent].priority < s[n].priority {
		t.raise(n)
	}
	return n
}

func (t *status) remove(n int32) {
	s := t.slots
	for s[n].child[0] != 0 && s[n].child[1] != 0 {
		left, right := s[n].child[0], s[n].child[1]
		if s[left].priority > s[right].priority {
			t.raise(left)
		} else {
			t.raise(right)
		}
	}
	t.replace(n, s[n].child[0]|s[n].child[1])
	s[s[n].below].above, s[s[n].above].below = s[n].above, s[n].below
	t.free = append(t.free, n)
	if t.newest == n {
		t.newest = 0
	}
}

// raise rotates n above its parent.
func (t *status) raise(n int32) {
	s := t.slots
	parent := t.slots[n].parent
	side := 0
	if s[parent].child[1] == n {
		side = 1
	}
	t.replace(parent, n)
	inner := s[n].child[1-side]
	s[parent].child[side], s[inner].parent = inner, parent
	s[n].child[1-side], s[parent].parent = parent, n
}

// replace hangs n where old hangs.
func (t *status) replace(old, n int32) {
	parent := t.slots[old].parent
	t.slots[n].parent = parent
	switch {
	case parent == 0:
		t.root = n
	case t.slots[parent].child[0] == old:
		t.slots[parent].child[0] = n
	default:
		t.slots[parent].child[1] = n
	}
}
