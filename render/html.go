package render

import (
	"bufio"
	_ "embed"
	"encoding/json"
	"io"
	"strings"

	"github.com/kqdraw/kqdraw/internal/geometry/vec"
	"github.com/kqdraw/kqdraw/internal/notation/web"
)

//go:embed page.html
var pageHTML string

// step is a page as the script of the HTML file sees it.
type step struct {
	Caption string `json:"caption"`
	// Crossings has, for each crossing, its two edges and its x and y.
	Crossings [][4]float64 `json:"crossings"`
}

// writeHTML fills the gaps of page.html. Package html/template would do it
// too, but keeps the linker from pruning, and so slows every start of the command.
func (f *Figure) writeHTML(w io.Writer, pages []page) error {
	template := strings.NewReplacer("{{style}}", web.Style, "{{script}}", web.Script).Replace(pageHTML)
	head, rest, _ := strings.Cut(template, "{{pages}}")
	middle, tail, _ := strings.Cut(rest, "{{steps}}")
	steps := make([]step, len(pages))
	out := printer{bufio.NewWriter(w)}
	out.printf("%s", head)
	for i, page := range pages {
		out.printf("<section hidden>")
		f.writeSVG(out, page)
		out.printf("</section>\n")
		last := page[len(page)-1]
		steps[i] = step{strings.ReplaceAll(last.Caption, "$", ""), [][4]float64{}}
		for c := range last.report.Crossings {
			at := vec.Of(last.print(c.At, 6))
			steps[i].Crossings = append(steps[i].Crossings,
				[4]float64{float64(c.Edges[0]), float64(c.Edges[1]), at.X, 0 - at.Y})
		}
	}
	data, err := json.Marshal(steps) // This escapes <, so no caption can end the script.
	if err != nil {
		return err
	}
	out.printf("%s%s%s", middle, data, tail)
	return out.Flush()
}
