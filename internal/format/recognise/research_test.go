package recognise_test

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/internal/format/figures"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
	. "github.com/kqdraw/kqdraw/internal/testkit"
)

// This file has the generator's habits of research papers. Each paints a page round a random model, in a random plain
// style, and returns the counts of its pictures. It returns nil if the model does not suit it.
var researchHabits = map[string]func(p *painter, m *model) []string{
	"blob": func(p *painter, m *model) []string {
		from := outermost(m, r2.Vec{Y: 1})
		p.printf(`<ellipse cx="%.2f" cy="%.2f" rx="70" ry="25" fill="white"/>`, from.X, from.Y+65)
		for _, x := range []float64{-42, 42} {
			p.stroke([]r2.Vec{from, r2.Add(from, r2.Vec{X: x, Y: 45})}, "")
		}
		return p.plainly(m)
	},
	"subtree": func(p *painter, m *model) []string {
		from := outermost(m, r2.Vec{Y: 1})
		p.stroke([]r2.Vec{from, r2.Add(from, r2.Vec{X: -14, Y: 40}), r2.Add(from, r2.Vec{X: 14, Y: 40}), from}, "")
		return p.plainly(m)
	},
	"symbols on edges": func(p *painter, m *model) []string {
		for e, line := range m.lines {
			color, middle := palette[e%2], vec.Spread(line, 2)[1]
			p.stroke(line, `stroke="`+color+`"`)
			if len(line) != 3 && !slices.ContainsFunc(m.lines, func(other []r2.Vec) bool {
				return &other[0] != &line[0] && vec.DistToLine(middle, other) < 6
			}) {
				p.printf(`<rect x="%.3f" y="%.3f" width="5" height="5" fill="%s" stroke="none"/>`,
					middle.X-2.5, middle.Y-2.5, color)
			}
		}
		p.marks(m)
		return []string{m.String()}
	},
	"outlined face": func(p *painter, m *model) []string {
		for e, one := range m.lines {
			for _, other := range m.lines[:e] {
				if at, _ := meetings(one, other); len(at) == 1 &&
					len(one)+len(other) == 4 && m.joins(one[0], other[0]) {
					p.printf(`<path d="%sz" fill="#ddd"/>`, pathData([]r2.Vec{one[0], other[0], at[0]}))
					return p.plainly(m)
				}
			}
		}
		return nil
	},
	"close panels": func(p *painter, m *model) []string {
		other := randomModel(p.rng, 2)
		p.plainly(m)
		p.printf(`<g transform="translate(%.2f 0)">`, outermost(m, r2.Vec{X: 1}).X-outermost(other, r2.Vec{X: -1}).X+45)
		p.plainly(other)
		p.printf("</g>")
		return []string{m.String(), other.String()}
	},
	"row of names": func(p *painter, m *model) []string {
		if p.mark != "named circle" {
			return nil
		}
		start := outermost(m, r2.Vec{X: 1})
		tip := r2.Add(start, r2.Vec{X: 50})
		p.stroke([]r2.Vec{r2.Add(start, r2.Vec{X: 14}), tip}, `stroke-width="2"`)
		p.head(tip, r2.Vec{X: 1}, 8, "black")
		row := &model{}
		for v := range m.at {
			row.at = append(row.at, r2.Add(tip, r2.Vec{X: 14 + 22*float64(v)}))
		}
		p.marks(row)
		return p.plainly(m)
	},
	"a dual in its grid": func(p *painter, _ *model) []string {
		if p.mark != "ring" {
			return nil
		}
		dual := &model{}
		for i := range 3 + p.rng.IntN(3) {
			at := r2.Vec{X: 50 * float64(i), Y: 80}
			dual.at = append(dual.at, at)
			corners := vec.Corners(vec.Box(at).Pad(25))
			for side, corner := range corners {
				p.stroke([]r2.Vec{corner, corners[(side+1)%len(corners)]}, "")
			}
			if i > 0 {
				dual.lines = append(dual.lines, []r2.Vec{dual.at[i-1], at})
			}
		}
		p.plainly(dual)
		return []string{counts(len(dual.at), len(dual.lines), 0, true)}
	},
	"a floor plan of boxes and walls": func(p *painter, _ *model) []string {
		for _, x := range []float64{0, 110, 220} {
			p.printf(`<rect x="%g" y="0" width="40" height="60" fill="#9cf"/>`, x)
		}
		for _, y := range []float64{0, 60} {
			p.stroke([]r2.Vec{{X: 40, Y: y}, {X: 110, Y: y}}, "")
			p.stroke([]r2.Vec{{X: 150, Y: y}, {X: 220, Y: y}}, "")
		}
		return []string{}
	},
	"a map of regions": func(p *painter, _ *model) []string {
		side := 40 + 20*p.rng.Float64()
		for i, corner := range vec.Corners(vec.Box(r2.Vec{}, r2.Vec{X: side, Y: side})) {
			p.printf(`<rect x="%g" y="%g" width="%g" height="%[3]g" fill="%s"/>`,
				corner.X, corner.Y, side, palette[i%2])
		}
		p.printf(`<rect x="%g" y="%[1]g" width="%g" height="%[2]g"/>`, 0.7*side, 0.6*side)
		return []string{}
	},
	"under a rule": func(p *painter, m *model) []string {
		top := outermost(m, r2.Vec{Y: -1}).Y - 30
		p.stroke([]r2.Vec{{X: -70, Y: top}, {X: 900, Y: top}}, "")
		return p.plainly(m)
	},
	"spots on crossings": func(p *painter, _ *model) []string {
		m := randomModel(p.rng, 3)
		for _, q := range m.crossings {
			p.printf(`<circle cx="%.3f" cy="%.3f" r="3" fill="#bbb" stroke="none"/>`, q.X, q.Y)
		}
		for _, line := range m.lines {
			p.stroke(line, "")
		}
		return []string{m.String()}
	},
	"ring for a cycle": func(p *painter, m *model) []string {
		n := len(m.at)
		p.printf(`<circle cx="100" cy="80" r="80" stroke="purple" stroke-width="%g"/>`, 1.5*p.width)
		p.marks(p.spokes(n, 0))
		p.vertexMark(p.mark, r2.Vec{X: 100, Y: 80}, "white")
		return []string{counts(n+1, 2*n, 0, true)}
	},
	"word as a hub": func(p *painter, _ *model) []string {
		rim := p.spokes(4, 7)
		p.stroke(append(slices.Clone(rim.at), rim.at[0]), "")
		p.marks(rim)
		p.text(r2.Vec{X: 100, Y: 80}, "h")
		return []string{counts(5, 8, 0, true)}
	},
	"lone loop": func(p *painter, _ *model) []string {
		p.printf(`<path d="M100 80c%[1]g -50 %[1]g 50 0 0"/>`, 50+30*p.rng.Float64())
		p.marks(&model{at: []r2.Vec{{X: 100, Y: 80}}})
		return []string{counts(1, 1, 0, false)}
	},
	"edges in pieces that overlap": func(p *painter, m *model) []string {
		for e, line := range m.lines {
			if len(line) != 2 {
				p.stroke(line, "")
				continue
			}
			p.stroke([]r2.Vec{line[0], vec.Lerp(line[0], line[1], 0.6)}, "")
			p.stroke([]r2.Vec{vec.Lerp(line[0], line[1], 0.4+0.05*float64(e%2)), line[1]}, "")
		}
		p.marks(m)
		return []string{m.String()}
	},
	"an edge painted again in part": func(p *painter, _ *model) []string {
		m := &model{at: []r2.Vec{{}, {X: 160}, {X: 122, Y: 11}, {X: 80, Y: 90}}}
		m.lines = [][]r2.Vec{{m.at[0], m.at[1]}, {m.at[2], m.at[3]}, {m.at[3], m.at[0]}}
		p.stroke([]r2.Vec{{}, {X: 95 + 10*p.rng.Float64()}}, "")
		p.plainly(m)
		return []string{counts(4, 3, 0, true)}
	},
	"a ladder on a numbered grid": func(p *painter, _ *model) []string {
		if p.mark != "ring" {
			return nil
		}
		p.printf(`<rect width="280" height="300" stroke="#ddd"/>`)
		for i := range 5 {
			p.text(r2.Vec{X: 70 * float64(i), Y: 310}, strconv.Itoa(i))
		}
		m := &model{}
		for i := range 10 {
			m.at = append(m.at, r2.Vec{X: 90 + 100*float64(i%2), Y: 30 + 25*float64(i)})
			if i > 1 {
				m.lines = append(m.lines, []r2.Vec{m.at[i-2], m.at[i]})
			}
			if i%4 == 1 {
				m.lines = append(m.lines, []r2.Vec{m.at[i-1], m.at[i]})
			}
		}
		p.plainly(m)
		return []string{counts(10, 11, 0, true)}
	},
	"series that meet": func(p *painter, _ *model) []string {
		p.printf(`<rect width="420" height="160"/>`)
		for i := range 7 {
			p.text(r2.Vec{X: 70 * float64(i), Y: 170}, strconv.Itoa(10*i))
		}
		series := [2][]r2.Vec{}
		for i := range 40 {
			at := r2.Vec{X: 10 + 10*float64(i), Y: 90 + 50*p.rng.Float64()}
			series[0] = append(series[0], at)
			if i%8 != 0 {
				at.Y -= 30 + 40*p.rng.Float64()
			}
			series[1] = append(series[1], at)
		}
		for _, points := range series {
			for i, at := range points {
				p.stroke([]r2.Vec{points[max(i-1, 0)], at}, "")
				p.printf(`<circle cx="%.2f" cy="%.2f" r="2" fill="black"/>`, at.X, at.Y)
			}
		}
		return []string{}
	},
	"box plot": func(p *painter, _ *model) []string {
		p.printf(`<rect width="260" height="160" fill="#eef" stroke="none"/>`)
		for i := range 6 {
			x, y := 25+42*float64(i), 40+70*p.rng.Float64()
			p.stroke([]r2.Vec{{X: x, Y: y - 25}, {X: x, Y: y + 25}}, "")
			p.printf(`<rect x="%g" y="%.2f" width="10" height="16" fill="teal"/>`, x-5, y-8)
			p.printf(`<circle cx="%g" cy="%.2f" r="2" fill="black"/>`, x, y-27)
			p.text(r2.Vec{X: x, Y: 170}, strconv.Itoa(10*i))
		}
		return []string{}
	},
}

