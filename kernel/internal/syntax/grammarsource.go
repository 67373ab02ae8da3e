package syntax

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"automata/core/grammar"
)

// SpellGrammar returns a block that defines name as g, with everything in the same order.
func SpellGrammar(name string, g *grammar.Grammar) string {
	u := g.Unrestricted()
	var order []grammar.Symbol
	hasRules := make([]bool, len(g.Variables))
	for _, rule := range g.Rules {
		if !hasRules[rule.Left] {
			hasRules[rule.Left], order = true, append(order, rule.Left)
		}
	}
	return spellRules("grammar "+name, u, len(order) < len(g.Variables) || !slices.IsSorted(order))
}

var singleVariable = regexp.MustCompile(`^(\p{Lu}'*|<.*>)$`)

// SpellUnrestricted returns a block that defines name as u, with everything in the same order.
func SpellUnrestricted(name string, u *grammar.Unrestricted) string {
	declare := !appearInOrder(u, grammar.Symbol.IsVariable, len(u.Variables)) ||
		slices.ContainsFunc(u.Variables, func(v string) bool {
			return !singleVariable.MatchString(v) || slices.Contains(u.Terminals, v) || SpellVariable(v) != v || v[0] == '<' && !angleName.MatchString(v)
		})
	return spellRules("unrestricted "+name, u, declare)
}

// appearInOrder reports whether the rules first mention all the chosen symbols in the order of their indices.
func appearInOrder(u *grammar.Unrestricted, chosen func(grammar.Symbol) bool, count int) bool {
	next := 0
	for _, rule := range u.Rules {
		for _, s := range slices.Concat(rule.Left, rule.Right) {
			if chosen(s) && s.Index() > next {
				return false
			} else if chosen(s) && s.Index() == next {
				next++
			}
		}
	}
	return next == count
}

func spellRules(title string, u *grammar.Unrestricted, declareVariables bool) string {
	spelled := map[grammar.Symbol]string{}
	var variables, terminals []string
	isVariable := map[string]bool{}
	for i, name := range u.Variables {
		variables, isVariable[name] = append(variables, SpellVariable(name)), true
		spelled[grammar.Symbol(i)] = variables[i]
	}
	for i, text := range u.Terminals {
		if terminals = append(terminals, text); isVariable[text] || !bareTerminal.MatchString(text) || fold(text) != text || IsEpsilon(text) || IsEmptySet(text) {
			terminals[i] = Quote(text, '\'')
		}
		spelled[grammar.Terminal(i)] = terminals[i]
	}
	form := func(symbols []grammar.Symbol) string {
		texts := make([]string, len(symbols))
		for i, s := range symbols {
			texts[i] = spelled[s]
		}
		return quoteDoubtful(texts, isVariable)
	}
	var b strings.Builder
	b.WriteString(title + " {")
	if declareVariables {
		b.WriteString("\n  variables " + strings.Join(variables, " "))
	}
	if !appearInOrder(u, func(s grammar.Symbol) bool { return !s.IsVariable() }, len(u.Terminals)) {
		b.WriteString("\n  terminals " + strings.Join(terminals, " "))
	}
	if u.Start != 0 || len(u.Rules) > 0 && !slices.Equal(u.Rules[0].Left, []grammar.Symbol{0}) {
		b.WriteString("\n  start " + variables[u.Start])
	}
	for i, rule := range u.Rules {
		if i > 0 && slices.Equal(rule.Left, u.Rules[i-1].Left) {
			b.WriteString(" | " + form(rule.Right))
		} else {
			b.WriteString("\n  " + form(rule.Left) + " -> " + form(rule.Right))
		}
	}
	return b.String() + "\n}"
}

var bareTerminal = regexp.MustCompile(`^[\p{Ll}0-9()+*-]$`)

// quoteDoubtful joins the symbols of one side, with quotes on those that would earn a warning.
func quoteDoubtful(texts []string, isVariable map[string]bool) string {
	if len(texts) == 0 {
		return "ε"
	}
	joined := strings.Join(texts, " ")
	if unbalanced := strings.Count(joined, "(") > strings.Count(joined, ")"); unbalanced || len(texts) == 1 {
		for i, text := range texts {
			if !isVariable[text] && (text == "(" && unbalanced || text == "e" || text == "э") {
				texts[i] = "'" + text + "'"
			}
		}
	}
	return strings.Join(texts, " ")
}

// SpellVariable spells a variable's name for a block of rules.
func SpellVariable(name string) string {
	source := &Source{Text: name}
	plain := name != "" && fold(name) == name && !IsEpsilon(name) && !IsEmptySet(name) && !strings.HasPrefix(name, "<'") &&
		!strings.ContainsFunc(name, unicode.IsControl) && !hasArrow(name) && !strings.ContainsAny(name, "\"“”„‘#\\")
	for i := 0; plain && i < len(name); i += atomLength(name, i) {
		plain = name[i] != '\''
	}
	if end, _ := contentEnd(name + " }"); plain && end == len(name)+1 {
		if read, n := variableName(Span{source, 0, len(name)}); read == name && n == len(name) {
			return name
		}
	}
	return "<" + Quote(name, '\'') + ">"
}
