"""The wire solver against NEC-2, against finer meshes and against closed forms; and the approximations against it."""

import json
import os
import pickle
import shutil
from pathlib import Path
from runpy import run_path

import astropy.units as u
import numpy as np
import pytest
from scipy.integrate import quad
from scipy.special import ive, kve

import plasmasym as ps
from plasmasym.antennas.catalogue import CATALOGUE
from plasmasym.antennas.formulas.wire_limits import TOLERANCE
from plasmasym.antennas.solvers.wire import shape, wire_current, wire_impedance
from plasmasym.cli import main

pytestmark = pytest.mark.filterwarnings("ignore::plasmasym.ValidityWarning")
C, Z_0 = 299792458.0, 376.730313412


def wire(kL, slenderness=1000, epsilon=1):
    """Arms of 1 m, with |k|L = kL in a plasma of this permittivity."""
    frequency = np.asarray(kL) * C / (2 * np.pi * abs(epsilon) ** 0.5)
    rate = -np.imag(epsilon) / np.maximum(1 - np.real(epsilon), 1e-300)
    density = (1 - np.real(epsilon)) * (1 + rate**2) * (frequency / ps.plasma_frequency(density=1)) ** 2
    case = {"frequency": frequency, "density": density, "arm_length": 1, "radius": 1 / np.asarray(slenderness)}
    return case | ({"collision_rate": 2 * np.pi * frequency * rate} if np.any(rate) else {})


@pytest.fixture
def nec():
    if not shutil.which("nec2c"):
        (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)("nec2c is not installed")
    return run_path(str(Path(__file__).parents[3] / "benchmarks" / "wire.py"))["nec"]


@pytest.mark.parametrize("slenderness", [100, 1000, 10000])
@pytest.mark.parametrize("epsilon", [1, 0.3])
def test_conductance_against_nec(nec, slenderness, epsilon):
    kL = np.linspace(0.1, 3, 59)
    ours, theirs = wire_impedance(**wire(kL, slenderness, epsilon)), nec(kL, slenderness) / epsilon**0.5
    off = abs((1 / ours).real / (1 / theirs).real - 1)
    assert off.max() < 0.03 and np.median(off) < 0.01


def test_reference_points():
    half_wave = wire_impedance(**wire(np.pi / 2))
    assert half_wave.real == pytest.approx(81.48, rel=0.015) and half_wave.imag == pytest.approx(46.36, abs=2)
    assert wire_impedance(**wire(2, epsilon=-1)) == pytest.approx(705j, rel=0.02)
    assert CATALOGUE.find("induced_emf_impedance").valid(**wire(np.pi / 2))
    assert CATALOGUE.find("line_model_impedance").valid(**wire([0.01, 2], epsilon=-1)).all()


@pytest.mark.parametrize(("radius", "gap"), [(0.02, 2 / 41), (1e-5, 2 / 41), (1e-3, 1e-9), (1e-3, 0.3), (1e-3, 2)])
def test_a_finer_mesh_changes_little(radius, gap):
    kL, one = np.array([1e-3, 1.5, 2.8, 7.8, -2j, -30j, 5 - 5j]), np.ones(7)
    coarse, fine = (shape(kL, one, radius * one, gap * one, 0 * one, refinement) for refinement in (0, 1))
    np.testing.assert_allclose(coarse, fine, rtol=2e-3)


def test_a_short_wire_keeps_its_resistance():
    kL = np.array([1e-2, 1e-5, 1e-8])
    z, weights = np.polynomial.legendre.leggauss(400)
    current = wire_current(**wire(kL[:, None]), z=z).imag
    moment = current @ weights / wire_current(**wire(kL), z=0).imag
    np.testing.assert_allclose(wire_impedance(**wire(kL)).real, Z_0 * (kL * moment) ** 2 / (6 * np.pi), rtol=2e-4)
    assert (wire_impedance(**wire([1e-6, 0.3, 2, 50, 800], epsilon=-2)).real == 0).all()


@pytest.mark.parametrize(("epsilon", "slenderness", "gap"), [(-1, 1000, 2 / 41), (-1, 100, 2e-3), (-1 - 2j, 1e4, 2e-3)])
def test_far_below_cutoff_the_wire_is_an_endless_tube(epsilon, slenderness, gap):
    index = np.sqrt(np.conj(epsilon) + 0j).conj()
    k = 800 * index / abs(index)

    def spectrum(h):  # of the current, by the Fourier transform of (I.64)
        root = np.sqrt(h * h - k * k)
        x = root / slenderness
        return 1 / (root**2 * 2 * ive(0, x) * kve(0, x) * np.exp(-1j * x.imag))

    near = quad(lambda h: spectrum(h) * np.sinc(h * gap / 2 / np.pi), 0, 10 / gap, complex_func=True)[0]
    far = quad(lambda h: spectrum(h) * 2 / (h * gap), 10 / gap, np.inf, weight="sin", wvar=gap / 2, complex_func=True)
    admittance = 4j * k * index / Z_0 * (near + far[0])
    assert wire_impedance(**wire(800, slenderness, epsilon), gap=gap) == pytest.approx(1 / admittance, rel=1e-3)


