package eval

import (
	"errors"
	"slices"

	"automata/core/fa"
	"automata/core/pump"
	"automata/core/word"
	"automata/internal/page"
	"automata/internal/view"
	"automata/kernel/internal/setbuilder"
	"automata/kernel/internal/syntax"
)

const maxPumpedSymbols = 1_000_000

func init() {
	declare(builtin{
		name: "decompose", topic: topicLanguages, params: []param{arg("M", aRegular), arg("w", aWord)},
		summary: "Cuts a word into `[x, y, z]` at the first state that its run repeats, so that `y` is read on a loop. An NFA's run is a shortest accepting one; what is no automaton is minimised first.",
		example: `decompose(/a(bc)*d/, "abcbcd")`,
		run:     decomposeRun,
	}, builtin{
		name: "pump", topic: topicLanguages,
		params: []param{arg("L", aLanguage), arg("word", aText), choice("kind", "regular", "context-free"), option("upto", aCount)},
		summary: "Tries a word, written in terms of `p`, against a pumping lemma. It is true if, for each `p` from 1 to `upto` (6), every split can be pumped out of the language. " +
			"That is evidence for a proof, not a proof.",
		steps:   "the cases for every `p`",
		example: `pump({ a^n b^n | n >= 0 }, "a^p b^p")`,
		aliases: []string{"pumping", "pumping_lemma"},
		run:     pumpTemplate,
	})
}

func decomposeRun(c *call) Value {
	a, label := c.automaton("M"), c.arg("M").label()
	if !anAutomaton.accepts(c.cell, c.arg("M").Value) {
		a, _ = must2(fa.Rename(c.ctx, must(fa.Minimize(c.ctx, a))))
		c.note(page.T("This is the run of the minimal DFA of ", page.Code(label), "."))
	}
	w := c.word("w", a.Alphabet())
	if v := c.foreignVerdict(a.Alphabet(), label, w); v != nil {
		fail(valueError, c.arg("w"), "%s", message(v.says))
	}
	loop, err := pump.Decompose(c.ctx, a, w)
	switch {
	case errors.Is(err, pump.ErrNoRun):
		fail(valueError, c.arg("w"), "`%s` rejects this word, and has no single run on all of it to find a loop in. Choose a word that it accepts.", label)
	case errors.Is(err, pump.ErrNoRepeat):
		fail(valueError, c.arg("w"), "The run on this word repeats no state, so it has no loop. With %s, a word of %s or more always does.",
			view.Count(a.Len(), "state"), view.Count(a.Len(), "symbol"))
	}
	check(err)
	parts := loop.Split().Parts(w)
	list := c.newList(valuesOf([]word.Word{parts[0], parts[1], parts[4]}, func(part word.Word) Value { return wordOf(part, a.Alphabet()) }))
	list.display = func(c *cell) page.Block { return c.view.RunLoop(a, w, loop) }
	return list
}

// A pumping is one of the lemmas at work on the argument L.
type pumping struct {
	*call
	view.Pumping
	l language
}

func newPumping(c *call) *pumping {
	l, lemma := c.language("L"), pump.Regular
	if c.text("kind") == "context-free" {
		lemma = pump.ContextFree
	}
	return &pumping{c, view.Pumping{View: c.view, Lemma: lemma, Language: c.arg("L").label(), Symbols: l.alphabet(c.cell)}, l}
}

func (g *pumping) isMember(w word.Word) bool {
	found := g.l.member(g.cell, w)
	if found == undecided {
		fail(limitError, g.arg("L"), "`%s` reached its limit on `%s` without an answer, so the splits cannot be judged.", g.Language, g.Word(w, g.Symbols))
	}
	return found == yes
}

func (g *pumping) try(w word.Word, p int) view.PumpRound {
	member := func(w word.Word) (bool, error) { return g.isMember(w), nil }
	return view.PumpRound{P: p, Word: w, Result: must(pump.Try(g.ctx, member, g.Lemma, w, p))}
}

