package live

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	. "github.com/kqdraw/kqdraw/internal/testkit"
)

// answerAndUndo gives an answer to a doubt, and takes it back. It says what went wrong, if anything did.
func (u user) answerAndUndo(index, other int) (fault string) {
	before := u.look()
	doubt := before.itemsOf("doubt")[index]
	after := u.do(action{Do: "answer", Index: index, Other: other})
	if after.Notice.IsError || !after.CanUndo {
		return "it failed: " + after.Notice.Text
	}
	defer u.press("undo")
	// Two lines that cross in their middles have the same doubt. The second is settled by a second press.
	isSame := func(left itemJSON) bool { return left.Text == doubt.Text && left.At == doubt.At }
	again := slices.IndexFunc(after.itemsOf("doubt"), isSame)
	if again >= 0 && after.Counts != before.Counts {
		after = u.do(action{Do: "answer", Index: again, Other: other})
		defer u.press("undo")
	}
	if slices.ContainsFunc(after.itemsOf("doubt"), isSame) {
		return "the doubt is still there"
	}
	return ""
}

// pressAll presses each button of each doubt of a file, each time on the file as it was read, and returns how many.
func pressAll(t *testing.T, name string, data []byte) (pressed int) {
	u := dropping(t, name, data)
	if u.look().Notice.IsError {
		return 0
	}
	for _, place := range u.places() {
		for index, doubt := range u.goTo(place).itemsOf("doubt") {
			if len(doubt.Buttons) < 2 {
				t.Errorf("%s: %q has only the answers %q", name, doubt.Text, doubt.Buttons)
			}
			for other := range doubt.Buttons {
				before := u.goTo(place)
				if fault := u.answerAndUndo(index, other); fault != "" || u.look().Verdict != before.Verdict {
					t.Errorf("%s: %q on %q: %s", name, doubt.Buttons[other], doubt.Text, fault)
				}
				pressed++
			}
		}
	}
	return pressed
}

func TestEveryButtonOfEveryDoubtWorks(t *testing.T) {
	pressed := 0
	for _, c := range Corpus(t, "figures", "panels") {
		if !strings.HasSuffix(c.Path, ".tex") {
			pressed += pressAll(t, filepath.Base(c.Path), Must(os.ReadFile(c.Path)))
		}
	}
	t.Logf("%d buttons", pressed)
	if pressed < 50 {
		t.Errorf("only %d buttons were pressed", pressed)
	}
}
