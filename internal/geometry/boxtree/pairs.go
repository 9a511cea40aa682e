package boxtree

// Share is a part of the search for pairs: those between two subtrees.
type Share struct{ level, i, j int }

// Shares splits the search for all pairs of boxes that meet into independent parts.
func (t *Tree) Shares() []Share {
	if len(t.ids) == 0 {
		return nil
	}
	level := len(t.levels) - 1
	for level > 1 && len(t.levels[level-1]) <= 256 {
		level--
	}
	var shares []Share
	for i, a := range t.levels[level] {
		for j := i; j < len(t.levels[level]); j++ {
			if a.Meets(t.levels[level][j]) {
				shares = append(shares, Share{level, i, j})
			}
		}
	}
	return shares
}

// Pairs passes the pairs of a share to visit, a few at a time, and now and then
// none, so that visit sees all the work done. It stops when visit returns
// false, and reports whether it never did.
func (t *Tree) Pairs(s Share, visit func(pairs [][2]int32) bool) bool {
	j := joiner{Tree: t, visit: visit}
	return j.join(s.level, s.i, s.j)
}

type joiner struct {
	*Tree
	visit func([][2]int32) bool
	batch [fanout*fanout + 1][2]int32
}

func (t *joiner) join(level, i, j int) bool {
	below := t.levels[level-1]
	var bufA, bufB [fanout + 1]int32
	as, bs := t.meeting(level, i, j, &bufA), t.meeting(level, j, i, &bufB)
	var found [fanout*fanout + 1][2]int32
	n := 0
	for x, a := range as {
		others := bs
		if i == j {
			others = bs[x+bit(level == 1):]
		}
		box := &below[a]
		for _, b := range others {
			found[n] = [2]int32{a, b}
			n += meets(box, &below[b])
		}
	}
	if level == 1 {
		for x, pair := range found[:n] {
			t.batch[x] = [2]int32{t.ids[pair[0]], t.ids[pair[1]]}
		}
		return t.visit(t.batch[:n])
	}
	for _, pair := range found[:n] {
		if !t.join(level-1, int(pair[0]), int(pair[1])) {
			return false
		}
	}
	return n > 0 || t.visit(nil)
}

// meeting returns the children of box i that meet box j.
func (t *Tree) meeting(level, i, j int, buf *[fanout + 1]int32) []int32 {
	from, to := t.children(level, i)
	other, below, n := &t.levels[level][j], t.levels[level-1], 0
	for c := from; c < to; c++ {
		buf[n] = int32(c)
		n += meets(&below[c], other)
	}
	return buf[:n]
}

// meets is Box.Meets without branches, which here no processor could predict.
func meets(a, b *Box) int {
	return bit(a.X0 <= b.X1) & bit(b.X0 <= a.X1) & bit(a.Y0 <= b.Y1) & bit(b.Y0 <= a.Y1)
}

func bit(b bool) int {
	if b {
		return 1
	}
	return 0
}
