"""The wire solver with a sheath, against other routes to the same answer; and the series model against it."""

from pathlib import Path
from runpy import run_path

import numpy as np
import pytest
from scipy.special import iv, kv

import plasmasym as ps
from plasmasym.antennas.formulas.wire_limits import TOLERANCE
from plasmasym.antennas.solvers import exponentials, spectral
from plasmasym.antennas.solvers.mesh import Mesh
from plasmasym.antennas.solvers.sleeve import Sleeve
from plasmasym.antennas.solvers.wire import sheathed_shape

pytestmark = pytest.mark.filterwarnings("ignore::plasmasym.ValidityWarning")
PROBE = {"density": 1e11, "arm_length": 1, "radius": 2.5e-3, "sheath_thickness": 0.01, "collision_rate": 1e5}
F_P = 2.8393025e6


def test_the_sheath_rings_where_the_series_model_does_not():
    assert ps.wire_impedance(frequency=1.78e6, **PROBE) == pytest.approx(5610 + 2160j, rel=0.03)
    assert ps.sheathed_impedance(frequency=1.78e6, **PROBE) == pytest.approx(104 + 1865j, abs=1)
    assert ps.wire_impedance.valid(frequency=1.78e6, **PROBE)
    assert ps.sheathed_impedance.valid(frequency=[0.5e6, 1.78e6, F_P, 1.2 * F_P], **PROBE).tolist() == [1, 0, 0, 1]


def test_the_sheath_lowers_the_peak_by_two_percent():
    f = F_P * np.linspace(0.96, 1.01, 21)
    size = abs(ps.wire_impedance(frequency=f, **PROBE | {"radius": 0.01, "sheath_thickness": [[0], [0.025]]}))
    assert f[size.argmax(axis=1)] / F_P == pytest.approx([1, 0.98], abs=0.004)


@pytest.mark.parametrize("epsilon", [0.4, -0.5 - 0.1j, -30 - 2j])
def test_the_kernel_meets_the_four_boundary_conditions(epsilon):
    a, b, k_0, q = 0.01, 0.04, 3.0, np.array([0.5, 2.5, 40, 200])
    for q_1, found in zip(q, Sleeve(a, b - a, k_0, complex(epsilon)).kernel(q), strict=True):
        u, p = np.sqrt(q_1**2 - k_0**2 + 0j), np.sqrt(q_1**2 - k_0**2 * epsilon + 0j)
        conditions = [  # on E_z and on H_φ/(iωε₀), at the tube and at the edge
            [-iv(0, u * a), iv(0, u * a), kv(0, u * a), 0],
            [-iv(1, u * a) / u, iv(1, u * a) / u, -kv(1, u * a) / u, 0],
            [0, iv(0, u * b), kv(0, u * b), -kv(0, p * b)],
            [0, iv(1, u * b) / u, -kv(1, u * b) / u, epsilon * kv(1, p * b) / p],
        ]
        assert found == pytest.approx(-np.linalg.solve(conditions, [0, 1 / a, 0, 0])[0] * iv(0, u * a), rel=1e-9)


@pytest.mark.parametrize("epsilon", [0.3 - 0.1j, -0.1 - 0.02j, -0.6 - 0.05j, -0.95 - 0.1j, -0.5 - 0.9j, -3 - 0.1j])
def test_the_rays_and_the_pole_give_what_the_real_axis_gives(epsilon):
    class Coarse(Mesh):
        nodes = np.array([0, 0.2, 0.6, 1])

    mesh, sleeve = Coarse(0.02, 0.2, 4, 0), Sleeve(0.02, 0.05, 0.5, epsilon)
    points, weights = np.polynomial.legendre.leggauss(8)
    ends = np.r_[np.arange(0, 2, 0.02), np.arange(2, 40, 0.25), np.arange(40, 3001, 2)]
    half = np.diff(ends)[:, None] / 2
    q, weights = (ends[:-1, None] + half * (1 + points)).ravel(), (half * weights).ravel()
    spectra = exponentials.spectra(mesh, q)
    brute = np.linalg.solve((spectra.T * weights * sleeve.kernel(q)) @ spectra / np.pi, 2 * mesh.feed)
    assert spectral.amplitudes(mesh, [sleeve])[0] == pytest.approx(brute, abs=1e-3 * abs(brute).max())


