"""Definite integrals in closed form. An antiderivative counts only if it differentiates back and has no jump."""

from functools import lru_cache
from typing import Any

import sympy as sp
from sympy import Abs, Add, Dummy, Expr, Heaviside, Integral, Piecewise, S, Symbol, exp, log, oo
from sympy.core.function import AppliedUndef
from sympy.core.relational import Relational

from derivations.algebra import is_zero
from derivations.spelling import standard
from plasmasym.engine.judge.effort import attempt
from plasmasym.engine.judge.signs import is_positive, root

NOT_FINITE = (oo, -oo, S.NaN, S.ComplexInfinity, sp.AccumBounds)
_ENTIRE = (
    exp,
    sp.sin,
    sp.cos,
    sp.sinh,
    sp.cosh,
    sp.sinc,
    sp.erf,
    sp.erfc,
    sp.erfi,
    sp.Si,
    sp.Shi,
    sp.fresnels,
    sp.fresnelc,
)
_UNBROKEN = (
    *_ENTIRE,
    Abs,
    sp.re,
    sp.im,
    sp.conjugate,
    sp.Min,
    sp.Max,
    AppliedUndef,
    sp.Derivative,
    sp.Subs,
    sp.Tuple,
    Add,
    sp.Mul,
)


def outermost(node: Any) -> tuple[Expr, Symbol, Expr, Expr]:
    """The body, variable and limits of the outermost integral, sum or product."""
    *inner, (variable, low, high) = node.limits
    return node.func(node.function, *inner) if inner else node.function, variable, low, high


@lru_cache(maxsize=1024)
def pulled(node: Integral) -> Expr:
    """The integral with its constant factors in front, so that a separable multiple one becomes a product."""
    body = sp.expand_power_exp(node.function) if len(node.limits) > 1 else node.function
    for variable, low, high in node.limits:
        factors = sp.Mul.make_args(body)
        inside = sp.Mul(*(factor for factor in factors if variable in factor.free_symbols))
        body = sp.Mul(*(x for x in factors if variable not in x.free_symbols)) * Integral(inside, (variable, low, high))
    return body


@lru_cache(maxsize=1024)
def kinks(integrand: Expr, variable: Symbol) -> list[Expr]:
    """Zeros of each linear u that stands in |u|, sign(u), u², 1/u or the like, where a kernel bends or peaks."""
    found = [call.args[0] for call in integrand.atoms(Abs, sp.sign, Heaviside, log)]
    found += [
        power.base
        for power in integrand.atoms(sp.Pow)
        if power.exp == 2 or not (power.exp.is_Integer and power.exp > 0)
    ]
    found += [call.args[0] - call.args[1] for call in integrand.atoms(Relational, sp.Min, sp.Max)]
    lines = (root(u, variable) for u in sp.ordered(set(found)) if u.free_symbols <= integrand.free_symbols)
    own = {x for inner in integrand.atoms(Integral) for x in inner.variables}
    return list(dict.fromkeys(line[0] for line in lines if line and not line[0].free_symbols & own))


def between(low: Expr, high: Expr) -> Expr:
    """Any point strictly between two others."""
    d = Dummy(positive=True)
    if low.is_infinite and high.is_infinite:
        return Dummy(real=True)
    if low.is_infinite or high.is_infinite:
        return high + sp.sign(low) * d if low.is_infinite else low + sp.sign(high) * d
    return (low + high * d) / (1 + d)


