package report_test

import (
	"encoding/json"
	"errors"
	"strings"
	"testing"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/arrangement/class"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/geom/encoding"
	. "github.com/kqdraw/kqdraw/internal/testkit"
	"github.com/kqdraw/kqdraw/render/report"
	"github.com/kqdraw/kqdraw/route"
	"github.com/kqdraw/kqdraw/samples"
)

func sourceOf(d *geom.Drawing) report.Source {
	return report.Source{Path: "g", File: &encoding.File{Drawing: d}}
}

func TestErrorsAreThoseOfTheLibraryAndNameNoFlag(t *testing.T) {
	faulty, _ := samples.Get("faulty")
	_, err := report.Work{Source: sourceOf(faulty.Drawing)}.Reroute(t.Context(), route.Options{})
	//nolint:errorlint // It must not be wrapped.
	if _, isOwn := err.(*route.InputError); !isOwn || strings.Contains(err.Error(), "--") {
		t.Errorf("got %T: %v", err, err)
	}
	found := Must(report.Check(t.Context(), sourceOf(samples.Convex(30)), report.Options{Quasi: 16, Budget: 1}))
	if err := found.Undecided(); !errors.Is(err, arrangement.ErrBudget) || strings.Contains(err.Error(), "--") {
		t.Errorf("got %v", err)
	}
}

func TestAFailedSearchComesWithItsBest(t *testing.T) {
	work := report.Work{Source: sourceOf(samples.Convex(10))}
	record, err := work.Quasi(t.Context(), route.QuasiOptions{Q: 3, Budget: 1000})
	if _, isMiss := errors.AsType[*route.SearchError](err); !isMiss || *record.Reached {
		t.Fatalf("got %v", err)
	}
	if !strings.HasPrefix(record.String(), "g: the best that was found") {
		t.Error(record)
	}
}

func TestAnOutcomeHeedsItsFields(t *testing.T) {
	question := report.Question{DrawOptions: route.DrawOptions{Classes: []class.Class{class.Planar()}}}
	outcome := Must(report.Work{Source: sourceOf(Must(samples.Graph("K5")))}.Ask(t.Context(), question))
	outcome.Picture = 3
	refusal, isRefusal := errors.AsType[*route.InputError](outcome.Failure)
	if *outcome.Exists || !isRefusal || len(refusal.Refutation.Obstruction) != 10 || outcome.Name() != "g, graph 3" {
		t.Errorf("got %v", outcome)
	}
	if text := string(Must(json.Marshal(outcome))); !strings.Contains(text,
		`"picture":3,"vertices":5,"edges":10,"exists":false`) {
		t.Error(text)
	}
}

func TestItemsHaveTheReleasedKindsAndWords(t *testing.T) {
	opts := report.Options{Classes: true, Require: []class.Class{class.KPlanar(1)}}
	starts := map[report.Kind][]string{}
	for _, item := range Must(report.Check(t.Context(), sourceOf(samples.Hexagons(1, 1)), opts)).Items() {
		name, _, _ := strings.Cut(item.Text, ":")
		starts[item.Kind] = append(starts[item.Kind], name)
	}
	classes := strings.Join(starts[report.Class], ",")
	if len(starts) != 3 || starts[report.Lack][0] != "not 1-planar" || len(starts[report.Bundle]) != 1 ||
		!strings.Contains(classes, ",not rac,") || !strings.Contains(classes, ",outer,") {
		t.Errorf("got %v", starts)
	}
}
