package outline

import (
	"automata/internal/page"
	"automata/internal/view"
)

// Frames returns a row for each frame of a trace, and one for each gap.
func Frames(trace page.Trace) page.Table {
	var table page.Table
	if len(trace.Columns) > 0 {
		table.Head = [][]page.Cell{page.Cells(trace.Columns...)}
	}
	for _, frame := range trace.Frames {
		if frame.Skipped > 0 {
			gap := page.Aside("… " + view.Count(frame.Skipped, "configuration") + " left out")
			table.Rows = append(table.Rows, []page.Cell{{Text: gap, Columns: len(frame.Cells)}})
		}
		row := make([]page.Cell, len(frame.Cells))
		for i, cell := range frame.Cells {
			if text, ok := cell.(page.Text); ok {
				row[i].Text = text
			} else {
				row[i].Body = cell
			}
		}
		table.Rows = append(table.Rows, row)
	}
	return table
}

// Omitted says how many steps are not shown.
func Omitted(steps int) page.Text {
	return page.Aside("… and " + view.Count(steps, "more step") + ", not shown.")
}

// Lead opens a banner, and tells its tone without colour.
func Lead(tone page.Tone) string {
	return map[page.Tone]string{page.Yes: "✓ ", page.No: "✗ ", page.Unknown: "? ", page.Warning: "Warning: "}[tone]
}
