package main

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	. "github.com/kqdraw/kqdraw/internal/testkit"
)

func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"kqdraw": main}) }

// In a script, "exits N ARGS…" runs kqdraw and demands that exit code.
func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{Dir: "testdata", Cmds: map[string]func(*testscript.TestScript, bool, []string){
		"exits": func(ts *testscript.TestScript, _ bool, args []string) {
			code := 0
			if err, ok := ts.Exec("kqdraw", args[1:]...).(interface{ ExitCode() int }); ok {
				code = err.ExitCode()
			}
			if strconv.Itoa(code) != args[0] {
				ts.Fatalf("the exit code is %d", code)
			}
		},
	}})
}

func TestEveryFlagIsDocumented(t *testing.T) {
	manual := ""
	for _, page := range Must(filepath.Glob("../../docs/*.md")) {
		manual += string(Must(os.ReadFile(page)))
	}
	root := (&app{}).rootCommand()
	for _, cmd := range append(root.Commands(), root) {
		cmd.LocalFlags().VisitAll(func(flag *pflag.Flag) {
			if !flag.Hidden && !regexp.MustCompile("--"+flag.Name+"[ `]").MatchString(manual) {
				t.Errorf("--%s of %s is not in the manual", flag.Name, cmd.Name())
			}
		})
	}
}

func TestExamplesInTheHelpWork(t *testing.T) {
	t.Chdir(t.TempDir())
	root := (&app{}).rootCommand()
	for _, cmd := range append(root.Commands(), root) {
		for line := range strings.Lines(cmd.Example) {
			if !strings.Contains(line, "sample") && !strings.Contains(line, "graph:") || strings.Contains(line, "|") {
				continue // It needs a file of the user's.
			}
			var out strings.Builder
			want := 0
			if strings.Contains(line, "check sample:faulty") || strings.Contains(line, "graph:K8 --class 2-planar") {
				want = exitLacking
			}
			if code := (&app{stdout: &out, stderr: &out}).run(t.Context(), strings.Fields(line)[1:]); code != want {
				t.Errorf("%s exits %d: %s", line, code, &out)
			}
		}
	}
}

func TestEachFlagInTheManualExists(t *testing.T) {
	root := (&app{}).rootCommand()
	for _, page := range append(Must(filepath.Glob("../../docs/*.md")), "../../README.md") {
		for _, found := range regexp.MustCompile("[ `]--([a-z][a-z-]*)").
			FindAllStringSubmatch(string(Must(os.ReadFile(page))), -1) {
			has := func(cmd *cobra.Command) bool { return cmd.Flag(found[1]) != nil }
			if !slices.ContainsFunc(root.Commands(), has) && found[1] != "help" && found[1] != "version" {
				t.Errorf("%s: there is no --%s", page, found[1])
			}
		}
	}
}
