package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	. "github.com/kqdraw/kqdraw/internal/testkit"
)

// figure has a bundle, and as its fourth object an edge that crosses an adjacent one.
const figure = `<ipe version="70218"><ipestyle name="own"><symbol name="mark/disk(sx)" transformations="translations">
<path fill="sym-stroke">0.6 0 0 0.6 0 0 e</path></symbol></ipestyle><page><layer name="mine"/>
<path stroke="black">100 500 m 300 510 l</path><path stroke="black">150 400 m 250 600 l</path>
<path stroke="black">260 400 m 150 600 l</path><path stroke="black">100 500 m 130 480 l 140 540 l 150 600 l</path>
<use name="mark/disk(sx)" pos="100 500"/><use name="mark/disk(sx)" pos="300 510"/>` +
	`<use name="mark/disk(sx)" pos="150 400"/>
<use name="mark/disk(sx)" pos="250 600"/><use name="mark/disk(sx)" pos="260 400"/>` +
	`<use name="mark/disk(sx)" pos="150 600"/>
<use name="mark/disk(sx)" pos="260 509.5"/></page></ipe>`

func TestTheIpeletsActions(t *testing.T) {
	Program(t, "ipescript")
	dir := filepath.Join(t.TempDir(), `a "b" it's $HOME é`)
	Must(0, os.Mkdir(dir, 0o700))
	binary := filepath.Join(dir, "kqdraw") // Under this name the test is the command.
	Must(0, os.WriteFile(binary, Must(os.ReadFile(Must(os.Executable()))), 0o700))
	t.Setenv("IPELETPATH", "_"+string(os.PathListSeparator)+dir)
	Run(t, dir, binary, "ipelet", "--install")
	WriteFile(t, dir, "drive.lua", string(Must(os.ReadFile("testdata/ipelet.lua"))))
	said := Run(t, dir, "ipescript", "drive", filepath.Join(dir, "kqdraw.lua"),
		WriteFile(t, dir, "my figure.ipe", figure))
	for _, want := range []string{
		"Check: not simple", "Check: 0 steps", "Mark the faults: 1 steps, 12 objects, on mine kqdraw-faults\n",
		"Repair: repaired", "Repair: 1 steps, 11 objects, on mine\n",
		"Reroute: the drawing is not simple", "Reroute: 0 steps",
		"Check: simple", "Repair: unchanged", "Repair: 0 steps",
		"Reroute: 1 steps, 11 objects, on mine\n", "Tidy: 1 steps",
	} {
		if !strings.Contains(said, want) {
			t.Fatalf("%q is not in:\n%s", want, said)
		}
	}
	Run(t, dir, binary, "check", "Repair.ipe")
	if !strings.Contains(string(Must(os.ReadFile(filepath.Join(dir, "Reroute 2.ipe")))), "130 480 l") {
		t.Error("an edge outside the selection has changed")
	}
}
