package render_test

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/geom/encoding/auto"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
	. "github.com/kqdraw/kqdraw/internal/testkit"
	"github.com/kqdraw/kqdraw/internal/testkit/browser"
	. "github.com/kqdraw/kqdraw/render"
	"github.com/kqdraw/kqdraw/route"
	"github.com/kqdraw/kqdraw/samples"
)

func styleOf(t *testing.T, css string) *Style {
	return Must(ReadStyle(t.Context(), strings.NewReader(css), "test.css", encoding.Options{}))
}

func decode(t *testing.T, name string, data []byte) *encoding.File {
	return Must(auto.DecodeContext(t.Context(), bytes.NewReader(data), name, encoding.Options{}))
}

// styled has notes, regions, classes, a curve, an arrow, and a vertex that an edge passes closely.
func styled(t *testing.T) Scene {
	return Scene{Drawing: decode(t, "styled.json", Must(os.ReadFile("testdata/styled.json"))).Drawing}
}

func allStyles(t *testing.T) map[string]*Style {
	all := map[string]*Style{"every": styleOf(t, string(Must(os.ReadFile("testdata/every.css"))))}
	for _, name := range StyleNames() {
		all[name], _ = NamedStyle(name)
	}
	return all
}

func TestStyledFiguresReadBackAsTheSameDrawing(t *testing.T) {
	scene := styled(t)
	want := Must(arrangement.Check(t.Context(), scene.Drawing))
	for name, style := range allStyles(t) {
		for _, format := range []Format{SVG, PDF, TikZ, TeX, Ipe} {
			data, _ := export(t, format, Options{Style: style, Curves: true}, scene)
			file := decode(t, "figure."+string(format), data)
			hasSameID := func(a, b geom.Vertex) bool { return a.ID == b.ID }
			if len(file.Doubts) > 0 || !slices.EqualFunc(file.Drawing.Vertices, scene.Drawing.Vertices, hasSameID) ||
				!Must(arrangement.Check(t.Context(), file.Drawing)).CrossesLike(want) {
				t.Errorf("%s in %s: the doubts are %v", name, format, file.Doubts)
			}
		}
	}
}

// rasterDPI is four pixels for each of CSS. With fewer, poppler snaps thin lines to whole pixels.
const rasterDPI = 384

// inkMissing returns the share of the ink of one picture whose colour is no blend of those that another has near it.
// Programs differ in how they blend the fringe of a line.
func inkMissing(a, b image.Image) float64 {
	const (
		reach     = 2
		tolerance = 30
	)
	channels := func(c color.Color) [3]int {
		r, g, b, _ := c.RGBA()
		return [3]int{int(r >> 8), int(g >> 8), int(b >> 8)}
	}
	var ink, missing float64
	for i := range a.Bounds().Dx() * a.Bounds().Dy() {
		at := image.Pt(i%a.Bounds().Dx(), i/a.Bounds().Dx())
		own := channels(a.At(at.X, at.Y))
		if slices.Min(own[:]) > 255-2*tolerance {
			continue
		}
		var isAbove, isBelow [3]bool
		for k := range (2*reach + 1) * (2*reach + 1) {
			for c, value := range channels(b.At(at.X+k%(2*reach+1)-reach, at.Y+k/(2*reach+1)-reach)) {
				isAbove[c] = isAbove[c] || value > own[c]-tolerance
				isBelow[c] = isBelow[c] || value < own[c]+tolerance
			}
		}
		ink++
		if slices.Contains(isAbove[:], false) || slices.Contains(isBelow[:], false) {
			missing++
		}
	}
	return missing / ink
}

const maxMissing = 0.01

func TestOtherInkIsNoticed(t *testing.T) {
	raster := func(css string) image.Image {
		data, _ := export(t, PNG, Options{Style: styleOf(t, css), DPI: rasterDPI}, styled(t))
		return Must(png.Decode(bytes.NewReader(data)))
	}
	if share := inkMissing(raster("edge.crossed { stroke-width: 1.7pt }"), raster("")); share < maxMissing {
		t.Errorf("thicker lines differ by only %g", share)
	}
}

