package dot

import "maps"

// attr is the value of an attribute, with its place.
type attr struct {
	value string
	at    int
}

// attrs has those attributes that matter here.
type attrs map[string]attr

var wanted = map[string]bool{"pos": true, "label": true, "xlabel": true, "color": true, "fillcolor": true, "style": true}

type node struct {
	id string
	at int
	attrs
}

type edge struct {
	from, to, at int
	attrs
}

// parser reads the grammar of DOT. The parser of gonum refuses files that Graphviz
// takes, and keeps no places for our messages.
type parser struct {
	scanner
	nodes []node
	edges []edge
	index map[string]int
	// strict has the edge between two nodes, in a graph that merges parallel ones.
	strict   map[[2]int]int
	directed bool
}

// scope has the defaults of a graph or subgraph.
type scope struct {
	node, edge attrs
	depth      int
}

func (p *parser) graph() {
	if p.next(); p.isKeyword("strict") {
		p.strict = map[[2]int]int{}
		p.next()
	}
	if p.directed = p.isKeyword("digraph"); !p.directed && !p.isKeyword("graph") {
		p.unexpected("graph or digraph")
	}
	if p.next(); p.isName() {
		p.next()
	}
	p.block(scope{attrs{}, attrs{}, 0})
	if p.accept(';'); p.kind != end {
		p.Fail(p.at, "more follows the graph, but a file must hold one")
	}
}

// block reads statements in braces, and returns the nodes that they name.
func (p *parser) block(outer scope) (members []int) {
	s := scope{maps.Clone(outer.node), maps.Clone(outer.edge), outer.depth + 1}
	if !p.Nest(p.at, s.depth) || !p.accept('{') {
		p.unexpected("{")
	}
	seen := map[int]bool{}
	for !p.accept('}') && p.Err() == nil {
		for _, v := range p.statement(s) {
			if s.depth > 1 && !seen[v] {
				seen[v], members = true, append(members, v)
			}
		}
		p.accept(';')
	}
	return members
}

func (p *parser) statement(s scope) (named []int) {
	for keyword, defaults := range map[string]attrs{"graph": {}, "node": s.node, "edge": s.edge} {
		if p.isKeyword(keyword) {
			p.next()
			maps.Copy(defaults, p.attributes())
			return nil
		}
	}
	at := p.at
	chain := [][]int{p.operand(s)}
	for p.accept(arrow) {
		chain = append(chain, p.operand(s))
	}
	own := p.attributes()
	for i, operand := range chain {
		for _, v := range operand {
			if len(chain) == 1 {
				maps.Copy(p.nodes[v].attrs, own)
			}
			for j := 0; i > 0 && j < len(chain[i-1]) && p.Err() == nil; j++ {
				p.addEdge(edge{chain[i-1][j], v, at, maps.Clone(s.edge)}, own)
			}
		}
		named = append(named, operand...)
	}
	return named
}

func (p *parser) addEdge(e edge, own attrs) {
	if len(p.edges) > len(p.Text)+100_000 {
		p.Fail(e.at, "edges between subgraphs expand to far more than the file holds")
	}
	if p.strict != nil {
		ends := [2]int{e.from, e.to}
		if !p.directed {
			ends = [2]int{min(e.from, e.to), max(e.from, e.to)}
		}
		if first, ok := p.strict[ends]; ok {
			maps.Copy(p.edges[first].attrs, own)
			return
		}
		p.strict[ends] = len(p.edges)
	}
	maps.Copy(e.attrs, own)
	p.edges = append(p.edges, e)
}

// operand reads a subgraph, a list of nodes, or an attribute of the graph.
func (p *parser) operand(s scope) (nodes []int) {
	if p.isKeyword("subgraph") {
		if p.next(); p.isName() {
			p.next()
		}
		return p.block(s)
	}
	if p.kind == '{' {
		return p.block(s)
	}
	for more := true; more; more = p.accept(',') {
		at := p.at
		id := p.name()
		if p.accept('=') {
			p.name()
			return nil
		}
		for p.accept(':') { // A port.
			p.name()
		}
		if _, ok := p.index[id]; !ok {
			p.index[id], p.nodes = len(p.nodes), append(p.nodes, node{id, at, maps.Clone(s.node)})
		}
		nodes = append(nodes, p.index[id])
	}
	return nodes
}

func (p *parser) attributes() attrs {
	list := attrs{}
	for p.accept('[') {
		for !p.accept(']') && p.Err() == nil {
			key := p.name()
			if p.accept('=') {
				at := p.at
				if value := p.name(); wanted[key] {
					list[key] = attr{value, at}
				}
			}
			_ = p.accept(',') || p.accept(';')
		}
	}
	return list
}
