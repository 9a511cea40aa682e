package recognise_test

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/internal/geometry/bezier"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

// painter paints models in one style, as one author would.
type painter struct {
	rng *rand.Rand
	out strings.Builder
	// habits names what has been drawn so far.
	habits []string
	// mark is the look of the vertices, and ends where the edges stop.
	mark, ends    string
	radius, width float64
}

var palette = []string{"#d62728", "#1f77b4", "#2ca02c", "#ff7f0e", "#9467bd"}

// habit takes one up, once in so many times.
func (p *painter) habit(name string, oneIn int) bool {
	if p.rng.IntN(oneIn) > 0 {
		return false
	}
	p.habits = append(p.habits, name)
	return true
}

func (p *painter) oneOf(habits ...string) string {
	p.habits = append(p.habits, habits[p.rng.IntN(len(habits))])
	return p.habits[len(p.habits)-1]
}

func (p *painter) chooseStyle() {
	p.mark = p.oneOf("dot", "dot", "dot", "dot", "dot", "ring", "ring", "ring",
		"square", "square", "diamond", "triangle", "double ring",
		"named circle", "named circle", "named circle", "named box", "named box", "word", "word", "none")
	p.radius, p.width = 2.2+2.3*p.rng.Float64(), []float64{0.4, 0.6, 0.8, 1.2}[p.rng.IntN(4)]
	switch p.mark {
	case "none":
		p.ends, p.radius = "to centres", 0
	case "word":
		p.ends, p.radius = "to outlines", 8
	case "named circle", "named box", "double ring":
		p.ends, p.radius = p.oneOf("to centres", "to outlines", "to outlines", "short"), 7+2*p.rng.Float64()
	default:
		p.ends = p.oneOf("to centres", "to centres", "to outlines", "short")
	}
}

func (p *painter) printf(format string, args ...any) { fmt.Fprintf(&p.out, format+"\n", args...) }

func (p *painter) text(centre r2.Vec, text string) {
	p.printf(`<text x="%.2f" y="%.2f" text-anchor="middle" fill="black" stroke="none">%s</text>`,
		centre.X, centre.Y+3.3, text)
}

func pathData(line []r2.Vec) (data string) {
	for i, q := range line {
		data += fmt.Sprintf("%c%.3f %.3f", "ML"[min(i, 1)], q.X, q.Y)
	}
	return data
}

func (p *painter) stroke(line []r2.Vec, attributes string) {
	p.printf(`<path d="%s" %s/>`, pathData(line), attributes)
}

// head draws an arrowhead, of the one form that goes with its length.
func (p *painter) head(tip, way r2.Vec, length float64, color string) {
	at := func(back, aside float64) r2.Vec {
		return r2.Add(tip, vec.Turned(r2.Scale(length, r2.Vec{X: -back, Y: aside}), way))
	}
	switch solid := `fill="` + color + `" stroke="none"`; int(length) % 3 {
	case 0:
		p.stroke([]r2.Vec{tip, at(1, 0.35), at(1, -0.35), tip}, solid)
	case 1:
		p.stroke([]r2.Vec{tip, at(1, 0.4), at(0.7, 0), at(1, -0.4), tip}, solid)
	default:
		p.stroke([]r2.Vec{at(0.7, 0.45), tip, at(0.7, -0.45)}, `stroke="`+color+`"`)
	}
}

// pathOf returns an edge as curves, without what lies within some distances of its ends.
func pathOf(m *model, e int, atSource, atTarget float64) bezier.Path {
	a, b := vec.Point(m.at[m.ends[e][0]]), vec.Point(m.at[m.ends[e][1]])
	path := bezier.Polyline(a, b)
	if c := m.controls[e]; c != nil && m.curved {
		path = bezier.Polyline(a).Quad(*c, b)
	} else if c != nil {
		path = bezier.Polyline(a, vec.Point(*c), b)
	}
	for _, distance := range []float64{atSource, atTarget} {
		start := vec.Of(path[0].To)
		if distance > 0 {
			path = path.Slice(path.Leaves(func(q r2.Vec) bool {
				return vec.Dist(q, start) > distance
			}), float64(len(path)-1))
		}
		path = path.Reversed()
	}
	return path
}

func curveData(path bezier.Path) (data string) {
	for i, step := range path {
		switch to := vec.Text(vec.Rounded(vec.Of(step.To), 3)); {
		case i == 0:
			data += "M" + to
		case step.Controls == nil:
			data += "L" + to
		default:
			data += "C" + vec.Text(step.Controls[0]) + " " + vec.Text(step.Controls[1]) + " " + to
		}
	}
	return data
}

