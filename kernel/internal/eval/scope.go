package eval

import (
	"maps"
	"slices"
	"strings"

	"automata/kernel/internal/suggest"
	"automata/kernel/internal/syntax"
)

// A binding is a name's value, and where that came from.
type binding struct {
	value   Value
	written bool // as a block or a literal, not computed
	cell    int
	answers []string  // in grading: the student's answers that it is, or is made from
	misfit  string    // in grading: how this answer differs in kind from the key's
	owner   ownership // for an exercise's names: that of what it is made from
}

// A scope holds names: the notebook's, an exercise's, or a set-builder's.
type scope struct {
	bindings map[string]binding
	outer    *scope
}

func newScope(outer *scope) *scope { return &scope{map[string]binding{}, outer} }

func (s *scope) find(name string) (binding, *scope) {
	for ; s != nil; s = s.outer {
		if b, ok := s.bindings[name]; ok {
			return b, s
		}
	}
	return binding{}, nil
}

func (s *scope) sortedNames() (names []string) {
	for ; s != nil; s = s.outer {
		names = slices.AppendSeq(names, maps.Keys(s.bindings))
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// constant returns the value of a name that the language gives one.
func constant(name string) Value {
	switch lower := strings.ToLower(name); {
	case lower == "true", lower == "false":
		return boolOf(lower == "true")
	case lower == "none":
		return none
	case lower == "infinite":
		return infinite
	case syntax.IsEpsilon(name):
		return wordValue{}
	case syntax.IsEmptySet(name):
		return &setValue{}
	}
	return nil
}

func (c *cell) lookup(name *syntax.Name) Value {
	if b, found := c.scope.find(name.Text); found != nil {
		for _, answer := range b.answers {
			if !slices.Contains(c.consulted, answer) {
				c.consulted = append(c.consulted, answer)
			}
		}
		return b.value
	}
	if why, missing := c.missing[name.Text]; missing {
		fail(todoError, name, "%s", why)
	}
	if value := constant(name.Text); value != nil {
		return value
	}
	if strings.EqualFold(name.Text, "todo") {
		failTodo(name)
	}
	if _, ok := builtins[name.Text]; ok {
		return builtinValue(name.Text)
	}
	c.failUnknown(name)
	return nil
}

func failTodo(at placed) {
	fail(todoError, at, "An answer is still to be written here. Replace `todo` with yours.")
}

func (c *cell) failUnknown(name *syntax.Name) {
	hint := suggest.Hint(name.Text, c.scope.sortedNames())
	if hint == "" && len(name.Text) > 3 {
		hint = suggestBuiltin(name.Text)
	}
	if hint == "" {
		hint = " Run the cell that defines it first. If it is a word or a state, put it in quotes: `\"" + syntax.Shorten(name.Text, 40) + "\"`."
	}
	fail(nameError, name, "`%s` is not defined.%s", syntax.Shorten(name.Text, 40), hint)
}

// derived is the binding for the value of e.
func (c *cell) derived(value Value, e syntax.Expr) binding {
	return binding{value: value, written: c.isWritten(e), answers: c.answersIn(e), owner: c.ownership(e)}
}

func (c *cell) bind(name *syntax.Name, b binding) {
	if constant(name.Text) != nil && !slices.Contains([]string{"eps", "epsilon", "lambda"}, name.Text) || strings.EqualFold(name.Text, "todo") {
		fail(nameError, name, "`%s` has a fixed meaning. Choose another name.", name.Text)
	}
	b.cell = c.cells
	c.scope.bindings[name.Text] = b
}

// isWritten reports whether e spells its value out, or names one that was.
func (c *cell) isWritten(e syntax.Expr) bool {
	all := func(parts []syntax.Expr) bool {
		return !slices.ContainsFunc(parts, func(part syntax.Expr) bool { return !c.isWritten(part) })
	}
	switch e := e.(type) {
	case *syntax.Name:
		b, found := c.scope.find(e.Text)
		return found == nil || b.written
	case *syntax.List:
		return all(e.Items)
	case *syntax.Set:
		return all(e.Items)
	case *syntax.Index:
		return c.isWritten(e.Items)
	case *syntax.Unary:
		return e.Operator == "-" && c.isWritten(e.Operand)
	case *syntax.Call:
		return e.Function.Text == "load" && !c.computed[e.Span] || e.Function.Text == "posix" && all(e.Arguments)
	case *syntax.Binary, *syntax.Compare:
		return false
	}
	return true
}
