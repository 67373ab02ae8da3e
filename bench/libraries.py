"""How the Python libraries are asked. Each runs in a process of its own, which imports only that library."""

import os
import pickle
import signal
import subprocess
import sys
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from bench.measure import Result, median_time, peak_memory, stopped, timed
from bench.problems import ROOT, SYMBOLS, Compare, Minimise, Parse, Problem, Run, read_att, spell


@dataclass(frozen=True)
class Job:
    """A problem whose input is built, so that only the work is left to time."""

    work: Callable[[], str]
    control: Callable[[], str] | None = None


def membership(accepts: Callable[[Any], bool], word: object, control: object) -> Job:
    return Job(lambda: spell([accepts(word)]), lambda: spell([accepts(control)]))


def comparison(problem: Compare, load: Callable[[Path], Any], equal: Callable[[Any, Any], bool]) -> Job:
    pairs = [(load(a), load(b)) for a, b in problem.pairs]
    return Job(lambda: spell(equal(a, b) for a, b in pairs))


def libmata(problem: Problem) -> Job:
    from libmata.nfa import nfa

    def load(path: Path) -> Any:
        moves, accepting = read_att(path)
        machine = nfa.Nfa()
        for p, symbol, q in moves:
            machine.add_transition(p, ord(symbol), q)
        machine.make_initial_state(0)
        machine.make_final_states(list(accepting))
        return machine

    match problem:
        case Minimise(path, deterministic):
            machine = load(path)

            def minimise() -> str:
                dfa = machine if deterministic else nfa.determinize(machine)
                dfa.trim()  # as its Hopcroft requires
                return str(nfa.minimize(dfa, {"algorithm": "hopcroft"}).num_of_states())

            return Job(minimise)
        case Compare():
            return comparison(problem, load, nfa.equivalence_check)
        case Run(path, word, control):
            return membership(load(path).is_in_lang, list(word.encode()), list(control.encode()))
    raise NotImplementedError(problem)


def automata_lib(problem: Problem) -> Job:
    from automata.fa.dfa import DFA
    from automata.fa.nfa import NFA

    def load(path: Path, deterministic: bool = False) -> Any:
        moves, accepting = read_att(path)
        states = set(range(1 + max(*accepting, *(max(p, q) for p, _, q in moves))))
        table: dict[int, dict[str, Any]] = {q: {} for q in states}
        for p, symbol, q in moves:
            table[p][symbol] = q if deterministic else {q, *table[p].get(symbol, ())}
        kind = DFA if deterministic else NFA
        return kind(
            states=states, input_symbols=set(SYMBOLS), transitions=table, initial_state=0, final_states=accepting
        )

    match problem:
        case Minimise(path, deterministic):
            machine = load(path, deterministic)
            return Job(lambda: str(len((machine.minify() if deterministic else DFA.from_nfa(machine)).states)))
        case Compare():
            return comparison(problem, load, lambda a, b: a == b)
        case Run(path, word, control):
            return membership(load(path).accepts_input, word, control)
    raise NotImplementedError(problem)


def pyformlang(problem: Problem) -> Job:
    from pyformlang.cfg import CFG
    from pyformlang.finite_automaton import NondeterministicFiniteAutomaton

    def load(path: Path) -> Any:
        moves, accepting = read_att(path)
        machine = NondeterministicFiniteAutomaton(start_state={0}, final_states=accepting)
        machine.add_transitions(moves)
        return machine

    match problem:
        case Compare():
            return comparison(problem, load, lambda a, b: a.is_equivalent_to(b))
        case Parse("cyk", grammar, word, control):
            rules = (f"{left} -> {' '.join(right)}" for left, rights in grammar.items() for right in rights)
            return membership(CFG.from_text("\n".join(rules)).to_normal_form().contains, word, control)
    raise NotImplementedError(problem)


def lark(problem: Problem) -> Job:
    from lark import Lark, UnexpectedInput

    if not isinstance(problem, Parse):
        raise NotImplementedError(problem)

    def alternative(right: str) -> str:
        return " ".join(symbol.lower() if symbol.isupper() else f'"{symbol}"' for symbol in right)

    rules = (f"{left.lower()}: {' | '.join(map(alternative, rights))}" for left, rights in problem.grammar.items())
    # The basic lexer is its quickest, and a forest spares it the tree where we build none.
    parser = Lark(
        "\n".join(rules),
        start=next(iter(problem.grammar)).lower(),
        parser="earley",
        lexer="basic",
        ambiguity="resolve" if problem.method == "tree" else "forest",
        ordered_sets=False,
    )

    def accepts(word: str) -> bool:
        try:
            parser.parse(word)
        except UnexpectedInput:
            return False
        return True

    return membership(accepts, problem.word, problem.control)


LIBRARIES = {"libmata": libmata, "automata-lib": automata_lib, "pyformlang": pyformlang, "lark": lark}


def ask(library: str, problem: Problem, limit: float) -> Result:
    worker = subprocess.run(
        [sys.executable, "-m", "bench.libraries"],
        input=pickle.dumps((library, problem, limit)),
        stdout=subprocess.PIPE,
        cwd=ROOT,
        env=os.environ | {"PYTHONHASHSEED": "0"},
    )
    if worker.returncode == -signal.SIGALRM:
        return stopped(limit)
    worker.check_returncode()
    result: Result = pickle.loads(worker.stdout)
    return result


def serve(library: str, problem: Problem, limit: float) -> Result:
    job, answers = LIBRARIES[library](problem), []

    def once() -> float:
        # With no handler the signal ends the process, even in the middle of compiled code.
        signal.setitimer(signal.ITIMER_REAL, limit)
        seconds = timed(lambda: answers.append(job.work()))
        signal.setitimer(signal.ITIMER_REAL, 0)
        return seconds

    seconds = median_time(once)
    answer = f"{answers[-1]} {job.control()}" if job.control else answers[-1]
    return Result(seconds, peak_memory(os.getpid()), answer)


if __name__ == "__main__":
    pickle.dump(serve(*pickle.load(sys.stdin.buffer)), sys.stdout.buffer)
