import pytest
from sympy import Eq, exp

from derivations import premises, radiation
from derivations import symbols as s
from plasmasym.course.board import confirm, confirm_number

WAVE = {s.G: exp(-s.k * s.R) / s.R}


@pytest.mark.parametrize(
    ("line", "slip", "given"),
    [
        (r"W_0 = \frac{Z_c (kp)^2}{12\pi}", ("12", "6"), {"derived": radiation.radiated_power}),
        (
            r"W_0 = \frac{3Z_c (kp)^2}{36\pi} = \frac{Z_c (kp)^2}{12\pi}",
            ("36", "35"),
            {"derived": radiation.radiated_power},
        ),
        (r"\operatorname{rot}\vec E + \partial_t\vec B = 0", ("+", "-"), {"derived": premises.faraday}),
        (r"\operatorname{rot}\operatorname{rot}\vec A = \nabla\operatorname{div}\vec A - \Delta\vec A", ("-", "+"), {}),
        (r"\frac{\partial^2(RG)}{\partial R^2} = k^2RG", ("k^2", "0"), {"where": lambda: WAVE}),
        (r"a = 2b", ("2", "3"), {"derived": lambda: Eq(2 * s.b, s.a)}),
    ],
)
def test_a_right_line_is_confirmed_and_a_slip_is_not(line, slip, given):
    given = {name: value() for name, value in given.items()}
    confirm("it", line, **given)
    with pytest.raises(AssertionError, match="cannot prove"):
        confirm("it", line.replace(*slip), **given)


@pytest.mark.parametrize(
    ("line", "slip", "computed", "unit"),
    [
        (r"f_p = 8.98\sqrt{10^{11}} = 2.84\ \mathrm{MHz}", ("2.84", "2.83"), 2.8393e6, "Hz"),
        (r"f_p = 8.98\sqrt{10^{11}} = 2.84\ \mathrm{MHz}", ("8.98", "8.78"), 2.8393e6, "Hz"),
        (r"f_p = 2.84\ \mathrm{MHz}", ("MHz", "kHz"), 2.8393e6, "Hz"),
        (r"Z = 0.18 - 5400i\ \Omega", ("0.18", "0.19"), 0.181 - 5431j, "ohm"),
        (r"x = 140", ("140", "100"), 141, "1"),
        (r"x = e^{-0.5} = 6.1\times10^{-1}", ("6.1", "6.0"), 0.6065, "1"),
    ],
)
def test_a_number_must_be_right_in_every_digit_shown(line, slip, computed, unit):
    confirm_number("it", line, computed, unit)
    with pytest.raises(AssertionError, match="computed value"):
        confirm_number("it", line.replace(*slip), computed, unit)
