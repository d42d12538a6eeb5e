"""Arrays of dipoles."""

import astropy.units as u
import numpy as np
import pytest

import plasmasym as ps
from plasmasym.antennas.formulas.wire import induced_emf_impedance, mutual_impedance
from plasmasym.antennas.solvers.arrays import array_currents, array_pattern

MEDIUM = {"frequency": 75e6, "density": 2e13, "arm_length": 1}
WIRE = MEDIUM | {"radius": 1e-4}


@pytest.mark.parametrize("arm_length", [1e-2, 1.2])
def test_the_pattern_carries_the_power_that_the_feeds_give(arm_length):
    voltages = np.array([1, 0.5 - 1j, 0])
    case = WIRE | {"arm_length": arm_length, "x": [0, 0.9, -1], "y": [0, 0.4, 2], "voltages": voltages}
    cosines, weights = np.polynomial.legendre.leggauss(30)
    pattern = array_pattern(**case, theta=np.arccos(cosines), phi=np.arange(40)[:, None] * np.pi / 20)
    fed = (voltages * array_currents(**case).currents.conj()).real.sum() / 2
    assert 2 * np.pi * pattern.mean(axis=0) @ weights == pytest.approx(fed, rel=1e-6, abs=0)


def test_a_pair_in_phase_and_a_dipole_alone():
    own, mutual = induced_emf_impedance(**WIRE), mutual_impedance(**MEDIUM, spacing=2)
    assert array_currents(**WIRE, x=[0, 200] * u.cm, voltages=1j * u.mV).impedances == pytest.approx([own + mutual] * 2)
    assert array_currents(**WIRE, x=0, voltages=2).currents == pytest.approx([2 / own])


def test_a_long_shorted_dipole_reflects():
    away, towards = array_pattern(
        **WIRE | {"density": 0}, x=[0, -0.6], voltages=[1, 0], theta=np.pi / 2, phi=[0, np.pi]
    )
    assert away > 5 * towards


def test_a_sweep_through_the_cutoff():
    with pytest.warns(ps.ValidityWarning) as caught:
        pattern = array_pattern(**WIRE | {"frequency": [0, 1e7, np.nan, 75e6]}, x=[0, 1], voltages=1, theta=1)
    assert len(caught) == 1 and pattern[1] == 0 and np.isnan(pattern[2]) and pattern[3] > 0


@pytest.mark.parametrize(
    ("x", "voltages", "message"),
    [([0, 0], 1, "touch"), ([0, 1], [1, 1, 1], "broadcast"), ([], 1, "flat lists"), ([0, 1], "1", "voltages")],
)
def test_refusals(x, voltages, message):
    with pytest.raises(ValueError, match=message):
        array_currents(**WIRE, x=x, voltages=voltages)
