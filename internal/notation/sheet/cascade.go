package sheet

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/andybalholm/cascadia"
	"golang.org/x/net/html"

	"github.com/kqdraw/kqdraw/internal/notation/words"
)

// Element is what a selector sees of a thing in a figure.
type Element struct {
	Kind string
	// Classes has words, with spaces between them.
	Classes string
	// Keys returns its other keys with their values, "id" among them. It may be nil.
	Keys func() [][2]string
	// Owner is set for a label that names something.
	Owner *Element
}

// Cascade gives looks by the default sheet and some more, as CSS does: the more specific rule wins, and of
// equals the later one.
type Cascade struct {
	sheets []*Sheet
	// needsKeys says that a selector asks for more than kinds and classes.
	needsKeys bool
	// byClasses has the looks that were worked out without keys, and byRules all, by the rules that made them.
	byClasses map[[4]string]*Look
	byRules   map[string]*Look
	matched   map[*selector]bool
	effective map[*declaration]bool
}

// NewCascade returns that of some sheets.
func NewCascade(sheets ...*Sheet) *Cascade {
	c := &Cascade{
		sheets:    append([]*Sheet{defaultSheet()}, sheets...),
		byClasses: map[[4]string]*Look{},
		byRules:   map[string]*Look{},
		matched:   map[*selector]bool{},
		effective: map[*declaration]bool{},
	}
	for _, s := range sheets {
		for _, r := range s.rules {
			asksKeys := func(s *selector) bool { return strings.ContainsAny(s.text, "#[") }
			c.needsKeys = c.needsKeys || slices.ContainsFunc(r.selectors, asksKeys)
		}
	}
	return c
}

// Look returns that of an element. Elements that look alike share it, so it must not be changed.
func (c *Cascade) Look(e Element) *Look {
	if c.needsKeys {
		return c.resolve(e)
	}
	key := [4]string{e.Kind, e.Classes}
	if e.Owner != nil {
		key[2], key[3] = e.Owner.Kind, e.Owner.Classes
	}
	if c.byClasses[key] == nil {
		c.byClasses[key] = c.resolve(e)
	}
	return c.byClasses[key]
}

// match is a rule that applies to an element, by the most specific of its selectors that does.
type match struct {
	*rule
	by       *selector
	isChosen bool
}

func (c *Cascade) resolve(e Element) *Look {
	look := Look{Origins: map[string]Origin{}}
	key := e.Kind
	if e.Owner != nil {
		owner := c.Look(*e.Owner)
		look.Color = owner.Color
		look.FontSize = owner.FontSize
		key += fmt.Sprintf("%p", owner)
	}
	matches := c.matchesOf(e.node(c.needsKeys))
	for _, m := range matches {
		key += fmt.Sprintf("%p", m.by)
	}
	if known := c.byRules[key]; known != nil {
		return known
	}
	for _, isImportant := range []bool{false, true} {
		for _, m := range matches {
			c.apply(&look, e.Kind, m, isImportant)
		}
	}
	for class := range strings.FieldsSeq(e.Classes) {
		names := func(m match) bool { return m.isChosen && strings.Contains(m.by.text, "."+class) }
		if slices.ContainsFunc(matches, names) {
			look.Classes = append(look.Classes, class)
		}
	}
	c.byRules[key] = &look
	return &look
}

// matchesOf returns the rules that apply to a node, the weakest first.
func (c *Cascade) matchesOf(node *html.Node) (matches []match) {
	for _, s := range c.sheets {
		for _, r := range s.rules {
			if by := c.bestSelector(r, node); by != nil {
				matches = append(matches, match{r, by, s != defaultSheet()})
			}
		}
	}
	slices.SortStableFunc(matches, func(a, b match) int {
		first, second := a.by.Specificity(), b.by.Specificity()
		return slices.Compare(first[:], second[:])
	})
	return matches
}

func (c *Cascade) bestSelector(r *rule, node *html.Node) (best *selector) {
	for _, s := range r.selectors {
		if !s.Match(node) {
			continue
		}
		c.matched[s] = true
		if best == nil || best.Specificity().Less(s.Specificity()) {
			best = s
		}
	}
	return best
}

func (c *Cascade) apply(look *Look, kind string, m match, isImportant bool) {
	isSpecific := isImportant || !m.by.Specificity().Less(cascadia.Specificity{0, 1, 0})
	for _, d := range m.declarations {
		if d.set != nil && d.isImportant == isImportant && slices.Contains(properties[d.name].elements, kind) {
			d.set(look)
			look.Origins[d.name] = Origin{isSpecific, m.isChosen}
			c.effective[d] = true
		}
	}
}

func (e *Element) node(withKeys bool) *html.Node {
	n := &html.Node{Type: html.ElementNode, Data: e.Kind, Attr: []html.Attribute{{Key: "class", Val: e.Classes}}}
	if withKeys && e.Keys != nil {
		for _, pair := range e.Keys() {
			n.Attr = append(n.Attr, html.Attribute{Key: strings.ToLower(pair[0]), Val: pair[1]})
		}
	}
	if e.Owner != nil {
		e.Owner.node(withKeys).AppendChild(n)
	}
	return n
}

// Warnings names the selectors and the properties that have had no effect on the looks so far.
func (c *Cascade) Warnings() (warnings []string) {
	for _, s := range c.sheets {
		for _, r := range s.rules {
			if !s.IsGeneral {
				warnings = append(warnings, c.warningsOf(s, r)...)
			}
		}
	}
	return warnings
}

func (c *Cascade) warningsOf(s *Sheet, r *rule) (warnings []string) {
	warn := func(line int, format string, args ...any) {
		warnings = append(warnings, (&Error{s.Name, line, fmt.Sprintf(format, args...)}).Error())
	}
	isUsed := false
	for _, selector := range r.selectors {
		isUsed = isUsed || c.matched[selector]
		if !c.matched[selector] {
			warn(selector.line, "the selector %q has no effect: nothing in the figure matches it", selector.text)
		}
	}
	for _, d := range r.declarations {
		if d.set == nil {
			warn(d.line, "the property %q has no effect: the known ones are %s",
				d.name, words.List(slices.SortedFunc(maps.Keys(properties), cmp.Compare)))
		} else if isUsed && !c.effective[d] {
			warn(d.line, "the property %q has no effect here: it is for %s",
				d.name, words.List(properties[d.name].elements))
		}
	}
	return warnings
}
