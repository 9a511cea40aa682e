package recognise

import (
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/geom/encoding/internal/picture"
	"github.com/kqdraw/kqdraw/internal/vec"
)

// takeSaid takes the vertices and edges that the file names, and returns the other
// items. An edge that has since been moved off its vertices is one of those.
func (r *reading) takeSaid(items []*picture.Item) (rest []*picture.Item) {
	byID := map[string]*mark{}
	for _, item := range items {
		if item.Said != nil && len(item.Said.IDs) == 1 && item.Centre != nil {
			m := &mark{said: item, forced: true, at: item.Frame.Exact().Apply(*item.Centre)}
			m.centre, m.form = vec.Of(m.at), jagged
			m.radius = item.Frame.Cover(picture.Bounds(item.Outlines)).Size() / 2
			m.narrow, m.box = m.radius, vec.Box(m.centre).Pad(m.radius)
			m.kind = pointMark
			if byID[item.Said.IDs[0]] == nil {
				byID[item.Said.IDs[0]] = m
			}
			r.elect(m)
		}
	}
	for _, item := range items {
		switch said := item.Said; {
		case said != nil && len(said.IDs) == 1 && item.Centre != nil:
		case said != nil && len(said.IDs) == 2 && joins(item, byID[said.IDs[0]], byID[said.IDs[1]]):
			stops := [2]stop{{vertex: byID[said.IDs[0]]}, {vertex: byID[said.IDs[1]]}}
			r.edges = append(r.edges, &edge{stops: stops, said: item})
		default:
			rest = append(rest, item)
		}
	}
	// What a user has added is judged along with the vertices as they look.
	for _, v := range r.vertices {
		if len(rest) > 0 {
			v.outline, v.form, v.kind = append(disc(v.centre, v.radius), v.centre.Add(vec.V{X: v.radius})), round, shapeMark
			v.parts = []*trace{{Item: v.said, z: -1, points: v.outline, box: v.box, filled: true}}
		}
	}
	return rest
}

func joins(item *picture.Item, from, to *mark) bool {
	if from == nil || to == nil || len(item.Outlines) != 1 {
		return false
	}
	path := item.Outlines[0].Path
	is := func(p geom.Point, v *mark) bool { return item.Frame.Exact().Apply(p).Equal(v.at) }
	return is(path[0].To, from) && is(path.End(), to)
}