def test_in_vacuum_a_sheath_changes_nothing():
    wire = {"frequency": [1e4, 1e6, 75e6, 4e8], "density": 0, "arm_length": 1, "radius": 1e-3}
    bare, sheathed = ps.wire_impedance(**wire, sheath_thickness=[[0], [0.02]])
    assert sheathed.real == pytest.approx(bare.real, rel=1e-4) and sheathed.imag == pytest.approx(bare.imag, rel=1e-4)


def test_a_vanishing_sheath_leaves_the_bare_wire():
    wire = PROBE | {"radius": 1e-4, "frequency": F_P * np.array([0.2, 0.8, 1.5, 25])}
    bare, sheathed = ps.wire_impedance(**wire | {"sheath_thickness": [[0], [1e-11]]})
    assert sheathed == pytest.approx(bare, rel=2e-4)


def test_no_collisions_is_the_limit_of_few():
    wire = PROBE | {"frequency": F_P * np.array([0.3, 0.6, 0.85, 0.97, 1.3])}
    none, few = ps.wire_impedance(**wire | {"collision_rate": [[0], [1e-2]]})
    assert none == pytest.approx(few, rel=1e-5)
    assert (none.real[:2] == 0).all() and (none.real[2:] > 0).all()  # from f_p/√2 up, the sheath guides power away


def test_a_finer_mesh_changes_little():
    epsilon, one = np.array([-20, -1.54 - 0.02j, -0.3 - 0.01j, 0.5]), np.ones(4)
    coarse, fine = (sheathed_shape(one / 25, epsilon, one, one / 400, one / 100, one / 20, 0 * one, n) for n in (0, 1))
    assert coarse == pytest.approx(fine, rel=2e-3)


def test_the_current_belongs_to_the_impedance():
    current = ps.wire_current(frequency=1.78e6, z=[0, -0.4, 0.4, 1, 2], **PROBE)
    assert current[0] == pytest.approx(1 / ps.wire_impedance(frequency=1.78e6, **PROBE), rel=1e-12)
    assert current[1] == current[2] != 0 and (current[3:] == 0).all()


def test_a_point_is_the_same_in_any_array():
    both = ps.wire_impedance(frequency=[1e6, 5e6, np.nan], **PROBE | {"sheath_thickness": [0.01, 0, 0.01]})
    alone = (
        ps.wire_impedance(frequency=1e6, **PROBE),
        ps.wire_impedance(frequency=5e6, **PROBE | {"sheath_thickness": 0}),
    )
    assert both[:2] == pytest.approx(alone, rel=1e-12) and np.isnan(both[2])


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"sheath_thickness": 0.6}, "sheath is too thick"),
        ({"sheath_thickness": 0.4, "frequency": 2e8}, "k₀ times its radius"),
        ({"sheath_thickness": -1}, "cannot be negative"),
        ({"radius": 1e-14}, "too thin for a sheath"),
    ],
)
def test_refusals(change, message):
    with pytest.raises(ValueError, match=message):
        ps.wire_impedance(**PROBE | {"frequency": 2e6} | change)


def test_an_undamped_wave_that_the_mesh_cannot_follow_is_not_valid():
    thin = PROBE | {"frequency": 0.5 * F_P, "radius": 1e-3, "sheath_thickness": 2e-4, "collision_rate": [0, 1e6]}
    assert ps.wire_impedance.valid(**thin).tolist() == [False, True]


def test_the_series_model_is_as_good_as_it_says():
    survey = run_path(str(Path(__file__).parents[3] / "benchmarks" / "sheath.py"))["survey"]
    _, error, valid = survey(wires=5, points=16, seed=5)
    assert 0.5 < valid.mean() < 1 and error[valid].max() < TOLERANCE < error.max()
