package look_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/internal/format/figures"
	"github.com/kqdraw/kqdraw/internal/format/look"
	. "github.com/kqdraw/kqdraw/internal/testkit"
)

// sheetOf returns the look of a square with a diagonal, at some scale, whose vertices are rings of two discs.
func sheetOf(t *testing.T, scale int) string {
	text := fmt.Sprintf(`<svg xmlns="http://www.w3.org/2000/svg"><g transform="scale(%d)">
		<g stroke="#336699" stroke-width="1.2"><path d="M10 10H110"/><path d="M110 10V110"/><path d="M110 110H10"/>
		<path d="M10 110V10"/><path d="M10 10L110 110" stroke-dasharray="4 2"/></g>`, scale)
	for i := range 4 {
		text += fmt.Sprintf(`<circle cx="%d" cy="%d" r="4"/><circle cx="%[1]d" cy="%[2]d" r="3" fill="#ffff00"/>`,
			10+100*(i%2), 10+100*(i/2))
	}
	return look.Of(Must(figures.SVG.Ink(t.Context(), strings.NewReader(text+"</g></svg>"), encoding.Options{})))
}

func TestTheUsualLookIsTheRuleAndTheNextAClass(t *testing.T) {
	got := sheetOf(t, 1)
	for _, want := range []string{
		"vertex { shape: circle; size: 7pt; fill: #ffff00; stroke: #000000; stroke-width: 1pt; label: outside }",
		"edge { stroke: #336699; stroke-width: 1.2pt; stroke-dasharray: none }",
		"edge.second { stroke: #336699; stroke-width: 1.2pt; stroke-dasharray: 2.8pt 3.2pt }",
	} {
		if !strings.Contains(got, want) {
			t.Errorf("%s lacks %s", got, want)
		}
	}
}

func TestAHugeFigureIsScaledToPaper(t *testing.T) {
	if got := sheetOf(t, 50); !strings.Contains(got, "size: 15pt") {
		t.Error(got)
	}
}
