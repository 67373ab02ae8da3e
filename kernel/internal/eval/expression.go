package eval

import (
	"fmt"

	"automata/kernel/internal/syntax"
)

// An operand is a value with the expression that gave it, for messages.
type operand struct {
	Value
	expr syntax.Expr
}

func (o operand) Where() syntax.Span { return o.expr.Where() }

// label is the expression as written, shortened to fit in a sentence.
func (o operand) label() string { return labelOf(o.expr) }

func labelOf(e placed) string {
	if _, ok := e.(*syntax.Builder); ok {
		return oneLine(e.Where().Label(80)) // what tells one from another is at its end
	}
	return oneLine(e.Where().Label(48))
}

func (c *cell) operand(e syntax.Expr) operand { return operand{c.evaluate(e), e} }

func (c *cell) evaluate(e syntax.Expr) Value { return c.something(c.evaluateLoosely(e), e) }

func (c *cell) something(value Value, e syntax.Expr) Value {
	if value == nothing {
		fail(typeError, e, "`%s` gives no value. Put it on a line of its own.", labelOf(e))
	}
	return value
}

// evaluateLoosely is evaluate, but the result may be nothing.
func (c *cell) evaluateLoosely(e syntax.Expr) Value {
	c.meter.Add(4)
	switch e := e.(type) {
	case *syntax.Name:
		return c.lookup(e)
	case *syntax.Integer:
		return intValue{e.Value}
	case *syntax.Word:
		return wordValue{text: e.Text, spelled: e.Spelled, literal: true}
	case *syntax.Regex, *syntax.AllWords:
		return c.regexLiteral(e)
	case *syntax.Builder:
		return c.defineBuilder(e)
	case *syntax.List:
		return c.newList(c.evaluateAll(e.Items))
	case *syntax.Set:
		return c.setLiteral(e)
	case *syntax.Unary:
		return c.unary(e)
	case *syntax.Binary:
		return c.binary(e)
	case *syntax.Compare:
		return c.compare(e, nil)
	case *syntax.Index:
		return c.index(c.operand(e.Items), c.operand(e.Position))
	case *syntax.Call:
		return c.call(e, nil)
	}
	panic(fmt.Sprintf("no evaluation for %T", e))
}

func (c *cell) evaluateAll(exprs []syntax.Expr) []Value {
	values := make([]Value, len(exprs))
	for i, e := range exprs {
		values[i] = c.evaluate(e)
	}
	return values
}

func (c *cell) unary(e *syntax.Unary) Value {
	x := c.operand(e.Operand)
	switch e.Operator {
	case "not":
		b := c.truth(x)
		return boolValue{!b.truth, b.because}
	case "|":
		return intOf(c.length(x))
	case "R":
		if !aWord.accepts(c, x.Value) {
			c.failKind(x, "`^R`", aWord)
		}
		return c.asWord(x.Value).reversed()
	case "!":
		return c.factorial(e, c.integer(x, "`!`"))
	}
	return c.arithmetic(e, "-", intOf(0).Int, c.integer(x, "`-`"))
}

func (c *cell) binary(e *syntax.Binary) Value {
	left := c.operand(e.Left)
	if e.Operator == "and" || e.Operator == "or" {
		if b := c.truth(left); b.truth == (e.Operator == "or") {
			return b
		}
		return c.truth(c.operand(e.Right))
	}
	right := c.operand(e.Right)
	symbol := "`" + e.Operator + "`"
	switch x := left.Value.(type) {
	case wordValue:
		if e.Operator == "^" {
			return c.repeat(e, x, c.integer(right, symbol))
		}
		if y, ok := right.Value.(wordValue); ok && e.Operator == "+" {
			return c.concatenate(e, x, y)
		}
		fail(typeError, e, "Words are joined with `+` and repeated with `^`, as in `\"a\"^3 + \"b\"`, but this is a word %s %s.", symbol, right.noun())
	case *listValue:
		if y, ok := right.Value.(*listValue); ok && e.Operator == "+" {
			return c.newList(append(x.items[:len(x.items):len(x.items)], y.items...))
		}
	case language:
		fail(typeError, e, "%s does not work on languages. Write `union(A, B)`, `concat(A, B)`, `intersect(A, B)` or `difference(A, B)`.", symbol)
	}
	return c.arithmetic(e, e.Operator, c.integer(left, symbol), c.integer(right, symbol))
}
