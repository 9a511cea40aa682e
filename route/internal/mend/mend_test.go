package mend_test

import (
	"maps"
	"slices"
	"testing"

	. "github.com/kqdraw/kqdraw/internal/testkit"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/route/internal/mend"
	"github.com/kqdraw/kqdraw/route/internal/weave"
)

func TestEachFaultGetsItsRemedy(t *testing.T) {
	for name, c := range map[string]struct {
		lines []string
		want  mend.Remedy
	}{
		"a loop":   {[]string{"0,0 6,0 4,2 4,-2 9,-2"}, mend.Cut},
		"twice":    {[]string{"0,0 9,0", "1,2 4,-2 8,2"}, mend.Swapped},
		"adjacent": {[]string{"0,0 9,0", "0,0 3,2 6,-2"}, mend.Swapped},
	} {
		d := Lines(append(c.lines, "20,0 30,0")...)
		w := Must(weave.New(t.Context(), d, 0.1))
		outcome := Must(mend.Weave(t.Context(), w, Must(arrangement.Check(t.Context(), d)), len(d.Edges)))
		remedies := slices.Compact(slices.Collect(maps.Values(outcome.How)))
		if w.Total != 0 || !slices.Equal(remedies, []mend.Remedy{c.want}) ||
			!outcome.Clean[len(c.lines)] || w.Moved(len(c.lines)) {
			t.Errorf("%s: %d crossings are left, after %v", name, w.Total, outcome)
		}
	}
}
