"""A singular point gives its limit, where there is one, and never aborts an array."""

from itertools import product

import numpy as np
import pytest

import plasmasym as ps
from plasmasym.antennas.catalogue import CATALOGUE

pytestmark = pytest.mark.filterwarnings("ignore::plasmasym.ValidityWarning")
USUAL = {"frequency": 2e6, "density": 1e11, "temperature": 1500, "collision_rate": 1e4, "r": 0.3, "theta": 0.5}
USUAL |= {"effective_length": 0.01, "wavenumber": 1.0, "pressure": 1e-12, "E_x": 1.0, "H_y": 0.01}
USUAL |= {"arm_length": 1.0, "radius": 1e-3, "spacing": 2.0, "magnetic_field": 5e-5, "field_angle": 0.7}
USUAL |= {"sheath_thickness": 0.01, "ion_mass": 2.7e-26}
every_formula = pytest.mark.parametrize("formula", CATALOGUE.formulas.values(), ids=CATALOGUE.formulas)


def usual(formula, **changes):
    return {name: x for name, x in (USUAL | changes).items() if name in formula.parameters}


def as_array(value):
    return np.array([complex(x) for x in (value if isinstance(value, tuple) else [value])])


@every_formula
@pytest.mark.parametrize("frequency", [2e6, 3e6])
def test_a_zero_gives_the_limit_where_there_is_one(formula, frequency):
    base = usual(formula, frequency=frequency)
    others = [name for name in ("density", "collision_rate", "temperature") if name in base]
    may_vanish = [name for name in base if formula.parameters[name].domain != "positive"]  # the others refuse a zero
    for name, also in product(may_vanish, [None, *others]):
        if also == name or (also and name in others and others.index(also) > others.index(name)):
            continue
        case = base | ({also: 0} if also else {})
        near, nearer = (as_array(formula.precise(digits=15, **case | {name: x})) for x in (1e-60, 1e-80))
        for at in (as_array(formula(**case | {name: 0})), as_array(formula.precise(**case | {name: 0}))):
            for a, b, value in zip(near, nearer, at, strict=True):
                if np.isfinite(b) and (abs(a - b) <= 1e-9 * abs(b) or abs(b) < 1e-4 * abs(a)):
                    assert value == pytest.approx(b, rel=1e-8, abs=1e-3 * abs(a) if abs(b) < abs(a) / 2 else 0), (
                        name,
                        also,
                    )
                elif abs(b) > 1e4 * abs(a) > 0 and not also:
                    assert not np.isfinite(value), name


def test_permittivity_at_zero_frequency():
    epsilon = ps.relative_permittivity(frequency=0, density=[0, 0, 1e11, 1e11], collision_rate=[0, 1e7, 0, 1e7])
    real = 1 - (2 * np.pi * ps.plasma_frequency(density=1e11) / 1e7) ** 2
    np.testing.assert_allclose(epsilon.real, [1, 1, -np.inf, real])
    np.testing.assert_array_equal(epsilon.imag, [0, 0, 0, -np.inf])


def test_the_warm_field_is_finite_and_continuous_through_the_cutoff():
    f_p = ps.plasma_frequency(density=1e11)
    frequency = f_p + np.spacing(f_p) * np.arange(-4, 5)
    case = usual(ps.warm_dipole_fields, frequency=frequency, r=0.03)
    exact = ps.warm_dipole_fields.precise(**case | {"frequency": f_p})
    np.testing.assert_allclose(ps.warm_dipole_fields(**case).E_r, complex(exact.E_r), rtol=1e-5)
    assert not ps.warm_dipole_fields.valid(**case).any()


@every_formula
def test_nan_in_gives_nan_out(formula):
    for name, x in usual(formula).items():
        case = usual(formula, **{name: [x, np.nan]})
        assert np.isnan(np.array(formula(**case))[..., 1]).all()
        assert np.isnan(as_array(formula.precise(**usual(formula, **{name: np.nan})))).all()
        assert not formula.valid(**case)[1]


@pytest.mark.parametrize("formula", [ps.radiation_resistance, ps.warm_radiation_resistance])
def test_resistance_is_exactly_zero_below_the_plasma_frequency(formula):
    assert (formula(**usual(formula, frequency=[0, 1e3, 2.8e6])) == 0).all()
    assert formula.precise(**usual(formula)) == 0


def test_waves_decay_below_the_plasma_frequency():
    assert all(k.real == 0 and k.imag < 0 for k in ps.wavenumbers(**usual(ps.wavenumbers)))
    assert ps.dipole_fields(**usual(ps.dipole_fields, r=1e6, collision_rate=0)) == (0, 0, 0)


@pytest.mark.parametrize(
    "change", [{"frequency": 1e3}, {"frequency": 2.8394e6}, {"temperature": 1e-3}, {"r": 1e-5}, {"frequency": 5e6}]
)
def test_validity_fails_in_a_band(change):
    assert ps.warm_dipole_fields.valid(**usual(ps.warm_dipole_fields))
    assert not ps.warm_dipole_fields.valid(**usual(ps.warm_dipole_fields, **change))
