"""A few mutants, tried as by make mutate, and the way that the sample is drawn."""

import ast
import os
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest

from mutation.__main__ import EQUIVALENT, SEED, SHARE, main
from mutation.slips import Function, functions, mutants

FATES = {
    "premises.radiation_resistance: s.I_0 ** 2 → s.I_0 ** (2 + 1)": "verdict",
    "radiation.work: -field → field": "verdict",  # through a check
    "averages.real_part_below_cutoff: (imaginary + conjugate(imaginary)) / 2 →": "test",
    "balmain.kernel: u * along → 2 * (u * along)": "refusal",
}


def names(source):
    return [x.name for x in mutants(Function("topic", ("f",), ast.parse(source).body[0]))]


@pytest.mark.skipif(not hasattr(os, "fork"), reason="the run forks")
def test_each_mutant_meets_its_fate():
    command = [
        sys.executable,
        "-X",
        "utf8",
        "-m",
        "tests.mutation",
        *FATES,
        "--share",
        "1",
        "--equations",
        "I.56",
        "I.57",
    ]
    done = subprocess.run(command, cwd=Path(__file__).parents[2], capture_output=True, encoding="utf-8")
    assert done.returncode == 0, done.stdout + done.stderr
    found = {line[11:]: line[:11].strip() for line in done.stdout.split("\n\n")[0].splitlines()[::2]}
    assert [kind for start in FATES for name, kind in found.items() if name.startswith(start)] == [*FATES.values()]


@pytest.mark.parametrize(("name", "status"), [(min(EQUIVALENT), 0), (min(FATES), 1)], ids=["explained", "unexplained"])
def test_only_an_unexplained_survivor_fails_the_run(name, status, monkeypatch):
    blind = SimpleNamespace(is_check=lambda _: False, fate=lambda _: ("survivor", ""), broken=[])
    monkeypatch.setattr("mutation.__main__.Baseline", lambda *_: blind)
    assert main([name, "--share", "1"]) == status


def test_the_three_slips_and_what_is_passed_over():
    source = "def f():\n if a - b: raise Error(c * d)\n text += 'more'\n return step('a' + 'b', -x * y * z + w**2)"
    assert [name.partition(" → ")[2] for name in names(source)] == [
        "-x * y * z - w ** 2",
        "2 * (-x * y * z)",
        "x",
        "w ** (2 + 1)",
    ]


def test_a_mutant_keeps_its_name_when_other_lines_change():
    assert set(names("def f():\n return a + b")) < set(names("\n\ndef f():\n c = d * e\n return a + b"))


def test_the_sample_is_large_enough_and_follows_the_seed():
    everything = [x for function in functions() for x in mutants(function) if "_residuals" not in function.name]
    one, other = ({x.name for x in everything if x.is_drawn(seed, SHARE)} for seed in (SEED, SEED + 1))
    assert len(one) > 110 and len(one & other) < len(one) / 3


def test_every_explained_mutant_still_exists():
    assert EQUIVALENT.keys() <= {x.name for function in functions() for x in mutants(function)}
