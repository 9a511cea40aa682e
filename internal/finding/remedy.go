package finding

import (
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/geom/encoding"
)

// Remedy is a change of options, or other work to do first.
type Remedy struct {
	Option Option
	// Value is what to set the option to. It is "" if the option takes none, or if the user must choose it.
	Value string
	// At is the place in a picture that the option is to select.
	At *geom.Point
	// Reading names what an ambiguous text is then taken for, as in "a heading".
	Reading string
}

// NewDoubt returns a doubt at a place, which an option settles.
func NewDoubt(what string, at geom.Point, option Option) encoding.Doubt {
	doubt := encoding.Doubt{What: what, At: at, Remedy: string(option)}
	doubt.Try = RemediesOf(doubt)[0].try()
	return doubt
}

// RemediesOf returns those of a doubt. An option that selects a part of a picture takes the doubt's place.
func RemediesOf(doubt encoding.Doubt) []Remedy {
	switch option := Option(doubt.Remedy); option {
	case "":
		return nil
	case Ignore, Vertex, Edge, Through, Behind:
		return []Remedy{{Option: option, At: &doubt.At}}
	case Columns:
		return []Remedy{{Option: option, Value: "1,2"}}
	default:
		return []Remedy{{Option: option}}
	}
}

// Option is something that the user can set, or ask for.
type Option string

// These options change how a file is read.
const (
	From      Option = "from"
	Charset   Option = "charset"
	Separator Option = "separator"
	Columns   Option = "columns"
	Heading   Option = "heading"
	NoHeading Option = "no-heading"
	Engine    Option = "engine"
	Preamble  Option = "preamble"
	// DropRepeats leaves out loops, and all but the first of parallel edges.
	DropRepeats Option = "drop-loops-and-repeats"
	// RaiseLimit has for its value the name of a field of encoding.Limits, or "Crossings".
	RaiseLimit Option = "limit"
	// ListWarnings lists what a reader guessed or left out, in place of counting it.
	ListWarnings Option = "list-warnings"
)

// These options overrule the reading of a picture.
const (
	Ignore Option = "ignore"
	Vertex Option = "vertex"
	Edge   Option = "edge"
	Snap   Option = "snap"
	// Through cuts a line at a vertex, and Behind lets it pass.
	Through Option = "through"
	Behind  Option = "behind"
	// Split makes two pictures of one, and Merge one of two.
	Split Option = "split"
	Merge Option = "merge"
	// Each takes the pictures of a file one by one.
	Each Option = "each"
)

// These options steer the work and its output.
const (
	RepairFirst Option = "repair-first"
	AsPinned    Option = "as-pinned"
	Seed        Option = "seed"
	Budget      Option = "budget"
	WriteBest   Option = "write-best"
	Keep        Option = "keep"
)

// These are other work of kqdraw.
const (
	Draw    Option = "draw"
	Repair  Option = "repair"
	Reroute Option = "reroute"
	Tidy    Option = "tidy"
)

// These are work for other programs.
const (
	// FlattenAnnotations makes the annotations of a PDF a part of its page.
	FlattenAnnotations Option = "flatten-annotations"
	// MendSource removes an error from TeX source.
	MendSource Option = "mend-source"
	// RouteWithGraphviz gives the edges of a DOT file their courses.
	RouteWithGraphviz Option = "route-with-graphviz"
)

// These are the kinds of a reader's notes that have a remedy.
const (
	GuessedCharset   = "file that is not UTF-8, read as Windows-1252"
	UncheckedGraphic = "included graphic, not checked"
	FirstOfPictures  = "source with several pictures, of which the first graph was read"
	FirstOfGraphs    = "file of several graphs, of which the first was read"
)

// RemediesOfNote returns what may help against a kind of note.
func RemediesOfNote(kind string) []Remedy {
	switch kind {
	case GuessedCharset:
		return []Remedy{{Option: Charset}}
	case UncheckedGraphic, FirstOfPictures, FirstOfGraphs:
		return []Remedy{{Option: Each}}
	}
	return nil
}
