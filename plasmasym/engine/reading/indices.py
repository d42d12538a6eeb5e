"""Subscripts that count: the elements of an array, and Cartesian components with their sums over a repeated index."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import product as combinations

from sympy import Expr, Function, Integer, KroneckerDelta, LeviCivita, Symbol

from derivations.coordinates import CARTESIAN, POSITION
from derivations.operators import Component
from plasmasym.engine.reading.spellings import key
from plasmasym.engine.reading.tree import BINDERS, Node, Unreadable, number
from plasmasym.engine.reading.vocabulary import ARROW, Vocabulary

MAX_TERMS = 100  # of a sum that is written out


class Index(Symbol):
    """A letter that counts. It is never one of a subject's symbols."""


def counter(letter: str) -> Index:
    return Index(letter, integer=True, nonnegative=True)


@dataclass(frozen=True)
class Indexed:
    """A letter, and where to look it up once its subscripts are known."""

    letter: str
    vocabulary: Vocabulary

    @property
    def vector(self) -> Expr | None:
        return POSITION if self.letter == "x" else self.vocabulary.find(ARROW + self.letter)

    def is_tensor(self, rank: int) -> bool:
        return self.vector is not None if rank == 1 else self.letter in ("delta", "epsilon", "sigma", "chi")

    def at(self, *indices: Expr) -> Expr:
        if (self.letter, len(indices)) in (("delta", 2), ("epsilon", 3)):
            return (KroneckerDelta if len(indices) == 2 else LeviCivita)(*indices)
        if not all(index.is_Integer for index in indices):
            return Function(self.letter)(*indices)
        name = key(self.letter, "".join(map(str, indices)))
        if len(indices) == 1 and self.vector is not None and 1 <= indices[0] <= 3:
            return CARTESIAN.u[indices[0] - 1] if self.vector == POSITION else Component(self.vector, indices[0])
        return self.vocabulary.find(name) or Symbol(name)


def _with(node: Node, values: Mapping[Symbol, int]) -> Node:
    return node.replaced(
        lambda part: number(values[part.value]) if part.kind == "symbol" and part.value in values else None
    )


def _is_component(node: Node) -> bool:
    return node.kind == "indexed" and node.value.is_tensor(len(node.parts))


def _summed(node: Node, bound: frozenset[Symbol]) -> tuple[Node, list[Symbol]]:
    """The tree with each repeated Cartesian index summed over, and the indices that are left."""
    if _is_component(node):
        parts, free = (
            list(node.parts),
            [x.value for x in node.parts if isinstance(x.value, Index) and x.value not in bound],
        )
    else:
        inner = bound | {node.parts[1].value} if node.kind in BINDERS else bound
        worked = [_summed(part, inner) for part in node.parts]
        parts, free = [part for part, _ in worked], [index for _, indices in worked for index in indices]
        if node.kind == "sum":
            if len({frozenset(indices) for _, indices in worked}) > 1:
                raise Unreadable("the terms of a sum have different free indices")
            free = worked[0][1]
    node, counts = Node(node.kind, *parts, value=node.value), Counter(free)
    if max(counts.values(), default=0) > 2 or len(counts) > 5:
        raise Unreadable("an index stands three times in one term, or the term has more than the limit of five")
    if twice := [index for index, count in counts.items() if count == 2]:
        every = combinations((1, 2, 3), repeat=len(twice))
        node = Node("sum", *(_with(node, dict(zip(twice, values, strict=True))) for values in every))
    return node, [index for index, count in counts.items() if count == 1]


def _unrolled(node: Node) -> Node | None:
    """A sum over the elements of an array, term by term. Between dots, a term that is listed twice counts once."""
    if node.kind == "symbol" and node.value.is_Integer:
        return number(node.value)
    if not node.has("indexed") or node.kind not in ("series", "sum"):
        return None
    parts = [part.replaced(_unrolled) for part in node.parts]
    if node.kind == "sum":
        if any(part.kind == "dots" for part in parts) and not any(isinstance(x.value, Index) for x in node.walk()):
            parts = list({_shape(part): part for part in parts if part.kind != "dots"}.values())
        return Node("sum", *parts)
    body, index, low, high = parts
    if not all(x.kind == "number" and x.value.isdecimal() for x in (low, high)):
        return None
    if not 0 <= int(high.value) - int(low.value) < MAX_TERMS:
        raise Unreadable(f"a sum over subscripts must have from 1 to the limit of {MAX_TERMS} terms")
    return Node("sum", *(_with(body, {index.value: n}) for n in range(int(low.value), int(high.value) + 1)))


def _shape(node: Node) -> object:
    if node.kind == "indexed" and all(part.kind == "number" for part in node.parts):
        node = Node("symbol", value=node.value.at(*(Integer(x.value) for x in node.parts)))
    shapes = [_shape(part) for part in node.parts]
    if node.kind == "quotient" and shapes[0] == shapes[1]:
        return None  # so that Z_kk is the term Z_kk·I_k/I_k
    if node.kind == "product" and len(rest := list(filter(None, shapes))) == 1:
        return rest[0]
    return node.kind, node.value, *shapes


def written_out(sides: tuple[Node, ...]) -> tuple[Node, ...]:
    """With no Cartesian index left. Free ones make each side a column of all its components."""
    if not any(side.has("indexed") for side in sides):
        return sides
    worked = [_summed(side.replaced(_unrolled), frozenset()) for side in sides]
    free = {frozenset(indices) for side, indices in worked if side.value != "0"}
    if len(free) > 1:
        raise Unreadable("the two sides have different free indices")
    letters = sorted(free.pop(), key=str)
    every = [dict(zip(letters, values, strict=True)) for values in combinations((1, 2, 3), repeat=len(letters))]
    columns = [[_with(side, values) for values in every] for side, _ in worked]
    return tuple(Node("matrix", *column, value=(len(every), 1)) if letters else column[0] for column in columns)
