"""How the programs are asked: Automata, foma and OpenFst."""

import re
import shlex
import subprocess
from dataclasses import replace
from pathlib import Path

from bench import kernels
from bench.measure import Result, median_time, peak_memory, whole_process
from bench.problems import INPUTS, ROOT, SYMBOLS, Compare, Minimise, Parse, Problem, Run, spell

PATIENCE = 120
CELL_SECONDS = 0.05


def automata(problem: Problem) -> Result:
    match problem:
        case Minimise(machine):
            script = machine.with_suffix(".aut")
            script.write_text(f'size(minimize(load("{machine.name}")))\n')
            return whole_process([kernels.BINARY, "run", script], PATIENCE, lambda text: re.sub(r"\D", "", text))
        case Compare(pairs):
            setup = "\n".join(f'A{i} = load("{a}")\nB{i} = load("{b}")' for i, (a, b) in enumerate(pairs))
            return in_cells(setup, [f"A{i} == B{i}" for i in range(len(pairs))], [])
        case Run(machine, word, control):
            return in_cells(f'M = load("{machine}")\nw = "{word}"', ["w in M"], [f'"{control}" in M'])
        case Parse(method, grammar, word, control):
            rules = "\n".join(f"{left} -> {' | '.join(rights)}" for left, rights in grammar.items())
            setup = f'grammar G {{\n{rules}\n}}\nw = "{word}"'
            if method == "tree":
                return in_cells(setup, ["tree(G, w)"], [f'"{control}" in G'], verdict="yield({}) == w")
            return in_cells(setup, [f"{method}(G, w)"], [f'{method}(G, "{control}")'])


def in_cells(setup: str, work: list[str], controls: list[str], verdict: str = "{}") -> Result:
    """Times the expressions of work in a new kernel. Quick ones are looped, to spread the cell's own round trip."""
    body = "".join(f"r{i} = {expression}\n" for i, expression in enumerate(work))
    with kernels.started(kernels.AUTOMATA) as kernel:
        kernel.run(setup)
        seconds = kernel.run(body).seconds
        memory = peak_memory(kernel.pid)
        if seconds < 1:
            turns = 1 + int(CELL_SECONDS / seconds)
            seconds = median_time(lambda: kernel.run(f"for turn in {[0] * turns} {{\n{body}}}").seconds / turns)
        verdicts = [verdict.format(f"r{i}") for i in range(len(work))] + controls
        return Result(seconds, memory, " ".join(kernel.run(f"not not ({each})").text for each in verdicts))


def grading() -> Result:
    """The Go benchmark checks the grades itself."""
    command = ["go", "test", "./kernel/homework", "-run", "^$", "-bench", "GradeAThousand", "-benchtime", "1x"]
    output = subprocess.run(command, cwd=ROOT, check=True, stdout=subprocess.PIPE, text=True).stdout
    return Result(int(re.findall(r"(\d+) ns/op", output)[0]) / 1e9, None, "graded")


def foma(problem: Problem, limit: float) -> Result:
    def command(lines: list[str]) -> list[str]:
        return ["foma", *(part for line in lines for part in ("-e", line)), "-s"]

    def minimal(machine: Path) -> list[str]:
        return [f"read att {machine}", "minimize net"]

    def states(text: str) -> str:
        return str(re.findall(r"(\d+) states", text)[-1])

    def verdicts(text: str) -> str:
        return spell(digit == "1" for digit in re.findall(r"(\d) \(1 = TRUE", text))

    match problem:
        case Minimise(machine, deterministic):
            result = whole_process(command(minimal(machine)), limit, states)
            if not deterministic or result.answer is None:
                return result
            # foma keeps a DFA's unreachable states. A product drops them, in a run that is not timed.
            product = command([*minimal(machine), "regex [a|b]*;", "intersect net"])
            return replace(result, answer=states(subprocess.check_output(product, text=True)))
        case Compare(pairs):
            lines = [line for a, b in pairs for line in (*minimal(a), *minimal(b), "test equivalent", "clear stack")]
            return whole_process(command(lines), limit, verdicts)
    raise NotImplementedError(problem)


def openfst(problem: Problem, limit: float) -> Result:
    table = INPUTS / "symbols.txt"
    table.write_text("".join(f"{symbol} {i}\n" for i, symbol in enumerate(["<eps>", *SYMBOLS])))

    def dfa(machine: Path, deterministic: bool = False) -> str:
        compiled = shlex.join(["fstcompile", f"--isymbols={table}", f"--osymbols={table}", str(machine)])
        return compiled if deterministic else f"{compiled} | fstdeterminize"

    def shell(script: str) -> list[str]:
        return ["bash", "-o", "pipefail", "-c", script]

    match problem:
        case Minimise(machine, deterministic):
            script = f"{dfa(machine, deterministic)} | fstminimize | fstinfo --test_properties=false"
            return whole_process(shell(script), limit, lambda text: re.findall(r"# of states +(\d+)", text)[0])
        case Compare(pairs):
            # fstequivalent exits with 2 for unequal languages, and with 1 for an error.
            report = "case $? in 0) echo true;; 2) echo false;; *) exit 1;; esac"
            script = "\n".join(f"fstequivalent <({dfa(a)}) <({dfa(b)}); {report}" for a, b in pairs)
            return whole_process(shell(script), limit, lambda text: " ".join(text.split()))
    raise NotImplementedError(problem)
