// Package class says which beyond-planar classes a simple drawing belongs to, and why.
//
// A class is a property of the drawing, not of its graph: another drawing of the graph may have
// more. Every answer is exact, unless it is given a tolerance. All take near-linear time in the
// crossings, but for three searches with a budget: quasiplanarity, skewness and apex.
package class

import (
	"cmp"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/internal/classdef"
	"github.com/kqdraw/kqdraw/internal/notation/words"
)

// best in place of K asks for the strongest class of a family that holds.
const best = -1

// finders decides each kind of rule. A finder gets the rule's number, or best.
var finders = [...]func(s *Survey, n int) Answer{
	classdef.Load: findKPlanar, classdef.NoPairwise: findQuasiplanar, classdef.NoSharedEnds: findSharing,
	classdef.OneLight: findMinK, classdef.Gaps: findGaps, classdef.NoFan: findFan, classdef.CommonEnd: findSpread,
	classdef.Joined: findUnconnected, classdef.RemoveEdges: findSkew, classdef.RemoveVertices: findApex,
	classdef.NoEnclosure: findEnclosure, classdef.Outer: findInner, classdef.FaceVertices: findPoorFace,
	classdef.RightAngles: findRAC, classdef.Monotone: findTurnBack,
}

// Class is a set of drawings. The zero value is the planar ones.
type Class classdef.Class

func (c Class) family() *classdef.Family { return classdef.Class(c).Family() }

// withK returns the Class by which a finder tells the best K. Its family is filled in later.
func withK(k int) Class { return Class(classdef.New(0, k)) }

// Names returns the names of all classes, with K or Q for a number.
func Names() []string {
	names := []string{"planar", "quasiplanar"}
	for _, f := range classdef.Families {
		names = append(names, f.Name)
	}
	return names
}

// Parse returns the class with a name such as "2-planar" or "fan-crossing".
// A program that knows its class can call [KPlanar], [FanCrossing] and so on instead.
func Parse(name string) (Class, error) {
	short := map[string]string{"planar": "0-planar", "quasiplanar": "3-quasiplanar"}
	text := strings.ToLower(strings.TrimSpace(name))
	text = cmp.Or(short[text], text)
	digits := regexp.MustCompile(`\d{1,9}`).FindString(text)
	k, _ := strconv.Atoi(digits)
	for i, f := range classdef.Families {
		switch c := Class(classdef.New(i, k)); {
		case spell(f.Name, cmp.Or(digits, "0")) != text:
		case k < f.LeastK:
			return Class{}, fmt.Errorf("%q is no class: %s begins at %d", name, f.Name, f.LeastK)
		default:
			return c, nil
		}
	}
	return Class{}, fmt.Errorf("%q is no class; with a number for K or Q, the classes are %s",
		name, words.List(Names()))
}

func spell(family, number string) string {
	return strings.NewReplacer("K", number, "Q", number).Replace(family)
}

// String returns the name that [Parse] takes.
func (c Class) String() string {
	if c == (Class{}) {
		return "planar"
	}
	return spell(c.Family(), strconv.Itoa(classdef.Class(c).K()))
}

// Family returns the name with K or Q in place of the number, such as "K-planar".
func (c Class) Family() string { return c.family().Name }

// Key returns the family's key in the JSON report, or "" if the report tells it otherwise.
func (c Class) Key() string { return c.family().Key }

// K returns the number in the name, if it has one.
func (c Class) K() (k int, ok bool) {
	return classdef.Class(c).K(), strings.ContainsAny(c.Family(), "KQ")
}

// Bound returns the most edges that a simple drawing of the class can have on n vertices, if a
// published bound holds there. It is not for multigraphs.
func (c Class) Bound(n int) (arrangement.Bound, bool) {
	return classdef.Class(c).Bound(n)
}
