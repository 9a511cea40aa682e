package tikz_test

import (
	"bytes"
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/geom/encoding/auto"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
	. "github.com/kqdraw/kqdraw/internal/testkit"
	"github.com/kqdraw/kqdraw/render"
	"github.com/kqdraw/kqdraw/route"
	"github.com/kqdraw/kqdraw/samples"
)

// document puts a picture on line 3, so that its body starts on line 4.
func document(preamble, body string) string {
	return "\\documentclass{article}\\usepackage{tikz}" + preamble + "\n\\begin{document}\n\\begin{tikzpicture}\n" +
		body + "\n\\end{tikzpicture}\n\\end{document}\n"
}

const square = `\foreach \n/\x/\y in {a/0/0, b/2/0, c/2/2, d/0/2} \node[draw,circle] (\n) at (\x,\y) {$\n_1$};` + "\n"

func compile(t *testing.T, text string, opts encoding.Options) (*encoding.File, error) {
	t.Helper()
	NeedTeX(t, "tikz.sty", "standalone.cls")
	if opts.TeX == nil {
		opts.TeX = &encoding.TeX{Path: filepath.Join(t.TempDir(), "f.tex")}
	}
	return auto.DecodeContext(t.Context(), strings.NewReader(text), opts.TeX.Path, opts)
}

func read(t *testing.T, text string) *encoding.File {
	t.Helper()
	file, err := compile(t, text, encoding.Options{})
	if err != nil {
		t.Fatalf("%v\n%s", err, text)
	}
	return file
}

// edges lists each edge with its lines.
func edges(file *encoding.File) string {
	var list []string
	for e, lines := range file.Reading.Source.Edges {
		list = append(list, fmt.Sprint(file.Drawing.EdgeName(e), " ", filepath.Base(lines[0].String())))
	}
	slices.Sort(list)
	return strings.Join(list, ", ")
}

func TestCorpusIsReroutedInOneLine(t *testing.T) {
	for _, path := range Share(Must(filepath.Glob("../../testkit/testdata/corpus/tikz/*.tex")), 3) {
		t.Run(filepath.Base(path), func(t *testing.T) {
			t.Parallel()
			old := string(Must(os.ReadFile(path)))
			file := read(t, old)
			d := file.Drawing
			if n := Must(arrangement.Check(t.Context(), d)).NumCrossings(); len(d.Vertices) != 6 ||
				len(d.Edges) != 9 || n != 3 {
				t.Fatalf("%d vertices, %d edges, %d crossings", len(d.Vertices), len(d.Edges), n)
			}
			now := string(Must(file.Original.Keep(t.Context(),
				Must(route.Reroute(t.Context(), d, route.Options{})).Drawing, "tex")).Data)
			changed := slices.DeleteFunc(strings.Split(now, "\n"), func(line string) bool {
				return strings.Contains(old, line+"\n")
			})
			report := Must(arrangement.Check(t.Context(), read(t, now).Drawing))
			if len(changed) != 1 || strings.Count(now, "% must") != strings.Count(old, "% must") ||
				!report.Simple() || Must(report.Pairwise(t.Context(), 3, 0)) != nil {
				t.Error(now)
			}
		})
	}
}

func TestNamesLabelsAndLinesInEachEngine(t *testing.T) {
	for _, engine := range []string{"pdflatex", "lualatex", "xelatex"} {
		t.Run(engine, func(t *testing.T) {
			t.Parallel()
			Program(t, engine)
			// The picture is an argument, of which TeX itself knows only the last line.
			text := document(`\ifx\csname `+map[string]string{"pdflatex": "pdftexversion", "lualatex": "directlua",
				"xelatex": "XeTeXversion"}[engine]+`\endcsname\relax\wrong\fi`,
				square+"\\node (e) at (4,1) {end};\n\\draw (a) -- (b)\n -- node[right] {$\\alpha$} (c);\n"+
					"\\path (d) edge (a)\n edge (c) (c) edge (e);")
			text = strings.NewReplacer(`\ifx\csname`, `\expandafter\ifx\csname`, `\begin{tikzp`,
				`\scalebox{2}{\begin{tikzp`, `\end{tikzpicture}`, `\end{tikzpicture}}`).Replace(text)
			file := read(t, text+"% !TEX program = "+engine+"\n")
			if got := edges(file); got != "a–b f.tex:6, b–c f.tex:7, c–e f.tex:9, d–a f.tex:8, d–c f.tex:9" ||
				len(file.Doubts) > 0 {
				t.Error(got, file.Doubts)
			}
			b := file.Drawing.Vertices[slices.IndexFunc(file.Drawing.Vertices, func(v geom.Vertex) bool {
				return v.ID == "b"
			})]
			if b.Attrs.TeX != "$b_1$" || b.At.String() != "(56.69362, 0)" ||
				file.Drawing.Edges[1].Attrs.TeX != `$\alpha$` {
				t.Error(b.Attrs.TeX, b.At, file.Drawing.Edges[1].Attrs.TeX)
			}
		})
	}
}