func (m *model) joins(a, b r2.Vec) bool {
	return slices.ContainsFunc(m.lines, func(line []r2.Vec) bool {
		return len(line) == 2 && slices.Contains(line, a) && slices.Contains(line, b)
	})
}

func (p *painter) plainly(m *model) []string {
	for _, line := range m.lines {
		p.stroke(line, "")
	}
	p.marks(m)
	return []string{m.String()}
}

func (p *painter) marks(m *model) {
	for v, at := range m.at {
		p.vertexMark(p.mark, at, "white")
		p.vertexLabel(m, v, "")
	}
}

// spokes draws some that start at a distance from the middle of the page, and returns their outer ends.
func (p *painter) spokes(count int, gap float64) *model {
	rim, middle, turn := &model{}, r2.Vec{X: 100, Y: 80}, p.rng.Float64()
	for i := range count {
		way := vec.Polar(turn + 2*math.Pi*float64(i)/float64(count))
		rim.at = append(rim.at, r2.Add(middle, r2.Scale(80, way)))
		p.stroke([]r2.Vec{r2.Add(middle, r2.Scale(gap, way)), rim.at[i]}, "")
	}
	return rim
}

func TestTheHabitsOfResearchPapersAreReadRight(t *testing.T) {
	for name, habit := range researchHabits {
		pages, wrong := 0, 0
		for seed := range Rounds(40, 300) {
			p := &painter{rng: Seeded(seed), mark: "ring", radius: 3}
			p.width = 0.4 + 0.6*p.rng.Float64()
			if seed%2 == 0 {
				p.mark, p.radius = "named circle", 7.5
			}
			want := habit(p, randomModel(p.rng, 2))
			if want == nil {
				continue
			}
			pages++
			text := `<svg viewBox="-80 -80 1080 700">` +
				fmt.Sprintf(`<g fill="none" stroke="black" stroke-width="%g" font-size="10">%s</g></svg>`,
					p.width, &p.out)
			var got []string
			for file, err := range figures.SVG.Each(t.Context(), strings.NewReader(text), encoding.Options{}) {
				d := Must(file, err).Drawing
				r := Must(arrangement.Check(t.Context(), d))
				got = append(got, counts(len(d.Vertices), len(d.Edges), r.NumCrossings(), r.Simple()))
			}
			slices.Sort(got)
			if !slices.Equal(got, slices.Sorted(slices.Values(want))) {
				wrong++
				WriteFile(t, t.ArtifactDir(), fmt.Sprint(name, seed, ".svg"), text)
				t.Logf("%s, seed %d: got %v, want %v", name, seed, got, want)
			}
		}
		if pages == 0 || 100*wrong > 5*pages {
			t.Errorf("%s: %d of %d pages are wrong", name, wrong, pages)
		}
	}
}

