package syntax

import (
	"slices"

	"automata/core/fa"
	"automata/core/lookahead"
)

func init() {
	register(BlockKind{
		Keyword: "lookahead",
		Summary: "A finite automaton that can peek: the label `u.v` consumes `u` if `v` follows it. Either may be empty, and `$` is the end of the input.",
		Example: "lookahead LastIsB {\n  start p\n  accept q\n  p -> p : a., b.a, b.b\n  p -> q : b.$\n}",
		read:    func(b *body) any { return readLookahead(b) },
	})
}

func readLookahead(b *body) *lookahead.Automaton {
	m := readMachine(b, dialect{label: "a.b"})
	built := labelledGraphOf[lookahead.Label](m)
	for _, move := range m.moves {
		for _, choice := range move.label.split(",", "|") {
			built.Move(fa.State(move.from), m.lookaheadLabel(choice), fa.State(move.to))
		}
	}
	return lookahead.New(built.Build(), m.declaredSymbols())
}

// lookaheadLabel = word "." word ["$"] | symbol
func (m *machine) lookaheadLabel(l *line) (label lookahead.Label) {
	if i := slices.IndexFunc(l.tokens, func(t token) bool { return t.is("$") }); i >= 0 {
		if i < len(l.tokens)-1 || !l.has(".", "·") {
			fail(l.tokens[i].Span, "`$` is the end of the input, so it can only be peeked at, last of all: `a.$`. For the symbol write `'$'`.")
		}
		label.End, l.tokens = true, l.tokens[:i]
	}
	switch sides := l.split(".", "·"); len(sides) {
	case 1:
		if symbol := m.symbol(sides[0]); symbol != "" {
			label.Consume = []string{symbol}
		}
	case 2:
		label.Consume, label.Peek = m.inputWord(*sides[0]), m.inputWord(*sides[1])
	default:
		fail(l.Span, "A label has one dot, between what it consumes and what it peeks at. Put a comma between two labels, and write `'.'` for the symbol.")
	}
	return label
}
