package proof

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// class is a family, with K in place of any number in its name, and that number.
type class struct {
	family string
	k      int
}

// rules has, for each family, whether the crossings still obey it, now that two edges have come to cross.
// Where a family demands more than its rule says, a proof must do without the rest.
var rules = map[string]func(j *judge, k, e, f int) bool{
	"K-planar":      func(j *judge, k, e, f int) bool { return max(len(j.crossers[e]), len(j.crossers[f])) <= k },
	"K-quasiplanar": (*judge).isQuasiplanar,
	"ic-planar":     func(j *judge, _, e, f int) bool { return j.sharesAtMost(0, e, f) },
	"nic-planar":    func(j *judge, _, e, f int) bool { return j.sharesAtMost(1, e, f) },
	"min-K-planar":  (*judge).isMinPlanar,
	"K-gap-planar":  (*judge).isGapPlanar,
	"fan-crossing-free": func(j *judge, _, e, f int) bool {
		return j.allCrossers(false, e) && j.allCrossers(false, f)
	},
	"adjacency-crossing":  (*judge).isAdjacencyCrossing,
	"weakly-fan-planar":   (*judge).isAdjacencyCrossing,
	"strongly-fan-planar": (*judge).isAdjacencyCrossing,
	"fan-crossing":        func(j *judge, _, e, f int) bool { return j.isCrossedByFan(e) && j.isCrossedByFan(f) },
	"planarly-connected":  (*judge).isPlanarlyConnected,
	"K-skew":              func(j *judge, k, _, _ int) bool { return j.canRemove(k, nil, false) },
	"K-apex":              func(j *judge, k, _, _ int) bool { return j.canRemove(k, nil, true) },
	// These say nothing of which edges cross. A census sees whether a drawing is outer.
	"outer": nil, "K-real-face": nil, "rac": nil, "x-monotone": nil,
}

var digits = regexp.MustCompile(`\d{1,9}`)

func parseClass(name string) (class, bool) {
	if long, isShort := map[string]string{"planar": "0-planar", "quasiplanar": "3-quasiplanar"}[name]; isShort {
		name = long
	}
	k, _ := strconv.Atoi(digits.FindString(name))
	c := class{digits.ReplaceAllString(name, "K"), k}
	_, isKnown := rules[c.family]
	return c, isKnown && !strings.Contains(name, "K") && (c.family != "K-quasiplanar" || k >= 2)
}

// bounds has published ones: from 4 vertices on, a simple drawing has at most (perVertex·n − less)/20 edges.
var bounds = map[class]struct {
	perVertex, less int
	source          string
}{
	{"K-planar", 0}: {60, 120, "3n − 6 edges of a planar graph (Euler)"},
	{"K-planar", 1}: {80, 160, "4n − 8 edges of a 1-planar graph (Pach and Tóth, 1997)"},
	{"K-planar", 2}: {100, 200, "5n − 10 edges of a 2-planar graph (Pach and Tóth, 1997)"},
	{"K-planar", 3}: {
		110, 220, "5.5n − 11 edges of a 3-planar graph (Pach, Radoičić, Tardos and Tóth, 2006)",
	},
	{"K-planar", 4}:            {120, 240, "6n − 12 edges of a 4-planar graph (Ackerman, 2019)"},
	{"K-quasiplanar", 3}:       {130, 400, "6.5n − 20 edges of a simple quasiplanar graph (Ackerman and Tardos, 2007)"},
	{"fan-crossing-free", 0}:   {80, 160, "4n − 8 edges of a fan-crossing free graph (Cheong et al., 2013)"},
	{"adjacency-crossing", 0}:  {100, 200, "5n − 10 edges of an adjacency-crossing graph (Brandenburg, 2020)"},
	{"fan-crossing", 0}:        {100, 200, "5n − 10 edges of a fan-crossing graph (Brandenburg, 2020)"},
	{"weakly-fan-planar", 0}:   {100, 200, "5n − 10 edges of a weakly fan-planar graph (Cheong et al., 2023)"},
	{"strongly-fan-planar", 0}: {100, 200, "5n − 10 edges of a fan-planar graph (Kaufmann and Ueckerdt, 2022)"},
}

