"""One class goes through a real nbgrader. Most copies keep only the cells that matter, as nbval runs the rest."""

import csv
import json
import os
import re
import runpy
import subprocess
import sys
from pathlib import Path

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_notebook

import plasmasym as ps
from plasmasym.course import copies

HERE = Path(__file__).parent
FIRST = copies.sources()[0].name
TOO_LONG = "ps.radiation_resistance(frequency=1e9, density=0, effective_length=1)"


def examples(page):
    return re.findall(r"```python\n(.*?)```", (HERE.parents[1] / "docs" / page).read_text("utf-8"), re.DOTALL)


def lecture(solutions=False, student=None, personal=False):
    return nbformat.reads(copies.notebooks(1, solutions, student, personal)[FIRST], 4)


def cell(source, name, points=None):
    roles = {"grade": bool(points), "locked": bool(points), "solution": not points, "task": False}
    roles |= {"grade_id": name, "schema_version": 3} | ({"points": points} if points else {})
    return new_code_cell(source, metadata={"nbgrader": roles})


def own_notebook(*cells):
    return new_notebook(cells=[new_code_cell("import plasmasym as ps"), *cells], metadata=lecture().metadata)


def answered(student, numbers_of, before=""):
    """A copy with exercise 1.2 alone."""
    notebook = lecture(student=student)
    kept = [x for x in notebook.cells if x.metadata.get("nbgrader", {}).get("grade_id", "").endswith("_1_2")]
    answer = ps.exercise("1.2", student=numbers_of)._solution.real
    kept[0].source = kept[0].source.replace("None", f"{answer:.3g}", 1)
    notebook.cells = [new_code_cell(f"{before}import plasmasym as ps"), *kept]
    return notebook


def nbgrader(folder, *arguments):
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    environment = os.environ | {"PATH": path, "PRIVATE_SET": str(folder / "private.py")}
    command = [sys.executable, "-m", "nbgrader", *arguments, "--CourseDirectory.course_id=antennas"]
    done = subprocess.run(command, cwd=folder, env=environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def course(tmp_path_factory):
    folder = tmp_path_factory.mktemp("course")
    private, blank, hidden = examples("teaching.md")
    (folder / "private.py").write_text(private, "utf-8")
    answers, tests = (x for x in examples("marking.md") if "### BEGIN" in x)
    warns = f"assert ps.Exercise('R?', {TOO_LONG}, unit='ohm').check(8779)"
    manual = [cell(answers, "answers"), cell(tests, "a", 2), cell(warns, "b", 3)]
    hertz = runpy.run_path(folder / "private.py")["CUTOFF"].for_student("ada")._solution.real

    grown = lecture(solutions=True)  # a later version has exercises that an old copy lacks
    grown.cells += [cell(blank, "answer_new"), cell("assert cutoff", "test_new", 2)]
    old = nbformat.reads((HERE / "released/lecture01.json").read_text("utf-8"), 4)
    for x in old.cells:
        x.source = re.sub(r"(?s)### BEGIN HIDDEN.*", "", x.source)
    notebooks = {
        f"source/plain/{FIRST}": grown,
        f"submitted/old/plain/{FIRST}": old,
        f"source/personal/{FIRST}": lecture(solutions=True, personal=True),
        f"submitted/ada/personal/{FIRST}": answered("Ada", "ada", before="import os; os.chdir('..')\n"),
        f"submitted/bob/personal/{FIRST}": answered(None, None),
        f"submitted/eve/personal/{FIRST}": answered("ada", "ada"),
        "source/own/own.ipynb": own_notebook(*manual, cell(blank, "cutoff"), cell(hidden, "c", 4)),
        "submitted/ada/own/own.ipynb": own_notebook(*manual, cell(f"cutoff = {hertz}", "cutoff"), cell("", "c", 4)),
    }
    for name, notebook in notebooks.items():
        (folder / name).parent.mkdir(parents=True)
        nbformat.write(notebook, folder / name)
    for arguments in (["generate_assignment", "*"], ["autograde", "*"], ["export"]):
        nbgrader(folder, *arguments)
    return folder


def score(course, student, assignment):
    with (course / "grades.csv").open() as table:
        rows = {(row["student_id"], row["assignment"]): float(row["score"]) for row in csv.DictReader(table)}
    return rows[student, assignment]


def marked(course, student):
    return json.dumps(nbformat.read(course / "autograded" / student / "personal" / FIRST, 4))


def test_a_copy_answered_with_the_release_keeps_its_marks(course):
    assert score(course, "old", "plain") == 3 * 2


def test_a_student_gets_marks_for_their_own_numbers_only(course):
    assert [score(course, student, "personal") for student in ("ada", "bob", "eve")] == [2, 0, 0]
    assert "Marked with the numbers of 'bob'" in marked(course, "bob")
    assert "has the numbers of 'ada', but was handed in as 'eve'" in marked(course, "eve")


def test_the_manuals_own_exercise_a_warning_and_a_private_set_get_their_marks(course):
    with pytest.warns(ps.ValidityWarning):
        eval(TOO_LONG)
    assert score(course, "ada", "own") == 2 + 3 + 4


def test_no_answer_is_released(course):
    released = "".join(path.read_text("utf-8") for path in course.glob("release/*/*"))
    assert "source_hidden" in released
    assert not re.search("SOLUTION|PRIVATE_SET|NBVAL|5.68 MHz", released)


def test_validate_fails_until_the_students_own_answer_is_given(monkeypatch):
    monkeypatch.setenv("NBGRADER_EXECUTION", "validate")
    exec("\n".join(x.source for x in answered("ada", "ada").cells), {})
    with pytest.raises(AssertionError, match="Not yet"):
        exec("\n".join(x.source for x in answered("ada", None).cells), {})