func TestAPaperWithItsInputsAndABarePicture(t *testing.T) {
	t.Parallel()
	NeedTeX(t, "tikz.sty")
	dir := t.TempDir()
	const picture = "\\begin{tikzpicture}\n" + square + "\\link{a}{c}\n\\draw (b) -- (d) -- (a);\n\\end{tikzpicture}\n"
	figure := WriteFile(t, dir, "figure.tex", picture)
	if err := os.Mkdir(filepath.Join(dir, "paper"), 0o700); err != nil {
		t.Fatal(err)
	}
	text := document("\\newcommand{\\link}[2]{\\draw (#1) -- (#2);}", square+`\draw (a) -- (b) -- (c);`)
	text = strings.Replace(text, `\end{document}`,
		"\\newpage\\tikz\\draw (0,0) circle (1);\n\n\\input{../figure}\\end{document}", 1)
	paper := WriteFile(t, dir, "paper/paper.tex", text)
	var got []string
	for file, err := range auto.Each(t.Context(), strings.NewReader(text), paper,
		encoding.Options{TeX: &encoding.TeX{Path: paper}}) {
		if err != nil {
			t.Fatal(err)
		}
		got = append(got, fmt.Sprint(file.Reading.Page, file.Reading.Picture, " ", edges(file)))
	}
	const second = "a–c paper.tex:1, b–d figure.tex:4, d–a figure.tex:4"
	if !slices.Equal(got, []string{"1 1 a–b paper.tex:5, b–c paper.tex:5", "2 1 " + second}) {
		t.Errorf("%q", got)
	}
	if got := edges(
		Must(compile(t, picture, encoding.Options{TeX: &encoding.TeX{Path: figure, Preamble: paper}}))); got != second {
		t.Error(got)
	}
	if _, err := compile(t, picture, encoding.Options{TeX: &encoding.TeX{Path: figure}}); fmt.Sprint(err) !=
		figure+`:3: TeX stopped: Undefined control sequence \link; if it needs the packages and macros of a paper, `+
			`--preamble names that` {
		t.Error(err)
	}
}

func TestWhatTheSourceSaysDecidesTheReading(t *testing.T) {
	for body, want := range map[string]string{
		// A brace is no edge, and verbatim text is read without marks.
		`\draw (a) -- (b) -- (c); \draw[decorate,decoration={brace,amplitude=6pt}] (a.south) -- ` +
			`(b.south);`: "a–b f.tex:5, b–c f.tex:5; 0",
		`\node at (1,3) {\verb|%|}; ` +
			`\draw (a) -- (b) -- (c);`: "a–b f.tex:5, b–c f.tex:5; 0",
		// Names are given again, to the weights.
		`\draw (a) to[bend right] (b) to[bend right] (c) -- (d); \node (a) at (1,.3) {7}; ` +
			`\node (b) at (1.7,1) {8}; \node (c) at (1,1.7) {9};`: "a–b f.tex:5, b–c f.tex:5, c–d f.tex:5; 0",
		// After a bent edge, TikZ goes on from the rim of the node: of a dot, or of bare text.
		`\node[fill,circle,inner sep=1.5pt] (m) at (1,3) {}; \node (n) at (3,1) {n}; ` +
			`\draw (d) to[bend left] (m) to[bend left] (c) to[bend left] (n) to[bend ` +
			`left] (b);`: "c–n f.tex:5, d–m f.tex:5, m–c f.tex:5, n–b f.tex:5; 0",
		// The tips are large, and meet the nodes askew.
		`\path[-stealth,ultra thick] (a) edge[loop left] (a) (a.20) edge (b.110) (c) edge[loop above] (c) (d.0) ` +
			`edge (c.230);`: "a–a f.tex:5, a–b f.tex:5, c–c f.tex:5, d–c f.tex:5; 0",
		// The line is over a node that it does not name.
		`\node[draw,circle] (m) at (1,0) {m}; ` +
			`\draw (a) -- (b) -- (c) -- (m);`: "a–b f.tex:5, b–c f.tex:5, c–m f.tex:5; 1",
	} {
		t.Run("", func(t *testing.T) {
			t.Parallel()
			file := read(t, document(`\usetikzlibrary{decorations.pathreplacing}`, square+body))
			if got := fmt.Sprint(edges(file), "; ", len(file.Doubts)); got != want {
				t.Error(body, got, file.Doubts)
			}
		})
	}
}

