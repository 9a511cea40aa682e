package proof

import (
	"context"
	"errors"
	"fmt"
	"slices"
)

// tree is the walk through the cases. A drawing extends a case if it has its crossings, in their order along each edge.
type tree struct {
	*judge
	most int
	// rest has the cases that are still to come.
	rest []Case
	// along has the chosen crossings on each edge, in order, by their places in the judge's stack.
	along [][]int
	// isRefuted has the pairs of edges that cross in no drawing which extends the present case.
	isRefuted map[[2]int]bool
	// symmetries has the image of each edge under each automorphism.
	symmetries [][]int
}

// piece is a stretch of an edge between two nodes, which are the vertices and then the chosen crossings.
type piece struct {
	edge, rank int
	nodes      [2]int
}

// maxDepth bounds the crossings of a case, and so the memory that a stranger's file can ask for.
const maxDepth = 1000

func verifyCases(ctx context.Context, j *judge, most int, part Part) error {
	cases := part.Cases
	t := &tree{judge: j, most: most, rest: cases, along: make([][]int, len(j.ends)), isRefuted: map[[2]int]bool{}}
	for _, images := range part.Symmetries {
		edges := t.imagesOfEdges(images)
		if edges == nil || !t.isSymmetric() {
			return errors.New("a symmetry is none of the part")
		}
		t.symmetries = append(t.symmetries, edges)
	}
	if err := t.refute(); err != nil {
		return errors.Join(ctx.Err(), fmt.Errorf("case %d: %w", len(cases)-len(t.rest), err))
	}
	if len(t.rest) > 0 {
		return errors.New("there are cases after the end of the tree")
	}
	return nil
}

// imagesOfEdges returns those under a map of the vertices, or nil unless that is an automorphism.
func (g *graph) imagesOfEdges(images map[Name]Name) (edges []int) {
	var image []int
	isTaken := map[int]bool{}
	for _, name := range g.names {
		v, isKnown := g.number[images[name]]
		if !isKnown || isTaken[v] {
			return nil
		}
		isTaken[v] = true
		image = append(image, v)
	}
	for _, ends := range g.ends {
		e, isEdge := g.edge[[2]int{image[ends[0]], image[ends[1]]}]
		if !isEdge {
			return nil
		}
		edges = append(edges, e)
	}
	return edges
}

func (t *tree) pieces() (all []piece) {
	for e, ends := range t.ends {
		from := ends[0]
		for rank, crossing := range t.along[e] {
			all = append(all, piece{e, rank, [2]int{from, len(t.names) + crossing}})
			from = len(t.names) + crossing
		}
		all = append(all, piece{e, len(t.along[e]), [2]int{from, ends[1]}})
	}
	return all
}

func sorted(a, b int) [2]int { return [2]int{min(a, b), max(a, b)} }

// refute takes the next case with its children, and returns nil if they show that no drawing extends the present one.
func (t *tree) refute() error {
	if len(t.rest) == 0 || len(t.pairs) > maxDepth || t.ctx.Err() != nil {
		return errors.New("the cases end too early, or go too deep")
	}
	c := t.rest[0]
	t.rest = t.rest[1:]
	pieces := t.pieces()
	var refuted [][2]int
	for _, child := range c.Children {
		if min(child[0], child[1]) < 0 || max(child[0], child[1]) >= len(pieces) {
			return errors.New("a child names no piece")
		}
		p, q := pieces[child[0]], pieces[child[1]]
		if err := t.refuteWith(p, q); err != nil {
			return err
		}
		// If both edges are single pieces, that child had every drawing in which they cross at all.
		if len(t.along[p.edge])+len(t.along[q.edge]) == 0 {
			refuted = t.ruleOut(p.edge, q.edge, refuted)
		}
	}
	err := t.checkChildren(c, pieces)
	for _, edges := range refuted {
		delete(t.isRefuted, edges)
	}
	return err
}

// ruleOut notes that two edges do not cross and, if no crossing is chosen, that none of their images do. It appends
// the pairs of which that is new.
func (t *tree) ruleOut(e, f int, refuted [][2]int) [][2]int {
	for waiting := [][2]int{sorted(e, f)}; len(waiting) > 0; waiting = waiting[1:] {
		edges := waiting[0]
		if t.isRefuted[edges] {
			continue
		}
		t.isRefuted[edges] = true
		refuted = append(refuted, edges)
		for i := 0; i < len(t.symmetries) && len(t.pairs) == 0; i++ {
			waiting = append(waiting, sorted(t.symmetries[i][edges[0]], t.symmetries[i][edges[1]]))
		}
	}
	return refuted
}

func (t *tree) refuteWith(p, q piece) error {
	if len(t.pairs) >= t.most || !t.cross(p.edge, q.edge) {
		return errors.New("a child has a crossing that is not allowed")
	}
	for _, one := range []piece{p, q} {
		t.along[one.edge] = slices.Insert(t.along[one.edge], one.rank, len(t.pairs)-1)
	}
	err := t.refute()
	for _, one := range []piece{p, q} {
		t.along[one.edge] = slices.Delete(t.along[one.edge], one.rank, one.rank+1)
	}
	t.uncross()
	return err
}

