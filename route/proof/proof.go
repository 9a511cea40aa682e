// Package proof verifies that a graph has no simple drawing of some classes, or none with fewer than some crossings.
//
// It imports nothing but the standard library, so that a reader need trust no other part of this module. The page
// proofs.md of the manual gives the format, and says why a proof that passes shows its claim.
package proof

import (
	"context"
	"errors"
	"fmt"
	"slices"
)

// Version is that of the format.
const Version = 1

// Proof is a claim, which stands in the fields before Parts and nowhere else, and the argument for it.
type Proof struct {
	Version int `json:"proof"`
	// Edges are those of the graph, by the names of their ends.
	Edges   [][2]Name `json:"edges"`
	Classes []string  `json:"classes"`
	// AtLeast is the crossings that every simple drawing of the classes has. Nil says that there is no such drawing.
	AtLeast *int   `json:"at_least"`
	Parts   []Part `json:"parts"`
}

// Part is a claim about a subgraph, with one of three arguments. No two parts have an edge in common.
type Part struct {
	// Paths are its edges. Each is a path of the graph, by the names along it, and is one edge if there are classes.
	Paths   [][]Name `json:"paths"`
	AtLeast *int     `json:"at_least"`

	// Cases is a tree of cases, each before its children.
	Cases []Case `json:"cases,omitempty"`
	// Symmetries has automorphisms of the part that the cases use, each as the image of every vertex.
	Symmetries []map[Name]Name `json:"symmetries,omitempty"`
	// Order has the vertices for a census, which takes at most Steps.
	Order []Name `json:"order,omitempty"`
	Steps int64  `json:"steps,omitempty"`
	// Bound names a class whose published bound on the edges the part exceeds.
	Bound string `json:"bound,omitempty"`
}

// Case is some chosen crossings. They cut the edges into pieces, which are numbered from 0, edge by edge, and along
// each edge from the start of its path.
type Case struct {
	// Subdivisions has those of K5 or K3,3, each by its pieces. Weights has one for each, or none if all are 1.
	Subdivisions [][]int `json:"k"`
	Weights      []int   `json:"w,omitempty"`
	// Children has the two pieces that cross as well in each child.
	Children [][2]int `json:"x,omitempty"`
}

// Report is what a valid proof rests on.
type Report struct {
	// Assumes has the published results that are taken on trust, besides Hanani and Tutte's theorem.
	Assumes []string
	// Steps counts the work of the censuses.
	Steps int64
}

// ErrSteps says that a census has not ended within its steps.
var ErrSteps = errors.New("the census takes more steps than the proof allows it")

// Verify returns an error unless the parts of a proof show its claim.
func Verify(ctx context.Context, p *Proof) (Report, error) {
	if p == nil || p.Version != Version {
		return Report{}, errors.New("it is no proof of version 1")
	}
	v := verifier{ctx: ctx, isEdge: map[[2]Name]bool{}, isUsed: map[[2]Name]bool{}}
	if err := v.readClaim(p); err != nil {
		return Report{}, err
	}
	sum := 0
	isNone := false
	for i, part := range p.Parts {
		if err := v.verifyPart(part); err != nil {
			return Report{}, fmt.Errorf("part %d: %w", i+1, err)
		}
		if part.AtLeast == nil {
			isNone = true
		} else {
			sum += *part.AtLeast
		}
	}
	if !isNone && (p.AtLeast == nil || sum < *p.AtLeast) {
		return Report{}, fmt.Errorf("the parts show only that there are at least %d crossings", sum)
	}
	return v.report, nil
}

type verifier struct {
	ctx     context.Context
	classes []class
	// isEdge has the edges of the graph, and isUsed those that are in a part.
	isEdge, isUsed map[[2]Name]bool
	report         Report
}

func pair(a, b Name) [2]Name { return [2]Name{min(a, b), max(a, b)} }

