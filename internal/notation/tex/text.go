package tex

import (
	"maps"
	"regexp"
	"slices"
	"strings"
	"sync"
)

// faces has the commands that choose a face for text, each with the math alphabet that has that face, or "-".
var faces = table(`textbf mathbf bf mathbf bfseries mathbf textit mathit emph mathit textsl mathit it mathit em mathit
	itshape mathit slshape mathit textsf mathsf sf mathsf sffamily mathsf texttt mathtt tt mathtt ttfamily mathtt
	textrm - rm - rmfamily - textnormal - normalfont - textup - textmd - mdseries - upshape -`)

// textToken finds math, the escapes that Unescape undoes, commands that change no letter, other commands, and groups.
var textToken = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?s)\$(?:[^$\\]|\\.)*\$|\\ensuremath\{\\\w+\}|` +
		`\\(?:[^\w\s\\]|[uvHrcd])\{[a-zA-Z]\}|\\texttt\{"\}|` +
		`(\\(?:text)?color(?:\[\w*\])?\{[^{}]*\}|` +
		`\\(?:textsc|sc|scshape|text|mbox|hbox|underline|centering|strut|boldmath|` +
		`tiny|scriptsize|footnotesize|small|normalsize|large|Large|LARGE|huge|Huge)\b\s*)|` +
		`\\([a-zA-Z]+)(\{\}|\s*)|\\.|[a-zA-Z0-9]+|.`)
})

// withoutTextCommands returns LaTeX without the commands for faces, sizes and colours. Words in a
// bold, italic, sans or typewriter face become math in that alphabet. Source with other commands that take
// an argument stays as it is.
func withoutTextCommands(source string) string {
	var out strings.Builder
	// open has the alphabet of each group. Next is that for a group that begins right here.
	open := []string{"-"}
	next := ""
	for _, m := range textToken().FindAllStringSubmatch(source, -1) {
		token := m[0]
		top := len(open) - 1
		pending := next
		next = ""
		switch face := faces[m[2]]; {
		case m[1] != "":
		case face != "" && (strings.HasPrefix(m[2], "text") || m[2] == "emph"):
			next = face
		case face != "":
			open[top] = face
		case m[2] != "" && slices.Contains(slices.Collect(maps.Values(escapes)), `\`+m[2]+"{}"):
			out.WriteString(`\` + m[2] + "{}")
		case m[2] != "":
			return source
		case token == "{" && pending != "":
			open = append(open, pending)
		case token == "{":
			open = append(open, open[top])
		case token == "}" && top > 0:
			open = open[:top]
		case token == "~" || token == `\\` || token == `\ ` || token == `\,`:
			out.WriteByte(' ')
		case open[top] != "-" && (isLetter(rune(token[0])) || '0' <= token[0] && token[0] <= '9'):
			out.WriteString(`$\` + open[top] + "{" + token + "}$")
		default:
			out.WriteString(token)
		}
	}
	return out.String()
}

var styling = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(
		`\\(?:math(?:bf|it|rm|sf|tt|cal|bb|frak)|text(?:bf|it|rm|sf|tt)?|mbox|boldsymbol|bm|bf|rm)\b\s*`)
})

// Name returns a label without its markup, as a vertex is called in messages and flags.
func Name(label string) string { return Spelled(styling().ReplaceAllString(label, "")) }

// Spelled returns a label without TeX's own characters. Commands stay as their names.
func Spelled(label string) string {
	return strings.NewReplacer("$", "", "{", "", "}", "", `\`, "").Replace(label)
}
