"""The test vectors: one table of numbers a formula, the same for every language."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from plasmasym.engine.codegen.verification import points
from plasmasym.engine.codegen.verification.coverage import Coverage
from plasmasym.engine.codegen.verification.divisors import beside_zeros
from plasmasym.engine.codegen.verification.points import Points
from plasmasym.engine.codegen.verification.reference import DIGITS, NOT_COMPARED, TOLERANCE, Reference, compared

FILE = "plasmasym_vectors.txt"
POINTS = 1000
_SEED, _MOST_DRAWN = 237, 10 * POINTS
_HEADER = f"""\
# Test vectors written by plasmasym: computed to {DIGITS} digits at these exact doubles, then rounded to doubles.
# Tolerance: {TOLERANCE}.
# A row has its number; 1 if the call leaves out the defaults; what NAME_valid must say (-1: too near a boundary);
# the arguments; and for each result its real part, its imaginary part and the relative error allowed.
# An allowance of 0 asks for NaN, one of 1 for any finite number, and one of -1 for nothing.
# The last line counts the numbers before it.
"""


@dataclass(frozen=True)
class Vectors:
    """The rows of one formula. The seeded points come first, and the unphysical input last."""

    arguments: Points
    values: NDArray[np.complex128]
    allowances: NDArray[np.float64]
    valid: NDArray[Any]
    by_default: NDArray[np.bool_]
    counted: NDArray[np.bool_]  # a seeded point at which a number is compared
    bad_inputs: int
    unreached: tuple[str, ...]  # the branches in which no number is compared

    @property
    def table(self) -> NDArray[np.float64]:
        values = np.where(self.allowances > 0, self.values, 0)
        results = np.stack([values.real, values.imag, self.allowances], axis=2).reshape(len(values), -1)
        return np.column_stack([np.arange(len(values)) + 1, self.by_default, self.valid, self.arguments, results])


SHORT_CUTS: dict[Any, Callable[[], Vectors]] = {}  # by formula, while ``ahead`` is at work


@lru_cache(64)
def vectors(formula: Any) -> Vectors:
    return SHORT_CUTS[formula]() if formula in SHORT_CUTS else computed(formula)


def computed(formula: Any) -> Vectors:
    rng, reference = np.random.default_rng(_SEED), Reference(formula)
    seeded, values, allowances = _seeded(formula, reference, rng)
    counted = compared(allowances).any(axis=1)
    bases = seeded[counted]

    pool = points.pool(formula, rng)
    coverage = Coverage(formula, pool)
    overflows = [points.not_finite(formula, x) for x in (pool, coverage.borders()) if len(x)]
    edges = np.vstack([points.edges(formula, bases[:3]), points.corners(formula, rng), *overflows])
    edges = np.vstack([edges, coverage.reaching(bases, rng), beside_zeros(formula.program, pool)])
    special = np.vstack([edges, points.with_defaults(formula, bases[:20])])
    special_values, special_allowances = reference.expected(special)

    boundaries, bad = points.across_boundaries(formula, rng), points.unphysical(formula, bases[:2])
    unused = np.zeros((len(boundaries) + len(bad), len(formula.results)))
    physical = np.vstack([seeded, special, boundaries])
    row = np.arange(len(physical) + len(bad))
    return Vectors(
        arguments=np.vstack([physical, bad]),
        values=np.vstack([values, special_values, unused]),
        allowances=np.vstack([allowances, special_allowances, unused[len(bad) :] + NOT_COMPARED, unused[: len(bad)]]),
        valid=np.concatenate([points.validity(formula, physical), np.zeros(len(bad))]),
        by_default=(len(seeded) + len(edges) <= row) & (row < len(seeded) + len(special)),
        counted=np.isin(row, np.flatnonzero(counted)),
        bad_inputs=len(bad),
        unreached=coverage.unreached(np.vstack([bases, special[compared(special_allowances).any(axis=1)]])),
    )


def _seeded(formula: Any, reference: Reference, rng: np.random.Generator) -> list[NDArray[Any]]:
    """Points, values and allowances, drawn until enough of them have a number to compare."""
    batches, drawn, wanted = [], 0, POINTS
    while wanted > 0:
        if drawn >= _MOST_DRAWN:
            raise ValueError(
                f"{formula.name} cannot be verified: at {drawn - POINTS + wanted} of {drawn} points its value is not"
                " finite, or is lost in the rounding of its arguments. Narrow the ranges."
            )
        batch = points.seeded(formula, max(wanted, 20), rng)
        values, allowances = reference.expected(batch)
        batches.append((batch, values, allowances))
        drawn, wanted = drawn + len(batch), wanted - int(compared(allowances).any(axis=1).sum())
    return [np.vstack(parts) for parts in zip(*batches, strict=True)]


def text(formulas: Sequence[Any]) -> str:
    lines = [_HEADER.rstrip()]
    for formula in formulas:
        names = ", ".join(formula.parameters), ", ".join(result.name for result in formula.results)
        lines.append("# " + ascii(f"{formula.name}({names[0]}) -> {names[1]}")[1:-1])
        lines += [" ".join(map(_number, row)) for row in vectors(formula).table.tolist()]
    return "\n".join([*lines, str(count(formulas)), ""])


def count(formulas: Sequence[Any]) -> int:
    return sum(vectors(formula).table.size for formula in formulas)


def _number(x: float) -> str:
    return repr(x + 0.0).removesuffix(".0").replace("nan", "NaN").replace("inf", "Inf")
