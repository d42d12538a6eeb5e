"""What a call takes, refuses and warns of."""

import pickle
import subprocess
import sys
import warnings
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction

import astropy.units as u
import mpmath
import numpy as np
import pint
import pytest
from sympy import Symbol, airyai

import plasmasym as ps
from derivations.quantities import quantity
from plasmasym.antennas.catalogue import CATALOGUE
from plasmasym.antennas.parameters import PARAMETERS
from plasmasym.engine.files.units import everyday_units, read, read_with_pint
from plasmasym.engine.numerics.inputs import as_floats
from plasmasym.engine.numerics.parameters import Parameter
from plasmasym.engine.numerics.program import Program

R = ps.warm_radiation_resistance
CASE = {"frequency": 2.9e6, "density": 1e11, "temperature": 1500, "effective_length": 0.01}
Q = pint.UnitRegistry().Quantity
FIELD = Parameter("magnetic_field", quantity("B_test", "T", "a static field"), "real", (0, 1), "")


def test_a_long_antenna_gets_one_warning_that_names_the_assumption():
    with pytest.warns(ps.ValidityWarning, match="k_s·l < 0.44") as caught:
        value = R(**CASE | {"frequency": [3e6, 3e6], "effective_length": [10, 100]})
    assert len(caught) == 1 and caught[0].filename == __file__ and (value > 0).all()


def test_validity_turns_at_0_44():
    k_s = ps.wavenumbers(frequency=2.9e6, density=1e11, temperature=1500).longitudinal.real
    assert R.valid(**CASE | {"effective_length": np.array([0.439, 0.441]) / k_s}).tolist() == [True, False]
    with warnings.catch_warnings(action="error"):
        R(**CASE | {"density": [1e11, np.nan]})


@pytest.mark.parametrize(
    ("name", "value", "expected"),
    [
        ("frequency", 2.9 * u.MHz, 2.9e6),
        ("frequency", [Q(1, "kHz"), 2 * u.kHz], [1e3, 2e3]),
        ("density", 1e5 / u.cm**3, 1e11),
        ("density", Q(np.array([10**15]), "cm^-3"), 1e21),
        ("temperature", 1 * u.eV, 11604.518121550083),
        ("temperature", Q(1, "eV"), 11604.518121550083),
        ("temperature", 20 * u.deg_C, 293.15),
        ("temperature", Q(20, "degC"), 293.15),
        ("theta", 180 * u.deg, np.pi),
        ("theta", Q(180, "deg"), np.pi),
        ("wavenumber", Q(1, "rad/cm"), 100),
        ("E_x", Q(1, "mV/m"), 1e-3),
        ("magnetic_field", Q(0.5, "gauss"), 5e-5),
        ("magnetic_field", 0.5 * u.G, 5e-5),
    ],
)
def test_quantities(name, value, expected):
    np.testing.assert_allclose(as_floats(value, PARAMETERS.get(name, FIELD)), expected, rtol=1e-14)


@pytest.mark.parametrize(
    ("name", "text", "expected"),
    [
        ("frequency", "2.9 MHz", "2900000"),
        ("density", "1e5cm^-3", "100000000000"),
        ("density", "1e5/cm**3", "100000000000"),
        ("density", "1cm⁻³", "1000000"),
        ("temperature", "0.1eV", "1602176634/1380649"),
        ("temperature", "20degC", "5863/20"),
        ("theta", "30deg", "pi/6"),
        ("theta", "2mrad", "1/500"),
        ("current_moment", "1mA*cm", "1/100000"),
        ("magnetic_field", "0.5gauss", "1/20000"),
    ],
)
def test_text_is_exact(name, text, expected):
    assert str(read(text, PARAMETERS.get(name, FIELD))) == expected


@pytest.mark.parametrize("call", [R, R.valid, R.precise])
@pytest.mark.parametrize(
    "change",
    [
        {"density": -1},
        {"density": [1, 2j]},
        {"density": None},
        {"density": "many"},
        {"density": np.inf},
        {"density": [[1], [1, 2]]},
        {"densty": 1},
        {"adiabatic_index": 0},
        {"effective_length": 1 * u.s},
        {"effective_length": Q(1, "s")},
        {"frequency": 1 * u.rad / u.s},
        {"frequency": Q(1, "rad/s")},
        {"frequency": [1, 2], "density": [1, 2, 3]},
    ],
)
def test_bad_input_is_named(call, change):
    with pytest.raises(ValueError, match=next(iter(change))):
        call(**CASE | change)


def test_everyday_units_agree_with_pint():
    for parameter in PARAMETERS.values():
        for unit, factor in everyday_units(parameter.unit).items():
            assert not unit or read_with_pint(Fraction(1), unit, parameter) == factor, unit


def test_integers_do_not_overflow():
    epsilon = ps.relative_permittivity(frequency=np.array([6 * 10**9]), density=10**20)
    assert epsilon == ps.relative_permittivity(frequency=6e9, density=1e20)


def test_every_result_has_the_common_shape():
    transverse, _ = ps.wavenumbers(frequency=[[2.9e6], [3e6]], density=1e11, temperature=[1e3, 2e3, 3e3])
    assert transverse.shape == (2, 3)
    assert ps.plasma_frequency.valid(density=[]).shape == (0,)


def test_formulas_and_results_pickle():
    assert pickle.loads(pickle.dumps(R)) is R
    fields = ps.dipole_fields.precise(digits=40, frequency=5e6, density=1e11, r=10, theta=1)
    assert isinstance(fields.E_r, mpmath.mpc)
    assert repr(pickle.loads(pickle.dumps(fields))) == repr(fields)


def test_precise_is_safe_in_threads_and_leaves_the_precision_alone():
    def run(digits):
        return str(R.precise(digits=digits, **CASE))

    with mpmath.workdps(7), ThreadPoolExecutor(4) as pool:
        assert list(pool.map(run, [20, 300] * 8)) == [run(20), run(300)] * 8
        assert mpmath.mp.dps == 7
    with pytest.raises(ValueError, match="digits"):
        run(1001)


def test_a_function_off_the_list_is_refused_by_name():
    x = Symbol("lambda")
    with pytest.raises(ValueError, match="airyai"):
        Program.of([x], [airyai(x)], {}).compile({})


def test_every_formula_is_exported():
    assert all(getattr(ps, name) is formula for name, formula in CATALOGUE.formulas.items())


@pytest.mark.parametrize("command", [["-c", "import plasmasym; plasmasym.wavenumbers"], ["-m", "plasmasym", "list"]])
def test_a_users_own_derivations_file_is_named(tmp_path, command):
    (tmp_path / "derivations.py").write_text("print('ran')")
    run = subprocess.run([sys.executable, *command], cwd=tmp_path, capture_output=True, text=True)
    assert "derivations.py hides plasmasym's own package" in run.stderr and not run.stdout
