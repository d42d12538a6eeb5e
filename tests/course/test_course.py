import csv
import json
import os
import re
import subprocess
import sys
from pathlib import Path

import nbformat
import pytest
from nbclient import NotebookClient
from nbformat.v4 import new_code_cell, new_notebook

import plasmasym as ps
from plasmasym.antennas.presets import PRESETS
from plasmasym.cli import main
from plasmasym.course.copies import sources, student_copy
from plasmasym.course.exercise import of_lecture

LECTURES = [path for path in sources() if path.name[0].isdigit()]
every_lecture = pytest.mark.parametrize("path", LECTURES, ids=lambda path: path.stem)
# nbval runs a widget only at its start value. This stands in for it, and goes to every corner of the sliders.
TO_THE_ENDS = """
from itertools import product
def interact(draw, **sliders):
    for corner in product(*(limits[:2] for limits in sliders.values())):
        draw(**dict(zip(sliders, corner)))
"""


def run(capsys, *arguments):
    with pytest.raises(SystemExit) as stop:
        main([str(argument) for argument in arguments])
    return stop.value.code, *capsys.readouterr()


def test_there_are_twelve_lectures_and_three_how_tos():
    assert [int(path.name[:2]) for path in LECTURES] == list(range(1, 13))
    assert len(sources()) == 15


@every_lecture
def test_a_lecture_has_its_parts(path):
    notebook = nbformat.read(path, 4)
    text = "\n".join(cell.source for cell in notebook.cells)
    kinds = set(re.findall(r"### Exercise [\d.]+ \((.+)\)", text))
    assert kinds >= {"derive", "compute", "explain", "find the error"}
    assert all(part in text for part in ("interact(", "## What to remember", "## Worked example", "ps.preset("))
    assert any("image/png" in output.get("data", {}) for cell in notebook.cells for output in cell.get("outputs", []))
    for number, exercise in of_lecture(int(path.name[:2])).items():
        assert exercise.question in text
        assert f'assert ps.exercise("{number}").check(' in text


@every_lecture
def test_a_students_copy_has_no_solution_and_runs_to_the_end_with_its_sliders(path, tmp_path):
    student = student_copy(nbformat.read(path, 4))
    nbformat.validate(student)
    assert not re.search("SOLUTION|HIDDEN|Right\\.", json.dumps(student))
    (sliders,) = (cell for cell in student.cells if cell.metadata.pop("tags", None))
    sliders.source = TO_THE_ENDS + sliders.source
    NotebookClient(student, kernel_name="python3", timeout=300, resources={"metadata": {"path": tmp_path}}).execute()
    assert len(sliders.outputs) >= 2
    assert all("image/png" in output.get("data", {}) for output in sliders.outputs), sliders.outputs
    assert json.dumps(student).count("Not answered yet") == len(of_lecture(int(path.name[:2])))


def test_a_changed_notebook_is_never_overwritten(capsys, tmp_path):
    assert run(capsys, "course", tmp_path)[0] == 0
    first, second = (tmp_path / path.name for path in LECTURES[:2])
    first.write_text("my work")
    status, out, err = run(capsys, "course", tmp_path, "--solutions")
    assert (status, first.read_text()) == (0, "my work")
    assert first.name in err
    assert first.name not in out
    assert "BEGIN SOLUTION" in second.read_text("utf-8")


def test_one_lecture(capsys, tmp_path):
    assert run(capsys, "course", tmp_path / "new", "--lecture", 3)[0] == 0
    assert [path.name for path in (tmp_path / "new").glob("*.ipynb")] == [LECTURES[2].name]
    status, _, err = run(capsys, "course", tmp_path, "--lecture", 13)
    assert (status, "from 1 to 12" in err) == (2, True)


@pytest.fixture
def nbgrader(tmp_path):
    def run(*arguments):
        environment = os.environ | {"PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"}
        command = [sys.executable, "-m", "nbgrader", *map(str, arguments), "--CourseDirectory.course_id=antennas"]
        done = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, text=True)
        assert done.returncode == 0, done.stderr
        return done.stdout

    return run