func (c class) exceeds(vertices, edges int) (source string, isExceeded bool) {
	b, isKnown := bounds[c]
	return "the bound of " + b.source, isKnown && vertices >= 4 && 20*edges > b.perVertex*vertices-b.less
}

// judge is a stack of crossings of a part. Each rule that some crossings obey is obeyed by any subset of them. So a
// crossing that it refuses is in no drawing that has those before it.
type judge struct {
	*graph
	*verifier
	crossers [][]int
	pairs    [][2]int
	// isOuter says that one face must have all vertices, and sparesKites that no edge between the ends of a crossing is
	// crossed.
	isOuter, sparesKites bool
	steps                int64
}

func (v *verifier) newJudge(g *graph, seesFaces bool) *judge {
	has := func(family string, k int) bool { return slices.Contains(v.classes, class{family, k}) }
	j := &judge{graph: g, verifier: v, crossers: make([][]int, len(g.ends)), isOuter: seesFaces && has("outer", 0)}
	isOnePlanar := has("K-planar", 1) || has("ic-planar", 0) || has("nic-planar", 0)
	j.sparesKites = isOnePlanar && !j.isOuter && !has("planarly-connected", 0)
	return j
}

// cross adds the crossing of two edges if the drawing stays simple and of the classes, and reports whether it does.
func (j *judge) cross(e, f int) bool {
	j.steps++
	if j.areAdjacent(e, f) || slices.Contains(j.crossers[e], f) {
		return false
	}
	j.crossers[e] = append(j.crossers[e], f)
	j.crossers[f] = append(j.crossers[f], e)
	j.pairs = append(j.pairs, [2]int{e, f})
	breaks := func(c class) bool { return rules[c.family] != nil && !rules[c.family](j, c.k, e, f) }
	if slices.ContainsFunc(j.classes, breaks) || j.sparesKites && j.hasCrossedKite(e, f) {
		j.uncross()
		return false
	}
	return true
}

func (j *judge) uncross() {
	for _, e := range j.pairs[len(j.pairs)-1] {
		j.crossers[e] = j.crossers[e][:len(j.crossers[e])-1]
	}
	j.pairs = j.pairs[:len(j.pairs)-1]
}

// hasCrossedKite reports whether an edge of the latest crossing joins the edges of another, or the reverse.
func (j *judge) hasCrossedKite(e, f int) bool {
	joins := func(kite int, p [2]int) bool { return j.areAdjacent(kite, p[0]) && j.areAdjacent(kite, p[1]) }
	return slices.ContainsFunc(j.pairs[:len(j.pairs)-1], func(p [2]int) bool {
		return joins(e, p) || joins(f, p) || joins(p[0], [2]int{e, f}) || joins(p[1], [2]int{e, f})
	})
}

func (j *judge) isQuasiplanar(q, e, f int) bool {
	return !j.hasPairwise(q-2, j.crossing(f, j.crossers[e]))
}

// crossing returns those of some edges that cross one.
func (j *judge) crossing(e int, edges []int) []int {
	j.steps += int64(len(edges))
	return slices.DeleteFunc(slices.Clone(edges), func(f int) bool { return !slices.Contains(j.crossers[e], f) })
}

// hasPairwise reports whether so many of some edges cross pairwise.
func (j *judge) hasPairwise(count int, edges []int) bool {
	for i := 0; count > 0 && len(edges)-i >= count && j.ctx.Err() == nil; i++ {
		if j.hasPairwise(count-1, j.crossing(edges[i], edges[i+1:])) {
			return true
		}
	}
	return count <= 0
}

