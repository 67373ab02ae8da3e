"""The command line: run, install, uninstall, help and errors."""

import json
import os
import shutil
import signal
import subprocess
import sys
import venv

import nbclient
import nbformat
import pytest
from kernel_process import ENDLESS, PATIENCE, SMALL_MACHINE


@pytest.fixture
def command(automata, tmp_path):
    def run(*args, status=0, stdin="", env=None, program=automata, warns=False):
        result = subprocess.run(
            [program, *args],
            cwd=tmp_path,
            env={**os.environ, **(env or {})},
            input=stdin,
            capture_output=True,
            text=True,
            timeout=PATIENCE,
        )
        assert result.returncode == status, result.stderr
        assert bool(result.stderr) == (status != 0 or warns), result.stderr
        return result

    return run


def write_notebook(path, *sources):
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(source) for source in sources])
    nbformat.write(notebook, path)
    return notebook


def test_version_help_and_completion(command):
    assert command("version").stdout == command("--version").stdout
    assert command("version").stdout.startswith("automata 1.")
    assert all(name in command("--help").stdout for name in ("lab", "run", "install", "uninstall", "kernel"))
    assert "__start_automata" in command("completion", "bash").stdout


@pytest.mark.parametrize(
    "args, status, says",
    [
        (["rum"], 2, "run"),
        (["run"], 2, "automata run FILE"),
        (["run", "--fast", "x.aut"], 2, "--fast"),
        (["install", "--user", "--sys-prefix"], 2, "sys-prefix"),
        (["lab", "a", "b"], 2, "one folder"),
        (["run", "missing.aut"], 1, "missing.aut"),
        (["run", "missing.ipynb"], 1, "missing.ipynb"),
        (["run", "."], 1, "directory"),
        (["run", "x.aut", "-o", "x.ipynb"], 1, "notebook"),
        (["kernel", "missing.json"], 1, "missing.json"),
        (["uninstall", "--prefix", "nowhere"], 1, "not installed"),
    ],
)
def test_mistakes_go_to_standard_error(command, args, status, says):
    result = command(*args, status=status)
    assert says in result.stderr and not result.stdout


def test_a_script_stops_at_its_first_error(command, tmp_path):
    (tmp_path / "s.aut").write_text("print(1)\nassert 1 == 2\nprint(3)\n")
    result = command("run", "s.aut", status=1)
    assert result.stdout == "1\n"
    assert "s.aut" in result.stderr and "assert 1 == 2" in result.stderr and "\x1b" not in result.stderr


def test_a_script_on_standard_input(command):
    assert command("run", "-", stdin="2 ^ 10").stdout == "1024\n"


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_files_are_read_as_people_save_them(command, tmp_path, encoding):
    code = 'print("déjà vu")\nprint(2)\n'
    notebook = nbformat.writes(nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(code)]))
    for name, text in (("s.aut", code), ("n.ipynb", notebook)):
        (tmp_path / name).write_text(text, encoding, newline="\r\n")
        assert command("run", name, warns=encoding == "cp1252").stdout == "déjà vu\n2\n"


def test_load_is_relative_to_the_file(command, tmp_path):
    (tmp_path / "week").mkdir()
    (tmp_path / "week" / "m.aut").write_text(SMALL_MACHINE)
    (tmp_path / "week" / "s.aut").write_text('load("m.aut")\nprint(size(M))')
    write_notebook(tmp_path / "week" / "n.ipynb", 'load("m.aut")', "print(size(M))")
    for name in ("week/s.aut", "week/n.ipynb"):
        assert command("run", name).stdout.endswith("2\n")


def test_ctrl_c_ends_a_script(automata, tmp_path):
    (tmp_path / "s.aut").write_text('print("started")\n' + ENDLESS)
    with subprocess.Popen([automata, "run", tmp_path / "s.aut"], stdout=subprocess.PIPE, text=True) as process:
        assert process.stdout.readline() == "started\n"
        process.send_signal(signal.SIGINT)
        assert process.wait(PATIENCE) == 130


def test_stored_outputs_are_those_of_jupyter(command, kernelspec, tmp_path):
    sources = [SMALL_MACHINE, 'print("<ε>")\nprint(2)\nM\nrun(M, "aaa")', "", "assert false", "x = 1"]
    notebook = write_notebook(tmp_path / "in.ipynb", *sources)
    command("run", "in.ipynb", "-o", "out.ipynb", "--allow-errors")
    command("run", "out.ipynb", "-o", "again.ipynb", "--allow-errors")
    stored = (tmp_path / "out.ipynb").read_text()
    assert stored == (tmp_path / "again.ipynb").read_text()
    ours = nbformat.reads(stored, nbformat.NO_CONVERT)
    nbformat.validate(ours)
    assert nbformat.writes(ours) + "\n" == stored

    options = {"allow_errors": True, "record_timing": False, "coalesce_streams": True, "timeout": PATIENCE}
    nbclient.execute(notebook, kernel_name="automata", **options)
    for cell in notebook.cells:  # a busy machine may have shown progress
        cell.outputs = [output for output in cell.outputs if output.get("data") != {"text/plain": ""}]
    assert ours.cells == notebook.cells
    assert ours.metadata.language_info == notebook.metadata.language_info


def test_a_notebook_stops_at_its_first_error(command, tmp_path):
    write_notebook(tmp_path / "n.ipynb", "1", "assert false", "3")
    assert "cell 2" in command("run", "n.ipynb", "-o", "n.ipynb", status=1).stderr
    cells = nbformat.read(tmp_path / "n.ipynb", 4).cells
    assert [[output.output_type for output in cell.outputs] for cell in cells] == [["execute_result"], ["error"], []]


def test_install_outlives_the_program_and_uninstall_removes_it(command, automata, tmp_path):
    env = {"JUPYTER_DATA_DIR": str(tmp_path / "my data")}
    passing = shutil.copy(automata, tmp_path / "passing")
    for _ in range(2):
        command("install", env=env, program=passing)
    os.remove(passing)

    folder = tmp_path / "my data" / "kernels" / "automata"
    spec = json.loads((folder / "kernel.json").read_text())
    assert (spec["interrupt_mode"], spec["argv"][1:]) == ("message", ["kernel", "{connection_file}"])
    assert {"logo-32x32.png", "logo-64x64.png", "logo-svg.svg"} <= set(os.listdir(folder))
    listing = subprocess.run(
        [sys.executable, "-m", "jupyterlab.labextensions", "list"],
        env={**os.environ, "JUPYTER_PATH": "", **env},
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
    )
    assert any("automata" in line and "OK" in line for line in listing.stdout.splitlines()), listing.stdout

    command("uninstall", env=env, program=spec["argv"][0])
    assert not [path for path in (tmp_path / "my data").rglob("*") if path.is_file()]


def test_install_in_the_active_environment(command, tmp_path):
    venv.create(tmp_path / "env")
    command("install", "--sys-prefix", env={"PATH": str(tmp_path / "env" / "bin")})
    assert (tmp_path / "env" / "share" / "jupyter" / "kernels" / "automata" / "kernel.json").exists()
