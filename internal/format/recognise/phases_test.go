package recognise

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/internal/format/filetext"
	"github.com/kqdraw/kqdraw/internal/format/paint"
	"github.com/kqdraw/kqdraw/internal/format/paint/svgpaint"
	. "github.com/kqdraw/kqdraw/internal/testkit"
)

// triangle has dots at (0, 0), (100, 0) and (50, 80).
const triangle = `<path d="M0 0H100L50 80Z"/><g fill="black"><circle r="3"/><circle cx="100" r="3"/>` +
	`<circle cx="50" cy="80" r="3"/></g>`

func painted(body string) *paint.Page {
	text := `<svg><g stroke="black" fill="none" font-size="10">` + body + `</g></svg>`
	return svgpaint.Open(Must(filetext.Read(strings.NewReader(text), encoding.Options{}))).Paint(1)
}

func candidatesOf(body string) *candidates {
	page := painted(body)
	w := &work{Source: page.Source}
	return findCandidates(w, see(w, page.Items), nil, marked)
}

func figureOf(body string) *figure {
	page := painted(body)
	return read(page.Source, page.Items, false)
}

// table runs one phase on some pictures, and compares what it says of each.
func table(t *testing.T, phase func(body string) any, cases ...[2]string) {
	t.Helper()
	for _, c := range cases {
		if got := fmt.Sprint(phase(c[0])); got != c[1] {
			t.Errorf("%s: got %s, want %s", c[0], got, c[1])
		}
	}
}

func TestSightHasWhatShows(t *testing.T) {
	table(t, func(body string) any {
		s := candidatesOf(body).sight
		return []any{count(s.traces, (*trace).shows), mapped(s.words, (*word).label)}
	},
		[2]string{`<path d="M0 0H9M0 5H9"/>`, "[2 []]"},
		[2]string{`<path d="M0 0H9" stroke="white"/>`, "[0 []]"},
		[2]string{`<path d="M2 2H8"/><rect width="10" height="10" fill="red"/>`, "[1 []]"},
		[2]string{
			`<g fill="black"><text>a</text><text x="90">b</text><text x="40" opacity="0">c</text></g>`, "[0 [a b]]",
		})
}

func TestMarksAreShapesAndWords(t *testing.T) {
	table(t, func(body string) any {
		return mapped(candidatesOf(body).marks.all, func(m *mark) string {
			return [...]string{"shape", "word", "point"}[m.kind] + m.word.label()
		})
	},
		[2]string{`<circle r="7"/><circle r="5"/>`, "[shape]"},
		[2]string{`<path d="M-3 -3L3 3"/><path d="M-3 3L3 -3"/>`, "[shape]"},
		[2]string{`<circle r="8"/><text x="-3" y="3" fill="black">a</text>`, "[shapea]"},
		[2]string{`<circle r="8" fill="white" stroke="none"/><text x="-3" y="3" fill="black">a</text>`, "[worda]"},
		[2]string{`<path d="M0 0H50M0 0V50M0 0L-40 -40"/>`, "[point]"})
}

func TestHeadsMoveEndsToTheirTips(t *testing.T) {
	table(t, func(body string) any {
		return mapped(candidatesOf(body).lines, func(l *line) any { return []any{l.ends[1].arrow, l.ends[1].at.X} })
	},
		[2]string{`<path d="M0 0H90"/><path d="M90 -3L98 0L90 3Z" fill="black"/>`, "[[true 98]]"},
		[2]string{`<path d="M0 0H90"/><path d="M84 -3L90 0L84 3"/>`, "[[true 90]]"},
		[2]string{`<path d="M0 0H90"/><circle cx="93" r="3" fill="black"/>`, "[[false 90]]"})
}

func TestEndsAimAtWhatTheyTouchOrPointAt(t *testing.T) {
	table(t, func(body string) any {
		return mapped(candidatesOf(`<path d="M0 0H90"/>` + body).lines[0].ends[1].aims, func(a aim) bool {
			return a.touches
		})
	},
		[2]string{`<circle cx="93" r="3" fill="black"/>`, "[true]"},
		[2]string{`<circle cx="105" r="3" fill="black"/>`, "[false]"},
		[2]string{`<circle cx="85" cy="15" r="3" fill="black"/>`, "[]"})
}

func TestJointsCostNothingWhereTheGapIsExplained(t *testing.T) {
	table(t, func(body string) any {
		return mapped(candidatesOf(`<path d="M0 0H40"/>`+body).joints, func(j *joint) bool { return j.cost.nats == 0 })
	},
		[2]string{`<path d="M40 0L80 10"/>`, "[true]"},
		[2]string{`<path d="M52 0H90"/>`, "[false]"},
		[2]string{`<path d="M52 0H90"/><path d="M46 -60V60"/>`, "[true]"},
		[2]string{`<path d="M52 9H90"/>`, "[]"})
}

