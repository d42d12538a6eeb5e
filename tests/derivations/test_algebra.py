"""The prover: it must never call something zero that is not, and should know this field's identities."""

import mpmath
import pytest
import sympy as sp
from hypothesis import given, settings
from hypothesis import strategies as st
from sympy import Abs, Ci, I, Rational, Si, conjugate, cos, cosh, cot, coth, exp, im, log, pi, re, sin, sinh, sqrt, tan

from derivations.algebra import is_zero
from derivations.primitives import decaying_sqrt as root

z, w = sp.symbols("z w")
x, y = sp.symbols("x y", real=True)
a, b = sp.symbols("a b", positive=True)
A, B = sp.symbols("A B", commutative=False)
NOTHING = sin(z) ** 2 + cos(z) ** 2 - 1
ALSO_NOTHING = (z + 1) ** 2 - z**2 - 2 * z - 1

IDENTITIES = [
    NOTHING,
    tan(z / 2) - (1 - cos(z)) / sin(z),
    sin(3 * z) - 3 * sin(z) + 4 * sin(z) ** 3,
    sin(z + pi / 4) - (sin(z) + cos(z)) / sqrt(2),
    cos(z + pi / 3) - cos(z) / 2 + sqrt(3) * sin(z) / 2,
    cosh(z) - 1 - 2 * sinh(z / 2) ** 2,
    cot(-I * z - I * w) - I * coth(z + w),
    sqrt(a**2 - a**2 * (1 - z)) - a * sqrt(z),
    root(a**2 - a**2 * (1 - z)) - a * root(z),
    (1 + sqrt(2)) * (1 + sqrt(3)) - 1 - sqrt(2) - sqrt(3) - sqrt(6),
    (z ** Rational(1, 4) + 1) * (z ** Rational(1, 4) - 1) - sqrt(z) + 1,
    (sqrt(1 - z) + 1) * (sqrt(1 - z) - 1) + z,
    sqrt(1 - b**2 / a**2) - sqrt(a**2 - b**2) / a,
    sqrt(1 - sin(x) ** 2) - Abs(cos(x)),
    sqrt(x**2 + 2 * x + 1) - Abs(x + 1),
    log(2 * a / b) - log(2) - log(a) + log(b),
    log(4 * a**2) - 2 * log(2 * a),
    re(z) ** 2 + im(z) ** 2 - Abs(z) ** 2,
    re((1 + I * x) * exp(-I * x), evaluate=False) - cos(x) - x * sin(x),
    im(1 / (x + I * y), evaluate=False) + y / (x**2 + y**2),
    Abs((1 + I * x) * exp(-I * x), evaluate=False) - sqrt(1 + x**2),
    Abs(z * w) - Abs(z * w + z * NOTHING),
    exp(-I * a * root(z) * (x + y)) - exp(-I * a * root(z) * x) * exp(-I * a * root(z) * y),
    exp(z / root(z)) - exp(root(z)),
    exp(z + 1) - sp.E * (cosh(z) + sinh(z)),
    a ** (z + 1) - a * exp(z * log(a)),
    Si(z * (x + y)) - Si(z * x + z * y),
    Ci(2 * sin(x / 2) ** 2) - Ci(1 - cos(x)),
    sp.expint(1, I * a * (x + 1)) - sp.expint(1, I * a * x + I * a),
    0.5 * sin(2 * z) - sin(z) * cos(z),
]
NOT_IDENTITIES = [
    sqrt(x**2) - x,
    sqrt(z**2) - z,
    sqrt(z * w) - sqrt(z) * sqrt(w),
    sqrt(1 / x) - 1 / sqrt(x),
    sqrt(1 - x) - I * sqrt(x - 1),
    sqrt(exp(z)) - exp(z / 2),
    sqrt(exp(2 * I * x)) - exp(I * x),
    (z**3) ** Rational(1, 3) - z,
    (z * w) ** x - z**x * w**x,
    exp(z) ** w - exp(z * w),
    root(z) - sqrt(z),
    root(z * w) - root(z) * root(w),
    conjugate(root(x)) - root(x),
    conjugate(sqrt(x)) - sqrt(x),
    log(z * w) - log(z) - log(w),
    log(x**2) - 2 * log(x),
    log(1 / x) + log(x),
    log(exp(z)) - z,
    Ci(-x) - Ci(x),
    Abs(z) ** 2 - z**2,
    Abs(sqrt(x)) ** 2 - x,
    Abs(exp(I * z)) - 1,
    NOTHING / ALSO_NOTHING,
    NOTHING / (sin(2 * z) - 2 * sin(z) * cos(z)),
    NOTHING * cot(ALSO_NOTHING),
    NOTHING * log(ALSO_NOTHING),
    NOTHING / (Abs(x) + x) / (Abs(x) - x),
    sin(z * (z + 1e-30) + 1.0 * z) - sin(z * (z + 1.0)),
    sin(0.1 + 0.2 + z) - sin(0.3 + z),
    sp.Dummy("u") - sp.Dummy("u"),
    sp.Symbol("x") - x,
    A * B - B * A,
    sp.nan,
    sp.oo * NOTHING,
    sp.Rational(1, 10**400),
]


