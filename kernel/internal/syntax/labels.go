package syntax

import (
	"slices"
	"strings"

	"automata/core/fa"
	graph "automata/core/machine"
	"automata/core/word"
)

// labelledGraphOf starts a labelled graph with the states of m.
func labelledGraphOf[L graph.Label](m *machine) *graph.Builder[L] {
	var b graph.Builder[L]
	for _, name := range m.names {
		b.State(name)
	}
	for _, q := range m.starts {
		b.Start(fa.State(q))
	}
	for _, q := range m.accepts {
		b.Accept(fa.State(q))
	}
	return &b
}

// declaredSymbols returns the symbols of the alphabet line, or nil if there is none.
func (m *machine) declaredSymbols() []string {
	if m.alphabet == nil {
		return nil
	}
	symbols := []string{}
	for _, t := range m.alphabet {
		symbols = append(symbols, t.text)
	}
	return symbols
}

// startsRow reports whether l is a table's row, whose state may be named like a keyword.
func startsRow(l *line) bool { return len(l.tokens) > 1 && l.tokens[1].is("|") }

// A translation is one `input / output` of a label. The output is nil if there is none.
type translation struct{ input, output *line }

// translations reads labels such as `a / x`, `a, b / x` and `a / x | b / y`.
func translations(label line) (all []translation) {
	separator := "/"
	for _, other := range []string{"->", ":"} {
		if !label.has(separator) && label.has(other) {
			separator = other
		}
	}
	for _, alternative := range label.split("|") {
		waiting := len(all)
		for _, part := range alternative.split(",") {
			sides := part.split(separator)
			if len(sides) > 2 {
				fail(part.Span, "This label has `%s` twice. Put a comma between two labels, and write `'%[1]s'` for the symbol.", separator)
			}
			if all = append(all, translation{input: sides[0]}); len(sides) == 2 {
				for ; waiting < len(all); waiting++ {
					all[waiting].output = sides[1]
				}
			}
		}
	}
	return all
}

// labelWord reads all of l as a word: a symbol for each character, unless
// quotes or the alphabet line say otherwise.
func (m *machine) labelWord(l line) (w word.Word) {
	for !l.done() {
		switch t := l.run(); {
		case t.isEpsilon():
		case t.quoted, m.declares(t.text):
			w = append(w, t.text)
		case IsEmptySet(t.text) || strings.ContainsAny(t.text, "ελΛΣ"):
			fail(t.Span, "Write `ε` by itself for the empty word, and each symbol as it is; in quotes, as in `'%s'`, anything is one symbol.", t.text)
		default:
			w = append(w, m.splitSymbols(t)...)
		}
	}
	return w
}

func (m *machine) splitSymbols(t token) (w word.Word) {
	declared := m.declaredSymbols()
	if split := word.Split(t.text, declared); word.Foreign(split, declared) < 0 {
		return split
	}
	for _, character := range word.Characters(t.Written()) {
		if r := []rune(character)[0]; len(w) > 0 && (isPrime(r) || isSubscript(r)) {
			w[len(w)-1] += PlainName(character)
		} else {
			w = append(w, PlainName(character))
		}
	}
	return w
}

// inputWord is labelWord for what a move reads.
func (m *machine) inputWord(l line) word.Word {
	w := m.labelWord(l)
	if i := slices.IndexFunc(w, func(symbol string) bool { return !m.declares(symbol) }); m.alphabet != nil && i >= 0 {
		fail(l.Span, "`%s` is not on the `alphabet` line. Add it there, or correct it.", w[i])
	}
	return w
}

// failBoth is fail for a mistake that lies in two places.
func failBoth(earlier, at Span, format string, args ...any) {
	err := Errorf(at, format, args...)
	if earlier.Line() != at.Line() {
		err.Also = []Span{earlier}
	}
	panic(err)
}
