package fa

// A Log receives the steps of an algorithm. A nil Log keeps nothing.
type Log[Step any] struct {
	Limit   int // the most steps to keep
	Steps   []Step
	Omitted int // the steps that came after those
}

// wants reports whether the next step is to be kept, and counts it if not.
func (l *Log[Step]) wants() bool {
	if l == nil {
		return false
	}
	if len(l.Steps) >= l.Limit {
		l.Omitted++
		return false
	}
	return true
}

func (l *Log[Step]) add(step Step) { l.Steps = append(l.Steps, step) }

// A Move is an edge with its source.
type Move struct {
	From   State
	Symbol Symbol
	To     State
}

// A Pair is two states, of one automaton or of two.
type Pair struct{ P, Q State }
