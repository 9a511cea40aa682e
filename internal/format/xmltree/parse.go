package xmltree

import (
	"encoding/xml"
	"errors"
	"io"
	"strings"

	"github.com/kqdraw/kqdraw/internal/format/filetext"
)

// Parser reads a document. It takes plain tags and text as they stand in the file, which is ten times as
// quick as package xml, and leaves to that all else: escapes, comments, declarations and errors.
type Parser struct {
	*filetext.Source
	// Folds, if set, says of a finished element whether to forget its content until [Parser.Unfolded] asks for it.
	Folds func(*Element) bool

	isStrict bool
	entities map[string]string
	// open has the elements that have begun and not ended, after one for the document. Children has theirs.
	open     []opened
	children []*Element
}

type opened struct {
	*Element
	// tag is its name with any prefix, and first the index of its first child.
	tag   string
	first int
	// joined has its text once that has several pieces.
	joined []byte
}

// Parse returns the root, which must have the given name. It is nil after an error.
func Parse(src *filetext.Source, root string) *Element { return (&Parser{Source: src}).Parse(root) }

// Parse is the function of that name, with folding.
func (p *Parser) Parse(root string) *Element {
	p.isStrict = root != "ipe"
	p.entities = xml.HTMLEntity // Ipe writes the & in a layer's name as it is.
	switch roots := p.span(len(p.Text)-len(strings.TrimLeft(p.Text, " \t\r\n")), len(p.Text), p.Folds); {
	case len(p.open) > 1:
		p.Fail(len(p.Text), "the file is cut off")
	case len(roots) == 0 || roots[0].Name != root:
		p.Fail(0, "the file has no <%s> at its root", root)
	case len(roots) > 1:
		p.Fail(roots[1].At, "a second document follows the first")
	case p.Err() == nil:
		return roots[0]
	}
	return nil
}

// Unfolded returns a copy of an element with all its content, or the element itself if it has that.
func (p *Parser) Unfolded(e *Element) *Element {
	if !e.isFolded {
		return e
	}
	whole := append(p.span(e.At, e.End, nil), e)[0] // It fails only if the reading has.
	whole.Parent = e.Parent
	whole.TextBefore = e.TextBefore
	return whole
}

// span returns the elements between two places.
func (p *Parser) span(at, end int, folds func(*Element) bool) []*Element {
	p.open = append(p.open[:0], opened{})
	p.children = p.children[:0]
	for at < end && p.Err() == nil {
		rest := p.Text[at:end]
		top := &p.open[len(p.open)-1]
		if n := run(rest, 0, inText); n > 0 && (n == len(rest) || rest[n] == '<') {
			top.addText(rest[:n])
			at += n
		} else if n := 2 + len(top.tag); len(rest) > n && rest[:2] == "</" &&
			rest[2:n] == top.tag && rest[n] == '>' && n > 2 {
			p.end(at, at+n+1, folds)
			at += n + 1
		} else if name, n := plainTag(rest); n > 0 {
			p.start(at, at+n, name, folds).attrs = rest[1+len(name) : n]
			at += n
		} else {
			at = p.token(at, folds)
		}
	}
	return p.children
}

// The classes of bytes that need no care in a text, in the value of an attribute and in a name, and the spaces.
const (
	inText = 1 << iota
	inValue
	inName
	isSpace
)

var classes = func() (table [256]byte) {
	for c := range byte(128) {
		for class, isIn := range map[byte]bool{
			inText:  (c >= ' ' || c == '\n' || c == '\t') && c != '<' && c != '&' && c != '>',
			inValue: (c >= ' ' || c == '\n' || c == '\t') && c != '<' && c != '&' && c != '"',
			inName:  'a' <= c|0x20 && c|0x20 <= 'z' || '0' <= c && c <= '9' || c == '_' || c == '-' || c == '.',
			isSpace: c == ' ' || c == '\n' || c == '\t' || c == '\r',
		} {
			if isIn {
				table[c] |= class
			}
		}
	}
	return table
}()

// run returns the end of the bytes of a class that start at an index.
func run(text string, i int, class byte) int {
	for i < len(text) && classes[text[i]]&class != 0 {
		i++
	}
	return i
}

