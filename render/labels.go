package render

import (
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/internal/geometry/spatial"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
	"github.com/kqdraw/kqdraw/render/internal/typeset"
)

type textKey struct {
	label string
	size  float64
}

// set typesets a label once, and may warn of what the format cannot show of it.
func (f *Figure) set(label string, size float64, warn bool) *typeset.Text {
	if t := f.texts[textKey{label, size}]; t != nil {
		return t
	}
	t := f.fonts.Set(label, size)
	f.texts[textKey{label, size}] = t
	if !warn {
		return t
	}
	for _, problem := range t.Problems {
		f.warn("the label %.60q is set as plain text: %s", label, problem)
	}
	lost := t.Missing
	switch f.format {
	case TeX, TikZ, Ipe:
		lost = t.Lost
	case SVG, HTML:
		lost = nil // The viewer's fonts stand in.
	}
	if len(lost) > 0 {
		f.warn("the label %.60q has %q, which cannot be set in this format; a question mark stands there",
			label, lost[0])
	}
	return t
}

// placer puts each label at the best of some places around its point.
type placer struct {
	*panel
	// taken has the boxes of the labels so far, by the cells that they meet.
	taken  map[[2]int][]spatial.Box
	middle r2.Vec
	// left is how many more things the present label may look at. In a thicket no place is good.
	left int
}

const (
	// cell is the side of the squares by which placed labels are filed, in points.
	cell = 32.0
	// labelGap is the room between a label and its vertex, and clear the room to all else, in points.
	labelGap = 1.8
	clear    = 0.9
	// A label is tried in some directions, and then in steps further out, in points.
	directions  = 24
	outwardStep = 1.5
	furthest    = 12
	// A cell is full with mostInCell labels, and a label gives up after labelPatience looks.
	mostInCell    = 64
	labelPatience = 4 * patience
	// markSize is the size of the numbers and letters on circles, where a label has 1.
	markSize = 0.85
)

// The costs of a label's place, where pointsPerCost points further out cost 1. The small ones break ties.
const (
	pointsPerCost = 3
	perOtherPoint = 0.1
	outwardBonus  = 0.15
	offAxis       = 0.02
	nearEdge      = 0.4
	nearVertex    = 2
	onEdge        = 5
	onVertex      = 20
	onLabel       = 40
)

func (p *panel) placeLabels(lines [][]r2.Vec) {
	pl := placer{p, map[[2]int][]spatial.Box{}, vec.Centre(p.window()), 0}
	size := float64(p.opts.FontSize)
	named := p.namedVertices()
	circled := map[r2.Vec]float64{}
	for _, spot := range p.circles() {
		look := problemStyle
		if spot.faint {
			look = unseenStyle
		}
		p.addCircle(look, spot.at, problemRadius)
		circled[spot.at] = problemRadius - 1
		pl.put(shape{}, spot.label, markSize*size, spot.at, problemRadius-1)
	}
	for i := 0; p.Source != nil && i < len(p.Source.Doubts); i++ {
		at := p.at(p.Source.Doubts[i].At)
		p.addCircle(doubtStyle, at, doubtRadius)
		if letter := 'A' + rune(i); letter <= 'Z' {
			pl.put(shape{}, string(letter), markSize*size, at, doubtRadius-1)
		}
	}
	if p.opts.Labels == NoLabels {
		return
	}
	for v, vertex := range p.Drawing.Vertices {
		label := vertex.Attrs.Get().Label
		if p.opts.Labels == IDs || named[v] && label == "" {
			label = strings.ReplaceAll(vertex.ID, "$", `\$`)
		}
		pl.put(shape{role: vertexLabelRole, index: v}, label, size, p.spots[v], max(p.radii[v], circled[p.spots[v]]))
	}
	for e, edge := range p.Drawing.Edges {
		if label := edge.Attrs.Get().Label; label != "" {
			length := vec.Length(lines[e])
			pl.put(shape{role: edgeLabelRole, index: e}, label, size, along(lines[e], length/2), 0,
				along(lines[e], 0.3*length), along(lines[e], 0.7*length))
		}
	}
}

// along returns the point at a distance along a line.
func along(line []r2.Vec, distance float64) r2.Vec {
	for i := 1; i < len(line); i++ {
		length := vec.Dist(line[i], line[i-1])
		if distance < length {
			return vec.Lerp(line[i-1], line[i], distance/length)
		}
		distance -= length
	}
	return line[len(line)-1]
}

// put adds a label near a point of some radius, or else near one of the others.
func (pl *placer) put(s shape, label string, size float64, at r2.Vec, radius float64, others ...r2.Vec) {
	if strings.TrimSpace(label) == "" || !pl.shows(at) || pl.ctx.Err() != nil {
		return
	}
	text := pl.set(label, size, pl.typed(&s) == "")
	best := pl.bestOrigin(text.Ink, radius, append([]r2.Vec{at}, others...))
	s.pen = pl.pen(labelStyle)
	s.text = text
	s.points = []r2.Vec{best}
	pl.shapes = append(pl.shapes, s)
	for c := range cells(s.box()) {
		if len(pl.taken[c]) < mostInCell {
			pl.taken[c] = append(pl.taken[c], s.box())
		}
	}
}

