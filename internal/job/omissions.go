package job

import (
	"fmt"
	"slices"
	"strings"

	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/internal/finding"
	"github.com/kqdraw/kqdraw/internal/notation/words"
)

// Omissions is the parts of one document that were not read.
type Omissions []encoding.Omission

// Add takes one more.
func (all *Omissions) Add(omission encoding.Omission) {
	if omission.Page > 0 || !slices.Contains(*all, omission) {
		*all = append(*all, omission)
	}
}

// Findings returns a warning for each thing that TeX went on without, and then one that lists the rest by page.
func (all Omissions) Findings(file string) (found []finding.Finding) {
	var pages []int
	onPage := map[int][]encoding.Omission{}
	for _, o := range all {
		if o.Page > 0 {
			pages = append(pages, o.Page)
			onPage[o.Page] = append(onPage[o.Page], o)
			continue
		}
		warning := finding.Finding{Kind: finding.Warning, File: file, What: "TeX went on after an error: " + o.Detail}
		if o.Kind == encoding.Missing {
			warning.What = o.Detail + " is missing, and is not checked"
		}
		if o.Line.File != "" {
			warning.File = o.Line.String()
		}
		found = append(found, warning)
	}
	if pages == nil {
		return found
	}
	what := "passed over, and not checked:"
	for _, page := range slices.Compact(pages) {
		what += fmt.Sprintf("\n  page %d: %s", page, describeOmissions(onPage[page]))
	}
	return append(found, finding.Finding{Kind: finding.Notice, File: file, What: what})
}

func describeOmissions(all []encoding.Omission) string {
	var parts []string
	for _, kind := range []encoding.OmissionKind{encoding.Pixels, encoding.Schematic, encoding.Plot} {
		var names []string
		count := 0
		for _, o := range all {
			if o.Kind != kind {
				continue
			}
			count++
			if o.Detail != "" && !slices.Contains(names, o.Detail) {
				names = append(names, o.Detail)
			}
		}
		if count == 0 {
			continue
		}
		part := words.Count(count, string(kind))
		if kind == encoding.Pixels {
			part = words.Count(count, "image") + " made of pixels"
		}
		if names != nil {
			part += " (" + strings.Join(names, "; ") + ")"
		}
		parts = append(parts, part)
	}
	return words.List(parts)
}
