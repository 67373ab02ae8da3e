package eval

import (
	"slices"
	"strings"
)

// A kind is the values that a parameter takes.
type kind struct {
	noun    string // "a regular language"
	accepts func(c *cell, value Value) bool
	// breadth ranks kinds that overlap: where several declarations of a name
	// fit, the narrowest is taken. It is 0 for a single type of value.
	breadth int
}

// kindOf makes the kind of the values of one type.
func kindOf[T Value](noun string) *kind {
	return &kind{noun: noun, accepts: func(_ *cell, value Value) bool { _, ok := value.(T); return ok }}
}

var (
	anything  = &kind{noun: "a value", breadth: 9, accepts: func(*cell, Value) bool { return true }}
	anInteger = kindOf[intValue]("a number")
	aBoolean  = kindOf[boolValue]("`true` or `false`")
	aList     = kindOf[*listValue]("a list")
	aText     = kindOf[wordValue]("text in quotes")
	// aWord is a word or a list of symbols; read it with call.word.
	aWord = &kind{noun: "a word", accepts: func(_ *cell, value Value) bool {
		if like, ok := value.(wordLike); ok {
			_, ok = like.asWord()
			return ok
		}
		_, ok := value.(wordValue)
		return ok
	}}
	// aName is the name of a state or a variable, for which a number will do; read it with call.text.
	aName = &kind{noun: "a name in quotes", accepts: func(c *cell, value Value) bool {
		return aText.accepts(c, value) || anInteger.accepts(c, value)
	}}
	aCount = &kind{noun: "a number that is not negative", accepts: func(_ *cell, value Value) bool {
		n, ok := value.(intValue)
		return ok && n.Sign() >= 0
	}}
	aCollection = &kind{noun: "a list or a set", accepts: func(_ *cell, value Value) bool { return listIn(value) != nil }}
	// someNames is a list or a set of names or symbols; read it with call.texts.
	someNames = &kind{noun: "a list or a set of names in quotes", accepts: func(c *cell, value Value) bool {
		list := listIn(value)
		return list != nil && all(list.items, func(item Value) bool { return aName.accepts(c, item) })
	}}
)

func all[T any](items []T, holds func(T) bool) bool {
	for _, item := range items {
		if !holds(item) {
			return false
		}
	}
	return true
}

// failKind says that user needs one of the wanted kinds, and how to get one.
func (c *cell) failKind(x operand, user string, wanted ...*kind) {
	var nouns []string
	advice := whyNotClosed(user, x.Value)
	for _, k := range wanted {
		covered := (k == aRegular || k == aContextFree) && slices.Contains(wanted, aDecidable)
		if !covered && !strings.Contains("\n"+strings.Join(nouns, "\n")+"\n", "\n"+k.noun+"\n") {
			nouns = append(nouns, k.noun)
		}
		if advice == "" {
			advice = c.advice(x, k)
		}
	}
	fail(typeError, x, "%s", strings.TrimSpace(user+" needs "+listed(nouns, "or")+", but `"+x.label()+"` is "+c.describe(x.Value, wanted[0])+". "+advice))
}

func (c *cell) describe(value Value, wanted *kind) string {
	if n, ok := value.(intValue); ok && wanted == aCount && n.Sign() < 0 {
		return "negative"
	}
	return value.noun()
}

func (c *cell) advice(x operand, wanted *kind) string {
	switch value := x.Value.(type) {
	case adviser:
		return value.advise(c, wanted, x.label())
	case builtinValue:
		return "Give it its arguments, as in `" + string(value) + "(…)`, or run the cell that defines your own `" + string(value) + "`."
	case intValue:
		if wanted == aWord || wanted == aText {
			return "Put it in quotes: `\"" + x.label() + "\"`."
		}
	case wordValue:
		if wanted.accepts(c, c.newSet([]Value{value})) {
			return "The set of that one word is `{" + x.label() + "}`; a regular expression goes between slashes, not quotes."
		}
	case *listValue:
		if all(value.items, func(item Value) bool { return aText.accepts(c, item) }) && wanted.accepts(c, &setValue{}) {
			return "Make it a set: `set(" + x.label() + ")`."
		}
	}
	return ""
}

// listed joins items as "a, b or c".
func listed(items []string, conjunction string) string {
	if last := len(items) - 1; last > 0 {
		return strings.Join(items[:last], ", ") + " " + conjunction + " " + items[last]
	}
	return strings.Join(items, "")
}
