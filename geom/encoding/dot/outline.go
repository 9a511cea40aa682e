package dot

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/kqdraw/kqdraw/internal/vec"
)

// outline is about the shape that Graphviz gives a node.
type outline struct {
	half vec.V
	// power is that of the norm in which it is a ball: 1 for a diamond, 2 for an ellipse.
	power float64
}

// The measures of Graphviz, in points: an inch, the margin round a label, and a letter of its font.
const (
	inch                      = 72
	marginX, marginY          = 8, 4
	letterWidth, letterHeight = 7, 16
)

func textSize(label string) vec.V {
	lines := strings.Split(unescape(label, ""), "\n")
	longest := slices.MaxFunc(lines, func(a, b string) int { return len(a) - len(b) })
	return vec.V{X: letterWidth * float64(utf8.RuneCountInString(longest)), Y: letterHeight * float64(len(lines))}
}

// outline takes the size that a layout has stated, and else guesses it from the label.
func (n node) outline() outline {
	shape := strings.ToLower(cmp.Or(n.attrs["shape"].value, "ellipse"))
	o, size := outline{power: math.Inf(1)}, vec.V{X: n.number("width", 0.75), Y: n.number("height", 0.5)}.Mul(inch)
	text := textSize(strings.ReplaceAll(cmp.Or(n.attrs["label"].value, `\N`), `\N`, n.id)).Add(vec.V{X: 2 * marginX, Y: 2 * marginY})
	switch {
	case shape == "point":
		side := inch * min(n.number("width", n.number("height", 0.05)), n.number("height", math.Inf(1)))
		return outline{vec.V{X: side / 2, Y: side / 2}, 2}
	case strings.Contains(shape, "diamond"):
		o.power, text = 1, text.Mul(2)
	case shape == "ellipse", shape == "oval", shape == "egg", strings.Contains(shape, "circle"), strings.HasSuffix(shape, "gon"):
		o.power, text = 2, text.Mul(1.3)
	}
	isStated := n.attrs["width"].value != ""
	if !isStated {
		size = vec.V{X: max(size.X, text.X), Y: max(size.Y, text.Y)}
	}
	if strings.Contains(shape, "circle") || strings.Contains(shape, "square") {
		if !isStated {
			size.X = max(size.Y, text.X)
		}
		size.Y = size.X
	}
	o.half = size.Mul(0.5)
	return o
}

func (o outline) radius() float64 { return max(o.half.X, o.half.Y) }

// holds reports whether a point, seen from the centre, is within a distance of the outline along its ray.
func (o outline) holds(p vec.V, distance float64) bool {
	if p.Len() <= distance {
		return true
	}
	p = p.Mul(1 - distance/p.Len())
	x, y := math.Abs(p.X)/o.half.X, math.Abs(p.Y)/o.half.Y
	return max(x, y) <= 1 && (math.IsInf(o.power, 1) || math.Pow(x, o.power)+math.Pow(y, o.power) <= 1)
}
