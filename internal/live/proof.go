package live

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"regexp"
	"strings"

	"github.com/kqdraw/kqdraw/internal/printout"
	"github.com/kqdraw/kqdraw/route/proof"
)

// prove seeks a proof of the present answer, which can then be downloaded.
func (s *Session) prove() error {
	said := s.present().answer
	if said == nil || said.outcome == nil {
		return errors.New("only the answer about a graph has a proof")
	}
	outcome := *said.outcome
	outcome.Answer = nil // It stays as it was shown.
	s.run("proving", func(ctx context.Context) (func(), error) {
		if err := outcome.Prove(ctx); err != nil {
			return nil, err
		}
		data, err := json.Marshal(outcome.Proof)
		return func() {
			said.proof = data
			s.notice = notice{Text: "The proof is verified. It shows that " + printout.Claim(outcome.Proof) + "."}
		}, err
	})
	return nil
}

// isProof reports whether a file begins as a proof does, or is packed, which no drawing is.
func isProof(data []byte) bool {
	return regexp.MustCompile(`^\s*\{\s*"proof"\s*:`).Match(data) || bytes.HasPrefix(data, []byte("\x1f\x8b"))
}

// verify says whether a dropped proof shows its claim.
func (s *Session) verify(name string, data []byte) {
	s.run("verifying", func(ctx context.Context) (func(), error) {
		p, err := proof.Read(bytes.NewReader(data))
		if err != nil {
			return nil, fmt.Errorf("%s cannot be read as a proof: %w", name, err)
		}
		report, err := proof.Verify(ctx, p)
		if err != nil {
			return nil, fmt.Errorf("%s does not show that %s: %w", name, printout.Claim(p), err)
		}
		trust := "It takes no published bound on trust."
		if len(report.Assumes) > 0 {
			trust = "It takes on trust: " + strings.Join(report.Assumes, "; ")
		}
		return func() {
			s.notice = notice{Text: fmt.Sprintf("%s is a valid proof that %s.\n%s", name, printout.Claim(p), trust)}
		}, nil
	})
}
