// Package memory finds the memory budget, and checks the heap against it.
package memory

import (
	"fmt"
	"io/fs"
	"os"
	"path"
	"regexp"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"strconv"
	"strings"
)

const (
	variable      = "AUTOMATA_MAX_MEMORY"
	defaultBudget = 2 << 30
	leastBudget   = 32 << 20
)

// Budget returns the bytes that cells may use: what AUTOMATA_MAX_MEMORY says,
// or else 2 GiB, or less where the process could not have that much.
func Budget() (int64, error) {
	if setting := os.Getenv(variable); setting != "" {
		return parseSize(setting)
	}
	return budgetOn(os.DirFS("/")), nil
}

var size = regexp.MustCompile(`(?i)^\s*([0-9]{1,15}(?:\.[0-9]+)?)\s*(?:([kmgt])(i?)(b?)|b)?\s*$`)

func parseSize(text string) (int64, error) {
	found := size.FindStringSubmatch(text)
	if found == nil {
		return 0, fmt.Errorf("%s is %q, which is not a size; write it like 512MiB or 2GiB", variable, text)
	}
	bytes, _ := strconv.ParseFloat(found[1], 64)
	unit := 1024.0
	if found[3] == "" && found[4] != "" {
		unit = 1000
	}
	for range strings.Index(" kmgt", strings.ToLower(found[2])) {
		bytes *= unit
	}
	if bytes < leastBudget {
		return 0, fmt.Errorf("%s is %q, but the least that works is 32MiB", variable, text)
	}
	return int64(min(bytes, 1<<50)), nil
}

// budgetOn reads Linux's limits. It takes half of the tightest, since a growing
// slice is held twice for a moment and the layout process needs room too.
func budgetOn(root fs.FS) int64 {
	read := func(name string) string {
		data, _ := fs.ReadFile(root, name) // a limit that cannot be read is no limit
		return string(data)
	}
	budget := int64(defaultBudget)
	lower := func(limit string, reserved int64) {
		if bytes, err := strconv.ParseInt(strings.TrimSpace(limit), 10, 64); err == nil {
			budget = min(budget, (bytes-reserved)/2)
		}
	}
	for line := range strings.Lines(read("proc/self/cgroup")) {
		fields := strings.SplitN(strings.TrimSpace(line), ":", 3)
		if len(fields) < 3 || fields[1] != "" && !strings.Contains(fields[1], "memory") {
			continue
		}
		for group := path.Join("/", fields[2]); ; group = path.Dir(group) {
			lower(read(path.Join("sys/fs/cgroup", group, "memory.max")), 0)
			lower(read(path.Join("sys/fs/cgroup/memory", group, "memory.limit_in_bytes")), 0)
			if group == "/" {
				break
			}
		}
	}
	// The Go runtime maps this much before it holds anything.
	for name, reserved := range map[string]int64{"Max data size": 96 << 20, "Max address space": 1400 << 20} {
		if _, rest, found := strings.Cut(read("proc/self/limits"), name); found {
			limit, _, _ := strings.Cut(strings.TrimSpace(rest), " ")
			lower(limit, reserved)
		}
	}
	return max(budget, leastBudget) &^ (1<<20 - 1)
}

// HeapExceeds reports whether the process holds more than budget bytes that
// are not garbage.
func HeapExceeds(budget int64) bool {
	if heapBytes() <= budget {
		return false
	}
	runtime.GC()
	return metric("/gc/heap/live:bytes") > budget-budget/16
}

// GiveBack returns garbage to the system in the background, if the heap is
// large. An idle kernel would otherwise sit on a blow-up's memory for minutes.
func GiveBack() {
	if heapBytes() > leastBudget {
		go debug.FreeOSMemory()
	}
}

func heapBytes() int64 { return metric("/memory/classes/heap/objects:bytes") }

func metric(name string) int64 {
	sample := []metrics.Sample{{Name: name}}
	metrics.Read(sample)
	return int64(sample[0].Value.Uint64())
}
