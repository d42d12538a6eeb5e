"""The energy law of the warm plasma, for any fields in three dimensions and time."""

from typing import Any, NamedTuple

from sympy import Derivative, Eq, Expr, linsolve, symbols
from sympy.core.function import AppliedUndef

from derivations import fluid
from derivations.coordinates import components
from derivations.operators import Cross, Div, Dot, Dt, expanded, solved_for, terms
from derivations.steps import DerivationError, Recorder, derivation
from derivations.symbols import E, H, S, j_s, n_e, p_e, v, w


class EnergyLaw(NamedTuple):
    """∂(density)/∂t + div(flux) = −j_s·E."""

    density: Expr
    flux: Expr

    @property
    def equation(self) -> Eq:
        return Eq(Dt(self.density) + Div(self.flux), -Dot(j_s, E))


@derivation
def rates(step: Recorder) -> dict[Expr, Expr]:
    """How fast each field changes: ∂E/∂t = (rot H − j_s + e·N₀·v)/ε₀; ∂H/∂t = −rot E/μ₀;
    ∂v/∂t = −e·E/m_e − ∇p_e/(m_e·N₀); ∂p_e/∂t = −m_e·N₀·C_s²·div v."""
    law = fluid.laws()
    compression = expanded(law.continuity.subs(n_e, solved_for(n_e, law.adiabatic)))
    sources = {
        E: ("Ampère's law", law.ampere),
        H: ("Faraday's law", law.faraday),
        v: ("Euler's equation", law.euler),
        p_e: ("Continuity, with the adiabatic law", compression),
    }
    return {F: step(text, Dt(F), solved_for(Dt(F), zero)) for F, (text, zero) in sources.items()}


def on_solutions(expr: Expr) -> Expr:
    """An expression in components, with every time derivative given by the five equations."""
    replacements: dict[Expr, Expr] = {}
    for field, rate in rates().items():
        left, right = components(Dt(field)), components(rate)
        replacements.update(zip(left, right, strict=True) if left.is_Matrix else [(left, right)])
    return components(expr).xreplace(replacements)


@derivation
def energy_law(step: Recorder) -> EnergyLaw:
    """Energy density and energy flux of the warm plasma: w = (ε₀·E·E + μ₀·H·H + m_e·N₀·v·v + p_e²/(m_e·N₀·C_s²))/2;
    S = E×H + p_e·v."""
    a = symbols("a_1:7")
    density = step("Try a density", w, a[0] * Dot(E, E) + a[1] * Dot(H, H) + a[2] * Dot(v, v) + a[3] * p_e**2)
    trial = EnergyLaw(density, step("and a flux", S, a[4] * Cross(E, H) + a[5] * p_e * v))
    step.equation("Ask that only the antenna's work changes the energy", trial.equation)
    imbalance = on_solutions(trial.equation.lhs - trial.equation.rhs).expand()
    # The fields and their gradients are arbitrary, so each product of them must cancel by itself.
    conditions = terms(imbalance, lambda factor: factor.has(AppliedUndef, Derivative))
    solutions = list(linsolve(list(conditions.values()), a))
    if not solutions:
        raise DerivationError("these premises conserve no energy of this form")
    if solutions[0].has(*a):
        raise DerivationError("these premises leave the energy undetermined")
    found = dict(zip(a, solutions[0], strict=True))
    density = step("Every product of fields must cancel, which fixes the coefficients", w, trial.density.subs(found))
    return EnergyLaw(density, step("They also give the flux", S, trial.flux.subs(found)))


@derivation
def energy_residuals(step: Recorder) -> list[Any]:
    """The rates of change put back into the fluid equations, and the density and flux into the energy law."""
    law = fluid.laws()
    residuals = []
    for name in ("ampere", "faraday", "euler", "continuity"):
        zero = expanded(getattr(law, name).subs(n_e, solved_for(n_e, law.adiabatic)))
        step(f"The rates must satisfy {fluid.TITLES[name]}", zero, 0)
        residuals.append(on_solutions(zero))
    balance = step.equation("With them, this must hold for any fields", energy_law().equation)
    return [*residuals, on_solutions(balance.lhs - balance.rhs)]