func (p *painter) paint(m *model) {
	isMarked := p.mark != "none" && p.mark != "word"
	if isMarked {
		p.backdrop(m)
	}
	p.edges(m)
	if isMarked {
		p.asides(m)
	}
	p.vertices(m)
}

// backdrop draws regions and guides.
func (p *painter) backdrop(m *model) {
	if p.habit("frame", 10) {
		p.printf(`<rect x="-35" y="-35" width="270" height="230" rx="6" stroke="gray"/>`)
	}
	if p.habit("region", 6) {
		c := vec.Lerp(m.at[m.ends[0][0]], m.at[m.ends[0][1]], 0.5)
		p.printf(`<ellipse cx="%.1f" cy="%.1f" rx="%.1f" ry="45" fill="#e8eefc" stroke="%s"/>`,
			min(max(c.X, 50), 150), min(max(c.Y, 30), 130), 50+20*p.rng.Float64(), p.oneOf("none", "#9ab"))
	}
	if p.habit("filled face", 8) {
		p.stroke(m.at[:3], `fill="#fde9c8" stroke="none"`)
	}
	if p.habit("halo", 10) {
		p.printf(`<circle cx="%.3f" cy="%.3f" r="%.1f" fill="gold" stroke="none" opacity=".5"/>`,
			m.at[0].X, m.at[0].Y, p.radius+4)
	}
	const guide = `stroke="#bbb" stroke-width=".3"`
	if p.habit("guide lines", 8) {
		for _, q := range m.at[:3] {
			p.stroke([]r2.Vec{{X: -25, Y: q.Y}, {X: 225, Y: q.Y}}, guide+` stroke-dasharray="2"`)
		}
	}
	if p.habit("grid", 14) {
		for i := range 5 {
			p.stroke([]r2.Vec{{X: 50 * float64(i), Y: -20}, {X: 50 * float64(i), Y: 180}}, guide)
			p.stroke([]r2.Vec{{X: -20, Y: 50 * float64(min(i, 3))}, {X: 220, Y: 50 * float64(min(i, 3))}}, guide)
		}
	}
	if a, b := m.at[0], m.at[1]; vec.Dist(a, b) < 90 && p.habit("guide circle", 5) {
		c := vec.Lerp(a, b, 0.5)
		p.printf(`<circle cx="%.3f" cy="%.3f" r="%.3f" stroke-width=".3" stroke-dasharray="2"/>`,
			c.X, c.Y, vec.Dist(a, c))
	}
}

// reach returns how far from the centre of a vertex an edge stops that leaves it in some direction.
func (p *painter) reach(way r2.Vec, hasHead bool) float64 {
	outline := p.radius
	switch way = vec.Unit(way); p.mark {
	case "square", "named box":
		outline /= max(math.Abs(way.X), math.Abs(way.Y))
	case "diamond":
		outline *= 1.3 / (math.Abs(way.X) + math.Abs(way.Y))
	}
	switch {
	case p.ends == "short":
		return outline + 2.5
	case p.ends == "to outlines" || hasHead:
		return outline
	}
	return 0
}

func (p *painter) edges(m *model) {
	arrows, colored, dashed := "", p.habit("coloured edges", 5), p.habit("dashed edges", 6)
	if p.mark != "none" && p.habit("directed", 4) {
		arrows = p.oneOf("heads at ends", "heads at ends", "heads midway")
	}
	headLength, cased, lit := 4+3*p.width+3*p.rng.Float64(), p.habit("casings", 10), p.habit("highlight", 8)
	inPieces, named := p.habit("pieces", 8), ""
	if p.mark != "none" && p.habit("edge labels", 5) {
		named = p.oneOf("beside", "on white", "in a gap")
	}
	if p.ends == "to centres" && arrows == "" && named == "" && p.habit("long paths", 3) {
		p.walks(m)
		return
	}
	for e, line := range m.lines {
		p.edge(m, e, line, edgeHabits{arrows, named, colored, dashed, cased, lit, inPieces, headLength})
	}
}

type edgeHabits struct {
	arrows, named                         string
	colored, dashed, cased, lit, inPieces bool
	headLength                            float64
}

