"""A user's own expression gets the evaluators of the shipped formulas."""

import inspect
import pickle
import re
from pathlib import Path

import mpmath
import numpy as np
import pytest
import sympy as sp
from sympy import I, Rational, sqrt

import plasmasym as ps
from derivations import symbols
from derivations.quantities import QUANTITIES
from plasmasym.engine.numerics.formula import Formula

x, y = sp.symbols("x y")
p = sp.Symbol("p", positive=True)
n = sp.Symbol("n", nonnegative=True)
z = x + I * y
SQUARE = {x: (-3, 3), y: (-3, 3)}
POINTS = [(-2, 0.5), (1.25, -0.75), (0.5, 2), (-0.25, -3), (-1.5, 0), (0.75, 0.75)]
ANY = "exp log sqrt sin cos tan sinh cosh tanh cot sec csc coth sech csch Abs re im conjugate sign arg sinc"


def depth():
    f, sigma, mu = sp.symbols("f sigma mu", positive=True)
    return Formula(
        1 / sqrt(sp.pi * f * mu * sigma),
        {f: (1, 1e9), sigma: (1, 1e8), mu: (1e-6, 1e-2)},
        name="depth",
        units={f: "Hz", sigma: "S/m", "mu": "H/m"},
        unit="m",
        defaults={mu: 1.25e-6},
        assumptions={"it conducts well": sigma > 1e-8 * f, "it is thick": None},
    )


@pytest.mark.parametrize(
    "expr",
    [
        *(getattr(sp, name)(w) for name in ANY.split() for w in (x, z)),
        *(sp.atan(x), sp.atan2(y, x), sp.Min(x, y, 1), sp.Max(x, y), sp.Heaviside(y), sp.Heaviside(y, 1)),
        *(x**y, z**z, 2**x, x ** Rational(1, 3), z ** Rational(-5, 2), sp.E * x, sp.GoldenRatio * x, z**-7),
        sp.Piecewise((x, (sp.Max(x, y) > 1) | (y < -1)), (I, sp.Xor(x > 0, y > 0)), (y, True)),
        sp.log(x, 10, evaluate=False),
    ],
    ids=str,
)
def test_each_function_agrees_with_sympy(expr):
    formula = Formula(expr, SQUARE)
    together = formula(x=[a for a, _ in POINTS], y=[b for _, b in POINTS])
    for (a, b), value in zip(POINTS, together, strict=True):
        expected = expr.subs({x: Rational(a), y: Rational(b)}).evalf(40)
        assert [value, formula(x=a, y=b)] == pytest.approx([complex(expected)] * 2, rel=1e-14, abs=0)
        with mpmath.workdps(40):
            exact = mpmath.mpc(*map(str, expected.as_real_imag()))
            assert abs(formula.precise(x=a, y=b) - exact) <= 1e-29 * abs(exact)


@pytest.mark.parametrize("w", [x + I * y, x - I * y, sp.conjugate(x + I * y), -(I * y - x), x])
def test_roots_and_logarithms_are_principal_whatever_the_sign_of_a_zero(w):
    formula = Formula({"root": sqrt(w), "log": sp.log(w)}, {x: (-5, 5), y: (-1, 1)})
    for zero in (0.0, -0.0, [0.0, -0.0]):
        root, log = formula(x=-4, y=zero)
        assert np.all(root == 2j) and np.all(log.imag == np.pi)


def test_powers_of_zero():
    power = Formula(n**y, {n: (0, 1), y: (-2, 2)})
    with pytest.warns(ps.ValidityWarning, match="finite"):
        assert list(power(n=0, y=[1.5, 0, -1.5])) == list(power.precise(n=0, y=[1.5, 0, -1.5])) == [0, 1, np.inf]
    assert Formula(z ** Rational(1, 3), SQUARE)(x=0, y=0) == 0


