// Package tm runs Turing machines: with one tape or several, one-way or
// two-way, deterministic or not.
//
// A machine halts when it enters an accepting or a rejecting state, or has no
// move. Only the first accepts.
package tm

import (
	"errors"
	"fmt"
	"slices"

	"automata/core/fa"
	"automata/core/machine"
	"automata/core/word"
)

// Blank is the symbol of an empty cell, in actions, inputs and tapes.
const Blank = ""

// A Shift is how a head moves.
type Shift int8

// The three shifts.
const (
	Left Shift = iota - 1
	Stay
	Right
)

// String returns L, S or R.
func (s Shift) String() string { return "LSR"[s+1 : s+2] }

// A TapeAction is what a move does on one tape.
type TapeAction struct {
	Read, Write string
	Shift       Shift
}

// An Action labels a move. It has one entry for each tape.
type Action []TapeAction

// Key implements machine.Label.
func (a Action) Key() string {
	lists := make([][]string, len(a))
	for i, t := range a {
		lists[i] = []string{t.Read, t.Write, t.Shift.String()}
	}
	return machine.Key(lists...)
}

// Reads returns the symbol that the action needs under each head.
func (a Action) Reads() []string {
	reads := make([]string, len(a))
	for i, t := range a {
		reads[i] = t.Read
	}
	return reads
}

// Config is what a machine has besides its graph.
type Config struct {
	// Tapes is how many tapes there are; 0 means 1. The input is on the first.
	Tapes int
	// OneWay ends each tape on the left, at the input's first cell. A head
	// that is told to move left from there stays where it is.
	OneWay bool
	// Alphabet is the input symbols; nil means all that are read on the first tape.
	Alphabet []string
	// Rejecting lists the states in which the machine halts and rejects.
	Rejecting []fa.State
	// BlankName is how Blank is written. If it is empty, or is also a symbol
	// of the machine, another is chosen.
	BlankName string
}

// A Machine is a Turing machine. It never changes once built.
type Machine struct {
	*machine.Graph[Action]
	config   Config
	alphabet []string
	symbols  []string // Blank first
	halts    []bool
	program  program
}

// New returns the machine with these moves. It needs exactly one start state.
func New(graph *machine.Graph[Action], config Config) (*Machine, error) {
	states := graph.States()
	if len(states.Starts()) != 1 {
		return nil, errors.New("a Turing machine has exactly one start state")
	}
	config.Tapes = max(config.Tapes, 1)
	var read, all []string
	for _, action := range graph.Labels() {
		if len(action) != config.Tapes {
			return nil, fmt.Errorf("a move is for %d tapes, but the machine has %d", len(action), config.Tapes)
		}
		read = append(read, action[0].Read)
		for _, t := range action {
			all = append(all, t.Read, t.Write)
		}
	}
	if config.Alphabet != nil {
		read = config.Alphabet
	}
	m := &Machine{Graph: graph, config: config, halts: make([]bool, states.Len())}
	m.alphabet = word.Union([]string{Blank}, read)[1:]
	m.symbols = word.Union([]string{Blank}, m.alphabet, all)
	if slices.Contains(m.symbols, config.BlankName) {
		m.config.BlankName = unusedBlankName(m.symbols)
	}
	for q := range m.halts {
		m.halts[q] = states.Accepting(fa.State(q))
	}
	for _, q := range config.Rejecting {
		if states.Accepting(q) {
			return nil, fmt.Errorf("the state `%s` both accepts and rejects", states.Name(q))
		}
		m.halts[q] = true
	}
	return m, nil
}

func unusedBlankName(symbols []string) string {
	name := "_"
	if slices.Contains(symbols, name) {
		name = "□"
	}
	for slices.Contains(symbols, name) {
		name += "'"
	}
	return name
}

// Config returns what New was given, with Tapes and BlankName filled in.
func (m *Machine) Config() Config { return m.config }

// Alphabet returns the input symbols.
func (m *Machine) Alphabet() []string { return m.alphabet }

// TapeAlphabet returns Blank, the input symbols, and all others that a move reads or writes.
func (m *Machine) TapeAlphabet() []string { return m.symbols }

// Rejecting reports whether q is a rejecting state.
func (m *Machine) Rejecting(q fa.State) bool { return m.halts[q] && !m.States().Accepting(q) }

// Choice returns two moves that apply in the same configuration, or false if
// the machine is deterministic.
func (m *Machine) Choice() (first, second machine.Move[Action], found bool) {
	for q := range fa.State(m.States().Len()) {
		seen := map[string]machine.Move[Action]{}
		for move := range m.From(q) {
			key := machine.Key(move.Label.Reads())
			if earlier, twice := seen[key]; twice && !m.halts[q] {
				return earlier, move, true
			}
			seen[key] = move
		}
	}
	return first, second, false
}
