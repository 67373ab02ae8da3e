package eval

import (
	"automata/core/grammar"
	"automata/core/parse"
	"automata/core/word"
	"automata/internal/page"
)

// explainParse shows the first tree of w, or where its parse stopped.
func (c *cell) explainParse(g *grammar.Grammar, w word.Word) page.Block {
	forest := must(parse.Parse(c.ctx, g, w))
	if !forest.Accepted() {
		return c.view.ParseFailure(g, w, forest.Failure())
	}
	return c.view.ParseTree(g, must(forest.Trees(c.ctx, 1))[0])
}
