"""A function written once, in SymPy over the other primitives. NumPy runs it, and each language prints it."""

import inspect
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from typing import Annotated, Any, TypeAlias

import numpy as np
from sympy import Expr, Function, Piecewise, Symbol, im, re, sympify

from plasmasym.engine.numerics.primitives.record import Primitive

Real: TypeAlias = Annotated[Any, "real"]
Complex: TypeAlias = Annotated[Any, "complex"]
RECORDS: list[Primitive] = []  # each after those that it calls


class Let(dict[Symbol, Expr]):
    """Gives values their names. SymPy rearranges nothing across a name, so names fix the order of the arithmetic."""

    def __call__(self, name: str, value: Any) -> Symbol:
        symbol = Symbol(f"{name}_{len(self)}" if Symbol(name) in self else name)
        self[symbol] = sympify(value, strict=True)
        return symbol

    def parts(self, z: Expr, names: str = "x y") -> Sequence[Symbol]:
        return [self(name, part(z, evaluate=False)) for name, part in zip(names.split(), (re, im), strict=True)]


@dataclass(frozen=True)
class Recipe:
    """``body`` takes a Let and the arguments, whose kinds it annotates.

    If it ``repeats``, its first two arguments are k and a total. Its value then replaces the total, and k falls
    by one, until k is 0. So k must be the same at every point of an array.
    """

    body: Callable[..., Any]
    repeats: bool

    @cached_property
    def takes(self) -> dict[Symbol, Any]:
        _, *arguments = inspect.signature(self.body).parameters.values()
        return {Symbol(x.name): x.annotation.__metadata__[0] for x in arguments}

    @cached_property
    def gives(self) -> Any:
        return inspect.signature(self.body).return_annotation.__metadata__[0]

    @cached_property
    def program(self) -> Any:
        from plasmasym.engine.numerics.program import Program  # which needs the list that this module adds to

        value = self.body(let := Let(), *self.takes)
        return Program.of(list(self.takes), [value], let)

    @cached_property
    def _compiled(self) -> Any:
        from plasmasym.engine.numerics.floats import NUMPY

        return self.program.compile(NUMPY)

    @np.errstate(all="ignore")
    def __call__(self, *given: Any) -> Any:
        kinds = self.takes.values()
        values: list[Any] = [
            np.asarray(x, complex if kind == "complex" else float)[()] for x, kind in zip(given, kinds, strict=True)
        ]
        if not self.repeats:
            return self._compiled(*values)[0]
        count, total, *rest = values
        for k in np.arange(count, 0, -1):
            (total,) = self._compiled(k, total, *rest)
        return total


def _in_numpy(recipe: Recipe, keeps_real: bool, of_real: Any, *arguments: Any) -> Any:
    if not keeps_real or any(map(np.iscomplexobj, arguments)):
        return recipe(*arguments)
    return of_real(*arguments) if of_real else recipe(*arguments).real


def _in_mpmath(form: Any, mp: Any, *arguments: Any) -> Any:
    if any(map(mp.isnan, arguments)):
        return mp.nan
    return getattr(mp, form)(*arguments) if isinstance(form, str) else form(mp, *arguments)


def primitive(function: Any, mpmath: Any, repeats: bool = False, **facts: Any) -> Callable[[Callable[..., Any]], Any]:
    """Record a recipe as the way to compute a function. Other recipes call what this returns."""

    def record(body: Callable[..., Any]) -> Any:
        recipe = Recipe(body, repeats)
        known: Any = {
            "values": recipe.gives,
            "domain": "complex" if "complex" in recipe.takes.values() else "real",
        } | facts
        numpy = partial(_in_numpy, recipe, known["values"] == "as given", known.pop("numpy_of_real", None))
        precise = partial(_in_mpmath, mpmath)
        RECORDS.append(Primitive(function, numpy, precise, arity=len(recipe.takes), recipe=recipe, **known))
        return partial(function, evaluate=False)

    return record


def routine(body: Callable[..., Any], repeats: bool = False) -> Any:
    """A part of other recipes, which no formula calls."""
    function = type(body.__name__.lstrip("_"), (Function,), {})
    return primitive(function, None, repeats, inner=True)(body)


def loop(body: Callable[..., Any]) -> Any:
    return routine(body, repeats=True)


def negated(value: Expr, where: Any) -> Expr:
    return Piecewise((-value, where), (value, True))
