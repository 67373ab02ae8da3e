package eval

import (
	"automata/core/fa"
	"automata/core/fst"
	"automata/core/machine"
	"automata/core/word"
)

func transducerExample(name string) string {
	return "transducer " + name + " {\n  start p\n  accept p\n  p -> p : a / bb, b / ε\n}"
}

func init() {
	adopt(func(_ *cell, t *fst.Transducer) Value { return transducerOf(t) })
	declareLabelled(topicOutput, aTransducer, transducerExample("M"))
	block := transducerExample("T") + "\n"
	one, two, onWord := []param{arg("T", aTransducer)}, []param{arg("T", aTransducer), arg("U", aTransducer)}, []param{arg("T", aTransducer), arg("w", aWord)}
	declare(builtin{
		name: "translate", topic: topicOutput, params: onWord,
		summary: "The regular language of all translations of `w`: a set if there are at most 1,000, and otherwise an automaton.",
		steps:   "the computations on the word, and the automaton of their outputs", example: block + `translate(T, "aba")`,
		run: translateTransducer,
	}, builtin{
		name: "run", topic: topicOutput, params: onWord,
		summary: "Whether `w` has a translation, with a shortest computation that gives one.", example: block + `run(T, "aba")`,
		run: func(c *call) Value {
			t := argument[*transducerValue](c, "T")
			return c.discreet(t.run(c.cell, c.arg("T").label(), c.word("w", t.t.Inputs())), c.arg("T"), c.arg("w"))
		},
	}, builtin{
		name: "alphabet", topic: topicOutput, params: one, summary: "The set of its input symbols.", example: block + "alphabet(T)",
		run: func(c *call) Value { return c.nameSet(c.transducer("T").Inputs(), c.view.Symbol) },
	}, builtin{
		name: "domain", topic: topicOutput, params: one, summary: "An automaton for the words that have a translation.",
		steps: "the outputs struck out", example: block + "domain(T)",
		run: func(c *call) Value { return projection(c, must(fst.Domain(c.ctx, c.transducer("T"))), false) },
	}, builtin{
		name: "range", topic: topicOutput, params: one, summary: "An automaton for the words that are a translation.",
		steps: "the inputs struck out", example: block + "range(T)", aliases: []string{"image"},
		run: func(c *call) Value { return projection(c, must(fst.Range(c.ctx, c.transducer("T"))), true) },
	}, builtin{
		name: "invert", topic: topicOutput, params: one, summary: "The transducer that translates back.",
		steps: "the labels turned round", example: block + "invert(T)", aliases: []string{"inverse"},
		run: func(c *call) Value {
			return rebuilt(c, must(fst.Invert(c.ctx, c.transducer("T"))), "Inverting a transducer",
				"On every move, what was read is now written, and what was written is now read.", func(from, to fa.State) bool { return true })
		},
	}, builtin{
		name: "compose", topic: topicOutput, params: two, summary: "The transducer that translates by `T` first, and the result by `U`.",
		steps: "each pair of states with its moves", example: block + "compose(T, invert(T))",
		run: func(c *call) Value {
			result := must(fst.Compose(c.ctx, c.transducer("T"), c.transducer("U")))
			if c.wantsSteps() {
				c.showSteps(c.view.Composition(result))
			}
			return transducerOf(result)
		},
	}, builtin{
		name: "union", topic: topicOutput, params: two, summary: "A transducer with the translations of both.",
		steps: "the moves that are added", example: block + "union(T, invert(T))",
		run: func(c *call) Value {
			result := must(fst.Union(c.ctx, c.transducer("T"), c.transducer("U")))
			return rebuilt(c, result, "The union of two transducers", "A new start state chooses one of the two, without reading or writing.",
				func(from, _ fa.State) bool { return result.States().IsStart(from) })
		},
	}, builtin{
		name: "concat", topic: topicOutput, params: two, summary: "A transducer that translates the first part of a word by `T`, and the rest by `U`.",
		steps: "the moves that are added", example: block + "concat(T, invert(T))",
		run: func(c *call) Value {
			second := fa.State(c.transducer("T").States().Len())
			return rebuilt(c, must(fst.Concat(c.ctx, c.transducer("T"), c.transducer("U"))), "The concatenation of two transducers",
				"Where the first would accept, a move that neither reads nor writes goes on to the start of the second. Only the second still accepts.",
				func(from, to fa.State) bool { return from < second && to >= second })
		},
	}, builtin{
		name: "star", topic: topicOutput, params: one, summary: "A transducer that cuts a word into any number of parts, and translates each by `T`.",
		steps: "the moves that are added", example: block + "star(T)",
		run: func(c *call) Value {
			result := must(fst.Star(c.ctx, c.transducer("T")))
			return rebuilt(c, result, "The star of a transducer", "A new state starts and accepts. From it the machine can begin a part, and after each part it returns there.",
				func(from, to fa.State) bool { return result.States().IsStart(from) || result.States().IsStart(to) })
		},
	}, builtin{
		name: "is_deterministic", topic: topicOutput, params: one,
		summary: "Whether there is one start state, every move reads something, and no two moves out of a state apply to the same input.",
		example: block + "is_deterministic(T)",
		run:     func(c *call) Value { return boolOf(c.transducer("T").IsDeterministic()) },
	}, builtin{
		name: "is_functional", topic: topicOutput, params: one,
		summary: "Whether no word has two translations. The verdict is exact, and if it is false it names such a word.",
		steps:   "two computations side by side, and how far one's output is ahead", example: block + "is_functional(invert(T))",
		aliases: []string{"is_function"},
		run:     isFunctional,
	}, builtin{
		name: "to_transducer", topic: topicOutput, params: []param{arg("M", aMealy)},
		summary: "The machine as a transducer, in which every state accepts.", example: mealyExample + "\nto_transducer(M)",
		run: mealyToTransducer,
	}, builtin{
		name: "intersect", topic: topicOutput, params: []param{arg("T", aTransducer), arg("L", aRegularOrTransducer)},
		summary: "The transducer that translates as `T` does, but only the inputs in the regular language `L`. Two transducers cannot be intersected.",
		example: block + "intersect(T, /(ab)*/)",
		run:     restrictTransducer,
	})
}

