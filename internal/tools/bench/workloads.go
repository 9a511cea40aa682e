//go:build unix

package main

import (
	"bytes"
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"strconv"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/geom/encoding/native"
)

// workload is a drawing that can be made at any size.
type workload struct {
	name string
	size int
}

// compared are the workloads that CGAL runs too.
var compared = []workload{
	{"sparse", 1_000_000}, {"decimal", 1_000_000}, {"concurrent", 1_000_000}, {"dense", 3200}, {"long", 50_000},
}

// makers draws each workload, by its name. The size counts edges, but for a complete graph.
var makers = map[string]func(s *sheet, size int){
	"sparse":     func(s *sheet, n int) { tiling(s, n, func() float64 { return float64(s.IntN(199) - 99) }) },
	"decimal":    func(s *sheet, n int) { tiling(s, n, func() float64 { return 198*s.Float64() - 99 }) },
	"concurrent": func(s *sheet, n int) { tiling(s, n, func() float64 { return 0 }) },
	"dense":      dense, "long": long, "convex": convex, "line": onALine, "grazed": grazed, "planar": planar,
	// On these a program that is linear on tilings may turn quadratic.
	"star": star, "six stars": sixStars, "one face": oneFace, "bends": bends,
}

// write makes the files of a workload, and returns their path without extension. A process of its own
// does that, since the peak memory of a child is never less than that of its parent.
func (b *bench) write(w workload) (string, error) {
	stem := b.path(fmt.Sprintf("%s-%d", w.name, w.size))
	if _, err := os.Stat(stem + ".json"); err == nil {
		return stem, nil
	}
	self, err := os.Executable()
	if err == nil {
		_, err = command{self, writeCommand, w.name, strconv.Itoa(w.size), stem}.once()
	}
	return stem, err
}

// writeCommand is the argument by which the benchmark calls itself to write a workload.
const writeCommand = "write-workload"

// writeFiles writes a workload twice: as JSON for kqdraw, and with a segment a line for CGAL.
func writeFiles(name, size, stem string) error {
	n, err := strconv.Atoi(size)
	if err != nil || makers[name] == nil {
		return fmt.Errorf("there is no workload %q of size %q", name, size)
	}
	d := draw(workload{name, n})
	var ours, theirs bytes.Buffer
	for _, e := range d.Edges {
		from, to := d.Vertices[e.Source].At, d.Vertices[e.Target].At
		fmt.Fprintln(&theirs, from.X, from.Y, to.X, to.Y)
	}
	err = native.Encode(&ours, d)
	return cmp.Or(err, os.WriteFile(stem+".txt", theirs.Bytes(), 0o600),
		os.WriteFile(stem+".json", ours.Bytes(), 0o600))
}

// sheet is a drawing in the making, with seeded random numbers.
type sheet struct {
	geom.Drawing
	*rand.Rand
}

func draw(w workload) *geom.Drawing {
	s := &sheet{Rand: rand.New(rand.NewPCG(1, 0))}
	makers[w.name](s, w.size)
	return &s.Drawing
}

func (s *sheet) vertex(x, y int) int { return s.vertexAt(geom.Pt(float64(x), float64(y))) }

func (s *sheet) vertexAt(p geom.Point) int {
	s.Vertices = append(s.Vertices, geom.Vertex{ID: strconv.Itoa(len(s.Vertices)), Numeric: true, At: p})
	return len(s.Vertices) - 1
}

func (s *sheet) edge(u, v int, bends ...geom.Point) {
	s.Edges = append(s.Edges, geom.Edge{Source: u, Target: v, Bends: bends})
}

// tiling is a hexagon tiling with all long diagonals: simple and 2-planar, with a bundle for every six edges.
func tiling(s *sheet, edges int, jitter func() float64) {
	side := int(math.Sqrt(float64(edges / 6)))
	index := map[[2]int]int{}
	joined := map[[2]int]bool{}
	for tile := range side * side {
		var gon [6]int
		for i, corner := range [6][2]int{{1000, 0}, {500, 870}, {-500, 870}, {-1000, 0}, {-500, -870}, {500, -870}} {
			p := [2]int{1500*(tile/side) + corner[0], 1740*(tile%side) + 870*(tile/side%2) + corner[1]}
			if _, known := index[p]; !known {
				index[p] = s.vertexAt(geom.Pt(float64(p[0])+jitter(), float64(p[1])+jitter()))
			}
			gon[i] = index[p]
		}
		for i, v := range gon {
			for _, w := range []int{gon[(i+5)%6], gon[(i+3)%6]} {
				if pair := [2]int{min(v, w), max(v, w)}; !joined[pair] {
					joined[pair] = true
					s.edge(pair[0], pair[1])
				}
			}
		}
	}
}

