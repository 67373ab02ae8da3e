// Package lookahead holds finite automata that may look at symbols before they
// consume them.
package lookahead

import (
	"context"
	"slices"

	"automata/core/fa"
	"automata/core/machine"
	"automata/core/word"
)

// A Label applies where the input goes on with Consume and then Peek, and, if
// End is set, stops there. Only Consume is used up.
type Label struct {
	Consume, Peek word.Word
	End           bool
}

// Key implements machine.Label.
func (l Label) Key() string {
	if l.End {
		return machine.Key(l.Consume, l.Peek, nil)
	}
	return machine.Key(l.Consume, l.Peek)
}

// A Promise is what is known of the rest of the input: it starts with Next
// and, if End is set, is no longer.
type Promise struct {
	Next word.Word
	End  bool
}

func (l Label) needs() Promise { return Promise{slices.Concat(l.Consume, l.Peek), l.End} }

// and returns what both promises say together, or false if no input keeps both.
func (p Promise) and(other Promise) (Promise, bool) {
	if len(p.Next) > len(other.Next) {
		p, other = other, p
	}
	fits := slices.Equal(p.Next, other.Next[:len(p.Next)]) && (!p.End || len(p.Next) == len(other.Next))
	return Promise{other.Next, p.End || other.End}, fits
}

// An Automaton accepts a word if some path consumes all of it and ends in an
// accepting state. It never changes once built.
type Automaton struct {
	*machine.Graph[Label]
	alphabet []string
}

// New returns the automaton with these moves. Its alphabet is the given
// symbols and then any others on a move. It needs at least one start state.
func New(graph *machine.Graph[Label], alphabet []string) *Automaton {
	parts := [][]string{alphabet}
	for _, label := range graph.Labels() {
		parts = append(parts, label.Consume, label.Peek)
	}
	return &Automaton{graph, word.Union(parts...)}
}

// Alphabet returns the input symbols.
func (a *Automaton) Alphabet() []string { return a.alphabet }

// Run returns a shortest accepting computation on w, or else one that reads as far as any.
func (a *Automaton) Run(ctx context.Context, w word.Word) (machine.Path[Label], error) {
	return a.FindPath(ctx, len(w), func(l Label, position int) (int, bool) {
		_, fits := l.needs().and(Promise{w[position:], true})
		return len(l.Consume), fits
	})
}

// IsDeterministic reports whether there is one start state, and no two moves
// out of one state apply to the same input.
func (a *Automaton) IsDeterministic() bool {
	for q := range fa.State(a.States().Len()) {
		var needs []Promise
		for move := range a.From(q) {
			needs = append(needs, move.Label.needs())
		}
		// In dictionary order, an open promise stands right before one that it overlaps.
		slices.SortFunc(needs, func(x, y Promise) int {
			if order := slices.Compare(x.Next, y.Next); order != 0 || x.End == y.End {
				return order
			} else if x.End {
				return 1
			}
			return -1
		})
		for i := 1; i < len(needs); i++ {
			if _, both := needs[i-1].and(needs[i]); both {
				return false
			}
		}
	}
	return len(a.States().Starts()) == 1
}
