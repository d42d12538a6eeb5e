"""One declaration gives a formula's evaluators, its validity check, its command and its documentation."""

import inspect
import warnings
from collections.abc import Callable, Mapping, Sequence
from functools import cached_property, reduce
from typing import Any, Generic, ParamSpec, get_type_hints

import numpy as np
from numpy.typing import NDArray
from sympy import Expr, S, Symbol

from derivations import relations
from derivations.steps import Derivation, used_derivations
from derivations.symbols import CODATA, nu
from plasmasym._warnings import ValidityWarning
from plasmasym.formulas import inputs, precision
from plasmasym.formulas.floats import NUMPY
from plasmasym.formulas.parameters import PARAMETERS
from plasmasym.formulas.parts import Assumption, Evaluation, Forms, Result
from plasmasym.formulas.program import Program, chain
from plasmasym.formulas.regular import regular_definitions

P = ParamSpec("P")


class Formula(Generic[P]):
    """A derived result that can be called with numbers, arrays or quantities."""

    def __init__(
        self,
        declaration: Callable[P, Forms],
        returns: Symbol | type[tuple[Any, ...]],
        assumptions: Sequence[Assumption],
        equations: Sequence[str],
        complex_valued: bool,
    ) -> None:
        self._declaration: Callable[..., Forms] = declaration
        self.name = self.__name__ = self.__qualname__ = declaration.__name__
        self.__module__ = declaration.__module__
        self.description = inspect.getdoc(declaration) or self.name
        self.summary = self.description.splitlines()[0]
        self.assumptions, self.equations = tuple(assumptions), tuple(equations)
        self.complex_valued = complex_valued
        arguments = inspect.signature(declaration).parameters.values()
        self.__signature__ = inspect.Signature([a.replace(annotation=a.empty) for a in arguments])
        self.parameters = {a.name: PARAMETERS[a.name] for a in arguments}
        self.defaults = {a.name: a.default for a in arguments if a.default is not a.empty}
        self._tuple: Any = None if isinstance(returns, Symbol) else returns
        hints = get_type_hints(returns, include_extras=True) if self._tuple else {}
        self.results = tuple(Result(name, hint.__metadata__[0]) for name, hint in hints.items())
        self.results = self.results or (Result("value", returns),)
        self._tested = [a for a in self.assumptions if a.condition is not None]
        self.__doc__ = "\n".join(
            [self.description, "", "Arguments:"]
            + [f"    {p.name} [{p.unit}]: {p.help}" for p in self.parameters.values()]
            + ["Results:", *(f"    {r.name} [{r.unit}]" for r in self.results), "Assumes that:"]
            + [f"    {a.text}" for a in self.assumptions]
        )

    def __call__(self, *args: P.args, **kwargs: P.kwargs) -> Any:
        if args:
            raise inputs.ArgumentError(f"{self.name} takes its arguments by name: {', '.join(self.parameters)}.")
        return self._deliver(self.evaluate(kwargs))

    def precise(self, *, digits: int = 30, **arguments: Any) -> Any:
        """The result in mpmath, each real and imaginary part right to the digits. Strings are exact."""
        return self._deliver(self.evaluate(arguments, precision.check_digits(digits)))

    def valid(self, *args: P.args, **kwargs: P.kwargs) -> Any:
        """Booleans: where every assumption that the arguments can test holds."""
        if args:
            raise inputs.ArgumentError(f"{self.name} takes its arguments by name: {', '.join(self.parameters)}.")
        valid = self._judge(self._read(kwargs, inputs.as_floats))[1]
        return valid if valid.ndim else bool(valid)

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

    def _read(self, arguments: Mapping[str, Any], convert: Callable[..., NDArray[Any]]) -> dict[str, NDArray[Any]]:
        inputs.check_names(self.name, arguments, list(self.parameters), self.defaults)
        given = {**self.defaults, **arguments}
        return {name: convert(given[name], parameter) for name, parameter in self.parameters.items()}

    def _judge(self, arrays: Mapping[str, NDArray[Any]]) -> tuple[dict[str, Any], Any, Any]:
        """Where each assumption fails, where none does, and where an argument is NaN."""
        missing = reduce(np.logical_or, map(np.isnan, arrays.values()), np.zeros(inputs.common_shape(arrays), bool))
        with np.errstate(all="ignore"):
            holds = self._conditions(*arrays.values())
        violated = {a.text: ~np.logical_or(held, missing) for a, held in zip(self._tested, holds, strict=True)}
        return violated, ~reduce(np.logical_or, violated.values(), missing), missing

    def _deliver(self, evaluation: Evaluation) -> Any:
        if complaint := evaluation.complaint:
            warnings.warn(f"{self.name} assumes that {complaint}.", ValidityWarning, stacklevel=3)
        return self._packed([value[()] for value in evaluation.values])

    def _packed(self, values: Sequence[Any]) -> Any:
        return self._tuple(*values) if self._tuple else values[0]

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
    def validity_program(self) -> Program:
        """A truth value for each assumption that has a condition."""
        conditions = [assumption.condition for assumption in self._tested]
        return Program.of(self._symbols, conditions, regular_definitions(nu in self._symbols))

    @property
    def _symbols(self) -> list[Symbol]:
        return [parameter.symbol for parameter in self.parameters.values()]

    @cached_property
    def _numpy(self) -> Callable[..., list[Any]]:
        return self.program.compile(NUMPY)

    @cached_property
    def _mpmath(self) -> Callable[..., list[Any]]:
        return self.program.compile(precision.MPMATH)

    @cached_property
    def _conditions(self) -> Callable[..., list[Any]]:
        return self.validity_program.compile(NUMPY)

    def __reduce__(self) -> str:
        return self.name  # by name, since compiled functions do not pickle

    def __repr__(self) -> str:
        return f"<formula {self.name}{self.__signature__}>"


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
