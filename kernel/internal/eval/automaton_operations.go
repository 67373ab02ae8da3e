package eval

import (
	"context"
	"slices"

	"automata/core/budget"
	"automata/core/fa"
	"automata/core/word"
	"automata/internal/page"
	"automata/internal/view"
)

const exampleTwoDFAs = "dfa A {\n  start even\n  accept even\n  even -> odd : a\n  odd -> even : a\n  even -> even : b\n  odd -> odd : b\n}\n" +
	"dfa B {\n  start p\n  accept q\n  p -> p : a\n  p -> q : b\n  q -> p : a\n  q -> q : b\n}\n"

const movesInStep = "The product runs both machines at once. Its states are pairs, and on each symbol both halves of a pair move."

var (
	oneRegular  = []param{arg("L", aRegular)}
	twoRegulars = []param{arg("A", aRegular), arg("B", aRegular)}
)

func init() {
	declare(builtin{
		name: "union", topic: topicOperations, params: twoRegulars,
		summary: "An automaton for the words in `A` or `B`: the product if both are DFAs, and otherwise an NFA with a new start state.",
		steps:   "the table of pairs, row by row, or the new start state",
		example: exampleTwoDFAs + "union(A, B)",
		run:     byProduct(fa.Union, view.Product{Title: "The union", Moves: movesInStep, Accepts: "at least one of its states does"}),
	}, builtin{
		name: "intersect", topic: topicOperations, params: twoRegulars,
		summary: "The product automaton for the words in both `A` and `B`. Its states are pairs, named like `(p,q)`.",
		steps:   "the table of pairs, row by row",
		example: exampleTwoDFAs + "intersect(A, B)",
		aliases: []string{"intersection", "product"},
		run:     byProduct(fa.Intersect, view.Product{Title: "The intersection", Moves: movesInStep, Accepts: "both of its states do"}),
	}, builtin{
		name: "difference", topic: topicOperations, params: twoRegulars,
		summary: "The product automaton for the words in `A` and not in `B`.",
		steps:   "the table of pairs, row by row",
		example: exampleTwoDFAs + "difference(A, B)",
		aliases: []string{"minus", "subtract"},
		run:     byProduct(fa.Difference, view.Product{Title: "The difference", Moves: movesInStep, Accepts: "its first state does and its second does not"}),
	}, builtin{
		name: "symmetric_difference", topic: topicOperations, params: twoRegulars,
		summary: "The product automaton for the words in exactly one of `A` and `B`.",
		steps:   "the table of pairs, row by row",
		example: exampleTwoDFAs + "symmetric_difference(A, B)",
		aliases: []string{"xor"},
		run:     byProduct(fa.SymmetricDifference, view.Product{Title: "The symmetric difference", Moves: movesInStep, Accepts: "exactly one of its states does"}),
	}, builtin{
		name: "shuffle", topic: topicOperations, params: twoRegulars,
		summary: "An automaton for every way of interleaving a word of `A` with a word of `B`, each keeping its own order.",
		steps:   "the table of pairs, row by row",
		example: `words(shuffle({"ab"}, {"c"}), upto=3)`,
		aliases: []string{"interleave"},
		run: byProduct(fa.Shuffle, view.Product{Title: "The shuffle", Accepts: "both of its states do",
			Moves: "The states are pairs. Each symbol is read by one of the two machines, while the other waits."}),
	}, builtin{
		name: "complement", topic: topicOperations, params: []param{arg("L", aRegular), option("alphabet", someNames)},
		summary: "A complete DFA for the words that are not in `L`, over its own alphabet or the larger one given by `alphabet=`.",
		steps:   "the machine made deterministic, completed and flipped",
		example: `complement(/a*/, alphabet={"a", "b"})`,
		aliases: []string{"negate"},
		run:     complementAutomaton,
	}, builtin{
		name: "concat", topic: topicOperations, params: twoRegulars,
		summary: "An automaton for a word of `A` followed by a word of `B`.",
		steps:   "the ε moves that join the two machines",
		example: exampleTwoDFAs + "concat(A, B)",
		aliases: []string{"concatenate", "concatenation"},
		run: func(c *call) Value {
			a, b := c.operandPair()
			return c.constructed(must(fa.Concat(c.ctx, a.Automaton, b.Automaton)), "The concatenation",
				"Start in `"+a.Label+"`, add an ε move from each of its accepting states to the start of `"+b.Label+"`, and accept only in `"+b.Label+"`.", a, b)
		},
	}, builtin{
		name: "star", topic: topicOperations, params: oneRegular,
		summary: "An automaton for any number of words of `L` in a row, none included.",
		steps:   "the new start state and the ε moves back",
		example: `star({"ab", "c"})`,
		aliases: []string{"kleene_star", "kleene"},
		run: byConstruction(fa.Star, "The star",
			"Add an ε move from each accepting state back to the start, to begin another word, and a new accepting start state for the empty word, since the old one may be entered again in the middle of a word."),
	}, builtin{
		name: "plus", topic: topicOperations, params: oneRegular,
		summary: "An automaton for one or more words of `L` in a row.",
		steps:   "the ε moves back to the start",
		example: `plus({"ab", "c"})`,
		run:     byConstruction(fa.Plus, "One or more", "Add an ε move from each accepting state back to the start, so that another word can begin where one has ended."),
	}, builtin{
		name: "reverse", topic: topicOperations, params: oneRegular,
		summary: "An automaton for the words of `L` read backwards.",
		steps:   "the moves turned round",
		example: exampleNFA + "reverse(N)",
		aliases: []string{"reversal", "mirror"},
		run:     byConstruction(fa.Reverse, "The reversal", "Turn every move round, start where the machine accepted, and accept where it started, so that each accepting path is walked backwards."),
	}, builtin{
		name: "prefixes", topic: topicOperations, params: oneRegular,
		summary: "An automaton for the beginnings of the words of `L`, from the empty one to the whole word.",
		steps:   "the states that now accept",
		example: `prefixes({"abc"})`,
		run:     byConstruction(fa.Prefixes, "The prefixes", "Let every state accept from which an accepting state can be reached, since a word that ends there can still be finished."),
	}, builtin{
		name: "suffixes", topic: topicOperations, params: oneRegular,
		summary: "An automaton for the endings of the words of `L`, from the empty one to the whole word.",
		steps:   "the states that are now start states",
		example: `suffixes({"abc"})`,
		run:     byConstruction(fa.Suffixes, "The suffixes", "Make every reachable state a start state, since some beginning of a word leads there."),
	}, builtin{
		name: "quotient", topic: topicOperations, params: twoRegulars,
		summary: "An automaton for the right quotient: the words that become a word of `A` when some word of `B` is put after them.",
		steps:   "the states that now accept",
		example: `quotient(/a*bc/, {"c", "bc"})`,
		aliases: []string{"right_quotient"},
		run: func(c *call) Value {
			a, b := c.operandPair()
			result := must(fa.Quotient(c.ctx, a.Automaton, b.Automaton))
			if c.wantsSteps() {
				c.showSteps(c.view.QuotientSteps(result, a, b))
			}
			return automatonOf(result)
		},
	}, builtin{
		name: "homomorphism", topic: topicOperations, params: []param{arg("L", aRegular), arg("h", aCollection)},
		summary: "An automaton for the words of `L` with each symbol replaced by a word. `h` lists pairs `[symbol, word]`.",
		steps:   "the moves with their new labels",
		example: `homomorphism(/a*b/, [["a", "01"], ["b", ""]])`,
		aliases: []string{"substitute", "morphism"},
		run:     applyHomomorphism,
	}, builtin{
		name: "inverse_homomorphism", topic: topicOperations, params: []param{arg("L", aRegular), arg("h", aCollection)},
		summary: "An automaton for the words over the symbols of `h` that `h` turns into words of `L`.",
		steps:   "the new moves",
		example: `inverse_homomorphism(/(01)*/, [["a", "01"], ["b", "0"], ["c", "1"]])`,
		aliases: []string{"preimage"},
		run: func(c *call) Value {
			a := c.operandFor("L", c.automaton("L"))
			return c.constructed(must(fa.InverseHomomorphism(c.ctx, a.Automaton, c.homomorphism(a.Alphabet()))), "The inverse homomorphism",
				"Keep the states, and let each new symbol lead from a state to wherever its image led from there.", a)
		},
	})
}

