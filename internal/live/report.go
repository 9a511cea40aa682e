package live

import (
	"context"
	"fmt"
	"html"
	"strings"

	"github.com/kqdraw/kqdraw/internal/finding"
)

const reportHead = `<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>%[1]s</title><style>
body { font: 16px/1.45 Georgia, serif; max-width: 52em; margin: 2em auto; padding: 0 1em; }
section { display: flex; flex-wrap: wrap; gap: 1.5em; padding: 1em 0; border-top: 1px solid #ccc; break-inside: avoid; }
section div { flex: 1 1 20em; }
svg { overflow: visible; width: 14em; height: 12em; } h2 { font-size: 1.1em; margin: 0; }
p { white-space: pre-line; margin: .3em 0; } polyline, circle { vector-effect: non-scaling-stroke; }
</style></head><body><h1>%[1]s</h1><p>%[2]s</p>
<p>Each verdict is exact on the graph that is shown. Reading a graph from a picture is a judgement.</p>
`

// report returns a page that has each picture of the document as it now stands, with what the user has said of it.
func (d *document) report(ctx context.Context) []byte {
	var out strings.Builder
	printf := func(format string, texts ...string) {
		escaped := make([]any, len(texts))
		for i, text := range texts {
			escaped[i] = html.EscapeString(text)
		}
		fmt.Fprintf(&out, format, escaped...)
	}
	s := d.shelf(ctx)
	printf(reportHead, d.name, s.Title)
	for i, c := range s.Cards {
		out.WriteString("<section>" + c.thumbnail())
		printf("<div><h2>%s</h2><p><b>%s</b></p><p>%s</p><ul>", c.Caption, c.Verdict, c.Counts)
		for _, item := range c.Items {
			if item.Kind == finding.Doubt {
				item.Text = "Unsure: " + item.Text
			}
			printf("<li>%s</li>", item.Text)
		}
		for _, said := range d.pictures[i].present().saidByUser() {
			printf("<li><i>%s</i></li>", said)
		}
		out.WriteString("</ul></div></section>\n")
	}
	for _, remark := range s.Remarks {
		printf("<p>%s</p>\n", remark)
	}
	return []byte(out.String() + "</body></html>\n")
}

// thumbnail returns the graph as SVG, with a ring on each fault and doubt, and the names that those mention.
func (c card) thumbnail() string {
	const vertexShare = 0.012
	radius := vertexShare * max(c.Box[2], c.Box[3])
	var out strings.Builder
	fmt.Fprintf(&out, `<svg viewBox="%g %g %g %g">`, c.Box[0], c.Box[1], c.Box[2], c.Box[3])
	for _, e := range c.Edges {
		fmt.Fprintf(&out, `<polyline points="%s" fill="none" stroke="#333"/>`, e.Line)
	}
	for _, v := range c.Vertices {
		fmt.Fprintf(&out, `<circle cx="%g" cy="%g" r="%g"/>`, v.X, v.Y, radius)
	}
	for _, v := range c.mentioned() {
		fmt.Fprintf(&out, `<text x="%g" y="%g" font-size="%g">%s</text>`,
			v.X+radius, v.Y-2*radius, 6*radius, html.EscapeString(v.ID))
	}
	for _, item := range c.Items {
		first, _, _ := strings.Cut(item.At, " ")
		if x, y, hasPlace := strings.Cut(first, ","); hasPlace && item.Kind != finding.Bundle {
			fmt.Fprintf(&out, `<circle cx="%s" cy="%s" r="%g" fill="none" stroke="#d55e00"/>`, x, y, 4*radius)
		}
	}
	return out.String() + "</svg>"
}

// mentioned returns the vertices that the faults are about, and the ends of their edges.
func (c card) mentioned() (vertices []vertexJSON) {
	isMentioned := make([]bool, len(c.Vertices))
	for _, item := range c.itemsOf(finding.Violation) {
		for _, v := range item.Vertices {
			isMentioned[v] = true
		}
		for _, e := range item.Edges {
			for _, v := range c.Edges[e].Ends {
				isMentioned[v] = true
			}
		}
	}
	for v, vertex := range c.Vertices {
		if isMentioned[v] {
			vertices = append(vertices, vertex)
		}
	}
	return vertices
}

// saidByUser returns all in which the version is not simply what the file shows.
func (v *version) saidByUser() (said []string) {
	if flags := v.overrulingFlags(); len(flags) > 0 {
		said = append(said, "The reviewer overruled the reading: "+strings.Join(flags, " "))
	}
	for _, doubt := range v.confirmed {
		said = append(said, "The reviewer confirmed the reading against a doubt: "+doubt.What)
	}
	if v.isEdited() {
		said = append(said, "The reviewer changed the drawing, so the verdict is not about the file.")
	}
	return said
}