@pytest.mark.parametrize(
    ("expr", "real"),
    [
        *((e, True) for e in (sp.log(p), sqrt(p), p**x, sqrt(x**2 + 1), sp.Abs(z), sqrt(sp.Max(x, 0)), sp.arg(z))),
        *((e, False) for e in (sp.log(x), sqrt(x), x**p, sqrt(p - 1), sp.log(sp.log(p)), I)),
    ],
    ids=str,
)
def test_a_result_is_real_only_if_that_is_certain(expr, real):
    formula = Formula(expr, {x: (1, 2), y: (1, 2), p: (2, 3)})
    assert formula.complex_valued is not real
    assert formula(x=[1, 2], y=1, p=2).dtype == (float if real else complex)


def test_a_float_is_the_decimal_that_it_prints_as():
    assert str(Formula(0.1 * x**2.0, {x: (0, 5)}).precise(x=3, digits=40)) == "0.9"


def test_the_order_of_operations_is_kept():
    assert Formula(sp.Mul(3, x - 1, evaluate=False), {x: (0, 2)})(x=1 + 2**-52) == 3 * 2**-52


def test_our_symbols_mean_nothing_in_a_users_formula():
    ours = [symbols.c, symbols.e, symbols.epsilon, symbols.nu, symbols.k]
    formula = Formula(sum(ours), dict.fromkeys(ours, (1, 2)))
    assert formula(**{s.name: 1.5 for s in ours}) == 7.5
    assert formula.expr == sum(ours) and formula.definitions == {} and formula.equations == ()
    assert not any(q.symbol in QUANTITIES or q.unit != "1" for q in formula.parameters.values())
    assert formula.expressions == {formula.results[0]: sum(q.symbol for q in formula.parameters.values())}


def test_arguments_may_have_any_name():
    names = ["lambda", "ω", "x'", "a", "A", "self", "others", "x0", "nan", "a b"]
    formula = Formula(sum(2**i * sp.Symbol(s) for i, s in enumerate(names)), dict.fromkeys(names, (0, 9)))
    point = {s: i for i, s in enumerate(names)}
    assert formula(**point) == formula.precise(**point) == sum(i * 2**i for i in range(10))
    assert formula.valid(**point) and "ω" in inspect.signature(formula).parameters


def test_ranges_and_assumptions_decide_validity():
    formula = depth()
    assert list(formula.valid(f=[1, 1e9, 0.5, 1e9, np.nan], sigma=[1, 1e8, 1, 1, 1])) == [1, 1, 0, 0, 0]
    with pytest.warns(ps.ValidityWarning, match=r"depth assumes that f is from 1 to 1e\+09 Hz"):
        assert formula(f=0.5, sigma=2) == pytest.approx((np.pi * 1.25e-6) ** -0.5)
    with pytest.raises(ValueError, match="f must be positive"):
        formula(f=-1, sigma=1)


def test_quantities_and_containers():
    import pandas
    from astropy import units

    formula = depth()
    expected = formula(f=2e6, sigma=5e7)
    assert formula(f=2 * units.MHz, sigma=5e5 * units.S / units.cm) == pytest.approx(expected)
    assert formula(f=pandas.Series([2e6], ["a"]), sigma=5e7)["a"] == expected
    with pytest.raises(ValueError, match="f must be in Hz"):
        formula(f=2 * units.m, sigma=1)


@pytest.mark.parametrize(("unit", "text", "value"), [("m/s^2", "2km/s^2", 2000), ("m^2/s", "0.5", 0.5)])
def test_text_in_a_compound_unit(unit, text, value):
    assert Formula(x, {x: (0, 1e4)}, units={x: unit}).precise(x=text) == mpmath.mpf(value)


def test_formulas_and_their_results_pickle_by_value():
    copy = pickle.loads(pickle.dumps(depth()))
    assert copy(f=50, sigma=1e6) == depth()(f=50, sigma=1e6) and copy.__doc__ == depth().__doc__
    both = pickle.loads(pickle.dumps(Formula({"sum": x + y, "lambda": 2}, SQUARE, unit={"sum": "m"})))
    results = pickle.loads(pickle.dumps(both(x=1, y=2)))
    assert (results.sum, results[1]) == (3, 2) and [r.unit for r in both.results] == ["m", "1"]
    assert isinstance(ps.plasma_frequency, Formula)
    assert pickle.loads(pickle.dumps(ps.plasma_frequency)) is ps.plasma_frequency


