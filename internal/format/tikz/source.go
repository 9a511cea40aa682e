package tikz

import (
	"cmp"
	_ "embed"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/internal/format/filetext"
	"github.com/kqdraw/kqdraw/internal/format/tikz/internal/latex"
	"github.com/kqdraw/kqdraw/internal/format/tikz/internal/statement"
)

//go:embed hooks.tex
var hooks string

// source is the file that is read, its preamble, or a file that one of those takes in.
type source struct {
	// path is as the user would name it, and copy the path of its copy from TeX's working folder.
	path, copy string
	text       string
	statements []statement.Statement
	// marks has the numbers of the marks in it, in order.
	marks []int
}

// mark is a place in a source at which TeX says that it has passed.
type mark struct {
	*source
	at int
	// statement is nil at the start of a picture. Operation is set before one, and with isEnd after it.
	statement *statement.Statement
	operation *statement.Operation
	isEnd     bool
}

func (s *source) line(at int) encoding.Line {
	return encoding.Line{File: s.path, Number: 1 + strings.Count(s.text[:at], "\n")}
}

// The names of the copies of the file that is read, and of its preamble.
const (
	mainCopy     = latex.Name + "-source.tex"
	preambleCopy = latex.Name + "-preamble.tex"
)

// add takes in a source, with a mark at each picture and along each statement.
func (f *File) add(s *source) {
	f.sources, s.statements = append(f.sources, s), statement.All(s.text)
	note := func(m mark) { s.marks, f.marks = append(s.marks, len(f.marks)), append(f.marks, m) }
	for scan := (statement.Scanner{Text: s.text}); scan.More(); {
		if at := scan.At; scan.Token() == `\begin` && scan.Is("{tikzpicture}") {
			note(mark{source: s, at: at})
		}
	}
	for i := range s.statements {
		st := &s.statements[i]
		note(mark{source: s, at: st.Head, statement: st})
		for j := range st.Operations {
			op := &st.Operations[j]
			note(mark{s, op.From, st, op, false})
			if op.Operator != "edge" {
				note(mark{s, op.To, st, op, true})
			}
		}
	}
	slices.SortStableFunc(s.marks, func(a, b int) int { return f.marks[a].at - f.marks[b].at })
}

// variable matches a macro, a register of TikZ's let, or a parameter of a macro.
var variable = regexp.MustCompile(`\\[pxyn]\d|\\[a-zA-Z]+|#+\d`)

// key returns TeX that expands to a word by which the passes through an operation differ, if any does.
func (m mark) key() string {
	if m.operation == nil || m.isEnd {
		return ""
	}
	return strings.Join(variable.FindAllString(m.operation.Start.In(m.text)+m.operation.Target.In(m.text), -1), "-")
}

// marked returns the text of a source with its marks, on the same lines.
func (f *File) marked(s *source) string {
	var out strings.Builder
	at := 0
	for _, n := range s.marks {
		m := f.marks[n]
		out.WriteString(s.text[at:m.at])
		at = m.at
		if m.statement == nil {
			fmt.Fprintf(&out, `\kqpicture{%d}`, n)
		} else {
			fmt.Fprintf(&out, "[kq={%d}{%s}]", n, m.key())
		}
	}
	return out.String() + s.text[at:]
}

var inputCommands = []string{`\input`, `\include`, `\subfile`, `\includestandalone`, `\InputIfFileExists`}

// addInputs takes in the files that a source names outright. TeX finds the others by itself, without marks.
func (f *File) addInputs(s *source, folders []string) {
	for scan := (statement.Scanner{Text: s.text}); scan.More(); {
		if !slices.Contains(inputCommands, scan.Token()) {
			continue
		}
		if scan.Is("[") {
			scan.Group()
		}
		if !scan.Is("{") {
			continue
		}
		name := filepath.Clean(strings.Trim(scan.Group().In(s.text), `{}" `))
		for _, folder := range folders {
			f.addInput(folder, name)
		}
	}
}

// addInput takes in a file of a folder, with or without the extension, unless one of that name is in already.
func (f *File) addInput(folder, name string) {
	for _, name := range []string{name + ".tex", name} {
		if filepath.IsAbs(name) || slices.ContainsFunc(f.sources, func(s *source) bool { return s.copy == name }) {
			return
		}
		if text, err := f.readFile(filepath.Join(folder, name)); err == nil {
			f.add(&source{path: filepath.Join(folder, name), copy: name, text: text})
			return
		}
	}
}

func (f *File) readFile(path string) (string, error) {
	info, err := os.Stat(path)
	if err != nil || !info.Mode().IsRegular() {
		return "", cmp.Or(err, errors.New("it is no regular file"))
	}
	file, err := os.Open(path)
	if err != nil {
		return "", err
	}
	defer func() { _ = file.Close() }() // It was only read.
	data, err := io.ReadAll(io.LimitReader(file, f.src.Limits.TeXOutput+1))
	return string(data), err
}

// find returns the offset of the first of some commands that stands before an argument, or -1.
func find(text, argument string, commands ...string) int {
	for scan := (statement.Scanner{Text: text}); scan.More(); {
		if at := scan.At; slices.Contains(commands, scan.Token()) && scan.Is(argument) {
			return at
		}
	}
	return -1
}

