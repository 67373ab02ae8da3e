package eval

import (
	"math/big"
	"slices"
	"strings"

	"automata/core/word"
	"automata/display"
	"automata/internal/view"
	"automata/kernel/internal/syntax"
)

func init() {
	declare(builtin{
		name: "print", topic: topicBasics, params: []param{{name: "x", kind: anything, optional: true, repeats: true}},
		summary: "Writes its arguments as plain text, with a space between them.",
		example: `print("2 to the 10th is", 2^10)`,
		aliases: []string{"echo", "println"},
		run: func(c *call) Value {
			texts := make([]string, len(c.args))
			for i, x := range c.args {
				texts[i] = c.plain(x.Value)
			}
			c.print(strings.Join(texts, " ") + "\n")
			return nothing
		},
	}, builtin{
		name: "len", topic: topicBasics, params: []param{arg("x", anything)},
		summary: "The number of symbols in a word, or of items in a list or a set.",
		example: `len("abba")`,
		aliases: []string{"length"},
		run:     func(c *call) Value { return intOf(c.length(c.arg("x"))) },
	}, builtin{
		name: "set", topic: topicBasics, params: []param{arg("xs", aCollection)},
		summary: "The set of the items of a list. A set of words is a language.",
		example: `set(["a", "b", "a"])`,
		run:     func(c *call) Value { return c.newSet(listIn(c.arg("xs").Value).items) },
	}, builtin{
		name: "numbers", topic: topicBasics, params: []param{arg("first", anInteger), arg("last", anInteger)},
		summary: "The list of the numbers from `first` to `last`, both included.",
		example: `for n in numbers(1, 3) { print("a"^n + "b"^n) }`,
		run:     numbers,
	}, builtin{
		name: "count", topic: topicBasics, params: []param{arg("w", aWord), arg("v", aWord)},
		summary: "How often `v` occurs in `w`. Occurrences may overlap.",
		example: `count("abab", "a")`,
		run:     func(c *call) Value { return intOf(occurrences(c)) },
	}, builtin{
		name: "contains", topic: topicBasics, params: []param{arg("w", aWord), arg("v", aWord)},
		summary: "Whether `v` occurs in `w`.",
		example: `contains("abba", "bb")`,
		aliases: []string{"substring"},
		run:     func(c *call) Value { return boolOf(occurrences(c) > 0) },
	}, builtin{
		name: "starts_with", topic: topicBasics, params: []param{arg("w", aWord), arg("v", aWord)},
		summary: "Whether `w` starts with `v`.",
		example: `starts_with("abba", "ab")`,
		run: func(c *call) Value {
			w, v := wordAndPart(c)
			return boolOf(slices.Equal(w[:min(len(v), len(w))], v))
		},
	}, builtin{
		name: "ends_with", topic: topicBasics, params: []param{arg("w", aWord), arg("v", aWord)},
		summary: "Whether `w` ends with `v`.",
		example: `ends_with("abba", "ba")`,
		run: func(c *call) Value {
			w, v := wordAndPart(c)
			return boolOf(slices.Equal(w[max(0, len(w)-len(v)):], v))
		},
	}, builtin{
		name: "reverse", topic: topicBasics, params: []param{arg("w", aWord)},
		summary: "A word backwards.",
		example: `reverse("abb")`,
		run:     func(c *call) Value { return c.asWord(c.arg("w").Value).reversed() },
	}, builtin{
		name: "prime", topic: topicBasics, params: []param{arg("n", anInteger)},
		summary: "Whether `n` is a prime number. It has to be below 2^64.",
		example: `prime(97)`,
		aliases: []string{"is_prime"},
		run: func(c *call) Value {
			n := argument[intValue](c, "n")
			if n.BitLen() > 64 {
				fail(limitError, c.arg("n"), "`prime` is exact only below 2^64, and this number is larger.")
			}
			c.meter.Add(100)
			return boolOf(n.ProbablyPrime(0))
		},
	}, builtin{
		name: "value", topic: topicBasics, params: []param{arg("w", aWord), arg("base", aCount)},
		summary: "The number that `w` spells in a base from 2 to 36; 0 for the empty word.",
		example: `value("1011", 2)`,
		run:     numberSpelled,
	}, builtin{
		name: "notation", topic: topicBasics, params: []param{option("epsilon", aText), choice("union", "|", "+", "∪")},
		summary: "Sets how later output spells the empty word (`\"ε\"` or `\"λ\"`) and union. Input is read as before.",
		example: `notation(epsilon="λ", union="+")` + "\n/a|ε/",
		run:     setNotation,
	}, builtin{
		name: "source", topic: topicFiles, params: []param{arg("x", anything)},
		summary: "Text that reads back as the same value, to paste into a cell and edit.",
		example: "source(minimize(/a*b/))",
		run:     func(c *call) Value { return wordValue{text: c.source(c.arg("x")), verbatim: true} },
	})
}