func (v *verifier) readClaim(p *Proof) error {
	for _, e := range p.Edges {
		if e[0] == e[1] || v.isEdge[pair(e[0], e[1])] {
			return fmt.Errorf("the edge %.40q is a loop, or is repeated", e)
		}
		v.isEdge[pair(e[0], e[1])] = true
	}
	for _, name := range p.Classes {
		c, isKnown := parseClass(name)
		if !isKnown {
			return fmt.Errorf("%.40q is no class", name)
		}
		v.classes = append(v.classes, c)
	}
	return nil
}

// unbounded is more crossings than any part is asked about.
const unbounded = 1 << 30

func (v *verifier) verifyPart(part Part) error {
	g, err := v.graphOf(part.Paths)
	if err != nil {
		return err
	}
	// The argument must show that no drawing of the part has at most so many crossings.
	most := unbounded
	if part.AtLeast != nil {
		most = *part.AtLeast - 1
	}
	if part.AtLeast != nil && (*part.AtLeast < 1 || *part.AtLeast >= unbounded) {
		return errors.New("its number of crossings is out of range")
	}
	switch j := v.newJudge(g, part.Cases == nil); {
	case part.Cases != nil:
		return verifyCases(v.ctx, j, most, part)
	case part.Order != nil:
		steps, err := verifyCensus(v.ctx, j, most, part.Order, part.Steps)
		v.report.Steps += steps
		return err
	}
	c, _ := parseClass(part.Bound)
	source, isExceeded := c.exceeds(len(g.names), len(g.ends))
	if !isExceeded || !slices.Contains(v.classes, c) {
		return errors.New("it has no cases and no order, and exceeds no bound of the classes")
	}
	v.report.Assumes = append(v.report.Assumes, source)
	return nil
}

// graph is a part, whose vertices have numbers.
type graph struct {
	names  []Name
	number map[Name]int
	ends   [][2]int
	// edge finds one by its ends, in either order.
	edge map[[2]int]int
}

// graphOf returns the graph whose edges are some paths, which must meet only at their ends.
func (v *verifier) graphOf(paths [][]Name) (*graph, error) {
	g := &graph{number: map[Name]int{}, edge: map[[2]int]int{}}
	isInner := map[Name]bool{}
	for _, path := range paths {
		if err := v.usePath(path, isInner); err != nil {
			return nil, err
		}
		a, b := g.vertex(path[0]), g.vertex(path[len(path)-1])
		if _, isRepeated := g.edge[[2]int{a, b}]; isRepeated || a == b {
			return nil, errors.New("a path is closed, or two have the same ends")
		}
		g.edge[[2]int{a, b}] = len(g.ends)
		g.edge[[2]int{b, a}] = len(g.ends)
		g.ends = append(g.ends, [2]int{a, b})
	}
	if slices.ContainsFunc(g.names, func(name Name) bool { return isInner[name] }) {
		return nil, errors.New("a path ends within another")
	}
	return g, nil
}

func (v *verifier) usePath(path []Name, isInner map[Name]bool) error {
	if len(path) < 2 || len(path) > 2 && len(v.classes) > 0 {
		return errors.New("a path needs two vertices, and with classes it may have no more")
	}
	for i, name := range path[1:] {
		e := pair(path[i], name)
		if !v.isEdge[e] || v.isUsed[e] || i > 0 && isInner[path[i]] {
			return fmt.Errorf("%.40q is no edge of the graph, or is not the only path there", e)
		}
		v.isUsed[e] = true
		isInner[path[i]] = isInner[path[i]] || i > 0
	}
	return nil
}

func (g *graph) vertex(name Name) int {
	if _, isKnown := g.number[name]; !isKnown {
		g.number[name] = len(g.names)
		g.names = append(g.names, name)
	}
	return g.number[name]
}

func (g *graph) hasEnd(e, v int) bool { return g.ends[e][0] == v || g.ends[e][1] == v }

func (g *graph) areAdjacent(e, f int) bool {
	return g.hasEnd(e, g.ends[f][0]) || g.hasEnd(e, g.ends[f][1])
}

func (g *graph) areNeighbours(u, v int) bool {
	_, isEdge := g.edge[[2]int{u, v}]
	return isEdge
}
