"""The radiation resistance in a magnetized plasma, against closed forms and against the waves' polarizations."""

import numpy as np
import pytest

import plasmasym as ps
from plasmasym.antennas.catalogue import CATALOGUE
from plasmasym.antennas.solvers.magnetized import magnetized_radiation_resistance as resistance
from plasmasym.antennas.solvers.magnetized import over_vacuum

pytestmark = [
    pytest.mark.filterwarnings("ignore::plasmasym.ValidityWarning"),
    pytest.mark.filterwarnings("error::RuntimeWarning"),
]
DIPOLE = {"effective_length": 1.0, "field_angle": 0.7}


def test_a_uniaxial_medium():
    S, P = (x.ravel() for x in np.meshgrid(*[[1e-6, 1e-3, 0.3, 1, 1 + 1e-9, 40, 1e4]] * 2))
    zero = np.zeros_like(S)
    np.testing.assert_allclose(over_vacuum(S, zero, P, zero), np.sqrt(S), rtol=1e-11)
    np.testing.assert_allclose(over_vacuum(S, zero, P, zero + np.pi / 2), (3 * S + P) / (4 * np.sqrt(S)), rtol=1e-11)


@pytest.mark.parametrize(("density", "field"), [(1e11, 0), (1e11, 1e-16), (0, 5e-5), (0, 0)])
def test_the_isotropic_value(density, field):
    plasma = {"frequency": [0, 1e6, 2.85e6, 5e6, 1e9][field > 0 :], "density": density}
    expected = ps.radiation_resistance(**plasma, effective_length=1)
    np.testing.assert_allclose(resistance(**plasma, magnetic_field=field, **DIPOLE), expected, rtol=1e-12)


def by_polarizations(S, D, P, angle):
    """Each wave takes n·|d·e|², for a field e whose part across the wave vector has unit length."""
    tensor, d = np.array([[S, 1j * D, 0], [-1j * D, S, 0], [0, 0, P]]), [np.sin(angle), 0, np.cos(angle)]
    total = 0
    for c, weight in zip(*np.polynomial.legendre.leggauss(120), strict=True):
        for phi in np.arange(4) * np.pi / 2 + 0.3:
            s, x, y = np.sqrt(1 - c * c), np.cos(phi), np.sin(phi)
            k, across = np.array([s * x, s * y, c]), np.array([[c * x, c * y, -s], [-y, x, 0]]).T
            fields = across - np.outer(k, k @ tensor @ across) / (k @ tensor @ k)  # div D = 0
            squares, waves = np.linalg.eigh(across.T @ tensor @ fields)
            total += weight * np.pi / 2 * np.sqrt(squares.clip(0)) @ abs(d @ fields @ waves) ** 2
    return 3 * total / (8 * np.pi)


@pytest.mark.parametrize(("frequency", "density"), [(5e6, 1e11), (3.3e6, 1e11), (2.5e6, 1e11), (1e6, 5e9)])
@pytest.mark.parametrize("angle", [0, 0.7, np.pi / 2])
def test_against_the_polarizations(frequency, density, angle):
    plasma = {"frequency": frequency, "density": density, "magnetic_field": 5e-5}
    R_0 = ps.radiation_resistance(frequency=frequency, density=0, effective_length=1)
    expected = R_0 * by_polarizations(*np.real(CATALOGUE.find("stix_parameters")(**plasma)), angle)
    assert expected > 0
    assert resistance(**plasma, effective_length=1, field_angle=angle) == pytest.approx(expected, rel=1e-9)


def test_cone_bands_stop_band_and_nan():
    case = {"frequency": [1e6, 3e6, 2e6, np.nan], "density": 1e11, "magnetic_field": 5e-5, **DIPOLE}
    np.testing.assert_array_equal(resistance(**case), [np.inf, np.inf, 0, np.nan])
    assert resistance.valid(**case).tolist() == [False, False, True, False]


def test_a_long_antenna_is_not_valid():
    case = {"frequency": 5e6, "density": 1e11, "magnetic_field": 5e-5, "field_angle": 0}
    assert resistance.valid(**case, effective_length=[2.9, 3.1]).tolist() == [True, False]
