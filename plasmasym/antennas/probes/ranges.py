"""Where to look for each unknown, judged from the band and the antenna's size. These scales only guide the search."""

from dataclasses import replace
from math import inf, pi, sqrt
from typing import Any

from plasmasym.antennas.catalogue import find
from plasmasym.antennas.probes.setup import Setup
from plasmasym.engine.fitting.problem import Array, Unknown
from plasmasym.engine.numerics.parameters import Parameter

HERTZ_PER_TESLA = 2.8e10


def density_at(frequency: float) -> float:
    """The density that has this plasma frequency."""
    return float((frequency / find("plasma_frequency").evaluate({"density": 1.0}).values[0]) ** 2)


def unknowns(setup: Setup, frequency: Array) -> tuple[Unknown, ...]:
    """The free ones, and then the others that have priors."""
    ranges = _ranges(setup, float(frequency[0]), float(frequency[-1]))
    found = []
    for name in dict.fromkeys([*setup.free, *setup.priors]):
        parameter = setup.parameters[name]
        unknown = Unknown(name, parameter.unit, **(ranges.get(name) or _typical(parameter)))
        found.append(_with_prior(unknown, parameter, setup) if name in setup.priors else unknown)
    return tuple(found)


def _ranges(setup: Setup, low: float, high: float) -> dict[str, dict[str, Any]]:
    def from_zero(knee: float, span: float, bound: float, **more: float) -> dict[str, Any]:
        return {"span": (0, span), "bounds": (0, bound), "knee": knee, **more}

    radius = setup.rough("radius") or 1e-3
    arm = setup.rough("arm_length")
    capacitance = 6e-12 * arm if arm else 1e-10 * radius
    omega, thickest = 2 * pi * sqrt(low * high), max(arm or 0, 100 * radius)
    thin, dense = density_at(low), density_at(high)
    temperature = {"span": (3e2, 3e6), "bounds": (1, 1e9), "knee": 1, "step": 0.4}
    kappa = {"span": (2, 30), "bounds": (1.55, 1e3), "knee": 1}
    return {
        "density": {"span": (thin / 4, 4 * dense), "bounds": (0, 1e6 * dense), "knee": thin / 100, "step": 0.04},
        "collision_rate": from_zero(1e-3 * omega, omega, 1e4 * omega, step=0.5, negligible=0.01 * omega),
        "sheath_thickness": from_zero(
            radius / 10, min(30 * radius, thickest / 5), thickest, step=0.1, negligible=radius / 2
        ),
        "magnetic_field": from_zero(*(x / HERTZ_PER_TESLA for x in (low / 2, high, 1e3 * high)), step=0.04),
        "field_angle": from_zero(10, pi / 2, pi / 2, step=0.01, negligible=0.2, endless=False),  # α and π − α are alike
        "temperature": temperature,
        "halo_temperature": temperature | {"span": (3e4, 1e7)},
        "proton_temperature": temperature,
        "kappa": kappa,
        "halo_kappa": kappa,
        "halo_fraction": from_zero(0.01, 0.3, 1, step=0.5, negligible=0.01, endless=False),
        "flow_speed": from_zero(3e4, 1e6, 3e7, step=0.5),
        "base_capacitance": from_zero(capacitance / 100, capacitance, 1e3 * capacitance, negligible=capacitance / 100),
        "capacitance_scale": {"span": (0.5, 2), "bounds": (0.01, 100), "knee": 0.01, "step": 0.1},
        "stray_capacitance": from_zero(
            capacitance / 5, 30 * capacitance, 1e5 * capacitance, step=0.1, negligible=capacitance / 10
        ),
        "cable_delay": from_zero(
            5 * capacitance, max(1 / high, 500 * capacitance), 1e3 / high, step=0.05, negligible=5 * capacitance
        ),
        "cable_loss": from_zero(0.1, 3, 100, step=0.5, negligible=0.1),
    }


def _least(parameter: Parameter) -> float:
    """The lowest value that has a meaning."""
    least = {"real": -inf, "nonnegative": 0.0, "positive": 1e-300}[parameter.domain]
    return max(least, parameter.bounds.low) if parameter.bounds else least


def _typical(parameter: Parameter) -> dict[str, Any]:
    low, high = map(float, parameter.typical)
    size, most = max(abs(low), abs(high)), parameter.bounds.high if parameter.bounds else inf
    bounds = max(_least(parameter), low / 100 if low > 0 else -100 * size), min(most, 100 * size)
    return {
        "span": (low, high),
        "bounds": bounds,
        "knee": low / 10 if low > 0 else size / 10,
        "step": 0.05,
        "endless": bounds[1] < most,
    }


def _with_prior(unknown: Unknown, parameter: Parameter, setup: Setup) -> Unknown:
    mean, deviation = setup.priors[unknown.name]
    low = -inf if parameter.domain == "real" else min(unknown.bounds[0], max(mean / 100, _least(parameter)))
    most = parameter.bounds.high if parameter.bounds else inf
    bounds = max(low, mean - 1e3 * deviation), min(most, mean + 1e3 * deviation)
    span = max(mean - 2.5 * deviation, bounds[0]), min(mean + 2.5 * deviation, bounds[1])
    knee = unknown.knee if deviation > abs(mean) / 4 and deviation > unknown.knee else 4 * deviation
    prior = {"prior": (mean, deviation), "wanted": unknown.name in setup.free, "endless": bounds[1] < most}
    return replace(unknown, span=span, bounds=bounds, knee=knee, **prior)  # type: ignore[arg-type]
