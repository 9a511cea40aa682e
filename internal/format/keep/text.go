package keep

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/internal/format/filetext"
)

// Text collects edits. Places are those of the text as it was read.
type Text struct {
	*filetext.Source
	edits    []edit
	warnings []string
	refusal  error
	// blamed has the vertices of the new drawing whose places spoil the picture. Clashes counts the warnings of that.
	blamed  []int
	clashes int
	// inputs has the edits of the files that it takes in, by their paths.
	inputs map[string]*Text
}

type edit struct {
	from, to int
	text     string
}

// Replace puts a text in the place of a span. An edit within a replaced span has no effect.
func (t *Text) Replace(from, to int, text string) { t.edits = append(t.edits, edit{from, to, text}) }

// Insert puts a text at a place, after those that were put there before.
func (t *Text) Insert(at int, text string) { t.Replace(at, at, text) }

// Delete removes a span, and its line if nothing else is on that.
func (t *Text) Delete(from, to int) {
	start := len(strings.TrimRight(t.Text[:from], " \t"))
	rest, ends := strings.CutPrefix(strings.TrimLeft(t.Text[to:], " \t\r"), "\n")
	if ends && strings.HasSuffix(t.Text[:start], "\n") {
		from, to = start, len(t.Text)-len(rest)
	}
	t.Replace(from, to, "")
}

// Copy returns a span with some edits of its own.
func (t *Text) Copy(from, to int, change func(*Text)) string {
	other := &Text{Source: t.Source}
	change(other)
	return strings.ReplaceAll(other.edited(from, to), "\r\n", "\n")
}

// Input returns the edits of a file that the text takes in.
func (t *Text) Input(path, text string) *Text {
	if t.inputs == nil {
		t.inputs = map[string]*Text{}
	}
	if t.inputs[path] == nil {
		t.inputs[path] = &Text{Source: filetext.Of(t.Context, text, t.Options)}
	}
	return t.inputs[path]
}

// editedInputs returns those that have changed.
func (t *Text) editedInputs() (inputs []encoding.KeptInput) {
	for _, path := range slices.Sorted(maps.Keys(t.inputs)) {
		input := t.inputs[path]
		if edited := input.edited(0, len(input.Text)); edited != input.Text {
			inputs = append(inputs, encoding.KeptInput{Path: path, Old: []byte(input.Text), Data: []byte(edited)})
		}
	}
	return inputs
}

// Refuse says that a change cannot be put into the text.
func (t *Text) Refuse(why *encoding.Error) { t.refusal = why }

// Warn tells the user of something that could not be done as it should.
func (t *Text) Warn(format string, args ...any) {
	if text := fmt.Sprintf(format, args...); !slices.Contains(t.warnings, text) {
		t.warnings = append(t.warnings, text)
	}
}

// edited returns a span with the edits. New lines end as the first of the file does.
func (t *Text) edited(at, end int) string {
	isInsertion := func(e edit) int { return min(e.to-e.from, 1) }
	slices.SortStableFunc(t.edits, func(a, b edit) int {
		return cmp.Or(a.from-b.from, isInsertion(a)-isInsertion(b), b.to-a.to)
	})
	first, _, _ := strings.Cut(t.Text, "\n")
	var out strings.Builder
	for _, e := range t.edits {
		if e.from < at {
			continue
		}
		if strings.HasSuffix(first, "\r") {
			e.text = strings.ReplaceAll(strings.ReplaceAll(e.text, "\r\n", "\n"), "\n", "\r\n")
		}
		out.WriteString(t.Text[at:e.from])
		out.WriteString(e.text)
		at = e.to
	}
	return out.String() + t.Text[at:end]
}