// operandFor labels the automaton of an argument. The machine for an expression
// or a set has states that the user never saw, so a smaller DFA takes its place
// if one is quickly found. The bound is a count, so the result is always the same.
func (c *call) operandFor(name string, a *fa.Automaton) view.Operand {
	const smallMachine, quickly = 200, 100_000
	if !anAutomaton.accepts(c.cell, c.arg(name).Value) && a.Len() <= smallMachine {
		c.meter.Add(16 * a.Len())
		if minimal, err := fa.Minimize(budget.With(c.ctx, budget.Limits{Work: quickly}), a); err == nil && minimal.Len() <= a.Len()+1 {
			a = must(fa.Trim(c.ctx, minimal)).Renamed(nil)
		}
	}
	return view.Operand{Label: c.arg(name).label(), Automaton: a}
}

// operandPair reads twoRegulars.
func (c *call) operandPair() (view.Operand, view.Operand) {
	a, b := c.automata("A", "B")
	return c.operandFor("A", a), c.operandFor("B", b)
}

// constructed shows why, a sentence with code between backticks, as the one step of a construction.
func (c *call) constructed(result *fa.Automaton, title, why string, operands ...view.Operand) Value {
	if c.wantsSteps() {
		c.showSteps(c.view.ConstructionSteps(title, prose(why), result, operands...))
	}
	return automatonOf(result)
}

