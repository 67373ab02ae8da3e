package eval

import (
	"slices"

	"automata/internal/page"
	"automata/kernel/internal/syntax"
)

// A comparison is the two sides of one operator.
type comparison struct {
	left, right operand
	work        *working // nil unless under `steps`
}

func (s comparison) Where() syntax.Span { return s.left.Where().Through(s.right.Where()) }

func (s comparison) swapped() comparison { return comparison{s.right, s.left, s.work} }

// compare gives the first link of the chain that fails, or else the last.
func (c *cell) compare(e *syntax.Compare, work *working) (result Value) {
	right := c.operand(e.Operands[0])
	for i, operator := range e.Operators {
		sides := comparison{right, c.operand(e.Operands[i+1]), work}
		right = sides.right
		outer := c.at
		c.at = sides.Where()
		result = c.relate(operator, sides)
		c.at = outer
		if i+1 < len(e.Operators) && !c.truth(operand{result, e}).truth {
			break
		}
	}
	return result
}

func (c *cell) relate(operator string, sides comparison) Value {
	switch operator {
	case "in":
		return c.contains(sides)
	case "not in":
		return negated(c.contains(sides))
	case "==":
		return c.equality(sides)
	case "!=":
		return negated(c.equality(sides))
	}
	if isNumeric(sides.left.Value) && isNumeric(sides.right.Value) {
		order := compareNumbers(sides.left.Value, sides.right.Value)
		return c.dataVerdict(sides, map[string]bool{"<": order < 0, "<=": order <= 0, ">": order > 0, ">=": order >= 0}[operator])
	}
	if operator[0] == '>' {
		sides = sides.swapped()
	}
	included := c.inclusion(sides)
	if len(operator) == 2 || included.outcome != yes {
		return included
	}
	return negated(c.equality(sides))
}

func negated(result Value) Value {
	if b, ok := result.(boolValue); ok {
		return boolValue{!b.truth, b.because}
	}
	v := *result.(*verdict)
	if v.outcome != undecided {
		v.outcome = outcomeOf(v.outcome == no)
	}
	return &v
}

func isNumeric(value Value) bool {
	_, ok := value.(intValue)
	return ok || value == infinite
}

func compareNumbers(a, b Value) int {
	switch {
	case a == infinite && b == infinite:
		return 0
	case a == infinite:
		return 1
	case b == infinite:
		return -1
	}
	return a.(intValue).Cmp(b.(intValue).Int)
}

func (c *cell) equality(sides comparison) Value {
	a, b := sides.left.Value, sides.right.Value
	if e, ok := a.(equatable); ok {
		if v := e.equals(c, sides); v != nil {
			return v
		}
	}
	_, leftIsSet := a.(*setValue)
	_, rightIsSet := b.(*setValue)
	switch {
	case leftIsSet && rightIsSet:
		return c.compareSets(sides, true)
	case asLanguage(a) != nil && asLanguage(b) != nil:
		return c.compareLanguages(sides, true)
	}
	return c.dataVerdict(sides, c.equal(sides, a, b))
}

// equal compares data. Different kinds are an error, not a quiet false.
func (c *cell) equal(sides comparison, a, b Value) bool {
	c.meter.Tick()
	_, leftIsMarker := a.(marker)
	_, rightIsMarker := b.(marker)
	if leftIsMarker || rightIsMarker {
		return a == b
	}
	switch x := a.(type) {
	case intValue:
		if y, ok := b.(intValue); ok {
			return x.Cmp(y.Int) == 0
		}
	case wordValue:
		if y, ok := b.(wordValue); ok {
			c.meter.Add(len(x.text) / 16)
			return sameWord(x, y)
		}
	case boolValue, judged:
		if _, ok := b.(judged); ok || aBoolean.accepts(c, b) {
			return c.truth(operand{a, sides.left.expr}).truth == c.truth(operand{b, sides.right.expr}).truth
		}
	case *listValue:
		if y, ok := b.(*listValue); ok {
			return slices.EqualFunc(x.items, y.items, func(a, b Value) bool { return c.equal(sides, a, b) })
		}
	}
	_, isEquatable := a.(equatable)
	if a != sides.left.Value && (isEquatable || asLanguage(a) != nil && asLanguage(b) != nil || listIn(a) != nil && a.noun() == b.noun()) {
		items := comparison{left: operand{a, sides.left.expr}, right: operand{b, sides.right.expr}}
		return c.truth(operand{c.equality(items), sides.left.expr}).truth
	}
	c.failIncomparable(sides, a, b)
	return false
}

func (c *cell) failIncomparable(sides comparison, a, b Value) {
	either := func(first, second *kind) bool {
		return first.accepts(c, a) && second.accepts(c, b) || first.accepts(c, b) && second.accepts(c, a)
	}
	advice := ""
	switch {
	case either(aText, anInteger):
		advice = " Words and the names of states go in quotes, as in `\"0\"`."
	case either(aText, aLanguage):
		advice = " Write `w in L` to ask whether a word is in a language, and `{w}` for the language of one word."
	case either(aList, aLanguage), either(aList, aCollection):
		advice = " A list is written `[…]` and has an order; `set(…)` makes a set of it."
	}
	fail(typeError, sides, "This compares %s with %s, which cannot be done.%s", a.noun(), b.noun(), advice)
}

