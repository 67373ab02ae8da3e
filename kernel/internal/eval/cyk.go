package eval

import (
	"slices"
	"strings"
	"unicode"

	"automata/core/grammar"
	"automata/core/parse"
	"automata/core/word"
	"automata/internal/page"
	"automata/internal/view"
)

// A cykValue is a verdict whose table can be asked about.
type cykValue struct {
	verdict
	table *parse.CYKTable
}

var aCYKTable = kindOf[*cykValue]("a table from `cyk`")

const cykExample = "grammar G {\n  S -> AB | AC | SS\n  C -> SB\n  A -> a\n  B -> b\n}\n"

func init() {
	declare(builtin{
		name: "cyk", topic: topicParsing, params: []param{arg("G", aGrammar), arg("w", aWord), choice("layout", "triangle", "pyramid")},
		summary: "A verdict with the CYK table. Each entry tells its rule and split, and those of one tree stand out. A grammar that is not in Chomsky normal form is converted first.",
		steps:   "the table row by row, with every split that is tried",
		example: cykExample + `cyk(G, "aabb")`,
		aliases: []string{"cky"},
		run:     runCYK,
	}, builtin{
		name: "cell", topic: topicParsing, params: []param{arg("T", aCYKTable), arg("i", anInteger), arg("j", anInteger)},
		summary: "The set of variables in a CYK table that derive the symbols from position `i` to position `j`.",
		example: cykExample + `cell(cyk(G, "aabb"), 2, 4)`,
		run:     runCYKCell,
	}, builtin{
		name: "earley", topic: topicParsing, params: []param{arg("G", aGrammar), arg("w", aWord)},
		summary: "A verdict with Earley's chart, for any grammar: the items of each set, their origins, and which of predict, scan and complete made each.",
		steps:   "the chart set by set",
		example: "grammar G { E -> E + n | n }\nearley(G, \"n+n\")",
		run:     runEarley,
	}, builtin{
		name: "check_cyk", topic: topicHomework, params: []param{arg("G", aGrammar), arg("w", aWord), arg("rows", aList)},
		summary: "A verdict on a CYK table filled in by hand, which names its first wrong cell. There is a row for each length of span, shortest first or longest first; a cell is a set of variables, or text such as `\"A, C\"`.",
		example: cykExample + `check_cyk(G, "abab", [["A", "B", "A", "B"], ["S", "", "S"], ["", "C"], ["S"]])`,
		run:     runCheckCYK,
	})
}

func runCYK(c *call) Value {
	written, w := c.grammarAndWord()
	g, label, pyramid := written, c.arg("G").label(), c.text("layout") == "pyramid"
	if !grammar.IsCNF(g, grammar.CNF{}) {
		g = must(grammar.ToCNF(c.ctx, g, grammar.CNF{}, nil))
	}
	conversion := func(c *cell) page.Block {
		if g == written {
			return nil
		}
		return page.Stack{page.T(page.Code(label), " is not in Chomsky normal form, so it was converted. The table is for this grammar:"), c.view.Grammar(g)}
	}
	table := must(parse.CYK(c.ctx, g, w))
	if c.wantsSteps() {
		c.showSteps(conversion(c.cell), c.view.CYKSteps(table, pyramid))
	}
	v := &cykValue{verdict{outcome: outcomeOf(table.Accepted()), says: c.saysOfWord(label, written, w, table.Accepted())}, table}
	v.evidence = func(c *cell) page.Block {
		look := view.CYKLook{Pyramid: pyramid}
		if table.Accepted() && len(w) <= view.MaxCYKSymbols {
			look.Parse = table.EntriesOf(must(must(parse.Parse(c.ctx, g, w)).Trees(c.ctx, 1))[0])
		}
		return page.Stack{conversion(c), c.view.CYK(table, look)}
	}
	return v
}

func runCYKCell(c *call) Value {
	table, i, j := argument[*cykValue](c, "T").table, c.int("i", 0), c.int("j", 0)
	for _, name := range []string{"i", "j"} {
		if position := c.int(name, 0); position < 1 || position > len(table.Word) {
			fail(valueError, c.arg(name), "There is no such position: the word has %s, and positions count from 1.", view.Count(len(table.Word), "symbol"))
		}
	}
	if j < i {
		fail(valueError, c.arg("j"), "`cell(T, i, j)` is for the symbols from position `i` to position `j`, so `j` cannot be less than `i`. It is not a length.")
	}
	return c.nameSet(table.Grammar.Names(table.Cell(i-1, j)), page.Variable)
}

