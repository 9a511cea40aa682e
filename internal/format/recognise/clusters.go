package recognise

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"strings"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/internal/finding"
	"github.com/kqdraw/kqdraw/internal/format/paint"
	"github.com/kqdraw/kqdraw/internal/geometry/spatial"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

// cluster is some connected graphs that make one picture.
type cluster struct {
	box      spatial.Box
	vertices []*vertex
	edges    []*edge
	// scope is that of its items, and unit the usual length of its edges.
	scope int
	unit  float64
	// rivals has the close choices by which it was put together, or kept from another.
	rivals []rival
}

// items returns those of the cluster's vertices and edges.
func (c *cluster) items() (items []*paint.Item) {
	for _, v := range c.vertices {
		items = append(items, mapped(v.parts, func(t *trace) *paint.Item { return t.Item })...)
		if v.word != nil {
			items = append(items, v.word.items...)
		}
	}
	for _, e := range c.edges {
		if e.said != nil {
			items = append(items, e.said)
		} else {
			items = append(items, mapped(e.line.runs, func(r run) *paint.Item { return r.Item })...)
		}
	}
	return items
}

// components returns a cluster for each connected graph.
func (f *figure) components() (clusters []*cluster) {
	linked := newPartition(f.vertices)
	of := map[*vertex]*cluster{}
	for _, e := range f.edges {
		linked.join(e.stops[0].vertex, e.stops[1].vertex)
	}
	for _, vertices := range linked.parts() {
		c := &cluster{vertices: vertices}
		of[linked.find(vertices[0])] = c
		clusters = append(clusters, c)
	}
	for _, e := range f.edges {
		c := of[linked.find(e.stops[0].vertex)]
		c.edges = append(c.edges, e)
	}
	for _, c := range clusters {
		c.box, c.unit = boxOf(c.vertices, c.edges), usualLength(c.edges)
		for _, item := range c.items() {
			c.scope = max(c.scope, item.Scope)
		}
	}
	return clusters
}

// clusters joins the connected graphs that belong together, the nearest first.
func (f *figure) clusters() []*cluster {
	clusters := f.components()
	page := f.signs()
	for {
		pairs, apart := f.neighbouring(clusters, page)
		if len(pairs) == 0 || f.Err() != nil {
			for _, p := range apart {
				p.c.rivals = append(p.c.rivals, page.rivalDivision(p.c, p.d)...)
			}
			return clusters
		}
		slices.SortStableFunc(pairs, func(a, b pair) int {
			return cmp.Compare(vec.BoxGap(a.c.box, a.d.box), vec.BoxGap(b.c.box, b.d.box))
		})
		together := newPartition(clusters)
		for _, p := range pairs {
			if c, d := together.find(p.c), together.find(p.d); c != d && page.weighTogether(c, d).wins() {
				together.join(c, d)
				c.rivals = slices.Concat(c.rivals, d.rivals, page.rivalDivision(c, d))
				c.vertices = append(c.vertices, d.vertices...)
				c.edges = append(c.edges, d.edges...)
				c.box = c.box.Union(d.box)
				c.unit = max(c.unit, d.unit)
			}
		}
		clusters = filter(clusters, func(c *cluster) bool { return together.find(c) == c })
	}
}

type pair struct{ c, d *cluster }

// neighbouring returns the pairs of clusters near each other that belong together, and those of graphs that do not.
func (f *figure) neighbouring(clusters []*cluster, page signs) (pairs, apart []pair) {
	near := newIndex(f.work, clusters, func(c *cluster) spatial.Box { return c.box })
	for _, c := range clusters {
		for _, d := range near.search(c.box.Pad(farApart.full * c.unit).Meets) {
			if c != d && page.weighTogether(c, d).wins() {
				pairs = append(pairs, pair{c, d})
			} else if c != d && len(c.edges) > 0 && len(d.edges) > 0 {
				apart = append(apart, pair{c, d})
			}
		}
	}
	return pairs, apart
}

// signs has what tells the pictures of a page apart, by their centres.
type signs struct{ arrows, captions, ellipses index[r2.Vec] }

var (
	arrowText   = regexp.MustCompile(`^\$?(=?[→⇒⟶⟹↦⇝←⇐↔⇔=≅≃]+|\\(long)?([Rr]ightarrow|mapsto|to|leadsto|cong))\$?$`)
	captionText = regexp.MustCompile(`^\(([a-z]|[ivx]+|[0-9])\)`)
)

