package dot

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"gonum.org/v1/gonum/spatial/r2"
)

// outline is about the shape that Graphviz gives a node.
type outline struct {
	half r2.Vec
	// power is the p of the p-norm in which the outline is a ball: 1 for a diamond, 2 for an ellipse.
	power float64
}

// The measures of Graphviz, in points: an inch, the margin round a label, and a letter of its font.
const (
	inch         = 72
	marginX      = 8
	marginY      = 4
	letterWidth  = 7
	letterHeight = 16
)

func textSize(label string) r2.Vec {
	lines := strings.Split(unescape(label, ""), "\n")
	longest := slices.MaxFunc(lines, func(a, b string) int { return len(a) - len(b) })
	return r2.Vec{X: letterWidth * float64(utf8.RuneCountInString(longest)), Y: letterHeight * float64(len(lines))}
}

// outline takes the size that a layout has stated, and else guesses it from the label.
func (n node) outline() outline {
	shape := strings.ToLower(cmp.Or(n.get("shape").value, "ellipse"))
	o := outline{power: math.Inf(1)}
	size := r2.Scale(inch, r2.Vec{X: n.number("width", 0.75), Y: n.number("height", 0.5)}) // Graphviz's defaults
	label := strings.ReplaceAll(cmp.Or(n.get("label").value, `\N`), `\N`, n.id)
	text := r2.Add(textSize(label), r2.Vec{X: 2 * marginX, Y: 2 * marginY})
	switch {
	case shape == "point":
		side := inch * min(n.number("width", n.number("height", 0.05)), n.number("height", math.Inf(1)))
		return outline{r2.Vec{X: side / 2, Y: side / 2}, 2}
	case strings.Contains(shape, "diamond"):
		o.power = 1
		text = r2.Scale(2, text)
	case shape == "ellipse", shape == "oval", shape == "egg", strings.Contains(shape, "circle"),
		strings.HasSuffix(shape, "gon"):
		o.power = 2
		text = r2.Scale(1.3, text) // An ellipse round a box is up to √2 times as large.
	}
	isStated := n.get("width").value != ""
	if !isStated {
		size = r2.Vec{X: max(size.X, text.X), Y: max(size.Y, text.Y)}
	}
	if strings.Contains(shape, "circle") || strings.Contains(shape, "square") {
		if !isStated {
			size.X = max(size.Y, text.X)
		}
		size.Y = size.X
	}
	o.half = r2.Scale(0.5, size)
	return o
}

func (o outline) radius() float64 { return max(o.half.X, o.half.Y) }

// holds reports whether a point, seen from the centre, is within a distance of the outline along its ray.
func (o outline) holds(p r2.Vec, distance float64) bool {
	if r2.Norm(p) <= distance {
		return true
	}
	p = r2.Scale(1-distance/r2.Norm(p), p)
	x, y := math.Abs(p.X)/o.half.X, math.Abs(p.Y)/o.half.Y
	return max(x, y) <= 1 && (math.IsInf(o.power, 1) || math.Pow(x, o.power)+math.Pow(y, o.power) <= 1)
}