@pytest.mark.parametrize("expr", IDENTITIES, ids=str)
def test_proves(expr):
    assert is_zero(expr)
    assert not is_zero(expr + Rational(1, 10**30))


@pytest.mark.parametrize("expr", NOT_IDENTITIES, ids=range(len(NOT_IDENTITIES)))
def test_does_not_prove(expr):
    assert not is_zero(expr)


def test_every_entry_must_vanish():
    assert is_zero([0, sp.Matrix([NOTHING, 0])])
    assert not is_zero([0, sp.Matrix([NOTHING, z])])


# Rules that are true for positive numbers, and tempting for all: (left, right) for any u and v.
RULES = [
    lambda u, v: (sqrt(u * v), sqrt(u) * sqrt(v)),
    lambda u, v: (sqrt(u / v), sqrt(u) / sqrt(v)),
    lambda u, v: (sqrt(sp.expand(u**2)), u),
    lambda u, v: (sqrt(-u), I * sqrt(u)),
    lambda u, v: (root(u * v), root(u) * sqrt(v)),
    lambda u, v: (log(u * v), log(u) + log(v)),
    lambda u, v: (log(u / v), -log(v / u)),
    lambda u, v: (log(exp(u)), u),
    lambda u, v: (sqrt(exp(u)), exp(u / 2)),
    lambda u, v: ((u**2) ** v, u ** (2 * v)),
    lambda u, v: (Abs(u, evaluate=False) ** 2, u**2),
    lambda u, v: (Abs(u * v, evaluate=False), Abs(u, evaluate=False) * v),
    lambda u, v: (re(u * v, evaluate=False), u * re(v, evaluate=False)),
    lambda u, v: (conjugate(sqrt(u)), sqrt(conjugate(u))),
]
LEAVES = st.sampled_from([z, x, a, -a, b + 1, 1 - x, I * x, a - b, -z, x**2, x + I * a, sp.S(2), sp.S(-3), I])
WRAPS = st.sampled_from([lambda u: u, lambda u: u, lambda u: 1 / u, lambda u: -(u**2), sqrt, exp, log, sin, root])
TERMS = st.builds(lambda wrap, leaf: wrap(leaf), WRAPS, LEAVES)
POINTS = [(-1.3 + 4.1j, -3.7, 0.6, 1.9), (-2.2 - 3.6j, 4.3, 3.9, 0.4), (0.7 + 0.2j, 0.3, 1.7, 0.8)]


def mp_root(value):
    found = mpmath.sqrt(value)
    return -found if mpmath.im(found) > 0 else found


@settings(max_examples=200, derandomize=True, database=None, deadline=None)
@given(st.sampled_from(RULES), TERMS, TERMS)
def test_what_is_proved_is_zero_in_mpmath(rule, u, v):
    left, right = rule(u, v)
    if left - right == 0 or not is_zero(left - right):
        return
    sides = sp.lambdify((z, x, a, b), (left, right), [{"decaying_sqrt": mp_root}, "mpmath"])
    with mpmath.workdps(40):
        for point in POINTS:
            one, other = sides(*map(mpmath.mpmathify, point))
            assert abs(one - other) <= 1e-25 * (abs(one) + abs(other)), (left, right, point)
