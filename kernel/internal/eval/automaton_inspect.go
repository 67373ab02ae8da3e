package eval

import (
	"slices"

	"automata/core/fa"
	"automata/internal/page"
	"automata/internal/view"
)

// Machines for the examples of the built-ins on finite automata.
const (
	exampleNFA        = "nfa N {\n  start p\n  accept r\n  p -> p : a, b\n  p -> q : a\n  q -> r : b\n}\n"
	exampleEpsilonNFA = "nfa N {\n  start p\n  accept r\n  p -> p : a\n  p -> q : ε\n  q -> q : b\n  q -> r : ε\n}\n"
	exampleDFA        = "dfa M {\n       | a  b\n  -> p | q  r\n   * q | q  s\n   * r | r  s\n     s | s  s\n     t | p  q\n}\n"
)

var justAutomaton = []param{arg("M", anAutomaton)}

func init() {
	declare(builtin{
		name: "states", topic: topicAutomata, params: justAutomaton,
		summary: "The set of the names of a machine's states.",
		example: exampleNFA + "states(N)",
		run: func(c *call) Value {
			a := c.finiteAutomaton("M")
			c.limitItems(a.Len())
			states := make([]fa.State, a.Len())
			for q := range states {
				states[q] = fa.State(q)
			}
			return c.automatonStateSet(a, states)
		},
	}, builtin{
		name: "size", topic: topicAutomata, params: justAutomaton,
		summary: "The number of states.",
		example: exampleNFA + "size(to_dfa(N))",
		aliases: []string{"count_states", "num_states"},
		run:     func(c *call) Value { return intOf(c.finiteAutomaton("M").Len()) },
	}, builtin{
		name: "table", topic: topicAutomata, params: justAutomaton,
		summary: "The transition table, with `→` at a start state and `*` at an accepting one.",
		example: exampleNFA + "table(N)",
		aliases: []string{"transitions", "transition_table"},
		run:     func(c *call) Value { return &picture{"a table", c.view.AutomatonTable(c.finiteAutomaton("M"))} },
	}, builtin{
		name: "draw", topic: topicAutomata,
		params:  []param{arg("M", anAutomaton), option("highlight", someNames), option("word", aWord), option("dead", aBoolean)},
		summary: "The state diagram. `highlight=` stresses a list of states, `word=` the path of a word, and `dead=false` leaves out the dead states, which are otherwise dashed.",
		example: exampleDFA + `draw(M, word="ba", dead=false)`,
		aliases: []string{"show", "diagram", "plot", "show_diagram"},
		run:     drawAutomaton,
	}, builtin{
		name: "run", topic: topicAutomata, params: []param{arg("M", anAutomaton), arg("w", aWord)},
		summary: "Whether `M` accepts `w`, with the live states after each symbol and the path on the diagram.",
		example: exampleNFA + `run(N, "abab")`,
		aliases: []string{"accepts", "simulate", "trace"},
		run: func(c *call) Value {
			return c.membership(c.language("M"), c.arg("M").label(), c.word("w", c.finiteAutomaton("M").Alphabet()))
		},
	}, builtin{
		name: "closure", topic: topicAutomata, params: []param{arg("M", anAutomaton), arg("q", aStateOrStates)},
		summary: "The ε-closure of a state, or of a set of states: all that ε moves alone lead to, the given states included.",
		steps:   "each round of the search",
		example: exampleEpsilonNFA + `closure(N, "p")`,
		aliases: []string{"epsilon_closure", "eclose", "lambda_closure"},
		run: func(c *call) Value {
			a, from, log := c.finiteAutomaton("M"), c.automatonStates("q"), automatonLog[fa.Round](c)
			found := must(fa.Closure(c.ctx, a, from, log))
			if c.wantsSteps() {
				c.showSteps(c.view.ClosureSteps(a, from, log))
			}
			return c.automatonStateSet(a, found)
		},
	}, builtin{
		name: "reachable", topic: topicAutomata, params: justAutomaton,
		summary: "The set of the states that some word leads to.",
		steps:   "each round of the search",
		example: exampleDFA + "reachable(M)",
		aliases: []string{"accessible"},
		run: func(c *call) Value {
			a, log := c.finiteAutomaton("M"), automatonLog[fa.Round](c)
			found := must(fa.Reachable(c.ctx, a, log))
			if c.wantsSteps() {
				c.showSteps(c.view.ReachableSteps(a, log))
			}
			return c.automatonStateSet(a, found)
		},
	}, builtin{
		name: "coreachable", topic: topicAutomata, params: justAutomaton,
		summary: "The set of the states from which an accepting state can be reached. The others are dead.",
		steps:   "each round of the search",
		example: exampleDFA + "coreachable(M)",
		aliases: []string{"coaccessible", "productive"},
		run: func(c *call) Value {
			a, log := c.finiteAutomaton("M"), automatonLog[fa.Round](c)
			found := must(fa.Coreachable(c.ctx, a, log))
			if c.wantsSteps() {
				c.showSteps(c.view.CoreachableSteps(a, log))
			}
			return c.automatonStateSet(a, found)
		},
	}, builtin{
		name: "is_dfa", topic: topicAutomata, params: justAutomaton,
		summary: "Whether the machine has one start state, no ε move, and at most one move for each state and symbol.",
		example: exampleNFA + "is_dfa(N)",
		run:     automatonIsDFA,
	}, builtin{
		name: "is_deterministic", topic: topicAutomata, params: justAutomaton,
		summary: "For a finite automaton, the same as `is_dfa`.",
		example: exampleNFA + "is_deterministic(to_dfa(N))",
		run:     automatonIsDFA,
	}, builtin{
		name: "is_complete", topic: topicAutomata, params: justAutomaton,
		summary: "Whether every state has a move on every symbol of the alphabet.",
		example: exampleDFA + "is_complete(M)",
		aliases: []string{"is_total"},
		run: func(c *call) Value {
			m := c.labelledAutomaton("M")
			c.meter.Add(m.EdgeCount() / 8)
			if q, symbol, missing := m.MissingMove(); missing {
				return c.automatonFinding(false, page.Code(m.Label), " is not complete: ", view.StateName(m.Automaton, q), " has no move on ", c.view.Symbol(m.Text(symbol)), ".")
			}
			return c.automatonFinding(true, page.Code(m.Label), " is complete: every state has a move on every symbol.")
		},
	}, builtin{
		name: "is_minimal", topic: topicAutomata, params: justAutomaton,
		summary: "Whether the machine is a DFA with no state to spare: all are reachable, and no two accept the same words. One that leaves out moves must have no dead state either.",
		example: exampleDFA + "is_minimal(M)",
		run:     automatonIsMinimal,
	}, builtin{
		name: "isomorphic", topic: topicAutomata, params: []param{arg("A", anAutomaton), arg("B", anAutomaton)},
		summary: "Whether two machines differ only in the names of their states. To compare their languages, use `==`.",
		steps:   "the renaming, if there is one",
		example: exampleNFA + "isomorphic(to_dfa(N), minimize(N))",
		aliases: []string{"is_isomorphic"},
		run:     automataAreIsomorphic,
	})
}

