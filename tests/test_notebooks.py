"""The notebooks are tests themselves, under nbval. These show that they can fail, and close nbval's gaps."""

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

# Appended to a module, each of these replaces one of its formulas.
RESISTANCE_DOUBLED = """
_right = resistance.function
resistance.function = lambda step: 2 * _right(step)
"""
FLUX_DOUBLED = """
_right = poynting()
poynting = premise(lambda: Eq(_right.lhs, 2 * _right.rhs))
"""


def code_cells(path):
    return [cell for cell in json.loads(path.read_text(encoding="utf-8"))["cells"] if cell["cell_type"] == "code"]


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


def test_a_notebook_passes_on_an_unchanged_copy(tmp_path):
    run = run_on_a_copy(tmp_path, "radiation.py", "")
    assert run.returncode == 0, run.stdout


def test_a_changed_result_fails_the_notebooks_assertion(tmp_path):
    run = run_on_a_copy(tmp_path, "radiation.py", RESISTANCE_DOUBLED)
    assert run.returncode == 1, run.stdout
    assert "AssertionError" in run.stdout
    assert "radiation.resistance()" in run.stdout


def test_a_changed_premise_fails_the_stored_output(tmp_path):
    """The notebook and the derivation would agree here, since both start from the premise."""
    run = run_on_a_copy(tmp_path, "premises.py", FLUX_DOUBLED)
    assert run.returncode == 1, run.stdout
    assert "Cell outputs differ" in run.stdout


@every_notebook
def test_every_cell_was_run_in_order_from_a_fresh_kernel(path):
    """nbval passes a cell that was saved unexecuted, whatever it prints."""
    counts = [cell["execution_count"] for cell in code_cells(path) if "interact(" not in "".join(cell["source"])]
    assert counts and counts == list(range(1, len(counts) + 1)), "run: make notebooks"


@every_notebook
def test_nbgrader_skips_the_sliders_and_nothing_else(path):
    for cell in code_cells(path):
        assert ("skip-execution" in cell["metadata"].get("tags", [])) == ("interact(" in "".join(cell["source"]))


@every_notebook
def test_no_error_warning_timing_or_path_is_stored(path):
    for cell in code_cells(path):
        assert "execution" not in cell["metadata"], "run: make notebooks"
        for output in cell["outputs"]:
            assert output["output_type"] != "error"
            assert output.get("name") != "stderr"
            text = "".join(output.get("text", output.get("data", {}).get("text/plain", "")))
            assert not re.search(r"site-packages|ipykernel_\d|\.py:\d| at 0x", text)
