package eval

import (
	"iter"
	"math/big"
	"slices"

	"automata/core/fa"
	"automata/core/word"
	"automata/internal/page"
	"automata/internal/view"
)

func init() {
	pair := []param{arg("A", aLanguage), arg("B", aLanguage)}
	declare(builtin{
		name: "agree", topic: topicLanguages, params: append(pair[:2:2], requiredOption("upto", aCount)),
		summary: "A verdict on whether two languages of any kind have the same words up to a length. It says nothing of longer words.",
		example: "grammar G { S -> aSb | ε }\nagree(G, { a^n b^n | n >= 0 }, upto=8)",
		aliases: []string{"equivalent", "equal", "equals", "compare"},
		run: func(c *call) Value {
			return c.contrast(comparison{left: c.arg("A"), right: c.arg("B")}, c.int("upto", 0)).verdict(true)
		},
	}, builtin{
		name: "counterexample", topic: topicLanguages, params: append(pair[:2:2], option("upto", aCount)),
		summary: "The first word that is in only one of two languages, or `none`. Unless both are regular, it needs a bound.",
		example: "counterexample(/(a+b)*/, /a*b*/)",
		run:     counterexample,
	}, builtin{
		name: "similarity", topic: topicHomework, params: append(pair[:2:2], requiredOption("upto", aCount)),
		summary: "From 0 to 100, rounded down: of the words up to a length that are in either language, the percentage that are in both. It is 100 if there are none.",
		example: "similarity(/a*/, /(aa)*/, upto=3)",
		run:     similarity,
	})
}

const unbounded = -1

// A contrast looks for words that tell two languages apart.
type contrast struct {
	*cell
	sides comparison
	a, b  language
	upto  int // or unbounded, if both are regular
}

func (c *cell) contrast(sides comparison, upto int) contrast {
	a, b := c.meet(sides.left.Value.(language), sides.right.Value.(language))
	return contrast{c, sides, a, b, upto}
}

func (k contrast) swapped() contrast { return contrast{k.cell, k.sides.swapped(), k.b, k.a, k.upto} }

func (k contrast) isRegular() bool { return isRegular(k.a) && isRegular(k.b) }

func (k contrast) automata() (a, b *fa.Automaton) {
	return k.a.(regular).automaton(k.cell), k.b.(regular).automaton(k.cell)
}

func (k contrast) alphabet() []string { return word.Union(k.a.alphabet(k.cell), k.b.alphabet(k.cell)) }

// A presence is which of two languages have a word.
type presence struct{ inA, inB bool }

// merged yields the words of either language, in order.
func (k contrast) merged() iter.Seq2[word.Word, presence] {
	return func(yield func(word.Word, presence) bool) {
		next, stop := iter.Pull(k.b.words(k.cell, k.upto))
		defer stop()
		y, more := next()
		for x := range k.a.words(k.cell, k.upto) {
			for ; more && word.Compare(y, x) < 0; y, more = next() {
				if !yield(y, presence{inB: true}) {
					return
				}
			}
			k.meter.Add(1 + len(x))
			shared := more && slices.Equal(x, y)
			if !yield(x, presence{true, shared}) {
				return
			}
			if shared {
				y, more = next()
			}
		}
		for more && yield(y, presence{inB: true}) {
			y, more = next()
		}
	}
}

// first finds the first word that is in a and not in b or, if either is set, the reverse too.
func (k contrast) first(either bool) (w word.Word, inA, found bool) {
	if !k.isRegular() {
		for w, in := range k.merged() {
			if !in.inB || either && !in.inA {
				return w, in.inA, true
			}
		}
		return nil, false, false
	}
	a, b := k.automata()
	search := fa.Excess
	if either {
		search = fa.Counterexample
	}
	if w, found = must2(search(k.ctx, a, b)); !found || k.upto != unbounded && len(w) > k.upto {
		return nil, false, false
	}
	return w, must(a.Accepts(k.ctx, w)), true
}

// compareLanguages decides equality if both is set, and otherwise inclusion.
func (c *cell) compareLanguages(sides comparison, both bool) *verdict {
	k := c.contrast(sides, unbounded)
	if !k.isRegular() {
		k.failUndecidable("agree")
	}
	if sides.work != nil {
		a, b := k.automata()
		c.showComparisonSteps(sides.work, a, b, sides.left.label(), sides.right.label(), both)
	}
	return k.verdict(both)
}

func (k contrast) failUndecidable(instead string) {
	hard := k.sides.left
	if isRegular(hard.Value) {
		hard = k.sides.right
	}
	fail(typeError, k.sides, "`%s` is %s, and comparing such languages cannot be decided in general. To compare all words up to a length, write `%s(%s, %s, upto=8)`.",
		hard.label(), hard.noun(), instead, k.sides.left.label(), k.sides.right.label())
}

