"""The questions that every tool is asked, and their seeded inputs."""

import random
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

ROOT = Path(__file__).resolve().parent.parent
INPUTS = ROOT / "build" / "bench-inputs"
SYMBOLS = "ab"

Move = tuple[int, str, int]
Method = Literal["cyk", "earley", "tree"]

# The first variable is the start. Every symbol is one character, and variables are capitals.
Grammar = dict[str, list[str]]

AS_MANY_AS_AS_BS: Grammar = {"S": ["SS", "AT", "BU", "AB", "BA"], "T": ["SB"], "U": ["SA"], "A": ["a"], "B": ["b"]}
EXPRESSIONS: Grammar = {"E": ["E+T", "T"], "T": ["T*F", "F"], "F": ["(E)", "n"]}
PAIRS: Grammar = {"S": ["SS", "a"]}
RIGHT_RECURSIVE: Grammar = {"S": ["aS", "b"]}


@dataclass(frozen=True)
class Minimise:
    """The answer is the size of the minimal DFA. No input has a dead state, which tools count differently."""

    machine: Path
    deterministic: bool


@dataclass(frozen=True)
class Compare:
    """The answer says of each pair whether its languages are equal."""

    pairs: list[tuple[Path, Path]]


@dataclass(frozen=True)
class Run:
    """The answer is the verdict on a word, and then on a short control, which is not timed."""

    machine: Path
    word: str
    control: str


@dataclass(frozen=True)
class Parse:
    """Like Run, for a grammar."""

    method: Method
    grammar: Grammar
    word: str
    control: str


Problem = Minimise | Compare | Run | Parse


def spell(verdicts: Iterable[bool]) -> str:
    return " ".join("true" if verdict else "false" for verdict in verdicts)


def write_att(name: str, moves: Iterable[Move], accepting: Iterable[int]) -> Path:
    """Writes a machine whose first move leaves state 0, its start. The name stands for the contents, which are kept."""
    path = INPUTS / f"{name}.att"
    if not path.exists():
        INPUTS.mkdir(parents=True, exist_ok=True)
        draft = path.with_suffix(".part")
        with draft.open("w") as file:
            file.writelines(f"{p}\t{q}\t{symbol}\t{symbol}\n" for p, symbol, q in moves)
            file.writelines(f"{q}\n" for q in accepting)
        draft.replace(path)
    return path


def read_att(path: Path) -> tuple[list[Move], set[int]]:
    moves, accepting = [], set()
    with path.open() as file:
        for fields in map(str.split, file):
            if len(fields) == 1:
                accepting.add(int(fields[0]))
            else:
                moves.append((int(fields[0]), fields[2], int(fields[1])))
    return moves, accepting


def nth_from_end(n: int) -> Path:
    """The usual NFA for (a+b)*a(a+b)^n."""
    moves = [(0, "a", 0), (0, "b", 0), (0, "a", 1)]
    moves += [(q, symbol, q + 1) for q in range(1, n + 1) for symbol in SYMBOLS]
    return write_att(f"nth-{n}", moves, [n + 1])


def nth_from_end_otherwise(n: int) -> Path:
    """An NFA for (b*a)(b*a)*(a+b)^n, the same language, that is not bisimilar to the usual one."""
    moves = [(0, "b", 0), (0, "a", 1), (1, "a", 1), (1, "b", 0)]
    moves += [(q, symbol, q + 1) for q in range(1, n + 1) for symbol in SYMBOLS]
    return write_att(f"nth-otherwise-{n}", moves, [n + 1])


def random_dfa(states: int) -> Path:
    draw = random.Random(states).random
    moves = ((q, symbol, int(draw() * states)) for q in range(states) for symbol in SYMBOLS)
    return write_att(f"dfa-{states}", moves, (q for q in range(states) if draw() < 0.5))


def random_moves(rng: random.Random, states: int, density: float) -> list[Move]:
    """Tabakov and Vardi's model, with a move from the start on each symbol so that few languages are trivial."""
    moves: list[Move] = []
    for symbol in SYMBOLS:
        pairs = {(0, rng.randrange(1, states))}
        while len(pairs) < density * states:
            pairs.add((rng.randrange(states), rng.randrange(states)))
        moves += ((p, symbol, q) for p, q in pairs)
    return sorted(moves)


def random_nfa(states: int, seed: int, renamed: bool = False) -> Path:
    """Half of the states accept, and the start is one of them, so ε tells no two of these apart."""
    rng = random.Random(seed)
    moves, accepting = random_moves(rng, states, 1.25), [0, *rng.sample(range(1, states), states // 2 - 1)]
    new = [0, *rng.sample(range(1, states), states - 1)] if renamed else list(range(states))
    name = f"nfa-{states}-{seed}" + "-renamed" * renamed
    return write_att(name, sorted((new[p], symbol, new[q]) for p, symbol, q in moves), (new[q] for q in accepting))


def busy_run(states: int, length: int) -> Run:
    """Some 94% of the states are live. Those that no b enters accept, so the last symbol decides."""
    rng = random.Random(states)
    moves = random_moves(rng, states, 3)
    accepting = set(range(states)) - {q for _, symbol, q in moves if symbol == "b"}
    word = "".join(rng.choices(SYMBOLS, k=length - 1))
    return Run(write_att(f"busy-{states}", moves, sorted(accepting)), word + "a", word[:99] + "b")


def balanced_word(length: int) -> str:
    return "".join(random.Random(length).sample(SYMBOLS * (length // 2), length))


def expression(length: int) -> str:
    """A random expression of an odd number of tokens."""
    rng = random.Random(length)

    def tokens(count: int) -> Iterator[str]:
        if count == 1:
            yield "n"
        elif rng.random() < 0.25:
            yield from ("(", *tokens(count - 2), ")")
        else:
            left = rng.randrange(1, count - 1, 2)
            yield from (*tokens(left), rng.choice("+*"), *tokens(count - 1 - left))

    return "".join(tokens(length))


def small_dfa_block(seed: int, states: int = 10) -> str:
    """A different machine for each seed, so that no layout can be reused."""
    rng = random.Random(seed)
    moves = (f"q{q} -> q{(q + 1) % states} : a\nq{q} -> q{rng.randrange(states)} : b\n" for q in range(states))
    return f"dfa M {{\nstart q0\naccept q{rng.randrange(states)}\n{''.join(moves)}}}"
