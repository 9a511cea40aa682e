package figures_test

import (
	"reflect"
	"strings"
	"testing"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/internal/format/figures"
	"github.com/kqdraw/kqdraw/internal/format/filetext"
	"github.com/kqdraw/kqdraw/internal/testkit"
	"github.com/kqdraw/kqdraw/render"
	"github.com/kqdraw/kqdraw/route"
	"github.com/kqdraw/kqdraw/samples"
)

func TestOurOwnFilesAreReadAlikeWithoutTheirInk(t *testing.T) {
	sample, _ := samples.Get("whirl")
	result := testkit.Must(route.Reroute(t.Context(), sample.Drawing, route.Options{}))
	result.Drawing.Edges[0].Attrs = &geom.Attrs{Label: "$e$", Color: "#ff0000"}
	for _, format := range []figures.Format{figures.Ipe, figures.SVG} {
		var out strings.Builder
		scene := render.Scene{Drawing: result.Drawing, Result: result, Marks: render.Bundles}
		testkit.Must(0, testkit.Must(render.New(t.Context(), render.Format(format),
			render.Options{Curves: true}, scene)).Write(&out))
		drawnOver := strings.NewReplacer("</svg>", `<circle r="2"/></svg>`, "</page>",
			`<use name="mark/disk(sx)" pos="0 0"/></page>`)
		for text, isStreamed := range map[string]bool{out.String(): true, drawnOver.Replace(out.String()): false} {
			quick, errQuick := format.Read(filetext.Of(t.Context(), text, encoding.Options{}), false)
			full, err := format.Read(filetext.Of(t.Context(), text, encoding.Options{}), true)
			if err != nil || errQuick != nil || (quick.Ink == nil) != isStreamed ||
				!reflect.DeepEqual(quick.Drawing, full.Drawing) || !reflect.DeepEqual(quick.Reading, full.Reading) {
				t.Errorf("%s, streamed %t: %v, %v", format, isStreamed, errQuick, err)
			}
		}
	}
}
