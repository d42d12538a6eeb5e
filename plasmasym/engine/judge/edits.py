"""The places in an expression at which one slip of the pen could have been made."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any

from sympy import Derivative, Expr, Integral, Piecewise

from derivations.operators import Operator


@dataclass(frozen=True)
class Site:
    """A part of an expression. ``put`` gives the whole, with something else in its place."""

    part: Expr
    parent: Any
    put: Callable[[Expr], Expr]

    @property
    def is_term(self) -> bool:
        """A term of a sum, or the whole argument of a function."""
        parent = self.parent
        return parent is not None and (parent.is_Add or (parent.is_Function and not isinstance(parent, Operator)))


def sites(expr: Any, parent: Any = None, put: Callable[[Any], Any] = lambda new: new) -> Iterator[Site]:
    """Every part of an expression, outermost first."""
    if expr.is_Matrix or isinstance(expr, Piecewise):
        return
    yield Site(expr, parent, put)
    for place, part in enumerate(expr.args[:1] if isinstance(expr, Derivative | Integral) else expr.args):

        def put_part(new: Expr, place: int = place) -> Expr:
            return put(expr.func(*expr.args[:place], new, *expr.args[place + 1 :]))

        yield from sites(part, expr, put_part)
