"""Past the preprint: the noise that a plasma puts on a short antenna. Spectra are one-sided."""

from math import inf
from typing import Annotated, Any, NamedTuple

import numpy as np

from derivations import symbols as s
from derivations.kinetic import noise, protons
from derivations.probe_symbols import C_b
from derivations.quantities import quantity
from plasmasym.antennas.catalogue import kernel, solver
from plasmasym.antennas.formulas import kinetic_limits as limits
from plasmasym.antennas.solvers.kinetic_antenna import Antenna, solve
from plasmasym.antennas.solvers.protons import proton_noise
from plasmasym.engine.numerics.parameters import Same, Values
from plasmasym.engine.numerics.parts import Forms

V2_total = quantity("V2_total", "V^2/Hz", "all the noise, at the receiver", latex="V_r^2", text="V_r²")
_AS_THE_CORE = Same("temperature")


class NoiseSpectrum(NamedTuple):
    electron: Annotated[Any, noise.V2]
    proton: Annotated[Any, protons.V2]
    shot: Annotated[Any, noise.V2_shot]
    gain: Annotated[Any, noise.gain]
    total: Annotated[Any, V2_total]


@kernel(s.R_A, s.X_A, s.L, s.a, noise.flux)
def _impacts() -> Forms:
    return Forms([noise.shot_noise()])


@kernel(s.R_A, s.X_A, s.omega, C_b)
def _gain() -> Forms:
    return Forms([noise.receiver_gain()])


def _shot(antenna: Antenna, arm_length: Any, radius: Any) -> Any:
    (found,) = _impacts(antenna.impedance.real, antenna.impedance.imag, arm_length, radius, antenna.flux)
    return np.where(antenna.flux * radius == 0, 0, found)


@solver(noise.V2, *limits.WIRE, limits.OFF_PEAK)
def thermal_noise(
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
    """Quasi-thermal noise of the electrons on a short, thin wire dipole: one-sided, and for an open circuit.

    Not from the preprint. For one Maxwellian it is 4k_B·T times the resistance of kinetic_impedance.
    """
    electrons = temperature, kappa, halo_fraction, halo_temperature, halo_kappa
    return solve(False, frequency, density, arm_length, radius, *electrons).noise


@solver(noise.V2_shot, *limits.WIRE, limits.IMPACTS)
def shot_noise(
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
    """Noise of the electrons that land on a short, thin wire dipole: one-sided, and for an open circuit.

    Not from the preprint. It counts most below the plasma frequency. Far above, it is an upper estimate.
    """
    electrons = temperature, kappa, halo_fraction, halo_temperature, halo_kappa
    return _shot(solve(False, frequency, density, arm_length, radius, *electrons), arm_length, radius)


@solver(noise.V2, *limits.SPHERES, limits.OFF_PEAK)
def double_sphere_noise(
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
    """Quasi-thermal noise of the electrons between two small spheres: one-sided, and for an open circuit.

    Not from the preprint. It leaves out the shot noise, which on real spheres is often the larger.
    """
    electrons = temperature, kappa, halo_fraction, halo_temperature, halo_kappa
    return solve(True, frequency, density, separation, radius, *electrons).noise


@solver(NoiseSpectrum, *limits.WIRE, limits.OFF_PEAK, limits.IMPACTS, *limits.FLOW)
def noise_spectrum(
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
    base_capacitance: Values = 0,
    flow_speed: Values = 0,
    proton_temperature: Values = _AS_THE_CORE,
) -> Any:
    """The noise on a short, thin wire dipole, part by part, and its total at the receiver.

    Not from the preprint. electron, proton and shot are for an open circuit, and total is their sum times gain. The
    protons' noise is that of a flow across the wire, by Issautier and others (1999). With no flow it is 0.
    """
    electrons = temperature, kappa, halo_fraction, halo_temperature, halo_kappa
    antenna, omega = solve(False, frequency, density, arm_length, radius, *electrons), 2 * np.pi * frequency
    proton = proton_noise(omega, density, antenna.screening, arm_length, flow_speed, proton_temperature)
    shot = _shot(antenna, arm_length, radius)
    (gain,) = _gain(antenna.impedance.real, antenna.impedance.imag, omega, base_capacitance)
    gain = np.where(base_capacitance > 0, gain, 1)
    return antenna.noise, proton, shot, gain, gain * (antenna.noise + proton + shot)
