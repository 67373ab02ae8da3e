package typeset

import (
	"strings"
	"unicode"

	"automata/internal/page"
)

// A Face is how a piece of text is set.
type Face uint8

// The faces of a Piece.
const (
	Roman Face = iota
	Italic
	Bold
	Quiet
	Typewriter
	Code
	Subscript
	Superscript
)

// A Piece is a run of text in one face.
type Piece struct {
	Text string
	Face Face
	Mark page.Mark
}

// A Line is pieces with no line break among them.
type Line []Piece

var faces = map[page.Role]Face{
	page.RoleStrong: Bold, page.RoleAside: Quiet, page.RoleSymbol: Typewriter,
	page.RoleCode: Code, page.RoleSub: Subscript, page.RoleSuper: Superscript,
}

// Set gives every part of a text its face. The empty text has no lines.
func Set(text page.Text) []Line {
	var lines []Line
	for _, spans := range Lines(text) {
		var line Line
		for _, span := range spans {
			if span.Role == page.RoleState || span.Role == page.RoleVariable {
				line.addName([]rune(span.Text), span.Mark)
			} else {
				line.add(Piece{span.Text, faces[span.Role], span.Mark})
			}
			if span.Role != page.RoleProse && strings.ContainsFunc(span.Text, rightToLeft) {
				// Without this mark a list of such names would be shown back to front.
				line[len(line)-1].Text += "\u200e"
			}
		}
		lines = append(lines, line)
	}
	if len(lines) == 1 && len(lines[0]) == 0 {
		return nil
	}
	return lines
}

func rightToLeft(r rune) bool {
	return r >= 0x590 && unicode.In(r, unicode.Hebrew, unicode.Arabic, unicode.Syriac, unicode.Thaana, unicode.Nko)
}

func (l *Line) add(piece Piece) {
	if n := len(*l) - 1; n >= 0 && (*l)[n].Face == piece.Face && (*l)[n].Mark == piece.Mark {
		(*l)[n].Text += piece.Text
	} else if piece.Text != "" {
		*l = append(*l, piece)
	}
}

// addName sets the letters of a name in italics. What follows a lone letter is
// its subscript if it is digits, as in {q0,q1}, or comes after an underscore.
func (l *Line) addName(name []rune, mark page.Mark) {
	skip := func(i int, belongs func(rune) bool) int {
		for i < len(name) && belongs(name[i]) {
			i++
		}
		return i
	}
	inWord := func(r rune) bool { return unicode.In(r, unicode.L, unicode.Nd, unicode.M) || r == '_' }
	for i := 0; i < len(name); {
		end := skip(i, inWord)
		word := name[i:end]
		switch {
		case end == i:
			end = skip(i, func(r rune) bool { return !inWord(r) })
			signs := string(name[i:end])
			if primes := len(signs) - len(strings.TrimLeft(signs, "'")); i > 0 && name[0] != '\'' {
				signs = strings.Repeat("′", primes) + signs[primes:]
			}
			l.add(Piece{signs, Roman, mark})
		case len(word) > 2 && unicode.IsLetter(word[0]) && word[1] == '_':
			l.add(Piece{string(word[0]), letterFace(word[0]), mark})
			l.add(Piece{string(word[2:]), Subscript, mark})
		case unicode.IsLetter(word[0]) && unicode.IsDigit(name[min(i+1, end-1)]):
			end = skip(i+1, unicode.IsDigit)
			l.add(Piece{string(word[0]), letterFace(word[0]), mark})
			l.add(Piece{string(name[i+1 : end]), Subscript, mark})
		default:
			l.add(Piece{string(word), letterFace(word[0]), mark})
		}
		i = end
	}
}

// Other scripts have no italics, and look wrong when slanted.
func letterFace(r rune) Face {
	if unicode.In(r, unicode.Latin, unicode.Greek, unicode.Cyrillic) {
		return Italic
	}
	return Roman
}

// Runs cuts a line wherever its mark changes.
func (l Line) Runs() []Line { return cut(l, func(p Piece) page.Mark { return p.Mark }) }
