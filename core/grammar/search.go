package grammar

import (
	"cmp"
	"container/heap"
	"context"
	"fmt"
	"iter"
	"slices"
	"strings"
	"unicode/utf8"

	"automata/core/budget"
	"automata/core/word"
)

// A SearchLimitError says that a search through sentential forms reached its
// limit. That is neither a yes nor a no.
type SearchLimitError struct {
	Forms int         // how many it had seen
	Found []word.Word // by Words, but not yielded, since others may come before them
}

func (e *SearchLimitError) Error() string {
	return fmt.Sprintf("the search reached its limit after %d sentential forms", e.Forms)
}

// A Rewrite is one step of a derivation: a rule, by its index, applied at a
// position from 0, and the form that this gives.
type Rewrite struct {
	Rule, At int
	Form     []Symbol
}

// Derive searches for a derivation of the sentential form to from the form
// from, short forms first. It gives a *SearchLimitError once it has seen more
// than limit forms. A limit of 0 is none, which is safe if no rule shrinks.
func (u *Unrestricted) Derive(ctx context.Context, from, to []Symbol, limit int) (_ []Rewrite, found bool, err error) {
	defer budget.Catch(&err)
	s := newSearch(budget.NewMeter(ctx), u, limit)
	goal := encode(to)
	s.most, s.viable = s.weigh(goal), s.matcher(goal)
	s.add(visit{form: encode(from), parent: -1})
	for len(s.queue.order) > 0 {
		if _, seen := s.seen[goal]; seen {
			break
		}
		s.expand(heap.Pop(&s.queue).(int))
	}
	i, found := s.seen[goal]
	var steps []Rewrite
	for ; found && s.queue.visits[i].parent >= 0; i = s.queue.visits[i].parent {
		v := s.queue.visits[i]
		steps = append(steps, Rewrite{v.rule, utf8.RuneCountInString(v.form[:v.offset]), decode(v.form)})
	}
	slices.Reverse(steps)
	return steps, found, nil
}

// Words yields the words of u of at most upto symbols, in the order of
// word.Compare, and leaves none out: if the search reaches its limit (see
// Derive), it ends with a *SearchLimitError.
func (u *Unrestricted) Words(ctx context.Context, upto, limit int) iter.Seq2[word.Word, error] {
	return func(yield func(word.Word, error) bool) {
		var s *search
		var found []word.Word
		// level expands the lightest forms. No word that is found later is shorter than the weight it returns.
		level := func() (next int, err error) {
			defer budget.Catch(&err)
			if s == nil {
				s = newSearch(budget.NewMeter(ctx), u, limit)
				s.most, s.queue.byWeight = upto, true
				s.add(visit{form: encode([]Symbol{u.Start}), parent: -1})
			}
			for weight := s.lightest(); len(s.queue.order) > 0 && s.lightest() == weight; {
				i := heap.Pop(&s.queue).(int)
				if form := decode(s.queue.visits[i].form); len(form) <= upto && !slices.ContainsFunc(form, Symbol.IsVariable) {
					found = append(found, u.Symbols().Names(form))
				}
				s.expand(i)
			}
			return s.lightest(), nil
		}
		for {
			next, err := level()
			slices.SortFunc(found, word.Compare)
			if reached, ok := err.(*SearchLimitError); ok {
				reached.Found = found
			}
			if err != nil {
				yield(nil, err)
				return
			}
			for ; len(found) > 0 && len(found[0]) < next; found = found[1:] {
				if !yield(found[0], nil) {
					return
				}
			}
			if len(s.queue.order) == 0 {
				return
			}
		}
	}
}

// A search goes through sentential forms, each held as text with a rune for each symbol.
type search struct {
	meter         *budget.Meter
	lefts, rights []string
	light         map[rune]bool // see lightSymbols
	most          int           // forms that weigh more lead nowhere
	viable        func(form string) bool
	limit, bytes  int
	seen          map[string]int
	queue         formQueue
}

type visit struct {
	form                 string
	weight               int
	parent, rule, offset int
}

// Runes skip the surrogates, which text cannot hold.
const firstSurrogate, surrogates = 0xD800, 0x800

func encode(symbols []Symbol) string {
	runes := make([]rune, len(symbols))
	for i, s := range symbols {
		if runes[i] = rune(2 * s.Index()); isTerminal(s) {
			runes[i]++
		}
		if runes[i] >= firstSurrogate {
			runes[i] += surrogates
		}
		if runes[i] > utf8.MaxRune {
			budget.Stop(budget.ErrMemory)
		}
	}
	return string(runes)
}

func decode(form string) []Symbol {
	symbols := make([]Symbol, 0, len(form))
	for _, r := range form {
		if r >= firstSurrogate {
			r -= surrogates
		}
		if symbols = append(symbols, Symbol(r/2)); encodesTerminal(r) {
			symbols[len(symbols)-1] = Terminal(int(r / 2))
		}
	}
	return symbols
}

func encodesTerminal(r rune) bool { return r%2 == 1 }

