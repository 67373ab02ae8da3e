package eval

import (
	"context"

	"automata/core/grammar"
	"automata/internal/page"
	"automata/internal/view"
)

func init() {
	keepEmpty := option("keep_empty", aBoolean)
	plain := []param{arg("G", aGrammar), keepEmpty}
	variants := []param{arg("G", aGrammar), option("new_start", aBoolean), choice("form", "standard", "weak")}
	declare(builtin{
		name: "remove_useless", topic: topicGrammars, params: plain,
		summary: "The grammar without the variables that derive no word, and then without those that cannot be reached.",
		steps:   "the generating and the reachable variables, and the rules struck out",
		example: junkExample + "steps remove_useless(G)",
		aliases: []string{"reduce", "clean"},
		run: func(c *call) Value {
			return transformGrammar(c, "Removing useless variables", "", afterEmpty(c, grammar.RemoveUseless))
		},
	}, builtin{
		name: "remove_epsilon", topic: topicGrammars, params: plain,
		summary: "The grammar without ε rules. If the language has ε, the start keeps one and stands on no right side; here and in every other transformation, `keep_empty=false` leaves ε out instead.",
		steps:   "the nullable variables, the variants of each rule, and the rules struck out",
		example: pairsExample + "steps remove_epsilon(G)",
		aliases: []string{"remove_lambda", "remove_null"},
		run:     func(c *call) Value { return transformGrammar(c, "Removing empty rules", "", grammar.RemoveEpsilon) },
	}, builtin{
		name: "remove_units", topic: topicGrammars, params: plain,
		summary: "The grammar without rules of the form `A -> B`.",
		steps:   "where the unit rules lead, and the rules that replace them",
		example: unitsExample + "steps remove_units(G)",
		aliases: []string{"remove_chain_rules", "remove_unit_productions"},
		run: func(c *call) Value {
			return transformGrammar(c, "Removing unit rules", "", afterEmpty(c, grammar.RemoveUnits))
		},
	}, builtin{
		name: "simplify", topic: topicGrammars, params: []param{arg("G", aGrammar), choice("method", "standard", "closure"), keepEmpty},
		summary: "The grammar without ε rules, unit rules and useless variables, removed in that order. `method=\"closure\"` first adds every rule that the first two kinds imply, and then drops both at once.",
		steps:   "the rules added and struck out at each stage",
		example: junkExample + "steps simplify(G)",
		run: func(c *call) Value {
			if c.text("method") == "closure" {
				return transformGrammar(c, "Simplifying by closure", "", grammar.SimplifyByClosure)
			}
			return transformGrammar(c, "Simplifying the grammar", "", grammar.Simplify)
		},
	}, builtin{
		name: "to_cnf", topic: topicGrammars, params: append(variants[:3:3], keepEmpty),
		summary: "The grammar in Chomsky normal form, with no useless variable: `A -> BC`, `A -> a`, and `S -> ε` for a start on no right side. `new_start=true` keeps the start off all right sides; `form=\"weak\"` allows any `A -> ε`.",
		steps:   "the rules added and struck out at each stage",
		example: pairsExample + "steps to_cnf(G)",
		aliases: []string{"cnf", "chomsky_normal_form", "to_normal_form"},
		run: func(c *call) Value {
			return transformGrammar(c, "Chomsky normal form", "Every rule has an allowed form, so nothing else has to change.",
				func(ctx context.Context, g *grammar.Grammar, keepEmpty bool, log *grammar.Log) (*grammar.Grammar, error) {
					form := cnfVariant(c)
					form.DropEmpty = !keepEmpty
					return grammar.ToCNF(ctx, g, form, log)
				})
		},
	}, builtin{
		name: "is_cnf", topic: topicGrammars, params: variants,
		summary: "Whether a grammar is in Chomsky normal form, with the options of `to_cnf`. If not, it names a rule that is in the way.",
		example: pairsExample + "is_cnf(G)",
		run: func(c *call) Value {
			if rule, found := grammar.CNFViolation(c.grammarArg("G"), cnfVariant(c)); found {
				return c.withNote(false, c.view.WhyNotCNF(c.grammarArg("G"), rule))
			}
			return boolOf(true)
		},
	}, builtin{
		name: "to_gnf", topic: topicGrammars, params: plain,
		summary: "The grammar in Greibach normal form: each rule is a terminal and then variables, or `S -> ε` for a start on no right side.",
		steps:   "the numbering, each substitution and each new variable",
		example: "grammar G {\n  S -> AA | a\n  A -> SS | b\n}\nsteps to_gnf(G)",
		aliases: []string{"gnf", "greibach_normal_form"},
		run: func(c *call) Value {
			return transformGrammar(c, "Greibach normal form", "Every rule has an allowed form, so nothing else has to change.", grammar.ToGNF)
		},
	}, builtin{
		name: "is_gnf", topic: topicGrammars, params: justGrammar,
		summary: "Whether a grammar is in Greibach normal form. If not, it names a rule that is in the way.",
		example: pairsExample + "is_gnf(G)",
		run: func(c *call) Value {
			if rule, found := grammar.GNFViolation(c.grammarArg("G")); found {
				return c.withNote(false, c.view.WhyNotGNF(c.grammarArg("G"), rule))
			}
			return boolOf(true)
		},
	}, builtin{
		name: "remove_left_recursion", topic: topicGrammars, params: plain,
		summary: "A grammar for the same language in which no variable derives a form that starts with itself.",
		steps:   "the numbering, each substitution and each new variable",
		example: unitsExample + "steps remove_left_recursion(G)",
		run: func(c *call) Value {
			return transformGrammar(c, "Removing left recursion", "No variable derives a form that starts with itself, so nothing else has to change.", grammar.RemoveLeftRecursion)
		},
	}, builtin{
		name: "left_factor", topic: topicGrammars, params: plain,
		summary: "A grammar for the same language in which no two rules of a variable start with the same symbol.",
		steps:   "each shared beginning and its new variable",
		example: "grammar G { S -> iS | iSeS | a }\nsteps left_factor(G)",
		aliases: []string{"factor"},
		run: func(c *call) Value {
			return transformGrammar(c, "Left factoring", "No two rules of a variable start with the same symbol, so nothing has to be factored.", grammar.LeftFactor)
		},
	})
}

