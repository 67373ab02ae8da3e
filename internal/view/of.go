package view

import (
	"automata/core/fa"
	"automata/core/fst"
	"automata/core/grammar"
	"automata/core/graph"
	"automata/core/lexer"
	"automata/core/lookahead"
	"automata/core/mealy"
	"automata/core/parse"
	"automata/core/pda"
	"automata/core/regex"
	"automata/core/rsm"
	"automata/core/tm"
	"automata/internal/page"
)

// Of shows a machine, an expression, a grammar or a graph of core, for
// programs that use the library. It returns nil for anything else.
func (v View) Of(value any) page.Block {
	switch x := value.(type) {
	case *fa.Automaton:
		return v.Automaton(x)
	case *regex.Expr:
		return v.Regex(x)
	case *grammar.Grammar:
		return v.Grammar(x)
	case *grammar.Unrestricted:
		return v.Unrestricted(x)
	case *parse.CYKTable:
		return v.CYK(x, CYKLook{})
	case *parse.LLTable:
		return v.LLTable(x)
	case *parse.LRTable:
		return v.LRTable(x)
	case *lexer.Scanner:
		return v.Lexer(x)
	case *pda.Automaton:
		return v.Pushdown(x)
	case *rsm.Machine:
		return v.RSM(x)
	case *graph.Graph:
		return v.Graph(x)
	case *mealy.Machine:
		return v.Mealy(x).Picture()
	case *mealy.Moore:
		return v.Moore(x).Picture()
	case *fst.Transducer:
		return v.Transducer(x).Picture()
	case *lookahead.Automaton:
		return v.Lookahead(x).Picture()
	case *tm.Machine:
		return v.Turing(x).Picture()
	}
	return nil
}
