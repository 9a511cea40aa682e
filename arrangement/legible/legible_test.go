package legible_test

import (
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	. "github.com/kqdraw/kqdraw/internal/testkit"

	"github.com/kqdraw/kqdraw/arrangement/legible"
	"github.com/kqdraw/kqdraw/geom/encoding/native"
)

func TestBlots(t *testing.T) {
	// The frame is 100 wide, so at a width of 100 a unit is a point.
	for want, lines := range map[string][]string{
		"":            {"0,0 100,0", "0,0 100,7", "50,-3"},
		"merged 0 1":  {"0,0 100,0", "0,0 100,6"},
		"grazes 0 2":  {"0,0 100,0", "50,2.4"},
		"kissing 0 1": {"0,0 100,0", "30,20 50,0.7 70,20"},
	} {
		got := ""
		for _, b := range Must(legible.Blots(t.Context(), Lines(lines...), legible.Options{Width: 100})) {
			got += fmt.Sprint(b.Kind, " ", b.Edge, b.Other)
		}
		if wide := Must(legible.Blots(t.Context(), Lines(lines...), legible.Options{Width: 300})); got != want ||
			len(wide) > 0 && wide[0].Kind != legible.Merged {
			t.Errorf("%v: got %q, not %q, and %v when wider", lines, got, want, wide)
		}
	}
}

func TestBlotsAreThoseOfTheReference(t *testing.T) {
	t.Parallel()
	shared, dir, rounds := filepath.Dir(Shared(t, "refcheck.py")), t.TempDir(), Rounds(40, 1000)
	var ours []string
	for seed := range rounds {
		var text strings.Builder
		d, found := OnGrid(Seeded(seed), 997, true), []string{}
		Must(0, native.Encode(&text, d))
		WriteFile(t, dir, strconv.Itoa(seed), text.String())
		for _, b := range Must(legible.Blots(t.Context(), d, legible.Options{})) {
			found = append(found, fmt.Sprint(b.Kind, " ", b.Edge, b.Other))
		}
		slices.Sort(found)
		ours = append(ours, strings.Join(found, ","))
	}
	script := `import sys; sys.path.insert(0, sys.argv[1]); import refcheck, legible
for i in range(int(sys.argv[2])):
    found = {(k, *((e, f) if k == "grazes" else sorted((e, f)))) for k, e, f in legible.blots(*refcheck.load(str(i)))}
    print(",".join(sorted("%s %s %s" % b for b in found if b[0] != "kissing" or ("merged", *b[1:]) not in found)))`
	theirs := strings.Split(Run(t, dir, "python3", "-B", "-c", script, shared, strconv.Itoa(rounds)), "\n")
	for seed := range ours {
		if ours[seed] != theirs[seed] {
			t.Errorf("%d: got %q, not %q", seed, ours[seed], theirs[seed])
		}
	}
	if !strings.Contains(strings.Join(ours, ""), "merged") {
		t.Error("no drawing has a blot")
	}
}
