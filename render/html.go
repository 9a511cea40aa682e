package render

import (
	"bufio"
	_ "embed"
	"html/template"
	"io"
	"strings"

	"github.com/kqdraw/kqdraw/internal/vec"
)

//go:embed page.html
var pageHTML string

// step is a page as the script of the HTML file sees it.
type step struct {
	Caption string `json:"caption"`
	// Crossings has, for each, its two edges and its x and y.
	Crossings [][4]float64  `json:"crossings"`
	SVG       template.HTML `json:"-"`
}

func (f *Figure) writeHTML(w io.Writer, pages []page) error {
	steps := make([]step, len(pages))
	for i, page := range pages {
		var svg strings.Builder
		out, last := printer{bufio.NewWriter(&svg)}, page[len(page)-1]
		f.writeSVG(out, page)
		if err := out.Flush(); err != nil {
			return err
		}
		// writeSVG has escaped all text.
		steps[i] = step{strings.ReplaceAll(last.Caption, "$", ""), [][4]float64{}, template.HTML(svg.String())}
		for c := range last.report.Crossings {
			at := vec.Of(last.print(c.At, 6))
			steps[i].Crossings = append(steps[i].Crossings, [4]float64{float64(c.Edges[0]), float64(c.Edges[1]), at.X, 0 - at.Y})
		}
	}
	page, err := template.New("page").Parse(pageHTML)
	if err != nil {
		return err
	}
	return page.Execute(w, steps)
}
