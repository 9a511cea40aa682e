package ipepaint_test

import (
	"bytes"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/internal/format/filetext"
	"github.com/kqdraw/kqdraw/internal/format/paint"
	"github.com/kqdraw/kqdraw/internal/format/paint/ipepaint"
	"github.com/kqdraw/kqdraw/internal/format/paint/svgpaint"
	"github.com/kqdraw/kqdraw/internal/format/readtest"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
	. "github.com/kqdraw/kqdraw/internal/testkit"
)

const sheet = `<ipestyle name="s"><color name="mine" value="1 0 0"/><pen name="wide" value="3"/>` +
	`<opacity name="half" value="0.5"/>
<dashstyle name="dots" value="[1 2] 0"/><symbolsize name="big" value="10"/>
<symbol name="mark/box(sx)" transformations="translations"><path fill="sym-stroke">-1 -1 m 1 1 l h</path></symbol>
<symbol name="box(sx)"><path fill="0">0 0 m 1 1 l h</path></symbol>
<symbol name="logo"><path stroke="0" pen="sym-pen">0 0 m 2 1 l</path></symbol></ipestyle>`

func document(page string) string {
	return `<?xml version="1.0"?><!DOCTYPE ipe SYSTEM "ipe.dtd"><ipe version="70218">` +
		sheet + "<page>" + page + "</page></ipe>"
}

func painted(page string, opts encoding.Options) *paint.Page {
	return ipepaint.Open(Must(filetext.Read(strings.NewReader(document(page)), opts))).Paint(1)
}

func TestPaintFollowsTheManual(t *testing.T) {
	const layers = `<layer name="a"/><layer name="b"/><view layers="a"/>` +
		`<view layers="b"><transform layer="b" matrix="1 0 0 1 5 0"/>` +
		`<map kind="color" from="black" to="mine"/></view>` +
		`<path layer="a" stroke="black">0 0 m 1 0 l</path><path layer="b" stroke="black">0 0 m 2 0 l</path>` +
		`<path stroke="0">0 0 m 3 0 l</path>`
	for _, c := range []struct {
		page, want string
		opts       encoding.Options
	}{
		{page: `<path stroke="mine" pen="wide" dash="dots" fill="0.5" opacity="half">0 0 m 4 0 l 0 3 l h</path>`,
			want: "[0 0 4 3] fill{128 128 128 127} stroke{255 0 0 127}w3 dash[1 2]"},
		{page: `<group matrix="2 0 0 2 1 0" clip="0 0 m 1 1 l 0 1 l h"><path matrix="0 1 -1 0 0 0" pen="fat">0 0 m ` +
			`1 0 l</path></group>`,
			want: "[1 0 1 2] strokew1.2 clip[1 0 3 2]"},
		{
			page: `<use name="mark/box(sx)" pos="1 1" matrix="3 0 0 3 0 0" size="big" stroke="mine"/>`,
			want: "[-7 -7 13 13] fill{255 0 0 255}",
		},
		{
			page: `<use name="logo" pos="1 0" pen="wide" matrix="0 5 -5 0 0 0" transformations="rigid"/>` +
				`<use name="unknown"/>`,
			want: "[-1 5 0 7] strokew3",
		},
		{
			page: `<use name="logo" size="big"/><use name="box(sx)" size="big"/>`,
			want: "[0 0 2 1] strokew0.4\n[0 0 10 10] fill",
		},
		{page: `<use name="mark/disk(sx)" pos="5 5"/>`, want: "[3.2 3.2 6.8 6.8] fill strokew0"},
		{
			page: `<text pos="10 10" width="8" height="5" depth="1" halign="center" valign="baseline" ` +
				`style="math">v_1</text>`,
			want: `"$v_1$"[6 9 14 15] fill`,
		},
		{page: `<image rect="0 0 3 2" bitmap="1"/>`, want: "[0 0 3 2] image"},
		{page: layers, want: "[5 0 7 0] stroke{255 0 0 255}w0.4 in b\n[5 0 8 0] strokew0.4 in b"},
		{page: layers, opts: encoding.Options{View: 1}, want: "[0 0 1 0] strokew0.4 in a"},
		{page: layers, opts: encoding.Options{View: 3}, want: "there is no view 3: the page has 2"},
		{page: layers, opts: encoding.Options{Layers: []string{"c"}}, want: `there is no layer "c", only a, b`},
		{page: `<path>0 0 l</path>`, want: "the path operator l comes before any m"},
		{page: `<path>0 0 m 1 l</path>`, want: "the path operator l cannot take 1 numbers"},
		{page: `<path matrix="1 0">0 0 m</path>`, want: "a matrix needs six numbers"},
	} {
		got := strings.ReplaceAll(readtest.DescribePage(painted(c.page, c.opts)), " in alpha", "")
		got = regexp.MustCompile(`^line.*?: `).ReplaceAllString(got, "")
		if got != c.want {
			t.Errorf("%s\ngot  %s\nwant %s", c.page, got, c.want)
		}
	}
}

// course returns the first path of a page, moved so that its box starts at the origin.
func course(page *paint.Page) []r2.Vec {
	item := page.Items[0]
	line, _ := item.Outlines[0].MapRoughly(item.Frame.Affine).Flatten(1e-4)
	box := vec.Box(line...)
	for i := range line {
		line[i] = r2.Sub(line[i], r2.Vec{X: box.X0, Y: box.Y0})
	}
	return line
}

func TestCurvesAreThoseThatIpeDraws(t *testing.T) {
	const start, points = "100 100 m ", "120 180 170 190 200 120 260 140 "
	for _, data := range []string{
		start + "150 200 200 100 c", start + points + "c", start + points + "s",
		start + points + "0.5 C", "100 100 " + points + "u",
		"60 10 -5 30 200 200 e", start + "50 0 0 -50 150 100 150 50 a", start + "150 200 200 100 q",
	} {
		page, dir := `<path stroke="0">`+data+"</path>", t.TempDir()
		WriteFile(t, dir, "a.ipe", document(page))
		Run(t, dir, "iperender", "-svg", "a.ipe", "a.svg")
		svg := Must(filetext.Read(bytes.NewReader(Must(os.ReadFile(filepath.Join(dir, "a.svg")))), encoding.Options{}))
		lines := [2][]r2.Vec{course(painted(page, encoding.Options{})), course(svgpaint.Open(svg).Paint(1))}
		for i, line := range lines {
			for _, p := range line {
				if off := vec.DistToLine(p, lines[1-i]); off > 0.1 {
					t.Fatalf("%s: the curves are %v apart at %v", data, off, p)
				}
			}
		}
	}
}
