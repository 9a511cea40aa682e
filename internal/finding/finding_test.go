package finding_test

import (
	"testing"

	"github.com/kqdraw/kqdraw/geom"
	. "github.com/kqdraw/kqdraw/internal/finding"
)

func TestOnlyTheCommandsWordsHaveFlags(t *testing.T) {
	miss := New(Miss, "none")
	for want, f := range map[string]*Finding{
		"none; a greater --budget may do better": miss.With(Remedy{Option: Budget}),
		"none; --write-best writes the best that it found, and another --seed or a greater --budget may " +
			"do better": miss.
			With(Remedy{Option: WriteBest}, Remedy{Option: Seed}, Remedy{Option: Budget}),
		"none (--max-depth raises it)": New(Failure, "none").With(Remedy{Option: RaiseLimit, Value: "Depth"}),
		"this may be a (--heading) or b (--heading=false); say which": New(Ambiguous, "none").
			With(Remedy{Option: Heading, Reading: "a"}, Remedy{Option: NoHeading, Reading: "b"}),
	} {
		f.File, f.Place = "f", "line 2"
		if f.Error() != "f: line 2: "+want || f.Plain() != "f: line 2: none" {
			t.Errorf("got %q and %q, want %q", f.Error(), f.Plain(), want)
		}
	}
	if miss.Remedies != nil {
		t.Error("With has changed the finding that it was given")
	}
}

func TestADoubtKeepsItsRemedyAsData(t *testing.T) {
	doubt := NewDoubt("what", geom.Pt(1.5, -2), Vertex)
	if remedy := RemediesOf(doubt)[0]; doubt.Try != "--vertex at=1.5,-2" || !remedy.At.Equal(doubt.At) {
		t.Errorf("got %+v and %+v", doubt, remedy)
	}
	if remedy := RemediesOf(NewDoubt("what", geom.Point{}, Snap))[0]; remedy != (Remedy{Option: Snap}) {
		t.Errorf("got %+v", remedy)
	}
}
