package eval

import (
	"context"
	"strings"

	"automata/core/fa"
	"automata/core/grammar"
)

func init() {
	const two = "grammar G { S -> aSb | ε }\ngrammar H { S -> bSa | ε }\n"
	one := []param{arg("G", aContextFree)}
	for _, op := range []struct {
		name, title, words string
		apply              func(context.Context, *grammar.Grammar, *grammar.Grammar, *grammar.Log) (*grammar.Grammar, error)
	}{
		{"union", "The union of two grammars", "the words of either", grammar.Union},
		{"concat", "One grammar after another", "a word of the first followed by a word of the second", grammar.Concat},
	} {
		form := builtin{
			name: op.name, topic: topicGrammars, params: []param{arg("G", aContextFree), arg("H", aContextFree)},
			summary: "For two context-free languages, a grammar for " + op.words + ".",
			steps:   "the renaming, and the rules of the new start",
			example: two + "steps " + op.name + "(G, H)",
			run: func(c *call) Value {
				g, h := c.meet(c.language("G"), c.language("H"))
				return c.logged(op.title, "", func(log *grammar.Log) (*grammar.Grammar, error) {
					return op.apply(c.ctx, c.grammarFor(g), c.grammarFor(h), log)
				})
			},
		}
		mixed := form
		mixed.params = []param{arg("G", aDecidable), arg("H", aDecidable)}
		mixed.summary, mixed.example = "The same for a context-free language and a regular one, in either order.", pairsExample+op.name+"(G, /c*/)"
		declare(form, mixed)
	}
	declare(builtin{
		name: "star", topic: topicGrammars, params: one,
		summary: "A grammar for any number of words of a context-free language, one after another.",
		steps:   "the rules of the new start",
		example: pairsExample + "star(G)",
		run: func(c *call) Value {
			return c.logged("The star of a grammar", "", func(log *grammar.Log) (*grammar.Grammar, error) { return grammar.Star(c.ctx, c.contextFree("G"), log) })
		},
	}, builtin{
		name: "plus", topic: topicGrammars, params: one,
		summary: "A grammar for one or more words of a context-free language, one after another.",
		steps:   "the rules of the new start",
		example: pairsExample + "plus(G)",
		run: func(c *call) Value {
			return c.logged("One or more words of a grammar", "", func(log *grammar.Log) (*grammar.Grammar, error) { return grammar.Plus(c.ctx, c.contextFree("G"), log) })
		},
	}, builtin{
		name: "reverse", topic: topicGrammars, params: one,
		summary: "A grammar for the words of a context-free language backwards.",
		steps:   "the rules that change",
		example: pairsExample + "reverse(G)",
		run: func(c *call) Value {
			return c.logged("The reverse of a grammar", "", func(log *grammar.Log) (*grammar.Grammar, error) {
				return grammar.Reverse(c.ctx, c.contextFree("G"), log)
			})
		},
	}, builtin{
		name: "intersect", topic: topicGrammars, params: []param{arg("G", aContextFree), arg("R", aRegular)},
		summary: "A grammar for the words that are in a context-free language and in a regular one. Its variables are `[p,A,q]`.",
		steps:   "the copies of each rule",
		example: pairsExample + "steps intersect(G, /(aa)*b*/)",
		run:     func(c *call) Value { return intersectGrammar(c, regularOperand(c)) },
	}, builtin{
		name: "intersect", topic: topicGrammars, params: []param{arg("R", aRegular), arg("G", aContextFree)},
		summary: "The same, with the regular language first.",
		steps:   "the copies of each rule",
		example: pairsExample + "intersect(/(aa)*b*/, G)",
		run:     func(c *call) Value { return intersectGrammar(c, regularOperand(c)) },
	}, builtin{
		name: "difference", topic: topicGrammars, params: []param{arg("G", aContextFree), arg("R", aRegular)},
		summary: "A grammar for the words of a context-free language that are not in a regular one.",
		steps:   "the intersection with the complement",
		example: pairsExample + `difference(G, {"", "ab"})`,
		run: func(c *call) Value {
			complete := must(fa.Complete(c.ctx, must(fa.Minimize(c.ctx, regularOperand(c))), c.language("G").alphabet(c.cell)))
			outside, _ := must2(fa.Rename(c.ctx, must(fa.Complement(c.ctx, complete))))
			return intersectGrammar(c, outside)
		},
	}, builtin{
		name: "to_grammar", topic: topicGrammars, params: []param{arg("L", aRegular)},
		summary: "A right-linear grammar for a regular language, with a variable for each state.",
		steps:   "the rules that each state gives",
		example: "steps to_grammar(/a*b(a+b)/)",
		aliases: []string{"to_cfg", "to_regular_grammar"},
		run:     regularToGrammar,
	}, builtin{
		name: "to_grammar", topic: topicGrammars, params: []param{arg("G", anyGrammar)},
		summary: "An `unrestricted` grammar as a context-free one, if each left side is one variable. A left-linear grammar becomes right-linear.",
		example: "unrestricted U { S -> aSb | ε }\nto_grammar(U)",
		run: func(c *call) Value {
			u := c.productions("G")
			g, ok := u.ContextFree()
			if !ok {
				fail(valueError, c.arg("G"), "%s No method can turn every such grammar into a context-free one.", message(c.view.ChomskyType(u, grammar.Classify(u, false), false)))
			}
			if isRegular(c.arg("G").Value) && !g.IsRightLinear() {
				return rightLinear(c, c.automaton("G"))
			}
			return grammarOf(g)
		},
	}, builtin{
		name: "to_nfa", topic: topicGrammars, params: justGrammar,
		summary: "An automaton for a right-linear or left-linear grammar, with a state for each variable.",
		steps:   "the moves that each rule gives",
		example: "grammar G {\n  S -> aS | bA\n  A -> ab | ε\n}\nsteps to_nfa(G)",
		run:     grammarToAutomaton,
	})
}

