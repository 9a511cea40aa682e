package plan

import (
	"errors"
	"slices"
)

var (
	errNoMap     = errors.New("plan: the map names vertices or edges that it lacks, or a gon is no 2(k+1)-gon")
	errUnmatched = errors.New("plan: a gon has no hook yet: call Match first")
)

// valid reports whether every index of m is in range.
func (m *Map) valid() bool {
	if m == nil {
		return false
	}
	within := func(indices []int, n int) bool {
		return !slices.ContainsFunc(indices, func(i int) bool { return i < 0 || i >= n })
	}
	for _, e := range m.Edges {
		if !within(e.Ends[:], len(m.Degree)) || m.Degree[e.Ends[0]] < 1 || m.Degree[e.Ends[1]] < 1 {
			return false
		}
	}
	for _, g := range m.Gons {
		sized := m.K >= 2 && len(g.Edges) == m.K+1 && len(g.Vertices) == 2*len(g.Edges) &&
			(g.Tightness == nil || len(g.Tightness) == len(g.Vertices))
		if !sized || !within(g.Vertices, len(m.Degree)) || !within(g.Edges, len(m.Edges)) {
			return false
		}
	}
	return true
}

// fits reports whether x is a gon, and h one of its hooks.
func (p *Plan) fits(x int, h Hook) bool {
	return 0 <= x && x < len(p.Hooks) && 0 <= h.Corner && h.Corner < len(p.Gons[x].Vertices) && h.Step*h.Step == 1
}

// chosen reports whether x is a gon that has a hook.
func (p *Plan) chosen(x int) bool { return 0 <= x && x < len(p.Hooks) && p.fits(x, p.Hooks[x]) }

// matched returns an error unless every gon has a hook.
func (p *Plan) matched() error {
	for x := range p.Hooks {
		if !p.chosen(x) {
			return errUnmatched
		}
	}
	return p.flaw
}
