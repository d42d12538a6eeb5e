"""Points beside the zeros of what a formula divides by. If its numerator vanishes there too, digits are lost."""

from typing import Any

import numpy as np
from sympy import Add, Basic, Expr, Mul, Piecewise, Pow, default_sort_key

from plasmasym.engine.codegen.verification.points import Points
from plasmasym.engine.numerics.floats import NUMPY
from plasmasym.engine.numerics.program import Program, chain

_EACH, _SIFTED = 2, 2000
_HALVINGS = 28  # near enough to lose eight digits, but not so near that a true pole rounds to infinity


def _vanishing(steps: dict[Any, Any]) -> list[Basic]:
    """The factors of the divisors, and the sums in them, since (x − y)² has no change of sign to search for."""
    divisors = [x.base for expr in steps.values() for x in expr.atoms(Pow) if x.exp.is_negative]
    parts = [x for x in (*divisors, *chain(divisors, steps).values()) if isinstance(x, Expr) and not x.has(Piecewise)]
    found = {x for part in parts for x in (*Mul.make_args(part), *part.atoms(Add))}
    return sorted((x for x in found if x not in steps and not x.is_number), key=default_sort_key)


@np.errstate(all="ignore")
def beside_zeros(program: Program, pool: Points) -> Points:
    steps = {step.symbol: step.expr for step in program.steps()[0]}
    if not (wanted := _vanishing(steps)):
        return pool[:0]
    function, pool = Program.of(program.arguments, wanted, steps).compile(NUMPY, program.arguments), pool[:_SIFTED]

    def signs(points: Points) -> Points:
        return np.sign([np.real(x) + np.zeros(len(points)) for x in function(*points.T)])

    pairs = []
    for i, found in enumerate(signs(pool)):
        sign = 1 if (found > 0).any() else -1
        ends = zip(pool[found == sign][:_EACH], pool[found * sign <= 0][:_EACH], strict=False)
        pairs += [(i, sign, beside, past) for beside, past in ends]
    if not pairs:
        return pool[:0]
    which, side, beside, past = map(np.array, zip(*pairs, strict=True))
    for _ in range(_HALVINGS):
        geometric = np.sign(past) * np.sqrt(abs(beside)) * np.sqrt(abs(past))  # a range may span many decades
        middle = np.where(beside * past > 0, geometric, beside / 2 + past / 2)
        middle = np.clip(middle, np.minimum(beside, past), np.maximum(beside, past))
        stays = (signs(middle)[which, np.arange(len(which))] == side)[:, None]
        beside, past = np.where(stays, middle, beside), np.where(stays, past, middle)
    return np.unique(beside, axis=0)
