// Package keep gives a user's file back with only its changes replaced.
//
// A format supplies an editor, which splices a plan into the text. This package makes the
// plan, and reads the result again. An edge that then crosses otherwise is tried in a
// plainer form, down to the very polyline that was asked for.
package keep

import (
	"context"
	"fmt"
	"io"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/internal/finding"
	"github.com/kqdraw/kqdraw/internal/format/filetext"
)

// Format reads a format, and can edit what it has read.
type Format struct {
	Name string
	Read func(*filetext.Source) (*encoding.File, Editor, error)
}

// Editor changes the text of one file.
type Editor struct {
	Shapes Shapes
	// Edit is nil if the file cannot be changed.
	Edit func(*Plan, *Text)
}

// Shapes says what becomes of a changed edge.
type Shapes int

// An edge becomes a spline, or a polyline of few bends, or stays exactly as it is. Sketches are
// splines that are first tried as loosely as a person would type them.
const (
	Splines Shapes = iota
	FewBends
	Exact
	Sketches
)

// Decode reads a text file, with its Original.
func (f Format) Decode(in io.Reader, opts encoding.Options) (*encoding.File, error) {
	src, err := filetext.Read(in, opts)
	if err != nil {
		return nil, err
	}
	file, _, err := f.Read(src)
	if err == nil {
		file.Original = Original{f.In(src)}
	}
	return file, err
}

// Document is a text or a PDF in its format.
type Document struct {
	Format
	src *filetext.Source
}

// In returns the document that a source holds.
func (f Format) In(src *filetext.Source) Document { return Document{f, src.Fork()} }

// Original is a file, and then any document that it holds. It keeps no more than their
// bytes, and reads them again when it is asked.
type Original []Document

// Bytes implements encoding.Original.
func (o Original) Bytes() []byte { return []byte(o[0].src.Raw) }

// Keep implements encoding.Original.
func (o Original) Keep(ctx context.Context, d *geom.Drawing, format string) (*encoding.Kept, error) {
	if err := d.Validate(); err != nil {
		return nil, err
	}
	for _, document := range o {
		if document.Name == format || document.Name == "tikz" && format == "tex" {
			return document.keep(ctx, d)
		}
	}
	return nil, encoding.ErrCannotKeep
}

func (doc Document) keep(ctx context.Context, d *geom.Drawing) (*encoding.Kept, error) {
	doc.src = doc.src.Fork()
	doc.src.PassedOver = nil // The first reading has told of it.
	doc.src.Context = ctx    // The context of the first reading may have ended.
	old, editor, err := doc.Read(doc.src.Fork())
	if err != nil {
		return nil, err
	}
	plan := compare(old.Drawing, d)
	switch {
	case plan.isEmpty():
		return &encoding.Kept{Data: []byte(doc.src.Raw)}, nil
	case editor.Edit == nil:
		return nil, encoding.ErrCannotKeep
	}
	if same, err := doc.src.Encode(doc.src.Text); err != nil || string(same) != doc.src.Raw {
		why := finding.New(finding.Lossy, "the file has bytes that its character set lacks, and would lose them")
		return nil, why.With(finding.Remedy{Option: finding.Charset})
	}
	if editor.Shapes != Exact {
		plan.New, _, err = arrangement.Decimal(ctx, d)
		if err != nil {
			return nil, err
		}
	}
	for i := 0; i < len(plan.Courses) && editor.Shapes == Sketches; i++ {
		plan.Courses[i].form = sketched
	}
	report, err := arrangement.Check(ctx, plan.New)
	if err != nil {
		return nil, err
	}
	want := goal{Plan: plan, report: report, doubts: len(old.Doubts)}
	if editor.Shapes != Exact {
		want.classes = fragileClasses(ctx, d, report)
	}
	return doc.edit(ctx, editor, want)
}

// edit puts the changes into the text, in ever plainer forms until that reads as it should.
func (doc Document) edit(ctx context.Context, editor Editor, want goal) (*encoding.Kept, error) {
	wishes := wishesOf(ctx)
	for {
		want.shape(ctx, editor.Shapes, want.report, wishes.Corners)
		text := &Text{Source: doc.src.Fork()}
		editor.Edit(want.Plan, text)
		if text.refusal != nil {
			return nil, fmt.Errorf("%w:\n%w", encoding.ErrMisread, text.refusal)
		} else if text.Err() != nil {
			return nil, text.Err()
		}
		edited := text.edited(0, len(text.Text))
		lost, flaw := doc.verify(ctx, edited, want, text)
		switch {
		case ctx.Err() != nil:
			return nil, ctx.Err()
		case flaw != nil && !want.demote(flaw.edges):
			wishes.blame(append(text.blamed, flaw.vertices...))
			return nil, fmt.Errorf("%w: with them, %w; a new file can hold them", encoding.ErrMisread, flaw.why)
		case flaw == nil && (lost == nil || !want.refine(lost[0].Edges)):
			wishes.blame(text.blamed)
			for _, answer := range lost {
				text.Warn("as it is written, the drawing is no longer %s: %s", answer.Class, answer.Why)
			}
			data, err := doc.src.Encode(edited)
			return &encoding.Kept{Data: data, Warnings: text.warnings, Inputs: text.editedInputs()}, err
		}
	}
}
