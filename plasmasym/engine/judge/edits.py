"""The places in an expression at which one slip of the pen could have been made."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any

from sympy import Derivative, Expr, ImmutableMatrix, Integral, Limit, Piecewise, Product, Subs, Sum

from derivations.operators import Component, Notation, Operator


@dataclass(frozen=True)
class Site:
    """A part of an expression. ``put`` gives the whole, with something else in its place."""

    part: Expr
    parent: Any
    put: Callable[[Expr], Expr]

    @property
    def is_term(self) -> bool:
        """A term of a sum, or the whole argument of a function, an entry of a matrix, or a case."""
        parent = self.parent
        if parent is None or isinstance(parent, Operator | Notation):
            return False
        return bool(parent.is_Add or parent.is_Function or parent.is_Matrix)


def sites(expr: Any, parent: Any = None, put: Callable[[Any], Any] = lambda new: new) -> Iterator[Site]:
    """Every part of an expression, outermost first."""
    if not expr.is_Matrix:
        yield Site(expr, parent, put)
    for part, holder, rebuilt in _children(expr):
        yield from sites(part, holder, lambda new, rebuilt=rebuilt: put(rebuilt(new)))  # type: ignore[misc]


def _children(expr: Any) -> Iterator[tuple[Expr, Any, Callable[[Expr], Any]]]:
    """Each part, what it stands in, and how to put another there. Variables and conditions are left alone."""

    def swapped(items: Any, place: int, make: Callable[..., Any]) -> Callable[[Expr], Any]:
        return lambda new: make(*items[:place], new, *items[place + 1 :])

    if expr.is_Matrix:
        for place, entry in enumerate(expr):
            yield entry, expr, swapped(list(expr), place, lambda *entries: ImmutableMatrix(*expr.shape, entries))
    elif isinstance(expr, Piecewise):
        for place, case in enumerate(expr.args):
            whole = swapped(expr.args, place, Piecewise)
            yield case.expr, expr, swapped(case.args, 0, lambda *pair, whole=whole: whole(pair))
    else:
        has_body = isinstance(expr, Derivative | Integral | Sum | Product | Limit | Subs | Component)
        for place, part in enumerate(expr.args[:1] if has_body else expr.args):
            yield part, expr, swapped(expr.args, place, expr.func)
