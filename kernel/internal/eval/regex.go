package eval

import (
	"iter"

	"automata/core/fa"
	"automata/core/regex"
	"automata/core/word"
	"automata/internal/page"
)

// A regexValue is a regular expression, as it was written.
type regexValue struct {
	e       *regex.Expr
	symbols []string
	nfa     *fa.Automaton
}

var aRegex = kindOf[*regexValue]("a regular expression")

func init() {
	adopt(func(_ *cell, e *regex.Expr) Value { return regexOf(e) })
}

func regexOf(e *regex.Expr) *regexValue { return &regexValue{e: e, symbols: e.Alphabet()} }

func (r *regexValue) noun() string             { return "a regular expression" }
func (r *regexValue) show(c *cell) page.Block  { return c.view.Regex(r.e) }
func (r *regexValue) inline(c *cell) page.Text { return c.view.BriefRegex(r.e) }
func (r *regexValue) unwrap() any              { return r.e }
func (r *regexValue) alphabet(*cell) []string  { return r.symbols }
func (r *regexValue) isRegular() bool          { return true }

func (r *regexValue) spell(c *cell) string {
	return "/" + r.e.Format(c.view.Epsilon, c.view.Union) + "/"
}

func (r *regexValue) automaton(c *cell) *fa.Automaton {
	if r.nfa == nil {
		r.nfa = must(regex.Thompson(c.ctx, r.e, nil))
	}
	return r.nfa
}

func (r *regexValue) member(c *cell, w word.Word) outcome {
	return outcomeOf(must(r.automaton(c).Accepts(c.ctx, w)))
}

func (r *regexValue) words(c *cell, upto int) iter.Seq[word.Word] {
	return func(yield func(word.Word) bool) {
		for w, err := range fa.Words(c.ctx, r.automaton(c), upto) {
			if !yield(must(w, err)) {
				return
			}
		}
	}
}
