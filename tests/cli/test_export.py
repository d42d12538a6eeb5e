"""export, as a user types it."""

import json
import os
import subprocess
import sys
from types import SimpleNamespace

import pytest
from conftest import require

from plasmasym.cli import main
from plasmasym.engine.codegen.languages import LANGUAGES


@pytest.fixture
def run(capsys, tmp_path):
    def run(line):
        with pytest.raises(SystemExit) as stop:
            main(["export", *line.split(), "--out", str(tmp_path)])
        return stop.value.code, *capsys.readouterr()

    return run


def status(folder):
    return json.loads((folder / "verification.json").read_text())["status"]


@pytest.mark.parametrize("lang, tool", [("c", "gcc"), ("fortran", "gfortran"), ("python", None), ("matlab", "octave")])
def test_verify(run, tmp_path, lang, tool):
    if tool:
        require(tool)
    code, out, err = run(f"plasma_frequency --lang {lang} --verify")
    assert (code, status(tmp_path)) == (0, "verified")
    assert "Verified with" in out
    assert "1 of 1: plasma_frequency" in err


def test_wrong_code_exits_1(run, tmp_path, monkeypatch):
    python = LANGUAGES["python"]
    wrong = "\n_right = plasma_frequency\nplasma_frequency = lambda density: _right(density=density) * (1 + 1e-9)\n"
    broken = SimpleNamespace(sources=lambda *given: {name: x + wrong for name, x in python.sources(*given).items()})
    broken.toolchain = python.toolchain
    monkeypatch.setattr("plasmasym.engine.codegen.exporting.LANGUAGES", {"python": broken})
    code, out, _ = run("plasma_frequency --lang python --verify")
    assert (code, status(tmp_path)) == (1, "failed")
    assert "1.0e-09" in out
    assert "Verified" not in out


def test_no_compiler_exits_3_with_the_code_written(run, tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", "")
    monkeypatch.delenv("FC", raising=False)
    code, out, _ = run("plasma_frequency --lang fortran --verify")
    assert (code, status(tmp_path)) == (3, "not run")
    assert "gfortran" in out
    assert (tmp_path / "plasmasym.f90").exists()


@pytest.mark.parametrize(
    "line, why",
    [
        ("wire_impedance --lang c", "solved numerically"),
        ("plasma_frequency dipole_feilds --lang c", "did you mean dipole_fields?"),
        ("all --lang rust", "choose from c, fortran, javascript, julia, matlab, python"),
    ],
)
def test_a_refusal_is_one_sentence(run, tmp_path, line, why):
    code, out, err = run(line)
    assert (code, out, err.count("\n")) == (2, "", 1)
    assert why in err
    assert not any(tmp_path.iterdir())


def test_force(run, tmp_path):
    (tmp_path / "plasmasym.c").write_text("mine")
    assert run("plasma_frequency --lang c")[0] == 2
    assert run("plasma_frequency --lang c --force")[0] == 0
    assert "plasmasym_plasma_frequency" in (tmp_path / "plasmasym.c").read_text()


def test_the_same_bytes_in_any_folder_and_any_process(tmp_path):
    require("gcc")
    found = []
    for seed in "12":
        out = tmp_path / seed
        command = [sys.executable, "-m", "plasmasym", "export", "relative_permittivity", "--lang", "c", "--verify"]
        subprocess.run([*command, "--out", out], env=os.environ | {"PYTHONHASHSEED": seed}, check=True)
        found.append({path.relative_to(out): path.read_bytes() for path in out.rglob("*") if path.is_file()})
    assert found[0] == found[1]