func byConstruction(build func(context.Context, *fa.Automaton) (*fa.Automaton, error), title, why string) func(*call) Value {
	return func(c *call) Value {
		a := c.operandFor("L", c.automaton("L"))
		return c.constructed(must(build(c.ctx, a.Automaton)), title, why, a)
	}
}

func byProduct(build func(ctx context.Context, a, b *fa.Automaton, log *fa.ProductLog) (*fa.Automaton, error), wording view.Product) func(*call) Value {
	return func(c *call) Value {
		a, b := c.operandPair()
		if !c.wantsSteps() {
			return automatonOf(must(build(c.ctx, a.Automaton, b.Automaton, nil)))
		}
		log := view.ProductLog()
		result := must(build(c.ctx, a.Automaton, b.Automaton, log))
		if log.Left == nil { // a union of NFAs pairs nothing
			return c.constructed(result, wording.Title, "Add a new start state with an ε move to the start of each machine, so that either one can read the word.", a, b)
		}
		c.showSteps(c.view.ProductSteps(wording, log, result, a, b))
		return automatonOf(result)
	}
}

func complementAutomaton(c *call) Value {
	given := c.arg("L").Value.(regular)
	if set, ok := given.(*setValue); ok && c.has("alphabet") {
		given = set.splitBy(c.cell, c.texts("alphabet"))
	}
	a := c.operandFor("L", given.automaton(c.cell))
	extra, dfa := c.widerAlphabet("L", a.Automaton), a.Automaton
	if !dfa.IsDeterministic() {
		dfa = must(fa.Determinize(c.ctx, dfa, nil))
	}
	if !c.has("alphabet") && !anAutomaton.accepts(c.cell, c.arg("L").Value) {
		c.note(page.T("The complement is taken over ", c.view.Alphabet(a.Alphabet()), ", the symbols that ", page.Code(a.Label), " uses. ", page.Code("alphabet="), " gives a larger alphabet."))
	}
	completed := must(fa.Complete(c.ctx, dfa, extra))
	result := must(fa.Complement(c.ctx, completed))
	if c.wantsSteps() {
		c.showSteps(c.view.ComplementSteps(a, dfa, completed, result))
	}
	return automatonOf(result)
}

// homomorphism reads the argument h, and splits its words by alphabet.
func (c *call) homomorphism(alphabet []string) (h []fa.Image) {
	at, seen := c.arg("h"), map[string]bool{}
	for _, item := range listIn(at.Value).items {
		pair, ok := item.(*listValue)
		if !ok || len(pair.items) != 2 || !aName.accepts(c.cell, pair.items[0]) || !aWord.accepts(c.cell, pair.items[1]) {
			fail(typeError, at, "A homomorphism is a list of pairs, each a symbol and its word in quotes: `[[\"a\", \"01\"], [\"b\", \"\"]]`.")
		}
		symbol := nameOf(pair.items[0])
		if symbol == "" {
			fail(valueError, at, "The first item of a pair is a symbol, so it cannot be the empty word.")
		}
		if seen[symbol] {
			fail(valueError, at, "The symbol `%s` has two pairs here. A homomorphism gives each symbol one word.", symbol)
		}
		seen[symbol], h = true, append(h, fa.Image{Symbol: symbol, Word: c.wordOver(pair.items[1], alphabet)})
	}
	return h
}

func applyHomomorphism(c *call) Value {
	a, h := c.operandFor("L", c.automaton("L")), c.homomorphism(nil)
	replaced := map[string]bool{}
	for _, image := range h {
		if replaced[image.Symbol] = true; isLongSymbol(image.Symbol) && word.Foreign(word.Word{image.Symbol}, a.Alphabet()) >= 0 {
			fail(valueError, c.arg("h"), "`%s` is not a symbol of `%s`. A homomorphism replaces one symbol at a time.", image.Symbol, a.Label)
		}
	}
	if kept := slices.DeleteFunc(slices.Clone(a.Alphabet()), func(symbol string) bool { return replaced[symbol] }); len(kept) > 0 {
		c.warn(page.T("The homomorphism has no pair for ", view.And(view.Each(kept, c.view.Symbol)), ". A symbol with no pair stays as it is."))
	}
	return c.constructed(must(fa.Homomorphism(c.ctx, a.Automaton, h)), "The homomorphism",
		"Replace each move by a path that reads the image of its symbol: through new states if that is long, and on ε if it is empty.", a)
}