// usualPreamble serves a bare picture that is given none. Its libraries are those that graphs are commonly drawn with.
const usualPreamble = `\usepackage{amsmath,amssymb}\usetikzlibrary{arrows,arrows.meta,automata,backgrounds,calc,fit,` +
	`decorations.markings,decorations.pathmorphing,decorations.pathreplacing,graphs,graphs.standard,patterns,` +
	`positioning,quotes,shapes}`

// gather takes in all sources, and returns the TeX that compiles them, and the folders that they are in.
func (f *File) gather() (driver string, folders []string, err error) {
	opts := f.src.TeX
	text := f.src.Text
	folders = []string{filepath.Dir(opts.Path)}
	driver = `\input{` + mainCopy + `}`
	if find(text, "", `\documentclass`) < 0 && find(text, "{document}", `\begin`) < 0 {
		preamble := `\documentclass{article}\usepackage{tikz}` + usualPreamble
		if opts.Preamble != "" {
			given, err := f.readFile(opts.Preamble)
			if err != nil {
				return "", nil, fmt.Errorf("the preamble %s cannot be read: %s",
					opts.Preamble, cmp.Or(errors.Unwrap(err), err).Error())
			}
			if at := find(given, "{document}", `\begin`); at >= 0 {
				given = given[:at]
			}
			preamble = `\makeatletter\input{` + preambleCopy + `}\makeatother\usepackage{tikz}`
			if find(given, "", `\documentclass`) < 0 {
				preamble = `\documentclass{article}\usepackage{amsmath,amssymb,tikz}` + preamble
			}
			folders = append(folders, filepath.Dir(opts.Preamble))
			f.add(&source{path: opts.Preamble, copy: preambleCopy, text: given})
		}
		driver = preamble + `\begin{document}` + driver + `\end{document}`
	}
	for i := 0; i < len(f.sources); i++ {
		f.addInputs(f.sources[i], folders)
	}
	return driver, folders, nil
}

var programLine = regexp.MustCompile(`(?im)^%+ *! *TEX +(?:TS-)?program *= *(\S+)`)

// engine returns the program that the options or the sources ask for. A source can name no other than the engines.
func (f *File) engine() (string, error) {
	if asked := f.src.TeX.Engine; asked != "" {
		if !slices.Contains(latex.Engines, asked) {
			return "", fmt.Errorf("%q is none of the engines %s", asked, strings.Join(latex.Engines, ", "))
		}
		return asked, nil
	}
	for _, s := range f.sources {
		if m := programLine.FindStringSubmatch(s.text); m != nil &&
			slices.Contains(latex.Engines, strings.ToLower(m[1])) {
			return strings.ToLower(m[1]), nil
		} else if m != nil {
			f.src.Note(filetext.Nowhere, "request for a program that is no engine, refused", "%s", filetext.Quote(m[1]))
		}
	}
	return latex.Engines[0], nil
}

// compile runs TeX on marked copies. Marks can break unusual TeX, so after an error it runs plain ones, whose
// errors are the author's own.
func (f *File) compile() (latex.Output, error) {
	driver, folders, err := f.gather()
	engine, errEngine := f.engine()
	for i := range folders {
		if err == nil {
			folders[i], err = filepath.Abs(folders[i])
		}
	}
	if err := cmp.Or(err, errEngine); err != nil {
		return nil, err
	}
	folder := filepath.ToSlash(folders[len(folders)-1]) + "/"
	if strings.ContainsAny(folder, "%#{}\\^\n\r") { // TeX could not read it as a name. It still searches it.
		folder = "./"
	}
	driver = `\expandafter\edef\csname kq@folder\endcsname{\detokenize{` + folder + "}}\n" + hooks + driver
	job := latex.Job{Engine: engine, Folders: folders, Limits: f.src.Limits,
		Files: map[string]string{latex.Name + ".tex": `\expandafter\def\csname kq@marked\endcsname{}` + driver}}
	for _, s := range f.sources {
		job.Files[s.copy] = f.encoded(s, f.marked(s))
	}
	out, err := job.Run(f.src.Context)
	if latex.IsSourceError(err) {
		job.Files[latex.Name+".tex"] = driver
		for _, s := range f.sources {
			job.Files[s.copy] = f.encoded(s, s.text)
		}
		out, err = job.Run(f.src.Context)
	}
	if bad, ok := errors.AsType[*encoding.Error](err); ok && bad.File != "" {
		line := f.lineIn(bad.File, bad.Line)
		bad.File = line.File
		bad.Line = line.Number
	}
	return out, err
}

// encoded returns a text of a source in the bytes that TeX expects. Only the file that is read has been decoded.
func (f *File) encoded(s *source, text string) string {
	if data, err := f.src.Encode(text); s == f.sources[0] && err == nil {
		return string(data)
	}
	return text
}

// lineIn returns the line of the user's file that a line of a file of TeX's is.
func (f *File) lineIn(file string, number int) encoding.Line {
	file = filepath.Clean(file)
	for _, s := range f.sources {
		if file == s.copy || file == "/"+s.copy {
			return encoding.Line{File: s.path, Number: number}
		}
	}
	if file == latex.Name+".tex" || file == "/" {
		return encoding.Line{}
	}
	return encoding.Line{File: file, Number: number}
}
