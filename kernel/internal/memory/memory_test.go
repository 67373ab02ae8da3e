package memory

import (
	"runtime"
	"testing"
	"testing/fstest"
)

func TestParseSize(t *testing.T) {
	for text, want := range map[string]int64{
		"512MiB": 512 << 20, "1.5 GiB": 3 << 29, "2g": 2 << 30, "500MB": 500e6, "100000000": 100e6,
		"lots": 0, "-1GiB": 0, "512": 0,
	} {
		if got, err := parseSize(text); got != want || (err != nil) != (want == 0) {
			t.Errorf("parseSize(%q) = %d, %v", text, got, err)
		}
	}
}

func TestBudgetFollowsTheContainer(t *testing.T) {
	for want, files := range map[int64]map[string]string{
		2 << 30:   {"proc/self/cgroup": "0::/\n", "sys/fs/cgroup/memory.max": "max\n"},
		256 << 20: {"proc/self/cgroup": "0::/hub/ada\n", "sys/fs/cgroup/hub/memory.max": "536870912\n"},
		512 << 20: {"proc/self/cgroup": "4:memory:/docker/1\n", "sys/fs/cgroup/memory/memory.limit_in_bytes": "1073741824\n"},
		464 << 20: {"proc/self/limits": "Max data size    1073741824   unlimited   bytes\nMax address space  unlimited  unlimited  bytes\n"},
	} {
		root := fstest.MapFS{}
		for name, text := range files {
			root[name] = &fstest.MapFile{Data: []byte(text)}
		}
		if got := budgetOn(root); got != want {
			t.Errorf("%v: got %d MiB, want %d", files, got>>20, want>>20)
		}
	}
}

func TestHeapExceedsCountsOnlyWhatIsHeld(t *testing.T) {
	held := make([]byte, 64<<20)
	if !HeapExceeds(32 << 20) {
		t.Error("64 MiB fit in 32")
	}
	runtime.KeepAlive(held)
	if HeapExceeds(32 << 20) {
		t.Error("garbage was counted")
	}
}
