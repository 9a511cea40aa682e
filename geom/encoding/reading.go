package encoding

import (
	"fmt"
	"strings"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/notation/colors"
)

// Reading says how a graph was found in a picture: an Ipe, SVG, PDF or TikZ file. That is
// a judgement, unlike any verdict on the graph.
type Reading struct {
	// Page and Picture count from 1. Picture is 0 if the whole page was read.
	Page, Picture int
	// Box has the lower left and the upper right corner of the graph's ink.
	Box [2]geom.Point
	// LeftOut has the outlines of all that shows but is no part of the graph.
	LeftOut [][]geom.Point
	// Source is set for TikZ.
	Source *Source
	// Figure is what a caption calls the picture, such as "Figure 4(a)", or "".
	Figure string
}

// Doubt is a choice of a reader that could well have gone the other way, and would
// change the graph.
type Doubt struct {
	What string     `json:"what"`
	At   geom.Point `json:"at"`
	// Try says how a user of the command can settle it.
	Try string `json:"try"`
	// Remedy names that in a word. With "ignore", "vertex" and "edge", it is settled by a [Selector] for At
	// in that list of the [Options].
	Remedy string `json:"-"`
}

// Selector picks the shapes, lines and texts of a picture that meet all its conditions.
type Selector struct {
	// Color is that of the stroke or the fill, or near it.
	Color         string
	Dashed, Solid bool
	Layer         string
	// At picks the one thing that is nearest to a point.
	At *geom.Point
	// Within has two opposite corners of a box that holds the thing.
	Within *[2]geom.Point
}

// ParseSelector reads conditions with " and " between them. Each is color=COLOR,
// dashed, solid, layer=NAME, at=X,Y or box=X0,Y0,X1,Y1.
func ParseSelector(text string) (Selector, error) {
	var s Selector
	for condition := range strings.SplitSeq(text, " and ") {
		key, value, _ := strings.Cut(strings.TrimSpace(condition), "=")
		points := parsePoints(value)
		switch {
		case (key == "color" || key == "colour") && colors.Normal(value) != "":
			s.Color = value
		case key == "color" || key == "colour":
			return s, fmt.Errorf("%q is no colour: give #rrggbb or an SVG name", value)
		case key == "dashed" && value == "":
			s.Dashed = true
		case key == "solid" && value == "":
			s.Solid = true
		case key == "layer" && value != "":
			s.Layer = value
		case key == "at" && len(points) == 1:
			s.At = &points[0]
		case key == "box" && len(points) == 2:
			s.Within = (*[2]geom.Point)(points)
		default:
			return s, fmt.Errorf("%q is none of color=COLOR, dashed, solid, layer=NAME, at=X,Y and box=X0,Y0,X1,Y1",
				condition)
		}
	}
	return s, nil
}

// parsePoints reads x and y in turn, or returns nil.
func parsePoints(text string) (points []geom.Point) {
	fields := strings.Split(text, ",")
	if len(fields)%2 != 0 {
		return nil
	}
	for i := 0; i < len(fields); i += 2 {
		x, errX := geom.ParseNum(strings.TrimSpace(fields[i]))
		y, errY := geom.ParseNum(strings.TrimSpace(fields[i+1]))
		if errX != nil || errY != nil {
			return nil
		}
		points = append(points, geom.Point{X: x, Y: y})
	}
	return points
}

// String returns the text that ParseSelector reads.
func (s Selector) String() string {
	var conditions []string
	add := func(holds bool, condition string) {
		if holds {
			conditions = append(conditions, condition)
		}
	}
	add(s.Color != "", "color="+s.Color)
	add(s.Dashed, "dashed")
	add(s.Solid, "solid")
	add(s.Layer != "", "layer="+s.Layer)
	if p := s.At; p != nil {
		add(true, fmt.Sprintf("at=%v,%v", p.X, p.Y))
	}
	if b := s.Within; b != nil {
		add(true, fmt.Sprintf("box=%v,%v,%v,%v", b[0].X, b[0].Y, b[1].X, b[1].Y))
	}
	return strings.Join(conditions, " and ")
}
