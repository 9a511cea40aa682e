package report_test

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/geom/encoding/svg"
	. "github.com/kqdraw/kqdraw/internal/testkit"
	"github.com/kqdraw/kqdraw/render/report"
)

func TestAFaultIsVisibleIfTheInkShowsIt(t *testing.T) {
	for name, c := range map[string]struct{ path, want string }{
		"an open lens":   {"M0 0L30 -9L100 40", `"visible":true`},
		"within the ink": {"M0 0L30 -0.4L100 40", `"visible":false`},
		"a long overlap": {"M0 0H40L100 40", `"visible":true`},
		"a wider lens":   {"M0 0L30 -1.6L100 40", `"visible":true`},
	} {
		text := `<svg><g stroke="black" fill="none"><path d="M0 0H100"/><path d="` + c.path + `"/></g>` +
			`<circle r="3"/><circle cx="100" r="3"/><circle cx="100" cy="40" r="3"/></svg>`
		file := Must(svg.Decode(strings.NewReader(text), encoding.Options{}))
		found := Must(report.Check(t.Context(), report.Source{File: file}, report.Options{}))
		isHidden := strings.HasSuffix(c.want, "false")
		if got := string(Must(json.Marshal(found))); !strings.Contains(got, c.want) || !found.Lacks() {
			t.Errorf("%s: got %s", name, got)
		}
		if strings.Contains(found.Verdict(), "no fault is visible") != isHidden ||
			strings.HasSuffix(found.Items()[0].Text, "in print)") != isHidden {
			t.Errorf("%s: got %s", name, found)
		}
	}
}