// fill returns the word of a template for one p.
func (g *pumping) fill(template syntax.Span, p int) word.Word {
	head := must(syntax.ReadHead(template, nil))
	check(head.RefuseAsSymbols([]string{"p"}))
	judge := &builderJudge{c: g.cell, b: &builderValue{}, scope: newScope(g.scope)}
	judge.scope.bindings["p"] = binding{value: intOf(p)}
	for _, name := range builderNames(head.Exponents...) {
		if _, found := judge.scope.find(name.Text); found == nil {
			fail(nameError, name, "Write the word in terms of the pumping length `p`, as in `\"a^p b^(p+1)\"`. `%s` is not defined.", name.Text)
		}
	}
	for _, exponent := range head.Exponents {
		if judge.Exponent(exponent, nil).Sign() < 0 {
			fail(valueError, exponent, "For p = %d this exponent is negative. Choose a word that exists for every p from 1 on.", p)
		}
	}
	w, spelled := setbuilder.Spell(g.meter, judge, head, maxPumpedSymbols)
	if !spelled {
		fail(limitError, template, "For p = %d this word has more than %s symbols, which is the limit. Use a shorter word, or a smaller `upto=`.", p, view.Number(maxPumpedSymbols))
	}
	return w
}

// objection says why the lemma does not speak of w, or is nil.
func (g *pumping) objection(w word.Word, p int) page.Text {
	shown := page.T("For p = ", p, " the word is ", g.Word(w, g.Symbols))
	switch foreign := word.Foreign(w, g.Symbols); {
	case foreign >= 0:
		return page.T(shown, ", but ", g.Symbol(w[foreign]), " is not in the alphabet of ", page.Code(g.Language), ", ", g.Alphabet(g.Symbols), ".")
	case !g.isMember(w):
		return page.T(shown, ", which is not in ", page.Code(g.Language), ". The lemma speaks only of words of the language, so choose one that is.")
	case len(w) < p:
		return page.T(shown, ", which has ", view.Count(len(w), "symbol"), ". The lemma speaks only of words of at least p symbols, so choose a longer one.")
	}
	return nil
}

// obeysLemma reports whether the way L is written shows that the lemma holds for it.
func (g *pumping) obeysLemma() bool {
	_, hasGrammar := g.l.(contextFree)
	return isRegular(g.l) || hasGrammar && g.Lemma == pump.ContextFree
}

func pumpTemplate(c *call) Value {
	g, upto := newPumping(c), c.int("upto", 6)
	if upto == 0 {
		fail(valueError, c.arg("upto"), "The pumping length starts at 1, so `upto=` has to be at least 1.")
	}
	template := syntax.TextOf(c.arg("word").expr, c.text("word"))
	var words []word.Word
	for p := 1; p <= upto; p++ {
		w := g.fill(template, p)
		if objection := g.objection(w, p); objection != nil {
			fail(valueError, c.arg("word"), "%s", message(objection))
		}
		c.meter.Reserve(len(w), 16)
		words = append(words, w)
	}
	var rounds []view.PumpRound
	for i, w := range words {
		if rounds = append(rounds, g.try(w, i+1)); rounds[i].Survivor != nil {
			break
		}
		c.meter.Reserve(len(rounds[i].Cases), 80)
	}
	if c.wantsSteps() {
		c.showSteps(g.Steps(rounds))
	}
	broken := !slices.ContainsFunc(rounds, func(r view.PumpRound) bool { return r.Survivor != nil })
	if broken && upto > 1 && !slices.ContainsFunc(words, func(w word.Word) bool { return len(w) != len(words[0]) }) {
		c.warn(page.T("This word does not grow with p, so no proof can use it: p may be larger than its length. Write it in terms of p, as in ", page.Code(`"a^p b^p"`), "."))
	}
	shown, obeys := g.Pumping, g.obeysLemma()
	return &verdict{outcome: outcomeOf(broken), says: shown.Finding(rounds), evidence: func(*cell) page.Block { return shown.Evidence(rounds, obeys) }}
}
