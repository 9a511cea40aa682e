// Package xmltree reads XML into a tree, within the limits, and with no entity
// but the standard ones.
package xmltree

import (
	"encoding/xml"
	"errors"
	"io"
	"strings"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/geom/encoding/internal/source"
)

// Element is an element, by its name without a prefix. Nil is an empty one.
type Element struct {
	Name     string
	At       int
	Children []*Element
	attrs    []xml.Attr
	text     []byte
}

// Parse returns the root, which must have the given name. It is nil after an error.
func Parse(src *source.Source, root string) *Element {
	lead := len(src.Text) - len(strings.TrimLeft(src.Text, " \t\r\n"))
	d := xml.NewDecoder(strings.NewReader(src.Text[lead:]))
	d.Entity = xml.HTMLEntity
	d.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil } // Text is UTF-8 already.
	open := []*Element{{}}
	for src.Err() == nil {
		at, top := lead+int(d.InputOffset()), open[len(open)-1]
		token, err := d.Token()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			src.Fail(lead+int(d.InputOffset()), "%s", cause(err))
		}
		switch t := token.(type) {
		case xml.StartElement:
			child := &Element{Name: t.Name.Local, At: at, attrs: t.Attr}
			top.Children, open = append(top.Children, child), append(open, child)
			src.Nest(at, len(open)-1)
		case xml.EndElement:
			open = open[:len(open)-1]
		case xml.CharData:
			top.text = append(top.text, t...)
		case xml.Directive:
			if strings.Contains(string(t), "ENTITY") {
				src.Fail(at, "the file declares XML entities, which could expand without bound or point outside it; none are read")
			}
		}
	}
	switch roots := open[0].Children; {
	case len(roots) == 0 || roots[0].Name != root:
		src.Fail(0, "the file has no <%s> at its root", root)
	case len(roots) > 1:
		src.Fail(roots[1].At, "a second document follows the first")
	case src.Err() == nil:
		return roots[0]
	}
	return nil
}

func cause(err error) string {
	var syntax *xml.SyntaxError
	switch {
	case !errors.As(err, &syntax):
		return err.Error()
	case strings.HasPrefix(syntax.Msg, "unexpected EOF"):
		return "the file is cut off"
	}
	return "bad XML: " + syntax.Msg
}

// Lookup returns an attribute, by its name without a prefix, and whether it is there.
func (e *Element) Lookup(name string) (string, bool) {
	if e != nil {
		for _, a := range e.attrs {
			if a.Name.Local == name && a.Name.Space != "xmlns" {
				return a.Value, true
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
func (e *Element) Number(src *source.Source, name string) geom.Num {
	if value, ok := e.Lookup(name); ok {
		return src.Number(e.At, value)
	}
	return geom.Num{}
}

// Point returns two attributes that must be there as a point.
func (e *Element) Point(src *source.Source, x, y string) geom.Point {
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
	return string(e.text)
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
	if found := e.Descendants(name); len(found) > 0 {
		return found[0]
	}
	return nil
}
