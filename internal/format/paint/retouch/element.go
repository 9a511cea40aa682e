package retouch

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/format/keep"
	"github.com/kqdraw/kqdraw/internal/format/paint"
	"github.com/kqdraw/kqdraw/internal/geometry/bezier"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

// fatesOf returns the fate of each subpath of an item. A text counts as one subpath.
func (r *retoucher) fatesOf(item *paint.Item) []fate {
	fates := make([]fate, max(len(item.Outlines), 1))
	for part := range fates {
		fates[part] = *cmp.Or(r.fates[paint.Piece{Item: item, Part: part}],
			r.fates[paint.Piece{Item: item, Part: paint.Whole}], &fate{})
	}
	return fates
}

// rewrite changes the element that paints some items, and reports whether it is to go instead.
func (r *retoucher) rewrite(items []*paint.Item) (gone bool) {
	var fates []fate
	for _, item := range items {
		fates = append(fates, r.fatesOf(item)...)
	}
	first := items[0]
	e := items[0].Element
	isMixed := slices.ContainsFunc(fates, func(f fate) bool {
		return f.splices != nil || f.outline != nil || f.removed != fates[0].removed || f.move != fates[0].move
	})
	switch {
	case !isMixed && fates[0].move != nil && !fates[0].removed:
		r.Move(r.text, first, first.Outer.Inverse().Times(*fates[0].move).Times(first.Outer.Affine))
	case !isMixed:
		return fates[0].removed
	case slices.ContainsFunc(items, func(item *paint.Item) bool { return item.Text != nil || item.Image }):
		r.text.Warn("<%s> near %v holds text that belongs to several things, and stays as it is",
			e.Name, vec.Point(vec.Rounded(vec.Centre(first.Box()), 1)))
	case first.Reused || slices.ContainsFunc(fates, func(f fate) bool { return f.pen != nil }):
		r.text.Replace(e.At, e.End, r.expanded(items))
	default:
		return r.redrawItem(first)
	}
	return false
}

// expanded returns plain paths for the items of a symbol, or of an outline that was seen as a line.
func (r *retoucher) expanded(items []*paint.Item) (markup string) {
	for _, item := range items {
		for part, f := range r.fatesOf(item) {
			if outlines := f.apply(item, part, item.Outer); outlines != nil {
				markup += r.Plain(r.text, item, *cmp.Or(f.pen, &item.Style), outlines)
			}
		}
	}
	return markup
}

// redrawItem gives an element its new outlines. A fill whose rim loses an edge becomes an element of its own.
func (r *retoucher) redrawItem(item *paint.Item) (gone bool) {
	var outlines []paint.Outline
	isEdge, isFilled, isBroken := false, false, false
	for part, f := range r.fatesOf(item) {
		ring, _ := item.Outlines[part].Flatten(0.01)
		outlines = append(outlines, f.apply(item, part, item.Frame)...)
		isEdge = isEdge || f.splices != nil
		isBroken = isBroken || slices.ContainsFunc(f.splices, func(s splice) bool { return s.isDropped })
		isFilled = isFilled || item.Fill.A > 0 && vec.Area(ring) != 0
	}
	switch e := item.Element; {
	case isBroken && isFilled && !r.holdsMark(item):
		r.Redraw(r.text, item, r.followedFill(item), FillOnly)
		if outlines != nil {
			r.text.Insert(e.End, "\n"+r.text.Copy(e.At, e.End, func(t *keep.Text) {
				t.DropAttrs(e, "id")
				r.Redraw(t, item, outlines, StrokeOnly)
			}))
		}
	case outlines == nil:
		return true
	case isEdge && !isFilled && item.Fill.A > 0:
		r.Redraw(r.text, item, outlines, StrokeOnly)
	default:
		r.Redraw(r.text, item, outlines, AsItWas)
	}
	return false
}

// followedFill returns the outlines of an item as they follow the graph, or nil if they all stay.
func (r *retoucher) followedFill(item *paint.Item) []paint.Outline {
	outlines := slices.Clone(item.Outlines)
	isChanged := false
	for part := range outlines {
		path := onPage(paint.Piece{Item: item, Part: part})
		if corners := r.anchors.cornersOf(path); corners != nil {
			f := fate{outline: r.anchors.followed(path, corners)}
			outlines[part] = f.apply(item, part, item.Frame)[0]
			isChanged = isChanged || f.outline != nil
		}
	}
	if !isChanged {
		return nil
	}
	return outlines
}

// holdsMark reports whether a subpath of an item moves as a whole, as an arrowhead does.
func (r *retoucher) holdsMark(item *paint.Item) bool {
	return slices.ContainsFunc(r.fatesOf(item), func(f fate) bool { return f.move != nil })
}

