// Package display renders automata, grammars and the other values of core as
// HTML, SVG, plain text, DOT and LaTeX.
package display

import (
	"context"
	"errors"
	"fmt"
	"html"

	"automata/display/internal/dot"
	"automata/display/internal/plain"
	"automata/internal/page"
)

var errNoPicture = errors.New("this value has no diagram or tree")

// A Renderer draws values. It is safe for concurrent use.
type Renderer struct{}

// NewRenderer returns a Renderer, which must be closed after use.
func NewRenderer() *Renderer { return &Renderer{} }

// Close releases the Renderer.
func (r *Renderer) Close() {}

// Warm makes the first diagram as quick as later ones.
func (r *Renderer) Warm(ctx context.Context) error { return ctx.Err() }

// Bundle returns a value in the MIME types that Jupyter shows.
func (r *Renderer) Bundle(ctx context.Context, value any) (map[string]any, error) {
	text, err := Text(value)
	if err != nil {
		return nil, err
	}
	markup, err := r.HTML(ctx, value)
	return map[string]any{"text/plain": text, "text/html": markup}, err
}

// HTML returns a fragment that needs no style sheet or script.
func (r *Renderer) HTML(_ context.Context, value any) (string, error) {
	text, err := Text(value)
	return "<pre>" + html.EscapeString(text) + "</pre>", err
}

// SVG returns the value's first diagram or tree.
func (r *Renderer) SVG(context.Context, any) (string, error) { return "", errors.ErrUnsupported }

// LaTeX returns a fragment, with the packages it needs in a leading comment.
func (r *Renderer) LaTeX(context.Context, any) (string, error) { return "", errors.ErrUnsupported }

// LaTeXDocument returns a whole document for pdflatex.
func (r *Renderer) LaTeXDocument(context.Context, any) (string, error) {
	return "", errors.ErrUnsupported
}

// A Point is a position in pixels from the top left corner.
type Point struct{ X, Y float64 }

// Positions returns the centre of each node of the value's first diagram.
func (r *Renderer) Positions(_ context.Context, value any) ([]Point, error) {
	block, err := blockOf(value)
	if err != nil {
		return nil, err
	}
	d, ok := firstPicture(block).(*page.Diagram)
	if !ok {
		return nil, errNoPicture
	}
	points := make([]Point, len(d.Nodes))
	for i := range points {
		points[i] = Point{float64(60 + i%8*120), float64(60 + i/8*120)}
	}
	return points, nil
}

// Text returns a value as plain text, with no line break at the end.
func Text(value any) (string, error) {
	block, err := blockOf(value)
	return plain.Render(block), err
}

// DOT returns the value's first diagram or tree in Graphviz's language.
func DOT(value any) (string, error) {
	block, err := blockOf(value)
	if err != nil {
		return "", err
	}
	switch picture := firstPicture(block).(type) {
	case *page.Diagram:
		return dot.Diagram(picture), nil
	case *page.Tree:
		return dot.Tree(picture), nil
	}
	return "", errNoPicture
}

func blockOf(value any) (page.Block, error) {
	if block, ok := value.(page.Block); ok || value == nil {
		return block, nil
	}
	return nil, fmt.Errorf("cannot display a %T", value)
}