func TestNoSureFaultHangsOnALineOfConstruction(t *testing.T) {
	const triangle = `<path d="M0 0L200 0M200 0L100 170M100 170L0 0"/><g fill="black" stroke="none"><circle r="3"/>` +
		`<circle cx="200" r="3"/><circle cx="100" cy="170" r="3"/><circle cx="100" cy="60" r="3"/></g>`
	const arc = `<path d="M0 0Q100 -120 200 0"/>`
	const spokes = `<path d="M100 60L0 0M100 60L200 0M100 60L100 170"/>`
	for name, c := range map[string]struct {
		ink    string
		isSure bool
	}{
		"a polygon":     {`<path d="M0 0L50 0L100 60L25 42.5Z"/>`, false},
		"pieces":        {`<path d="M0 0L25 42.5"/><path d="M25 42.5L100 60"/>`, false},
		"a lobe":        {`<path d="M0 0Q100 -120 200 0Z" fill="gold" stroke="none"/>` + arc, false},
		"a shaded face": {`<path d="M0 0Q100 -120 200 0V-90H0Z" fill="gold" stroke="none"/>` + arc, true},
		"a hole in the shading": {
			`<g stroke="none"><path d="M-9 -90h220v270h-220z" fill="gold"/>` +
				`<path d="M0 0Q100 -120 200 0Z" fill="white"/></g>` + arc, true,
		},
		"a bare arc":       {arc, true},
		"a tour":           {`<path d="M0 0Q20 70 100 60Q180 70 200 0Q100 -60 0 0" stroke="red"/>` + spokes, false},
		"a crooked stroke": {`<path d="M0 0L30 80L100 60"/><path d="M0 0L90 -30L100 60"/>`, true},
	} {
		text := `<svg><g fill="none" stroke="black">` + c.ink + triangle + `</g></svg>`
		file := Must(figures.SVG.Decode(strings.NewReader(text), encoding.Options{}))
		isSimple := Must(arrangement.Check(t.Context(), file.Drawing)).Simple()
		if isSure := !isSimple && len(file.Doubts) == 0; isSure != c.isSure {
			t.Errorf("%s: simple %v, doubts %v", name, isSimple, file.Doubts)
		}
		if name == "a lobe" && !strings.Contains(fmt.Sprint(file.Doubts), "though it may be the outline of a region") {
			t.Errorf("the doubts on a lobe give another reason: %v", file.Doubts)
		}
	}
}

