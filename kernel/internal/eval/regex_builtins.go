package eval

import (
	"errors"
	"slices"

	"automata/core/fa"
	"automata/core/regex"
	"automata/core/word"
	"automata/internal/page"
	"automata/internal/view"
	"automata/kernel/internal/syntax"
)

func init() {
	declare(builtin{
		name: "posix", topic: topicExpressions, params: []param{arg("pattern", aText), option("alphabet", someNames)},
		summary: "Reads a programmer's pattern, in which `+` always repeats and spaces count. It has to match the whole word. `.` and `[^…]` range over `alphabet`.",
		example: `posix("a+b{2,3}")`,
		aliases: []string{"regex", "regexp", "compile"},
		run:     readPOSIX,
	}, builtin{
		name: "to_nfa", topic: topicExpressions, params: []param{arg("R", aRegex), choice("method", "thompson", "glushkov")},
		summary: "An NFA for an expression. `\"thompson\"` joins fragments by ε moves. `\"glushkov\"` (McNaughton and Yamada) has no ε moves, and one state for each symbol as written, plus a start.",
		steps:   "each fragment, or the positions with their sets first, last and follow",
		example: `steps to_nfa(/(a+b)*a/, method="glushkov")`,
		aliases: []string{"thompson", "glushkov", "to_enfa", "from_regex"},
		run:     regexToNFA,
	}, builtin{
		name: "to_nfa", topic: topicAutomata, params: []param{arg("L", aRegular)},
		summary: "An automaton for any regular language. An automaton comes back as it is.",
		example: `to_nfa({"ab", "abc", "b"})`,
		run:     func(c *call) Value { return automatonOf(c.automaton("L")) },
	}, builtin{
		name: "to_dfa", topic: topicExpressions,
		params: []param{arg("R", aRegex), choice("method", "subset", "powerset", "derivatives"), choice("merge", "similar", "equivalent")},
		summary: "A DFA for an expression: the subsets of its Thompson NFA, or with `method=\"derivatives\"` a complete DFA whose states are expressions. " +
			"That one is minimal if `merge=\"equivalent\"` joins the derivatives that have one language.",
		steps:   "the subset table, or the derivatives of each state",
		example: `steps to_dfa(/(ab+ac)*/, method="derivatives")`,
		run:     regexToDFA,
	}, builtin{
		name: "to_regex", topic: topicExpressions,
		params: []param{arg("M", aRegular), choice("method", "elimination", "two-state", "equations"), option("order", someNames)},
		summary: "An expression for an automaton: by removing its states, by one reduction for each accepting state, or by Arden's rule. " +
			"The states in `order` go first, and then always the one that lengthens the expression least.",
		steps:   "the generalised automaton after each state goes, or the equations after each substitution",
		example: `steps to_regex(minimize(/(a+b)*ab/), method="equations")`,
		aliases: []string{"to_regexp", "to_expression", "eliminate", "arden", "gnfa"},
		run:     toRegex,
	}, builtin{
		name: "derivative", topic: topicExpressions, params: []param{arg("R", aRegex), arg("w", aWord)},
		summary: "An expression for what may follow `w`: the words `v` such that `wv` matches.",
		steps:   "each rule as it is applied",
		example: `steps derivative(/(ab)*a/, "ab")`,
		run: func(c *call) Value {
			r, log := argument[*regexValue](c, "R"), regexLog[regex.Reading](c)
			result := must(regex.Derivative(c.ctx, r.e, c.derivingWord(r.symbols), log))
			if c.wantsSteps() {
				c.showSteps(c.view.DerivativeSteps(r.e, log))
			}
			return regexOf(result)
		},
	}, builtin{
		name: "derivative", topic: topicOperations, params: []param{arg("L", aRegular), arg("w", aWord)},
		summary: "The words `v` such that `wv` is in a regular language: a set for a set, and otherwise an automaton.",
		example: `derivative({"ab", "ac", "bb"}, "a")`,
		aliases: []string{"left_quotient", "residual"},
		run:     deriveLanguage,
	}, builtin{
		name: "nullable", topic: topicExpressions, params: []param{arg("R", aRegex)},
		summary: "Whether an expression matches the empty word.",
		steps:   "the answer for each part, from the inside out",
		example: "steps nullable(/a*(b+ε)/)",
		run: func(c *call) Value {
			e := argument[*regexValue](c, "R").e
			if c.wantsSteps() {
				c.showSteps(c.view.NullableRegexSteps(e))
			}
			return boolOf(e.Nullable())
		},
	}, builtin{
		name: "simplify", topic: topicExpressions, params: []param{arg("R", aRegex)},
		summary: "An expression for the same language, shortened by algebraic laws. It need not be the shortest there is.",
		steps:   "each law as it is applied",
		example: "steps simplify(/(ε+a)*(ab+ac)+∅/)",
		run: func(c *call) Value {
			e, log := argument[*regexValue](c, "R").e, regexLog[regex.Rewrite](c)
			result := must(regex.Simplify(c.ctx, e, log))
			if c.wantsSteps() {
				c.showSteps(c.view.SimplifyRegexSteps(e, log))
			}
			return regexOf(result)
		},
	}, builtin{
		name: "run", topic: topicExpressions, params: []param{arg("R", aRegex), arg("w", aWord)},
		summary: "Whether a word matches, decided by taking the derivative by each of its symbols.",
		steps:   "each rule for derivatives as it is applied",
		example: `run(/(a+b)*ab/, "bab")`,
		run:     runRegex,
	}, builtin{
		name: "size", topic: topicExpressions, params: []param{arg("R", aRegex)},
		summary: "The number of symbols and operators in an expression. Each concatenation counts, and brackets do not.",
		example: "size(/(a+b)*c/)",
		run:     func(c *call) Value { return intOf(argument[*regexValue](c, "R").e.Size()) },
	}, builtin{
		name: "tree", topic: topicExpressions, params: []param{arg("R", aRegex)},
		summary: "Draws an expression as a tree, which shows what each operator applies to.",
		example: "tree(/ab*+c/)",
		run:     func(c *call) Value { return &picture{"a tree", c.view.RegexTree(argument[*regexValue](c, "R").e)} },
	})
}

