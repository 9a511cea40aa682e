package proof

import (
	"encoding/binary"
	"iter"
	"slices"
)

// plane is a connected drawing on the sphere. Its crossings cut the edges into pieces, and each piece is two halves,
// h and h^1, that run in opposite directions. A half also names the corner at its origin, in the face on its left.
// Only joined changes a plane.
type plane []half

type half struct {
	// origin is a vertex, or atCrossing. Next and previous are the halves beside it on its face.
	origin, edge, next, previous int32
}

const (
	atCrossing   = -1
	bytesPerHalf = 16
)

func firstEdge(e, from, to int) plane {
	return plane{{int32(from), int32(e), 1, 1}, {int32(to), int32(e), 0, 0}}
}

func (d plane) face(start int32) iter.Seq[int32] {
	return func(yield func(int32) bool) {
		for h := start; yield(h) && d[h].next != start; h = d[h].next {
		}
	}
}

// link makes each of some halves the next of the one before.
func (d plane) link(halves ...int32) {
	for i, h := range halves[1:] {
		d[halves[i]].next = h
		d[h].previous = halves[i]
	}
}

// withPiece returns the plane with two more halves, which are not yet linked, and the first of them.
func (d plane) withPiece(e, from, to int32) (plane, int32) {
	return append(d, half{origin: from, edge: e}, half{origin: to, edge: e}), int32(len(d))
}

func (d plane) withRoom() plane { return append(make(plane, 0, len(d)+4), d...) }

// withLeaf adds a piece from a corner to a new vertex.
func (d plane) withLeaf(e int, corner int32, vertex int) plane {
	d, h := d.withRoom().withPiece(int32(e), d[corner].origin, int32(vertex))
	d.link(d[corner].previous, h, h^1, corner)
	return d
}

// joined adds a piece between two corners of a face.
func (d plane) joined(e int, from, to int32) plane {
	d, h := d.withPiece(int32(e), d[from].origin, d[to].origin)
	beforeFrom, beforeTo := d[from].previous, d[to].previous
	d.link(beforeFrom, h, to)
	d.link(beforeTo, h^1, from)
	return d
}

// withCrossing adds a piece from a corner to the middle of a side of its face. It returns the corner across that side.
func (d plane) withCrossing(e int, corner, side int32) (plane, int32) {
	// The side now ends at the crossing, and a new piece is the rest of it.
	d, rest := d.withRoom().withPiece(d[side].edge, atCrossing, d[side^1].origin)
	after, before := d[side].next, d[side^1].previous
	if after == side^1 { // The side ends at a leaf.
		after, before = rest^1, rest
	}
	d[side^1].origin = atCrossing
	d.link(side, rest, after)
	d.link(before, rest^1, side^1)
	if corner == side^1 {
		corner = rest ^ 1
	}
	return d.joined(e, corner, rest), side ^ 1
}

// crossings returns the two edges of each.
func (d plane) crossings() (pairs [][2]int) {
	for h := range int32(len(d)) {
		second := d[h^1].next
		third := d[second^1].next
		if d[h].origin == atCrossing && h < min(second, third, d[third^1].next) {
			pairs = append(pairs, [2]int{int(d[h].edge), int(d[second].edge)})
		}
	}
	return pairs
}

// hasFaceWith reports whether some face has so many different vertices.
func (d plane) hasFaceWith(count int) bool {
	for start := range int32(len(d)) {
		var vertices []int32
		for h := range d.face(start) {
			if v := d[h].origin; v != atCrossing && !slices.Contains(vertices, v) {
				vertices = append(vertices, v)
			}
		}
		if len(vertices) == count {
			return true
		}
	}
	return false
}

// form returns a text from which the drawing can be rebuilt, up to mirroring and to the names of vertices of one
// colour. So equal texts are equal drawings. It takes the least of several texts, so that equal drawings also have
// equal texts.
func (d plane) form(colours []int32) (text string, steps int64) {
	colour := func(h int32) int32 {
		if d[h].origin == atCrossing {
			return atCrossing
		}
		return colours[d[h].origin]
	}
	greatest := int32(0)
	for h := range int32(len(d)) {
		greatest = max(greatest, colour(h))
	}
	var least, code []int32
	number := make([]int32, len(d))
	for i := range int32(2 * len(d)) {
		if colour(i/2) != greatest {
			continue
		}
		code = d.describe(code[:0], i/2, i%2 == 1, number, colour, least)
		steps += int64(len(code)+len(d)/16) / 2
		if least == nil || slices.Compare(code, least) < 0 {
			least, code = code, least
		}
	}
	var bytes []byte
	for _, n := range least {
		bytes = binary.AppendVarint(bytes, int64(n))
	}
	return string(bytes), steps
}

// describe numbers the halves as it comes to them from a first one. For each it gives its colour, and the numbers of
// its other half and of the next one round its origin. It stops once the text is sure to be greater than a rival.
func (d plane) describe(
	code []int32, first int32, isMirrored bool, number []int32, colour func(int32) int32, rival []int32,
) []int32 {
	clear(number)
	number[first] = 1
	queue := append(make([]int32, 0, 16), first)
	for i := 0; i < len(queue); i++ {
		h := queue[i]
		around := d[h^1].next
		if isMirrored {
			around = d[h].previous ^ 1
		}
		code = append(code, colour(h))
		for _, g := range [2]int32{h ^ 1, around} {
			if number[g] == 0 {
				queue = append(queue, g)
				number[g] = int32(len(queue))
			}
			code = append(code, number[g])
		}
		if rival == nil {
			continue
		}
		if order := slices.Compare(code[3*i:], rival[3*i:3*i+3]); order > 0 {
			break
		} else if order < 0 {
			rival = nil
		}
	}
	return code
}
