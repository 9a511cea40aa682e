package points

// segment is an item where it lies. A dot has two equal ends.
type segment struct {
	a, b point
	item int32
	ends [2]int32
}

// cells files segments by the squares of a grid that they meet, so that a query looks only at those near it.
type cells struct {
	// The side of a square is 1<<shift.
	shift   uint
	rows    int32
	squares [][]segment
	// visited is the scratch space of along.
	visited []int32
}

// newCells returns empty cells for a box, whose squares have at most some side.
func newCells(far point, side float64) *cells {
	c := &cells{}
	for float64(int64(2)<<c.shift) <= side && c.shift < 31 {
		c.shift++
	}
	c.rows = far.y>>c.shift + 1
	c.squares = make([][]segment, int(far.x>>c.shift+1)*int(c.rows))
	return c
}

// along returns the squares that a segment meets, and perhaps some beside it. The list is good until the next call.
func (c *cells) along(a, b point) []int32 {
	// slack is far more than doubles lose of a coordinate.
	const slack = 0.001
	if a.x > b.x {
		a, b = b, a
	}
	c.visited = c.visited[:0]
	low, high := min(a.y, b.y), max(a.y, b.y)
	first, last := a.x>>c.shift, b.x>>c.shift
	slope := float64(b.y-a.y) / float64(max(b.x-a.x, 1))
	entry := float64(a.y)
	for column := first; column <= last; column++ {
		exit := float64(b.y)
		if column < last {
			exit = float64(a.y) + slope*float64((column+1)<<c.shift-a.x)
		}
		from, to := entry, exit
		if from > to {
			from, to = to, from
		}
		for row := max(int32(from-slack), low) >> c.shift; row <= min(int32(to+slack), high)>>c.shift; row++ {
			c.visited = append(c.visited, column*c.rows+row)
		}
		entry = exit
	}
	return c.visited
}

func (c *cells) add(s segment) {
	for _, square := range c.along(s.a, s.b) {
		c.squares[square] = append(c.squares[square], s)
	}
}

// remove takes a segment out, and returns how many it has looked at.
func (c *cells) remove(s segment) (steps int64) {
	for _, square := range c.along(s.a, s.b) {
		list := c.squares[square]
		i := 0
		for list[i].item != s.item {
			i++
		}
		list[i] = list[len(list)-1]
		c.squares[square] = list[:len(list)-1]
		steps += int64(i)
	}
	return steps
}

// side returns a number that is positive if r lies left of the line from p to q, and 0 just if it lies on it.
func side(p, q, r point) int64 {
	return int64(q.x-p.x)*int64(r.y-p.y) - int64(q.y-p.y)*int64(r.x-p.x)
}

// isBetween reports whether a point on the line through two others lies strictly between them.
func isBetween(p, a, b point) bool {
	return int64(a.x-p.x)*int64(b.x-p.x)+int64(a.y-p.y)*int64(b.y-p.y) < 0
}

// crossing appends the items of a square that the edge from p to q meets, but for those of the vertex at p.
func crossing(found []int32, square []segment, p, q point, moved int32) []int32 {
	dx, dy := int64(q.x-p.x), int64(q.y-p.y)
	offset := dx*int64(p.y) - dy*int64(p.x)
	for i := range square {
		s := &square[i]
		first := dx*int64(s.a.y) - dy*int64(s.a.x) - offset
		second := dx*int64(s.b.y) - dy*int64(s.b.x) - offset
		if first^second >= 0 && first|second != 0 || s.ends[0] == moved || s.ends[1] == moved {
			continue
		}
		if first == 0 || second == 0 {
			if s.ends[0] == s.ends[1] && isBetween(s.a, p, q) {
				found = append(found, s.item)
			}
			continue
		}
		if near, far := side(s.a, s.b, p), side(s.a, s.b, q); near^far < 0 && near != 0 && far != 0 {
			found = append(found, s.item)
		}
	}
	return found
}

// through appends the edges of a square that run through the point of a vertex, but for its own.
func through(found []int32, square []segment, p point, moved int32) []int32 {
	for i := range square {
		s := &square[i]
		if side(s.a, s.b, p) == 0 && isBetween(p, s.a, s.b) && s.ends[0] != moved && s.ends[1] != moved {
			found = append(found, s.item)
		}
	}
	return found
}
