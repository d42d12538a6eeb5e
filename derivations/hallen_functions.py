"""Hallén's Ω, α₁ and β₁ in closed form, for any complex k.

The integral in Hallén's equation is split, for a → 0, into Ω·I(z) and the rest

    I(z)·ln(1 − z²/L²) + ∫ [I(z′)·exp(−iku) − I(z)]/u dz′,   u = |z − z′|.

F₁ and G₁ are minus this rest, for the currents cos kz − cos kL and sin k|z| − sin kL.
"""

from typing import Any

from sympy import Abs, Add, Dummy, EulerGamma, Expr, Function, I, S, asinh, cos, exp, expand_log, log, sign, sin

from derivations import green, hallen
from derivations.hallen import F_1, G_1
from derivations.moves import before_integral, wave_in, weight_of
from derivations.operators import terms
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
    """Thickness parameter Ω, in King's convention: Ω = 2·ln(2L/a)."""
    whole = _static_antiderivative().subs({z: 0, z_source: L}) - _static_antiderivative().subs({z: 0, z_source: -L})
    step("Integrate 1/d along the wire, seen from its centre", Omega, whole)
    return step("For a thin wire, asinh x is ln 2x", Omega, whole.replace(asinh, lambda x: log(2 * x)))


def _over_distance(numerator: Expr, low: Expr, high: Expr) -> Expr:
    """∫ numerator/u du for a sum of exponentials: exp(−su)/u has the antiderivative ln u − Ein(su)."""
    if low == high:
        return S.Zero
    waves = terms(numerator.rewrite(exp).expand(), lambda part: part.has(_u))
    weights = {-wave.diff(_u) / wave: weight for wave, weight in waves.items()}  # by the rate s
    found = Add(*(weight * (Ein(rate * low) - Ein(rate * high)) for rate, weight in weights.items()))
    at_source = Add(*weights.values())
    return found if at_source == 0 else found + at_source * expand_log(log(high / low))


def _correction(wave: Any, place: Expr) -> Expr:
    """Minus the rest of the integral for the current wave(k|z|) − wave(kL), at a place from 0 to L."""
    retardation = wave_in(green.green_function()).subs(R, _u)
    here = wave(k * place) - wave(k * L)
    rest = S.Zero if here == 0 else here * log(1 - place**2 / L**2)
    # |z′| and the span of u: above the place, between it and the feed, and on the other arm.
    for height, low, high in ((place + _u, 0, L - place), (place - _u, 0, place), (_u - place, place, place + L)):
        rest += _over_distance((wave(k * height) - wave(k * L)) * retardation - here, S(low), high)
    return -rest


def _worked_out(expr: Expr, place: Expr) -> Expr:
    expr = expr.subs(z, place)
    return expr.replace(F_1, lambda at: _correction(cos, at)).replace(G_1, lambda at: _correction(sin, at))


def _in_exponentials(expr: Expr) -> Expr:
    return expr.xreplace({x: x.rewrite(exp) for x in expr.atoms(sin, cos)}).expand()


def _collected(expr: Expr) -> Expr:
    """One term for each Ein and logarithm. What grows as exp(2ikL) cancels here."""
    weights = terms(_in_exponentials(expr), lambda part: part.has(Ein, log))
    return Add(*(weight * special for special, weight in weights.items()))


@derivation
def alpha(step: Recorder) -> Expr:
    """Hallén's α₁, which does not depend on z: α₁ = exp(ikL)·Ein(4ikL)/2 − cos(kL)·Ein(2ikL)."""
    found = _collected(_worked_out(hallen.first_order().alpha, L))
    return step("Integrate each exponential over u = |z − z′|, with Ein x = γ + ln x + E₁(x)", alpha_1, found)


@derivation
def beta(step: Recorder) -> Expr:
    """Hallén's β₁ at the feed: β₁ = 2·ln(2)·sin(kL) + i·exp(ikL)·Ein(4ikL)/2 − i·(exp(ikL) + cos(kL))·Ein(2ikL)."""
    return step("Integrate likewise, at z = 0", beta_1, _collected(_worked_out(hallen.first_order().beta, S.Zero)))


