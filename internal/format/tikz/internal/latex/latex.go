// Package latex runs the user's TeX engine as the author would, but in a mirror of the project, without a shell and
// within limits.
package latex

import (
	"cmp"
	"context"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/internal/run/stage"
)

// Engines lists the programs that may be run, with the default first.
var Engines = []string{"pdflatex", "lualatex", "xelatex"}

// Name begins those of kqdraw's own files.
const Name = "kqdraw"

// Driver is the file that TeX is started on.
const Driver = Name + "-driver.tex"

// Job is the compilation of a document.
type Job struct {
	Engine string
	// Name is TeX's name for the job.
	Name string
	// Folder is where the author runs TeX, and Others are searched for files too. They are absolute.
	Folder string
	Others []string
	// Files has texts that stand in for files, or are added, by their paths from Folder. One is Driver.
	Files  map[string]string
	Limits encoding.Limits
	// NeedsPositions says whether a run has used the places on the page that the run before it has noted.
	NeedsPositions func(Output) bool
}

// Output is what a run has left.
type Output struct {
	PDF, Journal string
	Log
}

// mostRuns bounds the runs of one job. Positions settle in two or three.
const mostRuns = 12

// Run compiles a job, as often as it takes. If a file that it shows is missing, it goes on as TeX does.
// After any other error it returns an [encoding.Error] with the file as TeX names it.
func (j Job) Run(ctx context.Context) (Output, error) {
	program, err := exec.LookPath(j.Engine)
	if err != nil {
		return Output{}, fmt.Errorf("reading TikZ takes %s, which is not installed; "+
			"install TeX, or compile the figure elsewhere and check its PDF", j.Engine)
	}
	root, remove, err := stage.Folder(Name + "-tex-")
	if err != nil {
		return Output{}, err
	}
	defer remove()
	if !regexp.MustCompile(`^\w[\w.+ -]*$`).MatchString(j.Name) {
		j.Name = Name
	}
	c := compiler{Job: j, program: program, out: filepath.Join(root, "out")}
	c.mirror, err = j.mirror(filepath.Join(root, "in"))
	if err := cmp.Or(err, c.makeFoldersFor(j.Files)); err != nil {
		return Output{}, err
	}
	return c.runUntilSettled(ctx)
}

// compiler is a job that is under way. TeX reads in mirror, and writes in out. So it writes through no link.
type compiler struct {
	Job
	program, mirror, out string
	// goesOn says that TeX is not to stop at an error.
	goesOn bool
}

func (c *compiler) runUntilSettled(ctx context.Context) (out Output, err error) {
	const mostPasses = 4
	passes := 0
	positions := ""
	for range mostRuns {
		out, err = c.runOnce(ctx)
		if IsSourceError(err) && c.mends(out.Log) {
			continue
		}
		passes++
		if err != nil || passes == mostPasses || c.NeedsPositions == nil || !c.NeedsPositions(out) {
			break
		}
		before := positions
		positions = c.positions()
		if positions == before {
			break
		}
	}
	return out, err
}

// mends removes the cause of a failure if it can, and reports whether it did.
func (c *compiler) mends(log Log) bool {
	if file := log.unwritable(); filepath.IsLocal(file) {
		_, err := os.Stat(filepath.Join(c.out, filepath.Dir(file)))
		return err != nil && c.makeFoldersFor(map[string]string{file: ""}) == nil
	}
	if errs := log.Errors(); !c.goesOn && len(errs) > 0 && errs[0].Missing != "" {
		c.goesOn = true
		return true
	}
	return false
}

// makeFoldersFor makes the folders in which TeX may write beside some files, as \include does.
func (c *compiler) makeFoldersFor(files map[string]string) (err error) {
	for path := range files {
		if filepath.IsLocal(path) {
			err = cmp.Or(err, os.MkdirAll(filepath.Join(c.out, filepath.Dir(path)), 0o700))
		}
	}
	return err
}

