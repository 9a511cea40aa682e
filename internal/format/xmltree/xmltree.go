// Package xmltree reads XML into a tree, within the limits.
package xmltree

import (
	"encoding/xml"
	"strings"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/format/filetext"
)

// Element is an element of a document, named without its prefix. A nil Element is empty.
type Element struct {
	Name string
	// At and End are the places of its first byte and after its last. Its content
	// lies from Inside to Close; both are End if one tag is all of it.
	At, Inside, Close, End int
	Parent                 *Element
	Children               []*Element
	// TextBefore is how many bytes of its parent's text precede it.
	TextBefore int32
	isFolded   bool
	text       string
	// attrs is the rest of a plain tag after its name. Any other tag has its attributes in decoded.
	attrs   string
	decoded *[]xml.Attr
}

// Lookup returns an attribute, by its name without a prefix, and whether it is there.
func (e *Element) Lookup(name string) (string, bool) {
	if e != nil && (e.decoded != nil || strings.Contains(e.attrs, name)) {
		for key, value := range e.Attrs {
			if key == name {
				return value, true
			}
		}
	}
	return "", false
}

// Attr returns an attribute, or "".
func (e *Element) Attr(name string) string {
	value, _ := e.Lookup(name)
	return value
}

// Number returns an attribute as a number, which is 0 if it is absent.
func (e *Element) Number(src *filetext.Source, name string) geom.Num {
	if value, ok := e.Lookup(name); ok {
		return src.Number(e.At, value)
	}
	return geom.Num{}
}

// Point returns two attributes that must be there as a point.
func (e *Element) Point(src *filetext.Source, x, y string) geom.Point {
	for _, name := range []string{x, y} {
		if _, ok := e.Lookup(name); !ok {
			src.Fail(e.At, "<%s> has no %s", e.Name, name)
		}
	}
	return geom.Point{X: e.Number(src, x), Y: e.Number(src, y)}
}

// Text returns the text that stands directly in e.
func (e *Element) Text() string {
	if e == nil {
		return ""
	}
	return e.text
}

// All returns the children with a name.
func (e *Element) All(name string) (found []*Element) {
	if e != nil {
		for _, child := range e.Children {
			if child.Name == name {
				found = append(found, child)
			}
		}
	}
	return found
}

// Descendants returns the elements with a name at any depth, in order.
func (e *Element) Descendants(name string) (found []*Element) {
	if e != nil {
		for _, child := range e.Children {
			if child.Name == name {
				found = append(found, child)
			}
			found = append(found, child.Descendants(name)...)
		}
	}
	return found
}

// Find returns the first descendant with a name, or nil.
func (e *Element) Find(name string) *Element {
	for i := 0; e != nil && i < len(e.Children); i++ {
		if child := e.Children[i]; child.Name == name {
			return child
		} else if found := child.Find(name); found != nil {
			return found
		}
	}
	return nil
}

// Attrs yields the attributes, by their names without a prefix.
func (e *Element) Attrs(yield func(name, value string) bool) {
	for i := 0; e.decoded != nil && i < len(*e.decoded); i++ {
		if a := (*e.decoded)[i]; a.Name.Space != "xmlns" && !yield(a.Name.Local, a.Value) {
			return
		}
	}
	for rest := e.attrs; len(rest) > len(`a=""`); {
		equals := strings.IndexByte(rest, '=')
		if equals < 0 {
			return
		}
		name := rest[run(rest, 0, isSpace):equals]
		value := rest[equals+2:]
		end := strings.IndexByte(value, '"')
		rest = value[end+1:]
		if !strings.HasPrefix(name, "xmlns:") && !yield(local(name), value[:end]) {
			return
		}
	}
}

// AllText returns the text in e and in all its descendants, in order.
func (e *Element) AllText() string {
	var text strings.Builder
	var done int32
	for _, child := range e.Children {
		text.WriteString(e.text[done:child.TextBefore])
		text.WriteString(child.AllText())
		done = child.TextBefore
	}
	text.WriteString(e.text[done:])
	return text.String()
}
