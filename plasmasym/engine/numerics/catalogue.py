"""A subject's formulas and solvers, and what the engine must be told to evaluate and export them."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field
from importlib import import_module
from typing import Any, ParamSpec, TypeAlias

from sympy import Expr, Symbol

from plasmasym.engine.numerics.declared import DerivedFormula
from plasmasym.engine.numerics.evaluator import Evaluator
from plasmasym.engine.numerics.formula import Formula
from plasmasym.engine.numerics.inputs import suggestion
from plasmasym.engine.numerics.parameters import Parameter
from plasmasym.engine.numerics.parts import Assumption, Forms
from plasmasym.engine.numerics.solver import Kernel, Solver

P = ParamSpec("P")
Returns: TypeAlias = Symbol | type[tuple[Any, ...]]


@dataclass(eq=False)
class Catalogue:
    """Only the parameters are needed. Whatever rests on a derivation is given as a function, to be called on use."""

    parameters: Mapping[str, Parameter]  # by name
    constants: Mapping[Symbol, Expr] = field(default_factory=dict)
    definitions: Callable[[], Mapping[Symbol, Expr]] = dict  # as derived, down to the parameters and the constants
    rearranged: Callable[[Collection[Symbol]], Mapping[Symbol, Expr]] = lambda arguments: {}  # of some of those
    absent: Mapping[Symbol, Expr] = field(default_factory=dict)  # a parameter's value in a formula that lacks it
    conventions: str = ""  # a sentence for the comments of exported code
    favour: Callable[[dict[str, Any], Any], None] = lambda columns, rng: None  # moves test points to where it matters
    modules: Sequence[str] = ()  # that hold the declarations, in the order in which these are listed
    kernels: list[Kernel] = field(default_factory=list, init=False, repr=False)
    _declared: dict[str, Any] = field(default_factory=dict, init=False, repr=False)

    def formula(
        self, returns: Returns, *assumptions: Assumption, equations: Sequence[str] = (), complex_valued: bool = False
    ) -> Callable[[Callable[P, Forms]], Formula[P]]:
        """Declare a formula. Its arguments are among the parameters, and its body runs once, on their symbols.

        ``returns`` is the result's symbol, or a named tuple whose fields are annotated with theirs.
        """
        return lambda body: self._add(DerivedFormula(self, body, returns, assumptions, equations, complex_valued))

    def solver(
        self, returns: Returns, *assumptions: Assumption, equations: Sequence[str] = (), complex_valued: bool = False
    ) -> Callable[[Callable[P, Any]], Solver[P]]:
        """Declare a solver like a formula. Its body gets flat arrays of one length, in SI, with no NaN."""
        return lambda body: self._add(Solver(self, body, returns, assumptions, equations, complex_valued))

    def kernel(self, *arguments: Symbol) -> Callable[[Callable[[], Forms]], Kernel]:
        """Declare what a solver takes from the derivations, as a function of these symbols."""

        def declare(forms: Callable[[], Forms]) -> Kernel:
            self.kernels.append(Kernel(self, arguments, forms))
            return self.kernels[-1]

        return declare

    def _add(self, declared: Any) -> Any:
        self._declared[declared.name] = declared
        return declared

    def _listed(self, kind: type) -> dict[str, Any]:
        places = {import_module(module).__name__: place for place, module in enumerate(self.modules)}
        ordered = sorted(self._declared.values(), key=lambda x: places.get(x.__module__, len(places)))
        return {x.name: x for x in ordered if issubclass(type(x), kind)}

    @property
    def formulas(self) -> dict[str, Formula[Any]]:
        return self._listed(Formula)

    @property
    def solvers(self) -> dict[str, Solver[Any]]:
        return self._listed(Solver)

    @property
    def evaluators(self) -> dict[str, Evaluator[Any]]:
        """The formulas, and then the solvers."""
        return {**self.formulas, **self.solvers}

    def find(self, name: str) -> Any:
        """The formula or solver of that name."""
        for module in self.modules:  # no more of them than it takes, since each costs time
            if name not in self._declared:
                import_module(module)
        if name not in self._declared and name not in (known := self.evaluators):
            raise ValueError(f"there is no formula {name!r}; {suggestion(name, list(known))}")
        return self._declared[name]

    def derived(self, arguments: Collection[Symbol], more: Mapping[Symbol, Expr]) -> dict[Symbol, Expr]:
        """Every symbol but the arguments, as it is derived."""
        absent = {x: value for x, value in self.absent.items() if x not in arguments}
        known = {**self.constants, **self.definitions(), **more}
        return {x: value.xreplace(absent) for x, value in known.items() if x not in arguments}

    def evaluated(self, arguments: Collection[Symbol]) -> dict[Symbol, Expr]:
        """The same, as it is evaluated."""
        return {**self.derived(arguments, {}), **self.rearranged(arguments)}
