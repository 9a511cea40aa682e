package keep

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/container/graph"
	"github.com/kqdraw/kqdraw/internal/explain"
	"github.com/kqdraw/kqdraw/internal/geometry/bezier"
	"github.com/kqdraw/kqdraw/internal/geometry/spatial"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
	"github.com/kqdraw/kqdraw/internal/notation/words"
)

// verify reads an edited text. If that is not the drawing that was planned, it says why,
// and which of the planned edges may be to blame.
func (doc Document) verify(
	ctx context.Context, edited string, plan *Plan, want *arrangement.Report, doubts int, notes *Text,
) (culprits []int, why error) {
	src := doc.src.Fork()
	src.Text = edited
	src.Overlay = map[string]string{}
	for _, input := range notes.editedInputs() {
		src.Overlay[input.Path] = string(input.Data)
	}
	file, _, err := doc.Read(src)
	if err != nil {
		return nil, fmt.Errorf("it cannot be read (%w)", err)
	}
	d, culprits := renumbered(file.Drawing, plan.New)
	if d == nil {
		return culprits, fmt.Errorf("it shows another graph, of %s and %s",
			words.Count(len(file.Drawing.Vertices), "vertex"), words.Count(len(file.Drawing.Edges), "edge"))
	}
	got, err := arrangement.Check(ctx, d)
	if err != nil {
		return nil, err
	}
	if !got.CrossesLike(want) {
		return explain.Differing(d, want, got), errors.New(explain.Difference(d, want, got))
	}
	culprits = unproven(d, plan, got)
	if culprits != nil {
		return culprits, errors.New("a curve cannot be certified")
	}
	if n := len(file.Doubts); n > doubts {
		notes.Warn("its graph is now harder to read: at %s %s", words.Place(file.Doubts[n-1].At), file.Doubts[n-1].What)
	}
	return nil, nil
}

// unproven returns the new splines of d of which only the flattening is known to cross as it should.
func unproven(d *geom.Drawing, plan *Plan, report *arrangement.Report) (edges []int) {
	var field *bezier.Field
	for _, c := range plan.Courses {
		if !c.IsCurved() {
			continue
		}
		if field == nil {
			field = bezier.NewField(d, report.Crossers)
		}
		if !field.Certify(c.New, field.Paths[c.New]) {
			edges = append(edges, c.New)
		}
	}
	return edges
}

// renumbered returns d with its vertices and edges in the order of a model, since a picture
// has no ids. If it is another graph, it returns nil and the edges of the model that it lacks.
func renumbered(d, model *geom.Drawing) (*geom.Drawing, []int) {
	if len(d.Vertices) != len(model.Vertices) {
		return nil, nil
	}
	out := model.Clone()
	number := make([]int, len(d.Vertices))
	taken := make([]bool, len(d.Vertices))
	places := spatial.NewPoints(len(model.Vertices), func(v int) r2.Vec { return vec.Of(model.Vertices[v].At) })
	for v, vertex := range d.Vertices {
		at := vec.Of(vertex.At)
		nearest := v
		if taken[v] || !vertex.At.Equal(model.Vertices[v].At) {
			nearest, _ = places.Nearest(at, func(w int) bool { return !taken[w] })
		}
		number[v] = nearest
		taken[nearest] = true
		out.Vertices[nearest].At = vertex.At
	}
	unmatched := graph.ByEnds(model)
	for _, edge := range d.Edges {
		edge.Source, edge.Target = number[edge.Source], number[edge.Target]
		if waiting := unmatched[graph.Ends(edge)]; len(waiting) > 0 {
			unmatched[graph.Ends(edge)] = waiting[1:]
			out.Edges[waiting[0]] = edge
		}
	}
	lacking := slices.Concat(slices.Collect(maps.Values(unmatched))...)
	if len(lacking) > 0 || len(d.Edges) != len(model.Edges) {
		return nil, lacking
	}
	return out, nil
}
