package eval

import (
	"flag"
	"fmt"
	"os"
	"strings"
	"testing"
)

var update = flag.Bool("update", false, "rewrite docs/reference.md")

// TestReferenceIsCurrent holds the reference page to the declarations.
func TestReferenceIsCurrent(t *testing.T) {
	const path = "../../../docs/reference.md"
	want := referencePage()
	if *update {
		if err := os.WriteFile(path, []byte(want), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	if got, err := os.ReadFile(path); err != nil || string(got) != want {
		t.Errorf("docs/reference.md is stale; run `make reference` (%v)", err)
	}
}

func referencePage() string {
	var b strings.Builder
	b.WriteString("# Reference\n\nEvery block, statement and function. `make reference` writes this page from the declarations that also give `help`.\n")
	b.WriteString("A function that takes several kinds of value is listed once for each.\n\n")
	titles := append([]string{"Blocks and statements"}, topicTitles...)
	for _, title := range titles {
		fmt.Fprintf(&b, "- [%s](#%s)\n", title, strings.ReplaceAll(strings.ReplaceAll(strings.ToLower(title), ",", ""), " ", "-"))
	}
	fmt.Fprintf(&b, "\n## %s\n", titles[0])
	for _, help := range keywordHelps() {
		fmt.Fprintf(&b, "\n### `%s`\n\n%s\n\n```automata\n%s\n```\n", help.keyword, help.summary, help.example)
	}
	for t, title := range topicTitles {
		fmt.Fprintf(&b, "\n## %s\n", title)
		for _, name := range builtinNames() {
			for _, form := range builtins[name] {
				if form.topic != topic(t) {
					continue
				}
				fmt.Fprintf(&b, "\n### `%s`\n\n%s\n\n", form.signature(), form.description())
				for _, p := range form.params {
					fmt.Fprintf(&b, "- `%s`: %s\n", p.name, p.description())
				}
				fmt.Fprintf(&b, "\n```automata\n%s\n```\n", form.example)
			}
		}
	}
	return b.String()
}
