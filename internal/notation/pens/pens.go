// Package pens spells a geom.Pen as members of a JSON object, for all of our own files.
package pens

import (
	"encoding/json"
	"iter"
	"slices"
	"strconv"
	"strings"

	"github.com/kqdraw/kqdraw/geom"
)

// Members yields the keys of a pen that is not plain, each with its value as JSON.
func Members(pen geom.Pen) iter.Seq2[string, string] {
	return func(yield func(key, value string) bool) {
		dashes := make([]string, len(pen.Dashes))
		for i, dash := range pen.Dashes {
			dashes[i] = geom.Float(dash).String()
		}
		if isKnown(pen.Arrows) && !yield("arrows", strconv.Quote(string(pen.Arrows))) {
			return
		}
		if isLength(pen.Width) && !yield("pen", geom.Float(pen.Width).String()) {
			return
		}
		if len(dashes) > 0 {
			yield("dash", "["+strings.Join(dashes, ",")+"]")
		}
	}
}

// Set reads a member into a pen, and reports whether it is one of a pen's.
func Set(pen *geom.Pen, key, value string) bool {
	var read geom.Pen
	is := func(name string, into any) bool { return key == name && json.Unmarshal([]byte(value), into) == nil }
	switch {
	case is("arrows", &read.Arrows) && isKnown(read.Arrows):
		pen.Arrows = read.Arrows
	case is("pen", &read.Width) && isLength(read.Width):
		pen.Width = read.Width
	case is("dash", &read.Dashes) && slices.ContainsFunc(read.Dashes, isLength) && slices.Min(read.Dashes) >= 0:
		pen.Dashes = read.Dashes
	default:
		return false
	}
	return true
}

func isKnown(a geom.Arrows) bool {
	return a == geom.NoArrow || a == geom.Forward || a == geom.Back || a == geom.BothArrows
}

func isLength(f float64) bool { return 0 < f && f < 1e100 }

// Format returns a pen as one word, which is "" for the plain one.
func Format(pen geom.Pen) string {
	var members []string
	for key, value := range Members(pen) {
		members = append(members, key+"="+strings.Trim(value, `"`))
	}
	return strings.Join(members, ";")
}

// Parse undoes Format. It passes over what is damaged.
func Parse(text string) (pen geom.Pen) {
	for member := range strings.SplitSeq(text, ";") {
		key, value, _ := strings.Cut(member, "=")
		if !Set(&pen, key, value) {
			Set(&pen, key, strconv.Quote(value))
		}
	}
	return pen
}
