package mealy

import (
	"context"

	"automata/core/budget"
	"automata/core/machine"
	"automata/core/word"
)

// Run follows the machine on w. The path is Accepted if no move was missing.
func (m *Machine) Run(ctx context.Context, w word.Word) (_ machine.Path[Label], err error) {
	defer budget.Catch(&err)
	meter := budget.NewMeter(ctx)
	meter.Reserve(len(w), 48)
	path := machine.Path[Label]{Start: m.Start(), Moves: make([]machine.Move[Label], 0, len(w))}
	for _, symbol := range w {
		meter.Add(len(m.inputs))
		move, found := m.Next(path.End(), symbol)
		if !found {
			break
		}
		path.Moves = append(path.Moves, move)
	}
	path.Read, path.Accepted = len(path.Moves), len(path.Moves) == len(w)
	return path, nil
}

// Written returns the outputs along a path.
func Written(path machine.Path[Label]) word.Word {
	w := make(word.Word, 0, len(path.Moves))
	for _, move := range path.Moves {
		if move.Label.Output != "" {
			w = append(w, move.Label.Output)
		}
	}
	return w
}
