package render

import (
	"encoding/json"
	"slices"
	"strings"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/notation/pens"
	"github.com/kqdraw/kqdraw/internal/notation/sheet"
)

// kind is something that a figure adds to its drawing, by the element and the class that a sheet knows it by.
type kind struct{ element, class string }

var (
	gonKind     = kind{sheet.Region, "gon"}
	outsideKind = kind{sheet.Region, "outside"}
	discKind    = kind{sheet.Region, "disc"}
	faceKind    = kind{sheet.Region, "face"}

	oldKind       = kind{sheet.Mark, "old"}
	hookKind      = kind{sheet.Mark, "hook"}
	tipKind       = kind{sheet.Mark, "tip"}
	crossingKind  = kind{sheet.Mark, "crossing"}
	leaderKind    = kind{sheet.Mark, "leader"}
	gapKind       = kind{sheet.Mark, "gap"}
	problemKind   = kind{sheet.Mark, "problem"}
	unseenKind    = kind{sheet.Mark, "unseen"}
	leftOutKind   = kind{sheet.Mark, "left-out"}
	doubtKind     = kind{sheet.Mark, "doubt"}
	incidenceKind = kind{sheet.Mark, "incidence"}
	matchedKind   = kind{sheet.Mark, "matched"}
	hubKind       = kind{sheet.Mark, "hub"}
	conflictKind  = kind{sheet.Mark, "conflict"}
	cycleKind     = kind{sheet.Mark, "cycle"}

	captionKind = kind{sheet.Label, "caption"}
	numberKind  = kind{sheet.Label, "number"}
	nameKind    = kind{sheet.Note, "name"}
)

func (k kind) asElement() sheet.Element { return sheet.Element{Kind: k.element, Classes: k.class} }

// The classes by which the marks set edges and vertices off.
const (
	bundleClass   = "bundle"
	changedClass  = "changed"
	faintClass    = "faint"
	criticalClass = "critical"
	safeClass     = "safe"
	movedClass    = "moved"
	faultyClass   = "faulty"
	chosenClass   = "chosen"
	pivotClass    = "pivot"
)

// elementOf returns the element of something with keys from a file, some more, and some classes besides its own.
func elementOf(kind string, members []geom.Member, more func() [][2]string, classes ...string) sheet.Element {
	if i := slices.IndexFunc(members, func(m geom.Member) bool { return m.Key == "class" }); i >= 0 {
		classes = append(slices.Clip(classes), textOf(members[i].Value))
	}
	keys := func() (pairs [][2]string) {
		if more != nil {
			pairs = slices.DeleteFunc(more(), func(pair [2]string) bool { return pair[1] == "" })
		}
		for _, m := range members {
			if m.Key != "class" {
				pairs = append(pairs, [2]string{m.Key, textOf(m.Value)})
			}
		}
		return pairs
	}
	return sheet.Element{Kind: kind, Classes: strings.Join(classes, " "), Keys: keys}
}

// textOf returns a value of JSON as a selector sees it: a string without its quotes, and a list of those as words.
func textOf(value json.RawMessage) string {
	var text string
	var list []string
	if json.Unmarshal(value, &text) == nil {
		return text
	}
	if json.Unmarshal(value, &list) == nil {
		return strings.Join(list, " ")
	}
	return string(value)
}

func vertexElement(v *geom.Vertex, classes ...string) sheet.Element {
	own := v.Attrs.Get()
	keys := func() [][2]string {
		return [][2]string{
			{"id", v.ID}, {"label", own.Label}, {"color", own.Color}, {"x", v.At.X.String()}, {"y", v.At.Y.String()},
		}
	}
	return elementOf(sheet.Vertex, own.Extra, keys, classes...)
}

func (p *panel) edgeElement(e int) sheet.Element {
	edge := &p.Drawing.Edges[e]
	own := edge.Attrs.Get()
	keys := func() [][2]string {
		pairs := [][2]string{
			{"source", p.Drawing.Vertices[edge.Source].ID}, {"target", p.Drawing.Vertices[edge.Target].ID},
			{"label", own.Label}, {"color", own.Color},
		}
		for key, value := range pens.Members(own.Pen) {
			pairs = append(pairs, [2]string{key, textOf([]byte(value))})
		}
		return pairs
	}
	crossed := "uncrossed"
	if p.report.CrossingsOn(e) > 0 {
		crossed = "crossed"
	}
	return elementOf(sheet.Edge, own.Extra, keys, append([]string{crossed}, p.roles[e]...)...)
}

// labelOn returns the element of the label of another.
func labelOn(owner sheet.Element) sheet.Element {
	return sheet.Element{Kind: sheet.Label, Owner: &owner}
}
