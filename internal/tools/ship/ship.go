// Package ship builds the programs of this module for any system, and gathers the licences that go with them.
package ship

import (
	"bytes"
	"cmp"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

const module = "github.com/kqdraw/kqdraw"

// Program is a package of this module, for one system.
type Program struct{ Package, OS, Arch string }

// Go runs the go command for the program's system, and returns what it prints.
func (p Program) Go(args ...string) (string, error) {
	var problems bytes.Buffer
	cmd := exec.Command("go", args...)
	cmd.Env = append(os.Environ(), "CGO_ENABLED=0", "GOOS="+p.OS, "GOARCH="+p.Arch)
	cmd.Stderr = &problems
	out, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("go %s for %s/%s: %w\n%s", args[0], p.OS, p.Arch, err, &problems)
	}
	return string(out), nil
}

// Build returns the binary, which holds no path of this machine.
func (p Program) Build() ([]byte, error) {
	dir, err := os.MkdirTemp("", "kqdraw-ship-")
	if err != nil {
		return nil, err
	}
	defer func() { _ = os.RemoveAll(dir) }() // Nothing could be done about it.
	path := filepath.Join(dir, "binary")
	if _, err := p.Go("build", "-trimpath", "-ldflags=-s -w", "-o", path, module+"/"+p.Package); err != nil {
		return nil, err
	}
	return os.ReadFile(path)
}

var isLicence = regexp.MustCompile(`(?i)^(licen[cs]e|copying|notice|unlicense)|licen[cs]e\.txt$`).MatchString

// Licences returns those of Go and of each module that is linked in. A module without one is named as such.
func (p Program) Licences() (string, error) {
	root, errRoot := p.Go("env", "GOROOT")
	list, err := p.Go("list", "-deps", "-f", "{{with .Module}}{{.Path}} {{.Dir}}{{end}}", module+"/"+p.Package)
	if err := cmp.Or(errRoot, err); err != nil {
		return "", err
	}
	var all strings.Builder
	for _, line := range slices.Compact(slices.Sorted(strings.Lines(list + "Go " + root))) {
		name, dir, _ := strings.Cut(strings.TrimSpace(line), " ")
		before := all.Len()
		err := fs.WalkDir(os.DirFS(dir), ".", func(path string, entry fs.DirEntry, err error) error {
			switch {
			case err == nil && entry.IsDir() && path != "." &&
				(name == "Go" || name == module || entry.Name() == "testdata"):
				return fs.SkipDir
			case err == nil && !entry.IsDir() && isLicence(entry.Name()) && filepath.Ext(path) != ".go":
				text, err := os.ReadFile(filepath.Join(dir, path))
				fmt.Fprintf(&all, "==== %s: %s\n\n%s\n\n", name, path, text)
				return err
			}
			return err
		})
		if err != nil {
			return "", err
		}
		if all.Len() == before {
			fmt.Fprintf(&all, "==== %s\n\nThis module has no licence file. See the notices in its source.\n\n", name)
		}
	}
	return all.String(), nil
}
