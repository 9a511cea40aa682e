// Package samples has named drawings, among them the configurations of the paper,
// and generators of larger ones. Each call returns a new drawing.
package samples

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/route"
)

// Sample is a named drawing.
type Sample struct {
	Name, About string
	Drawing     *geom.Drawing
	// Pins are the choices under which the configuration of its name arises.
	Pins []route.Pin
}

type entry struct {
	name, about string
	// pins has U,V,W for each, by vertex ids.
	pins  string
	build func(*builder)
}

var catalogue = []entry{
	{"hexagons", "seven hexagons with their diagonals: 2-planar, seven bundles", "", flower},
	{"octagons", "six octagons with their diagonals: 3-planar, six bundles", "", from(func() *geom.Drawing {
		return Octagons(3, 2)
	})},
	{"bundle", "an untangled bundle of three edges", "u,v,w", bundle},
	{"tangled", "a bundle whose ends lie on two faces", "", tangled},
	{"home", "the hook would cross vw, which moves into its home", "u,v,w", home},
	{"two-homes", "an edge with a home in two bundles", "u,v,w w,z,v", twoHomes},
	{"twin", "two hooks that would make a new bundle", "u,v,w z,y,v", twin},
	{"whirl", "three hooks that would make a new bundle", "x,u,v y,v,w z,w,u", whirl},
	{"ghost", "a 3-cycle of K that holds a 2-cycle, and does no harm", "a,w,v b,c,u d,b,w", ghost},
	{"nested", "one rough cycle of K inside another", "", nested},
	{"double-crossing", "two hooks that cross twice, mended along the other edge", "u,v,w w,z,v", doubleCrossing},
	{"double-crossing-direct", "the same, mended through the other gon", "u,v,w w,z,v", doubleCrossingDirect},
	{"far-near", "a double crossing that the proof overlooks", "u,v,w w,z,v", farNear},
	{"random", "bundles that share vertices, nest and tangle", "", from(func() *geom.Drawing {
		return Random(2, 4, 11)
	})},
	{"faulty", "not simple, in five ways: one for repair", "", faulty},
	{"k7", "the complete graph on 7 points of a circle: one for --quasi", "", from(func() *geom.Drawing {
		return Convex(7)
	})},
	{"hexagons-apart", "hexagons with curved diagonals, whose crossings can be counted", "", func(b *builder) {
		b.sway = 30
		flower(b)
	}},
	{"octagons-apart", "the same for octagons", "", func(b *builder) {
		b.sway = 50
		octagons(b, 3, 2)
	}},
}

func from(generate func() *geom.Drawing) func(*builder) {
	return func(b *builder) { b.Drawing = *generate() }
}

// Names returns the names of all samples.
func Names() []string {
	names := make([]string, len(catalogue))
	for i, e := range catalogue {
		names[i] = e.name
	}
	return names
}

// Get returns the sample with a name.
func Get(name string) (Sample, bool) {
	i := slices.Index(Names(), name)
	if i < 0 {
		return Sample{}, false
	}
	b := newBuilder()
	catalogue[i].build(b)
	s := Sample{Name: name, About: catalogue[i].about, Drawing: &b.Drawing}
	for pin := range strings.FieldsSeq(catalogue[i].pins) {
		ids := strings.Split(pin, ",")
		s.Pins = append(s.Pins, route.Pin{U: b.named[ids[0]], V: b.named[ids[1]], W: b.named[ids[2]]})
	}
	return s, true
}

// Hexagons returns a tiling of regular hexagons, each with its three long diagonals,
// which meet in one point. It is 2-planar.
func Hexagons(columns, rows int) *geom.Drawing {
	b := newBuilder()
	for i := range columns {
		for j := range rows {
			b.tile(150*i, 174*j+87*(i%2), 100, 0, 50, 87, -50, 87)
		}
	}
	return &b.Drawing
}

// Octagons returns a tiling of octagons and squares, each octagon with its four long
// diagonals. It is 3-planar.
func Octagons(columns, rows int) *geom.Drawing {
	b := newBuilder()
	octagons(b, columns, rows)
	return &b.Drawing
}

func octagons(b *builder, columns, rows int) {
	for i := range columns {
		for j := range rows {
			b.tile(240*i, 240*j, 120, 50, 50, 120, -50, 120, -120, 50)
		}
	}
}

// Convex returns the complete graph on n points of a circle, with straight edges.
func Convex(n int) *geom.Drawing {
	b := newBuilder()
	for v := range n {
		sin, cos := math.Sincos(2 * math.Pi * float64(v) / float64(n))
		b.vertex(strconv.Itoa(v), 100*sin, 100*cos)
		for u := range v {
			b.join(u, v)
		}
	}
	return &b.Drawing
}
