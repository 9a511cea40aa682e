package tex_test

import (
	"regexp"
	"strings"
	"testing"
	"unicode"

	"github.com/kqdraw/kqdraw/internal/notation/tex"
)

var cases = []struct {
	label, source string
	problem       bool
}{
	{`$v_1$`, `$v_1$`, false},
	{`$\mathcal{R}(X')^{2k}$ & 100%`, `$\mathcal{R}(X')^{2k}$ \& 100\%`, false},
	{`$\frac12 α$`, `$\frac12 \alpha $`, false},
	{`café_1 <b>`, `caf\'{e}\_1 \textless{}b\textgreater{}`, false},
	{`5$`, `5\$`, false},
	{`\input{x}`, `\textbackslash{}input\{x\}`, false},
	{`$\input{x}$`, `\$\textbackslash{}input\{x\}\$`, true},
	{`$\write18{ls}$`, `\$\textbackslash{}write18\{ls\}\$`, true},
	{`$^^5cinput$`, `\$\textasciicircum{}\textasciicircum{}5cinput\$`, true},
	{`$a_1_2$`, `\$a\_1\_2\$`, true},
	{`${a$`, `\$\{a\$`, true},
	{`$a%$`, `\$a\%\$`, true},
}

func TestParse(t *testing.T) {
	for _, c := range cases {
		if l := tex.Parse(c.label); l.Source != c.source || (l.Problems != nil) != c.problem {
			t.Errorf("%s: got %s with the problems %q", c.label, l.Source, l.Problems)
		}
	}
}

func TestUnescapeUndoesEscaping(t *testing.T) {
	for _, label := range []string{`a_1 & {b} ~ 100% \ "q" <i>`, "Erdős–Šárka ß", "$v_1$ and α", "a--b"} {
		if got := tex.Unescape(tex.Parse(label).Source); got != label {
			t.Errorf("%s came back as %s", label, got)
		}
	}
}

// Whatever the label, TeX gets one line of ASCII with balanced braces and dollars,
// no comment, and no command that reaches files or makes others.
func FuzzParse(f *testing.F) {
	for _, c := range cases {
		f.Add(c.label)
	}
	escaped := regexp.MustCompile(`\\[^a-zA-Z]`)
	command := regexp.MustCompile(`\\(input|include|write|openout|openin|read|def|csname|catcode|end)\b`)
	f.Fuzz(func(t *testing.T, label string) {
		source := tex.Parse(label).Source
		tex.Unescape(label)
		bare := escaped.ReplaceAllString(source, " ")
		if strings.ContainsFunc(source, func(r rune) bool { return r > unicode.MaxASCII || r < ' ' }) ||
			strings.Count(bare, "{") != strings.Count(bare, "}") || strings.Count(bare, "$")%2 != 0 ||
			strings.ContainsAny(bare, "%#&") || strings.Contains(bare, "^^") || command.MatchString(bare) {
			t.Errorf("%q is set as %q", label, source)
		}
	})
}

func TestTextCommandsAreTypesetAndLeaveNoTraceInNames(t *testing.T) {
	for source, want := range map[string][2]string{
		`\textbf{root}`: {`$\mathbf{root}$`, "root"}, `{\small\sf a}b`: {`$\mathsf{a}$b`, "ab"},
		`\textcolor{red}{\emph{x}}~$v_1$`: {`$\mathit{x}$ $v_1$`, "x v_1"}, `\mbox{\ss}\"{a}`: {"ßä", "ßä"},
		`$\mathcal{F}$`: {`$\mathcal{F}$`, "F"}, `$\alpha$`: {`$\alpha$`, "alpha"}, `\mine{a}`: {`\mine{a}`, "minea"},
	} {
		if label := tex.Unescape(source); label != want[0] || tex.Name(label) != want[1] {
			t.Errorf("%s: got %s, named %s", source, label, tex.Name(label))
		}
	}
}
