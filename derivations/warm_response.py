"""What thermal motion adds to the displacement and to the energy."""

from sympy import Expr

from derivations import energy, fluid, premises
from derivations.medium import VACUUM
from derivations.operators import Div, Grad, Laplacian, collected, expanded, solved_for, terms
from derivations.premises import harmonic
from derivations.quantities import quantity
from derivations.steps import Recorder, derivation
from derivations.symbols import C_s, D, E, S, epsilon_0, j_s, mu_0, p_e, v, w

delta_1 = quantity("delta_1", "F*m", "coefficient of grad div E in the displacement")
delta_2 = quantity("delta_2", "F*m", "coefficient of ΔE in the displacement")


@derivation
def displacement(step: Recorder) -> Expr:
    """Displacement in a warm plasma, away from the antenna: D = εε₀E + ε₀·(C_s/ω)²·∇div E."""
    counted_apart = premises.using(premises.ampere_with_electrons().rhs, premises.electron_current)
    found = solved_for(D, harmonic(premises.ampere().rhs - counted_apart))
    step("Count the electrons' current inside D", D, found)
    found = fluid.in_wave_terms(expanded(found.subs(v, fluid.motion().v).subs(j_s, 0)))
    found = found.subs(mu_0, mu_0 * VACUUM[epsilon_0] / epsilon_0)
    return step("Put in the fluid's velocity where j_s = 0", D, collected(found))


@derivation
def dispersion_coefficients(step: Recorder) -> dict[Expr, Expr]:
    """The coefficients of weak spatial dispersion: δ₁ = ε₀·γ_e·k_B·T_e/(m_e·ω²); δ₂ = 0."""
    found = terms(displacement().subs(C_s**2, premises.sound_speed().rhs))
    pairs = ((delta_1, Grad(Div(E))), (delta_2, Laplacian(E)))
    return {name: step("Read off the coefficient", name, found.get(term, 0)) for name, term in pairs}


@derivation
def cold_energy(step: Recorder) -> energy.EnergyLaw:
    """Energy density and flux with no thermal motion: w = (ε₀·E·E + μ₀·H·H + m_e·N₀·v·v)/2; S = E×H."""
    density, flux = (part.subs(p_e, premises.adiabatic().rhs).subs(C_s, 0) for part in energy.energy_law())
    text = "At a given compression the pressure vanishes with C_s"
    return energy.EnergyLaw(step(text, w, density), step("Likewise", S, flux))
