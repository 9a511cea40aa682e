// Package export writes a drawing in any format: as data, as a figure, or into the user's own file.
package export

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/geom/encoding/auto"
	"github.com/kqdraw/kqdraw/geom/encoding/planarization"
	"github.com/kqdraw/kqdraw/internal/explain"
	"github.com/kqdraw/kqdraw/internal/notation/words"
	"github.com/kqdraw/kqdraw/render"
	"github.com/kqdraw/kqdraw/route"
)

// FormatOf returns the name of the format that is asked for or, if that is "", of a path's
// extension. The path "-", which is standard output, takes JSON.
func FormatOf(path, asked string) (string, error) {
	name := strings.ToLower(cmp.Or(asked, strings.TrimPrefix(filepath.Ext(path), ".")))
	if path == "-" {
		name = cmp.Or(name, "json")
	}
	if format, ok := auto.Lookup(name); ok && !IsFigure(name) {
		return format.Name, nil
	}
	if name == "htm" {
		name = "html"
	}
	if IsFigure(name) || name == planarization.Name {
		return name, nil
	}
	return "", fmt.Errorf("%s: %q is no format that can be written; the extension or --to must be one of %s",
		path, name, strings.Join(Formats(), ", "))
}

// AsRead returns the name under which a format is read. That differs for "tex", which is read as "tikz".
func AsRead(format string) string {
	read, _ := auto.Lookup(format)
	return cmp.Or(read.Name, format)
}

// Formats returns the names of all formats that can be written.
func Formats() (names []string) {
	for _, format := range auto.Formats() {
		if format.Encode != nil {
			names = append(names, format.Name)
		}
	}
	names = append(names, planarization.Name)
	for _, format := range render.Formats() {
		names = append(names, string(format))
	}
	return names
}

// IsFigure reports whether a format is one that package render writes.
func IsFigure(format string) bool { return slices.Contains(render.Formats(), render.Format(format)) }

// Write writes a new file. A format for data takes the drawing of the last scene, with any
// fractions rounded so that it crosses as before. The warnings say what the file does not show.
func Write(
	ctx context.Context, w io.Writer, format string, opts render.Options, scenes ...render.Scene,
) (warnings []string, err error) {
	if IsFigure(format) {
		figure, err := render.New(ctx, render.Format(format), opts, scenes...)
		if err != nil {
			return nil, err
		}
		return figure.Warnings(), figure.Write(w)
	}
	if format == planarization.Name && len(scenes) > 0 {
		return nil, writePlanarization(ctx, w, scenes[len(scenes)-1].Drawing)
	}
	data, ok := auto.Lookup(format)
	if !ok || len(scenes) == 0 {
		return nil, errors.New("there must be a known format, and a scene")
	}
	d := scenes[len(scenes)-1].Drawing
	places := 0
	if data.Name != "json" {
		d, places, err = arrangement.Decimal(ctx, d)
		if err != nil {
			return nil, err
		}
	}
	if places > 0 {
		warnings = append(warnings, fmt.Sprintf("fractions are rounded to %s, at which the drawing crosses as before",
			words.Count(places, "decimal place")))
	}
	return warnings, data.Encode(w, d)
}

func writePlanarization(ctx context.Context, w io.Writer, d *geom.Drawing) error {
	report, err := arrangement.Check(ctx, d)
	if err != nil {
		return err
	}
	if violations := report.Violations(); len(violations) > 0 {
		reason := "only a simple drawing has a planarization, but " + explain.Violation(d, violations[0])
		return &route.InputError{Reason: reason, Violations: violations}
	}
	return planarization.Encode(w, d, report.Planarization())
}
