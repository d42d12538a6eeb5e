"""The special functions, sums and matrices of a user's formula. The languages run the same recipes as NumPy."""

import pickle

import mpmath
import numpy as np
import pytest
import sympy as sp

import plasmasym as ps
from derivations.primitives import faddeeva
from plasmasym.engine.numerics.primitives import PRIMITIVES

pytestmark = pytest.mark.filterwarnings("ignore::plasmasym.ValidityWarning")
x, y = sp.symbols("x y", real=True)
p, n, m = sp.Symbol("p", positive=True), *sp.symbols("n m", integer=True)
RECIPES = {record.name: record for record in PRIMITIVES.values() if record.recipe and not record.inner}
SIZES = np.array(
    [1e-300, 1e-9, 0.26, 0.51, 0.999, 1.001, 1.999, 2.001, 3.3, 6.2, 6.3, 17.2, 39.9, 40.1, 712, 2e9, 1e40]
)


def formula(expr):
    return ps.Formula(expr, dict.fromkeys(sorted(expr.free_symbols, key=str), (0.1, 1)))


def assert_close(record, points, tolerance, *order):
    with mpmath.workdps(120):
        precise = record.in_context(mpmath.mp)
        exact = np.array([complex(precise(*order, mpmath.mpmathify(z if z.imag else z.real))) for z in points])
    found, finite = record.numpy(*order, points), np.isfinite(exact)
    np.testing.assert_allclose(found[finite], exact[finite], rtol=tolerance, atol=1e-300)
    assert not np.isfinite(found[~finite]).any()
    assert record.numpy(*order, points[3]) == pytest.approx(exact[3], rel=tolerance, abs=0)


@pytest.mark.parametrize("name", [name for name, record in RECIPES.items() if record.domain == "complex"])
def test_over_the_complex_plane(name):
    sizes = SIZES[1:] if name.startswith("a") else SIZES  # mpmath's own inverses cancel at 1e-300
    parabola = [-sizes + c * 1j * np.sqrt(sizes) for c in (1.4, -1.43)]  # where E₁ changes its method
    points = np.concatenate([*np.outer([1, -1, 1j, -1j, 0.8 + 0.6j, -0.28 - 0.96j], sizes), *parabola, [0, 1]])
    assert_close(RECIPES[name], points, 3e-13 if name in ("erf", "erfc", "faddeeva") else 4e-15)  # exp(−z²) magnifies
    assert np.isrealobj(RECIPES[name].numpy(sizes)) == (RECIPES[name].values == "as given")


@pytest.mark.parametrize("name", ["besselj", "bessely", "besseli", "besselk"])
@pytest.mark.parametrize("order", [0, 1, 100])
def test_bessel_functions(name, order):
    assert_close(RECIPES[name], np.array([*SIZES[[0, 1, 4, 5, 8, 14, 15, 16]], 0, 99.9, 100.1, -0.5, -3]), 2e-14, order)


def test_gamma():
    assert_close(RECIPES["gamma"], np.array([*SIZES, *-SIZES, 0, 171.6, -170.5, -3 + 1e-12]), 2e-15)
    assert formula(sp.factorial(x))(x=np.arange(23)).tolist() == [float(sp.factorial(k)) for k in range(23)]


def test_the_elliptic_integral_of_the_third_kind():
    for n in (-1e30, -3, 0, 0.5, 1 - 1e-12, 1, 1 + 1e-12, 2, 1e9):
        assert_close(RECIPES["elliptic_pi"], np.array([-1e30, -2, 1e-9, 0.3, 1 - 1e-15, 1, 2]), 3e-15, mpmath.mpf(n))
    assert formula(sp.elliptic_pi(x, y))(x=2, y=0.5) == pytest.approx(complex(mpmath.ellippi(2, 0.5)), rel=2e-15)


CUTS = [sp.asin, sp.acos, sp.acosh, sp.atanh, sp.asinh, sp.atan, sp.Ci, sp.E1, sp.elliptic_k, sp.elliptic_e]


@pytest.mark.parametrize("function", CUTS, ids=lambda function: function.__name__)
def test_a_cut_has_sympys_side_whatever_the_sign_of_a_zero(function):
    ours = formula(function(x + sp.I * y))
    for a, b in [(2, 0), (-2, 0), (sp.S.Half, 0), (0, 2), (0, -2)]:
        due = pytest.approx(complex(function(a + sp.I * b).evalf(20)), rel=4e-15)
        assert ours(x=float(a), y=b) == due and ours(x=float(a) or -0.0, y=b or -0.0) == due
        assert complex(ours.precise(x=float(a), y=b)) == due


