package eval

import (
	"slices"
	"strings"

	"automata/core/word"
	"automata/internal/page"
	"automata/kernel/internal/suggest"
	"automata/kernel/internal/syntax"
)

// A call is a built-in at work, with arguments that fit its declaration. It
// can be given to fail as the place of the whole call.
type call struct {
	*cell
	syntax.Span
	form  *builtin
	args  []operand
	named map[string]operand
	work  *working // nil unless this is the call under `steps`
}

func (c *cell) call(e *syntax.Call, work *working) Value {
	forms := builtins[e.Function.Text]
	if forms == nil {
		c.failNoFunction(e.Function)
	}
	if e.Function.Text == "help" && len(e.Arguments) == 1 && len(e.Options) == 0 {
		if topic, ok := e.Arguments[0].(*syntax.Name); ok {
			return &picture{"help", c.help(topic)}
		}
	}
	k := &call{cell: c, Span: e.Span, work: work}
	for _, argument := range e.Arguments {
		k.args = append(k.args, c.operand(argument))
	}
	k.form = k.choose(forms, e.Options)
	k.takeOptions(e.Options)
	if c.quiet > 0 && (k.form.topic == topicFiles || slices.Contains([]string{"print", "play", "notation"}, k.form.name)) {
		fail(typeError, e, "`%s` cannot be used in a set-builder. Give its result a name on an earlier line.", k.form.name)
	}
	outer := c.at
	c.at = e.Span
	result := k.form.run(k)
	c.at = outer
	if v, ok := result.(judged); ok && c.exercise != nil && slices.Contains([]string{"run", "cyk", "earley"}, k.form.name) {
		c.discreet(v.judgement(), k.args[0], k.args[1])
	}
	return result
}

func (c *cell) failNoFunction(name *syntax.Name) {
	if b, found := c.scope.find(name.Text); found != nil {
		advice := ""
		if _, ok := b.value.(language); ok {
			advice = " To try a word, write `run(" + name.Text + ", \"ab\")` or `\"ab\" in " + name.Text + "`."
		}
		fail(typeError, name, "`%s` is %s, not a function.%s", name.Text, b.value.noun(), advice)
	}
	hint := suggestBuiltin(name.Text)
	if name.Text == "δ" || name.Text == "delta" {
		hint = " Moves go inside a block, such as `nfa N { … }`."
	} else if symbol, counts := strings.CutPrefix(name.Text, "n_"); counts && len(symbol) == 1 {
		hint = " To count a symbol, write `count(w, \"" + symbol + "\")`."
	} else if name.Text == "L" {
		hint = " A machine or an expression stands for its own language: write `M` for L(M)."
	} else if hint == "" {
		hint = " `help` lists them all."
	}
	fail(nameError, name, "There is no function `%s`.%s", syntax.Shorten(name.Text, 40), hint)
}

// choose picks the form that fits the arguments most narrowly. One that knows
// all the given options goes before one that does not.
func (c *call) choose(forms []*builtin, options []syntax.Option) *builtin {
	var best, nearest *builtin
	var wanted []*kind
	bestCost, furthest := 0, -1
	for _, form := range forms {
		fitting, cost, next := c.fit(form)
		if fitting > furthest {
			furthest, nearest, wanted = fitting, form, nil
		}
		if fitting == furthest && next != nil && fitting < len(c.args) {
			wanted = append(wanted, next.kind)
		}
		if fitting < len(c.args) || next != nil && !next.optional {
			continue
		}
		for _, given := range options {
			if !slices.ContainsFunc(form.params, func(p param) bool { return p.named && p.name == given.Name.Text }) {
				cost += 100
			}
		}
		if best == nil || cost < bestCost {
			best, bestCost = form, cost
		}
	}
	if best == nil {
		c.failArguments(nearest, furthest, wanted)
	}
	return best
}

// fit counts the leading arguments that fit form, and returns the parameter after them, if any.
func (c *call) fit(form *builtin) (fitting, cost int, next *param) {
	for i := range form.params {
		p := &form.params[i]
		for !p.named {
			if fitting == len(c.args) || !p.kind.accepts(c.cell, c.args[fitting].Value) {
				return fitting, cost, p
			}
			if fitting, cost = fitting+1, cost+p.kind.breadth; !p.repeats {
				break
			}
		}
	}
	return fitting, cost, nil
}

