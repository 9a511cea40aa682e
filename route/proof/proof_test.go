package proof_test

import (
	"bytes"
	"encoding/json"
	"errors"
	"go/build"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/kqdraw/kqdraw/arrangement/class"
	"github.com/kqdraw/kqdraw/geom"
	. "github.com/kqdraw/kqdraw/internal/testkit"
	"github.com/kqdraw/kqdraw/route"
	"github.com/kqdraw/kqdraw/route/proof"
	"github.com/kqdraw/kqdraw/samples"
)

func TestItImportsOnlyTheStandardLibrary(t *testing.T) {
	for _, path := range Must(build.ImportDir(".", 0)).Imports {
		if first, _, _ := strings.Cut(path, "/"); strings.Contains(first, ".") {
			t.Errorf("it imports %s", path)
		}
	}
}

func optionsFor(names []string) (opts route.DrawOptions) {
	for _, name := range names {
		opts.Classes = append(opts.Classes, Must(class.Parse(name)))
	}
	return opts
}

const none = -1

var known = []struct {
	graph, classes string
	atLeast        int
}{
	{"K5", "", 1}, {"K6", "", 3}, {"K7", "", 9}, {"petersen", "", 2}, {"heawood", "", 3}, {"K3,4", "", 2},
	{"pappus", "", 5}, {"desargues", "", 6},
	{"K4,4", "1-planar", 4}, {"K7", "1-planar", none}, {"K3,7", "1-planar", none}, {"K6", "ic-planar", none},
	{"K6", "nic-planar", none}, {"K6", "2-skew", none}, {"K6", "1-apex", none}, {"K7", "fan-crossing-free", none},
	{"K4", "outer", 1}, {"K5", "outer 1-planar", none}, {"K3,3", "planar", none}, {"K6", "min-1-planar", 3},
	{"K6", "1-gap-planar", 3}, {"K6", "quasiplanar", 3}, {"K6", "fan-crossing", 3}, {"K5", "planarly-connected", 1},
}

func prove(t *testing.T, graph, classes string) *proof.Proof {
	return Must(route.Prove(t.Context(), Must(samples.Graph(graph)), optionsFor(strings.Fields(classes))))
}

func copyOf(p *proof.Proof) *proof.Proof {
	return Must(proof.Read(bytes.NewReader(Must(json.Marshal(p)))))
}

func TestKnownAnswersAreProvenAndNoMore(t *testing.T) {
	for _, c := range known {
		p := copyOf(prove(t, c.graph, c.classes))
		report, err := proof.Verify(t.Context(), p)
		if err != nil || report.Assumes != nil || (p.AtLeast == nil) != (c.atLeast == none) ||
			p.AtLeast != nil && *p.AtLeast != c.atLeast {
			t.Errorf("%v: got %s and %v", c, Must(json.Marshal(p.AtLeast)), err)
		}
		if p.AtLeast == nil {
			continue
		}
		*p.AtLeast++
		*p.Parts[0].AtLeast++
		p.Parts[0].Steps = proof.MaxSteps
		if _, err := proof.Verify(t.Context(), p); err == nil {
			t.Errorf("%v: one more crossing is proven too", c)
		}
	}
}

// The provers' census and the verifier's share no code. They must agree on the fewest crossings, from both sides.
func TestTheCensusAgreesWithTheProvers(t *testing.T) {
	names := strings.Fields("1-planar 2-planar quasiplanar ic-planar nic-planar min-1-planar 1-gap-planar " +
		"outer 1-skew " +
		"fan-crossing-free adjacency-crossing fan-crossing planarly-connected 1-apex")
	for seed := range Rounds(60, 3000) {
		rng := Seeded(seed)
		n := 5 + rng.IntN(3)
		d := GraphOf(ConnectedEdges(rng, n, min(n*(n-1)/2-rng.IntN(5), 17)))
		classes := []string{names[seed%len(names)], names[rng.IntN(len(names))]}
		decision := Must(route.Ask(t.Context(), d, optionsFor(classes)))
		verifies := func(atLeast *int) bool {
			_, err := proof.Verify(t.Context(), byCensus(d, classes, atLeast))
			return err == nil
		}
		switch a := decision.Answer; {
		case decision.Exists == route.No && !verifies(nil):
			t.Errorf("seed %d: %v is not refuted", seed, classes)
		case a != nil && (verifies(new(a.Crossings+1)) || a.Fewest && a.Crossings > 0 && !verifies(&a.Crossings)):
			t.Errorf("seed %d: %v does not have %d crossings", seed, classes, a.Crossings)
		}
	}
}

