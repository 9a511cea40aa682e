package pdfpaint

import (
	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/internal/format/paint"
	"github.com/kqdraw/kqdraw/internal/geometry/bezier"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

// This file follows the tags of package tikz.

// depth counts the open sections and the saved states.
type depth struct{ sections, saved int }

// enterTag gives the section that has just begun its tag.
func (p *painter) enterTag(kind string, tag int) {
	s := &p.sections[len(p.sections)-1]
	if kind == "KQGraphic" && s.picture != 0 {
		return // It is a part of the node that shows it.
	}
	s.tag = tag
	s.isTip = s.isTip || kind == "KQTip"
	group := p.Joined[tag]
	switch {
	case s.picture != 0 || kind != "KQPicture" && kind != "KQGraphic":
	case p.scopeOf[group] != 0:
		s.picture = p.scopeOf[group]
		p.frame = paint.NewFrame(matrixOf(p.Placements[s.picture].Inverse().Times(p.frame.Affine)))
		p.clip = nil
		p.ownFrom = depth{len(p.sections), len(p.saved)}
	case kind == "KQGraphic":
		p.scope++
		s.picture = p.scope
		s.awaitsForm = true
		p.Placements[s.picture] = bezier.Identity().Affine()
	default:
		p.scope++
		s.picture = p.scope
		p.beginOwnCoordinates(s.picture)
		p.ownFrom = depth{len(p.sections), len(p.saved)}
		if group != 0 {
			p.scopeOf[group] = s.picture
		}
	}
	p.add(paint.Item{})
}

// leaveTag returns to the coordinates of the page if a picture ends, unless a saved state has brought them back.
func (p *painter) leaveTag() {
	if len(p.sections) == 0 || p.ownFrom.sections != len(p.sections) {
		return
	}
	if p.ownFrom.saved <= len(p.saved) {
		p.frame = paint.NewFrame(matrixOf(p.Placements[p.section().picture].Times(p.frame.Affine)))
	}
	p.ownFrom = depth{}
}

// beginOwnCoordinates makes the present frame that of a picture.
func (p *painter) beginOwnCoordinates(scope int) {
	p.Placements[scope] = p.frame.Affine
	p.frame = paint.NewFrame(bezier.Identity())
	p.clip = nil
}

// matrixOf rounds a map to the decimals that a PDF has.
func matrixOf(a vec.Affine) (m bezier.Matrix) {
	const decimals = 5
	for i, column := range []r2.Vec{a.U, a.V, a.Shift} {
		rounded := vec.Point(vec.Rounded(column, decimals))
		m[2*i], m[2*i+1] = rounded.X, rounded.Y
	}
	return m
}
