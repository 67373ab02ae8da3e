package view

import (
	"slices"
	"strings"

	"automata/core/grammar"
	"automata/internal/page"
)

// Sizes past which a line of rules is wrapped, or cut short.
const (
	grammarLineWidth    = 72
	grammarAlternatives = 60
	grammarLines        = 100
)

var grammarArrow = page.Math("→")

// GrammarSymbol shows a variable or a terminal of g.
func (v View) GrammarSymbol(g *grammar.Grammar, s grammar.Symbol) page.Text {
	name := g.Name(s)
	switch {
	case s.IsVariable():
		return page.Variable(visible(name))
	case name == "|" || name == "→" || name == "∅" || len(name) > 1 && strings.Contains(name, " "):
		return page.Symbol("'" + visible(name) + "'")
	}
	return v.Symbol(name)
}

func (v View) grammarSymbols(g *grammar.Grammar, symbols []grammar.Symbol) []page.Text {
	return Each(symbols, func(s grammar.Symbol) page.Text { return v.GrammarSymbol(g, s) })
}

// GrammarForm shows a right side or a sentential form.
func (v View) GrammarForm(g *grammar.Grammar, form []grammar.Symbol) page.Text {
	const most = maxSymbols / 4
	if len(form) == 0 {
		return v.epsilon()
	}
	shown := page.Join(v.grammarSymbols(g, form[:min(len(form), most)]), page.Math(" "))
	if len(form) > most {
		return page.T(shown, page.Aside(" … ("+Count(len(form), "symbol")+")"))
	}
	return shown
}

// GrammarRule shows one rule.
func (v View) GrammarRule(g *grammar.Grammar, rule grammar.Rule) page.Text {
	return v.Production(g, grammar.Production{Left: []grammar.Symbol{rule.Left}, Right: rule.Right})
}

// Production shows one rule of an unrestricted grammar, whose symbols g names.
func (v View) Production(g *grammar.Grammar, rule grammar.Production) page.Text {
	return page.T(v.GrammarForm(g, rule.Left), page.Math(" → "), v.GrammarForm(g, rule.Right))
}

// Grammar shows the rules of g, and lists its variables and terminals.
func (v View) Grammar(g *grammar.Grammar) page.Block {
	shown := page.Stack{v.grammarRules(g, true), v.grammarLegend(g)}
	if g.IsEmpty() {
		shown = append(shown, page.Banner{Text: page.T("The language is empty: ", v.GrammarSymbol(g, g.Start), " derives no word.")})
	}
	return shown
}

// grammarRules has a line for each variable that has rules, and if all is set, for the others too.
func (v View) grammarRules(g *grammar.Grammar, all bool) page.Block {
	rights, table := g.Alternatives(), page.Table{Style: page.Aligned}
	var order []grammar.Symbol
	listed := make([]bool, len(rights))
	list := func(variable grammar.Symbol) {
		if !listed[variable] {
			listed[variable], order = true, append(order, variable)
		}
	}
	list(g.Start)
	for _, rule := range g.Rules {
		list(rule.Left)
	}
	for variable := range rights {
		if all {
			list(grammar.Symbol(variable))
		}
	}
	for _, variable := range order[:min(len(order), grammarLines)] {
		shown := rights[variable][:min(len(rights[variable]), grammarAlternatives)]
		forms := Each(shown, func(right []grammar.Symbol) page.Text { return v.GrammarForm(g, right) })
		table.Rows = append(table.Rows, grammarRows(v.GrammarSymbol(g, variable), forms, len(rights[variable]))...)
	}
	if more := len(order) - grammarLines; more > 0 {
		return page.Stack{table, page.Aside("… and the rules of " + Count(more, "more variable") + "; " + Count(len(g.Rules), "rule") + " in all.")}
	}
	return table
}

// grammarRows sets out `A → x | y`, going on under the arrow if that is long.
// total counts the alternatives, of which forms are the first.
func grammarRows(left page.Text, forms []page.Text, total int) [][]page.Cell {
	if total == 0 {
		return [][]page.Cell{page.Cells(left, nil, page.Aside("no rules"))}
	}
	if more := total - len(forms); more > 0 {
		forms = append(forms, More(more))
	}
	rows, width := [][]page.Cell{page.Cells(left, grammarArrow, nil)}, 0
	for i, form := range forms {
		n := len([]rune(form.String())) + 3
		if i > 0 && width+n > grammarLineWidth {
			rows, width = append(rows, page.Cells(nil, page.Math("|"), nil)), 0
		}
		cell := &rows[len(rows)-1][2]
		if width > 0 {
			cell.Text = append(cell.Text, page.Math(" | ")...)
		}
		cell.Text, width = append(cell.Text, form...), width+n
	}
	return rows
}

func (v View) grammarLegend(g *grammar.Grammar) page.Text {
	const most = 40
	list := func(count int, symbol func(int) grammar.Symbol) page.Text {
		var symbols []grammar.Symbol
		for i := range min(count, most) {
			symbols = append(symbols, symbol(i))
		}
		items := v.grammarSymbols(g, symbols)
		if count > most {
			items = append(items, More(count-most))
		}
		return Set(items)
	}
	return page.T(page.Aside("variables "), list(len(g.Variables), func(i int) grammar.Symbol { return grammar.Symbol(i) }),
		page.Aside(";  terminals "), list(len(g.Terminals), grammar.Terminal), page.Aside(";  start "), v.GrammarSymbol(g, g.Start))
}

// Unrestricted shows the rules of u, and lists its variables and terminals.
func (v View) Unrestricted(u *grammar.Unrestricted) page.Block {
	g, table, rest := u.Symbols(), page.Table{Style: page.Aligned}, u.Rules
	for len(rest) > 0 && len(table.Rows) < grammarLines {
		n := slices.IndexFunc(rest, func(rule grammar.Production) bool { return !slices.Equal(rule.Left, rest[0].Left) })
		if n < 0 {
			n = len(rest)
		}
		forms := Each(rest[:min(n, grammarAlternatives)], func(rule grammar.Production) page.Text { return v.GrammarForm(g, rule.Right) })
		table.Rows, rest = append(table.Rows, grammarRows(v.GrammarForm(g, rest[0].Left), forms, n)...), rest[n:]
	}
	if len(rest) > 0 {
		return page.Stack{table, andMore(len(rest), "rule"), v.grammarLegend(g)}
	}
	return page.Stack{table, v.grammarLegend(g)}
}
