import json
from pathlib import Path

import pytest

from plasmasym.cli import main


def run(capsys, *arguments):
    with pytest.raises(SystemExit) as stop:
        main(arguments)
    return stop.value.code, *capsys.readouterr()


def test_json_has_the_promised_keys(capsys):
    status, out, _ = run(capsys, "audit", "1.57", "(2.15)", "--json")
    document = json.loads(out)
    promised = {"id", "verdict", "transcribed", "readings", "derived", "method", "assumptions", "diagnosis", "formula"}
    assert status == 0
    assert document["version"]
    assert [(found["id"], found["verdict"]) for found in document["equations"]] == [
        ("I.57", "approximate"),
        ("2.15", "wrong"),
    ]
    assert all(promised <= found.keys() for found in document["equations"])


def test_the_table_fits_80_columns_and_counts(capsys):
    status, out, err = run(capsys, "audit", "I.55", "2.21", "2.31")
    assert status == 0
    assert max(map(len, out.splitlines())) <= 80
    assert "3 equations: 1 wrong, 1 approximate, 1 holds" in out
    assert "9,070" in out
    assert "Deriving" in err


def test_show_gives_the_steps(capsys):
    status, out, _ = run(capsys, "show", "I.57", "--steps")
    assert status == 0
    assert "Faraday's law" in out
    assert "Where the 20 comes from" in out


@pytest.mark.parametrize("name", ["2.21", "radiation_resistance"])
def test_the_steps_come_only_on_request(capsys, name):
    short, whole = (run(capsys, "show", name, *flags)[1] for flags in ((), ("--steps",)))
    assert ("Premises" in short, "Premises" in whole) == (False, True)
    assert f"plasmasym show {name} --steps" in short
    assert len(short.splitlines()) < 60


def test_show_gives_the_verdict_first_and_names_the_change(capsys):
    out = run(capsys, "show", "2.21")[1]
    assert out.splitlines()[2].split()[:2] == ["verdict", "wrong"]
    assert "+ becomes -" in out
    assert "It goes on to (2.24) and (2.26)." in out


def test_the_manuals_example_is_what_show_prints(capsys):
    manual = (Path(__file__).parents[2] / "docs/audit.md").read_text("utf-8")
    shown = manual.split("$ plasmasym show 2.15\n")[1].split("```")[0].splitlines()
    assert [line.rstrip() for line in run(capsys, "show", "2.15")[1].splitlines()[: len(shown)]] == shown


def test_an_unknown_number_is_one_sentence(capsys):
    status, out, err = run(capsys, "audit", "I.57", "I.570")
    assert (status, out) == (2, "")
    assert "did you mean I.57?" in err


def test_a_reading_stands_beside_the_verdict_in_plain_letters(capsys):
    out = run(capsys, "audit", "I.56", "I.77")[1]
    assert "reading ρ as p" in out
    assert "reading Z_0 as Z_c" in out
