package eval

import (
	"slices"
	"strconv"
	"strings"

	"automata/core/word"
	"automata/internal/page"
	"automata/internal/view"
	"automata/kernel/internal/syntax"
)

// A listValue is items in order.
type listValue struct {
	items []Value
	// display, if set, shows the list in a way of its own, as for a derivation.
	display func(c *cell) page.Block
	// symbols, if set, is the word that the list stands for, as tokens do for their kinds.
	symbols word.Word
	depth   int
	weight  int // all items at all levels, however they are shared
}

// A setValue is distinct numbers, words, lists and sets, in the order given.
type setValue struct {
	listValue
	keys map[string]bool
	// role, if set, says how its words are shown: page.State for names of states.
	role func(string) page.Text
}

func (c *cell) newList(items []Value) *listValue {
	list := &listValue{items: items, depth: 1, weight: len(items)}
	for _, item := range items {
		if inner := listIn(item); inner != nil {
			list.depth, list.weight = max(list.depth, inner.depth+1), list.weight+inner.weight
		}
	}
	c.meter.Add(len(items))
	if list.depth > syntax.MaxDepth {
		fail(limitError, c.at, "Lists are nested more than %d deep here, which is the limit.", syntax.MaxDepth)
	}
	c.limitItems(max(len(items), list.weight/4))
	return list
}

func (c *cell) limitItems(n int) {
	if n > maxItems {
		fail(limitError, c.at, "This would hold more than %s items, which is the limit. Use a smaller bound; `count_words` counts words without listing them.", view.Number(maxItems))
	}
}

func listIn(value Value) *listValue {
	switch v := value.(type) {
	case *listValue:
		return v
	case *setValue:
		return &v.listValue
	}
	return nil
}

// newSet drops repeated items. They have to be data: see keyOf.
func (c *cell) newSet(items []Value) *setValue {
	set := &setValue{keys: make(map[string]bool, len(items))}
	var distinct []Value
	for _, item := range items {
		key, isData := keyOf(c, item)
		if !isData {
			fail(typeError, c.at, "A set holds words, numbers, lists and sets, but not %s. Use a list: `[…]`.", item.noun())
		}
		if !set.keys[key] {
			set.keys[key], distinct = true, append(distinct, item)
		}
	}
	set.listValue = *c.newList(distinct)
	return set
}

// nameSet makes a set of names, shown in a role such as page.State.
func (c *cell) nameSet(names []string, role func(string) page.Text) *setValue {
	set := c.newSet(valuesOf(names, textOf))
	set.role = role
	return set
}

// valuesOf converts each item to a value.
func valuesOf[T any, V Value](items []T, convert func(T) V) []Value {
	values := make([]Value, len(items))
	for i, item := range items {
		values[i] = convert(item)
	}
	return values
}

func (c *cell) setLiteral(e *syntax.Set) Value {
	items, at := c.evaluateAll(e.Items), c.at
	c.at = e.Span
	set := c.newSet(items)
	c.at = at
	return set
}

// keyOf returns text that is equal exactly for equal data. Machines and the
// like are not data.
func keyOf(c *cell, value Value) (string, bool) {
	switch v := value.(type) {
	case wordValue:
		c.meter.Add(1 + len(v.text)/16)
		return strconv.Itoa(len(v.text)) + `"` + v.text, true
	case intValue:
		c.meter.Add(1 + v.BitLen())
		return v.Text(32) + "#", true
	case boolValue, marker:
		return v.(literal).spell(c), true
	}
	list := listIn(value)
	if list == nil {
		return "", false
	}
	keys := make([]string, len(list.items))
	for i, item := range list.items {
		var isData bool
		if keys[i], isData = keyOf(c, item); !isData {
			return "", false
		}
	}
	if _, isSet := value.(*setValue); isSet {
		slices.Sort(keys)
		return "{" + strings.Join(keys, ",") + "}", true
	}
	return "[" + strings.Join(keys, ",") + "]", true
}

func (s *setValue) has(c *cell, value Value) bool {
	key, isData := keyOf(c, value)
	return isData && s.keys[key]
}

func (l *listValue) noun() string { return "a list" }
func (s *setValue) noun() string  { return "a set" }

func (l *listValue) spell(c *cell) string { return "[" + l.spellItems(c) + "]" }
func (s *setValue) spell(c *cell) string  { return "{" + s.spellItems(c) + "}" }

