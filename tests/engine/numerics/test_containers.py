import multiprocessing
import pickle
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import dask
import dask.array as da
import mpmath
import numpy as np
import pandas as pd
import pytest
import xarray as xr
from astropy import units as u
from numpy.testing import assert_allclose, assert_array_equal

import plasmasym as ps
from plasmasym.antennas.catalogue import CATALOGUE

DENSITY = np.array([1e10, 5e10, 1e11])
FIELD = {"frequency": 5e6, "r": 10.0, "theta": 0.5}


def test_xarray_keeps_dimensions_and_coordinates():
    height = xr.DataArray([100, 200, 300], dims="height", attrs={"units": "km"})
    density = xr.DataArray(DENSITY, {"height": height}, attrs={"note": "of the input"})
    frequency = xr.DataArray([5e6, 6e6], {"band": ["a", "b"]})
    fields = ps.dipole_fields(**FIELD | {"frequency": frequency}, density=density)
    assert fields.E_r.dims == ("band", "height")
    assert fields.E_r.height.attrs == {"units": "km"}
    assert (fields.H_phi.name, fields.H_phi.attrs) == ("H_phi", {"units": "A/m"})
    assert_allclose(fields.E_theta.sel(band="a"), ps.dipole_fields(**FIELD, density=DENSITY).E_theta, rtol=1e-14)
    assert ps.dipole_fields.valid(**FIELD, density=density).dims == ("height",)


def test_xarray_units_are_honoured():
    per_cm3 = xr.DataArray(DENSITY / 1e6, dims="x", attrs={"units": "cm-3"})
    assert_allclose(ps.plasma_frequency(density=per_cm3), ps.plasma_frequency(density=DENSITY), rtol=1e-14)
    with pytest.raises(ValueError, match="density"):
        ps.plasma_frequency(density=per_cm3.assign_attrs(units="km"))


def refuse(*_, **__):
    raise AssertionError("it was computed")


@pytest.mark.parametrize("wrap", [lambda x: x, lambda x: xr.DataArray(x, dims="x")])
def test_dask_stays_lazy(wrap):
    lazy = wrap(da.from_array(DENSITY, chunks=2))
    with dask.config.set(scheduler=refuse):
        fields = ps.dipole_fields(**FIELD | {"r": [10, 10, 10] * u.m}, density=lazy)
        valid = ps.dipole_fields.valid(**FIELD, density=lazy)
        with pytest.raises(ValueError, match="frequency"):
            ps.relative_permittivity(frequency=-1, density=lazy)
    assert (fields.E_r.dtype, valid.dtype) == (complex, bool)
    assert_allclose(fields.H_phi.compute(), ps.dipole_fields(**FIELD, density=DENSITY).H_phi, rtol=1e-14)
    assert valid.compute().all()


def test_dask_broadcasts():
    found = ps.relative_permittivity(frequency=da.from_array([[5e6], [6e6]], chunks=1), density=DENSITY)
    assert_array_equal(found.compute(), ps.relative_permittivity(frequency=[[5e6], [6e6]], density=DENSITY))


@pytest.mark.filterwarnings("ignore::ResourceWarning")
def test_on_a_cluster_of_two_workers():
    from dask.distributed import Client

    with Client(n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None):
        found = ps.dipole_fields(**FIELD, density=da.from_array(DENSITY, chunks=1)).E_r.compute()
    assert_allclose(found, ps.dipole_fields(**FIELD, density=DENSITY).E_r, rtol=1e-14)


def test_pandas_keeps_its_index():
    column = pd.Series([10**11, None], ["up", "down"], dtype="Int64")
    found = ps.plasma_frequency(density=column)
    assert found["up"] == ps.plasma_frequency(density=1e11)
    assert np.isnan(found["down"])
    assert ps.plasma_frequency(density=pd.DataFrame({"a": DENSITY})).columns.tolist() == ["a"]
    with pytest.raises(ValueError, match="different labels"):
        ps.relative_permittivity(frequency=column[::-1], density=column)
    with pytest.raises(ValueError, match="density"):
        ps.plasma_frequency(density=pd.Series(["1e11"]))


def test_a_mask_is_kept_and_hides_its_fill_value():
    density = np.ma.masked_equal([1e11, -9999], -9999)
    found = ps.relative_permittivity(frequency=[[5e6], [6e6]], density=density)
    assert found.mask.tolist() == [[False, True], [False, True]]
    assert found[0, 0] == ps.relative_permittivity(frequency=5e6, density=1e11)
    assert np.ma.is_masked(ps.plasma_frequency(density=np.ma.masked))


def test_formulas_pickle():
    assert all(pickle.loads(pickle.dumps(formula)) is formula for formula in CATALOGUE.evaluators.values())
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        found = pool.apply(partial(ps.dipole_fields, **FIELD, density=1e11))
    assert found == ps.dipole_fields(**FIELD, density=1e11)


def test_threads_get_their_own_digits():
    def precise(digits):
        return str(ps.dipole_fields.precise(digits=digits, **FIELD, density="1e11").E_r)

    before, digits = mpmath.mp.prec, [5, 200, 17, 60] * 8
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(precise, digits)) == [precise(n) for n in digits]
    assert mpmath.mp.prec == before


def test_the_optional_libraries_are_not_imported():
    program = "import sys, plasmasym; plasmasym.plasma_frequency(density=[1]);"
    program += "print({'dask', 'xarray', 'pandas'} & {*sys.modules})"
    assert subprocess.run([sys.executable, "-c", program], capture_output=True, text=True).stdout == "set()\n"


@pytest.mark.parametrize("key", ["units", "UNITS", "unit"])
@pytest.mark.parametrize("kind", [xr.DataArray, xr.Variable])
def test_the_unit_of_an_xarray_is_found_under_its_usual_names(kind, key):
    density = kind(data=DENSITY / 1e6, dims="height", attrs={key: "cm^-3"})
    assert_allclose(ps.plasma_frequency(density=density), ps.plasma_frequency(density=DENSITY), rtol=1e-15)


def test_a_masked_column_with_a_unit_keeps_its_mask():
    from astropy.table import MaskedColumn

    found = ps.plasma_frequency(density=MaskedColumn([1e5, -9999], mask=[False, True], unit="cm-3"))
    assert found.mask.tolist() == [False, True]
    assert_allclose(found[0], ps.plasma_frequency(density=1e11), rtol=1e-15)


def test_a_pandas_column_of_objects_is_read_as_numbers():
    found = ps.plasma_frequency(density=pd.Series([10**11, None, 2.5e10], dtype=object))
    assert_array_equal(found, ps.plasma_frequency(density=[1e11, np.nan, 2.5e10]))


def test_pandas_beside_xarray_is_refused_by_name():
    with pytest.raises(ValueError, match="frequency is from pandas"):
        ps.relative_permittivity(frequency=pd.Series([5e6] * 3), density=xr.DataArray(DENSITY))


def test_xarray_takes_a_unit_as_a_table_spells_it():
    found = ps.plasma_frequency(density=xr.DataArray([1e5], attrs={"units": "1/cm3"}))
    assert found.values == pytest.approx([ps.plasma_frequency(density=1e11)], rel=1e-15)
