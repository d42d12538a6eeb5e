"""What a command keeps for the next run gives the same output, and never outlives an edit to the code."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import plasmasym as ps
from plasmasym.engine.codegen.verification import vectors

ROOT = Path(ps.__file__).parents[1]
# The command, and then how many derivations it ran.
COUNTING = (
    "import atexit, sys; from derivations import steps; from plasmasym.cli import main;"
    "atexit.register(lambda: print(len(steps._done))); main(sys.argv[1:])"
)


def run(cache, *arguments, cwd):
    environment = os.environ | {"PLASMASYM_CACHE": str(cache)}
    command = [sys.executable, "-c", COUNTING, *map(str, arguments)]
    done = subprocess.run(command, env=environment, cwd=cwd, capture_output=True, encoding="utf-8", check=True)
    *lines, derived = done.stdout.splitlines()
    return (lines, done.stderr), int(derived)


@pytest.fixture(autouse=True)
def _copy_of_the_code(tmp_path):
    for package in ("plasmasym", "derivations"):
        shutil.copytree(ROOT / package, tmp_path / package)


def test_eval_derives_once_until_the_code_changes(tmp_path):
    command = tmp_path / "cache", "eval", "dipole_fields", "frequency=1e4:1e7:3", "density=1e11", "r=1", "theta=1"
    first, derived = run(*command, cwd=tmp_path)
    assert derived and "assumes" in first[1]
    assert run(*command, cwd=tmp_path) == (first, 0)
    with open(tmp_path / "derivations" / "premises.py", "a") as file:
        file.write("# edited\n")
    assert run(*command, cwd=tmp_path) == (first, derived)


def test_vectors_are_the_same_from_other_processes_and_from_the_cache(tmp_path):
    formulas = [ps.plasma_frequency, ps.relative_permittivity]
    for out in (tmp_path / "first", tmp_path / "again"):
        run(tmp_path / "cache", "export", *(x.name for x in formulas), "--lang", "python", "--out", out, cwd=tmp_path)
        assert (out / vectors.FILE).read_text("utf-8") == vectors.text(formulas)
    assert len(list((tmp_path / "cache").iterdir())) == len(formulas)