@pytest.mark.parametrize(
    ("expr", "arguments", "options", "message"),
    [
        ("x + 1", SQUARE, {}, "not text"),
        ({"a": "x"}, SQUARE, {}, "not text"),
        (x > 1, SQUARE, {}, "scalar SymPy expression"),
        ({}, SQUARE, {}, "at least one result"),
        (1, {}, {}, "at least one argument"),
        (x + p, SQUARE, {}, "p: no range"),
        (x, [x], {}, "arguments must be a dict"),
        *(
            (x, {x: bad}, {}, "range of x")
            for bad in [(1, 1), (2, 1), (0, sp.oo), (0, np.nan), 3, "12", (0, I), (0, y)]
        ),
        (p, {p: (-1, 1)}, {}, "against the sign"),
        (x, {x: (0, 1), sp.Symbol("x", real=True): (0, 1)}, {}, "'x' twice"),
        (x, {sp.Symbol("x", real=True): (0, 1)}, {}, "two different symbols are named x"),
        (1, {sp.Symbol("m", integer=True): (0, 1)}, {}, "m must stand for any real"),
        (sp.airyai(x), SQUARE, {}, "airyai is not supported"),
        (sp.Function("sin")(x), SQUARE, {}, "sin is not supported"),
        (sp.Integral(x, (x, 0, y)), SQUARE, {}, "Integral is not supported"),
        (x + sp.zoo, SQUARE, {}, "zoo is not supported"),
        (sp.floor(z, evaluate=False), SQUARE, {}, "floor needs a real value"),
        (sp.Piecewise((1, sqrt(x) > 1), (0, True)), SQUARE, {}, "comparison needs a real value"),
        (x * 10**400, SQUARE, {}, "outside the range of double"),
        (x**5000, SQUARE, {}, "limit of 1000"),
        (x, SQUARE, {"assumptions": {"a": sp.zeta(x) > 0}}, "zeta is not supported"),
        (x, SQUARE, {"assumptions": {"a": x != 0}}, "Ne"),
        (x, SQUARE, {"assumptions": {"a": "x > 0"}}, "needs a SymPy condition"),
        (x, SQUARE, {"assumptions": {"a": x}}, "not a condition"),
        (x, SQUARE, {"units": {x: "km"}}, "unit of x must be SI"),
        (x, SQUARE, {"units": {x: "rad/s"}}, "leave the radian out"),
        (x, SQUARE, {"defaults": {"w": 1}}, "unknown name 'w'"),
        (x, SQUARE, {"defaults": {x: 1}}, "must come after y"),
        (p, {p: (1, 2)}, {"defaults": {p: -1}}, "p must be positive"),
        (x, SQUARE, {"name": " "}, "name must be text"),
    ],
)
def test_bad_input_is_refused_at_construction(expr, arguments, options, message):
    with pytest.raises((TypeError, ValueError), match=message):
        Formula(expr, arguments, **options)


def test_the_manual_lists_every_function():
    from plasmasym.engine.numerics.rewriting import SUPPORTED

    page = (Path(__file__).parents[3] / "docs" / "own-formulas.md").read_text("utf-8")
    assert set(SUPPORTED) <= set(re.findall(r"`(\w+)`", page))


def test_precise_looks_behind_a_zero():
    """At the first two precisions each of these cancels to exactly 0."""
    tail = Formula(1 - sp.tanh(x), {x: (0, 1000)}).precise(x=200, digits=20)
    assert float(tail) == pytest.approx(2 * np.exp(-400), rel=1e-14, abs=0)
    small = Formula(1 + sp.I * sp.log(1 + x**20), {x: (0, 1)}).precise(x="1e-10", digits=20)
    assert float(small.imag) == pytest.approx(1e-200, rel=1e-14, abs=0)
    assert Formula(sp.Max(x, 0), {x: (-1, 1)}).precise(x=-1) == 0
