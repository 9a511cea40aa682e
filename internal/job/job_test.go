package job_test

import (
	"context"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/internal/finding"
	"github.com/kqdraw/kqdraw/internal/job"
	. "github.com/kqdraw/kqdraw/internal/testkit"
	"github.com/kqdraw/kqdraw/render"
	"github.com/kqdraw/kqdraw/route"
	"github.com/kqdraw/kqdraw/samples"
)

func optionsOf(f *finding.Finding) (options []finding.Option) {
	for _, remedy := range f.Remedies {
		options = append(options, remedy.Option)
	}
	return options
}

func TestEachRemedyOfAReaderLeadsToAReading(t *testing.T) {
	bare := job.Reading{Options: encoding.Options{Bare: true}}
	for text, c := range map[string]struct {
		reading job.Reading
		kind    finding.Kind
		// edges has those of the graph after each remedy.
		edges []int
	}{
		"a b\nb c\n":               {job.Reading{}, finding.Unknown, []int{2}},
		"graph { a -- b }":         {job.Reading{}, finding.PartlyPlaced, []int{1}},
		"a b\nb c\nb a\nc d\n":     {bare, finding.Failure, []int{4}},
		"foo bar\na b\nb c\nc a\n": {bare, finding.Ambiguous, []int{3, 4}},
	} {
		_, err := c.reading.Decode(t.Context(), strings.NewReader(text), "")
		if err == nil {
			t.Fatalf("%q was read", text)
		}
		f := job.Explain(err)
		var edges []int
		for _, remedy := range f.Remedies {
			if other, isWhole := c.reading.With(remedy); isWhole {
				edges = append(edges, len(Must(other.Decode(t.Context(), strings.NewReader(text), "")).Drawing.Edges))
			}
		}
		if f.Kind != c.kind || !slices.Equal(edges, c.edges) || f.Error() != err.Error() ||
			strings.Contains(f.Plain(), "--") {
			t.Errorf("%q: got %s, %v, %q", text, f.Kind, edges, f.Plain())
		}
	}
}

func TestARefusalOffersWhatThatWorkCanDo(t *testing.T) {
	faulty := job.Work{Source: Must(job.Reading{}.Open(t.Context(), "sample:faulty", nil)).Source}
	repeated := job.Work{Source: job.Made("", Lines("0,0 1,0", "0,0 1,1 1,0"))}
	dense := job.Work{Source: job.Made("", samples.Convex(10))}
	failure := func(_ *job.Redrawing, err error) *finding.Finding { return job.Explain(err) }
	for f, want := range map[*finding.Finding][]finding.Option{
		failure(faulty.Reroute(t.Context(), route.Options{})):  {finding.RepairFirst},
		failure(faulty.Tidy(t.Context(), route.TidyOptions{})): {finding.Repair},
		failure(repeated.Repair(t.Context())):                  {finding.DropRepeats},
		failure(dense.Quasi(t.Context(), route.QuasiOptions{Q: 3, Budget: 1000})): {
			finding.WriteBest, finding.Seed, finding.Budget,
		},
	} {
		if got := optionsOf(f); !slices.Equal(got, want) {
			t.Errorf("%s: got %v, want %v", f.What, got, want)
		}
	}
}

func TestAFailedOutputLeavesNoOtherBehind(t *testing.T) {
	dir := t.TempDir()
	in := Must(job.Reading{}.Open(t.Context(), "sample:bundle", nil))
	output := job.Output{
		Paths: []string{filepath.Join(dir, "a.svg"), filepath.Join(dir, "missing", "b.json")},
		Dress: func(context.Context, []render.Scene) (render.Options, error) { return render.Options{}, nil },
	}
	_, err := output.Write(t.Context(), in, render.Scene{Drawing: in.Drawing})
	if err == nil || job.Explain(err).File != output.Paths[1] || len(Must(os.ReadDir(dir))) > 0 {
		t.Errorf("got %v, and the files %v", err, Must(os.ReadDir(dir)))
	}
}