func byCensus(d *geom.Drawing, classes []string, atLeast *int) *proof.Proof {
	p := &proof.Proof{Version: 1, Classes: classes, AtLeast: atLeast}
	part := proof.Part{AtLeast: atLeast, Steps: proof.MaxSteps, Order: []proof.Name{proof.Name(d.Vertices[0].ID)}}
	for _, e := range d.Edges {
		p.Edges = append(p.Edges, [2]proof.Name{
			proof.Name(d.Vertices[e.Source].ID), proof.Name(d.Vertices[e.Target].ID),
		})
		part.Paths = append(part.Paths, p.Edges[len(p.Edges)-1][:])
	}
	for i := 0; i < len(part.Order); i++ {
		for _, e := range p.Edges {
			if side := slices.Index(e[:], part.Order[i]); side >= 0 && !slices.Contains(part.Order, e[1-side]) {
				part.Order = append(part.Order, e[1-side])
			}
		}
	}
	p.Parts = []proof.Part{part}
	return p
}

// damage changes a proof at random: its claim, with the part to match, or its argument.
func damage(rng *rand.Rand, p *proof.Proof) {
	part := &p.Parts[0]
	switch kind := rng.IntN(7); {
	case kind == 0 && len(part.Paths) > 1:
		i := rng.IntN(len(part.Paths))
		gone := [2]proof.Name(part.Paths[i])
		p.Edges = slices.DeleteFunc(p.Edges, func(e [2]proof.Name) bool { return e == gone })
		part.Paths = slices.Delete(part.Paths, i, i+1)
	case kind == 1:
		p.AtLeast = []*int{nil, new(rng.IntN(11))}[rng.IntN(2)]
		part.AtLeast = p.AtLeast
	case kind == 2:
		p.Classes = [][]string{{}, {"2-planar"}, {"1-planar"}, {"3-skew"}, {"outer"}}[rng.IntN(5)]
	case kind == 3:
		p.Parts = append(p.Parts, *part)
		p.AtLeast = new(2 + rng.IntN(9))
	case part.Cases != nil:
		c := &part.Cases[rng.IntN(len(part.Cases))]
		c.Children = c.Children[:rng.IntN(len(c.Children)+1)]
		c.Subdivisions[0][0] += rng.IntN(3) - 1
		if c.Weights != nil {
			c.Weights[rng.IntN(len(c.Weights))] *= []int{-1, 0, 2, 1 << 30}[rng.IntN(4)]
		}
		part.Cases = part.Cases[:len(part.Cases)-rng.IntN(min(2, len(part.Cases)))]
	default:
		part.Steps *= 20
		rng.Shuffle(len(part.Order), func(i, j int) { part.Order[i], part.Order[j] = part.Order[j], part.Order[i] })
	}
}

// A drawing that the search finds, and the checker confirms, refutes a claim.
func TestNoDamagedProofShowsAFalseClaim(t *testing.T) {
	var proofs []*proof.Proof
	for _, c := range known {
		proofs = append(proofs, prove(t, c.graph, c.classes))
	}
	accepted := map[string]bool{}
	for seed := range Rounds(1000, 10_000) {
		rng := Seeded(seed)
		p := copyOf(proofs[seed%len(proofs)])
		for range 1 + rng.IntN(2) {
			damage(rng, p)
		}
		claim := string(Must(json.Marshal([]any{p.Edges, p.Classes, p.AtLeast})))
		if _, err := proof.Verify(t.Context(), p); err != nil || accepted[claim] {
			continue
		}
		accepted[claim] = true
		opts := optionsFor(p.Classes)
		opts.Budget = 3_000_000
		if a := Must(route.Ask(t.Context(), graphOf(p), opts)).Answer; a != nil &&
			(p.AtLeast == nil || a.Crossings < *p.AtLeast) {
			t.Errorf("seed %d: %s is verified, but there is a drawing with %d crossings", seed, claim, a.Crossings)
		}
	}
	if len(accepted) < len(known) {
		t.Errorf("only %d claims were put to the test", len(accepted))
	}
}

