"""The field of a tube of current inside a vacuum sheath, one Fourier component exp(−iqz) at a time.

The sheath is an endless cylinder, so no component mixes with another. The result is exact at any wavelength.
"""

from typing import NamedTuple

from sympy import Dummy, Eq, Expr, Function, I, besseli, besselk, exp, factor, pi, solve
from sympy import ImmutableMatrix as Matrix

from derivations import premises
from derivations import symbols as s
from derivations.algebra import is_zero
from derivations.coordinates import CYLINDRICAL, components
from derivations.quantities import quantity
from derivations.sheath.series import EDGE, empty_sheath
from derivations.steps import DerivationError, Recorder, derivation
from derivations.symbols import E_z, H_phi, a, current, epsilon, q, r, z

p = quantity("p_plasma", "m^-1", "rate at which a field falls off from the wire, in the plasma", latex="p", text="p")
p_0 = quantity("p_sheath", "m^-1", "the same in the sheath", latex="p_0", text="p₀")
reflection = quantity("R_edge", "1", "what the sheath's edge sends back", latex=r"\Gamma", text="Γ")
axial = Function("E_z")(r)


class Layer(NamedTuple):
    """A wave in a uniform layer."""

    decay2: Expr  # p²
    magnetic: Expr  # H_φ over dE_z/dr


class Kernel(NamedTuple):
    """On the tube, E_z = −strength·p₀²·(direct + reflected)·I."""

    strength: Expr
    direct: Expr
    reflected: Expr


@derivation
def layer(step: Recorder) -> Layer:
    """Maxwell's equations in a uniform layer: p² = q² − ω²μ₀ε₀ε; H_φ per unit ∂E_z/∂r = iωε₀ε/p²."""
    radial, around, wave = Function("E_r")(r), Function("H_phi")(r), exp(-I * q * z)
    fields = {s.E: Matrix([radial, 0, axial]) * wave, s.H: Matrix([0, around, 0]) * wave}
    ampere, faraday = (
        components(premises.harmonic(premises.using(law, response)), fields, CYLINDRICAL) / wave
        for law, response in (
            (premises.zero(premises.ampere).subs(s.j_s, 0), premises.electric_response),
            (premises.zero(premises.faraday), premises.magnetic_response),
        )
    )
    found = factor(solve([ampere[0].expand(), faraday[1].expand()], [radial, around])[around])
    step("Ampère's law along r and Faraday's along φ give", H_phi, found)
    equation = ampere[2].subs(around, found).doit().expand()
    decay2 = factor(-equation.coeff(axial) / equation.coeff(axial.diff(r, 2))).expand()
    bessel = axial.diff(r, 2) + axial.diff(r) / r - p**2 * axial
    if not is_zero(equation - equation.coeff(axial.diff(r, 2)) * bessel.subs(p**2, decay2)):
        raise DerivationError("E_z does not obey Bessel's equation")
    step.equation("Ampère's law along z is then Bessel's equation, which I₀(pr) and K₀(pr) solve", Eq(bessel, 0))
    return Layer(step("Here", p**2, decay2), factor(found / axial.diff(r) * decay2) / p**2)


def _magnetic(field: Expr, in_sheath: bool) -> Expr:
    medium = {epsilon: empty_sheath().rhs, p: p_0} if in_sheath else {}
    return layer().magnetic.subs(medium) * field.diff(r)


@derivation
def edge_reflection(step: Recorder) -> Expr:
    """An outgoing K₀(p₀r) comes back as Γ·I₀(p₀r) from the sheath's edge, whose radius is b:
    Γ = (p·K₁(p₀b)·K₀(pb) − ε·p₀·K₀(p₀b)·K₁(pb))/(p·I₁(p₀b)·K₀(pb) + ε·p₀·I₀(p₀b)·K₁(pb))."""
    inside, outside = besselk(0, p_0 * r) + reflection * besseli(0, p_0 * r), besselk(0, p * r)
    mismatch = (_magnetic(inside, True) * outside - _magnetic(outside, False) * inside).subs(r, EDGE)
    step.equation("E_z and H_φ are continuous at the edge, and so is their ratio", Eq(mismatch, 0))
    return step("Solve", reflection, factor(-mismatch.subs(reflection, 0) / mismatch.diff(reflection)))


@derivation
def resonance(step: Recorder) -> Expr:
    """Where this ratio is 1 the echo is infinite, and the sheath guides a wave with no wire in it:
    ratio = −ε·p₀·I₀(p₀b)·K₁(pb)/(p·I₁(p₀b)·K₀(pb))."""
    bottom = edge_reflection().as_numer_denom()[1]
    without, with_plasma = bottom.as_independent(epsilon, as_Add=True)
    return step("The two terms of Γ's denominator cancel where 1 equals", Dummy("ratio"), -with_plasma / without)


@derivation
def kernel(step: Recorder) -> Kernel:
    """The field of a current I·exp(−iqz) on its own tube, as −strength·p₀²·(direct + reflected)·I:
    strength = −i/(2πωε₀); direct = I₀(p₀a)·K₀(p₀a); reflected = Γ·I₀(p₀a)²."""
    size, echo = Dummy("C"), reflection * besseli(0, p_0 * a) * besseli(0, p_0 * r)
    within = size * (besselk(0, p_0 * a) * besseli(0, p_0 * r) + echo)
    beyond = size * (besseli(0, p_0 * a) * besselk(0, p_0 * r) + echo)
    step("E_z is finite on the axis and continuous at the tube. Outside the tube it is", E_z, beyond)
    jump = (_magnetic(beyond, True) - _magnetic(within, True)).subs(r, a)
    wronskian = {besselk(1, p_0 * a): (1 / (p_0 * a) - besseli(1, p_0 * a) * besselk(0, p_0 * a)) / besseli(0, p_0 * a)}
    jump = factor(jump.subs(wronskian))  # DLMF 10.28.2
    step.equation("H_φ jumps there by the current per circumference", Eq(jump, current / (2 * pi * a)))
    strength = -size / (2 * pi * a * jump * p_0**2)
    direct = (beyond / size).subs({reflection: 0, r: a})
    step("So on the tube", E_z, -strength * p_0**2 * (direct + echo.subs(r, a)) * current)
    return Kernel(strength, direct, echo.subs(r, a).subs(reflection, edge_reflection()))
