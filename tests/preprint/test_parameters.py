"""Sections I.1 and 2: the verdicts, as worked out on paper, and how they follow the premises."""

import pytest
from sympy import Eq, I, conjugate

import plasmasym as ps
from derivations import effective_size, gain, matching, pattern, plasma_wave_sources, premises
from derivations import symbols as s
from derivations.steps import supposing
from plasmasym.engine.audit.judging import audited
from plasmasym.preprint.paper import PREPRINT

SOUND = {
    "premise": "I.1 I.2 I.3 I.4 I.6 2.2",
    "definition": "I.7 I.9 I.28 I.35 2.7a 2.17a 2.19a",
    "holds": "I.5 I.10 I.11 I.29a I.31 I.32 I.34 I.34' I.36 I.37 I.38 I.39 I.39a I.40 I.41 I.42 I.43 I.46 I.47 "
    "I.51a I.58 I.59 I.60a I.60b I.60d 2.0a 2.10a 2.11 2.11a 2.13a 2.13b 2.19b 2.19c 2.23a 2.23b 2.23c 2.24a "
    "2.29a 2.30a 2.30b",
}
EXPECTED = {number: (verdict, []) for verdict, numbers in SOUND.items() for number in numbers.split()} | {
    "I.8": ("approximate", ["4.7e-4 too low", "1.3e-10 too high"]),  # against 8.8541878e-12 and 1.25663706127e-6
    "I.29": ("wrong", ["divided by √ε"]),  # E·H goes as ωμ₀·k, and k = ω√(ε₀μ₀)·√ε
    "I.30": ("wrong", ["divided by μ₀·√ε", "inherited from (I.29)", "differ by m/H"]),
    "I.33": ("wrong", ["times R²", "differ by m²"]),
    "I.44": ("wrong", ["exp(−ikR)/R", "differ by m"]),
    "I.45": ("approximate", ["6.9e-4 too high"]),  # 376.991 Ω against 376.730 Ω
    "I.60c": ("wrong", ["both are 0"]),
    "2.15a": ("wrong", ["divided by ε"]),  # (2.17) gives k_s² = (ω² − ω_p²)/C_s²
    "2.25a": ("approximate", ["order 1/(k_s·R)"]),
}


@pytest.mark.parametrize("number", EXPECTED)
def test_verdict(number):
    found, (verdict, phrases) = ps.equation(number), EXPECTED[number]
    assert found.verdict == verdict
    assert all(phrase in found.diagnosis for phrase in phrases)
    assert bool(found.diagnosis) == bool(phrases)
    assert bool(found.counterexample) == (verdict == "wrong")
    assert found.formula is None or callable(getattr(ps, found.formula))


@pytest.mark.parametrize(("number", "word"), [("2.23c", "same all round"), ("2.11", "div j_s"), ("I.28", "real part")])
def test_a_narrow_domain_is_told(number, word):
    assert word in " ".join(ps.equation(number).assumptions)


def swapped_axes():
    place = pattern.spherical_position()
    return Eq(place.lhs, place.rhs.extract([1, 0, 2], [0]), evaluate=False)


CHANGES = [
    ("I.31", pattern.spherical_position, swapped_axes),
    ("I.34'", pattern.directivity_meaning, lambda: Eq(s.W_max, 2 * s.directivity * pattern.W_mean)),
    ("I.36", matching.feed_power, lambda: Eq(s.W_0 - I * matching.W_1, s.U * conjugate(s.I_0) / 2)),
    ("I.39", matching.series_circuit, lambda: Eq(s.U, (s.Z_A + 2 * matching.Z_H) * matching.I_H)),
    ("I.41", gain.power_balance, lambda: Eq(gain.P_in, s.W_0 + gain.R_n * s.I_0**2)),
    ("I.42", gain.efficiency_meaning, lambda: Eq(s.W_0, 2 * gain.eta * gain.P_in)),
    ("I.43", gain.gain_meaning, lambda: Eq(gain.G_0 * gain.P_in, s.W_max)),
    ("I.47", effective_size.reciprocity, lambda: Eq(s.U, 2 * effective_size.E_inc * effective_size.h_g)),
    ("2.11a", premises.adiabatic, lambda: Eq(s.p_e, 2 * s.C_s**2 * s.m_e * s.n_e)),
]


@pytest.mark.parametrize(("number", "law", "instead"), CHANGES, ids=[change[0] for change in CHANGES])
def test_a_changed_premise_changes_the_verdict(number, law, instead):
    assert ps.equation(number).verdict == "holds"
    with supposing(law, instead()):
        assert audited(PREPRINT.entries()[number]).verdict == "wrong"


def test_every_claim_in_prose_says_so():
    prose = [number for number in EXPECTED if PREPRINT.entries()[number].title.startswith("In prose: ")]
    assert {"I.60c", "2.13b", "2.23c", "2.30b"} <= set(prose)
    assert all(number[-1].isalpha() for number in prose)


def test_a_loop_with_a_varying_current_is_not_cleared():
    varying = Eq(s.current, s.I_0 * plasma_wave_sources.ring_angle)
    with supposing(plasma_wave_sources.loop_current, varying), pytest.raises(ArithmeticError, match="leaves charge"):
        plasma_wave_sources.loop_spectrum()
