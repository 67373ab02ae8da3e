package eval

import (
	"automata/core/lookahead"
	"automata/core/search"
	"automata/core/word"
	"automata/internal/page"
	"automata/internal/view"
)

// someSymbols is the symbols of an alphabet: a list or a set, or a word of them.
var someSymbols = &kind{noun: "a list or a set of symbols", accepts: func(c *cell, value Value) bool {
	return someNames.accepts(c, value) || aText.accepts(c, value)
}}

func init() {
	overAlphabet := []param{arg("w", aWord), option("alphabet", someSymbols)}
	declare(builtin{
		name: "pattern_nfa", topic: topicSearch, params: overAlphabet,
		summary: "The NFA for the words that end with `w`. Its alphabet is the symbols of `w`, and those of `alphabet=`.",
		steps:   "the chain and the loop", example: `pattern_nfa("abab")`,
		run: func(c *call) Value {
			pattern, alphabet := patternAndAlphabet(c)
			nfa := must(search.PatternNFA(c.ctx, pattern, alphabet))
			if c.wantsSteps() {
				c.showSteps(c.view.PatternChain(nfa))
			}
			return automatonOf(nfa)
		},
	}, builtin{
		name: "kmp", topic: topicSearch, params: overAlphabet,
		summary: "The lazy automaton of Knuth, Morris and Pratt for the words that end with `w`. On a mismatch it only peeks, and falls back to a border.",
		steps:   "the border of each prefix", example: `kmp("abab", alphabet=["a", "b", "c"])`,
		run: func(c *call) Value {
			pattern, alphabet := patternAndAlphabet(c)
			if c.wantsSteps() {
				borders(c, pattern)
				c.showSteps(c.view.FallBacks())
			}
			return &peekingValue{a: must(search.KMP(c.ctx, pattern, alphabet))}
		},
	}, builtin{
		name: "failure", topic: topicSearch, params: []param{arg("w", aWord)},
		summary: "For each prefix of `w`, the length of its longest border: a shorter word that both starts and ends it.",
		steps:   "the borders that are tried for each prefix", example: `failure("ababaa")`, aliases: []string{"borders", "prefix_function"},
		run: func(c *call) Value {
			pattern := c.asWord(c.arg("w").Value).symbols()
			c.limitItems(len(pattern))
			return c.newList(valuesOf(borders(c, pattern), intOf))
		},
	}, builtin{
		name: "search", topic: topicSearch, params: []param{arg("w", aWord), arg("text", aWord)},
		summary: "The list of every `[i, j]` such that symbols `i` to `j` of the text are `w`. Occurrences may overlap.",
		steps:   "each move of the lazy automaton, and their number against twice the length of the text", example: `search("aba", "ababa baba")`,
		aliases: []string{"find"},
		run:     searchText,
	})
}

func patternAndAlphabet(c *call) (pattern word.Word, alphabet []string) {
	if !c.has("alphabet") {
		return c.asWord(c.arg("w").Value).symbols(), nil
	}
	if given, isWord := c.arg("alphabet").Value.(wordValue); isWord {
		alphabet = given.symbols()
	} else {
		alphabet = c.texts("alphabet")
	}
	alphabet = word.Union([]string{""}, alphabet)[1:]
	return c.word("w", word.Union(alphabet, []string{" "})), alphabet
}

func borders(c *call, pattern word.Word) []int {
	var found sample[search.BorderStep]
	lengths := must(search.Failure(c.ctx, pattern, found.recorder(c.wantsSteps(), view.ShownRounds)))
	if c.wantsSteps() {
		c.showSteps(c.view.Borders(pattern, found.kept))
	}
	return lengths
}

func searchText(c *call) Value {
	text, pattern := c.wholeAndPart(c.arg("text").Value, c.arg("w").Value)
	if len(pattern) == 0 {
		fail(valueError, c.arg("w"), "The empty word occurs everywhere. Search for a word with at least one symbol.")
	}
	var moves sample[search.Move]
	starts := must(search.Find(c.ctx, pattern, text, moves.recorder(c.wantsSteps(), view.ShownMoves)))
	if c.wantsSteps() {
		var lazy *lookahead.Automaton
		if alphabet := word.Union(pattern, text); len(pattern) < page.MaxNodes && len(alphabet) < page.MaxNodes {
			lazy = must(search.KMP(c.ctx, pattern, alphabet))
		}
		c.showSteps(c.view.SearchMoves(lazy, pattern, text, moves.kept, moves.total))
	}
	c.limitItems(len(starts))
	return c.newList(valuesOf(starts, func(start int) *listValue { return c.newList([]Value{intOf(start + 1), intOf(start + len(pattern))}) }))
}
