package arrangement_test

import (
	"fmt"
	"maps"
	"path/filepath"
	"testing"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/geom/encoding/auto"
	. "github.com/kqdraw/kqdraw/internal/testkit"
)

// truer has the curved figures whose listed answers come from a coarse flattening.
var truer = map[string]map[string]any{
	// Edges 11 and 15 cross, as do 28 and 31, at 9° and 11 units from their common end.
	"GD19_38-52_3.geg": {"crossings": 6, "violation_kinds": "[adjacent_crossing multiple_crossing parallel_edges]"},
	// Curves that leave a vertex with one tangent are listed as crossing there.
	"GD19_452-464_3.geg": {"crossings": 3, "max_crossings_per_edge": 2, "violation_kinds": "[parallel_edges]"},
}

func TestCorpus(t *testing.T) {
	for _, c := range Corpus(t, "gd", "degenerate", "jts", "hard") {
		maps.Copy(c.Want, truer[filepath.Base(c.Path)])
		d := Must(auto.ReadFile(c.Path, encoding.Options{})).Drawing
		r := Must(arrangement.Check(t.Context(), d))
		set, _, _ := r.MaxPairwise(t.Context(), 0)
		got := map[string]any{
			"vertices": len(d.Vertices), "edges": len(d.Edges), "crossings": r.NumCrossings(),
			"simple": r.Simple(), "almost_simple": r.AlmostSimple(), "violation_kinds": r.Kinds(),
			"max_crossings_per_edge": r.MaxCrossingsPerEdge(), "max_pairwise_crossing": len(set),
		}
		if _, ok := c.Want["bundles"]; ok {
			bundles, tangled := r.Bundles(max(2, r.MaxCrossingsPerEdge())), 0
			for _, is := range Must(r.Tangled(t.Context(), bundles)) {
				if is {
					tangled++
				}
			}
			got["bundles"], got["tangled"] = len(bundles), tangled
		}
		for key, value := range got {
			if fmt.Sprint(value) != fmt.Sprint(c.Want[key]) {
				t.Errorf("%s: %s is %v, want %v", c.Path, key, value, c.Want[key])
			}
		}
		if r.NumCrossings() < 500 {
			if err := Must(arrangement.Build(t.Context(), d)).Validate(); err != nil {
				t.Errorf("%s: %v", c.Path, err)
			}
		}
	}
}
