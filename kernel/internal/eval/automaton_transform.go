package eval

import (
	"slices"

	"automata/core/fa"
	"automata/core/word"
	"automata/internal/page"
	"automata/internal/view"
)

// Past this, the table of all subsets has millions of rows.
const maxPowersetStates = 20

var minimizeMethods = map[string]fa.Method{
	"hopcroft": fa.Hopcroft, "partition": fa.Partition, "table": fa.Table, "lists": fa.Lists, "brzozowski": fa.Brzozowski,
}

func init() {
	declare(builtin{
		name: "remove_epsilon", topic: topicAutomata, params: justAutomaton,
		summary: "An automaton with the same states and language, and no ε moves. Each state takes over the moves of its ε-closure.",
		steps:   "each state's closure, and the moves that it gains",
		example: exampleEpsilonNFA + "remove_epsilon(N)",
		aliases: []string{"eliminate_lambda", "remove_lambda", "rmepsilon"},
		run: func(c *call) Value {
			a, log := c.finiteAutomaton("M"), automatonLog[[]fa.State](c)
			result := must(fa.RemoveEpsilon(c.ctx, a, log))
			if c.wantsSteps() {
				c.showSteps(c.view.EpsilonSteps(a, result, log))
			}
			return automatonOf(result)
		},
	}, builtin{
		name: "trim", topic: topicAutomata, params: justAutomaton,
		summary: "The machine without its unreachable and its dead states. If it accepts nothing, one start state is left.",
		steps:   "the states that go, and why",
		example: exampleDFA + "trim(M)",
		aliases: []string{"remove_unreachable", "remove_dead"},
		run: func(c *call) Value {
			a := c.finiteAutomaton("M")
			if c.wantsSteps() {
				c.showSteps(c.view.TrimSteps(a, must(fa.Reachable(c.ctx, a, nil)), must(fa.Coreachable(c.ctx, a, nil))))
			}
			return automatonOf(must(fa.Trim(c.ctx, a)))
		},
	}, builtin{
		name: "complete", topic: topicAutomata, params: []param{arg("M", anAutomaton), option("alphabet", someNames)},
		summary: "The machine with every missing move sent to a new dead state. `alphabet=` gives a larger alphabet to complete it over.",
		steps:   "the moves that were missing",
		example: exampleNFA + "complete(N)",
		aliases: []string{"totalize", "add_trap_state", "make_total"},
		run: func(c *call) Value {
			a := c.finiteAutomaton("M")
			result := must(fa.Complete(c.ctx, a, c.widerAlphabet("M", a)))
			if c.wantsSteps() {
				c.showSteps(c.view.CompleteSteps(a, result))
			}
			return automatonOf(result)
		},
	}, builtin{
		name: "rename", topic: topicAutomata, params: justAutomaton,
		summary: "The same machine with its states called q0, q1, …, in the order they are met from the start.",
		steps:   "the old and the new name of each state",
		example: exampleNFA + "rename(to_dfa(N))",
		aliases: []string{"renumber", "relabel"},
		run: func(c *call) Value {
			a := c.finiteAutomaton("M")
			result, old := must2(fa.Rename(c.ctx, a))
			if c.wantsSteps() {
				c.showSteps(c.view.RenameSteps(a, result, old))
			}
			return automatonOf(result)
		},
	}, builtin{
		name: "to_dfa", topic: topicAutomata, params: []param{arg("L", aRegular), choice("method", "subset", "powerset")},
		summary: "A DFA by the subset construction. Its states are the non-empty sets that can be reached, named like `{p,q}`. " +
			"`method=\"powerset\"` gets the same result by listing every set first.",
		steps:   "the table of subsets, row by row",
		example: exampleNFA + "to_dfa(N)",
		aliases: []string{"determinize", "determinise", "subset_construction", "nfa_to_dfa", "powerset"},
		run:     func(c *call) Value { return c.toDFA(c.automaton("L"), c.text("method")) },
	}, builtin{
		name: "minimize", topic: topicAutomata,
		params: []param{arg("L", aRegular), choice("method", "hopcroft", "partition", "table", "lists", "brzozowski")},
		summary: "The complete DFA with the fewest states for a regular language; `trim` drops its dead state. " +
			"Under `steps` the default method is `\"partition\"`, which gives the same result.",
		steps:   "each round of classes, the table of pairs, each split, or the two reversals",
		example: exampleDFA + "minimize(M)",
		aliases: []string{"minimise", "minify", "minimal", "reduce"},
		run:     minimizeAutomaton,
	}, builtin{
		name: "classes", topic: topicAutomata, params: []param{arg("M", anAutomaton), choice("method", "hopcroft", "partition", "table", "lists")},
		summary: "The classes of a DFA's reachable states. Two states share a class if they accept the same words.",
		steps:   "the working, as for `minimize`",
		example: exampleDFA + "classes(M)",
		aliases: []string{"equivalence_classes", "equivalent_states"},
		run:     automatonClasses,
	}, builtin{
		name: "distinguish", topic: topicAutomata, params: []param{arg("M", anAutomaton), arg("p", aName), arg("q", aName)},
		summary: "The first of the shortest words that are accepted from only one of two states, or `none` if the states are equivalent.",
		steps:   "the search through pairs of states",
		example: exampleDFA + `distinguish(M, "p", "s")`,
		aliases: []string{"separate", "distinguishable"},
		run:     distinguishStates,
	})
}

