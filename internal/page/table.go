package page

// A TableStyle says which lines a table has, and how its cells align.
type TableStyle uint8

// The styles of a Table.
const (
	// Ruled has a line under the head and after the stub; cells align left.
	Ruled TableStyle = iota
	// Grid boxes every cell that is not Void, and centres it.
	Grid
	// Aligned has no lines: rules, equations and derivations.
	Aligned
)

// A Table is rows of cells. Rows may differ in length.
type Table struct {
	Style TableStyle
	Head  [][]Cell
	Rows  [][]Cell
	Stub  int // how many leading columns name their row
}

// A Cell is one entry of a Table.
type Cell struct {
	Text    Text
	Detail  Text // smaller, below the text
	Body    Block
	Mark    Mark
	Columns int  // columns spanned, if more than one
	Header  bool // a heading outside the head and the stub
	Void    bool // a gap with no box, as beside a triangle
}

// Cells makes a plain cell of each text.
func Cells(texts ...Text) []Cell {
	cells := make([]Cell, len(texts))
	for i, text := range texts {
		cells[i].Text = text
	}
	return cells
}
