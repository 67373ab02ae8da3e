package grammar

// A Production rewrites Left, which is not empty, to Right.
type Production struct {
	Left, Right []Symbol
}

// An Unrestricted grammar may have several symbols on the left of a rule.
type Unrestricted struct {
	Variables []string
	Terminals []string
	Start     Symbol
	Rules     []Production
}

// Name returns the text of a symbol.
func (u *Unrestricted) Name(s Symbol) string { return u.Symbols().Name(s) }

// Symbols returns a grammar with the symbols and the start of u, and no rules.
func (u *Unrestricted) Symbols() *Grammar {
	return &Grammar{Variables: u.Variables, Terminals: u.Terminals, Start: u.Start}
}

// ContextFree returns u as a Grammar, if each left side is one variable.
func (u *Unrestricted) ContextFree() (*Grammar, bool) {
	g := u.Symbols()
	for _, rule := range u.Rules {
		if len(rule.Left) != 1 || !rule.Left[0].IsVariable() {
			return nil, false
		}
		g.Rules = append(g.Rules, Rule{rule.Left[0], rule.Right})
	}
	return g, true
}

// Unrestricted returns the same rules as an Unrestricted grammar.
func (g *Grammar) Unrestricted() *Unrestricted {
	u := &Unrestricted{Variables: g.Variables, Terminals: g.Terminals, Start: g.Start}
	for _, rule := range g.Rules {
		u.Rules = append(u.Rules, Production{[]Symbol{rule.Left}, rule.Right})
	}
	return u
}
