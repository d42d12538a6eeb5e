"""Each equation of the preprint, pasted as the audit prints it, is read, judged and tied to the audit's claims."""

import re
from pathlib import Path

import pytest

import plasmasym as ps
from plasmasym.preprint.paper import PREPRINT

NUMBERED = [number for number in PREPRINT.entries() if not number[-1].isalpha()]
MANUAL = (Path(__file__).parents[3] / "docs" / "checking.md").read_text(encoding="utf-8")
EXCEPTIONS = re.findall(r"^\| \((\w\.\d+)\) \| \w", MANUAL, re.MULTILINE)


@pytest.mark.sampled(30)
@pytest.mark.parametrize("number", NUMBERED)
def test_a_transcription_gets_the_audits_verdict(number):
    equation = ps.equation(number)
    try:
        found = ps.check(equation.transcribed, against=number, time_limit=120)
    except ValueError:
        found = None
    if number in EXCEPTIONS:
        assert found is None or found.verdict in ("unreadable", "undecided")
    else:
        expected = "holds" if equation.verdict in ("definition", "premise") else equation.verdict
        assert (found.verdict, found.matches_transcription) == (expected, True), found.diagnosis


def test_few_are_exceptions():
    assert len(NUMBERED) - len(EXCEPTIONS) >= 140


@pytest.mark.parametrize(
    ("number", "old", "new"),
    [
        ("I.10", "- i", "+ i"),
        ("I.11", r"\mu_0", ""),
        ("I.64", r"8\pi^2", r"4\pi^2"),
        ("I.73", "+ k^2", "- k^2"),
        ("I.83", "= 0", "= I_0"),
        ("I.93", r"+ i\omega", r"- i\omega"),
        ("I.111", r"\frac{I_1}{I_k}", r"\frac{I_k}{I_1}"),
        ("2.28", r"\sin \theta", ""),
    ],
)
def test_a_changed_transcription_is_judged_and_not_recognised(number, old, new):
    transcribed = ps.equation(number).transcribed
    assert old in transcribed
    found = ps.check(transcribed.replace(old, new), against=number, time_limit=120)
    assert found.verdict in ("wrong", "undecided")
    assert not found.matches_transcription
