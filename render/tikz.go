package render

import (
	"fmt"
	"image/color"
	"regexp"
	"strconv"
	"strings"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/vec"
)

// writeTikZ names each vertex and each style, so that moving a coordinate moves
// its edges, and one line restyles a whole kind.
func (f *Figure) writeTikZ(w printer, panels page) {
	if f.format == TeX {
		w.print("\\documentclass{standalone}\n\\usepackage[T1]{fontenc}\n\\usepackage{lmodern,amsmath,amssymb,tikz}\n\\begin{document}\n")
	} else {
		w.print("% Needs \\usepackage{amsmath,amssymb,tikz}.\n")
	}
	w.print("\\begin{tikzpicture}[x=1bp, y=1bp, line cap=round, line join=round")
	styles := firstUses(panels)
	for _, s := range styles.order {
		w.printf(",\n  kq %s/.style={%s}", s.name, strings.Join(tikzOptions(s, &shape{pen: &pen{}}), ", "))
	}
	// This is the least page; it grows if TeX sets a label wider than we measured it.
	w.printf("]\n\\path (%s,%s) rectangle (%s,%s);\n", number(f.sheet.X0), number(f.sheet.Y0), number(f.sheet.X1), number(f.sheet.Y1))
	for i, p := range panels {
		names := p.tikzNames(strings.Repeat("before-", len(panels)-1-i))
		for j := range p.shapes {
			if s := &p.shapes[j]; s.role == vertexRole {
				w.printf("\\coordinate %s at %s;\n", names[s.index], tikzPoint(p.coordinates(s)[0]))
			}
		}
		for j := range p.shapes {
			s := &p.shapes[j]
			p.tikzShape(w, s, names, strings.Join(append([]string{"kq " + s.name}, tikzOptions(s, styles.first[s.name])...), ", "))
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
				u.first[s.name], u.order = s, append(u.order, s)
			}
		}
	}
	return u
}

// tikzOptions returns those in which s differs from another shape.
func tikzOptions(s, from *shape) (options []string) {
	add := func(differs bool, format string, args ...any) {
		if differs {
			options = append(options, fmt.Sprintf(format, args...))
		}
	}
	if s.text != nil {
		add(from.text == nil, "anchor=base, inner sep=0")
		add(from.text == nil || from.text.Size != s.text.Size, `font=\fontsize{%s}{%s}\selectfont`, number(s.text.Size), number(1.2*s.text.Size))
		return options
	}
	add(s.stroke != from.stroke, "draw=%s", tikzColor(s.stroke))
	add(s.fill != from.fill, "fill=%s", tikzColor(s.fill))
	add(s.width != from.width, "line width=%sbp", number(s.width))
	add(s.radius != from.radius && s.radius > 0, "radius=%sbp", number(s.radius))
	if len(s.dashes) > len(from.dashes) {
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
	names, harmless := make([]string, len(p.Drawing.Vertices)), regexp.MustCompile(`^[A-Za-z0-9_]{1,40}$`)
	taken := map[string]bool{}
	for v, vertex := range p.Drawing.Vertices {
		if names[v] = "(" + prefix + "v-" + vertex.ID + ")"; !harmless.MatchString(vertex.ID) || taken[vertex.ID] {
			names[v] = "(" + prefix + "n-" + strconv.Itoa(v) + ")"
		}
		taken[vertex.ID] = true
	}
	return names
}

func (p *panel) tikzShape(w printer, s *shape, names []string, options string) {
	if s.text != nil {
		w.printf("\\node[%s] at %s {%s};\n", options, tikzPoint(p.middleOfBase(s)), s.text.Source)
		return
	}
	var points []string
	for _, at := range p.coordinates(s) {
		points = append(points, tikzPoint(at))
	}
	switch s.role {
	case vertexRole:
		points[0] = names[s.index]
	case edgeRole:
		points[0], points[len(points)-1] = names[p.Drawing.Edges[s.index].Source], names[p.Drawing.Edges[s.index].Target]
	}
	if s.closed {
		points = append(points, "cycle")
	}
	w.printf("\\path[%s] %s", options, points[0])
	for i, at := range points[1:] {
		if i%6 == 5 {
			w.print("\n ")
		}
		w.print(" -- " + at)
	}
	if s.radius > 0 {
		w.print(" circle")
	}
	w.print(";\n")
}

// middleOfBase is where TeX centres a label, so that a small change of width does no harm.
func (p *panel) middleOfBase(s *shape) geom.Point {
	return p.place(s.points[0].Add(vec.V{X: s.text.Width / 2}))
}
