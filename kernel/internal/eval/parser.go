package eval

import (
	"slices"

	"automata/core/grammar"
	"automata/core/parse"
	"automata/internal/page"
	"automata/internal/view"
	"automata/kernel/internal/suggest"
	"automata/kernel/internal/syntax"
)

// A parserValue is an LL or LR table.
type parserValue struct {
	table parse.Table
	g     *grammar.Grammar // the table's own, which for LR has one more rule
	class string           // "LL(1)"
}

var (
	aParser    = kindOf[*parserValue]("a table from `ll1` or `lr`")
	anLRParser = &kind{noun: "a table from `lr`", accepts: func(_ *cell, value Value) bool {
		p, ok := value.(*parserValue)
		return ok && p.lr() != nil
	}}
)

const (
	llExample = "grammar G {\n  E -> T R\n  R -> + T R | ε\n  T -> ( E ) | n\n}\n"
	lrExample = "grammar G { E -> E + n | n }\n"
)

func init() {
	declare(builtin{
		name: "first", topic: topicParsing, params: []param{arg("G", aGrammar), arg("A", aWord)},
		summary: "The set of terminals that can start what a variable, or a row of symbols, derives. It holds `\"\"` if that can be ε.",
		steps:   "each rule that makes a set grow",
		example: llExample + `first(G, "R")`,
		run:     runFirst,
	}, builtin{
		name: "follow", topic: topicParsing, params: []param{arg("G", aGrammar), arg("A", aName)},
		summary: "The set of terminals that can come straight after a variable. `\"$\"` is the end of the input; if `$` is a terminal, `\"#\"` is.",
		steps:   "each rule that makes a set grow",
		example: llExample + `follow(G, "T")`,
		run:     runFollow,
	}, builtin{
		name: "ll1", topic: topicParsing, params: []param{arg("G", aGrammar)},
		summary: "The LL(1) table of a grammar. Each conflict is explained by example inputs.",
		steps:   "FIRST and FOLLOW, and where each rule goes",
		example: llExample + "ll1(G)",
		aliases: []string{"ll", "is_ll1", "predictive"},
		run: func(c *call) Value {
			table := must(parse.LL1(c.ctx, argument[*grammarValue](c, "G").g))
			if c.wantsSteps() {
				c.showSteps(c.view.LLSteps(table))
			}
			return &parserValue{table, table.Grammar, "LL(1)"}
		},
	}, builtin{
		name: "lr", topic: topicParsing, params: []param{arg("G", aGrammar), choice("kind", "lalr", "lr0", "slr", "lr1")},
		summary: "An LR table of a grammar, with its item automaton. Each conflict is explained by example inputs.",
		steps:   "each item set, and where each finished item reduces",
		example: lrExample + `lr(G, kind="slr")`,
		aliases: []string{"lr0", "slr", "lalr", "lr1"},
		run: func(c *call) Value {
			kind := map[string]parse.LRKind{"lr0": parse.LR0, "slr": parse.SLR, "lalr": parse.LALR, "lr1": parse.LR1}[c.text("kind")]
			table := must(parse.LR(c.ctx, argument[*grammarValue](c, "G").g, kind))
			if c.wantsSteps() {
				c.showSteps(c.view.LRSteps(table))
			}
			return &parserValue{table, table.Grammar, view.LRName(kind)}
		},
	}, builtin{
		name: "conflicts", topic: topicParsing, params: []param{arg("T", aParser)},
		summary: "A list of the cells of an LL or LR table that have several entries, each as `[variable, symbol]` or `[state, symbol]`. Shown, it explains them.",
		example: "grammar G { S -> i S | i S e S | x }\nconflicts(lr(G))",
		run:     runConflicts,
	}, builtin{
		name: "run", topic: topicParsing, params: []param{arg("T", aParser), arg("w", aWord)},
		summary: "A verdict with the trace of an LL or LR parser. At a conflict it takes the action that leads to the word's first tree, and says so.",
		example: lrExample + `run(lr(G), "n+n")`,
		run:     runParser,
	}, builtin{
		name: "table", topic: topicParsing, params: []param{arg("T", aParser)},
		summary: "An LL or LR table alone.",
		example: lrExample + "table(lr(G))",
		run:     func(c *call) Value { return &picture{"a table", argument[*parserValue](c, "T").grid(c.cell)} },
	}, builtin{
		name: "draw", topic: topicParsing, params: []param{arg("T", anLRParser)},
		summary: "The item automaton of an LR table alone.",
		example: lrExample + `draw(lr(G, kind="lr0"))`,
		run: func(c *call) Value {
			return &picture{"a diagram", c.view.LRAutomaton(argument[*parserValue](c, "T").lr())}
		},
	}, builtin{
		name: "size", topic: topicParsing, params: []param{arg("T", anLRParser)},
		summary: "The number of states of an LR table.",
		example: lrExample + `size(lr(G, kind="lr1"))`,
		run:     func(c *call) Value { return intOf(len(argument[*parserValue](c, "T").lr().States)) },
	})
}

func (p *parserValue) noun() string { return "an " + p.class + " table" }

// lr returns nil for an LL table.
func (p *parserValue) lr() *parse.LRTable {
	table, _ := p.table.(*parse.LRTable)
	return table
}

