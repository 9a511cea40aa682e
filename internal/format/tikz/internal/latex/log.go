package latex

import (
	"errors"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/kqdraw/kqdraw/geom/encoding"
)

// Log is the text of TeX's log.
type Log string

// Error is one that TeX has logged, with the file as TeX names it.
type Error struct {
	encoding.Line
	Cause string
	// Missing is the file that was not found, if that is the cause, and TeX can do without it.
	Missing string
	// Picture is the number of the picture that TeX was in, as the hooks have logged it, or 0.
	Picture int
}

var (
	// errorLine finds an error with its further lines, or else the start or the end of a picture.
	errorLine = regexp.MustCompile(
		`(?m)^(?:! |(\S.*?\.\w+):(\d+): )(.*(?:\r?\n\([\w.-]+\) .*)*)$|^kqdraw is in picture (\d+)`)
	lineBreak = regexp.MustCompile(`\s*\n\([\w.-]+\) +`)
	// lastCommand finds the command at which TeX breaks the first line of an error's context.
	lastCommand = regexp.MustCompile(`^\r?\n.*(\\[a-zA-Z@]+) *\r?\n`)
	missingFile = regexp.MustCompile("(?:File|read table file|load picture or PDF file|open file|data file) " +
		"[`'\"]+(.*?)['\"]+(?: not found| in|\\.| doesn't|$)")
)

// Errors returns all, in order. One that names no place has that of the next.
func (l Log) Errors() (all []Error) {
	picture := 0
	for _, at := range errorLine.FindAllStringSubmatchIndex(string(l), -1) {
		part := func(i int) string { return string(l[max(at[2*i], 0):max(at[2*i+1], 0)]) }
		if part(4) != "" {
			picture, _ = strconv.Atoi(part(4))
			continue
		}
		e := Error{Picture: picture, Line: encoding.Line{File: part(1)}}
		e.Number, _ = strconv.Atoi(part(2))
		e.Cause = strings.TrimRight(lineBreak.ReplaceAllString(strings.ToValidUTF8(part(3), "?"), " "), ". \r")
		if command := lastCommand.FindStringSubmatch(string(l[at[1]:])); command != nil &&
			e.Cause == "Undefined control sequence" {
			e.Cause += " " + command[1]
		}
		if m := missingFile.FindStringSubmatch(e.Cause); m != nil &&
			!slices.Contains([]string{".sty", ".cls", ".def"}, path.Ext(m[1])) {
			e.Missing = m[1]
		}
		all = append(all, e)
	}
	for i := len(all) - 2; i >= 0; i-- {
		if all[i].File == "" {
			all[i].Line = all[i+1].Line
		}
	}
	return all
}

// IsSourceError reports whether TeX ran, and refused its input.
func IsSourceError(err error) bool {
	bad, ok := errors.AsType[*encoding.Error](err)
	return ok && bad.Limit == ""
}

var (
	shellRequest = regexp.MustCompile(`(?m)^(?:runsystem|system)\((.*)\)(?:\.\.\.| ).*(?:disabled|not executed)`)
	openedFile   = regexp.MustCompile("(?m)^\\\\openout\\d+ = `?(.*?)(?:'\\.)?\r?$")
	refusedFile  = regexp.MustCompile("I can't write on file `(.*)'")
	skippedFile  = regexp.MustCompile(`(?m)^No file (.*\.tex)\.`)
	fatalError   = regexp.MustCompile(`Emergency stop|Fatal error occurred|That makes 100 errors`)
)

func (l Log) all(pattern *regexp.Regexp) (found []string) {
	for _, m := range pattern.FindAllStringSubmatch(string(l), -1) {
		found = append(found, m[1])
	}
	return found
}

func (l Log) isFatal() bool { return fatalError.MatchString(string(l)) }

// unwritable returns the file that TeX could not write, or "".
func (l Log) unwritable() string { return strings.Join(l.all(refusedFile), "") }

// Refused returns the commands that the source asked a shell to run.
func (l Log) Refused() []string { return l.all(shellRequest) }

// Skipped returns the chapters that \include has not found, which is no error to LaTeX.
func (l Log) Skipped() []string { return l.all(skippedFile) }

// Discarded returns the files that the source wrote, other than those which any run of a job writes.
func (l Log) Discarded(job string) []string {
	return slices.DeleteFunc(l.all(openedFile), func(file string) bool {
		file = strings.Trim(file, `"`)
		return strings.HasPrefix(file, Name) || strings.HasPrefix(file, job+".") || strings.HasSuffix(file, ".aux")
	})
}