def is_unbroken(expr: Expr, variable: Symbol, place: Expr) -> bool:
    """Whether it is proved continuous at every value that ``place`` can take. Arbitrary functions are smooth."""
    if variable not in expr.free_symbols or expr == variable:
        return True
    if not all(is_unbroken(part, variable, place) for part in expr.args):
        return False
    if isinstance(expr, _UNBROKEN) or (
        expr.is_Pow and (not expr.base.has(variable) or (expr.exp.is_integer and expr.exp.is_nonnegative))
    ):
        return True
    u = (expr.base if expr.is_Pow else expr.args[-1]).subs(variable, place)
    if (
        isinstance(expr, sp.besselj | sp.besseli | sp.legendre | sp.jn)
        and expr.args[0].is_integer
        and expr.args[0].is_nonnegative
    ):
        return True
    if isinstance(expr, sp.atan | sp.asinh | sp.tanh):
        return bool(u.is_real or sp.factor(u).is_real)
    if isinstance(expr, sp.asin | sp.acos | sp.atanh):
        return is_positive(1 - u**2)
    if expr.is_Pow or isinstance(expr, log | sp.Ci | sp.Ei):
        return is_positive(u) or is_positive(-u)
    return isinstance(expr, sp.expint | sp.functions.special.bessel.BesselBase) and is_positive(u)


def at_end(expr: Expr, variable: Symbol, end: Expr, other: Expr) -> Expr | None:
    """The finite value that an unbroken expression tends to at one end, coming from the other."""
    if not end.is_infinite and is_unbroken(expr, variable, end):
        return expr.subs(variable, end)
    d = Dummy(positive=True)
    way = sp.sign(other) if other.is_infinite else other - end
    near = expr.subs(variable, sp.sign(end) / d if end.is_infinite else end + way * d)
    found = None if near.has(AppliedUndef) else attempt(lambda: sp.limit(near, d, 0, "+"))
    return None if found is None or found.has(*NOT_FINITE, sp.Limit, d) else found


def _of_waves(f: Expr, u: Symbol, low: Expr, high: Expr) -> Expr | None:
    """A sum of terms uⁿ·exp(cu), which covers the polynomials in sines and cosines."""
    if not f.replace(
        lambda x: isinstance(x, exp | sp.sin | sp.cos | sp.sinh | sp.cosh), lambda x: Dummy()
    ).is_polynomial(u):
        return None
    total = S.Zero
    for term in Add.make_args(sp.expand(standard(f))):
        constant, rest = term.as_independent(u, as_Add=False)
        waves = sp.Mul(*(part for part in sp.Mul.make_args(rest) if isinstance(part, exp)))
        c = sp.factor(Add(*(part.args[0].diff(u) for part in sp.Mul.make_args(waves) if part != 1)))
        one, n = (rest / waves).as_coeff_exponent(u)
        if one != 1 or c.has(u) or not (n.is_Integer and n >= 0) or waves.subs(u, 0) != 1:
            return None
        primitive = Add(*((-1) ** j * sp.ff(n, j) * u ** (n - j) / c ** (j + 1) for j in range(n + 1))) * exp(c * u)
        still = (high ** (n + 1) - low ** (n + 1)) / (n + 1)
        if low.is_infinite or high.is_infinite:
            decays = sp.And(*(sp.re(c) * sp.sign(end) < 0 for end in (low, high) if end.is_infinite))
            if decays == S.false:
                return None
            ends = [0 if end.is_infinite else primitive.subs(u, end) for end in (low, high)]
            total += constant * Piecewise((ends[1] - ends[0], decays))
        elif c == 0:
            total += constant * still
        else:
            moving = primitive.subs(u, high) - primitive.subs(u, low)
            whole = sp.Mul(*(x for x in sp.Mul.make_args(c) if any(name.is_integer for name in x.free_symbols)))
            total += constant * Piecewise((still, sp.Eq(whole, 0)), (moving, True))  # a whole number may well be 0
    return total


def _of_bessel(f: Expr, u: Symbol, low: Expr, high: Expr) -> Expr | None:
    """Bessel's own integral, which every ring of current leads to."""
    for wave in (sp.cos(u), sp.sin(u)) if isinstance(f, exp | sp.cos) else ():
        size, turns = sp.cancel(f.args[0] / wave), (high - low) / sp.pi
        is_whole = turns == 2 or (turns == 1 and (isinstance(f, sp.cos) or (low == 0 and wave == sp.cos(u))))
        if is_whole and not size.has(u):
            return (high - low) * (sp.besseli if isinstance(f, exp) else sp.besselj)(0, size)
    return None


