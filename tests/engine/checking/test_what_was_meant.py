"""A false equation must not pass, and a true one must not be called wrong."""

import pytest

from plasmasym.engine.checking.second_readings import reconsidered
from plasmasym.engine.checking.session import Session
from plasmasym.engine.reading.tree import Unreadable
from plasmasym.preprint.paper import PREPRINT


def check(*lines, against=None):
    session = Session(PREPRINT)
    statement = [session.read(line, against) for line in lines][-1]
    return reconsidered(session.judge(statement), statement, session)


@pytest.mark.parametrize(
    ("typed", "verdict", "said"),
    [
        (r"k_0=\frac{\omega}{c}\,(2)", "wrong", "times 2"),
        (r"k_0=\frac{\omega}{c}    (0.5)", "wrong", "divided by 2"),
        (r"3 k_0 = 2 \omega/c*(1.5)", "holds", ""),
        (r"k_0=\frac{\omega}{c} \quad (2)", "holds", ""),
        (r"c=299792458\text{ m}", "wrong", "the unit given is m, but the quantity is in m/s"),
        (r"k_0 = \omega/c \,\mathrm{s}", "wrong", "the unit given is s"),
        (r"c=299792458\text{ м/с}", "holds", ""),
        ("c = 299792458 m/s", "holds", ""),
        ("c = 299792458 m", "wrong", ""),
        (r"1 = 1 \text{ m}", "undecided", "unit"),
    ],
)
def test_nothing_at_the_end_is_dropped(typed, verdict, said):
    found = check(typed)
    assert found.verdict == verdict
    assert said in found.diagnosis


@pytest.mark.parametrize("typed", [r"k = k_0\,(2.5)", "k = k_0 ~ a"])
def test_what_may_be_no_factor_is_refused(typed):
    with pytest.raises(Unreadable, match="two readings"):
        check(typed)


@pytest.mark.parametrize("gap", [r"\hspace{1cm}", "&"])
def test_a_wide_gap_parts_two_equations(gap):
    assert [x.read_as for x in Session(PREPRINT).read_all(f"k = k {gap} a = a")] == ["k = k", "a = a"]


@pytest.mark.parametrize(
    "lines",
    [
        [r"\frac{k-k_0\sqrt\epsilon}{k-k_0\sqrt\epsilon}=1"],
        [r"\frac{|\epsilon|-\epsilon}{|\epsilon|-\epsilon}=1"],
        [r"0 \cdot \ln(k-k_0\sqrt\epsilon) = 0"],
        [r"0 \cdot \cot(k_0 c \pi/\omega) = 0"],
        ["(k-k)^0 = 1"],
        ["X := k_0 c - omega", "X/X = 1"],
        ["X := (k_0 c - omega)/(k_0 c - omega)", "X = 1"],
    ],
)
def test_what_has_no_value_does_not_hold(lines):
    found = check(*lines)
    assert (found.verdict, found._kinds) == ("undecided", ("undefined",))


@pytest.mark.parametrize("typed", ["(k + k_0)/(k + k_0) = 1", r"\frac{\sin\theta}{\sin\theta} = 1", "(z-a)/(a-z) = -1"])
def test_a_divisor_that_is_only_sometimes_zero_does_no_harm(typed):
    assert check(typed)


@pytest.mark.parametrize(
    ("typed", "shown"),
    [
        (r"\omega_p^2=\frac{n_e q^2}{\epsilon_0 m}", "ω_p² = N₀·e²/(ε₀·m_e)"),
        (r"\lambda_D=\sqrt{\epsilon_0 kT/(Ne^2)}", "λ_D = √(ε₀·k_B·T_e/(N₀·e²))"),
        (r"\lambda_D=\sqrt{\epsilon_0 kT/(n q^2)}", "λ_D = √(ε₀·k_B·T_e/(N₀·e²))"),
        (r"\omega = 2\pi/T", "ω = 2·π/(1/f)"),
        (r"n = \sqrt\epsilon", "n₁ = √ε"),
        (r"k = \omega\sqrt{\mu_0\epsilon}", "k = ω·√(μ₀·ε·ε₀)"),
    ],
)
def test_a_usual_reading_is_shown_and_excuses_no_slip(typed, shown):
    found = check(typed)
    assert (found.verdict, found.read_as) == ("holds", shown)
    assert check(typed.replace("=", r"= 3 \cdot")).verdict == "wrong"


@pytest.mark.parametrize(
    ("form", "right", "wrong"),
    [
        (r"\epsilon_0=#\cdot10^{-12}", "8.854", "8.855"),
        (r"\epsilon_0=#\cdot10^{-12}", "8.854187817", "8.854187871"),
        (r"f_p = #\sqrt{N}", "8.98", "8.89"),
        (r"f_p \approx #\sqrt{n}", "8980", "8900"),
        (r"\lambda_D = #\sqrt{T/n}", "69", "68"),
        (r"\lambda_D = #\sqrt{T/n}", "743", "747"),
        ("e = # C", "1.6e-19", "1.6e-18"),
        (r"\omega_p^2 = N (1.6e-19)^2/(8.85e-12 * #)", "9.11e-31", "9.21e-31"),
        (r"\pi = #", "3.14...", "3"),
    ],
)
def test_a_rounded_number_is_approximate_and_wrong_digits_are_wrong(form, right, wrong):
    found = check(form.replace("#", right))
    assert found.verdict == "approximate"
    assert f"{right.rstrip('.')} is rounded from" in found.diagnosis
    assert check(form.replace("#", wrong)).verdict == "wrong"


