package svgpaint

import (
	"cmp"
	"io"
	"maps"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/andybalholm/cascadia"
	"github.com/tdewolff/parse/v2"
	"github.com/tdewolff/parse/v2/css"
	"golang.org/x/net/html"

	"github.com/kqdraw/kqdraw/internal/format/xmltree"
)

// properties has values by name.
type properties map[string]string

// passedOn lists the properties that children inherit, and kept lists the properties that they do not.
var (
	passedOn = strings.Fields(`fill fill-opacity fill-rule stroke stroke-opacity stroke-width stroke-dasharray
		stroke-linecap color visibility text-anchor dominant-baseline marker marker-start
	marker-mid marker-end clip-rule`)
	kept = strings.Fields(`display opacity clip-path mask overflow font-size transform transform-origin transform-box
		vector-effect alignment-baseline`)
)

// with returns the properties that an element with its own passes on.
func (inherited properties) with(own properties) properties {
	next := inherited
	shared := true
	for name, value := range own {
		if (slices.Contains(passedOn, name) || strings.HasPrefix(name, "--")) && inherited[name] != value {
			if shared {
				next = properties{}
				shared = false
				maps.Copy(next, inherited)
			}
			next[name] = value
		}
	}
	return next
}

type declaration struct {
	name, value string
	important   bool
}

type rule struct {
	cascadia.Sel
	declarations []declaration
	order        int
	// searches counts the parts of the selector that try all ancestors or siblings.
	searches int
	sideways bool
}

// sheet has the rules of all style sheets, by a class or id that an element needs for them, or by "".
type sheet struct {
	rules map[string][]*rule
	// nodes mirrors the document for the selectors.
	nodes map[*xmltree.Element]*html.Node
}

func (p *painter) readSheets(root *xmltree.Element) {
	styles := root.Descendants("style")
	if len(styles) == 0 {
		return
	}
	p.sheet = sheet{map[string][]*rule{}, map[*xmltree.Element]*html.Node{}}
	(&html.Node{Type: html.DocumentNode}).AppendChild(p.sheet.mirror(root))
	dear := regexp.MustCompile(`:has|:matches|:contains|#=`)
	needed := regexp.MustCompile(`[.#][A-Za-z_][\w-]*$`)
	order := 0
	for _, style := range styles {
		if !isShown(style.Attr("media")) {
			continue
		}
		parseCSS(style.Text(), false, func(selectors []string, declarations []declaration) {
			for _, text := range selectors {
				// The rest of the pseudo-classes are cascadia's own, or search all descendants.
				if strings.Count(text, "(") > 4 || dear.MatchString(text) {
					continue
				}
				if selector, err := cascadia.Parse(text); err == nil {
					key := needed.FindString(text)
					siblings := strings.Count(text, "~") + strings.Count(text, ":nth")
					r := &rule{selector, declarations, order, strings.Count(text, " ") + siblings, siblings > 0}
					p.sheet.rules[key] = append(p.sheet.rules[key], r)
					order++
				}
			}
		})
	}
}

func (s sheet) mirror(e *xmltree.Element) *html.Node {
	node := &html.Node{Type: html.ElementNode, Data: strings.ToLower(e.Name)}
	for name, value := range e.Attrs {
		node.Attr = append(node.Attr, html.Attribute{Key: strings.ToLower(name), Val: value})
	}
	for _, child := range e.Children {
		node.AppendChild(s.mirror(child))
	}
	s.nodes[e] = node
	return node
}

// isShown reports whether a media query holds on a plain screen.
func isShown(media string) bool {
	return media == "" || slices.ContainsFunc(strings.Split(strings.ToLower(media), ","), func(query string) bool {
		query = strings.Join(strings.Fields(query), "")
		return query == "all" || query == "screen" || query == "onlyscreen" || query == "(prefers-color-scheme:light)"
	})
}

// parseCSS calls found with each rule of a sheet, or once with the declarations of a style attribute.
// As in a browser, what cannot be parsed is passed over.
func parseCSS(text string, inline bool, found func(selectors []string, declarations []declaration)) {
	parser := css.NewParser(parse.NewInputString(text), inline)
	var (
		selectors    []string
		declarations []declaration
		// hidden says for each open at-rule whether it, or one round it, does not apply.
		hidden = []bool{false}
	)
	for range len(text) + 2 {
		kind, _, name := parser.Next()
		var value strings.Builder
		for _, token := range parser.Values() {
			value.Write(token.Data)
		}
		switch kind {
		case css.BeginAtRuleGrammar:
			applies := string(name) == "@media" && isShown(value.String()) || string(name) == "@supports"
			hidden = append(hidden, hidden[len(hidden)-1] || !applies)
		case css.EndAtRuleGrammar:
			hidden = hidden[:max(len(hidden)-1, 1)]
		case css.QualifiedRuleGrammar, css.BeginRulesetGrammar:
			selectors = append(selectors, splitArguments(value.String())...)
			declarations = nil
		case css.DeclarationGrammar, css.CustomPropertyGrammar:
			plain, _, important := strings.Cut(value.String(), "!")
			declarations = append(declarations, declaration{string(name), strings.TrimSpace(plain), important})
		case css.EndRulesetGrammar:
			if !hidden[len(hidden)-1] {
				found(selectors, declarations)
			}
			selectors = nil
		}
		if kind == css.ErrorGrammar && parser.Err() == io.EOF { //nolint:errorlint // The parser returns it bare.
			break
		}
	}
	if inline {
		found(nil, declarations)
	}
}