func TestScoresAddUpAndKeepTheWeightiestObjection(t *testing.T) {
	s := scoreOf(sign(4, "for")).with(graded(-2, 1, 3, "much"), 2).
		when(sign(-0.5, "little"), true).when(sign(-9, "not"), false)
	if s.nats != 2.5 || s.objection() != ", though much" {
		t.Errorf("got %v%s", s.nats, s.objection())
	}
}

func TestTheBestReadingTakesWhatIsLikeTheVertices(t *testing.T) {
	table(t, func(body string) any {
		r := choose(candidatesOf(triangle + body))
		for mv := range r.moves {
			if r.gain(mv) > slightestGain {
				t.Errorf("%s: a move would improve the reading", body)
			}
		}
		return []int{len(r.vertices()), len(r.style.pens)}
	},
		[2]string{`<circle cx="50" cy="30" r="3" fill="black"/>`, "[4 1]"},
		[2]string{`<rect x="40" y="20" width="18" height="18" stroke="red"/>`, "[3 1]"},
		[2]string{`<path d="M0 0Q50 -60 100 0" stroke="red"/>`, "[3 2]"})
}

func TestTheFigureCutsMergesAndLabels(t *testing.T) {
	table(t, func(body string) any {
		f := figureOf(triangle + body)
		return []any{
			len(f.edges),
			count(f.edges, func(e *edge) bool { return e.twins != nil }),
			len(f.asides),
			f.vertices[0].label.label(),
		}
	},
		[2]string{`<circle cx="50" r="3" fill="black"/>`, "[4 0 0 ]"},
		[2]string{`<path d="M0 0H100" stroke="red"/>`, "[3 1 0 ]"},
		[2]string{`<path d="M100 0l9 -9"/>`, "[3 0 1 ]"},
		[2]string{`<text x="-12" y="3" fill="black">u</text>`, "[3 0 0 u]"})
}

func TestNothingIsLostBetweenLargeShapes(t *testing.T) {
	word := func(x, y int) string {
		return fmt.Sprintf(`<text x="%d" y="%d" fill="black" stroke="none">w</text>`, x, y)
	}
	table(t, func(body string) any { f := figureOf(body); return []int{len(f.vertices), len(f.edges)} },
		[2]string{
			`<g stroke-width=".4"><circle r="5"/><circle cx="15" r="5"/><circle cy="25" r="5"/>` +
				`<path d="M7 0h1M0 7v11M11.4 6L3.6 19"/></g>`,
			"[3 3]",
		},
		[2]string{`<ellipse rx="30" ry="70"/><ellipse cx="120" rx="30" ry="70"/>` +
			`<path d="M8 -43H110M8 -23H110M8 37H110"/>` +
			word(-3, -40) + word(-3, -20) + word(-3, 40) + word(117, -40) + word(117, -20) + word(117, 40), "[6 3]"})
}

func TestDoubtsComeFromRivalsAndLeftInk(t *testing.T) {
	table(t, func(body string) any {
		return mapped(doubts(figureOf(triangle+body).rivals), func(d encoding.Doubt) string {
			return strings.Split(d.What, ",")[0]
		})
	},
		[2]string{"", "[]"},
		[2]string{`<path d="M0 0L90 75"/>`, "[a line from a vertex ends at none]"},
		[2]string{
			`<circle cx="50" cy="2.6" r="4" fill="black"/>`,
			"[a shape is taken for a vertex a line runs through a vertex off its centre]",
		})
}

func TestGenreTellsGraphsFromTables(t *testing.T) {
	table(t, func(body string) any { return figureOf(body).genre.wins() },
		[2]string{triangle, "true"},
		[2]string{`<path d="M0 0H90M0 20H90M0 40H90M0 0V40M45 0V40M90 0V40"/>`, "false"},
		[2]string{`<path d="M0 0h20v20h-20zM70 0h20v20h-20z" fill="silver"/><path d="M0 0H90M0 20H90"/>`, "false"},
		[2]string{`<circle r="3" fill="black"/><path d="M0 0c40 -30 40 30 0 0"/>`, "true"})
}

func TestGraphsFarApartAreTwoPictures(t *testing.T) {
	table(t, func(place string) any {
		return len(figureOf(triangle + `<g transform="translate(` + place + `)">` + triangle + `</g>`).clusters())
	}, [2]string{"20 30", "1"}, [2]string{"400 0", "2"})
}

// Outside declarations, a number may only count sides and halves.
func TestNoTunedNumberIsBare(t *testing.T) {
	files := token.NewFileSet()
	for _, name := range filter(Must(filepath.Glob("*.go")), func(name string) bool {
		return !strings.HasSuffix(name, "_test.go")
	}) {
		ast.Inspect(Must(parser.ParseFile(files, name, nil, 0)), func(node ast.Node) bool {
			if n, ok := node.(*ast.BasicLit); ok && (n.Kind == token.INT || n.Kind == token.FLOAT) &&
				!slices.Contains([]string{"0", "1", "2", "0.0", "1.0"}, n.Value) {
				t.Errorf("%v: %s has no name", files.Position(n.Pos()), n.Value)
			}
			_, isDeclared := node.(*ast.ValueSpec)
			return !isDeclared
		})
	}
}