@derivation
def beta_along_wire(step: Recorder) -> Expr:
    """Hallén's β₁ between the feed and the ends: β₁ = F₁(z)·sin kL − F₁(L)·sin k|z| + G₁(L)·cos kz − G₁(z)·cos kL."""
    found = _worked_out(hallen.first_order().beta, _height).xreplace({_height: Abs(z)})
    return step("Integrate likewise, at any z", beta_1, found)


@derivation
def antiderivative_residuals(step: Recorder) -> list[Expr]:
    """The antiderivatives behind Ω, α₁ and β₁, differentiated."""
    rate = Dummy("s")
    retarded = log(_u) - Ein(rate * _u)
    spelt = log(_u) - Ein(rate * _u).closed_form()
    step("The derivative with respect to u of this must be exp(−su)/u", retarded, spelt)
    static = _static_antiderivative().diff(z_source) - 1 / hallen.AXIS_TO_SURFACE
    return [in_closed_form(retarded).diff(_u) - exp(-rate * _u) / _u, static]


def _unsplit_antiderivative(sense: int, w: Expr) -> Expr:
    """Of exp(ik·sense·w − ikd)/d over w = z′ − z, with sense = ±1 or 0. Only afterwards is the wire made thin."""
    if sense == 0:
        return sign(w) * (log(2 * Abs(w) / a) - Ein(I * k * Abs(w))) if w != 0 else S.Zero
    path = a if w == 0 else 2 * Abs(w) if sense * w < 0 else a**2 / (2 * Abs(w))  # d − sense·w
    return sense * (Ein(I * k * path).subs(a, 0) - log(path))  # E₁(ik·path), up to a constant


def _unsplit_integral(flow: Expr, place: Expr, tip: Expr) -> Expr:
    """The integral of Hallén's equation, with its kernel whole, for a current of sinusoids in |z|."""
    total = S.Zero
    for arm in (1, -1):
        on_arm = _in_exponentials(flow.subs(Abs(z), arm * z))
        for wave, weight in terms(on_arm, lambda part: part.has(z)).items():
            sense = wave.diff(z) / (I * k * wave)
            at_tip, at_feed = (_unsplit_antiderivative(sense, end - place) for end in (arm * tip, 0))
            total += arm * weight * wave.subs(z, place) * (at_tip - at_feed)
    return total


@derivation
def equation_residuals(step: Recorder) -> list[Expr]:
    """The current with its Ω, α₁ and β₁, put back into Hallén's equation with the kernel whole."""
    equation = step.equation("This must hold in the orders 1 and 1/Ω", hallen.integral_equation())
    small, tip = Dummy(), _height + _u  # so that 0 < z < L
    flow = (before_integral(equation.lhs) * Omega * hallen.first_order().current).subs(Omega, 1 / small)
    free, driven = weight_of(hallen.C_1, equation.rhs), equation.rhs.subs(hallen.C_1, 0)
    first, second = (free.subs(z, L) * flow.diff(small, n).subs(small, 0) for n in (0, 1))  # both times cos kL
    residuals = [first - driven * free.subs(z, L) + driven.subs(z, L) * free]  # C₁ is fixed at the tip
    at_tip = _unsplit_integral(first, tip, tip) / free.subs(z, L)
    for place, correction in ((_height, beta_along_wire()), (S.Zero, beta())):
        local = second.subs({alpha_1: alpha(), beta_1: correction}) - thickness() * first
        residuals.append((local - at_tip * free).subs(z, place) + _unsplit_integral(first, place, tip))
    residuals.append(alpha() + _unsplit_integral(cos(k * z) - cos(k * L), tip, tip))  # α₁ is F₁(L)
    return [residual.xreplace({z: _height, L: tip}) for residual in residuals]
