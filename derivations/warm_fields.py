"""The fields of any current in a warm plasma: a transverse wave and a longitudinal one."""

from sympy import Expr, factor, linsolve, symbols

from derivations import dispersion, far_zone, fluid
from derivations.green import spread
from derivations.medium import wavenumber
from derivations.operators import Div, Grad, Laplacian, collected, expanded, solved_for, terms
from derivations.potentials import Fields
from derivations.quantities import quantity
from derivations.steps import DerivationError, Recorder, derivation
from derivations.symbols import C_s, E, H, c, j_s, j_source, k, k_0, k_s, n_e, omega, p_e, v

U = quantity("U_1", "A", "solution of ΔU + k²U = −j_s", vector=True, varies=True)
U_s = quantity("U_s", "A", "solution of ΔU + k_s²U = −j_s", vector=True, varies=True)


def with_wavenumbers(expr: Expr) -> Expr:
    """Let k and k_s stand in for the speeds c and C_s."""
    transverse, longitudinal = (wavenumber().subs(k_0, omega / c) ** 2, dispersion.longitudinal().wavenumber ** 2)
    expr = expr.subs(C_s**2, 1 / solved_for(C_s**-2, longitudinal - k_s**2))
    return expr.subs(c**2, 1 / solved_for(c**-2, transverse - k**2))


@derivation
def superposition(step: Recorder) -> Expr:
    """E as a sum of the two waves: E = −iωμ₀·(U₁ + (∇div U₁ + (ε − 1)·∇div U_s)/k²)."""
    a = symbols("a_1:4")
    trial = a[0] * U + a[1] * Grad(Div(U)) + a[2] * Grad(Div(U_s))
    step("Try this, where ΔU + k²U = ΔU_s + k_s²U_s = −j_s", E, trial)
    equation = fluid.electric_wave_equation()
    residual = expanded((equation.lhs - equation.rhs).subs(E, trial))
    residual = residual.subs({Laplacian(U): -(k**2) * U - j_s, Laplacian(U_s): -(k_s**2) * U_s - j_s})
    conditions = [factor(with_wavenumbers(condition)) for condition in terms(expanded(residual)).values()]
    solutions = list(linsolve(conditions, a))
    if not solutions or solutions[0].has(*a):
        raise DerivationError("these premises fix no field of this form")
    found = collected(trial.subs(dict(zip(a, solutions[0], strict=True))))
    return step("Every term of the wave equation must cancel, which fixes the coefficients", E, found)


def of_source(field: Expr) -> Expr:
    """Put in U and U_s, as integrals of the Green's function."""
    return expanded(field.subs({U: spread(j_source, k), U_s: spread(j_source, k_s)}))


@derivation
def fields(step: Recorder) -> Fields:
    """Fields of any current in a warm plasma: E = −iωμ₀·(U₁ + (∇div U₁ + (ε − 1)·∇div U_s)/k²); H = rot U₁."""
    electric = step("Each U is a sum of the Green's function over the source", E, of_source(superposition()))
    magnetic = of_source(fluid.magnetic_field().subs(E, superposition()))
    return Fields(electric, step("The plasma wave is a gradient, so it has no magnetic field", H, magnetic))


@derivation
def motion(step: Recorder) -> fluid.FluidMotion:
    """Velocity, density and pressure of the fluid, away from the source: n_e = −iωε₀μ₀·(ε − 1)·(k_s/k)²·div U_s/e."""
    found = []
    for name, general in zip((v, n_e, p_e), fluid.motion(), strict=True):
        field = expanded(general.subs({E: superposition(), j_s: 0}))
        field = expanded(field.subs({Laplacian(U): -(k**2) * U, Laplacian(U_s): -(k_s**2) * U_s}))
        found.append(step("Put in E", name, of_source(collected(field))))
    return fluid.FluidMotion(*found)


@derivation
def far_fields(step: Recorder) -> Fields:
    """Fields of any current in a warm plasma, in the far zone:
    E = iωμ₀·((n·(n·I_k) − I_k)·exp(−ikR) + (ε − 1)·(k_s/k)²·n·(n·I_s)·exp(−i·k_s·R))/(4πR)."""
    electric = step("Keep the terms in 1/R", E, far_zone.far(fields().E))
    return Fields(electric, step("Likewise", H, far_zone.far(fields().H)))
