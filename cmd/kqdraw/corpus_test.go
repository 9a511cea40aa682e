package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/geom/encoding/auto"
	"github.com/kqdraw/kqdraw/internal/geometry/bezier"
	. "github.com/kqdraw/kqdraw/internal/testkit"
)

// kqdraw runs the command in this process.
func kqdraw(t *testing.T, args ...string) (stdout, stderr string, code int) {
	var out, errs strings.Builder
	code = (&app{stdout: &out, stderr: &errs}).run(t.Context(), args)
	return out.String(), errs.String(), code
}

// partOf returns the flags that choose the page and view of a case.
func partOf(c Case) (flags []string) {
	for _, key := range []string{"page", "view"} {
		if n, ok := c.Want[key]; ok {
			flags = append(flags, "--"+key, fmt.Sprint(n))
		}
	}
	return flags
}

// reading checks a case, and says whether it has the counts that are wanted, and no doubt.
func reading(t *testing.T, c Case) (right, sure bool) {
	out, _, _ := kqdraw(t, append([]string{"check", "--json", c.Path}, partOf(c)...)...)
	var got map[string]any
	if err := json.Unmarshal([]byte(out), &got); err != nil {
		t.Fatalf("%s: %v", c.Path, err)
	}
	right = c.Want["graph"] != false
	for _, key := range []string{"vertices", "edges", "crossings", "simple"} {
		if want, ok := c.Want[key]; ok && got[key] != want {
			right = false
		}
	}
	doubts, ok := got["doubts"].([]any)
	return right, ok && len(doubts) == 0
}

func TestAuthorsFiguresAreReadAsTheyLook(t *testing.T) {
	var graphs, right, rightAndSure, wrongYetSure, others, doubted float64
	count := func(n *float64, holds bool) {
		if holds {
			*n++
		}
	}
	for _, c := range Corpus(t, "figures") {
		isRight, isSure := reading(t, c)
		isGraph := c.Want["graph"] != false
		count(&graphs, isGraph)
		count(&right, isRight)
		count(&rightAndSure, isRight && isSure)
		count(&wrongYetSure, isGraph && !isRight && isSure)
		count(&others, !isGraph)
		count(&doubted, !isGraph && !isSure)
	}
	if right < 0.95*graphs || wrongYetSure > 0.01*graphs || rightAndSure < 0.85*right || doubted < 0.85*others {
		t.Errorf("of %v graphs %v are right, %v also sure, and %v wrong yet sure; of %v others %v are doubted",
			graphs, right, rightAndSure, wrongYetSure, others, doubted)
	}
}

func TestFaultsInTikZHaveTheirLines(t *testing.T) {
	t.Parallel()
	NeedTeX(t, "tikz.sty")
	path := WriteFile(t, t.TempDir(), "f.tex", `\begin{tikzpicture}
\foreach \n/\p in {a/{0,0}, b/{4,0}, c/{1,1}, d/{3,1}} \node[fill,circle,inner sep=1pt] (\n) at (\p) {};
\draw (a) -- (b);
\draw (c) to[bend right=80, looseness=3] (d); % dips
\end{tikzpicture}
`)
	if out, _, code := kqdraw(t, "check", path); code != 1 ||
		!strings.Contains(out, "\n  "+path+":3: 1. edges a–b and c–d") {
		t.Error(code, out)
	}
	if out, _, _ := kqdraw(t, "check", path, "--json"); !strings.Contains(out, `"lines":[3,4]`) {
		t.Error(out)
	}
	kqdraw(t, "repair", path, "-o", path)
	if out, _, code := kqdraw(t, "check", path); code != 0 ||
		!strings.Contains(string(Must(os.ReadFile(path))), "; % dips") {
		t.Error(code, out)
	}
}

func TestEachKindOfMisreadingIsMended(t *testing.T) {
	for _, c := range Corpus(t, "readers") {
		name := filepath.Base(c.Path)
		// It is read now: see TestFaultsInTikZHaveTheirLines.
		if cause, ok := c.Want["cause"].(string); cause == "TikZ" {
			continue
		} else if ok {
			if _, errs, code := kqdraw(t, "check", c.Path); float64(code) != c.Want["exit"] ||
				!strings.Contains(errs, cause) {
				t.Errorf("%s exits %d: %s", name, code, errs)
			}
		} else if right, sure := reading(t, c); !right && (sure || c.Want["or_doubt"] != true) {
			t.Errorf("%s: %s", name, c.Want["fault"])
		}
		if text, ok := c.Want["convert_contains"].(string); ok {
			if out, _, _ := kqdraw(t, "convert", c.Path, "-o", "-"); !strings.Contains(out, text) {
				t.Errorf("%s: %s is not in %s", name, text, out)
			}
		}
	}
}

