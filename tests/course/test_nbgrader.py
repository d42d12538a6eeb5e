"""One class goes through a real nbgrader. Most copies keep only the cells that matter, as nbval runs the rest."""

import os
import re
import runpy
import sys
from pathlib import Path

import nbformat
import pytest
from nbformat.v4 import new_code_cell

import plasmasym as ps
from plasmasym.course import copies

pytestmark = pytest.mark.filterwarnings("ignore::sqlalchemy.exc.SAWarning")  # about nbgrader's own database code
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


def only_1_2(notebook):
    kept = [x for x in notebook.cells if x.metadata.get("nbgrader", {}).get("grade_id", "").endswith("_1_2")]
    notebook.cells = [new_code_cell("import plasmasym as ps"), *kept]
    return notebook


def answered(student, numbers_of):
    notebook = only_1_2(lecture(student=student))
    answer = ps.exercise("1.2", student=numbers_of)._solution.real
    notebook.cells[1].source = notebook.cells[1].source.replace("None", f"{answer:.3g}", 1)
    return notebook


@pytest.fixture(scope="module")
def course(tmp_path_factory):
    """Each copy costs a kernel, so Ada's has the manual's exercises too."""
    from nbgrader.apps import NbGraderAPI
    from nbgrader.coursedir import CourseDirectory

    folder = tmp_path_factory.mktemp("course")
    private, blank, hidden = examples("teaching.md")
    (folder / "private.py").write_text(private, "utf-8")
    answers, tests = (x for x in examples("marking.md") if "### BEGIN" in x)
    warns = f"assert ps.Exercise('R?', {TOO_LONG}, unit='ohm').check(8779)"
    manual = [cell(answers, "answers"), cell(tests, "manual", 2), cell(warns, "warns", 3)]
    hertz = runpy.run_path(folder / "private.py")["CUTOFF"].for_student("ada")._solution.real

    personal, ada = only_1_2(lecture(solutions=True, personal=True)), answered("Ada", "ada")
    personal.cells += [*manual, cell(blank, "cutoff"), cell(hidden, "private", 4)]
    ada.cells += [*manual, cell(f"cutoff = {hertz}", "cutoff"), cell("", "private", 4)]
    ada.cells.insert(0, new_code_cell("import os; os.chdir('..')"))
    old = nbformat.reads((HERE / "released/lecture01.json").read_text("utf-8"), 4)
    for x in old.cells:
        x.source = re.sub(r"(?s)### BEGIN HIDDEN.*", "", x.source)
    notebooks = {
        "source/plain": lecture(solutions=True),
        "submitted/old/plain": old,
        "source/personal": personal,
        "submitted/ada/personal": ada,
        "submitted/bob/personal": answered(None, None),
    }
    for name, notebook in notebooks.items():
        (folder / name).mkdir(parents=True)
        nbformat.write(notebook, folder / name / FIRST)
    nbgrader = NbGraderAPI(CourseDirectory(root=str(folder), course_id="antennas"))
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("PATH", str(Path(sys.executable).parent), prepend=os.pathsep)  # nbgrader runs alembic
        patch.setenv("PRIVATE_SET", str(folder / "private.py"))
        for assignment in ("plain", "personal"):
            outcome = nbgrader.generate_assignment(assignment)
            assert outcome["success"], outcome["log"]
        for submitted in sorted(folder.glob("submitted/*/*")):
            outcome = nbgrader.autograde(submitted.name, submitted.parent.name)
            assert outcome["success"], outcome["log"]
    return folder


def marks(course, student, assignment):
    from nbgrader.api import Gradebook

    with Gradebook(f"sqlite:///{course}/gradebook.db", "antennas") as book:
        (notebook,) = book.find_submission(assignment, student).notebooks
        return {grade.name: grade.score for grade in notebook.grades if grade.score}


def test_a_copy_answered_with_the_release_keeps_its_marks(course):
    """Today's source has exercises that the copy lacks, and they must not stop the marking."""
    assert marks(course, "old", "plain") == {"test_1_1": 2, "test_1_2": 2, "test_1_4": 2}
    assert "test_1_5" in (course / "source/plain" / FIRST).read_text("utf-8")


def test_a_student_gets_marks_for_their_own_numbers_only(course):
    assert (marks(course, "ada", "personal")["test_1_2"], marks(course, "bob", "personal")) == (2, {})
    assert "Marked with the numbers of 'bob'" in (course / "autograded/bob/personal" / FIRST).read_text("utf-8")


def test_the_manuals_own_exercise_a_warning_and_a_private_set_get_their_marks(course):
    with pytest.warns(ps.ValidityWarning):
        eval(TOO_LONG)
    assert marks(course, "ada", "personal").items() >= {"manual": 2, "warns": 3, "private": 4}.items()


def test_no_answer_is_released(course):
    released = "".join(path.read_text("utf-8") for path in course.glob("release/*/*"))
    assert "source_hidden" in released
    assert not re.search("SOLUTION|PRIVATE_SET|NBVAL|5.68 MHz", released)


def test_validate_fails_until_the_students_own_answer_is_given(monkeypatch):
    monkeypatch.setenv("NBGRADER_EXECUTION", "validate")
    exec("\n".join(x.source for x in answered("ada", "ada").cells), {})
    with pytest.raises(AssertionError, match="Not yet"):
        exec("\n".join(x.source for x in answered("ada", None).cells), {})