func newSearch(meter *budget.Meter, u *Unrestricted, limit int) *search {
	s := &search{meter: meter, limit: limit, seen: map[string]int{}, light: map[rune]bool{}}
	for _, rule := range u.Rules {
		s.lefts, s.rights = append(s.lefts, encode(rule.Left)), append(s.rights, encode(rule.Right))
	}
	s.lightSymbols()
	return s
}

// lightSymbols finds symbols to leave out of a form's weight, so that no rule
// makes a form lighter: none if no rule shrinks, often a few markers, and at
// worst all. A form that outweighs the goal can then be given up for certain.
func (s *search) lightSymbols() {
	for changed := true; changed; {
		changed = false
		for i, left := range s.lefts {
			for _, terminals := range []bool{false, true} {
				if s.weigh(left) <= s.weigh(s.rights[i]) {
					break
				}
				for _, r := range left {
					s.meter.Add(len(left) + len(s.rights[i]))
					if encodesTerminal(r) == terminals && strings.Count(left, string(r)) > strings.Count(s.rights[i], string(r)) {
						s.light[r], changed = true, true
					}
				}
			}
		}
	}
}

func (s *search) weigh(form string) (weight int) {
	if s.meter.Add(1 + len(form)/4); len(s.light) == 0 {
		return utf8.RuneCountInString(form)
	}
	for _, r := range form {
		if !s.light[r] {
			weight++
		}
	}
	return weight
}

// matcher returns a test that refuses forms that cannot become goal: those
// with too many of a symbol that no rule takes away, and those that start or
// end wrongly with symbols that no rule touches.
func (s *search) matcher(goal string) func(string) bool {
	touched, consumed, allowed := map[rune]bool{}, map[rune]bool{}, map[rune]int{}
	for i, left := range s.lefts {
		for _, r := range left {
			s.meter.Add(len(left) + len(s.rights[i]))
			touched[r] = true
			consumed[r] = consumed[r] || strings.Count(left, string(r)) > strings.Count(s.rights[i], string(r))
		}
	}
	for _, r := range goal {
		allowed[r]++
	}
	fixed, counts := func(r rune) bool { return !touched[r] }, map[rune]int{}
	return func(form string) bool {
		clear(counts)
		for _, r := range form {
			if counts[r]++; counts[r] > allowed[r] && !consumed[r] {
				return false
			}
		}
		return strings.HasPrefix(goal, form[:len(form)-len(strings.TrimLeftFunc(form, fixed))]) &&
			strings.HasSuffix(goal, form[len(strings.TrimRightFunc(form, fixed)):])
	}
}

func (s *search) expand(i int) {
	form := s.queue.visits[i].form
	for rule, left := range s.lefts {
		s.meter.Add(1 + len(form)/16)
		for from := 0; ; from++ {
			n := strings.Index(form[from:], left)
			if n < 0 {
				break
			}
			from += n
			s.add(visit{form: form[:from] + s.rights[rule] + form[from+len(left):], parent: i, rule: rule, offset: from})
		}
	}
}

func (s *search) add(v visit) {
	// A form that is very long counts as several, or the limit would not bound the work.
	const bytesPerForm = 1000
	s.meter.Add(4 + len(v.form)/4)
	if s.bytes += len(v.form); s.limit > 0 && max(len(s.seen), s.bytes/bytesPerForm) > s.limit {
		budget.Stop(&SearchLimitError{Forms: min(len(s.seen), s.limit)})
	}
	if _, seen := s.seen[v.form]; seen {
		return
	}
	if v.weight = s.weigh(v.form); v.weight > s.most || s.viable != nil && !s.viable(v.form) {
		return
	}
	s.meter.Reserve(1, 200+len(v.form))
	s.meter.Report(len(s.seen), "sentential forms")
	s.seen[v.form], s.queue.visits = len(s.queue.visits), append(s.queue.visits, v)
	heap.Push(&s.queue, s.seen[v.form])
}

func (s *search) lightest() int {
	if len(s.queue.order) == 0 {
		return tooLong
	}
	return s.queue.visits[s.queue.order[0]].weight
}

// A formQueue is a heap of the visits still to be expanded.
type formQueue struct {
	visits   []visit
	order    []int
	byWeight bool
}

func (q *formQueue) Len() int      { return len(q.order) }
func (q *formQueue) Swap(i, j int) { q.order[i], q.order[j] = q.order[j], q.order[i] }
func (q *formQueue) Push(i any)    { q.order = append(q.order, i.(int)) }

func (q *formQueue) Pop() any {
	last := q.order[len(q.order)-1]
	q.order = q.order[:len(q.order)-1]
	return last
}

func (q *formQueue) Less(i, j int) bool {
	a, b := &q.visits[q.order[i]], &q.visits[q.order[j]]
	if q.byWeight && a.weight != b.weight {
		return a.weight < b.weight
	}
	return cmp.Or(len(a.form)-len(b.form), q.order[i]-q.order[j]) < 0
}
