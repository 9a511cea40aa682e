// Package encoding has what the file formats in its subpackages share.
//
// Each of those has Decode, and most have Encode; package auto picks among them.
// A reader opens no network and, without [Options.TeX], no other file.
// Where a format's y axis points
// down, y is negated, so a picture keeps its orientation.
package encoding

import (
	"fmt"

	"github.com/kqdraw/kqdraw/geom"
)

// Options steers a reader. The zero value suits most files.
type Options struct {
	// Tolerance is how far a flattened curve may stray from the true one, in the
	// file's units. Zero means 1/10,000 of the drawing's size.
	Tolerance float64
	// Snap is how far a path of a picture may miss a vertex and still
	// end at it or run through it. Zero picks a distance that suits the figure.
	Snap float64
	// Page and View choose among those of a PDF or Ipe file, from 1. Zero means the
	// first page and, in Ipe, its last view. Layers, if given, replaces the view's layers.
	Page, View int
	Layers     []string
	// Picture chooses one of the pictures of graphs on the page, from 1. With zero
	// the whole page is one drawing.
	Picture int
	// Ignore, Vertices and Edges overrule the reading of a picture: what they
	// select is left out, is a vertex, or is made of edges.
	Ignore, Vertices, Edges []Selector
	// Through and Behind have places of vertices. A line that comes near the centre of one, but not plainly, is cut
	// there, or passes behind it.
	Through, Behind []geom.Point
	// Figures has boxes, each by two opposite corners. What has its centre in one is one picture, and shows a graph.
	Figures [][2]geom.Point
	// Charset names the encoding of a file that is not Unicode, such as latin1.
	Charset string
	Limits  Limits
	// Bare asks only for the graph: a vertex without coordinates is put at the origin. A loop or a
	// repeated edge is then an error, unless Repeats is set too.
	Bare, Repeats bool
	// Table settles how an edge list is read, where the file leaves that open.
	Table Table
	// TeX, if set, has TikZ source compiled.
	TeX *TeX
	// PassedOver, if set, is told of each part of a document that is not read: of what TeX misses, and of what shows no
	// graph when all pictures are sought.
	PassedOver func(Omission)
}

// Table is the layout of an edge list. What is zero is found from the file.
type Table struct {
	// Separator is "tab", "semicolon", "comma", "space", or the text that stands between two columns.
	Separator string
	// Columns has those of the two ends, from 1.
	Columns [2]int
	// Heading says whether the first line is something else than an edge.
	Heading *bool
}

// Limits bounds what a reader takes in. A field that is zero means its default.
type Limits struct {
	FileSize int64 // bytes
	Depth    int   // levels of nesting
	Digits   int   // digits of a number
	Exponent int   // size of a number's exponent
	Pieces   int   // straight pieces for one curved edge
	Inflated int64 // bytes that the streams of one page of a PDF inflate to
	Points   int   // points that one page expands to, through forms and symbols

	TeXSeconds int   // time for one run of TeX
	TeXOutput  int64 // bytes that it may write
}

// DefaultLimits returns limits well above real use.
func DefaultLimits() Limits {
	return Limits{
		FileSize: 2 << 30, Depth: 200, Digits: 1000, Exponent: 400, Pieces: 100_000,
		Inflated: 64 << 20, Points: 2_000_000, TeXSeconds: 30, TeXOutput: 256 << 20,
	}
}

// File is a drawing as it was read.
type File struct {
	Drawing *geom.Drawing
	// Format is the name of the format, where package auto found it.
	Format string
	// Curves counts the edges that were flattened, within Tolerance.
	Curves    int
	Tolerance float64
	// Flatten, if there are curves, returns the drawing at another tolerance.
	Flatten func(tolerance float64) (*geom.Drawing, error)
	// Notes lists all that the reader guessed or left out.
	Notes []Note
	// Doubts is empty if the reader is sure of the graph.
	Doubts []Doubt
	// Reading is nil unless the file is a picture.
	Reading *Reading
	// Original gives the file back, with changes. It is nil for the pictures that Each yields.
	Original Original
	// Unplaced has the ids of the vertices that lack coordinates, in a file that may give some. See [Options.Bare].
	Unplaced []string
	// BadNotes says what is wrong with its notes or regions, and where. That stands in the way of figures alone.
	BadNotes error
	// Planarization is set if the file is a planarization.
	Planarization *geom.Planarization
}

// Note is one guess or omission.
type Note struct {
	// Kind is the same for all notes of a sort, and reads well after a count.
	Kind   string
	Line   int // from 1, or 0 if unknown
	Detail string
}

// Error says why a file cannot be read, and where.
type Error struct {
	Line, Column int // from 1, or 0 if unknown
	Cause        string
	// Limit names the field of [Limits] that was passed, if one was.
	Limit string
	// Page stands in for the line in a PDF. It counts from 1, and is 0 if unknown.
	Page int
	// File is set for a line of TeX, which may be in a file that the source takes in.
	File string
	// Err is the cause as a value, if there is one.
	Err error
}

func (e *Error) Error() string {
	if place := e.Place(); place != "" {
		return place + ": " + e.Cause
	}
	return e.Cause
}

// Unwrap returns Err.
func (e *Error) Unwrap() error { return e.Err }

// Place returns where the error is, in words, or "" if that is not known.
func (e *Error) Place() string {
	switch {
	case e.File != "":
		return Line{e.File, e.Line}.String()
	case e.Page > 0:
		return fmt.Sprintf("page %d", e.Page)
	case e.Line == 0:
		return ""
	case e.Column == 0:
		return fmt.Sprintf("line %d", e.Line)
	}
	return fmt.Sprintf("line %d, column %d", e.Line, e.Column)
}
