"""A figure's calculation, written down as steps so that NumPy and a browser can both run it."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import partial
from typing import Any, Literal

import numpy as np
from sympy import Expr, I, Symbol, sympify

from derivations import relations
from derivations.symbols import CODATA
from plasmasym.engine.numerics.evaluator import Evaluator
from plasmasym.engine.numerics.primitives import lambdified


@dataclass(frozen=True)
class Step:
    """``run`` takes the inputs by their keys, and returns one array for each output.

    An output names the real part of a result, and its imaginary part if that is kept. ``source`` is what a page needs
    to do the same: an expression, a formula, or the shape of a ramp.
    """

    kind: Literal["ramp", "expression", "formula", "solved", "peak", "median"]
    inputs: dict[str, str | float]  # a name on the sheet, or a number
    outputs: list[tuple[str, ...]]
    run: Callable[..., Any]
    source: Any = None

    @property
    def reads(self) -> list[str]:
        return [x for x in self.inputs.values() if isinstance(x, str)]

    @property
    def writes(self) -> list[str]:
        return [name for output in self.outputs for name in output]

    def applied(self, known: Mapping[str, Any]) -> dict[str, Any]:
        """What the step writes, by name."""
        with np.errstate(all="ignore"):  # unused branches
            found = self.run(**{key: known[x] if isinstance(x, str) else x for key, x in self.inputs.items()})
        parts = zip(self.outputs, ((np.real(value), np.imag(value)) for value in found), strict=True)
        return {name: part for names, both in parts for name, part in zip(names, both, strict=False)}


class Sheet:
    """Each method notes a step, and returns a SymPy expression that stands for its result."""

    def __init__(self) -> None:
        self.steps: list[Step] = []
        self._named: dict[Expr, str] = {}

    def span(self, low: Any, high: Any, count: int) -> Expr:
        """So many points, evenly from low to high. They are a step of their own, which later steps take as given."""
        return Symbol(self.name(low + (high - low) * self._ramp(count, 1, 1)), real=True)

    def quadrant(self, extent: float, count: int) -> tuple[Expr, Expr]:
        """x and y at the centres of count × count cells, from the origin to ``extent``."""
        ramps = self._ramp(count, 1, count), self._ramp(count, count, 1)
        x, y = (extent * (2 * (count - 1) * ramp + 1) / (2 * count) for ramp in ramps)
        return x, y

    def call(self, formula: Evaluator[Any], **arguments: Any) -> Any:
        """A formula or solver of the catalogue. A page gets a solver's results for every position of the sliders."""
        kind: Any = "formula" if formula.kind == "formula" else "solved"
        parts = [1 + formula.complex_valued] * len(formula.results)
        return formula._packed(self._add(kind, arguments, parts, lambda **x: formula.evaluate(x).values, formula))

    def solved(self, function: Callable[..., Any], results: int = 1, **arguments: Any) -> Any:
        """The same for any function that broadcasts its arguments, and returns a real array or a list of them."""
        found = self._add("solved", arguments, [1] * results, function if results > 1 else lambda **x: [function(**x)])
        return found if results > 1 else found[0]

    def phasor(self, expr: Expr) -> Expr:
        """A complex value as two real ones, so that its ``re``, ``im`` and ``abs`` need no algebra."""
        return self._expression(expr, 2)

    def peak(self, expr: Expr) -> Expr:
        """The largest value along a curve."""
        return self._add("peak", {"of": expr}, [1], lambda of: [np.nanmax(of, axis=-1, keepdims=True)])[0]

    def median(self, expr: Expr) -> Expr:
        return self._add("median", {"of": expr}, [1], lambda of: [np.nanmedian(of, axis=-1, keepdims=True)])[0]

    @staticmethod
    def unfolded(derived: Expr, values: Mapping[Symbol, Any]) -> Expr:
        """A derived result with these values put in, and every other symbol taken from its definition."""
        definitions = {x: value for x, value in relations.definitions().items() if x not in values}
        return relations.unfold(derived, definitions).xreplace({x: sympify(y) for x, y in {**CODATA, **values}.items()})

    def name(self, value: Any) -> str | float:
        """Where a real value is found when the steps have run, or the number itself."""
        expr = sympify(value, strict=True)
        if expr.is_number:
            return float(expr)
        if expr not in self._named:
            self._named[expr] = (expr if expr.is_Symbol else self._expression(expr, 1)).name
        return self._named[expr]

    def needed(self, names: Iterable[str], *, past_solvers: bool = True) -> list[Step]:
        """The steps that lead to these names, in order."""
        wanted, found = set(names), []
        for step in reversed(self.steps):
            if wanted.intersection(step.writes):
                found.append(step)
                wanted.update(step.reads if past_solvers or step.kind != "solved" else ())
        return found[::-1]

    def run(self, controls: Mapping[str, Any], names: Iterable[str]) -> dict[str, Any]:
        """A curve runs along the last axis, so controls that are arrays give many curves at once."""
        known = dict(controls)
        for step in self.needed(names):
            known |= step.applied(known)
        return known

    def _ramp(self, count: int, each: int, times: int) -> Expr:
        """From 0 to 1, with each value repeated, and then the whole."""
        ramp = np.tile(np.repeat(np.arange(count) / (count - 1), each), times)
        return self._add("ramp", {}, [1], lambda: [ramp], (count, each, times))[0]

    def _expression(self, expr: Expr, parts: int) -> Expr:
        symbols = sorted(expr.free_symbols, key=str)
        run = partial(_by_position, lambdified(symbols, [expr]))
        return self._add("expression", {x.name: x for x in symbols}, [parts], run, expr)[0]

    def _add(self, kind: Any, arguments: Mapping[str, Any], parts: list[int], run: Any, source: Any = None) -> Any:
        inputs = {key: self.name(value) for key, value in arguments.items()}
        stem = f"v{len(self.steps)}"
        outputs = [(f"{stem}_{n}", f"{stem}_{n}i")[:count] for n, count in enumerate(parts)]
        self.steps.append(Step(kind, inputs, outputs, run, source))
        return [sum(Symbol(name, real=True) * I**n for n, name in enumerate(output)) for output in outputs]


def _by_position(function: Callable[..., Any], /, **arguments: Any) -> Any:
    return function(*map(np.asarray, arguments.values()))
