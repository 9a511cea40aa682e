package dot

import (
	"cmp"
	"slices"
	"strings"
)

// attr is the value of an attribute, with its place.
type attr struct {
	key, value string
	at, end    int
}

// attrs has those attributes that matter here, each once. It never changes, so many things can share it.
type attrs []attr

func (a attrs) get(key string) attr {
	for _, found := range a {
		if found.key == key {
			return found
		}
	}
	return attr{}
}

// with returns the attributes with some that take precedence.
func (a attrs) with(over ...attr) attrs {
	if len(a) == 0 {
		return over
	}
	for _, one := range over {
		a = append(slices.DeleteFunc(slices.Clone(a), func(old attr) bool { return old.key == one.key }), one)
	}
	return a
}

var wanted = strings.Fields(`pos label xlabel color fillcolor style key splines concentrate bb penwidth dir arrowhead
	arrowtail arrowsize shape width height lp xlp head_lp tail_lp _draw_ _ldraw_ _hdraw_ _tdraw_ _hldraw_ _tldraw_`)

type node struct {
	id string
	at int
	attrs
}

type edge struct {
	from, to, at int
	attrs
	// last is the last statement that names it.
	last *statement
}

// statement is a statement about nodes or edges.
type statement struct {
	operands []operand
	// own has the attributes, which stand from list to end.
	own       attrs
	list, end int
	links     []link
}

// operand is a subgraph or a list of nodes.
type operand struct {
	at, end    int
	nodes      []int
	isSubgraph bool
}

// link is an edge as a statement names it, between an operand and the one before.
type link struct{ edge, from, to, operand int }

// parser reads the grammar of DOT. The parser of gonum refuses files that Graphviz
// takes, and keeps no places for our messages.
type parser struct {
	scanner
	nodes []node
	edges []edge
	index map[string]int
	// named finds an edge that a later statement means again: by its key or, if the
	// graph is strict, by its ends alone.
	named            map[edgeName]int
	strict, directed bool
	root             *scope
	// The statements are kept only for editing.
	isEditing  bool
	statements []*statement
	// shown has, for each edge of the drawing, its index in edges.
	shown []int
	// closer is the place of the last brace.
	closer int
}

type edgeName struct {
	from, to int
	key      string
}

// scope is a graph or subgraph. One that has a name can be opened again.
type scope struct {
	// graph has its own attributes, and node and edge the defaults that it sets.
	graph, node, edge attrs
	members           []int
	has               map[int]bool
	subgraphs         map[string]*scope
	outer             *scope
	depth             int
}

func newScope(outer *scope) *scope {
	s := &scope{has: map[int]bool{}, subgraphs: map[string]*scope{}}
	if outer != nil {
		s.depth = outer.depth + 1
		s.outer = outer
	}
	return s
}

// defaults returns the default attributes that a scope and the scopes round it set.
func (s *scope) defaults(of func(*scope) attrs) attrs {
	if s.outer == nil {
		return of(s)
	}
	return s.outer.defaults(of).with(of(s)...)
}

// add makes a node a member of a subgraph, and of all round it.
func (s *scope) add(v int) {
	for ; s.outer != nil && !s.has[v]; s = s.outer {
		s.has[v] = true
		s.members = append(s.members, v)
	}
}

func (p *parser) graph() {
	p.index, p.named, p.root = map[string]int{}, map[edgeName]int{}, newScope(nil)
	p.next()
	if p.isKeyword("strict") {
		p.strict = true
		p.next()
	}
	p.directed = p.isKeyword("digraph")
	if !p.directed && !p.isKeyword("graph") {
		p.unexpected("graph or digraph")
	}
	p.next()
	if p.isName() {
		p.next()
	}
	p.block(p.root)
	p.closer = p.done - 1
	p.accept(';')
	if p.kind != end {
		p.Fail(p.at, "more follows the graph, but a file must hold one")
	}
}

// block reads statements in braces.
func (p *parser) block(s *scope) {
	if !p.Nest(p.at, s.depth+1) || !p.accept('{') {
		p.unexpected("{")
	}
	for !p.accept('}') && p.Err() == nil {
		p.statement(s)
		p.accept(';')
	}
}

