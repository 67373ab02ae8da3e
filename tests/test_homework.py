"""A class of three goes from key to grade book, with our commands and with nbgrader."""

import csv
import shutil
import subprocess
import sys
from pathlib import Path

import nbformat
import pytest

KEYS = Path(__file__).resolve().parent.parent / "notebooks" / "homework"

# For each key: a slip in the first answer, and the word that the feedback has to name.
SLIPS = {
    "regular": ("* done | odd   done", "* done | odd   even", "11"),
    "context-free": ("aSb | aSbb | ε", "aSb | ε", "abb"),
}


def hand_in(key, handout, path, student):
    """Writes the handout with the key's answers in it: none, all, or all with one slip."""
    notebook = nbformat.read(handout, 4)
    answers = [cell.source for cell in nbformat.read(KEYS / f"{key}.ipynb", 4).cells if "BEGIN SOLUTION" in cell.source]
    blanks = [cell for cell in notebook.cells if cell.cell_type == "code" and "todo" in cell.source]
    for cell, answer in zip(blanks, answers, strict=True):
        if student != "blank":
            cell.source = "\n".join(line for line in answer.splitlines() if "SOLUTION" not in line)
    if student == "wrong":
        right, wrong, _ = SLIPS[key]
        assert right in blanks[0].source
        blanks[0].source = blanks[0].source.replace(right, wrong)
    path.parent.mkdir(parents=True, exist_ok=True)
    nbformat.write(notebook, path)


@pytest.mark.parametrize("key", SLIPS)
def test_release_and_grade(automata, tmp_path, key):
    handout = tmp_path / "handout.ipynb"
    subprocess.run([automata, "release", KEYS / f"{key}.ipynb", "-o", handout], check=True)
    nbformat.validate(nbformat.read(handout, 4))
    assert "SOLUTION" not in handout.read_text() and "HIDDEN" not in handout.read_text()
    for student in ("right", "wrong", "blank"):
        hand_in(key, handout, tmp_path / "class" / f"{student}.ipynb", student)
    subprocess.run([automata, "run", tmp_path / "class" / "right.ipynb"], check=True, capture_output=True)

    archive = shutil.make_archive(tmp_path / "export", "zip", tmp_path / "class")
    graded = subprocess.run(
        [automata, "grade", KEYS / f"{key}.ipynb", archive, "-o", tmp_path / "out"], check=True, capture_output=True
    )

    assert b"Graded 3 of 3" in graded.stderr
    with open(tmp_path / "out" / "grades.csv", encoding="utf-8-sig", newline="") as file:
        rows = {row["file"]: row for row in csv.DictReader(file)}
    assert (rows["right.ipynb"]["total"], rows["blank.ipynb"]["total"]) == ("20", "0")
    assert float(rows["wrong.ipynb"]["1"]) < 2
    assert float(rows["wrong.ipynb"]["total"]) == pytest.approx(16 + float(rows["wrong.ipynb"]["1"]))
    feedback = (tmp_path / "out" / "feedback" / "wrong.html").read_text()
    assert "wrongly rejects" in feedback and f">{SLIPS[key][2]}<" in feedback


def test_nbgrader(kernelspec, tmp_path):
    def nbgrader(*arguments):
        subprocess.run([sys.executable, "-m", "nbgrader", *arguments], cwd=tmp_path, check=True, capture_output=True)

    shutil.copy(KEYS / "nbgrader_config.py", tmp_path)
    (tmp_path / "source" / "week1").mkdir(parents=True)
    shutil.copy(KEYS / "regular.ipynb", tmp_path / "source" / "week1")
    nbgrader("generate_assignment", "week1")
    handout = tmp_path / "release" / "week1" / "regular.ipynb"
    assert "(1+01*0)*1" not in handout.read_text()
    for student in ("right", "wrong", "blank"):
        hand_in("regular", handout, tmp_path / "submitted" / student / "week1" / "regular.ipynb", student)

    nbgrader("autograde", "week1")
    nbgrader("generate_feedback", "week1")
    nbgrader("export")

    with open(tmp_path / "grades.csv", newline="") as file:
        assert {row["student_id"]: float(row["score"]) for row in csv.DictReader(file)} == {
            "right": 20,
            "wrong": 16,
            "blank": 0,
        }
    feedback = (tmp_path / "feedback" / "wrong" / "week1" / "regular.html").read_text()
    assert "wrongly rejects" in feedback and "data:image/svg+xml" in feedback
