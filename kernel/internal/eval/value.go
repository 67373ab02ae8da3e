package eval

import (
	"fmt"
	"reflect"
	"strings"

	"automata/internal/page"
	"automata/kernel/internal/syntax"
)

// A Value is what an expression gives. It never changes, and its type is
// comparable.
type Value interface {
	// noun names the kind in a sentence: "a DFA".
	noun() string
	show(c *cell) page.Block
}

// A literal is a value that can be spelled as an expression.
type literal interface {
	// spell returns text that reads back as the same value.
	spell(c *cell) string
}

// A definable is a value that can be spelled as a block.
type definable interface {
	// definition returns a block, with no final line break, that defines name as the same value.
	definition(c *cell, name string) string
}

// An inline value can be shown within a line, as an item of a list is.
type inline interface {
	inline(c *cell) page.Text
}

// An equatable has its own meaning of `==`.
type equatable interface {
	// equals compares the two sides, of which the first is the receiver, or
	// returns nil if the second is of a kind it cannot be compared with.
	equals(c *cell, sides comparison) *verdict
}

// A wrapper holds a value of core, which files can store.
type wrapper interface {
	unwrap() any
}

// An adviser knows how to convert itself, for when it is the wrong kind.
type adviser interface {
	// advise returns a sentence that tells how to make the value, written as
	// label, into what is wanted, or "".
	advise(c *cell, wanted *kind, label string) string
}

var adopted = map[reflect.Type]func(*cell, any) Value{}

// adopt says which Value stands for a type of core that a block or a file gives.
func adopt[T any](wrap func(*cell, T) Value) {
	adopted[reflect.TypeFor[T]()] = func(c *cell, value any) Value { return wrap(c, value.(T)) }
}

func (c *cell) wrap(value any) Value {
	wrap, known := adopted[reflect.TypeOf(value)]
	if !known {
		panic(fmt.Sprintf("no value for %T", value))
	}
	return wrap(c, value)
}

// A marker is a value that stands only for itself.
type marker string

const (
	none     marker = "none"
	infinite marker = "infinite"
	nothing  marker = "nothing" // what print gives; it is not shown and cannot be kept
)

func (m marker) noun() string            { return "`" + string(m) + "`" }
func (m marker) show(c *cell) page.Block { return m.inline(c) }
func (m marker) inline(*cell) page.Text  { return page.Code(string(m)) }
func (m marker) spell(*cell) string      { return string(m) }

// A picture is something to look at, such as the result of `table` or `draw`.
type picture struct {
	what  string // its noun
	block page.Block
}

func (p *picture) noun() string          { return p.what }
func (p *picture) show(*cell) page.Block { return p.block }

// brief spells a value that is short enough for a sentence.
func (c *cell) brief(value Value) (string, bool) {
	if _, isData := keyOf(c, value); !isData {
		return "", false
	}
	return syntax.Shorten(value.(literal).spell(c), 120), true
}

func oneLine(text string) string {
	if !strings.Contains(text, "\n") {
		return text
	}
	return strings.Join(strings.Fields(text), " ")
}
