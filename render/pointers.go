package render

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

// Pointer points at some things in a drawing.
type Pointer struct {
	// Label goes beside the first circle.
	Label string
	// Edges are set off, and Vertices and the points At are circled. Their vertices are named.
	Edges, Vertices []int
	At              []geom.Point
	// Face is an outline to be shaded.
	Face []geom.Point
	// Faint makes the circles grey and dotted, for what matters less.
	Faint bool
}

func (s *Scene) validateChoices() error {
	for _, pointer := range append([]Pointer{{Edges: s.Chosen}}, s.Pointers...) {
		for _, e := range pointer.Edges {
			if e < 0 || e >= len(s.Drawing.Edges) {
				return fmt.Errorf("the chosen edge %d does not exist", e)
			}
		}
		for _, v := range pointer.Vertices {
			if v < 0 || v >= len(s.Drawing.Vertices) {
				return fmt.Errorf("the chosen vertex %d does not exist", v)
			}
		}
	}
	return nil
}

// pointers returns the pointers of the scene, after a pointer for each violation if those are marked.
func (p *panel) pointers() (all []Pointer) {
	if p.Marks&Violations != 0 {
		for i, v := range p.report.Violations() {
			at := []geom.Point{v.At}
			all = append(all, Pointer{Label: strconv.Itoa(i + 1), Edges: v.Edges, Vertices: v.Vertices, At: at})
		}
	}
	return append(all, p.Pointers...)
}

// circled is a spot with the labels of all that points there.
type circled struct {
	at    r2.Vec
	label string
	faint bool
}

// circles returns the circles that the pointers ask for. Spots that are close share a circle.
func (p *panel) circles() (spots []circled) {
	add := func(at r2.Vec, label string, faint bool) {
		j := slices.IndexFunc(spots, func(s circled) bool { return vec.Dist(s.at, at) < problemRadius/2 })
		switch {
		case j < 0:
			spots = append(spots, circled{at, label, faint})
		case label == "":
		case strings.Count(spots[j].label, ",") < 3:
			spots[j].label = strings.TrimPrefix(spots[j].label+","+label, ",")
		case !strings.HasSuffix(spots[j].label, "…"):
			spots[j].label += ",…"
		}
	}
	all := p.pointers()
	for i, pointer := range all {
		places := slices.Clone(pointer.At)
		for _, v := range pointer.Vertices {
			if isViolation := i < len(all)-len(p.Pointers); !isViolation && len(places) < arrangement.MaxListed {
				places = append(places, p.Drawing.Vertices[v].At)
			}
		}
		for _, at := range places {
			add(p.at(at), pointer.Label, pointer.Faint)
			pointer.Label = ""
		}
	}
	return spots
}

// namedVertices returns the vertices that the first pointers name, as messages do.
func (p *panel) namedVertices() map[int]bool {
	named := map[int]bool{}
	all := p.pointers()
	for _, pointer := range all[:min(len(all), mostNamed)] {
		for _, v := range pointer.Vertices[:min(len(pointer.Vertices), mostNamed)] {
			named[v] = true
		}
		for _, e := range pointer.Edges[:min(len(pointer.Edges), mostNamed)] {
			named[p.Drawing.Edges[e].Source], named[p.Drawing.Edges[e].Target] = true, true
		}
	}
	return named
}

func (p *panel) shadeFaces() {
	for _, pointer := range p.Pointers {
		if len(pointer.Face) > 2 {
			p.addPolygon(faceKind, p.line(pointer.Face))
		}
	}
}
