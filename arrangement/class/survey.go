package class

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"sync"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/classdef"
	"github.com/kqdraw/kqdraw/internal/container/buckets"
	"github.com/kqdraw/kqdraw/internal/notation/words"
	"github.com/kqdraw/kqdraw/internal/run/parallel"
)

// Options steers a [Survey].
type Options struct {
	// Budget is the steps that each search may take. Zero means [arrangement.DefaultBudget].
	Budget int64
	// Tolerance is by how many degrees a right angle may be off. At zero, rac is exact.
	Tolerance float64
	// Report and Plane, if set, are the report and the DCEL of the drawing, and save work.
	// For a multigraph, give the report of [arrangement.Report.AsMultigraph].
	Report *arrangement.Report
	Plane  *arrangement.DCEL
}

// Survey answers questions about one simple drawing, which must not change meanwhile.
type Survey struct {
	ctx     context.Context
	opts    Options
	drawing *geom.Drawing
	report  *arrangement.Report
	// pairs has each crossing once, the lesser edge first, and crossers those of each edge.
	pairs    [][2]int32
	crossers buckets.Lists[int32]
	plane    func() (*arrangement.DCEL, error)
	angles   func() angles
}

// Answer says whether a drawing is of a class.
type Answer struct {
	Class Class
	// Decided is false if a search ran out of budget. Holds is then false too.
	Holds, Decided bool
	Witness
}

// Witness is what shows an answer to be right. Where a class fails it is what the class forbids.
// Where one holds with some K, it is what makes that K work, or else what rules out a better one.
type Witness struct {
	// Why says it in words, by the ids of the vertices. It is "" if there is no witness.
	Why      string
	Edges    []int
	Vertices []int
	// At has the points to look at, and Face the outline of a bounded face.
	At, Face []geom.Point
	// Gaps has each crossing as the edge that is charged with it, and then the other.
	Gaps [][2]int
}

// ErrNotSimple says that a drawing has no classes.
var ErrNotSimple = errors.New("a drawing that is not simple has no classes")

// New surveys a drawing. The context counts for all questions.
func New(ctx context.Context, d *geom.Drawing, opts Options) (*Survey, error) {
	if err := d.Validate(); err != nil {
		return nil, err
	}
	if !(0 <= opts.Tolerance && opts.Tolerance <= 90) {
		return nil, errors.New("the tolerance of a right angle must be from 0 to 90 degrees")
	}
	opts.Budget = cmp.Or(opts.Budget, arrangement.DefaultBudget)
	s := &Survey{ctx: ctx, opts: opts, drawing: d, report: opts.Report}
	if s.report == nil {
		var err error
		s.report, err = arrangement.Check(ctx, d)
		if err != nil {
			return nil, err
		}
	}
	if !s.report.Simple() {
		return nil, ErrNotSimple
	}
	s.listPairs()
	s.angles = sync.OnceValue(s.measureAngles)
	s.plane = sync.OnceValues(func() (*arrangement.DCEL, error) {
		if opts.Plane != nil {
			return opts.Plane, nil
		}
		return arrangement.Build(ctx, d)
	})
	return s, nil
}

func (s *Survey) listPairs() {
	s.pairs = make([][2]int32, 0, s.report.NumCrossings())
	for e := range s.drawing.Edges {
		for _, f := range s.report.Crossers(e) {
			if e < f {
				s.pairs = append(s.pairs, [2]int32{int32(e), int32(f)})
			}
		}
	}
	s.crossers = buckets.Of(len(s.drawing.Edges), func(add func(int32, int32)) {
		for _, pair := range s.pairs {
			add(pair[0], pair[1])
			add(pair[1], pair[0])
		}
	})
}

// Test says whether the drawing is of a class.
func (s *Survey) Test(c Class) (Answer, error) {
	if err := classdef.Class(c).Validate(); err != nil {
		return Answer{}, err
	}
	answer := s.decide(classdef.Class(c))
	answer.Class = c
	return answer, s.ctx.Err()
}

// decide returns the answer for the first rule of a class that fails, or else for its last.
func (s *Survey) decide(c classdef.Class) (answer Answer) {
	for _, rule := range c.Rules() {
		answer = finders[rule.Kind](s, rule.N)
		if !answer.Holds {
			break
		}
	}
	return answer
}

// Best answers for a family, named as in [Names], with the best K.
func (s *Survey) Best(family string) (Answer, error) {
	for i, f := range classdef.Families {
		if f.Name == family {
			answer := s.decide(classdef.New(i, best))
			answer.Class = Class(classdef.New(i, classdef.Class(answer.Class).K()))
			return answer, s.ctx.Err()
		}
	}
	return Answer{}, fmt.Errorf("%q is no family of classes", family)
}

// All has an answer for each family, with the best K where there is one. Where a search runs
// out of budget, the K is the best that it found.
func (s *Survey) All() ([]Answer, error) {
	answers := make([]Answer, len(classdef.Families))
	parallel.Each(len(classdef.Families), parallel.Workers(), func(_, i int) bool {
		var err error
		answers[i], err = s.Best(classdef.Families[i].Name)
		return err == nil
	})
	return answers, s.ctx.Err()
}

// Bound is [Class.Bound] for drawings like this one: none if it has parallel edges, and
// also those that need straight edges if it has only such.
func (s *Survey) Bound(c Class) (arrangement.Bound, bool) {
	f := c.family()
	if f.Bound == nil || s.report.HasParallels() || f.Straight && (s.opts.Tolerance > 0 || s.MostBends() > 0) {
		return arrangement.Bound{}, false
	}
	return f.Bound(classdef.Class(c).K(), len(s.drawing.Vertices))
}

var holds = Answer{Holds: true, Decided: true}

// fails returns the answer that some edges are at fault. The first crosses some of the others.
func (s *Survey) fails(why string, edges ...int) Answer {
	answer := Answer{Decided: true, Witness: Witness{Why: why, Edges: edges}}
	for _, f := range edges[1:min(len(edges), mostNamed)] {
		if at, ok := s.report.Meeting(edges[0], f); ok {
			answer.At = append(answer.At, at)
		}
	}
	return answer
}

// atMost answers for a family in which least is the best K. The witness rules out any less.
func atMost(k, least int, witness Witness) Answer {
	if k >= least {
		return holds
	}
	return Answer{Class: withK(least), Holds: k == best, Decided: true, Witness: witness}
}

// mostNamed is how many edges or vertices a sentence lists.
const mostNamed = 10

func (s *Survey) name(e int) string { return s.drawing.EdgeName(e) }

func (s *Survey) edgeNames(edges ...int) string { return words.Some(edges, mostNamed, s.name) }

func (s *Survey) vertexNames(vertices ...int) string {
	return words.Some(vertices, mostNamed, func(v int) string { return s.drawing.Vertices[v].ID })
}

func (s *Survey) ends(e int) [2]int {
	return [2]int{s.drawing.Edges[e].Source, s.drawing.Edges[e].Target}
}

func (s *Survey) endsAt(e, v int) bool { return s.ends(e)[0] == v || s.ends(e)[1] == v }

// crossings yields the two edges of each crossing.
func (s *Survey) crossings(yield func(e, f int) bool) {
	for _, pair := range s.pairs {
		if !yield(int(pair[0]), int(pair[1])) {
			return
		}
	}
}

func unordered(u, v int) [2]int32 { return [2]int32{int32(min(u, v)), int32(max(u, v))} }
