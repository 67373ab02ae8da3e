package grammar

import (
	"slices"

	"automata/core/word"
)

// Names returns the text of each symbol of a sentential form.
func (g *Grammar) Names(form []Symbol) word.Word {
	names := make(word.Word, len(form))
	for i, s := range form {
		names[i] = g.Name(s)
	}
	return names
}

// Vocabulary returns the variables and the terminals, as an alphabet by which
// word.Split and word.Join read and spell sentential forms.
func (g *Grammar) Vocabulary() []string { return slices.Concat(g.Variables, g.Terminals) }
