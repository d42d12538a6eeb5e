"""What a stray or a field that the user did not mention would do to the density, if the sweep can't reveal it."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from math import floor, log10, pi, sqrt

import numpy as np

from plasmasym.antennas.probes.causes import taking
from plasmasym.antennas.probes.circuit import Circuit
from plasmasym.antennas.probes.ranges import HERTZ_PER_TESLA
from plasmasym.antennas.probes.setup import Setup
from plasmasym.engine.fitting.solution import Solution
from plasmasym.engine.fitting.verdict import DECISIVE, Finding

_EARTH = 5e-5  # T


def cautions(circuit: Circuit, solution: Solution, interval: tuple[float, float]) -> Iterator[Finding]:
    """One for each that could stay under the noise, and yet move the density out of its interval."""
    setup, density = circuit.setup, solution.values["density"]
    if not density > 0:
        return
    half = (interval[1] - interval[0]) / 2 / density
    if "stray_capacitance" not in setup.mentioned:
        small = 1e-5 / (2 * pi * np.median(circuit.sweep.frequency * abs(circuit.sweep.impedance)))
        ((shift, hidden),) = _responses(circuit, setup, solution, [{"stray_capacitance": small}])
        if abs(shift) * hidden > half:
            step = 10.0 ** floor(log10(min(hidden, 1 / abs(shift)) * small))
            text = (
                f"No stray capacitance was given, so it is taken as zero, and the interval leaves it out. Each"
                f" {step * 1e12:g} pF would {_moves(shift * step / small)}, and this sweep cannot tell less than"
                f" about {_rough(hidden * small * 1e12)} pF from none. Measure it with the antenna off and give it as a"
                " prior, as in stray_capacitance=0.2pF+-0.1pF, or give stray_capacitance=0 if there is none."
            )
            yield Finding("caution", ("stray_capacitance",), text)
    richer = taking(setup, "magnetic_field", "sheathed_impedance")
    if "magnetic_field" not in setup.mentioned and richer and "field_angle" in richer.parameters:
        small = 1e-3 * circuit.sweep.frequency[0] / HERTZ_PER_TESLA
        angles = [setup.rough("field_angle") or 0] if "field_angle" in setup.mentioned else np.linspace(0, pi / 2, 7)
        changes = [{"magnetic_field": small, "field_angle": angle} for angle in angles]
        # Z is even in the field, so it goes as the square. That is best while the gyrofrequency is below the band.
        shift, hidden = max(_responses(circuit, richer, solution, changes), key=lambda x: abs(x[0]) * x[1])
        if abs(shift) * hidden > half:
            usual = min(_EARTH / small, 500) ** 2
            square = min(hidden, max(usual, 2 * half / abs(shift)))
            own = richer.model is setup.model
            text = (
                f"No magnetic field was given, so it is taken as zero, and the interval leaves it out. A field of"
                f" {_rough(small * sqrt(square) * 1e6)} µT could {_moves(shift * square)}, and this sweep cannot tell"
                f" it from none. {'Give it' if own else f'If there is one, give it to {richer.model.name}'} as a prior,"
                f" as in magnetic_field=45uT+-2uT field_angle=60deg+-5deg"
                f"{', or give magnetic_field=0 if there is none' * own}."
            )
            yield Finding("caution", ("magnetic_field",), text)


def _responses(
    circuit: Circuit, setup: Setup, solution: Solution, changes: Sequence[Mapping[str, float]]
) -> Iterator[tuple[float, float]]:
    """For each small change: the density's relative shift, and how many times the change it takes to be noticed.

    To first order, the unknowns take up the part of the change that lies along their derivatives. χ² sees the rest.
    """
    problem = replace(circuit, setup=setup).instead(solution.problem)
    point, names = problem.point(solution.values), [x.name for x in problem.unknowns]
    jacobian = problem.jacobian(point, np.arange(len(point)))
    jacobian = np.vstack([jacobian, np.diag(1 / np.ptp(problem.bounds, axis=0))])
    here, density = problem.residuals(point[None])[0], problem.unknowns[names.index("density")]
    for change in changes:
        changed = replace(circuit, setup=replace(setup, known={**setup.known, **change}))
        effect = np.pad(replace(problem, compare=changed.compare).residuals(point[None])[0] - here, (0, len(point)))
        move = np.linalg.lstsq(jacobian, -effect, rcond=None)[0]
        shift = move[names.index("density")] * np.hypot(1, density.knee / solution.values["density"])
        yield float(shift), sqrt(DECISIVE) / max(float(np.linalg.norm(effect + jacobian @ move)), 1e-12)


def _rough(number: float) -> str:
    return f"{float(f'{number:.2g}'):g}"


def _moves(share: float) -> str:
    return f"move the density {'up' if share > 0 else 'down'} by {_rough(100 * abs(share))}%"