// dataVerdict is a boolean that can tell `assert` what the sides were.
func (c *cell) dataVerdict(sides comparison, holds bool) Value {
	if c.quiet > 0 {
		return boolOf(holds)
	}
	var found []page.Text
	shown := []operand{sides.left, sides.right}
	if c.exercise != nil {
		if shown = shown[:1]; !c.leftIsAnswer(sides) {
			shown = []operand{sides.right}
		}
	}
	for _, side := range shown {
		short, ok := side.Value.(inline)
		if _, named := side.expr.(*syntax.Name); ok && (named && constant(side.label()) == nil || !c.isWritten(side.expr)) {
			found = append(found, page.T(page.Code(side.label()), " is ", short.inline(c)))
		}
	}
	says := page.T(page.Code(labelOf(sides)), " is ", holds, ".")
	if len(found) > 0 {
		says = page.T(page.Join(found, page.T(", and ")), ".")
	}
	return boolValue{holds, &verdict{says: says}}
}

func (c *cell) inclusion(sides comparison) *verdict {
	a, b := sides.left.Value, sides.right.Value
	_, leftIsSet := a.(*setValue)
	_, rightIsSet := b.(*setValue)
	switch {
	case leftIsSet && rightIsSet:
		return c.compareSets(sides, false)
	case asLanguage(a) == nil || asLanguage(b) == nil:
		fail(typeError, sides, "`<` and `<=` compare two numbers, two sets or two languages, but these are %s and %s.", a.noun(), b.noun())
	}
	return c.compareLanguages(sides, false)
}

// compareSets decides equality if both is set, and otherwise inclusion.
func (c *cell) compareSets(sides comparison, both bool) *verdict {
	directions := []comparison{sides}
	if both {
		directions = append(directions, sides.swapped())
	}
	a, b := sides.left.Value.(*setValue), sides.right.Value.(*setValue)
	c.refuseMixedSets(sides, a.items, b.items)
	for _, d := range directions {
		for _, item := range d.left.Value.(*setValue).items {
			if !d.right.Value.(*setValue).has(c, item) {
				return &verdict{outcome: no, says: c.saysOnlyIn(d, item.(inline).inline(c))}
			}
		}
	}
	if both {
		return &verdict{outcome: yes, says: page.T("The two sets have the same elements.")}
	}
	return &verdict{outcome: yes, says: page.T("Every element of ", page.Code(sides.left.label()), " is in the other set.")}
}

// refuseMixedSets keeps states(M) == {0, 1} from being quietly false.
func (c *cell) refuseMixedSets(sides comparison, a, b []Value) {
	for len(a) > 0 && len(b) > 0 {
		if x, y := listIn(a[0]), listIn(b[0]); x != nil && y != nil {
			a, b = x.items, y.items
			continue
		}
		only := func(k *kind, items []Value) bool {
			return all(items, func(item Value) bool { return k.accepts(c, item) })
		}
		if only(aText, a) && only(anInteger, b) || only(anInteger, a) && only(aText, b) {
			c.failIncomparable(sides, a[0], b[0])
		}
		return
	}
}

func (c *cell) contains(sides comparison) Value {
	item, container := sides.left, sides.right
	switch v := container.Value.(type) {
	case *setValue:
		c.refuseMixedSets(sides, []Value{item.Value}, v.items)
		found := v.has(c, item.Value)
		if !found && aList.accepts(c, item.Value) && aWord.accepts(c, item.Value) && v.isRegular() {
			found = v.has(c, c.asWord(item.Value))
		}
		return c.elementVerdict(sides, found)
	case *listValue:
		return c.elementVerdict(sides, slices.ContainsFunc(v.items, func(other Value) bool { return c.equal(sides, item.Value, other) }))
	case language:
		if !aWord.accepts(c, item.Value) {
			if asLanguage(item.Value) != nil {
				fail(typeError, sides, "`in` asks about one word. To ask whether one language is inside another, write `<=`.")
			}
			c.failKind(item, "`in`", aWord)
		}
		return c.discreet(c.membership(v, container.label(), c.wordOver(item.Value, v.alphabet(c))), container, item)
	case wordValue:
		fail(typeError, container, "To look inside a word, write `contains(%s, %s)`.", container.label(), item.label())
	}
	c.failKind(container, "`in`", aLanguage, aCollection)
	return nil
}

func (c *cell) elementVerdict(sides comparison, found bool) Value {
	shown := page.Code(sides.left.label())
	if short, ok := sides.left.Value.(inline); ok {
		shown = short.inline(c)
	}
	verb := map[bool]string{true: " is in ", false: " is not in "}[found]
	return &verdict{outcome: outcomeOf(found), says: page.T(shown, verb, page.Code(sides.right.label()), ".")}
}
