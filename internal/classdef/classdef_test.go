package classdef_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/kqdraw/kqdraw/internal/classdef"
)

func TestNamesAndRulesAgreeOnTheNumber(t *testing.T) {
	for i, f := range classdef.Families {
		numbered := slices.ContainsFunc(f.Rules, func(r classdef.Rule) bool { return r.N == classdef.K })
		if numbered != strings.ContainsAny(f.Name, "KQ") || numbered && classdef.New(i, 7).Rules()[0].N != 7 {
			t.Errorf("%s has the rules %v", f.Name, f.Rules)
		}
	}
	if c := classdef.Quasiplanar(4); c.Family().Name != "Q-quasiplanar" ||
		(classdef.Class{}).Family().Name != "K-planar" {
		t.Error("the first two families have changed places")
	}
}

func TestNoBoundExceedsTheCompleteGraphOrRulesOutAPlanarOne(t *testing.T) {
	for _, f := range classdef.Families {
		for n := 0; n < 60 && f.Bound != nil; n++ {
			for k := f.LeastK; k < 9; k++ {
				if b, ok := f.Bound(k, n); ok && (b.Edges > n*(n-1)/2 || b.Edges < max(3*n-6, n-1)) {
					t.Errorf("%s, k = %d: %d edges on %d vertices", f.Name, k, b.Edges, n)
				}
			}
		}
	}
}
