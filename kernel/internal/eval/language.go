package eval

import (
	"iter"
	"math/big"
	"slices"

	"automata/core/fa"
	"automata/core/grammar"
	"automata/core/word"
	"automata/internal/page"
)

// A language is a value that stands for a set of words.
type language interface {
	Value
	alphabet(c *cell) []string
	// member decides a word over the alphabet, keeping no evidence.
	member(c *cell, w word.Word) outcome
	// words yields the words of at most upto symbols, in the order of
	// word.Compare. It fails rather than leave out a word it cannot decide.
	// tryAllWords serves where there is no better way.
	words(c *cell, upto int) iter.Seq[word.Word]
}

// An explainer shows why a word is in its language or not: a run, a tree, a table.
type explainer interface {
	explain(c *cell, w word.Word) page.Block
}

// A regular value is a language that may have a finite automaton.
type regular interface {
	// isRegular is cheap: it looks only at how this one is written.
	isRegular() bool
	automaton(c *cell) *fa.Automaton
}

// A contextFree value is a language that has a grammar. With that come
// count_words, shortest, is_empty and is_finite.
type contextFree interface {
	grammar(c *cell) *grammar.Grammar
}

// A wordCounter counts its words of one length faster than by listing them.
type wordCounter interface {
	countWords(c *cell, length int) *big.Int
}

var (
	aLanguage = &kind{noun: "a language", breadth: 5, accepts: func(_ *cell, value Value) bool { return asLanguage(value) != nil }}
	// aRegular is any regular language; read it with call.automaton.
	aRegular = &kind{noun: "a regular language", breadth: 2, accepts: func(_ *cell, value Value) bool { return isRegular(value) }}
)

// asLanguage returns nil for what is no language, such as a set of numbers.
func asLanguage(value Value) language {
	if set, ok := value.(*setValue); ok && !set.isRegular() {
		return nil
	}
	l, _ := value.(language)
	return l
}

func isRegular(value Value) bool {
	r, ok := value.(regular)
	return ok && r.isRegular()
}

// language reads aLanguage.
func (c *call) language(name string) language { return c.arg(name).Value.(language) }

// automaton reads aRegular.
func (c *call) automaton(name string) *fa.Automaton {
	return c.arg(name).Value.(regular).automaton(c.cell)
}

// automata reads two of aRegular that are used together.
func (c *call) automata(first, second string) (a, b *fa.Automaton) {
	x, y := c.meet(c.language(first), c.language(second))
	return x.(regular).automaton(c.cell), y.(regular).automaton(c.cell)
}

// meet splits the words of a set by the alphabet of the language it is used with.
func (c *cell) meet(a, b language) (language, language) {
	x, firstIsSet := a.(*setValue)
	y, secondIsSet := b.(*setValue)
	switch {
	case firstIsSet && !secondIsSet:
		a = x.splitBy(c, b.alphabet(c))
	case secondIsSet && !firstIsSet:
		b = y.splitBy(c, a.alphabet(c))
	}
	return a, b
}

// tryAllWords yields the words of l by deciding every word over its alphabet.
func (c *cell) tryAllWords(l language, upto int) iter.Seq[word.Word] {
	return func(yield func(word.Word) bool) {
		alphabet, tried := l.alphabet(c), 0
		for w := range allWords(alphabet, upto) {
			tried++
			c.meter.Report(tried, "words tried")
			c.meter.Add(1 + len(w))
			switch l.member(c, w) {
			case undecided:
				fail(limitError, c.at, "Whether `%s` is in the language was not decided within the limit, so the words cannot be listed. `run` shows what happens on it.",
					c.view.Word(w, alphabet))
			case yes:
				if !yield(w) {
					return
				}
			}
		}
	}
}

// allWords yields every word of at most upto symbols, in the order of word.Compare.
func allWords(alphabet []string, upto int) iter.Seq[word.Word] {
	return wordsBetween(alphabet, 0, upto)
}

func wordsBetween(alphabet []string, from, upto int) iter.Seq[word.Word] {
	symbols := slices.Sorted(slices.Values(alphabet))
	return func(yield func(word.Word) bool) {
		for digits := make([]int, from); len(digits) <= upto && (from == 0 || len(symbols) > 0); {
			w := make(word.Word, len(digits))
			for i, digit := range digits {
				w[i] = symbols[digit]
			}
			if !yield(w) || len(symbols) == 0 {
				return
			}
			i := len(digits) - 1
			for ; i >= 0 && digits[i] == len(symbols)-1; i-- {
				digits[i] = 0
			}
			if i < 0 {
				digits = append(digits, 0)
			} else {
				digits[i]++
			}
		}
	}
}

// membership is the verdict on a word, which may hold foreign symbols. label names l.
func (c *cell) membership(l language, label string, w word.Word) *verdict {
	if v := c.foreignVerdict(l.alphabet(c), label, w); v != nil {
		return v
	}
	v := &verdict{outcome: l.member(c, w)}
	v.says = c.saysMember(label, w, l.alphabet(c), v.outcome)
	if e, ok := l.(explainer); ok {
		v.evidence = func(c *cell) page.Block { return e.explain(c, w) }
	}
	return v
}

// saysMember is the sentence for an outcome on a word.
func (c *cell) saysMember(label string, w word.Word, alphabet []string, result outcome) page.Text {
	shown := c.view.Word(w, alphabet)
	switch result {
	case yes:
		return page.T(page.Code(label), " accepts ", shown, ".")
	case no:
		return page.T(page.Code(label), " rejects ", shown, ".")
	}
	return page.T(page.Code(label), " reached its limit on ", shown, " without an answer.")
}

// foreignVerdict is the false verdict on a word with a symbol outside alphabet, or nil.
func (c *cell) foreignVerdict(alphabet []string, label string, w word.Word) *verdict {
	i := word.Foreign(w, alphabet)
	if i < 0 {
		return nil
	}
	return &verdict{outcome: no, says: page.T(page.Code(label), " rejects ", c.view.Word(w, alphabet), ": the symbol ", c.view.Symbol(w[i]),
		" at position ", i+1, " is not in its alphabet ", c.view.Alphabet(alphabet), ".")}
}
