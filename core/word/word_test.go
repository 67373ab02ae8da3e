package word

import (
	"slices"
	"testing"

	"pgregory.net/rapid"
)

func TestSplit(t *testing.T) {
	for _, c := range []struct {
		text           string
		alphabet, want []string
	}{
		{"id+id", []string{"i", "id", "+"}, []string{"id", "+", "id"}},
		{"i d", []string{"i", "d", "id"}, []string{"i", "d"}},
		{"a b", []string{"a", "b", " "}, []string{"a", " ", "b"}},
		{"aя?", []string{"a"}, []string{"a", "я", "?"}},
	} {
		if got := Split(c.text, c.alphabet); !slices.Equal(got, c.want) {
			t.Errorf("Split(%q) = %q", c.text, got)
		}
	}
}

func TestJoinSpacesOnlyWhereNeeded(t *testing.T) {
	if got := Join(Word{"a", "b", "b", "ab"}, []string{"a", "b", "ab"}); got != "a bbab" {
		t.Errorf("got %q", got)
	}
}

func TestJoinReadsBack(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		alphabet := rapid.SliceOfNDistinct(rapid.StringMatching(`[abя]{1,3}`), 1, 5, rapid.ID).Draw(t, "alphabet")
		w := rapid.SliceOfN(rapid.SampledFrom(alphabet), 0, 8).Draw(t, "w")
		if text := Join(w, alphabet); !slices.Equal(Split(text, alphabet), w) {
			t.Fatalf("%q was spelled %q", w, text)
		}
	})
}
