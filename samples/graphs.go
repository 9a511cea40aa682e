package samples

import (
	"cmp"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/kqdraw/kqdraw/geom"
)

// GraphNames describes what [Graph] takes.
const GraphNames = "K8 (complete), K4,4 or K2,2,2 (complete multipartite), Q4 (hypercube), " +
	"GP8,3 (generalised Petersen), petersen, moebius-kantor and desargues"

// MoreGraphNames describes the rest of what [Graph] takes.
const MoreGraphNames = "C6 (cycle), P5 (path), W6 (wheel with 6 spokes), grid4,5, tree2,3 (complete binary, of " +
	"depth 3), the Platonic solids, [5,-5]^7 (cubic, in LCF notation), and heawood, pappus, mcgee, nauru, " +
	"tutte-coxeter, franklin, frucht, wagner, durer, dyck, gray and foster"

// maxGraphSize bounds the vertices and the edges of a named graph. It is far more than a page can show.
const maxGraphSize = 100_000

// aliases has the graphs with names of their own.
var aliases = map[string]string{
	"tetrahedron":    "k4",
	"cube":           "q3",
	"octahedron":     "k2,2,2",
	"dodecahedron":   "gp10,2",
	"petersen":       "gp5,2",
	"durer":          "gp6,2",
	"moebius-kantor": "gp8,3",
	"mobius-kantor":  "gp8,3",
	"desargues":      "gp10,3",
	"nauru":          "gp12,5",
	"wagner":         "[4]^8",
	"franklin":       "[5,-5]^6",
	"frucht":         "[-5,-2,-4,2,5,-2,2,5,-2,-5,4,2]",
	"heawood":        "[5,-5]^7",
	"pappus":         "[5,7,-7,7,-7,-5]^3",
	"mcgee":          "[12,7,-7]^8",
	"tutte-coxeter":  "[-13,-9,7,-7,9,13]^5",
	"dyck":           "[5,-5,13,-13]^8",
	"gray":           "[-25,7,-7,13,-13,25]^9",
	"foster":         "[17,-9,37,-37,9,-17]^15",
}

// Graph returns a graph by one of the [GraphNames] or [MoreGraphNames], with all its vertices at the origin.
func Graph(name string) (*geom.Drawing, error) {
	plain := strings.NewReplacer(
		"_", "", "{", "", "}", "", "(", "", ")", "", " ", "", "–", "-", "−", "-", "ö", "o", "ü", "u", "×", "x",
	).Replace(strings.ToLower(name))
	plain = cmp.Or(aliases[plain], plain)
	var g builtGraph
	var err error
	if parts := familyName.FindStringSubmatch(plain); parts != nil && families[parts[1]] != nil {
		err = families[parts[1]](&g, numbersIn(parts[2]))
	} else if parts := lcfName.FindStringSubmatch(plain); parts != nil {
		err = g.lcf(numbersIn(parts[1]), numbersIn(cmp.Or(parts[2], "1"))[0])
	} else if plain == "icosahedron" {
		g.icosahedron()
	} else {
		return nil, fmt.Errorf("there is no graph %q; the names are like %s; %s", name, GraphNames, MoreGraphNames)
	}
	if err != nil {
		return nil, fmt.Errorf("there is no graph %q: %w", name, err)
	}
	if g.isTooLarge {
		return nil, fmt.Errorf("the graph %s is too large: it has more than %d edges or vertices", name, maxGraphSize)
	}
	return g.drawing(), nil
}

var (
	familyName = regexp.MustCompile(`^([a-z]+)(\d+(?:[,x]\d+)*)$`)
	lcfName    = regexp.MustCompile(`^(?:lcf)?\[(-?\d+(?:,-?\d+)*)\](?:\^?(\d+))?$`)
)

// numbersIn reads a list of integers. One beyond any graph that is built stands for all larger ones.
func numbersIn(list string) (numbers []int) {
	for _, digits := range strings.FieldsFunc(list, func(r rune) bool { return r == ',' || r == 'x' }) {
		number, _ := strconv.Atoi(digits) // Out of range, it returns the nearest int.
		numbers = append(numbers, min(max(number, -4*maxGraphSize), 4*maxGraphSize))
	}
	return numbers
}
