// Package latex runs the user's TeX engine in a temporary folder, without a shell and within limits.
package latex

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/kqdraw/kqdraw/geom/encoding"
)

// Engines lists the programs that may be run, with the default first.
var Engines = []string{"pdflatex", "lualatex", "xelatex"}

// Name is that of the main file and of all that TeX makes of it, without the extension.
const Name = "kqdraw"

// Job is one run of an engine.
type Job struct {
	Engine string
	// Files has the texts that are put into the temporary folder, by their paths from it. One is Name.tex.
	Files map[string]string
	// Folders are searched for all other files. They are absolute.
	Folders []string
	Limits  encoding.Limits
}

// Output has what a run left in its folder, by the extension after [Name].
type Output map[string]string

// Run compiles a job. If TeX fails, the error is an [encoding.Error] with the file as TeX names it.
func (j Job) Run(ctx context.Context) (Output, error) {
	program, err := exec.LookPath(j.Engine)
	if err != nil {
		return nil, fmt.Errorf("reading TikZ takes %s, which is not installed; "+
			"install TeX, or compile the figure elsewhere and check its PDF", j.Engine)
	}
	root, err := os.MkdirTemp("", "kqdraw-tex-")
	if err != nil {
		return nil, err
	}
	defer func() { _ = os.RemoveAll(root) }() // Nothing could be done about it.
	folder, err := j.lay(root)
	if err != nil {
		return nil, err
	}
	running, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	go j.watch(running, root, stop)
	failure := j.command(running, program, folder).Run()
	if err := context.Cause(running); err != nil {
		return nil, err
	}
	if err := j.outgrown(root); err != nil {
		return nil, err
	}
	out := Output{}
	for _, extension := range []string{"pdf", "log", "journal"} {
		data, _ := os.ReadFile(filepath.Join(folder, Name+"."+extension)) // A run need not make each.
		out[extension] = string(data)
	}
	if failure != nil {
		return nil, cmp.Or(firstError(out["log"]), fmt.Errorf("%s failed: %w", j.Engine, failure))
	}
	return out, nil
}

// lay writes the files, so deep under the root that those above the working folder stay within, and returns that
// folder.
func (j Job) lay(root string) (folder string, err error) {
	depth := 0
	for path := range j.Files {
		depth = max(depth, strings.Count(filepath.ToSlash(filepath.Clean(path)), "../"))
	}
	folder = filepath.Join(root, strings.Repeat("in/", depth))
	for path, text := range j.Files {
		path = filepath.Join(folder, path)
		if err := cmp.Or(os.MkdirAll(filepath.Dir(path), 0o700), os.WriteFile(path, []byte(text), 0o600)); err != nil {
			return "", err
		}
	}
	return folder, nil
}

func (j Job) command(ctx context.Context, program, folder string) *exec.Cmd {
	args := []string{"-no-shell-escape", "-interaction=batchmode", "-halt-on-error", "-file-line-error"}
	if j.Engine == "lualatex" {
		args = append(args, "-nosocket")
	}
	cmd := exec.CommandContext(ctx, program, append(args, Name+".tex")...)
	inputs := strings.Join(append(append([]string{"."}, j.Folders...), os.Getenv("TEXINPUTS")),
		string(os.PathListSeparator))
	// With openout_any=p TeX writes only under its working folder and the two that are named here.
	cmd.Dir = folder
	cmd.Env = append(os.Environ(), "PWD="+folder, "TEXINPUTS="+inputs, "max_print_line=10000",
		"openout_any=p", "TEXMFOUTPUT="+folder, "TEXMF_OUTPUT_DIRECTORY="+folder, "TMPDIR="+folder)
	return cmd
}

// glance is how often the size of the output is looked at.
const glance = 50 * time.Millisecond

// watch stops a run that passes a limit.
func (j Job) watch(ctx context.Context, root string, stop func(error)) {
	for start := time.Now(); ; {
		select {
		case <-ctx.Done():
			return
		case <-time.After(glance):
		}
		if err := j.outgrown(root); err != nil {
			stop(err)
		} else if time.Since(start).Seconds() > float64(j.Limits.TeXSeconds) {
			stop(&encoding.Error{Limit: "TeXSeconds",
				Cause: fmt.Sprintf("TeX was stopped at the time limit of %d s: the source may loop for ever",
					j.Limits.TeXSeconds)})
		}
	}
}

// outgrown returns an error if a folder holds more than the limit. A file counts as a block at least.
func (j Job) outgrown(root string) error {
	const block = 4096
	var size int64
	_ = filepath.WalkDir(root, func(_ string, entry fs.DirEntry, err error) error { // Files may come and go.
		if err == nil {
			if info, err := entry.Info(); err == nil {
				size += max(info.Size(), block)
			}
		}
		return nil
	})
	if size <= j.Limits.TeXOutput {
		return nil
	}
	return &encoding.Error{Limit: "TeXOutput",
		Cause: fmt.Sprintf("TeX was stopped at the limit of %d bytes of output: the source may loop for ever",
			j.Limits.TeXOutput)}
}

var (
	errorLine = regexp.MustCompile(`(?m)^(?:! |(\S[^:\n]*\.\w+):(\d+): )(.*)$`)
	// lastCommand finds the command at which TeX breaks the first line of an error's context.
	lastCommand = regexp.MustCompile(`^\r?\n.*(\\[a-zA-Z@]+) *\r?\n`)
)

// firstError returns the first error of a log, with the first place that an error names, or nil.
func firstError(log string) error {
	var found *encoding.Error
	for _, at := range errorLine.FindAllStringSubmatchIndex(log, -1) {
		if found == nil {
			cause := strings.TrimRight(strings.ToValidUTF8(log[at[6]:at[7]], "?"), ". \r")
			if command := lastCommand.FindStringSubmatch(log[at[1]:]); command != nil &&
				cause == "Undefined control sequence" {
				cause += " " + command[1]
			}
			found = &encoding.Error{Cause: "TeX stopped: " + cause}
		}
		if at[2] >= 0 {
			found.File = log[at[2]:at[3]]
			found.Line, _ = strconv.Atoi(log[at[4]:at[5]])
			break
		}
	}
	if found == nil {
		return nil
	}
	return found
}

// IsSourceError reports whether TeX ran, and refused its input.
func IsSourceError(err error) bool {
	bad, ok := errors.AsType[*encoding.Error](err)
	return ok && bad.Limit == ""
}

var (
	shellRequest = regexp.MustCompile(`(?m)^(?:runsystem|system)\((.*)\)(?:\.\.\.| ).*(?:disabled|not executed)`)
	openedFile   = regexp.MustCompile("(?m)^\\\\openout\\d+ = `?(.*?)(?:'\\.)?\r?$")
)

// Refused returns the commands that the source asked a shell to run.
func (o Output) Refused() (commands []string) {
	for _, m := range shellRequest.FindAllStringSubmatch(o["log"], -1) {
		commands = append(commands, m[1])
	}
	return commands
}

// Discarded returns the files that the source wrote, other than those which any run of LaTeX writes.
func (o Output) Discarded() (files []string) {
	for _, m := range openedFile.FindAllStringSubmatch(o["log"], -1) {
		if !strings.HasPrefix(m[1], Name) && !strings.HasSuffix(m[1], ".aux") {
			files = append(files, m[1])
		}
	}
	return files
}
