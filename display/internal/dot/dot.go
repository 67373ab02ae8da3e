// Package dot writes diagrams and trees in Graphviz's language, for export.
package dot

import (
	"fmt"
	"strings"

	"automata/display/internal/plain"
	"automata/display/internal/typeset"
	"automata/internal/page"
)

// Diagram returns a graph whose nodes are named by their indices, so that no
// user's name can be read as syntax.
func Diagram(d *page.Diagram) string {
	var b strings.Builder
	b.WriteString("digraph {\n  rankdir=LR\n  node [shape=circle]\n")
	for i, node := range d.Nodes {
		attributes := label(node.Label, node.Shape == page.Box) + style(node.Mark, node.Dead)
		if node.Shape == page.Box {
			attributes += " shape=box"
		}
		if node.Accepting {
			attributes += " peripheries=2"
		}
		fmt.Fprintf(&b, "  n%d [%s]\n", i, attributes)
		if node.Start {
			fmt.Fprintf(&b, "  s%d [shape=point style=invis]\n  s%[1]d -> n%[1]d\n", i)
		}
	}
	for i, region := range d.Regions {
		fmt.Fprintf(&b, "  subgraph cluster_%d {\n    %s style=rounded\n", i, label(region.Label, false))
		for _, node := range region.Nodes {
			fmt.Fprintf(&b, "    n%d\n", node)
		}
		b.WriteString("  }\n")
	}
	for _, e := range d.Edges {
		fmt.Fprintf(&b, "  n%d -> n%d [%s%s]\n", e.From, e.To, label(e.Label, false), style(e.Mark, e.Dashed))
	}
	return b.String() + "}\n"
}

// Tree returns a graph of the whole tree, with children in order.
func Tree(root *page.Tree) string {
	var b, leaves strings.Builder
	b.WriteString("graph {\n  ordering=out\n  node [shape=plaintext]\n")
	queue := []*page.Tree{root}
	for i := 0; i < len(queue); i++ {
		t := queue[i]
		fmt.Fprintf(&b, "  n%d [%s]\n", i, label(t.Label, false))
		if len(t.Children) == 0 {
			fmt.Fprintf(&leaves, " n%d", i)
		}
		for _, child := range t.Children {
			if child != nil {
				fmt.Fprintf(&b, "  n%d -- n%d\n", i, len(queue))
				queue = append(queue, child)
			}
		}
	}
	return b.String() + "  { rank=same" + leaves.String() + " }\n}\n"
}

var escaper = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;")

func label(text page.Text, flushLeft bool) string {
	var lines []string
	for _, line := range typeset.Lines(text) {
		lines = append(lines, escaper.Replace(plain.Line(line)))
	}
	if flushLeft {
		return `label="` + strings.Join(lines, `\l`) + `\l"`
	}
	return `label="` + strings.Join(lines, `\n`) + `"`
}

func style(mark page.Mark, dashed bool) string {
	attributes := ""
	switch mark {
	case page.Unmarked:
	case page.Struck, page.Faded:
		attributes = " color=gray fontcolor=gray"
	default:
		attributes = " penwidth=2.5"
	}
	if dashed {
		attributes += " style=dashed"
	}
	return attributes
}
