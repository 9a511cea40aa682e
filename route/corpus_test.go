package route_test

import (
	"bytes"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/geom/encoding/auto"
	"github.com/kqdraw/kqdraw/geom/encoding/native"
	. "github.com/kqdraw/kqdraw/internal/testkit"
	. "github.com/kqdraw/kqdraw/route"
)

func read(c Case) *geom.Drawing { return Must(auto.ReadFile(c.Path, encoding.Options{})).Drawing }

// refcheck runs the shared checker, which has no code in common with ours, on the
// arguments and then on d. It is slow, so a quick run takes every nth case.
func refcheck(t *testing.T, i, nth int, d *geom.Drawing, args ...string) (output string, ran bool) {
	t.Helper()
	if i%Rounds(nth, 1) != 0 {
		return "", false
	}
	var file bytes.Buffer
	dir := t.TempDir()
	if err := native.Encode(&file, d); err != nil ||
		os.WriteFile(filepath.Join(dir, "out.json"), file.Bytes(), 0o600) != nil {
		t.Fatal("cannot write the result", err)
	}
	return Run(t, dir, "python3", slices.Concat([]string{Shared(t, "refcheck.py")}, args, []string{"out.json"})...),
		true
}

func TestCorpusIsRerouted(t *testing.T) {
	t.Parallel()
	closest, most, confirmed := 1e9, 0, 0
	for i, c := range Corpus(t, "gd", "hard") {
		if c.Want["needs_rerouting"] == false || i%Rounds(4, 1) != 0 && strings.Contains(c.Path, "hard") {
			continue
		}
		r, err := Reroute(t.Context(), read(c), Options{})
		if err != nil {
			t.Errorf("%s: %v", c.Path, err)
			continue
		}
		keepsPromises(t, c.Path, r)
		if c.Want["curved"] != true {
			if _, ran := refcheck(t, i, 16, r.Drawing, c.Path); ran {
				confirmed++
			}
		}
		if isTiling := strings.Contains(c.Path, "tiling"); isTiling || c.Want["needs_rerouting"] == true {
			gap, bends := handsome(t, c.Path, r)
			closest, most = min(closest, gap), max(most, bends)
			if isTiling && len(r.Changes) > 2*len(r.Bundles) {
				t.Errorf("%s: %d changes for %d bundles", c.Path, len(r.Changes), len(r.Bundles))
			}
		}
	}
	t.Logf("refcheck.py confirmed %d; the least gap is %.2f of the input's, and the most bends gained %d",
		confirmed, closest, most)
}

func TestCorpusIsRepaired(t *testing.T) {
	t.Parallel()
	count, confirmed := 0, 0
	for i, c := range Corpus(t, "gd", "degenerate", "jts") {
		kinds, _ := c.Want["violation_kinds"].([]any)
		if len(kinds) == 0 || slices.ContainsFunc(kinds, func(k any) bool {
			return k == "loop" || k == "parallel_edges" || k == "coincident_vertices"
		}) {
			continue
		}
		r := repaired(t, c.Path, read(c))
		count++
		if c.Want["curved"] == true {
			continue
		}
		if output, ran := refcheck(t, i, 16, r.Drawing); ran && !strings.Contains(output, `"simple": true`) {
			t.Errorf("%s: refcheck.py says %s", c.Path, output)
		} else if ran {
			confirmed++
		}
	}
	t.Logf("%d repaired, of which refcheck.py confirmed %d", count, confirmed)
}

func TestCorpusIsLowered(t *testing.T) {
	t.Parallel()
	tried, lowered := 0, 0
	for _, c := range Corpus(t, "gd") {
		q, _ := c.Want["max_pairwise_crossing"].(float64)
		if c.Want["simple"] != true || c.Want["curved"] == true || q < 3 {
			continue
		}
		tried++
		if r, err := Quasi(t.Context(), read(c),
			QuasiOptions{Q: int(q), Budget: int64(Rounds(DefaultQuasiBudget/20, 0))}); err == nil {
			r.K = int(q) - 1
			keepsPromises(t, c.Path, r)
			lowered++
		} else if _, isMiss := errors.AsType[*SearchError](err); !isMiss && refutationIn(err) == nil {
			t.Error(c.Path, err)
		}
	}
	t.Logf("%d of %d lowered", lowered, tried)
	if 10*lowered < 8*tried {
		t.Fail()
	}
}
