"""A unit that an array states is used or refused, and a result that is not finite is never valid."""

import warnings
from collections import deque

import dask.array as da
import numpy as np
import pandas as pd
import pint
import pytest
import sympy
import unyt
import xarray as xr
from astropy import units as u
from astropy.nddata import NDDataArray
from astropy.table import Column
from numpy.testing import assert_allclose

import plasmasym as ps
from plasmasym.antennas.catalogue import CATALOGUE
from plasmasym.antennas.parameters import PARAMETERS
from plasmasym.engine.numerics.inputs import as_floats

Q = pint.Quantity
LABELLED = xr.DataArray([1e5], dims="x", attrs={"units": "cm^-3"})
UNYT = unyt.unyt_array([1e5], "cm**-3")


class Foreign(np.ndarray):
    def __new__(cls, units):
        array = np.array([1e5]).view(cls)
        array.units = units
        return array


def objects(*items):
    array = np.empty(len(items), object)
    array[:] = items
    return array


DENSITIES = {
    "list of DataArrays": [LABELLED, LABELLED],
    "nested": ([LABELLED[0]],),
    "deque": deque([1e5 / u.cm**3]),
    "unyt": UNYT,
    "list of unyt": [UNYT[0]],
    "objects": objects(Q(1e5, "cm^-3")),
    "Series of quantities": pd.Series(objects(Q(1e5, "cm^-3"))),
    "unyt in xarray": xr.DataArray(UNYT),
    "Pint in xarray": xr.DataArray(Q([1e5], "cm^-3"), attrs={"units": "cm^-3"}),
    "lazy xarray": LABELLED.chunk(),
    "masked quantity": np.ma.masked_array([1e5] / u.cm**3),
    "Dex": u.Dex(5, u.dex(u.cm**-3)),
    "Dex column": Column([5.0], unit="dex(cm-3)"),
    "decibels": u.Decibel(50, u.dB(u.cm**-3)),
    "text attribute": Foreign("cm-3"),
}


@pytest.mark.parametrize("kind", DENSITIES)
def test_the_unit_is_used(kind):
    expected = ps.plasma_frequency(density=1e11)
    assert_allclose(np.asarray(ps.plasma_frequency(density=DENSITIES[kind])), expected, rtol=1e-14)
    assert_allclose(np.asarray(ps.plasma_frequency.precise(density=DENSITIES[kind]), float), expected, rtol=1e-14)


def test_unyt_beside_dask_and_in_an_array_of_dipoles():
    found = ps.relative_permittivity(frequency=da.from_array([5e6]), density=UNYT).compute()
    assert_allclose(found, ps.relative_permittivity(frequency=5e6, density=1e11), rtol=1e-14)
    wire = {"frequency": 5e6, "arm_length": 5, "radius": 1e-3, "x": 0, "voltages": 1}
    assert_allclose(ps.array_currents(**wire, density=LABELLED[0]), ps.array_currents(**wire, density=1e11), rtol=1e-13)


@pytest.mark.parametrize(
    ("name", "value", "expected"),
    [
        ("frequency", 3 * u.cycle / u.s, 3),
        ("frequency", Q(120, "rpm"), 2),
        ("frequency", Q(2, "kilocycle/s"), 2000),
        ("frequency", unyt.unyt_quantity(120, "rpm"), 2),
        ("wavenumber", 1 * u.cycle / u.m, 2 * np.pi),
        ("temperature", unyt.unyt_quantity(20, "degC"), 293.15),
        ("temperature", unyt.unyt_quantity(1, "J"), 1 / 1.380649e-23),
        ("magnetic_field", unyt.unyt_quantity(0.5, "G"), 5e-5),
        ("theta", unyt.unyt_quantity(180, "degree"), np.pi),
        ("adiabatic_index", unyt.unyt_quantity(3, ""), 3),
        *(
            ("density", make(np.array([number], "f4")), float(np.float32(number)) * 1e6)
            for number in (1.1, 1e35)
            for make in (lambda x: x << u.cm**-3, lambda x: Q(x, "cm^-3"), lambda x: unyt.unyt_array(x, "cm**-3"))
        ),
    ],
)
def test_quantities(name, value, expected):
    assert_allclose(as_floats(value, PARAMETERS[name]), expected, rtol=1e-14)