// sharesAtMost reports whether the latest crossing is the only one of its edges, and has at most so many ends in
// common with any other.
func (j *judge) sharesAtMost(most, e, f int) bool {
	return len(j.crossers[e])+len(j.crossers[f]) == 2 &&
		!slices.ContainsFunc(j.pairs[:len(j.pairs)-1], func(p [2]int) bool {
			shared := 0
			for _, v := range slices.Concat(j.ends[e][:], j.ends[f][:]) {
				if j.hasEnd(p[0], v) || j.hasEnd(p[1], v) {
					shared++
				}
			}
			return shared > most
		})
}

func (j *judge) isMinPlanar(k, e, f int) bool {
	isHeavy := func(g int) bool { return len(j.crossers[g]) > k }
	crossesHeavy := func(g int) bool { return isHeavy(g) && slices.ContainsFunc(j.crossers[g], isHeavy) }
	return !crossesHeavy(e) && !crossesHeavy(f)
}

// isGapPlanar charges the crossings one by one, and makes room by augmenting paths, as in a bipartite matching.
func (j *judge) isGapPlanar(k, _, _ int) bool {
	// paysFor has the other edge of each crossing that an edge is charged with.
	paysFor := make([][]int, len(j.ends))
	isSeen := make([]bool, len(j.ends))
	var charge func(e, other int) bool
	charge = func(e, other int) bool {
		j.steps++
		if isSeen[e] {
			return false
		}
		isSeen[e] = true
		if len(paysFor[e]) < k {
			paysFor[e] = append(paysFor[e], other)
			return true
		}
		i := slices.IndexFunc(paysFor[e], func(f int) bool { return charge(f, e) })
		if i >= 0 {
			paysFor[e][i] = other
		}
		return i >= 0
	}
	return !slices.ContainsFunc(j.pairs, func(p [2]int) bool {
		clear(isSeen)
		return !charge(p[0], p[1]) && !charge(p[1], p[0])
	})
}

// allCrossers reports whether every two edges that cross one are adjacent, or else whether no two are.
func (j *judge) allCrossers(areAdjacent bool, e int) bool {
	for i, f := range j.crossers[e] {
		if slices.ContainsFunc(j.crossers[e][:i], func(g int) bool { return j.areAdjacent(f, g) != areAdjacent }) {
			return false
		}
	}
	return true
}

func (j *judge) isAdjacencyCrossing(_, e, f int) bool {
	return j.allCrossers(true, e) && j.allCrossers(true, f)
}

func (j *judge) isCrossedByFan(e int) bool {
	return slices.ContainsFunc(j.ends[j.crossers[e][0]][:], func(v int) bool {
		return !slices.ContainsFunc(j.crossers[e], func(f int) bool { return !j.hasEnd(f, v) })
	})
}

// isPlanarlyConnected takes an edge of the graph that is not in the part to be uncrossed.
func (j *judge) isPlanarlyConnected(_, _, _ int) bool {
	j.steps += int64(len(j.pairs))
	return !slices.ContainsFunc(j.pairs, func(p [2]int) bool {
		for i := range 4 {
			u, v := j.ends[p[0]][i/2], j.ends[p[1]][i%2]
			e, isInPart := j.edge[[2]int{u, v}]
			if isInPart && len(j.crossers[e]) == 0 || !isInPart && j.isEdge[pair(j.names[u], j.names[v])] {
				return false
			}
		}
		return true
	})
}

// canRemove reports whether no crossing is left without some edges or vertices, and at most k more of them.
func (j *judge) canRemove(k int, removed []int, ofVertices bool) bool {
	j.steps += int64(len(j.pairs))
	for _, p := range j.pairs {
		choices := p[:]
		if ofVertices {
			choices = slices.Concat(j.ends[p[0]][:], j.ends[p[1]][:])
		}
		if slices.ContainsFunc(choices, func(x int) bool { return slices.Contains(removed, x) }) {
			continue
		}
		// Once the context has ended, a yes is the answer that proves nothing.
		return k > 0 && (j.ctx.Err() != nil || slices.ContainsFunc(choices, func(x int) bool {
			return j.canRemove(k-1, append(slices.Clip(removed), x), ofVertices)
		}))
	}
	return true
}
