package eval

import (
	"math/big"

	"automata/core/fa"
	"automata/core/grammar"
	"automata/core/word"
	"automata/internal/page"
	"automata/internal/view"
)

// aDecidable is a language whose emptiness and finiteness can be decided.
var aDecidable = &kind{noun: "a regular or context-free language", breadth: 4, accepts: func(_ *cell, value Value) bool {
	_, hasGrammar := value.(contextFree)
	return hasGrammar || isRegular(value)
}}

func init() {
	declare(builtin{
		name: "alphabet", topic: topicLanguages, params: []param{arg("L", aLanguage)},
		summary: "The set of symbols that a language is written over.",
		example: "alphabet(/(a+b)*c/)",
		aliases: []string{"symbols", "sigma"},
		run:     func(c *call) Value { return c.symbolSet(c.language("L").alphabet(c.cell)) },
	}, builtin{
		name: "run", topic: topicLanguages, params: []param{arg("L", aLanguage), arg("w", aWord)},
		summary: "The verdict of `w in L`, with its evidence.",
		example: `run({"a", "ab"}, "ab")`,
		aliases: []string{"accepts", "accept", "simulate", "member", "matches", "match", "trace"},
		run: func(c *call) Value {
			return c.membership(c.language("L"), c.arg("L").label(), c.word("w", c.language("L").alphabet(c.cell)))
		},
	}, builtin{
		name: "test", topic: topicLanguages, params: []param{arg("L", aLanguage), arg("words", aCollection)},
		summary: "A table of words, and whether each is in the language.",
		example: `test(/a*b/, ["b", "aab", "ba", ""])`,
		run:     testWords,
	}, builtin{
		name: "words", topic: topicLanguages, params: []param{arg("L", aLanguage), requiredOption("upto", aCount)},
		summary: "The list of a language's words up to a length: shortest first, then in the order of their characters.",
		example: "words(/(ab)*a?/, upto=4)",
		aliases: []string{"enumerate", "generate", "strings", "language"},
		run:     listWords,
	}, builtin{
		name: "count_words", topic: topicLanguages, params: []param{arg("L", aLanguage), requiredOption("length", aCount)},
		summary: "How many words of exactly this length a language has.",
		example: "count_words(/(a+ba)*/, length=50)",
		run:     countWords,
	}, builtin{
		name: "shortest", topic: topicLanguages, params: []param{arg("L", aLanguage)},
		summary: "The first word of a language, or `none` if it is empty. In a language that is not known to be context-free it is searched for, up to 64 symbols.",
		example: "shortest(/(a+b)*abb/)",
		run: func(c *call) Value {
			if w, found := shortest(c); found {
				return wordOf(w, c.language("L").alphabet(c.cell))
			}
			return none
		},
	}, builtin{
		name: "is_empty", topic: topicLanguages, params: []param{arg("L", aLanguage)},
		summary: "Whether a language has no word at all. Where that cannot be decided and no word is found, it is an error.",
		example: "is_empty(intersect(/a*b/, /b*a/))",
		run: func(c *call) Value {
			l, label := c.language("L"), page.Code(c.arg("L").label())
			if w, found := shortest(c); found {
				return boolValue{false, &verdict{says: page.T(label, " has the word ", c.view.Word(w, l.alphabet(c.cell)), ".")}}
			}
			return boolValue{true, &verdict{says: page.T(label, " has no word.")}}
		},
	}, builtin{
		name: "is_finite", topic: topicLanguages, params: []param{arg("L", aDecidable)},
		summary: "Whether a language has only finitely many words.",
		example: "is_finite(/ab+ba/)",
		run: func(c *call) Value {
			if isRegular(c.arg("L").Value) {
				return boolOf(must(fa.IsFinite(c.ctx, c.automaton("L"))))
			}
			return boolOf(must(grammar.IsFinite(c.ctx, c.arg("L").Value.(contextFree).grammar(c.cell))))
		},
	})
}

