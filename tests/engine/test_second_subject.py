"""The engines audit, check, evaluate and export a subject that is not ours."""

import math
import subprocess
import sys
from pathlib import Path

import pytest
from conftest import require
from oscillator import CATALOGUE, NOTES, period

from plasmasym import ValidityWarning
from plasmasym.engine.checking.api import check
from plasmasym.engine.codegen.exporting import export


def test_audit():
    right, wrong = NOTES.equations(list(NOTES.entries()))
    assert (right.verdict, wrong.verdict) == ("holds", "wrong")
    assert "rate for the energy" in wrong.diagnosis


@pytest.mark.parametrize(
    ("typed", "against", "verdict"),
    [
        (r"\Omega_d^2 + \Gamma^2 = K/M", "1", "holds"),
        (r"\Omega_d = \Omega_0 - \Gamma", "1", "wrong"),
        (r"\tau = 2\pi/\sqrt{K/M - \Gamma^2}", "period", "holds"),
        (r"K = M \Omega_0", None, "wrong"),
        (r"k = k_0 \sqrt\epsilon", None, "unreadable"),
    ],
)
def test_check(typed, against, verdict):
    found = check(NOTES.home, typed, against)
    assert found.verdict == verdict, found


def test_evaluate():
    assert period(mass=2, stiffness=50, damping=3) == pytest.approx(math.pi / 2, rel=1e-15)
    with pytest.warns(ValidityWarning, match="it rings"):
        period(mass=2, stiffness=50, damping=6)


def test_export(tmp_path):
    require("gcc")
    assert export("all", lang="c", out=tmp_path, verify=True, catalogue=CATALOGUE, paper=NOTES).status == "verified"
    header = (tmp_path / "plasmasym.h").read_text("utf-8")
    assert "some lecture notes" in header
    assert "(2) as transcribed: wrong" in header
    assert "ε" not in header


def test_nothing_of_our_subject_is_loaded():
    program = (
        "import sys, oscillator, plasmasym.engine.codegen.exporting, plasmasym.engine.checking.second_readings;"
        "oscillator.NOTES.equation('2'); oscillator.period(mass=1, stiffness=1); print(*sys.modules)"
    )
    done = subprocess.run(
        [sys.executable, "-c", program], cwd=Path(__file__).parents[1], capture_output=True, text=True
    )
    assert "oscillator" in done.stdout.split(), done.stderr
    assert not {"derivations.symbols", "plasmasym.antennas", "plasmasym.preprint"} & set(done.stdout.split())
