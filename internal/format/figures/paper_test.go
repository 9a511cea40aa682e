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