@pytest.mark.parametrize(
    ("form", "right", "wrong", "parameter", "order"),
    [
        (r"\cos(kL) \approx 1-(kL)^2/#", "2", "3", "|L·k|", "(L·k)⁴"),
        (r"\cos(kL) = 1-(kL)^2/2 + (kL)^4/# - \dots", "24", "25", "|L·k|", "(L·k)⁶"),
        (r"#\theta \approx \sin\theta", "", "1.01", "|θ|", "θ²"),
        (r"k \approx k_0 (1 - \frac{\omega_p^2}{#\omega^2})", "2", "", "ω_p/ω", "(ω_p/ω)⁴"),
        (r"\sqrt{1+\epsilon} \approx 1 + \epsilon/#", "2", "4", "|ε|", "ε²"),
        (r"\sqrt{R^2+a^2-2 R a\cos\theta} \approx R # a\cos\theta", "-", "+", "a/R", "(a/R)²"),
    ],
)
def test_a_series_is_approximate_and_a_wrong_coefficient_is_wrong(form, right, wrong, parameter, order):
    found = check(form.replace("#", right))
    assert found.verdict == "approximate"
    assert found.diagnosis.startswith(f"true for {parameter} ≪ 1")
    assert found.diagnosis.endswith(f"error of order {order}")
    assert check(form.replace("#", wrong)).verdict == "wrong"


@pytest.mark.parametrize(
    "typed",
    [
        r"T \approx T + 300",
        r"T + 300 \approx T",
        r"\omega \approx \omega + \nu/1000",
        r"k \approx 1.005 k_0 \sqrt\epsilon",
        r"\sin\theta = \theta",
    ],
)
def test_to_be_near_at_some_points_is_not_enough(typed):
    assert check(typed).verdict == "wrong"


@pytest.mark.parametrize(
    ("typed", "said"),
    [
        ("k = 10^{350} k_0", "2.0e+350"),
        (r"k \approx 1e399 k_0 \sqrt\epsilon", "times 1.0e+399"),
        (r"k = 10^{-350} k_0 \sqrt\epsilon", "times 1.0e-350"),
    ],
)
def test_numbers_past_the_range_of_a_float(typed, said):
    found = check(typed)
    assert found.verdict == "wrong"
    assert said in found.diagnosis


def test_a_relation_of_the_far_zone_is_approximate():
    found = check(r"E_\theta \approx Z_c H_\varphi")
    assert (found.verdict, "far zone" in found.diagnosis) == ("approximate", True)
    assert check(r"E_\theta \approx Z_0 H_\varphi").verdict == "wrong"


@pytest.mark.parametrize(
    ("typed", "verdict"),
    [
        (r"\lambda_D = 743\sqrt{T/N} \text{ m}", "wrong"),
        (r"\lambda_D = 7.43\sqrt{T/N} \text{ m}", "approximate"),
        (r"f_p = 8980\sqrt{N} \text{ Hz}", "approximate"),
        (r"f_p = \frac{1}{2\pi}\sqrt{N e^2/(m \epsilon_0)} \text{ rad/s}", "wrong"),
        (r"\omega_p = 2\pi f_p \text{ Hz}", "wrong"),
        (r"2\pi f_p = \omega_p \text{ Hz}", "wrong"),
        (r"\omega_p = 2\pi f_p \text{ rad/s}", "holds"),
        (r"\omega_p/(2\pi) = f_p \text{ Hz}", "holds"),
        ("T = 1/f", "holds"),
        ("f = 1/T", "holds"),
        (r"T = 2\pi/f", "wrong"),
    ],
)
def test_a_closing_unit_and_the_period_are_taken_as_meant(typed, verdict):
    assert check(typed).verdict == verdict


@pytest.mark.parametrize(
    "typed", ["m_e = 9.1e-28 g", r"m_e = 9.1\times10^{-28}\,\mathrm{g}", "c = 3e10 cm/s", "N = 10^5 cm^-3", "L = 5 cm"]
)
def test_a_unit_that_is_not_si_is_not_taken_for_symbols(typed):
    with pytest.raises(Unreadable, match="as a unit"):
        check(typed)


@pytest.mark.parametrize(
    ("one", "other", "verdict"),
    [
        (r"\omega", r"ck + \omega_p^2/(2ck)", "approximate"),
        (r"\omega", r"ck + \omega_p^2/(ck)", "wrong"),
        (r"\omega", r"ck - \omega_p", "wrong"),
        (r"\omega", r"ck + 5\omega_p", "wrong"),
        (r"\omega", r"\sqrt{c^2k^2 + 2\omega_p^2}", "wrong"),
        (r"\omega", "ck", "approximate"),
        (r"\sqrt{R^2 + a^2}", "R", "approximate"),
        (r"\cos\theta", "1", "approximate"),
        (r"\sin\theta", r"\tan\theta", "approximate"),
        (r"\sin\theta", r"\tan(2\theta)", "wrong"),
        (r"\cos\theta", r"\exp(-\theta^2/2)", "approximate"),
        (r"\cos\theta", r"\exp(-\theta^2)", "wrong"),
    ],
)
def test_the_error_is_smaller_than_the_last_term_on_either_side(one, other, verdict):
    assert [check(f"{a} ≈ {b}").verdict for a, b in ((one, other), (other, one))] == [verdict, verdict]