func cnfVariant(c *call) grammar.CNF {
	return grammar.CNF{NewStart: c.bool("new_start", false), Weak: c.text("form") == "weak"}
}

type grammarTransformation func(ctx context.Context, g *grammar.Grammar, keepEmpty bool, log *grammar.Log) (*grammar.Grammar, error)

// afterEmpty gives keep_empty= to a transformation that has no dealings with ε.
func afterEmpty(c *call, apply func(context.Context, *grammar.Grammar, *grammar.Log) (*grammar.Grammar, error)) grammarTransformation {
	return func(ctx context.Context, g *grammar.Grammar, keepEmpty bool, log *grammar.Log) (*grammar.Grammar, error) {
		if !keepEmpty && must(grammar.Nullable(ctx, g, nil))[g.Start] {
			g = c.logged("Removing empty rules", "", func(log *grammar.Log) (*grammar.Grammar, error) { return grammar.RemoveEpsilon(ctx, g, false, log) }).g
		}
		return apply(ctx, g, log)
	}
}

func transformGrammar(c *call, title, unchanged string, apply grammarTransformation) Value {
	g, keepEmpty := c.grammarArg("G"), c.bool("keep_empty", true)
	result := c.logged(title, unchanged, func(log *grammar.Log) (*grammar.Grammar, error) { return apply(c.ctx, g, keepEmpty, log) })
	if !keepEmpty && must(grammar.Nullable(c.ctx, g, nil))[g.Start] {
		c.note(page.T(page.Code(c.arg("G").label()), " derives ", c.view.Symbol(""), ", but this grammar does not: it derives all the other words."))
	}
	return result
}

// logged runs a transformation, and shows its steps if they are wanted.
func (c *call) logged(title, unchanged string, apply func(*grammar.Log) (*grammar.Grammar, error)) *grammarValue {
	if !c.wantsSteps() {
		return grammarOf(must(apply(nil)))
	}
	log := view.GrammarLog()
	result := must(apply(log))
	c.showSteps(c.view.GrammarSteps(title, unchanged, log))
	return grammarOf(result)
}
