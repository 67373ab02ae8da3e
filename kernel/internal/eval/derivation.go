package eval

import (
	"slices"
	"strings"

	"automata/core/grammar"
	"automata/core/parse"
	"automata/core/word"
	"automata/internal/page"
	"automata/internal/view"
	"automata/kernel/internal/syntax"
)

// maxDerivationSymbols bounds all the forms of a derivation together.
const maxDerivationSymbols = 30_000_000

func init() {
	order := choice("order", "leftmost", "rightmost")
	declare(builtin{
		name: "derive", topic: topicParsing, params: []param{arg("G", aGrammar), arg("w", aWord), order, option("from", aWord)},
		summary: "A shortest derivation of `w`, as a list of sentential forms, or `none`. `w` may hold variables, and `from=` starts at another form than the start variable.",
		example: "grammar G {\n  S -> AB\n  A -> aA | ε\n  B -> Bb | b\n}\nderive(G, \"abb\", order=\"rightmost\")",
		aliases: []string{"derivation", "leftmost", "rightmost"},
		run:     runDerive,
	}, builtin{
		name: "derive", topic: topicParsing, params: []param{arg("t", aTree), order},
		summary: "The derivation that a parse tree stands for.",
		example: ambiguousSums + `derive(trees(G, "n+n*n")[2])`,
		run: func(c *call) Value {
			t := argument[*treeValue](c, "t")
			return c.derivationList(t.g, t.tree.Derivation(c.derivationOrder()))
		},
	}, builtin{
		name: "check_derivation", topic: topicHomework,
		params:  []param{arg("G", aGrammar), arg("forms", aList), choice("order", "any", "leftmost", "rightmost"), option("from", aWord), option("to", aWord)},
		summary: "A verdict on a derivation written by hand, which names its first wrong step. It has to begin with the start variable, or with `from=`; `to=` says where it has to end.",
		example: "grammar G { S -> aSb | ε }\ncheck_derivation(G, [\"S\", \"aSb\", \"aabb\"])",
		run:     runCheckDerivation,
	})
}

func (c *call) derivationOrder() parse.Order {
	if c.text("order") == "rightmost" {
		return parse.Rightmost
	}
	return parse.Leftmost
}

// A formReader reads sentential forms. Where the same text could be either, the
// end of a derivation is read as terminals, and any other form as variables.
type formReader struct {
	c                    *cell
	g                    *grammar.Grammar
	vocabulary           []string
	variables, terminals map[string]grammar.Symbol
}

func (c *cell) newFormReader(g *grammar.Grammar) formReader {
	r := formReader{c, g, g.Vocabulary(), map[string]grammar.Symbol{}, map[string]grammar.Symbol{}}
	for i, name := range g.Variables {
		r.variables[name] = grammar.Symbol(i)
	}
	for i, name := range g.Terminals {
		r.terminals[name] = grammar.Terminal(i)
	}
	return r
}

// read returns the form, or else a sentence about a symbol that the grammar does not have.
func (r formReader) read(value Value, isEnd bool) (form []grammar.Symbol, foreign page.Text) {
	names := r.c.wordOver(value, r.g.Terminals)
	isWord := isEnd && word.Foreign(names, r.g.Terminals) < 0
	if !isWord {
		names = r.c.wordOver(value, r.vocabulary)
	}
	if typed, ok := value.(wordValue); ok && word.Foreign(names, r.vocabulary) >= 0 {
		names = word.Split(syntax.PlainName(typed.text), r.vocabulary) // E′ is E', as in the block
	}
	for _, name := range names {
		symbol, known := r.variables[name]
		if isWord || !known {
			symbol, known = r.terminals[name]
		}
		if !known && syntax.IsEpsilon(name) {
			continue // students write aεb for the step that erases a variable
		}
		if !known {
			return nil, page.T(r.c.view.Symbol(name), " is neither a variable nor a terminal of the grammar.")
		}
		form = append(form, symbol)
	}
	return form, nil
}

// startOfDerivation reads from=, which is the start variable unless given.
func (c *call) startOfDerivation(r formReader) []grammar.Symbol {
	if !c.has("from") {
		return []grammar.Symbol{r.g.Start}
	}
	form, foreign := r.read(c.arg("from").Value, false)
	if foreign != nil {
		fail(valueError, c.arg("from"), "%s", message(foreign))
	}
	return form
}

func runDerive(c *call) Value {
	g := argument[*grammarValue](c, "G").g
	r := c.newFormReader(g)
	from := c.startOfDerivation(r)
	to, foreign := r.read(c.arg("w").Value, true)
	if foreign != nil {
		c.note(foreign)
		return none
	}
	d := must(parse.Derive(c.ctx, g, from, to, c.derivationOrder()))
	switch {
	case d == nil && !c.has("from") && !slices.ContainsFunc(to, grammar.Symbol.IsVariable):
		c.note(c.saysNoTree(c.parseWord()))
		return none
	case d == nil:
		c.note(page.T(c.view.GrammarForm(g, from), " does not derive ", c.view.GrammarForm(g, to), "."))
		return none
	case d.Skips:
		c.note(page.T("No strictly ", c.text("order"), " derivation reaches this form. This one passes over the variables that stay."))
	}
	return c.derivationList(g, d)
}

