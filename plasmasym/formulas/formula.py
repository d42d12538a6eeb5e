"""One declaration gives a formula's evaluators, its validity check, its command and its documentation."""

from collections.abc import Callable, Mapping, Sequence
from functools import cached_property
from typing import Any, ParamSpec

import numpy as np
from sympy import Expr, S, Symbol

from derivations import relations
from derivations.steps import Derivation, used_derivations
from derivations.symbols import CODATA, nu
from plasmasym.formulas import inputs, precision
from plasmasym.formulas.evaluator import Evaluator
from plasmasym.formulas.floats import NUMPY
from plasmasym.formulas.parts import Assumption, Evaluation, Forms, Result
from plasmasym.formulas.program import Program, chain
from plasmasym.formulas.regular import regular_definitions

P = ParamSpec("P")


class Formula(Evaluator[P]):
    """A derived result that can be called with numbers, arrays or quantities."""

    kind = "formula"

    def precise(self, *, digits: int = 30, **arguments: Any) -> Any:
        """The result in mpmath, each real and imaginary part right to the digits. Strings are exact."""
        return self._deliver(self.evaluate(arguments, precision.check_digits(digits)))

    def evaluate(self, arguments: Mapping[str, Any], digits: int | None = None) -> Evaluation:
        """Values and validity together, with no warning."""
        if digits is not None:
            return self._evaluate_precisely(arguments, precision.check_digits(digits))
        arrays = self._read(arguments, inputs.as_floats)
        violated, valid, missing = self._judge(arrays)
        with np.errstate(all="ignore"):  # unused branches and singular points
            values = self._numpy(*arrays.values())
        nan = complex(np.nan, np.nan) if self.complex_valued else np.nan
        values = [np.where(missing, nan, x if self.complex_valued else np.real(x)) for x in values]
        return Evaluation(values, violated, valid)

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

    @cached_property
    def _derived(self) -> tuple[Forms, tuple[Derivation[Any], ...]]:
        with used_derivations() as used:
            forms = self._declaration(**{name: p.symbol for name, p in self.parameters.items()})
        return forms, tuple(used)

    @property
    def expr(self) -> Any:
        """The derived expression in its textbook form, over ``plasmasym.symbols``."""
        return self._packed(self._derived[0].textbook)

    @property
    def expressions(self) -> dict[Result, Expr]:
        """The same, by result."""
        return dict(zip(self.results, self._derived[0].textbook, strict=True))

    @property
    def definitions(self) -> dict[Symbol, Expr]:
        """What leads from the arguments and the constants to ``expr``, each symbol after those it uses."""
        forms, arguments = self._derived[0], self._symbols
        known = {**CODATA, **relations.definitions(), **forms.definitions}
        absent = {} if nu in arguments else {nu: S.Zero}
        return chain(forms.textbook, {x: value.xreplace(absent) for x, value in known.items() if x not in arguments})

    @property
    def derivations(self) -> tuple[Derivation[Any], ...]:
        """The derivations that the formula is taken from."""
        return self._derived[1]

    @cached_property
    def program(self) -> Program:
        """What both evaluators run."""
        forms = self._derived[0]
        definitions = {**regular_definitions(nu in self._symbols), **forms.definitions}
        return Program.of(self._symbols, forms.evaluated or forms.textbook, definitions)

    @cached_property
    def _numpy(self) -> Callable[..., list[Any]]:
        return self.program.compile(NUMPY)

    @cached_property
    def _mpmath(self) -> Callable[..., list[Any]]:
        return self.program.compile(precision.MPMATH)


def formula(
    returns: Symbol | type[tuple[Any, ...]],
    *assumptions: Assumption,
    equations: Sequence[str] = (),
    complex_valued: bool = False,
) -> Callable[[Callable[P, Forms]], Formula[P]]:
    """Declare a formula. Its arguments are named in PARAMETERS, and its body runs once, on their symbols.

    ``returns`` is the result's symbol, or a named tuple whose fields are annotated with theirs.
    """
    return lambda declaration: Formula(declaration, returns, assumptions, equations, complex_valued)
