"""A program does no work twice or in vain, and blocks change no result."""

import subprocess
import sys
import tracemalloc
from unittest.mock import Mock

import numpy as np
import pytest
from sympy import EulerGamma, I, Piecewise, cos, exp, sin, sqrt, symbols

import plasmasym as ps
from plasmasym.antennas.catalogue import CATALOGUE
from plasmasym.engine.numerics import blocks
from plasmasym.engine.numerics.floats import NUMPY
from plasmasym.engine.numerics.precision import MPMATH
from plasmasym.engine.numerics.program import Program, by_precision

pytestmark = pytest.mark.filterwarnings("ignore::plasmasym.ValidityWarning")
a, b, x, y = symbols("a b x y")
MEDIUM = {"frequency": 5e6, "density": 1e11}


@pytest.mark.parametrize(("sign", "calls"), [(1, (1, 0)), (-1, (0, 1)), ([1, 2], (1, 0)), ([1, -1], (1, 1))])
def test_a_branch_is_computed_once_and_only_if_needed(sign, calls):
    spies = {name: Mock(wraps=NUMPY[name]) for name in ("sin", "exp")}
    outputs = [Piecewise((n * y + sin(x), a > 0), (n * exp(x), True)) for n in (1, 2)]
    values = Program.of([a, x], outputs, {y: sin(x) ** 2}).compile(NUMPY | spies)(np.array(sign)[()], 0.5)
    assert (spies["sin"].call_count, spies["exp"].call_count) == calls
    expected = np.where(np.array(sign) > 0, 2 * np.sin(0.5) ** 2 + np.sin(0.5), 2 * np.exp(0.5))
    np.testing.assert_allclose(values[1], expected, rtol=1e-15)


def test_what_two_branches_share_is_there_for_both():
    inner = Piecewise((sin(x), b > 0), (cos(x), True))
    outputs = [Piecewise((y + 1, a > 0), (cos(x), b > 1)), Piecewise((2 * y, b < 1), (0, True))]
    function = Program.of([a, b, x], outputs, {y: inner}).compile(NUMPY)
    for p, q in np.ndindex(2, 3):
        value = np.sin(1) if q else np.cos(1)
        expected = [value + 1 if p else np.cos(1) if q > 1 else np.nan, 0 if q else 2 * value]
        np.testing.assert_allclose(function(p, q, 1.0), expected)


def test_scalar_factors_are_multiplied_first():
    steps, _ = Program.of([a, b, x], [3 * a * b * x * sin(a)], {}).steps(varying=[x])
    assert len(steps[-1].expr.args) == 2 and x in steps[-1].expr.args


def test_steps_know_what_is_real():
    steps, outputs = Program.of([x], [sin(x), sqrt(x), I * x, abs(x + I) + 1], {}).steps()
    real = {step.symbol: step.real for step in steps}
    assert [real[output] for output in outputs] == [True, False, False, True]


def test_each_target_takes_its_own_form():
    program = Program.of([x], [by_precision(x, 2 * x) * EulerGamma], {})
    assert program.compile(NUMPY)(1.0) == [np.euler_gamma]
    assert float(program.compile(MPMATH)(1)[0]) == pytest.approx(2 * np.euler_gamma, rel=1e-15)


@pytest.mark.parametrize("size", [1, 3, 7, 25, 1000])
def test_blocks_of_any_size_give_the_values_of_single_calls(monkeypatch, size):
    monkeypatch.setattr(blocks, "POINTS", size)
    case = {
        "frequency": np.array([0, 2_000_000, 5_000_000]).reshape(3, 1, 1),
        "r": np.array([[1e-5], [0.1], [np.nan], [30]], np.float32),
        "theta": [0, 1, 2, 3, 4],
        "collision_rate": [0, 0, 1e5, 0, 1],
        "density": [[1e11]],
    }
    with pytest.warns(ps.ValidityWarning, match="fails at 15 of 60 points") as caught:
        found = np.array(ps.dipole_fields(**case))
    evaluation = ps.dipole_fields.evaluate(case)
    assert evaluation.complaint in str(caught[0].message)
    np.testing.assert_array_equal(evaluation.valid, ps.dipole_fields.valid(**case))
    for index in np.ndindex(3, 4, 5):
        point = {name: float(np.broadcast_to(value, (3, 4, 5))[index]) for name, value in case.items()}
        np.testing.assert_allclose(found[:, *index], ps.dipole_fields(**point), rtol=1e-14)
        assert evaluation.valid[index] == ps.dipole_fields.valid(**point)


@pytest.mark.parametrize("shape", [(0,), (3, 0), (1,), (1, 1), ()])
def test_empty_and_single_arrays_keep_their_shape(shape):
    case = {**MEDIUM, "r": np.ones(shape, int), "theta": np.float32(1)}
    assert {(x.shape, x.dtype) for x in ps.dipole_fields(**case)} == {(shape, np.dtype(complex))}
    assert np.shape(ps.dipole_fields.valid(**case)) == shape


@pytest.mark.parametrize(("bad", "message"), [(-1, "cannot be negative, but is -1"), (np.inf, "must be finite")])
def test_a_nan_does_not_hide_bad_input(bad, message):
    with pytest.raises(ValueError, match=message):
        ps.plasma_frequency(density=[np.nan, 1, bad])


def scratch(call, case):
    call(**{name: x[:2] if np.ndim(x) else x for name, x in case.items()})  # compiles
    tracemalloc.start()
    try:
        results = call(**case)
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    return peak - sum(x.nbytes for x in (results if isinstance(results, tuple) else [results]))


@pytest.mark.parametrize("call", [ps.radiation_resistance, ps.radiation_resistance.valid])
def test_scratch_memory_is_less_than_a_byte_a_point(call):
    n = 3_000_000
    case = {"frequency": np.arange(n), "density": 1e11, "effective_length": np.ones(n, np.float32)}
    assert scratch(call, case) < n


@pytest.mark.parametrize("formula", CATALOGUE.formulas.values(), ids=CATALOGUE.formulas)
def test_every_formula_needs_under_20_MB_of_scratch(formula):
    rng = np.random.default_rng(0)
    case = {name: rng.uniform(*p.typical, 40_000) for name, p in formula.parameters.items()}
    case = {name: x * 10 ** rng.uniform(-6, 0, x.size) for name, x in case.items()}  # so that every branch is taken
    assert scratch(formula, case) < 20e6


def test_first_calls_from_several_threads():
    script = """if True:
        import sys, concurrent.futures, plasmasym as ps
        sys.setswitchinterval(1e-5)
        calls = [lambda: ps.dipole_fields(frequency=5e6, density=1e11, r=10, theta=1).E_r.real,
                 lambda: ps.radiation_resistance(frequency=5e6, density=1e11, effective_length=1),
                 lambda: ps.radiation_resistance.precise(frequency=5e6, density=1e11, effective_length=1)] * 3
        with concurrent.futures.ThreadPoolExecutor(9) as pool:
            assert list(pool.map(lambda call: call(), calls)) == [call() for call in calls]
    """
    subprocess.run([sys.executable, "-c", script], check=True, timeout=100)