// plain is a value as print writes it.
func (c *cell) plain(value Value) string {
	switch v := value.(type) {
	case wordValue:
		if v.text == "" && !v.literal {
			return c.view.Epsilon
		}
		return v.text + v.spelled
	case intValue:
		return v.String()
	}
	return must(display.Text(value.show(c)))
}

// source spells a value as a literal, or as a block with the name it has here.
func (c *cell) source(x operand) string {
	switch value := x.Value.(type) {
	case definable:
		return value.definition(c, sourceName(x))
	case literal:
		return value.spell(c)
	}
	fail(typeError, x, "`%s` is %s, which cannot be typed in, so it has no source.", x.label(), x.noun())
	return ""
}

// sourceName is the name that x was given by, or else M.
func sourceName(x operand) string {
	if name, ok := x.expr.(*syntax.Name); ok {
		return name.Text
	}
	return "M"
}

func numbers(c *call) Value {
	first := argument[intValue](c, "first").Int
	count := max(0, small(new(big.Int).Sub(argument[intValue](c, "last").Int, first))+1)
	c.limitItems(count)
	c.meter.Reserve(count, 64+first.BitLen()/8)
	items := make([]Value, count)
	for i := range items {
		c.meter.Tick()
		items[i] = intValue{new(big.Int).Add(first, big.NewInt(int64(i)))}
	}
	c.meter.Release(count, 64+first.BitLen()/8)
	return c.newList(items)
}

// wordAndPart reads w, and v in the same symbols.
func wordAndPart(c *call) (w, v word.Word) {
	return c.wholeAndPart(c.arg("w").Value, c.arg("v").Value)
}

func (c *cell) wholeAndPart(first, second Value) (w, v word.Word) {
	whole, part := c.asWord(first), c.asWord(second)
	c.meter.Add(len(whole.text) + len(part.text))
	if slices.ContainsFunc(whole.alphabet(), isLongSymbol) {
		return whole.symbols(), part.over(whole.alphabet())
	}
	return whole.symbols(), part.symbols()
}

func occurrences(c *call) (n int) {
	w, v := wordAndPart(c)
	for i := 0; i+len(v) <= len(w); i++ {
		c.meter.Add(1 + len(v)/8)
		if slices.Equal(w[i:i+len(v)], v) {
			n++
		}
	}
	return n
}

func numberSpelled(c *call) Value {
	digits, base := strings.Join(c.asWord(c.arg("w").Value).symbols(), ""), c.int("base", 0)
	if base < 2 || base > 36 {
		fail(valueError, c.arg("base"), "The base is a number from 2 to 36.")
	}
	c.reserveBits(c, float64(len(digits)*big.NewInt(int64(base-1)).BitLen()))
	n, ok := new(big.Int).SetString("0"+digits, base)
	if !ok {
		fail(valueError, c, "`%s` is not a number in base %d.", syntax.Shorten(digits, 40), base)
	}
	return intValue{n}
}

func setNotation(c *call) Value {
	notation := c.view
	if c.has("epsilon") {
		if notation.Epsilon = argument[wordValue](c, "epsilon").spelled; notation.Epsilon != "ε" && notation.Epsilon != "λ" {
			fail(valueError, c.arg("epsilon"), "`epsilon=` is `\"ε\"` or `\"λ\"`.")
		}
	}
	if c.has("union") {
		notation.Union = c.text("union")
	}
	if len(c.named) == 0 {
		notation = view.Default()
	}
	c.view = notation
	return nothing
}
