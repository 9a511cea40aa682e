package live

import (
	"net/url"
	"slices"
	"strings"
	"testing"

	. "github.com/kqdraw/kqdraw/internal/testkit"
)

func asking(t *testing.T, q question) user {
	u := user{TB: t, Session: Must(New(t.Context(), Options{}))}
	u.do(action{Do: "draw", question: q})
	return u
}

func TestAProofIsMadeAndVerified(t *testing.T) {
	u := asking(t, question{Graph: "K7", Classes: []string{"1-planar"}})
	if !u.look().CanProve || !u.press("prove").HasProof {
		t.Fatalf("%+v", u.look().Notice)
	}
	proof := u.snapshot().answer.proof
	if got := dropping(t, "p.json", proof).look().Notice; got.IsError || !strings.Contains(got.Text, "a valid proof") {
		t.Errorf("%+v", got)
	}
	forged := strings.Replace(string(proof), "1-planar", "2-planar", 1)
	if got := dropping(t, "p.json", []byte(forged)).look().Notice; !got.IsError ||
		!strings.Contains(got.Text, "does not show") {
		t.Errorf("%+v", got)
	}
}

func TestTheLeastKIsFound(t *testing.T) {
	got := asking(t, question{Graph: "K7", Least: true}).look()
	if answers := got.itemsOf("answer"); len(answers) != 1 ||
		!strings.Contains(answers[0].Text, "is 2, and that is proven") {
		t.Error(got.Verdict, answers)
	}
}

func TestALayoutIsSteeredByPointing(t *testing.T) {
	u := asking(t, question{Graph: "a b\nb c\nb d\nd e\nd f"})
	const root = 4
	got := u.do(action{Do: "steer", Name: "root", Index: root})
	if slices.ContainsFunc(got.Vertices, func(v vertexJSON) bool { return v.Y < got.Vertices[root].Y }) {
		t.Errorf("the root is not at the top: %v, %+v", got.Vertices, got.Notice)
	}
	if line := Must(u.snapshot().commandLine(request{url.Values{"to": {"svg"}}})); !strings.Contains(line, "--root e") {
		t.Error(line)
	}
	if back := u.do(action{Do: "steer", Name: "root", Index: root}); back.Vertices[root].Steered != nil {
		t.Error("a second press does not take it back")
	}
}

func TestADownloadTakesAStyle(t *testing.T) {
	v := asking(t, question{Graph: "K4"}).snapshot()
	plain := Must(v.export(t.Context(), request{url.Values{"to": {"svg"}}}))
	styled := request{url.Values{"to": {"svg"}, "style": {"slides"}}}
	if string(Must(v.export(t.Context(), styled)).Data) == string(plain.Data) ||
		!strings.Contains(Must(v.commandLine(styled)), "--style slides") {
		t.Error("the style changes nothing")
	}
	if _, err := v.export(t.Context(), request{url.Values{"to": {"svg"}, "style": {"own.css"}}}); err == nil {
		t.Error("a style is taken from a file")
	}
}
