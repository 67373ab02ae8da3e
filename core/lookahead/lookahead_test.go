package lookahead_test

import (
	"strings"
	"testing"

	"pgregory.net/rapid"

	"automata/core/fa"
	"automata/core/lookahead"
	"automata/core/machine"
	"automata/core/word"
)

var automata = rapid.Custom(func(t *rapid.T) *lookahead.Automaton {
	var b machine.Builder[lookahead.Label]
	state := func() fa.State { return fa.State(rapid.IntRange(0, 2).Draw(t, "state")) }
	text := func() word.Word {
		return word.Characters(rapid.SampledFrom([]string{"a", "", "b", "", "ab", "aa"}).Draw(t, "text"))
	}
	for range 3 {
		b.NewState()
	}
	b.Start(0)
	b.Accept(state())
	for range rapid.IntRange(1, 9).Draw(t, "moves") {
		b.Move(state(), lookahead.Label{Consume: text(), Peek: text(), End: rapid.IntRange(0, 4).Draw(t, "end") == 4}, state())
	}
	return lookahead.New(b.Build(), []string{"a", "b"})
})

// applies is the definition, on a rest of the input that ends with $.
func applies(l lookahead.Label, rest string) bool {
	return strings.HasPrefix(rest, strings.Join(l.Consume, "")+strings.Join(l.Peek, "")+map[bool]string{true: "$"}[l.End])
}

func accepts(a *lookahead.Automaton, q fa.State, rest string, seen map[[2]int]bool) bool {
	seen[[2]int{int(q), len(rest)}] = true
	for move := range a.From(q) {
		if n := len(move.Label.Consume); applies(move.Label, rest) && !seen[[2]int{int(move.To), len(rest) - n}] && accepts(a, move.To, rest[n:], seen) {
			return true
		}
	}
	return rest == "$" && a.States().Accepting(q)
}

func TestAgainstTheDefinition(t *testing.T) {
	texts := []string{""}
	for i := 0; len(texts[i]) < 5; i++ {
		texts = append(texts, texts[i]+"a", texts[i]+"b")
	}
	rapid.Check(t, func(t *rapid.T) {
		a, deterministic := automata.Draw(t, "a"), true
		nfa, _, err := lookahead.ToNFA(t.Context(), a)
		if err != nil {
			t.Fatal(err)
		}
		for _, text := range texts {
			want := accepts(a, 0, text+"$", map[[2]int]bool{})
			if path, err := a.Run(t.Context(), word.Characters(text)); err != nil || path.Accepted != want {
				t.Fatalf("the run on %q is %v (%v)", text, path, err)
			}
			if got, err := nfa.Accepts(t.Context(), word.Characters(text)); err != nil || got != want {
				t.Fatalf("the NFA says %v on %q (%v)", got, text, err)
			}
			able := map[fa.State]bool{}
			for move := range a.Moves() {
				if applies(move.Label, text+"$") {
					deterministic, able[move.From] = deterministic && !able[move.From], true
				}
			}
		}
		if a.IsDeterministic() != deterministic {
			t.Fatalf("IsDeterministic should be %v", deterministic)
		}
	})
}
