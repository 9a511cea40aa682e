//go:build unix

package main

import (
	"bufio"
	"cmp"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strconv"
	"strings"
)

// workload is a drawing of a given size. Without draw, the peer's script makes it.
type workload struct {
	name string
	size int
	draw func(s *sheet, size int)
}

var workloads = []workload{{"sparse", 1_000_000, nil}, {"decimal", 1_000_000, nil}, {"concurrent", 1_000_000, nil},
	{"dense", 3200, nil}, {"long", 50_000, nil}}

// shapes are where a program that is linear on tilings may turn quadratic.
var shapes = []workload{
	{"star", 100_000, star}, {"six stars", 100_000, sixStars}, {"one face", 100_000, oneFace},
	{"bends", 100_000, bends},
}

// write makes the files of a workload, and returns their path without extension.
func (b *bench) write(w workload) (string, error) {
	stem := b.path(fmt.Sprintf("%s-%d", w.name, w.size))
	if _, err := os.Stat(stem + ".json"); err == nil {
		return stem, nil
	}
	if w.draw == nil {
		_, err := command{"python3", filepath.Join(b.shared, "bench", "workloads.py"), w.name, strconv.Itoa(w.size),
			stem}.once()
		return stem, err
	}
	file, err := os.Create(stem + ".json")
	if err != nil {
		return "", err
	}
	// A child's peak memory is never less than ours, so nothing is held: the
	// shape is drawn once for its vertices and once for its edges.
	s := &sheet{out: bufio.NewWriter(file)}
	s.print(`{"nodes":[`)
	w.draw(s, w.size)
	s.print(`],"edges":[`)
	*s = sheet{out: s.out, edges: true}
	w.draw(s, w.size)
	s.print("]}")
	return stem, cmp.Or(s.out.Flush(), file.Close())
}

// sheet writes either the vertices or the edges of a drawing.
type sheet struct {
	out      *bufio.Writer
	edges    bool
	vertices int
	comma    string
}

func (s *sheet) print(format string, args ...any) { _, _ = fmt.Fprintf(s.out, format, args...) } // Flush has the error.

func (s *sheet) vertex(x, y int) int {
	if !s.edges {
		s.print(`%s{"id":%d,"x":%d,"y":%d}`, s.comma, s.vertices, x, y)
		s.comma = ",\n"
	}
	s.vertices++
	return s.vertices - 1
}

func (s *sheet) edge(u, v int, bends ...string) {
	if s.edges {
		s.print(`%s{"source":%d,"target":%d,"bends":[%s]}`, s.comma, u, v, strings.Join(bends, ","))
		s.comma = ",\n"
	}
}

// hexagon adds the corners of one, counterclockwise from the rightmost.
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
		side, part := i%6, float64(i/6)/float64(n/6)-0.5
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
	corners, zigzag := s.hexagon(0, 0, 1e6), make([]string, n)
	for i := range zigzag {
		zigzag[i] = fmt.Sprintf("[%d,%d]", 9e7-int(18e7*(float64(i)+0.3)/float64(n)), 2e7+i%2*5e7/n)
	}
	s.edge(corners[0], corners[3], zigzag...)
	s.edge(corners[1], corners[4])
	s.edge(corners[2], corners[5])
}
