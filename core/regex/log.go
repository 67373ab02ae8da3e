package regex

// A Log keeps the first Limit steps of an algorithm, and counts the rest. A
// nil Log keeps nothing.
type Log[Step any] struct {
	Limit   int
	Steps   []Step
	Omitted int
}

func (l *Log[Step]) hasRoom() bool { return l != nil && len(l.Steps) < l.Limit }

// add calls step only if the result will be kept.
func (l *Log[Step]) add(step func() Step) {
	if l.hasRoom() {
		l.Steps = append(l.Steps, step())
	} else if l != nil {
		l.Omitted++
	}
}
