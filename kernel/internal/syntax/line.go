package syntax

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"automata/core/word"
)

// A token of a block's line is a name, a quotation, an arrow (always "->"),
// a LaTeX command, or any other single character.
type token struct {
	Span
	text   string // with subscripts plain and escapes resolved
	quoted bool
	spaced bool // white space comes before it
}

// is reports whether t is one of the given unquoted texts, in any case.
func (t token) is(texts ...string) bool {
	return !t.quoted && slices.ContainsFunc(texts, func(text string) bool { return strings.EqualFold(t.text, text) })
}

func (t token) isName() bool { return !t.quoted && nameLength(t.text) > 0 }

// isEpsilon reports whether t is the empty word. Only single quotes make ε a symbol.
func (t token) isEpsilon() bool { return t.text == "" || !t.quoted && IsEpsilon(t.text) }

// isDecorated reports whether t is one character with primes or a subscript, as a′ and a₁ are.
func (t token) isDecorated() bool {
	base := strings.TrimRightFunc(t.Written(), func(r rune) bool { return isPrime(r) || isSubscript(r) })
	return len(word.Characters(base)) == 1
}

// A line is tokens still to be read: a line of a block, or a part of one.
type line struct {
	Span
	tokens []token
}

func newLine(span Span) *line {
	l := &line{Span: span}
	text, spaced := span.Written(), true
	for i := 0; i < len(text); {
		r, size := utf8.DecodeRuneInString(text[i:])
		if unicode.IsSpace(r) {
			i, spaced = i+size, true
			continue
		}
		t := readToken(span.Part(i, len(text)))
		t.spaced, spaced = spaced, false
		l.tokens = append(l.tokens, t)
		i = t.End - span.Start
	}
	return l
}

func readToken(at Span) token {
	text := at.Written()
	r, size := utf8.DecodeRuneInString(text)
	if closers(r) != "" {
		inside, whole := quotation(at)
		if !strings.ContainsRune(closers(r), '\'') && spellsEmptyWord(inside.Written()) {
			return token{Span: whole, quoted: true}
		}
		return token{Span: whole, text: unescape(inside), quoted: true}
	}
	if n := arrowLength(text); n > 0 {
		return token{Span: at.Part(0, n), text: "->"}
	}
	n := max(size, nameLength(text), commandLength(text))
	return token{Span: at.Part(0, n), text: PlainName(text[:n])}
}

// lineOf makes a line of some tokens. If there are none, it stands at empty.
func lineOf(tokens []token, empty Span) *line {
	if len(tokens) == 0 {
		return &line{Span: empty}
	}
	return &line{tokens[0].Through(tokens[len(tokens)-1].Span), tokens}
}

func (l *line) done() bool { return len(l.tokens) == 0 }

// peek returns the next token. At the end that is an empty one, placed there.
func (l *line) peek() token {
	if l.done() {
		return token{Span: Span{l.Source, l.End, l.End}}
	}
	return l.tokens[0]
}

func (l *line) next() token {
	t := l.peek()
	l.tokens = l.tokens[min(1, len(l.tokens)):]
	return t
}

// take consumes the next token if it is one of texts.
func (l *line) take(texts ...string) bool {
	found := l.peek().is(texts...)
	if found {
		l.next()
	}
	return found
}

// keyword consumes one of the keywords, and a colon or an equals sign after it.
func (l *line) keyword(keywords ...string) bool {
	found := l.take(keywords...)
	if found && len(l.tokens) > 0 {
		l.take(":", "=")
	}
	return found
}

func (l *line) has(texts ...string) bool {
	return slices.ContainsFunc(l.tokens, func(t token) bool { return t.is(texts...) })
}

// rest consumes the remaining tokens and returns them as a line.
func (l *line) rest() *line {
	rest := lineOf(l.tokens, l.peek().Span)
	l.tokens = nil
	return rest
}

// split consumes the line and returns its parts between separators.
func (l *line) split(separators ...string) (parts []*line) {
	from := 0
	for i, t := range l.tokens {
		if t.is(separators...) {
			parts, from = append(parts, lineOf(l.tokens[from:i], t.Span)), i+1
		}
	}
	l.tokens = l.tokens[from:]
	return append(parts, l.rest())
}

// run consumes tokens that touch, up to one of stops, as one: `<=` is two tokens.
func (l *line) run(stops ...string) token {
	t := l.next()
	for !t.quoted && !l.done() && !l.peek().spaced && !l.peek().quoted && !l.peek().is(stops...) {
		more := l.next()
		t.Span, t.text = t.Through(more.Span), t.text+more.text
	}
	return t
}

// symbols consumes a list of symbols, set off by spaces or commas, perhaps in braces.
func (l *line) symbols() (symbols []token) {
	if n := len(l.tokens); n >= 2 && l.peek().is("{") && l.tokens[n-1].is("}") {
		l.tokens = l.tokens[1 : n-1]
	}
	for !l.done() {
		t := l.run(",")
		switch {
		case t.is(","):
			fail(t.Span, "A symbol is missing before this comma. For the comma itself write `','`.")
		case t.isEpsilon():
			fail(t.Span, "The empty word is not a symbol, so leave it out of this list.")
		case t.is("...", "…", ".."):
			fail(t.Span, "List every symbol here: the dots are not filled in.")
		}
		symbols = append(symbols, t)
		l.take(",")
	}
	return symbols
}

// spelledApart turns `ab` and `a+b` into `a, b`.
func spelledApart(text string) string {
	characters := word.Characters(Shorten(text, 20))
	if len(characters) > 2 {
		characters = slices.DeleteFunc(characters, func(c string) bool { return c == "+" || c == " " })
	}
	return strings.Join(characters, ", ")
}
