package job

import (
	"bytes"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	. "github.com/kqdraw/kqdraw/internal/testkit"
	"github.com/kqdraw/kqdraw/route"
)

func workOn(t *testing.T, name string, data []byte) (Work, error) {
	file, err := Reading{}.Decode(t.Context(), bytes.NewReader(data), name)
	return Work{Source: Source{Path: name, File: file}}, err
}

func TestTidyingHoldsAVertexOnItsAxis(t *testing.T) {
	const figure = `<svg><path d="M100 -90V290" stroke="pink" stroke-width=".3"/>` +
		`<path d="M0 0L100 20L115 35L220 150L20 190ZM0 0L115 35" fill="none" stroke="black"/><circle r="3"/>` +
		`<circle cx="100" cy="20" r="3"/><circle cx="115" cy="35" r="3"/><circle cx="220" cy="150" r="3"/>` +
		`<circle cx="20" cy="190" r="3"/></svg>`
	w := Must(workOn(t, "a.svg", []byte(figure)))
	if free := Must(w.Tidy(t.Context(), route.TidyOptions{Free: true})); !slices.Contains(free.Result.Moved, 1) {
		t.Fatal("the vertex stays anyway")
	}
	r := Must(w.TidyInPlace(t.Context(), route.TidyOptions{Free: true}))
	file := Must(w.GiveBack(t.Context(), r.Result.Drawing))
	if !slices.Contains(r.Held, 1) || len(r.Result.Moved) == 0 || len(file.Warnings) > 0 ||
		!strings.Contains(string(file.Data), `<circle cx="100" cy="20"`) {
		t.Errorf("held %v, moved %v, %v\n%s", r.Held, r.Result.Moved, file.Warnings, file.Data)
	}
}

func TestEveryFigureComesBackTidied(t *testing.T) {
	const smallWidth = 2.5 * 72 / 2.54
	tried := 0
	hard := regexp.MustCompile(`ipe-(25|27|28|30)|svg-(11|39)`) // These have much other ink.
	for i, c := range Corpus(t, "figures") {
		if i%Rounds(8, 1) != 0 && !hard.MatchString(c.Path) {
			continue
		}
		w, err := workOn(t, c.Path, Must(os.ReadFile(c.Path)))
		if err != nil || w.Format == "pdf" || len(w.Doubts) > 0 {
			continue
		}
		before := Must(Check(t.Context(), w.Source, CheckOptions{}))
		if !before.Report.Simple() {
			continue
		}
		tried++
		for _, opts := range []route.TidyOptions{{Free: true}, {Width: smallWidth}} {
			file, err := w.GiveBack(t.Context(), Must(w.TidyInPlace(t.Context(), opts)).Result.Drawing)
			if err != nil {
				t.Errorf("%s, %+v: %v", c.Path, opts, err)
				continue
			}
			again := Must(workOn(t, c.Path, file.Data))
			after := Must(Check(t.Context(), again.Source, CheckOptions{}))
			if len(again.Doubts) > 0 || after.Verdict() != before.Verdict() ||
				len(again.Drawing.Edges) != len(w.Drawing.Edges) {
				t.Errorf("%s, %+v: %s, %v", c.Path, opts, after.Verdict(), again.Doubts)
			}
		}
	}
	if tried < Rounds(10, 60) {
		t.Errorf("only %d figures were tried", tried)
	}
}
