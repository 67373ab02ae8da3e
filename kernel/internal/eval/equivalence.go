package eval

func (c *cell) compareLanguages(sides comparison, both bool) *verdict {
	fail(typeError, sides, "Languages cannot be compared yet.")
	return nil
}
