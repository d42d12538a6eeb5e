"""The kinetic antenna: known values, a slow reference, its limits, and where it says that it holds."""

import csv
import doctest
import io
import json
import pickle
from math import inf, pi

import kinetic_reference as slow
import numpy as np
import pytest
from scipy.integrate import quad
from typer.testing import CliRunner

import plasmasym as ps
from plasmasym.cli import app

pytestmark = pytest.mark.filterwarnings("ignore::plasmasym.ValidityWarning")
CHARGE, MASS, BOLTZMANN, EPSILON_0 = map(float, (slow.CHARGE, slow.MASS, slow.BOLTZMANN, slow.EPSILON_0))
PLASMA = {"density": 5e6, "temperature": 1.2e5}
WIRE, SPHERES = PLASMA | {"arm_length": 50, "radius": 1.9e-4}, PLASMA | {"separation": 6, "radius": 0.05}
HALO = {"halo_fraction": 0.04, "halo_temperature": 8e5}
OMEGA_P = np.sqrt(5e6 * CHARGE**2 / (EPSILON_0 * MASS))
F_P, DEBYE = OMEGA_P / (2 * pi), np.sqrt(BOLTZMANN * 1.2e5 / MASS) / OMEGA_P
STORED = [json.loads(line) for line in slow.STORED.read_text().splitlines()]
ANTENNAS = [ps.kinetic_impedance, ps.thermal_noise, ps.shot_noise, ps.noise_spectrum]
ANTENNAS += [ps.double_sphere_impedance, ps.double_sphere_noise]


def close(expected, rel):
    return pytest.approx(expected, rel=rel, abs=0)


def solved(**arguments):
    """R, X and V²."""
    spheres = "separation" in arguments
    Z = (ps.double_sphere_impedance if spheres else ps.kinetic_impedance)(**arguments)
    return np.array([Z.real, Z.imag, (ps.double_sphere_noise if spheres else ps.thermal_noise)(**arguments)])


@pytest.mark.parametrize(
    ("frequency", "arguments", "expected"),
    [
        (10_000, WIRE, (2279.23, -122729, 1.51047e-14)),
        (20_200, WIRE, (3842.81, -58342.6, 2.54668e-14)),
        (200_000, WIRE, (8.84805, -6582.47, 5.86370e-17)),
        (21_000, WIRE | HALO, (5045.40, -57675.7, 1.09100e-13)),
        (21_000, WIRE | HALO | {"halo_kappa": 6.5}, (5048.29, -57651.8, 1.27804e-13)),
        (21_000, WIRE | {"kappa": 4}, (6546.00, -57272.0, 1.02908e-13)),
        (21_000, SPHERES, (821.447, -2.69907e6, 5.44382e-15)),
    ],
)
def test_the_solar_wind_to_every_digit_known(frequency, arguments, expected):
    assert tuple(float(f"{x:.5e}") for x in solved(frequency=frequency, **arguments)) == expected
    assert (ps.double_sphere_noise if arguments is SPHERES else ps.thermal_noise).valid(
        frequency=frequency, **arguments
    )


def test_the_parts_of_a_spectrum():
    case = WIRE | {"frequency": 1e4}
    still = ps.noise_spectrum(**case, base_capacitance=20e-12)
    assert still._fields == ("electron", "proton", "shot", "gain", "total")
    assert [float(f"{x:.5e}") for x in still[:4]] == [1.51047e-14, 0, 1.24213e-16, 0.750612]
    assert ps.noise_spectrum(**case).gain == 1

    case |= HALO | {"kappa": 5, "halo_kappa": 3}
    found = ps.noise_spectrum(**case, base_capacitance=20e-12, flow_speed=4e5)
    assert (found.electron, found.shot) == (ps.thermal_noise(**case), ps.shot_noise(**case))
    assert found.gain == close(abs(1 + 2j * pi * 1e4 * 20e-12 * ps.kinetic_impedance(**case)) ** -2, 1e-13)
    assert found.proton > 0 and found.total == close(found.gain * sum(found[:3]), 1e-14)


