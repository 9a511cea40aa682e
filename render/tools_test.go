package render_test

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	. "github.com/kqdraw/kqdraw/internal/testkit"
	. "github.com/kqdraw/kqdraw/render"
)

func save(t *testing.T, dir, name string, opts Options, scenes ...Scene) {
	t.Helper()
	data, _ := export(t, Format(filepath.Ext(name)[1:]), opts, scenes...)
	if err := os.WriteFile(filepath.Join(dir, name), data, 0o600); err != nil {
		t.Fatal(err)
	}
}

func marked() Scene {
	scene := rerouted(labelled())
	scene.Marks, scene.Caption = allMarks, `A caption with $R(X)$ & more.`
	return scene
}

// showsLabels checks that the text of a PDF has the plain part of the awkward labels.
func showsLabels(t *testing.T, dir, name string) {
	t.Helper()
	text := strings.Join(strings.Fields(Run(t, dir, "pdftotext", "-raw", name, "-")), "")
	for _, want := range []string{"<script>alert(1)</script>", "input{secret}100%#1", "$\\write18{ls}$"} {
		if !strings.Contains(text, want) {
			t.Errorf("%s lacks %s in %s", name, want, text)
		}
	}
}

func TestLaTeXCompilesTikZ(t *testing.T) {
	t.Parallel()
	NeedTeX(t, "standalone.cls", "lmodern.sty", "amssymb.sty", "tikz.sty")
	dir := t.TempDir()
	save(t, dir, "alone.tex", Options{}, marked())
	save(t, dir, "part.tikz", Options{SideBySide: true}, Scene{Drawing: labelled()}, marked())
	paper := `\documentclass{article}\usepackage{amsmath,amssymb,tikz}\begin{document}\input{part.tikz}\end{document}`
	Run(t, dir, "pdflatex", "-halt-on-error", "-no-shell-escape", "alone.tex")
	Run(t, dir, "pdflatex", "-halt-on-error", "-no-shell-escape", "-jobname", "paper", paper)
	showsLabels(t, dir, "alone.pdf")
}

func TestIpeOpensItsFile(t *testing.T) {
	t.Parallel()
	NeedTeX(t, "lmodern.sty", "amssymb.sty")
	dir := t.TempDir()
	steps := Must(Steps(t.Context(), marked().Result))
	save(t, dir, "steps.ipe", Options{}, steps...)
	Run(t, dir, "iperender", "-svg", "-view", fmt.Sprint(len(steps)), "steps.ipe", "last.svg")
	Run(t, dir, "ipetoipe", "-pdf", "-export", "steps.ipe", "steps.pdf")
	if info := Run(t, dir, "pdfinfo", "steps.pdf"); !regexp.MustCompile(fmt.Sprintf(`Pages: +%d\n`, len(steps))).
		MatchString(info) {
		t.Errorf("Ipe does not show %d views:\n%s", len(steps), info)
	}
	showsLabels(t, dir, "steps.pdf")
}

// In package canvas one export damages the loaded font for the next, so there are several.
func TestPDFsEmbedTheirFonts(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	for i, scenes := range [][]Scene{
		{marked()}, Must(Steps(t.Context(), marked().Result)), {{Drawing: labelled(), Caption: everyCharacter()}},
	} {
		name := fmt.Sprint(i, ".pdf")
		save(t, dir, name, Options{}, scenes...)
		fonts := strings.Split(strings.TrimSpace(Run(t, dir, "pdffonts", name)), "\n")
		if len(fonts) < 4 || !strings.HasPrefix(fonts[0], "name") {
			t.Fatalf("pdffonts says %q", fonts)
		}
		for _, font := range fonts[2:] {
			if fields := strings.Fields(font); fields[len(fields)-5] != "yes" || strings.Contains(font, "Type 3") {
				t.Errorf("%s: %s", name, font)
			}
		}
		if complaints := Run(t, dir, "pdftoppm", "-r", "30", name, "page"); complaints != "" {
			t.Errorf("%s: %s", name, complaints)
		}
		showsLabels(t, dir, name)
	}
}

func everyCharacter() string {
	var text []rune
	for r := '%'; r <= 'ž'; r++ {
		text = append(text, r)
		if r%20 == 0 {
			text = append(text, ' ')
		}
	}
	return string(text) + " fi ffl"
}
