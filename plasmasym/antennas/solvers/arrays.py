"""Equal dipoles along z, side by side, with their centres at (x, y): (I.110) and (I.111), by induced EMF."""

import warnings
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from sympy import cos, pi, sin, sinc

from derivations import symbols as s
from derivations import wire_pattern
from plasmasym._warnings import ValidityWarning
from plasmasym.antennas.catalogue import kernel
from plasmasym.antennas.formulas.wire import induced_emf_impedance, mutual_impedance
from plasmasym.antennas.parameters import PARAMETERS
from plasmasym.antennas.solvers import medium
from plasmasym.engine.files import units
from plasmasym.engine.numerics import inputs
from plasmasym.engine.numerics.parameters import Parameter, Values
from plasmasym.engine.numerics.parts import Forms
from plasmasym.engine.numerics.plain import refuse_supposition

MAX_ELEMENTS = 500
_PARAMETERS = PARAMETERS | {
    "x": Parameter("x", s.x, "real", (-1, 1), "place of each dipole"),
    "y": Parameter("y", s.y, "real", (-1, 1), "place of each dipole"),
    "voltages": Parameter("voltages", s.U, "real", (-1, 1), "peak voltage at each feed"),
    "phi": Parameter("phi", s.phi, "real", (0, 2 * np.pi), "azimuth, from x towards y"),
}


class Feeds(NamedTuple):
    currents: Any  # A, peak
    impedances: Any  # Ω, each element's voltage over its current


def array_currents(
    *,
    frequency: Values,
    density: Values,
    arm_length: Values,
    radius: Values,
    x: Values,
    y: Values = 0,
    voltages: Values,
) -> Feeds:
    """Feed currents and input impedances of an array of dipoles.

    ``x``, ``y`` and the complex ``voltages`` have one value for each dipole, or one for all; 0 V is a shorted dipole.
    The other arguments broadcast, and the results have one more axis, the last, for the dipoles.
    """
    wire = _read(frequency=frequency, density=density, arm_length=arm_length, radius=radius)
    return _solve("array_currents", wire, *_elements(x, y, voltages))


def array_pattern(
    *,
    frequency: Values,
    density: Values,
    arm_length: Values,
    radius: Values,
    x: Values,
    y: Values = 0,
    voltages: Values,
    theta: Values,
    phi: Values = 0,
) -> Any:
    """Mean power per solid angle of the same array, in W/sr. It is 0 below the plasma frequency.

    ``theta`` is the angle from the dipoles' axis, and ``phi`` the azimuth from x towards y.
    """
    refuse_supposition("array_pattern")
    wire = _read(frequency=frequency, density=density, arm_length=arm_length, radius=radius)
    angles = _read(theta=theta, phi=phi)
    inputs.common_shape(wire | angles)
    theta, phi = angles.values()
    x, y, voltages = _elements(x, y, voltages)
    currents = _solve("array_pattern", wire, x, y, voltages).currents
    k, Z_c_over_k = (value.real for value in medium.waves(wire["frequency"], wire["density"], np.zeros(())))
    with np.errstate(all="ignore"):
        together = sum(currents[..., n] * _lead(k, theta, phi, x[n], y[n])[0] for n in range(len(x)))
        return (_alone(k, k * Z_c_over_k, wire["arm_length"], theta)[0] * abs(together) ** 2 + 0.0)[()]


@kernel(s.k, s.theta, s.phi, s.x, s.y)
def _lead() -> Forms:
    return Forms([wire_pattern.array_phase()])


@kernel(s.k, s.Z_c, s.L, s.theta)
def _alone() -> Forms:
    """The difference of cosines as a product, which keeps its digits for a short wire and on the axis."""
    kL, half = s.k * s.L, s.theta / 2
    field = kL * sin(s.theta) * sinc(kL * cos(half) ** 2) * sinc(kL * sin(half) ** 2) / sinc(kL)
    return Forms([wire_pattern.power_pattern()], lambda: ([s.Z_c * field**2 / (32 * pi**2)], {}))


def _read(**arguments: Any) -> dict[str, NDArray[Any]]:
    arrays = {name: inputs.as_floats(value, _PARAMETERS[name]) for name, value in arguments.items()}
    inputs.common_shape(arrays)
    return arrays


def _phasors(value: Any) -> Any:
    parameter = _PARAMETERS["voltages"]
    if isinstance(value, list | tuple):
        return np.array([_phasors(item) for item in value])
    bare = units.in_si(value, parameter)
    if np.iscomplexobj(bare):
        return inputs.as_floats(np.real(bare), parameter) + 1j * inputs.as_floats(np.imag(bare), parameter)
    return inputs.as_floats(bare, parameter)


def _elements(x: Any, y: Any, voltages: Any) -> list[NDArray[Any]]:
    arrays = _read(x=x, y=y) | {"voltages": _phasors(voltages)}
    shape = inputs.common_shape(arrays) or (1,)
    if len(shape) > 1 or not 1 <= shape[0] <= MAX_ELEMENTS:
        raise ValueError(f"x, y and voltages must be flat lists for 1 to {MAX_ELEMENTS} dipoles, not of shape {shape}.")
    return [np.broadcast_to(array, shape) for array in arrays.values()]


def _solve(name: str, wire: dict[str, NDArray[Any]], x: NDArray[Any], y: NDArray[Any], voltages: NDArray[Any]) -> Feeds:
    i, j = np.triu_indices(len(x), 1)
    spacings, which = np.unique(np.hypot(x[i] - x[j], y[i] - y[j]), return_inverse=True)
    wire = {key: value[..., None] for key, value in wire.items()}
    if (spacings[:1] <= 2 * wire["radius"]).any():
        raise ValueError(f"x and y put two dipoles {spacings[0]:g} m apart, so that their wires touch.")
    own = induced_emf_impedance.evaluate(wire)
    mutual = mutual_impedance.evaluate({key: x for key, x in wire.items() if key != "radius"} | {"spacing": spacings})
    complaints = [own.only_finite().complaint or mutual.only_finite().complaint]
    if (spacings[:1] < 10 * wire["radius"]).any():
        complaints.append("the wires are at least 10 radii apart")
    if complaint := "; and ".join(filter(None, complaints)):
        warnings.warn(f"{name} assumes that {complaint}.", ValidityWarning, stacklevel=3)

    Z = np.repeat(own.values[0], len(x) ** 2, axis=-1).reshape(*own.valid.shape[:-1], len(x), len(x))
    Z[..., i, j] = Z[..., j, i] = mutual.values[0][..., which]
    regular = np.isfinite(Z).all(axis=(-2, -1)) & (Z[..., 0, 0] != 0)
    currents = np.full(Z.shape[:-1], complex(np.nan, np.nan))
    with np.errstate(all="ignore"):
        currents[regular] = np.linalg.solve(Z[regular], voltages)
        return Feeds(currents, voltages / currents)
