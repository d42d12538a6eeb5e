"""A closed form is evaluated in doubles and in mpmath. ``Formula`` makes one from a user's own expression."""

import cmath
from abc import abstractmethod
from collections.abc import Callable, Mapping
from functools import partial, reduce
from typing import TYPE_CHECKING, Any, ParamSpec

import numpy as np
from sympy import Expr, Float, ImmutableMatrix, MatrixBase, Symbol

from derivations.steps import Derivation
from plasmasym.engine.numerics import inputs, own, precision, rewriting
from plasmasym.engine.numerics.assignments import is_real
from plasmasym.engine.numerics.evaluator import Evaluator
from plasmasym.engine.numerics.once import once
from plasmasym.engine.numerics.parts import FINITE, Assumption, Evaluation, Result, complaint
from plasmasym.engine.numerics.program import Program

if TYPE_CHECKING:
    from plasmasym.engine.numerics.remedies import Mender

P = ParamSpec("P")


class ClosedForm(Evaluator[P]):
    """What has a program, and so can be evaluated to any precision and exported."""

    kind = "formula"

    @property
    @abstractmethod
    def program(self) -> Program:
        """What both evaluators run."""

    def precise(self, /, *, digits: int = 30, **arguments: Any) -> Any:
        """The result in mpmath, each real and imaginary part right to the digits. Strings are exact."""
        if "digits" in self.parameters:
            raise inputs.ArgumentError(f"{self.name} has an argument named digits, which .precise keeps for itself.")
        return self._deliver(self.evaluate(arguments, precision.check_digits(digits)))

    def compiled(self) -> "ClosedForm[P]":
        """A function like this one that runs verified C, which is much quicker on arrays. It needs a C compiler."""
        return self._in_c

    @once
    def _in_c(self) -> "ClosedForm[P]":
        from plasmasym.engine.codegen.compiled import Compiled

        return Compiled(self)

    def evaluate(self, arguments: Mapping[str, Any], digits: int | None = None) -> Evaluation:
        """Values, and validity by the stated assumptions alone, with no warning."""
        if digits is not None:
            return self._evaluate_precisely(arguments, precision.check_digits(digits))
        arrays = self._read(arguments, inputs.checked)
        violated, valid, _ = self._judge(arrays)
        return Evaluation(self._values(arrays)[0], violated, valid)

    def _answer(self, arguments: Mapping[str, Any]) -> tuple[list[Any], str]:
        """Failures are counted and not kept, so that a call needs little memory beyond its results."""
        if point := inputs.one_point({**self.defaults, **arguments}, self.parameters):
            return self._at_one_point(point)
        values, counts = self._values(self._read(arguments, inputs.checked))
        return [value[()] for value in values], complaint(counts, values[0].size)

    def _at_one_point(self, point: list[Any]) -> tuple[list[Any], str]:
        """With no arrays at all, for a root finder's loop."""
        scalars = (False,) * len(point)
        conditions, function = self._compiled("validity_program", scalars), self._compiled("program", scalars)
        with np.errstate(all="ignore"):
            holds, outputs = conditions(*point), function(*point)
        values = [np.complex128(x) if self.complex_valued else np.float64(x.real) for x in outputs]
        if all(holds):
            return values, "" if all(map(cmath.isfinite, values)) else FINITE
        return values, complaint({a.text: not held for a, held in zip(self._tested, holds, strict=True)}, 1)

    def _values(self, arrays: Mapping[str, Any]) -> tuple[list[Any], dict[str, int]]:
        """The results, and at how many points each assumption fails."""
        nan = complex(np.nan, np.nan) if self.complex_valued else np.nan
        values = [np.empty(inputs.common_shape(arrays), type(nan)) for _ in self.results]
        counts = self._no_failures()
        for index, failures, missing, outputs in self._run(arrays, values=True):
            for array, x in zip(values, outputs, strict=True):
                array[index] = x if self.complex_valued else x.real
                if missing is not None:
                    np.copyto(array[index], nan, where=missing)
            # A sum is the quickest sign that some value is not finite.
            with np.errstate(all="ignore"):
                finite = all(np.isfinite(array[index].sum()) for array in values)
            self._count(counts, [array[index] for array in values], failures, missing, finite)
        return values, counts

    def _no_failures(self) -> dict[str, int]:
        return dict.fromkeys([*(assumption.text for assumption in self._tested), FINITE], 0)

    def _count(self, counts: dict[str, int], block: list[Any], failures: list[Any], missing: Any, finite: bool) -> None:
        """Add a block's failures. ``finite`` says that its values are known to be so."""
        for assumption, failed in zip(self._tested, failures, strict=True):
            counts[assumption.text] += int(np.count_nonzero(failed)) * (block[0].size // failed.size)
        if not finite:
            lost = ~np.all([np.isfinite(x) for x in block], axis=0)
            counts[FINITE] += int(np.count_nonzero(lost & _holding(failures, missing)))

    def _valid(self, arrays: Mapping[str, Any]) -> Any:
        valid = np.empty(inputs.common_shape(arrays), bool)
        for index, failures, missing, outputs in self._run(arrays, values=True):
            valid[index] = _holding([*failures, *(~np.isfinite(x) for x in outputs)], missing)
        return valid

    def _evaluate_precisely(self, arguments: Mapping[str, Any], digits: int) -> Evaluation:
        exact = self._read(arguments, inputs.as_exact)
        violated, valid, missing = self._judge(self._read(exact, inputs.as_floats))
        arrays = np.broadcast_arrays(*exact.values())
        values = [np.empty(valid.shape, dtype=object) for _ in self.results]
        nan = precision.MPMATH["nan"]
        nans = [precision.MPMATH["complex_number"](nan, nan)] * len(values)
        for i in np.ndindex(valid.shape):
            function, point = (lambda: nans, []) if missing[i] else (self._mpmath, [x[i] for x in arrays])
            for array, x in zip(values, precision.to_digits(function, point, digits, self.complex_valued), strict=True):
                array[i] = x
        return Evaluation(values, violated, valid)

    @once
    def _mpmath(self) -> Callable[..., list[Any]]:
        return self.program.compile(precision.MPMATH)


def _holding(failures: list[Any], missing: Any) -> Any:
    return ~reduce(np.logical_or, failures, np.False_ if missing is None else missing)


class Formula(ClosedForm[P]):
    """A SymPy expression that can be called with numbers, arrays or quantities, and exported as verified code.

    ``expr`` is an expression, a dict of them or a Matrix. ``arguments`` gives each symbol its range, (low, high), in
    the order that exported code takes them. ``units`` are the arguments' SI units, and ``unit`` labels the result (a
    dict for several). ``assumptions`` maps a sentence to the condition that tests it, or to None.
    """

    def __init__(
        self: "Formula[...]",
        expr: Expr | Mapping[str, Expr] | MatrixBase,
        arguments: Mapping[Any, tuple[Any, Any]],
        *,
        name: str = "formula",
        description: str = "",
        units: Mapping[Any, str] | None = None,
        unit: str | Mapping[str, str] = own.UNSTATED,
        defaults: Mapping[Any, Any] | None = None,
        assumptions: Mapping[str, Any] | None = None,
    ) -> None:
        self._matrix = matrix = ImmutableMatrix(expr) if isinstance(expr, MatrixBase) else None
        expr = expr if matrix is None else own.entries(matrix)
        several, shape = isinstance(expr, Mapping), None if matrix is None else matrix.shape
        given = own.by_name(expr, "expr") if several else {"value": expr}
        if not given:
            raise ValueError("a formula needs at least one result.")
        self._given = [own.expression(x) for x in given.values()]
        labels = own.by_name(unit, "unit", given) if isinstance(unit, Mapping) else dict.fromkeys(given, unit)
        results = tuple(
            own.OwnResult(
                x, own.OwnSymbol(x if several else own.text(name, "name")), str(own.text(labels.get(x, "1"), "unit"))
            )
            for x in given
        )

        tests = own.conditions(assumptions or {})
        symbols = own.symbols(arguments, [*self._given, *(x for x in tests.values() if x is not None)])
        spans, units = own.by_name(arguments, "arguments"), own.by_name(units or {}, "units", symbols)
        parameters = {x: own.parameter(symbol, spans[x], units.get(x, "1")) for x, symbol in symbols.items()}
        defaults = own.defaults(defaults or {}, parameters)

        self._renamed = {symbols[x]: parameter.symbol for x, parameter in parameters.items()}
        rewriter = rewriting.Rewriter(self._renamed)
        self._outputs, self._rewritten = [rewriter.value(x) for x in self._given], rewriter.definitions
        complex_valued = not all(is_real(x, self._rewritten) for x in self._outputs)
        stated = [Assumption(text, test if test is None else rewriter.condition(test)) for text, test in tests.items()]
        ranged = [own.within_range(parameter) for parameter in parameters.values()]
        if repeated := tests.keys() & {a.text for a in ranged}:
            raise ValueError(f"the assumption {min(repeated)!r} is already made by the range.")
        if not isinstance(description, str):
            raise TypeError(f"description must be text, not {type(description).__name__}.")
        name, packing = own.text(name, "name"), own.results_type(tuple(given), shape) if several else None
        super().__init__(name, description, parameters, defaults, results, packing, ranged + stated, complex_valued)

        ranges = {symbols[x]: p.typical for x, p in self.parameters.items()}
        options: Any = {"name": name, "description": description, "units": units, "unit": labels, "assumptions": tests}
        self._again = partial(
            Formula, matrix if shape else given if several else expr, ranges, defaults=self.defaults, **options
        )

        for result, value in zip(given, self._given, strict=True):
            if units and not isinstance(label := labels.get(result, own.UNSTATED), own.Unstated):
                known = {symbols[x]: p.unit for x, p in parameters.items()}
                own.warn_of_units(f"{result} of {name}" if several else name, value, known, label)

    @property
    def expr(self) -> Any:
        """The expression as it was given."""
        return self._packed(self._given) if self._matrix is None else self._matrix

    @property
    def expressions(self) -> dict[Result, Expr]:
        """The same by result, over the parameters' symbols, with exact numbers."""
        exact = {x: rewriting.exact(x) for expr in self._given for x in expr.atoms(Float)} | self._renamed
        return {result: expr.xreplace(exact) for result, expr in zip(self.results, self._given, strict=True)}

    @property
    def definitions(self) -> dict[Symbol, Expr]:
        """What leads from the arguments to ``expr``: nothing, unless the formula was derived here."""
        return {}

    @property
    def derivations(self) -> tuple[Derivation[Any], ...]:
        return ()

    @once
    def _mender(self) -> "Mender":
        from plasmasym.engine.numerics.remedies import Mender  # the catalogue's formulas never load it

        return Mender(dict(zip(self._renamed, self.parameters.values(), strict=True)))

    @once
    def program(self) -> Program:
        return Program.of(self._symbols, [self._mender.value(x) for x in self._given], self._mender.definitions)

    @once
    def validity_program(self) -> Program:
        return Program.of(self._symbols, [a.condition for a in self._tested], self._rewritten)

    def __reduce__(self) -> Any:
        return self._again, ()
