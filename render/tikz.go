package render

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
	"github.com/kqdraw/kqdraw/internal/notation/sheet"
)

// writeTikZ names each vertex and each style, so that moving a coordinate moves
// its edges, and one line restyles a whole kind.
func (f *Figure) writeTikZ(w printer, panels page) {
	if f.format == TeX {
		w.print("\\documentclass{standalone}\n\\usepackage[T1]{fontenc}\n" +
			"\\usepackage{lmodern,amsmath,amssymb,tikz}\n\\begin{document}\n")
	} else {
		w.print("% Needs \\usepackage{amsmath,amssymb,tikz}. " +
			"A \\tikzset{kq vertex/.style=...} before it overrules the styles below.\n")
	}
	w.print("\\begin{tikzpicture}[x=1bp, y=1bp, line cap=round, line join=round")
	styles := tikzStylesOf(panels)
	for _, name := range styles.order {
		w.printf(",\n  kq %s/.prefix style={%s}", name, strings.Join(styles.definition(name), ", "))
	}
	// This is the least page; it grows if TeX sets a label wider than we measured it.
	w.printf("]\n\\path (%s,%s) rectangle (%s,%s);\n",
		number(f.sheet.X0), number(f.sheet.Y0), number(f.sheet.X1), number(f.sheet.Y1))
	for i, p := range panels {
		names := p.tikzNames(strings.Repeat("before-", len(panels)-1-i))
		for j := range p.shapes {
			if s := &p.shapes[j]; s.role == vertexRole {
				w.printf("\\coordinate %s at %s;\n", names[s.index], tikzPoint(p.coordinates(s)[0]))
			}
		}
		for j := range p.shapes {
			s := &p.shapes[j]
			p.tikzShape(w, s, names, strings.Join(styles.optionsFor(s), ", "))
		}
	}
	w.print("\\end{tikzpicture}%\n")
	if f.format == TeX {
		w.print("\\end{document}\n")
	}
}

func tikzPoint(p geom.Point) string { return "(" + p.X.String() + "," + p.Y.String() + ")" }

// tikzNames names a vertex by its id where that is harmless, and else by its index.
func (p *panel) tikzNames(prefix string) []string {
	names := make([]string, len(p.Drawing.Vertices))
	harmless := regexp.MustCompile(`^[A-Za-z0-9_]{1,40}$`)
	taken := map[string]bool{}
	for v, vertex := range p.Drawing.Vertices {
		names[v] = "(" + prefix + "v-" + vertex.ID + ")"
		if !harmless.MatchString(vertex.ID) || taken[vertex.ID] {
			names[v] = "(" + prefix + "n-" + strconv.Itoa(v) + ")"
		}
		taken[vertex.ID] = true
	}
	return names
}

func (p *panel) tikzShape(w printer, s *shape, names []string, options string) {
	switch {
	case s.text != nil:
		w.printf("\\node[%s] %sat %s {%s};\n",
			options, p.tikzLabelName(s, names), tikzPoint(p.middleOfBase(s)), s.text.Source)
	case s.role == vertexRole && s.dot.form == sheet.Triangle:
		// As a node it would need a library, which a picture cannot load for itself.
		var corners []string
		for _, corner := range s.dot.corners() {
			corners = append(corners, "+"+tikzPoint(vec.Point(vec.Rounded(corner, 3))))
		}
		w.printf("\\path[%s] %s %s -- cycle;\n", options, names[s.index], strings.Join(corners, " -- "))
	case s.role == vertexRole:
		w.printf("\\node[%s] at %s {};\n", options, names[s.index])
	case s.radius > 0:
		w.printf("\\path[%s] %s circle;\n", options, tikzPoint(p.coordinates(s)[0]))
	default:
		p.tikzPath(w, s, names, options+p.tikzHeads(s))
	}
}

func (p *panel) tikzPath(w printer, s *shape, names []string, options string) {
	const pointsPerLine = 6
	path := p.path(s)
	points := make([]string, len(path))
	for i, step := range path {
		points[i] = tikzPoint(step.To)
	}
	if s.role == edgeRole {
		edge := p.Drawing.Edges[s.index]
		points[0], points[len(points)-1] = names[edge.Source], names[edge.Target]
	}
	if path.IsCurved() {
		options += ", overlay" // Else TikZ would count the control points into the box.
	}
	w.printf("\\path[%s] %s", options, points[0])
	for i := 1; i < len(points); i++ {
		c := path[i].Controls
		if i%pointsPerLine == 0 || c != nil && i > 1 {
			w.print("\n ")
		}
		if c != nil {
			w.printf(" .. controls %s and %s .. %s", tikzPoint(vec.Point(c[0])), tikzPoint(vec.Point(c[1])), points[i])
		} else {
			w.print(" -- " + points[i])
		}
	}
	if s.closed {
		w.print(" -- cycle")
	}
	w.print(";\n")
}

// tikzLabelName names a label after its owner, by which it is known when the file is read.
func (p *panel) tikzLabelName(s *shape, names []string) string {
	switch s.role {
	case vertexLabelRole:
		return "(label-" + names[s.index][1:] + " "
	case edgeLabelRole:
		edge := p.Drawing.Edges[s.index]
		return "(label-" + strings.Trim(names[edge.Source], "()") + "-" + names[edge.Target][1:] + " "
	}
	return ""
}

// middleOfBase is where TeX centres a label, so that a small change of width does no harm.
func (p *panel) middleOfBase(s *shape) geom.Point {
	return p.place(r2.Add(s.points[0], r2.Vec{X: s.text.Width / 2}))
}

// tikzHeads returns the options for the arrowheads of a shape, which stop at the marks.
func (p *panel) tikzHeads(s *shape) (options string) {
	var tips [2]string
	for side := range tips {
		if head := p.head(s, side); head != nil {
			tips[side], options = "stealth", options+fmt.Sprintf(", shorten %c=%sbp", "<>"[side], number(-head[0].X))
		}
	}
	if options == "" {
		return ""
	}
	return ", " + tips[0] + "-" + tips[1] + options
}
