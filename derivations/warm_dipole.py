"""The elementary dipole in a warm plasma, with both of its waves."""

from typing import Any

from sympy import ImmutableMatrix

from derivations import fluid, warm_fields
from derivations.coordinates import SPHERICAL, components
from derivations.dipole import DipoleFields, of_dipole, record
from derivations.medium import with_impedance, with_permittivity
from derivations.relations import in_terms_of_permittivity
from derivations.steps import Recorder, derivation
from derivations.symbols import E, H, j_s, n_e, p_e, v


@derivation
def fields(step: Recorder) -> DipoleFields:
    """Fields of the elementary dipole in a warm plasma, at any distance:
    E_R = p·cos θ·(2(1 + ikR)·exp(−ikR) + (ε − 1)·(2 + 2i·k_s·R − k_s²·R²)·exp(−i·k_s·R))/(4πiωεε₀R³);
    E_θ = p·sin θ·((1 + ikR − k²R²)·exp(−ikR) + (ε − 1)·(1 + i·k_s·R)·exp(−i·k_s·R))/(4πiωεε₀R³)."""
    electric, magnetic = (of_dipole(with_permittivity(field)) for field in warm_fields.fields())
    return record(step, "All the current is at the origin", electric, magnetic)


@derivation
def far_fields(step: Recorder) -> DipoleFields:
    """Fields of the elementary dipole in a warm plasma, in the far zone:
    E_R = i·Z_c·(ε − 1)·k_s²·p·cos θ·exp(−i·k_s·R)/(4πkR); E_θ = ik·Z_c·p·sin θ·exp(−ikR)/(4πR)."""
    electric, magnetic = (of_dipole(with_impedance(field)) for field in warm_fields.far_fields())
    return record(step, "The plasma wave is radial", electric, magnetic)


@derivation
def motion(step: Recorder) -> fluid.FluidMotion:
    """Velocity, density and pressure of the fluid around the dipole:
    n_e = iωε₀μ₀·(ε − 1)·(k_s/k)²·p·(1 + i·k_s·R)·cos θ·exp(−i·k_s·R)/(4π·e·R²)."""
    pairs = zip((v, n_e, p_e), warm_fields.motion(), strict=True)
    return fluid.FluidMotion(*(step("For the point current", name, of_dipole(field)) for name, field in pairs))


@derivation
def fluid_residuals(step: Recorder) -> list[Any]:
    """Both waves, put back into the five fluid and Maxwell equations."""
    values = {E: fields().E, H: fields().H, j_s: ImmutableMatrix([0, 0, 0])}
    values.update(zip((v, n_e, p_e), motion(), strict=True))
    residuals = []
    for name, law in fluid.harmonic_laws()._asdict().items():
        step(f"Off the source, {fluid.TITLES[name]} must hold", law, 0)
        residuals.append(in_terms_of_permittivity(components(law, values, SPHERICAL)))
    return residuals
