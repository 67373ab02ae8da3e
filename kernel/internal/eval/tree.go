package eval

import (
	"slices"

	"automata/core/grammar"
	"automata/core/parse"
	"automata/core/word"
	"automata/internal/page"
	"automata/internal/view"
	"automata/kernel/internal/syntax"
)

// A treeValue is a parse tree of a grammar.
type treeValue struct {
	g    *grammar.Grammar
	tree *parse.Tree
}

var aTree = kindOf[*treeValue]("a parse tree")

const (
	defaultTrees  = 10
	ambiguousSums = "grammar G { E -> E + E | E * E | n }\n"
)

func init() {
	declare(builtin{
		name: "tree", topic: topicParsing, params: []param{arg("G", aGrammar), arg("w", aWord)},
		summary: "The first parse tree of a word, in the grammar as it is written: the one with the fewest rules, and then with the earliest. For a word outside the language it is an error that says where the parse stops.",
		steps:   "its leftmost derivation",
		example: "grammar G { S -> aSb | ε }\ntree(G, \"aabb\")",
		aliases: []string{"parse", "parse_tree", "derivation_tree", "syntax_tree"},
		run:     runTree,
	}, builtin{
		name: "trees", topic: topicParsing, params: []param{arg("G", aGrammar), arg("w", aWord), option("limit", aCount)},
		summary: "A list of the parse trees of a word, smallest first and then by the order of the rules. It stops at `limit=`, which is 10 unless given.",
		example: ambiguousSums + `trees(G, "n+n*n")`,
		aliases: []string{"forest", "parses"},
		run:     runTrees,
	}, builtin{
		name: "count_trees", topic: topicParsing, params: []param{arg("G", aGrammar), arg("w", aWord)},
		summary: "The exact number of parse trees of a word, or `infinite`.",
		example: ambiguousSums + `count_trees(G, "n+n+n+n")`,
		run: func(c *call) Value {
			_, _, forest := c.parseWord()
			if count := must(forest.Count(c.ctx)); count != nil {
				return intValue{count}
			}
			return infinite
		},
	}, builtin{
		name: "yield", topic: topicParsing, params: []param{arg("t", aTree)},
		summary: "The word at the leaves of a parse tree.",
		example: ambiguousSums + `yield(tree(G, "n + n"))`,
		run: func(c *call) Value {
			t := argument[*treeValue](c, "t")
			leaves := t.tree.Yield()
			c.meter.Add(len(leaves))
			return wordOf(t.g.Names(leaves), t.g.Terminals)
		},
	}, builtin{
		name: "ambiguous_word", topic: topicParsing, params: []param{arg("G", aGrammar), requiredOption("upto", aCount)},
		summary: "The first word of at most `upto=` symbols that has two parse trees, shown with both; or `none`, which says nothing about longer words.",
		example: ambiguousSums + "ambiguous_word(G, upto=5)",
		aliases: []string{"is_ambiguous", "ambiguous", "ambiguity"},
		run:     runAmbiguousWord,
	}, builtin{
		name: "decompose", topic: topicLanguages, params: []param{arg("G", aGrammar), arg("w", aWord)},
		summary: "The list `[u, v, w, x, y]` of the context-free pumping lemma, cut where a variable stands above itself in the word's first tree, and drawn on that tree.",
		example: "grammar G { S -> aSb | c }\ndecompose(G, \"aacbb\")",
		run:     runTreeDecomposition,
	})
}

func (t *treeValue) noun() string            { return "a parse tree" }
func (t *treeValue) show(c *cell) page.Block { return c.view.ParseTree(t.g, t.tree) }

func (t *treeValue) advise(_ *cell, wanted *kind, label string) string {
	if wanted == aWord {
		return "Its word is `yield(" + label + ")`."
	}
	return ""
}

func (t *treeValue) equals(c *cell, sides comparison) *verdict {
	other, ok := sides.right.Value.(*treeValue)
	switch {
	case !ok:
		return nil
	case slices.Equal(t.outline(c), other.outline(c)):
		return &verdict{outcome: yes, says: page.T("The two trees are the same.")}
	}
	return &verdict{outcome: no, says: page.T("The two trees differ.")}
}

type treeEntry struct {
	name  string
	depth int
}

func (t *treeValue) outline(c *cell) (entries []treeEntry) {
	for n, depth := range t.tree.All() {
		c.meter.Tick()
		entries = append(entries, treeEntry{t.g.Name(n.Symbol), depth})
	}
	return entries
}

// explainParse shows the first tree of w, or where its parse stopped.
func (c *cell) explainParse(g *grammar.Grammar, w word.Word) page.Block {
	return c.explainParseBy(g, w, func(t *parse.Tree) page.Block { return c.view.ParseTree(g, t) })
}