func TestAllFormatsGiveTheSameInk(t *testing.T) {
	t.Parallel()
	NeedTeX(t, "standalone.cls", "lmodern.sty", "amssymb.sty", "tikz.sty")
	ctx := browser.Start(t)
	for name, style := range allStyles(t) {
		if Rounds(0, 1) == 0 && name != "every" && name != "slides" {
			continue
		}
		dir := t.TempDir()
		for _, file := range []string{"png.png", "pdf.pdf", "tex.tex", "ipe.ipe", "svg.svg", "html.html"} {
			// At any other size TeX takes a font of another design, whose letters are wider or narrower.
			save(t, dir, file, Options{Style: style, FontSize: 10, Curves: true, DPI: rasterDPI}, styled(t))
		}
		Run(t, dir, "pdflatex", "-halt-on-error", "-no-shell-escape", "tex.tex")
		Run(t, dir, "ipetoipe", "-pdf", "ipe.ipe", "ipe.pdf")
		for _, base := range []string{"pdf", "tex", "ipe"} {
			Run(t, dir, "pdftoppm", "-r", fmt.Sprint(rasterDPI), "-png", "-singlefile", base+".pdf", base)
		}
		Must(0, chromedp.Do(ctx, chromedp.EmulateViewport(320, 260, chromedp.EmulateScale(4)),
			chromedp.Navigate("file://"+filepath.Join(dir, "svg.svg"))))
		WriteFile(t, dir, "svg.png", string(Must(chromedp.Run(ctx, chromedp.CaptureScreenshot()))))
		read := func(name string) []byte { return Must(os.ReadFile(filepath.Join(dir, name))) }
		if _, svg, _ := bytes.Cut(read("svg.svg"), []byte("\n")); !bytes.Contains(read("html.html"), svg) {
			t.Errorf("%s: the HTML does not hold the SVG", name)
		}
		ours := Must(png.Decode(bytes.NewReader(read("png.png"))))
		for _, base := range []string{"pdf", "tex", "ipe", "svg"} {
			theirs := Must(png.Decode(bytes.NewReader(read(base + ".png"))))
			share := max(inkMissing(ours, theirs), inkMissing(theirs, ours))
			t.Logf("%s in %s: %.1f%% of the ink differs", name, base, 100*share)
			if !(share < maxMissing) {
				t.Fail()
			}
		}
	}
}

func TestAnEdgeSwervesRoundASizedMark(t *testing.T) {
	d := Lines("0,0 200,0", "100,3 100,80")
	data, f := export(t, SVG, Options{Style: styleOf(t, "vertex { size: 12pt }"), KeepCoordinates: true},
		Scene{Drawing: d})
	shown := decode(t, "figure.svg", data).Drawing
	gap := vec.DistToLine(vec.Of(shown.Vertices[2].At), vec.Line(shown.Line(0)))
	if gap < 6.5 || !strings.Contains(strings.Join(f.Warnings(), ""), "swerve: 0–1") {
		t.Errorf("the gap is %g, and the warnings are %q", gap, f.Warnings())
	}
}

func TestAPenIsAsWideInTikZAsInSVG(t *testing.T) {
	d := Lines("0,0 200,0", "0,0 0,200", "0,200 200,0")
	d.Edges[0].Attrs = &geom.Attrs{Pen: geom.Pen{Width: 1.2}}
	for format, want := range map[Format]string{SVG: `stroke-width="0.6"`, TikZ: "line width=0.6bp"} {
		if data, _ := export(t, format, Options{IsToScale: true},
			Scene{Drawing: d}); !bytes.Contains(data, []byte(want)) {
			t.Errorf("%s lacks %s", data, want)
		}
	}
}

