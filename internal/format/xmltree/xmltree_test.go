package xmltree_test

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/internal/format/filetext"
	"github.com/kqdraw/kqdraw/internal/format/xmltree"
	. "github.com/kqdraw/kqdraw/internal/testkit"
)

func parse(text string) (*xmltree.Element, error) {
	src := Must(filetext.Read(strings.NewReader(text), encoding.Options{Limits: encoding.Limits{Depth: 4}}))
	return xmltree.Parse(src, "a"), src.Err()
}

func TestSpansAndText(t *testing.T) {
	const text = "\n<?xml version='1.0'?><!DOCTYPE a [<!ENTITY me 'you'>]>" +
		`<x:a xmlns:x="n" x:k="&lt;&me;">one <b>two<![CDATA[<]]><c/></b> &amp; three<b id='2'/></x:a>`
	root := Must(parse(text))
	first, second := root.All("b")[0], root.All("b")[1]
	for got, want := range map[string]string{
		root.Attr("k") + root.Attr("x"): "<you", root.Text(): "one  & three", root.AllText(): "one two< & three",
		text[first.At:first.Inside]: "<b>", text[first.Inside:first.Close]: "two<![CDATA[<]]><c/>",
		text[first.Close:first.End]: "</b>", text[second.At:second.Close]: "<b id='2'/>",
		root.Find("c").Parent.Name + root.Find("d").Attr("id"): "b",
	} {
		if got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestWhatIsRefused(t *testing.T) {
	for text, want := range map[string]string{
		"<a><b></a>": "</a> does not close <b>", "<a><b>": "cut off", "<a b": "cut off", "<b/>": "no <a> at its root",
		"<a/><a/>": "a second document", "<a>&nothing;</a>": "bad XML",
		"<a><a><a><a><a/></a></a></a></a>":             "limit of 4 levels",
		`<!DOCTYPE a [<!ENTITY x SYSTEM "file">]><a/>`: "not plain text",
		`<!DOCTYPE a [<!ENTITY x "x">` +
			`<!ENTITY y "&x;&x;">]><a/>`: "not plain text",
		`<!DOCTYPE a [<!ENTITY x "` + strings.Repeat("x", 999) + `">]><a>` +
			strings.Repeat("&x;", 99) + "</a>": "expand to more",
	} {
		if root, err := parse(text); root != nil || !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%.40s: got %v, want %s", text, err, want)
		}
	}
}

// FuzzAgainstPackageXML holds the short way for plain tags, and folding, to what package xml reads by itself.
func FuzzAgainstPackageXML(f *testing.F) {
	for _, text := range []string{
		`<a x="1" y:z="a>b"  xmlns:y="n"> t <b/>u<y:b k='2'>é&amp;</y:b ><!-- c --><b k = "\r"/></a>`,
		`<a 1="x"/>`, `<a b="c"d="e"/>`,
		"<a>]]></a>", `<a b="<"/>`, "<a>\r\n\x01</a>", `<a:b:c/>`, `<a><b>x<c k="v"/>y</b></a>`, "</>",
	} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		src := filetext.Of(t.Context(), text, encoding.Options{})
		p := xmltree.Parser{Source: src, Folds: func(e *xmltree.Element) bool { return e.Name == "b" }}
		root := p.Parse("a")
		if root == nil || strings.Contains(text, "ENTITY") || strings.Contains(text, "<?") {
			return
		}
		var got, gotText string
		var walk func(e *xmltree.Element)
		walk = func(e *xmltree.Element) {
			e = p.Unfolded(e)
			got += "<" + e.Name
			for name, value := range e.Attrs {
				got += " " + name + "=" + value
			}
			for i, child := range e.Children {
				e.Children[i] = p.Unfolded(child)
				walk(e.Children[i])
			}
		}
		walk(root)
		gotText = root.AllText()
		want, wantText := byPackageXML(t, text)
		if got != want || gotText != wantText {
			t.Errorf("%q gives %q and %q, not %q and %q", text, got, gotText, want, wantText)
		}
	})
}

// byPackageXML returns the tags and the text.
func byPackageXML(t *testing.T, text string) (want, wantText string) {
	d := xml.NewDecoder(strings.NewReader(text))
	d.Entity = xml.HTMLEntity
	for depth := 0; ; {
		token, err := d.RawToken()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			t.Fatalf("%q was taken, despite %v", text, err)
		}
		switch token := token.(type) {
		case xml.StartElement:
			want, depth = want+"<"+token.Name.Local, depth+1
			for _, a := range token.Attr {
				if a.Name.Space != "xmlns" {
					want += " " + a.Name.Local + "=" + a.Value
				}
			}
		case xml.EndElement:
			depth--
		case xml.CharData:
			wantText += string(token[:len(token)*min(depth, 1)])
		}
	}
	return want, wantText
}