// splitArguments cuts a list at the commas that are in no brackets.
func splitArguments(list string) (parts []string) {
	depth, start := 0, 0
	for i, c := range list {
		switch {
		case c == '(' || c == '[':
			depth++
		case c == ')' || c == ']':
			depth--
		case c == ',' && depth == 0:
			parts = append(parts, strings.TrimSpace(list[start:i]))
			start = i + 1
		}
	}
	return append(parts, strings.TrimSpace(list[start:]))
}

// cascade returns the properties that are set on an element: by attributes, then by rules from
// the least specific on, then by its style, and then by all that is important.
func (p *painter) cascade(e *xmltree.Element, inherited properties) properties {
	own := properties{}
	for name, value := range e.Attrs {
		if slices.Contains(passedOn, name) || slices.Contains(kept, name) {
			own[name] = strings.TrimSpace(value)
		}
	}
	var declarations []declaration
	for _, r := range p.matching(e) {
		declarations = append(declarations, r.declarations...)
	}
	if style := e.Attr("style"); style != "" {
		parseCSS(style, true, func(_ []string, inline []declaration) { declarations = append(declarations, inline...) })
	}
	p.Spend(e.At, len(declarations)/8)
	for _, important := range []bool{false, true} {
		for _, d := range declarations {
			if d.important == important {
				own[d.name] = d.value
			}
		}
	}
	for _, value := range own {
		if strings.Contains(value, "(") {
			own = substituted(own, inherited)
			break
		}
	}
	maps.DeleteFunc(own, func(_, value string) bool { return value == "inherit" || value == "unset" || value == "" })
	return own
}

func substituted(own, inherited properties) properties {
	resolved := properties{}
	for name, value := range own {
		resolved[name] = substitute(value, own, inherited)
	}
	return resolved
}

// testsPerPoint is how many tests of a selector cost as much as one point of a page.
const testsPerPoint = 20

func (p *painter) matching(e *xmltree.Element) (found []*rule) {
	if p.sheet.rules == nil {
		return nil
	}
	keys := []string{"", "#" + e.Attr("id")}
	for class := range strings.FieldsSeq(e.Attr("class")) {
		keys = append(keys, "."+class)
	}
	depth, tests := 0.0, 0.0
	for above := e.Parent; above != nil; above = above.Parent {
		depth++
	}
	for _, key := range keys {
		for _, r := range p.sheet.rules[key] {
			tests += r.cost(e, depth)
			if !p.Spend(e.At, int(min(tests/testsPerPoint, 1<<30))) {
				return nil
			}
			tests = math.Mod(tests, testsPerPoint)
			if r.Match(p.sheet.nodes[e]) {
				found = append(found, r)
			}
		}
	}
	slices.SortFunc(found, func(a, b *rule) int {
		first, second := a.Specificity(), b.Specificity()
		return cmp.Or(slices.Compare(first[:], second[:]), a.order-b.order)
	})
	return found
}

// cost bounds the tests that matching takes: one for each choice of the elements to search for.
func (r *rule) cost(e *xmltree.Element, depth float64) float64 {
	if r.sideways && e.Parent != nil {
		depth += float64(len(e.Parent.Children))
	}
	choices, total := 1.0, 1.0
	for i := 0.0; i < min(float64(r.searches), depth); i++ {
		choices *= (depth - i) / (i + 1)
		total += choices
	}
	return total
}

// substitute replaces a value that is a variable, or a choice between light and dark.
func substitute(value string, own, inherited properties) string {
	for range 16 { // Variables may refer to each other in a circle.
		function, rest, _ := strings.Cut(value, "(")
		if function != "var" && function != "light-dark" {
			return value
		}
		arguments := append(splitArguments(strings.TrimSuffix(rest, ")")), "")
		value = arguments[0]
		if function == "var" {
			value = cmp.Or(own[value], inherited[value], arguments[1])
		}
	}
	return ""
}
