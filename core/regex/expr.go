// Package regex holds regular expressions as textbooks write them, and the
// constructions between them and finite automata.
package regex

import (
	"errors"
	"hash/fnv"
	"slices"

	"automata/core/budget"
	"automata/core/word"
)

// Limits on an expression. The parsers refuse more, and the algorithms return
// ErrTooLarge rather than take or give more.
const (
	MaxDepth = 1000      // levels of operators, or of brackets
	MaxSize  = 1_000_000 // symbols and operators, with powers and classes written out
)

// ErrTooLarge reports an expression past MaxSize or MaxDepth.
var ErrTooLarge = errors.New("the expression would have more than 1,000,000 symbols and operators or 1,000 levels, which is the limit")

// An Op is the operator at the root of an expression.
type Op uint8

// The operators.
const (
	OpEmpty   Op = iota // ∅
	OpEpsilon           // ε
	OpSymbol            // a
	OpClass             // [a-z]
	OpUnion             // r | s | …
	OpConcat            // r s …
	OpStar              // r*
	OpPlus              // r^+
	OpOption            // r?
	OpPower             // r^3
	opExcept            // [^a], only inside a Pattern
)

// An Expr is a regular expression. It never changes, so parts may be shared,
// and the slices that its methods return must not be written to. The
// constructors rewrite nothing: (ab)c is not abc.
type Expr struct {
	op          Op
	nullable    bool
	simplified  bool // no law of Simplify applies to it or inside it
	symbols     []string
	parts       []*Expr
	exponent    int
	size, depth int    // size is as MaxSize counts it, and stops growing at sizeCap
	hash        uint64 // ignores the order of a union's parts
}

const sizeCap = 1 << 30

var (
	empty   = finish(&Expr{op: OpEmpty})
	epsilon = finish(&Expr{op: OpEpsilon})
)

// Empty returns ∅.
func Empty() *Expr { return empty }

// Epsilon returns ε.
func Epsilon() *Expr { return epsilon }

// Symbol returns the expression for one symbol. The empty text is ε.
func Symbol(text string) *Expr {
	if text == "" {
		return epsilon
	}
	return finish(&Expr{op: OpSymbol, symbols: []string{text}})
}

// Class returns the expression for any one of the symbols; ∅ if there are none.
func Class(symbols ...string) *Expr {
	if len(symbols) == 0 {
		return empty
	}
	return finish(&Expr{op: OpClass, symbols: word.Union(symbols)})
}

// Union returns r | s | …; one part is itself, and none is ∅.
func Union(parts ...*Expr) *Expr { return joined(OpUnion, empty, parts) }

// Concat returns r s …; one part is itself, and none is ε.
func Concat(parts ...*Expr) *Expr { return joined(OpConcat, epsilon, parts) }

// Star returns r*.
func Star(r *Expr) *Expr { return finish(&Expr{op: OpStar, parts: []*Expr{r}}) }

// Plus returns r^+, which is one or more of r.
func Plus(r *Expr) *Expr { return finish(&Expr{op: OpPlus, parts: []*Expr{r}}) }

// Option returns r?, which is r or ε.
func Option(r *Expr) *Expr { return finish(&Expr{op: OpOption, parts: []*Expr{r}}) }

// Power returns r^n. A negative n counts as 0.
func Power(r *Expr, n int) *Expr {
	return finish(&Expr{op: OpPower, parts: []*Expr{r}, exponent: max(n, 0)})
}

func joined(op Op, neutral *Expr, parts []*Expr) *Expr {
	switch len(parts) {
	case 0:
		return neutral
	case 1:
		return parts[0]
	}
	return finish(&Expr{op: op, parts: slices.Clone(parts)})
}

// with returns e's operator over other parts.
func (e *Expr) with(parts []*Expr) *Expr {
	if slices.Equal(parts, e.parts) {
		return e
	}
	return finish(&Expr{op: e.op, parts: slices.Clone(parts), exponent: e.exponent})
}

func finish(e *Expr) *Expr {
	const multiplier = 0x9E3779B97F4A7C15
	e.hash = uint64(e.op) + uint64(e.exponent)<<8
	for _, symbol := range e.symbols {
		h := fnv.New64a()
		_, _ = h.Write([]byte(symbol)) // a hash never fails
		e.hash = e.hash*multiplier + h.Sum64()
	}
	inner, nullables := int64(0), 0
	for _, part := range e.parts {
		inner, e.depth = inner+int64(part.size), max(e.depth, part.depth+1)
		if part.nullable {
			nullables++
		}
		if e.op != OpUnion {
			e.hash *= multiplier
		}
		e.hash += part.hash
	}
	e.hash = (e.hash ^ e.hash>>29) * multiplier
	switch e.op {
	case OpEpsilon, OpStar, OpOption:
		e.nullable = true
	case OpUnion, OpPlus:
		e.nullable = nullables > 0
	case OpConcat:
		e.nullable = nullables == len(e.parts)
	case OpPower:
		e.nullable = nullables > 0 || e.exponent == 0
		inner *= int64(max(1, min(e.exponent, sizeCap)))
	}
	e.size = int(min(inner+int64(max(1, len(e.symbols))), sizeCap))
	return e
}

// Op returns the operator at the root.
func (e *Expr) Op() Op { return e.op }

// Parts returns the operands: two or more for a union or a concatenation, one
// for the other operators, and none for a leaf.
func (e *Expr) Parts() []*Expr { return e.parts }

// Symbols returns the symbol of an OpSymbol, or those of an OpClass.
func (e *Expr) Symbols() []string { return e.symbols }

// Exponent returns the n of an OpPower.
func (e *Expr) Exponent() int { return e.exponent }

// Nullable reports whether the empty word is in the language.
func (e *Expr) Nullable() bool { return e.nullable }

// Size counts the leaves and operators as they are written. Joining n parts
// takes n-1 operators, and brackets do not count.
func (e *Expr) Size() int {
	n := max(1, len(e.parts)-1)
	for _, part := range e.parts {
		n += part.Size()
	}
	return n
}

// Alphabet returns the symbols, in order of first appearance.
func (e *Expr) Alphabet() []string {
	var all []string
	seen := map[*Expr]bool{}
	var visit func(*Expr)
	visit = func(e *Expr) {
		if seen[e] {
			return
		}
		seen[e], all = true, append(all, e.symbols...)
		for _, part := range e.parts {
			visit(part)
		}
	}
	visit(e)
	return word.Union(all)
}

// Equal reports whether two expressions are the same tree.
func (e *Expr) Equal(other *Expr) bool {
	return e == other || e.hash == other.hash && e.op == other.op && e.exponent == other.exponent &&
		slices.Equal(e.symbols, other.symbols) && slices.EqualFunc(e.parts, other.parts, (*Expr).Equal)
}

func (e *Expr) tooLarge() bool { return e.size > MaxSize || e.depth > MaxDepth }

// checked returns e, or stops the running algorithm if e is past the limits.
func checked(e *Expr) *Expr {
	if e.tooLarge() {
		budget.Stop(ErrTooLarge)
	}
	return e
}

// operands returns e's parts if its operator is op, and otherwise e alone.
func (e *Expr) operands(op Op) []*Expr {
	if e.op == op {
		return e.parts
	}
	return []*Expr{e}
}