func graphOf(p *proof.Proof) *geom.Drawing {
	var names []proof.Name
	var edges [][2]int
	for _, e := range p.Edges {
		for _, name := range e {
			if !slices.Contains(names, name) {
				names = append(names, name)
			}
		}
		edges = append(edges, [2]int{slices.Index(names, e[0]), slices.Index(names, e[1])})
	}
	return GraphOf(edges)
}

func TestPathsAndBlocksAddUp(t *testing.T) {
	// Two K5 at one vertex, in each of which an edge is a path of three.
	var edges [][2]int
	for block := range 2 {
		for _, e := range Must(samples.Graph("K5")).Edges[1:] {
			edges = append(edges, [2]int{4*block + e.Source, 4*block + e.Target})
		}
		edges = append(edges, [2]int{4 * block, 9 + 2*block}, [2]int{9 + 2*block, 10 + 2*block},
			[2]int{10 + 2*block, 4*block + 1})
	}
	p := Must(route.Prove(t.Context(), GraphOf(edges), route.DrawOptions{}))
	if *p.AtLeast != 2 || len(p.Parts) != 2 || len(p.Parts[0].Paths) != 10 {
		t.Errorf("got %+v", p)
	}
}

func TestABoundIsAnAssumption(t *testing.T) {
	for graph, isValid := range map[string]bool{"K7": true, "K6": false} {
		p := byCensus(Must(samples.Graph(graph)), []string{"1-planar"}, nil)
		p.Parts[0] = proof.Part{Paths: p.Parts[0].Paths, Bound: "1-planar"}
		if report, err := proof.Verify(t.Context(), p); (err == nil) != isValid ||
			isValid != (len(report.Assumes) == 1) {
			t.Errorf("%s: got %v and %v", graph, report, err)
		}
	}
}

func TestARuleOnFacesCannotBeCertified(t *testing.T) {
	opts := optionsFor([]string{"4-real-face"})
	if _, err := route.Prove(t.Context(), Must(samples.Graph("K4")), opts); !errors.Is(err, route.ErrNoProof) {
		t.Errorf("got %v", err)
	}
}

// As a hexagon whose diagonals meet in its centre, K3,3 has these classes.
func TestNoNoRestsOnEdgesThatMustNotMeet(t *testing.T) {
	opts := optionsFor([]string{"outer", "1-real-face"})
	graph := Must(samples.Graph("K3,3"))
	_, err := route.All(t.Context(), graph, opts)
	if _, isOpen := errors.AsType[*route.SearchError](err); !isOpen ||
		Must(route.Ask(t.Context(), graph, opts)).Exists == route.No {
		t.Errorf("it is refuted, or else %v", err)
	}
}

func TestAMalformedFileIsRefused(t *testing.T) {
	const head = `{"proof": 1, "edges": [["a", 2]], "classes": [], "at_least": 0, "parts": []`
	if p, err := proof.Read(strings.NewReader(head + "}")); err != nil || p.Edges[0][1] != "2" {
		t.Errorf("got %v and %v", p, err)
	}
	for _, text := range []string{
		"", "[]", "null", head, head + `, "at_least": null}`, head + `, "Edges": []}`,
		head + "}{}", "\x1f\x8bnot packed",
		strings.Replace(head, "2]", "2, 3]", 1) + "}", strings.Replace(head, `"at_least": 0,`, "", 1) + "}",
		strings.Replace(head, "1", "2", 1) + "}", `{"parts":` + strings.Repeat("[", 1e6),
	} {
		if _, err := proof.Read(strings.NewReader(text)); err == nil {
			t.Errorf("%.80q is read", text)
		}
	}
}

// The files were written by version 1 of the format, with cases, weights, symmetries and a census among them.
func TestStoredProofsStillVerify(t *testing.T) {
	paths := Must(filepath.Glob("testdata/version1/*"))
	for _, path := range paths {
		p := Must(proof.Read(bytes.NewReader(Must(os.ReadFile(path)))))
		if _, err := proof.Verify(t.Context(), p); err != nil {
			t.Errorf("%s: %v", path, err)
		}
	}
	if len(paths) == 0 {
		t.Error("there is no stored proof")
	}
}
