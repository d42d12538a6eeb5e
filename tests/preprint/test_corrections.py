import pickle
from dataclasses import replace

import pytest

import plasmasym as ps
from plasmasym.engine.audit import inheritance
from plasmasym.engine.audit.corrections import Correction, changed, is_slight, marked
from plasmasym.engine.audit.errors import PASSING, RESULT, SCAN, errors
from plasmasym.preprint.corrections import CORRECTIONS
from plasmasym.preprint.paper import PREPRINT


@pytest.mark.parametrize("number", [number for number in CORRECTIONS if not number[-1].isalpha()])
def test_check_accepts_the_correction(number):
    assert ps.check(ps.equation(number).corrected, against=number, time_limit=120).verdict in ("holds", "approximate")


@pytest.mark.parametrize("number", CORRECTIONS)
def test_a_correction_keeps_the_rest_and_marks_whole_groups(number):
    entry = PREPRINT.find(number)
    pieces = CORRECTIONS[number].pieces(entry.transcribed)
    assert "".join(old for old, _ in pieces) == entry.transcribed
    kept = entry.readings.keys() - CORRECTIONS[number].changes.keys()
    assert all(old in "".join(new for _, new in pieces) for old in kept)
    assert changed(pieces)
    for part in (side for change in changed(pieces) for side in change):
        assert all(part[:end].count("{") >= part[:end].count("}") for end in range(len(part)))
        assert part.count("{") == part.count("}")


def test_the_sign_of_2_21_can_be_found():
    found = ps.equation("2.21")
    assert [(old, new) for old, new in zip(found.transcribed, found.corrected, strict=True) if old != new] == [
        ("+", "-")
    ]
    assert r"\boxed{+}" in found._marked[0]
    assert r"\boxed{-}" in found._repr_markdown_().split("Corrected")[1]


def test_a_deletion_is_marked_in_the_transcription():
    assert [r"\boxed{R^2}" in side for side in marked(Correction({"R^2 W": "W"}).pieces("P = R^2 W"))] == [True, False]


@pytest.mark.parametrize("transcribed", ["a + b + c", "a - b"])
def test_a_change_must_have_one_place(transcribed):
    with pytest.raises(ValueError, match="must occur once"):
        Correction({"+": "-"}).pieces(transcribed)


@pytest.mark.parametrize(
    ("changes", "slight"),
    [
        ([(r"\operatorname{ctg}", r"\operatorname{cth}")], True),
        ([(r"\rho", "p")], True),
        ([(r"\ln(L/a - 1)", r"(\ln L/a - 1)")], True),
        ([("", r"\epsilon")], True),
        ([("", r"\epsilon"), ("", "k")], False),
        ([("", r"\mu_0")], False),
        ([("+", "-")], False),
        ([("-", "")], False),
        ([(r"\sin", r"\cos")], False),
        ([("(z)", "|z|")], False),
        ([], False),
    ],
)
def test_what_a_scanner_may_do(changes, slight):
    assert is_slight(changes) is slight


@pytest.mark.parametrize(
    ("number", "source", "heirs", "scan", "declared"),
    [
        ("I.29", [], ["I.30"], False, False),
        ("I.30", ["I.29"], [], False, True),
        ("I.33", [], ["I.52'"], False, False),
        ("I.52'", ["I.33"], [], False, False),
        ("I.103", [], ["I.104", "I.104a", "I.105"], False, True),
        ("I.105", ["I.103", "I.104"], [], False, True),
        ("I.115", [], [], True, True),
        ("2.15a", [], [], True, False),
        ("2.21", [], ["2.24", "2.26"], False, False),
        ("2.24", ["2.21"], [], False, False),
        ("I.57", [], [], False, False),
    ],
)
def test_where_an_error_comes_from(number, source, heirs, scan, declared):
    found = ps.equation(number)._as_json()
    keys = ("inherited_from", "affects", "likely_scan_error", "diagnosis_declared")
    assert [found[key] for key in keys] == [source, heirs, scan, declared]


@pytest.mark.parametrize(
    ("number", "change"),
    [("2.24", {"source": "2.15"}), ("I.30", {"besides": lambda stated: stated}), ("I.44", {"source": "I.29"})],
)
def test_a_named_source_counts_only_if_the_judge_bears_it_out(monkeypatch, number, change):
    monkeypatch.setitem(CORRECTIONS, number, replace(CORRECTIONS[number], **change))
    assert not inheritance._inherits.__wrapped__(PREPRINT, number)


def test_every_inheritance_that_a_claim_states_is_traced():
    for number in CORRECTIONS:
        stated = [claim.inherits[0] for claim in PREPRINT.find(number).claims() if claim.inherits]
        assert ps.equation(number).inherited_from[-1:] == stated[:1]


def test_an_error_is_counted_once_and_the_gravest_come_first():
    found = errors([ps.equation(number) for number in ("I.33", "I.52'", "I.57", "I.115", "2.21", "2.24")])
    assert [(kind, [error.numbers for error in alike]) for kind, alike in found.items()] == [
        (RESULT, ["(2.21) and (2.24)"]),
        (PASSING, ["(I.33) and (I.52')"]),
        (SCAN, ["(I.115)"]),
    ]


def test_a_slip_is_harmless_only_if_the_later_equation_is_right(monkeypatch):
    monkeypatch.setitem(CORRECTIONS, "I.33", replace(CORRECTIONS["I.33"], stops_at="I.44"))
    assert list(errors([ps.equation("I.33")])) == [RESULT]


def test_an_equation_pickled_without_the_new_fields_gains_them():
    old = pickle.loads(pickle.dumps(ps.equation("2.21")))
    for name in ("corrected", "affects", "_pieces"):
        del vars(old)[name]
    assert (old.corrected, old.affects) == (ps.equation("2.21").corrected, ["2.24", "2.26"])
    assert not hasattr(old, "no_such_field")
