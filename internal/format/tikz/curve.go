package tikz

import (
	"fmt"
	"math"
	"strings"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/internal/geometry/bezier"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

// curve is a course on the page, to be spelt in a frame.
type curve struct {
	frame
	// Path is the part that shows, and whole runs from centre to centre.
	bezier.Path
	whole bezier.Path
	// tries counts the spellings of it that have failed. Each is more precise than the one before.
	tries int
}

// point returns the literal for a point of the curve. The first try rounds to a hundredth of its size.
func (c curve) point(at r2.Vec) string {
	return c.spell(at, c.whole.Box().Size()/100/math.Pow(10, float64(min(c.tries, 3))))
}

// steps returns the curve as operations that end at a target. The labels go on the middle one.
func (c curve) steps(labels, target string) string {
	var out []string
	for i, step := range c.Path[1:] {
		text, to := "-- ", c.point(vec.Of(step.To))
		if step.Controls != nil {
			text = ".. controls " + c.point(step.Controls[0]) + " and " + c.point(step.Controls[1]) + " .. "
		}
		if i == len(c.Path)-2 {
			to = target
		}
		switch {
		case i != (len(c.Path)-1)/2:
		case labels == tikzLabels:
			to += " " + labels
		default:
			text += labels
		}
		out = append(out, text+to)
	}
	return strings.Join(out, " ")
}

// tikzLabels stands for the labels of an edge in a to path. It follows the step that they are on.
const tikzLabels = `\tikztonodes`

const (
	// usualReach is how far TikZ puts a control point from its end, as a share of the distance between the ends.
	usualReach = 0.3915
	// A curve is spelt by angles if its control points reach alike within this factor, and as a bend
	// if its two angles are within so many degrees.
	likeReach = 1.35
	likeAngle = 8
)

// arms returns the ways from the ends to their control points, and the chord that shows, before the picture's
// transform.
func (c curve) arms() (out, in, chord r2.Vec) {
	toTeX := c.canvas.Inverse()
	whole, shown := c.whole.MapRoughly(toTeX), c.MapRoughly(toTeX)
	return r2.Sub(whole[1].Controls[0], whole.At(0)), r2.Sub(whole[1].Controls[1], whole.At(1)),
		r2.Sub(shown.At(1), shown.At(0))
}

// isBend reports whether the curve is near enough to one that two angles and a looseness give.
func (c curve) isBend() bool {
	if c.tries > 0 || len(c.whole) != 2 || !c.IsCurved() {
		return false
	}
	out, in, chord := c.arms()
	return max(r2.Norm(out), r2.Norm(in)) < likeReach*min(r2.Norm(out), r2.Norm(in)) && r2.Norm(chord) > 0
}

// option returns the options that give a to or edge operation the course of the curve.
func (c curve) option() string {
	switch {
	case len(c.Path) == 2 && !c.IsCurved():
		return "line to"
	case len(c.Path) == 2 && !c.isBend():
		return "controls={" + c.point(c.Path[1].Controls[0]) + " and " + c.point(c.Path[1].Controls[1]) + "}"
	case !c.isBend():
		return "to path={" + c.steps(tikzLabels, `(\tikztotarget)`) + "}"
	}
	degrees := func(angle float64) int { return int(math.Round(angle * 180 / math.Pi)) }
	out, in, chord := c.arms()
	text := fmt.Sprintf("out=%d, in=%d", degrees(vec.Angle(out)), degrees(vec.Angle(in)))
	straight := r2.Sub(c.canvas.Inverse().Apply(c.whole.At(1)), c.canvas.Inverse().Apply(c.whole.At(0)))
	leaves := degrees(vec.AngleBetween(straight, out))
	arrives := degrees(vec.AngleBetween(in, r2.Scale(-1, straight)))
	if bend := (leaves + arrives) / 2; max(leaves-arrives, arrives-leaves) <= likeAngle {
		text = fmt.Sprint("bend right=", -bend)
		if bend > 0 {
			text = fmt.Sprint("bend left=", bend)
		}
	}
	// The arms that show are shorter than the whole ones by about as much as the chord is.
	reach := (r2.Norm(out) + r2.Norm(in)) / 2
	if looseness := vec.Round(reach/usualReach/r2.Norm(straight)*math.Sqrt(r2.Norm(straight)/r2.Norm(chord)),
		1); looseness != 1 {
		text += fmt.Sprint(", looseness=", looseness)
	}
	return text
}