func (f *figure) signs() signs {
	var arrows, captions, ellipses []r2.Vec
	for _, n := range f.asides {
		if tails := n.tails(); !n.closed && !n.isStub() && (tails[0].end().arrow || tails[1].end().arrow) {
			arrows = append(arrows, n.middle())
		}
	}
	// A block arrow is a polygon of seven corners.
	const blockArrowCorners = 7
	for _, m := range f.marks.all {
		if m.isShape() && !f.used[m.parts[0]] && len(m.parts[0].outline().Path) == blockArrowCorners+1 &&
			!m.parts[0].outline().IsCurved() {
			arrows = append(arrows, m.centre)
		}
	}
	for _, w := range f.words {
		switch {
		case arrowText.MatchString(w.label()):
			arrows = append(arrows, vec.Centre(w.Box))
		case captionText.MatchString(w.label()):
			captions = append(captions, vec.Centre(w.Box))
		case w.isEllipsis():
			ellipses = append(ellipses, vec.Centre(w.Box))
		}
	}
	box := func(p r2.Vec) spatial.Box { return vec.Box(p) }
	return signs{newIndex(f.work, arrows, box), newIndex(f.work, captions, box), newIndex(f.work, ellipses, box)}
}

func (c *cluster) hasEdge() bool { return len(c.edges) > 0 }

// isNamedCopy reports whether a cluster is only vertices with names. If no graph has taken those, they are no part of
// one.
func (c *cluster) isNamedCopy() bool {
	return !c.hasEdge() && c.vertices[0].isShape() && c.vertices[0].word != nil
}

// standsAlone reports whether a cluster is enough of a graph to be a figure of its own: it has a cycle, or a few edges.
func (c *cluster) standsAlone() bool {
	const fewestEdges = 4
	return len(c.edges) >= fewestEdges || len(c.vertices) > 2 && len(c.edges) >= len(c.vertices)
}

// weighTogether weighs whether two clusters are one picture.
func (s signs) weighTogether(c, d *cluster) score {
	if len(c.vertices) < len(d.vertices) {
		c, d = d, c
	}
	if said, isSaid := s.arrows.work.saidOf(c, d); isSaid {
		return said
	}
	gap := vec.BoxGap(c.box, d.box)
	if gap == 0 && !canBeParted(c, d) {
		return scoreOf(overlapping)
	}
	edges := gap / max(c.unit, d.unit)
	sum := score{}.with(closeBy, edges).with(farApart, edges).when(boxesMeet, gap == 0).
		when(loneVertex, len(d.edges) == 0).
		when(oneIsSlight, len(d.edges) == 1).when(oneStandsAlone, c.standsAlone() &&
		!d.standsAlone() && len(d.edges) > 1).
		when(bothStandAlone, c.standsAlone() && d.standsAlone()).
		when(twoOfAKind, len(c.vertices) == len(d.vertices) && c.standsAlone()).
		when(placedTogether, c.scope == d.scope && c.scope != 0).when(placedApart, c.scope != d.scope)
	sum = sum.when(looksDiffer, c.standsAlone() && d.standsAlone() && !c.looksLike(d))
	// The remaining clues cost more to find, and only these two of them could still bring the clusters together.
	if sum.nats+namesDiffer.nats+dotsBetween.nats < -sure {
		return sum
	}
	// The box between the two has the inner ones of their sides.
	between := spatial.Around(max(c.box.X0, d.box.X0), max(c.box.Y0, d.box.Y0),
		min(c.box.X1, d.box.X1), min(c.box.Y1, d.box.Y1))
	ours, theirs := s.captionOf(c), s.captionOf(d)
	sum = sum.when(arrowBetween, gap > 0 && len(s.arrows.search(between.Meets)) > 0).
		when(dotsBetween, gap > 0 && len(s.ellipses.search(between.Meets)) > 0).
		when(ownCaptions, ours != nil && theirs != nil && *ours != *theirs && len(d.edges) > 0)
	return sum.plus(s.weighNames(c, d))
}

