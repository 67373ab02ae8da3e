package regex

import "automata/core/fa"

func hasRoom[Step any](log *fa.Log[Step]) bool { return log != nil && len(log.Steps) < log.Limit }

// keep calls step only if the log has room for the result.
func keep[Step any](log *fa.Log[Step], step func() Step) {
	if hasRoom(log) {
		log.Steps = append(log.Steps, step())
	} else if log != nil {
		log.Omitted++
	}
}
