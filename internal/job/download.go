package job

import (
	"bytes"
	"context"
	"path/filepath"
	"strings"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/finding"
	"github.com/kqdraw/kqdraw/render"
	"github.com/kqdraw/kqdraw/render/export"
)

// File is one that is made in memory.
type File struct {
	Format   string
	Data     []byte
	Warnings []finding.Finding
}

// Export makes a new file.
func Export(ctx context.Context, format string, opts render.Options, scenes ...render.Scene) (File, error) {
	var data bytes.Buffer
	warnings, err := export.Write(ctx, &data, format, opts, scenes...)
	if err != nil {
		return File{}, Explain(err)
	}
	return File{format, data.Bytes(), asWarnings(warnings)}, nil
}

// OwnFormat returns the format in which the source can be given back. A PDF gives the Ipe file that it holds.
func (s Source) OwnFormat() string {
	switch {
	case s.Format == "pdf":
		return "ipe"
	case s.Format == "tikz" && strings.EqualFold(filepath.Ext(s.Path), ".tex"):
		return "tex"
	}
	return s.Format
}

// GiveBack makes the user's own file, with the changes that a drawing has.
func (s Source) GiveBack(ctx context.Context, d *geom.Drawing) (File, error) {
	if s.Original == nil {
		return File{}, finding.New(finding.Unsaved, "there is no file of yours; export the drawing instead")
	}
	kept, err := s.Original.Keep(ctx, d, s.OwnFormat())
	if err == nil && len(kept.Inputs) > 0 {
		err = finding.New(finding.Unsaved, "the change belongs in another file, %s", kept.Inputs[0].Path)
	}
	if err != nil {
		return File{}, Explain(err)
	}
	return File{s.OwnFormat(), kept.Data, asWarnings(kept.Warnings)}, nil
}

func asWarnings(sentences []string) (warnings []finding.Finding) {
	for _, what := range sentences {
		warnings = append(warnings, finding.Finding{Kind: finding.Warning, What: what})
	}
	return warnings
}
