import doctest
import json
import re
import warnings
from pathlib import Path

import nbformat
import pytest

import plasmasym as ps
from plasmasym.course.copies import sources, student_copy, teacher_copy
from plasmasym.course.exercise import lectures, of_lecture

VARIED = [number for n in lectures() for number, exercise in of_lecture(n).items() if exercise.varies]
CLASS = [f"student {n}" for n in range(8)]


def test_every_numerical_exercise_of_the_release_varies():
    assert {f"{n}.2" for n in range(1, 13)} <= set(VARIED)


@pytest.mark.parametrize("number", VARIED)
def test_a_students_numbers_are_tidy_valid_and_their_own(number):
    public = ps.exercise(number)
    with warnings.catch_warnings():
        warnings.simplefilter("error", ps.ValidityWarning)
        owns = [public.for_student(name) for name in CLASS]
        for own in owns:
            assert all(x == float(f"{x:.3g}") for x in own.numbers.values())
            assert own.check(own._solution)
            assert not own.check(public._solution)
            assert not public.check(own._solution)
            assert [own.check(slip).hint for slip in own.slips] == list(own.slips.values())
    assert len({own.question for own in owns}) > len(CLASS) / 2


@pytest.mark.parametrize("name", ["Zoë Roy", "  ZOË\u00a0 roy\n", "Zoe\u0308 Roy", "zoë_roy", "\ufeff\uff3aoë Roy"])
def test_the_numbers_are_the_same_everywhere_and_for_any_spelling(name):
    assert ps.exercise("3.2", student=name).numbers == {"moment": 0.25, "megahertz": 1.9, "distance": 85.0}


@pytest.mark.parametrize("name", ["", " _ ", 7])
def test_what_is_no_name_is_refused(name):
    with pytest.raises(ValueError, match="student's name"):
        ps.exercise("1.1", student=name)


@pytest.mark.parametrize(
    ("question", "numbers", "message"),
    [
        ("<<x>> and <<y>>", {"x": (1, 1, 2, 1)}, "<<y>> must be both"),
        ("<<x>>", {"x": (1, 2, 3)}, "lowest, highest, step"),
        ("<<x>>", {"x": (1, 1, 1.01, 0.01)}, "widen the ranges"),
    ],
)
def test_a_teachers_mistake_is_named(question, numbers, message):
    with pytest.raises(ValueError, match=message):
        ps.Exercise.varied(question, lambda x: x, numbers, unit="m").for_student("ada")


def test_numbers_for_which_a_formula_warns_are_passed_over():
    def resistance(length):
        return ps.radiation_resistance(frequency=1e7, density=0, effective_length=length)

    exercise = ps.Exercise.varied("<<length>>", resistance, {"length": (0.1, 0.5, 5, 0.1)}, unit="ohm")
    assert max(exercise.for_student(name).numbers["length"] for name in CLASS) < 1.3


@pytest.mark.parametrize("path", [x for x in sources() if x.name[0].isdigit()], ids=lambda path: path.stem)
def test_a_copy_asks_checks_and_solves_with_the_students_numbers(path):
    name, source = 'O\'Neil \\1 "Z"', nbformat.read(path, 4)
    copy, key = student_copy(source, name), teacher_copy(source, name)
    nbformat.validate(copy)
    text = "\n".join(cell.source for cell in copy.cells)
    for number in (x for x in VARIED if x.startswith(f"{int(path.name[:2])}.")):
        own = ps.exercise(number, student=name)
        assert (own.question in text, ps.exercise(number).question in text) == (True, False)
        assert f'exercise("{number}")' not in text
        (solved,) = (cell.source for cell in key.cells if f'("{number}",' in cell.source and "SOLUTION" in cell.source)
        ending = re.sub(r"(?s).*this student's numbers[^\n]*\n", "", solved)
        *answer, check = ending.splitlines()
        exec("\n".join([*answer, f"assert {check}"]), {"ps": ps})


@pytest.mark.parametrize(
    ("on_copy", "arguments", "expected"),
    [
        (None, {}, None),
        ("Bob", {}, "bob"),
        (None, {"personal": True}, "bob"),
        ("Ada", {}, "handed in as 'bob'"),
        ("Ada", {"personal": True}, "handed in as 'bob'"),
        ("Bob", {"student": "ada"}, "with those of 'ada'"),
    ],
)
def test_the_folder_says_whose_numbers_count(on_copy, arguments, expected, tmp_path, monkeypatch):
    (folder := tmp_path / "autograded/bob/week1").mkdir(parents=True)
    (folder / "renamed.ipynb").write_text(json.dumps(student_copy(nbformat.read(sources()[0], 4), on_copy)))
    monkeypatch.setattr("plasmasym.course.submission._folder", lambda: folder)
    monkeypatch.setenv("NBGRADER_EXECUTION", "autograde")
    if expected in (None, "bob"):
        assert ps.exercise("1.2", **arguments).student == expected
    else:
        with pytest.raises(ValueError, match=expected):
            ps.exercise("1.2", **arguments)
    assert ps.exercise("1.1", **arguments).student is None


def test_the_guides_example_gives_what_it_prints():
    page = Path(__file__).parents[2] / "docs/teaching.md"
    outcome = doctest.testfile(str(page), module_relative=False, encoding="utf-8")
    assert (outcome.failed, outcome.attempted > 0) == (0, True)
