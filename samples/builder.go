package samples

import (
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

// builder makes a drawing in which a point is one vertex, and a pair of vertices one edge.
type builder struct {
	geom.Drawing
	named  map[string]int
	at     map[r2.Vec]int
	joined map[[2]int]bool
	// sway, unless 0, is how far the control point of a tile's diagonal lies from the centre.
	sway float64
}

func newBuilder() *builder {
	return &builder{named: map[string]int{}, at: map[r2.Vec]int{}, joined: map[[2]int]bool{}}
}

// vertex returns the vertex at a point. A new one is numbered, unless its name is a letter,
// which is then its label too.
func (b *builder) vertex(name string, x, y float64) int {
	p := vec.Rounded(r2.Vec{X: x, Y: y}, 2)
	v, ok := b.at[p]
	if !ok {
		v = len(b.Vertices)
		vertex := geom.Vertex{ID: strconv.Itoa(v), Numeric: true, At: vec.Point(p)}
		if len(name) == 1 && name[0] >= 'a' {
			vertex = geom.Vertex{ID: name, At: vec.Point(p), Attrs: &geom.Attrs{Label: "$" + name + "$"}}
		}
		b.at[p] = v
		b.Vertices = append(b.Vertices, vertex)
	}
	if name != "" {
		b.named[name] = v
	}
	return v
}

func (b *builder) join(u, v int, bends ...r2.Vec) {
	if pair := [2]int{min(u, v), max(u, v)}; !b.joined[pair] {
		b.joined[pair], b.Edges = true, append(b.Edges, edge(u, v, bends...))
	}
}

func edge(u, v int, bends ...r2.Vec) geom.Edge {
	e := geom.Edge{Source: u, Target: v}
	for _, p := range bends {
		e.Bends = append(e.Bends, vec.Point(vec.Rounded(p, 2)))
	}
	return e
}

// tile adds a polygon that is symmetric about its centre, with its long diagonals.
// Half has x and y of half its corners, from the centre.
func (b *builder) tile(x, y int, half ...int) {
	var corners []int
	for _, sign := range []int{1, -1} {
		for offset := range slices.Chunk(half, 2) {
			corners = append(corners, b.vertex("", float64(x+sign*offset[0]), float64(y+sign*offset[1])))
		}
	}
	for i, v := range corners {
		b.join(v, corners[(i+1)%len(corners)])
		opposite := corners[(i+len(corners)/2)%len(corners)]
		b.join(v, opposite, b.swaying(v, opposite, i)...)
	}
}

// swaying returns the bends of the i-th diagonal of a tile. They sway to the left and to the right in turn.
func (b *builder) swaying(u, v, i int) []r2.Vec {
	if b.sway == 0 {
		return nil
	}
	from, to := vec.Of(b.Vertices[u].At), vec.Of(b.Vertices[v].At)
	aside := r2.Scale(b.sway*float64(i%2*2-1), vec.Left(vec.Unit(r2.Sub(to, from))))
	return bezier([]r2.Vec{from, r2.Add(vec.Lerp(from, to, 0.5), aside), to})
}

// draw adds edges from lines such as "u=0,0 3,1 v=5,0". A vertex is a name, a point,
// or both. Points between the ends are the control points of a Bézier curve, or,
// after a "|", plain bends.
func (b *builder) draw(lines ...string) {
	point := func(word string) r2.Vec {
		x, y, _ := strings.Cut(word, ",")
		var p r2.Vec
		p.X, _ = strconv.ParseFloat(x, 64) // The tests draw every sample.
		p.Y, _ = strconv.ParseFloat(y, 64)
		return p
	}
	end := func(word string) int {
		name, at, _ := strings.Cut(word, "=")
		if v, ok := b.named[word]; ok {
			return v
		} else if at == "" {
			name, at = "", word
		}
		return b.vertex(name, point(at).X, point(at).Y)
	}
	for _, line := range lines {
		words := strings.Fields(strings.ReplaceAll(line, "|", ""))
		u, v := end(words[0]), end(words[len(words)-1])
		var bends []r2.Vec
		for _, word := range words[1 : len(words)-1] {
			bends = append(bends, point(word))
		}
		if len(bends) > 0 && !strings.Contains(line, "|") {
			bends = bezier(slices.Concat([]r2.Vec{vec.Of(b.Vertices[u].At)}, bends, []r2.Vec{vec.Of(b.Vertices[v].At)}))
		}
		b.join(u, v, bends...)
	}
}

// bezier returns bends along a curve.
func bezier(controls []r2.Vec) (bends []r2.Vec) {
	pieces := 10 * len(controls)
	for i := 1; i < pieces; i++ {
		p := slices.Clone(controls)
		for ; len(p) > 1; p = p[:len(p)-1] {
			for j := range len(p) - 1 {
				p[j] = vec.Lerp(p[j], p[j+1], float64(i)/float64(pieces))
			}
		}
		bends = append(bends, p[0])
	}
	return bends
}
