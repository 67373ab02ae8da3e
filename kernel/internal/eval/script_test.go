package eval

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"automata/display"
	"automata/internal/page"
)

// transcript is an Output that keeps plain text, and answers prompts from a list.
type transcript struct {
	strings.Builder
	answers []string
	results int
}

func (t *transcript) Show(_ context.Context, block page.Block, isResult bool) error {
	text, err := display.Text(block)
	t.WriteString(text + "\n")
	if isResult {
		t.results++
	}
	return err
}

func (t *transcript) Print(text string) { t.WriteString(text) }

func (t *transcript) Input(_ context.Context, prompt string) (string, error) {
	if len(t.answers) == 0 {
		return "", errors.New("no input is available")
	}
	answer := t.answers[0]
	t.answers = t.answers[1:]
	t.WriteString(prompt + answer + "\n")
	return answer, nil
}

func newTestSession(t testing.TB) *Session {
	renderer := display.NewRenderer()
	t.Cleanup(renderer.Close)
	return NewSession(Options{Dir: t.TempDir(), Memory: 256 << 20, Renderer: renderer})
}

// runCode runs a cell, and returns its output and its error as a terminal shows them.
func runCode(t testing.TB, s *Session, code string, answers ...string) (output, failure string) {
	out := &transcript{answers: answers}
	var failed *Error
	if errors.As(s.Run(t.Context(), code, out), &failed) {
		if failed.Evidence != nil {
			if err := out.Show(t.Context(), failed.Evidence, false); err != nil {
				t.Fatal(err)
			}
		}
		failure = failed.Excerpts() + "\n" + failed.Name + ": " + failed.Message
	}
	return out.String(), failure
}

func squeeze(text string) string { return strings.Join(strings.Fields(text), " ") }

// TestScripts runs testdata/*.aut. A script is cells, set off by lines of
// "---", that share a session. Lines that start with these marks are checks,
// in which any run of white space matches any other:
//
//	//! text    the cell fails, and its error (line, carets, name, message) holds text
//	//> text    its output holds text, after whatever the last such line matched
//	//~ text    neither its output nor its error holds text
//	//< text    text is the answer to its next prompt
func TestScripts(t *testing.T) {
	paths, err := filepath.Glob("testdata/*.aut")
	if err != nil || len(paths) == 0 {
		t.Fatal("no scripts", err)
	}
	for _, path := range paths {
		t.Run(strings.TrimSuffix(filepath.Base(path), ".aut"), func(t *testing.T) {
			script, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			session, line := newTestSession(t), 1
			for code := range strings.SplitSeq(string(script), "\n---\n") {
				for _, problem := range checkCell(t, session, code) {
					t.Errorf("%s:%d: %s", path, line, problem)
				}
				line += strings.Count(code, "\n") + 2
			}
		})
	}
}

func checkCell(t *testing.T, session *Session, code string) (problems []string) {
	marked := func(mark string) (texts []string) {
		for line := range strings.Lines(code) {
			if text, ok := strings.CutPrefix(line, mark); ok {
				texts = append(texts, squeeze(text))
			}
		}
		return texts
	}
	output, failure := runCode(t, session, code, marked("//<")...)
	if failure != "" && marked("//!") == nil {
		return []string{"the cell failed:\n" + failure}
	}
	for _, want := range marked("//!") {
		if failure == "" || !strings.Contains(squeeze(failure), want) {
			problems = append(problems, "want an error with "+want+"; got:\n"+failure)
		}
	}
	rest := squeeze(output)
	for _, want := range marked("//>") {
		_, after, found := strings.Cut(rest, want)
		if !found {
			return append(problems, "want output with "+want+"; got:\n"+output)
		}
		rest = after
	}
	for _, unwanted := range marked("//~") {
		if strings.Contains(squeeze(output+failure), unwanted) {
			problems = append(problems, "want no "+unwanted+"; got:\n"+output+failure)
		}
	}
	return problems
}

func TestEveryExampleRuns(t *testing.T) {
	examples := map[string]string{}
	for _, help := range keywordHelps() {
		examples[help.example] = help.keyword
	}
	for name, forms := range builtins {
		for _, form := range forms {
			examples[form.example] = name
			if form.summary == "" || !strings.Contains(form.example, name+"(") {
				t.Errorf("%s needs a summary, and an example that calls it", form.signature())
			}
		}
	}
	for example, name := range examples {
		t.Run(name, func(t *testing.T) {
			if _, failure := runCode(t, newTestSession(t), example); failure != "" {
				t.Error(failure)
			}
		})
	}
}
