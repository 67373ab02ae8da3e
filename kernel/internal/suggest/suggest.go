// Package suggest finds what a mistyped word was meant to be.
package suggest

import "strings"

// Closest returns the candidate nearest to typed, if one is near enough to be
// a slip of the hand. Of equally near ones it takes the first.
func Closest(typed string, candidates []string) (string, bool) {
	want := []rune(strings.ToLower(typed))
	best, fewest := "", len(want)/3+1
	for _, candidate := range candidates {
		have := []rune(strings.ToLower(candidate))
		if max(len(want)-len(have), len(have)-len(want)) >= fewest || len(have) > 64 {
			continue
		}
		if edits := distance(want, have); edits < fewest {
			best, fewest = candidate, edits
		}
	}
	return best, best != ""
}

// Hint is " Did you mean `x`?", or nothing.
func Hint(typed string, candidates []string) string {
	if best, ok := Closest(typed, candidates); ok {
		return " Did you mean `" + best + "`?"
	}
	return ""
}

// distance counts insertions, deletions, replacements and swaps of neighbours.
func distance(a, b []rune) int {
	d := make([][]int, len(a)+1)
	for i := range d {
		d[i] = make([]int, len(b)+1)
		for j := range d[i] {
			if i == 0 || j == 0 {
				d[i][j] = i + j
				continue
			}
			replace := d[i-1][j-1]
			if a[i-1] != b[j-1] {
				replace++
			}
			d[i][j] = min(replace, d[i-1][j]+1, d[i][j-1]+1)
			if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
				d[i][j] = min(d[i][j], d[i-2][j-2]+1)
			}
		}
	}
	return d[len(a)][len(b)]
}
