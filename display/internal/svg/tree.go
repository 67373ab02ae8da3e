package svg

import (
	"automata/display/internal/layout"
	"automata/internal/page"
)

// Tree draws a tree that is small enough to recurse over.
func Tree(root *page.Tree, title string) Picture {
	placed, size := layout.PlaceTree(root)
	var c canvas
	c.subtree(placed)
	return c.picture(size, title)
}

func (c *canvas) subtree(t *layout.Tree) {
	// A branch is marked when both its ends are, so a marked path or subtree shows whole.
	var thin, marked string
	for _, child := range t.Children {
		if child.Mark == t.Mark && t.Mark != page.Unmarked {
			marked += "M" + pairs(child.Branch...)
		} else {
			thin += "M" + pairs(child.Branch...)
		}
	}
	if thin != "" {
		c.printf(`<path d="%s" color="#555"/>`, thin)
	}
	if t.Mark == page.Unmarked {
		c.label(t.Label)
	} else {
		c.markedNode(t, marked)
	}
	for _, child := range t.Children {
		c.subtree(child)
	}
}

func (c *canvas) markedNode(t *layout.Tree, branches string) {
	c.printf("<g%s>", c.class(t.Mark))
	if branches != "" {
		c.printf(`<path d="%s" stroke-width="1.8"/>`, branches)
	}
	box := layout.Shape{Centre: t.Label.Centre, Size: t.Label.Size.Add(10, 3), Radius: 6}
	box.Size.X = max(box.Size.X, 22)
	switch t.Mark {
	case page.Faded:
	case page.Struck:
		c.cross(box)
	default:
		c.shape(box, ` class="o" stroke-width="1.2"`)
	}
	c.label(t.Label)
	c.badge(box, t.Mark)
	c.WriteString("</g>")
}
