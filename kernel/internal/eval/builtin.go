package eval

import (
	"maps"
	"slices"
	"strings"

	"automata/internal/page"
	"automata/kernel/internal/suggest"
	"automata/kernel/internal/syntax"
)

// A topic is a section of the help and the reference.
type topic int

const (
	topicAutomata topic = iota
	topicOperations
	topicExpressions
	topicLanguages
	topicGrammars
	topicParsing
	topicPushdown
	topicGraphs
	topicOutput
	topicSearch
	topicTuring
	topicHomework
	topicFiles
	topicBasics
)

var topicTitles = []string{
	"Finite automata", "Operations on languages", "Regular expressions", "Any language", "Grammars", "Parsing",
	"Pushdown automata", "Path queries", "Machines with output", "Lexers and string search", "Turing machines",
	"Homework", "Files", "Words, numbers and output",
}

// A builtin declares one form of a function.
type builtin struct {
	name    string
	topic   topic
	params  []param
	summary string // whole sentences, with code between backticks
	steps   string // what `steps` shows, as a phrase; empty if nothing
	example string // a whole cell that calls this form, which a test runs
	// aliases are names from other books and tools. They are not callable; they lead here when typed.
	aliases []string
	run     func(c *call) Value
}

// A param is an argument, given by position, or an option, given by name.
type param struct {
	name     string
	kind     *kind
	named    bool
	optional bool
	repeats  bool     // the last argument, any number of times
	choices  []string // the words that an option may be
}

func arg(name string, k *kind) param { return param{name: name, kind: k} }

func optionalArg(name string, k *kind) param { return param{name: name, kind: k, optional: true} }

func option(name string, k *kind) param {
	return param{name: name, kind: k, named: true, optional: true}
}

func requiredOption(name string, k *kind) param { return param{name: name, kind: k, named: true} }

// choice is an option that is one of some words. The first is the default.
func choice(name string, choices ...string) param {
	return param{name: name, kind: aText, named: true, optional: true, choices: choices}
}

// builtins holds every form of each name. It is filled by init functions.
var builtins = map[string][]*builtin{}

func declare(forms ...builtin) {
	for _, form := range forms {
		sorted := append(builtins[form.name], &form)
		slices.SortStableFunc(sorted, func(a, b *builtin) int { return int(a.topic - b.topic) })
		builtins[form.name] = sorted
	}
}

func builtinNames() []string { return slices.Sorted(maps.Keys(builtins)) }

func (b *builtin) arguments() []param {
	return slices.DeleteFunc(slices.Clone(b.params), func(p param) bool { return p.named })
}

func (b *builtin) options() []param {
	return slices.DeleteFunc(slices.Clone(b.params), func(p param) bool { return !p.named })
}

func (b *builtin) signature() string {
	var parts []string
	for _, p := range b.params {
		switch {
		case p.named:
			parts = append(parts, p.name+"=")
		case p.repeats:
			parts = append(parts, p.name+", …")
		default:
			parts = append(parts, p.name)
		}
	}
	return b.name + "(" + strings.Join(parts, ", ") + ")"
}

// suggestBuiltin is " Did you mean `x`?" for a near miss of a name or an alias.
func suggestBuiltin(typed string) string {
	names := builtinNames()
	meant := map[string]string{}
	candidates := slices.Clone(names)
	for _, name := range names {
		meant[name] = name
		for _, form := range builtins[name] {
			for _, alias := range form.aliases {
				if meant[alias] == "" {
					meant[alias], candidates = name, append(candidates, alias)
				}
			}
		}
	}
	closest, found := suggest.Closest(typed, candidates)
	for _, part := range strings.Split(typed, "_") {
		if !found && len(part) > 3 {
			closest, found = suggest.Closest(part, candidates)
		}
	}
	if !found {
		return ""
	}
	return " Did you mean `" + meant[closest] + "`?"
}

// A builtinValue is a built-in's name without a call. Shown, it is its help.
type builtinValue string

func (b builtinValue) noun() string { return "a built-in function" }

func (b builtinValue) show(c *cell) page.Block {
	return c.help(&syntax.Name{Span: c.at, Text: string(b)})
}