func (p *parserValue) grid(c *cell) page.Block {
	if p.lr() != nil {
		return c.view.LRTable(p.lr())
	}
	return c.view.LLTable(p.table.(*parse.LLTable))
}

func (p *parserValue) show(c *cell) page.Block {
	blocks := page.Stack{page.Banner{Tone: page.Yes, Text: page.T("The grammar is ", p.class, ": its table has no conflict.")}, p.grid(c)}
	if n := len(p.table.Conflicts()); n > 0 {
		blocks[0] = page.Banner{Tone: page.No, Text: page.T("The grammar is not ", p.class, ": its table has ", view.Count(n, "conflict"), ".")}
		blocks = append(blocks, p.explainConflicts(c))
	}
	if ll, ok := p.table.(*parse.LLTable); ok {
		return append(blocks, page.Fold{Summary: page.T("FIRST and FOLLOW"), Body: c.view.FirstAndFollow(p.g, ll.Sets, true)})
	}
	return append(blocks, c.view.LRAutomaton(p.lr()))
}

func (p *parserValue) explainConflicts(c *cell) page.Block {
	const mostActions = 6
	conflicts := p.table.Conflicts()
	var explained []page.Block
	for _, conflict := range conflicts[:min(len(conflicts), view.MaxConflicts)] {
		first := conflict
		first.Actions = first.Actions[:min(len(first.Actions), mostActions)]
		examples := must(p.table.Examples(c.ctx, first))
		var ambiguous *parse.Example
		if i := slices.IndexFunc(examples, func(e parse.Example) bool {
			return e.Exists && !e.TooLong && must(must(parse.Parse(c.ctx, p.g, e.Word)).Ambiguous(c.ctx))
		}); i >= 0 {
			ambiguous = &examples[i]
		}
		explained = append(explained, c.view.Conflict(p.table, p.g, conflict, examples, ambiguous))
	}
	return view.Conflicts(explained, len(conflicts))
}

func runConflicts(c *call) Value {
	p := argument[*parserValue](c, "T")
	list := c.newList(valuesOf(p.table.Conflicts(), func(conflict parse.Conflict) *listValue {
		var row Value = intOf(conflict.Row)
		if p.lr() == nil {
			row = textOf(p.g.Variables[conflict.Row])
		}
		return c.newList([]Value{row, lookaheadValue(p.g, conflict.Next)})
	}))
	if len(list.items) > 0 {
		list.display = func(c *cell) page.Block { return page.Stack{list.inline(c), p.explainConflicts(c)} }
	}
	return list
}

func runParser(c *call) Value {
	p := argument[*parserValue](c, "T")
	w := c.word("w", p.g.Terminals)
	accepted := must(p.table.Run(c.ctx, w, nil))
	return &verdict{outcome: outcomeOf(accepted), says: c.saysOfWord(c.arg("T").label(), p.g, w, accepted), evidence: func(c *cell) page.Block {
		var trace view.ParserTrace
		must(p.table.Run(c.ctx, w, trace.Record))
		return c.view.ParserRun(p.table, p.g, w, &trace)
	}}
}

// lookaheadValue is a word of one symbol.
func lookaheadValue(g *grammar.Grammar, next parse.Lookahead) wordValue {
	name := []string{view.LookaheadName(g, next)}
	return wordOf(name, name)
}

func (c *call) firstAndFollow(g *grammar.Grammar, follow bool) *parse.Sets {
	if !c.wantsSteps() {
		return must(parse.NewSets(c.ctx, g, nil))
	}
	log := &view.SetLog{Follow: follow}
	sets := must(parse.NewSets(c.ctx, g, log.Record))
	c.showSteps(c.view.SetSteps(g, sets, log))
	return sets
}

func lookaheadValues(g *grammar.Grammar, set []parse.Lookahead) []Value {
	return valuesOf(set, func(next parse.Lookahead) wordValue { return lookaheadValue(g, next) })
}

func runFirst(c *call) Value {
	g := argument[*grammarValue](c, "G").g
	form, foreign := c.newFormReader(g).read(c.arg("A").Value, false)
	if foreign != nil {
		fail(valueError, c.arg("A"), "%s%s", message(foreign), suggest.Hint(c.asWord(c.arg("A").Value).text, g.Variables))
	}
	first, nullable := c.firstAndFollow(g, false).First(form...)
	if nullable {
		return c.newSet(append(lookaheadValues(g, first), textOf("")))
	}
	return c.newSet(lookaheadValues(g, first))
}

func runFollow(c *call) Value {
	g, name := argument[*grammarValue](c, "G").g, c.text("A")
	variable := max(slices.Index(g.Variables, name), slices.Index(g.Variables, syntax.PlainName(name)))
	if variable < 0 {
		fail(valueError, c.arg("A"), "`follow` needs one variable, and `%s` has none of this name.%s", c.arg("G").label(), suggest.Hint(name, g.Variables))
	}
	if end := view.LookaheadName(g, len(g.Terminals)); end != "$" {
		c.note(page.T("Since ", page.Symbol("$"), " is a terminal here, ", page.Symbol(end), " marks the end of the input."))
	}
	return c.newSet(lookaheadValues(g, c.firstAndFollow(g, true).Follow(grammar.Symbol(variable))))
}
