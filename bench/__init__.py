"""Times Automata beside other tools. docs/performance.md describes the method."""