func TestAPreambleOverrulesTikZ(t *testing.T) {
	t.Parallel()
	NeedTeX(t, "amssymb.sty", "tikz.sty")
	dir := t.TempDir()
	d := Lines("0,0 100,0")
	d.Edges[0].Attrs = &geom.Attrs{Curve: Lines("0,0 0,80 100,80 100,0").Line(0)}
	d.Edges[0].Bends = Lines("0,0 15.6,45 50,60 84.4,45 100,0").Edges[0].Bends
	save(t, dir, "part.tikz", Options{Curves: true, KeepCoordinates: true}, Scene{Drawing: d})
	log := Run(t, dir, "pdflatex", "-halt-on-error", "-no-shell-escape", "-jobname", "paper",
		`\pdfcompresslevel0 \documentclass{article}\usepackage{tikz}\tikzset{kq vertex/.style={fill=red}}`+
			`\begin{document}\setbox0\hbox{\input{part.tikz}}\typeout{height \the\ht0}\box0\end{document}`)
	isRed := bytes.Contains(Must(os.ReadFile(filepath.Join(dir, "paper.pdf"))), []byte("1 0 0 rg"))
	// The curve is 60 high, and its control points 80.
	if height := regexp.MustCompile(`height \d+`).FindString(log); !isRed || !strings.HasPrefix(height, "height 6") {
		t.Errorf("red: %v, %s", isRed, height)
	}
}

func TestPanelsHaveOneScaleWhereverTheirDrawingsLie(t *testing.T) {
	small, far := Scene{Drawing: Lines("0,0 50,0")}, Scene{Drawing: Lines("9000,7000 9100,7000")}
	f := Must(New(t.Context(), SVG, Options{Panels: true}, small, far))
	var lengths []float64
	for page := range f.NumPages() {
		var out bytes.Buffer
		Must(0, f.WritePage(&out, page))
		lengths = append(lengths, vec.Length(vec.Line(decode(t, "page.svg", out.Bytes()).Drawing.Line(0))))
	}
	if lengths[1] < 200 || math.Abs(lengths[1]-2*lengths[0]) > 0.1 {
		t.Errorf("the edges have the lengths %v", lengths)
	}
}

func TestTheLookOfAFigureIsThatOfItsSheet(t *testing.T) {
	for _, shape := range []string{"circle", "square", "diamond", "triangle"} {
		sheet := "vertex { shape: " + shape + "; size: 8pt; fill: #ffcc00; stroke: #000080; stroke-width: 0.7pt;"
		style := styleOf(t, sheet+"} edge { stroke: #cc0000; stroke-width: 1.5pt }")
		for _, format := range []Format{SVG, PDF, Ipe} {
			data, _ := export(t, format, Options{Style: style}, Scene{Drawing: sample("k7")})
			got := Must(ReadStyle(t.Context(), bytes.NewReader(data), "a."+string(format), encoding.Options{})).String()
			if !strings.Contains(got, sheet) || !strings.Contains(got, "edge { stroke: #cc0000; stroke-width: 1.5pt") {
				t.Errorf("%s in %s gives %s", shape, format, got)
			}
		}
	}
}

func TestStepsShowOnlyWhatHappens(t *testing.T) {
	for name, want := range map[string]string{
		"hexagons": "input gon matching conflict Rerouting result",
		"tangled":  "input Untangling result",
		"home":     "input gon matching conflict Rerouting home result",
	} {
		s, _ := samples.Get(name)
		scenes := Must(Steps(t.Context(), Must(route.Reroute(t.Context(), s.Drawing, route.Options{Pins: s.Pins}))))
		if !slices.EqualFunc(scenes, strings.Fields(want), func(s Scene, word string) bool {
			return strings.Contains(s.Caption, word)
		}) {
			t.Errorf("%s has the steps %v", name, scenes)
		}
	}
}
