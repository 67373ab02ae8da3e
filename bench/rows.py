"""The rows of the table."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial

from bench import kernels, libraries, programs
from bench import problems as p
from bench.measure import Result
from bench.targets import FASTEST, HALF_THE_MEMORY, LINEAR, NO_MORE_MEMORY, TENFOLD_IN_A_SECOND, Target, faster, under


@dataclass(frozen=True)
class Trial:
    title: str
    ours: Callable[[], Result]
    expected: str | None  # the answer, where the input's construction gives it


@dataclass(frozen=True)
class Row:
    name: str
    usual: Trial
    targets: list[Target]
    peers: dict[str, Callable[[], Result]] = field(default_factory=dict)
    larger: Trial | None = None


PROGRAMS = {"foma": programs.foma, "OpenFst": programs.openfst}
MINIMISERS = ["foma", "OpenFst", "libmata", "automata-lib"]
COMPARERS = [*MINIMISERS, "pyformlang"]
SEEDS = range(10)
# One pair that stalls the peers would hide how quick they are on most.
EASY_SEEDS, HARD_SEEDS = range(1, 7), range(1)
ACCEPTED = "true false"  # the word, and its control


def contest(
    name: str,
    title: str,
    problem: Callable[[int], p.Problem],
    sizes: tuple[int, int],
    peers: list[str],
    limit: float,
    targets: list[Target],
    expected: str | Callable[[int], str] | None,
) -> Row:
    """A row on which the peers get the first size, and are stopped after limit seconds."""

    def trial(size: int) -> Trial:
        answer = expected(size) if callable(expected) else expected
        return Trial(title.format(f"{size:,}"), lambda: programs.automata(problem(size)), answer)

    def ask(peer: str) -> Result:
        return (PROGRAMS.get(peer) or partial(libraries.ask, peer))(problem(sizes[0]), limit)

    return Row(name, trial(sizes[0]), targets, {peer: partial(ask, peer) for peer in peers}, trial(sizes[1]))


def determinise(n: int) -> p.Problem:
    return p.Minimise(p.nth_from_end(n), deterministic=False)


def minimise(states: int) -> p.Problem:
    return p.Minimise(p.random_dfa(states), deterministic=True)


def two_nfas(n: int) -> p.Problem:
    return p.Compare([(p.nth_from_end(n), p.nth_from_end_otherwise(n))])


def unequal(seeds: range, states: int) -> p.Problem:
    return p.Compare([(p.random_nfa(states, seed), p.random_nfa(states, seed + len(SEEDS))) for seed in seeds])


def renamed(states: int) -> p.Problem:
    return p.Compare([(p.random_nfa(states, seed), p.random_nfa(states, seed, renamed=True)) for seed in SEEDS])


def cyk(length: int) -> p.Problem:
    return p.Parse("cyk", p.AS_MANY_AS_AS_BS, p.balanced_word(length), "abbabab")


def expression(method: p.Method, length: int) -> p.Problem:
    return p.Parse(method, p.EXPRESSIONS, p.expression(length), "(n+n)*(n+n")


def pairs(method: p.Method, length: int) -> p.Problem:
    return p.Parse(method, p.PAIRS, "a" * length, "")


def right(length: int) -> p.Problem:
    return p.Parse("earley", p.RIGHT_RECURSIVE, "a" * (length - 1) + "b", "aaba")


def beside_ipykernel(name: str, title: str, measure: Callable[[kernels.Command], Result], *targets: Target) -> Row:
    ours = Trial(title, partial(measure, kernels.AUTOMATA), "2")
    return Row(name, ours, list(targets), {"ipykernel": partial(measure, kernels.IPYKERNEL)})


# fmt: off
ROWS = [
    contest("determinise", "load, determinise and minimise (a+b)\\*a(a+b)^{}", determinise, (19, 22),
            MINIMISERS, 8, [faster(2), NO_MORE_MEMORY], lambda n: str(2 ** (n + 1))),
    contest("minimise", "load and minimise a random DFA of {} states", minimise, (1_000_000, 10_000_000),
            MINIMISERS, 8, [faster(2), NO_MORE_MEMORY], None),
    contest("equal-19", "`==` on two NFAs for (a+b)\\*a(a+b)^{}", two_nfas, (19, 190),
            COMPARERS, 2, [FASTEST], "true"),
    contest("equal-40", "`==` on two NFAs for (a+b)\\*a(a+b)^{}", two_nfas, (40, 400),
            ["libmata"], 2, [under("0.1 s", 0.1)], "true"),
    contest("unequal", "`==` on 6 pairs of random NFAs of {} states", partial(unequal, EASY_SEEDS), (100, 1000),
            COMPARERS, 2, [FASTEST], p.spell(False for _ in EASY_SEEDS)),
    contest("unequal-hard", "`==` on one more pair of {} states", partial(unequal, HARD_SEEDS), (100, 1000),
            COMPARERS, 2, [FASTEST], "false"),
    contest("renamed", "`==` on 10 random NFAs of {} states and renamed copies", renamed, (100, 1000),
            COMPARERS, 2, [FASTEST], p.spell(True for _ in SEEDS)),
    contest("cyk", "`cyk`, as many a's as b's, {} symbols", cyk, (200, 2000),
            ["pyformlang"], 15, [faster(200), TENFOLD_IN_A_SECOND], ACCEPTED),
    contest("earley-expression", "`earley`, an expression of {} tokens", partial(expression, "earley"),
            (10_001, 100_001), ["lark"], 15, [faster(20), LINEAR], ACCEPTED),
    contest("tree-expression", "`tree`, an expression of {} tokens", partial(expression, "tree"),
            (10_001, 100_001), ["lark"], 15, [faster(20), LINEAR], ACCEPTED),
    contest("earley-ambiguous", "`earley`, S → SS \\| a, {} symbols", partial(pairs, "earley"), (200, 2000),
            ["lark"], 30, [faster(20)], ACCEPTED),
    # Ten times the size would take over a minute.
    contest("tree-ambiguous", "`tree`, S → SS \\| a, {} symbols", partial(pairs, "tree"), (200, 600),
            ["lark"], 30, [faster(20)], ACCEPTED),
    contest("earley-right", "`earley`, S → aS \\| b, {} symbols", right, (10_000, 100_000),
            ["lark"], 2, [LINEAR], ACCEPTED),
    contest("run-word", "`in`, an NFA of 1,000 states, {} symbols", partial(p.busy_run, 1000), (10_000, 100_000),
            ["libmata", "automata-lib"], 12, [faster(30)], ACCEPTED),
    contest("run-states", "`in`, an NFA of {} states, 10,000 symbols", partial(p.busy_run, length=10_000),
            (1000, 10_000), [], 0, [], ACCEPTED),
    beside_ipykernel("start", "a kernel's start to its first reply; idle memory", kernels.start,
                     faster(5), HALF_THE_MEMORY),
    beside_ipykernel("round-trip", "the cell `1 + 1`", kernels.round_trip, faster(5)),
    Row("draw", Trial("a cell that draws a DFA of 10 states", kernels.draw, "drawn"), [under("20 ms", 0.02)]),
    Row("grade", Trial("grade 1,000 notebooks of 10 exercises", programs.grading, "graded"), [under("30 s", 30)]),
]
# fmt: on