// whyNotClosed explains why an operation refuses a context-free language, if that is the reason.
func whyNotClosed(function string, value Value) string {
	if _, ok := value.(contextFree); !ok || isRegular(value) {
		return ""
	}
	switch strings.Trim(function, "`") {
	case "intersect":
		return "The intersection of two context-free languages need not be context-free: `a^n b^n c*` and `a* b^n c^n` share just `a^n b^n c^n`. " +
			"So no grammar can be built for it in general, and one of the two has to be regular."
	case "complement", "difference", "symmetric_difference":
		return "The complement of a context-free language need not be context-free, so no grammar can be built for this in general. " +
			"A set-builder can describe it: `{ w in {a,b}* | w not in G }`."
	}
	return ""
}

func regularOperand(c *call) *fa.Automaton {
	_, r := c.meet(c.language("G"), c.language("R"))
	return c.tidyAutomaton(r)
}

func intersectGrammar(c *call, a *fa.Automaton) Value {
	var log grammar.IntersectLog
	result := must(grammar.Intersect(c.ctx, c.contextFree("G"), a, &log))
	if c.wantsSteps() {
		c.showSteps(c.view.GrammarIntersection(result, &log))
	}
	return grammarOf(result)
}

func regularToGrammar(c *call) Value { return rightLinear(c, c.tidyAutomaton(c.language("L"))) }

func rightLinear(c *call, a *fa.Automaton) Value {
	g := must(grammar.FromAutomaton(c.ctx, a))
	if c.wantsSteps() {
		c.showSteps(c.view.AutomatonToGrammar(a, g))
	}
	return grammarOf(g)
}

func grammarToAutomaton(c *call) Value {
	if x := c.arg("G"); !isRegular(x.Value) {
		c.failKind(x, "`to_nfa`", aRegular)
	}
	g := c.grammarArg("G")
	var paths [][]fa.State
	a := must(grammar.ToAutomaton(c.ctx, g, func(_ grammar.Rule, path []fa.State) { paths = append(paths, path) }))
	if c.wantsSteps() {
		c.showSteps(c.view.GrammarToAutomaton(g, a, paths))
	}
	return automatonOf(a)
}