def test_the_current_is_even_and_ends_with_the_wire():
    case = wire(2, epsilon=0.5 - 0.2j)
    current = wire_current(**case, z=[-2, -1, -0.3, 0, 0.3, 1, 2])
    assert current[3] == pytest.approx(1 / wire_impedance(**case), rel=1e-12)
    assert current[2] == current[4] != 0 and not current[[0, 1, 5, 6]].any()


def test_singular_points_do_not_stop_an_array():
    case = {"frequency": [0, ps.plasma_frequency(density=1e11), np.nan, 3e7], "density": [[0], [1e11]]}
    Z = wire_impedance(**case, arm_length=1, radius=[[[1e-3]], [[0]]])
    assert Z[0, 1, 3] == pytest.approx(wire_impedance(frequency=3e7, density=1e11, arm_length=1, radius=1e-3))
    assert Z[0, 1, 0] == 0 and np.isnan(Z[1]).all() and np.isnan(Z[..., 2]).all() and not abs(Z[0, 1, 1]) < 1e12
    assert wire_impedance.valid(**case, arm_length=1, radius=1e-3)[1].tolist() == [False, False, False, True]
    assert np.isnan(wire_impedance(frequency=1e6, density=0, arm_length=0, radius=1e-3))
    assert wire_impedance(frequency=[], density=0, arm_length=1, radius=1e-3).shape == (0,)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"radius": 0.3}, "too thick"),
        ({"frequency": 1e10}, "too long"),
        ({"gap": 3}, "gap is wider"),
        ({"gap": 0}, "gap"),
    ],
)
def test_refusals(change, message):
    with pytest.raises(ValueError, match=message):
        wire_impedance(**wire(1) | change)


def test_a_solver_is_called_like_a_formula():
    assert wire_impedance(**wire(1) | {"arm_length": 100 * u.cm}) == pytest.approx(
        wire_impedance(**wire(1), gap=2 / 41)
    )
    assert pickle.loads(pickle.dumps(wire_impedance)) is wire_impedance
    assert not hasattr(wire_impedance, "expr") and not hasattr(wire_impedance, "precise")
    with pytest.warns(ps.ValidityWarning, match="L/a ≥ 50") as caught:
        wire_impedance(**wire(1, 20))
    assert len(caught) == 1 and caught[0].filename == __file__


def test_command_line(capsys):
    def run(line, status=0):
        with pytest.raises(SystemExit) as stop:
            main(line.split())
        assert stop.value.code == status
        return "".join(capsys.readouterr())

    assert "gap=2·arm_length/41" in run("show wire_current") and "wire_impedance" in run("list --json")
    line = "eval wire_impedance frequency=70MHz density=0 arm_length=1:2:2 radius=1mm"
    row = json.loads(run(f"{line} --json"))["rows"][1]
    assert row["inputs"]["gap"] == 4 / 41
    assert row["outputs"]["value"]["re"] == pytest.approx(wire_impedance(**row["inputs"]).real)
    assert ",0.01," in run(f"{line} gap=1cm --csv")
    assert "numerically" in run(f"{line} --digits 20", 2) and "did you mean gap" in run(f"{line} gapp=1", 2)


@pytest.mark.parametrize("name", ["line_model_impedance", "hallen_impedance", "induced_emf_impedance"])
def test_a_valid_approximation_has_its_stated_accuracy(name):
    formula = CATALOGUE.find(name)
    angles = np.linspace(0, np.pi, 9)[:, None]
    epsilon = 0.5 * (np.exp(-1j * angles) if "collision_rate" in formula.parameters else np.array([[1], [-1]]))
    slenderness = np.array([50, 200, 300, 1000, 1e6])[:, None, None]
    case = wire(np.arange(0.049, 5.2, 0.05), slenderness, epsilon)
    valid, error = formula.valid(**case), abs(formula(**case) / wire_impedance(**case) - 1)
    assert 0.8 * TOLERANCE < error[valid].max() < TOLERANCE  # and the limits are not needlessly narrow


@pytest.mark.parametrize("spacing", [0.1, 0.5, 10])
def test_a_valid_mutual_impedance_is_close_to_nec(nec, spacing):
    kL = np.linspace(0.2, 1.649, 8)
    theirs = (nec(kL, 1000, spacing, 1) - nec(kL, 1000, spacing, -1)) / 2  # fed in phase, and in opposition
    case = {"frequency": kL * C / (2 * np.pi), "density": 0, "arm_length": 1, "spacing": spacing}
    mutual = CATALOGUE.find("mutual_impedance")
    assert mutual.valid(**case).all() and abs(mutual(**case) / theirs - 1).max() < 0.2
