package eval

import (
	"math"
	"math/big"

	"automata/internal/page"
	"automata/internal/view"
	"automata/kernel/internal/syntax"
)

// An intValue is an integer of any size. Nothing writes to the Int.
type intValue struct{ *big.Int }

func intOf(n int) intValue { return intValue{big.NewInt(int64(n))} }

func (n intValue) noun() string            { return "a number" }
func (n intValue) show(c *cell) page.Block { return n.inline(c) }
func (n intValue) spell(*cell) string      { return n.String() }

func (n intValue) inline(*cell) page.Text {
	const most, end = 2000, 40
	digits := n.String()
	if len(digits) <= most {
		return page.Math(digits)
	}
	return page.T(page.Math(digits[:end]+"…"+digits[len(digits)-end:]), page.Aside(" ("+view.Count(len(digits)+min(n.Sign(), 0), "digit")+")"))
}

// small returns n as an int, or the nearest int that arithmetic cannot overflow.
func small(n *big.Int) int {
	const bound = math.MaxInt >> 2
	if !n.IsInt64() {
		return n.Sign() * bound
	}
	return int(max(-bound, min(n.Int64(), bound)))
}

func (c *cell) integer(x operand, user string) *big.Int {
	n, ok := x.Value.(intValue)
	if !ok {
		c.failKind(x, user, anInteger)
	}
	return n.Int
}

func (c *cell) arithmetic(at placed, operator string, x, y *big.Int) Value {
	c.meter.Add((x.BitLen() + y.BitLen()) / 4)
	result := new(big.Int)
	switch operator {
	case "+":
		result.Add(x, y)
	case "-":
		result.Sub(x, y)
	case "*":
		result.Mul(x, y)
	case "/", "%":
		if y.Sign() == 0 {
			fail(valueError, at, "This divides by zero.")
		}
		remainder := new(big.Int)
		if result.QuoRem(x, y, remainder); remainder.Sign()*y.Sign() < 0 {
			result.Sub(result, big.NewInt(1))
			remainder.Add(remainder, y)
		}
		if operator == "%" {
			result = remainder
		}
	case "^":
		if y.Sign() < 0 {
			fail(valueError, at, "The exponent is negative, and numbers here are whole.")
		}
		if x.BitLen() > 1 {
			c.reserveBits(at, float64(x.BitLen()-1)*float64(small(y)))
		}
		result.Exp(x, y, nil)
	}
	if result.BitLen() > maxIntegerBits {
		c.reserveBits(at, float64(result.BitLen()))
	}
	return intValue{result}
}

func (c *cell) factorial(at placed, n *big.Int) Value {
	if n.Sign() < 0 {
		fail(valueError, at, "A negative number has no factorial.")
	}
	logarithm, _ := math.Lgamma(float64(small(n)) + 1)
	c.reserveBits(at, math.Floor(logarithm/math.Ln2))
	return intValue{new(big.Int).MulRange(1, n.Int64())}
}

func (c *cell) reserveBits(at placed, bits float64) {
	if bits > maxIntegerBits {
		fail(limitError, at, "This number would have more than %s digits, which is the limit.", view.Number(syntax.MaxDigits))
	}
	c.meter.Add(int(bits))
}