// positions returns the places that pictures have noted for the next run.
func (c *compiler) positions() string {
	var marks []string
	_ = filepath.WalkDir(c.out, func(path string, _ fs.DirEntry, _ error) error { // What is not there has none.
		if strings.HasSuffix(path, ".aux") {
			aux, _ := os.ReadFile(path)
			marks = append(marks, regexp.MustCompile(`\\pgfsyspdfmark.*`).FindAllString(string(aux), -1)...)
		}
		return nil
	})
	return strings.Join(marks, "")
}

func (c *compiler) runOnce(ctx context.Context) (Output, error) {
	running, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	go c.watch(running, stop)
	failure := c.command(running).Run()
	if err := cmp.Or(context.Cause(running), c.outgrown()); err != nil {
		return Output{}, err
	}
	read := func(name string) string {
		data, _ := os.ReadFile(filepath.Join(c.out, name)) // A run need not make each.
		return string(data)
	}
	out := Output{PDF: read(c.Name + ".pdf"), Journal: read(Name + ".journal"), Log: Log(read(c.Name + ".log"))}
	switch errs := out.Errors(); {
	case failure == nil, c.goesOn && !out.isFatal():
		return out, nil
	case len(errs) == 0:
		return out, fmt.Errorf("%s failed: %w", c.Engine, failure)
	default:
		first := errs[max(slices.IndexFunc(errs, func(e Error) bool { return c.goesOn && e.Missing == "" }), 0)]
		return out, &encoding.Error{File: first.File, Line: first.Number, Cause: "TeX stopped: " + first.Cause}
	}
}

func (c *compiler) command(ctx context.Context) *exec.Cmd {
	args := []string{
		"-no-shell-escape", "-interaction=batchmode", "-file-line-error",
		"-jobname=" + c.Name, "-output-directory=" + c.out,
	}
	if !c.goesOn {
		args = append(args, "-halt-on-error")
	}
	if c.Engine == "lualatex" {
		args = append(args, "-nosocket")
	}
	cmd := exec.CommandContext(ctx, c.program, append(args, Driver)...)
	// The true folder serves where the system makes no links.
	inputs := slices.Concat([]string{".", c.Folder}, c.Others, []string{os.Getenv("TEXINPUTS")})
	// With openout_any=p TeX writes only under the folder that is named here.
	cmd.Dir = c.mirror
	cmd.Env = append(os.Environ(), "PWD="+c.mirror, "TEXINPUTS="+strings.Join(inputs, string(os.PathListSeparator)),
		"max_print_line=10000", "openout_any=p", "MISSFONT_LOG=0",
		"TEXMFOUTPUT="+c.out, "TEXMF_OUTPUT_DIRECTORY="+c.out, "TMPDIR="+c.out)
	return cmd
}

// glance is how often the size of the output is looked at.
const glance = 50 * time.Millisecond

// watch stops a run that passes a limit.
func (c *compiler) watch(ctx context.Context, stop func(error)) {
	for start := time.Now(); ; {
		select {
		case <-ctx.Done():
			return
		case <-time.After(glance):
		}
		if err := c.outgrown(); err != nil {
			stop(err)
		} else if time.Since(start).Seconds() > float64(c.Limits.TeXSeconds) {
			stop(&encoding.Error{Limit: "TeXSeconds",
				Cause: fmt.Sprintf("TeX was stopped at the time limit of %d s: the source may loop for ever",
					c.Limits.TeXSeconds)})
		}
	}
}

// outgrown returns an error if TeX has written more than the limit. A file counts as a block at least.
func (c *compiler) outgrown() error {
	const block = 4096
	var size int64
	count := func(_ string, entry fs.DirEntry, err error) error { // Files may come and go.
		if err == nil && entry.Type()&fs.ModeSymlink == 0 {
			if info, err := entry.Info(); err == nil {
				size += max(info.Size(), block)
			}
		}
		return nil
	}
	_ = filepath.WalkDir(c.out, count)
	if c.Engine == "lualatex" { // Lua writes in the working folder.
		_ = filepath.WalkDir(c.mirror, count)
	}
	if size <= c.Limits.TeXOutput {
		return nil
	}
	return &encoding.Error{Limit: "TeXOutput",
		Cause: fmt.Sprintf("TeX was stopped at the limit of %d bytes of output: the source may loop for ever",
			c.Limits.TeXOutput)}
}
