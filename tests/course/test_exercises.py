import numpy as np
import pint
import pytest
from astropy import units as u
from sympy import Eq, I, Symbol, pi, sqrt

import plasmasym as ps
from derivations import dipole, medium, radiation
from derivations import symbols as s
from plasmasym.course.exercise import lectures, of_lecture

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


@pytest.mark.parametrize("lecture", lectures())
def test_the_lectures_solutions_are_right_and_their_slips_wrong(lecture, sample):
    """The notebooks run their own solutions too, so one symbolic exercise of a lecture serves here."""
    exercises = of_lecture(lecture)
    assert {exercise.kind for exercise in exercises.values()} >= {"derive", "compute", "find the error"}
    assert all(exercise.slips for exercise in exercises.values())
    symbolic = [number for number, exercise in exercises.items() if exercise.unit is None]
    for number in [*sample(symbolic, 1, lecture), *(x for x in exercises if x not in symbolic)]:
        exercise = ps.exercise(number)
        assert exercise.check(exercise._solution), number
        marks = {slip: exercise.check(slip) for slip in exercise.slips}
        assert {slip: mark.hint for slip, mark in marks.items() if mark.verdict == "wrong"} == exercise.slips, number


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
        ("11.1", "(omega^2 - omega_p^2)*(omega^2 - omega_H^2)/(omega_p^2*omega_H^2)", "cos²θ"),
        ("12.1", "omega_p^2 ln(b/a)/ln(L/a)", "a term is missing"),
        ("12.1", s.omega_p**2, "series resonance"),
        ("12.1", "omega_p^2 a/b", "steps again"),
        ("12.2", 8.76e9, "squares of the frequencies"),
        ("12.2", 7e10, "simple numerical factor"),
        ("11.2", 33.6, "degrees or radians"),
    ],
)
def test_a_hint_does_not_mislead(number, answer, hint):
    assert hint in ps.exercise(number).check(answer).hint


@pytest.mark.parametrize(
    ("number", "answer"),
    [
        ("1.1", "v_g/c = sqrt(eps)"),
        ("1.1", "c sqrt(eps) = v_g"),
        ("1.1", "1/v_g = 1/(c sqrt(eps))"),
        ("1.1", "v_g^2 = c^2 eps"),
        ("1.1", "v = c sqrt(eps)"),
        ("1.1", r"$v_{gr} = \frac{d\omega}{dk} = c^2 k/\omega = c\sqrt{\epsilon}$"),
        ("1.1", Eq(s.v_g / s.c, sqrt(s.epsilon))),
        ("1.4", r"\operatorname{Im}\epsilon = -\nu\omega_p^2/[\omega(\omega^2 + \nu^2)]"),
        ("1.4", r"\epsilon'' = -\nu\omega_p^2/[\omega(\omega^2 + \nu^2)]"),
        ("2.4", s.Z_c * s.k**2 * s.p**2 / (32 * np.pi**2 * s.R**2)),
        ("2.4", r"\langle S_R \rangle = Z_c k^2 p^2/(32 \pi^2 R^2)"),
        ("3.1", "E_theta = H_phi Z_c (1 + i k R - k^2 R^2)/(i k R (1 + i k R))"),
        ("4.1", r"P(\theta)/P_0 = (2 - 3\cos(\theta) + \cos(\theta)^3)/4"),
        ("4.5", r"\bar P = |U|^2/(8 R_A)"),
        ("4.5", Eq(Symbol("P"), abs(s.U) ** 2 / (8 * s.R_A))),
        ("5.1", r"\lambda(z) = -i I_0 k \cos(k (L - z))/(\omega \sin(k L))"),
        ("5.4", "F omega = -i k"),
        ("6.1", 1j * s.L * s.k * s.rho_g / 3),
        ("6.1", "0.333 i k L rho_g"),
        ("7.1", "Z_in/Z_A = 1 - Z_12^2/Z_A^2"),
        ("9.1", "epsilon_L = 1 - omega_p^2/(omega^2 - q^2 C_s^2)"),
        ("9.4", "k_s = sqrt(omega^2-omega_p^2)/C_s"),
        ("9.4", "omega^2 = omega_p^2 + k_s^2 C_s^2"),
        ("10.1", r"\frac{\Delta R}{R} = k_s^2 L^2/10"),
        ("11.1", r"\sin^2\theta = \omega^2 (\omega_p^2 + \omega_H^2 - \omega^2)/(\omega_p^2 \omega_H^2)"),
        ("11.4", "n^2 = 1 - omega_p^2/(omega (omega - i nu - omega_H))"),
        ("12.1", "\\omega_p^2 \frac{\\ln(b/a)}{\\ln(L/a)-1}"),  # as Python reads it with no r before the quotes
        ("12.1", "omega = omega_p sqrt(ln(b/a)/(ln(L/a) - 1))"),
        ("12.1", "omega_r^2 = omega_p^2 ln(b/a)/(ln(L/a) - 1)"),
        ("4.2", "0,387"),
        ("5.2", "f = 10.28 MHz"),
    ],
)
def test_an_equation_that_gives_the_right_value_is_right(number, answer):
    assert ps.exercise(number).check(answer), ps.exercise(number).check(answer)


