// Package svgpath reads the path data of SVG, which GEG uses too.
package svgpath

import (
	"math"
	"strings"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/format/filetext"
	"github.com/kqdraw/kqdraw/internal/geometry/bezier"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

// Parse reads SVG path data that the file has at a place, and returns its
// subpaths. All corners are exact.
func Parse(src *filetext.Source, at int, data string) []bezier.Path {
	p := parser{Source: src, at: at, rest: data}
	var command byte
	for p.skipSeparators(); p.rest != "" && src.Err() == nil; p.skipSeparators() {
		switch c := p.rest[0]; {
		case 'a' <= c|0x20 && c|0x20 <= 'z':
			command = c
			p.rest = p.rest[1:]
		case command|0x20 == 'm': // More pairs after a move are lines.
			command--
		case command|0x20 == 'z':
			command = c
		}
		if len(p.paths) == 0 && command|0x20 != 'm' {
			src.Fail(at, "path data must start with M, not %s", filetext.Quote(data))
			break
		}
		p.do(command)
	}
	return p.paths
}

type parser struct {
	*filetext.Source
	at       int
	rest     string
	paths    []bezier.Path
	here     geom.Point
	relative bool
	last     byte   // the command before
	control  r2.Vec // its last control point
}

func (p *parser) do(command byte) {
	p.relative = command&0x20 != 0
	command = command | 0x20
	if command == 'm' {
		p.here = p.point()
		p.last = command
		p.paths = append(p.paths, bezier.Polyline(p.here))
		return
	}
	if p.last == 'z' {
		p.paths = append(p.paths, bezier.Polyline(p.here))
	}
	path := p.paths[len(p.paths)-1]
	switch command {
	case 'z':
		path = append(path, bezier.Step{To: path[0].To})
	case 'l':
		path = append(path, bezier.Step{To: p.point()})
	case 'h':
		path = append(path, bezier.Step{To: geom.Point{X: p.coordinate(p.here.X), Y: p.here.Y}})
	case 'v':
		path = append(path, bezier.Step{To: geom.Point{X: p.here.X, Y: p.coordinate(p.here.Y)}})
	case 'c', 's':
		first := p.firstControl(command == 's', "cs")
		p.control = vec.Of(p.point())
		path = path.Cubic(first, p.control, p.point())
	case 'q', 't':
		p.control = p.firstControl(command == 't', "qt")
		path = path.Quad(p.control, p.point())
	case 'a':
		path = p.arc(path)
	default:
		p.Fail(p.at, "%q is no command of path data", command)
	}
	p.paths[len(p.paths)-1], p.here, p.last = path, path.End(), command
}

// firstControl reads a control point or, for a smooth curve, mirrors the last one.
func (p *parser) firstControl(smooth bool, kin string) r2.Vec {
	switch {
	case !smooth:
		return vec.Of(p.point())
	case strings.IndexByte(kin, p.last) >= 0:
		return vec.Lerp(p.control, vec.Of(p.here), 2)
	}
	return vec.Of(p.here)
}

// arc finds the centre in the frame where the ellipse is the unit circle.
func (p *parser) arc(path bezier.Path) bezier.Path {
	rx := math.Abs(p.number().Float64())
	ry := math.Abs(p.number().Float64())
	axis := vec.Polar(p.number().Float64() * math.Pi / 180)
	large, positive := p.flag(), p.flag()
	to := p.point()
	half := r2.Scale(0.5, r2.Sub(vec.Of(p.here), vec.Of(to)))
	if rx == 0 || ry == 0 || r2.Norm(half) == 0 {
		return append(path, bezier.Step{To: to})
	}
	h := r2.Vec{X: r2.Dot(half, axis) / rx, Y: r2.Dot(half, vec.Left(axis)) / ry}
	if excess := r2.Norm(h); excess > 1 {
		rx *= excess
		ry *= excess
		h = vec.Unit(h)
	}
	centre := r2.Scale(math.Sqrt(max(0, 1-r2.Dot(h, h))), vec.Unit(vec.Left(h)))
	if large != positive {
		centre = r2.Scale(-1, centre)
	}
	from := vec.Angle(r2.Sub(h, centre))
	sweep := math.Mod(vec.Angle(r2.Sub(r2.Scale(-1, h), centre))-from+4*math.Pi, 2*math.Pi)
	if !positive {
		sweep -= 2 * math.Pi
	}
	u, v := r2.Scale(rx, axis), r2.Scale(ry, vec.Left(axis))
	hub := r2.Add(r2.Add(r2.Add(vec.Of(to), half), r2.Scale(centre.X, u)), r2.Scale(centre.Y, v))
	return path.Arc(hub, u, v, from, sweep, to)
}

func (p *parser) skipSeparators() { p.rest = strings.TrimLeft(p.rest, " \t\r\n\f,") }

func (p *parser) point() geom.Point {
	return geom.Point{X: p.coordinate(p.here.X), Y: p.coordinate(p.here.Y)}
}

func (p *parser) coordinate(current geom.Num) geom.Num {
	if p.relative {
		return p.number().Add(current)
	}
	return p.number()
}

func (p *parser) flag() bool {
	p.skipSeparators()
	if p.rest == "" || p.rest[0]&^1 != '0' {
		p.Fail(p.at, "an arc's flag must be 0 or 1")
		return false
	}
	set := p.rest[0] == '1'
	p.rest = p.rest[1:]
	return set
}

func (p *parser) number() geom.Num {
	p.skipSeparators()
	text, rest := CutNumber(p.rest)
	if text == "" {
		p.Fail(p.at, "path data lacks a number at %s", filetext.Quote(rest))
	}
	p.rest = rest
	return p.Number(p.at, text)
}

// CutNumber splits off the longest number that starts text. In SVG the next may
// follow at once, as in "1-2" and ".5.5".
func CutNumber(text string) (number, rest string) {
	end := 0
	take := func(set string, most int) bool {
		start := end
		for end < len(text) && end-start < most && strings.IndexByte(set, text[end]) >= 0 {
			end++
		}
		return end > start
	}
	const digits = "0123456789"
	take("+-", 1)
	take(digits, len(text))
	take(".", 1)
	take(digits, len(text))
	if mantissa := end; end > 0 && take("eE", 1) {
		take("+-", 1)
		if !take(digits, len(text)) {
			end = mantissa
		}
	}
	return text[:end], text[end:]
}