// regexLog is nil unless the steps will be shown.
func regexLog[Step any](c *call) *fa.Log[Step] {
	if !c.wantsSteps() {
		return nil
	}
	return &fa.Log[Step]{Limit: view.RegexSteps}
}

func readPOSIX(c *call) Value {
	given := argument[wordValue](c, "pattern")
	c.meter.Add(len(given.text))
	pattern, err := regex.ParsePOSIX(given.text)
	if mistake := (*regex.SyntaxError)(nil); errors.As(err, &mistake) {
		fail(syntaxError, syntax.TextOf(c.arg("pattern").expr, given.text).Part(mistake.Start, mistake.End), "%s", mistake.Message)
	}
	if pattern.IsOpen() && !c.has("alphabet") {
		fail(valueError, c.arg("pattern"), "`.` and `[^…]` stand for any other symbol, so say which there are: `posix(%s, alphabet={\"a\", \"b\"})`. For a dot itself write `[.]`.",
			c.arg("pattern").label())
	}
	alphabet := c.texts("alphabet")
	if slices.Contains(alphabet, "") {
		fail(valueError, c.arg("alphabet"), "The empty word is not a symbol, so leave it out of the alphabet.")
	}
	r := regexOf(pattern.Over(alphabet))
	r.automaton(c.cell) // wide classes can take it past the limit of size
	return r
}

func regexToNFA(c *call) Value {
	e := argument[*regexValue](c, "R").e
	if c.text("method") == "thompson" {
		log := regexLog[regex.Fragment](c)
		a := must(regex.Thompson(c.ctx, e, log))
		if c.wantsSteps() {
			c.showSteps(c.view.ThompsonSteps(e, a, log))
		}
		return automatonOf(a)
	}
	log := regexLog[regex.Marking](c)
	a := must(regex.Glushkov(c.ctx, e, log))
	if c.wantsSteps() {
		c.showSteps(c.view.GlushkovSteps(e, a, log))
	}
	return automatonOf(a)
}

