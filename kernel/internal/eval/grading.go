package eval

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"slices"

	"automata/core/budget"
	"automata/core/fa"
	"automata/internal/page"
	"automata/kernel/internal/syntax"
)

// Grading runs a notebook a statement at a time, showing nothing, so that it
// can carry on past errors and give each statement its own bound.

type silence struct{}

func (silence) Show(context.Context, page.Block, bool) error { return nil }
func (silence) Print(string)                                 {}

func (silence) Input(context.Context, string) (string, error) {
	return "", errors.New("nobody is there to answer during grading")
}

// NextCell tells the session that the statements to come are of a new cell.
func (s *Session) NextCell() { s.cells++ }

// Perform runs one statement within work ticks, and returns how many it took.
// An exercise gives its Mark instead of an error.
func (s *Session) Perform(ctx context.Context, statement syntax.Stmt, work int64) (spent int64, mark *Mark, err *Error) {
	c := &cell{Session: s, base: ctx, ctx: ctx, work: work, out: silence{}, unseen: true, scope: s.names}
	err = c.attempt(func() {
		c.at = statement.Where()
		c.renewBudget()
		c.execute(statement, position{})
	})
	if len(c.marks) > 0 {
		mark = &c.marks[0]
	}
	return budget.Spent(c.ctx), mark, err
}

// Defines reports whether name has a value.
func (s *Session) Defines(name string) bool {
	_, defined := s.names.bindings[name]
	return defined
}

// Kind says what sort of value a name has, as in "a Turing machine". DFAs and NFAs are one sort.
func (s *Session) Kind(name string) string {
	switch value := s.names.bindings[name].value.(type) {
	case nil:
		return ""
	case *automatonValue:
		return anAutomaton.noun
	default:
		return value.noun()
	}
}

// Misfit says why the value of name is not of the kind that was asked for, or is empty if it is.
func (s *Session) Misfit(name, kind string) string {
	_, isGrammar := s.names.bindings[name].value.(*grammarValue)
	if s.Kind(name) == kind || isGrammar && kind == new(unrestrictedValue).noun() {
		return ""
	}
	return fmt.Sprintf("`%s` should be %s, but it is %s.", name, kind, s.Kind(name))
}

// TakeAnswer gives name the value that it has in the student's session. The key's own is of the given kind.
func (s *Session) TakeAnswer(name, kind string, student *Session) {
	b := student.names.bindings[name]
	s.names.bindings[name] = binding{value: b.value, written: b.written, cell: s.cells, answers: []string{name}, misfit: student.Misfit(name, kind)}
}

// misfit is the complaint about the first of the answers that is of the wrong kind, if any.
func (c *cell) misfit(answers []string) string {
	for _, name := range answers {
		if why := c.names.bindings[name].misfit; why != "" {
			return why
		}
	}
	return ""
}

// Withhold leaves name without a value. Using it is an error with the message why.
func (s *Session) Withhold(name, why string) {
	if s.missing == nil {
		s.missing = map[string]string{}
	}
	delete(s.names.bindings, name)
	s.missing[name] = why
}

// The words up to this length stand for a language that is not regular.
const sampleLength = 8

// Identify returns text that is the same for answers with the same language,
// and whether that is exact or rests on their short words.
func (s *Session) Identify(name string) (identity string, exact bool) {
	b, given := s.names.bindings[name]
	if !given {
		return "missing", true
	}
	c := s.idleCell()
	identity, exact = b.value.noun(), false
	// An answer that is too costly to look at is known by its kind alone.
	_ = c.attempt(func() {
		hash := sha256.New()
		switch value := b.value.(type) {
		case language:
			if isRegular(value) {
				identity, exact = must(fa.Fingerprint(c.ctx, value.(regular).automaton(c))), true
				return
			}
			if key, isData := keyOf(c, value); isData {
				identity, exact = key, true
				return
			}
			for w := range value.words(c, sampleLength) {
				c.meter.Add(16 + len(w))
				_, _ = fmt.Fprintf(hash, "%q\n", w)
			}
			identity = fmt.Sprintf("%x", hash.Sum(nil))
		case definable:
			identity, exact = value.definition(c, name), true
		case literal:
			identity, exact = value.spell(c), true
		}
	})
	return identity, exact
}

// Picture shows the value of name, or returns nil.
func (s *Session) Picture(name string) (block page.Block) {
	if b, given := s.names.bindings[name]; given {
		c := s.idleCell()
		_ = c.attempt(func() { block = b.value.show(c) }) // too costly to draw: left out
	}
	return block
}

// answersIn lists the student's answers that e depends on.
func (c *cell) answersIn(e syntax.Expr) (names []string) {
	syntax.Walk(e, func(part syntax.Expr) {
		if name, ok := part.(*syntax.Name); ok {
			b, _ := c.scope.find(name.Text)
			names = append(names, b.answers...)
		}
	})
	slices.Sort(names)
	return slices.Compact(names)
}

// Prose lays out the message of an Error or a Mark.
func Prose(message string) page.Text { return prose(message) }
