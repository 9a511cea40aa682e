// Package ipelet has the menu for Ipe: a Lua file that calls the command.
package ipelet

import (
	"bytes"
	"cmp"
	_ "embed"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"strings"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/internal/finding"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
	"github.com/kqdraw/kqdraw/internal/job"
	"github.com/kqdraw/kqdraw/internal/run/stage"
)

//go:embed kqdraw.lua
var template string

// Script returns the Lua, which knows the command by a path.
func Script(binary string) string {
	var literal strings.Builder
	for _, c := range []byte(binary) {
		if c < ' ' || c > '~' || c == '"' || c == '\\' {
			fmt.Fprintf(&literal, `\%03d`, c)
		} else {
			literal.WriteByte(c)
		}
	}
	return strings.Replace(template, "{{binary}}", `"`+literal.String()+`"`, 1)
}

// folders returns the folders in which Ipe looks for ipelets. On Linux that changed after 7.2.26, so there are two.
func folders() ([]string, error) {
	for _, folder := range filepath.SplitList(os.Getenv("IPELETPATH")) {
		if folder != "_" && folder != "" { // The underscore stands for Ipe's own.
			return []string{folder}, nil
		}
	}
	home, err := os.UserHomeDir()
	switch runtime.GOOS {
	case "windows":
		return []string{filepath.Join(home, "Ipelets")}, err
	case "darwin":
		return []string{filepath.Join(home, "Library", "Ipe", "Ipelets")}, err
	}
	data := cmp.Or(os.Getenv("XDG_DATA_HOME"), filepath.Join(home, ".local", "share"))
	return []string{filepath.Join(home, ".ipe", "ipelets"), filepath.Join(data, "ipe", "ipelets")}, err
}

// Install puts the script where Ipe finds it, and returns the paths. It replaces only a file that it wrote.
func Install(binary string) (paths []string, err error) {
	list, err := folders()
	if err != nil {
		return nil, err
	}
	var pending stage.Stage
	defer pending.Discard()
	heading, _, _ := strings.Cut(template, "\n")
	for _, folder := range list {
		path := filepath.Join(folder, "kqdraw.lua")
		if old, err := os.ReadFile(path); err == nil && !bytes.HasPrefix(old, []byte(heading)) {
			return nil, fmt.Errorf("%s is not one that kqdraw wrote, and is left as it is", path)
		}
		if err := os.MkdirAll(folder, 0o777); err != nil {
			return nil, err
		}
		if err := pending.Add(path, stage.Bytes([]byte(Script(binary)))); err != nil {
			return nil, err
		}
		paths = append(paths, path)
	}
	return paths, pending.Commit(io.Discard)
}

// WriteMarks writes one Ipe group, with a circle on each fault, doubt and bundle, or nothing if there is none.
// Faults have the numbers of the report.
func WriteMarks(w io.Writer, checked *job.Checked) error {
	const (
		orange = "0.835 0.369 0"
		purple = "0.71 0.329 0.541"
		blue   = "0 0.447 0.698"
	)
	var marks []byte
	for i, item := range checked.Findings() {
		if item.Kind == finding.Class || item.Kind == finding.OtherClass || len(item.At) == 0 {
			continue
		}
		at := vec.Rounded(vec.Of(item.At[0]), 3)
		color := cmp.Or(map[finding.Kind]string{finding.Doubt: purple, finding.Bundle: blue}[item.Kind], orange)
		marks = fmt.Appendf(marks, "<path stroke=%q pen=\"0.8\">7 0 0 7 %s e</path>\n", color, vec.Text(at))
		if color == orange {
			marks = fmt.Appendf(marks,
				`<text stroke=%q pos="%s" type="label" valign="baseline" size="8">%d</text>`+"\n",
				color, vec.Text(r2.Add(at, r2.Vec{X: 6, Y: 6})), i+1)
		}
	}
	if marks == nil {
		return nil
	}
	_, err := fmt.Fprintf(w, "<group>\n%s</group>\n", marks)
	return err
}
