package job

import (
	"compress/gzip"
	"context"
	"encoding/json"
	"errors"
	"io"
	"strings"

	"github.com/kqdraw/kqdraw/internal/finding"
	"github.com/kqdraw/kqdraw/internal/run/stage"
	"github.com/kqdraw/kqdraw/route"
)

// Prove gives the outcome a proof of the strongest claim about its graph that can be reached.
func (o *Outcome) Prove(ctx context.Context) (err error) {
	if len(o.Doubts) > 0 {
		return finding.New(finding.Undecided, "no proof is written, since the graph may have been misread: %s",
			o.Doubts[0].What).With(finding.RemediesOf(o.Doubts[0])...)
	}
	o.Proof, err = route.Prove(ctx, o.Graph(false), o.Asked.DrawOptions)
	if errors.Is(err, route.ErrNoProof) {
		return &finding.Finding{Kind: finding.Undecided, What: err.Error(), Cause: err}
	}
	if err == nil && o.Answer != nil && o.Proof.AtLeast != nil {
		o.Answer.AtLeast = max(o.Answer.AtLeast, *o.Proof.AtLeast)
		o.Answer.Fewest = o.Answer.Fewest || o.Answer.AtLeast == o.Answer.Crossings
	}
	return err
}

// WriteProof writes the proof of the outcome, whole or not at all. It is packed if its name ends in .gz.
func (o *Outcome) WriteProof(path string) error {
	var s stage.Stage
	defer s.Discard()
	err := s.Add(path, func(w io.Writer) error {
		if !strings.HasSuffix(path, ".gz") {
			return json.NewEncoder(w).Encode(o.Proof)
		}
		packed := gzip.NewWriter(w)
		return errors.Join(json.NewEncoder(packed).Encode(o.Proof), packed.Close())
	})
	if err == nil {
		err = s.Commit(io.Discard)
	}
	return About(path, err)
}
