"""A decorated function declares a formula or a solver of a subject: its arguments, results and assumptions."""

import inspect
from collections.abc import Callable, Mapping, Sequence
from math import isfinite
from typing import Any, ParamSpec, get_type_hints

import numpy as np
from sympy import And, Basic, Expr, Piecewise, Rational, S, Symbol, nan

from derivations.steps import Derivation, is_supposing, remembered, used_derivations
from plasmasym.engine.numerics.evaluator import Evaluator
from plasmasym.engine.numerics.formula import ClosedForm, Formula
from plasmasym.engine.numerics.parts import Assumption, Evaluation, Forms, Result
from plasmasym.engine.numerics.plain import refuse_supposition, supposed
from plasmasym.engine.numerics.program import Program, actual, chain

P = ParamSpec("P")


class Declared(Evaluator[P]):
    """An evaluator that a catalogue declares, over that catalogue's symbols."""

    def __init__(
        self,
        catalogue: Any,
        declaration: Callable[P, Any],
        returns: Symbol | type[tuple[Any, ...]],
        assumptions: Sequence[Assumption],
        equations: Sequence[str],
        complex_valued: bool,
    ) -> None:
        self._declaration: Callable[..., Any] = declaration
        self.catalogue, self.equations, self.__module__ = catalogue, tuple(equations), declaration.__module__
        arguments = inspect.signature(declaration).parameters.values()
        parameters = {a.name: catalogue.parameters[a.name] for a in arguments}
        defaults = {a.name: a.default for a in arguments if a.default is not a.empty}
        several = None if isinstance(returns, Symbol) else returns
        hints = get_type_hints(several, include_extras=True) if several else {}
        results = [Result(name, hint.__metadata__[0]) for name, hint in hints.items()] or [Result("value", returns)]
        name, description = declaration.__name__, inspect.getdoc(declaration) or ""
        super().__init__(name, description, parameters, defaults, results, several, assumptions, complex_valued)

    @property
    @remembered
    def validity_program(self) -> Program:
        tests = [a.test & self._within_bounds for a in self._tested]
        return Program.of(self._symbols, tests, self.catalogue.evaluated(self._symbols))

    @property
    def _within_bounds(self) -> Basic:
        """Only exported code needs to test this: in Python such input is refused."""
        return S.true

    def __reduce__(self) -> str:
        return self.name  # by name, since compiled functions do not pickle


@Formula.register  # it does all that a user's formula does, but is not made from a given expression
class DerivedFormula(Declared[P], ClosedForm[P]):
    """A formula that is taken from the derivations on first use."""

    @remembered
    def _derived(self) -> tuple[Forms, tuple[Derivation[Any], ...]]:
        with used_derivations() as used:
            forms = self._declaration(**{name: p.symbol for name, p in self.parameters.items()})
        return forms, tuple(used)

    @property
    def expr(self) -> Any:
        """The derived expression in its textbook form, over the subject's symbols."""
        return self._packed(self._derived()[0].textbook)

    @property
    def expressions(self) -> dict[Result, Expr]:
        """The same, by result."""
        return dict(zip(self.results, self._derived()[0].textbook, strict=True))

    @property
    def definitions(self) -> dict[Symbol, Expr]:
        """What leads from the arguments and the constants to ``expr``, each symbol after those it uses."""
        forms = self._derived()[0]
        return chain(forms.textbook, self.catalogue.derived(self._symbols, forms.definitions))

    @property
    def derivations(self) -> tuple[Derivation[Any], ...]:
        """The derivations that the formula is taken from."""
        return self._derived()[1]

    @property
    @remembered
    def program(self) -> Program:
        refuse_supposition(f"Exporting {self.name}")
        results, helpers = self._derived()[0].evaluated()
        results = [Piecewise((x, self._within_bounds), (nan, True)) for x in results]
        return Program.of(self._symbols, results, {**self.catalogue.evaluated(self._symbols), **helpers})

    @property
    def _within_bounds(self) -> Basic:
        bounded = [(actual(x.symbol), x.bounds) for x in self.parameters.values() if x.bounds]
        above = [x >= Rational(ends.low) for x, ends in bounded if ends.low]
        return And(*above, *(x <= Rational(ends.high) for x, ends in bounded if isfinite(ends.high)))

    def evaluate(self, arguments: Mapping[str, Any], digits: int | None = None) -> Evaluation:
        """A point of an array that lies past an argument's bounds gives NaN here, as it does in exported code."""
        arguments = dict(arguments)
        for name, x in arguments.items():
            bounds = self.parameters[name].bounds if name in self.parameters else None
            if bounds and isinstance(x, np.ndarray) and x.ndim and x.dtype == float:
                arguments[name] = np.where((bounds.low <= x) & (x <= bounds.high), x, np.nan)
        return super().evaluate(arguments, digits)

    def _evaluate_precisely(self, arguments: Mapping[str, Any], digits: int) -> Evaluation:
        refuse_supposition(f"{self.name}.precise")
        return super()._evaluate_precisely(arguments, digits)

    def _compiled(self, program: str, varies: tuple[bool, ...]) -> Any:
        return self._supposed(program) if is_supposing() else Evaluator._compiled(self, program, varies)

    @remembered
    def _supposed(self, program: str) -> Any:
        """The rearranged forms are proved for the premises as they stand, so the derived ones take their place."""
        forms = self._derived()[0]
        definitions = self.catalogue.derived(self._symbols, forms.definitions)
        if program == "validity_program":
            return supposed(self._symbols, [a.test for a in self._tested], definitions)
        return supposed(self._symbols, forms.cases or forms.textbook, definitions, real=not self.complex_valued)
