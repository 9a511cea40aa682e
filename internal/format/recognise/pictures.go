package recognise

import (
	"cmp"
	"slices"

	"github.com/kqdraw/kqdraw/internal/format/paint"
	"github.com/kqdraw/kqdraw/internal/geometry/spatial"
)

// Pictures returns the graph of each picture of one on a page, from the top left on.
//
// The page is read as a whole to find its connected graphs, those that belong together
// are grouped, and each group is read again with only the ink round it.
func Pictures(page *paint.Page) (graphs []Graph, err error) {
	if page.Err() != nil {
		return nil, page.Err()
	}
	parts := []part{{items: page.Items}}
	if !page.Ours {
		parts, err = divide(page)
		if err != nil {
			return nil, err
		}
	}
	for _, p := range parts {
		f := read(page.Fork(), p.items, page.Ours)
		if f.Err() == nil && (len(f.edges) == 0 || !f.genre.wins() && !page.Ours) {
			continue
		}
		f.rivals = append(f.rivals, p.rivals...)
		graph, err := f.graph(page)
		if err != nil {
			return nil, err
		}
		graphs = append(graphs, graph)
		graph.Reading.Picture = len(graphs)
	}
	return graphs, nil
}

func chosenPicture(page *paint.Page) (Graph, error) {
	graphs, err := Pictures(page)
	if err != nil {
		return Graph{}, err
	}
	if page.Picture < 1 || page.Picture > len(graphs) {
		page.Fail(0, "there is no picture %d of a graph: the page has %d", page.Picture, len(graphs))
		return Graph{}, page.Err()
	}
	return graphs[page.Picture-1], nil
}

// part is the ink of one picture, with the other ways to divide the page that come near.
type part struct {
	items  []*paint.Item
	rivals []rival
}

// The ink of a picture lies within this share of its size, or half an edge: the axes of a plot stand some way off.
const surroundings = 0.25

func (c *cluster) surroundings() spatial.Box {
	return c.box.Pad(max(surroundings*c.box.Size(), c.unit/2))
}

// mostStyles is how often a page is read, each time without the graphs that were found before. One
// style may hide another: among shapes, neither words nor bare corners pass for vertices.
const mostStyles = 3

// divide returns the parts of a page that may each show a graph.
func divide(page *paint.Page) (parts []part, err error) {
	w := &work{Source: page.Fork()}
	clusters := clustersOf(w, page.Items)
	if len(clusters) == 0 || w.Err() != nil {
		return nil, w.Err()
	}
	owners := map[*paint.Item][]*cluster{}
	boxes := map[*paint.Item]spatial.Box{}
	for _, c := range clusters {
		for _, item := range c.items() {
			if !slices.Contains(owners[item], c) {
				owners[item] = append(owners[item], c)
			}
		}
	}
	for _, item := range page.Items {
		boxes[item] = item.Box()
	}
	all := newIndex(w, page.Items, func(item *paint.Item) spatial.Box { return boxes[item] })
	plots := plotAreas(w, page.Items)
	clusters = filter(clusters, func(c *cluster) bool {
		return c.hasEdge() && (!c.isData(plots) || w.figureOf(c.box) >= 0)
	})
	for _, c := range inReadingOrder(clusters) {
		p := part{rivals: c.rivals}
		for _, item := range all.search(c.surroundings().Meets) {
			switch isOwn := slices.Contains(owners[item], c); {
			case isOwn && len(owners[item]) > 1:
				p.items = append(p.items, cropped(item, c.box))
			case isOwn, owners[item] == nil && (item.Scope == c.scope || boxes[item].Meets(c.box)):
				p.items = append(p.items, item)
			}
		}
		parts = append(parts, p)
	}
	return parts, w.Err()
}

// clustersOf reads the items again and again, each time without those of the graphs that were found.
// So graphs of different styles are all found.
func clustersOf(w *work, items []*paint.Item) (clusters []*cluster) {
	isStroke := func(item *paint.Item) bool { return item.Stroke.A > 0 }
	for rest, round := items, 0; round == 0 || round < mostStyles && slices.ContainsFunc(rest, isStroke); round++ {
		all := read(w.Source, rest, false).clusters()
		found := filter(all, (*cluster).hasEdge)
		if len(found) == 0 {
			break
		}
		near := newIndex(w, found, (*cluster).surroundings)
		rest = filter(rest, func(item *paint.Item) bool { return len(near.search(item.Box().Meets)) == 0 })
		// A copy beside a graph is kept, so that it owns its ink.
		copies := filter(all, func(c *cluster) bool { return c.isNamedCopy() && len(near.search(c.box.Meets)) > 0 })
		clusters = slices.Concat(clusters, found, copies)
	}
	return clusters
}

// cropped returns an item without the subpaths that belong to other pictures.
func cropped(item *paint.Item, box spatial.Box) *paint.Item {
	part := *item
	part.Outlines = slices.Clone(item.Outlines)
	for i, o := range part.Outlines {
		if !item.Frame.Cover(paint.Bounds([]paint.Outline{o})).Meets(box) {
			part.Outlines[i].Path = o.Path[:1]
		}
	}
	return &part
}

// inReadingOrder sorts clusters into rows from the top, and each row from the left.
func inReadingOrder(clusters []*cluster) []*cluster {
	slices.SortStableFunc(clusters, func(a, b *cluster) int { return cmp.Compare(b.box.Y1, a.box.Y1) })
	for rest := clusters; len(rest) > 0; {
		n := 1
		for n < len(rest) && rest[n].box.Y1 > rest[0].box.Y0 {
			n++
		}
		slices.SortStableFunc(rest[:n], func(a, b *cluster) int { return cmp.Compare(a.box.X0, b.box.X0) })
		rest = rest[n:]
	}
	return clusters
}