func TestTheNodesOfTheGraphsLibraryKeepTheirTeX(t *testing.T) {
	t.Parallel()
	var got []string
	for _, v := range read(t, document(`\usetikzlibrary{graphs}`,
		`\graph[math nodes, nodes={draw,circle}] {a -- b/x_2-- c[as=\textbf{end}]};`)).Drawing.Vertices {
		got = append(got, v.Attrs.TeX)
	}
	if fmt.Sprint(got) != `[$a$ $x_2$ \textbf{end}]` {
		t.Error(got)
	}
}

// bent returns a drawing in which edge a–c makes a detour round b.
func bent(d *geom.Drawing) *geom.Drawing {
	d = d.Clone()
	for e := range d.Edges {
		if d.EdgeName(e) == "a–c" {
			d.Edges[e].Bends = Lines("0,0 40,-30 75,-25 88,-10 88,20 57,57").Edges[0].Bends
		}
	}
	return d
}

func TestOneEdgeIsReplacedWhereverItIsDrawn(t *testing.T) {
	cases := map[string]string{
		"\\draw[->] (a) -- % why\n (c) node[midway,above] {x} (b) -- (d);":   "% why\n",
		`\draw (b) -- (d) (a) -- (1,0.5) node[midway] {x} -- (c);`:           `node[midway] {x} `,
		`\newcommand{\link}[2]{\draw (#1) -- (#2);} \link{a}{c} \link{b}{d}`: `#1-#2/.try] (#2);} \link{a}{c}`,
		`\foreach \i/\j in {a/c,b/d} \path (\i) edge[red] (\j);`:             `edge[red, a-c/.style={`,
		`\draw[-latex] (a.30) -- (c.240); \draw (b) -- (d);`:                 `(c.240); \draw (b)`,
		`\graph[use existing nodes] {a -- c; b -- d};`:                       `\tikzset{a-c/.style={`,
		`\draw (b) -- (d); ` +
			`\draw plot coordinates {(a) (c)};`: "f.tex:5: edge a–c cannot be replaced",
		`\draw (b) -- (d); \foreach \w in {1,2} \draw[line width=\w pt] (a) -- (c);`: "paste:\n  \\draw (a) ",
	}
	for _, body := range Share(slices.Sorted(maps.Keys(cases)), 3) {
		want := cases[body]
		t.Run("", func(t *testing.T) {
			t.Parallel()
			file := read(t, document(`\usetikzlibrary{graphs}`, square+body))
			kept, err := file.Original.Keep(t.Context(), bent(file.Drawing), "tikz")
			if err != nil {
				if !errors.Is(err, encoding.ErrMisread) || !strings.Contains(err.Error(), want) {
					t.Error(body, err)
				}
				return
			}
			now := read(t, string(kept.Data)).Drawing
			if !bytes.Contains(kept.Data, []byte(want)) || len(now.Edges) != 2 ||
				Must(arrangement.Check(t.Context(), now)).NumCrossings() != 0 {
				t.Errorf("%s", kept.Data)
			}
		})
	}
}

