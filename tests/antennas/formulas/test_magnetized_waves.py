"""Stix's parameters, the two indices, and their plots."""

import numpy as np
import pytest
from matplotlib.figure import Figure

from plasmasym.antennas.catalogue import CATALOGUE
from plasmasym.plots.magnetized import cma_diagram, index_surfaces

pytestmark = pytest.mark.filterwarnings("ignore::plasmasym.ValidityWarning")
stix, indices = CATALOGUE.find("stix_parameters"), CATALOGUE.find("refractive_indices")
PER_TESLA = 1.602176634e-19 / 9.1093837139e-31 / (2 * np.pi)


def plasma(X, Y):
    density = X * (1e6 / CATALOGUE.find("plasma_frequency")(density=1.0)) ** 2
    return {"frequency": 1e6, "density": density, "magnetic_field": Y * 1e6 / PER_TESLA}


def test_values_by_hand():
    assert stix(**plasma(1.5, 2)) == pytest.approx((1.5, 1, -0.5), rel=1e-13)


def test_passive_real_without_collisions_and_one_in_vacuum():
    X, Y, rate = 10 ** np.random.default_rng(1).uniform([-12, -6, -12], [6, 4, 9], (3000, 3)).T
    S, _, P = stix(**plasma(X, Y), collision_rate=rate)
    assert (S.imag < 0).all() and (P.imag < 0).all()
    assert not np.imag(stix(**plasma(X, Y))).any()
    n = np.array(indices(**plasma(X, Y), collision_rate=rate, theta=np.linspace(0, 3, 3000)))
    assert (n.imag <= 0).all() and (n.real >= 0).all()
    vacuum = plasma(0, 1 + np.arange(-4, 5) * 2.0**-52)
    assert (np.transpose(stix(**vacuum)) == [1, 0, 1]).all() and stix.valid(**vacuum).all()
    assert (np.array(indices(**vacuum, theta=0)) == 1).all()


def test_the_small_imaginary_part_keeps_its_digits():
    case = plasma(0.5, 3) | {"collision_rate": 1e-9}
    assert stix(**case).S.imag == pytest.approx(float(stix.precise(**case).S.imag), rel=1e-14, abs=0)


@pytest.mark.parametrize(("X", "Y"), [(0.3, 0.4), (0.3, 2), (1.2, 0.5), (9, 3)])
def test_the_names_of_the_branches(X, Y):
    S, D, P = stix(**plasma(X, Y))
    assert np.square(indices(**plasma(X, Y), theta=np.pi / 2)) == pytest.approx([P, (S**2 - D**2) / S], rel=1e-12)
    along = [S - D, S + D] if X < 1 else [S + D, S - D]
    assert np.square(indices(**plasma(X, Y), theta=0)) == pytest.approx(along, rel=1e-12)


def test_validity_fails_in_bands():
    assert indices.valid(**plasma(4, 2), theta=0.5)
    S, _, P = np.real(stix(**plasma(4, 2)))
    assert not indices.valid(**plasma(4, 2), theta=np.arctan(np.sqrt(-P / S)) + 1e-5)
    for X, Y in [(4, 1.0005), (1.0005, 2), (1e5, 30)]:
        assert not indices.valid(**plasma(X, Y), theta=0.5)


def test_the_plots_draw_the_numbers():
    ax = Figure().subplots()
    assert cma_diagram(ax) is ax
    for line in ax.lines[:4]:
        X, Y = (x[50] for x in line.get_data())
        S, D, P = stix(**plasma(X, Y))
        assert abs({"L": S - D, "P": P, "R": S + D, "S": S}[line.get_label()[-5]]) < 1e-12
    lines = index_surfaces(Figure().subplots(), **plasma(0.3, 0.4)).lines
    assert [line.get_xdata()[360] for line in lines] == pytest.approx(indices(**plasma(0.3, 0.4), theta=np.pi / 2))
    with pytest.raises(ValueError, match="no wave travels"):
        index_surfaces(ax, **plasma(3, 0.5))