func (p *painter) edge(m *model, e int, line []r2.Vec, h edgeHabits) {
	color, pen := "black", ""
	if h.colored && p.rng.IntN(2) == 0 {
		color = palette[p.rng.IntN(2)]
	}
	if h.dashed && p.rng.IntN(4) == 0 {
		pen = ` stroke-dasharray="3 2"`
	}
	last := len(line) - 1
	path := pathOf(m, e, p.reach(r2.Sub(line[1], line[0]), false),
		p.reach(r2.Sub(line[last-1], line[last]), h.arrows == "heads at ends"))
	end, span := float64(len(path)-1), vec.Length(line)
	if h.lit && e < 2 {
		p.printf(`<path d="%s" stroke="yellow" stroke-width="3.5" opacity=".6"/>`, curveData(path))
	}
	if h.cased {
		p.printf(`<path d="%s" stroke="white" stroke-width="%g"/>`, curveData(pathOf(m, e, 14, 14)), p.width+2)
	}
	middle, way := path.At(0.45*end), vec.Unit(r2.Sub(path.At(0.46*end), path.At(0.45*end)))
	isFree := span > 70 && !slices.ContainsFunc(m.crossings, func(q r2.Vec) bool { return vec.Dist(q, middle) < 14 })
	switch h.arrows {
	case "heads at ends":
		p.head(vec.Of(path.End()), r2.Scale(-1, path.Reversed().Way()), h.headLength, color)
		if int(h.headLength)%3 < 2 {
			path = path.Reversed().Beyond(0.6 * h.headLength).Reversed()
		}
	case "heads midway":
		p.head(r2.Add(middle, r2.Scale(h.headLength/2, way)), way, h.headLength, color)
	}
	parts, hasName := []bezier.Path{path}, isFree && h.arrows != "heads midway" && h.named != ""
	if gap := 6 / span * end; hasName && h.named == "in a gap" && m.controls[e] == nil {
		parts = []bezier.Path{path.Slice(0, 0.45*end-gap), path.Slice(0.45*end+gap, end)}
		middle = path.At(0.45 * end)
	} else if h.inPieces && p.rng.IntN(2) == 0 {
		parts = []bezier.Path{path.Slice(0, 0.47*end), path.Slice(0.47*end, end).Reversed()}
	}
	for _, part := range parts {
		p.printf(`<path d="%s" stroke="%s"%s/>`, curveData(part), color, pen)
	}
	if hasName {
		p.edgeLabel(h.named, middle, way)
	}
}

func (p *painter) edgeLabel(named string, middle, way r2.Vec) {
	switch named {
	case "on white":
		p.printf(`<rect x="%.2f" y="%.2f" width="9" height="11" fill="white" stroke="none"/>`,
			middle.X-4.5, middle.Y-5.5)
	case "beside":
		middle = r2.Add(middle, r2.Scale(7, vec.Left(way)))
	}
	p.text(middle, strconv.Itoa(1+p.rng.IntN(9)))
}

// walks draws the edges as a few long paths, of which some go over an edge again.
func (p *painter) walks(m *model) {
	drawn, isOnePath, data := map[int]bool{}, p.habit("one path", 2), ""
	for first := range m.ends {
		path, at := pathOf(m, first, 0, 0), m.ends[first][1]
		if drawn[first] {
			continue
		}
		drawn[first] = true
		for _, e := range slices.Concat(p.rng.Perm(len(m.ends)), p.rng.Perm(len(m.ends))) {
			if side := slices.Index(m.ends[e][:], at); side >= 0 && (!drawn[e] || p.rng.IntN(12) == 0) {
				next := pathOf(m, e, 0, 0)
				if side == 1 {
					next = next.Reversed()
				}
				path, at, drawn[e] = path.Then(next), m.ends[e][1-side], true
			}
		}
		data += curveData(path)
		if !isOnePath {
			p.printf(`<path d="%s"/>`, data)
			data = ""
		}
	}
	p.printf(`<path d="%s"/>`, data)
}

// roomiest returns the direction from a vertex in which all else is farthest.
func roomiest(m *model, v int) (way r2.Vec) {
	most := -1.0
	for i := range 24 {
		try, least := vec.Polar(float64(i)*math.Pi/12), math.Inf(1)
		for _, line := range m.lines {
			least = min(least, vec.DistToLine(r2.Add(m.at[v], r2.Scale(24, try)), line))
		}
		if least > most {
			way, most = try, least
		}
	}
	return way
}

// outermost returns the vertex that lies farthest in a direction.
func outermost(m *model, way r2.Vec) r2.Vec {
	return slices.MaxFunc(m.at, func(a, b r2.Vec) int { return cmp.Compare(r2.Dot(a, way), r2.Dot(b, way)) })
}

