import mpmath
import numpy as np
import pytest
from sympy import Function, Symbol, tan

from derivations.primitives import decaying_sqrt, scaled_e1
from plasmasym.engine.numerics.floats import NUMPY
from plasmasym.engine.numerics.precision import MPMATH
from plasmasym.engine.numerics.primitives import PRIMITIVES, lambdified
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


def samples(primitive):
    """Arguments all over its domain: a set of real ones, and one of complex ones if it takes them."""
    rng = np.random.default_rng(12)
    sizes = 10 ** rng.uniform(-6, 1.5, (primitive.arity, 40))
    turn = np.pi / 2 if primitive.domain == "right half-plane" else np.pi
    real = [sizes] if primitive.domain == "right half-plane" else [sizes, -sizes]
    return real if primitive.domain == "real" else [*real, sizes * np.exp(1j * rng.uniform(-turn, turn, sizes.shape))]


@pytest.mark.parametrize(
    "primitive", [x for x in PRIMITIVES.values() if not x.recipe], ids=lambda primitive: primitive.name
)
def test_each_record_is_true_of_its_numpy_and_mpmath_forms(primitive):
    precise = primitive.in_context(mpmath.mp)
    for arguments in samples(primitive):
        values = primitive.numpy(*arguments)
        with mpmath.workdps(30):
            expected = [complex(precise(*map(mpmath.mpmathify, point))) for point in arguments.T.tolist()]
        np.testing.assert_allclose(values, expected, rtol=4e-15)
        np.testing.assert_allclose(primitive.numpy(*arguments[:, 0]), expected[0], rtol=4e-15)
        if primitive.values == "real" or (primitive.values == "as given" and np.isrealobj(arguments)):
            assert np.isrealobj(values)
        if primitive.of_real and np.isrealobj(arguments):
            assert values.tolist() == [float(primitive.of_real(x)) for x in arguments[0]]
    assert mpmath.isinf(precise(*[mpmath.mp.zero] * len(arguments))) == primitive.infinite_at_zero


def test_lambdified_knows_the_primitives_and_takes_other_functions():
    expr, others = decaying_sqrt(z) + scaled_e1(-z / 4) + Function("twice")(z), {"twice": lambda x: 2 * x}
    expected = -2j + 0.5963473623231941 - 8
    assert lambdified(z, expr, others)(np.array([-4.0])) == pytest.approx([expected], rel=1e-15)
    assert complex(lambdified(z, expr, others, precise=True)(mpmath.mpf(-4))) == pytest.approx(expected, rel=1e-15)
