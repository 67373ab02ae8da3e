package eval

import (
	"iter"
	"slices"

	"automata/core/fa"
	"automata/core/word"
)

// A set of words is a finite language.

func (s *setValue) isRegular() bool {
	return all(s.items, func(item Value) bool { _, ok := item.(wordValue); return ok })
}

func (s *setValue) wordList(c *cell) []word.Word {
	list := make([]word.Word, len(s.items))
	for i, item := range s.items {
		list[i] = item.(wordValue).symbols()
		c.meter.Add(1 + len(list[i]))
	}
	return list
}

func (s *setValue) alphabet(c *cell) []string {
	var parts [][]string
	for _, w := range s.wordList(c) {
		parts = append(parts, w)
	}
	return word.Union(parts...)
}

func (s *setValue) member(c *cell, w word.Word) outcome {
	return outcomeOf(slices.ContainsFunc(s.wordList(c), func(own word.Word) bool { return slices.Equal(own, w) }))
}

func (s *setValue) words(c *cell, upto int) iter.Seq[word.Word] {
	list := slices.DeleteFunc(s.wordList(c), func(w word.Word) bool { return len(w) > upto })
	slices.SortFunc(list, word.Compare)
	return slices.Values(slices.CompactFunc(list, slices.Equal))
}

// automaton returns the tree of the words' prefixes.
func (s *setValue) automaton(c *cell) *fa.Automaton {
	type branch struct {
		from   fa.State
		symbol fa.Symbol
	}
	b := fa.NewBuilder(c.meter)
	root := b.NewState()
	b.Start(root)
	children := map[branch]fa.State{}
	for _, w := range s.wordList(c) {
		q := root
		for _, symbol := range w {
			next := branch{q, b.Symbol(symbol)}
			if _, grown := children[next]; !grown {
				c.meter.Add(4)
				children[next] = b.NewState()
				b.Edge(q, next.symbol, children[next])
			}
			q = children[next]
		}
		b.Accept(q)
	}
	return b.Build()
}

func (s *setValue) splitBy(c *cell, alphabet []string) *setValue {
	return c.newSet(valuesOf(s.items, func(item Value) wordValue { return wordOf(c.wordOver(item, alphabet), alphabet) }))
}
