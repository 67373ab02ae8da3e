package eval

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"automata/core/budget"
	"automata/internal/page"
	"automata/kernel/internal/syntax"
)

// The names of errors, as Jupyter shows them.
const (
	syntaxError    = "SyntaxError"
	nameError      = "NameError"
	typeError      = "TypeError"
	valueError     = "ValueError"
	limitError     = "LimitError"
	assertionError = "AssertionError"
	todoError      = "TodoError"
	interrupted    = "KeyboardInterrupt"
)

// An Error ends a cell. Its message has code between backticks.
type Error struct {
	Name     string
	Message  string
	Places   []syntax.Span
	Evidence page.Block // shown before the error; may be nil
}

func (e *Error) Error() string { return e.Message }

// IsInterrupt reports whether the cell was stopped from outside.
func (e *Error) IsInterrupt() bool { return e.Name == interrupted }

// IsLimit reports whether the cell needed more than it is allowed.
func (e *Error) IsLimit() bool { return e.Name == limitError }

// IsUnknownName reports whether the cell used a name that has no value.
func (e *Error) IsUnknownName() bool { return e.Name == nameError }

// IsTodo reports whether the cell met an answer that is still to be written.
func (e *Error) IsTodo() bool { return e.Name == todoError }

// Excerpts returns each line that is at fault, with carets.
func (e *Error) Excerpts() string {
	var excerpts []string
	for _, place := range e.Places {
		excerpts = append(excerpts, place.Excerpt())
	}
	return strings.Join(excerpts, "\n")
}

// A placed is anything that knows where it is in the source.
type placed interface{ Where() syntax.Span }

// fail ends the cell. The message says what is wrong and what to write instead.
func fail(name string, at placed, format string, args ...any) {
	panic(&Error{Name: name, Message: fmt.Sprintf(format, args...), Places: []syntax.Span{at.Where()}})
}

type failure struct{ err error }

// check ends the cell if err is not nil, placing it at the innermost call.
func check(err error) {
	if err != nil {
		panic(failure{err})
	}
}

// must is check for a function with one result.
func must[T any](value T, err error) T {
	check(err)
	return value
}

// must2 is check for a function with two results.
func must2[A, B any](a A, b B, err error) (A, B) {
	check(err)
	return a, b
}

// attempt runs work, and returns the error that ended it, if any.
func (c *cell) attempt(work func()) (failed *Error) {
	var stopped error
	at, scope, depth, quiet := c.at, c.scope, c.depth, c.quiet
	defer func() {
		switch cause := recover().(type) {
		case nil:
			if stopped != nil {
				failed = c.explain(stopped)
			}
		case *Error:
			failed = cause
		case failure:
			failed = c.explain(cause.err)
		default:
			panic(cause)
		}
		c.at, c.scope, c.depth, c.quiet = at, scope, depth, quiet
	}()
	defer budget.Catch(&stopped)
	work()
	return nil
}

// explain turns an error from another package into one for the student.
func (c *cell) explain(err error) *Error {
	var own *Error
	var mistake *syntax.Error
	e := &Error{Name: valueError, Message: sentence(err.Error())}
	if c.at.Source != nil {
		e.Places = []syntax.Span{c.at}
	}
	switch {
	case errors.As(err, &own):
		return own
	case errors.As(err, &mistake):
		return &Error{Name: syntaxError, Message: mistake.Message, Places: append(mistake.Also, mistake.Span)}
	case errors.Is(err, budget.ErrMemory):
		e.Name, e.Message = limitError, fmt.Sprintf("This needs more than the memory budget of %s%s. Try a smaller input or bound; AUTOMATA_MAX_MEMORY sets the budget.",
			byteSize(c.options.Memory), c.progress())
	case errors.Is(err, budget.ErrWork):
		e.Name, e.Message = limitError, "This takes more work than grading allows"+c.progress()+"."
	case errors.Is(err, context.Canceled), errors.Is(err, context.DeadlineExceeded):
		e.Name, e.Message = interrupted, "Interrupted. All names are as they were before this line."
	}
	return e
}

func (c *cell) progress() string {
	if p, ok := budget.Latest(c.ctx); ok {
		return " (it had reached " + progressText(p) + ")"
	}
	return ""
}

func byteSize(n int64) string {
	if n%(1<<30) == 0 {
		return fmt.Sprintf("%d GiB", n>>30)
	}
	return fmt.Sprintf("%d MiB", n>>20)
}

// sentence gives a Go error its capital and full stop.
func sentence(text string) string {
	if text == "" {
		return text
	}
	if first := text[0]; first >= 'a' && first <= 'z' && !strings.ContainsAny(strings.Fields(text)[0], "._/(") {
		text = strings.ToUpper(text[:1]) + text[1:]
	}
	if !strings.ContainsAny(text[len(text)-1:], ".?!") {
		text += "."
	}
	return text
}

// prose turns a message into text, with what is between backticks as code.
func prose(message string) page.Text {
	var text page.Text
	for {
		before, after, opened := strings.Cut(message, "`")
		code, rest, closed := strings.Cut(after, "`")
		if !opened || !closed {
			return page.T(text, message)
		}
		text, message = page.T(text, before, page.Code(code)), rest
	}
}
