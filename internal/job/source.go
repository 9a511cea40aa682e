package job

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/geom/encoding/auto"
	"github.com/kqdraw/kqdraw/internal/finding"
)

// Source is a drawing with where it came from.
type Source struct {
	Path string
	*encoding.File
}

// Made returns the source of a drawing that no file holds.
func Made(name string, d *geom.Drawing) Source { return Source{name, &encoding.File{Drawing: d}} }

// Name returns the path and, for one of several pictures, its place.
func (s Source) Name() string {
	if s.File == nil || s.Reading == nil || s.Reading.Picture == 0 {
		return s.Path
	}
	place := fmt.Sprintf("page %d, picture %d", s.Reading.Page, s.Reading.Picture)
	if tex := s.tex(); tex != nil && tex.Graphic != "" {
		place += ", " + tex.Graphic
	}
	if s.Reading.Figure != "" {
		place += ", " + s.Reading.Figure
	}
	if tex := s.tex(); tex != nil && tex.Start.File != "" {
		return fmt.Sprintf("%v: %s", tex.Start, place)
	}
	return s.Path + ", " + place
}

// tex returns the lines of TeX that drew the drawing, or nil.
func (s Source) tex() *encoding.Source {
	if s.File == nil || s.Reading == nil {
		return nil
	}
	return s.Reading.Source
}

// LinesOf returns the lines of TeX that drew some edges or, if there are none, some vertices.
func (s Source) LinesOf(edges, vertices []int) (lines []encoding.Line) {
	tex := s.tex()
	// The drawing may have been changed since it was read.
	if tex == nil || len(tex.Edges) != len(s.Drawing.Edges) || len(tex.Vertices) != len(s.Drawing.Vertices) {
		return nil
	}
	for _, e := range edges {
		lines = append(lines, tex.Edges[e]...)
	}
	if len(edges) == 0 {
		for _, v := range vertices {
			lines = append(lines, tex.Vertices[v])
		}
	}
	slices.SortFunc(lines, func(a, b encoding.Line) int {
		return cmp.Or(cmp.Compare(a.File, b.File), a.Number-b.Number)
	})
	return slices.Compact(lines)
}

// Doubted returns a finding for each doubt of the reader.
func (s Source) Doubted() (doubts []finding.Finding) {
	if s.File == nil {
		return nil
	}
	for i, doubt := range s.Doubts {
		f := finding.Finding{Kind: finding.Doubt, What: doubt.What, Remedies: finding.RemediesOf(doubt)}
		if !slices.Contains(auto.GraphFormats(), s.Format) {
			f.At = []geom.Point{doubt.At}
		}
		if tex := s.tex(); tex != nil && i < len(tex.Doubts) {
			f.Lines = tex.Doubts[i]
		}
		doubts = append(doubts, f)
	}
	return doubts
}

// Noted returns a warning for each thing that the reader guessed or left out.
func (s Source) Noted() (warnings []finding.Finding) {
	if s.File == nil {
		return nil
	}
	for _, note := range s.Notes {
		f := finding.Finding{Kind: finding.Warning, What: note.Kind + ": " + note.Detail}
		f.Remedies = finding.RemediesOfNote(note.Kind)
		if note.Line > 0 {
			f.Place = fmt.Sprint("line ", note.Line)
		}
		warnings = append(warnings, f)
	}
	return warnings
}

// Finer is a finer flattening of the curves, which crosses otherwise than the one that was read.
type Finer struct {
	Tolerance float64
	// Report is on the finer flattening, and Coarse on the one that was read.
	Report, Coarse *arrangement.Report
}

// CompareFiner returns a finer flattening of the curves if that crosses otherwise, and else nil.
func (s Source) CompareFiner(ctx context.Context) *Finer {
	if s.File == nil || s.Curves == 0 {
		return nil
	}
	tolerance := s.Tolerance / 4 // This doubles the pieces of a curve.
	d, err := s.Flatten(tolerance)
	if err != nil {
		return nil // A limit stands in the way of the second opinion only.
	}
	coarse, errCoarse := arrangement.Check(ctx, s.Drawing)
	fine, errFine := arrangement.Check(ctx, d)
	if errCoarse != nil || errFine != nil || coarse.CrossesLike(fine) {
		return nil
	}
	return &Finer{tolerance, fine, coarse}
}

// HasPlace reports whether the source gives a vertex coordinates. If only the graph was read, it may not.
func (s Source) HasPlace(v int) bool {
	kind, _ := BuiltIn(s.Path)
	return kind != "graph" && !slices.Contains(auto.GraphFormats(), s.Format) &&
		!slices.Contains(s.Unplaced, s.Drawing.Vertices[v].ID)
}
