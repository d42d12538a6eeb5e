"""Floats against the textbook form in mpmath, which shares nothing with the rearranged forms."""

import re
from pathlib import Path

import mpmath
import numpy as np
import pytest

import plasmasym as ps
from plasmasym.antennas.catalogue import CATALOGUE
from plasmasym.manual import accuracy
from plasmasym.manual.accuracy import misses, textbook

pytestmark = [
    pytest.mark.filterwarnings("ignore::plasmasym.ValidityWarning"),
    pytest.mark.filterwarnings("error::RuntimeWarning"),
]
USUAL = {"density": 1e11, "temperature": 1500.0, "r": 0.3, "theta": 0.5, "effective_length": 0.01}
USUAL |= {"arm_length": 1.0, "radius": 1e-3, "spacing": 2.0, "magnetic_field": 5e-5, "field_angle": 0.7}
USUAL |= {"wavenumber": 1e-3, "sheath_thickness": 0.01, "ion_mass": 2.7e-26, "second_ion_mass": 1.7e-27}
OF_FREQUENCY = {name: formula for name, formula in CATALOGUE.formulas.items() if "frequency" in formula.parameters}
OF_DISTANCE = {n: f for n, f in OF_FREQUENCY.items() if f.complex_valued and {"r", "arm_length"} & set(f.parameters)}


def usual(formula, **changes):
    """With the middle of its typical range for an argument that has no usual value here."""
    typical = {name: sum(p.typical) / 2 for name, p in formula.parameters.items() if name not in formula.defaults}
    return typical | {name: x for name, x in (USUAL | changes).items() if name in formula.parameters}


def wavenumbers(frequency, density, temperature=1500):
    return np.abs(ps.wavenumbers(frequency=frequency, density=density, temperature=temperature))


def assert_each_part(formula, case, tolerance):
    for ours, exact in zip(np.atleast_1d(formula(**case)), textbook(formula, case), strict=True):
        for part, expected in ((ours.real, exact.real), (ours.imag, exact.imag)):
            assert abs(part - expected) <= tolerance * abs(expected) + 1e-50 * abs(exact), case


@pytest.mark.parametrize("formula", CATALOGUE.formulas.values(), ids=CATALOGUE.formulas)
def test_a_seeded_search_finds_no_weak_place(formula):
    found = accuracy.search(formula, 48, seed=5)
    assert len(found) > 10
    assert not [miss for miss in found if not miss.ulps <= 20]


@pytest.mark.parametrize("frequency", [2e6, 5e6])
@pytest.mark.parametrize("spacing", [0.999, 1.001, 2.2, 3.8, 4.001])
def test_short_dipoles_a_few_lengths_apart(frequency, spacing):
    for L in np.array([0.046, 0.299, 0.301, 0.999, 1.001]) / wavenumbers(frequency, 1e11)[0]:
        (miss,) = misses(
            ps.mutual_impedance, usual(ps.mutual_impedance, frequency=frequency, arm_length=L, spacing=spacing * L)
        )
        assert miss.ulps <= 20, miss


def test_the_search_sees_an_error_and_measures_the_condition(monkeypatch):
    (miss,) = misses(ps.radiation_resistance, {"frequency": 1e6, "density": 0.0, "effective_length": 1.0})
    assert miss.condition == pytest.approx(4)  # R goes as f²l²
    right = ps.plasma_frequency.evaluate
    monkeypatch.setattr(ps.plasma_frequency, "evaluate", lambda case: right({"density": case["density"] * (1 + 1e-13)}))
    (miss,) = misses(ps.plasma_frequency, {"density": 1e11})
    assert 200 < miss.ulps < 250


def test_the_reference_has_50_digits_where_it_cancels_most():
    case = {"frequency": 477.0, "density": 0.0, "arm_length": 1.0, "spacing": 4.0}
    (used,), (finer,) = (textbook(ps.mutual_impedance, case), textbook(ps.mutual_impedance, case, 300))
    assert 0 < abs(used.real - finer.real) < 1e-50 * finer.real


@pytest.mark.parametrize(
    ("frequency", "density", "temperature"),
    [(3e6, 1e11, 1500), (2.84e6, 1e11, 1e6), (2e6, 1e11, 1500), (1e4, 1e11, 300), (1e9, 1e6, 1e6), (1e7, 1e8, 100)],
)
def test_each_part_of_the_warm_fields_close_in(frequency, density, temperature):
    k_s = wavenumbers(frequency, density, temperature)[1]
    for phase in [*np.logspace(-6, 0, 19), 0.999, 1.001, 3, 30]:
        case = {"frequency": frequency, "density": density, "temperature": temperature, "theta": 0.5}
        assert_each_part(ps.warm_dipole_fields, case | {"r": phase / k_s}, 1e-11)


