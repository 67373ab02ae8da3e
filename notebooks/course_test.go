package notebooks

import (
	"bytes"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"testing"

	"automata/kernel"
	"automata/kernel/homework"
)

// TestLessonsAreCurrent runs each lesson from top to bottom, and holds its
// stored outputs to what it shows today, byte for byte.
func TestLessonsAreCurrent(t *testing.T) {
	lessons, err := fs.Glob(Course, "*.ipynb")
	if err != nil || len(lessons) < 12 {
		t.Fatalf("%d lessons, %v", len(lessons), err)
	}
	for _, lesson := range lessons {
		t.Run(lesson, func(t *testing.T) {
			stored, err := Course.ReadFile(lesson)
			if err != nil {
				t.Fatal(err)
			}
			path := filepath.Join(t.TempDir(), lesson)
			if err := os.WriteFile(path, stored, 0o666); err != nil {
				t.Fatal(err)
			}
			if err := homework.Run(t.Context(), path, kernel.NewTerminal(io.Discard, nil), homework.RunOptions{SaveAs: path}); err != nil {
				t.Fatal(err)
			}
			if fresh, err := os.ReadFile(path); err != nil || !bytes.Equal(fresh, stored) {
				t.Errorf("the stored outputs are stale; run `make notebooks` (%v)", err)
			}
		})
	}
}