func TestOnlyLiteralsMoveAndEdgesCanGo(t *testing.T) {
	t.Parallel()
	file := read(t, document(`\usetikzlibrary{positioning}`, `\begin{scope}[scale=2, every node/.style={draw,circle}]
\node (a) at (0,0) {}; \node (b) at (90:1cm) {}; \node (c) at (1,1) {}; \node[below=of c] (d) {};
\end{scope}
\draw (a) -- (b) -- (c) -- (d);
\draw (a) to[bend left] (b);`))
	if held := file.Reading.Source.Held; !slices.Equal(held, []int{2, 3}) {
		t.Fatal(held)
	}
	d := file.Drawing.Clone()
	d.Vertices[0].At, d.Edges = geom.Point{X: geom.Float(-28.3468)}, d.Edges[:3]
	now := string(Must(file.Original.Keep(t.Context(), d, "tikz")).Data)
	if !strings.Contains(now, `(a) at (-0.5,0) {}`) || !strings.Contains(now, "(c) -- (d);\n\\end") {
		t.Error(now)
	}
	d.Vertices[3].At = geom.Pt(90, 0)
	if _, err := file.Original.Keep(t.Context(), d, "tikz"); !strings.Contains(fmt.Sprint(err),
		"f.tex:5: vertex d cannot be moved") {
		t.Error(err)
	}
}

func TestASourceThatMisbehavesLeavesNothing(t *testing.T) {
	NeedTeX(t, "tikz.sty")
	home, temporary := t.TempDir(), t.TempDir()
	t.Setenv("TMPDIR", temporary)
	const graph = square + `\draw (a) -- (b) -- (c);`
	for body, want := range map[string]string{
		`\def\x{\x}\x`: "time limit of 3 s",
		`\def\x{\wlog{` + strings.Repeat("a", 500) + `}\x}\x`:  "limit of 1000000 bytes",
		`\immediate\openout9=` + home + `/x.txt `:              "f.tex:4: TeX stopped: I can't write on file",
		`\immediate\openout9=x.txt ` + graph:                   "file that the source writes, discarded",
		`\immediate\write18{touch ` + home + `/x.txt}` + graph: "request for a shell, refused",
	} {
		opts := encoding.Options{
			TeX: &encoding.TeX{Path: filepath.Join(home, "f.tex")}, Limits: encoding.Limits{TeXOutput: 1e6},
		}
		if strings.HasPrefix(want, "time") {
			opts.Limits.TeXSeconds = 3
		}
		file, err := compile(t, document("", body), opts)
		got := fmt.Sprint(err)
		if err == nil {
			got = fmt.Sprint(file.Notes)
		}
		if left := append(Must(os.ReadDir(home)), Must(os.ReadDir(temporary))...); !strings.Contains(got, want) ||
			len(left) > 0 {
			t.Error(body, got, left)
		}
	}
}

func TestWithoutTeXOnlyOurOwnFiguresAreRead(t *testing.T) {
	t.Setenv("PATH", "")
	sample, _ := samples.Get("hexagons")
	result := Must(route.Reroute(t.Context(), sample.Drawing, route.Options{}))
	result.Drawing.Vertices[0].Attrs = &geom.Attrs{Label: "$x_1$"}
	for _, format := range []render.Format{render.TikZ, render.TeX} {
		var text strings.Builder
		figure := Must(render.New(t.Context(), format, render.Options{Curves: true},
			render.Scene{Drawing: result.Drawing, Result: result}))
		if err := figure.Write(&text); err != nil {
			t.Fatal(err)
		}
		d := Must(auto.Decode(strings.NewReader(text.String()), "", encoding.Options{})).Drawing
		if got := Must(arrangement.Check(t.Context(), d)); len(d.Edges) != len(result.Drawing.Edges) || !got.Simple() ||
			got.NumCrossings() != result.After.NumCrossings() || d.Vertices[0].ID != result.Drawing.Vertices[0].ID ||
			d.Vertices[0].Attrs.Label != "$x_1$" {
			t.Error(text.String())
		}
		edited := strings.Replace(text.String(), `\path[kq edge`, `\path[xshift=9, kq edge`, 1)
		for want, tex := range map[string]*encoding.TeX{
			"not compiled here": nil, "pdflatex, which is not installed": {},
		} {
			if _, err := auto.Decode(strings.NewReader(edited), "",
				encoding.Options{TeX: tex}); !strings.Contains(fmt.Sprint(err), want) {
				t.Error(err)
			}
		}
	}
}

