package kernel

import (
	"slices"
	"strings"
	"testing"
)

func TestTracebackBreaksBetweenWordsAndKeepsCodeWhole(t *testing.T) {
	filler := strings.Repeat("word ", 13)
	failure := &Error{Name: "NameError", Message: filler + "`a, b, c` end\x1b.\nNext.", Excerpt: "line 1:\n  x"}
	want := []string{"\x1b[1mNameError\x1b[0m: " + strings.TrimSpace(filler), "`a, b, c` end\ufffd.", "Next.", "", "line 1:", "  x"}
	if got := failure.Traceback(); !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}