// weighNames weighs what the names of the vertices say about a cluster's being one picture with a smaller one.
func (s signs) weighNames(c, d *cluster) (sum score) {
	if len(d.edges) == 0 && d.vertices[0].label.label() == "" {
		return sum
	}
	names := map[string]bool{}
	for _, v := range c.vertices {
		names[v.label.label()] = true
	}
	s.arrows.work.spend(len(c.vertices) / sumsPerStep)
	if len(d.edges) == 0 {
		return sum.when(nameRepeats, len(names) == len(c.vertices) &&
			len(names) > 2 && names[d.vertices[0].label.label()])
	}
	if named := filter(d.vertices, func(v *vertex) bool {
		return v.label.label() != ""
	}); len(named) > 1 && len(names) > 1 {
		repeated := share(named, func(v *vertex) bool { return names[v.label.label()] })
		areSets := c.hasBagsOf(d) || d.hasBagsOf(c)
		sum = sum.with(namesRepeat, repeated).when(namesDiffer, repeated == 0 && !areSets).when(namesAreSets, areSets)
	}
	return sum
}

// hasBagsOf reports whether most labels of a cluster list several vertices of another, as those of a tree
// decomposition or a line graph do.
func (c *cluster) hasBagsOf(d *cluster) bool {
	isName := map[string]bool{}
	for _, v := range d.vertices {
		isName[plain(v.label.label())] = true
	}
	isBag := func(v *vertex) bool {
		members := strings.FieldsFunc(v.label.label(), func(r rune) bool { return strings.ContainsRune(`{}$\, `, r) })
		return len(members) > 1 && !slices.ContainsFunc(members, func(name string) bool { return !isName[plain(name)] })
	}
	return share(c.vertices, isBag) > half
}

// canBeParted reports whether a straight line runs between two graphs whose boxes meet only at their rims.
func canBeParted(c, d *cluster) bool {
	const directions = 16
	if !c.standsAlone() || !d.standsAlone() ||
		vec.DistToBox(vec.Centre(c.box), d.box) == 0 || vec.DistToBox(vec.Centre(d.box), c.box) == 0 {
		return false
	}
	for i := range directions {
		way := vec.Polar(2 * math.Pi * float64(i) / directions)
		if c.reach(way) < -d.reach(r2.Scale(-1, way)) {
			return true
		}
	}
	return false
}

// reach returns how far the edges of a cluster go in a direction.
func (c *cluster) reach(way r2.Vec) float64 {
	most := math.Inf(-1)
	for _, e := range c.edges {
		for _, p := range e.points {
			most = max(most, r2.Dot(p, way))
		}
	}
	return most
}

// looksLike reports whether two clusters have some look of a vertex in common, or some pen.
func (c *cluster) looksLike(d *cluster) bool {
	looks := func(of *cluster) []tally[look] { return commonest(mapped(of.vertices, (*vertex).look)) }
	pens := func(of *cluster) []tally[pen] {
		return commonest(mapped(filter(of.edges, func(e *edge) bool { return e.said == nil }), (*edge).pen))
	}
	ourLooks, ourPens := looks(c), pens(c)
	return slices.ContainsFunc(looks(d), func(theirs tally[look]) bool {
		return slices.ContainsFunc(ourLooks, func(ours tally[look]) bool { return ours.of.shapedLike(theirs.of) })
	}) || slices.ContainsFunc(pens(d), func(theirs tally[pen]) bool {
		return slices.ContainsFunc(ourPens, func(ours tally[pen]) bool { return ours.of.looksLike(theirs.of) })
	})
}

// captionOf returns the place of the caption under a cluster, if it has one.
func (s signs) captionOf(c *cluster) *r2.Vec {
	below := s.captions.search(spatial.Around(c.box.X0, c.box.Y0, c.box.X1, c.box.Y0-max(c.unit, c.box.Size()/2)).Meets)
	if len(below) == 0 {
		return nil
	}
	return new(slices.MaxFunc(below, func(p, q r2.Vec) int { return cmp.Compare(p.Y, q.Y) }))
}

func (s signs) rivalDivision(c, d *cluster) []rival {
	return between(s.weighTogether(c, d), vec.Lerp(vec.Centre(c.box), vec.Centre(d.box), half),
		"two parts that no edge joins are taken for one picture",
		"a graph nearby is taken for another picture", finding.Merge)
}
