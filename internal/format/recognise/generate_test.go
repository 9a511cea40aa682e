package recognise_test

import (
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/internal/container/disjoint"
	"github.com/kqdraw/kqdraw/internal/format/figures"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
	. "github.com/kqdraw/kqdraw/internal/testkit"
)

// The generator paints known drawings in styles that it composes at random from the habits of authors.
// This file makes the drawings and sets the pages; habits_test.go paints.

// model is a simple drawing in a box of 200 by 160, with its edges as polylines.
type model struct {
	at    []r2.Vec
	ends  [][2]int
	lines [][]r2.Vec
	// controls has the control point of each curved edge, and the bend of each bent one.
	controls []*r2.Vec
	curved   bool
	// crossings has the places of those.
	crossings []r2.Vec
}

// clearance is how far all else stays from the centre of a vertex.
const clearance = 16

func (m *model) String() string { return counts(len(m.at), len(m.ends), len(m.crossings), true) }

func counts(vertices, edges, crossings int, simple bool) string {
	return fmt.Sprintf("%d/%d/%d/%t", vertices, edges, crossings, simple)
}

func randomModel(rng *rand.Rand, leastDegree int) *model {
	for {
		m, n, onGrid := &model{curved: rng.IntN(2) == 0}, 4+rng.IntN(7), rng.IntN(4) == 0
		m.scatter(rng, n, onGrid)
		bends, want := rng.IntN(3) == 0 && leastDegree < 3, n-1+rng.IntN(n)+(leastDegree-1)*n/2
		pieces, degree := disjoint.New(n), make([]int, n)
		for range 300 {
			u, v := rng.IntN(n), rng.IntN(n)
			needed := pieces.Find(int32(u)) != pieces.Find(int32(v)) || min(degree[u], degree[v]) < leastDegree
			if u != v && (needed || len(m.ends) < want) && m.add(u, v, rng, bends && rng.IntN(3) == 0) {
				pieces.Join(int32(u), int32(v))
				degree[u]++
				degree[v]++
			}
		}
		if slices.Min(degree) >= leastDegree && !slices.ContainsFunc(pieces, func(v int32) bool {
			return pieces.Find(v) != pieces.Find(0)
		}) {
			return m
		}
	}
}

func (m *model) scatter(rng *rand.Rand, n int, onGrid bool) {
	for len(m.at) < n {
		p := r2.Vec{X: 200 * rng.Float64(), Y: 160 * rng.Float64()}
		if onGrid {
			p = r2.Vec{X: 50 * math.Round(p.X/50), Y: 50 * math.Round(p.Y/50)}
		}
		if !slices.ContainsFunc(m.at, func(q r2.Vec) bool { return vec.Dist(p, q) < 42 }) {
			m.at = append(m.at, p)
		}
	}
}

// add takes an edge if the drawing stays simple, and plain to see.
func (m *model) add(u, v int, rng *rand.Rand, bent bool) bool {
	a, b := m.at[u], m.at[v]
	line, control := []r2.Vec{a, b}, (*r2.Vec)(nil)
	if bent {
		control = new(r2.Add(vec.Lerp(a, b, 0.5), r2.Scale(0.15+0.2*rng.Float64(), vec.Left(r2.Sub(b, a)))))
		line = []r2.Vec{a, *control, b}
		if m.curved {
			line = nil
			for t := 0.0; t <= 1; t += 1.0 / 32 {
				line = append(line, vec.Lerp(vec.Lerp(a, *control, t), vec.Lerp(*control, b, t), t))
			}
		}
	}
	for w, p := range m.at {
		if w != u && w != v && vec.DistToLine(p, line) < clearance {
			return false
		}
	}
	var found []r2.Vec
	for e, other := range m.lines {
		shared := slices.DeleteFunc([]int{u, v}, func(w int) bool { return !slices.Contains(m.ends[e][:], w) })
		points, shallow := meetings(line, other)
		if shallow || len(shared) == 2 || len(points)+len(shared) > 1 ||
			slices.ContainsFunc(vec.Spread(line, 60), func(p r2.Vec) bool {
				excused := len(shared) > 0 && vec.Dist(p, m.at[shared[0]]) < 12 ||
					len(points) > 0 && vec.Dist(p, points[0]) < 14
				return !excused && vec.DistToLine(p, other) < 4
			}) {
			return false
		}
		found = append(found, points...)
	}
	m.ends, m.lines, m.controls = append(m.ends, [2]int{u, v}), append(m.lines, line), append(m.controls, control)
	m.crossings = append(m.crossings, found...)
	return true
}

