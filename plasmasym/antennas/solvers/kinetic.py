"""Past the preprint: the permittivity of kappa electrons, and the impedance of a short antenna among them."""

from math import inf
from typing import Any

import numpy as np

from derivations import symbols as s
from derivations.vlasov import epsilon_L
from plasmasym.antennas.catalogue import solver
from plasmasym.antennas.formulas import assumptions as assume
from plasmasym.antennas.formulas import kinetic_limits as limits
from plasmasym.antennas.solvers import electrons as plasma
from plasmasym.antennas.solvers.kinetic_antenna import alike, scales, solve
from plasmasym.engine.numerics.parameters import Same, Values

_AS_THE_CORE = Same("temperature")


@solver(
    epsilon_L,
    *(assume.IONS_AT_REST, assume.WARM, assume.NONRELATIVISTIC, assume.NO_COLLISIONS, *assume.PLASMA),
    complex_valued=True,
)
def kappa_permittivity(
    *, frequency: Values, wavenumber: Values, density: Values, temperature: Values, kappa: Values
) -> Any:
    """Longitudinal permittivity of a kappa distribution, from the Vlasov equation.

    Not from the preprint. The temperature is the kinetic one, m⟨v²⟩/3k_B. With kappa = inf it is kinetic_permittivity.
    Its imaginary part is negative: that is Landau damping under exp(+iωt).
    """
    omega_p, speed = scales(density, temperature)
    omega, thermal = 2 * np.pi * frequency, wavenumber * speed
    u = np.where(thermal > 0, omega / thermal, inf)
    held = np.clip(u, 1e-20, 1e30)  # past these, P/u² and P have reached their limits
    P = np.empty(len(u), complex)
    for (index,), rows in alike(kappa):
        P[rows] = plasma.response((plasma.Population(1, 1, index),), np.log(held[rows]))[0]
    X = np.where(density > 0, (omega_p / np.where(u < held, held * thermal, omega)) ** 2, 0)
    found = (1 - X * P.real).astype(complex)
    found.imag = np.where(u > held, 0, -X * P.imag * u / held)
    return found


@solver(s.Z_A, *limits.WIRE, complex_valued=True)
def kinetic_impedance(
    *,
    frequency: Values,
    density: Values,
    temperature: Values,
    arm_length: Values,
    radius: Values,
    kappa: Values = inf,
    halo_fraction: Values = 0,
    halo_temperature: Values = _AS_THE_CORE,
    halo_kappa: Values = inf,
) -> Any:
    """Input impedance of a short, thin wire dipole among Maxwellian or kappa electrons, with or without a halo.

    Not from the preprint. The density is that of all the electrons, and each temperature is the kinetic one. The
    resistance is what the electrons and the plasma wave take: add radiation_resistance for the transverse wave.
    """
    electrons = temperature, kappa, halo_fraction, halo_temperature, halo_kappa
    return solve(False, frequency, density, arm_length, radius, *electrons).impedance


@solver(s.Z_A, *limits.SPHERES, complex_valued=True)
def double_sphere_impedance(
    *,
    frequency: Values,
    density: Values,
    temperature: Values,
    separation: Values,
    radius: Values,
    kappa: Values = inf,
    halo_fraction: Values = 0,
    halo_temperature: Values = _AS_THE_CORE,
    halo_kappa: Values = inf,
) -> Any:
    """Impedance between two small spheres among Maxwellian or kappa electrons, with or without a halo.

    Not from the preprint. The booms that hold the spheres are left out.
    """
    electrons = temperature, kappa, halo_fraction, halo_temperature, halo_kappa
    return solve(True, frequency, density, separation, radius, *electrons).impedance
