"""Hallén's Ω, α₁ and β₁ in closed form, for any complex k.

The integral in Hallén's equation is split, for a → 0, into Ω·I(z) and the rest

    I(z)·ln(1 − z²/L²) + ∫ [I(z′)·exp(−iku) − I(z)]/u dz′,   u = |z − z′|.

F₁ and G₁ are minus this rest, for the currents cos kz − cos kL and sin k|z| − sin kL.
"""

from collections import defaultdict
from typing import Any

from sympy import Abs, Add, Dummy, EulerGamma, Expr, Function, Mul, S, asinh, cos, exp, expand_log, log, sin

from derivations import green, hallen
from derivations.hallen import F_1, G_1
from derivations.primitives import scaled_e1
from derivations.steps import Recorder, derivation
from derivations.symbols import L, Omega, R, a, alpha_1, beta_1, k, z, z_source

_u, _height = Dummy("u", positive=True), Dummy("z", positive=True)


class Ein(Function):
    """∫(1 − exp(−t))/t dt from 0 to x (DLMF 6.2.3). It has no branch cut, and Ein(iy) = Cin y + i·Si y."""

    @classmethod
    def eval(cls, x: Expr) -> Expr | None:
        return S.Zero if x == 0 else None

    def closed_form(self) -> Expr:
        x = self.args[0]
        return EulerGamma + log(x) + exp(-x) * scaled_e1(x)


def in_closed_form(expr: Expr) -> Expr:
    """With Ein written over the logarithm and the scaled exponential integral."""
    return expr.xreplace({call: call.closed_form() for call in expr.atoms(Ein)})


def _static_antiderivative() -> Expr:
    return asinh((z_source - z) / a)  # of 1/d


@derivation
def thickness(step: Recorder) -> Expr:
    """Thickness parameter Ω, in King's convention."""
    whole = _static_antiderivative().subs({z: 0, z_source: L}) - _static_antiderivative().subs({z: 0, z_source: -L})
    step("Integrate 1/d along the wire, seen from its centre", Omega, whole)
    return step("For a thin wire, asinh x is ln 2x", Omega, whole.replace(asinh, lambda x: log(2 * x)))


def _over_distance(numerator: Expr, low: Expr, high: Expr) -> Expr:
    """∫ numerator/u du for a sum of exponentials: exp(−su)/u has the antiderivative ln u − Ein(su)."""
    if low == high:
        return S.Zero
    weights: dict[Expr, Expr] = defaultdict(lambda: S.Zero)
    for term in Add.make_args(numerator.rewrite(exp).expand()):
        weight, wave = term.as_independent(_u, as_Add=False)
        weights[-wave.diff(_u) / wave] += weight
    found = Add(*(weight * (Ein(rate * low) - Ein(rate * high)) for rate, weight in weights.items()))
    at_source = Add(*weights.values())
    return found if at_source == 0 else found + at_source * expand_log(log(high / low))


def _correction(wave: Any, place: Expr) -> Expr:
    """Minus the rest of the integral for the current wave(k|z|) − wave(kL), at a place from 0 to L."""
    retardation = (green.green_function() * R).as_independent(R)[1].subs(R, _u)
    here = wave(k * place) - wave(k * L)
    rest = S.Zero if here == 0 else here * log(1 - place**2 / L**2)
    # |z′| and the span of u: above the place, between it and the feed, and on the other arm.
    for height, low, high in ((place + _u, 0, L - place), (place - _u, 0, place), (_u - place, place, place + L)):
        rest += _over_distance((wave(k * height) - wave(k * L)) * retardation - here, S(low), high)
    return -rest


def _worked_out(expr: Expr, place: Expr) -> Expr:
    expr = expr.subs(z, place)
    return expr.replace(F_1, lambda at: _correction(cos, at)).replace(G_1, lambda at: _correction(sin, at))


def _collected(expr: Expr) -> Expr:
    """One term for each Ein and logarithm. What grows as exp(2ikL) cancels here."""
    weights: dict[Expr, Expr] = defaultdict(lambda: S.Zero)
    for term in Add.make_args(expr.xreplace({x: x.rewrite(exp) for x in expr.atoms(sin, cos)}).expand()):
        weight, special = term.as_independent(Ein, log, as_Add=False)
        weights[special] += weight
    return Add(*(Mul(weight, special) for special, weight in weights.items()))


@derivation
def alpha(step: Recorder) -> Expr:
    """Hallén's α₁, which does not depend on z."""
    found = _collected(_worked_out(hallen.first_order().alpha, L))
    return step("Integrate each exponential over u = |z − z′|, with Ein x = γ + ln x + E₁(x)", alpha_1, found)


@derivation
def beta(step: Recorder) -> Expr:
    """Hallén's β₁ at the feed."""
    return step("Integrate likewise, at z = 0", beta_1, _collected(_worked_out(hallen.first_order().beta, S.Zero)))


@derivation
def beta_along_wire(step: Recorder) -> Expr:
    """Hallén's β₁ between the feed and the ends."""
    found = _worked_out(hallen.first_order().beta, _height).xreplace({_height: Abs(z)})
    return step("Integrate likewise, at any z", beta_1, found)


@derivation
def antiderivative_residuals(step: Recorder) -> list[Expr]:
    """The antiderivatives behind Ω, α₁ and β₁, differentiated."""
    rate = Dummy("s")
    retarded = log(_u) - Ein(rate * _u)
    step(
        "The derivative with respect to u of this must be exp(−su)/u", retarded, log(_u) - Ein(rate * _u).closed_form()
    )
    return [
        in_closed_form(retarded).diff(_u) - exp(-rate * _u) / _u,
        _static_antiderivative().diff(z_source) - 1 / hallen.AXIS_TO_SURFACE,
    ]
