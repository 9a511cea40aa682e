package plan_test

import (
	"context"
	"fmt"
	"slices"
	"testing"

	. "github.com/kqdraw/kqdraw/internal/testkit"

	"github.com/kqdraw/kqdraw/route"
	"github.com/kqdraw/kqdraw/route/plan"
	"github.com/kqdraw/kqdraw/samples"
)

func ExamplePlan() {
	ctx := context.Background()
	m, _ := route.Gons(ctx, samples.Hexagons(1, 1), 2)
	p := plan.New(m)
	fmt.Println(p.F(0), p.ChooseSides())
	fmt.Println(p.Match(ctx), p.Gons[0].Corner(p.F(0)) >= 0, p.Moves().Hooked)
	// Output:
	// -1 plan: a gon has no hook yet: call Match first
	// <nil> true [true]
}

func TestNothingIsAnsweredBeforeMatch(t *testing.T) {
	p := plan.New(Must(route.Gons(t.Context(), samples.Hexagons(2, 2), 0)))
	near, far := p.Ends(0)
	if p.F(0) != -1 || p.G(0) != -1 || near != -1 || far != -1 {
		t.Errorf("f = %d, g = %d from %d to %d", p.F(0), p.G(0), near, far)
	}
	if _, err := p.Smooth(t.Context()); err == nil || p.Pin(t.Context(), nil) == nil {
		t.Error("a step ran")
	}
	if len(p.ConflictGraph().Arcs) > 0 || slices.Contains(p.Moves().Hooked, true) {
		t.Error("there is something to draw")
	}
}

func TestBadMapsAreRefused(t *testing.T) {
	for name, spoil := range map[string]func(*plan.Map){
		"end":    func(m *plan.Map) { m.Edges[0].Ends[1] = 99 },
		"corner": func(m *plan.Map) { m.Gons[0].Vertices[0] = -1 },
		"edge":   func(m *plan.Map) { m.Gons[0].Edges[0] = 99 },
		"k":      func(m *plan.Map) { m.K = 3 },
	} {
		m := Must(route.Gons(t.Context(), samples.Hexagons(1, 1), 0))
		spoil(m)
		if plan.New(m).Match(t.Context()) == nil {
			t.Errorf("a map with a bad %s was matched", name)
		}
	}
}

func TestMatchIsInjective(t *testing.T) {
	p := plan.New(Must(route.Gons(t.Context(), samples.Hexagons(5, 5), 0)))
	if err := p.Match(t.Context()); err != nil {
		t.Fatal(err)
	}
	used := map[int]bool{}
	for x, gon := range p.Gons {
		near, _ := p.Ends(x)
		if corner := gon.Corner(p.F(x)); used[p.F(x)] || near != gon.Vertex(corner+1) && near != gon.Vertex(corner-1) {
			t.Errorf("gon %d hooks around %d, towards %d", x, p.F(x), near)
		}
		used[p.F(x)] = true
	}
}