// checkChildren returns nil if every drawing that extends the case also extends one of its children.
//
// In each subdivision two paths without a common end cross (Hanani and Tutte), and that crossing is said to serve it.
// If subdivisions of weight w in all are served by at most r more crossings, one of those serves at least w/r.
func (t *tree) checkChildren(c Case, pieces []piece) error {
	served, total, err := servedBy(c, pieces)
	if err != nil {
		return err
	}
	for _, child := range c.Children {
		delete(served, sorted(child[0], child[1]))
	}
	left := int64(t.most - len(t.pairs))
	for two, weight := range served {
		e, f := pieces[two[0]].edge, pieces[two[1]].edge
		if weight*left >= total && !t.isRefuted[sorted(e, f)] && t.cross(e, f) {
			return errors.New("two pieces may cross, and are no child")
		}
	}
	return nil
}

// servedBy returns, for each two pieces, the weight that their crossing would serve, and then all the weight.
func servedBy(c Case, pieces []piece) (served map[[2]int]int64, total int64, err error) {
	const (
		// maxPieces bounds a subdivision, whose pairs are all looked at.
		maxPieces = 2000
		// maxTotal keeps the product of a weight and a number of crossings within 64 bits.
		maxTotal = 1 << 30
	)
	weights := c.Weights
	if weights == nil {
		weights = slices.Repeat([]int{1}, len(c.Subdivisions))
	}
	if len(c.Subdivisions) == 0 || len(weights) != len(c.Subdivisions) {
		return nil, 0, errors.New("it has no subdivision, or not one weight for each")
	}
	served = map[[2]int]int64{}
	for k, subdivision := range c.Subdivisions {
		weight := int64(weights[k])
		if weight < 1 || weight > maxTotal-total {
			return nil, 0, errors.New("a weight is out of range")
		}
		total += weight
		paths := pathsOf(subdivision, pieces)
		if !isKuratowski(paths) || len(subdivision) > maxPieces {
			return nil, 0, errors.New("some pieces are no subdivision of K5 or K3,3")
		}
		for i, a := range paths {
			for _, b := range paths[:i] {
				a.serveWith(b, weight, served)
			}
		}
	}
	return served, total, nil
}

// path joins two nodes that have more than two pieces, through nodes that have two.
type path struct {
	ends   [2]int
	pieces []int
}

func (a path) serveWith(b path, weight int64, served map[[2]int]int64) {
	if slices.Contains(a.ends[:], b.ends[0]) || slices.Contains(a.ends[:], b.ends[1]) {
		return
	}
	for _, p := range a.pieces {
		for _, q := range b.pieces {
			served[sorted(p, q)] += weight
		}
	}
}

// pathsOf returns the paths that some pieces make, or nil if those are not distinct pieces.
func pathsOf(chosen []int, pieces []piece) (paths []path) {
	at := map[int][]int{}
	isLeft := map[int]bool{}
	for _, p := range chosen {
		if p < 0 || p >= len(pieces) || isLeft[p] {
			return nil
		}
		isLeft[p] = true
		for _, node := range pieces[p].nodes {
			at[node] = append(at[node], p)
		}
	}
	for i := range 2 * len(chosen) {
		p := chosen[i/2]
		node := pieces[p].nodes[i%2]
		if len(at[node]) == 2 || !isLeft[p] {
			continue
		}
		next := path{ends: [2]int{node}}
		for {
			isLeft[p] = false
			next.pieces = append(next.pieces, p)
			node = pieces[p].nodes[0] + pieces[p].nodes[1] - node
			if len(at[node]) != 2 {
				break
			}
			p = at[node][0] + at[node][1] - p
		}
		next.ends[1] = node
		paths = append(paths, next)
	}
	return paths
}

// isKuratowski reports whether the ends of some paths make K5 or K3,3. Those are the simple graphs with 5 nodes and
// 10 edges, and with 6 nodes, 9 edges and no triangle.
func isKuratowski(paths []path) bool {
	nodes := map[int]bool{}
	isJoined := map[[2]int]bool{}
	for _, p := range paths {
		if p.ends[0] == p.ends[1] || isJoined[sorted(p.ends[0], p.ends[1])] {
			return false
		}
		isJoined[sorted(p.ends[0], p.ends[1])] = true
		nodes[p.ends[0]], nodes[p.ends[1]] = true, true
	}
	if len(nodes) != 6 || len(paths) != 9 {
		return len(nodes) == 5 && len(paths) == 10
	}
	for node := range nodes {
		closes := func(p path) bool { return isJoined[sorted(p.ends[0], node)] && isJoined[sorted(p.ends[1], node)] }
		if slices.ContainsFunc(paths, closes) {
			return false
		}
	}
	return true
}
