"""The one reader of typed numbers and of units' spellings."""

import subprocess
import sys
from fractions import Fraction
from math import pi

import numpy as np
import pint
import pytest
import sympy
import unyt
from astropy import units as u

from plasmasym.engine.files.spelling import plain_unit
from plasmasym.engine.files.units import one_value

Z = ["73.1 + j42.5 Ω", "73.1+42.5i", "(0.0731+0.0425j) kohm", r"Z_{in} = 73{,}1 + 42{,}5\,i\;\Omega", "j42.5 + 73.1"]
Z += ["73.1 Ω + j42.5 Ω", "73.1 + j*42.5 Ohms", "73.1+42.5jΩ", "73.1 + j 42.5", r"(7.31 + 4.25i)\times 10^1\ \Omega"]
N = ["10^5 cm^-3", "10⁵ cm⁻³", r"$10^{5}\,\mathrm{cm}^{-3}$", "1e5/cm**3", "100 000 1/cm3", "100\u2009000 per cm^3"]
N += ["1 x 10^5 cm-3", "1·10¹¹", "100,000,000,000", "100.000.000.000", "1D11", r"10^5 \frac{1}{\text{cm}^3}"]
F = ["f_p = 2.84 MHz", "2,84MHz", r"f_\mathrm{p} \approx 2.84\,\text{MHz}.", "2840 KHZ", "2,840·10^6", "2.84e6 * Hz"]
F += ["2.84e6 cycle/s", "170.4e6 rpm", "2,840.0 kHz", "≈ 2.84e6 1/s", r"\SI{2.84}{MHz}"]


@pytest.mark.parametrize(
    ("value", "unit", "expected"),
    [
        *((text, "ohm", 73.1 + 42.5j) for text in Z),
        *((text, "m^-3", 1e11) for text in N),
        *((text, "Hz", 2.84e6) for text in F),
        *((text, "1", 0.5) for text in ["1/2", r"\frac{1}{2}", "0,5", ",5", "50%", "2^-1", "5e-1", Fraction(1, 2)]),
        *(
            (text, "rad", pi / 4)
            for text in ["pi/4", r"\frac{\pi}{4}", "45°", r"45^{\circ}", "0.25π rad", sympy.pi / 4]
        ),
        ("0,387", "ohm", 0.387),
        (r"\lambda_D = 3 [cm]", "m", 0.03),
        ("0 + 2j", "1", 2j),
        ("1.000", "1", 1),
        ("−j5 kΩ", "ohm", -5000j),
        ("-j", "1", -1j),
        ("-10^2", "1", -100),
        ("1/s", "Hz", 1),
        ("1/2 m", "m", 0.5),
        ("2 in", "m", 0.0508),
        (r"3\,\mu\text{m}", "m", 3e-6),
        ("1/sqrt(2)", "1", 0.5**0.5),
        ("1/(2pi)", "1", 0.5 / pi),
        ("2*pi*1e6 rad/s", "s^-1", 2e6 * pi),
        ("20 °C", "K", 293.15),
        ("3 mV/(cm)", "V/m", 0.3),
        (np.float32(0.5), "1", 0.5),
        (2.84 * u.MHz, "Hz", 2.84e6),
        (pint.Quantity(1 + 2j, "kohm"), "ohm", 1000 + 2000j),
        (unyt.unyt_quantity(3, "cm"), "m", 0.03),
    ],
)
def test_what_is_read(value, unit, expected):
    assert one_value(value, "it", unit) == pytest.approx(expected, rel=1e-15, abs=0)


@pytest.mark.parametrize(
    ("value", "words"),
    [
        ("1,000", "1.000 or 1000"),
        ("2,840 MHz", "2.840 or 2840"),
        ("1/2pi", "two readings"),
        ("1/2/2020", "two readings"),
        ("(73,42)", "pair"),
        *((text, "plain name") for text in ["1/f = 3 MHz", "2f = 3", "f^2 = 3", r"\pi f = 3", "πf = 3", "a = b = 3"]),
        *((text, "not a number") for text in ["", "MHz", "2-3", "1 2", "1, 2", "1 1/2", r"1\frac{1}{2}", "2.84(3)"]),
        *((text, "not a number") for text in ["10^2.5", "1.2.3", "3 ± 1", "(" * 500, "2^3^4", "__import__('os')"]),
        *((text, "1e300") for text in ["1e999999999", "10^400", "9^99999999", "1e-400"]),
        *((text, "plain name") for text in [r"\ln{f} = 3", "½f = 3", r"\text{Re}Z = 3", r"\omega\tau = 3"]),
        ("0-3", "not a number"),
        ("1/0", "zero"),
        ("1 kHz + j2 Hz", "unit"),
        ("3 m", "in Hz"),
        ("3 dB", "logarithmic"),
        *((value, "one number") for value in [True, None, [1, 2], [], sympy.Symbol("k"), ["3"], 10**400]),
    ],
)
def test_what_is_refused(value, words):
    with pytest.raises(ValueError, match=f"^the answer .*{words}"):
        one_value(value, "the answer", "Hz")


@pytest.mark.parametrize(
    ("text", "unit"),
    [
        (r"\mathrm{A\,m^{-2}}", "A*m^-2"),
        ("A m-2", "A*m^-2"),
        ("Ω·m", "ohm*m"),
        (r"\Omega", "ohm"),
        ("W / (m² sr)", "W/m^2/sr"),
        (r"\frac{V}{m}", "V/m"),
        ("/s", "1/s"),
    ],
)
def test_spellings_of_a_unit(text, unit):
    assert plain_unit(text) == unit


def test_hertz_is_no_angular_frequency():
    with pytest.raises(ValueError, match="2π"):
        one_value("3 MHz", "it", "rad/s")


def test_everyday_units_do_not_load_pint():
    program = "import sys; from plasmasym.engine.files.units import one_value; one_value('1+j2 kΩ', 'Z', 'ohm');"
    assert subprocess.check_output([sys.executable, "-c", program + "print('pint' in sys.modules)"]).strip() == b"False"
