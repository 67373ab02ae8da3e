package search_test

import (
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"automata/core/search"
	"automata/core/word"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func TestAgainstBruteForce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p, text := rapid.StringMatching(`[ab]{1,6}`).Draw(t, "pattern"), rapid.StringMatching(`(a|b|ab|aa|c){0,20}`).Draw(t, "text")
		pattern, ctx := word.Characters(p), t.Context()
		borders := make([]int, len(p))
		for i := range borders {
			for n := range i + 1 {
				if strings.HasSuffix(p[:i+1], p[:n]) {
					borders[i] = n
				}
			}
		}
		if got := must(search.Failure(ctx, pattern, nil)); !slices.Equal(got, borders) {
			t.Fatalf("got the borders %v, want %v", got, borders)
		}
		nfa, lazy := must(search.PatternNFA(ctx, pattern, []string{"a", "b", "c"})), must(search.KMP(ctx, pattern, []string{"a", "b", "c"}))
		var starts []int
		for end := range len(text) + 1 {
			want, prefix := strings.HasSuffix(text[:end], p), word.Characters(text[:end])
			if want {
				starts = append(starts, end-len(p))
			}
			if must(nfa.Accepts(ctx, prefix)) != want || must(lazy.Run(ctx, prefix)).Accepted != want {
				t.Fatalf("an automaton is wrong on %q", text[:end])
			}
		}
		moves := 0
		got := must(search.Find(ctx, pattern, word.Characters(text), func(search.Move) { moves++ }))
		if !slices.Equal(got, starts) || moves > 2*len(text) || !lazy.IsDeterministic() {
			t.Fatalf("got %v in %d moves, want %v", got, moves, starts)
		}
	})
}