// asides draws what starts at the graph, and is no part of it.
func (p *painter) asides(m *model) {
	ray := func(from, way r2.Vec, start, stop float64) []r2.Vec {
		return []r2.Vec{r2.Add(from, r2.Scale(start, way)), r2.Add(from, r2.Scale(stop, way))}
	}
	if p.habit("stubs", 5) {
		fan, length := 1+p.rng.IntN(4), p.radius+10+14*p.rng.Float64()
		for _, side := range []float64{0, math.Pi} {
			for i := range fan {
				way := vec.Polar(side + 0.3*(float64(i)-float64(fan-1)/2))
				p.stroke(ray(outermost(m, vec.Polar(side)), way, p.reach(way, false), length), "")
			}
		}
	}
	if up := (r2.Vec{X: 0.6, Y: -0.8}); p.habit("note", 8) {
		pointer := ray(outermost(m, up), up, p.radius+4, p.radius+26)
		p.stroke(pointer, `stroke="gray"`)
		p.head(pointer[0], r2.Scale(-1, up), 6, "gray")
		p.text(r2.Add(pointer[1], r2.Vec{X: 6, Y: -7}), "root")
	}
	if len(m.crossings) > 0 && p.habit("crossing marks", 7) {
		form := p.oneOf(`r="6" fill="red" stroke="none" opacity=".3"`,
			`r="1.3" fill="red" stroke="none"`, `r="13" stroke="red"`)
		for _, q := range m.crossings[:min(3, len(m.crossings))] {
			p.printf(`<circle cx="%.3f" cy="%.3f" %s/>`, q.X, q.Y, form)
		}
	}
}

func (p *painter) vertices(m *model) {
	colored, mixed := p.habit("coloured vertices", 4), (p.mark == "dot" || p.mark == "ring") && p.habit("two shapes", 5)
	labels := ""
	if p.radius < 5 && p.habit("labels", 2) {
		labels = p.oneOf("bare", "bare", "on discs")
	}
	for v, at := range m.at {
		mark, fill, r := p.mark, "white", p.radius
		if mark == "dot" || r < 5 && mark != "ring" && p.width < 0.7 {
			fill = "black"
		}
		if colored && p.rng.IntN(2) == 0 {
			fill = palette[p.rng.IntN(len(palette))]
		}
		if mixed && p.rng.IntN(3) == 0 {
			mark = "square"
		}
		p.vertexMark(mark, at, fill)
		p.vertexLabel(m, v, labels)
	}
}

func (p *painter) vertexLabel(m *model, v int, labels string) {
	at := m.at[v]
	if labels != "" {
		at = r2.Add(at, r2.Scale(p.radius+7, roomiest(m, v)))
	}
	if labels == "on discs" {
		p.printf(`<circle cx="%.3f" cy="%.3f" r="6.8" fill="white" stroke="none"/>`, at.X, at.Y)
	}
	if labels != "" || p.radius > 5 {
		p.text(at, string(rune('a'+v)))
	}
}

func (p *painter) vertexMark(mark string, at r2.Vec, fill string) {
	r := p.radius
	shape := map[string]string{
		"square":      `<rect x="-R" y="-R" width="D" height="D"/>`,
		"named box":   `<rect x="-R" y="-R" width="D" height="D" rx="2"/>`,
		"double ring": `<circle r="R"/><circle r="S"/>`, "word": " ", "none": " ",
	}[mark]
	switch mark {
	case "diamond":
		shape = fmt.Sprintf(`<path d="%sz"/>`,
			pathData([]r2.Vec{{X: -1.3 * r}, {Y: 1.3 * r}, {X: 1.3 * r}, {Y: -1.3 * r}}))
	case "triangle":
		shape = fmt.Sprintf(`<path d="%sz"/>`,
			pathData([]r2.Vec{{X: -1.2 * r, Y: 0.7 * r}, {X: 1.2 * r, Y: 0.7 * r}, {Y: -1.4 * r}}))
	}
	sizes := strings.NewReplacer("R", fmt.Sprint(r), "D", fmt.Sprint(2*r), "S", fmt.Sprint(r-2))
	p.printf(`<g transform="translate(%.3f %.3f)" fill="%s">%s</g>`, at.X, at.Y,
		fill, sizes.Replace(cmp.Or(shape, `<circle r="R"/>`)))
}
