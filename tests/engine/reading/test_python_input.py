"""What Python has done to an equation before we see it: eaten its backslashes, or rounded its numbers."""

import random
import re

import numpy as np
import pytest
from sympy import I, Rational, pi, sqrt

from derivations.symbols import L, k, rho_g
from plasmasym.antennas.letters import VOCABULARY
from plasmasym.engine.reading.reader import read
from plasmasym.engine.reading.tree import Unreadable
from plasmasym.engine.reading.vetting import vet

STANDARD = VOCABULARY


def without_r(latex):
    return re.sub(r"\\([abfvtrn])", lambda found: "\a\b\f\v\t\r\n"["abfvtrn".index(found[1])], latex)


@pytest.mark.parametrize(
    "latex",
    [
        r"\omega_p^2 \frac{\ln(b/a)}{\ln(L/a)-1}",
        r"\varepsilon \approx 1 - \frac{\omega_p^2}{\omega\left(\omega - i\nu\right)}",
        r"\nu = \nu_e \times \tan\theta \tanh\beta_T \tag{I.57}",
        r"\rho_g = \tfrac12 \bigl(\arctan\varphi\bigr) Z_0 \text{ ohm} \nonumber",
        r"\frac{\vec E^2}{2} = R_{\rm rad}",
    ],
)
def test_a_string_without_r_is_the_latex_that_was_meant(latex):
    meant, found = read(latex, STANDARD), read(without_r(latex), STANDARD)
    assert (found.sides, found.relations, found.tag) == (meant.sides, meant.relations, meant.tag)


@pytest.mark.parametrize("typed", ["k\t=\tk_0\ta", "k = k_0\n+ a\r\n- L", "N *\ne^2", "\neps = 1", "a\ttheta\nnu"])
def test_real_white_space_stays(typed):
    assert read(typed, STANDARD).sides == read(" ".join(typed.split()), STANDARD).sides


def test_what_could_be_either_is_refused():
    with pytest.raises(Unreadable, match="put r before the quotes"):
        read("k = k_0 \ne^2", STANDARD)


@pytest.mark.parametrize(
    ("rounded", "meant"),
    [
        (1j * L * k * rho_g / 3, I * L * k * rho_g / 3),
        (k * np.pi, k * pi),
        (k * 4 * np.pi**2, 4 * pi**2 * k),
        (-k / (12 * np.pi), -k / (12 * pi)),
        (k * np.sqrt(2), sqrt(2) * k),
        (k / np.sqrt(2 * np.pi), k / sqrt(2 * pi)),
        (k * 4e-7 * np.pi, 4 * pi * k / 10**7),
        (k * 1e-9 / (36 * np.pi), k / (36 * pi * 10**9)),
        (L ** (1 / 3) * (0.1 + 0.2), L ** Rational(1, 3) * Rational(3, 10)),
        *((k * float(x), k * Rational(x)) for x in ("0.333", "0.3333333333", "3.14159265", "1.602176634e-19")),
    ],
    ids=str,
)
def test_a_float_is_the_simple_number_that_it_rounds(rounded, meant):
    assert vet(rounded, STANDARD) == meant


def test_an_arbitrary_float_stays_a_decimal():
    dice = random.Random(237)
    for value in (dice.uniform(0.1, 50) for _ in range(40)):
        assert (vet(value, STANDARD) * 10**16).is_Integer
