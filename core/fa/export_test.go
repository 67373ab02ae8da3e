package fa

import (
	"context"
	"math"
	"strings"

	"automata/core/budget"
	"automata/core/word"
)

// CounterexampleByCongruence uses the last resort of Counterexample alone,
// which small machines would never get to.
func CounterexampleByCongruence(a, b *Automaton, mergeFirst bool) (word.Word, bool, error) {
	meter := budget.NewMeter(context.Background())
	q := sideBySide(meter, a, b)
	if mergeFirst {
		q = mergeBisimilar(meter, q)
	}
	g, start := q.graph(meter)
	idle := &pairSearch{work: 1 << 60}
	symbols, found, _ := firstDifference(g, start, idle, math.MaxInt)
	return q.a.spell(symbols), found, nil
}

// CounterexampleWithin is the short try of Counterexample, which may settle nothing.
func CounterexampleWithin(a, b *Automaton, allowance int) (_ word.Word, found, settled bool) {
	meter := budget.NewMeter(context.Background())
	q := sideBySide(meter, a, b)
	g, start := q.graph(meter)
	symbols, found, settled := firstDifference(g, start, &pairSearch{work: 1 << 60}, allowance)
	return q.a.spell(symbols), found, settled
}

// AcceptsByTables uses the tables of Accepts from the first symbol on.
func AcceptsByTables(a *Automaton, w word.Word, width int) bool {
	s, plan := newStepper(budget.NewMeter(context.Background()), a), planTables(a)
	plan.width = width
	return plan.run(s, s.closure(a.starts), translate(w, a.alphabet))
}

// AcceptsBySweeps sweeps from the first symbol on, in two stretches.
func AcceptsBySweeps(a *Automaton, w word.Word) bool {
	s, symbols := newSweeper(newStepper(budget.NewMeter(context.Background()), a)), translate(w, a.alphabet)
	return s.accepts(s.run(s.run(s.closure(a.starts), symbols[:len(w)/2]), symbols[len(w)/2:]))
}

// Canonical returns the text that Fingerprint hashes.
func Canonical(a *Automaton) (string, error) {
	var text strings.Builder
	err := writeCanonical(budget.NewMeter(context.Background()), &text, a)
	return text.String(), err
}
