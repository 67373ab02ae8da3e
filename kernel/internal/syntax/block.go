package syntax

import (
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode/utf8"
)

// A BlockKind is a kind of definition block. Each registers itself in its file.
type BlockKind struct {
	Keyword string
	Summary string // for help
	Example string // a whole cell, which a test runs
	// read turns the body into a value of core.
	read func(*body) any
	// lineEnd replaces contentEnd, for bodies with their own rules of quoting.
	lineEnd func(line string) (end int, closes bool)
	// hashRules refuses a line that starts with # and holds an arrow.
	hashRules bool
}

var blockKinds []*BlockKind

func register(kind BlockKind) {
	blockKinds = append(blockKinds, &kind)
	slices.SortFunc(blockKinds, func(a, b *BlockKind) int { return strings.Compare(a.Keyword, b.Keyword) })
}

// BlockKinds returns every kind of block, by keyword.
func BlockKinds() []*BlockKind { return blockKinds }

func kindNamed(keyword string) *BlockKind {
	if i := slices.Index(kindNames(), keyword); i >= 0 {
		return blockKinds[i]
	}
	return nil
}

func kindNames() (names []string) {
	for _, kind := range blockKinds {
		names = append(names, kind.Keyword)
	}
	return names
}

// A Definition is the statement `kind Name { … }`. Its body is read when it
// runs, so a mistake inside costs only this definition.
type Definition struct {
	Span
	Name *Name
	body body
}

// A body is what a kind of block reads.
type body struct {
	kind     *BlockKind
	title    Span   // `dfa M`, for mistakes of the whole block
	lines    []Span // trimmed, without comments, never empty
	warnings []*Error
}

func (b *body) warn(at Span, format string, args ...any) {
	b.warnings = append(b.warnings, Errorf(at, format, args...))
}

// Todo returns the line of the body that says `todo`, if there is one.
func (d *Definition) Todo() (Span, bool) {
	for _, line := range d.body.lines {
		if strings.EqualFold(line.Written(), "todo") {
			return line, true
		}
	}
	return Span{}, false
}

// Read returns the value of core that the block describes.
func (d *Definition) Read() (value any, warnings []*Error, err error) {
	defer catch(&err)
	b := d.body
	if b.kind.lineEnd == nil {
		declared := b.declaredNames()
		for _, line := range b.lines {
			refuseHashComment(line, declared)
		}
	}
	value = b.kind.read(&b)
	return value, b.warnings, nil
}

func (p *parser) atDefinition() bool {
	after := *p
	named := after.name() != nil
	after.skipBlankLines()
	return named && after.peek() == '{'
}

// definition = kind name "{" {line} "}"
func (p *parser) definition(kind *BlockKind, start int) Stmt {
	d := &Definition{Name: p.name()}
	d.body = body{kind: kind, title: p.since(start)}
	p.skipBlankLines()
	opening := p.advance(1)
	lineEnd := kind.lineEnd
	if lineEnd == nil {
		lineEnd = contentEnd
	}
	for p.pos < p.end {
		p.pos = p.end - len(strings.TrimLeft(p.rest(), " \t\n"))
		line := Span{p.source, p.pos, p.pos + lineLength(p.rest())}
		text := line.Written()
		if strings.HasPrefix(text, "#") && kind.hashRules && hasArrow(text) {
			fail(line.Part(0, 1), "A line that starts with `#` is a comment, but this one looks like a rule. Write `'#'` for the symbol, or `//` for a comment.")
		}
		if !strings.HasPrefix(text, "#") && !strings.HasPrefix(text, "//") {
			end, closes := lineEnd(text)
			if content := strings.TrimRight(text[:end], " \t"); content != "" {
				d.body.lines = append(d.body.lines, line.Part(0, len(content)))
			}
			if closes {
				p.advance(end + 1)
				d.Span = p.since(start)
				return d
			}
		}
		p.pos = line.End
	}
	failUnclosed(opening)
	return nil
}

// contentEnd finds where a line's comment starts or its block closes.
func contentEnd(line string) (end int, closes bool) {
	depth := 0
	for i := 0; i < len(line); i += atomLength(line, i) {
		switch {
		case strings.HasPrefix(line[i:], "//"):
			return i, false
		case line[i] == '{':
			depth++
		case line[i] == '}' && depth == 0:
			return i, true
		case line[i] == '}':
			depth--
		}
	}
	return len(line), false
}

func hasArrow(text string) bool {
	return slices.ContainsFunc(arrowSpellings, func(arrow string) bool { return strings.Contains(text, arrow) })
}

var declaration = regexp.MustCompile(`(?i)^(terminals|variables|alphabet|states|stack|tape|blank)\b`)

// declaredNames returns the names that start a line or stand in a declaration.
func (b *body) declaredNames() map[string]bool {
	declared := map[string]bool{}
	for _, line := range b.lines {
		text := line.Written()
		declared[text[:nameLength(text)]] = true
		if declaration.MatchString(text) {
			listed, _, _ := strings.Cut(text, " # ")
			for _, name := range strings.FieldsFunc(listed, func(r rune) bool { return !IsNameRune(r) }) {
				declared[name] = true
			}
		}
	}
	return declared
}

// Its Unicode classes take a millisecond to compile, which the kernel's start is spared.
var remark = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^#+ *(?:(\p{Ll}{2,})|(\p{Lu}\p{Ll}+) +\p{Ll}{2,})(?:$|[^\pL\pN_^])`)
})

// refuseHashComment refuses a # that is a symbol by the rules but reads as a comment.
func refuseHashComment(at Span, declared map[string]bool) {
	text := at.Written()
	for i := 0; i < len(text); i += atomLength(text, i) {
		if before, _ := utf8.DecodeLastRuneInString(text[:i]); text[i] != '#' || before != ' ' && before != '\t' {
			continue
		}
		if found := remark().FindStringSubmatch(text[i:]); found != nil && !declared[found[1]+found[2]] {
			fail(at.Part(i, i+1), "Here `#` would be a symbol, but this looks like a comment. Write `//` to start a comment, or `'#'` for the symbol.")
		}
	}
}