// toDFA does the subset construction by the method "subset" or "powerset".
func (c *call) toDFA(a *fa.Automaton, method string) Value {
	if method != "powerset" {
		log := automatonLog[fa.SubsetStep](c)
		result := must(fa.Determinize(c.ctx, a, log))
		if c.wantsSteps() {
			c.showSteps(c.view.SubsetSteps(a, result, log))
		}
		return automatonOf(result)
	}
	if a.Len() > maxPowersetStates {
		fail(limitError, c, "The powerset method would list all 2^%d sets of states, and it goes up to 2^%d. Leave out `method=` to build only the sets that can be reached.", a.Len(), maxPowersetStates)
	}
	var log fa.PowersetLog
	result := must(fa.Powerset(c.ctx, a, &log))
	if c.wantsSteps() {
		c.showSteps(c.view.PowersetSteps(a, &log))
	}
	return automatonOf(result)
}

// minimizeMethod reads the option method, and returns a log if steps are wanted.
func (c *call) minimizeMethod() (fa.Method, *fa.MinimizeLog) {
	method := minimizeMethods[c.text("method")]
	if !c.wantsSteps() {
		return method, nil
	}
	if !c.has("method") {
		method = fa.Partition
	}
	return method, view.MinimizeLog(method)
}

func minimizeAutomaton(c *call) Value {
	a := c.automaton("L")
	method, log := c.minimizeMethod()
	result := must(fa.MinimizeBy(c.ctx, a, method, log))
	if !anAutomaton.accepts(c.cell, c.arg("L").Value) {
		result = result.Renamed(nil) // the user has never seen the states that were merged
	}
	if c.wantsSteps() {
		c.showSteps(c.view.MinimizeSteps(a, method, log, result))
	}
	return automatonOf(result)
}

// dfa reads anAutomaton that has to be deterministic. The advice is a sentence.
func (c *call) dfa(name, advice string) view.Operand {
	m := c.labelledAutomaton(name)
	if !m.IsDeterministic() {
		fail(typeError, c.arg(name), "`%s` needs a DFA, but %s %s", c.form.name, message(c.view.WhyNotDFA(m)), advice)
	}
	return m
}

func automatonClasses(c *call) Value {
	a := c.dfa("M", "Write `classes(to_dfa("+c.arg("M").label()+"))`.").Automaton
	method, log := c.minimizeMethod()
	classes := must(fa.Classes(c.ctx, a, method, log))
	if c.wantsSteps() {
		c.showSteps(c.view.MinimizeSteps(a, method, log, nil))
	}
	c.limitItems(len(classes))
	return c.newSet(valuesOf(classes, func(states []fa.State) *setValue { return c.automatonStateSet(a, states) }))
}

func distinguishStates(c *call) Value {
	a := c.finiteAutomaton("M")
	p, q := c.automatonState(c.arg("p"), c.text("p")), c.automatonState(c.arg("q"), c.text("q"))
	if c.wantsSteps() {
		c.showComparisonSteps(c.work, a.StartingAt(p), a.StartingAt(q), a.Name(p), a.Name(q), true)
	}
	w, found := must2(fa.Counterexample(c.ctx, a.StartingAt(p), a.StartingAt(q)))
	if !found {
		c.note(page.T(view.StateName(a, p), " and ", view.StateName(a, q), " are equivalent: they accept the same words."))
		return none
	}
	return wordOf(w, a.Alphabet())
}

// widerAlphabet reads the option alphabet, which has to hold that of a, the argument name.
func (c *call) widerAlphabet(name string, a *fa.Automaton) []string {
	symbols := c.texts("alphabet")
	if slices.Contains(symbols, "") {
		fail(valueError, c.arg("alphabet"), "The empty word is not a symbol, so leave it out of the alphabet.")
	}
	if i := word.Foreign(a.Alphabet(), symbols); i >= 0 && c.has("alphabet") {
		fail(valueError, c.arg("alphabet"), "This alphabet lacks `%s`, which is in the alphabet of `%s`. List every symbol, each in its own quotes.", a.Alphabet()[i], c.arg(name).label())
	}
	return symbols
}
