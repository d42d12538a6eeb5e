"""A short antenna among Maxwellian or kappa electrons: from the arguments to its impedance and its noise."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from sympy import I, sqrt

from derivations import cold_plasma, vlasov
from derivations import symbols as s
from derivations.kinetic import antenna, noise
from plasmasym.antennas.catalogue import kernel
from plasmasym.antennas.formulas import regular
from plasmasym.antennas.solvers import all_waves, responses
from plasmasym.antennas.solvers import electrons as plasma
from plasmasym.antennas.solvers.electrons import Population
from plasmasym.engine.numerics.parts import Forms

COLD = 1e-40  # K, or a share of the other population's temperature: it stands in for zero
STATIC = 1e-9  # f/f_p at which the results have reached their limits for a frequency of zero
_FARTHEST = 100  # |ln(ωL/v)| past which the result is NaN
_ROWS = 512  # at a time, to bound the memory


class Antenna(NamedTuple):
    """What the electrons do to an antenna, at each point."""

    impedance: NDArray[Any]
    noise: NDArray[Any]
    flux: NDArray[Any]  # of electrons to its surface
    screening: NDArray[Any]  # length


def with_constants(*derived: Any) -> Forms:
    return Forms(derived, definitions={s.epsilon_0: regular.meanings()[s.epsilon_0]})


@kernel(s.N_0, s.T_e)
def scales() -> Forms:
    """ω_p, and the unit of speed."""
    return with_constants(cold_plasma.plasma_frequency(), sqrt((vlasov.debye_length() * s.omega_p) ** 2))


@kernel(s.omega, s.L)
def _ohms() -> Forms:
    """iZ over ∫F/ε_L dx, with x = k·L."""
    return with_constants(I * antenna.impedance_density().subs({antenna.F: 1, vlasov.epsilon_L: 1}) / s.L)


@kernel(s.R_A, s.T_e)
def _resistor_noise() -> Forms:
    return Forms([noise.nyquist()])


def alike(*columns: NDArray[Any]) -> Iterator[tuple[list[float], NDArray[np.intp]]]:
    """Each distinct row of the columns, with some of the places that have it, until all are given."""
    keys = np.stack(columns)
    order = np.lexsort(keys)
    for members in np.split(order, np.flatnonzero((keys[:, order[1:]] != keys[:, order[:-1]]).any(axis=0)) + 1):
        for start in range(0, len(members), _ROWS):
            yield keys[:, members[0]].tolist(), members[start : start + _ROWS]


def solve(spheres: bool, frequency: Any, density: Any, length: Any, radius: Any, *populations: Any) -> Antenna:
    """For flat arrays. ``populations`` are temperature, kappa, halo_fraction, halo_temperature and halo_kappa."""
    T, kappa, share, T_halo, kappa_halo = populations
    _refuse_thick(spheres, length, radius)
    # An absent population takes after the other one, so that it has no effect at all.
    T, kappa = np.where(share == 1, T_halo, T), np.where(share == 1, kappa_halo, kappa)
    T_halo, kappa_halo = np.where(share == 0, T, T_halo), np.where(share == 0, kappa, kappa_halo)
    hottest = np.maximum(T, T_halo)
    omega_p, speed = scales(density, unit := np.maximum(hottest, COLD))
    omega = np.maximum(2 * np.pi * frequency, np.maximum(STATIC * omega_p, 1e-12))
    X, transit = (omega_p / omega) ** 2, np.log(omega * length / speed)
    ratio = np.maximum(radius / length, 1e-30)
    (exists,) = np.nonzero((abs(transit) < _FARTHEST) & np.isfinite(X))

    whole, hot = np.full(len(X), complex(np.nan, np.nan)), np.full(len(X), np.nan)
    flux, static = np.full((2, len(X)), np.nan)
    shapes = 1 - share, np.maximum(T / unit, COLD), kappa, share, np.maximum(T_halo / unit, COLD), kappa_halo
    for key, members in alike(*(x[exists] for x in (*shapes, ratio))):
        rows, electrons = exists[members], tuple(x for x in (Population(*key[:3]), Population(*key[3:6])) if x.share)
        response = responses.Response(*responses.factors(spheres), key[6])
        whole[rows], hot[rows] = all_waves.integrals(electrons, response, X[rows], transit[rows])
        flux[rows], static[rows] = plasma.moments(electrons)

    (ohms,) = _ohms(omega, length)
    impedance = (ohms * whole.imag).astype(complex)
    impedance.imag = -_ohms(2 * np.pi * frequency, length)[0] * whole.real * np.where(radius > 0, 1, np.inf)
    (thermal,) = _resistor_noise(ohms * hot, hottest)
    return Antenna(impedance, thermal, flux * density * speed * (hottest > 0), speed / (omega_p * np.sqrt(static)))


def _refuse_thick(spheres: bool, length: NDArray[Any], radius: NDArray[Any]) -> None:
    (thick,) = np.nonzero((radius * (2 if spheres else 1) > length) & (length > 0))
    if len(thick):
        a, L = radius[thick[0]], length[thick[0]]
        raise ValueError(
            f"the spheres overlap: radius is {a:g} m, and the separation of their centres only {L:g} m."
            if spheres
            else f"the wire is thicker than it is long: radius is {a:g} m, and arm_length {L:g} m."
        )
