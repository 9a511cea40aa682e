package samples_test

import (
	"strings"
	"testing"

	. "github.com/kqdraw/kqdraw/internal/testkit"
	"github.com/kqdraw/kqdraw/samples"
)

func TestNamedGraphsHaveTheirSizes(t *testing.T) {
	for name, want := range map[string][2]int{
		"C7": {7, 7}, "P5": {5, 4}, "W6": {7, 12}, "grid3x4": {12, 17}, "tree2,3": {15, 14},
		"tetrahedron": {4, 6}, "cube": {8, 12}, "octahedron": {6, 12}, "dodecahedron": {20, 30},
		"icosahedron": {12, 30}, "[5,-5]^7": {14, 21}, "LCF[3,-3]4": {8, 12}, "Frucht": {12, 18}, "foster": {90, 135},
	} {
		d := Must(samples.Graph(name))
		if got := [2]int{len(d.Vertices), len(d.Edges)}; got != want {
			t.Errorf("%s has %v vertices and edges", name, got)
		}
	}
}

func TestABadNameSaysWhy(t *testing.T) {
	for name, want := range map[string]string{
		"K1000": "too large", "Q40": "too large", "tree9,99": "too large", "K99999999999999999999": "too large",
		"C2": "no graph", "[2,3]^3": "no graph", "heawod": "heawood",
	} {
		_, err := samples.Graph(name)
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}