var aStateOrStates = &kind{noun: "a state's name in quotes, or a set of them", accepts: func(c *cell, value Value) bool {
	return aName.accepts(c, value) || someNames.accepts(c, value)
}}

// automatonStates reads aStateOrStates as states of the argument M.
func (c *call) automatonStates(name string) (states []fa.State) {
	if c.has(name) && aName.accepts(c.cell, c.arg(name).Value) {
		return []fa.State{c.automatonState(c.arg(name), c.text(name))}
	}
	for _, text := range c.texts(name) {
		states = append(states, c.automatonState(c.arg(name), text))
	}
	slices.Sort(states)
	return slices.Compact(states)
}

// labelledAutomaton reads anAutomaton, with what to call it.
func (c *call) labelledAutomaton(name string) view.Operand {
	return view.Operand{Label: c.arg(name).label(), Automaton: c.finiteAutomaton(name)}
}

// automatonLog is nil unless steps are wanted.
func automatonLog[Step any](c *call) *fa.Log[Step] {
	if !c.wantsSteps() {
		return nil
	}
	return view.AutomatonLog[Step]()
}

// automatonFinding is a boolean whose reason `assert` and `steps` show.
func (c *call) automatonFinding(holds bool, says ...any) Value {
	because := &verdict{outcome: outcomeOf(holds), says: page.T(says...)}
	if c.wantsSteps() {
		c.showSteps(because.says)
	}
	return boolValue{holds, because}
}

func drawAutomaton(c *call) Value {
	a := c.finiteAutomaton("M")
	how := view.AutomatonDrawing{States: c.automatonStates("highlight"), HideDead: !c.bool("dead", true)}
	if c.has("word") {
		w := c.word("word", a.Alphabet())
		if foreign := c.foreignVerdict(a.Alphabet(), c.arg("M").label(), w); foreign != nil {
			c.note(foreign.says)
		}
		states, moves := view.RunPath(must(fa.Trace(c.ctx, a, w, 2*len(w)+4)))
		how.States, how.Moves = append(how.States, states...), moves
	}
	return &picture{"a diagram", c.view.DrawAutomaton(a, how)}
}

func automatonIsDFA(c *call) Value {
	m := c.labelledAutomaton("M")
	if m.IsDeterministic() {
		return c.automatonFinding(true, page.Code(m.Label), " is a DFA: it has one start state, no ε move and no choice of moves.")
	}
	c.meter.Add(m.EdgeCount() / 8)
	return c.automatonFinding(false, c.view.WhyNotDFA(m))
}

func automatonIsMinimal(c *call) Value {
	m := c.labelledAutomaton("M")
	if !m.IsDeterministic() {
		c.note(prose("`is_minimal` asks for a minimal DFA, and `" + m.Label + "` is an NFA. This says nothing about smaller NFAs."))
		return automatonIsDFA(c)
	}
	if flaw := must(fa.FindFlaw(c.ctx, m.Automaton)); flaw != nil {
		return c.automatonFinding(false, c.view.Flaw(m, flaw))
	}
	return c.automatonFinding(true, page.Code(m.Label), " is minimal: every state can be reached, and no two accept the same words.")
}

func automataAreIsomorphic(c *call) Value {
	a, b := c.labelledAutomaton("A"), c.labelledAutomaton("B")
	image, found := must2(fa.Isomorphism(c.ctx, a.Automaton, b.Automaton))
	switch {
	case a.Len() != b.Len():
		return c.automatonFinding(false, page.Code(a.Label), " has ", view.Count(a.Len(), "state"), " and ", page.Code(b.Label), " has ", view.Number(b.Len()), ".")
	case !found:
		return c.automatonFinding(false, "No renaming of its states turns ", page.Code(a.Label), " into ", page.Code(b.Label), ".")
	case c.wantsSteps():
		c.showSteps(c.view.IsomorphismSteps(a.Automaton, b.Automaton, image))
	}
	return c.automatonFinding(true, page.Code(a.Label), " and ", page.Code(b.Label), " differ only in the names of their states.")
}
