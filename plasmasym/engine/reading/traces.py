"""What SymPy would erase from a tree as it evaluates: the divisors that cancel, and the digits that were typed."""

import re
from collections.abc import Iterator
from contextlib import suppress

from sympy import Expr, Rational, Symbol, cos, cosh, sin, sinh

from plasmasym.engine.reading.meaning import meaning
from plasmasym.engine.reading.tree import BINDERS, Node, Unreadable

_ZERO_AT_POLES = {
    **dict.fromkeys(("log", "lg", "Ci", "Chi", "scaled_e1", "asec", "acsc", "asech", "acsch"), lambda x: x),
    **dict.fromkeys(("atanh", "acoth"), lambda x: 1 - x**2),
    **dict.fromkeys(("atan", "acot"), lambda x: 1 + x**2),
    "tan": cos,
    "sec": cos,
    "cot": sin,
    "csc": sin,
    "tanh": cosh,
    "sech": cosh,
    "coth": sinh,
    "csch": sinh,
}
_EXACT = re.compile(r"[12]|100+|[0.]+(?:e.*)?|.*/.*")


class Numeral(Symbol):
    """A typed number, kept apart so that it can be varied. Its name is its decimal string."""

    @property
    def value(self) -> Rational:
        return Rational(self.name)

    @property
    def digits(self) -> int:
        """How many are significant. The closing zeros of a whole number are not."""
        mantissa = self.name.partition("e")[0]
        return len((mantissa.replace(".", "") if "." in mantissa else mantissa.rstrip("0")).lstrip("0"))


def divisors(tree: Node) -> Iterator[Expr]:
    """What must not be zero if the expression is to have a value."""
    if tree.kind in (*BINDERS, "cases"):  # there it may be zero at a point, or outside its case
        return
    for part in tree.parts:
        yield from divisors(part)
    if tree.kind == "quotient":
        yield meaning(tree.parts[1])
    elif tree.kind == "power" and not meaning(tree.parts[1]).is_positive and not tree.has("matrix"):
        yield meaning(tree.parts[0])
    elif tree.kind == "call" and tree.value in _ZERO_AT_POLES:
        yield _ZERO_AT_POLES[tree.value](meaning(tree.parts[0]))


def _as_numeral(node: Node) -> Node | None:
    if node.kind in ("indexed", "series", "products", "cases") or (node.kind == "call" and node.parts[1:]):
        return node
    if node.kind == "power":  # an exponent is exact, and so is the 10 of 10⁻¹²
        base, exponent = node.parts
        return node if base.value == "10" else Node("power", base.replaced(_as_numeral), exponent)
    if node.kind == "number" and not _EXACT.fullmatch(node.value):
        return Node("symbol", value=Numeral(node.value, positive=True))
    return None


def with_numerals(tree: Node) -> Expr:
    """The expression, with a ``Numeral`` for each number that may be a rounded one."""
    with suppress(Unreadable):  # a symbol has narrower limits than a number
        return meaning(tree.replaced(_as_numeral))
    return meaning(tree)