func (c *call) derivationList(g *grammar.Grammar, d *parse.Derivation) Value {
	length, total := len(d.From), len(d.From)
	for _, step := range d.Steps {
		length += len(g.Rules[step.Rule].Right) - 1
		total += length
	}
	if total > maxDerivationSymbols {
		fail(limitError, c, "This derivation has %s, whose forms would hold more than %s symbols, which is the limit. `tree` holds the same in less room.",
			view.Count(len(d.Steps), "step"), view.Number(maxDerivationSymbols))
	}
	var forms []Value
	vocabulary := g.Vocabulary()
	for _, form := range d.Forms(g) {
		c.meter.Reserve(len(form)+len(vocabulary)/4, 20)
		forms = append(forms, wordOf(g.Names(form), vocabulary))
	}
	list := c.newList(forms)
	list.display = func(c *cell) page.Block { return c.view.Derivation(g, d) }
	if c.wantsSteps() {
		c.showSteps(page.T("Each step rewrites the marked variable, by the rule that stands beside the next line."))
	}
	return list
}

func runCheckDerivation(c *call) Value {
	g, items := argument[*grammarValue](c, "G").g, argument[*listValue](c, "forms").items
	if !all(items, func(item Value) bool { return aWord.accepts(c.cell, item) }) {
		fail(typeError, c.arg("forms"), "A derivation is a list of sentential forms in quotes, such as `[\"S\", \"aSb\", \"ab\"]`.")
	}
	r := c.newFormReader(g)
	d := &parse.Derivation{From: c.startOfDerivation(r)}
	form := d.From
	if len(items) == 0 || !r.spells(items[0], form) {
		return &verdict{outcome: no, says: page.T("The derivation has to begin with ", c.view.GrammarForm(g, form), ".")}
	}
	for i, item := range items[1:] {
		next, fault := r.read(item, i == len(items)-2)
		if fault == nil && slices.Equal(form, next) && strings.ContainsAny(c.asWord(items[i]).text, "ελ") {
			continue // aεb, and then ab
		}
		var step parse.Rewrite
		written := c.asWord(item).inline(c.cell)
		if fault == nil {
			step, fault = c.checkRewrite(g, form, next)
			written = c.view.GrammarForm(g, next)
		}
		if fault != nil {
			return &verdict{outcome: no, says: page.T("Step ", i+1, ", from ", c.view.GrammarForm(g, form), " to ", written, ", is wrong: ", fault),
				evidence: func(c *cell) page.Block { return c.view.BrokenDerivation(g, d, written) }}
		}
		form, d.Steps = next, append(d.Steps, step)
	}
	v := &verdict{outcome: yes, evidence: func(c *cell) page.Block { return c.view.Derivation(g, d) }}
	kind := map[string]string{"leftmost": "leftmost ", "rightmost": "rightmost "}[c.text("order")]
	v.says = page.T("This is a correct ", kind, "derivation of ", c.view.GrammarForm(g, form), ".")
	if c.has("to") && !r.spells(c.arg("to").Value, form) {
		v.outcome, v.says = no, page.T("Every step is right, but the derivation ends at ", c.view.GrammarForm(g, form), ", not at ", c.asWord(c.arg("to").Value).inline(c.cell), ".")
	} else if slices.ContainsFunc(form, grammar.Symbol.IsVariable) {
		v.says = page.T(v.says, " That still has variables, so it is not yet a word.")
	}
	return v
}

// spells reports whether value is form under either reading.
func (r formReader) spells(value Value, form []grammar.Symbol) bool {
	return slices.ContainsFunc([]bool{false, true}, func(isEnd bool) bool {
		read, foreign := r.read(value, isEnd)
		return foreign == nil && slices.Equal(read, form)
	})
}

// checkRewrite finds the step between two forms in the order asked for, or says what is wrong.
func (c *call) checkRewrite(g *grammar.Grammar, from, to []grammar.Symbol) (parse.Rewrite, page.Text) {
	ways := must(parse.Rewrites(c.ctx, g, from, to))
	due := slices.IndexFunc(from, grammar.Symbol.IsVariable)
	switch {
	case due < 0:
		return parse.Rewrite{}, page.T("there is no variable left to rewrite.")
	case len(ways) > 0:
	case slices.Equal(from, to):
		return parse.Rewrite{}, page.T("nothing changes.")
	default:
		if d := must(parse.Derive(c.ctx, g, from, to, parse.Leftmost)); d != nil {
			return parse.Rewrite{}, page.T("that takes ", len(d.Steps), " steps. Apply one rule at a time.")
		}
		return parse.Rewrite{}, page.T("no rule turns the one into the other.")
	}
	order := c.text("order")
	for i, s := range from {
		if s.IsVariable() && order == "rightmost" {
			due = i
		}
	}
	for _, way := range ways {
		if order == "any" || way.At == due {
			return way, nil
		}
	}
	return parse.Rewrite{}, page.T("it uses ", c.view.GrammarRule(g, g.Rules[ways[0].Rule]), " at position ", ways[0].At+1,
		", but the ", order, " variable is ", c.view.GrammarSymbol(g, from[due]), ", at position ", due+1, ".")
}
