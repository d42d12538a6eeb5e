"""Inside ``supposing`` a formula follows the changed premise or refuses, and afterwards all is as before."""

import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from sympy import Eq

import plasmasym as ps
from derivations import cold_plasma, premises
from derivations import symbols as s
from derivations.steps import remembered, supposing
from plasmasym.antennas.catalogue import CATALOGUE

pytestmark = pytest.mark.filterwarnings("ignore::plasmasym.ValidityWarning")
CASE = {"frequency": 5e6, "density": 1e11, "temperature": 1500, "collision_rate": 1e4, "r": 0.3, "theta": 0.5}
CASE |= {"effective_length": 0.01, "wavenumber": 1.0, "pressure": 1e-12, "E_x": 1.0, "H_y": 0.01, "z": 0.1}
CASE |= {"arm_length": 9.0, "radius": 1e-3, "spacing": 2.0, "magnetic_field": 5e-5, "field_angle": 0.7}
CASE |= {"sheath_thickness": 0.01, "ion_mass": 2.7e-26, "kappa": 4, "separation": 1.0}
WIRE = {name: CASE[name] for name in ("frequency", "density", "arm_length", "radius")} | {"x": 0, "voltages": 1}


def case(formula, **changes):
    return {name: x for name, x in (CASE | changes).items() if name in formula.parameters}


def current_times(factor):
    law = premises.electron_current()
    return supposing(premises.electron_current, Eq(law.lhs, factor * law.rhs))


def test_the_same_premise_gives_the_same_values_and_validity():
    """So the derived expression of every formula can be evaluated as it stands, on both sides of the cut-off."""
    cases = {f: case(f, frequency=[2e6, 5e6], E_y=[0, 1]) for f in CATALOGUE.formulas.values()}
    expected = {f: (f(**x), f.valid(**x)) for f, x in cases.items()}
    with current_times(1):
        for formula, x in cases.items():
            np.testing.assert_allclose(formula(**x), expected[formula][0], rtol=1e-9, err_msg=formula.name)
            np.testing.assert_array_equal(formula.valid(**x), expected[formula][1], err_msg=formula.name)


def test_four_times_the_current_is_four_times_the_density():
    R, epsilon = ps.radiation_resistance, ps.relative_permittivity
    given = {"frequency": [4e6, 9e6]}
    expected = R(**case(R, **given, density=4e11)), epsilon(**case(epsilon, **given, density=4e11))
    before = R(**case(R, **given)), ps.plasma_frequency.expr
    with current_times(4):
        np.testing.assert_allclose(R(**case(R, **given)), expected[0], rtol=1e-13)
        np.testing.assert_allclose(epsilon(**case(epsilon, **given)), expected[1], rtol=1e-13)
        assert ps.plasma_frequency.expr == 2 * before[1]
        with current_times(9):  # of what is supposed outside it
            assert ps.plasma_frequency.expr == 6 * before[1]
        with ThreadPoolExecutor() as pool:
            assert pool.submit(lambda: ps.plasma_frequency.expr).result() == before[1]
        assert not R.valid(**case(R, frequency=2 * 2.8393e6))
    np.testing.assert_array_equal(R(**case(R, **given)), before[0])


def test_what_cannot_follow_refuses(tmp_path):
    dask = pytest.importorskip("dask.array")
    calls = [lambda f=f, call=call: call(**case(f)) for f in CATALOGUE.solvers.values() for call in (f, f.valid)]
    calls += [
        lambda: ps.array_pattern(**WIRE, theta=1),
        lambda: ps.plasma_frequency.precise(density=1),
        lambda: ps.plasma_frequency(density=dask.ones(2)),
        lambda: ps.export("plasma_frequency", lang="c", out=tmp_path),
    ]
    ps.plasma_frequency.precise(density=1)
    with current_times(4):
        for call in calls:
            with pytest.raises(ValueError, match="cannot follow a replaced premise"):
                call()
        assert ps.Formula(2 * s.x, {s.x: (0, 2)}).precise(x=1) == 2
    assert not list(tmp_path.iterdir())


def test_what_is_first_used_inside_does_not_stay():
    script = """
import plasmasym as ps
from sympy import Eq
from derivations.premises import electron_current as law
from derivations.steps import supposing
case = dict(frequency=9e6, density=1e11, effective_length=0.01)
with supposing(law, Eq(law().lhs, 4 * law().rhs)):
    ps.radiation_resistance(**case)
print(ps.radiation_resistance(**case))
"""
    printed = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout
    assert float(printed) == ps.radiation_resistance(frequency=9e6, density=1e11, effective_length=0.01)


def test_a_cache_and_an_exercise_are_restored_after_an_error():
    cached = remembered(cold_plasma.plasma_frequency)
    exercise = ps.Exercise("What is ω_p?", lambda: cold_plasma.plasma_frequency())
    with pytest.raises(KeyError), current_times(4):
        inside = cached(), exercise._solution
        raise KeyError
    assert inside == (2 * cached(), 2 * exercise._solution)