func (k contrast) verdict(both bool) *verdict {
	left, right := page.Code(k.sides.left.label()), page.Code(k.sides.right.label())
	w, inA, found := k.first(both)
	switch {
	case found && !inA:
		return k.swapped().difference(w, both)
	case found:
		return k.difference(w, both)
	case k.upto != unbounded:
		return &verdict{outcome: yes, says: page.T(left, " and ", right, " agree on every word of up to ", view.Count(k.upto, "symbol"), ". Longer words were not tried.")}
	case both:
		return &verdict{outcome: yes, says: page.T(left, " and ", right, " have the same language.")}
	}
	return &verdict{outcome: yes, says: page.T("Every word of ", left, " is in ", right, ".")}
}

// difference is the verdict for w, the first word that tells the sides apart, which is in a.
func (k contrast) difference(w word.Word, both bool) *verdict {
	if k.exercise != nil {
		return k.feedback(w, both)
	}
	shown := k.view.Word(w, k.alphabet())
	says := k.saysOnlyIn(k.sides, page.T("The word ", shown))
	if len(w) > 0 && both {
		says = page.T(says, " They differ on no shorter word.")
	}
	own := k
	if !k.leftIsAnswer(k.sides) {
		own = k.swapped()
	}
	if _, explains := own.a.(explainer); !explains {
		own = own.swapped()
	}
	return &verdict{outcome: no, says: says, evidence: func(c *cell) page.Block { return own.runOn(c, w) }}
}

// runOn shows a at work on w.
func (k contrast) runOn(c *cell, w word.Word) page.Block {
	v := c.membership(k.a, k.sides.left.label(), w)
	return page.Stack{v.says, v.showEvidence(c)}
}

// feedback gives the first word that the student's answer wrongly accepts and
// the first that it wrongly rejects, and runs only that answer on them.
func (k contrast) feedback(w word.Word, both bool) *verdict {
	type mistake struct {
		verb string
		word word.Word
	}
	own, verbs := k, []string{"accepts", "rejects"}
	if !k.leftIsAnswer(k.sides) {
		own, verbs = k.swapped(), []string{"rejects", "accepts"}
	}
	mistakes := []mistake{{verbs[0], w}}
	if both {
		// The failure is known by now, and stands even if this search runs out.
		err := k.attempt(func() {
			if other, _, found := k.swapped().first(false); found {
				mistakes = append(mistakes, mistake{verbs[1], other})
			}
		})
		if err != nil && err.IsInterrupt() {
			panic(err)
		}
	}
	var clauses []page.Text
	for _, m := range mistakes {
		clauses = append(clauses, page.T("wrongly ", m.verb, " ", k.view.Word(m.word, k.alphabet())))
	}
	says := page.T(page.Code(own.sides.left.label()), " ", page.Join(clauses, page.T(", and ")), ".")
	return &verdict{outcome: no, says: says, evidence: func(c *cell) page.Block {
		var runs page.Stack
		for _, m := range mistakes {
			runs = append(runs, page.Heading(page.T("The shortest word that it wrongly ", m.verb)), own.runOn(c, m.word))
		}
		return runs
	}}
}

func counterexample(c *call) Value {
	k := c.contrast(comparison{left: c.arg("A"), right: c.arg("B")}, c.int("upto", unbounded))
	if k.upto == unbounded && !k.isRegular() {
		k.failUndecidable("counterexample")
	}
	w, inA, found := k.first(true)
	if !found {
		if k.upto != unbounded {
			c.note(page.T("Only words of up to ", view.Count(k.upto, "symbol"), " were tried."))
		}
		return none
	}
	if !inA {
		k = k.swapped()
	}
	c.note(c.saysOnlyIn(k.sides, c.view.Word(w, k.alphabet())))
	return wordOf(w, k.alphabet())
}

func similarity(c *call) Value {
	k := c.contrast(comparison{left: c.arg("A"), right: c.arg("B")}, c.int("upto", 0))
	both, either := new(big.Int), new(big.Int)
	if k.isRegular() {
		a, b := k.automata()
		shared := must(fa.Intersect(c.ctx, a, b, nil))
		for length := range k.upto + 1 {
			c.meter.Add(16)
			both.Add(both, must(fa.CountWords(c.ctx, shared, length)))
			either.Add(either, must(fa.CountWords(c.ctx, a, length)))
			either.Add(either, must(fa.CountWords(c.ctx, b, length)))
		}
		either.Sub(either, both)
	} else {
		var inBoth, inEither int64
		for _, in := range k.merged() {
			if inEither++; in.inA && in.inB {
				inBoth++
			}
		}
		both.SetInt64(inBoth)
		either.SetInt64(inEither)
	}
	if either.Sign() == 0 {
		return intOf(100)
	}
	return intValue{both.Quo(both.Mul(both, big.NewInt(100)), either)}
}
