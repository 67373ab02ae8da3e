package view

import (
	"slices"

	"automata/core/fa"
	"automata/core/machine"
	"automata/core/word"
	"automata/internal/page"
)

// ShownSteps picks the configurations to show of a run of so many steps: all
// of a short one, and of a long one the start, some samples and the end.
func ShownSteps(steps int) (shown []int) {
	const whole, first, samples, last = 120, 30, 10, 10
	for step := 0; step <= steps && (steps <= whole || step < first); step++ {
		shown = append(shown, step)
	}
	if steps <= whole {
		return shown
	}
	for i := 1; i <= samples; i++ {
		shown = append(shown, first+(steps-first-last)/(samples+1)*i)
	}
	for step := steps - last + 1; step <= steps; step++ {
		shown = append(shown, step)
	}
	return shown
}

// A tracer collects the frames of a run, and marks their moves on the diagram.
type tracer struct {
	page.Trace
	machine Labelled
	next    int
}

func (l Labelled) newTracer(columns ...string) *tracer {
	t := &tracer{Trace: page.Trace{Diagram: l.diagram()}, machine: l}
	for _, column := range columns {
		t.Columns = append(t.Columns, page.T(column))
	}
	return t
}

// frame adds the configuration after some steps. from is the state before, or negative if there is none.
func (t *tracer) frame(step int, from, to fa.State, cells ...page.Block) {
	frame := page.Frame{Cells: cells, Skipped: step - t.next}
	if t.next = step + 1; t.Diagram != nil {
		frame.Nodes, frame.Edges = []int{int(to)}, arrowsOf(t.Diagram, []fa.Move{{From: from, To: to}})
		for _, edge := range frame.Edges {
			t.Diagram.Edges[edge].Mark = page.Chosen
		}
	}
	t.Frames = append(t.Frames, frame)
}

func (t *tracer) finish() page.Block {
	if t.Diagram == nil || len(t.Frames) == 0 {
		return t.Trace
	}
	// A terminal has the frames, and no need of the table beside them.
	t.Diagram.Plain = page.Stack{}
	t.Diagram.Nodes[t.Frames[len(t.Frames)-1].Nodes[0]].Mark = page.Chosen
	if t.machine.output != nil {
		return t.Trace
	}
	return page.Stack{t.Trace, shortenNodes(t.Diagram)}
}

// inputTape shows w, or the part of it near the head. The symbols from
// stressed up to the head stand out.
func (v View) inputTape(w word.Word, stressed, head int) page.Tape {
	const width = 24
	from := max(0, min(head-width/2, len(w)-width))
	to := min(len(w), from+width)
	tape := page.Tape{Head: head - from}
	for i := from; i < to; i++ {
		cell := v.tapeCell(w[i])
		if stressed <= i && i < head {
			cell = cell.Marked(page.Changed)
		}
		tape.Cells = append(tape.Cells, cell)
	}
	if from > 0 {
		tape.Cells[0] = page.Aside("…")
	}
	if to < len(w) {
		tape.Cells[width-1] = page.Aside("…")
	}
	return tape
}

// tapeCell needs no quotes: the box sets the symbol off.
func (v View) tapeCell(symbol string) page.Text {
	if symbol == " " {
		return page.Symbol("␣")
	}
	return page.Symbol(visible(symbol))
}

// A pathStyle says how the labels of a machine that reads from left to right show in its run.
type pathStyle[L machine.Label] struct {
	show    func(L) page.Text
	reads   func(L) int
	writes  func(L) word.Word // nil for a machine without output
	initial word.Word         // written before the first move
	outputs []string
}

func pathTrace[L machine.Label](v View, l Labelled, w word.Word, path machine.Path[L], style pathStyle[L]) page.Block {
	t := l.newTracer("step", "move", "state", "input")
	if style.writes != nil {
		t.Columns = append(t.Columns, page.T("output"))
	}
	shown, written, read := ShownSteps(len(path.Moves)), slices.Clone(style.initial), 0
	move := machine.Move[L]{From: -1, To: path.Start}
	for step := 0; len(shown) > 0; step++ {
		var label page.Text
		fresh := len(written)
		if step > 0 {
			move, fresh = path.Moves[step-1], 0
			if read += style.reads(move.Label); style.writes != nil {
				written, fresh = append(written, style.writes(move.Label)...), len(style.writes(move.Label))
			}
		}
		if step != shown[0] {
			continue
		}
		if shown = shown[1:]; step > 0 {
			label = style.show(move.Label)
		}
		cells := []page.Block{page.T(Number(step)), label, l.name(move.To), v.inputTape(w, read, read)}
		if style.writes != nil {
			cells = append(cells, v.outputSoFar(written, fresh, style.outputs))
		}
		t.frame(step, move.From, move.To, cells...)
	}
	return t.finish()
}

// outputSoFar shows the end of what was written, with the last symbols standing out.
func (v View) outputSoFar(written word.Word, fresh int, alphabet []string) (text page.Text) {
	if len(written) == 0 {
		return v.epsilon()
	}
	if len(written) > maxRunSymbols {
		text, written = page.Math("…"), written[len(written)-maxRunSymbols:]
	}
	spaced := slices.ContainsFunc(alphabet, func(symbol string) bool { return len(word.Characters(symbol)) > 1 })
	for i, symbol := range written {
		if spaced && i > 0 {
			text = append(text, page.Symbol(" ")...)
		}
		shown := page.Symbol(visible(symbol))
		if i >= len(written)-fresh {
			shown = shown.Marked(page.Changed)
		}
		text = append(text, shown...)
	}
	return text
}

// whyPathEnds explains a result of FindPath.
func whyPathEnds[L machine.Label](l Labelled, w word.Word, path machine.Path[L]) page.Text {
	switch end := l.name(path.End()); {
	case path.Accepted:
		return page.T("This computation reads the whole input and ends in the accepting state ", end, ".")
	case path.Read == len(w):
		return page.T("This computation reads the whole input, but ends in ", end, ", which does not accept. No other does better.")
	default:
		return page.T("No computation consumes the symbol at position ", Number(path.Read+1), ". This one gets as far as any.")
	}
}