// explainParseBy gives up where picking one of very many trees would keep a verdict waiting.
func (c *cell) explainParseBy(g *grammar.Grammar, w word.Word, show func(*parse.Tree) page.Block) page.Block {
	const allowance = 30_000_000
	var shown page.Block = page.Aside("The parse is too large to explain here.")
	c.within(allowance, func() {
		if forest := must(parse.Parse(c.ctx, g, w)); forest.Accepted() {
			shown = show(must(forest.Trees(c.ctx, 1))[0])
		} else {
			shown = c.view.ParseFailure(g, w, forest.Failure())
		}
	})
	return shown
}

// grammarAndWord reads the arguments G and w.
func (c *call) grammarAndWord() (*grammar.Grammar, word.Word) {
	g := argument[*grammarValue](c, "G").g
	return g, c.word("w", g.Terminals)
}

func (c *call) parseWord() (*grammar.Grammar, word.Word, *parse.Forest) {
	g, w := c.grammarAndWord()
	return g, w, must(parse.Parse(c.ctx, g, w))
}

// saysOfWord states the outcome on the argument w, and names a foreign symbol.
func (c *call) saysOfWord(label string, g *grammar.Grammar, w word.Word, accepted bool) page.Text {
	if !accepted {
		if foreign := c.foreignVerdict(g.Terminals, label, w); foreign != nil {
			return foreign.says
		}
	}
	return c.saysMember(label, w, g.Terminals, outcomeOf(accepted))
}

// saysNoTree tells why the argument w has no tree.
func (c *call) saysNoTree(g *grammar.Grammar, w word.Word, forest *parse.Forest) page.Text {
	says := c.saysOfWord(c.arg("G").label(), g, w, false)
	if word.Foreign(w, g.Terminals) >= 0 {
		return says
	}
	return page.T(says, " ", c.view.ParseFailure(g, w, forest.Failure()))
}

func (c *call) firstTree() (*treeValue, word.Word) {
	g, w, forest := c.parseWord()
	if !forest.Accepted() {
		fail(valueError, c.arg("w"), "This word has no tree. %s", message(c.saysNoTree(g, w, forest)))
	}
	return &treeValue{g, must(forest.Trees(c.ctx, 1))[0]}, w
}

func runTree(c *call) Value {
	t, _ := c.firstTree()
	if c.wantsSteps() {
		c.showSteps(page.T("Each step of the leftmost derivation gives one node of the tree its children."), c.view.Derivation(t.g, t.tree.Derivation(parse.Leftmost)))
	}
	return t
}

func runTrees(c *call) Value {
	g, w, forest := c.parseWord()
	limit := c.int("limit", defaultTrees)
	trees := must(forest.Trees(c.ctx, min(limit, maxItems)+1))
	switch {
	case len(trees) > limit && !c.has("limit"):
		c.note(page.T("The word has more than ", limit, " trees. ", page.Code("limit="), " lists more, and ", page.Code("count_trees"), " counts them."))
	case len(trees) == 0:
		c.note(c.saysNoTree(g, w, forest))
	}
	trees = trees[:min(len(trees), limit)]
	list := c.newList(valuesOf(trees, func(t *parse.Tree) *treeValue { return &treeValue{g, t} }))
	if len(trees) > 0 {
		list.display = func(c *cell) page.Block { return c.view.ParseTrees(g, trees) }
	}
	return list
}

func runAmbiguousWord(c *call) Value {
	g, upto := argument[*grammarValue](c, "G").g, c.int("upto", 0)
	for w := range grammarWords(c.cell, g, upto) {
		forest := must(parse.Parse(c.ctx, g, w))
		if !must(forest.Ambiguous(c.ctx)) {
			continue
		}
		found := wordOf(w, g.Terminals)
		found.origin.display = func(c *cell) page.Block {
			trees := must(must(parse.Parse(c.ctx, g, w)).Trees(c.ctx, 2))
			return page.Stack{page.T(c.view.Word(w, g.Terminals), " has more than one tree, so the grammar is ambiguous."), c.view.ParseTrees(g, trees)}
		}
		return found
	}
	c.note(page.T("No word of up to ", view.Count(upto, "symbol"), " has two trees. A longer one may."))
	return none
}

func runTreeDecomposition(c *call) Value {
	t, w := c.firstTree()
	repetition, found := parse.Decompose(t.tree)
	if !found {
		panic(&Error{Name: valueError, Places: []syntax.Span{c.arg("w").Where()}, Evidence: t.show(c.cell),
			Message: "No variable stands above itself in this word's first tree, so there is nothing to pump. Try a longer word."})
	}
	cuts := repetition.Cuts
	parts := []word.Word{w[:cuts[0]], w[cuts[0]:cuts[1]], w[cuts[1]:cuts[2]], w[cuts[2]:cuts[3]], w[cuts[3]:]}
	list := c.newList(valuesOf(parts, func(part word.Word) wordValue { return wordOf(part, t.g.Terminals) }))
	list.display = func(c *cell) page.Block { return c.view.TreeDecomposition(t.g, t.tree, repetition, parts) }
	return list
}
