package fa

import (
	"context"
	"slices"

	"automata/core/budget"
)

// A SubsetStep is one row of the subset construction.
type SubsetStep struct {
	Set       []State
	Accepting bool
	Moves     []SubsetMove // those that lead to the empty set are left out
}

// A SubsetMove is one entry in a row of the subset construction.
type SubsetMove struct {
	Symbol Symbol
	Direct []State // where the moves on Symbol lead
	Set    []State // those states, with all that ε moves add
	To     State   // the row of Set
	New    bool    // Set has not come up before
}

// Determinize is the subset construction. The result has the non-empty sets
// that can be reached, in the order they are found, named like {q0,q1}. A DFA
// whose states are named by sets already keeps its names.
func Determinize(ctx context.Context, a *Automaton, log *Log[SubsetStep]) (_ *Automaton, err error) {
	defer budget.Catch(&err)
	return determinize(budget.NewMeter(ctx), a, log), nil
}

func determinize(meter *budget.Meter, a *Automaton, log *Log[SubsetStep]) *Automaton {
	var sets setTable
	s, b := newStepper(meter, a), newBuilder(meter, a.alphabet, naming{})
	sets.number(meter, s.closure(a.starts))
	b.Start(0)
	for q := State(0); int(q) < sets.len(); q++ {
		meter.Report(sets.len(), "subsets")
		b.addState(s.accepts(sets.set(q)))
		var row *SubsetStep
		if log.wants() {
			log.add(SubsetStep{Set: sets.set(q).list(), Accepting: b.accepting[q]})
			row = &log.Steps[len(log.Steps)-1]
		}
		for _, symbol := range s.spread(sets.set(q)) {
			to, isNew := sets.number(meter, s.after(symbol))
			b.Edge(q, symbol, to)
			if row != nil {
				meter.Reserve(len(s.targets[symbol])+sets.set(to).count(), sizeOf[State]())
				direct := slices.Compact(slices.Sorted(slices.Values(s.targets[symbol])))
				row.Moves = append(row.Moves, SubsetMove{symbol, direct, sets.set(to).list(), to, isNew})
			}
		}
	}
	release(meter, sets.slots)
	b.naming = subsetNaming(a, sets.setPool)
	return b.Build()
}

func subsetNaming(a *Automaton, pool setPool) naming {
	inner := a.names
	if a.IsDeterministic() && isSetName(a.Name(a.starts[0])) {
		return naming{func(q State) string { return inner.of(pool.set(q).list()[0]) }, inner.spare, inner.nesting}
	}
	names := inner.sets(func(q State) []State { return pool.set(q).list() })
	if len(a.starts) > 0 {
		names.spare = emptySetName
	}
	return names
}

// asDFA determinises a unless it is a DFA.
func asDFA(meter *budget.Meter, a *Automaton) *Automaton {
	if a.IsDeterministic() {
		return a
	}
	return determinize(meter, a, nil)
}

// Powerset is the subset construction done in full: every set of states is a
// state, whether it can be reached or not. Smaller sets come first, so state 0
// is the empty set, and the result is complete.
func Powerset(ctx context.Context, a *Automaton) (_ *Automaton, err error) {
	defer budget.Catch(&err)
	meter := budget.NewMeter(ctx)
	total := 1 << min(a.Len(), blockSize)
	b := newBuilder(meter, a.alphabet, naming{})
	b.Grow(total * max(1, len(a.alphabet)))
	var sets setTable
	for size := range a.Len() + 1 {
		eachSubset(a.Len(), size, 0, 0, func(set stateSet) {
			meter.Tick()
			sets.number(meter, set)
		})
	}
	s := newStepper(meter, a)
	start, _ := sets.number(meter, s.closure(a.starts))
	b.Start(start)
	for q := range State(total) {
		meter.Report(int(q), "subsets")
		b.addState(s.accepts(sets.set(q)))
		s.spread(sets.set(q))
		for symbol := range Symbol(len(a.alphabet)) {
			to, _ := sets.number(meter, s.after(symbol))
			b.Edge(q, symbol, to)
		}
	}
	pool := sets.setPool
	b.naming = a.names.sets(func(q State) []State { return pool.set(q).list() })
	return b.Build(), nil
}

// eachSubset visits every way of adding size states from first on to chosen.
// There are fewer than blockSize states.
func eachSubset(states, size, first int, chosen block, visit func(stateSet)) {
	switch {
	case size > 0:
		for q := first; q+size <= states; q++ {
			eachSubset(states, size-1, q+1, chosen|1<<q, visit)
		}
	case chosen == 0:
		visit(nil)
	default:
		visit(stateSet{chosen})
	}
}