func (l *listValue) spellItems(c *cell) string {
	var b strings.Builder
	for i, item := range l.items {
		spellable, ok := item.(literal)
		if !ok {
			fail(typeError, c.at, "This list holds %s, which cannot be written inside a list. Take the items one at a time.", item.noun())
		}
		if i > 0 {
			b.WriteString(", ")
		}
		text := spellable.spell(c)
		c.meter.Add(1 + len(text)/16)
		if b.WriteString(text); b.Len() > maxWordBytes {
			c.reserveWord(c.at, float64(b.Len()))
		}
	}
	return b.String()
}

// shownItems is how much of a long list is shown.
const shownItems = 200

func (l *listValue) inlineItems(c *cell, role func(string) page.Text) page.Text {
	var text page.Text
	for i, item := range l.items {
		if i > 0 {
			text = append(text, page.Math(", ")...)
		}
		if i == shownItems || len(text) > 20*shownItems {
			return page.T(text, view.More(len(l.items)-i))
		}
		if w, ok := item.(wordValue); ok && role != nil && w.text != "" {
			text = append(text, role(w.text)...)
		} else if short, ok := item.(inline); ok {
			text = append(text, short.inline(c)...)
		} else {
			text = append(text, prose(item.noun())...)
		}
	}
	return text
}

func (l *listValue) inline(c *cell) page.Text {
	return page.T(page.Math("["), l.inlineItems(c, nil), page.Math("]"))
}

func (s *setValue) inline(c *cell) page.Text {
	if len(s.items) == 0 {
		return view.Set(nil)
	}
	return page.T(page.Math("{"), s.inlineItems(c, s.role), page.Math("}"))
}

func (s *setValue) show(c *cell) page.Block {
	if s.display != nil {
		return s.display(c)
	}
	return s.inline(c)
}

func (l *listValue) show(c *cell) page.Block {
	if l.display != nil {
		return l.display(c)
	}
	if !slices.ContainsFunc(l.items, func(item Value) bool { _, ok := item.(inline); return !ok }) {
		return l.inline(c)
	}
	const most = 12
	var row page.Row
	for i, item := range l.items[:min(len(l.items), most)] {
		body := page.Block(prose(item.noun()))
		if listIn(item) == nil {
			body = item.show(c)
		}
		row = append(row, page.Captioned{Caption: page.T(i+1, " of ", view.Number(len(l.items))), Body: body})
	}
	return row
}

// asWord reads a list of symbols, the explicit form of a word.
func (l *listValue) asWord() (word.Word, bool) {
	if l.symbols != nil {
		return l.symbols, true
	}
	w := make(word.Word, 0, len(l.items))
	for _, item := range l.items {
		symbol, ok := item.(wordValue)
		if !ok {
			return nil, false
		}
		if symbol.text != "" {
			w = append(w, symbol.text)
		}
	}
	return w, true
}

// asWord hides the method of the embedded list: a set is not a word.
func (s *setValue) asWord() (word.Word, bool) { return nil, false }

// itemsOf returns what a loop goes through.
func (c *cell) itemsOf(value Value, e syntax.Expr) []Value {
	if list := listIn(value); list != nil {
		return list.items
	}
	if w, ok := value.(wordValue); ok {
		c.limitItems(len(w.text))
		return valuesOf(w.symbols(), func(symbol string) wordValue { return wordOf(word.Word{symbol}, w.alphabet()) })
	}
	advice := ""
	switch value.(type) {
	case language:
		advice = " For its words, write `words(" + labelOf(e) + ", upto=4)`."
	case intValue:
		advice = " To count, write `numbers(1, " + labelOf(e) + ")`."
	}
	fail(typeError, e, "A list, a set or a word is needed here, but `%s` is %s.%s", labelOf(e), value.noun(), advice)
	return nil
}

func (c *cell) length(x operand) int {
	if w, ok := x.Value.(wordValue); ok {
		c.meter.Add(len(w.text) / 8)
		return len(w.symbols())
	}
	if _, ok := x.Value.(language); ok && listIn(x.Value) == nil {
		fail(typeError, x, "`%s` is %s, which has no length. `size` counts states, and `count_words` counts words.", x.label(), x.noun())
	}
	return len(c.itemsOf(x.Value, x.expr))
}

func (c *cell) index(x, position operand) Value {
	if _, isSet := x.Value.(*setValue); isSet {
		fail(typeError, x, "A set has no order, so its items have no positions. Go through it with `for`.")
	}
	items, i := c.itemsOf(x.Value, x.expr), small(c.integer(position, "A position"))
	c.meter.Add(len(items) / 64)
	if i < 1 || i > len(items) {
		fail(valueError, position, "There is no item at this position: `%s` has %s, and positions count from 1.", x.label(), view.Count(len(items), "item"))
	}
	return items[i-1]
}
