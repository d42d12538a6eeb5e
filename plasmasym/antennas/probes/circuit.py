"""A model behind its feed, set beside a sweep in the quantity that was measured."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from plasmasym.antennas.probes import feed
from plasmasym.antennas.probes.ranges import unknowns
from plasmasym.antennas.probes.setup import Setup
from plasmasym.antennas.probes.sweeps import Sweep, reflection_of
from plasmasym.antennas.solvers.medium import waves
from plasmasym.engine.fitting.problem import Array, Problem, Unknown

LENGTH = Unknown("length_effect", "1", span=(0, 3), bounds=(0, 3), knee=10, wanted=False)  # 1 is the open line's


@dataclass(frozen=True)
class Circuit:
    setup: Setup
    monopole: bool
    sweep: Sweep
    measured: str  # what carries the noise: "z" or "s11"

    def impedance(self, values: Mapping[str, Array], points: Any) -> Array:
        """At the instrument, with a row for each row of the values."""
        frequency, every = self.sweep.frequency[points], {**self.setup.known, **values}
        antenna = self.setup.evaluate(frequency, values)
        if LENGTH.name in values:
            k = waves(frequency, every["density"], every.get("collision_rate", 0.0))[0]
            antenna = antenna * feed.length_effect(k, every["arm_length"])[0] ** values[LENGTH.name]
        return np.atleast_2d(feed.seen(antenna, frequency, self.sweep.frequency[-1], self.monopole, every))

    def compare(self, values: Mapping[str, Array], points: Array) -> Array:
        """Noise in proportion to |Z| is even, and has no mean, in the complex logarithm."""
        model = self.impedance(values, points)
        if self.measured == "z":
            return np.log(self.sweep.impedance[points] / model)
        return self.sweep.reflection[points] - reflection_of(model, self.sweep.reference_impedance)

    def problem(self, sigma: float) -> Problem:
        count, slow = len(self.sweep.frequency), self.setup.model.kind != "formula"
        return Problem(
            unknowns(self.setup, self.sweep.frequency), self.compare, np.full(count, sigma), np.arange(count), slow=slow
        )

    def instead(self, problem: Problem, *more: Unknown) -> Problem:
        """This circuit in the place of another, with the points weighed as they were."""
        ours = self.problem(1)
        return replace(ours, unknowns=(*ours.unknowns, *more), sigma=problem.sigma, used=problem.used)
