package tikz

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/kqdraw/kqdraw/internal/format/filetext"
	"github.com/kqdraw/kqdraw/internal/format/tikz/internal/latex"
	"github.com/kqdraw/kqdraw/internal/format/tikz/internal/statement"
)

// This file finds the sources of a project, and where and under which name its author compiles it.

// The names of the copies of the file that is read, and of its preamble.
const (
	mainCopy     = latex.Name + "-source.tex"
	preambleCopy = latex.Name + "-preamble.tex"
)

// usualPreamble serves a bare picture that is given none. Its libraries are those that graphs are commonly drawn with.
const usualPreamble = `\usepackage{amsmath,amssymb}\usetikzlibrary{arrows,arrows.meta,automata,backgrounds,calc,fit,` +
	`decorations.markings,decorations.pathmorphing,decorations.pathreplacing,graphs,graphs.standard,patterns,` +
	`positioning,quotes,shapes}`

// project is how the sources are compiled.
type project struct {
	// root is the file that the author compiles, and driver the TeX that takes in the copies.
	root, driver string
	// lacksPreamble says that the source is a bare picture, which gets the usual one.
	lacksPreamble bool
}

var rootLine = regexp.MustCompile(`(?im)^%+ *! *TEX +root *= *"?(.*?)"?\s*$`)

// gather takes in all sources.
func (f *File) gather() (p project, err error) {
	text := f.src.Text
	p = project{root: f.src.TeX.Path, driver: `\input{` + mainCopy + `}`}
	preamble := f.src.TeX.Preamble
	if m := rootLine.FindStringSubmatch(text); m != nil && preamble == "" {
		preamble = besideFile(p.root, m[1])
	}
	switch {
	case find(text, "", `\documentclass`) >= 0 || find(text, "{document}", `\begin`) >= 0:
	case preamble == "":
		p.lacksPreamble = true
		p.driver = `\documentclass{article}\usepackage{tikz}` + usualPreamble + inDocument(p.driver)
	default:
		p.root = preamble
		preamble, err = f.addPreamble(preamble)
		p.driver = preamble + inDocument(p.driver)
	}
	folders := []string{filepath.Dir(p.root)}
	for i := 0; i < len(f.sources); i++ {
		folders = append(folders, searchedBy(f.sources[i].text, folders[0])...)
		f.addInputs(f.sources[i], folders)
	}
	return p, err
}

func inDocument(body string) string { return `\begin{document}` + body + `\end{document}` }

// besideFile returns the path of a name that is given in a file.
func besideFile(file, name string) string {
	if filepath.IsAbs(name) {
		return name
	}
	return filepath.Join(filepath.Dir(file), name)
}

// addPreamble takes in a file up to the start of its document, and returns the TeX that reads it.
func (f *File) addPreamble(path string) (string, error) {
	given, err := f.readFile(path)
	if err != nil {
		return "", fmt.Errorf("the preamble %s cannot be read: %s", path, cmp.Or(errors.Unwrap(err), err).Error())
	}
	s := &source{path: path, copy: preambleCopy, text: given}
	if at := find(given, "{document}", `\begin`); at >= 0 {
		s.text, s.rest = given[:at], given[at:]
	}
	f.add(s)
	preamble := `\makeatletter\input{` + preambleCopy + `}\makeatother\usepackage{tikz}`
	if find(s.text, "", `\documentclass`) < 0 && s.rest == "" {
		preamble = `\documentclass{article}\usepackage{amsmath,amssymb,tikz}` + preamble
	}
	return preamble, nil
}

var (
	searchPath = regexp.MustCompile(`\\input@path\}?\s*\{((?:\s*\{[^{}]*\})+)`)
	// plainGroup finds an argument that could be the name of a file, or a name after \input alone.
	plainGroup = filetext.Pattern(`\{\s*"?([^{}\\#$%"\n]{1,200}?)"?\s*\}|\\input +([\w./-]+)`)
)

// searchedBy returns the folders that a text adds to those in which LaTeX looks.
func searchedBy(text, folder string) (folders []string) {
	for _, list := range searchPath.FindAllStringSubmatch(text, -1) {
		for _, m := range plainGroup().FindAllStringSubmatch(list[1], -1) {
			folders = append(folders, filepath.Join(folder, m[1]))
		}
	}
	return folders
}

// addInputs takes in each source that an argument in another may name, alone or after the folder that the argument
// before it names. One too many does no harm, since its copy only stands where the file does. TeX finds those that are
// missed by itself, without marks.
func (f *File) addInputs(s *source, folders []string) {
	folders = append(slices.Clip(folders), filepath.Dir(s.path))
	tried := map[string]bool{}
	before := ""
	for _, m := range plainGroup().FindAllStringSubmatch(s.text, -1) {
		name := m[1] + m[2]
		for _, folder := range folders {
			for _, path := range []string{filepath.Join(folder, name), filepath.Join(folder, before, name)} {
				if !tried[path] && !filepath.IsAbs(name) {
					tried[path] = true
					f.addInput(folders[0], path)
				}
			}
		}
		before = name
	}
}

// addInput takes in a file, with or without its extension, unless it is in already.
func (f *File) addInput(folder, path string) {
	if !slices.Contains([]string{".tex", ".tikz", ".pgf", ".tkz"}, filepath.Ext(path)) {
		path += ".tex"
	}
	if slices.ContainsFunc(f.sources, func(s *source) bool { return filepath.Clean(s.path) == path }) {
		return
	}
	if text, err := f.readFile(path); err == nil {
		f.add(&source{path: path, copy: relative(folder, path), text: text})
	}
}

// relative returns the way from a folder to a path.
func relative(folder, path string) string {
	folder, _ = filepath.Abs(folder) // Both have been read, so there is a working folder.
	path, _ = filepath.Abs(path)
	way, _ := filepath.Rel(folder, path)
	return cmp.Or(way, filepath.Base(path))
}

func (f *File) readFile(path string) (string, error) {
	if text, isChanged := f.src.Overlay[path]; isChanged {
		return text, nil
	}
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

// jobName returns the name that TeX gives the job.
func (p project) jobName() string {
	return strings.TrimSuffix(filepath.Base(p.root), filepath.Ext(p.root))
}
