"""What has two readings, no reading, or is too large."""

import random
from contextlib import suppress

import pytest

from plasmasym.antennas.letters import VOCABULARY
from plasmasym.engine.reading.reader import read
from plasmasym.engine.reading.tree import Unreadable


def refusal(typed):
    with pytest.raises(Unreadable) as caught:
        read(typed, VOCABULARY)
    return str(caught.value)


@pytest.mark.parametrize(
    ("typed", "first", "second"),
    [
        ("a/bc", "a/(b·c)", "(a/b)·c"),
        (r"1/2\pi", "1/(2·π)", "(1/2)·π"),
        (r"\ln L/a - 1", "ln(L/a)", "ln(L)/a"),
        (r"\ln |k|\theta", "ln(|k|·θ)", "ln(|k|)·θ"),
        (r"\sin\theta/2", "sin(θ/2)", "sin(θ)/2"),
        (r"\sin\theta (1 + ikR)", "sin(θ)·(1 + i·k·R)", "sin(θ·(1 + i·k·R))"),
        (r"\cos\theta^2", "cos(θ)²", "cos(θ²)"),
        (r"\ln(L/a)^2", "ln(L/a)²", "ln((L/a)²)"),
        (r"\sin^{-1} x", "asin(x)", "1/sin(x)"),
        (r"\cos\pi\cos\theta", "cos(π·cos(θ))", "cos(π)·cos(θ)"),
        ("√εk", "√ε·k", "√(ε·k)"),
        ("√2π", "√2·π", "√(2·π)"),
        ("√ε²", "(√ε)²", "√(ε²)"),
        ("eps^1/2", "ε^(1/2)", "ε¹/2"),
        ("e^-ikR", "exp((−i)·k)", "exp(−i)·k"),
        (r"\omega^23", "^{23}", "^{2}·3"),
        (r"\omega_pe", "omega_{pe}", "omega_p·e"),
        ("Ne^2", "N_0", "N·e"),
        ("I(L-z)", "function I", "product I·(L − z)"),
        (r"k(\omega)", "function k", "product k·(ω)"),
        ("U = I*Z_A", "current", "imaginary unit"),
        ("1,000", "1.000", "1000"),
        ("log(8,2)", "8.2", "two arguments"),
        (r"1\,000", "1000", "1·000"),
        (r"2\frac{1}{2}", "2 + 1/2", "2·(1/2)"),
        (r"R_A = 73\,\Omega", "ohm", "thickness"),
        ("R_Σ = 20√ε(k₀l)² Ω", "ohm", "thickness"),
        (r"k = k_0 \\ a", "new formula", "product"),
        (r"k = k_0 - \\ - q", "one minus", "two minuses"),
    ],
)
def test_both_readings_are_shown(typed, first, second):
    message = refusal(typed)
    assert message.startswith("two readings")
    assert first in message
    assert second in message


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        (r"$k = \omgea/c$", r"unknown symbol '\omgea' at column 6; did you mean omega"),
        ("gama*T", "did you mean gamma"),  # and not g·a·m·a
        ("sqr(eps)", "did you mean sqrt"),
        (r"\omega_{pi}", "unknown symbol"),
        (r"\omega_pi", "unknown symbol"),
        ("cbrt(x)", "unsupported function"),
        (r"\int_0^L I", "needs one differential"),
        (r"\int_0 I dz", "both its bounds"),
        (r"\int V dV", "two readings"),
        (r"\sqrt[k]{x}", "whole number"),
        (r"\sum_n k", "its variable and bounds"),
        (r"\frac{d^2 I}{dz}", "orders above and below differ"),
        (r"\frac{\partial}{\partial z}", "nothing to act on"),
        (r"\operatorname{rot} k", "cannot act on a scalar"),
        (r"\vec E \times \vec H \times \vec E", "two readings"),
        (r"\vec D = \epsilon", "another is a vector"),
        (r"\vec{k}^3", "no power but its square"),
        (r"k (kL \ll 1)", "no meaning"),
        (r"k = k_0 \\ a = b", "one equation at a time"),
        ("k = k_0\na = b", "one equation at a time"),
        (r"f = 3 \text{ MHz}", "SI unit"),
        ("k = k_0, a = b", "one equation at a time"),
        ("k = (a + b]", "column 11"),
        ("k = (a", "never closed"),
        ("k =", "missing"),
        ("$$ $$", "no formula"),
        ("2 k := 1", "not the name"),
        ("k = с", "not a Latin or Greek letter"),
        ("1/0", "division by zero"),
        ("1/(k - k)", "division by zero"),
        ("0^-1", "division by zero"),
        ("ln(0)", "no finite value"),
        ("__import__('os')", "unexpected '_'"),
    ],
)
def test_the_cause_is_named(typed, cause):
    assert cause in refusal(typed)


TOO_LARGE = [
    *("9^9^9^9", "(10^99)^99", "((a+b)^50)^50", "1e999999", "(a+b+c+k+l+L)^99", "9^(x + 9^99)", "2^0.123456789"),
    *("exp(exp(exp(9)))", "exp(exp(exp(x - x + 9)))", "exp(10^99 ln(9))", "k^(9^(x - x + 99))", "1" * 100),
    *("(" * n + "k" + ")" * n for n in (41, 1500, 10_000)),
    *(piece * 600 + "k" for piece in ("√", "sin ", "k^", "k/", r"\sqrt ")),
    "k" + "^*" * 1000,
]


@pytest.mark.parametrize("typed", TOO_LARGE, ids=range(len(TOO_LARGE)))
def test_limits(typed):
    assert "limit" in refusal(typed)


def test_any_jumble_is_read_or_refused_and_what_is_shown_reads_the_same():
    pieces = r"k L e E I d \theta ε 2 0 0.5 i + - / * ^ ² ^* ( ) { } | √ \sqrt \frac \sin \ln \vec _ ' , = \\".split()  # noqa: SIM905
    rng, vocabulary, readings = random.Random(237), VOCABULARY, []
    for _ in range(4000):
        with suppress(Unreadable):
            readings.append(read(rng.choice(["", " "]).join(rng.choices(pieces, k=rng.randint(1, 6))), vocabulary))
    assert len(readings) > 200
    for reading in readings:
        assert read(" = ".join(reading.texts), vocabulary).sides == reading.sides, reading.texts


@pytest.mark.parametrize(
    ("typed", "first", "second"),
    [
        ("1 − ωp²/ω²", "omega_p", "ω·p"),
        ("ωpe", "omega_p", "ω·p·e"),
        ("k₀√(εr)", "epsilon", "ε·r"),
        ("(kL)2", "(k·L)²", "k·L·2"),
        ("3 x 10^8", "multiplication sign", "coordinate"),
        ("2½", "2 + 1/2", "2·(1/2)"),
    ],
)
def test_what_pasting_has_flattened_has_two_readings(typed, first, second):
    assert all(part in refusal(typed) for part in ("two readings", first, second))
