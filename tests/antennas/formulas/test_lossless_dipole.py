"""The dipole's fields in real arithmetic: each part keeps its digits."""

import numpy as np
import pytest
from sympy import Rational, cos, expand, factorial, sin

import plasmasym as ps
from derivations import dipole
from plasmasym.antennas.formulas import lossless_dipole as form

pytestmark = pytest.mark.filterwarnings("ignore::plasmasym.ValidityWarning")
x = form.x
HELPERS = form.fields(dipole.fields())[1]


def test_the_series_is_cut_off_below_the_rounding():
    assert HELPERS[form.odd].args[0].expr.args[0] == form.odd_series()
    n, edge = form.TERMS + 1, form.SERIES_BELOW
    assert expand(form.odd_series() - (sin(x) - x * cos(x)).series(x, 0, 2 * n + 1).removeO()) == 0
    # Term m is ±2m·x²ᵐ⁺¹/(2m + 1)!, and the next is x²/(2m(2m + 3)) times as large. So they alternate and shrink:
    # the remainder is under the first one left out, and the sum is over the first two. Their ratio grows with x.
    assert edge**2 < 10
    left_out, least = 2 * n * edge ** (2 * n + 1) / factorial(2 * n + 1), edge**3 / 3 - edge**5 / 30
    assert left_out / least < Rational(1, 2**53)


@pytest.mark.parametrize("medium", [(5e6, 1e11), (1e9, 0), (2.9e6, 1e11)])
@pytest.mark.parametrize("collision_rate", [0, [[0], [1e4]]], ids=["alone", "beside a lossy case"])
def test_each_part_keeps_its_digits_close_to_the_dipole(medium, collision_rate):
    case = {"frequency": medium[0], "density": medium[1], "theta": 0.7}
    k = ps.wavenumbers(frequency=medium[0], density=medium[1], temperature=1).transverse.real
    r = np.concatenate([np.logspace(-8, 0, 25), [0.4999, 0.5001]]) / k
    found = ps.dipole_fields(**case, r=r, collision_rate=collision_rate)
    for ours, exact in zip(found, ps.dipole_fields.precise(digits=50, **case, r=r), strict=True):
        ours, exact = np.atleast_2d(ours)[0], exact.astype(complex)
        np.testing.assert_allclose(ours.real, exact.real, rtol=1e-13)
        np.testing.assert_allclose(ours.imag, exact.imag, rtol=1e-13)


def test_the_far_zone_is_right_at_the_poles_of_the_tangent():
    case = {"frequency": 299792458, "density": 0, "theta": np.pi / 2, "r": np.arange(1, 13) / 4}
    for ours, exact in zip(ps.dipole_fields(**case), ps.dipole_fields.precise(**case), strict=True):
        np.testing.assert_allclose(ours, exact.astype(complex), rtol=1e-14)
