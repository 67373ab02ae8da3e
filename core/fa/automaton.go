// Package fa holds finite automata and the algorithms on them.
package fa

import (
	"slices"
	"strconv"
)

// A State is an index from 0 to Len()-1, in the order states were added.
type State int32

// A Symbol is an index into an automaton's alphabet, or Epsilon.
type Symbol int32

// Epsilon labels a move that reads nothing.
const Epsilon Symbol = -1

// An Edge is a move out of a state.
type Edge struct {
	Symbol Symbol
	To     State
}

// An Automaton is a finite automaton, deterministic or not, possibly with ε
// moves and several start states. It never changes once built, and the slices
// that its methods return must not be written to.
type Automaton struct {
	alphabet  []string
	first     []int32 // the edges of state q are edges[first[q]:first[q+1]]
	edges     []Edge  // per state: by symbol, ε first, then by target
	starts    []State // ascending
	accepting []bool
	name      func(State) string // called only when a name is wanted; may be nil
}

// Len returns the number of states.
func (a *Automaton) Len() int { return len(a.accepting) }

// Alphabet returns the symbols, in the order they were added.
func (a *Automaton) Alphabet() []string { return a.alphabet }

// Starts returns the start states, ascending.
func (a *Automaton) Starts() []State { return a.starts }

// Accepting reports whether q is an accepting state.
func (a *Automaton) Accepting(q State) bool { return a.accepting[q] }

// Edges returns the moves out of q, sorted by symbol (ε first), then target.
func (a *Automaton) Edges(q State) []Edge { return a.edges[a.first[q]:a.first[q+1]] }

// Name returns the name of q. No two states share one.
func (a *Automaton) Name(q State) string {
	if a.name == nil {
		return "q" + strconv.Itoa(int(q))
	}
	return a.name(q)
}

// StateNamed finds a state by its name.
func (a *Automaton) StateNamed(name string) (State, bool) {
	for q := range State(a.Len()) {
		if a.Name(q) == name {
			return q, true
		}
	}
	return 0, false
}

// IsDeterministic reports whether there is one start state, no ε move, and at
// most one move for each state and symbol.
func (a *Automaton) IsDeterministic() bool {
	for q := range State(a.Len()) {
		previous := Epsilon
		for _, e := range a.Edges(q) {
			if e.Symbol == previous {
				return false
			}
			previous = e.Symbol
		}
	}
	return len(a.starts) == 1
}

// IsStart reports whether q is a start state.
func (a *Automaton) IsStart(q State) bool {
	_, found := slices.BinarySearch(a.starts, q)
	return found
}
