"""Cells that ask for too much, in a kernel whose memory and processor time the system caps."""

import os

import pytest
from kernel_process import Kernel, wait_for

CAPS = ["prlimit", f"--data={640 << 20}", "--cpu=120"]

TOO_MUCH = {
    "subsets": ("to_dfa(/(a+b)*a(a+b)^40/)", "memory budget of 128 MiB"),
    "derivatives": ('to_dfa(/(a+b)*a(a+b)^40/, method="derivatives")', "memory budget"),
    "words": ("words(/(a+b)*/, upto=60)", "memory budget"),
    "word": ('"ab"^(10^12)', "longer than"),
    "number": ("9^9^9^9", "digits"),
    "brackets": ("(" * 500_000, "nested"),
    "printing": ('for n in numbers(1, 100000) { print("x"^100) }', "printed more than"),
    "showing": ("for n in numbers(1, 100000) { n }", "outputs"),
    "hoarding": ("len([" + ", ".join(['"a"^(10^7)'] * 100) + "])", "memory budget"),
    "table": ('grammar G { S -> SS | a }\ncyk(G, "a"^1000000)', "memory budget"),
    "tape": ('tm T {\nstart q\nq -> q : _ / a, R\n}\nrun(T, "", limit=10^12)', "memory budget"),
}


@pytest.fixture(scope="module")
def capped(automata, tmp_path_factory):
    environment = os.environ | {"AUTOMATA_MAX_MEMORY": "128MiB"}
    with Kernel(automata, tmp_path_factory.mktemp("capped"), launcher=CAPS, env=environment) as kernel:
        kernel.run("kept = minimize(/(a+b)*abb/)")
        yield kernel


@pytest.mark.parametrize("case", TOO_MUCH)
def test_too_much_is_an_error_and_the_names_survive(capped, case):
    code, says = TOO_MUCH[case]
    assert says in capped.attempt(code).reply["evalue"]
    assert capped.run("size(kept)").text == "4"


def test_the_default_budget_follows_the_cap(automata, tmp_path):
    with Kernel(automata, tmp_path, launcher=CAPS) as kernel:
        assert "memory budget of 272 MiB" in kernel.attempt(TOO_MUCH["subsets"][0]).reply["evalue"]
        wait_for(lambda: kernel.process.memory_info().rss < 100 << 20, "the memory to be given back", patience=60)
        assert kernel.run("to_dfa(/ab/)").has_picture


def test_what_is_too_large_to_draw_gets_a_summary(capped):
    assert "5,001 levels" in capped.run('grammar Deep { S -> aS | a }\ntree(Deep, "a"^5000)').text
    assert "too large to draw" in capped.run("to_dfa(/(a+b)*a(a+b)^12/)").text
