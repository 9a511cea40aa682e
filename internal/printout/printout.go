// Package printout has the command's words, JSON and scenes for the results of package job.
package printout

import (
	"fmt"
	"slices"
	"strings"

	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/internal/finding"
	"github.com/kqdraw/kqdraw/internal/job"
	"github.com/kqdraw/kqdraw/internal/notation/words"
)

// Text is a result in words.
type Text struct {
	// Name is that of the drawing, and Verdict what is said of it first.
	Name, Verdict string
	Details       []string
}

// String returns the verdict, and under it the details.
func (t Text) String() string {
	return strings.Join(append([]string{t.Name + ": " + t.Verdict}, t.Details...), "\n  ")
}

// listed is how many things of a sort a text names.
const listed = 10

// Sentence returns what a finding about a drawing says, after its title if it has one.
func Sentence(f finding.Finding) string {
	if f.Title == "" || f.What == "" {
		return f.Title + f.What
	}
	return f.Title + ": " + f.What
}

// numbered lists the first few findings of each kind, and says how many more there are.
// It can put the lines of TeX before them.
func numbered(all []finding.Finding, withLines bool) (lines []string) {
	for start := 0; start < len(all); {
		end := start
		for end < len(all) && all[end].Kind == all[start].Kind {
			end++
		}
		for i := start; i < min(start+listed, end); i++ {
			line := fmt.Sprintf("%d. %s", i+1, Sentence(all[i]))
			if withLines {
				line = atLines(all[i].Lines, line)
			}
			lines = append(lines, line)
		}
		if rest := end - start - listed; rest > 0 {
			lines = append(lines, fmt.Sprintf("and at least %d more", rest))
		}
		start = end
	}
	return lines
}

// atLines puts the first of some lines before a text, where editors look for it, and the others after it.
func atLines(lines []encoding.Line, text string) string {
	for i, line := range lines {
		if i == 0 {
			text = line.String() + ": " + text
		} else {
			text += "; see also " + line.String()
		}
	}
	return text
}

// Doubts describes the first few doubts of a reader, and counts the rest.
func Doubts(s job.Source) (lines []string) {
	doubts := s.Doubted()
	for i, doubt := range doubts[:min(listed, len(doubts))] {
		line := doubt.What + "; try " + s.Doubts[i].Try
		if doubt.At != nil {
			line = "at " + words.Place(doubt.At[0]) + " " + line
		}
		lines = append(lines, atLines(doubt.Lines, line))
	}
	if rest := len(doubts) - listed; rest > 0 {
		lines = append(lines, fmt.Sprintf("and %d more; check --json lists all", rest))
	}
	return lines
}

// NoteCounts counts, by kind, what the reader guessed or left out. It returns one line, or "".
func NoteCounts(s job.Source) string {
	if s.File == nil {
		return ""
	}
	var kinds []string
	counts := map[string]int{}
	for _, note := range s.Notes {
		if counts[note.Kind] == 0 {
			kinds = append(kinds, note.Kind)
		}
		counts[note.Kind]++
	}
	for i, kind := range kinds {
		kinds[i] = fmt.Sprintf("%d × %s", counts[kind], kind)
		for _, remedy := range finding.RemediesOfNote(kind) {
			kinds[i] += " (see " + remedy.Flag() + ")"
		}
	}
	return strings.Join(kinds, "; ")
}

// Flattened says what a verdict on curves is about, in one line or none.
func Flattened(s job.Source) []string {
	if s.File == nil || s.Curves == 0 {
		return nil
	}
	return []string{fmt.Sprintf("This is about the flattened drawing: %s, within %g of the true course.",
		words.Count(s.Curves, "curved edge"), s.Tolerance)}
}

// Finer warns that a finer flattening crosses otherwise. It returns "" for nil.
func Finer(s job.Source, finer *job.Finer) string {
	if finer == nil {
		return ""
	}
	var changes []string
	if fine, coarse := finer.Report.NumCrossings(), finer.Coarse.NumCrossings(); fine != coarse {
		changes = append(changes, fmt.Sprintf("the number of crossings is %d, not %d", fine, coarse))
	}
	if fine, coarse := finer.Report.Kinds(), finer.Coarse.Kinds(); !slices.Equal(fine, coarse) {
		changes = append(changes, fmt.Sprintf("the violations are %v, not %v", fine, coarse))
	}
	if changes == nil {
		changes = []string{"other edges cross"}
	}
	return fmt.Sprintf("the verdict depends on the flattening: with --tolerance %g in place of %g, %s",
		finer.Tolerance, s.Tolerance, strings.Join(changes, ", and "))
}
