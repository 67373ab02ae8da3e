package wire

import (
	"context"
	"math"
	"regexp"
	"slices"
	"strings"
)

// The history keeps the latest cells of this process, which is session 1.
const (
	historySession = 1
	historyCells   = 1000
	historyBytes   = 4 << 20
)

type history struct {
	entries []historyEntry
	size    int
}

type historyEntry struct {
	line         int
	code, output string
}

func (h *history) add(line int, code string, result Bundle) {
	output, _ := result["text/plain"].(string)
	h.entries = append(h.entries, historyEntry{line, code, output})
	h.size += len(code) + len(output)
	for len(h.entries) > historyCells || h.size > historyBytes {
		h.size -= len(h.entries[0].code) + len(h.entries[0].output)
		h.entries[0] = historyEntry{}
		h.entries = h.entries[1:]
	}
}

type historyArgs struct {
	Access  string `json:"hist_access_type"`
	Output  bool   `json:"output"`
	Session int    `json:"session"`
	Start   int    `json:"start"`
	Stop    int    `json:"stop"`
	N       int    `json:"n"`
	Pattern string `json:"pattern"`
	Unique  bool   `json:"unique"`
}

func (s *Server) searchHistory(_ context.Context, r request) (object, error) {
	args := historyArgs{N: math.MaxInt, Pattern: "*"}
	if err := r.parse(&args); err != nil {
		return nil, err
	}
	entries, err := s.history.find(args)
	if err != nil {
		return nil, err
	}
	rows := make([][]any, len(entries))
	for i, e := range entries {
		rows[i] = []any{historySession, e.line, e.code}
		if args.Output {
			rows[i][2] = []string{e.code, e.output}
		}
	}
	return object{"status": "ok", "history": rows}, nil
}

func (h *history) find(args historyArgs) ([]historyEntry, error) {
	switch args.Access {
	case "range":
		if args.Session != 0 && args.Session != historySession {
			return nil, nil
		}
		return h.latest(math.MaxInt, func(e historyEntry) bool {
			return e.line >= args.Start && (args.Stop <= 0 || e.line < args.Stop)
		}), nil
	case "search":
		glob := strings.NewReplacer(`\*`, `.*`, `\?`, `.`).Replace(regexp.QuoteMeta(args.Pattern))
		pattern, err := regexp.Compile(`(?s)^` + glob + `$`)
		if err != nil {
			return nil, err
		}
		seen := map[string]bool{}
		return h.latest(args.N, func(e historyEntry) bool {
			repeated := args.Unique && seen[e.code]
			seen[e.code] = true
			return !repeated && pattern.MatchString(e.code)
		}), nil
	}
	return h.latest(args.N, func(historyEntry) bool { return true }), nil
}

// latest returns the last n entries that are wanted, oldest first. It asks newest first.
func (h *history) latest(n int, wanted func(historyEntry) bool) []historyEntry {
	var found []historyEntry
	for _, e := range slices.Backward(h.entries) {
		if len(found) < n && wanted(e) {
			found = append(found, e)
		}
	}
	slices.Reverse(found)
	return found
}
