"""Settings that nbgrader needs for Automata. Add them to your course's nbgrader_config.py."""

c = get_config()  # noqa: F821

c.ClearSolutions.code_stub = {"automata": "todo", "python": "raise NotImplementedError()"}