// apply returns what a subpath becomes, in a frame.
func (f fate) apply(item *paint.Item, part int, frame *paint.Frame) []paint.Outline {
	o := item.Outlines[part]
	if frame != item.Frame || f.move != nil {
		toPage := cmp.Or(f.move, new(vec.Shifting(r2.Vec{}))).Times(item.Frame.Affine)
		o.Path = into(frame, o.MapRoughly(toPage), placesFor(item.Box().Size()))
	}
	switch {
	case f.removed:
		return nil
	case f.outline != nil:
		places := placesFor(item.Box().Size())
		path := f.outline.Round(places)
		ends := [2]r2.Vec{vec.Rounded(vec.Of(path[0].To), places), vec.Rounded(vec.Of(path.End()), places)}
		return []paint.Outline{{
			Path: into(frame, path.Pinned(vec.Point(ends[0]), vec.Point(ends[1])), places), Closed: o.Closed,
		}}
	case f.splices == nil:
		return []paint.Outline{o}
	}
	slices.SortFunc(f.splices, func(a, b splice) int { return cmp.Compare(a.From, b.From) })
	var chains []bezier.Path
	done := 0.0
	isOpen := false
	extend := func(path bezier.Path) {
		if isOpen {
			chains[len(chains)-1] = chains[len(chains)-1].Then(path)
		} else {
			chains = append(chains, path)
			isOpen = true
		}
	}
	last := float64(len(o.Path) - 1)
	for _, s := range append(f.splices, splice{Stretch: paint.Stretch{From: last, To: last}}) {
		if done < s.From {
			extend(cut(o.Path, done, s.From))
		}
		done = s.To
		if s.path == nil {
			isOpen = false
			continue
		}
		extend(joined(into(frame, s.path, s.places), o.Path, s.Stretch))
	}
	return asOutlines(chains, o.Closed)
}

// cut returns a part of a path, with short numbers where it is cut.
func cut(path bezier.Path, from, to float64) bezier.Path {
	part := path.Slice(from, to)
	places := placesFor(path.Box().Size())
	if from == math.Floor(from) && to == math.Floor(to) {
		return part
	}
	return part.Pinned(pointAt(path, from), pointAt(path, to)).Round(places)
}

func pointAt(path bezier.Path, time float64) geom.Point {
	if time == math.Floor(time) {
		return path[int(time)].To
	}
	return vec.Point(vec.Rounded(path.At(time), placesFor(path.Box().Size())))
}

// joined returns a new path with the very ends of the stretch that it replaces, where those
// are as good as its own. So a line that runs on stays whole, and keeps the author's numbers.
func joined(path, old bezier.Path, s paint.Stretch) bezier.Path {
	ends := [2]geom.Point{path[0].To, path.End()}
	const unseen = 1e-4 // of the path's size
	for side, time := range [2]float64{s.From, s.To} {
		if was := pointAt(old, time); vec.Dist(vec.Of(was), vec.Of(ends[side])) < unseen*path.Box().Size() {
			ends[side] = was
		}
	}
	if ends[0].Equal(path[0].To) && ends[1].Equal(path.End()) {
		return path
	}
	return path.Pinned(ends[0], ends[1]).Round(placesFor(path.Box().Size()) + 3)
}

// asOutlines closes the chains again, or joins the last to the first, if their subpath was closed.
func asOutlines(chains []bezier.Path, wasClosed bool) (outlines []paint.Outline) {
	if n := len(chains) - 1; wasClosed && n > 0 && chains[n].End().Equal(chains[0][0].To) {
		chains = append(chains[1:n], chains[n].Then(chains[0]))
	}
	for _, chain := range chains {
		outlines = append(outlines, paint.Outline{Path: chain, Closed: wasClosed && chain[0].To.Equal(chain.End())})
	}
	return outlines
}

// placesFor returns the decimal places that hold a millionth of a size.
func placesFor(size float64) int { return vec.Places(size, 6) }

// into returns a path of the page in a frame. If that only shifts and mirrors, a polyline stays exact.
func into(frame *paint.Frame, path bezier.Path, places int) bezier.Path {
	back, _ := frame.Exact().Inverse() // What shows has an area.
	path = path.Map(back)
	isExact := math.Abs(frame.U.X) == 1 && math.Abs(frame.V.Y) == 1 && frame.U.Y == 0 && frame.V.X == 0
	const longest = 60 // characters of a point that an author could still read
	isLong := func(s bezier.Step) bool { return len(s.To.String()) > longest }
	if isExact && !path.IsCurved() && !slices.ContainsFunc(path, isLong) {
		return path
	}
	places += int(math.Ceil(math.Log10(min(max(frame.Scale(), 1e-300), 1e300))))
	path = path.Round(places)
	for _, i := range []int{0, len(path) - 1} {
		if p := path[i].To; !isExact || isLong(path[i]) {
			path[i].To = geom.Point{X: p.X.Round(places), Y: p.Y.Round(places)}
		}
	}
	return path
}
