// Package class says which beyond-planar classes a simple drawing belongs to, and why.
//
// A class is a property of the drawing, not of its graph: another drawing of the graph may have
// more. Each family has a file, whose comments define it. Every answer is exact, unless it is given a
// tolerance; and all take near-linear time in the crossings, but for three searches with a budget:
// quasiplanarity, skewness and apex.
package class

import (
	"cmp"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/internal/notation/words"
)

// family is a class, or one for each K.
type family struct {
	// name has K or Q where the number goes, and key is that in the JSON report, if it has one.
	name, key string
	// leastK is the first K that makes sense.
	leastK int
	// find answers for some K, or for the best.
	find func(s *Survey, k int) Answer
	// bound is nil unless a source confirms one.
	bound func(k, n int) (arrangement.Bound, bool)
	// straight says that the bound is only for straight edges.
	straight bool
}

// best in place of K asks for the strongest class of a family that holds.
const best = -1

var families = []*family{
	&kPlanar, &quasiplanar, &icPlanar, &nicPlanar, &minK, &gapPlanar,
	&fanCrossingFree, &adjacencyCrossing, &fanCrossing, &weaklyFanPlanar, &stronglyFanPlanar,
	&planarlyConnected, &rac, &xMonotone, &outer, &realFace, &skew, &apex,
}

// Class is a set of drawings. The zero value is the planar ones.
type Class struct {
	index, k int
}

// Names returns the names of all classes, with K or Q for a number.
func Names() []string {
	names := []string{"planar", "quasiplanar"}
	for _, f := range families {
		names = append(names, f.name)
	}
	return names
}

// Parse returns the class with a name such as "2-planar" or "fan-crossing".
func Parse(name string) (Class, error) {
	short := map[string]string{"planar": "0-planar", "quasiplanar": "3-quasiplanar"}
	text := strings.ToLower(strings.TrimSpace(name))
	text = cmp.Or(short[text], text)
	digits := regexp.MustCompile(`\d{1,9}`).FindString(text)
	k, _ := strconv.Atoi(digits)
	for i, f := range families {
		switch c := (Class{i, k}); {
		case f.spell(cmp.Or(digits, "0")) != text:
		case k < f.leastK:
			return Class{}, fmt.Errorf("%q is no class: %s begins at %d", name, f.name, f.leastK)
		default:
			return c, nil
		}
	}
	return Class{}, fmt.Errorf("%q is no class; with a number for K or Q, the classes are %s", name,
		words.List(Names()))
}

func (f *family) spell(number string) string {
	return strings.NewReplacer("K", number, "Q", number).Replace(f.name)
}

// String returns the name that [Parse] takes.
func (c Class) String() string {
	if c == (Class{}) {
		return "planar"
	}
	return families[c.index].spell(strconv.Itoa(c.k))
}

// Family returns the name with K or Q in place of the number, such as "K-planar".
func (c Class) Family() string { return families[c.index].name }

// Key returns the family's key in the JSON report, or "" if the report tells it otherwise.
func (c Class) Key() string { return families[c.index].key }

// K returns the number in the name, if it has one.
func (c Class) K() (k int, ok bool) { return c.k, strings.ContainsAny(c.Family(), "KQ") }

// Bound returns the most edges that a simple drawing of the class can have on n vertices, if a
// published bound holds there. It is not for multigraphs.
func (c Class) Bound(n int) (arrangement.Bound, bool) {
	if f := families[c.index]; f.bound != nil && !f.straight {
		return f.bound(c.k, n)
	}
	return arrangement.Bound{}, false
}

// linear returns the bound slope·(n − 2), which holds from three vertices on.
func linear(slope int) func(k, n int) (arrangement.Bound, bool) {
	return func(_, n int) (arrangement.Bound, bool) {
		return arrangement.Bound{Formula: fmt.Sprintf("%dn − %d", slope, 2*slope), Edges: slope * (n - 2)}, n >= 3
	}
}
