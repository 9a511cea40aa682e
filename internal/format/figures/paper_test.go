package figures_test

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/geom/encoding/auto"
	"github.com/kqdraw/kqdraw/internal/format/figures"
	. "github.com/kqdraw/kqdraw/internal/testkit"
	"github.com/kqdraw/kqdraw/render"
	"github.com/kqdraw/kqdraw/samples"
)

// compilePaper makes paper.pdf and the figures that it includes, and returns its source.
func compilePaper(t testing.TB, dir string) string {
	NeedTeX(t, "amsmath.sty", "amssymb.sty", "graphicx.sty", "tikz.sty")
	source := string(Must(os.ReadFile("testdata/paper.tex")))
	hexagons, _ := samples.Get("hexagons")
	var figure strings.Builder
	if err := Must(render.New(t.Context(), render.PDF, render.Options{}, render.Scene{Drawing: hexagons.Drawing})).
		Write(&figure); err != nil {
		t.Fatal(err)
	}
	WriteFile(t, dir, "paper.tex", source)
	WriteFile(t, dir, "hexagons.pdf", figure.String())
	WriteFile(t, dir, "dot.gv", "digraph{a->b->c->d->e; a->c; c->e; a->e[label=x]}")
	Run(t, dir, "dot", "-Tpdf", "-odot.pdf", "dot.gv")
	Run(t, dir, "pdflatex", "-interaction=nonstopmode", "paper.tex")
	return source
}

func TestAPaperGivesExactlyItsGraphs(t *testing.T) {
	dir := t.TempDir()
	var got, want []string
	for line := range strings.Lines(compilePaper(t, dir)) {
		if counts, ok := strings.CutPrefix(line, "% expect "); ok {
			want = append(want, strings.TrimSpace(counts))
		}
	}
	paper, last := Must(os.Open(filepath.Join(dir, "paper.pdf"))), 0
	defer func() { _ = paper.Close() }()
	for file, err := range auto.Each(t.Context(), paper, "", encoding.Options{}) {
		d, at := Must(file, err).Drawing, file.Reading
		got = append(got,
			fmt.Sprint(len(d.Vertices), len(d.Edges), Must(arrangement.Check(t.Context(), d)).NumCrossings()))
		alone := Must(auto.ReadFile(paper.Name(), encoding.Options{Page: at.Page, Picture: at.Picture}))
		if len(alone.Drawing.Edges) != len(d.Edges) {
			t.Errorf("picture %d of page %d is another when it is read alone", at.Picture, at.Page)
		}
		last = at.Page
	}
	if !slices.Equal(got, want) || last < 10 {
		t.Errorf("got %q up to page %d, want %q", got, last, want)
	}
}

func TestPicturesAreNamedAndTheRestIsTold(t *testing.T) {
	const triangle = `<path d="M0 0h60l-30 50z"/><circle r="3"/><circle cx="60" r="3"/><circle cx="30" cy="50" r="3"/>`
	const page = `<svg font-size="10"><g stroke="black" fill="white">` + triangle +
		`<g transform="translate(150 0)">` + triangle +
		`</g><path d="M0 300c90 -60 90 60 0 40c20 0 20 -9 50 -70"/></g>` +
		`<text x="24" y="70">(a)</text><text x="174" y="70">(b)</text><text y="95">Figure 4: Two triangles</text>` +
		`<image y="150" width="90" height="60" href="a.png"/><text y="230">Fig. 5. A photo</text></svg>`
	var got []string
	opts := encoding.Options{PassedOver: func(o encoding.Omission) { got = append(got, string(o.Kind)+" "+o.Detail) }}
	for file, err := range figures.SVG.Each(t.Context(), strings.NewReader(page), opts) {
		got = append(got, Must(file, err).Reading.Figure)
	}
	if want := []string{"schematic ", "pixels Figure 5", "Figure 4(a)", "Figure 4(b)"}; !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
	if _, err := figures.SVG.Decode(strings.NewReader("\xff\xd8\xff\xe0\x00\x10JFIF"), opts); !strings.Contains(
		fmt.Sprint(err), "photo") {
		t.Errorf("got %v", err)
	}
}
