package class

import "github.com/kqdraw/kqdraw/internal/classdef"

// These functions give each class without parsing its name. A number that is too small for its family gives a class
// that whatever takes it refuses with an error.

func named(family string, k int) Class { return Class(classdef.Named(family, k)) }

// Planar returns the drawings without a crossing.
func Planar() Class { return KPlanar(0) }

// KPlanar returns the drawings in which no edge has more than k crossings.
func KPlanar(k int) Class { return named("K-planar", k) }

// Quasiplanar returns the drawings in which no q edges cross pairwise, for q ≥ 2.
func Quasiplanar(q int) Class { return named("Q-quasiplanar", q) }

// ICPlanar returns the drawings in which no edge has two crossings, and no two crossings share an end.
func ICPlanar() Class { return named("ic-planar", 0) }

// NICPlanar returns the drawings in which no edge has two crossings, and no two crossings share two ends.
func NICPlanar() Class { return named("nic-planar", 0) }

// MinKPlanar returns the drawings in which one of any two crossing edges has at most k crossings.
func MinKPlanar(k int) Class { return named("min-K-planar", k) }

// GapPlanar returns the drawings in which each crossing can be charged to one of its edges, at most k to each.
func GapPlanar(k int) Class { return named("K-gap-planar", k) }

// FanCrossingFree returns the drawings in which no two edges with a common end cross one edge.
func FanCrossingFree() Class { return named("fan-crossing-free", 0) }

// AdjacencyCrossing returns the drawings in which any two edges that cross one edge have a common end.
func AdjacencyCrossing() Class { return named("adjacency-crossing", 0) }

// FanCrossing returns the drawings in which all edges that cross one edge have one end in common.
func FanCrossing() Class { return named("fan-crossing", 0) }

// WeaklyFanPlanar returns the drawings in which edges are crossed only by fans that enclose both ends, or neither.
func WeaklyFanPlanar() Class { return named("weakly-fan-planar", 0) }

// StronglyFanPlanar returns the drawings in which edges are crossed only by fans that enclose neither end.
func StronglyFanPlanar() Class { return named("strongly-fan-planar", 0) }

// PlanarlyConnected returns the drawings in which an uncrossed edge joins any two edges that cross.
func PlanarlyConnected() Class { return named("planarly-connected", 0) }

// RAC returns the drawings in which every crossing is a right angle.
func RAC() Class { return named("rac", 0) }

// XMonotone returns the drawings in which x grows strictly along each edge, in one of its directions.
func XMonotone() Class { return named("x-monotone", 0) }

// Outer returns the drawings in which every vertex lies on the outer face.
func Outer() Class { return named("outer", 0) }

// RealFace returns the drawings in which every face has at least k vertices.
func RealFace(k int) Class { return named("K-real-face", k) }

// Skew returns the drawings in which removing k edges removes all crossings.
func Skew(k int) Class { return named("K-skew", k) }

// Apex returns the drawings in which removing k vertices removes all crossings.
func Apex(k int) Class { return named("K-apex", k) }
