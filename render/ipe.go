package render

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/kqdraw/kqdraw/internal/notation/ipetag"
	"github.com/kqdraw/kqdraw/internal/notation/pens"
)

var ipeLayers = []string{"marks", "edges", "vertices", "labels"}

// writeIpe writes one Ipe page, with a view for each of ours.
func (f *Figure) writeIpe(w printer, pages []page) {
	s := f.sheet
	size := number(s.X1-s.X0) + " " + number(s.Y1-s.Y0)
	w.print(`<?xml version="1.0"?>` + "\n" + `<!DOCTYPE ipe SYSTEM "ipe.dtd">` + "\n" +
		`<ipe version="70218" creator="kqdraw">` + "\n")
	last := f.panels[len(f.panels)-1]
	if last.Drawing.Directed {
		w.printf("<info keywords=\"%s\"/>\n", ipetag.Directed)
	}
	w.printf("<preamble>%s</preamble>\n", ipeText(f.ipePreamble()))
	looks := &ipeSheet{values: map[[2]string][]string{}}
	for _, p := range slices.Concat(pages...) {
		for i := range p.shapes {
			looks.attributesOf(p, &p.shapes[i]) // This defines them.
		}
	}
	w.printf("<ipestyle name=\"kqdraw\">\n%s<layout paper=\"%s\" origin=\"%s %s\" frame=\"%s\"/>\n"+
		"</ipestyle>\n<page>\n",
		ipeBasics+looks.definitions.String(), size, number(-s.X0), number(-s.Y0), size)
	layers := make([][]string, len(pages))
	for i := range pages {
		for _, name := range ipeLayers {
			if len(pages) > 1 {
				name = fmt.Sprintf("step%d-%s", i+1, name)
			}
			layers[i] = append(layers[i], name)
			w.printf("<layer name=\"%s\"/>\n", name)
		}
	}
	for _, names := range layers {
		w.printf("<view layers=\"%s\" active=\"%s\"/>\n", strings.Join(names, " "), names[1])
	}
	for i, panels := range pages {
		for j, p := range panels {
			for k := range p.shapes {
				p.ipeShape(w, &p.shapes[k], looks, layers[i], j == len(panels)-1)
			}
		}
	}
	w.print("</page>\n</ipe>\n")
}

const ownPreamble = `\usepackage[T1]{fontenc}\usepackage{lmodern,amsmath,amssymb}`

// ipePreamble returns the LaTeX preamble that the author's labels need, and ours too if there is other text.
func (f *Figure) ipePreamble() string {
	theirs := ""
	needsOurs := false
	for _, p := range f.panels {
		for i := range p.shapes {
			if p.typed(&p.shapes[i]) != "" {
				theirs = p.Drawing.Preamble + "\n"
			} else {
				needsOurs = needsOurs || p.shapes[i].text != nil
			}
		}
	}
	if theirs == "" || needsOurs && !strings.Contains(theirs, ownPreamble) {
		return theirs + ownPreamble
	}
	return strings.TrimSpace(theirs)
}

// typed returns the LaTeX of a label that came from Ipe and goes back there, or "".
func (p *panel) typed(s *shape) string {
	switch {
	case p.format != Ipe:
	case s.role == edgeLabelRole:
		return p.Drawing.Edges[s.index].Attrs.Get().TeX
	case s.role == vertexLabelRole && p.opts.Labels == OwnLabels:
		return p.Drawing.Vertices[s.index].Attrs.Get().TeX
	}
	return ""
}

func ipeText(text string) string {
	return strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;").Replace(text)
}

func (p *panel) ipeTag(s *shape) string {
	switch d := p.Drawing; s.role {
	case edgeRole:
		e := d.Edges[s.index]
		from := d.Vertices[e.Source]
		to := d.Vertices[e.Target]
		attrs := e.Attrs.Get()
		return ipetag.Format(ipetag.Edge, from.ID, to.ID, attrs.Label, s.own, pens.Format(attrs.Pen))
	case vertexRole:
		return ipetag.Format(ipetag.Vertex, d.Vertices[s.index].ID, d.Vertices[s.index].Attrs.Get().Label, s.own)
	case edgeLabelRole:
		return ipetag.Format(ipetag.Label, ipetag.Edge, strconv.Itoa(s.index))
	case vertexLabelRole:
		if p.opts.Labels != IDs {
			return ipetag.Format(ipetag.Label, ipetag.Vertex, d.Vertices[s.index].ID)
		}
	}
	return ipetag.Format(ipetag.Mark)
}

func (p *panel) ipeShape(w printer, s *shape, looks *ipeSheet, layers []string, isLast bool) {
	layer, tag := layers[min(int(s.role), 3)], p.ipeTag(s)
	if !isLast {
		tag = ipetag.Format(ipetag.Mark)
	}
	common := fmt.Sprintf(`layer="%s" custom="%s"%s`, layer, tag, looks.attributesOf(p, s))
	points := p.coordinates(s)
	switch {
	case s.text != nil:
		at := p.middleOfBase(s)
		w.printf(`<text %s pos="%v %v" type="label" halign="center" valign="baseline"`+
			` transformations="translations">%s</text>`+"\n",
			common, at.X, at.Y, ipeText(cmp.Or(p.typed(s), s.text.Source)))
		return
	case s.role == vertexRole:
		w.printf(`<use %s pos="%v %v"/>`+"\n", common, points[0].X, points[0].Y)
		return
	}
	w.print("<path " + common + ">\n")
	if s.radius > 0 {
		w.printf("%s 0 0 %[1]s %v %v e\n</path>\n", number(s.radius), points[0].X, points[0].Y)
		return
	}
	w.print(p.path(s).Ipe())
	if s.closed {
		w.print("h\n")
	}
	w.print("</path>\n")
}