func runEarley(c *call) Value {
	g, w, forest := c.parseWord()
	failure := forest.Failure()
	chart := func(c *cell) *parse.Chart { return must(parse.NewChart(c.ctx, g, w, view.MaxChartItems)) }
	if c.wantsSteps() {
		c.showSteps(c.view.EarleySteps(g, w, chart(c.cell)))
	}
	return &verdict{outcome: outcomeOf(failure == nil), says: c.saysOfWord(c.arg("G").label(), g, w, failure == nil), evidence: func(c *cell) page.Block {
		if failure != nil {
			return page.Stack{c.view.ParseFailure(g, w, failure), c.view.EarleyChart(g, w, chart(c))}
		}
		return c.view.EarleyChart(g, w, chart(c))
	}}
}

func runCheckCYK(c *call) Value {
	g, w := c.grammarAndWord()
	if label := c.arg("G").label(); !grammar.IsCNF(g, grammar.CNF{}) {
		fail(valueError, c.arg("G"), "A CYK table is for a grammar in Chomsky normal form, and `%s` is not. Fill it in for `to_cnf(%[1]s)`, and check it against that.", label)
	}
	if foreign := c.foreignVerdict(g.Terminals, c.arg("G").label(), w); foreign != nil {
		c.note(foreign.says)
	}
	rows := c.writtenCYKRows(g)
	if len(rows) != len(w) {
		return &verdict{outcome: no, says: page.T("The table has ", view.Count(len(rows), "row"), ", but a word of ", view.Count(len(w), "symbol"), " needs ", len(w), ", one for each length of span.")}
	}
	for i, row := range rows {
		if len(row) != len(w)-i {
			return &verdict{outcome: no, says: page.T("The row for spans of length ", i+1, " has ", view.Count(len(row), "cell"), ", but it needs ", len(w)-i, ".")}
		}
	}
	table, written := must(parse.CYK(c.ctx, g, w)), func(i, j int) []string { return rows[j-i-1][i] }
	for length := 1; length <= len(w); length++ {
		for i, j := 0, length; j <= len(w); i, j = i+1, j+1 {
			if fault := c.faultOfCYKCell(table, i, j, written(i, j)); fault != nil {
				return &verdict{outcome: no, evidence: func(c *cell) page.Block { return c.view.CYKMistake(table, written, i, j) },
					says: page.T("The cell for symbols ", i+1, " to ", j, " (", c.view.Word(w[i:j], g.Terminals), ") is the first that is wrong: ", fault)}
			}
		}
	}
	return &verdict{outcome: yes, says: page.T("Every cell of the table is right.")}
}

func (c *call) faultOfCYKCell(table *parse.CYKTable, i, j int, written []string) page.Text {
	g := table.Grammar
	right := g.Names(table.Cell(i, j))
	c.meter.Add(len(g.Variables) * (1 + len(written)))
	for _, name := range written {
		switch {
		case slices.Contains(right, name):
		case !slices.Contains(g.Variables, name):
			return page.T(page.Variable(name), " is not a variable of the grammar.")
		case j == i+1:
			return page.T(page.Variable(name), " has no rule for this symbol.")
		default:
			return page.T("no rule of ", page.Variable(name), " fits any split of it.")
		}
	}
	for _, entry := range table.Entries(i, j) {
		if name := g.Name(entry.Variable); !slices.Contains(written, name) {
			return page.T(page.Variable(name), " is missing, by ", c.view.CYKCause(table, entry), ".")
		}
	}
	return nil
}

// writtenCYKRows reads the argument rows, with the row of the shortest spans first.
func (c *call) writtenCYKRows(g *grammar.Grammar) (rows [][][]string) {
	for _, item := range argument[*listValue](c, "rows").items {
		row, ok := item.(*listValue)
		if !ok || !all(row.items, func(cell Value) bool { return aText.accepts(c.cell, cell) || someNames.accepts(c.cell, cell) }) {
			fail(typeError, c.arg("rows"), "A table is a list of rows, and a row is a list of cells, such as `[{\"A\", \"C\"}, {}]` or `[\"A, C\", \"\"]`.")
		}
		cells := make([][]string, len(row.items))
		for i, cell := range row.items {
			cells[i] = writtenCYKCell(g, cell)
		}
		rows = append(rows, cells)
	}
	if len(rows) > 1 && len(rows[0]) < len(rows[len(rows)-1]) {
		slices.Reverse(rows)
	}
	return rows
}

func writtenCYKCell(g *grammar.Grammar, cell Value) (names []string) {
	if list := listIn(cell); list != nil {
		for _, item := range list.items {
			names = append(names, nameOf(item))
		}
		return names
	}
	return slices.DeleteFunc(word.Split(nameOf(cell), g.Variables), func(name string) bool {
		return strings.TrimFunc(name, func(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune(",{}∅-–", r) }) == ""
	})
}
