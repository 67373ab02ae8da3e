// Package grammar holds grammars and their transformations.
package grammar

// A Symbol is a variable or a terminal. Variable i is Symbol(i); terminal i
// is Terminal(i), which is negative.
type Symbol int32

// Terminal returns the symbol for index i of a grammar's Terminals.
func Terminal(i int) Symbol { return ^Symbol(i) }

// IsVariable tells variables from terminals.
func (s Symbol) IsVariable() bool { return s >= 0 }

// Index returns the place of s in a grammar's Variables or Terminals.
func (s Symbol) Index() int {
	if s.IsVariable() {
		return int(s)
	}
	return int(^s)
}

// A Rule rewrites the variable Left to Right; an empty Right is ε.
type Rule struct {
	Left  Symbol
	Right []Symbol
}

// A Grammar is a context-free grammar. Variables, terminals and rules keep
// the order in which they were written, and no rule stands twice. Functions
// never change a grammar that they are given.
type Grammar struct {
	Variables []string
	Terminals []string
	Start     Symbol
	Rules     []Rule
}

// Name returns the text of a symbol.
func (g *Grammar) Name(s Symbol) string {
	if s.IsVariable() {
		return g.Variables[s]
	}
	return g.Terminals[s.Index()]
}
