// Package page describes output by what it means: sentences, tables, diagrams
// and steps. Package view writes pages, and package display renders them, so
// users' text is escaped in one place and everything shares one style.
package page

import (
	"fmt"
	"strings"
)

// A Role says what a piece of text is, which decides its typeface.
type Role uint8

// The roles of a Span.
const (
	RoleProse    Role = iota
	RoleStrong        // emphasised prose
	RoleAside         // prose that matters less
	RoleState         // a state's name; q0 and q_0 get a subscript
	RoleSymbol        // input, output or tape symbols, terminals, words
	RoleVariable      // a grammar's variable or a stack symbol; A1 gets a subscript
	RoleMath          // operators, brackets, ε, ∅ and whole expressions
	RoleCode          // something to type
	RoleSuper         // a superscript
	RoleSub           // a subscript
)

// A Mark makes something stand out, by shape or weight as well as by colour.
type Mark uint8

// The marks of spans, cells, nodes and edges.
const (
	Unmarked Mark = iota
	Changed       // new in this step
	Chosen        // live, current, or part of the answer
	Struck        // removed in this step
	Faded         // there, but not in play
	Good
	Bad
)

// A Span is a run of text in one role.
type Span struct {
	Text string
	Role Role
	Mark Mark
}

// Text is a line of spans. A "\n" in it breaks the line.
type Text []Span

func inRole(role Role, text string) Text { return Text{{Text: text, Role: role}} }

// Strong is emphasised prose.
func Strong(text string) Text { return inRole(RoleStrong, text) }

// Aside is prose that matters less.
func Aside(text string) Text { return inRole(RoleAside, text) }

// State is a state's name.
func State(name string) Text { return inRole(RoleState, name) }

// Symbol is one or more symbols of an alphabet.
func Symbol(text string) Text { return inRole(RoleSymbol, text) }

// Variable is a grammar's variable or a stack symbol.
func Variable(name string) Text { return inRole(RoleVariable, name) }

// Math is mathematical notation.
func Math(text string) Text { return inRole(RoleMath, text) }

// Code is something to type in a cell.
func Code(text string) Text { return inRole(RoleCode, text) }

// Super is a superscript.
func Super(text string) Text { return inRole(RoleSuper, text) }

// Sub is a subscript.
func Sub(text string) Text { return inRole(RoleSub, text) }

// T joins its parts. A part that is not a Text is printed as prose.
func T(parts ...any) Text {
	var t Text
	for _, part := range parts {
		if text, ok := part.(Text); ok {
			t = append(t, text...)
		} else if prose := fmt.Sprint(part); prose != "" {
			t = append(t, Span{Text: prose})
		}
	}
	return t
}

// Join puts separator between the items.
func Join(items []Text, separator Text) Text {
	var t Text
	for i, item := range items {
		if i > 0 {
			t = append(t, separator...)
		}
		t = append(t, item...)
	}
	return t
}

// Marked returns a copy of t with every span marked.
func (t Text) Marked(mark Mark) Text {
	marked := make(Text, len(t))
	for i, span := range t {
		span.Mark = mark
		marked[i] = span
	}
	return marked
}

// String returns the bare characters.
func (t Text) String() string {
	var b strings.Builder
	for _, span := range t {
		b.WriteString(span.Text)
	}
	return b.String()
}
