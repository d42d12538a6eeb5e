import numpy as np
import pint
import pytest
from astropy import units as u
from sympy import I, pi, sqrt

import plasmasym as ps
from derivations import dipole, medium, radiation
from derivations import symbols as s
from plasmasym.course.exercise import of_lecture

POWER = ps.Exercise("Derive the power.", radiation.radiated_power, name=s.W_0, domain="transparent")
FIELD = ps.Exercise("Derive H.", lambda: dipole.fields().H_phi, name=s.H_phi, domain="any")
ROOT = ps.Exercise("Derive k.", medium.wavenumber, name=s.k, without=[s.Z_c])
FREQUENCY = ps.Exercise("Compute it.", lambda: ps.plasma_frequency(density=1e11), unit="Hz")
IMPEDANCE = ps.Exercise("Compute it.", 73.08 + 42.52j, unit="ohm")


@pytest.mark.parametrize(
    ("exercise", "answer"),
    [
        (POWER, s.Z_0 * sqrt(s.epsilon) * (s.k_0 * s.p) ** 2 / (12 * pi)),
        (POWER, r"W_0 = \frac{\pi Z_c I_0^2 l^2}{3\lambda^2}"),
        (POWER, "10 sqrt(eps) (k0 p)^2"),
        (ROOT, "sqrt(omega^2 - omega_p^2)/c"),
        (FREQUENCY, 2.84e6),
        (FREQUENCY, "2.84 MHz"),
        (FREQUENCY, 2840 * u.kHz),
        (FREQUENCY, np.array([2.83e6])),
        (IMPEDANCE, "73 + 42.5i Ω"),
        (IMPEDANCE, "(0.073+0.0425j) kohm"),
        (IMPEDANCE, 73 + 42.5 * I),
    ],
)
def test_any_equivalent_form_is_right(exercise, answer):
    assert exercise.check(answer), exercise.check(answer)


def test_a_pint_quantity():
    assert FREQUENCY.check(pint.Quantity(2.84, "MHz"))


@pytest.mark.parametrize(
    ("exercise", "answer", "hint"),
    [
        (POWER, "p^2 k^2 Z_c/(6 pi)", "RMS"),
        (POWER, "p^2 k^2 Z_c/12", "numerical factor"),
        (POWER, "p^2 k Z_c/(12 pi)", "dimensions"),
        (POWER, "p^2 k^2 Z_0/(12 pi)", "power of each symbol"),
        (POWER, "W_0", "without W₀"),
        (POWER, "R_Sigma I_0^2/2", "without R_Σ"),
        (FIELD, lambda: dipole.fields().H_phi.subs(I, -I), "exp(+iωt)"),
        (FIELD, lambda: dipole.far_fields().H_phi, "only a limit"),
        (ROOT, "k0 sqrt(|eps|)", "right above"),
        (ROOT, "omega mu_0/Z_c", "without Z_c"),
        (FREQUENCY, 1.784e7, "2π"),
        (FREQUENCY, 2.84, "prefixes"),
        (FREQUENCY, 2.9e6, "close"),
        (FREQUENCY, float("nan"), "finite"),
        (IMPEDANCE, 73 - 42.5j, "imaginary part"),
    ],
)
def test_a_wrong_answer_gets_a_hint_and_not_the_answer(exercise, answer, hint):
    feedback = exercise.check(answer() if callable(answer) else answer)
    assert (feedback.verdict, bool(feedback)) == ("wrong", False)
    assert hint in feedback.hint
    assert not {"12", "2.8", "√ε", "73"} & set(feedback.hint.replace("·", " ").split())


@pytest.mark.parametrize(
    ("exercise", "answer", "verdict"),
    [
        (POWER, None, "unanswered"),
        (FREQUENCY, ..., "unanswered"),
        (POWER, "__import__('os')", "unreadable"),
        (POWER, [1, 2], "unreadable"),
        (FREQUENCY, "3 m", "unreadable"),
        (FREQUENCY, s.k, "unreadable"),
    ],
)
def test_what_is_no_answer_never_raises(exercise, answer, verdict):
    assert exercise.check(answer).verdict == verdict


@pytest.mark.parametrize("lecture", range(1, 13))
def test_the_lectures_solutions_are_right_and_their_slips_wrong(lecture):
    """The notebooks run their own solutions too."""
    exercises = of_lecture(lecture)
    assert {exercise.kind for exercise in exercises.values()} >= {"derive", "compute", "find the error"}
    for number, exercise in exercises.items():
        assert ps.exercise(number).check(exercise._solution), number
        assert exercise.slips, number
        assert [exercise.check(slip).verdict for slip in exercise.slips] == ["wrong"] * len(exercise.slips), number


@pytest.mark.parametrize("number", ["3.99", "99.1", "three", 3.2])
def test_an_unknown_exercise_is_named(number):
    with pytest.raises(ValueError, match="no checked exercise"):
        ps.exercise(number)


@pytest.mark.parametrize(
    ("number", "answer"),
    [
        ("1.2", "6.08×10^11 m^-3"),
        ("1.2", "6.08*10**11"),
        ("1.2", r"6.08\times10^{11}\,\mathrm{m^{-3}}"),
        ("1.2", "6.08·10⁵ cm⁻³"),
        ("1.2", "6.08e11 1/m3"),
        ("2.2", r"47\,\text{m}"),
        ("4.2", r"$0.387\,\Omega$"),
        ("4.2", "0.387 Ohm"),
        ("11.2", r"33.6^\circ"),
        ("3.4", r"p\,(1 + k_0R\sqrt{-\epsilon})\,e^{-k_0R\sqrt{-\epsilon}}\sin(\theta)/(4\pi R^2)"),
        ("5.4", r"F = \frac{k}{i\omega}"),
    ],
)
def test_an_answer_may_be_written_as_the_lectures_write(number, answer):
    assert ps.exercise(number).check(answer), ps.exercise(number).check(answer)


@pytest.mark.parametrize(
    ("number", "answer", "hint"),
    [
        ("1.4", "0", "only with no collisions"),
        ("11.4", "1 - omega_p^2/(omega*(omega + i*nu - omega_H))", "sign of ν"),
        ("11.1", "(omega^2 - omega_p^2)*(omega^2 - omega_H^2)/(omega_p^2*omega_H^2)", "steps again"),
        ("12.1", "omega_p^2 ln(b/a)/ln(L/a)", "a term is missing"),
    ],
)
def test_a_hint_does_not_mislead(number, answer, hint):
    assert hint in ps.exercise(number).check(answer).hint