func TestDotsAndBagsTellWhatBelongsTogether(t *testing.T) {
	// path draws one that leads down from x, through circles with these labels.
	path := func(x int, labels ...string) (ink string) {
		for i, label := range labels {
			if i > 0 {
				ink += fmt.Sprintf(`<path d="M%d %dv20" stroke="black"/>`, x, 60*i-40)
			}
			if label != "⋯" {
				ink += fmt.Sprintf(`<circle cx="%d" cy="%d" r="20" fill="none" stroke="black"/>`, x, 60*i)
			}
			ink += fmt.Sprintf(`<text x="%d" y="%d" text-anchor="middle">%s</text>`, x, 60*i+3, label)
		}
		return ink
	}
	// triangle draws a right one of dots, with its legs along the axes.
	triangle := func(x, y, leg int) string {
		ink := fmt.Sprintf(`<path d="M%d %dh%dl%d %[3]dz" fill="none" stroke="black"/>`, x, y, leg, -leg)
		for _, at := range [][2]int{{x, y}, {x + leg, y}, {x, y + leg}} {
			ink += fmt.Sprintf(`<circle cx="%d" cy="%d" r="3"/>`, at[0], at[1])
		}
		return ink
	}
	const tail = `<path d="M0 0L-30 -20" stroke="black"/><circle cx="-30" cy="-20" r="3"/>`
	distant := path(190, "f", "g", "h", "i", "j", "k")
	first := path(0, "a", "b", "c", "d", "e")
	for name, c := range map[string]struct {
		ink      string
		pictures int
		isSure   bool
	}{
		"other names":     {first + path(70, "f", "g", "h", "i"), 1, true},
		"bags":            {first + path(70, "{a,b}", "{b,c}", "{c,d}", "{d,e}"), 2, true},
		"boxes that meet": {triangle(0, 0, 100) + tail + triangle(80, 80, 100), 2, false},
		"boxes apart":     {triangle(0, 0, 100) + tail + triangle(115, 80, 100), 2, true},
		"a wide gap":      {first + distant, 2, true},
		"dots in it":      {first + distant + `<text x="90" y="120">⋯</text>`, 2, false},
		"dots at an end":  {path(0, "a", "b", "c", "⋯") + `<path d="M0 160v13" stroke="black"/>`, 1, false},
	} {
		text := `<svg viewBox="-50 -50 400 400" font-size="10">` + c.ink + `</svg>`
		pictures, isSure := 0, true
		for file, err := range figures.SVG.Each(t.Context(), strings.NewReader(text), encoding.Options{}) {
			pictures++
			isSure = isSure && len(Must(file, err).Doubts) == 0
		}
		if pictures != c.pictures || isSure != c.isSure {
			t.Errorf("%s: %d pictures, sure %v", name, pictures, isSure)
		}
	}
}
