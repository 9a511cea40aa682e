package classdef

import (
	"fmt"
	"math"

	"github.com/kqdraw/kqdraw/arrangement"
)

// Family is one class, or a class for each number.
type Family struct {
	// Name has K or Q where the number goes. Key is the key in the JSON report, if there is one.
	Name, Key string
	// LeastK is the first number that makes sense.
	LeastK int
	Rules  []Rule
	// Bound gives the most edges on n vertices. It is nil unless a source confirms a bound.
	Bound func(k, n int) (arrangement.Bound, bool)
	// Straight says that the bound is only for straight edges.
	Straight bool
}

// K stands, in the rules of a family, for the number of the class.
const K = math.MinInt

// Families defines all classes, each with its sources. The first two keep their places.
var Families = []Family{
	// Pach and Tóth, "Graphs drawn with few crossings per edge", 1997.
	{Name: "K-planar", Rules: []Rule{{Load, K}}, Bound: arrangement.PlanarBound},
	// Agarwal et al., "Quasi-planar graphs have a linear number of edges", 1997.
	{Name: "Q-quasiplanar", LeastK: 2, Rules: []Rule{{NoPairwise, K}}, Bound: arrangement.QuasiplanarBound},
	// Albertson, "Chromatic number, independence ratio, and crossing number", 2008.
	{Name: "ic-planar", Key: "ic_planar", Rules: []Rule{{Load, 1}, {NoSharedEnds, 1}}, Bound: icBound},
	// Zhang, "Drawing complete multipartite graphs on the plane with restrictions on crossings", 2014.
	{Name: "nic-planar", Key: "nic_planar", Rules: []Rule{{Load, 1}, {NoSharedEnds, 2}}, Bound: nicBound},
	// Binucci et al., "Min-k-planar drawings of graphs", 2023.
	{Name: "min-K-planar", Key: "min_k", Rules: []Rule{{OneLight, K}}},
	// Bae et al., "Gap-planar graphs", 2018.
	{Name: "K-gap-planar", Key: "gap_k", Rules: []Rule{{Gaps, K}}},
	// The bound: Cheong, Har-Peled, Kim and Kim, "On the number of edges of fan-crossing free graphs", 2013.
	{Name: "fan-crossing-free", Key: "fan_crossing_free", Rules: []Rule{{Kind: NoFan}}, Bound: linear(4)},
	// Both, with their bound: Brandenburg, "On fan-crossing graphs", 2020.
	{Name: "adjacency-crossing", Key: "adjacency_crossing", Rules: []Rule{{CommonEnd, 2}}, Bound: linear(5)},
	{Name: "fan-crossing", Key: "fan_crossing", Rules: []Rule{{CommonEnd, 3}}, Bound: linear(5)},
	// Both: Kaufmann and Ueckerdt, "The density of fan-planar graphs", 2022; and Cheong et al.,
	// "Weakly and strongly fan-planar graphs", 2023.
	{Name: "weakly-fan-planar", Key: "weakly_fan_planar", Rules: fanPlanar(1), Bound: linear(5)},
	{Name: "strongly-fan-planar", Key: "strongly_fan_planar", Rules: fanPlanar(2), Bound: linear(5)},
	// Ackerman, Keszegh and Vizer, "On the size of planarly connected crossing graphs", 2018.
	{Name: "planarly-connected", Key: "planarly_connected", Rules: []Rule{{Kind: Joined}}},
	// Didimo, Eades and Liotta, "Drawing graphs with right angle crossings", 2011.
	{Name: "rac", Key: "rac", Rules: []Rule{{Kind: RightAngles}}, Bound: racBound, Straight: true},
	// Pach and Tóth, "Monotone drawings of planar graphs", 2004.
	{Name: "x-monotone", Key: "x_monotone", Rules: []Rule{{Kind: Monotone}}},
	// Eggleton, "Rectilinear drawings of graphs", 1986.
	{Name: "outer", Key: "outer", Rules: []Rule{{Kind: Outer}}},
	// Binucci et al., "Nonplanar graph drawings with k vertices per face", 2023.
	{Name: "K-real-face", Key: "real_face_k", Rules: []Rule{{FaceVertices, K}}},
	// Both: Didimo, Liotta and Montecchiani, "A survey on graph drawing beyond planarity", 2019.
	{Name: "K-skew", Key: "skewness", Rules: []Rule{{RemoveEdges, K}}},
	{Name: "K-apex", Key: "apex", Rules: []Rule{{RemoveVertices, K}}},
}

func fanPlanar(ends int) []Rule { return []Rule{{CommonEnd, 2}, {NoEnclosure, ends}} }

// linear returns the bound slope·(n − 2), which holds from three vertices on.
func linear(slope int) func(k, n int) (arrangement.Bound, bool) {
	return func(_, n int) (arrangement.Bound, bool) {
		return arrangement.Bound{Formula: fmt.Sprintf("%dn − %d", slope, 2*slope),
			Edges: slope * (n - 2)}.AtMostComplete(n), n >= 3
	}
}

// icBound holds as there are at most n/4 crossings, and a planar graph is left without one edge of each.
func icBound(_, n int) (arrangement.Bound, bool) {
	return arrangement.Bound{Formula: "3.25n − 6", Edges: 13*n/4 - 6}.AtMostComplete(n), n >= 3
}

// nicBound is from Bachmaier et al., "NIC-planar graphs", 2017.
func nicBound(_, n int) (arrangement.Bound, bool) {
	return arrangement.Bound{Formula: "3.6(n − 2)", Edges: 18 * (n - 2) / 5}.AtMostComplete(n), n >= 3
}

func racBound(_, n int) (arrangement.Bound, bool) {
	return arrangement.Bound{Formula: "4n − 10", Edges: 4*n - 10}, n >= 4
}
