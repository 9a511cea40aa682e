package main

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

// name returns that of a panel in the paper, such as "5a", or "6" if its figure has no other.
func name(figure, panel int) string {
	if len(figures[figure].panels) == 1 {
		return fmt.Sprint(figure + 1)
	}
	return fmt.Sprintf("%d%c", figure+1, 'a'+panel)
}

// arguments returns the panel's whole command line, without the name of the program.
func (p panel) arguments(output string) []string {
	return append(strings.Fields(p.command), "--dpi", "140", "-o", output)
}

// paperPage returns the text of the page with the paper's figures.
func paperPage() []byte {
	page := []byte(`# The paper's figures

These are figures 1 to 14 of Angelini et al., "Simple k-Planar Graphs are Simple (k+1)-Quasiplanar", worked out from its
captions and proofs. [algorithm.md](algorithm.md) has the terms. Each command runs in the folder [paper](paper), ` +
		`which has
the inputs. ` + "`go run ./internal/tools/gallery`" + ` runs them all, and writes this page.
`)
	for f, figure := range figures {
		page = fmt.Appendf(page, "\n## %d. %s\n", f+1, figure.title)
		for i, p := range figure.panels {
			id := name(f, i)
			page = fmt.Appendf(page, "\n**%s.** %s\n\n```\nkqdraw %s\n```\n\n![Figure %[1]s](paper/%[1]s.png)\n",
				id, p.text, strings.Join(p.arguments(id+".png"), " "))
		}
	}
	return page
}

// command is the program, built for one run of the gallery.
type command struct{ path, inputs string }

// buildCommand builds it into a folder, to be run in the one with the inputs.
func buildCommand(ctx context.Context, dir, inputs string) (command, error) {
	c := command{filepath.Join(dir, "kqdraw.exe"), inputs}
	build := exec.CommandContext(ctx, "go", "build", "-o", c.path, "github.com/kqdraw/kqdraw/cmd/kqdraw")
	if out, err := build.CombinedOutput(); err != nil {
		return c, fmt.Errorf("%w: %s", err, out)
	}
	return c, nil
}

func (c command) run(ctx context.Context, arguments ...string) error {
	run := exec.CommandContext(ctx, c.path, arguments...)
	run.Dir = c.inputs
	if out, err := run.CombinedOutput(); err != nil {
		return fmt.Errorf("kqdraw %s: %w: %s", strings.Join(arguments, " "), err, out)
	}
	return nil
}

// drawPaper writes the page, and has the command make each picture on it.
func drawPaper(ctx context.Context, docs string) error {
	scratch, err := os.MkdirTemp("", "gallery")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(scratch) }() // It holds only the program.
	kqdraw, err := buildCommand(ctx, scratch, filepath.Join(docs, "paper"))
	if err != nil {
		return err
	}
	for f, figure := range figures {
		for i, p := range figure.panels {
			if err := kqdraw.run(ctx, p.arguments(name(f, i)+".png")...); err != nil {
				return err
			}
		}
	}
	return os.WriteFile(filepath.Join(docs, "paper.md"), paperPage(), 0o666)
}