func (c *cell) symbolSet(alphabet []string) *setValue {
	return c.newSet(valuesOf(alphabet, func(symbol string) wordValue { return wordOf(word.Word{symbol}, []string{symbol}) }))
}

func listWords(c *call) Value {
	l := c.language("L")
	alphabet := l.alphabet(c.cell)
	spell := word.Joiner(alphabet)
	var items []Value
	for w := range l.words(c.cell, c.int("upto", 0)) {
		c.limitItems(len(items) + 1)
		c.meter.Report(len(items), "words")
		c.meter.Reserve(1, 160+17*len(w))
		items = append(items, wordValue{text: spell(w), origin: &wordOrigin{symbols: w, alphabet: alphabet}})
	}
	return c.newList(items)
}

func countWords(c *call) Value {
	l, length := c.language("L"), c.int("length", 0)
	if counter, ok := l.(wordCounter); ok {
		return intValue{counter.countWords(c.cell, length)}
	}
	if isRegular(l) {
		count := must(fa.CountWords(c.ctx, c.automaton("L"), length))
		c.reserveBits(c, float64(count.BitLen()))
		return intValue{count}
	}
	var count int64
	for w := range l.words(c.cell, length) {
		if c.meter.Tick(); len(w) == length {
			count++
		}
	}
	return intValue{big.NewInt(count)}
}

// The search for a word where emptiness is undecidable ends at these bounds.
const (
	searchLength = 64
	searchWork   = 50_000_000
)

func shortest(c *call) (w word.Word, found bool) {
	l := c.language("L")
	if isRegular(l) {
		return must2(fa.Shortest(c.ctx, c.automaton("L")))
	}
	if free, ok := l.(contextFree); ok {
		return must2(grammar.Shortest(c.ctx, free.grammar(c.cell)))
	}
	searched := -1
	for upto := 0; upto <= searchLength && !found; upto += 1 + upto/8 {
		if !c.within(searchWork/16, func() {
			for w = range l.words(c.cell, upto) {
				found = true
				return
			}
		}) {
			break
		}
		searched = upto
	}
	if !found {
		fail(limitError, c, "`%s` has no word of up to %s. Whether %s has a longer one cannot be decided in general; `words(%s, upto=…)` looks further.",
			c.arg("L").label(), view.Count(max(searched, 0), "symbol"), l.noun(), c.arg("L").label())
	}
	return w, true
}

func testWords(c *call) Value {
	l, given := c.language("L"), c.arg("words")
	alphabet := l.alphabet(c.cell)
	table := page.Table{Head: [][]page.Cell{page.Cells(page.T("word"), page.T("verdict"))}}
	items, accepted := listIn(given.Value).items, 0
	for i, item := range items {
		if !aWord.accepts(c.cell, item) {
			fail(typeError, given, "Item %d of this list is %s. Words go in quotes, as in `[\"0\", \"01\"]`.", i+1, item.noun())
		}
		w := c.wordOver(item, alphabet)
		result := page.T("rejected").Marked(page.Bad)
		if foreign := word.Foreign(w, alphabet); foreign >= 0 {
			result = page.T(result, page.Aside("  "), c.view.Symbol(w[foreign]), page.Aside(" is not in the alphabet"))
		} else if found := l.member(c.cell, w); found == yes {
			result = page.T("accepted").Marked(page.Good)
			accepted++
		} else if found == undecided {
			result = page.Aside("no answer within the limit")
		}
		if i < shownItems {
			table.Rows = append(table.Rows, page.Cells(c.view.Word(w, alphabet), result))
		}
	}
	if len(items) > shownItems {
		return &picture{"a table", page.Stack{table, page.Aside(view.Count(len(items)-shownItems, "more word") + " left out. In all, " + view.Number(accepted) + " were accepted.")}}
	}
	return &picture{"a table", table}
}