@pytest.mark.parametrize(
    ("number", "answer", "hint"),
    [
        ("1.1", "1/v_g = c sqrt(eps)", ""),
        ("1.1", Eq(1 / s.v_g, s.c * sqrt(s.epsilon)), ""),
        ("1.1", "-v_g = c sqrt(eps)", "sign"),
        ("1.1", "v_ph = c sqrt(eps)", "v_ph is the phase speed"),
        ("1.1", "v_g = omega/k = c sqrt(eps)", "not one before it"),
        ("1.1", "2 v_g = v_g + v_g", "does not say"),
        ("1.1", "v_g = v_g", "does not say"),
        ("1.1", "v_g", "without v_g"),
        ("9.4", "(omega^2 - omega_p^2) (k - k_0 sqrt(eps))/(C_s^2 (k - k_0 sqrt(eps)))", "divides by zero"),
        ("1.1", "c = c sqrt(eps)", "not one before it"),
        ("4.5", "U = |U|^2/(8 R_A)", ""),
        ("5.4", "F^2 = -k^2/omega^2", "more than one value"),
        ("9.4", "n_s^2 k_0^2", "not in the symbols asked for"),
        ("9.4", "k_s = (omega^2 - omega_p^2)/C_s^2", ""),
        ("9.4", "k_s = -sqrt(omega^2 - omega_p^2)/C_s", "sign"),
        ("11.1", r"\cos^2\theta = \omega^2 (\omega_p^2 + \omega_H^2 - \omega^2)/(\omega_p^2 \omega_H^2)", "cos²θ"),
        ("12.1", "omega_r = omega_p^2 ln(b/a)/(ln(L/a) - 1)", ""),
        ("6.1", 0.3j * s.L * s.k * s.rho_g, "numerical factor"),
    ],
)
def test_all_of_an_equation_is_judged(number, answer, hint):
    feedback = ps.exercise(number).check(answer)
    assert (feedback.verdict, hint in feedback.hint) == ("wrong", True), feedback


@pytest.mark.parametrize(
    ("number", "answer"),
    [("4.5", "2 P = |U|^2/(8 R_A)"), ("6.1", "1/Z_L = i L k rho_g/3"), ("5.2", "1/f = 10.28 MHz"), ("1.1", s.v_g == 1)],
)
def test_a_left_side_that_is_not_understood_is_not_dropped(number, answer):
    assert ps.exercise(number).check(answer).verdict == "unreadable"


def test_a_teachers_answer_may_be_a_quantity_or_have_floats():
    cutoff = ps.Exercise("f_p?", 2.84 * u.MHz, unit="Hz")
    assert [bool(cutoff.check(x)) for x in ("2.84 MHz", 2.84e6, "f_p = 2.84 MHz", 2.84)] == [True, True, True, False]
    assert ps.Exercise("Z?", 73.1 + 42.5j, unit="ohm").check("73.1 + j42.5 Ω")
    assert ps.Exercise("n?", 1e11, unit="m^-3").check("10^5 cm^-3")
    assert ps.Exercise("share?", 0.5, unit="1").check("1/2")
    assert ps.Exercise("coil?", 1j * s.L * s.k / 3).check("i k L/3")
    with pytest.raises(ValueError, match="has a unit"):
        ps.Exercise("f_p?", 2.84 * u.MHz)


