package syntax

import (
	"regexp"
	"slices"
	"strings"

	"automata/core/pda"
)

// SpellPushdown returns a block that defines name as p, with everything in the same order.
func SpellPushdown(name string, p *pda.Automaton) string {
	supplied := make([]bool, len(p.StackAlphabet))
	for _, pushed := range append([]pda.Move{{Push: p.Stack}}, p.Moves...) {
		for _, symbol := range pushed.Push {
			supplied[symbol] = true
		}
	}
	stack := func(symbols []int, separator string) string {
		if len(symbols) == 0 {
			return "ε"
		}
		texts := make([]string, len(symbols))
		for i, symbol := range symbols {
			// Only a quoted symbol may be popped and never pushed.
			if texts[i] = p.StackAlphabet[symbol]; !supplied[symbol] || !plainStackSymbol.MatchString(texts[i]) {
				texts[i] = Quote(texts[i], '\'')
			}
		}
		return strings.Join(texts, separator)
	}
	lines := []string{"pda " + name + " {"}
	list := func(keyword string, count int, item func(int) string) {
		items := make([]string, count)
		for i := range items {
			items[i] = item(i)
		}
		if count > 0 {
			lines = append(lines, keyword+" "+strings.Join(items, ", "))
		}
	}
	state := func(q int) string {
		if slices.Contains([]string{"stack", "empty_stack"}, strings.ToLower(p.States[q])) {
			return Quote(p.States[q], '\'')
		}
		return SpellState(p.States[q])
	}
	list("states", len(p.States), state)
	list("alphabet", len(p.Alphabet), func(i int) string { return SpellSymbol(p.Alphabet[i]) })
	list("stack alphabet", len(p.StackAlphabet), func(i int) string { return stack([]int{i}, "") })
	lines = append(lines, "start "+state(p.Start))
	if len(p.Stack) > 0 {
		lines = append(lines, "stack "+stack(p.Stack, " "))
	}
	var accepting []string
	for q, accepts := range p.Accepting {
		if accepts {
			accepting = append(accepting, state(q))
		}
	}
	accept := strings.TrimSpace("accept " + strings.Join(accepting, ", "))
	lines = append(lines, map[pda.Acceptance]string{
		pda.FinalState:              accept,
		pda.EmptyStack:              "accept empty stack",
		pda.FinalStateAndEmptyStack: accept + " and empty stack",
	}[p.Acceptance])
	for _, m := range p.Moves {
		read := "ε"
		if m.Read != pda.Epsilon {
			read = SpellSymbol(p.Alphabet[m.Read])
		}
		lines = append(lines, state(m.From)+" -> "+state(m.To)+" : "+read+", "+stack(m.Pop, " ")+" / "+stack(m.Push, " "))
	}
	return strings.Join(lines, "\n  ") + "\n}"
}

var plainStackSymbol = regexp.MustCompile(`^([A-Za-z][0-9]*'*|[0-9$+*])$`)
