package recognise

import (
	"math"
	"slices"
	"strings"

	"github.com/kqdraw/kqdraw/internal/format/paint"
	"github.com/kqdraw/kqdraw/internal/geometry/spatial"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

// This file finds the plots of a page by their scales, before any of their data is taken for a graph.

// These are in sizes of the font: how far the numbers of a scale stand under their plot, and how high that is at least.
const (
	scaleReach = 1.5
	lowestPlot = 3
)

// plotAreas returns the frames, backgrounds and pairs of axes that have a scale under them.
func plotAreas(w *work, items []*paint.Item) (areas []spatial.Box) {
	var ink index[*paint.Item]
	for _, scale := range scales(items) {
		if ink.all == nil {
			ink = newIndex(w, filter(items, isRuled), (*paint.Item).Box)
		}
		first, last := scale[0].Text, scale[len(scale)-1].Text
		above := spatial.Around(first.Box.X0, first.Box.Y1, last.Box.X1, first.Box.Y1+scaleReach*first.Size)
		area := vec.NoBox()
		isSpanned := false
		for _, item := range ink.search(above.Pad(first.Size).Meets) {
			if box := item.Box(); box.Y0 > first.Box.Y0 {
				area = area.Union(box)
				isSpanned = isSpanned || box.X1-box.X0 > axisSpan*(above.X1-above.X0)
			}
		}
		if isSpanned && area.Y1-area.Y0 > lowestPlot*first.Size {
			areas = append(areas, area)
		}
	}
	return areas
}

// isRuled reports whether an item is made of level and upright lines alone.
func isRuled(item *paint.Item) bool {
	return item.Text == nil && item.Outlines != nil && !slices.ContainsFunc(item.Outlines, func(o paint.Outline) bool {
		for i := 1; i < len(o.Path); i++ {
			from, to := item.Frame.Apply(vec.Of(o.Path[i-1].To)), item.Frame.Apply(vec.Of(o.Path[i].To))
			if o.Path[i].Controls != nil || !isLevel(from, to) {
				return true
			}
		}
		return false
	})
}

// scales returns the rows of numbers that follow each other at even steps.
func scales(items []*paint.Item) (rows [][]*paint.Item) {
	// A scale has at least fewestNumbers, and its steps differ by at most this factor.
	const (
		fewestNumbers = 4
		evenSteps     = 1.1
	)
	numbers := filter(items, func(item *paint.Item) bool {
		return item.Text != nil && item.Text.Label != "" && strings.Trim(item.Text.Label, "0123456789") == ""
	})
	step := func(i int) float64 { return vec.Centre(numbers[i].Text.Box).X - vec.Centre(numbers[i-1].Text.Box).X }
	start := 0
	for i := 1; i <= len(numbers); i++ {
		if i < len(numbers) && step(i) > numbers[i].Text.Size && ratio(step(i), step(start+1)) < evenSteps &&
			math.Abs(numbers[i].Text.Box.Y0-numbers[start].Text.Box.Y0) < scriptGap*numbers[i].Text.Size {
			continue
		}
		if i-start >= fewestNumbers {
			rows = append(rows, numbers[start:i])
		}
		start = i
	}
	return rows
}

// isData reports whether a cluster lies in a plot, and is not plainly a graph that is drawn on a numbered grid.
func (c *cluster) isData(plots []spatial.Box) bool {
	isSlanted := func(e *edge) bool { return !e.isLevel() }
	isPlainlyAGraph := len(c.edges) >= len(c.vertices) && count(c.edges, isSlanted) > 1 && len(c.vertices) > 2 &&
		!c.isLongSeries()
	return !isPlainlyAGraph && slices.ContainsFunc(plots, func(plot spatial.Box) bool {
		return vec.DistToBox(vec.Centre(c.box), plot) == 0
	})
}

// isLongSeries reports whether a cluster has many vertices, and most of its edges lead only a short way to the side.
// That tells series of data from a graph where they meet, and so have cycles.
func (c *cluster) isLongSeries() bool {
	// A series takes more than fewestSteps to cross its plot, and has less than mostEdges for each vertex.
	const (
		fewestSteps = 25
		mostEdges   = 1.5
	)
	isStep := func(e *edge) bool {
		sideways := math.Abs(e.stops[0].vertex.centre.X - e.stops[1].vertex.centre.X)
		return fewestSteps*sideways < c.box.X1-c.box.X0
	}
	isSparse := float64(len(c.edges)) < mostEdges*float64(len(c.vertices))
	return len(c.vertices) > fewestSteps && isSparse && share(c.edges, isStep) > half
}
