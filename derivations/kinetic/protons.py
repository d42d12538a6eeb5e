"""The noise of protons that flow across the wire, in the model of Issautier and others (1999).

The flow is much faster than the protons' own motion, and much slower than the electrons'.
"""

from sympy import Abs, Eq, Expr, Integral, cos, factor, oo, pi, sqrt

from derivations import cold_plasma, vlasov, wire_plasma_waves
from derivations.finite_length import u as cosine
from derivations.kinetic import antenna, distributions, noise, permittivity
from derivations.kinetic.distributions import with_distribution
from derivations.kinetic.permittivity import lambda_s, u
from derivations.probe_symbols import T_p, V_flow
from derivations.quantities import quantity
from derivations.steps import DerivationError, Recorder, derivation, premise
from derivations.symbols import I_0, L, T_e, lambda_D, omega, omega_p, phi, q
from derivations.vlasov import epsilon_L
from derivations.wire_plasma_waves import size

V2 = quantity("V2_proton", "V^2/Hz", "noise of the flowing protons, open circuit", latex="V_p^2", text="V_p²")
across = quantity("q_across", "m^-1", "wavenumber across the flow", latex=r"q_\perp", text="q_⊥", positive=True)
F_across = quantity("F_across", "1", "response to the waves on a ring round the flow", latex=r"F_\perp", text="F_⊥")
cloud = quantity("S_cloud", "C^2/m^3", "spectrum in q of the protons' screened charge", latex="S_p", text="S_p")
epsilon_e = quantity(
    "epsilon_static", "1", "static permittivity of the electrons", latex=r"\varepsilon_e", positive=True
)


@premise
def frozen_flow() -> Eq:
    """The flow carries the protons' pattern past the wire before it changes, so ω = q·V."""
    return Eq(q**2, across**2 + (omega / V_flow) ** 2)


@premise
def quick_electrons() -> Eq:
    """The electrons are so much faster that they screen each proton as if it were at rest."""
    return Eq(epsilon_e, 1 + 1 / (q * lambda_s) ** 2)


@derivation
def screened_charge(step: Recorder) -> Expr:
    """The screened protons' charge, summed over their own frequencies:
    S_p = N₀·e²/(ε_e·(ε_e + N₀·e²/(ε₀·k_B·T_p·q²)))."""
    # The electrons' results hold for the protons, with their temperature. Their mass drops out.
    bare, lost = (
        with_distribution(x, distributions.maxwellian()) for x in (noise.charge_spectrum(), permittivity.damping())
    )
    step("In the plasma's frame, sum over ω", cloud, Integral(bare / (2 * pi * Abs(epsilon_L) ** 2), (omega, -oo, oo)))
    per_loss = factor(-bare * omega / (2 * lost)).subs(u, omega / q)  # it multiplies Im(1/ε_L)/πω
    if per_loss.has(omega):
        raise DerivationError("the protons are not in thermal equilibrium")
    static = (vlasov.permittivity().subs(vlasov.zeta, 0) - 1).subs(lambda_D, vlasov.debye_length())
    found = per_loss * (1 / epsilon_e - 1 / (epsilon_e + static))
    found = factor(found.subs(omega_p, cold_plasma.plasma_frequency()).subs(T_e, T_p))
    return step("By Kramers and Kronig, ∫Im(1/ε_L)dω/πω is 1/ε_L at ω = ∞ less that at ω = 0", cloud, found)


@derivation
def ring_integrand(step: Recorder) -> Expr:
    """The wire's response to one wave, with x = q_⊥·L: F = (1 − cos(x·cos φ))²/(2(x·cos φ)²)."""
    along = cosine * I_0 * L * wire_plasma_waves.triangular_spectrum()
    one_wave = factor(antenna.response_to(along**2).subs(q, size / L)).subs(cosine, cos(phi))
    step("Only q_⊥·cos φ lies along the wire", F_across, Integral(one_wave, (phi, 0, pi)) / pi)
    return one_wave


@derivation
def long_wire_response(step: Recorder) -> Expr:
    """The response on a ring, for large x = q_⊥·L: F_⊥ = 1/(2x)."""
    whole = wire_plasma_waves.tail(antenna.line_response().subs(q, size / L) / size**2)
    text = "Only waves across the wire are felt. They are 2/π times as common on a ring as on a sphere"
    return step(text, F_across, 2 / pi * whole / size)


@derivation
def noise_density(step: Recorder) -> Expr:
    """What each ring of waves adds to the protons' noise: per unit q_⊥ = 8F_⊥·q_⊥·S_p/(π·ε₀²·q⁴·V)."""
    per_volume = noise.pickup().subs({antenna.F: F_across, epsilon_L: 1}) / (4 * pi * q**2)
    # The spectrum is S_p·2π·δ(ω − q·V), and the integral along the flow takes the δ.
    ring = 2 * pi * across * per_volume.subs(noise.S_rho, 2 * pi * cloud / V_flow)
    step("Sum over the plane of the waves that the flow shifts to ω", V2, Integral(ring, (across, 0, oo)))
    return ring


@derivation
def proton_noise(step: Recorder) -> Expr:
    """The protons' noise:
    per unit q_⊥ = 8N₀·e²·F_⊥·q_⊥/(π·ε₀²·V·x·(x + N₀·e²/(ε₀·k_B·T_p))), with x = q_⊥² + (ω/V)² + 1/λ_s²."""
    found = factor(noise_density().subs(cloud, screened_charge()).subs(epsilon_e, quick_electrons().rhs))
    found = found.subs(q, sqrt(frozen_flow().rhs))
    step("Put in the screened charge", V2, Integral(found, (across, 0, oo)))
    return found
