package fa

import (
	"cmp"
	"slices"
)

// A Builder collects the parts of an automaton. The zero value is ready to use.
// Either name every state, with State, or none, with NewState.
type Builder struct {
	alphabet  []string
	symbols   map[string]Symbol
	names     []string
	states    map[string]State
	name      func(State) string
	sources   []State
	edges     []Edge
	starts    []State
	accepting []bool
}

// Symbol returns the symbol with this text, adding it to the alphabet if new.
// The empty text is Epsilon.
func (b *Builder) Symbol(text string) Symbol {
	if text == "" {
		return Epsilon
	}
	s, known := b.symbols[text]
	if !known {
		if b.symbols == nil {
			b.symbols = map[string]Symbol{}
		}
		s = Symbol(len(b.alphabet))
		b.symbols[text] = s
		b.alphabet = append(b.alphabet, text)
	}
	return s
}

// State returns the state with this name, adding it if new.
func (b *Builder) State(name string) State {
	q, known := b.states[name]
	if !known {
		if b.states == nil {
			b.states = map[string]State{}
		}
		q = b.NewState()
		b.states[name] = q
		b.names = append(b.names, name)
	}
	return q
}

// NewState adds a state that is called q0, q1, … or what NameWith says.
func (b *Builder) NewState() State {
	b.accepting = append(b.accepting, false)
	return State(len(b.accepting) - 1)
}

// NameWith names the states on demand. It must give each a different name.
func (b *Builder) NameWith(name func(State) string) { b.name = name }

// Start makes q a start state.
func (b *Builder) Start(q State) { b.starts = append(b.starts, q) }

// Accept makes q an accepting state.
func (b *Builder) Accept(q State) { b.accepting[q] = true }

// Edge adds a move. Adding one twice is the same as adding it once.
func (b *Builder) Edge(from State, symbol Symbol, to State) {
	b.sources = append(b.sources, from)
	b.edges = append(b.edges, Edge{symbol, to})
}

// Build returns the automaton. The Builder must not be used afterwards.
func (b *Builder) Build() *Automaton {
	slices.Sort(b.starts)
	a := &Automaton{alphabet: b.alphabet, starts: slices.Compact(b.starts), accepting: b.accepting, name: b.name}
	if names := b.names; a.name == nil && len(names) > 0 {
		a.name = func(q State) string { return names[q] }
	}
	a.first, a.edges = b.groupBySource()
	kept := 0
	for q := range a.Len() {
		out := a.edges[a.first[q]:a.first[q+1]]
		slices.SortFunc(out, compareEdges)
		a.first[q] = int32(kept)
		kept += copy(a.edges[kept:], slices.Compact(out))
	}
	a.first[a.Len()], a.edges = int32(kept), a.edges[:kept]
	return a
}

func (b *Builder) groupBySource() (first []int32, edges []Edge) {
	first = make([]int32, len(b.accepting)+1)
	for _, q := range b.sources {
		first[q+1]++
	}
	for q := range b.accepting {
		first[q+1] += first[q]
	}
	if slices.IsSorted(b.sources) {
		return first, b.edges
	}
	edges = make([]Edge, len(b.edges))
	next := slices.Clone(first)
	for i, q := range b.sources {
		edges[next[q]] = b.edges[i]
		next[q]++
	}
	return first, edges
}

func compareEdges(x, y Edge) int {
	return cmp.Or(cmp.Compare(x.Symbol, y.Symbol), cmp.Compare(x.To, y.To))
}
