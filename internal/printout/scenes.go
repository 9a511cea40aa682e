package printout

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/kqdraw/kqdraw/internal/finding"
	"github.com/kqdraw/kqdraw/internal/job"
	"github.com/kqdraw/kqdraw/render"
)

// PointerTo returns what points out a finding in a figure.
func PointerTo(f finding.Finding) render.Pointer {
	return render.Pointer{Edges: f.Edges, Vertices: f.Vertices, At: f.At, Face: f.Face, Faint: f.IsHidden}
}

// Scene points out all that is wrong, with the numbers of the text. For a required class that holds, it shows the
// witness.
func (c Check) Scene() render.Scene {
	scene := render.Scene{Drawing: c.Drawing, Chosen: slices.Clone(c.Offending), Source: c.File}
	for e := range c.Drawing.Edges {
		if c.Asked.K != nil && c.Report.CrossingsOn(e) > c.K() {
			scene.Chosen = append(scene.Chosen, e)
		}
	}
	faults := c.Faults()
	// The renderer can mark violations itself, but knows nothing of multigraphs and of what is hidden.
	areOrdinary := !c.Asked.Multigraph && !slices.ContainsFunc(faults, func(f finding.Finding) bool {
		return f.IsHidden
	})
	for i, fault := range faults {
		if fault.Kind == finding.Violation && areOrdinary {
			scene.Marks = render.Violations
			continue
		}
		pointer := PointerTo(fault)
		pointer.Label = strconv.Itoa(i + 1)
		scene.Pointers = append(scene.Pointers, pointer)
	}
	lines := numbered(faults, false)
	for _, a := range c.Required {
		if a.Holds && a.Why != "" {
			scene.Pointers = append(scene.Pointers, PointerTo(job.OfClass(a)))
			lines = append(lines, Sentence(job.OfClass(a)))
		}
		if len(a.Gaps) > 0 {
			scene.Marks |= render.Gaps
		}
	}
	for i, doubt := range c.Doubts[:min(listed, len(c.Doubts))] {
		lines = append(lines, fmt.Sprintf("%c. Unsure: %s", 'A'+i, doubt.What))
	}
	scene.Caption = caption(lines...)
	return scene
}

// Scenes returns the [Check.Scene], and then a scene for each class that has a witness.
func (c Check) Scenes() []render.Scene {
	scenes := []render.Scene{c.Scene()}
	for _, a := range c.Classes {
		if a.Why == "" {
			continue
		}
		f := job.OfClass(a)
		scene := render.Scene{
			Drawing: c.Drawing, Pointers: []render.Pointer{PointerTo(f)}, Caption: caption(Sentence(f)),
		}
		if len(a.Gaps) > 0 {
			scene.Marks = render.Gaps
		}
		scenes = append(scenes, scene)
	}
	return scenes
}

// caption sets lines flush left, with no formula.
func caption(lines ...string) string {
	if len(lines) == 0 {
		return ""
	}
	return strings.ReplaceAll(strings.Join(lines, "\n"), "$", `\$`) + "\n"
}
