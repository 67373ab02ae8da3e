package syntax

import "slices"

// functionLine = ("δ" | "d" | "f" | "delta") "(" state "," label ")" "=" result
func (m *machine) functionLine(l *line) bool {
	if !l.take("δ", "d", "f", "delta", `\delta`) || !l.peek().is("(") {
		return false
	}
	from, label, ok := l.application()
	if !ok || label.done() || l.done() {
		fail(l.Span, "Write the state and what it reads in brackets, and the result after `=`, as in `δ(p, a) = q`.")
	}
	m.noteSource(from)
	m.addResult(l.Span, from, label, l.rest())
	return true
}

// application consumes `(state, arguments) =`; the arguments may be left out.
func (l *line) application() (state mention, arguments *line, ok bool) {
	if !l.take("(") {
		return mention{}, nil, false
	}
	state = l.state()
	l.take(",")
	for i := 0; i+1 < len(l.tokens); i++ {
		if l.tokens[i].is(")") && l.tokens[i+1].is("=", "->", "∋") {
			arguments, l.tokens = lineOf(l.tokens[:i], l.tokens[i].Span), l.tokens[i+2:]
			return state, arguments, true
		}
	}
	return mention{}, nil, false
}

// addResult adds the moves of a function's result or a table's cell: nothing,
// states, or where the dialect has outputs, `q / x` and tuples `(q, x)`.
func (m *machine) addResult(at Span, from mention, label, result *line) {
	if result.done() || len(result.tokens) == 1 && result.take("-", "–", "—") {
		return
	}
	if !m.outputs || !result.has("/", "(") {
		m.addMove(at, from, result.states(), label)
		return
	}
	if n := len(result.tokens); result.peek().is("{") && result.tokens[n-1].is("}") {
		result = lineOf(result.tokens[1:n-1], result.Span)
	}
	for !result.done() {
		to, output := result.target()
		if output == nil {
			m.addMove(at, from, []mention{to}, label)
		} else {
			slash := token{Span: Span{at.Source, output.Start, output.Start}, text: "/", spaced: true}
			tokens := slices.Concat(label.tokens, []token{slash}, output.tokens)
			m.addMove(at, from, []mention{to}, &line{at, tokens})
		}
		m.note(to)
		result.take(",")
	}
}

// target consumes `q`, `q / x` or `(q, x)`. The output is nil if there is none.
func (l *line) target() (mention, *line) {
	before := l.tokens
	if state, ok := l.mention(); ok && (!before[0].is("(") || l.peek().is("/")) {
		if !l.take("/") {
			return state, nil
		}
		end := slices.IndexFunc(l.tokens, func(t token) bool { return t.is(",") })
		if end < 0 {
			return state, l.rest()
		}
		output := lineOf(l.tokens[:end], l.peek().Span)
		l.tokens = l.tokens[end:]
		return state, output
	}
	l.tokens = before
	opening := l.peek()
	l.take("(")
	state := l.state()
	l.take(",")
	// A bracket can be a symbol, so the tuple ends at one that nothing but another tuple follows.
	for i, t := range l.tokens {
		if after := l.tokens[i+1:]; t.is(")") && i > 0 && (len(after) == 0 || len(after) > 1 && after[0].is(",") && after[1].is("(")) {
			output := lineOf(l.tokens[:i], t.Span)
			l.tokens = after
			return state, output
		}
	}
	panic(Errorf(opening.Span, "Write a result as `(q, …)`, and several as `{(q, …), (r, …)}`."))
}
