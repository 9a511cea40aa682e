package goal_test

import (
	"reflect"
	"strconv"
	"strings"
	"testing"

	"github.com/kqdraw/kqdraw/internal/classdef"
	. "github.com/kqdraw/kqdraw/internal/testkit"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/arrangement/class"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/route/internal/goal"
	"github.com/kqdraw/kqdraw/samples"
)

// Edges come in one by one, and after each the tally must agree with the checker.
func TestNoFaultsMeansTheClassHolds(t *testing.T) {
	for seed := range Rounds(60, 2000) {
		whole, rng := samples.Convex(8), Seeded(seed)
		rng.Shuffle(len(whole.Edges), reflect.Swapper(whole.Edges))
		for _, name := range class.Names() {
			c := Must(class.Parse(strings.NewReplacer("K", "1", "Q", "3").Replace(name)))
			if classdef.Class(c).NeedsFaces() {
				continue
			}
			d := &geom.Drawing{Vertices: whole.Vertices, Edges: whole.Edges[:4+seed%14]}
			report, tally := Must(arrangement.Check(t.Context(), d)), goal.New(d, func(int) []int32 { return nil }, 1e9)
			tally.Aim(classdef.Class(c).Rules())
			addAll(tally, report, len(d.Edges))
			tally.Add(0, tally.Remove(0))
			if holds := Must(Must(class.New(t.Context(), d, class.Options{})).Test(c)).
				Holds; holds != (tally.Faults() == 0) {
				t.Errorf("%d: %v is %v, with %d faults", seed, c, holds, tally.Faults())
			}
		}
	}
}

func addAll(tally *goal.Tally, report *arrangement.Report, edges int) {
	for e := range edges {
		var earlier []int32
		for _, f := range report.Crossers(e) {
			if f < e {
				earlier = append(earlier, int32(f))
			}
		}
		tally.Add(int32(e), earlier)
	}
}

// The guard takes all crossings of a drawing, in any order, just if the checker says that the class holds.
func TestTheGuardAgreesWithTheChecker(t *testing.T) {
	for seed := range Rounds(400, 5000) {
		d, rng := samples.Convex(8), Seeded(seed)
		rng.Shuffle(len(d.Edges), reflect.Swapper(d.Edges))
		d.Edges = d.Edges[:4+seed%14]
		report := Must(arrangement.Check(t.Context(), d))
		survey := Must(class.New(t.Context(), d, class.Options{Report: report}))
		k := strconv.Itoa(1 + seed%2)
		for _, name := range class.Names() {
			c := Must(class.Parse(strings.NewReplacer("K", k, "Q", "3").Replace(name)))
			guard := goal.NewGuard(d, classdef.Class(c).Rules(), false)
			if !classdef.Class(c).NeedsFaces() && takesAll(guard, report) != Must(survey.Test(c)).Holds {
				t.Errorf("seed %d: the guard is wrong about %v", seed, c)
			}
		}
	}
}

func takesAll(guard *goal.Guard, report *arrangement.Report) bool {
	for e := range guard.Crossers {
		for _, f := range report.Crossers(e) {
			if f < e && !guard.Cross(int32(e), int32(f)) {
				return false
			}
		}
	}
	return true
}
