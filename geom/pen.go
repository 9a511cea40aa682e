package geom

// Pen is how an edge is drawn. The zero value is a plain line.
type Pen struct {
	Arrows Arrows
	// Width, and Dashes with their gaps in turn, are lengths in the units of the drawing.
	Width  float64
	Dashes []float64
}

// Arrows says which ends of an edge have a head, in the words of DOT. If it is empty,
// the target has one in a directed drawing, and else no end has.
type Arrows string

// The choices of arrows. Forward is a head at the target.
const (
	NoArrow    Arrows = "none"
	Forward    Arrows = "forward"
	Back       Arrows = "back"
	BothArrows Arrows = "both"
)

// Heads reports whether edge e has an arrowhead at its source, and at its target.
func (d *Drawing) Heads(e int) [2]bool {
	if !d.has(e) {
		return [2]bool{}
	}
	arrows := d.Edges[e].Attrs.Get().Arrows
	if arrows == "" {
		return [2]bool{false, d.Directed}
	}
	return [2]bool{arrows == Back || arrows == BothArrows, arrows == Forward || arrows == BothArrows}
}

// ArrowsFor returns the arrows that give an edge of d some heads.
func (d *Drawing) ArrowsFor(heads [2]bool) Arrows {
	switch heads {
	case [2]bool{false, d != nil && d.Directed}:
		return ""
	case [2]bool{false, true}:
		return Forward
	case [2]bool{true, false}:
		return Back
	case [2]bool{true, true}:
		return BothArrows
	}
	return NoArrow
}
