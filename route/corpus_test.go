package route

import (
	"path/filepath"
	"testing"
	"time"

	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/geom/encoding/auto"
	. "github.com/kqdraw/kqdraw/internal/testkit"
)

func TestCorpusIsRerouted(t *testing.T) {
	for _, c := range Corpus(t, "gd", "hard") {
		if c.Want["needs_rerouting"] == false {
			continue
		}
		start := time.Now()
		d := Must(auto.ReadFile(c.Path, encoding.Options{})).Drawing
		r, err := Reroute(t.Context(), d, Options{})
		if err != nil {
			t.Error(c.Path, err)
			continue
		}
		most := 0
		for _, c := range r.Changes {
			most = max(most, len(r.Drawing.Edges[c.Edge].Bends))
		}
		t.Log(filepath.Base(c.Path), len(r.Changes), most, r.Smoothed, time.Since(start).Milliseconds())
	}
}
