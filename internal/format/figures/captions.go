package figures

import (
	"math"
	"regexp"
	"slices"

	"github.com/kqdraw/kqdraw/internal/format/paint"
	"github.com/kqdraw/kqdraw/internal/geometry/spatial"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

// writing is the lines of text on a page.
type writing []paint.Text

var (
	// A caption has a stop or a capital after its number, where a sentence about the figure has a verb.
	captionStart = regexp.MustCompile(
		`^(?i:(Figure|Fig\.?|Abbildung|Abb\.)) ?((?:[A-Z]\.)?\d+(?:\.\d+)*)(?: ?[:.](?:\D|$)| [^a-z(]|$)`)
	panelStart = regexp.MustCompile(`^\(? ?([a-z]|[ivx]+) ?\)`)
)

// add appends the texts of some items, which a map takes to the page. A text that follows another closely continues it.
func (w writing) add(items []*paint.Item, toPage vec.Affine) writing {
	// These are in sizes of the font.
	const (
		narrowestSpace = 0.2
		widestSpace    = 1.2
	)
	frame := paint.Frame{Affine: toPage}
	for _, item := range items {
		if item.Text == nil {
			continue
		}
		text := *item.Text
		text.Box = frame.Cover(text.Box)
		if len(w) == 0 {
			w = append(w, text)
			continue
		}
		last := &w[len(w)-1]
		gap := (text.Box.X0 - last.Box.X1) / last.Size
		if gap < -1 || gap > widestSpace || math.Abs(text.Box.Y0-last.Box.Y0) > last.Size/2 ||
			panelStart.MatchString(text.Label) && panelStart.MatchString(last.Label) {
			w = append(w, text)
			continue
		}
		if gap > narrowestSpace {
			last.Label += " "
		}
		last.Label += text.Label
		last.Box = last.Box.Union(text.Box)
	}
	return w
}

// nameOf returns what the captions call the picture in a box, such as "Figure 4(a)", or "".
func (w writing) nameOf(box spatial.Box) string {
	caption := w.nearest(captionStart, func(t paint.Text) float64 {
		if t.Box.Y1 > vec.Centre(box).Y {
			return math.Inf(1)
		}
		return box.Y0 - t.Box.Y1 + 2*max(box.X0-t.Box.X1, t.Box.X0-box.X1, 0)
	})
	if caption == nil {
		return ""
	}
	panel := w.panelOf(box, *caption)
	if panel == nil && w.hasProseBetween(box, *caption) {
		return ""
	}
	name := "Figure " + captionStart.FindStringSubmatch(caption.Label)[2]
	if panel != nil {
		name += "(" + panelStart.FindStringSubmatch(panel.Label)[1] + ")"
	}
	return name
}

// panelOf returns the letter of the panel in a box. That mostly stands under it, and else close by.
func (w writing) panelOf(box spatial.Box, caption paint.Text) *paint.Text {
	// A letter above counts as so many times as far, and none is further off than the next number of points.
	const (
		above    = 4
		farthest = 70
	)
	centre := vec.Centre(box)
	return w.nearest(panelStart, func(t paint.Text) float64 {
		distance := vec.BoxGap(t.Box, box)
		if t.Box.Y0 > centre.Y {
			distance *= above
		}
		if distance > farthest || t.Box.Y0 < caption.Box.Y1 {
			return math.Inf(1)
		}
		return distance + max(centre.X-t.Box.X1, t.Box.X0-centre.X, 0)/2
	})
}

func (w writing) hasProseBetween(box spatial.Box, caption paint.Text) bool {
	const proseLetters = 45
	return slices.ContainsFunc(w, func(t paint.Text) bool {
		return len(t.Label) > proseLetters && caption.Box.Y1 < t.Box.Y0 && t.Box.Y1 < box.Y0 &&
			t.Box.X0 < box.X1 && box.X0 < t.Box.X1
	})
}

// nearest returns the line that starts in some way and has the least finite distance, or nil.
func (w writing) nearest(start *regexp.Regexp, distance func(paint.Text) float64) (found *paint.Text) {
	least := math.Inf(1)
	for i, t := range w {
		if d := distance(t); d < least && start.MatchString(t.Label) {
			found, least = &w[i], d
		}
	}
	return found
}
