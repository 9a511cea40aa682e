package live

import (
	"context"
	"errors"
	"slices"
	"strings"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/job"
)

// asked is the question that a drawing answers, with what the user has pointed at since.
type asked struct {
	question
	// steering has the ids of the vertices for each of "outer", "root" and "pin".
	steering map[string][]string
}

// toggled returns the steering with a vertex added to a list, or taken off it. Pins go with nothing else.
func (a asked) toggled(option, id string) map[string][]string {
	steering := map[string][]string{}
	for other, ids := range a.steering {
		if (other == "pin") == (option == "pin") {
			steering[other] = slices.Clone(ids)
		}
	}
	switch i := slices.Index(steering[option], id); {
	case i >= 0:
		steering[option] = slices.Delete(steering[option], i, i+1)
	case option == "root":
		steering[option] = []string{id}
	default:
		steering[option] = append(steering[option], id)
	}
	return steering
}

// steerJob puts the steering into a question about a drawing, and returns the flags that say the same.
func (a asked) steerJob(q *job.Question, d *geom.Drawing) (flags []string) {
	vertices := func(option string) (list []int) {
		for v, vertex := range d.Vertices {
			if slices.Contains(a.steering[option], vertex.ID) {
				list = append(list, v)
			}
		}
		if list != nil {
			flags = append(flags, "--"+option, strings.Join(a.steering[option], ","))
		}
		return list
	}
	q.Outer = vertices("outer")
	q.Pinned = vertices("pin")
	if root := vertices("root"); root != nil {
		q.Root = &root[0]
	}
	return flags
}

// steer lays the present drawing out anew, with one more demand on a vertex, or one less.
func (s *Session) steer(a action) error {
	v, p := s.present(), s.current
	switch {
	case v.asked == nil || !slices.Contains([]string{"outer", "root", "pin"}, a.Name):
		return errors.New("only the layout of a graph can be steered")
	case uint(a.Index) >= uint(len(v.drawing.Vertices)):
		return errGone
	}
	next := asked{v.asked.question, v.asked.toggled(a.Name, v.drawing.Vertices[a.Index].ID)}
	d := v.drawing.Clone()
	for e := range d.Edges {
		d.Edges[e] = d.Edges[e].WithBends(nil)
	}
	s.run("drawing", func(ctx context.Context) (func(), error) {
		drawn, err := next.ask(ctx, job.Work{Source: job.Made(v.Path, d)})
		if err != nil {
			return nil, err
		}
		steered := drawn.pictures[0].present()
		steered.reading = v.reading
		steered.byHand = steered.byHand || v.byHand || len(next.steering["pin"]) > 0
		return func() { p.push(steered) }, nil
	})
	return nil
}
