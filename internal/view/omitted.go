package view

import "automata/internal/page"

// More ends a list that lacks n items.
func More(n int) page.Text { return page.Aside("… " + Number(n) + " more") }

// andMore is the line below a block that lacks n things, or nil if it lacks none.
func andMore(n int, noun string) page.Block {
	if n <= 0 {
		return nil
	}
	return page.Aside("… and " + Count(n, "more "+noun) + ".")
}

// withMore puts that line below a table.
func withMore(table page.Table, n int, noun string) page.Block {
	if n <= 0 {
		return table
	}
	return page.Stack{table, andMore(n, noun)}
}

// withNotShown says how many rows a table lacks, if any. Each is one noun.
func withNotShown(table page.Table, rows int, noun string) page.Block {
	if rows <= 0 {
		return table
	}
	return page.Stack{table, page.Aside("Not shown: " + Count(rows, "more "+noun) + ".")}
}

// partOfTable says how many rows and columns a table lacks, if any.
func partOfTable(table page.Table, rows, columns int) page.Block {
	var lacking []page.Text
	if rows > 0 {
		lacking = append(lacking, page.T(Count(rows, "more row")))
	}
	if columns > 0 {
		lacking = append(lacking, page.T(Count(columns, "more column")))
	}
	if lacking == nil {
		return table
	}
	return page.Stack{table, asAside(page.T("Not shown: ", And(lacking), "."))}
}