@pytest.mark.parametrize("spacing", [1e-3, 0.1, 1, 2, 3, 3.999, 4, 4.001, 9])
def test_the_mutual_resistance(spacing):
    k = wavenumbers(5e6, 1e11)[0]
    for kL in [*np.logspace(-5, 0, 11), 0.299, 0.301, 0.5, 0.999, 1.001]:
        case = {"frequency": 5e6, "density": 1e11, "arm_length": kL / k, "spacing": spacing * kL / k}
        (exact,) = textbook(ps.mutual_impedance, case)
        assert abs(ps.mutual_impedance(**case).real / exact.real - 1) < 1e-12, kL


@pytest.mark.parametrize("formula", [ps.hallen_impedance, ps.induced_emf_impedance], ids=str)
def test_each_part_of_a_short_wires_impedance(formula):
    k = wavenumbers(5e6, 1e11)[0]
    for kL in [*np.logspace(-8, 0, 17), 0.299, 0.301, 0.499, 0.501]:
        case = {"frequency": 5e6, "density": 1e11, "arm_length": kL / k, "radius": 1e-3 * kL / k}
        assert_each_part(formula, case, 1e-12)


@pytest.mark.parametrize("formula", OF_DISTANCE.values(), ids=OF_DISTANCE)
@pytest.mark.parametrize("phase", [300, 690, 720, 800, 1e5])
def test_far_below_the_plasma_frequency(formula, phase):
    size = phase / wavenumbers(1e5, 1e11)[0]
    for spacing, collision_rate in [(1e-3, 0), (0.5, 1e3), (2, 1e5)]:
        lengths = {"r": size, "arm_length": size, "radius": size / 1000, "spacing": spacing * size}
        with np.errstate(all="raise"):
            case = usual(formula, frequency=1e5, collision_rate=collision_rate, **lengths)
            assert np.isfinite(formula(**case)).all()
        assert all(miss.ulps <= 20 for miss in misses(formula, case)), case


@pytest.mark.parametrize("formula", OF_FREQUENCY.values(), ids=OF_FREQUENCY)
def test_near_the_plasma_frequency(formula):
    offsets = np.outer([1, -1], np.logspace(-14, -2, 5)).ravel()
    ions = 9.1093837139e-31 / USUAL["ion_mass"] if "ion_mass" in formula.parameters else 0  # they raise the cut-off
    cases = [usual(formula, frequency=f) for f in ps.plasma_frequency(density=1e11 * (1 + ions)) * (1 + offsets)]
    found = [miss for case in cases for miss in misses(formula, case)]
    assert max(miss.condition for miss in found) > 1e5
    assert max(miss.ulps for miss in found) <= 20


@pytest.mark.parametrize("name", [name for name in OF_DISTANCE if "arm_length" in CATALOGUE.find(name).parameters])
def test_near_a_resonance(name):
    k = wavenumbers(5e6, 1e11)[0]
    for kL in np.outer([np.pi / 2, np.pi, 2 * np.pi], 1 + np.array([1e-12, -1e-8, 1e-4])).ravel():
        case = usual(CATALOGUE.find(name), frequency=5e6, arm_length=kL / k)
        assert all(miss.ulps <= 20 for miss in misses(CATALOGUE.find(name), case)), kL


def test_the_textbook_form_in_doubles_would_fail():
    case = {"frequency": 4770.0, "density": 0.0, "arm_length": 1.0, "spacing": 1.0}
    (rounded,), (exact,) = textbook(ps.mutual_impedance, case, 15), textbook(ps.mutual_impedance, case)
    assert not mpmath.almosteq(rounded.real / exact.real, 1, 1e-2)


@pytest.mark.parametrize("density", [0, 1e11, 3e11])
def test_each_part_of_the_cold_fields_close_in(density):
    for r in np.logspace(-8, 0, 25) / wavenumbers(5e6, density)[0]:
        assert_each_part(ps.dipole_fields, {"frequency": 5e6, "density": density, "r": r, "theta": 0.5}, 1e-11)


@pytest.mark.parametrize("page", ["accuracy.md", "export.md"])
def test_the_tables_of_errors_have_every_formula(page):
    text = (Path(__file__).parents[3] / "docs" / page).read_text("utf-8")
    assert re.findall(r"^\| `(\w+)` \| \d[\d.]*e-", text, re.MULTILINE) == list(CATALOGUE.formulas)
