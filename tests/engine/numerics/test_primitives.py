import mpmath
import numpy as np
import pytest
from sympy import Symbol, tan

from derivations.primitives import scaled_e1
from plasmasym.engine.numerics.floats import NUMPY
from plasmasym.engine.numerics.precision import MPMATH
from plasmasym.engine.numerics.program import Program

z = Symbol("z")


def compiled(expr, target):
    function = Program.of([z], [expr], {}).compile(target)
    return lambda value: function(value)[0]


def test_scaled_e1_keeps_its_digits_in_the_right_half_plane():
    sizes = np.concatenate([np.logspace(-300, 300, 31), np.logspace(-2, 2, 21), [0.999999, 1.000001]])
    points = np.outer(sizes, [1, 1j, -1j, 0.6 + 0.8j, 0.8 - 0.6j, 0.01 + 1j]).ravel()
    with np.errstate(all="raise"):
        values = compiled(scaled_e1(z), NUMPY)(points)
    with mpmath.workdps(30):
        expected = [complex(mpmath.exp(x) * mpmath.e1(x)) for x in points]
    np.testing.assert_allclose(values, expected, rtol=2e-15)


@pytest.mark.parametrize("target", [NUMPY, MPMATH], ids=["numpy", "mpmath"])
def test_values_and_limits(target):
    e1 = compiled(scaled_e1(z), target)
    assert complex(e1(1)) == pytest.approx(0.5963473623231941, rel=1e-15)  # Gompertz's constant
    assert [complex(e1(x)) for x in (0, np.inf)] == [np.inf, 0]
    assert np.isnan(complex(e1(np.nan)))
    with np.errstate(all="raise"):
        assert complex(compiled(tan(z), target)(1 - 800j)) == pytest.approx(-1j, rel=1e-15)


def test_scaled_e1_gives_no_number_where_its_fraction_does_not_converge():
    assert np.isnan(compiled(scaled_e1(z), NUMPY)(-3 + 0.01j))
