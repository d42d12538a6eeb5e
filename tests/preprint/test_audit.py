import re
import subprocess
import sys
from collections import Counter

import pytest
from sympy import Eq

import plasmasym as ps
from derivations import premises
from derivations import symbols as s
from derivations.steps import derivation, supposing
from plasmasym.engine.audit.entries import Entry
from plasmasym.engine.audit.judging import audited
from plasmasym.preprint.paper import PREPRINT

WRONG = {
    "I.52'": "divided by R²",
    "2.15": "times 4·π",
    "2.21": "has the opposite sign",
    "2.24": "opposite sign; the error is inherited from (2.21)",
    "2.26": "opposite sign; the error is inherited from (2.21)",
}
APPROXIMATE = {"I.57": "6.9e-4 too high", "2.31": "6.9e-4 too high", "I.51": "order 1/(kR)"}
APPROXIMATE |= dict.fromkeys(["I.21", "I.22", "I.26", "I.27", "2.22"], "order 1/R")


KEY_RESULTS = [f"I.{n}" for n in (*range(12, 28), *range(48, 58), "52'", 60)]
KEY_RESULTS += [f"2.{n}" for n in (1, *range(3, 11), *range(12, 32))]


def test_all_148_equations_are_covered():
    numbered = {f"I.{n}" for n in (*range(1, 116), "34'", "52'")} | {f"2.{n}" for n in range(1, 32)}
    assert {number for number in PREPRINT.entries() if not number[-1].isalpha()} == numbered


@pytest.mark.parametrize("number", KEY_RESULTS)
def test_verdict(number):
    found = ps.equation(number)
    if number in WRONG:
        assert found.verdict == "wrong"
        assert WRONG[number] in found.diagnosis
        assert found.counterexample
    elif number in APPROXIMATE:
        assert found.verdict == "approximate"
        assert APPROXIMATE[number] in found.diagnosis
    else:
        assert found.verdict in ("holds", "definition", "premise")


def test_the_formulas_named_exist():
    assert all(callable(getattr(ps, entry.formula)) for entry in PREPRINT.entries().values() if entry.formula)


@pytest.mark.parametrize(
    "entry", [entry for entry in PREPRINT.entries().values() if entry.readings], ids=lambda e: e.id
)
def test_a_reading_changes_no_sign_number_or_power(entry):
    def arithmetic(latex):
        return Counter(re.findall(r"[-+^/]|\d", re.sub(r"_(\{[^{}]*\}|\w)|\(0(_M|\\text\{м\})\)", "", latex)))

    assert all(old in entry.transcribed for old in entry.readings)
    assert arithmetic(entry.as_read) == arithmetic(entry.transcribed)


def test_a_verdict_follows_the_premises():
    with supposing(premises.radiation_resistance, Eq(s.W_0, s.R_Sigma * s.I_0**2)):
        found = audited(PREPRINT.entries()["I.57"])
    assert found.verdict == "wrong"
    assert "times 2" in found.diagnosis


def test_a_failed_check_of_our_own_result_withholds_the_verdict():
    @derivation
    def broken(step):
        """A residual that stays."""
        return [s.k]

    good = PREPRINT.entries()["I.55"]
    found = audited(Entry(good.id, good.title, good.transcribed, {}, None, (broken,), good.claims))
    assert found.verdict == "undecided"
    assert "A residual that stays" in found.diagnosis


def test_the_point_source_limit_is_told():
    told = " ".join(ps.equation("2.31").assumptions)
    assert "k_s·l < 0.44" in told
    assert "9,070 times too high" in told


@pytest.mark.parametrize(
    ("typed", "meant"), [("1.57", "I.57"), (" (I.57)", "I.57"), ("I.52′", "I.52'"), ("2.3I", "2.31")]
)
def test_spellings_of_a_number(typed, meant):
    assert ps.equation(typed).id == meant


@pytest.mark.parametrize("typed", ["I.999", "", "hello", 2.3])
def test_an_unknown_number_is_refused(typed):
    with pytest.raises(ValueError, match="equation"):
        ps.equation(typed)


def test_it_displays_as_maths_with_its_steps():
    shown = ps.equation("I.57")._repr_markdown_()
    assert r"$$R_{\Sigma} = 20 \sqrt{\epsilon}" in shown
    assert "Integrate over all directions" in shown


def test_one_equation_derives_only_what_it_needs():
    program = (
        "import plasmasym, derivations.steps as s; plasmasym.equation('I.57'); print({d.__module__ for d in s._done})"
    )
    derived = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True, check=True).stdout
    assert "derivations.radiation" in derived
    assert not re.search("dispersion|warm|energy|wire|hallen", derived)
