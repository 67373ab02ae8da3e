package syntax

import (
	"slices"

	"automata/core/pda"
)

func init() {
	register(BlockKind{
		Keyword: "pda",
		Summary: "A pushdown automaton. A label is `read, pop / push`, and the leftmost pushed symbol ends on top. `stack Z` gives the first stack; `accept empty stack` replaces the accepting states.",
		Example: "pda P {\n  start p\n  stack Z\n  accept f\n  p -> p : a, ε / A\n  p -> q : ε, ε / ε\n  q -> q : b, A / ε\n  q -> f : ε, Z / Z\n}",
		read:    func(b *body) any { return readPushdown(b) },
	})
}

const pushdownLabel = "a, Z / AZ"

// A pushdown is a pda block being read.
type pushdown struct {
	*machine
	stackReader
	acceptance pda.Acceptance
	acceptsAt  Span    // the line that mentions the empty stack, or else the last accept line
	alone      []token // those that are all of what a move reads, pops or pushes
}

func readPushdown(b *body) *pda.Automaton {
	p := &pushdown{}
	p.machine = readMachine(b, dialect{label: pushdownLabel, outputs: true, oneRead: true, own: func(m *machine, l *line) bool {
		tokens := l.tokens
		if p.stackLine(l) {
			return true
		}
		l.tokens = tokens
		return p.acceptLine(m, l)
	}})
	p.checkHeaders()
	var built pda.Builder
	for _, name := range p.names {
		built.State(name)
	}
	for _, q := range p.accepts {
		built.Accept(q)
	}
	for _, symbol := range p.alphabet {
		built.Symbol(symbol.text)
	}
	built.StackSymbols(textsOf(p.declared)...)
	initial := p.initialStack(b)
	built.Start(p.starts[0], built.StackSymbols(textsOf(initial)...)...)
	var effects []stackEffect
	for _, move := range p.moves {
		for _, label := range move.label.split("|") {
			read, effect := p.label(label)
			effects = append(effects, effect)
			built.Move(pda.Move{From: move.from, To: move.to, Read: built.Symbol(read),
				Pop: built.StackSymbols(textsOf(effect.pop)...), Push: built.StackSymbols(textsOf(effect.push)...)})
		}
	}
	p.checkPops(b, initial, effects)
	p.checkPushes(b, effects)
	p.warnOfFalseEpsilon()
	return built.Build(p.acceptance)
}

// acceptLine = "accept" [states "and"] "empty" "stack"
func (p *pushdown) acceptLine(m *machine, l *line) bool {
	tokens := l.tokens
	if !l.keyword("accept", "final", "accepting", "F") || l.has("|") {
		return false
	}
	n := len(l.tokens)
	if n > 0 && l.tokens[n-1].is("empty_stack") {
		n--
	} else if n > 1 && l.tokens[n-2].is("empty", "null") && l.tokens[n-1].is("stack") {
		n -= 2
	} else {
		if p.acceptance == pda.FinalState {
			p.acceptsAt = l.Span
		}
		return false
	}
	after := len(l.tokens) - n
	if n > 0 && l.tokens[n-1].is("by", "on") {
		n, after = n-1, after+1
	}
	switch p.acceptsAt = l.Span; {
	case n == 0:
		p.acceptance = pda.EmptyStack
	case l.tokens[n-1].is("and", "with"):
		p.acceptance = pda.FinalStateAndEmptyStack
		return m.headerLine(lineOf(tokens[:len(tokens)-after-1], l.Span))
	default:
		fail(l.Span, "Write `accept empty stack` to accept in any state once the stack is empty, or `accept q2 and empty stack` to ask for both.")
	}
	return true
}

func (p *pushdown) checkHeaders() {
	switch {
	case len(p.starts) > 1:
		fail(p.startsAt[1], "A pushdown automaton has one start state. Add a new one, with a move `ε, ε / ε` to each of these.")
	case p.acceptance == pda.EmptyStack && len(p.accepts) > 0:
		p.warn(p.acceptsAt, "`accept empty stack` replaces the accepting states, so they are ignored. To ask for both, write `accept %s and empty stack`.", SpellState(p.names[p.accepts[0]]))
	case p.acceptsAt.Source == nil && len(p.accepts) == 0:
		p.warn(p.title, "This machine has no `accept` line, so it accepts no word. Name its accepting states, or write `accept empty stack`.")
	}
}

// label = symbol "," stack ("/" | "->" | ";" | ",") stack
func (p *pushdown) label(l *line) (read string, effect stackEffect) {
	comma := slices.IndexFunc(l.tokens, func(t token) bool { return t.is(",") })
	rest := lineOf(l.tokens[comma+1:], l.Span)
	separators := []string{"/", "->", ";"}
	if !rest.has(separators...) {
		separators = []string{","}
	}
	parts := rest.split(separators...)
	if comma < 0 || len(parts) != 2 || parts[0].has(",") || parts[1].has(",") {
		fail(l.Span, "A label has three parts, `read, pop / push`, as in `%s`; write `ε` for a part that is empty. Set off several labels with `|`, and put a symbol such as `/` or `,` in quotes.", pushdownLabel)
	}
	for i, part := range parts {
		if part.done() {
			fail(part.Span, "Nothing is written for what this move %s. Write `ε` for nothing.", []string{"pops", "pushes"}[i])
		}
	}
	input := lineOf(l.tokens[:comma], l.tokens[comma].Span)
	for _, part := range []*line{input, parts[0], parts[1]} {
		if len(part.tokens) == 1 {
			p.alone = append(p.alone, part.peek())
		}
	}
	p.refuseCommands(parts[0])
	p.refuseCommands(parts[1])
	return p.symbol(input), stackEffect{p.stackSymbols(parts[0], false), p.stackSymbols(parts[1], false)}
}

// warnOfFalseEpsilon warns of a symbol that looks like ε. Some books print e for it, so that counts if ε itself is never written.
func (p *pushdown) warnOfFalseEpsilon() {
	hasEpsilon := slices.ContainsFunc(p.alone, token.isEpsilon)
	for _, t := range p.alone {
		_, isKnown := p.known.declared[t.text]
		if !t.quoted && !isKnown && !p.declares(t.text) && (t.text == "e" && !hasEpsilon || t.is("€", "∈", "∊", "э")) {
			p.warn(t.Span, "`%s` is read as a symbol. For nothing write `ε` or `eps`; if the symbol is meant, `'%[1]s'` says so.", t.text)
			return
		}
	}
}
