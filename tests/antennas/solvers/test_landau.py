"""The Vlasov derivation and its solvers, against mpmath, and the limit that they set on the fluid model."""

import mpmath
import numpy as np
import pytest
from matplotlib.figure import Figure
from scipy.optimize import brentq
from scipy.special import wofz
from sympy import Eq, I, Integral, lambdify, oo, pi, sqrt

import plasmasym as ps
from derivations import premises, vlasov
from derivations import symbols as s
from derivations.algebra import is_zero
from derivations.operators import Dt
from derivations.steps import DerivationError, supposing
from plasmasym.antennas.formulas.kinetic import kinetic_permittivity
from plasmasym.antennas.solvers.landau import landau_frequency
from plasmasym.plots import plasma_waves as plots

pytestmark = pytest.mark.filterwarnings("ignore::plasmasym.ValidityWarning")
PLASMA = {"density": 1e11, "temperature": 1500}
F_P = ps.plasma_frequency(density=1e11)
DEBYE = np.sqrt(1.380649e-23 * 1500 / 9.1093837139e-31) / (2 * np.pi * F_P)
THERMAL = s.k_B * s.T_e / s.m_e * s.q**2


def root(size):
    return landau_frequency(wavenumber=size / DEBYE, **PLASMA) / F_P


def exact_permittivity(ratio, size):
    zeta = ratio / (mpmath.sqrt(2) * size)
    return 1 + (1 - 1j * mpmath.sqrt(mpmath.pi) * zeta * mpmath.exp(-(zeta**2)) * mpmath.erfc(1j * zeta)) / size**2


def test_long_waves_give_2_17_with_an_index_of_3():
    assert is_zero(vlasov.long_wave_branch() - s.omega_p**2 - 3 * THERMAL)
    assert vlasov.adiabatic_index() == 3


def test_the_derived_permittivity_is_the_velocity_integral():
    """Below the real axis, where the integral needs no rule for its pole."""
    point = {s.omega: 2 - I, s.q: 1, s.omega_p: 3, s.k_B: 1, s.T_e: 2, s.m_e: 1}
    density = lambdify(s.v_z, vlasov.susceptibility_density().subs(point), "mpmath")
    integral = mpmath.quad(density, np.linspace(-12, 12, 13), method="gauss-legendre")
    closed = vlasov.permittivity().subs({vlasov.zeta: vlasov.speed_ratio(), s.lambda_D: vlasov.debye_length()})
    assert complex(closed.subs(point).evalf()) == pytest.approx(complex(1 + integral), rel=1e-9)


def test_each_premise_matters():
    law, before = vlasov.vlasov(), vlasov.permittivity()
    with supposing(vlasov.vlasov, Eq(law.lhs, 2 * law.rhs)):
        assert is_zero(vlasov.permittivity() - 1 - 2 * (before - 1))
    with supposing(vlasov.kinetic_current, Eq(s.j_e, Integral(s.e * s.v_z * vlasov.distribution, (s.v_z, -oo, oo)))):
        assert is_zero(vlasov.permittivity() - 1 + (before - 1))
    with supposing(vlasov.maxwellian, vlasov.maxwellian().subs(s.T_e, 2 * s.T_e)):
        assert is_zero(vlasov.long_wave_branch() - s.omega_p**2 - 6 * THERMAL)
    with supposing(vlasov.maxwellian, Eq(vlasov.at_rest, s.N_0 / (1 + s.v_z**2))), pytest.raises(DerivationError):
        vlasov.permittivity()
    with supposing(premises.time_factor, Eq(Dt(s.E), -I * s.omega * s.E)):  # the usual textbook's form
        usual = 1 + (1 + I * sqrt(pi) * vlasov.zeta * vlasov.faddeeva(vlasov.zeta)) / (s.q * s.lambda_D) ** 2
        assert is_zero(vlasov.permittivity() - usual)


@pytest.mark.parametrize("zeta", [1e-6, 0.5, 2, 5, 6.99, 7.01, 12, 25])
def test_each_part_of_the_permittivity(zeta):
    size = 0.5 / (np.sqrt(2) * zeta)
    ours = kinetic_permittivity(frequency=0.5 * F_P, wavenumber=size / DEBYE, **PLASMA)
    with mpmath.workdps(330):
        exact = complex(exact_permittivity(mpmath.mpf(0.5), mpmath.mpf(size)))
    assert (ours.real, ours.imag) == pytest.approx((exact.real, exact.imag), rel=1e-12, abs=0)


