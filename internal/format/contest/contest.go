// Package contest reads the keys by which a file of the Graph Drawing Contest says where vertices may go.
package contest

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"

	"github.com/kqdraw/kqdraw/geom"
)

// Box is the points with 0 ≤ x ≤ Width and 0 ≤ y ≤ Height.
type Box struct{ Width, Height geom.Num }

func (b *Box) String() string { return fmt.Sprintf("%v × %v", b.Width, b.Height) }

// Holds reports whether a point is in the box. Nil holds all.
func (b *Box) Holds(p geom.Point) bool {
	return b == nil || p.Min(geom.Point{}).Equal(geom.Point{}) && p.X.Cmp(b.Width) <= 0 && p.Y.Cmp(b.Height) <= 0
}

func valueOf(d *geom.Drawing, key string) json.RawMessage {
	i := slices.IndexFunc(d.Extra, func(m geom.Member) bool { return m.Key == key })
	if i < 0 || string(d.Extra[i].Value) == "null" {
		return nil
	}
	return d.Extra[i].Value
}

// BoxOf returns the box of a drawing's file, or nil if that has none.
func BoxOf(d *geom.Drawing) (*Box, error) {
	keys := [2]string{"width", "height"}
	if valueOf(d, keys[0]) == nil && valueOf(d, keys[1]) == nil {
		return nil, nil
	}
	var sides [2]geom.Num
	for i, key := range keys {
		value := valueOf(d, key)
		if value == nil {
			return nil, fmt.Errorf("the file has a %q, but no %q", keys[1-i], key)
		}
		if json.Unmarshal(value, &sides[i]) != nil || sides[i].Cmp(geom.Num{}) < 0 {
			return nil, fmt.Errorf("the file's %q must be a number from 0 on, not %.40s", key, value)
		}
	}
	return &Box{sides[0], sides[1]}, nil
}

// PointsOf returns the points that a drawing's file lists, each once.
func PointsOf(d *geom.Drawing) (points []geom.Point, err error) {
	var list []json.RawMessage
	if json.Unmarshal(valueOf(d, "points"), &list) != nil {
		return nil, errors.New(`the file has no list of "points"`)
	}
	for i, value := range list {
		var p struct{ X, Y *geom.Num }
		if json.Unmarshal(value, &p) != nil || p.X == nil || p.Y == nil {
			return nil, fmt.Errorf(`number %d of the file's "points" needs the numbers "x" and "y", but is %.40s`,
				i, value)
		}
		points = append(points, geom.Point{X: *p.X, Y: *p.Y})
	}
	slices.SortFunc(points, geom.Point.Cmp)
	return slices.CompactFunc(points, geom.Point.Equal), nil
}

// IsWhole reports whether both coordinates of a point are integers.
func IsWhole(p geom.Point) bool { return p.X.Rat().IsInt() && p.Y.Rat().IsInt() }

// Faults names the vertices that are not on integers in a box, which may be nil, and the edges that bend.
func Faults(d *geom.Drawing, box *Box) (faults []string) {
	for _, vertex := range d.Vertices {
		if !IsWhole(vertex.At) {
			faults = append(faults, fmt.Sprintf("vertex %s is not on integers", vertex.ID))
		} else if !box.Holds(vertex.At) {
			faults = append(faults, fmt.Sprintf("vertex %s is outside the box of %v", vertex.ID, box))
		}
	}
	for e, edge := range d.Edges {
		if len(edge.Bends) > 0 {
			faults = append(faults, fmt.Sprintf("edge %s bends", d.EdgeName(e)))
		}
	}
	return faults
}
