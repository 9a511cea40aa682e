package contest_test

import (
	"strings"
	"testing"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/format/contest"
	. "github.com/kqdraw/kqdraw/internal/testkit"
)

func with(d *geom.Drawing, keysAndValues ...string) *geom.Drawing {
	for i := 0; i < len(keysAndValues); i += 2 {
		d.Extra = append(d.Extra, geom.Member{Key: keysAndValues[i], Value: []byte(keysAndValues[i+1])})
	}
	return d
}

func TestEachBreachIsNamed(t *testing.T) {
	d := with(Lines("0,0 5,3", "0,0 1,1 0,4", "0.5,1", "-1,0"), "width", "5", "height", "3")
	got := strings.Join(contest.Faults(d, Must(contest.BoxOf(d))), "; ")
	want := "vertex 2 is outside the box of 5 × 3; vertex 3 is not on integers; " +
		"vertex 4 is outside the box of 5 × 3; edge 0–2 bends"
	if got != want {
		t.Error(got)
	}
}

func TestHalfABoxIsAnError(t *testing.T) {
	for _, members := range [][]string{
		{"width", "5"}, {"width", "5", "height", "-1"}, {"width", `"8cm"`, "height", "1"},
	} {
		if _, err := contest.BoxOf(with(Lines(), members...)); err == nil {
			t.Errorf("%q is taken", members)
		}
	}
}

func TestPointsComeOnceAndWhole(t *testing.T) {
	twice := with(Lines(), "points", `[{"x": 1, "y": 2}, {"x": 0, "y": 0}, {"x": 1.0, "y": "2"}]`)
	_, err := contest.PointsOf(with(Lines(), "points", `[{"x": 1}]`))
	if points := Must(contest.PointsOf(twice)); len(points) != 2 || err == nil {
		t.Errorf("got %v and %v", points, err)
	}
}