def test_singular_points():
    cold = ps.relative_permittivity(frequency=3e6, density=1e11)
    found = kinetic_permittivity(
        frequency=[3e6, 3e6, 0, 0, 0],
        wavenumber=[0, 1, 1 / DEBYE, 0, 0],
        density=[1e11] * 4 + [0],
        temperature=[9, 0, 1500, 9, 0],
    )
    np.testing.assert_allclose(found, [cold, cold, 2, -np.inf, 1], rtol=1e-13)
    roots = landau_frequency(wavenumber=[0, 1, 1, np.nan], density=[1e11, 1e11, 0, 1e11], temperature=[9, 0, 9, 9])
    np.testing.assert_array_equal(roots, [F_P, F_P, np.nan, np.nan])
    with pytest.raises(ValueError, match="wavenumber is too large"):
        root(2e9)


def test_the_published_root():
    assert root(0.5) == pytest.approx(1.41566 + 0.15336j, abs=5e-6)


@pytest.mark.parametrize("size", [0.04, 0.11, 0.1199, 0.1201, 0.13, 0.17, 0.25, 0.5, 3, 1e3, 9e8])
def test_each_part_of_the_root(size):
    ours = root(size)
    with mpmath.workdps(170):
        start = mpmath.mpc(ours)
        exact = complex(
            mpmath.findroot(lambda x: exact_permittivity(x, mpmath.mpf(size)), (start, start * (1 + 1e-12)))
        )
    assert ours.real == pytest.approx(exact.real, rel=1e-13)
    assert ours.imag == pytest.approx(exact.imag, rel=1e-11, abs=0)


def test_no_root_is_less_damped():
    """By the argument principle, only the root and its mirror image lie below a line just above it."""
    for size in np.concatenate([np.geomspace(0.03, 3, 20), np.geomspace(5, 9e8, 20)]):
        zeta = root(size) / (np.sqrt(2) * size)
        far, top = 2 * abs(zeta) + 10, 1j * (zeta.imag + 0.02)
        corners = [-far - 1j, far - 1j, far + top, -far + top, -far - 1j]
        path = np.concatenate([np.linspace(*corners[i : i + 2], 20001 if i == 2 else 500) for i in range(4)])
        phase = np.unwrap(np.angle(size**2 + 1 - 1j * np.sqrt(np.pi) * path * wofz(-path)))
        assert round((phase[-1] - phase[0]) / (2 * np.pi)) == 2, size


def test_what_the_limit_on_the_fluid_bounds():
    sizes = np.linspace(0.001, 0.5, 500) - 1e-9
    case = {"wavenumber": sizes / DEBYE, **PLASMA}
    fluid, valid = ps.branch_frequencies(**case).longitudinal, ps.branch_frequencies.valid(**case)
    roots = root(sizes[valid])
    assert 0.0108 < max(roots.imag / roots.real) < 0.011
    assert 0.028 < max(1 - fluid[valid] / F_P / roots.real) < 0.029
    for formula, more in [(ps.wavenumbers, {}), (ps.warm_radiation_resistance, {"effective_length": 1e-3})]:
        np.testing.assert_array_equal(formula.valid(frequency=fluid, **PLASMA, **more)[30:], valid[30:])


@pytest.mark.parametrize(
    ("frequency", "expected"), [(2.9e6, (0.12, 1, 8)), (3e6, (0.2, 4, 26)), (3.199e6, (0.3, 11, 75))]
)
def test_the_fluids_error_at_a_given_frequency(frequency, expected):
    """The table of docs/warm.md. A point dipole's resistance goes as k²/|∂ε/∂k| at the wave's own k."""
    fluid = ps.wavenumbers(frequency=frequency, **PLASMA).longitudinal.real * DEBYE
    size = brentq(lambda x: root(x).real - frequency / F_P, 0.01, 0.5)
    slope = abs(mpmath.diff(lambda x: exact_permittivity(mpmath.mpf(frequency / F_P), x), size))
    resistance = (fluid / 6) / (size**2 / float(slope))
    assert (round(fluid, 2), round(100 * (fluid / size - 1)), round(100 * (resistance - 1))) == expected


def test_the_plots_show_the_formulas():
    left, right = Figure().subplots(1, 2)
    lines = plots.resistance_against_length(left, arm_length=[1e-5, 10], frequency=3e6, **PLASMA).lines
    for real, point in (lines[:2], lines[2:]):
        short, long = point.get_ydata() / real.get_ydata()
        assert short == pytest.approx(1)
        assert long > 1e4
    lines = plots.landau_root(right, wavenumber=[0.5 / DEBYE], **PLASMA).lines
    assert [x.get_ydata()[0] * 1e6 / F_P for x in lines] == pytest.approx([1.41566, 0.15336, 1.75**0.5], abs=1e-5)


def test_no_digits_are_lost_where_the_closed_form_cancels():
    """With kλ_D so small that ε is all response, and is well conditioned."""
    zeta, size = np.linspace(2, 7, 101), 1e-3
    case = {"frequency": np.sqrt(2) * size * zeta * F_P, "wavenumber": size / DEBYE, **PLASMA}
    exact = kinetic_permittivity.precise(digits=20, **case).astype(complex)
    np.testing.assert_allclose(kinetic_permittivity(**case).real, exact.real, rtol=3e-15)