def test_shot_noise_counts_the_electrons_of_each_population():
    case = WIRE | HALO | {"frequency": 1e4, "halo_kappa": 2.5}

    def mean_speed(shape, temperature):
        """Of an isotropic distribution of any width, scaled to this kinetic temperature."""
        total, first, second = (quad(lambda v, n: v**n * shape(v), 0, inf, (n,))[0] for n in (2, 3, 4))
        return first / np.sqrt(total * second) * np.sqrt(3 * BOLTZMANN * temperature / MASS)

    core, halo = mean_speed(lambda v: np.exp(-(v**2)), 1.2e5), mean_speed(lambda v: (1 + v**2) ** -3.5, 8e5)
    flux = 5e6 * (0.96 * core + 0.04 * halo) / 4
    expected = 2 * CHARGE**2 * abs(ps.kinetic_impedance(**case)) ** 2 * 2 * pi * 1.9e-4 * 50 * flux
    assert ps.shot_noise(**case) == close(expected, 1e-9)


def test_the_whole_range_against_the_slow_reference():
    for row, arguments in zip(STORED, slow.cases(), strict=True):
        assert row["arguments"] == close(arguments, 1e-12), "run: python tests/kinetic_reference.py"
        assert solved(**arguments) == close([row["R"], row["X"], row["V2"]], 1e-5), arguments


def test_the_stored_values_are_those_of_the_slow_reference():
    """At 1.001 f_p with no halo, where the plasma wave's pole lies on the path."""
    row = STORED[2]
    assert row["arguments"] == close(slow.case(1.001, 5, 1e4), 1e-12)
    Z, V2 = slow.reference(**row["arguments"])
    assert [Z.real, Z.imag, V2] == close([row["R"], row["X"], row["V2"]], 1e-12)


@pytest.mark.parametrize("electrons", [{}, {"kappa": 2}, HALO | {"halo_kappa": 4}], ids=str)
def test_a_value_does_not_depend_on_its_neighbours_in_the_array(electrons):
    frequency = F_P * np.r_[np.geomspace(0.05, 100, 600), 1 + np.geomspace(1e-4, 1, 100)]
    together = solved(frequency=frequency, **WIRE, **electrons)
    for n in range(0, len(frequency), 37):
        assert solved(frequency=frequency[n], **WIRE, **electrons) == close(together[:, n], 1e-6)


@pytest.mark.parametrize("halo", [(0.025, 5.5e5, inf), (0.7, 1.66e5, 7.6), (0.07, 4.4e5, 39)], ids=str)
def test_the_foot_of_the_peak_is_smooth(halo):
    """A plasma wave that is missed or roughly placed shows as one stray point."""
    electrons = dict(zip(("halo_fraction", "halo_temperature", "halo_kappa"), halo, strict=True))
    found = solved(frequency=F_P * (1 + np.geomspace(1e-6, 1e-3, 500)), **WIRE, **electrons)
    assert abs(np.diff(np.log(abs(found)), 4)).max() < 1e-4


@pytest.mark.parametrize("electrons", [{}, {"kappa": 4}, HALO], ids=str)
def test_rounding_does_not_decide_the_value_at_the_plasma_frequency(electrons):
    steps = np.r_[np.arange(-9, 30) * 2.2e-16, np.geomspace(1e-14, 1e-11, 99)]
    R, X, V2 = solved(frequency=ps.plasma_frequency(density=5e6) * (1 + steps), **WIRE, **electrons)
    np.testing.assert_allclose(R, R[0], rtol=1e-4)  # the plasma wave's share grows as √ε
    np.testing.assert_allclose(X, X[0], rtol=1e-5)
    np.testing.assert_allclose(V2[:39], V2[0], rtol=1e-5)


@pytest.mark.parametrize("kappa", [1.6, 2, 4, 6.5, 30, inf])
def test_the_permittivity_against_the_hypergeometric_form(kappa):
    wavenumber = np.geomspace(0.05, 1e4, 12) / DEBYE
    found = ps.kappa_permittivity(frequency=21e3, wavenumber=wavenumber, **PLASMA, kappa=kappa) - 1
    part = slow.population(5e6, 1.2e5, kappa if kappa < inf else None)
    expected = np.array([complex(part(slow.mp.mpf(2 * pi * 21e3 / q))[0]) / q**2 for q in wavenumber])
    assert found.real == close(expected.real, 1e-7) and found.imag == close(expected.imag, 1e-9)


