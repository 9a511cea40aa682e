package main

import (
	"os"

	"github.com/spf13/cobra"

	"github.com/kqdraw/kqdraw/internal/job"
	"github.com/kqdraw/kqdraw/internal/printout"
	"github.com/kqdraw/kqdraw/route/proof"
)

func (a *app) verifyCommand() *cobra.Command {
	var asJSON bool
	cmd := &cobra.Command{
		Use:   "verify FILE",
		Short: "Check a proof that a graph has no drawing, or none with fewer crossings",
		Example: `  kqdraw draw graph:K8 --class 2-planar --proof k8.json
  kqdraw verify k8.json`,
		Args: files(false),
		RunE: func(cmd *cobra.Command, args []string) error {
			p, err := a.readProof(args[0])
			if err != nil {
				return job.About(args[0], err)
			}
			report, flaw := proof.Verify(cmd.Context(), p)
			if flaw != nil {
				a.code = exitLacking
			}
			a.present(a.stdout, printout.Verified{Path: args[0], Proof: p, Report: report, Flaw: flaw}, asJSON)
			return cmd.Context().Err()
		},
	}
	cmd.Flags().BoolVar(&asJSON, "json", false, "report as one JSON object")
	return cmd
}

func (a *app) readProof(path string) (*proof.Proof, error) {
	from := a.stdin
	if path != "-" {
		file, err := os.Open(path)
		if err != nil {
			return nil, err
		}
		defer func() { _ = file.Close() }() // It was only read.
		from = file
	}
	return proof.Read(from)
}