// plainName returns the end of the name at an index, with at most one prefix, or that index if there is none.
func plainName(text string, i int) int {
	if i == len(text) || text[i] <= '9' {
		return i
	}
	end := run(text, i, inName)
	if end > i && end < len(text) && text[end] == ':' && run(text, end+1, inName) > end+1 {
		end = run(text, end+1, inName)
	}
	return end
}

// plainTag returns the name and the length of the tag that starts a text, if each attribute is spelt name="plain
// value".
func plainTag(text string) (name string, length int) {
	i := plainName(text, 1)
	name = text[1:i]
	if text[0] != '<' || name == "" {
		return "", 0
	}
	for {
		switch i = run(text, i, isSpace); {
		case strings.HasPrefix(text[i:], ">"):
			return name, i + 1
		case strings.HasPrefix(text[i:], "/>"):
			return name, i + 2
		}
		end := plainName(text, i)
		if end == i || !strings.HasPrefix(text[end:], `="`) {
			return "", 0
		}
		i = run(text, end+2, inValue) + 1
		if i > len(text) || text[i-1] != '"' {
			return "", 0
		}
	}
}

// token has package xml read one token, and returns its end.
func (p *Parser) token(at int, folds func(*Element) bool) int {
	d := xml.NewDecoder(strings.NewReader(p.Text[at:]))
	d.Entity = p.entities
	d.Strict = p.isStrict
	d.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil } // The text is UTF-8 already.
	token, err := d.RawToken()
	after := at + int(d.InputOffset())
	top := &p.open[len(p.open)-1]
	if err != nil {
		p.Fail(after, "%s", cause(err))
	}
	switch t := token.(type) {
	case xml.StartElement:
		e := p.start(at, after, qualified(t.Name), folds)
		e.Name = t.Name.Local
		e.decoded = &t.Attr
	case xml.EndElement:
		if top.Element == nil || qualified(t.Name) != top.tag {
			p.Fail(at, "bad XML: </%s> does not close <%s>", t.Name.Local, local(top.tag))
		} else {
			p.end(at, after, folds)
		}
	case xml.CharData:
		top.addText(string(t))
	case xml.Directive:
		p.entities = entities(p.Source, at, string(t), p.entities)
	}
	return after
}

func qualified(name xml.Name) string { return strings.TrimPrefix(name.Space+":"+name.Local, ":") }

func local(name string) string { return name[strings.IndexByte(name, ':')+1:] }

func cause(err error) string {
	syntax, ok := errors.AsType[*xml.SyntaxError](err)
	switch {
	case !ok:
		return err.Error()
	case strings.HasPrefix(syntax.Msg, "unexpected EOF"):
		return "the file is cut off"
	}
	return "bad XML: " + syntax.Msg
}

func (o *opened) addText(text string) {
	switch {
	case o.Element == nil:
	case o.text == "":
		o.text = text
	case o.joined == nil:
		o.joined = []byte(o.text + text)
	default:
		o.joined = append(o.joined, text...)
	}
}

func (p *Parser) start(at, after int, tag string, folds func(*Element) bool) *Element {
	top := &p.open[len(p.open)-1]
	e := &Element{Name: local(tag), At: at, Inside: after, Parent: top.Element}
	if top.Element != nil {
		e.TextBefore = int32(max(len(top.text), len(top.joined)))
	}
	p.children = append(p.children, e)
	p.open = append(p.open, opened{Element: e, tag: tag, first: len(p.children)})
	p.Nest(at, len(p.open)-1)
	if p.Text[after-2] == '/' {
		p.end(after, after, folds)
	}
	return e
}

func (p *Parser) end(at, after int, folds func(*Element) bool) {
	top := p.open[len(p.open)-1]
	top.Close = at
	top.End = after
	top.Children = p.children[top.first:]
	if top.joined != nil {
		top.text = string(top.joined)
	}
	top.isFolded = folds != nil && folds(top.Element)
	if top.isFolded {
		top.Children = nil
	}
	top.Children = append([]*Element(nil), top.Children...)
	p.open = p.open[:len(p.open)-1]
	p.children = p.children[:top.first]
}
