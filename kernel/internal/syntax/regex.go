package syntax

import (
	"errors"

	"automata/core/regex"
)

// Read parses the expression between the slashes.
func (r *Regex) Read() (_ *regex.Expr, err error) {
	defer catch(&err)
	e, mistake := regex.Parse(r.Inside.Written())
	if mistake != nil {
		failRegex(r.Inside, mistake)
	}
	return e, nil
}

// failRegex places a mistake that package regex found in the text of at.
func failRegex(at Span, err error) {
	var mistake *regex.SyntaxError
	if errors.As(err, &mistake) {
		at = at.Part(mistake.Start, mistake.End)
	}
	fail(at, "%s", err)
}

// Place returns where the bytes from start up to end of the word's text are
// written, or the whole word if escapes or subscripts make that unclear.
func (w *Word) Place(start, end int) Span {
	inside, _ := quotation(w.Span)
	if inside.Written() != w.Text {
		return w.Span
	}
	return inside.Part(start, end)
}