def test_nyquists_law_holds_for_one_maxwellian_and_for_nothing_else():
    frequency = F_P * np.array([0.05, 0.9, 1.001, 1.03, 1.5, 9])

    def over_nyquist(**arguments):
        R, _, V2 = solved(frequency=frequency, **arguments)
        return V2 / (4 * BOLTZMANN * 1.2e5 * R)

    for arguments in (WIRE, SPHERES, WIRE | {"halo_fraction": 0.3}):  # that halo is as hot as the core
        assert over_nyquist(**arguments) == close(1, 1e-9)
    with_halo = over_nyquist(**WIRE, **HALO)
    assert with_halo.min() > 1 and 2 < with_halo.max() < 8e5 / 1.2e5
    assert over_nyquist(**WIRE, kappa=4)[2] > 10


@pytest.mark.parametrize("density", [0, 1e-3])
def test_in_vacuum_the_antennas_are_capacitors(density):
    omega, empty = 2 * pi * 1e5, {"frequency": 1e5, "density": density}
    wire, spheres = ps.kinetic_impedance(**WIRE | empty), ps.double_sphere_impedance(**SPHERES | empty)
    assert wire == close((np.log(50 / 1.9e-4) - 1) / (1j * omega * pi * EPSILON_0 * 50), 1e-5)
    assert spheres == close((1 / 0.05 - 1 / 6) / (2j * omega * pi * EPSILON_0), 1e-7)
    if not density:
        assert wire.real == 0 == ps.noise_spectrum(**WIRE | empty, flow_speed=4e5).total


def test_a_plasma_too_cool_to_be_felt_is_a_dielectric():
    case = WIRE | {"frequency": F_P * np.array([0.5, 2]), "temperature": 1e-14}
    in_vacuum = ps.kinetic_impedance(**case | {"density": 0})
    assert ps.kinetic_impedance(**case) == close(in_vacuum / np.array([-3, 0.75]), 1e-4)


def test_just_above_the_plasma_frequency_a_long_wire_has_the_fluids_impedance():
    """The plasma wave is long there, so that the fluid with γ = 3 describes it, and it outweighs the rest."""
    long = PLASMA | {"density": 5e10, "temperature": 1200, "arm_length": 300 * DEBYE / 1000, "radius": DEBYE / 1e6}
    case = long | {"frequency": 100 * F_P * np.array([1.0003, 1.001])}
    kinetic, fluid = ps.kinetic_impedance(**case), ps.warm_impedance(**case)
    assert kinetic.real == close(fluid.real, 0.005) and kinetic == close(fluid, 0.01)
    del case["radius"]
    assert kinetic.real == close(ps.plasma_wave_resistance(**case), 0.005)


@pytest.mark.parametrize("ratio", [1.02, 1.3, 3])
def test_a_long_wire_has_the_plasma_waves_resistance_at_any_damping(ratio):
    """As F → π/4kL the sum over the waves depends only on ε at u = ∞, which is the cold plasma's."""
    case = PLASMA | {"frequency": ratio * F_P, "arm_length": 1e5 * DEBYE}
    found = ps.kinetic_impedance(**case, radius=1e-5 * DEBYE).real
    assert found == close(ps.plasma_wave_resistance(**case), 1e-3)


def test_a_large_kappa_tends_to_the_maxwellian_as_its_inverse():
    case = WIRE | {"frequency": F_P * np.array([0.3, 1.05, 4])}
    off = [solved(**case, kappa=kappa) / solved(**case) - 1 for kappa in (1e4, 1e5, 1e12, 1e300)]
    assert off[0] == close(10 * off[1], 0.01) and abs(off[1]).max() < 1e-3
    assert abs(np.array(off[2:])).max() < 1e-7


@pytest.mark.parametrize("electrons", [{}, {"kappa": 4}, HALO | {"halo_kappa": 6.5}], ids=str)
def test_the_tail_falls_as_the_cube_of_the_frequency_and_measures_the_pressure(electrons):
    ratio, L = np.array([50, 100]), 100 * DEBYE
    found = ps.thermal_noise(frequency=ratio * F_P, **WIRE | {"arm_length": L}, **electrons)
    mean_temperature = 1.2e5 + electrons.get("halo_fraction", 0) * (8e5 - 1.2e5)
    assert found == close(2 * BOLTZMANN * mean_temperature / (EPSILON_0 * L * OMEGA_P * ratio**3), 1e-3)


