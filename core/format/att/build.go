package att

import (
	"iter"
	"slices"
	"strconv"

	"automata/core/fa"
	"automata/core/fst"
	"automata/core/machine"
	"automata/core/word"
)

func (r *reader) build() any {
	labels := r.labels()
	states := r.numberStates()
	if r.start != 0 && states.number(0) == 0 {
		r.Warn("The start state is %d, because the file begins with it. That is OpenFst's rule; foma would start in state 0.", r.start)
	}
	if r.Kind == Transducer || slices.ContainsFunc(labels, func(l label) bool { return l.input != l.output }) {
		return r.transducer(states, labels)
	}
	return r.automaton(states, labels)
}

func (r *reader) automaton(states numbering, labels []label) *fa.Automaton {
	var b fa.Builder
	r.meter.Reserve(r.arcCount(), 20)
	b.Grow(r.arcCount())
	r.addStates(&b, states)
	symbols := make([]fa.Symbol, len(labels))
	for i, l := range labels {
		symbols[i] = b.Symbol(l.input)
	}
	for _, block := range r.arcs {
		r.meter.Add(len(block))
		for _, a := range block {
			if !labels[a.tail].impossible {
				b.Edge(states.state(a.from), symbols[a.tail], states.state(a.to))
			}
		}
	}
	r.arcs = nil
	return b.Build()
}

func (r *reader) transducer(states numbering, labels []label) *fst.Transducer {
	var b machine.Builder[fst.Label]
	r.meter.Reserve(r.arcCount(), 48)
	r.addStates(&b, states)
	wordOf := func(symbol string) word.Word {
		if symbol == "" {
			return nil
		}
		return word.Word{symbol}
	}
	for _, block := range r.arcs {
		r.meter.Add(8 * len(block))
		for _, a := range block {
			if l := labels[a.tail]; !l.impossible {
				b.Move(states.state(a.from), fst.Label{Input: wordOf(l.input), Output: wordOf(l.output)}, states.state(a.to))
			}
		}
	}
	return fst.New(b.Build(), nil)
}

type stateBuilder interface {
	NewState() fa.State
	NameWith(func(fa.State) string)
	Start(fa.State)
	Accept(fa.State)
}

func (r *reader) addStates(b stateBuilder, states numbering) {
	r.meter.Reserve(states.count, 9)
	for range states.count {
		b.NewState()
	}
	if numbers := states.numbers; numbers != nil {
		b.NameWith(func(q fa.State) string { return "q" + strconv.Itoa(int(numbers[q])) })
	}
	b.Start(states.state(r.start))
	for _, q := range r.finals {
		b.Accept(states.state(q))
	}
}

func (r *reader) arcCount() int {
	if len(r.arcs) == 0 {
		return 0
	}
	return (len(r.arcs)-1)*blockLen + len(r.arcs[len(r.arcs)-1])
}

// A numbering closes the gaps between the state numbers of a file.
type numbering struct {
	count   int
	numbers []int32    // ascending; nil if there are no gaps
	states  []fa.State // by number; nil if there are no gaps, or very wide ones
}

func (n *numbering) number(q fa.State) int32 {
	if n.numbers == nil {
		return int32(q)
	}
	return n.numbers[q]
}

func (n *numbering) state(number int32) fa.State {
	switch {
	case n.numbers == nil:
		return fa.State(number)
	case n.states != nil:
		return n.states[number]
	}
	q, _ := slices.BinarySearch(n.numbers, number)
	return fa.State(q)
}

func (r *reader) numberStates() numbering {
	mentions := 2*r.arcCount() + len(r.finals) + len(r.others)
	if int(r.highest) > 2*mentions {
		r.meter.Reserve(mentions, 8)
		numbers := slices.Compact(slices.Sorted(r.mentions()))
		return numbering{count: len(numbers), numbers: slices.Clone(numbers)}
	}
	r.meter.Reserve(int(r.highest)+1, 1)
	used := make([]bool, r.highest+1)
	for number := range r.mentions() {
		used[number] = true
	}
	if !slices.Contains(used, false) {
		return numbering{count: len(used)}
	}
	r.meter.Reserve(len(used), 12)
	n := numbering{states: make([]fa.State, len(used))}
	for number, isUsed := range used {
		if isUsed {
			n.states[number], n.numbers = fa.State(n.count), append(n.numbers, int32(number))
			n.count++
		}
	}
	return n
}

func (r *reader) mentions() iter.Seq[int32] {
	return func(yield func(int32) bool) {
		for _, block := range r.arcs {
			for _, a := range block {
				if !yield(a.from) || !yield(a.to) {
					return
				}
			}
		}
		for _, q := range slices.Concat(r.finals, r.others) {
			if !yield(q) {
				return
			}
		}
	}
}