// bestOrigin returns where to set a label with some ink, near one of some points. The first is preferred.
func (pl *placer) bestOrigin(ink spatial.Box, radius float64, points []r2.Vec) r2.Vec {
	best := r2.Vec{}
	least := math.Inf(1)
	pl.left = labelPatience
	for i, point := range points {
		for further := 0.0; further <= furthest && further/pointsPerCost < least &&
			pl.left >= 0; further += outwardStep {
			for turn := range directions {
				way := vec.Polar(2 * math.Pi * float64(turn) / directions)
				// Away from the middle there is most room, and an axis looks tidiest.
				outward := r2.Dot(way, vec.Unit(r2.Sub(point, pl.middle)))
				cost := further/pointsPerCost + perOtherPoint*float64(i) - outwardBonus*outward +
					offAxis*float64(turn%3)
				if cost >= least || pl.left < 0 {
					continue
				}
				origin := r2.Add(point, beside(ink, way, radius+labelGap+further))
				cost += pl.clutter(vec.Shift(ink, origin), point)
				if cost < least {
					best = origin
					least = cost
				}
			}
		}
	}
	return best
}

// beside returns the shift that puts a box at a distance from the origin, in a direction.
func beside(box spatial.Box, way r2.Vec, distance float64) r2.Vec {
	const halvings = 14 // to about a thousandth of a point
	centre := vec.Centre(box)
	far := vec.Bisect(0, distance+box.Size(), halvings, func(by float64) bool {
		return vec.DistToBox(r2.Sub(centre, r2.Scale(by, way)), box) < distance
	})
	return r2.Sub(r2.Scale(far, way), centre)
}

// clutter weighs what a label of the point own would cover, or be mistaken for.
func (pl *placer) clutter(box spatial.Box, own r2.Vec) (cost float64) {
	left := patience
	padded := box.Pad(clear)
	roomy := box.Pad(2.5 * clear)
	hit := -1
	near := 0.0
	pl.byBox.Search(roomy.Meets, func(i int) bool {
		if s := pl.segments[i]; !vec.Near(padded, s.a, s.b, 0) {
			if vec.Near(roomy, s.a, s.b, 0) {
				near = nearEdge
			}
		} else if s.edge != hit {
			cost += onEdge
			hit = s.edge
		}
		left--
		return left > 0
	})
	pl.bySpot.Search(box.Pad(vec.DistToBox(own, box)+labelGap).Meets, func(v int) bool {
		if at := pl.spots[v]; vec.DistToBox(at, padded) < pl.radii[v] {
			cost += onVertex
		} else if at != own {
			cost += nearVertex
		}
		left--
		return left > 0
	})
	pl.left -= patience - left
	for c := range cells(roomy) {
		if len(pl.taken[c]) == mostInCell || slices.ContainsFunc(pl.taken[c], roomy.Meets) {
			return cost + onLabel
		}
	}
	return cost + near
}

func cells(b spatial.Box) func(func([2]int) bool) {
	return func(yield func([2]int) bool) {
		for x := math.Floor(b.X0 / cell); x*cell <= b.X1; x++ {
			for y := math.Floor(b.Y0 / cell); y*cell <= b.Y1; y++ {
				if !yield([2]int{int(x), int(y)}) {
					return
				}
			}
		}
	}
}

func (f *Figure) hasCaptions() bool {
	return slices.ContainsFunc(f.panels, func(p *panel) bool { return p.Caption != "" })
}

// addCaption sets the caption under a box, and returns how far down it reaches.
func (p *panel) addCaption(box spatial.Box) float64 {
	if p.Caption == "" || p.format == HTML && !p.opts.SideBySide {
		return box.Y0
	}
	const (
		scale   = 0.9
		above   = 0.4
		leading = 1.2
		below   = 0.3 // in font sizes, as LaTeX sets a small caption
	)
	size, width := scale*float64(p.opts.FontSize), box.X1-box.X0-2*margin
	var lines []string
	for paragraph := range strings.SplitSeq(p.Caption, "\n") {
		fresh := true
		for word := range strings.FieldsSeq(paragraph) {
			// A formula is not broken.
			if last := len(lines) - 1; !fresh &&
				(strings.Count(lines[last], "$")%2 == 1 || p.fonts.Set(lines[last]+" "+word, size).Width <= width) {
				lines[last] += " " + word
			} else {
				lines = append(lines, word)
				fresh = false
			}
		}
	}
	y := box.Y0 - above*size
	for _, line := range lines {
		text := p.set(line, size, true)
		x := box.X0 + margin
		y -= leading * size
		if !strings.Contains(p.Caption, "\n") {
			x += (width - text.Width) / 2
		}
		p.shapes = append(p.shapes, shape{pen: p.pen(labelStyle), text: text, points: []r2.Vec{{X: x, Y: y}}})
	}
	return y - below*size - margin
}
