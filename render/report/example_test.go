package report_test

import (
	"context"
	"fmt"

	"github.com/kqdraw/kqdraw/arrangement/class"
	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/render/report"
	"github.com/kqdraw/kqdraw/route"
	"github.com/kqdraw/kqdraw/samples"
)

func ExampleCheck() {
	source := report.Source{Path: "K5", File: &encoding.File{Drawing: samples.Convex(5)}}
	rac, _ := class.Parse("rac")
	findings, _ := report.Check(context.Background(), source,
		report.Options{Require: []class.Class{rac}, Legible: true})
	fmt.Println(findings.Verdict(), findings.Lacks())
	// Output: simple, 2-planar, 3-quasiplanar, not rac, legible true
}

func ExampleWork() {
	work := report.Work{Source: report.Source{File: &encoding.File{Drawing: samples.Hexagons(1, 1)}}}
	record, _ := work.Reroute(context.Background(), route.Options{})
	fmt.Println(record.Verdict)
	// Output: rerouted: it is simple, and no 3 edges cross pairwise
}
