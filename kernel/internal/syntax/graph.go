package syntax

import (
	"slices"
	"strings"

	"automata/core/graph"
)

func init() {
	register(BlockKind{
		Keyword: "graph",
		Summary: "A directed graph with labelled edges, for path queries. A line `vertices` lists them all, with any that have no edge.",
		Example: "graph D {\n  0 -> 1 : a\n  1 -> 0 : b\n  1 -> 2 : a, b\n}",
		read:    func(b *body) any { return readGraph(b) },
	})
}

func readGraph(b *body) *graph.Graph {
	m := readMachine(b, dialect{label: "a", startless: true, own: (*machine).graphLine})
	if len(m.starts)+len(m.accepts) > 0 {
		fail(b.title, "A graph has no start and no accepting vertices. Remove the marks from its table, or write `nfa` instead of `graph`.")
	}
	var built graph.Builder
	for _, name := range m.names {
		built.Vertex(name)
	}
	for _, move := range m.moves {
		for _, label := range m.choices(*move.label) {
			built.Edge(m.names[move.from], label, m.names[move.to])
		}
	}
	return built.Build()
}

// graphLine = "vertices" states | "labels" symbols
func (m *machine) graphLine(l *line) bool {
	switch first := l.peek(); {
	case l.has("|"):
		return false
	case l.keyword("start", "initial", "accept", "final", "accepting"):
		fail(first.Span, "A graph has no start and no accepting vertices. Name the ends in the query, as in `path(D, Q, \"0\", \"1\")`, or write `nfa` instead of `graph`.")
	case l.keyword("vertices", "nodes"):
		m.written.declared = append(m.written.declared, l.states()...)
	case l.keyword("labels"):
		m.alphabet = append(m.alphabet, l.symbols()...)
	default:
		return false
	}
	return true
}

// SpellGraph returns a block that defines name as g, with everything in the same order.
func SpellGraph(name string, g *graph.Graph) string {
	var edges strings.Builder
	mentioned, inOrder := 0, true
	for _, e := range g.Edges {
		edges.WriteString("\n  " + SpellState(g.Vertices[e.From]) + " -> " + SpellState(g.Vertices[e.To]) + " : " + SpellSymbol(e.Label))
		for _, v := range []int{e.From, e.To} {
			inOrder, mentioned = inOrder && v <= mentioned, max(mentioned, v+1)
		}
	}
	header := "graph " + name + " {"
	if !inOrder || mentioned < len(g.Vertices) {
		vertices := slices.Clone(g.Vertices)
		for i, vertex := range vertices {
			vertices[i] = SpellState(vertex)
		}
		header += "\n  vertices " + strings.Join(vertices, " ")
	}
	return header + edges.String() + "\n}"
}
