package eval

import (
	"iter"
	"math/big"

	"automata/core/fa"
	"automata/core/grammar"
	"automata/core/parse"
	"automata/core/word"
	"automata/internal/page"
	"automata/kernel/internal/syntax"
)

// A grammarValue is a context-free grammar. It is a regular language too if
// it is right-linear or left-linear.
type grammarValue struct {
	g   *grammar.Grammar
	nfa *fa.Automaton
}

var aGrammar = kindOf[*grammarValue]("a context-free grammar")

func init() {
	adopt(func(_ *cell, g *grammar.Grammar) Value { return grammarOf(g) })
}

func grammarOf(g *grammar.Grammar) *grammarValue { return &grammarValue{g: g} }

func (v *grammarValue) noun() string                   { return "a context-free grammar" }
func (v *grammarValue) show(c *cell) page.Block        { return c.view.Grammar(v.g) }
func (v *grammarValue) unwrap() any                    { return v.g }
func (v *grammarValue) alphabet(*cell) []string        { return v.g.Terminals }
func (v *grammarValue) grammar(*cell) *grammar.Grammar { return v.g }
func (v *grammarValue) isRegular() bool                { return v.g.IsRightLinear() || v.g.IsLeftLinear() }

func (v *grammarValue) definition(_ *cell, name string) string { return syntax.SpellGrammar(name, v.g) }

func (v *grammarValue) member(c *cell, w word.Word) outcome {
	return outcomeOf(must(parse.Accepts(c.ctx, v.g, w)))
}

func (v *grammarValue) explain(c *cell, w word.Word) page.Block { return c.explainParse(v.g, w) }

func (v *grammarValue) words(c *cell, upto int) iter.Seq[word.Word] {
	return grammarWords(c, v.g, upto)
}

func grammarWords(c *cell, g *grammar.Grammar, upto int) iter.Seq[word.Word] {
	return func(yield func(word.Word) bool) {
		for w, err := range grammar.Words(c.ctx, g, upto) {
			if !yield(must(w, err)) {
				return
			}
		}
	}
}

func (v *grammarValue) countWords(c *cell, length int) *big.Int {
	return must(grammar.CountWords(c.ctx, v.g, length))
}

func (v *grammarValue) automaton(c *cell) *fa.Automaton {
	if v.nfa == nil {
		v.nfa = must(grammar.ToAutomaton(c.ctx, v.g, nil))
	}
	return v.nfa
}