// meetings returns where two polylines cross, and whether they do so at a bend of an author's.
func meetings(a, b []r2.Vec) (points []r2.Vec, atABend bool) {
	for i := 1; i < len(a); i++ {
		for j := 1; j < len(b); j++ {
			u, v, w := r2.Sub(a[i], a[i-1]), r2.Sub(b[j], b[j-1]), r2.Sub(b[j-1], a[i-1])
			s, t := r2.Cross(w, v)/r2.Cross(u, v), r2.Cross(w, u)/r2.Cross(u, v)
			p := vec.Lerp(a[i-1], a[i], s)
			if 0 <= s && s < 1 && 0 <= t && t < 1 && min(vec.Dist(p, a[0]), vec.Dist(p, a[len(a)-1])) > 1e-6 {
				points = append(points, p)
				atABend = atABend || len(a) == 3 && vec.Dist(p, a[1]) < 6 || len(b) == 3 && vec.Dist(p, b[1]) < 6
			}
		}
	}
	return points, atABend
}

// randomPage returns a page as SVG, the counts of its pictures from the left, and the habits that it shows.
func randomPage(seed int) (svg string, want, habits []string) {
	p := &painter{rng: Seeded(seed)}
	pictures := []int{1, 1, 1, 1, 1, 2, 2, 3, 0}[p.rng.IntN(9)]
	p.chooseStyle()
	step, between := 290+60*p.rng.Float64(), pictures > 1 && p.habit("arrow between", 2)
	captions := p.habit("captions", 3)
	for i := range pictures {
		leastDegree := 1
		if p.mark == "none" {
			leastDegree = 3
		}
		m := randomModel(p.rng, leastDegree)
		p.printf(`<g transform="translate(%.1f 0)">`, float64(i)*step)
		p.paint(m)
		if between && i > 0 {
			from, to := r2.Vec{X: 100 - step/2 - 14, Y: 80}, r2.Vec{X: 100 - step/2 + 14, Y: 80}
			p.stroke([]r2.Vec{from, to}, `stroke-width="2"`)
			p.head(to, r2.Vec{X: 1}, 9, "black")
		}
		if captions {
			p.text(r2.Vec{X: 100, Y: 215}, fmt.Sprintf("(%c)", 'a'+i))
		}
		p.printf("</g>")
		want = append(want, m.String())
	}
	if pictures == 0 || p.habit("prose", 2) {
		p.prose(r2.Vec{X: -20, Y: 260})
	}
	if pictures == 0 || p.habit("table", 6) {
		p.table(r2.Vec{X: 0, Y: 420})
	}
	if pictures == 0 || p.habit("plot", 6) {
		p.plot(r2.Vec{X: 400, Y: 560})
	}
	scale := []float64{1, 1, 0.35, 0.02, 12}[p.rng.IntN(5)]
	return fmt.Sprintf(`<svg xmlns="http://www.w3.org/2000/svg" viewBox="%g %g %g %g">`+
		`<g fill="none" stroke="black" stroke-width="%g" `+
		`font-size="10" transform="scale(%g)">%s</g></svg>`, -80*scale, -80*scale, 1080*scale,
		700*scale, p.width, scale, p.out.String()), want, p.habits
}

func (p *painter) prose(at r2.Vec) {
	for row := range 4 {
		y := at.Y + 24*float64(row)
		p.printf(`<text x="%g" y="%g" fill="black" stroke="none">Each edge is crossed at most twice, `+
			`so that the bound is</text>`, at.X, y)
		for i := range p.rng.IntN(4) { // Fractions and dashes.
			x := at.X + 300 + 34*float64(i)
			p.text(r2.Vec{X: x, Y: y - 9}, "n")
			p.stroke([]r2.Vec{{X: x - 7, Y: y - 3}, {X: x + 7, Y: y - 3}}, `stroke-width=".4"`)
			p.text(r2.Vec{X: x, Y: y + 4}, "2")
			p.text(r2.Vec{X: x + 17, Y: y - 3}, "+")
		}
	}
}

