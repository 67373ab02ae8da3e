package eval

import (
	"context"
	"slices"
	"strings"

	"automata/core/grammar"
	"automata/internal/page"
	"automata/internal/view"
	"automata/kernel/internal/syntax"
)

const (
	junkExample  = "grammar G {\n  S -> aA | bB\n  A -> aA | ε\n  B -> bB\n  C -> c\n}\n"
	unitsExample = "grammar G {\n  E -> E + T | T\n  T -> T * F | F\n  F -> ( E ) | n\n}\n"
	pairsExample = "grammar G { S -> aSb | ε }\n"
)

// anyGrammar is a context-free or an unrestricted grammar; read it with call.productions.
var anyGrammar = &kind{noun: "a grammar", accepts: func(c *cell, value Value) bool {
	return aGrammar.accepts(c, value) || anUnrestricted.accepts(c, value)
}}

func (c *call) productions(name string) *grammar.Unrestricted {
	if v, ok := c.arg(name).Value.(*unrestrictedValue); ok {
		return v.u
	}
	return c.grammarArg(name).Unrestricted()
}

func init() {
	either := []param{arg("G", anyGrammar)}
	declare(builtin{
		name: "variables", topic: topicGrammars, params: either,
		summary: "The set of a grammar's variables.",
		example: junkExample + "variables(G)",
		aliases: []string{"nonterminals"},
		run:     func(c *call) Value { return c.nameSet(c.productions("G").Variables, page.Variable) },
	}, builtin{
		name: "terminals", topic: topicGrammars, params: either,
		summary: "The set of a grammar's terminals.",
		example: junkExample + "terminals(G)",
		run:     func(c *call) Value { return c.symbolSet(c.productions("G").Terminals) },
	}, builtin{
		name: "rules", topic: topicGrammars, params: either,
		summary: "The set of a grammar's rules, as words such as `\"S -> a S b\"` and `\"S -> ε\"`.",
		example: pairsExample + `"S -> a S b" in rules(G)`,
		aliases: []string{"productions"},
		run:     ruleSet,
	}, builtin{
		name: "size", topic: topicGrammars, params: either,
		summary: "The number of a grammar's rules. Each alternative counts as one.",
		example: junkExample + "size(G)",
		run:     func(c *call) Value { return intOf(len(c.productions("G").Rules)) },
	}, builtin{
		name: "generating", topic: topicGrammars, params: justGrammar,
		summary: "The set of the variables that derive some word.",
		steps:   "each round, with the rules that add to the set",
		example: junkExample + "steps generating(G)",
		aliases: []string{"productive"},
		run:     func(c *call) Value { return variableSet(c, view.GeneratingSet, grammar.Generating) },
	}, builtin{
		name: "reachable", topic: topicGrammars, params: justGrammar,
		summary: "The set of the variables that stand in some sentential form.",
		steps:   "each round, with the rules that add to the set",
		example: junkExample + "steps reachable(G)",
		run:     func(c *call) Value { return variableSet(c, view.ReachableSet, grammar.Reachable) },
	}, builtin{
		name: "nullable", topic: topicGrammars, params: justGrammar,
		summary: "The set of the variables that derive the empty word.",
		steps:   "each round, with the rules that add to the set",
		example: junkExample + "steps nullable(G)",
		run:     func(c *call) Value { return variableSet(c, view.NullableSet, grammar.Nullable) },
	}, builtin{
		name: "unit_pairs", topic: topicGrammars, params: justGrammar,
		summary: "The set of the pairs `[\"A\", \"B\"]` in which A derives B by unit rules alone. Each variable pairs with itself.",
		steps:   "each round, with the unit rule behind each pair",
		example: unitsExample + "steps unit_pairs(G)",
		run:     unitPairs,
	}, builtin{
		name: "is_empty", topic: topicGrammars, params: justGrammar,
		summary: "Whether a grammar derives no word at all.",
		steps:   "the generating variables, and whether the start is one",
		example: junkExample + "steps is_empty(G)",
		run:     grammarIsEmpty,
	}, builtin{
		name: "is_finite", topic: topicGrammars, params: justGrammar,
		summary: "Whether a grammar derives only finitely many words.",
		steps:   "the cleaned grammar and its dependency graph, with a cycle if there is one",
		example: junkExample + "steps is_finite(G)",
		run: func(c *call) Value {
			cleaned, cycle := must2(grammar.DependencyCycle(c.ctx, c.grammarArg("G")))
			if c.wantsSteps() {
				c.showSteps(c.view.GrammarDependencies(cleaned, cycle))
			}
			return boolOf(cycle == nil)
		},
	}, builtin{
		name: "chomsky_type", topic: topicGrammars, params: []param{arg("G", anyGrammar), option("strict", aBoolean)},
		summary: "The highest type whose form the rules have: 3 (right- or left-linear), 2 (context-free), 1 (no rule shrinks) or 0. It names the rule that stops it being higher. `strict=true` allows only `A -> ε | a | aB` in type 3.",
		steps:   "each level of the hierarchy that the grammar reaches",
		example: pairsExample + "chomsky_type(G)",
		aliases: []string{"grammar_type", "classify", "is_regular", "is_linear"},
		run: func(c *call) Value {
			u, strict := c.productions("G"), c.bool("strict", false)
			c.meter.Add(len(u.Rules))
			found := grammar.Classify(u, strict)
			if c.wantsSteps() {
				c.showSteps(c.view.ChomskyTypeSteps(u, found, strict))
			} else {
				c.note(c.view.ChomskyType(u, found, strict))
			}
			return intOf(found.Type)
		},
	})
}

