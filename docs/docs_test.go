// Package docs tests the manual: its examples run, and its links lead somewhere.
package docs

import (
	"io"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"automata/kernel"
)

var (
	example = regexp.MustCompile("(?ms)^ *```automata( error)?\n(.*?)^ *```")
	link    = regexp.MustCompile(`\]\(([^)# ]+\.[a-z]+|[^)# ]+/)(#[^)]*)?\)`)
)

func eachPage(t *testing.T, check func(t *testing.T, path, text string)) {
	paths, err := filepath.Glob("*.md")
	if err != nil || len(paths) == 0 {
		t.Fatal("no pages", err)
	}
	for _, path := range append(paths, "../README.md") {
		t.Run(filepath.Base(path), func(t *testing.T) {
			text, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			check(t, path, string(text))
		})
	}
}

// TestExamples runs the blocks marked `automata`, a page to a session. One
// that is marked `automata error` has to fail.
func TestExamples(t *testing.T) {
	eachPage(t, func(t *testing.T, path, text string) {
		if path == "reference.md" {
			return // its examples stand alone, and are run beside their declarations
		}
		session, err := kernel.NewSession(kernel.Options{Dir: t.TempDir()})
		if err != nil {
			t.Fatal(err)
		}
		defer session.Close()
		for _, found := range example.FindAllStringSubmatch(text, -1) {
			err := session.Run(t.Context(), found[2], kernel.NewTerminal(io.Discard, nil))
			if (err != nil) != (found[1] != "") || err != nil && strings.HasPrefix(err.Error(), "InternalError") {
				t.Errorf("%s\ngave the error %v", found[0], err)
			}
		}
	})
}

func TestLinks(t *testing.T) {
	eachPage(t, func(t *testing.T, path, text string) {
		for _, found := range link.FindAllStringSubmatch(text, -1) {
			if _, err := os.Stat(filepath.Join(filepath.Dir(path), found[1])); err != nil {
				t.Error(err)
			}
		}
	})
}