func (p *painter) table(at r2.Vec) {
	cells := p.rng.IntN(2) == 0
	for row := range 4 {
		y := at.Y + 18*float64(row)
		for column := range 5 {
			x := at.X + 44*float64(column)
			p.text(r2.Vec{X: x + 22, Y: y + 9}, strconv.Itoa(p.rng.IntN(200)))
			if cells {
				p.printf(`<rect x="%g" y="%g" width="44" height="18" stroke-width=".4"/>`, x, y)
			} else {
				p.stroke([]r2.Vec{{X: x, Y: y}, {X: x, Y: y + 18}}, `stroke-width=".4"`)
				p.stroke([]r2.Vec{{X: x, Y: y}, {X: x + 44, Y: y}}, `stroke-width=".4"`)
			}
		}
	}
}

func (p *painter) plot(origin r2.Vec) {
	p.stroke([]r2.Vec{r2.Add(origin, r2.Vec{Y: -140}), origin, r2.Add(origin, r2.Vec{X: 220})}, `stroke-width=".5"`)
	for i := range 6 {
		x, y := r2.Add(origin, r2.Vec{X: 20 + 36*float64(i)}), r2.Add(origin, r2.Vec{Y: -22 * float64(i+1)})
		p.stroke([]r2.Vec{x, r2.Add(x, r2.Vec{Y: 4})}, `stroke-width=".5"`)
		p.stroke([]r2.Vec{y, r2.Add(y, r2.Vec{X: -4})}, `stroke-width=".5"`)
		p.text(r2.Add(x, r2.Vec{Y: 12}), strconv.Itoa(i))
		p.text(r2.Add(y, r2.Vec{X: -14}), strconv.Itoa(5*i))
	}
	for series := range 1 + p.rng.IntN(3) {
		var line []r2.Vec
		for i := range 6 {
			line = append(line, r2.Add(origin, r2.Vec{X: 20 + 36*float64(i), Y: -15 - 110*p.rng.Float64()}))
		}
		p.stroke(line, `stroke="`+palette[series]+`"`)
		for _, q := range line {
			p.printf(`<circle cx="%.2f" cy="%.2f" r="2.5" fill="%s" stroke="none"/>`, q.X, q.Y, palette[series])
		}
	}
}

var firstSeed = flag.Int("seed", 0, "the seed of the first generated page")

// TestGeneratedPagesAreReadRight logs each miss, and with -artifacts keeps its page.
func TestGeneratedPagesAreReadRight(t *testing.T) {
	pages, right, rightAndSure, wrongYetSure := Rounds(400, 2000), 0, 0, 0
	for seed := *firstSeed; seed < *firstSeed+pages; seed++ {
		text, want, habits := randomPage(seed)
		var got, doubts []string
		for file, err := range figures.SVG.Each(t.Context(), strings.NewReader(text), encoding.Options{}) {
			d := Must(file, err).Drawing
			r := Must(arrangement.Check(t.Context(), d))
			got = append(got, counts(len(d.Vertices), len(d.Edges), r.NumCrossings(), r.Simple()))
			for _, doubt := range file.Doubts {
				doubts = append(doubts, doubt.What)
			}
		}
		switch isRight := slices.Equal(got, want); {
		case isRight && doubts == nil:
			right, rightAndSure = right+1, rightAndSure+1
		case isRight:
			right++
			t.Logf("seed %d is doubted: %s; %q", seed, doubts[0], habits)
		default:
			if doubts == nil {
				wrongYetSure++
			}
			t.Logf("seed %d is wrong: got %v, want %v, with %d doubts; %q", seed, got, want, len(doubts), habits)
			WriteFile(t, t.ArtifactDir(), fmt.Sprint(seed, ".svg"), text)
		}
	}
	t.Logf("of %d pages %d are right, %d also sure, and %d wrong yet sure", pages, right, rightAndSure, wrongYetSure)
	if 100*right < 98*pages || 100*rightAndSure < 85*right || 500*wrongYetSure > pages {
		t.Fail()
	}
}