func regexToDFA(c *call) Value {
	r := argument[*regexValue](c, "R")
	if c.text("method") != "derivatives" {
		if c.has("merge") {
			fail(valueError, c.arg("merge"), "`merge=` goes with `method=\"derivatives\"`. To merge the states of any DFA, use `minimize`.")
		}
		return c.toDFA(r.automaton(c.cell), c.text("method"))
	}
	log := regexLog[regex.DerivativeRow](c)
	options := regex.BrzozowskiOptions{MergeEquivalent: c.text("merge") == "equivalent", Epsilon: c.view.Epsilon, Union: c.view.Union}
	a := must(regex.Brzozowski(c.ctx, r.e, options, log))
	if c.wantsSteps() {
		c.showSteps(c.view.BrzozowskiSteps(r.e, a, log))
	}
	return automatonOf(a)
}

func toRegex(c *call) Value {
	a, method := c.automaton("M"), c.text("method")
	if r, ok := c.arg("M").Value.(*regexValue); ok && len(c.named) == 0 {
		return r
	}
	log := regexLog[regex.Reduction](c)
	if c.wantsSteps() && a.Len() > page.MaxNodes {
		log = nil
		c.showSteps(page.Banner{Text: page.T("The automaton has ", view.Count(a.Len(), "state"), ", too many to show the steps for.")})
	}
	convert := regex.Eliminate
	switch method {
	case "two-state":
		convert = regex.TwoState
	case "equations":
		convert = regex.SolveEquations
	}
	e, err := convert(c.ctx, a, c.removalOrder(), log)
	if errors.Is(err, regex.ErrTooLarge) {
		fail(limitError, c, "%s An automaton can need an expression that is exponentially larger. Fewer states may help: try `minimize`.", sentence(err.Error()))
	}
	switch check(err); {
	case log == nil:
	case method == "two-state":
		c.showSteps(c.view.TwoStateSteps(a, log, e))
	case method == "equations":
		c.showSteps(c.view.EquationSteps(a, log))
	default:
		c.showSteps(c.view.EliminationSteps(a, log, e))
	}
	return regexOf(e)
}

func (c *call) removalOrder() (order []fa.State) {
	given := c.arg("order")
	if c.has("order") && !anAutomaton.accepts(c.cell, c.arg("M").Value) {
		fail(typeError, given, "`order=` names states, and `%s` has none. Convert it first: `to_nfa(%[1]s)`.", c.arg("M").label())
	}
	if c.has("order") && !aList.accepts(c.cell, given.Value) {
		fail(typeError, given, "A set has no order. Write a list, as in `order=[\"q1\", \"q0\"]`.")
	}
	for _, name := range c.texts("order") {
		q := c.automatonState(given, name)
		if slices.Contains(order, q) {
			fail(valueError, given, "`%s` is listed twice, but a state can be removed only once.", syntax.Shorten(name, 60))
		}
		order = append(order, q)
	}
	return order
}

// derivingWord reads w, and says so if a foreign symbol makes the derivative empty.
func (c *call) derivingWord(alphabet []string) word.Word {
	w := c.word("w", alphabet)
	if i := word.Foreign(w, alphabet); i >= 0 {
		c.note(page.T("The symbol ", c.view.Symbol(w[i]), " is not in the alphabet ", c.view.Alphabet(alphabet), ", so no word starts like this."))
	}
	return w
}

func deriveLanguage(c *call) Value {
	l := c.language("L")
	alphabet := l.alphabet(c.cell)
	w := c.derivingWord(alphabet)
	set, isSet := l.(*setValue)
	if !isSet {
		return automatonOf(must(fa.Derivative(c.ctx, c.automaton("L"), w)))
	}
	var rests []Value
	for _, own := range set.wordList(c.cell) {
		if len(own) >= len(w) && slices.Equal(own[:len(w)], w) {
			rests = append(rests, wordOf(own[len(w):], alphabet))
		}
	}
	return c.newSet(rests)
}

func runRegex(c *call) Value {
	r, label := argument[*regexValue](c, "R"), c.arg("R").label()
	w := c.word("w", r.symbols)
	if v := c.foreignVerdict(r.symbols, label, w); v != nil {
		return v
	}
	log := &fa.Log[regex.Reading]{Limit: view.RegexSteps}
	accepted := must(regex.Matches(c.ctx, r.e, w, log))
	if c.wantsSteps() {
		c.showSteps(c.view.DerivativeSteps(r.e, log))
	}
	return &verdict{
		outcome:  outcomeOf(accepted),
		says:     c.saysMember(label, w, r.symbols, outcomeOf(accepted)),
		evidence: func(c *cell) page.Block { return c.view.RegexRun(r.e, log, accepted) },
	}
}
