package view

import (
	"slices"

	"automata/core/fa"
	"automata/core/word"
	"automata/internal/page"
)

// RunFrames is how many configurations to ask fa.Trace for.
const RunFrames = 60

// AutomatonRun shows the live states after each symbol, the path on the
// diagram, and why the word is accepted or not.
func (v View) AutomatonRun(a *fa.Automaton, w word.Word, run fa.Run) page.Block {
	trace := page.Trace{Diagram: v.AutomatonDiagram(a), Columns: []page.Text{page.T("read"), page.T("still to read"), page.T("live states")}}
	if a.IsDeterministic() {
		trace.Columns[2] = page.T("state")
	}
	next := 0
	for _, c := range run.Configurations {
		live := StateSet(a, c.Live)
		if a.IsDeterministic() {
			live = page.Aside("stuck")
			if len(c.Live) > 0 {
				live = StateName(a, c.Live[0])
			}
		}
		frame := page.Frame{Skipped: c.Read - next, Cells: []page.Block{v.wordEnd(w[:c.Read], a), v.wordStart(w[c.Read:], a), live}}
		if trace.Diagram != nil {
			for _, q := range c.Live {
				frame.Nodes = append(frame.Nodes, int(q))
			}
			frame.Edges = arrowsOf(trace.Diagram, c.Moves)
		}
		trace.Frames, next = append(trace.Frames, frame), c.Read+1
	}
	var key page.Block
	if trace.Diagram != nil {
		states, moves := RunPath(run)
		markStates(trace.Diagram, page.Chosen, states...)
		markMoves(trace.Diagram, page.Chosen, moves...)
		key = shortenNodes(trace.Diagram)
	}
	return page.Stack{v.whyRunEnds(a, w, run), trace, key}
}

// RunPath returns what to stress in the diagram of a run: one accepting path
// and its end, or else every move that was tried and the last live states.
func RunPath(run fa.Run) (states []fa.State, moves []fa.Move) {
	if len(run.Path) > 0 {
		return []fa.State{run.Path[len(run.Path)-1].To}, run.Path
	}
	for _, c := range run.Configurations {
		if moves = append(moves, c.Moves...); len(c.Live) > 0 {
			states = c.Live
		}
	}
	return states, moves
}

const maxRunSymbols = 24

func (v View) wordStart(w word.Word, a *fa.Automaton) page.Text {
	if len(w) > maxRunSymbols {
		return page.T(v.Word(w[:maxRunSymbols], a.Alphabet()), page.Math("…"))
	}
	return v.Word(w, a.Alphabet())
}

func (v View) wordEnd(w word.Word, a *fa.Automaton) page.Text {
	if len(w) == 0 {
		return v.epsilon()
	}
	var before page.Text
	if len(w) > maxRunSymbols {
		before, w = page.Math("…"), w[len(w)-maxRunSymbols:]
	}
	return page.T(before, v.Word(w, a.Alphabet()))
}

func (v View) whyRunEnds(a *fa.Automaton, w word.Word, run fa.Run) page.Text {
	n := len(run.Configurations)
	last := run.Configurations[n-1]
	switch {
	case len(last.Live) == 0 && n == 1:
		return page.T("The machine has no start state.")
	case len(last.Live) == 0:
		before, lacks := run.Configurations[n-2].Live, page.T(" has no move")
		who := stateList(a, before)
		if len(before) > 1 {
			who, lacks = page.T("none of ", who), page.T(" has a move")
		}
		return page.T("The run is stuck at position ", Number(last.Read), ": ", who, lacks, " on ", v.Symbol(w[last.Read-1]), ".")
	case len(last.Live) == 1 && run.Accepted:
		return page.T("The run ends in ", StateName(a, last.Live[0]), ", which is an accepting state.", v.pathSentence(a, run))
	case len(last.Live) == 1:
		return page.T("The run ends in ", StateName(a, last.Live[0]), ", which is not an accepting state.")
	case !run.Accepted:
		return page.T("The run ends in ", StateSet(a, last.Live), ", and none of these is an accepting state.")
	}
	accepting := last.Live[slices.IndexFunc(last.Live, a.Accepting)]
	return page.T("The run ends in ", StateSet(a, last.Live), ", which holds the accepting state ", StateName(a, accepting), ".", v.pathSentence(a, run))
}

// pathSentence spells an NFA's accepting path; a DFA's is its table.
func (v View) pathSentence(a *fa.Automaton, run fa.Run) page.Text {
	if a.IsDeterministic() || len(run.Path) == 0 || len(run.Path) > maxRunSymbols {
		return nil
	}
	path := StateName(a, run.Path[0].From)
	for _, m := range run.Path {
		path = page.T(path, page.Math(" –"), v.moveLabel(a, m.Symbol), page.Math("→ "), StateName(a, m.To))
	}
	return page.T("\nOne accepting path: ", path, ".")
}
