// Package notes reads the free text and the shaded regions of a drawing. They are the keys "notes" and "regions" of the
// native file, and no part of the graph.
package notes

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"slices"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/internal/format/filetext"
	"github.com/kqdraw/kqdraw/internal/format/jsonscan"
)

// Note is a text at a point.
type Note struct {
	Text string
	At   geom.Point
	// Keys has its other keys, such as its class.
	Keys []geom.Member
}

// Region is an area, which has either points or vertices.
type Region struct {
	Points   []geom.Point
	Vertices []int
	Label    string
	Keys     []geom.Member
}

// Set is all that a drawing has.
type Set struct {
	Notes   []Note
	Regions []Region
	// Foreign has the keys that hold prose, which a file may have for purposes of its own.
	Foreign []string
}

// IsKey reports whether a key of a file is one of the two.
func IsKey(key string) bool { return key == "notes" || key == "regions" }

// Of returns those of a drawing. Its errors have no line: see [Check].
func Of(d *geom.Drawing) (Set, error) {
	r := reader{drawing: d}
	for _, m := range d.Extra {
		if !IsKey(m.Key) {
			continue
		}
		r.Scanner = jsonscan.Scanner{Source: filetext.Of(context.Background(), string(m.Value), encoding.Options{})}
		r.list(m.Key)
		if err, isBad := errors.AsType[*encoding.Error](r.Err()); isBad {
			return Set{}, fmt.Errorf("in %q: %s", m.Key, err.Cause)
		}
	}
	return r.found, nil
}

// Check returns the error, with its line, in the value of a key that stands at a place of the drawing's file.
func Check(d *geom.Drawing, src *filetext.Source, key string, at int) error {
	r := reader{Scanner: jsonscan.Scanner{Source: src.Fork(), Pos: at}, drawing: d}
	r.list(key)
	return r.Err()
}

type reader struct {
	jsonscan.Scanner
	found   Set
	drawing *geom.Drawing
	// index finds a vertex by its id, once a region has asked.
	index map[string]int
}

func (r *reader) list(key string) {
	ahead := r.Scanner
	value := []byte(ahead.Skip())
	var prose []string
	isText := bytes.HasPrefix(value, []byte(`"`))
	if isText || json.Unmarshal(value, &prose) == nil {
		if isText || len(prose) > 0 {
			r.found.Foreign = append(r.found.Foreign, key)
		}
		return
	}
	for range r.Elements {
		if key == "notes" {
			r.note()
		} else {
			r.region()
		}
	}
}

func (r *reader) note() {
	var note Note
	var seen []string
	at := r.Here()
	for key := range r.Members {
		seen = append(seen, key)
		switch key {
		case "text":
			note.Text = r.String()
		case "x":
			note.At.X = r.Num()
		case "y":
			note.At.Y = r.Num()
		default:
			note.Keys = append(note.Keys, r.member(key))
		}
	}
	r.require(at, "a note", seen, "text", "x", "y")
	r.found.Notes = append(r.found.Notes, note)
}

func (r *reader) require(at int, what string, seen []string, keys ...string) {
	for _, key := range keys {
		if !slices.Contains(seen, key) {
			r.Fail(at, "%s has no %q", what, key)
		}
	}
}

func (r *reader) member(key string) geom.Member {
	if c := r.Peek(); key == "class" && c != '"' && c != '[' {
		r.Unexpected("the words of a class, in quotes")
	}
	return geom.Member{Key: key, Value: []byte(r.Skip())}
}

func (r *reader) region() {
	const leastPoints = 3
	var region Region
	at := r.Here()
	for key := range r.Members {
		switch key {
		case "label":
			region.Label = r.String()
		case "points":
			for range r.Elements {
				region.Points = append(region.Points, r.point())
			}
		case "vertices":
			for range r.Elements {
				region.Vertices = append(region.Vertices, r.vertex())
			}
		default:
			region.Keys = append(region.Keys, r.member(key))
		}
	}
	switch {
	case (region.Points == nil) == (region.Vertices == nil):
		r.Fail(at, `a region needs either "points" or "vertices"`)
	case region.Vertices == nil && len(region.Points) < leastPoints:
		r.Fail(at, "a region needs at least %d points", leastPoints)
	}
	r.found.Regions = append(r.found.Regions, region)
}

func (r *reader) point() (p geom.Point) {
	if r.Peek() == '[' {
		return r.Pair()
	}
	var seen []string
	at := r.Here()
	for key := range r.Members {
		seen = append(seen, key)
		switch key {
		case "x":
			p.X = r.Num()
		case "y":
			p.Y = r.Num()
		default:
			r.Skip()
		}
	}
	r.require(at, "a point", seen, "x", "y")
	return p
}

func (r *reader) vertex() int {
	if r.index == nil {
		r.index = map[string]int{}
		for v, vertex := range r.drawing.Vertices {
			r.index[vertex.ID] = v
		}
	}
	at := r.Here()
	id, _ := r.Scalar()
	v, isKnown := r.index[id]
	if !isKnown {
		r.Fail(at, "a region has the vertex %s, which is no vertex id", filetext.Quote(id))
	}
	return v
}
