package arrangement_test

import (
	"reflect"
	"slices"
	"testing"

	. "github.com/kqdraw/kqdraw/internal/testkit"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/geom"
)

func TestCrossingsComeInOrderWithTheirSense(t *testing.T) {
	r := Must(arrangement.Check(t.Context(), Lines("9,0 4,0 0,4", "2,0 2,5", "4,-1 4,0 5,2", "7,1 7,-1")))
	want := []arrangement.Passage{
		{Other: 3, Sense: geom.Counterclockwise, Step: 1, OtherStep: 1},
		{Other: 2, Sense: geom.Clockwise, Step: 2, OtherStep: 2},
		{Other: 1, Sense: geom.Clockwise, Step: 3, OtherStep: 1},
	}
	if got := r.Along(0); !slices.Equal(got, want) {
		t.Errorf("got %v", got)
	}
}

func TestParallelEdgesNeedAVertexOnEachSide(t *testing.T) {
	const upper, lower, straight = "0,0 5,3 10,0", "10,0 5,-3 0,0", "0,0 10,0"
	for name, c := range map[string]struct {
		lines []string
		want  [][]int
	}{
		"both sides":    {[]string{upper, lower, "5,0", "20,0"}, nil},
		"crossed":       {[]string{upper, lower, "4,0 4,9"}, nil},
		"passed":        {[]string{upper, lower, "4,-9 4,9"}, [][]int{{0, 1}}},
		"none outside":  {[]string{upper, lower, "5,0 0,0"}, [][]int{{0, 1}}},
		"none at all":   {[]string{upper, lower}, [][]int{{0, 1}}},
		"three":         {[]string{upper, lower, straight, "5,1", "20,0"}, [][]int{{1, 2}}},
		"the same line": {[]string{straight, straight, "5,1", "5,-1"}, [][]int{{0, 1}}},
		"they cross":    {[]string{"0,0 3,3 7,-3 10,0", straight, "3,1", "7,-1", "20,0"}, [][]int{{0, 1}}},
	} {
		plain := Must(arrangement.Check(t.Context(), Lines(c.lines...)))
		r := Must(plain.AsMultigraph(t.Context()))
		var got [][]int
		for _, v := range r.Violations() {
			if v.Kind == arrangement.ParallelEdges {
				got = append(got, v.Edges)
			}
		}
		if !reflect.DeepEqual(got, c.want) || r.Simple() != (c.want == nil) || plain.Simple() || !r.HasParallels() {
			t.Errorf("%s: %v", name, r.Violations())
		}
	}
}
