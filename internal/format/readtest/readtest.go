// Package readtest runs the same kinds of test on every reader.
package readtest

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"

	"golang.org/x/text/encoding/charmap"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/geom/encoding"
)

// Decoder is the Decode of a format.
type Decoder func(io.Reader, encoding.Options) (*encoding.File, error)

// Case is a file with what it holds, as Describe puts it, or a part of its error.
type Case struct {
	Name, Text  string
	Options     encoding.Options
	Want, Error string
}

// Describe returns all that was read, in one line. Of a curve it gives only its
// box, to a tenth.
func Describe(file *encoding.File) string {
	var parts []string
	add := func(text string, a *geom.Attrs) {
		if label := a.Get().Label; label != "" {
			text += fmt.Sprintf("%q", label)
		}
		parts = append(parts, text+a.Get().Color)
	}
	d := file.Drawing
	for _, v := range d.Vertices {
		add(fmt.Sprintf("%s(%v,%v)", v.ID, v.At.X, v.At.Y), v.Attrs)
	}
	for e, edge := range d.Edges {
		text := d.EdgeName(e)
		if len(edge.Bends) > 4 {
			line := d.Line(e)
			low, high := line[0], line[0]
			for _, p := range line {
				low, high = low.Min(p), high.Max(p)
			}
			text += fmt.Sprintf("[curve in %v,%v %v,%v]",
				low.X.Round(1), low.Y.Round(1), high.X.Round(1), high.Y.Round(1))
		} else {
			for _, p := range edge.Bends {
				text += fmt.Sprintf("[%v,%v]", p.X, p.Y)
			}
		}
		add(text, edge.Attrs)
	}
	for _, note := range file.Notes {
		if kind := "| " + note.Kind; !slices.Contains(parts, kind) {
			parts = append(parts, kind)
		}
	}
	return strings.Join(parts, " ")
}

// Run reads each case as it is, as editors save it again, and cut off at every place.
func Run(t *testing.T, decode Decoder, cases []Case) {
	for _, c := range cases {
		t.Run(c.Name, func(t *testing.T) {
			c.run(t, decode)
		})
	}
}

func (c Case) run(t *testing.T, decode Decoder) {
	file, err := decode(strings.NewReader(c.Text), c.Options)
	switch {
	case c.Error != "" && (err == nil || !strings.Contains(err.Error(), c.Error)):
		t.Fatalf("got the error %v, want %s", err, c.Error)
	case c.Error != "":
		return
	case err != nil:
		t.Fatal(err)
	case Describe(file) != c.Want:
		t.Fatalf("got\n%s\nwant\n%s", Describe(file), c.Want)
	}
	for way, text := range resaved(c.Text) {
		again, err := decode(strings.NewReader(text), c.Options)
		if err != nil {
			t.Fatalf("%s: %v", way, err)
		}
		again.Notes = file.Notes
		if Describe(again) != c.Want {
			t.Errorf("%s: got %s", way, Describe(again))
		}
	}
	for end := range len(strings.TrimSpace(c.Text)) {
		if _, err := decode(strings.NewReader(c.Text[:end]), c.Options); err == nil {
			t.Fatalf("the first %d bytes were taken for a whole file", end)
		}
	}
}

func resaved(text string) map[string]string {
	var little, big []byte
	for _, unit := range utf16.Encode([]rune("\ufeff" + text)) {
		little = append(little, byte(unit), byte(unit>>8))
		big = append(big, byte(unit>>8), byte(unit))
	}
	ways := map[string]string{
		"byte-order mark": "\ufeff" + text, "CRLF": strings.ReplaceAll(text, "\n", "\r\n"),
		"blank lines": "\n\n" + text + "\n\n",
		"UTF-16LE":    string(little), "UTF-16BE": string(big), "UTF-16 without a mark": string(little[2:]),
	}
	if legacy, err := charmap.Windows1252.NewEncoder().String(text); err == nil {
		ways["Windows-1252"] = legacy
	}
	return ways
}

// Fuzz demands of any bytes either an error with a place, or a drawing that the checker takes.
func Fuzz(f *testing.F, decode Decoder, cases []Case) {
	for _, c := range cases {
		f.Add(c.Text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		file, err := decode(strings.NewReader(text), encoding.Options{})
		if err != nil {
			if bad, ok := errors.AsType[*encoding.Error](err); !ok || bad.Line < 1 || bad.Cause == "" {
				t.Fatalf("the error names no place or no cause: %#v", err)
			}
			return
		}
		if len(slices.Collect(file.Drawing.Points)) > 300 {
			err = file.Drawing.Validate()
		} else {
			_, err = arrangement.Check(t.Context(), file.Drawing)
		}
		if err != nil {
			t.Fatal(err)
		}
	})
}
