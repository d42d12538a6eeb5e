import json

import pytest

from plasmasym.cli import main

HOLDS, WRONG, UNREADABLE = r"k Z_c = \omega \mu_0", r"k Z_c = -\omega \mu_0", "k = ("


def run(capsys, *arguments):
    with pytest.raises(SystemExit) as stop:
        main(["check", *map(str, arguments)])
    return stop.value.code, *capsys.readouterr()


def test_against_a_result(capsys):
    status, out, _ = run(capsys, r"R_\Sigma = 20 \epsilon (k_0 l)^2", "--against", "I.57")
    assert status == 1
    assert out.startswith("read as")
    assert "\nwrong" in out


@pytest.mark.parametrize("arguments", [("-k = -k", "--json"), ("--json", "--", "-k=-k"), ("--json", "-k=-k")])
def test_a_leading_minus_is_no_option(capsys, arguments):
    status, out, _ = run(capsys, *arguments)
    (found,) = json.loads(out)["equations"]
    assert (status, found["verdict"]) == (0, "holds")
    assert {"read_as", "diagnosis"} <= found.keys()
    assert "line" not in found


@pytest.mark.parametrize(
    ("lines", "expected"), [([HOLDS], 0), ([UNREADABLE, HOLDS], 2), ([UNREADABLE, WRONG, HOLDS], 1)]
)
def test_a_file_is_checked_to_its_end(capsys, tmp_path, lines, expected):
    (tmp_path / "a.txt").write_text("\n".join(lines), "utf-16", newline="\r\n")
    status, out, err = run(capsys, "--file", tmp_path / "a.txt", "--json")
    last = json.loads(out)["equations"][-1]
    assert (status, last["line"], last["verdict"]) == (expected, len(lines), "holds")
    assert "1 holds" in err


def test_the_report_names_lines_and_passes_no_control_character(capsys, tmp_path):
    (tmp_path / "a.md").write_text(f"$$k = \x1b[2J\x9b$$\n\n$${WRONG}$$\n", "utf-8")
    _, out, err = run(capsys, "--file", tmp_path / "a.md")
    assert out.endswith("2 equations: 1 wrong, 1 unreadable\nWrong: line 3\n")
    assert (out + err).replace("\n", "").isprintable()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ((), "one equation"),
        (("k", "=", "k"), "single quotes"),
        (("k = k", "--file", "a"), "not both"),
        (("--file", "a", "--against", "I.57"), r"\tag"),
        (("--file", "no\x1bsuch"), r"no\x1bsuch"),
        (("--file", "."), "folder"),
        (("k = k", "--time-limit", "-1"), "time limit"),
    ],
)
def test_misuse(capsys, arguments, message):
    status, out, err = run(capsys, *arguments)
    assert (status, out) == (2, "")
    assert message in err


def test_the_time_limit_gives_undecided(capsys):
    status, out, _ = run(capsys, WRONG, "--time-limit", "1e-9")
    assert status == 3
    assert "time limit" in out
