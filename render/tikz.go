package render

import (
	"fmt"
	"image/color"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

// writeTikZ names each vertex and each style, so that moving a coordinate moves
// its edges, and one line restyles a whole kind.
func (f *Figure) writeTikZ(w printer, panels page) {
	if f.format == TeX {
		w.print("\\documentclass{standalone}\n\\usepackage[T1]{fontenc}\n" +
			"\\usepackage{lmodern,amsmath,amssymb,tikz}\n\\begin{document}\n")
	} else {
		w.print("% Needs \\usepackage{amsmath,amssymb,tikz}.\n")
	}
	w.print("\\begin{tikzpicture}[x=1bp, y=1bp, line cap=round, line join=round")
	styles := firstUses(panels)
	for _, s := range styles.order {
		w.printf(",\n  kq %s/.style={%s}", s.name, strings.Join(tikzOptions(s, &shape{pen: &pen{}}), ", "))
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
			options := append([]string{"kq " + s.name}, tikzOptions(s, styles.first[s.name])...)
			p.tikzShape(w, s, names, strings.Join(options, ", "))
		}
	}
	w.print("\\end{tikzpicture}%\n")
	if f.format == TeX {
		w.print("\\end{document}\n")
	}
}

// uses has the first shape of each style, which stands for the style in a file.
type uses struct {
	order []*shape
	first map[string]*shape
}

func firstUses(panels page) uses {
	u := uses{first: map[string]*shape{}}
	for _, p := range panels {
		for i := range p.shapes {
			if s := &p.shapes[i]; u.first[s.name] == nil {
				u.first[s.name] = s
				u.order = append(u.order, s)
			}
		}
	}
	return u
}

// tikzOptions returns the options in which s differs from another shape.
func tikzOptions(s, from *shape) (options []string) {
	add := func(differs bool, format string, args ...any) {
		if differs {
			options = append(options, fmt.Sprintf(format, args...))
		}
	}
	if s.text != nil {
		add(from.text == nil, "anchor=base, inner sep=0")
		add(from.text == nil || from.text.Size != s.text.Size, `font=\fontsize{%s}{%s}\selectfont`,
			number(s.text.Size), number(1.2*s.text.Size))
		return options
	}
	add(s.stroke != from.stroke, "draw=%s", tikzColor(s.stroke))
	add(s.fill != from.fill, "fill=%s", tikzColor(s.fill))
	add(s.width != from.width, "line width=%sbp", number(s.width))
	add(s.radius != from.radius && s.radius > 0, "radius=%sbp", number(s.radius))
	add(len(s.dashes) == 0 && len(from.dashes) > 0, "solid")
	if len(s.dashes) > 0 && !slices.Equal(s.dashes, from.dashes) {
		pattern := "dash pattern="
		for i, dash := range s.dashes {
			pattern += [2]string{"on ", "off "}[i%2] + number(dash) + "bp "
		}
		options = append(options, strings.TrimSpace(pattern))
	}
	return options
}

func tikzColor(c color.RGBA) string {
	if c.A == 0 {
		return "none"
	}
	return fmt.Sprintf("{rgb,255:red,%d;green,%d;blue,%d}", c.R, c.G, c.B)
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
	if s.text != nil {
		w.printf("\\node[%s] %sat %s {%s};\n",
			options, p.tikzLabelName(s, names), tikzPoint(p.middleOfBase(s)), s.text.Source)
		return
	}
	path := p.path(s)
	points := make([]string, len(path))
	for i, step := range path {
		points[i] = tikzPoint(step.To)
	}
	switch {
	case s.role == vertexRole:
		points = names[s.index : s.index+1]
	case s.role == edgeRole:
		edge := p.Drawing.Edges[s.index]
		points[0], points[len(points)-1] = names[edge.Source], names[edge.Target]
	case s.radius > 0:
		points = points[:1]
	}
	w.printf("\\path[%s%s] %s", options, p.tikzHeads(s), points[0])
	for i := 1; i < len(points); i++ {
		c := path[i].Controls
		if i%6 == 0 || c != nil && i > 1 {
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
	if s.radius > 0 {
		w.print(" circle")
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