def has_whole_denominator(expr: Expr) -> bool:
    """A formula with 1/(m − n) says nothing of m = n, which for whole numbers is no rare exception."""
    below = [power.base for power in expr.atoms(sp.Pow) if power.exp.is_negative]
    return any(base.is_zero is None and any(x.is_integer for x in base.free_symbols) for base in below)


def _by_antiderivative(f: Expr, u: Symbol, low: Expr, high: Expr) -> Expr | None:
    if isinstance(f, sp.Derivative) and f.variables.count(u):
        primitive = f.integrate(u)
    else:
        primitive = None if f.has(AppliedUndef) else attempt(lambda: sp.integrate(f, u, conds="none"))
    if (
        primitive is None
        or primitive.has(Integral, sp.hyper, sp.meijerg, sp.exp_polar)
        or has_whole_denominator(primitive)
    ):
        return None
    if not is_unbroken(primitive, u, between(low, high)) or not is_zero(primitive.diff(u) - f):
        return None
    start, end = at_end(primitive, u, low, high), at_end(primitive, u, high, low)
    return None if start is None or end is None else end - start


def _by_transform(f: Expr, u: Symbol, low: Expr, high: Expr) -> Expr | None:
    """SymPy's tables of Mellin transforms, which come with their conditions of convergence."""
    if high != oo or low not in (0, -oo) or f.has(AppliedUndef) or not is_unbroken(f, u, between(low, high)):
        return None
    if low == -oo:  # each half must converge by itself
        halves = definite(f, u, S.Zero, oo), definite(f.subs(u, -u), u, S.Zero, oo)
        return None if None in halves else Add(*halves)
    found = attempt(lambda: sp.integrate(f, (u, low, high), meijerg=True))
    if found is None or isinstance(found, Integral):
        return None
    found = found.replace(Integral, lambda *_: S.NaN) if found.has(Piecewise) else found
    return None if found.has(Integral, sp.meijerg) or (found.has(*NOT_FINITE) and not found.has(Piecewise)) else found


def _in_pieces(f: Expr, u: Symbol, low: Expr, high: Expr) -> Expr | None:
    """Split at a kink that is known to lie inside."""
    switches = f.atoms(Abs, sp.sign, Heaviside, Relational, sp.Min, sp.Max)
    for kink in (kink for switch in sp.ordered(switches) for kink in kinks(switch, u)):
        if (low == -oo or is_positive(kink - low)) and (high == oo or is_positive(high - kink)) and kink.is_real:
            parts = definite(f, u, low, kink), definite(f, u, kink, high)
            return None if None in parts else Add(*parts)
    place, smooth = between(low, high), {}
    for switch in switches:
        if not switch.has(u):
            continue
        test = switch.args[0] - (switch.args[1] if isinstance(switch, Relational | sp.Min | sp.Max) else 0)
        side = next((s for s in (1, -1) if is_positive(s * test.subs(u, place))), None)
        if side is not None and isinstance(switch, sp.Min | sp.Max) and len(switch.args) == 2:
            smooth[switch] = switch.args[(side > 0) == isinstance(switch, sp.Min)]
        elif side is not None and not isinstance(switch, sp.Min | sp.Max):
            plain = switch.func(side, 0) if isinstance(switch, Relational) else switch.func(side)
            smooth[switch] = side * test if isinstance(switch, Abs) else plain
    return definite(f.xreplace(smooth), u, low, high) if smooth else None


@lru_cache(maxsize=1024)
def definite(f: Expr, u: Symbol, low: Expr, high: Expr) -> Expr | None:
    """The integral in closed form, or None."""
    if f == 0:
        return S.Zero
    if f.has(Integral, sp.Sum) and any(u in inner.free_symbols for inner in f.atoms(Integral, sp.Sum)):
        return None
    ways = (_in_pieces, _of_waves, _of_bessel, _by_transform, _by_antiderivative)
    return next((found for way in ways if (found := way(f, u, low, high)) is not None), None)
