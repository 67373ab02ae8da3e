package view

import (
	"automata/core/fa"
	"automata/core/machine"
	"automata/core/mealy"
	"automata/core/word"
	"automata/internal/page"
)

func slashed(left, right page.Text) page.Text { return page.T(left, page.Math(" / "), right) }

func (v View) mealyLabel(l mealy.Label) page.Text {
	return slashed(v.Symbol(l.Input), v.Symbol(l.Output))
}

func (v View) outputSummary(kind string, states int, inputs, outputs []string) page.Text {
	return page.T(kind, " with ", Count(states, "state"), ", from ", v.symbolSet(inputs), " to ", v.symbolSet(outputs), ".")
}

// Mealy lays out a Mealy machine.
func (v View) Mealy(m *mealy.Machine) Labelled {
	labels := m.Labels()
	return Labelled{
		states:  m.States(),
		summary: v.outputSummary("Mealy machine", m.States().Len(), m.Inputs(), m.Outputs()),
		arrow:   onLines(func(s fa.Symbol) page.Text { return v.mealyLabel(labels[s]) }),
		column:  func(s fa.Symbol) page.Text { return v.Symbol(labels[s].Input) },
		columns: Each(m.Inputs(), v.Symbol),
		entry:   func(s fa.Symbol, to page.Text) page.Text { return slashed(to, v.Symbol(labels[s].Output)) },
		accepts: func(fa.State) bool { return false },
	}
}

// Moore lays out a Moore machine, with each state's output under its name.
func (v View) Moore(m *mealy.Moore) Labelled {
	l := v.Mealy(m.Mealy())
	l.summary = v.outputSummary("Moore machine", l.states.Len(), m.Mealy().Inputs(), m.Outputs())
	l.arrow = func(labels []fa.Symbol) page.Text { return Commas(Each(labels, l.column)) }
	l.entry = onlyTarget
	l.output, l.outputTitle = func(q fa.State) page.Text { return v.Symbol(m.Output(q)) }, "output"
	return l
}

// MealyRun shows a run of m, which is laid out as l. A Moore machine may have
// an initial output.
func (v View) MealyRun(l Labelled, m *mealy.Machine, w word.Word, path machine.Path[mealy.Label], initial word.Word) page.Block {
	return pathTrace(v, l, w, path, pathStyle[mealy.Label]{
		show:  v.mealyLabel,
		reads: func(mealy.Label) int { return 1 },
		writes: func(label mealy.Label) word.Word {
			if label.Output == "" {
				return nil
			}
			return word.Word{label.Output}
		},
		initial: initial,
		outputs: m.Outputs(),
	})
}
