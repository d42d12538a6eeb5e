"""The notebooks are tests themselves, under nbval. These show that they can fail, and close nbval's gaps."""

import ast
import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
NOTEBOOKS = sorted((ROOT / "notebooks").glob("*.ipynb"))
every_notebook = pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)
every_lecture = pytest.mark.parametrize("path", [x for x in NOTEBOOKS if x.name[0].isdigit()], ids=lambda x: x.stem)

# Appended to a module, each of these replaces one of its formulas.
RESISTANCE_DOUBLED = """
_right = resistance.function
resistance.function = lambda step: 2 * _right(step)
"""
FLUX_DOUBLED = """
_right = poynting()
poynting = premise(lambda: Eq(_right.lhs, 2 * _right.rhs))
"""


def cells(path, kind):
    return [cell for cell in json.loads(path.read_text(encoding="utf-8"))["cells"] if cell["cell_type"] == kind]


def code_cells(path):
    return cells(path, "code")


def has_picture(cell):
    return any("image/png" in output.get("data", {}) for output in cell["outputs"])


def run_on_a_copy(folder, module, change):
    """Run the notebook on radiation resistance against a copy of the source, up to its first failing cell."""
    for package in ("derivations", "plasmasym"):
        shutil.copytree(ROOT / package, folder / package, ignore=shutil.ignore_patterns("__pycache__"))
    notebook = shutil.copy(ROOT / "notebooks" / "04-radiation-resistance.ipynb", folder)
    with (folder / "derivations" / module).open("a", encoding="utf-8") as source:
        source.write(change)
    command = [sys.executable, "-m", "pytest", "--nbval", "--nbval-current-env", "--exitfirst", notebook]
    environment = os.environ | {"PYTHONPATH": str(folder), "PYTEST_ADDOPTS": ""}
    return subprocess.run(command, cwd=folder, env=environment, capture_output=True, text=True, errors="replace")


@pytest.mark.parametrize(
    ("module", "change", "failure"),
    [
        ("radiation.py", RESISTANCE_DOUBLED, "the coefficient: the board has"),
        ("premises.py", FLUX_DOUBLED, "the Poynting vector: SymPy cannot prove"),
    ],
    ids=["result", "premise"],
)
def test_a_change_to_the_physics_fails_the_lecture(tmp_path, module, change, failure):
    run = run_on_a_copy(tmp_path, module, change)
    assert run.returncode == 1, run.stdout
    assert failure in run.stdout


@every_notebook
def test_every_cell_was_run_in_order_from_a_fresh_kernel(path):
    """nbval passes a cell that was saved unexecuted, whatever it prints."""
    counts = [cell["execution_count"] for cell in code_cells(path) if ".sliders(" not in "".join(cell["source"])]
    assert counts and counts == list(range(1, len(counts) + 1)), "run: make notebooks"


@every_notebook
def test_nbgrader_skips_the_sliders_and_nothing_else(path):
    for cell in code_cells(path):
        assert ("skip-execution" in cell["metadata"].get("tags", [])) == (".sliders(" in "".join(cell["source"]))


@every_notebook
def test_no_error_warning_timing_or_path_is_stored(path):
    for cell in code_cells(path):
        assert "execution" not in cell["metadata"], "run: make notebooks"
        for output in cell["outputs"]:
            assert output["output_type"] != "error"
            assert output.get("name") != "stderr"
            text = "".join(output.get("text", output.get("data", {}).get("text/plain", "")))
            assert not re.search(r"site-packages|ipykernel_\d|\.py:\d| at 0x", text)


@every_lecture
def test_every_displayed_equation_is_confirmed_or_is_said_to_be_a_premise(path):
    """This ties the blackboard to the derivation: `confirm` proves the very text that the student reads."""

    def bare(latex):
        return re.sub(r"\s", "", latex).rstrip(".,;:")

    calls = [
        x for cell in code_cells(path) for x in ast.walk(ast.parse("".join(cell["source"]))) if isinstance(x, ast.Call)
    ]
    confirmed = {bare(x.args[1].value) for x in calls if getattr(x.func, "id", "") in ("confirm", "confirm_number")}
    lecture = "\n".join("".join(cell["source"]) for cell in cells(path, "markdown")).partition("\n## Exercises")[0]
    displays = re.findall(r"\$\$(.+?)\$\$\s*(<!-- (?:premise|definition) -->)?", lecture, re.DOTALL)
    shown = {bare(part) for display, is_stated in displays if not is_stated for part in display.split(r"\qquad")}
    assert shown <= confirmed
    assert len(shown) >= max(10, 3 * (len(displays) - len(shown)))


@every_lecture
def test_a_lecture_starts_from_a_drawing_and_has_no_raw_output(path):
    imports, drawing, *rest = code_cells(path)
    assert len(imports["source"]) <= 2
    assert has_picture(drawing) and "drawings." in "".join(drawing["source"])
    for cell in (drawing, *rest):
        assert not has_picture(cell) or len(cell["metadata"]["mystnb"]["image"]["alt"]) > 30
        if "nbgrader" not in cell["metadata"]:
            assert all(output["output_type"] != "execute_result" for output in cell["outputs"])
            assert "check" in cell["metadata"].get("tags", []) or "assert" not in "".join(cell["source"])
