package typeset

import (
	"strings"
	"unicode"
)

// Sizes of faces, as fractions of the text's.
const (
	ScriptSize     = 0.72
	TypewriterSize = 0.94
)

// advance estimates a character's width in ems. The reader's fonts are not
// known, so it follows the widest of the usual serifs.
func advance(r rune, face Face) float64 {
	width := 0.58
	switch {
	case unicode.In(r, unicode.Mn, unicode.Me, unicode.Cf):
		return 0
	case r >= 0x1F000:
		width = 1.3
	case r >= 0x1100 && narrow.RuneWidth(r) == 2:
		width = 1.02
	case face == Typewriter || face == Code:
		return 0.61 * TypewriterSize
	case strings.ContainsRune(" ,.:;'′!/", r):
		width = 0.28
	case strings.ContainsRune("ijlft()[]-IJ", r):
		width = 0.36
	case strings.ContainsRune("r{}·•₀₁₂₃₄₅₆₇₈₉", r):
		width = 0.45
	case strings.ContainsRune("mwMW@%жмфшщюыЖМФШЩЮЫтæœÆŒ…—", r):
		width = 0.96
	case unicode.IsUpper(r):
		width = 0.71
	case r >= 0x2190:
		width = 0.92
	case r >= 0x590:
		width = 0.72
	}
	switch face {
	case Subscript, Superscript:
		return width * ScriptSize
	case Bold:
		return width * 1.08
	}
	return width
}

// Width estimates the line's width in ems.
func (l Line) Width() float64 {
	width := 0.0
	for _, piece := range l {
		for _, r := range piece.Text {
			width += advance(r, piece.Face)
		}
	}
	return width
}

// Widest estimates the width of some lines in ems.
func Widest(lines []Line) float64 {
	most := 0.0
	for _, line := range lines {
		most = max(most, line.Width())
	}
	return most
}

// Wrap breaks lines wider than limit ems into lines of about equal width,
// after a comma, a space or a union if it can.
func Wrap(lines []Line, limit float64) []Line {
	var wrapped []Line
	for _, line := range lines {
		width := line.Width()
		if width <= limit {
			wrapped = append(wrapped, line)
			continue
		}
		wrapped = append(wrapped, line.wrap(width/float64(int(width/limit)+1), 2*limit)...)
	}
	return wrapped
}

// wrap breaks at the first chance near goal, and anywhere at most.
func (l Line) wrap(goal, most float64) []Line {
	var lines []Line
	var line Line
	width, chance := 0.0, false
	for _, piece := range l {
		for _, r := range piece.Text {
			step := advance(r, piece.Face)
			if r != ' ' && step > 0 && (chance && width > goal-0.6 || width > most) {
				last := &line[len(line)-1]
				last.Text = strings.TrimRight(last.Text, " ")
				lines, line, width = append(lines, line), nil, 0
			}
			line.add(Piece{string(r), piece.Face, piece.Mark})
			width += step
			chance = piece.Face == Roman && strings.ContainsRune(", |+∪", r)
		}
	}
	return append(lines, line)
}
