//go:build unix

package main

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/kqdraw/kqdraw/arrangement"
	. "github.com/kqdraw/kqdraw/internal/testkit"
)

func TestMain(m *testing.M) {
	if slices.Contains(os.Args, writeCommand) {
		main()
		return
	}
	m.Run()
}

func TestWorkloadsAreWhatTheManualSays(t *testing.T) {
	for w, want := range map[workload]string{
		{"sparse", 600}: "300 100 []", {"decimal", 600}: "300 100 []",
		{"concurrent", 600}: "300 100 []", {"long", 100}: "0 0 []",
		{"convex", 7}: "35 0 []", {"planar", 50}: "0 0 []", {"star", 50}: "3 1 []",
		{"six stars", 60}: "3 1 []", {"one face", 30}: "30 10 []",
		{"bends", 50}: "3 1 []", {"grazed", 200}: "0 0 [edge_through_vertex]",
		{"line", 3}: "0 0 [edge_through_vertex overlap]",
	} {
		r := Must(arrangement.Check(t.Context(), draw(w)))
		if got := fmt.Sprint(r.NumCrossings(), len(r.Bundles(2)), r.Kinds()); got != want {
			t.Errorf("%v: got %s, want %s", w, got, want)
		}
	}
}

func TestTheTablesWithoutPeers(t *testing.T) {
	Program(t, "sed")
	var out strings.Builder
	Must(0, run(strings.Fields("-runs 1 -shrink 10000 -corpus none scaling small curves search draw budget"), &out))
	for _, row := range []string{"| six stars, 300 | json |", "| K6 | 1-planar | 3 | true |",
		"Q = 3 | reached", "on a line |", "| K11 | 5-planar | ", "exact: true"} {
		if !strings.Contains(out.String(), row) {
			t.Errorf("%q is not in\n%s", row, &out)
		}
	}
	if run([]string{"chek"}, &out) == nil {
		t.Error("an unknown table is taken")
	}
}

func TestADifferentAnswerOfThePeerIsAnError(t *testing.T) {
	if peer := (result{output: "1 2\n"}); peer.agrees("w", 1, 2) != nil || peer.agrees("w", 1, 3) == nil {
		t.Error("agrees does not compare")
	}
}
