"""Figures as Markdown tables."""

from collections.abc import Iterable

from bench.measure import Result
from bench.rows import Row
from bench.targets import Figures

Measured = list[tuple[Row, Figures]]


def number(value: float) -> str:
    """Two or three significant digits."""
    return f"{value:,.0f}" if value >= 10 else f"{value:#.2g}".rstrip(".")


def cost(result: Result) -> str:
    if result.answer is None:
        return f"stopped at {result.seconds:g} s"
    time = f"{number(result.seconds)} s" if result.seconds >= 1 else f"{number(1000 * result.seconds)} ms"
    return f"{time}, {result.memory / 1e6:,.0f} MB" if result.memory else time


def table(head: list[str], lines: Iterable[list[str]]) -> str:
    return "\n".join(f"| {' | '.join(cells)} |" for cells in [head, ["---"] * len(head), *lines])


def against_the_best(row: Row, figures: Figures) -> list[str]:
    peer = speedup = memory = ""
    if figures.peers:
        best, share = figures.peers[figures.best_peer()], figures.memory_share()
        peer = f"{figures.best_peer()}: {cost(best)}"
        speedup = f"{'over ' * (best.answer is None)}{number(figures.speedup())}×"
        memory = f"{share:.0%}" if share else ""
    targets = "; ".join(f"{t.text}: {'met' if t.holds(figures) else '**missed**'}" for t in row.targets)
    return [f"`{row.name}`", row.usual.title, cost(figures.ours), peer, speedup, memory, targets]


def other_peers(row: Row, figures: Figures) -> list[str]:
    others = (f"{name}: {cost(result)}" for name, result in figures.peers.items() if name != figures.best_peer())
    return [f"`{row.name}`", "; ".join(others)]


def growth(name: str, title: str, usual: Result, larger: Result) -> list[str]:
    memory = f"{number(larger.memory / usual.memory)}×" if usual.memory and larger.memory else ""
    return [f"`{name}`", title, cost(larger), f"{number(larger.seconds / usual.seconds)}×", memory]


def report(measured: Measured) -> str:
    sections = [
        (
            "Beside the fastest peer",
            ["row", "work", "Automata", "fastest peer", "speed", "memory", "target"],
            [against_the_best(row, figures) for row, figures in measured if row.targets],
        ),
        (
            "The other peers",
            ["row", "peers"],
            [other_peers(row, figures) for row, figures in measured if len(figures.peers) > 1],
        ),
        (
            "At a larger size",
            ["row", "work", "Automata", "time grows", "memory grows"],
            [growth(row.name, row.larger.title, f.ours, f.larger) for row, f in measured if row.larger and f.larger],
        ),
    ]
    return "\n\n".join(f"## {title}\n\n{table(head, lines)}" for title, head, lines in sections if lines)
