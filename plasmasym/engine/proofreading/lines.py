"""A passage as the judge needs it: each usual reading, as chains of SymPy sides in plain symbols."""

from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise
from typing import Any

import sympy as sp
from sympy import Symbol
from sympy.core.function import AppliedUndef

from derivations.primitives import decaying_sqrt
from derivations.quantities import Vector
from plasmasym.engine.reading import showing
from plasmasym.engine.reading.meaning import meaning
from plasmasym.engine.reading.reader import Reading
from plasmasym.engine.reading.strangers import Usage, readings
from plasmasym.engine.reading.tree import Unreadable

Link = tuple[Any, str, Any]
EQUALITIES = ("=", "≡", "≈")


@dataclass(frozen=True)
class Chain:
    sides: tuple[Any, ...]
    links: tuple[Link, ...]
    conditions: tuple[Link, ...]
    text: str
    latex: str
    follows: bool  # it stands after ⇒
    opaque: bool

    @property
    def is_equation(self) -> bool:
        return any(sign in EQUALITIES for _, sign, _ in self.links)


def _plain(expr: Any) -> Any:
    """An author's root is the principal one, and a letter is the same symbol in every line."""
    same = {x: Vector(x.name) if isinstance(x, Vector) else Symbol(x.name) for x in expr.atoms(Symbol)}
    expr = expr.xreplace({x: y for x, y in same.items() if x != y}).replace(decaying_sqrt, sp.sqrt)
    return expr.replace(
        lambda x: isinstance(x, AppliedUndef) and bool(x.func._kwargs), lambda x: sp.Function(x.name)(*x.args)
    )


def _links(sides: Any, signs: Any) -> tuple[Link, ...]:
    return tuple((left, sign, right) for (left, right), sign in zip(pairwise(sides), signs, strict=True))


def _chain(reading: Reading) -> Chain:
    sides, opaque = tuple(map(_plain, reading.sides)), getattr(reading, "opaque", False)
    conditions: list[Link] = []
    for node in reading.conditions:
        try:
            conditions += _links([_plain(meaning(part)) for part in node.parts], node.value)
        except (Unreadable, TypeError, ValueError):
            opaque = True
    text = ", ".join([showing.joined(reading.texts, reading.relations), *map(showing.text, reading.conditions)])
    typeset = [showing.joined(reading.latexes, reading.relations, True), *map(showing.latex, reading.conditions)]
    follows, latex = getattr(reading, "follows", False), r",\quad ".join(typeset)
    return Chain(sides, _links(sides, reading.relations), tuple(conditions), text, latex, follows, opaque)


@lru_cache(maxsize=256)
def read(latex: str, usage: Usage) -> list[list[Chain]]:
    """Raises Unreadable."""
    return [[_chain(reading) for reading in row] for row in readings(latex, usage)]


def symbol_in(latex: str, usage: Usage) -> Any:
    """The symbol, or the f(x), that the text is; else None."""
    with suppress(Unreadable):
        for chain, *others in read(latex, usage):
            if not others and not chain.links and isinstance(chain.sides[0], Symbol | AppliedUndef):
                return chain.sides[0]
    return None
