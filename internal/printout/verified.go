package printout

import (
	"fmt"

	"github.com/kqdraw/kqdraw/internal/notation/words"
	"github.com/kqdraw/kqdraw/route/proof"
)

// Verified prints the verdict on a proof. Flaw is nil if it is valid.
type Verified struct {
	Path   string
	Proof  *proof.Proof
	Report proof.Report
	Flaw   error
}

// Claim returns that of a proof, in words.
func Claim(p *proof.Proof) string {
	vertices := map[proof.Name]bool{}
	for _, e := range p.Edges {
		vertices[e[0]], vertices[e[1]] = true, true
	}
	claim := fmt.Sprintf("the graph, with %s and %s, has no simple drawing",
		words.Count(len(vertices), "vertex"), words.Count(len(p.Edges), "edge"))
	if len(p.Classes) > 0 {
		claim += fmt.Sprintf(" that is %.200s", words.List(p.Classes))
	}
	if p.AtLeast != nil {
		claim += " with fewer than " + words.Count(*p.AtLeast, "crossing")
	}
	return claim
}

// Text returns the verdict with the claim, and under it what is taken on trust.
func (v Verified) Text() Text {
	if v.Flaw != nil {
		return Text{
			Name:    v.Path,
			Verdict: "not valid: " + v.Flaw.Error(),
			Details: []string{"It claims that " + Claim(v.Proof) + "."},
		}
	}
	t := Text{Name: v.Path, Verdict: "valid: " + Claim(v.Proof)}
	for _, assumption := range v.Report.Assumes {
		t.Details = append(t.Details, "It takes on trust "+assumption+".")
	}
	if t.Details == nil {
		t.Details = []string{"It takes no published bound on trust."}
	}
	return t
}

// MarshalJSON implements [json.Marshaler]. The keys are a promise to users' scripts.
func (v Verified) MarshalJSON() ([]byte, error) {
	out := struct {
		File    string   `json:"file"`
		Valid   bool     `json:"valid"`
		Claim   string   `json:"claim"`
		AtLeast *int     `json:"at_least"`
		Assumes []string `json:"assumes"`
		Flaw    string   `json:"flaw,omitempty"`
	}{v.Path, v.Flaw == nil, Claim(v.Proof), v.Proof.AtLeast, append([]string{}, v.Report.Assumes...), ""}
	if v.Flaw != nil {
		out.Flaw = v.Flaw.Error()
	}
	return marshal(out)
}
