"""How far a formula's floats are from its textbook form in mpmath. Run it to print the table of docs/accuracy.md."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any

import mpmath
import numpy as np
import sympy

from derivations.symbols import epsilon
from plasmasym.antennas.catalogue import CATALOGUE
from plasmasym.engine.numerics.formula import Formula
from plasmasym.engine.numerics.primitives import lambdified

ULP = 2.0**-52
UNDERFLOW = 1e-300  # an error below it is none
Case = dict[str, float]


@cache
def _compiled(formula: Formula[Any]) -> Callable[..., list[Any]]:
    """By SymPy's own printer, so that it shares no step with the programs."""
    arguments = [parameter.symbol for parameter in formula.parameters.values()]
    names = {symbol: sympy.Symbol(f"x{i}") for i, symbol in enumerate([*arguments, *formula.definitions])}
    steps = [(names[symbol], value.xreplace(names)) for symbol, value in formula.definitions.items()]
    outputs = [
        expr.xreplace(names) for expr in (*formula.expressions.values(), epsilon if epsilon in names else sympy.S.One)
    ]
    return lambdified([names[x] for x in arguments], outputs, precise=True, cse=lambda _: (steps, outputs))


def textbook(formula: Formula[Any], case: Mapping[str, Any], digits: int = 110) -> list[Any] | None:
    """``formula.expr`` at this working precision, or None for a real result whose expression is for ε > 0 only."""
    given = {**formula.defaults, **case}
    with mpmath.workdps(digits):
        *values, permittivity = _compiled(formula)(*(mpmath.mpf(given[name]) for name in formula.parameters))
    return values if formula.complex_valued or permittivity.real > 0 else None


@dataclass(frozen=True)
class Miss:
    """The error of one result at one point."""

    case: Case
    error: float  # relative, in the complex norm
    condition: float  # Σ|x·∂f/∂x|/|f| over the arguments, and at least 1

    @property
    def ulps(self) -> float:
        return self.error / (ULP * self.condition)


def misses(formula: Formula[Any], case: Case) -> Iterator[Miss]:
    if (exact := textbook(formula, case)) is None:
        return
    with mpmath.workdps(110):
        step = mpmath.mpf(10) ** -30
        moved = [textbook(formula, {**case, name: x * (1 + step)}) or exact for name, x in case.items() if x]
        for i, ours in enumerate(formula.evaluate(case).values):
            size = max(abs(exact[i]), UNDERFLOW / ULP)
            error = abs(complex(ours) - exact[i]) / size if np.isfinite(ours) else np.inf
            condition = sum(abs(values[i] - exact[i]) for values in moved) / (step * size)
            yield Miss(case, float(error), max(1.0, float(condition)))


def cases(formula: Formula[Any], count: int, seed: int) -> list[Case]:
    """Seeded points over the typical ranges, with more of them where forms cancel or change.

    A third lie within 1e-13 to 0.8 of the plasma frequency. Half are scaled to between 0.01 and 10 radians of a wave.
    """
    rng = np.random.default_rng(seed)

    def between(low: float, high: float) -> float:
        return float(np.exp(rng.uniform(np.log(low), np.log(high))) if low > 0 else rng.uniform(low, high))

    found = []
    for i in range(count):
        case = {name: between(*parameter.typical) for name, parameter in formula.parameters.items()}
        if "collision_rate" in case and rng.random() < 0.4:
            case["collision_rate"] = 0.0
        if "spacing" in case and rng.random() < 0.6:
            case["spacing"] = case["arm_length"] * between(0.1, 20)
        if "frequency" in case and i % 3 == 0:
            cutoff = CATALOGUE.find("plasma_frequency")(density=case["density"])
            case["frequency"] = float(cutoff * (1 + rng.choice([-1, 1]) * between(1e-13, 0.8)))
        if (size := case.get("r") or case.get("arm_length")) and i % 2 == 0:
            plasma = {name: case.get(name, 1.0) for name in ("frequency", "density", "temperature")}
            k = CATALOGUE.find("wavenumbers").evaluate(plasma).values["temperature" in case and i % 4 == 0]
            scale = between(0.01, 10) / float(abs(k) * size)
            case |= {name: x * scale for name, x in case.items() if formula.parameters[name].unit == "m"}
        found.append(case)
    return found


def search(formula: Formula[Any], count: int, seed: int) -> list[Miss]:
    return [miss for case in cases(formula, count, seed) for miss in misses(formula, case)]


def row(formula: Formula[Any], count: int = 600) -> str:
    found = search(formula, count, seed=237)
    well, ill = [m for m in found if m.condition <= 100], [m for m in found if m.condition > 100]
    cells = [
        f"{max(m.error for m in well):.0e}",
        f"{max(m.ulps for m in well):.1f}",
        f"{max(m.ulps for m in ill):.1f}" if ill else "none met",
    ]
    return f"| `{formula.name}` | {' | '.join(cells)} |"


if __name__ == "__main__":
    for declared in CATALOGUE.formulas.values():
        print(row(declared), flush=True)
