package display

import (
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"automata/internal/page"
)

func compile(t *testing.T, document string) {
	t.Helper()
	folder := t.TempDir()
	if err := os.WriteFile(filepath.Join(folder, "page.tex"), []byte(document), 0o600); err != nil {
		t.Fatal(err)
	}
	command := exec.Command("pdflatex", "-halt-on-error", "-interaction=nonstopmode", "-no-shell-escape", "-draftmode", "page.tex")
	command.Dir = folder
	if log, err := command.CombinedOutput(); err != nil {
		t.Errorf("pdflatex: %v\n%s", err, log[max(0, len(log)-1500):])
	}
}

func TestDocumentsCompile(t *testing.T) {
	long := transitions()
	long.Rows = slices.Repeat(long.Rows, 40)
	var signs strings.Builder
	for _, span := range [][2]rune{{' ', 0x180}, {0x391, 0x460}, {0x2010, 0x20A0}, {0x2190, 0x22F0}, {0x1F600, 0x1F602}} {
		for r := span[0]; r < span[1]; r++ {
			signs.WriteString(string(r) + " ")
		}
	}
	all := page.Stack{everything(), hostilePage(), emptyBlocks(), long, page.T(signs.String())}
	compile(t, must(shared.LaTeXDocument(t.Context(), all)))
	compile(t, must(shared.LaTeXDocument(t.Context(), pyramid())))
}

func TestAFragmentNamesItsPackages(t *testing.T) {
	for environment, block := range map[string]page.Block{"tikzpicture": itemSets(), "forest": sumTree(), "tabular": transitions()} {
		comment, body, _ := strings.Cut(must(shared.LaTeX(t.Context(), block)), "\n")
		packages, ok := strings.CutPrefix(comment, "% Needs ")
		if !ok || !strings.Contains(body, `\begin{`+environment+"}") {
			t.Fatalf("%s\n%s", comment, body)
		}
		compile(t, `\documentclass{article}`+packages+"\\begin{document}\n"+body+`\end{document}`)
	}
}
