package outline

import (
	"automata/internal/page"
	"automata/internal/view"
)

const maxListed = 200

// Diagram returns the diagram's Plain block, or else a list of its parts.
func Diagram(d *page.Diagram) page.Block {
	if d.Plain != nil {
		return d.Plain
	}
	name := func(i int) page.Text {
		node := d.Nodes[i]
		if node.Shape == page.Box || len(node.Label) == 0 {
			return marked(page.T("(", i+1, ")"), node.Mark)
		}
		return marked(node.Label, node.Mark)
	}
	var start, accepting, isolated []page.Text
	joined := make([]bool, len(d.Nodes))
	for _, e := range d.Edges {
		joined[e.From], joined[e.To] = true, true
	}
	list := page.Table{Style: page.Aligned}
	for i, node := range d.Nodes {
		if node.Shape == page.Box && i < maxListed {
			list.Rows = append(list.Rows, page.Cells(name(i), node.Label))
		} else if !joined[i] && !node.Start && !node.Accepting {
			isolated = append(isolated, name(i))
		}
		if node.Start {
			start = append(start, name(i))
		}
		if node.Accepting {
			accepting = append(accepting, name(i))
		}
	}
	add := func(title page.Text, names []page.Text) {
		if len(names) > 0 {
			list.Rows = append(list.Rows, page.Cells(title, view.Commas(names)))
		}
	}
	add(page.T("start"), start)
	add(page.T("accept"), accepting)
	add(page.T("isolated"), isolated)
	for _, region := range d.Regions {
		add(page.T("group ", region.Label), view.Each(region.Nodes, name))
	}
	edges := page.Table{Style: page.Aligned}
	for _, e := range d.Edges[:min(len(d.Edges), maxListed)] {
		row := page.Cells(name(e.From), marked(page.Math("→"), e.Mark), name(e.To))
		if len(e.Label) > 0 {
			row = append(row, page.Cells(page.Math(":"), e.Label)...)
		}
		edges.Rows = append(edges.Rows, row)
	}
	all := page.Stack{list, edges}
	if more := len(d.Edges) - maxListed; more > 0 {
		all = append(all, page.Aside("… and "+view.Count(more, "more edge")))
	}
	return all
}

func marked(text page.Text, mark page.Mark) page.Text {
	if mark == page.Unmarked {
		return text
	}
	return text.Marked(mark)
}
