package recognise

import (
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/kqdraw/kqdraw/internal/format/paint"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

// word is a label, a formula or a paragraph: writing that a reader takes in as one.
type word struct {
	paint.Text
	items []*paint.Item
}

// The spacing of text, in sizes of its font.
const (
	// A gap is a space from narrowestSpace on, and parts two words from widestSpace on.
	narrowestSpace = 0.2
	widestSpace    = 0.45
	// A script lies within scriptGap above or below its letter, and the next line within lineGap.
	scriptGap = 0.1
	lineGap   = 0.6
	// A capital is about this high.
	capitalHeight = 2.0 / 3
)

// longestLabel, in bytes, keeps a page of prose from being copied over and over.
const longestLabel = 500

// withText adds a text to some words, as part of the last one if it continues that.
func withText(words []*word, item *paint.Item, text paint.Text) []*word {
	if len(words) == 0 || !words[len(words)-1].continuesWith(text) {
		return append(words, &word{text, []*paint.Item{item}})
	}
	w := words[len(words)-1]
	if text.Box.X0-w.Box.X1 > narrowestSpace*w.Size || text.Box.Y1 < w.Box.Y0 {
		text.Label = " " + text.Label
	}
	if len(w.Label) < longestLabel {
		w.Label += text.Label
	}
	w.Box = w.Box.Union(text.Box)
	w.Size = max(w.Size, text.Size)
	w.items = append(w.items, item)
	return words
}

// continuesWith reports whether a text follows within a space, or is the next line.
func (w *word) continuesWith(next paint.Text) bool {
	if w.Whole || next.Whole {
		return false
	}
	a := w.Box
	b := next.Box
	em := max(w.Size, next.Size)
	across, up := max(a.X0-b.X1, b.X0-a.X1), max(a.Y0-b.Y1, b.Y0-a.Y1)
	return across < widestSpace*em && up < scriptGap*em || across < 0 && b.Y1 < a.Y1 && up < lineGap*em
}

// Words of prose are at least so many sizes of their font long, and at most so many apart.
const (
	shortestProse  = 1.5
	widestProseGap = 1.6
)

// isInARow reports whether a word is long, and another long one stands next to it on its line.
func (w *word) isInARow(words index[*word]) bool {
	isLong := func(v *word) bool { return v.Box.X1-v.Box.X0 > shortestProse*v.Size }
	return isLong(w) && slices.ContainsFunc(words.search(w.Box.Pad(widestProseGap*w.Size).Meets), func(v *word) bool {
		return v != w && isLong(v) && math.Abs(v.Box.Y0-w.Box.Y0) < scriptGap*w.Size
	})
}

// label returns the text of a word, which may be nil.
func (w *word) label() string {
	if w == nil {
		return ""
	}
	return strings.TrimSpace(w.Label)
}

var ellipsisText = regexp.MustCompile(`^\$?(([.·⋅] ?){3,}|[…⋯⋮⋱⋰]|\\[lcvd]?dots)\$?$`)

// isEllipsis reports whether a word, which may be nil, is the dots that stand for what is not drawn.
func (w *word) isEllipsis() bool { return ellipsisText.MatchString(w.label()) }

// Only letters have one of these forms.
const (
	// A winding outline has more than so many curves, and is so much longer than its box's width and height together.
	windingSteps  = 8
	windingLength = 2.3
	// An upright one has more than so many pieces, fills less than half of its box, and is between so many times as
	// high as wide.
	uprightSteps = 13
	leastUpright = 1.2
	mostUpright  = 5
	// A counter, which is the hole in a letter, is at least so many times as high as wide.
	leastCounter = 1.6
)

// isLettering reports whether the traces of an item are letters that were turned into outlines.
func isLettering(parts []*trace) bool {
	return slices.ContainsFunc(parts, func(t *trace) bool {
		if t.Stroke.A > 0 || t.Centre != nil {
			return false
		}
		width, height := t.box.X1-t.box.X0, t.box.Y1-t.box.Y0
		steps := len(t.outline().Path)
		isCurved := t.outline().IsCurved()
		isWinding := steps > windingSteps && isCurved && vec.Length(t.points) > windingLength*(width+height)
		isUpright := steps > uprightSteps && math.Abs(vec.Area(t.points)) < width*height/2 &&
			height > leastUpright*width && height < mostUpright*width && t.centreLine() == nil
		isCounter := len(parts) == 2 && t != parts[0] && isCurved &&
			height > leastCounter*width && vec.Holds(parts[0].box, t.box)
		return isWinding || isUpright || isCounter
	})
}

func withLettering(words []*word, letters []*trace) []*word {
	for _, t := range letters {
		words = withText(words, t.Item, paint.Text{Box: t.box, Size: (t.box.Y1 - t.box.Y0) / capitalHeight})
	}
	return words
}
