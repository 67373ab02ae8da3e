"""Grammars and pushdown automata, compared with pyformlang through the real binary."""

import itertools
import json
import random
import subprocess

import pytest
from pyformlang.cfg import CFG, Production, Terminal, Variable
from pyformlang.pda import PDA
from pyformlang.regular_expression import Regex

UPTO = 5
WORDS = ["".join(letters) for n in range(UPTO + 1) for letters in itertools.product("ab", repeat=n)]
CASES = 25


def run(automata, lines):
    script = "\n".join(lines)
    done = subprocess.run([automata, "run", "-"], input=script, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stderr


def literal_set(items):
    return "{" + ", ".join(json.dumps(item) for item in sorted(items)) + "}"


def has_words(language, grammar):
    """An assertion that the language has the words of a pyformlang grammar."""
    return f"assert words({language}, upto={UPTO}) == {json.dumps([w for w in WORDS if grammar.contains(w)])}"


def random_grammar(rng, name):
    variables = "SABC"[: rng.randint(2, 4)]
    rules = {
        left: ["".join(rng.choices(variables + "aabb", k=rng.choice([0, 1, 1, 2, 2, 3]))) for _ in range(3)]
        for left in variables
    }
    lines = [f"{left} -> " + " | ".join(right or "ε" for right in rights) for left, rights in rules.items()]
    productions = {
        Production(Variable(left), [Variable(s) if s.isupper() else Terminal(s) for s in right])
        for left, rights in rules.items()
        for right in rights
    }
    return "\n".join([f"grammar {name} {{", *lines, "}"]), CFG(start_symbol=Variable("S"), productions=productions)


def names(symbols):
    return literal_set(symbol.value for symbol in symbols if isinstance(symbol, Variable))


def test_sets_and_transformations(automata):
    rng, lines = random.Random(1), []
    for _ in range(CASES):
        block, peer = random_grammar(rng, "G")
        lines += [
            block,
            f"assert nullable(G) == {names(peer.get_nullable_symbols())}",
            f"assert generating(G) == {names(peer.get_generating_symbols())}",
            f"assert reachable(G) == {names(peer.get_reachable_symbols())}",
            f"assert is_empty(G) == {json.dumps(peer.is_empty())}",
            f"assert is_finite(G) == {json.dumps(peer.is_finite())}",
            # pyformlang's normal form leaves the empty word out.
            has_words("to_cnf(G, keep_empty=false)", peer.to_normal_form()),
            has_words('simplify(G, method="closure")', peer),
        ]
        for function in ("simplify", "to_cnf", "to_gnf", "remove_left_recursion", "left_factor", "to_pda"):
            lines.append(has_words(f"{function}(G)", peer))
    run(automata, lines)


def test_operations(automata):
    rng, lines = random.Random(2), []
    for _ in range(CASES):
        (first, g), (second, h) = random_grammar(rng, "G"), random_grammar(rng, "H")
        lines += [
            first,
            second,
            has_words("union(G, H)", g.union(h)),
            has_words("concat(G, H)", g.concatenate(h)),
            has_words("star(G)", g.get_closure()),
            has_words("reverse(G)", g.reverse()),
            has_words("intersect(G, /(a|b)*ab*/)", g.intersection(Regex("(a|b)* a b*"))),
        ]
    run(automata, lines)


@pytest.mark.parametrize("accept", ["q", "empty stack"])
def test_pushdown_automata(automata, accept):
    rng, lines = random.Random(3), []
    for _ in range(CASES):
        peer = PDA(start_state="p", start_stack_symbol="Z", final_states={"q"} if accept == "q" else set())
        moves = [("p", "a", "Z", rng.choice("pq"), "AZ")] + [
            (
                rng.choice("pq"),
                rng.choice("aabbε"),
                rng.choice("AZ"),
                rng.choice("pq"),
                "".join(rng.choices("AZ", k=rng.choice([0, 0, 1, 2]))),
            )
            for _ in range(7)
        ]
        lines += ["pda P {", "states p q", "alphabet a b", "start p", "stack Z", f"accept {accept}"]
        for source, read, pop, target, push in moves:
            peer.add_transition(source, read.replace("ε", "epsilon"), pop, target, list(push))
            lines.append(f"{source} -> {target} : {read}, {pop} / {push or 'ε'}")
        grammar = (peer.to_empty_stack() if accept == "q" else peer).to_cfg()
        lines += [
            "}",
            has_words("P", grammar),
            has_words('to_pda(P, accept="final")', grammar),
            *(f'assert ("{w}" in P) == {json.dumps(grammar.contains(w))}' for w in WORDS),
        ]
    run(automata, lines)
