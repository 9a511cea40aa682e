package printout

import (
	"encoding/json"
	"slices"
	"strings"
	"testing"

	"github.com/kqdraw/kqdraw/arrangement/class"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/internal/finding"
	"github.com/kqdraw/kqdraw/internal/job"
	. "github.com/kqdraw/kqdraw/internal/testkit"
	"github.com/kqdraw/kqdraw/route"
	"github.com/kqdraw/kqdraw/samples"
)

func TestNumbersGoOnAcrossWhatIsLeftOut(t *testing.T) {
	all := slices.Repeat([]finding.Finding{{Kind: finding.Violation, What: "v"}}, listed+2)
	all = append(all, finding.Finding{
		Kind: finding.Blot, What: "b", Lines: []encoding.Line{{File: "a.tex", Number: 4}},
	})
	want := []string{"10. v", "and at least 2 more", "a.tex:4: 13. b"}
	if got := numbered(all, true)[listed-1:]; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestAnObstructionHasTheNumbersOfTheFile(t *testing.T) {
	d := Must(samples.Graph("K5"))
	d.Edges = slices.Insert(d.Edges, 2, geom.Edge{Source: 1, Target: 1})
	question := job.Question{DrawOptions: route.DrawOptions{Classes: []class.Class{class.Planar()}}}
	outcome := Outcome{Must(job.Work{Source: job.Made("g", d), Drop: true}.Ask(t.Context(), question))}
	if text := string(Must(json.Marshal(outcome))); !strings.Contains(text, `"obstruction":[0,1,3,4,5,6,7,8,9,10]`) {
		t.Error(text)
	}
	if text := outcome.Text(); text.Name != "g" || !strings.HasPrefix(text.Verdict, "there is no such drawing") {
		t.Error(text)
	}
}
