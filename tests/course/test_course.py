import ast
import json
import re
from functools import cache
from itertools import chain, product
from pathlib import Path

import nbformat
import numpy as np
import pytest
from nbformat.v4 import new_code_cell, new_notebook

import plasmasym as ps
from plasmasym.antennas.presets import PRESETS
from plasmasym.cli import main
from plasmasym.course.copies import sources, student_copy, teacher_copy
from plasmasym.course.exercise import lectures, of_lecture
from plasmasym.plots.live import live

LECTURES = [path for path in sources() if path.name[0].isdigit()]
RELEASED = json.loads((Path(__file__).parent / "released/lectures.json").read_text("utf-8"))
every_lecture = pytest.mark.parametrize("path", LECTURES, ids=lambda path: path.stem)


def run(capsys, *arguments):
    with pytest.raises(SystemExit) as stop:
        main([str(argument) for argument in arguments])
    return stop.value.code, *capsys.readouterr()


@cache
def read(path):
    return nbformat.read(path, 4)


def code(notebook):
    return [cell for cell in notebook.cells if cell.cell_type == "code"]


def used(tree):
    return {x.id for x in ast.walk(tree) if isinstance(x, ast.Name) and isinstance(x.ctx, ast.Load)}


def defined(tree):
    kinds = {ast.FunctionDef: "name", ast.ClassDef: "name", ast.arg: "arg"}
    names = {getattr(x, kinds[type(x)]) for x in ast.walk(tree) if type(x) in kinds}
    names |= {x.asname or x.name.split(".")[0] for x in ast.walk(tree) if isinstance(x, ast.alias)}
    return names | {x.id for x in ast.walk(tree) if isinstance(x, ast.Name) and isinstance(x.ctx, ast.Store)}


def program(cells):
    return ast.parse("\n".join(re.sub(r"(?m)^%.*", "", cell.source) for cell in cells))


def test_the_lectures_are_numbered_in_a_row_and_each_has_exercises():
    assert [int(path.name[:2]) for path in LECTURES] == list(range(1, len(LECTURES) + 1)) == lectures()


@every_lecture
def test_a_lecture_has_its_parts(path):
    notebook = read(path)
    text = "\n".join(cell.source for cell in notebook.cells)
    kinds = set(re.findall(r"### Exercise [\d.]+ \((.+)\)", text))
    assert kinds >= {"derive", "compute", "explain", "find the error"}
    assert all(part in text for part in ("## What to remember", "## Worked example"))
    assert any("image/png" in output.get("data", {}) for cell in notebook.cells for output in cell.get("outputs", []))
    for number, exercise in of_lecture(int(path.name[:2])).items():
        assert exercise.question in text
        assert f'assert ps.exercise("{number}").check(' in text


@every_lecture
def test_a_students_copy_has_no_solution_and_needs_none(path):
    """nbval runs the lecture. A copy runs too if no name that it uses was defined only in a solution."""
    student = student_copy(read(path))
    nbformat.validate(student)
    assert not re.search("SOLUTION|HIDDEN|NBVAL|Right\\.", json.dumps(student))
    whole, left = program(code(read(path))), program(code(student))
    assert used(left) & (defined(whole) - defined(left)) == set()
    for number in of_lecture(int(path.name[:2])):
        assert f"answer_{number.replace('.', '_')} = None" in ast.unparse(left)
    for before, after in zip(read(path).cells, student.cells, strict=True):
        assert before.metadata.get("nbgrader") == after.metadata.get("nbgrader")
        if after.cell_type == "code" and after.metadata.get("nbgrader", {}).get("grade"):
            assert after.metadata.jupyter["source_hidden"]


@pytest.mark.parametrize("make", [student_copy, teacher_copy])
def test_checks_are_folded_and_nbvals_comments_go(make):
    cells = [new_code_cell("assert x", metadata={"tags": ["check"]}), new_code_cell("# NBVAL_IGNORE_OUTPUT\nx")]
    cells.append(new_code_cell("x  # NBVAL_IGNORE_OUTPUT\ny"))
    copy = make(new_notebook(cells=cells))
    assert [cell.source for cell in copy.cells] == ["assert x", "x", "x\ny"]
    assert [cell.metadata.get("jupyter") for cell in copy.cells] == [{"source_hidden": True}, None, None]


def test_a_copys_sliders_work_at_their_ends(sample):
    """nbval does not run them."""
    texts = ["\n".join(cell.source for cell in code(student_copy(read(path)))) for path in LECTURES]
    names = [re.findall(r"""live\(["'](\w+)["']\)\.sliders\(""", text) for text in texts]
    assert all(names)
    for figure in map(live, sample(chain(*names), 2, "sliders")):
        for corner in product(*((x.low, x.high) for x in figure.controls.values())):
            curves = figure.curves(**dict(zip(figure.controls, corner, strict=True)))
            assert any(np.isfinite(curve[-1]).any() for curve in curves.values())


@pytest.mark.parametrize("name", RELEASED)
def test_a_copy_of_the_release_finds_its_imports_its_cells_and_its_numbers(name):
    released = RELEASED[name]
    exec(released["imports"], {})
    (path,) = (path for path in LECTURES if path.name == name)
    today = {x.metadata.nbgrader.grade_id: x for x in read(path).cells if "nbgrader" in x.metadata}
    for grade_id, expected in released["cells"].items():
        assert [today[grade_id].cell_type, today[grade_id].metadata.nbgrader.get("points")] == expected
        if grade_id.startswith("test"):  # nbgrader puts this cell into the old copy, which has only the old names
            assert used(program([today[grade_id]])) == {"ps", grade_id.replace("test", "answer")}
    number, question, answer = released["numerical"]
    assert re.findall(r"\d+", ps.exercise(number).question) == re.findall(r"\d+", question)  # the words may change
    assert ps.exercise(number)._solution == pytest.approx(answer, rel=1e-9)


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
    status, _, err = run(capsys, "course", tmp_path, "--lecture", len(LECTURES) + 1)
    assert (status, f"from 1 to {len(LECTURES)}" in err) == (2, True)


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        (["--student", " "], "needs a letter"),
        (["--personal"], "with --solutions"),
        (["--personal", "--solutions", "--student", "ada"], "whole class"),
        (["--exam", "--lecture", 2], "no --lecture"),
        (["--problems", "--lecture", 99], "no problems"),
    ],
)
def test_flags_that_make_no_sense_write_nothing(capsys, tmp_path, flags, message):
    status, _, err = run(capsys, "course", tmp_path, *flags)
    assert (status, message in " ".join(err.split()), list(tmp_path.iterdir())) == (2, True, [])


def test_papers_and_their_solutions_are_separate_files(capsys, tmp_path):
    for flags in ([], ["--solutions"]):
        assert run(capsys, "course", tmp_path, "--exam", "--student", "<b>$Ada$", *flags)[0] == 0
    paper, key = ((tmp_path / name).read_text("utf-8") for name in ("exam.html", "exam-solutions.html"))
    assert ("Solution" in paper, "Solution" in key) == (False, True)
    assert "&lt;b&gt;$Ada$" in paper
    assert not re.search(r"\\[a-z]|\$[^A<]|<<", key)  # no LaTeX is left unset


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
