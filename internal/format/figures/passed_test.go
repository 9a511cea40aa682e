package figures_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/internal/format/figures"
)

func TestAFigureOfLevelLinesIsNotPassedOverUnsaid(t *testing.T) {
	const cells = `<path d="M0 0H90V60H0ZM0 30H90M45 0V60" fill="none" stroke="black"/>`
	for caption, want := range map[string][]encoding.Omission{
		"Figure 2: A floor plan.": {{Kind: encoding.Schematic, Page: 1, Detail: "Figure 2"}},
		"Table 2: Some times.":    nil,
	} {
		var got []encoding.Omission
		opts := encoding.Options{PassedOver: func(o encoding.Omission) { got = append(got, o) }}
		text := `<svg>` + cells + `<text y="80" font-size="10">` + caption + `</text></svg>`
		for file, err := range figures.SVG.Each(t.Context(), strings.NewReader(text), opts) {
			t.Errorf("%s: it is read as %v, %v", caption, file, err)
		}
		if !slices.Equal(got, want) {
			t.Errorf("%s: got %v", caption, got)
		}
	}
}

func TestWhiteInkIsNoSchematic(t *testing.T) {
	for stroke, want := range map[string]int{"white": 0, "black": 1} {
		got := 0
		opts := encoding.Options{PassedOver: func(encoding.Omission) { got++ }}
		text := `<svg><circle cx="50" cy="50" r="30" fill="white" stroke="` + stroke + `"/></svg>`
		for file, err := range figures.SVG.Each(t.Context(), strings.NewReader(text), opts) {
			t.Errorf("%s: it is read as %v, %v", stroke, file, err)
		}
		if got != want {
			t.Errorf("%s: %d parts are passed over, want %d", stroke, got, want)
		}
	}
}