func TestOwnedFilesComeBackAndOpenInTheirTools(t *testing.T) {
	t.Parallel()
	NeedTeX(t, "amsmath.sty")
	dir := t.TempDir()
	for name, tool := range map[string][]string{
		"figure.ipe": {"iperender", "-png", "figure.ipe", "out.png"},
		"figure.gv":  {"neato", "-n2", "-Tsvg", "-oout.svg", "figure.gv"},
		"figure.graphml": {
			Python(t, "networkx"),
			"-c",
			"import networkx; assert networkx.read_graphml('figure.graphml').size('weight') == 22",
		},
		"figure.svg": {"kqdraw", "check", "--quasi", "3", "figure.svg"},
	} {
		path, out := Shared(t, "corpus/owned/"+name), filepath.Join(dir, name)
		if _, errs, code := kqdraw(t, "reroute", path, "--keep", "-o", out); code != 0 {
			t.Fatal(errs)
		}
		old, now := Must(os.ReadFile(path)), Must(os.ReadFile(out))
		for len(old) > 0 && old[0] == now[0] {
			old, now = old[1:], now[1:]
		}
		for len(old) > 0 && old[len(old)-1] == now[len(now)-1] {
			old, now = old[:len(old)-1], now[:len(now)-1]
		}
		if len(old) > 25 || len(now) == 0 {
			t.Errorf("%s: %q became %q", name, old, now)
		}
		Run(t, dir, tool[0], tool[1:]...)
	}
}

func TestAuthorsFiguresComeBack(t *testing.T) {
	t.Parallel()
	var controls []int
	for _, c := range Corpus(t, "figures") {
		out := filepath.Join(t.TempDir(), filepath.Base(c.Path))
		with := func(args ...string) []string { return append(args, partOf(c)...) }
		right, _ := reading(t, c)
		if _, _, code := kqdraw(t, with("check", c.Path)...); !right || code != 0 || filepath.Ext(out) == ".pdf" {
			continue
		}
		kqdraw(t, with("repair", c.Path, "--keep", "-o", out)...)
		if !bytes.Equal(Must(os.ReadFile(out)), Must(os.ReadFile(c.Path))) {
			t.Errorf("%s: repair changes it", c.Path)
		}
		text, errs, _ := kqdraw(t,
			with("reroute", c.Path, "--quasi", "min", "--budget", "3000000", "--keep", "--json", "-o", out)...)
		var report struct {
			Crossings float64 `json:"crossings_after"`
			Changed   []struct{ Edge int }
		}
		if err := json.Unmarshal([]byte(text), &report); err != nil {
			t.Errorf("%s: %s", c.Path, errs)
			continue
		}
		c.Path, c.Want["crossings"], c.Want["simple"] = out, report.Crossings, true
		if right, _ := reading(t, c); !right {
			t.Errorf("%s does not read back with %v crossings", out, report.Crossings)
		}
		page, _ := c.Want["page"].(float64)
		view, _ := c.Want["view"].(float64)
		d := Must(auto.ReadFile(out, encoding.Options{Page: int(page), View: int(view)})).Drawing
		for _, change := range report.Changed {
			controls = append(controls, controlPoints(d.Edges[change.Edge]))
		}
	}
	slices.Sort(controls)
	t.Log(controls)
	if len(controls) < 20 || controls[len(controls)/2] > 13 {
		t.Error("the changed edges are too few, or have too many control points")
	}
}

// controlPoints leaves out the spokes that the reader adds under the marks.
func controlPoints(e geom.Edge) int {
	if e.Attrs.Get().Curve == nil {
		return len(e.Bends) + 2
	}
	count := 1
	for _, step := range bezier.OfPoints(e.Attrs.Curve) {
		if step.Controls != nil {
			count += 3
		}
	}
	return count
}

func TestPagesOfPapersGiveTheirGraphs(t *testing.T) {
	for _, c := range Corpus(t, "pages", "panels") {
		out, _, _ := kqdraw(t, "check", "--each", "--json", c.Path)
		graphs := [][3]int{}
		for line := range strings.Lines(out) {
			var got struct{ Vertices, Edges, Crossings int }
			_ = json.Unmarshal([]byte(line), &got) // A bad line gives zeros.
			graphs = append(graphs, [3]int{got.Vertices, got.Edges, got.Crossings})
		}
		if fmt.Sprint(graphs) != fmt.Sprint(c.Want["graphs"]) {
			t.Errorf("got %v: %s", graphs, c.Want["cause"])
		}
	}
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	t.Parallel()
	holdToExpected(t, Corpus(t, "files"))
}

func TestProjectsAndTheOutputOfPrograms(t *testing.T) {
	t.Parallel()
	NeedTeX(t, "tikz-network.sty", "subfiles.cls", "todonotes.sty", "tikz-cd.sty", "standalone.cls", "fontspec.sty")
	holdToExpected(t, Share(Corpus(t, "sources"), 3))
}

func holdToExpected(t *testing.T, cases []Case) {
	for _, c := range cases {
		dir, args := t.TempDir(), []string{}
		for _, arg := range c.Want["args"].([]any) {
			args = append(args, strings.NewReplacer("FILE", c.Path, "OUT.", dir+"/out.").Replace(arg.(string)))
		}
		out, errs, code := kqdraw(t, args...)
		var got map[string]any
		_ = json.Unmarshal([]byte(out), &got) // Without JSON no key is right.
		says, _ := c.Want["says"].(string)
		isRight := float64(code) == c.Want["exit"] &&
			regexp.MustCompile(says).MatchString(strings.ReplaceAll(errs+out, c.Path, ""))
		for key, want := range c.Want["want"].(map[string]any) {
			isRight = isRight && reflect.DeepEqual(got[key], want)
		}
		for _, written := range Must(filepath.Glob(dir + "/*")) {
			lacks, ok := c.Want["lacks"].(string)
			isRight = isRight && (!ok || !regexp.MustCompile(lacks).Match(Must(os.ReadFile(written))))
		}
		if !isRight {
			t.Errorf("%s exits %d: %s%s", c.Path, code, out, errs)
		}
	}
}
