// Package geojson reads and writes GeoJSON, with all digits: points are vertices,
// and line strings edges.
package geojson

import (
	"cmp"
	"io"
	"slices"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/internal/format/builder"
	"github.com/kqdraw/kqdraw/internal/format/filetext"
	"github.com/kqdraw/kqdraw/internal/format/jsonscan"
	"github.com/kqdraw/kqdraw/internal/format/keep"
	"github.com/kqdraw/kqdraw/internal/geometry/bezier"
	"github.com/kqdraw/kqdraw/internal/notation/pens"
)

// feature is one point or line string.
type feature struct {
	at     int
	points []geom.Point
	*properties
}

type properties struct {
	id, label, color, source, target string
	named, numeric                   bool
	pen                              geom.Pen
}

type reader struct {
	jsonscan.Scanner
	points, lines []feature
	directed      bool
}

// Decode reads a drawing. An end of a line at which there is no point becomes a vertex.
func Decode(in io.Reader, opts encoding.Options) (*encoding.File, error) {
	return keep.Format{Name: "geojson", Read: read}.Decode(in, opts)
}

func read(src *filetext.Source) (*encoding.File, keep.Editor, error) {
	r := reader{Scanner: jsonscan.Scanner{Source: src}}
	s := builder.New(src)
	r.object(&properties{})
	r.End()
	byPlace := map[string]int{}
	taken := map[string]bool{}
	for i, f := range r.points {
		if f.named && taken[f.id] {
			s.Note(f.at, "point whose id another has, given a new one", "%s", filetext.Quote(f.id))
			r.points[i].properties = &properties{label: f.label, color: f.color}
		}
		taken[f.id] = taken[f.id] || f.named
	}
	// Points with an id go first, so that no id made up for another is theirs.
	rank := func(f feature) int {
		if f.named {
			return 0
		}
		return 1
	}
	slices.SortStableFunc(r.points, func(a, b feature) int { return rank(a) - rank(b) })
	add := func(f feature) {
		attrs := builder.Attrs(f.label, f.color)
		v := geom.Vertex{ID: f.id, Numeric: f.numeric || !f.named, At: f.points[0], Attrs: attrs}
		if !f.named {
			v.ID = s.FreshID()
		}
		byPlace[v.At.String()] = s.AddVertex(f.at, v)
	}
	for _, f := range r.points {
		add(f)
	}
	end := func(f feature, id string, at geom.Point) int {
		if v, ok := s.Find(id); ok && s.Vertices[v].At.Equal(at) {
			return v
		}
		if _, ok := byPlace[at.String()]; !ok {
			add(feature{f.at, []geom.Point{at}, &properties{}})
			if len(r.points) > 0 {
				s.Note(f.at, "end of a line without a point, made a vertex", "at %v", at)
			}
		}
		return byPlace[at.String()]
	}
	for _, f := range r.lines {
		edge := geom.Edge{Source: end(f, f.source, f.points[0]), Target: end(f, f.target, f.points[len(f.points)-1])}
		edge.Attrs = builder.WithPen(builder.Attrs(f.label, f.color), f.pen)
		s.AddEdge(f.at, edge, bezier.Polyline(f.points...))
	}
	s.Directed = r.directed
	file, err := s.Finish()
	return file, keep.Editor{}, err
}

// object reads a collection, a feature or a geometry. Keys may come in any order.
func (r *reader) object(p *properties) {
	at := r.Here()
	kind := ""
	coordinates := 0
	first := len(r.points)
	for key := range r.Members {
		switch {
		case r.Null():
		case key == "type":
			kind = r.String()
		case key == "features", key == "geometries":
			for range r.Elements {
				if key == "features" {
					p = &properties{}
				}
				r.object(p)
			}
			p = &properties{}
		case key == "geometry":
			r.object(p)
		case key == "coordinates":
			coordinates = r.Here()
			r.Skip()
		case key == "properties":
			for key := range r.Members {
				r.property(p, key)
			}
		case key == "directed":
			r.directed = r.Skip() == "true"
		case key == "id":
			p.named = false
			r.property(p, key)
		default:
			r.Skip()
		}
	}
	switch {
	case kind == "Feature" && len(r.points) > first+1:
		p.named = false // One id cannot name several points.
	case kind == "Feature", kind == "FeatureCollection", kind == "GeometryCollection":
	case coordinates == 0:
		r.Fail(at, `%s is no type of feature or collection, and the object has no "coordinates"`, filetext.Quote(kind))
	default:
		after := r.Pos
		r.Pos = coordinates
		r.geometry(at, kind, p)
		r.Pos = after
	}
}