// planar is a square of triangles.
func planar(s *sheet, edges int) {
	side := int(math.Sqrt(float64(edges/3))) + 2
	for v := range side * side {
		x, y := v/side, v%side
		s.vertex(x, y)
		for _, back := range [3][2]int{{0, 1}, {1, 0}, {1, 1}} {
			if x >= back[0] && y >= back[1] {
				s.edge(v-side*back[0]-back[1], v)
			}
		}
	}
}

// complete is the complete graph on n points.
func (s *sheet) complete(n int, at func(v int) (x, y int)) {
	for v := range n {
		s.vertex(at(v))
		for u := range v {
			s.edge(u, v)
		}
	}
}

// dense is a complete graph on random points, whose crossings outnumber its edges by far.
func dense(s *sheet, edges int) {
	s.complete(int(math.Sqrt(float64(2*edges))), func(int) (int, int) { return s.IntN(1e9), s.IntN(1e9) })
}

func onALine(s *sheet, n int) { s.complete(n, func(v int) (int, int) { return 100 * v, 0 }) }

func convex(s *sheet, n int) {
	s.complete(n, func(v int) (int, int) {
		sin, cos := math.Sincos(2 * math.Pi * float64(v) / float64(n))
		return int(1e4 * sin), int(1e4 * cos)
	})
}

// long is nearly parallel edges that never meet, although all their boxes do.
func long(s *sheet, edges int) {
	for i := range edges {
		s.edge(s.vertex(10*i+s.IntN(9), 0), s.vertex(1e9+10*i+s.IntN(9), 1e9))
	}
}

// hexagon adds the corners of a hexagon, counterclockwise from the rightmost.
func (s *sheet) hexagon(x, y, scale int) (corners [6]int) {
	for i, p := range [6][2]int{{100, 0}, {50, 87}, {-50, 90}, {-100, 3}, {-55, -87}, {50, -87}} {
		corners[i] = s.vertex(x+scale*p[0], y+scale*p[1])
	}
	return corners
}

func (s *sheet) bundle(corners [6]int) {
	for i := range 3 {
		s.edge(corners[i], corners[i+3])
	}
}

// star is a bundle, one of whose vertices has n more edges.
func star(s *sheet, n int) {
	corners := s.hexagon(-1e8, 0, 1e6)
	s.bundle(corners)
	for i := range n {
		sin, cos := math.Sincos(4 * (float64(i)/float64(n) - 0.5))
		s.edge(corners[0], s.vertex(int(1e8*cos), int(1e8*sin)))
	}
}

// sixStars is a bundle with n more edges, a sixth of them at each of its vertices.
func sixStars(s *sheet, n int) {
	corners := s.hexagon(0, 0, 1e6)
	s.bundle(corners)
	for i := range n {
		side := i % 6
		part := float64(i/6)/float64(n/6) - 0.5
		sin, cos := math.Sincos(math.Pi / 3 * (float64(side) + 0.8*part))
		s.edge(corners[side], s.vertex(int(4e8*cos), int(4e8*sin)))
	}
}

// grazed is n edges on a grid, of which every hundredth runs through a vertex.
func grazed(s *sheet, n int) {
	width := int(math.Sqrt(float64(n)))
	for i := range n {
		x, y := 300*(i%width), 300*(i/width)
		s.edge(s.vertex(x, y), s.vertex(x+200, y+100))
		if i%100 == 0 {
			s.vertex(x+100, y+50)
		}
	}
}

// oneFace is bundles without sides, n edges in all, that lie in the outer face.
func oneFace(s *sheet, n int) {
	width := int(math.Sqrt(float64(n / 3)))
	for i := range n / 3 {
		s.bundle(s.hexagon(300*(i%width), 300*(i/width), 1))
	}
}

// bends is a bundle, one of whose edges is a zigzag of n bends.
func bends(s *sheet, n int) {
	corners := s.hexagon(0, 0, 1e6)
	zigzag := make([]geom.Point, n)
	for i := range zigzag {
		zigzag[i] = geom.Pt(9e7-math.Floor(18e7*(float64(i)+0.3)/float64(n)), float64(2e7+i%2*5e7/n))
	}
	s.edge(corners[0], corners[3], zigzag...)
	s.edge(corners[1], corners[4])
	s.edge(corners[2], corners[5])
}
