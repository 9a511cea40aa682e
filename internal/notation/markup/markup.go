// Package markup writes text into XML so that it stays text.
package markup

import (
	"encoding/xml"
	"strings"
)

// Escape returns text for an element or an attribute. A character that XML
// cannot hold becomes U+FFFD.
func Escape(text string) string {
	var b strings.Builder
	_ = xml.EscapeText(&b, []byte(text)) // A Builder does not fail.
	return b.String()
}

// Attrs returns attributes, each after a space, from names and values in turn.
func Attrs(pairs ...string) (text string) {
	for i := 0; i < len(pairs); i += 2 {
		text += " " + pairs[i] + `="` + Escape(pairs[i+1]) + `"`
	}
	return text
}

// Optional is Attrs without those whose value is empty.
func Optional(pairs ...string) (text string) {
	for i := 0; i < len(pairs); i += 2 {
		if pairs[i+1] != "" {
			text += Attrs(pairs[i], pairs[i+1])
		}
	}
	return text
}
