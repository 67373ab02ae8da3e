package typeset

import (
	"strings"
	"testing"

	"automata/internal/page"

	"pgregory.net/rapid"
)

func spell(line Line) string {
	brackets := map[Face][2]string{Italic: {"/", "/"}, Subscript: {"<", ">"}}
	text := ""
	for _, piece := range line {
		text += brackets[piece.Face][0] + piece.Text + brackets[piece.Face][1]
	}
	return text
}

func TestNames(t *testing.T) {
	for name, want := range map[string]string{
		"q0": "/q/<0>", "q_0": "/q/<0>", "q12'": "/q/<12>′", "q_accept": "/q/<accept>", "E''": "/E/′′",
		"{q0,q1}": "{/q/<0>,/q/<1>}", "[p,X1,q]": "[/p/,/X/<1>,/q/]", "q0q1": "/q/<0>/q/<1>", "д1": "/д/<1>",
		"mod3": "/mod3/", "seen_a": "/seen_a/", "10": "10", "q_": "/q_/", "状态": "状态", "'a b'": "'/a/ /b/'",
	} {
		if got := spell(Set(page.State(name))[0]); got != want {
			t.Errorf("%s is set as %s, want %s", name, got, want)
		}
	}
}

func TestWidthKnowsScripts(t *testing.T) {
	width := func(text string) float64 { return Widest(Set(page.T(text))) }
	if width("状态") < 2 || width("жж") <= width("aa") || width("e\u0301") != width("e") {
		t.Error(width("状态"), width("жж"), width("aa"), width("e\u0301"), width("e"))
	}
}

func TestWrapLosesOnlySpaces(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		lines := Set(page.Math(rapid.StringOfN(rapid.RuneFrom([]rune("abW, |字\u0301")), 1, 90, -1).Draw(t, "text")))
		wrapped, joined := Wrap(lines, 6), ""
		for _, line := range wrapped {
			joined += spell(line)
		}
		if strings.ReplaceAll(joined, " ", "") != strings.ReplaceAll(spell(lines[0]), " ", "") {
			t.Fatalf("wrapped as %q", joined)
		}
		for _, line := range wrapped[:len(wrapped)-1] {
			if line.Width() > 13.1 {
				t.Fatalf("%q is %.1f wide", spell(line), line.Width())
			}
		}
	})
}
