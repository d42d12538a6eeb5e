"""Past the preprint: Landau's root of the permittivity of a Maxwellian plasma."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray
from sympy import Symbol, exp, expand_log, log, pi, sqrt

from derivations import fast_waves, vlasov
from derivations import symbols as s
from derivations.quantities import quantity
from derivations.steps import remembered
from plasmasym.antennas.catalogue import kernel, solver
from plasmasym.antennas.formulas import kinetic
from plasmasym.antennas.formulas.plasma import plasma_frequency
from plasmasym.engine.numerics.parameters import Values
from plasmasym.engine.numerics.parts import Assumption, Forms
from plasmasym.engine.numerics.primitives import lambdified
from plasmasym.engine.numerics.program import actual

f_L = quantity("f_L", "Hz", "complex frequency of Landau's root; a positive imaginary part is damping")

LONG = 0.12  # kλ_D below which the series gives the better root
SHORTEST = 1e9  # the largest kλ_D
_named = Symbol("named", positive=True)


@remembered
def _response() -> Callable[[Any], list[Any]]:
    """(ε − 1)(kλ_D)² and its slope, as derived. Both depend on ζ alone."""
    from scipy.special import wofz

    response = fast_waves.response()
    return lambdified([vlasov.zeta], [response, response.diff(vlasov.zeta)], {"faddeeva": wofz})


@kernel(s.q, s.T_e)
def _thermal_frequency() -> Forms:
    """kλ_D·f_p, which is finite in vacuum too."""
    speed = vlasov.debye_length() * s.omega_p
    return Forms([s.q * speed / (2 * pi)], lambda: ([s.q * sqrt(_named) / (2 * pi)], {_named: speed**2}))


@remembered
def _moments() -> NDArray[Any]:
    return np.array(kinetic.fast_wave()[0], float)


def _series(y: NDArray[Any], weights: Any = 1) -> NDArray[Any]:
    return np.polynomial.polynomial.polyval(y, _moments() * weights)


@kernel(kinetic.y)
def _damping() -> Forms:
    """As one exponential, so that it underflows late and to 0."""
    derived = kinetic.fast_wave()[1]
    number, rest = derived.as_independent(kinetic.y)
    return Forms([derived], lambda: ([number * exp(_named)], {_named: expand_log(log(rest))}))


def _resonant(y: NDArray[Any]) -> NDArray[Any]:
    return np.where(y > 0, _damping(y)[0], 0)


def _long_wave_root(size: NDArray[Any]) -> NDArray[Any]:
    """ω/ω_p from the series. The damping is under 1e-13, so that its first order is exact to rounding."""
    square = np.ones_like(size)
    for _ in range(14):  # each pass gains a factor of 20
        square = _series(size**2 / square)
    y = size**2 / square
    return np.sqrt(square) * (1 + 0.5j * _resonant(y) / _series(y, np.arange(1, len(_moments()) + 1)))


def _newton(zeta: Any, size: Any) -> Any:
    for _ in range(6):
        zeta = np.where(zeta.imag < 1e-8, zeta.real, zeta)  # SciPy's w keeps more digits on the real axis
        response, slope = _response()(zeta)
        zeta = zeta - (response + size**2) / slope
    return zeta


@remembered
def _branch() -> tuple[NDArray[Any], NDArray[Any]]:
    """ln kλ_D and ζ along the root, followed in small steps from long waves, so that it cannot change branch."""
    sizes = np.concatenate([np.geomspace(LONG, 1, 80, endpoint=False), np.geomspace(1, SHORTEST, 240)])
    roots = [_long_wave_root(sizes[:1])[0] / (np.sqrt(2) * LONG)]
    for size in sizes[1:]:
        roots.append(_newton(roots[-1], size))
    return np.log(sizes), np.array(roots)


@solver(
    f_L, Assumption("there are electrons to carry the wave", actual(s.N_0) > 0), *kinetic.ASSUMED, complex_valued=True
)
def landau_frequency(*, wavenumber: Values, density: Values, temperature: Values) -> Any:
    """Complex frequency of the plasma wave in a Maxwellian plasma: the least damped root of its permittivity.

    Not from the preprint. The amplitude falls as exp(−2π·Im f·t). It takes k·λ_D up to 1e9, and is NaN in vacuum.
    """
    f_p = plasma_frequency.evaluate({"density": density}).values[0]
    size = np.where(density > 0, _thermal_frequency(wavenumber, temperature)[0] / f_p, np.nan)
    if (size > SHORTEST).any():
        raise ValueError(f"wavenumber is too large: k·λ_D is {np.nanmax(size):.3g}, and the limit is {SHORTEST:g}.")
    root = np.full(size.shape, complex(np.nan, np.nan))
    long, short = size < LONG, size >= LONG
    root[long] = _long_wave_root(size[long])
    root[short] = np.sqrt(2) * size[short] * _newton(np.interp(np.log(size[short]), *_branch()), size[short])
    return root * f_p
