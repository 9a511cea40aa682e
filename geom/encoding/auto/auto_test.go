package auto_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/geom/encoding/auto"
	"github.com/kqdraw/kqdraw/internal/format/readtest"
	. "github.com/kqdraw/kqdraw/internal/testkit"
	"github.com/kqdraw/kqdraw/samples"
)

// onePoint has a file of each format with a vertex at (1, 2), by the name of the format.
var onePoint = map[string]string{
	"json":    `{"nodes":[{"id":0,"x":1,"y":2}],"edges":[]}`,
	"geg":     `{"graph":{},"nodes":[{"id":0,"position":[1,-2]}],"edges":[]}`,
	"geojson": `{"type":"Point","coordinates":[1,2]}`,
	"dot":     "# c\nstrict Digraph g { 0 [pos=\"1,2\"] }",
	"gml":     `Creator "x" Version 2.1 graph [ node [ id 0 graphics [ x 1 y -2 ] ] ]`,
	"graphml": `<!-- <svg> --><graphml><graph><node id="0"><data key="x">1</data><data key="y">2</data></node>` +
		`</graph></graphml>`,
	"svg": `<?xml version="1.0"?><svg><circle cx="1" cy="-2" r="1"/></svg>`,
	"ipe": `<ipe><page><use name="mark/disk(sx)" pos="1 2"/></page></ipe>`,
}

func TestContentDecidesTheFormat(t *testing.T) {
	for format, text := range onePoint {
		for _, name := range []string{"", "a.txt", "a.JSON", "a.gv", "a.ipe"} {
			file, err := auto.Decode(strings.NewReader(text), name, encoding.Options{})
			if err != nil || file.Format != format || readtest.Describe(file) != "0(1,2)" {
				t.Errorf("%s named %q: got %+v, %v", format, name, file, err)
			}
		}
	}
}

func TestLimitsAreNamed(t *testing.T) {
	brackets := func(start, open string) string { return start + strings.Repeat(open, 1_000_000) }
	cases := map[string][]string{
		"Depth": {brackets(`{"a":`, "["), brackets(`{"features":[`, `{"geometry":`),
			brackets("graph ", "{"), brackets("graph [", " a ["),
			brackets("<svg>", "<g>"), brackets("<ipe>", "<group>"), brackets("<graphml>", "<graph>")},
	}
	for _, text := range onePoint {
		with := func(number string) string {
			return strings.NewReplacer(`"x":1`, `"x":`+number, "[1,", "["+number+",",
				`"1,`, `"`+number+",", "x 1", "x "+number,
				">1<", ">"+number+"<", `cx="1`, `cx="`+number, `"1 `, `"`+number+" ").Replace(text)
		}
		cases["Exponent"] = append(cases["Exponent"], with("1e999999999"), with("1e-99999999999999999999"))
		cases["Digits"] = append(cases["Digits"], with(strings.Repeat("7", 1001)))
		cases["FileSize"] = append(cases["FileSize"], text+strings.Repeat(" ", 1<<24))
	}
	for limit, texts := range cases {
		for _, text := range texts {
			_, err := auto.Decode(strings.NewReader(text), "",
				encoding.Options{Limits: encoding.Limits{FileSize: 1 << 24}})
			if bad, ok := errors.AsType[*encoding.Error](err); !ok || bad.Limit != limit {
				t.Errorf("%.60s: got %v, want the limit %s", text, err, limit)
			}
		}
	}
}

func FuzzDecode(f *testing.F) {
	var cases []readtest.Case
	for _, text := range onePoint {
		cases = append(cases, readtest.Case{Text: text},
			readtest.Case{Text: "\xff\xfe" + strings.Join(strings.Split(text, ""), "\x00") + "\x00"})
	}
	readtest.Fuzz(f, func(r io.Reader, opts encoding.Options) (*encoding.File, error) {
		return auto.Decode(r, "", opts)
	}, cases)
}

// cancelling ends a context when its text has been read, so that only the parser can notice.
type cancelling struct {
	context.Context
	looks atomic.Int32
}

func (c *cancelling) Err() error {
	if c.looks.Add(1) > 1 {
		return context.Canceled
	}
	return nil
}

func TestReadingStopsWithItsContext(t *testing.T) {
	t.Parallel()
	d := samples.Hexagons(14, 14)
	for _, format := range auto.Formats() {
		data := encode(t, format, d)
		if _, err := auto.DecodeContext(&cancelling{Context: t.Context()}, bytes.NewReader(data),
			"", encoding.Options{}); !errors.Is(err, context.Canceled) {
			t.Errorf("%s: got %v", format.Name, err)
		}
	}
	var list strings.Builder
	for v := range 5000 {
		fmt.Fprintln(&list, v, v+1)
	}
	if _, err := auto.DecodeGraphContext(&cancelling{Context: t.Context()}, strings.NewReader(list.String()),
		"", "", encoding.Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("an edge list: got %v", err)
	}
}

func TestAFileOutlivesTheContextOfItsReading(t *testing.T) {
	ctx, stop := context.WithCancel(t.Context())
	format, _ := auto.Lookup("gml")
	path := WriteFile(t, t.TempDir(), "a.gml", string(encode(t, format, samples.Hexagons(14, 14))))
	file := Must(auto.ReadFileContext(ctx, path, encoding.Options{}))
	stop()
	if _, err := file.Original.Keep(t.Context(), file.Drawing, "gml"); err != nil {
		t.Error(err)
	}
}