CONE = r"(2-3\cos\theta+\cos^3\theta)/4"


@pytest.mark.parametrize(
    ("number", "answer", "verdict"),
    [
        ("5.2", "ω = 10.3e6", "wrong"),
        ("5.2", "omega = 10.3e6 1/s", "wrong"),
        ("5.2", "omega = 10.3 MHz", "unreadable"),
        ("5.2", "f_p = 10.3 MHz", "wrong"),
        ("5.2", "omega_p = 6.46e7", "wrong"),
        ("5.2", "omega = 6.46e7", "right"),
        ("5.2", "f_{res} = 10.3 MHz", "right"),
        ("1.2", "f_p = 6.08e11", "wrong"),
        ("1.2", "n_e = 6.08e11", "right"),
        ("1.2", "n_{max} = 6.08e11", "right"),
        ("2.2", "r = 47 m", "right"),
        ("4.2", "X_A = 0.387 ohm", "wrong"),
        ("4.2", "X = 0.387 ohm", "unreadable"),
        ("4.2", "R_rad = 0.387 ohm", "right"),
        ("11.2", r"\theta_c = 33.6°", "right"),
        ("1.1", r"v_g = c\sqrt{\epsilon} \text{ kg}", "wrong"),
        ("1.1", r"v_g/c = \sqrt{\epsilon} \text{ m/s}", "wrong"),
        ("1.1", r"v_g^2 = c^2 \epsilon \text{ m^2/s^2}", "right"),
        ("1.1", r"v_{phase} = c\sqrt{\epsilon}", "unreadable"),
        ("1.1", "v_p = c sqrt(eps)", "unreadable"),
        ("1.1", r"v_{group} = c\sqrt{\epsilon}", "right"),
        ("1.1", r"v_g = c^2/v_{ph} = c\sqrt{\epsilon}", "right"),
        ("1.1", r"v_g = v_{ph} = c\sqrt{\epsilon}", "wrong"),
        ("1.1", r"v_g = L/t = c\sqrt{\epsilon}", "undecided"),
        ("10.1", "R/R_0 = (k_s L)^2/10", "wrong"),
        ("10.1", "R/R_0 = 1 - (k_s L)^2/10", "right"),
        ("10.1", "1 - R/R_0 = (k_s L)^2/10", "right"),
        ("4.1", f"W_0/W = {CONE}", "wrong"),
        ("4.1", f"W_1/W_2 = {CONE}", "unreadable"),
        ("8.1", "w_p/w = (omega^2-omega_p^2)/(2 omega^2)", "right"),
        ("8.1", "C_s^2 q^2/(2 omega^2) = (omega^2-omega_p^2)/(2 omega^2)", "right"),
        ("8.1", "C_s^2 q^2/omega^2 = (omega^2-omega_p^2)/(2 omega^2)", "wrong"),
        ("6.1", r"X_L = \rho_g kL/3", "right"),
        ("6.1", r"X_L = j\rho_g kL/3", "wrong"),
        ("6.1", r"Z_L = j\rho_g kL/3", "right"),
    ],
)
def test_a_label_and_a_step_mean_what_they_say(number, answer, verdict):
    feedback = ps.exercise(number).check(answer)
    assert feedback.verdict == verdict, feedback


def test_a_number_with_no_name_takes_no_label_of_another_kind():
    cutoff = ps.Exercise("f_p?", 2.84e6, unit="Hz")
    assert {cutoff.check(f"{x} = 2.84e6").verdict for x in ("omega_p", "N_0", "L")} == {"unreadable"}
    assert cutoff.check("f_c = 2.84e6") and ps.Exercise("Find $L$.", 1e-6, unit="H").check("L = 1 µH")
