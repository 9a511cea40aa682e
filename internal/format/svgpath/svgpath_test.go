package svgpath_test

import (
	"fmt"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/internal/format/filetext"
	"github.com/kqdraw/kqdraw/internal/format/svgpath"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
	. "github.com/kqdraw/kqdraw/internal/testkit"
)

func parse(data string) (string, error) {
	src := Must(filetext.Read(strings.NewReader("path"), encoding.Options{}))
	var parts []string
	for _, path := range svgpath.Parse(src, 0, data) {
		parts = append(parts, path.Round(3).SVG())
	}
	return strings.Join(parts, ""), src.Err()
}

// Each short form must give what the specification says that it stands for.
func TestShortFormsMeanTheirLongOnes(t *testing.T) {
	for short, long := range map[string]string{
		"M1 2 3 4 5 6": "M1 2L3 4L5 6", "m1 2 3 4": "M1 2L4 6", "M0 0H5V6h-1v-2": "M0 0L5 0L5 6L4 6L4 4",
		"M.5.5-1-1e1": "M0.5 0.5L-1 -10", "M1 1h2v2zl1 5": "M1 1L3 1L3 3L1 1M1 1L2 6",
		"M1 1h2zm1 1h1":            "M1 1L3 1L1 1M2 2L3 2",
		"M0 0c1 2 3 4 5 5s4 0 5 1": "M0 0C1 2 3 4 5 5C7 6 9 5 10 6", "M1 1S3 3 5 1": "M1 1C1 1 3 3 5 1",
		"M0 0Q3 3 6 0t6 0": "M0 0C2 2 4 2 6 0C8 -2 10 -2 12 0", "M0 0A0 5 0 0 0 4 4": "M0 0L4 4",
		"M0 0a1 1 0 0110 0": "M0 0A5 5 0 0 1 10 0",
	} {
		if got, want := Must(parse(short)), Must(parse(long)); got != want {
			t.Errorf("%s: got %s, want %s", short, got, want)
		}
	}
}

func TestFlagsChooseAmongFourArcs(t *testing.T) {
	for flags, want := range map[string]r2.Vec{
		"0 0": {X: 3, Y: 1}, "0 1": {X: 3, Y: -1}, "1 0": {X: 3, Y: 9}, "1 1": {X: 3, Y: -9},
	} {
		src := Must(filetext.Read(strings.NewReader("path"), encoding.Options{}))
		path := svgpath.Parse(src, 0, "M0 0A5 5 30 "+flags+" 6 0")[0]
		if got := path.At(float64(len(path)-1) / 2); vec.Dist(got, want) > 1e-6 {
			t.Errorf("%s: the middle is %v, not %v", flags, got, want)
		}
	}
}

func TestBadData(t *testing.T) {
	for data, want := range map[string]string{
		"L1 1": "must start with M", "M1": "lacks a number", "M0 0X": "no command", "M0 0A1 1 0 2 0 1 1": "0 or 1",
	} {
		if _, err := parse(data); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%s: got %v", data, err)
		}
	}
}
