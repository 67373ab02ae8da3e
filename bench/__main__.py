"""Measures the rows and prints the tables. Exits with 1 if answers disagree or a target is missed."""

import argparse
import sys
from collections.abc import Callable

from bench.measure import Result
from bench.report import cost, report
from bench.rows import ROWS, Row
from bench.targets import Figures


def measure(row: Row) -> Figures:
    def run(who: str, tool: Callable[[], Result]) -> Result:
        result = tool()
        print(f"{row.name}, {who}: {cost(result)}", file=sys.stderr)
        return result

    ours = run("Automata", row.usual.ours)
    peers = {name: run(name, peer) for name, peer in row.peers.items()}
    return Figures(ours, peers, run("Automata, larger", row.larger.ours) if row.larger else None)


def faults(row: Row, figures: Figures) -> list[str]:
    answers = {name: result.answer for name, result in figures.peers.items()} | {"construction": row.usual.expected}
    known = {name: answer for name, answer in answers.items() if answer is not None}
    found = [f"we answer {figures.ours.answer}, {name} {it}" for name, it in known.items() if it != figures.ours.answer]
    if not known:
        found.append("no peer finished, so our answer is unchecked")
    if row.larger and figures.larger and row.larger.expected not in (None, figures.larger.answer):
        found.append(f"at the larger size we answer {figures.larger.answer}, not {row.larger.expected}")
    return found + [f"missed the target: {target.text}" for target in row.targets if not target.holds(figures)]


def main() -> int:
    names = [row.name for row in ROWS]
    parser = argparse.ArgumentParser(prog="bench", description=__doc__)
    parser.add_argument("rows", nargs="*", metavar="ROW", help=f"all by default: {', '.join(names)}")
    chosen = parser.parse_args().rows or names
    if unknown := sorted(set(chosen) - set(names)):
        parser.error(f"no row is called {', '.join(unknown)}; the rows are {', '.join(names)}")
    measured = [(row, measure(row)) for row in ROWS if row.name in chosen]
    problems = [f"- `{row.name}`: {fault}" for row, figures in measured for fault in faults(row, figures)]
    print(report(measured), "\n".join(problems) or "All answers agree, and every target is met.", sep="\n\n")
    return 1 if problems else 0


if __name__ == "__main__":
    sys.exit(main())
