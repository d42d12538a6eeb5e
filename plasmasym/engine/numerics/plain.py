"""Expressions evaluated as they stand, with no program: a solver's kernels, and whatever a supposition gives."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Any

import numpy as np
from sympy import Basic, Expr, Function, Symbol
from sympy.core.relational import Relational

from derivations.steps import is_supposing
from plasmasym.engine.numerics.primitives import lambdified
from plasmasym.engine.numerics.program import Program


def refuse_supposition(what: str) -> None:
    if is_supposing():
        raise ValueError(f"{what} cannot follow a replaced premise, so it is not available inside supposing(...).")


def plain(
    arguments: Sequence[Symbol], outputs: Sequence[Basic], definitions: Mapping[Symbol, Expr], **functions: Any
) -> Any:
    """A NumPy function that returns a list. What NumPy lacks is taken from ``scipy.special`` by name."""
    steps = dict(Program.of(arguments, outputs, definitions).assignments)
    names = {symbol: Symbol(f"v{i}", **symbol.assumptions0) for i, symbol in enumerate([*arguments, *steps])}
    lines = [(names[symbol], value.xreplace(names)) for symbol, value in steps.items()]
    outputs = [x.xreplace(names) for x in outputs]
    found: Any = lambdified([names[x] for x in arguments], outputs, functions, cse=lambda x: (lines, x))
    for name in set(found.__code__.co_names) - found.__globals__.keys() - {"reduce"}:
        from scipy import special

        if not hasattr(special, name):
            raise ValueError(f"the function {name} cannot be evaluated here.")
        found.__globals__[name] = getattr(special, name)
    found.steps = len(lines)
    return found


def supposed(
    arguments: Sequence[Symbol], outputs: Sequence[Basic], definitions: Mapping[Symbol, Expr], real: bool = False
) -> Callable[..., list[Any]]:
    """The same where any symbol may have turned complex. A result that should be ``real`` and is not becomes NaN."""
    from scipy.special import sici

    def by_real_parts(expr: Basic) -> Any:
        side = Function("real")
        return expr.xreplace({x: x.func(*map(side, x.args)) for x in expr.atoms(Relational)})

    def principal(function: Any, z: Any) -> Any:
        return function(z + 0j)  # whatever the sign of a zero

    function = plain(
        arguments,
        [by_real_parts(x) for x in outputs],
        {symbol: by_real_parts(value) for symbol, value in definitions.items()},
        sqrt=partial(principal, np.sqrt),
        log=partial(principal, np.log),
        actual=lambda x: x,
        Si=lambda x: sici(x)[0],
    )

    def run(*points: Any) -> list[Any]:
        values = map(np.asarray, function(*np.broadcast_arrays(*points)))
        return [np.where(abs(x.imag) > 1e-9 * abs(x), np.nan, x)[()] if real else x[()] for x in values]

    run.steps = function.steps  # type: ignore[attr-defined]
    return run