@pytest.mark.parametrize(
    ("name", "value", "words"),
    [
        ("density", Foreign(sympy.Symbol("per_cc")), "Foreign with the unit 'per_cc'"),
        ("density", [Foreign("furlong")], "furlong"),
        ("density", NDDataArray([1e5], unit="cm-3"), "NDDataArray"),
        ("density", 5 * u.dex, "dex"),
        ("frequency", unyt.unyt_quantity(1, "rad/s"), "2π"),
        ("adiabatic_index", unyt.unyt_quantity(3, "dB"), "dB"),
        ("collision_rate", 1 * u.cycle / u.s, "1 or as 2π"),
    ],
)
def test_a_unit_that_cannot_be_used_is_named(name, value, words):
    with pytest.raises(ValueError, match=f"{name}.*{words}"):
        as_floats(value, PARAMETERS[name])


@pytest.mark.parametrize(
    ("label", "warned"), [("cm^-3", 1), ({"n": "cm^-3"}, 1), ("1/m³", 0), ({"n": "m-3", "height": "km"}, 0)]
)
def test_pandas_attrs_only_warn(label, warned):
    frame = pd.DataFrame({"n": [1e11]}, index=["units"])
    frame.attrs["units"] = label
    with warnings.catch_warnings(record=True, action="always") as caught:
        assert ps.plasma_frequency(density=frame.n).iloc[0] == ps.plasma_frequency(density=1e11)
    assert ["cm^-3" in str(x.message) and x.filename == __file__ for x in caught] == [True] * warned


WIRE = {"frequency": 5e6, "density": 1e11, "arm_length": 1, "radius": 1e-200}
CASE = WIRE | {"radius": 1e-3, "temperature": 1500, "r": 10, "effective_length": 1e-3, "magnetic_field": 5e-5}
CASE |= {"theta": 0.5, "field_angle": 0.5, "gap": 0.02, "z": 0.1, "spacing": 5, "sheath_thickness": 0.01}
CASE |= {"ion_mass": 2.7e-26, "second_ion_mass": 1.7e-27}
CASE |= {"kappa": 4, "halo_kappa": 6, "halo_fraction": 0.1, "halo_temperature": 9000, "base_capacitance": 2e-11}
CASE |= {"flow_speed": 1.5e5, "proton_temperature": 1500}


@pytest.mark.parametrize(
    ("formula", "case"),
    [
        (ps.wire_impedance, WIRE),
        (ps.dipole_fields, {"frequency": 5e6, "density": 1e11, "theta": 1, "r": 1e200}),
        (ps.dipole_fields, {"frequency": 5e6, "density": 1e11, "theta": 1, "r": [1e200]}),
        (ps.Formula(1 / sympy.Symbol("x"), {"x": (-1, 1)}), {"x": 0}),
    ],
)
def test_a_result_that_is_not_finite_is_warned_of(formula, case):
    with pytest.warns(ps.ValidityWarning, match="finite"):
        formula(**case)
    assert not np.any(formula.valid(**case))


@pytest.mark.parametrize("formula", CATALOGUE.evaluators.values(), ids=CATALOGUE.evaluators)
def test_a_valid_point_has_a_finite_result(formula):
    for name in formula.parameters:
        for extreme in (1e-300, 1e-200, 1e-30, 1e30, 1e200, 1e300):
            case = {key: CASE.get(key, 1) for key in formula.parameters} | {name: extreme}
            bounds = formula.parameters[name].bounds
            if (not bounds or bounds.low <= extreme <= bounds.high) and formula.valid(**case):
                assert np.isfinite(formula.evaluate(case).values).all(), case
