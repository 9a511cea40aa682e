package retouch

import (
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/internal/format/paint"
	"github.com/kqdraw/kqdraw/internal/geometry/bezier"
	"github.com/kqdraw/kqdraw/internal/geometry/spatial"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

// unclip drops each clip that hid nothing, and would now hide some of what has changed. Many programs put one round
// whatever touches the edge of the page.
func (r *retoucher) unclip() {
	hid, wouldHide := map[*paint.Clip]bool{}, map[*paint.Clip]bool{}
	var clips []*paint.Clip
	for _, item := range r.Items {
		for clip := item.Clip; clip != nil; clip = clip.Outer {
			if clip.Element == nil {
				continue
			}
			if _, isKnown := hid[clip]; !isKnown {
				clips = append(clips, clip)
			}
			hid[clip] = hid[clip] || !shows(clip, item.Box())
			wouldHide[clip] = wouldHide[clip] || !shows(clip, r.newBox(item))
		}
	}
	for _, clip := range clips {
		if wouldHide[clip] && !hid[clip] {
			r.text.DropAttrs(clip.Element, clip.Attribute)
		}
	}
}

// shows reports whether a clip is one outline, with the corners of a box within it.
func shows(clip *paint.Clip, box spatial.Box) bool {
	outlines := slices.DeleteFunc(slices.Clone(clip.Outlines), func(o paint.Outline) bool { return len(o.Path) < 2 })
	if len(outlines) != 1 {
		return false
	}
	ring, _ := outlines[0].MapRoughly(clip.Frame.Affine).Flatten(bezier.Fine)
	return !slices.ContainsFunc(vec.Corners(box.Pad(-missedBy*box.Size())), func(p r2.Vec) bool {
		return vec.Winding(p, ring) == 0
	})
}

// newBox returns a box that holds an item after the changes, with the width of its pen.
func (r *retoucher) newBox(item *paint.Item) spatial.Box {
	box := item.Box()
	for _, f := range r.fatesOf(item) {
		if f.move != nil {
			box = box.Union((&paint.Frame{Affine: *f.move}).Cover(item.Box().Pad(item.Width)))
		}
		for _, s := range append(f.splices, splice{path: f.outline}) {
			if s.path != nil {
				box = box.Union(s.path.Box().Pad(item.Width))
			}
		}
	}
	return box
}
