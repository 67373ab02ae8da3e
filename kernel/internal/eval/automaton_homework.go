package eval

import (
	"automata/core/fa"
	"automata/internal/page"
)

func init() {
	declare(builtin{
		name: "fingerprint", topic: topicHomework, params: oneRegular,
		summary: "Twenty characters that depend only on the words of a regular language. A handout can hold the fingerprint of the answer without giving the answer away.",
		example: "fingerprint(/(a+b)*ab/)",
		aliases: []string{"hash", "checksum"},
		run:     func(c *call) Value { return textOf(must(fa.Fingerprint(c.ctx, c.automaton("L")))) },
	}, builtin{
		name: "hint", topic: topicHomework, params: []param{arg("M", anAutomaton), arg("L", aRegular)},
		summary: "Where to look, if one or two changes to the DFA `M` would make it accept `L`: a move, an accepting state, or the start. " +
			"The result lists `[state, symbol]` for a move and `[state]` otherwise; it is empty if `M` is right, and `none` if no such changes were found.",
		example: "dfa M {\n       | a  b\n  -> p | q  p\n     q | p  r\n   * r | q  p\n}\nhint(M, /(a+b)*ab/)",
		run:     hintAtRepair,
	}, builtin{
		name: "check_subsets", topic: topicHomework, params: []param{arg("N", anAutomaton), arg("D", anAutomaton)},
		summary: "Checks that `D` is the subset construction for `N`, and names the first mistake. The states of `D` may be named by their sets, like `{p,q}`, or in any other way.",
		example: exampleNFA + "dfa D {\n           | a      b\n  -> {p}   | {p,q}  {p}\n     {p,q} | {p,q}  {p}\n}\ncheck_subsets(N, D)",
		run:     checkSubsets,
	})
}

func hintAtRepair(c *call) Value {
	m := c.dfa("M", "`counterexample` finds a word that any machine gets wrong.")
	_, goal := c.automata("M", "L")
	repair := must(fa.FindRepair(c.ctx, m.Automaton, goal))
	switch {
	case repair.GaveUp:
		c.note(prose("`" + m.Label + "` is wrong, but too large to try every one or two changes. Run it on a word that it gets wrong."))
		return none
	case !repair.Found:
		c.note(prose("No one or two changes make `" + m.Label + "` right; it may need more states. Think about what each state has to remember."))
		return none
	}
	places := c.newList(valuesOf(repair.Edits, func(e fa.Edit) *listValue {
		place := []Value{textOf(m.Name(e.State))}
		if e.Symbol != "" {
			place = append(place, textOf(e.Symbol))
		}
		return c.newList(place)
	}))
	places.display = func(c *cell) page.Block { return c.view.Hint(m, repair.Edits) }
	return places
}

func checkSubsets(c *call) Value {
	n, d := c.labelledAutomaton("N"), c.labelledAutomaton("D")
	if !d.IsDeterministic() {
		return &verdict{outcome: no, says: c.view.WhyNotDFA(d)}
	}
	slip := must(fa.CheckSubsets(c.ctx, n.Automaton, d.Automaton))
	if slip == nil {
		return &verdict{outcome: yes, says: page.T(page.Code(d.Label), " is the subset construction for ", page.Code(n.Label), ": its start, its moves and its accepting states are all right.")}
	}
	return &verdict{outcome: no, says: c.view.Slip(n, d, slip), evidence: func(c *cell) page.Block { return c.view.SlipDiagram(n, d, slip) }}
}
