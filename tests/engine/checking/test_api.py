import subprocess
import sys

import pytest
import sympy

import plasmasym as ps
from plasmasym.engine.checking import api
from plasmasym.engine.checking.checked import Checked
from plasmasym.engine.checking.worker import WORKER, Outcome
from plasmasym.engine.reading.documents import entries_of
from plasmasym.preprint.paper import PREPRINT


def test_true_only_if_it_holds():
    assert ps.check(r"k Z_c = \omega \mu_0")
    for text, verdict in [(r"k Z_c = 2 \omega \mu_0", "wrong"), ("k = (", "unreadable"), ("", "unreadable")]:
        found = ps.check(text)
        assert (bool(found), found.verdict) == (False, verdict)
        assert found.diagnosis


def test_a_sympy_equation_arrives_unevaluated():
    k = ps.symbols.k
    assert ps.check(sympy.Eq(k, k, evaluate=False))
    assert ps.check(sympy.Eq(k, 2 * k)).verdict == "wrong"


def test_a_call_remembers_nothing():
    assert ps.check("Q_7 := 2 k").verdict == "definition"
    assert ps.check("Q_7 = 2 k").verdict == "unreadable"


def test_bad_arguments():
    with pytest.raises(ValueError, match="nothing_known"):
        ps.check("k = k", against="nothing_known")
    with pytest.raises(TypeError, match="text or a SymPy"):
        ps.check(None)
    for limit in (0, -1, float("nan"), float("inf"), "1"):
        with pytest.raises(ValueError, match="time limit"):
            ps.check("k = k", time_limit=limit)


def test_out_of_time_is_undecided_and_keeps_the_reading(monkeypatch):
    run = WORKER.run
    monkeypatch.setattr(WORKER, "run", lambda *a, **k: Outcome(run(*a, **k).replies[:1], "out of time"))
    found = ps.check("k = 2 k")
    assert (found.verdict, found.diagnosis) == ("undecided", "out of time")
    assert found.read_as.startswith("k = 2")


@pytest.mark.parametrize("upset", [WORKER.stop, lambda: ps.check("k = k")])
def test_a_lost_session_is_rebuilt(upset):
    results = api.check_entries(
        PREPRINT.home, entries_of("symbol b_7 [m]\nQ_7 := k b_7\nQ_7 := 2 Q_7\nQ_7 = 2 b_7 k", "a.txt")
    )
    assert [next(results).verdict for _ in range(3)] == ["definition"] * 3
    upset()
    last = next(results)
    assert (last.verdict, last.line) == ("holds", 4)


def test_a_script_needs_no_main_guard_and_no_sympy(tmp_path):
    (tmp_path / "lark.py").write_text("raise SystemExit")
    (tmp_path / "mine.py").write_text(
        "import sys, plasmasym as ps\nprint(bool(ps.check('k = k')), 'sympy' in sys.modules)"
    )
    run = subprocess.run([sys.executable, "mine.py"], cwd=tmp_path, capture_output=True, text=True, timeout=100)
    assert (run.stdout, run.stderr) == ("True False\n", "")


def test_a_users_text_stays_text():
    found = Checked("unreadable", "", "<script> $x$ \\(y\\) \x1b[2J \u202e")
    assert not any(part in found._repr_html_() for part in ("<script>", "$x$", "\\(", "\x1b"))
    assert str(found).isprintable()
    assert r"\(\displaystyle a &lt; b\)" in Checked("holds", "a < b", latex="a < b")._repr_html_()


@pytest.mark.parametrize(
    ("typed", "shown", "said"),
    [
        ("k = w/c*sqrt(eps)", "k = (ω/c)·√ε", "w is read as ω"),
        (r"\omega_p^2 = \frac{N q^2}{\epsilon_0 m}", "ω_p² = N₀·e²/(ε₀·m_e)", "q is read as e"),
        (r"\ln e = 1", "ln(exp(1)) = 1", "Euler's number"),
        (r"n^2 = \epsilon", "n₁² = ε", "refractive index"),
    ],
)
def test_the_usual_reading_that_is_right_is_the_one_shown(typed, shown, said):
    found = ps.check(typed)
    assert (found.verdict, found.read_as) == ("holds", shown)
    assert said in found.diagnosis


def test_what_is_right_with_the_other_root_is_not_called_wrong():
    found = ps.check(r"Z_c = \sqrt{\frac{\mu_0}{\epsilon_0 \epsilon}}")
    assert found.verdict == "undecided"
    assert "principal" in found.diagnosis


@pytest.mark.parametrize(
    ("typed", "against"),
    [
        ("k = 2*w/c*sqrt(eps)", None),
        (r"k = i k_0 \sqrt{-\epsilon}", None),
        (r"Z_A = \frac{i Z_0}{\pi \sqrt{\epsilon}} (\ln(L/a) - 1) \cot(kL)", "I.115"),
    ],
)
def test_a_second_reading_excuses_no_slip(typed, against):
    assert ps.check(typed, against).verdict == "wrong"


@pytest.mark.parametrize("restart", [False, True])
def test_an_unreadable_definition_withdraws_the_one_before(restart):
    lines = ["X := omega_p^2/omega^2", "X := 2 omga", "eps = 1 - X", "X := 1 - eps", "eps = 1 - X"]
    verdicts = []
    for found in api.check_entries(PREPRINT.home, entries_of("\n".join(lines), "a.txt")):
        verdicts.append(found.verdict)
        if restart and found.line == 2:
            WORKER.stop()
    assert verdicts == ["definition", "unreadable", "unreadable", "definition", "holds"]
