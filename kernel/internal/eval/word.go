package eval

import (
	"math/big"
	"slices"
	"strings"

	"automata/core/word"
	"automata/internal/page"
	"automata/internal/view"
	"automata/kernel/internal/syntax"
)

// A wordValue is text, which each use splits by the alphabet at hand. A word
// that came out of a language also knows its symbols.
type wordValue struct {
	text     string
	origin   *wordOrigin // nil for plain text
	spelled  string      // "ε" or "λ", if the empty word was typed so
	literal  bool
	verbatim bool // shown as it stands, as source code is
}

type wordOrigin struct {
	symbols  word.Word
	alphabet []string
	// display, if set, shows the word with what it is an example of.
	display func(c *cell) page.Block
}

// textOf makes a word of plain text, such as a state's name.
func textOf(text string) wordValue { return wordValue{text: text} }

// wordOf makes a word of symbols over alphabet.
func wordOf(w word.Word, alphabet []string) wordValue {
	return wordValue{text: word.Join(w, alphabet), origin: &wordOrigin{symbols: w, alphabet: alphabet}}
}

func (w wordValue) noun() string       { return "a word" }
func (w wordValue) spell(*cell) string { return syntax.Quote(w.text, '"') }

func (w wordValue) show(c *cell) page.Block {
	if w.verbatim {
		return page.Verbatim(w.text)
	}
	if w.origin != nil && w.origin.display != nil {
		return w.origin.display(c)
	}
	return w.inline(c)
}

func (w wordValue) inline(c *cell) page.Text {
	if w.origin != nil {
		return c.view.Word(w.origin.symbols, w.origin.alphabet)
	}
	return c.view.Word(word.Characters(w.text), nil)
}

// symbols returns the word's own symbols, or else its characters.
func (w wordValue) symbols() word.Word {
	if w.origin != nil {
		return w.origin.symbols
	}
	return word.Characters(w.text)
}

func (w wordValue) alphabet() []string {
	if w.origin != nil {
		return w.origin.alphabet
	}
	return nil
}

// over splits the word by alphabet.
func (w wordValue) over(alphabet []string) word.Word {
	if w.origin != nil && word.Foreign(w.origin.symbols, alphabet) < 0 {
		return w.origin.symbols
	}
	return word.Split(w.text, alphabet)
}

func (w wordValue) reversed() wordValue {
	symbols := slices.Clone(w.symbols())
	slices.Reverse(symbols)
	return wordOf(symbols, w.alphabet())
}

// sameWord lets "id + id" equal the word id+id of a grammar.
func sameWord(a, b wordValue) bool {
	if a.origin == nil {
		a, b = b, a
	}
	return a.text == b.text || a.origin != nil && slices.Equal(a.origin.symbols, b.over(a.origin.alphabet))
}

// A wordLike is a value other than a word that can be read as one.
type wordLike interface {
	// asWord returns the symbols, or false if this one cannot be read so.
	asWord() (word.Word, bool)
}

// asWord reads a value that fits aWord.
func (c *cell) asWord(value Value) wordValue {
	if w, ok := value.(wordValue); ok {
		return w
	}
	symbols, _ := value.(wordLike).asWord()
	return wordOf(symbols, word.Union(symbols))
}

// wordOver reads a value that fits aWord as symbols of alphabet. Foreign
// symbols stay in, for the verdict to name.
func (c *cell) wordOver(value Value, alphabet []string) word.Word {
	if w, ok := value.(wordValue); ok {
		c.meter.Add(len(w.text))
		return w.over(alphabet)
	}
	symbols, _ := value.(wordLike).asWord()
	return symbols
}

func (c *cell) concatenate(at placed, a, b wordValue) Value {
	c.reserveWord(at, float64(len(a.text)+len(b.text)))
	alphabet := word.Union(a.alphabet(), b.alphabet())
	if !slices.ContainsFunc(alphabet, isLongSymbol) {
		return textOf(a.text + b.text)
	}
	return wordOf(slices.Concat(a.over(alphabet), b.over(alphabet)), alphabet)
}

func (c *cell) repeat(at placed, w wordValue, times *big.Int) Value {
	if times.Sign() < 0 {
		fail(valueError, at, "A word cannot be repeated a negative number of times.")
	}
	c.reserveWord(at, float64(len(w.text))*float64(small(times)))
	if !slices.ContainsFunc(w.alphabet(), isLongSymbol) {
		return textOf(strings.Repeat(w.text, small(times)))
	}
	return wordOf(slices.Repeat(w.symbols(), small(times)), w.alphabet())
}

func isLongSymbol(symbol string) bool { return len(symbol) > 1 && len(word.Characters(symbol)) > 1 }

func (c *cell) reserveWord(at placed, bytes float64) {
	if bytes > maxWordBytes {
		fail(limitError, at, "This word would be longer than %s characters, which is the limit.", view.Number(maxWordBytes))
	}
	c.meter.Add(int(bytes) / 8)
}
