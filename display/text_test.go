package display

import (
	"strings"
	"testing"

	"automata/internal/page"
)

func TestText(t *testing.T) {
	for name, test := range map[string]struct {
		block page.Block
		want  string
	}{
		"wide letters line up": {transitions(), `
     │ a          b
─────┼─────────────────
q0   │ ‹{q0,q1}›  q0
状态 │ ∅          q_end`},
		"pyramid": {pyramid(), `
          ┌─────────┐
          │   «S»   │
          │ S → AB  │
     ┌────┴────┬────┴────┐
     │   A,C   │    ∅    │
┌────┴────┬────┴────┬────┴────┐
│    A    │    B    │    B    │
└─────────┴─────────┴─────────┘
     a         b         b`},
		"trace": {run(), `
input    states
───────────────────────────
[a]b     q0
 a[b]    {q0,q1}
… 5 configurations left out
 a b[ ]  q2`},
		"tree beside diagram": {page.Row{branch("S", branch("A", leaf("a")), leaf("b")), endsInAB()}, `
S          start  q0
├─ A       accept q2
│  └─ a
└─ b       q0 → q0 : a, b
           q0 → q1 : a
           q1 → q2 : b`},
		"steps": {page.Steps{Title: page.T("Why"), Omitted: 1, Steps: []page.Step{
			{Why: page.T("Drop ", page.Symbol("a").Marked(page.Struck), "."), Body: page.Banner{Tone: page.No, Text: page.T("Gone.")}},
			{Why: page.T("Keep ", page.Math("b"), page.Super("2n"), ".")},
		}}, `
Why
═══

1. Drop ~a~.
   ✗ Gone.

2. Keep b^(2n).
… and 1 more step, not shown.`},
		"control characters": {page.Symbol("\x1b[2J\u202e\xff"), "\n␛[2J��"},
	} {
		if got, err := Text(test.block); err != nil || got != strings.TrimPrefix(test.want, "\n") {
			t.Errorf("%s: %v\n%s\nwant%s", name, err, got, test.want)
		}
	}
}