func (c *call) failArguments(nearest *builtin, fitting int, wanted []*kind) {
	name, params := "`"+nearest.name+"`", nearest.arguments()
	switch {
	case fitting == len(c.args):
		missing := params[min(fitting, len(params)-1)]
		fail(typeError, c, "%s also needs `%s`, %s: `%s`.", name, missing.name, missing.kind.noun, nearest.signature())
	case len(wanted) > 0:
		if fitting == 0 && len(c.args) == 2 && len(params) == 2 && params[0].kind.accepts(c.cell, c.args[1].Value) && params[1].kind.accepts(c.cell, c.args[0].Value) {
			fail(typeError, c, "The arguments go the other way round: `%s(%s, %s)`.", nearest.name, c.args[1].label(), c.args[0].label())
		}
		c.failKind(c.args[fitting], name, wanted...)
	}
	extra := c.args[fitting]
	for _, p := range nearest.options() {
		if p.kind.accepts(c.cell, extra.Value) {
			fail(typeError, extra, "Options have names. Write `%s=%s`.", p.name, extra.label())
		}
	}
	fail(typeError, extra, "This is one argument too many for `%s`.", nearest.signature())
}

func (c *call) takeOptions(given []syntax.Option) {
	params := c.form.options()
	var names []string
	for _, p := range params {
		names = append(names, p.name)
	}
	c.named = make(map[string]operand, len(given))
	for _, o := range given {
		i := slices.Index(names, o.Name.Text)
		switch {
		case len(names) == 0:
			fail(typeError, o.Name, "`%s` has no options.", c.form.signature())
		case i < 0:
			fail(typeError, o.Name, "`%s` has no option `%s`.%s", c.form.signature(), o.Name.Text, suggest.Hint(o.Name.Text, names))
		case c.has(o.Name.Text):
			fail(typeError, o.Name, "`%s` is given twice.", o.Name.Text)
		}
		c.named[o.Name.Text] = c.optionValue(params[i], o.Value)
	}
	for _, p := range params {
		if !p.optional && !c.has(p.name) {
			written := strings.TrimSuffix(labelOf(c), ")")
			fail(typeError, c, "`%s` needs the option `%s=`, %s, as in `%s, %s=5)`.", c.form.name, p.name, p.kind.noun, written, p.name)
		}
	}
}

func (c *call) optionValue(p param, e syntax.Expr) operand {
	if name, ok := e.(*syntax.Name); ok && slices.Contains(p.choices, name.Text) {
		if b, _ := c.scope.find(name.Text); b.value == nil || !aText.accepts(c.cell, b.value) {
			fail(typeError, name, "Put it in quotes: `%s=\"%s\"`.", p.name, name.Text)
		}
	}
	x := c.operand(e)
	if !p.kind.accepts(c.cell, x.Value) {
		c.failKind(x, "`"+p.name+"=`", p.kind)
	}
	if p.choices != nil && !slices.Contains(p.choices, nameOf(x.Value)) {
		fail(valueError, x, "`%s=` is %s.%s", p.name, quotedChoices(p.choices), suggest.Hint(nameOf(x.Value), p.choices))
	}
	return x
}

func quotedChoices(choices []string) string {
	quoted := make([]string, len(choices))
	for i, word := range choices {
		quoted[i] = "`\"" + word + "\"`"
	}
	return listed(quoted, "or")
}

// arg returns the argument or option with this name. Its Value is nil if it was left out.
func (c *call) arg(name string) operand {
	for i, p := range c.form.params {
		switch {
		case p.name != name:
		case p.named:
			return c.named[name]
		case i < len(c.args):
			return c.args[i]
		default:
			return operand{}
		}
	}
	panic("no parameter " + name + " in " + c.form.signature())
}

// argument returns an argument whose kind is kindOf[T].
func argument[T Value](c *call, name string) T { return c.arg(name).Value.(T) }

func (c *call) has(name string) bool { return c.arg(name).Value != nil }

// text reads aText, aName or a choice, whose default is its first word.
func (c *call) text(name string) string {
	if c.has(name) {
		return nameOf(c.arg(name).Value)
	}
	for _, p := range c.form.params {
		if p.name == name && p.choices != nil {
			return p.choices[0]
		}
	}
	return ""
}

// texts reads someNames.
func (c *call) texts(name string) (texts []string) {
	if c.has(name) {
		for _, item := range listIn(c.arg(name).Value).items {
			texts = append(texts, nameOf(item))
		}
	}
	return texts
}

func nameOf(value Value) string {
	if n, ok := value.(intValue); ok {
		return n.String()
	}
	return value.(wordValue).text
}

// int reads anInteger or aCount. A huge number comes out as a large int.
func (c *call) int(name string, otherwise int) int {
	if !c.has(name) {
		return otherwise
	}
	return small(argument[intValue](c, name).Int)
}

func (c *call) bool(name string, otherwise bool) bool {
	if !c.has(name) {
		return otherwise
	}
	return argument[boolValue](c, name).truth
}

// word reads aWord as symbols of alphabet. Foreign symbols stay in.
func (c *call) word(name string, alphabet []string) word.Word {
	return c.wordOver(c.arg(name).Value, alphabet)
}

// wantsSteps reports whether the worked solution will be shown.
func (c *call) wantsSteps() bool { return c.work != nil }

// showSteps adds to the worked solution, which is shown before the result.
func (c *call) showSteps(blocks ...page.Block) {
	c.work.blocks = append(c.work.blocks, blocks...)
}