def scores(nbgrader, folder):
    nbgrader("autograde", "week1")
    nbgrader("export")
    with (folder / "grades.csv").open() as table:
        return {row["student_id"]: float(row["score"]) for row in csv.DictReader(table)}


def test_the_manuals_own_exercise_and_a_warning_cost_no_marks(nbgrader, tmp_path):
    def cell(source, name, **roles):
        roles = {"grade": False, "solution": False, "locked": False, "task": False} | roles
        return new_code_cell(source, metadata={"nbgrader": roles | {"grade_id": name, "schema_version": 3}})

    manual = (Path(__file__).parents[2] / "docs/marking.md").read_text("utf-8")
    answers, tests = (x for x in re.findall(r"```python\n(.*?)```", manual, re.DOTALL) if "### BEGIN" in x)
    too_long = "ps.radiation_resistance(frequency=1e9, density=0, effective_length=1)"
    warns = f"assert ps.Exercise('R?', {too_long}, unit='ohm').check(8779)"
    with pytest.warns(ps.ValidityWarning):
        eval(too_long)
    cells = [new_code_cell("import plasmasym as ps"), cell(answers, "answers", solution=True)]
    cells += [cell(source, name, grade=True, locked=True, points=2) for name, source in (("a", tests), ("b", warns))]
    notebook = new_notebook(cells=cells, metadata=nbformat.read(LECTURES[0], 4).metadata)
    for folder in ("source/week1", "submitted/right/week1"):
        (tmp_path / folder).mkdir(parents=True)
        nbformat.write(notebook, tmp_path / folder / "own.ipynb")
    nbgrader("generate_assignment", "week1")
    assert scores(nbgrader, tmp_path) == {"right": 4}


def test_a_class_is_marked_by_nbgrader(capsys, nbgrader, tmp_path):
    run(capsys, "course", tmp_path / "source/week1", "--lecture", 1, "--solutions")
    nbgrader("generate_assignment", "week1")
    assert "SOLUTION" not in (tmp_path / "release/week1" / LECTURES[0].name).read_text("utf-8")
    teacher, exercises = nbformat.read(LECTURES[0], 4), of_lecture(1)
    for student in ("right", "wrong"):
        folder = tmp_path / "submitted" / student / "week1"
        run(capsys, "course", folder, "--lecture", 1)
        notebook = nbformat.read(folder / LECTURES[0].name, 4)
        if student == "wrong":
            assert nbgrader("validate", folder / LECTURES[0].name).count("Not answered yet") == len(exercises)
        for cell, solved in zip(notebook.cells, teacher.cells, strict=True):
            if found := re.match(r"answer_(\d+)_(\d+) = None", cell.source):
                slip = exercises[f"{found[1]}.{found[2]}"].slips
                worked = re.sub("### .*\n", "", solved.source)
                cell.source = worked if student == "right" else cell.source.replace("None", repr(next(iter(slip))), 1)
        nbformat.write(notebook, folder / LECTURES[0].name)
    assert "Success!" in nbgrader("validate", tmp_path / "submitted/right/week1" / LECTURES[0].name)
    assert scores(nbgrader, tmp_path) == {"right": 2 * len(exercises), "wrong": 0}


@pytest.mark.parametrize("name", PRESETS)
def test_a_preset_is_a_plasma_and_says_that_it_is_illustrative(name):
    plasma = ps.preset(name)
    assert "illustrative" in plasma.description
    assert ps.branch_frequencies.valid(wavenumber=1e-3, **plasma.arguments(ps.branch_frequencies))


def test_typed_values_override_a_preset(capsys):
    words = ["eval", "relative_permittivity", "frequency=20MHz", "collision_rate=0", "--json", "--preset"]
    status, out, err = run(capsys, *words, "F region")
    assert json.loads(out)["rows"][0]["inputs"] == {"frequency": 2e7, "density": 1e12, "collision_rate": 0}
    assert (status, "illustrative" in err) == (0, True)
    assert run(capsys, *words, "mars")[0] == 2