func (p *parser) statement(s *scope) {
	for i, defaults := range []*attrs{&s.graph, &s.node, &s.edge} {
		if p.isKeyword([]string{"graph", "node", "edge"}[i]) {
			p.next()
			*defaults = defaults.with(p.attributes()...)
			return
		}
	}
	st := &statement{operands: []operand{p.operand(s)}}
	for p.accept(arrow) {
		st.operands = append(st.operands, p.operand(s))
	}
	st.list = p.done
	st.own = p.attributes()
	st.end = p.done
	if p.isEditing {
		p.statements = append(p.statements, st)
	}
	for i, o := range st.operands {
		for _, v := range o.nodes {
			// Graphviz ignores attributes after a lone subgraph.
			if len(st.operands) == 1 && !o.isSubgraph {
				p.nodes[v].attrs = p.nodes[v].with(st.own...)
			}
			for j := 0; i > 0 && j < len(st.operands[i-1].nodes) && p.Err() == nil; j++ {
				from := st.operands[i-1].nodes[j]
				defaults := s.defaults(func(s *scope) attrs { return s.edge })
				e := p.addEdge(edge{from: from, to: v, at: st.operands[0].at, attrs: defaults}, st.own)
				if p.isEditing {
					p.edges[e].last = st
					st.links = append(st.links, link{e, from, v, i})
				}
			}
		}
	}
}

// addEdge returns the index of the edge, which is an earlier one if it is meant again.
func (p *parser) addEdge(e edge, own attrs) int {
	if len(p.edges) > len(p.Text)+100_000 {
		p.Fail(e.at, "edges between subgraphs expand to far more than the file holds")
	}
	if key := own.get("key"); key.key != "" || p.strict {
		name := edgeName{e.from, e.to, key.value}
		if p.strict {
			name.key = ""
		}
		if !p.directed {
			name.from, name.to = min(e.from, e.to), max(e.from, e.to)
		}
		if first, ok := p.named[name]; ok {
			p.edges[first].attrs = p.edges[first].with(own...)
			return first
		}
		p.named[name] = len(p.edges)
	}
	e.attrs = e.with(own...)
	p.edges = append(p.edges, e)
	return len(p.edges) - 1
}

// operand reads a subgraph, a list of nodes, or an attribute of the graph.
func (p *parser) operand(s *scope) operand {
	o := operand{at: p.at, isSubgraph: p.isKeyword("subgraph") || p.kind == '{'}
	if o.isSubgraph {
		o.nodes = p.subgraph(s).members
	} else {
		o.nodes = p.nodeList(s)
	}
	o.end = p.done
	return o
}

func (p *parser) nodeList(s *scope) (nodes []int) {
	for more := true; more; more = p.accept(',') {
		at := p.at
		id := p.name()
		if p.accept('=') {
			if value := p.attr(id); slices.Contains(wanted, id) {
				s.graph = s.graph.with(value)
			}
			return nil
		}
		for p.accept(':') { // A port.
			p.name()
		}
		if _, ok := p.index[id]; !ok {
			p.index[id] = len(p.nodes)
			p.nodes = append(p.nodes, node{id, at, s.defaults(func(s *scope) attrs { return s.node })})
		}
		s.add(p.index[id])
		nodes = append(nodes, p.index[id])
	}
	return nodes
}

func (p *parser) subgraph(outer *scope) *scope {
	s := newScope(outer)
	if p.isKeyword("subgraph") {
		p.next()
		if p.isName() {
			name := p.name()
			s = cmp.Or(outer.subgraphs[name], s)
			outer.subgraphs[name] = s
		}
	}
	p.block(s)
	return s
}

func (p *parser) attributes() (list attrs) {
	for p.accept('[') {
		for !p.accept(']') && p.Err() == nil {
			key := p.name()
			if p.accept('=') {
				if value := p.attr(key); slices.Contains(wanted, key) {
					list = list.with(value)
				}
			}
			if !p.accept(',') {
				p.accept(';')
			}
		}
	}
	return list
}

func (p *parser) attr(key string) attr {
	at := p.at
	value := p.name()
	return attr{key, value, at, p.done}
}