func FuzzOwn(f *testing.F) {
	f.Add("\\begin{tikzpicture}[x=1bp, y=1bp, line cap=round, line join=round,\n kq vertex/.style={radius=1bp}]\n" +
		"\\coordinate (v-a) at (0,0);\n\\coordinate (n-1) at (9,9);\n\\path[kq edge] (v-a) .. " +
		"controls (1,5) and (2,6) .. (n-1);\n" +
		"\\path[kq vertex] (v-a) circle;\n\\path[kq vertex] (n-1) circle;\n\\node[kq label] (label-v-a) at (1,1) " +
		"{x};\n\\end{tikzpicture}")
	f.Fuzz(func(t *testing.T, text string) {
		if file, err := auto.Decode(strings.NewReader(text), "f.tikz", encoding.Options{}); err == nil &&
			file.Drawing.Validate() != nil {
			t.Error(file.Drawing.Validate())
		}
	})
}

func TestAProjectIsReadAsItLiesAndLosesNothing(t *testing.T) {
	t.Parallel()
	NeedTeX(t, "tikz.sty")
	dir := t.TempDir()
	const graph = square + `\draw (a) -- (c); \draw (b) -- (d);`
	figure := WriteFile(t, dir, "figure.tex", "\\begin{tikzpicture}\n"+graph+"\n\\end{tikzpicture}\n")
	notes := WriteFile(t, dir, "notes.txt", "mine")
	const text = `\documentclass{article}\usepackage{tikz}\begin{document}\immediate\openout9=notes.txt
\includegraphics{plot.pdf}\input{table}
\begin{figure}[h]\input{figure}\caption{A cross}\end{figure}\end{document}`
	var missing []string
	opts := encoding.Options{
		TeX:        &encoding.TeX{Path: WriteFile(t, dir, "paper.tex", text), ChangesInputs: true},
		PassedOver: func(o encoding.Omission) { missing = append(missing, o.Detail) },
	}
	file := Must(compile(t, text, opts))
	if !slices.Equal(missing, []string{"plot.pdf", "table"}) || file.Doubts != nil ||
		string(Must(os.ReadFile(notes))) != "mine" {
		t.Errorf("%q are missing, with the doubts %v", missing, file.Doubts)
	}
	kept := Must(file.Original.Keep(t.Context(), bent(file.Drawing), "tex"))
	if string(kept.Data) != text || len(kept.Inputs) != 1 || kept.Inputs[0].Path != figure ||
		!bytes.Contains(kept.Inputs[0].Data, []byte("controls")) {
		t.Errorf("got %s", kept)
	}
	opts.Picture = 1
	if name := Must(compile(t, text, opts)).Reading.Figure; name != "Figure 1" {
		t.Errorf("it is called %q", name)
	}
}

func TestAPictureThatLacksItsDataIsDoubted(t *testing.T) {
	t.Parallel()
	file := read(t, document("", square+`\draw (a) -- (b) -- (c); \input{more-edges}`))
	if len(file.Doubts) != 1 || !strings.Contains(file.Doubts[0].What, "more-edges") {
		t.Error(file.Doubts)
	}
}

func TestArcsThatCrossUnseenAreOnlyTurned(t *testing.T) {
	t.Parallel()
	file := read(t, document("", `\foreach \i in {1,4,5} \fill (\i,0) circle (1.5pt) coordinate (v\i);
\draw (v1) to[out=90,in=90] (v4); \draw (v1) to[out=90,in=90,looseness=.85] (v5);`))
	result := Must(route.Repair(t.Context(), file.Drawing))
	if len(result.Changes) != 1 {
		t.Fatal(result.Changes)
	}
	e := result.Changes[0].Edge
	for _, bend := range result.Drawing.Edges[e].Bends {
		if moved := vec.DistToLine(vec.Of(bend), vec.Line(file.Drawing.Line(e))); moved > 1.6 {
			t.Fatalf("the edge moves by %g pt", moved)
		}
	}
}