func variableSet(c *call, kind view.GrammarSet, find func(context.Context, *grammar.Grammar, func(grammar.Finding)) ([]bool, error)) *setValue {
	g := c.grammarArg("G")
	var findings []grammar.Finding
	var names []string
	for v, found := range must(find(c.ctx, g, func(f grammar.Finding) { findings = append(findings, f) })) {
		if found {
			names = append(names, g.Variables[v])
		}
	}
	if c.wantsSteps() {
		c.showSteps(c.view.GrammarRounds(g, kind, findings))
	}
	return c.nameSet(names, page.Variable)
}

func grammarIsEmpty(c *call) Value {
	g := c.grammarArg("G")
	start := g.Name(g.Start)
	isEmpty := !variableSet(c, view.GeneratingSet, grammar.Generating).has(c.cell, textOf(start))
	why := page.T("The start variable ", page.Variable(start), " derives some word, so the language is not empty.")
	if isEmpty {
		why = page.T("The start variable ", page.Variable(start), " derives no word, so the language is empty.")
	}
	if c.wantsSteps() {
		c.showSteps(why)
	}
	return boolValue{isEmpty, &verdict{says: why}}
}

func unitPairs(c *call) Value {
	g := c.grammarArg("G")
	pairs := must(grammar.UnitPairs(c.ctx, g))
	c.limitItems(len(pairs))
	if c.wantsSteps() {
		c.showSteps(c.view.UnitPairRounds(g, pairs))
	}
	set := c.newSet(valuesOf(pairs, func(p grammar.UnitPair) *listValue {
		return c.newList([]Value{textOf(g.Name(p.From)), textOf(g.Name(p.To))})
	}))
	set.display = func(c *cell) page.Block {
		return view.Set(view.Each(pairs, func(p grammar.UnitPair) page.Text { return c.view.UnitPair(g, p.From, p.To) }))
	}
	return set
}

func ruleSet(c *call) Value {
	u := c.productions("G")
	c.limitItems(len(u.Rules))
	names, terminals := u.Symbols(), slices.Clone(u.Terminals)
	for i, text := range terminals {
		// Without quotes, two different rules could be spelled alike.
		if c.meter.Add(len(u.Variables)); text == "ε" || strings.Contains(text, " ") || slices.Contains(u.Variables, text) {
			terminals[i] = syntax.Quote(text, '\'')
		}
	}
	names.Terminals = terminals
	spell := func(form []grammar.Symbol) string {
		if c.meter.Add(1 + len(form)); len(form) == 0 {
			return "ε"
		}
		return strings.Join(names.Names(form), " ")
	}
	set := c.newSet(valuesOf(u.Rules, func(rule grammar.Production) wordValue { return textOf(spell(rule.Left) + " -> " + spell(rule.Right)) }))
	set.display = func(c *cell) page.Block {
		return view.Set(view.Each(u.Rules, func(rule grammar.Production) page.Text { return c.view.Production(u.Symbols(), rule) }))
	}
	return set
}
