package sniff

import (
	"regexp"

	"github.com/kqdraw/kqdraw/internal/format/filetext"
)

// foreign lists the formats that get no reader, each with a pattern that finds it in the head of a file.
var foreign = []struct{ pattern, name, wayOut string }{
	{`^\s*(<[?!][^>]*>\s*)*<(mxfile|mxGraphModel)\b`, "a draw.io diagram", "export it as SVG or PDF, and check that"},
	{`(?s)^\s*(<\?[^>]*>\s*|<!--.*?-->\s*)*<gexf\b`, "GEXF", "export it from Gephi as GraphML, and check that"},
	{`(?i)^(\s|%.*\n|\*network.*\n)*\*vertices\s+\d`, "a Pajek network",
		"convert it to GraphML, with networkx or Gephi, and check that"},
	{`(?s)^\s*[{\[].*("elements"\s*:\s*[{\[]\s*("nodes"|"edges"|\{)|\{\s*"data"\s*:\s*\{.*"position")`,
		"Cytoscape's JSON",
		"export the view as SVG or PDF, and check that"},
	{`(?s)^\s*\{.*"(_gvid|_subgraph_cnt)"`, "Graphviz's JSON", "run Graphviz with -Tdot or -Tsvg, and check that"},
	{`^graph [\d.]+ [\d.]+ [\d.]+\s+(node|stop)\b`, "Graphviz's plain output",
		"run Graphviz with -Tdot or -Tsvg, and check that"},
	{`^%!PS`, "PostScript", "convert it with epstopdf or ps2pdf, and check the PDF"},
}

// Foreign returns an error, with the way out, if the text is of a format that is known but not read.
func Foreign(src *filetext.Source) error {
	head := src.Text[:min(len(src.Text), headSize)]
	refusal := src.Fork()
	for _, f := range foreign {
		if regexp.MustCompile(f.pattern).MatchString(head) {
			refusal.Fail(0, "this is %s, which kqdraw does not read: %s", f.name, f.wayOut)
		}
	}
	return refusal.Err()
}
