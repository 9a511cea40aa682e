package tikz

import (
	"cmp"
	_ "embed"
	"errors"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/internal/finding"
	"github.com/kqdraw/kqdraw/internal/format/filetext"
	"github.com/kqdraw/kqdraw/internal/format/tikz/internal/latex"
)

//go:embed hooks.tex
var hooks string

var (
	programLine = regexp.MustCompile(`(?im)^%+ *! *TEX +(?:TS-)?program *= *(\S+)`)
	// otherEngine finds one that an error asks for.
	otherEngine = regexp.MustCompile(`(?i)\b(lua|xe)(?:la)?tex\b`)
)

// engine returns the program that the options or the sources ask for, or "". A source can name no other than the
// engines.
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
	return "", nil
}

// engineWanted returns the engine that an error of TeX asks for, or "".
func engineWanted(err error) string {
	if bad, ok := errors.AsType[*encoding.Error](err); ok {
		if m := otherEngine.FindStringSubmatch(bad.Cause); m != nil && !strings.Contains(bad.Cause, "luatex.def") {
			return strings.ToLower(m[1]) + "latex"
		}
	}
	return ""
}

// compile runs TeX, with the engine that the source needs unless one is named, and notes what it has left out.
func (f *File) compile() (latex.Output, error) {
	p, errGather := f.gather()
	engine, errEngine := f.engine()
	folder, errFolder := filepath.Abs(filepath.Dir(p.root))
	own, _ := filepath.Abs(filepath.Dir(f.sources[0].path))
	if err := cmp.Or(errGather, errEngine, errFolder); err != nil {
		return latex.Output{}, err
	}
	f.root = p.root
	job := latex.Job{
		Engine: cmp.Or(engine, latex.Engines[0]), Name: p.jobName(), Folder: folder, Others: []string{own},
		Limits:         f.src.Limits,
		NeedsPositions: func(out latex.Output) bool { return strings.Contains(out.Journal, "\nacross|") },
	}
	out, err := f.run(job, p.driver)
	if wanted := engineWanted(err); wanted != "" && engine == "" {
		job.Engine = wanted
		out, err = f.run(job, p.driver)
	}
	if bad, ok := errors.AsType[*encoding.Error](err); ok && bad.Limit == "" {
		f.explain(bad, p)
	}
	if err == nil {
		f.noteOmissions(out.Log, job.Name)
	}
	return out, err
}

// run runs TeX on marked copies. Marks can break unusual TeX, so after an error it runs plain ones, whose errors are
// the author's own.
func (f *File) run(job latex.Job, driver string) (out latex.Output, err error) {
	for _, isMarked := range []bool{true, false} {
		job.Files = map[string]string{latex.Driver: hooks + driver}
		if isMarked {
			job.Files[latex.Driver] = `\expandafter\def\csname kq@marked\endcsname{}` + hooks + driver
		}
		for _, s := range f.sources {
			job.Files[s.copy] = f.encoded(s, s.text)
			if isMarked {
				job.Files[s.copy] = f.encoded(s, f.marked(s))
			}
		}
		out, err = job.Run(f.src.Context)
		if !latex.IsSourceError(err) {
			break
		}
	}
	return out, err
}

// explain gives an error of TeX the user's file, and the options that may help.
func (f *File) explain(bad *encoding.Error, p project) {
	if bad.File != "" {
		line := f.lineIn(bad.File, bad.Line)
		bad.File = line.File
		bad.Line = line.Number
	}
	why := finding.New(finding.Failure, "%s", bad.Cause)
	if wanted := engineWanted(bad); wanted != "" {
		why = why.With(finding.Remedy{Option: finding.Engine, Value: wanted})
	} else if p.lacksPreamble {
		why.Offer(finding.Preamble)
	}
	bad.Cause = why.Error()
	bad.Err = why
}

// noteOmissions notes what TeX was refused or has gone on without. Of an error in a picture, that is told too.
func (f *File) noteOmissions(log latex.Log, job string) {
	for _, command := range log.Refused() {
		f.src.Note(filetext.Nowhere, "request for a shell, refused", "%s", filetext.Quote(command))
	}
	for _, file := range log.Discarded(job) {
		f.src.Note(filetext.Nowhere, "file that the source writes, discarded", "%s", filetext.Quote(file))
	}
	for _, file := range log.Skipped() {
		f.src.PassOver(encoding.Omission{Kind: encoding.Missing, Detail: file})
	}
	for _, e := range log.Errors() {
		place := f.lineIn(e.File, e.Number)
		if e.Missing != "" {
			f.src.PassOver(encoding.Omission{Kind: encoding.Missing, Detail: e.Missing, Line: place})
		} else {
			f.src.PassOver(encoding.Omission{Kind: encoding.Broken, Detail: e.Cause, Line: place})
		}
		if e.Picture != 0 {
			r := f.record(fmt.Sprint(e.Picture))
			r.trouble = cmp.Or(r.trouble, fmt.Sprintf("TeX went on after an error at %v: %s", place, e.Cause))
		}
	}
}

// encoded returns a text of a source in the bytes that TeX expects. Only the file that is read has been decoded.
func (f *File) encoded(s *source, text string) string {
	if data, err := f.src.Encode(text); s == f.sources[0] && err == nil {
		return string(data)
	}
	return text
}

// lineIn returns the line of the user's file that a line of a file of TeX's is. The hooks put a slash before a name
// that has no folder.
func (f *File) lineIn(file string, number int) encoding.Line {
	file = filepath.Clean(file)
	if filepath.Dir(file) == string(filepath.Separator) {
		file = file[1:]
	}
	if file == latex.Driver || file == "" || file == "." {
		return encoding.Line{}
	}
	for _, s := range f.sources {
		if file == s.copy {
			return encoding.Line{File: s.path, Number: number}
		}
	}
	return encoding.Line{File: besideFile(f.root, file), Number: number}
}