// aRegularOrTransducer lets a second transducer in, to be refused with the reason.
var aRegularOrTransducer = &kind{noun: aRegular.noun, breadth: aRegular.breadth, accepts: func(c *cell, value Value) bool {
	return isRegular(value) || aTransducer.accepts(c, value)
}}

func restrictTransducer(c *call) Value {
	t, inputs := c.transducer("T"), c.arg("L").Value
	if !isRegular(inputs) {
		fail(typeError, c, "The intersection of two transducers need not be a transducer. One can translate `a^n` to `b^n c*`, and another to `b* c^n`; "+
			"together they would give `b^n c^n`, but the range of a transducer is regular. Intersect their domains or ranges, or use `compose`.")
	}
	if set, ok := inputs.(*setValue); ok {
		inputs = set.splitBy(c.cell, t.Inputs())
	}
	filter := must(fa.Trim(c.ctx, must(fa.Minimize(c.ctx, inputs.(regular).automaton(c.cell)))))
	return transducerOf(must(fst.Compose(c.ctx, must(fst.Identity(c.ctx, filter.Renamed(nil))), t)))
}

func projection(c *call, result *fa.Automaton, isRange bool) Value {
	if c.wantsSteps() {
		c.showSteps(c.view.Projection(c.transducer("T"), result, isRange))
	}
	return automatonOf(result)
}

// rebuilt gives the result of a construction that adds or changes the moves that isNew picks.
func rebuilt(c *call, result *fst.Transducer, title, why string, isNew func(from, to fa.State) bool) Value {
	if c.wantsSteps() {
		var operands []*fst.Transducer
		for _, x := range c.args {
			operands = append(operands, x.Value.(*transducerValue).t)
		}
		c.showSteps(c.view.Rebuilt(title, why, operands, result, func(move machine.Move[fst.Label]) bool { return isNew(move.From, move.To) }))
	}
	return transducerOf(result)
}

func mealyToTransducer(c *call) Value {
	m := argument[*mealyValue](c, "M").m
	var b machine.Builder[fst.Label]
	for range m.States().Len() {
		b.Accept(b.NewState())
	}
	for move := range m.Moves() {
		label := fst.Label{Input: word.Word{move.Label.Input}}
		if c.meter.Add(4); move.Label.Output != "" {
			label.Output = word.Word{move.Label.Output}
		}
		b.Move(move.From, label, move.To)
	}
	b.Start(m.Start())
	b.NameWith(m.States().Name)
	return transducerOf(fst.New(b.Build(), m.Inputs()))
}
