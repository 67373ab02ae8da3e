package eval

import (
	"slices"
	"strings"

	"automata/core/fa"
	"automata/core/machine"
	"automata/core/word"
	"automata/internal/page"
	"automata/internal/view"
	"automata/kernel/internal/suggest"
	"automata/kernel/internal/syntax"
)

// A labelledMachine has moves that carry more than a symbol: a Mealy machine,
// a transducer, a Turing machine.
type labelledMachine interface {
	Value
	labelled(c *cell) view.Labelled
}

// declareLabelled declares the functions that all such machines share, for
// one kind of them. block defines one, named M.
func declareLabelled(topic topic, k *kind, block string) {
	labelled := func(c *call) view.Labelled { return argument[labelledMachine](c, "M").labelled(c.cell) }
	params := []param{arg("M", k)}
	declare(builtin{
		name: "states", topic: topic, params: params, summary: "The set of the names of its states.", example: block + "\nstates(M)",
		run: func(c *call) Value {
			a := labelled(c).States()
			return c.nameSet(c.stateNames(a), page.State)
		},
	}, builtin{
		name: "size", topic: topic, params: params, summary: "The number of its states.", example: block + "\nsize(M)",
		run: func(c *call) Value { return intOf(labelled(c).States().Len()) },
	}, builtin{
		name: "table", topic: topic, params: params, summary: "Its transition table.", example: block + "\ntable(M)",
		run: func(c *call) Value { return &picture{"a table", labelled(c).Table()} },
	}, builtin{
		name: "draw", topic: topic, params: append(params[:1:1], option("highlight", someNames)),
		summary: "Its diagram. `highlight=` lists states that stand out.", example: block + "\ndraw(M)",
		run: func(c *call) Value {
			l := labelled(c)
			var stressed []fa.State
			for _, name := range c.texts("highlight") {
				c.meter.Add(l.States().Len())
				q, found := l.States().StateNamed(name)
				if !found {
					fail(valueError, c.arg("highlight"), "`%s` has no state `%s`.%s", c.arg("M").label(), syntax.Shorten(name, 60), suggest.Hint(name, c.stateNames(l.States())))
				}
				stressed = append(stressed, q)
			}
			return &picture{"a diagram", l.Picture(stressed...)}
		},
	})
}

func (c *cell) stateNames(a *fa.Automaton) []string {
	c.limitItems(a.Len())
	names := make([]string, a.Len())
	for q := range names {
		names[q] = a.Name(fa.State(q))
		c.meter.Add(8 + len(names[q]))
	}
	return names
}

// A blockWriter spells a machine as a block.
type blockWriter struct {
	*cell
	text   strings.Builder
	states *fa.Automaton
}

// newBlock starts with the lines that keep the order of the states and the symbols.
func (c *cell) newBlock(keyword, name string, states *fa.Automaton, alphabet []string) *blockWriter {
	b := &blockWriter{cell: c, states: states}
	b.text.WriteString(keyword + " " + name + " {")
	b.stateLine("states", func(fa.State) bool { return true })
	b.list("alphabet", spellEach(alphabet, syntax.SpellSymbol))
	b.stateLine("start", states.IsStart)
	return b
}

func spellEach[T any](items []T, spell func(T) string) []string {
	texts := make([]string, len(items))
	for i, item := range items {
		texts[i] = spell(item)
	}
	return texts
}

func (b *blockWriter) line(parts ...string) {
	line := "\n  " + strings.Join(parts, " ")
	b.meter.Add(len(line))
	if b.text.WriteString(line); b.text.Len() > maxWordBytes {
		b.reserveWord(b.at, float64(b.text.Len()))
	}
}

func (b *blockWriter) list(keyword string, items []string) {
	if len(items) > 0 {
		b.line(keyword, strings.Join(items, ", "))
	}
}

func (b *blockWriter) state(q fa.State) string { return syntax.SpellState(b.states.Name(q)) }

func (b *blockWriter) stateLine(keyword string, listed func(fa.State) bool) {
	var names []string
	for q := range fa.State(b.states.Len()) {
		if listed(q) {
			names = append(names, b.state(q))
		}
	}
	b.list(keyword, names)
}

// finishBlock writes a line for each move, and returns the block.
func finishBlock[L machine.Label](b *blockWriter, g *machine.Graph[L], spell func(L) string) string {
	for move := range g.Moves() {
		b.line(b.state(move.From), "->", b.state(move.To), ":", spell(move.Label))
	}
	return b.text.String() + "\n}"
}

// spellLabelWord spells a word within a label.
func spellLabelWord(w word.Word) string {
	if len(w) == 0 {
		return "ε"
	}
	return strings.Join(spellEach(w, syntax.SpellSymbol), " ")
}

// knownWord reads a word that is to be translated, so a foreign symbol is an error.
func (c *call) knownWord(name string, alphabet []string) word.Word {
	w := c.word(name, alphabet)
	if i := word.Foreign(w, alphabet); i >= 0 {
		fail(valueError, c.arg(name), "%s", message(c.saysForeign(w, i, alphabet)))
	}
	return slices.Clip(w)
}

func (c *call) saysForeign(w word.Word, i int, alphabet []string) page.Text {
	return page.T("The symbol ", c.view.Symbol(w[i]), " at position ", i+1, " is not in the input alphabet of ", page.Code(c.args[0].label()),
		", which is ", c.view.Alphabet(alphabet), ".")
}

// A sample keeps the first of the steps that an algorithm reports, and counts them all.
type sample[T any] struct {
	kept  []T
	total int
}

// recorder returns what an algorithm reports to, or nil if no steps are wanted.
func (s *sample[T]) recorder(wanted bool, most int) func(T) {
	if !wanted {
		return nil
	}
	return func(step T) {
		if s.total++; len(s.kept) < most {
			s.kept = append(s.kept, step)
		}
	}
}

func (s *sample[T]) omitted() int { return s.total - len(s.kept) }
