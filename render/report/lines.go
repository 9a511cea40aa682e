package report

import (
	"cmp"
	"slices"

	"github.com/kqdraw/kqdraw/geom/encoding"
)

// source returns the lines of TeX that drew the drawing, or nil.
func (s Source) source() *encoding.Source {
	if s.File == nil || s.Reading == nil {
		return nil
	}
	return s.Reading.Source
}

// linesOf returns the lines of TeX that drew some edges or, if there are none, some vertices.
func (s Source) linesOf(edges, vertices []int) (lines []encoding.Line) {
	tex := s.source()
	// The drawing may have been changed since it was read.
	if tex == nil || len(tex.Edges) != len(s.Drawing.Edges) || len(tex.Vertices) != len(s.Drawing.Vertices) {
		return nil
	}
	for _, e := range edges {
		lines = append(lines, tex.Edges[e]...)
	}
	for i := 0; i < len(vertices) && len(edges) == 0; i++ {
		lines = append(lines, tex.Vertices[vertices[i]])
	}
	slices.SortFunc(lines, func(a, b encoding.Line) int { return cmp.Or(cmp.Compare(a.File, b.File), a.Number-b.Number) })
	return slices.Compact(lines)
}

func (s Source) linesOfDoubt(i int) []encoding.Line {
	if tex := s.source(); tex != nil && i < len(tex.Doubts) {
		return tex.Doubts[i]
	}
	return nil
}

// atLines puts the first of some lines before a text, where editors look for it, and the others after it.
func atLines(lines []encoding.Line, text string) string {
	for i, line := range lines {
		if i == 0 {
			text = line.String() + ": " + text
		} else {
			text += "; see also " + line.String()
		}
	}
	return text
}

// linesJSON has the lines of a fault or a doubt. Their files are given if one is not the file that was read.
type linesJSON struct {
	Lines []int    `json:"lines,omitempty"`
	Files []string `json:"line_files,omitempty"`
}

func (s Source) linesJSON(lines []encoding.Line) (out linesJSON) {
	for _, line := range lines {
		out.Lines = append(out.Lines, line.Number)
		out.Files = append(out.Files, line.File)
	}
	if !slices.ContainsFunc(out.Files, func(file string) bool { return file != s.Path && file != "" }) {
		out.Files = nil
	}
	return out
}
