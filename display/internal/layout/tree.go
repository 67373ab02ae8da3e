package layout

import (
	"math"

	"automata/internal/page"
)

const (
	siblingGap = 20
	levelGap   = 24
)

// A Tree is a placed page.Tree.
type Tree struct {
	Label    Label
	Mark     page.Mark
	Children []*Tree
	// Branch runs from the parent. To a leaf it bends at the leaf's own level, and
	// drops from there to the line of leaves, so that it crosses nothing.
	Branch []Point

	width float64
}

// PlaceTree lays out a tree that is small enough to recurse over. Each subtree
// has a strip of the picture to itself.
func PlaceTree(root *page.Tree) (tree *Tree, size Point) {
	var heights []float64
	tree = measureTree(root, 0, &heights)
	levels := make([]float64, len(heights))
	bottom := float64(margin - levelGap)
	for i, height := range heights {
		levels[i] = bottom + levelGap + height/2
		bottom += levelGap + height
	}
	tree.place(margin, levels)
	size = Point{math.Ceil(tree.width + 2*margin), bottom + margin}
	tree.visit(func(t *Tree) { size.Y = max(size.Y, math.Ceil(t.Label.Centre.Y+t.Label.Size.Y/2+margin)) })
	return tree, size
}

func (t *Tree) visit(do func(*Tree)) {
	do(t)
	for _, child := range t.Children {
		child.visit(do)
	}
}

func measureTree(node *page.Tree, depth int, heights *[]float64) *Tree {
	t := &Tree{Label: newLabel(node.Label, 200), Mark: node.Mark}
	if depth == len(*heights) {
		*heights = append(*heights, LineHeight)
	}
	(*heights)[depth] = max((*heights)[depth], t.Label.Size.Y)
	for _, child := range node.Children {
		t.Children = append(t.Children, measureTree(child, depth+1, heights))
	}
	t.width = max(t.childrenWidth(), max(t.Label.Size.X, 14)+siblingGap)
	return t
}

func (t *Tree) childrenWidth() float64 {
	width := 0.0
	for _, child := range t.Children {
		width += child.width
	}
	return width
}

// place is given the heights of this node's level and of those below.
func (t *Tree) place(left float64, levels []float64) {
	if len(t.Children) == 0 {
		t.Label.Centre = Point{left + t.width/2, levels[len(levels)-1]}
		return
	}
	x := left + (t.width-t.childrenWidth())/2
	for _, child := range t.Children {
		child.place(x, levels[1:])
		x += child.width
	}
	// Over the middle child, or between the middle two.
	n := len(t.Children)
	x = (t.Children[(n-1)/2].Label.Centre.X + t.Children[n/2].Label.Centre.X) / 2
	half := (t.Label.Size.X + siblingGap) / 2
	t.Label.Centre = Point{min(max(x, left+half), left+t.width-half), levels[0]}

	for _, child := range t.Children {
		rise := -child.Label.Size.Y/2 - 1
		child.Branch = []Point{t.Label.Centre.Add(0, t.Label.Size.Y/2+2)}
		if child.Label.Centre.Y != levels[1] {
			child.Branch = append(child.Branch, Point{child.Label.Centre.X, levels[1] + rise})
		}
		child.Branch = append(child.Branch, child.Label.Centre.Add(0, rise))
	}
}
