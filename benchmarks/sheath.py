"""The series model of a sheath against the wire solver, over random wires and plasmas.

Run it with ``python -m benchmarks sheath``. It takes about a minute.
"""

import warnings
from typing import Any

import numpy as np

import plasmasym as ps
from plasmasym.engine.numerics.parameters import between


def survey(wires: int, points: int, seed: int) -> tuple[Any, Any, Any]:
    """For each case f/f_p, the series model's error as a share of |Z|, and whether it is valid. All are short."""
    rng = np.random.default_rng(seed)
    found: list[tuple[Any, Any, Any]] = []
    while len(found) < wires:
        radius, ratio, density = (between(a, b, 1, rng)[0] for a, b in ((1e-5, 0.02), (0.01, 100), (1e9, 1e11)))
        if radius * (1 + ratio) > 0.05:
            continue
        share = np.where(rng.random(points) < 0.7, rng.uniform(0.4, 1.3, points), between(0.03, 4, points, rng))
        rate = np.where(rng.random(points) < 0.4, 0, between(1e-3, 0.5, points, rng))  # over ω_p
        f_p = ps.plasma_frequency(density=density)
        case = {"frequency": share * f_p, "density": density, "collision_rate": 2 * np.pi * f_p * rate}
        case |= {"arm_length": 1, "radius": radius, "sheath_thickness": radius * ratio}
        with warnings.catch_warnings(action="ignore", category=ps.ValidityWarning):
            error = abs(ps.sheathed_impedance(**case) / ps.wire_impedance(**case) - 1)
        found.append((share, error, ps.sheathed_impedance.valid(**case)))
    share, error, valid = map(np.concatenate, zip(*found, strict=True))
    return share, error, valid


def main() -> None:
    share, error, valid = survey(wires=60, points=40, seed=2)
    for name, where in {"valid": valid, "not valid": ~valid, "above 1.2 f_p": share > 1.2}.items():
        median, most, worst = np.percentile(error[where], [50, 95, 100])
        print(f"{name}: {where.sum()} cases, median {median:.1%}, 95% within {most:.1%}, worst {worst:.1%}")
