package encoding

import (
	"context"
	"errors"

	"github.com/kqdraw/kqdraw/geom"
)

// Original is the file that a drawing was read from.
type Original interface {
	// Bytes returns the file as it was read.
	Bytes() []byte
	// Keep returns the file in which only what differs in d is replaced: the place of a
	// vertex, the course of an edge, and what d adds or lacks. Vertices are known by their ids.
	// If nothing differs, the bytes are the same. Else they have been read again, and cross
	// as d does.
	//
	// The format is that of the file, or "ipe" for a PDF that Ipe saved. TeX source is "tikz" or "tex".
	// With any other, and
	// for changes to GeoJSON or PDF, the error is [ErrCannotKeep].
	Keep(ctx context.Context, d *geom.Drawing, format string) (*Kept, error)
}

// Kept is a user's file with changes.
type Kept struct {
	Data []byte
	// Warnings says what could not be done as it should.
	Warnings []string
	// Inputs has the files that TeX source takes in, and that have changed. See [TeX.ChangesInputs].
	Inputs []KeptInput
}

// KeptInput is a file as it was read, and with its changes.
type KeptInput struct {
	Path      string
	Old, Data []byte
}

// ErrCannotKeep says that a file cannot be given back in some format.
var ErrCannotKeep = errors.New(
	"only Ipe, SVG, TikZ, DOT, GraphML, GML, GEG and JSON can be kept, each in its own format")

// ErrMisread says that a file would show another drawing than the one that was put into it.
var ErrMisread = errors.New("the changes cannot be put into this file")
