package recognise

import (
	"cmp"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/format/paint"
	"github.com/kqdraw/kqdraw/internal/geometry/bezier"
	"github.com/kqdraw/kqdraw/internal/geometry/spatial"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

// told is what a file of kqdraw says of its own graph.
type told struct {
	marks []*mark
	// edges has the item of each edge, with its ends.
	edges []toldEdge
	// labels has the label that was set for the item of a vertex or an edge.
	labels map[*paint.Item]*word
}

type toldEdge struct {
	item *paint.Item
	ends [2]*mark
}

// role is what a file says that an item is.
type role int

const (
	unsaid role = iota
	saidVertex
	saidEdge
	saidLabel
)

// roleOf is unsaid too for an item that has been changed so that it cannot be what the file says.
func roleOf(item *paint.Item) role {
	switch said := item.Said; {
	case said == nil:
		return unsaid
	case said.IDs == nil:
		return saidLabel
	case len(said.IDs) == 1 && item.Centre != nil:
		return saidVertex
	case len(said.IDs) == 2 && len(item.Outlines) == 1:
		return saidEdge
	}
	return unsaid
}

// takeSaid takes the vertices and edges that the file names, and returns the other
// items. An edge that has since been moved off its vertices is one of those.
func takeSaid(w *work, items []*paint.Item) (t told, rest []*paint.Item) {
	byID := map[string]*mark{}
	for _, item := range filter(items, func(item *paint.Item) bool { return roleOf(item) == saidVertex }) {
		m := saidMark(item)
		t.marks = append(t.marks, m)
		byID[item.Said.IDs[0]] = cmp.Or(byID[item.Said.IDs[0]], m)
	}
	var labels []*paint.Item
	for _, item := range items {
		switch roleOf(item) {
		case saidVertex:
		case saidLabel:
			labels = append(labels, item)
		case saidEdge:
			from, to := byID[item.Said.IDs[0]], byID[item.Said.IDs[1]]
			if from != nil && to != nil && joins(courseOf(item), centreOf(from.said), centreOf(to.said)) {
				t.edges = append(t.edges, toldEdge{item, [2]*mark{from, to}})
			} else {
				rest = append(rest, item)
			}
		default:
			rest = append(rest, item)
		}
	}
	t.labels = t.claim(w, labels)
	return t, rest
}

// saidMark returns the disc that an item of a vertex is, by which what a user has added is judged.
func saidMark(item *paint.Item) *mark {
	centre := vec.Of(centreOf(item))
	radius := radiusOf(item)
	box := vec.Box(centre).Pad(radius)
	return &mark{
		said: item, forced: true, centre: centre, radius: radius, narrow: radius, box: box,
		parts: []*trace{{Item: item, z: -1, box: box, filled: true}},
	}
}

func radiusOf(item *paint.Item) float64 {
	box := vec.NoBox()
	for _, o := range item.Outlines {
		box = box.Union(o.Box())
	}
	return item.Frame.Cover(box).Size() / 2
}

// centreOf returns the centre that the file gives for an item, exactly.
func centreOf(item *paint.Item) geom.Point { return item.Frame.Exact().Apply(*item.Centre) }

// courseOf returns the path that the file gives for an edge, exactly.
func courseOf(item *paint.Item) bezier.Path { return item.Outlines[0].Map(item.Frame.Exact()) }

func joins(course bezier.Path, from, to geom.Point) bool {
	return course[0].To.Equal(from) && course.End().Equal(to)
}

// saidLabelReach is how far kqdraw sets a label from its owner at most, in sizes of the label.
const saidLabelReach = 3

// claim gives each label that kqdraw set to the nearest vertex or edge that has its text.
func (t told) claim(w *work, labels []*paint.Item) map[*paint.Item]*word {
	type owner struct {
		line []r2.Vec
		item *paint.Item
	}
	owners := map[string][]owner{}
	claimed := map[*paint.Item]*word{}
	for _, v := range t.marks {
		text := cmp.Or(v.said.Said.Label, v.said.Said.IDs[0])
		owners[text] = append(owners[text], owner{[]r2.Vec{v.centre}, v.said})
	}
	for _, e := range t.edges {
		if text := e.item.Said.Label; text != "" {
			line, _ := e.item.Outlines[0].MapRoughly(e.item.Frame.Affine).Flatten(flatness)
			owners[text] = append(owners[text], owner{line, e.item})
		}
	}
	for _, items := range groups(labels, func(item *paint.Item) string { return item.Said.Label }) {
		near := newIndex(w, owners[items[0].Said.Label], func(o owner) spatial.Box { return vec.Box(o.line...) })
		for _, item := range items {
			box := item.Box()
			centre := vec.Centre(box)
			if found := near.near(centre, saidLabelReach*box.Size()); len(found) > 0 {
				nearest := slices.MinFunc(found, func(a, b owner) int {
					return cmp.Compare(vec.DistToLine(centre, a.line), vec.DistToLine(centre, b.line))
				})
				claimed[nearest.item] = &word{paint.Text{Box: box}, []*paint.Item{item}}
			}
		}
	}
	return claimed
}