func (r *reader) property(p *properties, key string) {
	if c := r.Peek(); c != '"' && c != '-' && c-'0' > 9 || key == "arrows" || key == "pen" {
		pens.Set(&p.pen, key, r.Skip())
		return
	}
	switch text, isNumber := r.Scalar(); key {
	case "id":
		if !p.named {
			p.id = text
			p.numeric = isNumber
			p.named = true
		}
	case "label":
		p.label = text
	case "name":
		p.label = cmp.Or(p.label, text)
	case "color", "marker-color", "stroke":
		p.color = text
	case "source":
		p.source = text
	case "target":
		p.target = text
	}
}

func (r *reader) geometry(at int, kind string, p *properties) {
	switch kind {
	case "Point":
		r.points = append(r.points, feature{at, []geom.Point{r.Pair()}, p})
	case "LineString":
		f := feature{at, nil, p}
		for range r.Elements {
			f.points = append(f.points, r.Pair())
		}
		if len(f.points) < 2 {
			r.Fail(at, "a line string needs two positions")
			return
		}
		r.lines = append(r.lines, f)
	case "MultiPoint", "MultiLineString":
		for range r.Elements {
			r.geometry(at, kind[len("Multi"):], p)
		}
	case "Polygon", "MultiPolygon":
		r.Note(at, "polygon left out", "%s", kind)
	default:
		r.Fail(at, "%s is no type of geometry", filetext.Quote(kind))
	}
}

// Encode writes d, whose coordinates must be decimals, as a collection of features.
func Encode(to io.Writer, d *geom.Drawing) error {
	if err := builder.Writable(d, true); err != nil {
		return err
	}
	w := builder.NewPrinter(to)
	separator := ""
	id := func(v int) []byte { return jsonscan.AppendID(nil, d.Vertices[v].ID, d.Vertices[v].Numeric) }
	start := func(a geom.Attrs, colorKey string) {
		w.Printf("%s\n"+`{"type":"Feature","properties":{`, separator)
		for _, pair := range [][2]string{{"label", a.Label}, {colorKey, a.Color}} {
			if pair[1] != "" {
				w.Printf("%q:%s,", pair[0], jsonscan.AppendString(nil, pair[1]))
			}
		}
		for key, value := range pens.Members(a.Pen) {
			w.Printf("%q:%s,", key, value)
		}
		separator = ","
	}
	w.Printf(`{"type":"FeatureCollection","features":[`)
	for i, v := range d.Vertices {
		start(v.Attrs.Get(), "marker-color")
		w.Printf(`"id":%s},"id":%[1]s,"geometry":{"type":"Point","coordinates":[%v,%v]}}`, id(i), v.At.X, v.At.Y)
	}
	for _, e := range d.Edges {
		start(e.Attrs.Get(), "stroke")
		from, to := d.Vertices[e.Source].At, d.Vertices[e.Target].At
		w.Printf(`"source":%s,"target":%s},"geometry":{"type":"LineString","coordinates":[[%v,%v]`,
			id(e.Source), id(e.Target), from.X, from.Y)
		for _, p := range append(slices.Clip(e.Bends), to) {
			w.Printf(",[%v,%v]", p.X, p.Y)
		}
		w.Printf("]}}")
	}
	w.Printf("\n]")
	if d.Directed {
		w.Printf(`,"directed":true`)
	}
	w.Printf("}\n")
	return w.Flush()
}
