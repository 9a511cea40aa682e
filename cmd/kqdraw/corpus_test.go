package main

import (
	"encoding/json"
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	. "github.com/kqdraw/kqdraw/internal/testkit"
)

// kqdraw runs the command in this process.
func kqdraw(t *testing.T, args ...string) (stdout, stderr string, code int) {
	var out, errs strings.Builder
	code = (&app{stdout: &out, stderr: &errs}).run(t.Context(), args)
	return out.String(), errs.String(), code
}

// partOf returns the flags that choose the page and view of a case.
func partOf(c Case) (flags []string) {
	for _, key := range []string{"page", "view"} {
		if n, ok := c.Want[key]; ok {
			flags = append(flags, "--"+key, fmt.Sprint(n))
		}
	}
	return flags
}

// reading checks a case, and says whether it has the counts that are wanted, and no doubt.
func reading(t *testing.T, c Case) (right, sure bool) {
	out, _, _ := kqdraw(t, append([]string{"check", "--json", c.Path}, partOf(c)...)...)
	var got map[string]any
	if err := json.Unmarshal([]byte(out), &got); err != nil {
		t.Fatalf("%s: %v", c.Path, err)
	}
	right = c.Want["graph"] != false
	for _, key := range []string{"vertices", "edges", "crossings", "simple"} {
		if want, ok := c.Want[key]; ok && got[key] != want {
			right = false
		}
	}
	doubts, ok := got["doubts"].([]any)
	return right, ok && len(doubts) == 0
}

func TestAuthorsFiguresAreReadAsTheyLook(t *testing.T) {
	var graphs, right, rightAndSure, wrongYetSure, others, doubted float64
	count := func(n *float64, holds bool) {
		if holds {
			*n++
		}
	}
	for _, c := range Corpus(t, "figures") {
		isRight, isSure := reading(t, c)
		isGraph := c.Want["graph"] != false
		count(&graphs, isGraph)
		count(&right, isRight)
		count(&rightAndSure, isRight && isSure)
		count(&wrongYetSure, isGraph && !isRight && isSure)
		count(&others, !isGraph)
		count(&doubted, !isGraph && !isSure)
	}
	if right < 0.95*graphs || wrongYetSure > 0.01*graphs || rightAndSure < 0.85*right || doubted < 0.85*others {
		t.Errorf("of %v graphs %v are right, %v also sure, and %v wrong yet sure; of %v others %v are doubted",
			graphs, right, rightAndSure, wrongYetSure, others, doubted)
	}
}

func TestEachKindOfMisreadingIsMended(t *testing.T) {
	for _, c := range Corpus(t, "readers") {
		name := filepath.Base(c.Path)
		if cause, ok := c.Want["cause"].(string); ok {
			if _, errs, code := kqdraw(t, "check", c.Path); float64(code) != c.Want["exit"] || !strings.Contains(errs, cause) {
				t.Errorf("%s exits %d: %s", name, code, errs)
			}
		} else if right, sure := reading(t, c); !right && (sure || c.Want["or_doubt"] != true) {
			t.Errorf("%s: %s", name, c.Want["fault"])
		}
		if text, ok := c.Want["convert_contains"].(string); ok {
			if out, _, _ := kqdraw(t, "convert", c.Path, "-o", "-"); !strings.Contains(out, text) {
				t.Errorf("%s: %s is not in %s", name, text, out)
			}
		}
	}
}