@pytest.mark.parametrize(
    ("expr", "real"),
    [
        *((f(x), True) for f in (sp.asinh, sp.erf, sp.erfi, sp.Si, sp.Shi, sp.gamma, sp.ceiling)),
        *((f(x), False) for f in (sp.asin, sp.Ci, sp.E1, sp.elliptic_k, faddeeva)),
        *((f, True) for f in (sp.acos(sp.sin(x)), sp.acosh(1 + p), sp.Ci(p), sp.E1(p), sp.elliptic_e(-p))),
        *(
            (f, True)
            for f in (sp.besselj(-3, x, evaluate=False), sp.besselk(2.0, p), sp.besseli(1, -x), sp.Mod(-x, 0.3))
        ),
        *((f, False) for f in (sp.bessely(1, -p), sp.besselk(1, x), sp.erf(sp.I * x), sp.erfi(x + sp.I))),
        (sp.Sum(x**n / sp.factorial(n), (n, 0, 9)), True),
        (sp.Sum(sp.besselj(n, x) ** 2 / (n + p + 3), (n, -2, 2)), True),
        (sp.Sum(sp.Product(x + m, (m, 1, n)), (n, 0, 3)), True),
        (sp.Sum(x * m * n, (m, 1, n), (n, 1, 3)), True),
    ],
    ids=str,
)
def test_a_users_call_has_sympys_value_and_is_real_where_that_is_certain(expr, real):
    point = dict.fromkeys(expr.free_symbols, sp.Rational(7, 4))
    ours, due = formula(expr), pytest.approx(complex(expr.doit().subs(point).evalf(20)), rel=4e-15)
    given = {symbol.name: 1.75 for symbol in point}
    assert ours(**given) == due and complex(ours.precise(**given)) == due and ours.complex_valued != real


def test_limits_at_infinity():
    far = 1 / x**2
    for f, due in {sp.erf: [1, -1], sp.erfc: [0, 2], sp.Si: [np.pi / 2, -np.pi / 2]}.items():
        assert [formula(f(z, evaluate=False))(x=0) for z in (far, -far)] == due
    assert formula(sp.besselj(2, far))(x=0) == formula(sp.besselk(2, far))(x=0) == 0


def test_a_whole_quotient_is_not_rounded_down():
    whole = np.arange(1.0, 200)
    assert (formula(sp.floor(x / y))(x=whole, y=whole) == 1).all() and formula(sp.floor(x / 49))(x=49) == 1
    assert (formula(sp.ceiling(x / y))(x=3 * whole, y=whole) == 3).all()
    assert formula(sp.floor(x * y)).precise(x="0.29", y=100) == 29
    assert formula(sp.Mod(x, y)).precise(x="0.3", y="0.1") == 0
    assert formula(sp.Mod(x, y))(x=[-1, 1, 1e22], y=[3, -3, 7]).tolist() == [2, -2, 10**22 % 7]


@pytest.mark.parametrize(
    ("expr", "why"),
    [
        (sp.besselj(y, x), "fixed whole number"),
        (sp.besselk(sp.S.Half, p), "fixed whole number"),
        (sp.besselj(101, x), "no more than 100"),
        (sp.besselj(0, sp.sqrt(x)), "besselj needs a real value"),
        (sp.gamma(x + sp.I), "gamma needs a real value"),
        (sp.expint(2, x), "only expint"),
        (sp.elliptic_e(x, y), "only the complete"),
        (sp.Sum(x**n, (n, 0, sp.oo)), "fixed whole bounds"),
        (sp.Product(x + n, (n, 3, 1)), "from low to high"),
        (sp.Sum(x**n, (n, 0, 10**9)), "1000 terms"),
        (sp.Sum(x / n, (n, 0, 3)), "no value at n = 0"),
    ],
    ids=str,
)
def test_what_is_past_the_limits_is_refused(expr, why):
    with pytest.raises(ValueError, match=why):
        formula(expr)


def test_a_matrix_of_results():
    matrix = sp.Matrix([[x, 2, 0], [x**2, sp.cos(x), -x]])
    ours = pickle.loads(pickle.dumps(formula(matrix)))
    found = pickle.loads(pickle.dumps(ours(x=[0, 3, 4, 5])))
    assert ours.expr == matrix and found.matrix.shape == (4, 2, 3) and found.value_2_1.tolist() == [0, 9, 16, 25]
    assert found.matrix[1].tolist() == ours(x=3).matrix.tolist() == [[3, 2, 0], [9, np.cos(3), -3]]
