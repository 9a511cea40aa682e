package arrangement_test

import (
	"fmt"
	"testing"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/geom/encoding/auto"
	. "github.com/kqdraw/kqdraw/internal/testkit"
)

func TestCorpus(t *testing.T) {
	for _, c := range Corpus(t, "gd", "degenerate", "jts", "hard") {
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
