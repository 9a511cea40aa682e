package notes_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/geom/encoding/native"
	"github.com/kqdraw/kqdraw/internal/format/notes"
	. "github.com/kqdraw/kqdraw/internal/testkit"
)

func fileWith(members string) *encoding.File {
	text := `{"nodes": [{"id": 7, "x": 0, "y": 0}, {"id": "b", "x": 1, "y": 0}], "edges": [],` + "\n" + members + "}"
	return Must(native.Decode(strings.NewReader(text), encoding.Options{}))
}

func TestNotesAndRegionsAreRead(t *testing.T) {
	file := fileWith(`"notes": [{"text": "$X$", "x": "1/3", "y": 2, "class": "big"}],
		"regions": [{"vertices": ["b", 7], "label": "R"}, {"points": [[0, 0], {"x": 1, "y": 0}, [0, 1]]}]`)
	set := Must(notes.Of(file.Drawing))
	note, regions := set.Notes[0], set.Regions
	if file.BadNotes != nil || note.Text != "$X$" || note.At.X.String() != "1/3" || note.Keys[0].Key != "class" ||
		!slices.Equal(regions[0].Vertices, []int{1, 0}) || regions[0].Label != "R" || len(regions[1].Points) != 3 {
		t.Errorf("got %+v and %v", set, file.BadNotes)
	}
}

// The file still opens, since only a figure needs them.
func TestAMalformedOneNamesItsLine(t *testing.T) {
	for _, members := range []string{
		`"notes": [{"text": "a", "x": 1}]`, `"notes": [{"text": 5, "x": 1, "y": 1}]`, `"notes": {"text": "a"}`,
		`"notes": [{"text": "a", "x": "left", "y": 1}]`, `"regions": [{}]`, `"regions": [{"vertices": ["c"]}]`,
		`"regions": [{"points": [[0, 0], [1, 1]]}]`, `"regions": [{"points": [[0, 0], [1, 1], {"x": 2}]}]`,
		`"regions": [{"vertices": [7], "points": [[0, 0], [1, 1], [1, 0]]}]`,
		`"regions": [{"vertices": [7], "class": 1}]`,
	} {
		file := fileWith(members)
		_, err := notes.Of(file.Drawing)
		if err == nil || file.BadNotes == nil || !strings.HasPrefix(file.BadNotes.Error(), "line 2,") {
			t.Errorf("%s: got %v and %v", members, file.BadNotes, err)
		}
	}
}

func TestProseIsLeftAlone(t *testing.T) {
	file := fileWith(`"notes": "drawn in May", "regions": ["north", "south"]`)
	if set := Must(notes.Of(file.Drawing)); file.BadNotes != nil || len(set.Foreign) != 2 {
		t.Errorf("got %+v and %v", set, file.BadNotes)
	}
}
