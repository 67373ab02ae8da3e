package view

import (
	"slices"

	"automata/core/pda"
	"automata/core/word"
	"automata/internal/page"
)

// PushdownRun shows a computation with its stack, and why it accepts or not.
func (v View) PushdownRun(p *pda.Automaton, w word.Word, run *pda.Computation) page.Block {
	used := map[int]page.Mark{}
	for _, i := range run.Moves {
		used[i] = page.Chosen
	}
	d, edges := v.pushdownDiagram(p, used)
	trace := page.Trace{Diagram: d, Columns: []page.Text{page.T("move"), page.T("state"), page.T("still to read"), page.T("stack, top first")}}
	at, shown := p.Initial(), -1
	for n := 0; n <= len(run.Moves); n++ {
		var m pda.Move
		if n > 0 {
			m = p.Moves[run.Moves[n-1]]
			at.Apply(m)
		}
		if n >= 2*RunFrames/3 && n <= len(run.Moves)-RunFrames/3 {
			continue
		}
		frame := page.Frame{Skipped: n - shown - 1, Nodes: []int{at.State}}
		frame.Cells = []page.Block{page.Aside("start"), pushdownState(p, at.State), v.pushdownInput(p, w[at.Read:]), v.stackTape(p, at.Stack, len(m.Push))}
		if n > 0 {
			frame.Cells[0] = v.pushdownLabel(p, m)
		}
		if n > 0 && d != nil {
			frame.Edges = []int{edges[run.Moves[n-1]]}
		}
		trace.Frames, shown = append(trace.Frames, frame), n
	}
	if len(run.Moves) < run.Length {
		return page.Stack{page.T("The computation has more than ", Count(len(run.Moves), "move"), ", so only its beginning is shown."), trace}
	}
	if d != nil {
		d.Nodes[at.State].Mark, d.Plain = page.Chosen, page.Stack{}
	}
	return page.Stack{v.whyPushdownEnds(p, w, run, at), trace}
}

func (v View) pushdownInput(p *pda.Automaton, rest word.Word) page.Text {
	if len(rest) > maxRunSymbols {
		return page.T(v.Word(rest[:maxRunSymbols], p.Alphabet), page.Math("…"))
	}
	return v.Word(rest, p.Alphabet)
}

// stackTape shows a stack whose top is last, with the symbols just pushed standing out.
func (v View) stackTape(p *pda.Automaton, stack []int, pushed int) page.Block {
	if len(stack) == 0 {
		return page.Aside("empty")
	}
	tape := page.Tape{Head: -1}
	for i, symbol := range slices.Backward(stack) {
		cell := v.stackSymbol(p, symbol)
		if len(tape.Cells) == maxRunSymbols {
			tape.Cells = append(tape.Cells, More(i+1))
			break
		} else if len(tape.Cells) < pushed {
			cell = cell.Marked(page.Changed)
		}
		tape.Cells = append(tape.Cells, cell)
	}
	return tape
}

func (v View) whyPushdownEnds(p *pda.Automaton, w word.Word, run *pda.Computation, at pda.Configuration) page.Text {
	state, top := pushdownState(p, at.State), page.T("an empty stack")
	if len(at.Stack) > 0 {
		top = page.T(v.stackSymbol(p, at.Stack[len(at.Stack)-1]), " on top of the stack")
	}
	goal := []string{"in an accepting state", "with an empty stack", "in an accepting state with an empty stack"}[p.Acceptance]
	switch {
	case run.Accepted && p.Acceptance == pda.FinalState:
		return page.T("This computation reads the whole word and ends in ", state, ", which is an accepting state.")
	case run.Accepted:
		return page.T("This computation reads the whole word and ends ", goal, ".")
	case run.Read < len(w):
		return page.T("No computation can read the ", v.Symbol(w[run.Read]), " at position ", Number(run.Read+1), ". This one gets as far as any: to ", state, ", with ", top, ".")
	}
	return page.T("The whole word can be read, but no computation then ends ", goal, ". This one ends in ", state, ", with ", top, ".")
}
