"""A normal form for what is linear in the current on a wire: it compares integrals with no quadrature.

By parts and by Leibniz's rule, each becomes c₀I + c₁dI/dz + c₂d²I/dz² plus integrals of a kernel times I, one on
each side of z. An integral is then written as its kernel times one arbitrary current element: p₁ at z₁ < z, or p₂ at
z₂ > z. Two expressions are equal for every current if their normal forms are equal.
"""

from functools import lru_cache

from sympy import Abs, Derivative, DiracDelta, Expr, Integral, S, Symbol, sign

from derivations import wire_equation
from derivations.quantities import quantity
from derivations.steps import Recorder, derivation
from derivations.symbols import L, Omega, current, z, z_source
from derivations.wire_equation import SIDES
from derivations.wire_symbols import G_I, E_s, I_source

PLACES = {
    side: quantity(f"z_({n})", "m", f"place of current element {n}", text="z" + "₀₁₂"[int(n)], real=True)
    for side, n in ((1, "1"), (-1, "2"))
}
MOMENTS = {
    side: quantity(f"p_({n})", "A*m", f"moment of current element {n}", text="p" + "₀₁₂"[int(n)])
    for side, n in ((1, "1"), (-1, "2"))
}
_SLOPE = quantity("dI/dz", "A/m", "slope of the current")
_BEND = quantity("d²I/dz²", "A/m^2", "second derivative of the current")
_SOURCE_SLOPE = Symbol("dI/dz'")


def _along_z(expr: Expr) -> Expr:
    """d/dz, where z is also an end of the integrals that the elements stand for."""
    if expr.has(_BEND):
        raise ValueError("the normal form stops at the second derivative of the current")
    ends = sum(side * expr.diff(MOMENTS[side]).xreplace({PLACES[side]: z}) for side in SIDES)
    return expr.diff(z) + _SLOPE * expr.diff(current) + _BEND * expr.diff(_SLOPE) + current * ends


@lru_cache(maxsize=256)
def _half(integrand: Expr, side: int, tip: Expr) -> Expr:
    """The integral over one side of z, with dI/dz′ removed by parts."""
    factor = integrand.diff(_SOURCE_SLOPE)
    kernel = integrand.xreplace({_SOURCE_SLOPE: 0}) - I_source * factor.diff(z_source)
    inner = current * factor.xreplace({z_source: z, I_source: current})
    outer = tip * factor.xreplace({z_source: -side * L})
    return side * (inner - outer) + kernel.xreplace({z_source: PLACES[side], I_source: MOMENTS[side]})


def _integral(node: Integral, tip: Expr) -> Expr:
    (variable, *ends), *others = sorted(node.limits, key=lambda span: span[0] != z_source)
    # Over any other variable, one arbitrary point stands for all: equal integrands have equal integrals.
    measure = S.One
    for _, start, end in others if variable == z_source else node.limits:
        measure *= end - start
    if variable != z_source:
        return measure * _worked(node.function, 0, tip)
    sides = [side for side, span in SIDES.items() if tuple(ends) in (span, (-L, L))]
    if not sides:
        raise ValueError("an integral along the wire must run between its tips and z")
    return measure * sum(_half(_worked(node.function, side, tip), side, tip) for side in sides)


@lru_cache(maxsize=4096)
def _worked(node: Expr, side: int, tip: Expr) -> Expr:
    """``side`` is the sign of z − z′, or 0 outside an integral. ``tip`` is the current at the tips."""
    if not node.args:
        return node
    if isinstance(node, Integral):
        return _integral(node, tip)
    if isinstance(node, Derivative):
        found = _worked(node.expr, side, tip)
        for variable in node.variables:
            found = _along_z(found) if variable == z else found.diff(variable) + _SOURCE_SLOPE * found.diff(I_source)
        return found
    found = node.func(*(_worked(part, side, tip) for part in node.args))
    if side and isinstance(found, Abs | sign) and (ratio := (found.args[0] / (z - z_source)).cancel()).is_number:
        return side * sign(ratio) * (found.args[0] if isinstance(found, Abs) else 1)
    return found


def normal_form(expr: Expr) -> Expr:
    """The expression over the local current, its two derivatives and the two elements."""
    found = _worked(expr.xreplace(wire_equation.distances()), 0, wire_equation.open_ends().rhs)
    return found.replace(DiracDelta, lambda *_: S.Zero) if found.has(DiracDelta) else found


@derivation
def wire_residuals(step: Recorder) -> list[Expr]:
    """Each rearranged equation for the current, against the one with the plain kernel."""
    plain = wire_equation.reduced_equation()
    forms = (wire_equation.over_logarithm(), wire_equation.by_parts())
    residuals = [form.strength * form.potential - plain.strength * plain.potential for form in forms]
    local, rest = wire_equation.local_equation(), wire_equation.remainder()
    # d²/dz² + k² acts on every term alike, so it is enough to compare what it acts on.
    acted_on = {E_s: plain.strength * plain.potential, G_I: rest.strength * rest.potential}
    residuals.append(local.rhs.xreplace(acted_on).xreplace({Omega: wire_equation.thickness()}) - current)
    step("For any current, each form must give back", E_s, plain.whole)
    return [normal_form(residual) for residual in residuals]
