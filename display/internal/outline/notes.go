package outline

import (
	"errors"
	"strings"

	"automata/display/internal/layout"
	"automata/internal/page"
	"automata/internal/view"
)

// Undrawn stands for a diagram that could not be laid out, and says why.
func Undrawn(d *page.Diagram, why error) page.Block {
	note := "This diagram could not be drawn (" + why.Error() + ")."
	switch {
	case errors.Is(why, layout.ErrTooLarge):
		note = "Too large to draw legibly."
	case errors.Is(why, layout.ErrTooMany):
		note = "Not drawn: this output already has many large diagrams."
	}
	return page.Stack{page.Aside(note), Diagram(d)}
}

// CutShort ends an output that reached its size limit.
func CutShort() page.Text { return page.Aside("… The rest is left out: this output is too large.") }

// Alt describes a diagram, or a tree that Tree returned, for a screen reader.
func Alt(picture page.Block) string {
	switch p := picture.(type) {
	case *page.Diagram:
		if p.Alt != "" {
			return p.Alt
		}
		return "A diagram with " + view.Count(len(p.Nodes), "node") + " and " + view.Count(len(p.Edges), "edge") + "."
	case *page.Tree:
		return "A tree with root " + p.Label.String() + " and leaves " + strings.Join(leaves(p), " ") + "."
	}
	return ""
}

func leaves(t *page.Tree) []string {
	if len(t.Children) == 0 {
		return []string{t.Label.String()}
	}
	var all []string
	for _, child := range t.Children {
		all = append(all, leaves(child)...)
	}
	return all
}