@pytest.mark.parametrize("solver", ANTENNAS, ids=lambda x: x.name)
def test_valid_ends_where_the_checked_range_ends(solver):
    length = "separation" if "separation" in solver.parameters else "arm_length"

    def valid(ratio=1.1, size=1, temperature=0.12, **electrons):
        """So cool and thin that each of these antennas is short."""
        debye = DEBYE * np.sqrt(temperature / 1.2e5)
        case = {"frequency": np.multiply(ratio, F_P), length: np.multiply(size, debye), "radius": debye / 1e3}
        return solver.valid(**case, density=5e6, temperature=temperature, **electrons).tolist()

    edges = [False, True, True, False]
    assert valid(ratio=[0.0499, 0.05, 100, 100.1]) == valid(size=[0.0999, 0.1, 300, 300.1]) == edges
    assert valid(kappa=[1.99, 2, inf]) == valid(halo_kappa=[1.99, 2, inf], halo_fraction=0.1) == edges[:3]
    assert valid(halo_temperature=0.12 * np.array([0.009, 0.01, 1000, 1001]), halo_fraction=0.1) == edges
    assert valid(halo_temperature=[1e-9], halo_kappa=1.6) == [True]  # there is no halo
    assert valid(ratio=[1, 50], size=5, temperature=1.2e5) == [True, False]  # the second is not short


def test_a_warning_names_the_assumption_and_nonsense_is_refused():
    with pytest.warns(ps.ValidityWarning, match="short against the electromagnetic wave"):
        ps.thermal_noise(frequency=1e6, **WIRE)
    with pytest.warns(ps.ValidityWarning, match="infinite at the plasma frequency"):
        ps.thermal_noise(frequency=F_P, **WIRE, kappa=4)
    with pytest.raises(ValueError, match="the spheres overlap"):
        ps.double_sphere_noise(frequency=1e4, **SPHERES | {"radius": 3.1})
    with pytest.raises(ValueError, match="thicker than it is long"):
        ps.kinetic_impedance(frequency=1e4, **PLASMA, arm_length=1.9e-4, radius=50)


def test_arrays_units_gaps_and_pickles():
    units = pytest.importorskip("pint").UnitRegistry()
    given = {"frequency": [[10], [np.nan], [21]] * units.kHz, "radius": 0.19 * units.mm, "kappa": [inf, 4]}
    found = pickle.loads(pickle.dumps(ps.noise_spectrum))(**WIRE | given)
    assert found.total.shape == (3, 2) and np.isnan(found.total[1]).all()
    assert [found.electron[0, 0], found.electron[2, 1]] == close([1.51047e-14, 1.02908e-13], 1e-5)
    np.testing.assert_array_equal(pickle.loads(pickle.dumps(found)), found)
    assert ps.kinetic_impedance(frequency=[], **WIRE).shape == (0,)


def test_changing_a_result_does_not_change_the_next_one():
    first = ps.thermal_noise(frequency=[1e4, 2e4], **WIRE)
    first *= 2
    assert ps.thermal_noise(frequency=[1e4, 2e4], **WIRE) == close(first / 2, 1e-15)


def test_the_manual_gives_what_it_prints():
    outcome = doctest.testfile(str(slow.STORED.parents[1] / "docs/kinetic.md"), module_relative=False, encoding="utf-8")
    assert (outcome.failed, outcome.attempted > 0) == (0, True)


def test_from_the_command_line():
    def run(*words, text=None):
        return CliRunner().invoke(app, list(words), input=text, catch_exceptions=False).stdout

    wire = "density=5cm^-3", "temperature=1.2e5", "arm_length=50", "radius=0.19mm"
    (row,) = json.loads(run("eval", "noise_spectrum", "frequency=10kHz", *wire, "base_capacitance=20pF", "--json"))[
        "rows"
    ]
    assert row["inputs"]["kappa"] is None and row["valid"] and row["outputs"]["gain"] == close(0.750612, 1e-6)
    table = "frequency [kHz],kappa\n10,inf\n21,4\n"
    rows = csv.DictReader(io.StringIO(run("eval", "thermal_noise", *wire, "--table", "-", "--csv", text=table)))
    assert [float(x["value [V^2/Hz]"]) for x in rows] == close([1.51047e-14, 1.02908e-13], 1e-5)
    assert all(solver.name in run("list") for solver in [*ANTENNAS, ps.kappa_permittivity])
